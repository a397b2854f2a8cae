//! Transitions, lettered lists, underlines and covers.

use serde_json::json;

use super::parts::parts;
use super::{TEXT_LAYOUT, imported};
use crate::support::mcp::each;

fn slide(name: &str, shapes: &str, after: &str) -> String {
    format!(
        "=== ppt/slides/{name}.xml {TEXT_LAYOUT}\n\
         <p:sld><p:cSld><p:spTree>{shapes}</p:spTree></p:cSld>{after}</p:sld>\n"
    )
}

/// So many hundred thousand EMU from the top left.
fn text_box((left, top): (u32, u32), paragraphs: &str) -> String {
    format!(
        "<p:sp><p:nvSpPr><p:cNvPr id='{left}{top}' name=''/></p:nvSpPr><p:spPr><a:xfrm>\
         <a:off x='{left}00000' y='{top}00000'/><a:ext cx='5000000' cy='600000'/></a:xfrm></p:spPr>\
         <p:txBody><a:bodyPr/>{paragraphs}</p:txBody></p:sp>"
    )
}

fn paragraph(size: u32, words: &str) -> String {
    format!("<a:p><a:r><a:rPr sz='{size}00'/><a:t>{words}</a:t></a:r></a:p>")
}

#[test]
fn transitions_are_carried_or_listed() {
    let words = text_box((10, 20), &paragraph(20, "Words"));
    let deck = |transitions: &[&str]| {
        let slides =
            transitions.iter().zip('a'..).map(|(it, name)| slide(&name.to_string(), &words, it));
        imported(&parts(&String::from_iter(slides)), &[])
    };
    let push = "<p:transition><p:push dir='u'/></p:transition>";
    let (project, report) = deck(&["", push, push]);
    let written = project.read("talk.slides");
    assert!(written.contains("transition: slide") && !written.contains("transition="), "{written}");
    assert_eq!(report["not_carried"], json!([]));

    let morph = "<mc:AlternateContent><mc:Choice><p:transition><p15:morph/></p:transition>\
                 </mc:Choice><mc:Fallback><p:transition><p:fade/></p:transition></mc:Fallback>\
                 </mc:AlternateContent>";
    let (project, report) =
        deck(&["", morph, "<p:transition advTm='900'><p:wheel/></p:transition>"]);
    let written = project.read("talk.slides");
    assert!(
        written.contains("transition=morph") && written.contains("transition=fade"),
        "{written}"
    );
    assert_eq!(
        each(&report["not_carried"], "message"),
        json!([
            "it waits for a click, and does not go on by itself",
            "its transition `wheel` is a fade"
        ])
    );
}

#[test]
fn letters_and_underlines_are_carried_and_other_numerals_are_listed() {
    let item = |level: u8, scheme: &str| {
        format!(
            "<a:p><a:pPr lvl='{level}'><a:buAutoNum type='{scheme}'/></a:pPr>\
             <a:r><a:t>Keep </a:t></a:r><a:r><a:rPr u='sng'/><a:t>bees</a:t></a:r></a:p>"
        )
    };
    let lettered = item(0, "arabicPeriod") + &item(1, "alphaLcParenR");
    let slides = slide("a", &text_box((10, 20), &lettered), "")
        + &slide("b", &text_box((10, 20), &item(0, "thaiNumPeriod")), "");
    let (project, report) = imported(&parts(&slides), &[]);
    let written = project.read("talk.slides");
    let wanted = "   1. Keep <u>bees</u>\n\n<style>ol ol { list-style-type: lower-alpha }</style>";
    assert!(written.contains(wanted), "{written}");
    assert_eq!(each(&report["not_carried"], "slide"), json!([2]));
    assert_eq!(project.problems(), [""; 0]);
}

#[test]
fn a_covers_subtitle_is_text_and_its_scattered_boxes_keep_their_places() {
    let boxes = [
        ((70, 2), 14, "The Bee Club"),
        ((10, 25), 40, "Keeping bees"),
        ((10, 33), 20, "Ada Okafor"),
        ((10, 38), 20, "Head keeper"),
        ((70, 60), 14, "June 2026"),
    ];
    let shapes = boxes.map(|(place, size, words)| text_box(place, &paragraph(size, words)));
    let (project, report) = imported(&parts(&slide("a", &shapes.concat(), "")), &[]);
    let written = project.read("talk.slides");
    for wanted in ["# Keeping bees", "Ada Okafor\n\nHead keeper", "![The Bee Club; June 2026]("] {
        assert!(written.contains(wanted), "no {wanted} in {written}");
    }
    assert_eq!(each(&report["not_carried"], "slide"), json!([1]));
}
