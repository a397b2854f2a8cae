//! A note keeps its words, whatever blocks it has.

use crate::support::Project;

const NOTE: &str = "Cited[^a]\n\n[^a]: Footnoted\n\n:::footnote\nSourced\n:::\n\n\
    ```mermaid\nflowchart LR\n  Drafted ==> Shipped\n```\n\n\
    :::chart bar\n## Titled\n\n| Quarter | Revenue |\n|---|---|\n| Spring | $1.5M |\n| Autumn | $2.5M |\n\nCaptioned\n:::\n\n\
    :::timeline\n:: Early\nPiloted\n:: Late\nLaunched\n:::\n\n:::flow\n[Asked] -> [Answered]\n:::\n\n\
    > [!TIP] Headed\n> Alerted\n\n:::stat\nFigured\n:: label\nLabelled\n:::\n\n\
    <table><tr><td>West</td><td>East</td></tr></table>\n\nAbove<br>Below\n";

#[test]
fn every_export_with_notes_has_the_words_of_all_their_blocks() {
    let project = Project::with_deck(format!("## Spoken\n\n<!-- note:\n{NOTE}-->\n"));
    let file = project.pptx_of("talk.slides", &[]);
    file.audit();
    let notes = file.xml("ppt/notesSlides/notesSlide1.xml");
    let lines = notes.texts("p-sp:has(p-ph[type=body]) a-p").join("\n");
    for part in [
        "Cited[1]",
        "[1] Footnoted",
        "Revenue\nSpring\t$1.5M",
        "Early\nPiloted\nLate",
        "Asked → Answered",
        "West\tEast",
    ] {
        assert!(lines.contains(part), "{part} is not in {lines}");
    }
    assert_eq!(notes.texts("a-br + a-r"), ["Below"]);

    for flags in [["script", "-o", "script.md"], ["handout", "-o", "handout.pdf"]] {
        assert_eq!(
            project.run(&[&["export", "talk.slides", "--format"], &flags[..]].concat()).code,
            0
        );
    }
    let is_said = |word: &&str| {
        word.starts_with(char::is_uppercase)
            && !["LR", "M", "TIP", "Quarter", "Revenue"].contains(word)
    };
    let is_drawn =
        |word: &&str| cfg!(feature = "mermaid") || !["Drafted", "Shipped"].contains(word);
    let words: Vec<_> =
        NOTE.split(|c: char| !c.is_alphabetic()).filter(is_said).filter(is_drawn).collect();
    let handout = project.pdf("handout.pdf").pages().concat();
    for text in [lines, project.read("script.md"), handout] {
        let missing: Vec<_> = words.iter().filter(|word| !text.contains(*word)).collect();
        assert!(missing.is_empty(), "{missing:?} not in {text}");
    }
}

#[test]
fn a_note_keeps_its_numbers_its_ticks_and_the_lines_of_its_html() {
    let note = "1. One\n   1. Inner\n2. Two\n\n   More\n3. Three\n4. Four\n\nTasks\n\n- [x] Done\n- [ ] Open\n\n\
        <div>Lead<h3>Head</h3>\n<dl><dt>Term</dt><dd>Meaning</dd></dl></div>\n\n\
        Look\\![here](https://example.com)";
    let project = Project::with_deck(format!("## Spoken\n\n<!-- note:\n{note}\n-->\n"));
    let file = project.pptx(&[]);
    file.audit();
    let notes = file.xml("ppt/notesSlides/notesSlide1.xml");
    // PowerPoint counts on from the third item by itself.
    assert_eq!(notes.values("a-buAutoNum", "startAt"), ["1", "1", "2", "3", "3"]);
    assert_eq!(notes.texts("a-p:has([lvl='1'])"), ["Inner"]);
    assert_eq!(notes.values("a-buChar", "char"), ["☑", "☐"]);
    assert_eq!(notes.texts("a-br + a-r"), ["Head", "Term", "Meaning"]);

    assert_eq!(project.run(&["export", "talk.slides", "-o", "script.md"]).code, 0);
    let script = project.read("script.md");
    let end = "Lead\\\nHead\\\nTerm\\\nMeaning\n\nLook\\![here](https://example.com)\n";
    assert!(script.ends_with(end), "{script}");
}
