//! Templates that cannot be used, and names that a template lacks.

use super::samples::harbour;
use super::{codes, project};
use crate::support::Project;
use crate::support::files::zipped;
use crate::support::template::{Layout, placeholder};

/// The example with one part replaced, or taken out.
fn with_part(name: &str, bytes: Option<Vec<u8>>) -> Vec<u8> {
    let mut files = harbour().files();
    files.retain(|(own, _)| own != name);
    files.extend(bytes.map(|bytes| (name.to_owned(), bytes)));
    zipped(files)
}

#[test]
fn a_bad_template_is_an_error_at_its_line_and_the_deck_still_shows() {
    let master = "ppt/slideMasters/slideMaster1.xml";
    let whole = harbour().bytes();
    let entities = b"<!DOCTYPE a [<!ENTITY e SYSTEM 'talk.slides'>]><a>&e;</a>".to_vec();
    let many: Vec<_> = (0..20_001).map(|number| (number.to_string(), Vec::new())).collect();
    let mut crowded = harbour();
    crowded.masters[0].shapes += &"<p:sp/>".repeat(2001);
    let cases = [
        (crowded.bytes(), "2000 shapes on one", "group the shapes"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".to_vec(), "is encrypted", "without a password"),
        (whole[..whole.len() / 2].to_vec(), "is cut short", "save it again"),
        (Vec::new(), "is not a PowerPoint file", "save it again"),
        (
            with_part("[Content_Types].xml", None),
            "is not a PowerPoint file",
            "Keynote or LibreOffice",
        ),
        (with_part(master, None), "slideMaster1.xml is missing", "save it again"),
        (with_part(master, Some(entities)), "declares a document type", "save it again"),
        (with_part(master, Some("<a>".repeat(999).into())), "nested deeper", "save it again"),
        (with_part(master, Some(vec![b' '; 33 << 20])), "over the limit of 32 MB", "save a copy"),
        (zipped(many), "over the limit of 20000 parts", "save a copy"),
    ];
    let project = Project::with_deck("---\ntitle: T\ntheme: firm.potx\n---\n\n# Still here\n");
    for (bytes, message, hint) in cases {
        project.write("firm.potx", bytes);
        let context = project.context();
        let found = &context["diagnostics"][0];
        assert!(found["message"].as_str().unwrap().contains(message), "{found}");
        assert!(found["hint"].as_str().unwrap().contains(hint), "{found}");
        assert_eq!((&found["severity"], &found["line"]), (&"error".into(), &3.into()));
        assert_eq!(context["slides"][0]["title"], "Still here");
        let run = project.run(&["themes", "firm.potx"]);
        assert!(run.code == 1 && run.stderr.contains(message), "{run:?}");
    }
}

#[test]
fn a_layout_that_the_template_lacks_gets_the_nearest_name() {
    let deck = "---\ntheme: firm.potx\n---\n\n<!-- slide: layout=\"Two Contents\" -->\n## A\n\n---\n\n\
                <!-- slide: layout=6 -->\n## B\n";
    let context = project(deck, &harbour()).context();
    assert_eq!(codes(&context), ["bad-value"]);
    assert_eq!(context["diagnostics"][0]["hint"], "did you mean `layout=\"Two Content\"`?");
    assert_eq!(context["diagnostics"][0]["line"], 5);
    assert_eq!(context["slides"][1]["layout"], "content");
}

#[test]
fn a_new_deck_can_start_from_a_template_in_its_folder() {
    let project = Project::empty();
    project.write("talks/our firm #2.potx", harbour().bytes());
    let new = |name| project.run(&["new", name, "--theme", "talks/our firm #2.potx"]);
    assert!(new("elsewhere/talk").stderr.contains("is not in the new deck's folder"));
    assert_eq!(new("talks/talk").code, 0);
    let context = project.json(&["agent-context", "talks/talk.slides"]);
    assert_eq!((codes(&context).len(), &context["meta"]["theme"]), (0, &"our firm #2.potx".into()));
}

#[test]
fn layouts_that_their_designer_forgot_are_passed_over() {
    let mut template = harbour();
    let layouts = &mut template.masters[0].layouts;
    // The cover's white title is now on white, and the content has a cover's kind of title.
    let unseen =
        layouts[0].shapes.replace(r#"<a:schemeClr val="tx1"/>"#, r#"<a:schemeClr val="bg1"/>"#);
    layouts.insert(
        0,
        Layout { name: "Unseen", shapes: unseen, is_reversed: false, ..layouts[0].clone() },
    );
    layouts[3].shapes = layouts[3].shapes.replace(r#"type="title""#, r#"type="ctrTitle""#);
    let report = project("", &template).json(&["themes", "firm.potx", "--json"]);
    let uses = [0, 1, 3].map(|index| report["layouts"][index]["usedFor"].to_string());
    assert_eq!(uses, ["[]", r#"["title"]"#, r#"["content"]"#]);
}

#[test]
fn tables_and_columns_stay_readable_on_a_dark_template_with_a_pale_accent_and_a_heading() {
    let mut template = harbour();
    let content = &mut template.masters[0].layouts[2];
    content.is_reversed = true;
    content.shapes += &placeholder(r#"type="body" idx="7""#, Some([62, 110, 1156, 30]), "");
    // The first master has only a cover, and colours that would do.
    let mut for_covers = template.masters[0].clone();
    for_covers.layouts.truncate(1);
    template.masters.insert(0, for_covers);
    let mut files = template.files();
    let (_, theme) = files.iter_mut().find(|(name, _)| name.ends_with("theme2.xml")).unwrap();
    let pale =
        str::from_utf8(theme).unwrap().replace("0F766E", "BBE0E3").replace("1B2426", "707070");
    *theme = pale.into_bytes();
    let project = Project::with_deck(
        "---\ntheme: firm.potx\n---\n\n## Table\n\n:::table highlight=b\n| a | b |\n|---|---|\n\
         | `c` | d |\n:::\n\n---\n\n## Columns\n\n:::grid 70/30\n::col\nLeft\n::col\nRight\n:::\n",
    );
    project.write("firm.potx", zipped(files));
    let file = project.pptx(&[]);
    let header = file.xml("ppt/tableStyles.xml").values("a-firstRow a-srgbClr", "val");
    assert_eq!(header, ["000000"], "neither white nor the theme's grey shows on that accent");
    let table = file.slide(1);
    assert_eq!(table.count("a-tcPr > a-solidFill a-alpha"), 0, "the slide would show through");
    let chip = table.values("a-highlight > a-srgbClr", "val").concat();
    assert!(chip.as_str() > "C0", "code has its row behind it, and not the slide: {chip}");
    assert_eq!(file.slide(2).count("p-ph[idx='7']"), 0, "the heading is no column");
}

#[test]
fn a_named_layout_that_is_all_artwork_is_no_empty_slide() {
    let mut template = harbour();
    template.masters[0].layouts.push(Layout { name: "Logo", ..Layout::default() });
    let slides =
        ["Cover", "Logo", "Two Content"].map(|it| format!("<!-- slide: layout=\"{it}\" -->"));
    let deck =
        format!("---\ntheme: firm.potx\n---\n{}\n---\n<!-- note: a -->", slides.join("\n---\n"));
    let report =
        project(&deck, &template).json(&["check", "talk.slides", "--no-browser", "--json"]);
    let found = report["diagnostics"].as_array().unwrap().iter();
    let empty = found.filter(|it| it["code"] == "empty-slide").map(|it| it["slide"].clone());
    assert_eq!(Vec::from_iter(empty), [3, 4]);
}
