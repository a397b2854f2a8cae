//! The export's own test of what it made: it fires when it should, and on no deck that the tests
//! have.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::{Value, json};

use super::literals;
use crate::support::Project;
use crate::support::files::{files_under, in_repository};

/// A list's own marks, and what a drawing has outside its box, are beyond the export.
const LOSSY: &str = "## Fine\n\nStep by step\n\n---\n\n## Lossy\n\n<style>li::after { content: \
                     \"Step\" }</style>\n\nSteps are safe here\n\n- One\n\n<svg width=\"90\" \
                     height=\"40\" style=\"overflow:visible\"><text x=\"300\" y=\"30\">far \
                     out</text></svg>\n\n<div \
                     style=\"position:absolute;left:1200px;width:300px\">Edge</div>\n";

#[test]
fn lost_words_and_a_shape_off_the_slide_are_told_with_their_lines() {
    let project = Project::with_deck(LOSSY);
    let warnings = project.lossy_pptx("talk.slides", &[]).warnings;
    for words in [
        "slide 2: no shape or picture in PowerPoint holds `far out`",
        "talk.slides:15:",
        "talk.slides:17:",
    ] {
        assert!(warnings.contains(words), "{warnings}");
    }
    let answer = project.agent(&[]).call("export", json!({"deck": "talk", "format": "pptx"}));
    let place = |it: &Value| json!([it["code"], it["slide"], it["line"]]);
    let found: Vec<_> = answer["diagnostics"].as_array().unwrap().iter().map(place).collect();
    assert_eq!(
        json!(found),
        json!([["lost-text", 2, 15], ["lost-text", 2, 13], ["off-slide", 2, 17]])
    );
    project.pptx(&["--pictures"]);
}

/// No word may be lost. A shape may leave only a slide that overflows in the browser too, as some
/// do on purpose.
fn assert_whole(project: &Project, deck: &str) {
    let file = project.lossy_pptx(deck, &[]);
    let told = |code: &str| -> Vec<&str> {
        file.warnings.split("warning[").filter(|warning| warning.starts_with(code)).collect()
    };
    assert!(told("lost-text").is_empty(), "{deck}: {}", told("lost-text").concat());
    if told("off-slide").is_empty() {
        return;
    }
    let report: Value =
        serde_json::from_str(&project.run(&["check", deck, "--json"]).stdout).unwrap();
    let overflows =
        report["diagnostics"].as_array().unwrap().iter().filter(|it| it["code"] == "overflow");
    let excused: Vec<_> = overflows.map(|it| format!(": slide {}: ", it["slide"])).collect();
    let mut strays = told("off-slide");
    strays.retain(|warning| !excused.iter().any(|slide| warning.contains(slide)));
    assert!(strays.is_empty(), "{deck}: {}", strays.concat());
}

/// The examples themselves are exported by the test that has LibreOffice draw them.
#[test]
fn no_deck_file_loses_a_word_or_a_shape() {
    let read = |path: &dyn AsRef<Path>| std::fs::read(path).unwrap();
    let mut seen: BTreeSet<_> =
        crate::project::docs::examples().iter().map(|path| read(path)).collect();
    let decks = ["examples", "starter", "tests"]
        .into_iter()
        .flat_map(|it| files_under(&in_repository(it), &["slides", "md"]));
    let decks: Vec<_> = decks.filter(|path| seen.insert(read(path))).collect();
    assert!(decks.len() >= 9, "{decks:?}");
    decks.iter().for_each(|path| assert_whole(&Project::empty(), path.to_str().unwrap()));
}

/// Each is a file of its own in one long deck, so that a fence that it leaves open ends with it.
#[test]
fn no_deck_written_in_a_test_loses_a_word_or_a_shape() {
    let sources = files_under(&in_repository("tests"), &["rs"])
        .into_iter()
        .map(|path| std::fs::read_to_string(path).unwrap());
    let texts: BTreeSet<_> = sources.flat_map(|source| literals::all(&source)).collect();
    // An address could make the browser reach for another machine.
    let is_local =
        |text: &str| !["//", "http:", "https:", "localhost"].iter().any(|part| text.contains(part));
    let is_deck = |text: &str| {
        text.contains('\n')
            && ["# ", ":::", "```", "$", "</", "|"].iter().any(|it| text.contains(it))
    };
    let decks = texts.iter().filter(|text| is_deck(text) && is_local(text) && *text != LOSSY);
    let project = Project::empty();
    let mut includes = Vec::new();
    for (index, text) in decks.enumerate() {
        project.write(&format!("{index}.slides"), text);
        includes.push(format!("<!-- include: {index}.slides -->\n"));
    }
    assert!(includes.len() > 200, "{}", includes.len());
    project.write("talk.slides", includes.join("\n---\n\n"));
    assert_whole(&project, "talk.slides");
}
