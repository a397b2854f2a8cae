//! Changes to another tool's file. Each is made if it can be made right, and refused otherwise.

use serde_json::{Value, json};

use super::markdown::{DECKS, context, open};
use crate::support::mcp::each;

const QUARTO: &str = "---\ntitle: Bees\nformat: revealjs\n---\n\n## A\n\n::: notes\nSECRET\n:::\n\n\
                      ---\n\n## B\n\nText\n\n---\n\n## C\n\nText\n\n## D\n\nText\n";
const REMARK: &str = "class: middle\n\n# A\n\n???\nSECRET\n\n---\n\n# B\n\nText\n\n---\n\n\
                      exclude: true\n\n# C\n";
const SLIDEV: &str = "---\nmdc: true\n---\n# A\n\n---\nlayout: center\n---\n\n# B\n\n\
                      ---\nhide: true\n---\n\n# C\n\n<!-- SECRET -->\n";
const DECKSET: &str = "# A\n\n^ SECRET\n\n---\n\n# B\n\n---\n\n# C\n\n^ SECRET\n";
const PRESENTERM: &str = "---\ntitle: Bees\n---\n\n# A\n\n<!-- speaker_note: SECRET -->\n\n\
                          <!-- end_slide -->\n\n# B\n\n<!-- comment(@dana): Why? -->\n";

/// The titles after the edit, with a `*` for each slide that has a note, or else "refused".
fn edited(text: &str, operation: &Value) -> String {
    let project = open("talk.md", text);
    let run = project.run_with_input(&["edit", "from/talk.md"], &operation.to_string());
    if run.code != 0 {
        assert!(run.stderr.contains("slidewright import"), "{run:?}");
        assert_eq!(project.read("from/talk.md"), text);
        return "refused".into();
    }
    let slides = &context(&project, "talk.md")["slides"];
    assert!(!each(slides, "content").to_string().contains("SECRET"), "{operation}");
    let title = |slide: &Value| {
        let star = if slide["notes"] == json!([]) { "" } else { "*" };
        format!("{}{star}", slide["title"].as_str().unwrap())
    };
    slides.as_array().unwrap().iter().map(title).collect::<Vec<_>>().join(" ")
}

#[test]
fn an_edit_lands_on_the_slide_that_is_shown_and_keeps_every_note_or_is_refused() {
    let replace = |slide: u8, text: &str| json!({"op": "replace", "slide": slide, "text": text});
    let notes = |slide: u8| json!({"op": "set_notes", "slide": slide, "text": "New"});
    let delete = |slide: u8| json!({"op": "delete", "slide": slide});
    let shift = |slide: u8, after: u8| json!({"op": "move", "slide": slide, "after": after});
    let insert = |after: Option<u8>| json!({"op": "insert", "after": after, "text": "## X\n\nY"});
    let variant = json!({"op": "add_variant", "slide": 1, "name": "bold", "text": "# X"});
    let author = json!({"op": "set_meta", "key": "author", "value": "Ada"});
    for (text, operation, wanted) in [
        (QUARTO, replace(2, "## X"), "Bees X* B C D"),
        (QUARTO, notes(3), "Bees A* B* C D"),
        (QUARTO, delete(3), "Bees A* C D"),
        (QUARTO, shift(2, 3), "Bees B A* C D"),
        (QUARTO, insert(Some(1)), "Bees X A* B C D"),
        (QUARTO, insert(Some(5)), "Bees A* B C D X"),
        (QUARTO, author.clone(), "Bees A* B C D"),
        (QUARTO, delete(1), "refused"),
        (QUARTO, delete(4), "refused"),
        (QUARTO, insert(Some(4)), "refused"),
        (REMARK, replace(2, "# X"), "A* X C"),
        (REMARK, notes(2), "A* B* C"),
        (REMARK, shift(1, 2), "B A* C"),
        (REMARK, delete(2), "A* C"),
        (REMARK, insert(None), "A* B C X"),
        (REMARK, variant, "A* B C"),
        (REMARK, author.clone(), "A* B C"),
        (REMARK, replace(1, "class: middle\n\n# X\n\n???\nSECRET"), "X* B C"),
        (REMARK, replace(1, "class: middle\n\n# X"), "refused"),
        (REMARK, replace(3, "# X"), "refused"),
        (REMARK, notes(1), "refused"),
        (SLIDEV, shift(3, 1), "A C* B"),
        (SLIDEV, delete(1), "B C*"),
        (DECKSET, notes(2), "A* B* C*"),
        (DECKSET, shift(3, 0), "C* A* B"),
        (DECKSET, replace(1, "# X\n\n^ Other words"), "X* B C*"),
        (DECKSET, replace(1, "# X"), "refused"),
        // The one note that is left would no longer tell whose file this is.
        (DECKSET, delete(1), "refused"),
        (PRESENTERM, author, "Bees A* B"),
        (PRESENTERM, replace(2, "# X"), "refused"),
        (PRESENTERM, insert(None), "refused"),
    ] {
        assert_eq!(edited(text, &operation), wanted, "{operation} on {text}");
    }
}

#[test]
fn a_comment_lands_on_its_slide_and_any_thread_can_be_answered() {
    let decks = DECKS.map(|(name, text, ..)| (name, text));
    for (name, text) in decks.into_iter().chain([("talk.qmd", QUARTO)]) {
        let (project, path) = (open(name, text), format!("from/{name}"));
        let before = context(&project, name);
        let run = project.run(&["comment", &path, "--slide", "2", "--add", "Why?"]);
        let has_no_separator = ["quarto.qmd", "presenterm.md"].contains(&name);
        assert_eq!(run.code, i32::from(has_no_separator), "{name}: {run:?}");
        let after = context(&project, name);
        assert_eq!(each(&after["slides"], "content"), each(&before["slides"], "content"));
        assert_eq!(after["slides"][1]["open_comments"], 1 - run.code, "{name}");
    }
    let project = open("talk.md", PRESENTERM);
    project.run(&["comment", "from/talk.md", "--reply", "1", "For the honey"]);
    project.run(&["comment", "from/talk.md", "--resolve", "1"]);
    let thread = &project.json(&["comment", "from/talk.md", "--all", "--json"])[0];
    assert_eq!(
        json!([thread["slide"], thread["resolved"], thread["replies"][0]["text"]]),
        json!([3, true, "For the honey"])
    );
}
