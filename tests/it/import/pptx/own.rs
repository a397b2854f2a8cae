//! Our own export comes back as it was written, unless someone has changed it.

use serde_json::{Value, json};

use super::imported;
use super::parts::Parts;
use crate::support::Project;
use crate::support::pptx::Pptx;

/// For each slide: its title, the blocks that it opens, the rows of its tables, and its notes.
fn essentials(slides: &Value) -> Vec<Value> {
    let one_line =
        |text: &Value| text.as_str().unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
    let essentials =
        slides.as_array().unwrap().iter().filter(|it| it["hidden"] != true).map(|slide| {
            let lines = || slide["content"].as_str().unwrap().lines().map(str::trim);
            let blocks = lines().filter(|it| {
                it.starts_with("::") || it.starts_with("```") || it.contains("pause -->")
            });
            let blocks = blocks.map(|line| line.split([' ', '{']).next().unwrap());
            // What is cited comes back as text, since the bibliography is not in the file.
            let blocks: Vec<_> =
                blocks.filter(|it| ![":::", ":::references", ":::footnote"].contains(it)).collect();
            let notes: Vec<_> = slide["notes"].as_array().unwrap().iter().map(one_line).collect();
            json!([slide["title"], blocks, notes, slide["note_steps"]])
        });
    essentials.collect()
}

/// Every line of `deck` that names no other file must come back letter for letter.
#[track_caller]
pub fn assert_comes_back(deck: &str, file: &Pptx) {
    let before = Project::empty().json(&["agent-context", deck]);
    let (project, report) = imported(&file.parts, &[]);
    let after = project.context();
    assert_eq!((&report["not_carried"], &after["diagnostics"]), (&json!([]), &json!([])), "{deck}");
    let [old, new] = [&before, &after].map(|it| essentials(&it["slides"]));
    assert_eq!(old.len(), new.len(), "{deck}");
    let shown = before["slides"].as_array().unwrap().iter().filter(|it| it["hidden"] != true);
    for (index, slide) in shown.enumerate() {
        let [text, back] =
            [slide, &after["slides"][index]].map(|it| it["content"].as_str().unwrap());
        if text.contains("<script") {
            assert_eq!(
                (&old[index][0], &old[index][2]),
                (&new[index][0], &new[index][2]),
                "{deck}"
            );
            continue;
        }
        assert_eq!(old[index], new[index], "{deck}");
        let back = back.split_whitespace().collect::<Vec<_>>().join(" ");
        let names_a_file = |line: &&str| {
            ["![", "src=", "file=", "[@", ":::references", "slide:"]
                .iter()
                .any(|it| line.contains(it))
        };
        for line in text.lines().filter(|line| !names_a_file(line) && *line != ":::") {
            assert!(
                back.contains(&line.split_whitespace().collect::<Vec<_>>().join(" ")),
                "{deck}: {line}\n{back}"
            );
        }
    }
}

/// Changes the first `old` in a part, as someone would in PowerPoint.
#[track_caller]
pub fn change(parts: &mut Parts, name: &str, old: &str, new: &str) {
    let text = String::from_utf8(parts[name].clone()).unwrap();
    assert!(text.contains(old), "{name} has no {old}");
    parts.insert(name.into(), text.replacen(old, new, 1).into());
}

const DECK: &str = "---\ntheme: paper\n---\n\n## Plans\n\n:::card green\nThe price is **4711** euros\n:::\n\n<!-- note: Say it. -->\n\n\
    ---\n\n## Orders\n\n:::chart src=PRIVATE.csv y=Web\n:::\n\n---\n\n## Steps\n\n:::swap\nNine\n<!-- pause -->\nFour\n:::\n\n\
    ---\n\n## Traces\n\n<!-- slide: time=77s -->\n\n![A dot](PRIVATE.svg)\n\n```text file=PRIVATE.txt#L1\n```\n\n[unused]: https://PRIVATE.example\n\n\
    ---\n\n## Unseen\n\n<span style=\"display: none\">PRIVATE</span> Shown\n\n---\n\n## Leads\n\n[Backup](#PRIVATE)\n\n\
    --- #PRIVATE\n\n<!-- slide: hidden -->\n\n## PRIVATE\n";

#[test]
fn changes_in_powerpoint_win_and_the_stamp_holds_nothing_unseen() {
    let project = Project::with_deck(DECK);
    project.write("PRIVATE.csv", "Month,Web,PRIVATE\nMay,120,1\nJune,190,2\n");
    project.write("PRIVATE.txt", "first\nPRIVATE\n");
    project.write("PRIVATE.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>");
    let mut parts = project.pptx(&[]).parts;
    let has = |parts: &Parts, text: &str| {
        parts.values().any(|it| String::from_utf8_lossy(it).contains(text))
    };
    assert!(!has(&parts, "PRIVATE") && !has(&parts, "77s"));
    let deck = imported(&parts, &[]).0.read("talk.slides");
    for kept in [
        "theme: paper",
        "| June | 190 |",
        ":::swap\nNine\n<!-- pause -->\nFour",
        "```text\nfirst\n```",
        "![A dot](talk-files/a-dot.svg)",
    ] {
        assert!(deck.contains(kept), "{kept}: {deck}");
    }

    change(&mut parts, "ppt/slides/slide1.xml", ">4711<", ">only 900<");
    change(&mut parts, "ppt/notesSlides/notesSlide1.xml", "Say it.", "Skip it.");
    change(&mut parts, "ppt/charts/chart1.xml", ">190<", ">250<");
    assert!(!String::from_utf8_lossy(&parts["ppt/slides/slide1.xml"]).contains("4711"));
    let (project, report) = imported(&parts, &[]);
    let deck = project.read("talk.slides");
    assert!(
        deck.contains(
            ":::card green\nThe price is **only 900** euros\n:::\n\n<!-- note: Skip it. -->"
        ),
        "{deck}"
    );
    assert!(deck.contains("250") && !deck.contains("190"), "{deck}");
    assert_eq!(report["not_carried"][0]["slide"], 2);
}
