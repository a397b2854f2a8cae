//! What holds across a deck comes from the versions that are shown, and from no others.

use serde_json::json;

use crate::export::html::export;
use crate::support::Project;
use crate::support::http::render;

/// The glyphs of each formula.
fn formulas(deck: &str) -> Vec<String> {
    render(deck).texts("svg.math")
}

#[test]
fn the_title_and_the_agenda_take_the_chosen_variant() {
    let project = Project::with_deck(
        "# Inhouse name\n---variant: client\n# Client name\n---\n## Plan\n:::agenda\n:::\n---\n# \
         Inhouse part\n---variant: client\n# Client part\n",
    );
    let page = export(&project, &["--variant", "client"]);
    assert!(page.contains("<title>Client name</title>") && !page.contains("Inhouse"));
    assert!(page.contains(r##"href=\"#3\">Client part"##));
    let answer = project
        .agent(&[])
        .call("export", json!({"deck": "talk.slides", "format": "html", "variants": ["client"]}));
    assert!(!project.read(answer["files"][0].as_str().unwrap()).contains("Inhouse"));
}

#[test]
fn a_variant_that_is_hidden_takes_its_slide_out_of_that_talk() {
    let project = Project::with_deck(
        "---\nfooter: \"{n} of {total}\"\n---\n## A\na\n---\n## Detail\nb\n---variant: \
         short\n<!-- slide: hidden -->\n## Spare\n---\n## C\nc\n",
    );
    let pages = project.export(&["--variant", "short"]).pages();
    assert_eq!(pages.len(), 2);
    assert!(pages[1].contains("2 of 2"), "{pages:?}");
}

#[test]
fn pages_keep_the_talks_numbers_and_definitions_and_no_heading_of_a_cut_slide() {
    let project = Project::with_deck(
        "# Codename\n\n[doc]: https://example.com/doc\n---\n## \
         Plan\n:::agenda\n:::\n\n[doc]\n---\n# Layoffs\n---\n# Growth\n",
    );
    let pdf = project.export(&["--pages", "2,4"]);
    assert_eq!(pdf.info("Title"), "Plan");
    assert!(!pdf.everything().contains("Layoffs") && !pdf.everything().contains("Codename"));
    assert!(pdf.pages()[0].contains("02") && !pdf.pages()[0].contains("01"), "{:?}", pdf.pages());
    assert!(pdf.links(1).contains(&"https://example.com/doc".to_owned()));
}

#[test]
fn a_shown_definition_wins_over_a_hidden_one_which_is_warned_of() {
    let project = Project::with_deck(
        "<!-- slide: hidden -->\n[^1]: private\n\n[r]: https://intranet.example/x\n\n[only]: https://only.example\n\
        ---\n# Talk\n\n[^1]: public\n\n[r]: https://example.com\n---\n## Cites\n\n[r] [only][^1]\n",
    );
    let slides = project.slides();
    assert_eq!(slides.attrs("a", "href"), ["https://example.com", "https://only.example"]);
    assert_eq!(slides.texts(".footnote"), ["1 public"]);
    assert_eq!(project.problems(), ["definition:2", "definition:4"]);
    assert_eq!(project.each("layout")[1], "title");
}

#[test]
fn a_slides_own_definition_wins_inside_its_blocks_too_and_needs_no_warning() {
    let slide = |n: usize| {
        format!("## S\n:::card\n[r][^1]\n:::\n\n[r]: https://{n}.example\n\n[^1]: Source {n}\n")
    };
    let project = Project::with_deck([slide(1), slide(2)].join("---\n"));
    assert_eq!(project.slides().attrs("a", "href"), ["https://1.example", "https://2.example"]);
    assert_eq!(project.problems(), [""; 0]);
}

#[test]
fn a_definition_that_only_an_unchosen_variant_has_serves_with_a_warning() {
    let project =
        Project::with_deck("[doc]\n---\n# B\n---variant: v\n# V\n\n[doc]: https://example.com\n");
    assert_eq!(project.slides().attrs("a", "href"), ["https://example.com"]);
    assert_eq!(project.problems(), ["definition:7"]);
}

#[test]
fn macros_come_from_the_talk() {
    let define = |value: u8| format!("$\\newcommand{{\\rate}}{{{value}}}$\n");
    let variant = format!("{}---variant: v\n{}---\n$\\rate$\n", define(5), define(9));
    assert_eq!(formulas(&variant), ["5"]);
    let hidden = |value| format!("<!-- slide: hidden -->\n{}---\n$\\rate$\n---\n", define(value));
    assert_eq!(formulas(&format!("{}{}---\n{}", hidden(1), define(1), hidden(9))), ["1", "1"]);

    let project = Project::with_deck(&variant);
    let pages = project.export(&["--variant", "v"]).pages();
    assert_eq!(pages[1].trim(), "9");
}

#[test]
fn providecommand_overrides_nothing() {
    let deck = "$\\newcommand{\\a}{1}\\providecommand{\\a}{2}\\a$\n---\n\
        $\\providecommand{\\a}{3}\\providecommand{\\b}{4}\\a\\b$\n";
    assert_eq!(formulas(deck), ["1", "14"]);
}

#[test]
fn a_stray_backtick_does_not_print_a_comment() {
    for line in [
        "Press the ` key <!-- note: run `ls` SECRET -->",
        "Press ` <!-- ai: SECRET `ls` first -->",
        "Press `<!-- comment(@a): SECRET `ls` -->",
        "Press the ` key <!-- SECRET `ls` first -->",
        "Press the ` key <!-- note: SECRET --> or the ` key",
        "Press the ` key <!-- note: SECRET `ls`\nfirst -->",
    ] {
        let project = Project::with_deck(line);
        let shown = project.slides().texts(".slide").concat();
        assert!(shown.starts_with("Press ") && !shown.contains("SECRET"), "{line}: {shown}");
        assert_eq!(project.problems(), ["stray-backtick:1"], "{line}");
    }
    let code =
        "`<!-- note: a -->` `- b <!-- note: c -->` `` <!-- note: `d` --> `` `<!-- note:` and `-->`";
    assert_eq!(render(code).count("code"), 5);
}
