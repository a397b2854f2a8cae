//! The browser's editor: colours, completions, underlines, lists and the Insert menu.

use serde_json::json;

use crate::support::Project;
use crate::support::browser::{Browser, Window};
use crate::support::http::{Dom, GUEST};

#[track_caller]
fn expect_source(window: &Window, text: &str) {
    window.expect("property", &[".sw-mine", "value"], json!(text));
}

fn type_lines(window: &Window, lines: &[&str]) {
    for line in lines {
        window.type_text(line);
        window.press("Enter");
    }
}

#[test]
fn the_editor_colours_completes_underlines_and_continues_lists() {
    let project = Project::with_deck("## Café 😀\n");
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    window.press("e");
    window.expect_texts("[data-token=heading]", &["## Café 😀"]);

    type_lines(&window, &["", "", "9. a", "b"]);
    window.press("Tab");
    type_lines(&window, &["c", "", "", "- [x] d"]);
    let lists = "## Café 😀\n\n9. a\n10. b\n    11. c\n\n- [x] d\n";
    expect_source(&window, &format!("{lists}- [ ] "));
    window.press("Enter");

    window.type_text(":::timel");
    window.expect_texts(".sw-completion", &["timeline"]);
    window.press("Escape");
    window.expect_texts(".sw-completion", &[]);
    window.press("Control+ ");
    window.expect_texts(".sw-completion[aria-selected=true]", &["timeline"]);
    window.press("Enter");
    expect_source(&window, &format!("{lists}\n:::timeline\n:::"));
    let caret = format!("{lists}\n:::timeline").encode_utf16().count();
    window.expect("property", &[".sw-mine", "selectionStart"], json!(caret));
    window.press_command("undo");
    expect_source(&window, &format!("{lists}\n:::timel"));

    window.press_command("selectAll");
    window.enter_text("\n## 😀\n\n![A](gone.png)\n\n```\n- code");
    window.enter_text("\n```");
    window.expect_texts("[data-token=code]", &["```", "- code", "```"]);
    window.expect("joined", &["[data-problem=error]"], json!("![A](gone.png)"));
    window.press("ArrowUp");
    window.press("End");
    window.press("Enter");
    expect_source(&window, "\n## 😀\n\n![A](gone.png)\n\n```\n- code\n\n```");
    assert_eq!(window.bounds(".sw-paint"), window.bounds(".sw-mine"));
}

#[test]
fn the_insert_menu_pictures_every_block_and_layout_and_keeps_the_slides_text() {
    let project = Project::with_deck(
        "<!-- slide:\n  layout=center\n  hidden -->\n## Mine\n\n<!-- note: Kept -->\n",
    );
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let (_, answer) = server.post("inserts", &json!({}));
    let inserts = answer["inserts"].as_array().unwrap();
    let example = |name: &str| {
        inserts.iter().find(|it| it["name"] == name).unwrap()["example"].as_str().unwrap().trim()
    };
    let window = browser.open(&format!("{}#1", server.url));
    window.press("e");
    window.expect_texts(".sw-preview .slide-title", &["Mine"]);
    window.press("Control+i");
    window.expect_count(".sw-insert-cell .slide", inserts.len());
    window.expect_count(".sw-insert-cell .problem", 0);
    window.press("Escape");
    window.expect_count(".sw-mine:focus", 1);

    window.press("Control+i");
    window.type_text("funnel");
    window.press("Enter");
    window.expect_count(".sw-preview .block-funnel", 1);
    window.press("Control+i");
    window.type_text("image-r");
    window.press("Enter");
    window.expect_count(".sw-preview [data-picture=right]", 1);
    window.press("Control+Enter");
    window.expect_count(".sw-editor", 0);
    let deck = project.read("talk.slides");
    let start = "<!-- slide: layout=image-right hidden -->\n## Mine\n\n";
    assert!(deck.starts_with(&format!("{start}{}\n\n![", example("funnel"))), "{deck}");
    assert!(deck.ends_with("]()\n\n<!-- note: Kept -->\n"), "{deck}");
}

#[test]
fn a_preview_is_of_the_right_slide_in_any_kind_of_file() {
    for (deck, text, answer) in [
        ("# A\r\n---\r\n# B\r\n---\r\n# C\r\n", "# New", "New"),
        ("---\nsplit: headings\n---\n# A\n## B\n## C\n", "### New", "New"),
        ("---\nmarp: true\n---\n# A\n<!-- _class: lead -->\n\n---\n# B\n", "# New", "New"),
        ("---\nsplit: headings\n---\n# A\n## B\n", "## B\n## More", "would alter more"),
        ("# A\n---\n# B\n", "", "would be empty"),
    ] {
        let project = Project::with_deck(deck);
        let (_, got) = project.serve(&[]).post("preview", &json!({"slide": 2, "text": text}));
        let said = got["shown"]["title"].as_str().or(got["message"].as_str()).unwrap();
        assert!(said.contains(answer), "{deck}: {got}");
    }
}

#[test]
fn a_preview_brings_the_style_of_a_templates_layout_that_no_saved_slide_has() {
    let project = Project::with_deck("---\ntheme: harbour.potx\n---\n# One\n");
    project.write("harbour.potx", include_bytes!("../../../examples/harbour.potx"));
    let server = project.serve(&[]);
    let preview = |text: &str| server.post("preview", &json!({"slide": 1, "text": text})).1;
    assert_eq!(preview("# Other words")["sheet"], json!(null));
    let answer = preview("<!-- slide: layout=image-left -->\n## Two\n\n![A]()");
    let html = Dom::new(answer["shown"]["html"].as_str().unwrap());
    let sheet = answer["sheet"].as_str().unwrap();
    assert!(server.get(sheet, &[]).body.contains(&html.attrs(".slide", "data-template")[0]));
    assert_eq!(server.get(sheet, GUEST).status, 404);
}
