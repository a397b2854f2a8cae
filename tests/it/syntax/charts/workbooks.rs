//! Charts from spreadsheets. The files beside this one hold the same made-up workbook: a hidden
//! sheet, then `Sales & costs` with a title, formulas, a comment and a source, then `Europe`.

use serde_json::{Value, json};

use super::charts;
use crate::support::Project;
use crate::support::browser::Browser;
use crate::support::files::zipped;
use crate::support::pptx::unzip;

const XLSX: &[u8] = include_bytes!("libreoffice.xlsx");
const ODS: &[u8] = include_bytes!("libreoffice.ods");
const MAC_DATES: &[u8] = include_bytes!("dates-from-1904.xlsx");

fn with_book(arguments: &str, name: &str, bytes: &[u8]) -> Project {
    let project = Project::with_deck(format!("## Sales\n\n:::chart {arguments}\n:::\n\nafter"));
    project.write(name, bytes);
    project
}

/// The workbook with one of its parts rewritten.
fn changed(book: &[u8], part: &str, change: impl Fn(String) -> String) -> Vec<u8> {
    let mut parts = unzip(book);
    let bytes = parts.get_mut(part).unwrap();
    *bytes = change(String::from_utf8(bytes.clone()).unwrap()).into_bytes();
    zipped(parts)
}

fn texts(chart: &Value) -> Vec<Value> {
    let series = chart["series"].as_array().unwrap().iter();
    series.map(|series| json!([series["name"], series["wordings"][0]])).collect()
}

#[test]
fn cells_are_written_as_they_are_shown_and_drawn_as_they_are() {
    for (name, book) in [("a.xlsx", XLSX), ("a.ods", ODS), ("mac.XLSX", MAC_DATES)] {
        let project = with_book(&format!("labels src={name}"), name, book);
        assert_eq!(project.problems(), [""; 0], "{name}");
        let chart = &charts(&project)[0];
        assert_eq!(chart["categories"], json!(["Jan 2025", "Feb 2025", "Mar 2025"]), "{name}");
        assert_eq!(
            texts(chart),
            [
                json!(["Sales", ["$1,200.50", "$1,850.00", "$2,400.00"]]),
                json!(["Costs", ["$900", "$2,100", "$1,500"]]),
                json!(["Margin", ["25%", "−14%", "38%"]]),
            ],
            "{name}"
        );
        assert_eq!(chart["series"][2]["values"][2], 37.5, "{name}");

        let arguments = format!("labels src={name}#europe y=Millions,Plain");
        let chart = &charts(&with_book(&arguments, name, book))[0];
        assert_eq!(texts(chart)[0], json!(["Millions", ["2.6M", "2.1M", "0.0M"]]), "{name}");
        assert_eq!(chart["series"][1]["values"], json!([1.234, 0.98, -0.015]), "{name}");
    }
}

#[test]
fn a_workbook_that_cannot_be_drawn_says_why_and_the_rest_of_the_slide_shows() {
    let sheet = "xl/worksheets/sheet2.xml";
    let padded = changed(XLSX, sheet, |xml| xml + &" ".repeat(65 << 20));
    let cut = changed(XLSX, sheet, |xml| xml[..xml.find("</row>").unwrap()].to_owned());
    let repeated = |tag: &str, what: &str| {
        let start = format!("<table:table-{tag} ");
        let count = format!("{start}table:number-{what}-repeated=\"999999999\" ");
        changed(ODS, "content.xml", |xml| xml.replace(&start, &count))
    };
    for (source, book, wanted) in [
        ("a.xlsx#Europa", XLSX, "a.xlsx has no sheet `Europa`: did you mean `Europe`?"),
        ("a.ods#Sales", ODS, "`src=\"a.ods#Sales & costs\"`"),
        ("a.xlsx#Europe", XLSX, "`#DIV/0!` in a.xlsx#Europe, row 2, column E (Broken) is not a"),
        ("a.xlsx", include_bytes!("locked.xlsx"), "a.xlsx is locked with a password: save a copy"),
        ("a.ods", include_bytes!("locked.ods"), "a.ods is locked with a password: save a copy"),
        ("a.xls", b"\xD0\xCF\x11\xE0", "cannot be read: save it as .xlsx"),
        ("a.xlsx", &XLSX[..4000], "a.xlsx is damaged"),
        ("a.xlsx", &cut, "a.xlsx is damaged"),
        ("a.ods", b"", "a.ods is damaged"),
        ("a.xlsx", &vec![0; 17 << 20], "over the limit of 16 MB"),
        ("a.xlsx", &padded, "over the limit of 64 MB when unpacked"),
        ("a.ods", &repeated("row", "rows"), "more than the limit of 2000 rows"),
        ("a.ods", &repeated("cell", "columns"), "over the limit of 256 columns"),
    ] {
        let name = source.split('#').next().unwrap();
        let project = with_book(&format!("src={source}"), name, book);
        let found = &project.context()["diagnostics"][0];
        let [message, hint] = ["message", "hint"].map(|key| found[key].as_str().unwrap());
        assert!(format!("{message}: {hint}").contains(wanted), "{found}");
        assert_eq!(found["line"], 3);
        assert_eq!(project.slides().texts(".slide-body > p"), [message, "after"]);
    }
}

#[test]
fn a_workbook_is_watched_and_confined_to_the_root() {
    let project = with_book("labels src=a.ods y=Costs", "a.ods", ODS);
    project.write("inner/talk.slides", ":::chart src=../a.ods#Europe\n:::");
    let report = project.json(&["agent-context", "inner/talk.slides"]);
    assert_eq!(report["diagnostics"][0]["code"], "outside-root");

    let server = project.serve(&[]);
    let browser = Browser::launch();
    let viewer = browser.open(&server.url);
    viewer.expect_texts(".sw-stage .chart-category", &["Jan 2025", "Feb 2025", "Mar 2025"]);
    project.write("a.ods", changed(ODS, "content.xml", |xml| xml.replace("Feb 2025", "Winter")));
    viewer.expect_texts(".sw-stage .chart-category", &["Jan 2025", "Winter", "Mar 2025"]);
}
