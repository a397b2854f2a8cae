//! What takes a browser: the preview that an editor starts, and overflow.

use serde_json::json;

use super::neovim::Neovim;
use crate::support::Project;
use crate::support::browser::{Browser, TITLE};
use crate::support::http::{GUEST, request};

const DECK: &str = "# One\n\n---\n\n## Two\n\n- First\n<!-- pause -->\n- 😀 Second\n\n\
                    <!-- note: SECRET -->\n\n---variant: bold\n\n## Bold\n\n---\n\n\
                    <!-- include: part.slides -->\n";

#[test]
fn the_preview_shows_unsaved_text_follows_the_cursor_and_leads_back() {
    let project = Project::with_deck(DECK.replace('\n', "\r\n"));
    project.write("part.slides", "## Part\n\nIncluded words");
    let mut editor = Neovim::start(&project, &["--no-browser"], "utf-16");
    editor.step(&["open", "part.slides"]);
    editor.step(&["open", "talk.slides"]);
    editor.step(&["command", "%s/One/Unsaved/"]);
    editor.step(&["command", "%s/## Bold/&\\r[a](#b)/"]);
    let url = editor.step(&["preview"]).as_str().unwrap().to_owned();
    assert_eq!(editor.step(&["preview"]), url);
    let browser = Browser::launch();
    let window = browser.open(&url);
    window.expect_slide("Unsaved", "#1");
    editor.step(&["go", "## Bold"]);
    window.expect_texts(TITLE, &["Bold"]);
    window.expect_count(".sw-problems", 0);
    editor.step(&["go", "## Two"]);
    window.expect_slide("Two", "#2.2");
    editor.step(&["command", "%s/Second/Last/"]);
    window.expect_texts(".sw-stage li", &["First", "😀 Last"]);

    window.click(".sw-stage li:last-child p");
    editor.expect("place", "talk.slides: 😀 Last");
    editor.step(&["go", "include"]);
    window.expect_texts(TITLE, &["Part"]);
    window.click(".sw-stage .slide-body p");
    editor.expect("place", "part.slides: Included words");
    // A file that is open, and has no unsaved text, shows as it is on disk.
    project.write("part.slides", "## Changed on disk");
    window.expect_texts(TITLE, &["Changed on disk"]);

    let port = url.split([':', '/']).nth(4).unwrap().parse().unwrap();
    let post = |action: &str, headers: &[(&str, &str)]| {
        let headers = [headers, &[("Content-Type", "application/json")]].concat();
        let change = json!({ "op": "comment", "slide": 1, "author": "dana", "text": "Why?" });
        let body = json!({ "changes": [change], "key": "0", "variant": "" }).to_string();
        request(port, "POST", &format!("api/{action}"), &headers, &body)
    };
    for action in ["reveal", "edit"] {
        for stranger in [GUEST, &[("Origin", "http://example.com")], &[("Host", "example.com")]] {
            assert_eq!(post(action, stranger).status, 403, "{action} {stranger:?}");
        }
    }
    assert_eq!(post("reveal", &[]).status, 404);
    assert!(!request(port, "GET", "?editor", GUEST, "").body.contains("SECRET"));

    // The page may write only once the editor has saved.
    assert!(post("edit", &[]).body.contains("talk.slides has unsaved changes in your editor"));
    assert_eq!(project.read("talk.slides"), DECK.replace('\n', "\r\n"));
    editor.step(&["open", "talk.slides"]);
    editor.step(&["command", "write"]);
    editor.step(&["ask", "textDocument/foldingRange"]);
    assert_eq!(post("edit", &[]).status, 200);
    assert!(project.read("talk.slides").starts_with("# Unsaved\r\n\r\n<!-- comment(@dana): Why?"));
}

#[test]
fn overflow_shows_after_a_save_and_stays_until_its_slide_changes() {
    let project =
        Project::with_deck("# One\n\n---\n\n## Tall\n\n<p style=\"height: 2000px\">A</p>\n");
    let mut editor = Neovim::start(&project, &[], "utf-16");
    editor.step(&["open", "talk.slides"]);
    editor.step(&["command", "write"]);
    let overflow = "overflow <p style=\"height: 2000px\">";
    editor.expect("underlined", overflow);
    editor.step(&["command", "call append(1, ['', '[a](#b)'])"]);
    editor.expect("underlined", &format!("dead-link [a](#b)|{overflow}"));
    editor.step(&["command", "%s/2000px/20px/"]);
    editor.expect("underlined", "dead-link [a](#b)");
}
