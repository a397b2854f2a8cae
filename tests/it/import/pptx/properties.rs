//! Seeded random files: words stay words, and damage is never a crash.

use fastrand::Rng;

use super::parts::{parts, zip};
use super::{TEXT_LAYOUT, imported, sample};
use crate::support::Project;

const SIGNS: [&str; 26] = [
    "---",
    ":::",
    "::col",
    "<!-- ai: x -->",
    "-->",
    "<!--",
    "```",
    "$$",
    "$x$",
    "# ",
    "- ",
    "1. ",
    "|",
    "*",
    "_",
    "[@a]",
    "![a](b)",
    "<script>",
    "\\",
    "&amp;",
    ".red{",
    "}",
    "Note:",
    "---variant: a",
    " ",
    "\n",
];
const LOOKS: [&str; 6] = [
    "",
    "",
    "<a:rPr b='1'/>",
    "<a:rPr i='1' baseline='30000'/>",
    "<a:rPr><a:latin typeface='Consolas'/></a:rPr>",
    "<a:rPr><a:solidFill><a:srgbClr val='CC0000'/></a:solidFill></a:rPr>",
];

/// Paragraphs of signs that mean something to us, with a numbered word after each.
fn paragraphs(rng: &mut Rng, count: &mut usize) -> String {
    let mut xml = String::new();
    for _ in 0..rng.usize(1..4) {
        xml += &format!("<a:p><a:pPr lvl='{}'/>", rng.usize(..3));
        for _ in 0..rng.usize(1..4) {
            *count += 1;
            let signs = [0; 2].map(|_| {
                SIGNS[rng.usize(..SIGNS.len())].replace('&', "&amp;").replace('<', "&lt;")
            });
            xml += &format!(
                "<a:r>{}<a:t>{}zq{count}z{}</a:t></a:r>",
                LOOKS[rng.usize(..LOOKS.len())],
                signs[0],
                signs[1]
            );
        }
        xml += "</a:p>";
    }
    xml
}

fn shape(rng: &mut Rng, count: &mut usize, placeholder: &str) -> String {
    let [x, y, width, height] = [900, 500, 350, 200].map(|most| rng.usize(20..most) * 9525);
    let fill = ["", "<a:solidFill><a:srgbClr val='DDDDDD'/></a:solidFill>"][rng.usize(..2)];
    format!(
        "<p:sp><p:nvSpPr><p:cNvPr id='{count}'/><p:nvPr>{placeholder}</p:nvPr></p:nvSpPr><p:spPr><a:xfrm>\
         <a:off x='{x}' y='{y}'/><a:ext cx='{width}' cy='{height}'/></a:xfrm>{fill}</p:spPr><p:txBody>{}</p:txBody></p:sp>",
        paragraphs(rng, &mut *count),
        count = rng.u32(..),
    )
}

#[test]
fn any_words_anywhere_stay_words_on_their_own_slide() {
    let (mut rng, mut count, mut text, mut ends) =
        (Rng::with_seed(14), 0, String::new(), Vec::new());
    for index in 0..120 {
        text += &format!(
            "=== ppt/slides/s{index}.xml {TEXT_LAYOUT} n=notesSlide:../notes/n{index}.xml\n"
        );
        text += &shape(&mut rng, &mut count, "<p:ph type='title'/>");
        (0..rng.usize(..6)).for_each(|_| text += &shape(&mut rng, &mut count, ""));
        text += &shape(&mut rng, &mut count, "<p:ph idx='1'/>");
        let shown = count;
        let note = shape(&mut rng, &mut count, "<p:ph type='body'/>");
        text += &format!(
            "\n=== ppt/notes/n{index}.xml\n<p:notes><p:cSld><p:spTree>{note}</p:spTree></p:cSld></p:notes>\n"
        );
        ends.push((shown, count));
    }
    let context = imported(&parts(&text), &["--theme", "light"]).0.context();
    assert_eq!(context["diagnostics"], serde_json::json!([]));
    let slides = context["slides"].as_array().unwrap();
    assert_eq!(slides.len(), ends.len());
    let mut first = 1;
    for (slide, (shown, last)) in slides.iter().zip(ends) {
        for word in first..=last {
            let has = |field: &str| slide[field].to_string().contains(&format!("zq{word}z"));
            assert_eq!(
                (has("content"), has("notes")),
                (word <= shown, word > shown),
                "{word}: {slide}"
            );
        }
        assert!(
            ["ai_notes", "comments", "variants"].iter().all(|it| slide[it][0].is_null()),
            "{slide}"
        );
        first = last + 1;
    }
}

#[test]
fn odd_values_and_missing_parts_give_a_deck_or_a_message() {
    let odd = ["", "0", "-1", "1", "99999999999999", "4294967295", "1e308", "NaN", "x", "\u{e002}"];
    for seed in 0..25 {
        let (mut rng, mut parts) = (Rng::with_seed(seed), sample());
        parts.retain(|name, _| rng.usize(..40) > 0 || name.contains("presentation"));
        for (_, bytes) in parts
            .iter_mut()
            .filter(|(name, _)| name.ends_with(".xml") && !name.contains("presentation"))
        {
            let text = String::from_utf8(bytes.clone()).unwrap();
            let pieces = text.split('"').enumerate().map(|(at, piece)| {
                match at % 2 == 1 && !piece.contains("://") && rng.usize(..8) == 0 {
                    true => odd[rng.usize(..odd.len())],
                    false => piece,
                }
            });
            *bytes = pieces.collect::<Vec<_>>().join("\"").into_bytes();
        }
        let project = Project::empty();
        project.write("talk.pptx", zip(&parts));
        let run = project.run(&["import", "talk.pptx"]);
        assert_eq!(
            run.code,
            i32::from(!project.path("talk.slides").exists()),
            "seed {seed}: {run:?}"
        );
    }
}
