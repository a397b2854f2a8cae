//! Cycles, circles, gauges, tables with options, and listings with a title.

use serde_json::json;

use crate::support::Project;
use crate::support::pptx::unzip;

#[test]
fn each_is_native_shapes_with_all_its_words() {
    let project = Project::with_deck(
        ":::pyramid\n:: Top\n:: Base\nWide\n:::\n---\n:::cycle\n:: Build\n<!-- pause -->\n:: Learn\n:::\n\
         ---\n:::venn\n:: A\n:: B\n::both Both\n:::\n---\n:::venn nested\n:: All\n:: Some\n:: Ours\n:::\n\
         ---\n:::stat ring\n25%\n:::\n---\n```ts [a.ts]\nlet a\n```\n```ansi\n\\e[31mred\\e[0m\n```\n",
    );
    assert_eq!(project.context()["diagnostics"], json!([]));
    let file = project.pptx(&[]);
    file.audit();
    assert_eq!(file.warnings, "");
    let shapes =
        |number| ["a-custGeom", "[prst=ellipse]", "p-pic"].map(|it| file.slide(number).count(it));
    assert_eq!(
        [1, 2, 3, 4, 5].map(shapes),
        [[2, 0, 0], [2, 0, 0], [0, 2, 0], [0, 3, 0], [2, 0, 0]]
    );
    assert_eq!(file.slide(2).count("[nodeType=clickEffect]"), 1);
    assert_eq!(file.slide(3).texts("a-p:has(a-t)"), ["A", "B", "Both"]);
    assert_eq!(file.slide(6).texts("a-p:has(a-t)"), ["a.ts", "let a", "red"]);
}

const ROWS: &str =
    "| Plan | Free | Pro |\n|---|---|---|\n| A | 10 | 30 |\n| B | 20 | n/a |\n| C | 50 | 10 |\n";

#[test]
fn a_table_is_highlighted_and_shaded_and_a_long_one_goes_on() {
    let project = Project::with_deck(format!(
        "## T\n\n:::table highlight=pro heat rows=2\n{ROWS}\nSource\n:::\n\nAfter\n"
    ));
    let wanted =
        ["T Plan Free Pro A 10 30 B 20 n/a Source", "T Plan Free Pro C 50 10 Source After"];
    assert_eq!(project.export(&[]).pages(), wanted);
    let deck = project.serve(&[]).public_deck();
    let html =
        scraper::Html::parse_fragment(deck["slides"][0]["versions"][0]["html"].as_str().unwrap());
    let texts = |selector| -> Vec<String> {
        let selector = scraper::Selector::parse(selector).unwrap();
        html.select(&selector).map(|cell| cell.text().collect()).collect()
    };
    assert_eq!(texts("[data-highlight]"), ["Pro", "30", "n/a", "Pro", "10"]);
    assert_eq!([texts("[style$='0.50']"), texts("[style$='1.00']")], [["30"], ["50"]]);
}

#[test]
fn each_mistake_is_named_and_its_words_still_show() {
    let project = Project::with_deck(format!(
        ":::venn\n:: Alone\nKept\n:::\n---\n:::stat ring\n120%\n:::\n---\n:::table\nWords\n:::\n---\n\
         :::table highlight=Pri rows=0\n{ROWS}:::\n"
    ));
    let context = project.context();
    let found = context["diagnostics"].as_array().unwrap().iter();
    let lines: Vec<_> = found.clone().map(|it| it["line"].as_u64().unwrap()).collect();
    assert_eq!(lines, [1, 6, 10, 14, 14]);
    assert!(found.clone().any(|it| it["hint"] == "did you mean `Pro`?"), "{context}");
    let shown = project.serve(&[]).public_deck().to_string();
    assert!(["Kept", "120%", "Words"].iter().all(|word| shown.contains(word)));
}

#[test]
fn a_table_shows_a_csv_file_or_a_spreadsheet_as_text() {
    let project = Project::with_deck(
        ":::table src=plans.csv highlight=Pro\n### Plans\nSource\n:::\n---\n\
         :::table src=book.xlsx#Europe\n:::\n---\n:::table src=list.csv rows=2\n:::",
    );
    project.write("plans.csv", "Our plans\n\nPlan;;Price\n*Free* <b>;;0,5\nPro;;12,25\n");
    project.write("list.csv", "Town\nOslo\nLima\nPune\n");
    project.write("book.xlsx", include_bytes!("charts/libreoffice.xlsx"));
    assert_eq!((project.problems(), project.each("steps")), (vec![], json!([1, 1, 2])));
    let slides = project.slides();
    let cells = slides.texts("h3 + table:has(+ p) :is(th, td)");
    assert_eq!(cells, ["Plan", "Price", "*Free* <b>", "0,5", "Pro", "12,25"]);
    assert_eq!(slides.texts(".figure[data-highlight]"), ["12,25"]);
    assert_eq!(slides.texts(".block-swap td"), ["Oslo", "Lima", "Pune"]);
    assert_eq!(slides.count("table:has(td)"), 4);
    assert_eq!(project.run(&["export", "talk.slides", "-o", "out.pptx"]).code, 0);
    for (name, bytes) in unzip(&std::fs::read(project.path("out.pptx")).unwrap()) {
        let text = String::from_utf8_lossy(&bytes);
        assert!(!text.contains(".csv") && !text.contains("book.xlsx"), "{name}");
    }
    let import = project.run(&["import", "out.pptx", "-o", "back.slides"]);
    assert!(!import.stderr.contains("was changed"), "{}", import.stderr);
    assert!(project.read("back.slides").contains("12,25"));
}

#[test]
fn a_file_that_cannot_be_a_table_is_an_error_at_its_line() {
    let cases = [
        (":::table src=\n:::".to_owned(), "the name of the file is missing"),
        (":::chart src=\"\"\n:::".to_owned(), "the name of the file is missing"),
        (":::table src=empty.csv\n:::".to_owned(), "empty.csv has no cells"),
        (":::table src=long.csv\n:::".to_owned(), "limit of 2000 rows or 5000 cells"),
        (format!(":::table src=long.csv\n{ROWS}:::"), "both a table and `src=`"),
    ];
    let project = Project::with_deck(cases.clone().map(|(block, _)| block).join("\n"));
    project.write("empty.csv", "\n");
    project.write("long.csv", "1,2,3,4,5,6\n".repeat(900));
    let context = project.context();
    let found = context["diagnostics"].as_array().unwrap();
    assert_eq!(found.len(), cases.len(), "{found:#?}");
    for (index, (finding, (_, wanted))) in found.iter().zip(cases).enumerate() {
        assert!(finding["message"].as_str().unwrap().contains(wanted), "{finding}");
        assert_eq!(finding["line"], 2 * index + 1);
    }
}
