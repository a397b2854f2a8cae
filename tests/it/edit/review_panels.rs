//! The review loop in the browser: real input in, the deck's file out.

use serde_json::json;

use crate::support::Project;
use crate::support::browser::{Browser, Window};
use crate::support::files::blank_svg;

const DECK: &str = "\
## Result

Orders rose **12%** in a week

Second line

<!-- note: SECRET note -->

---variant: bold

## Bold result

---

## Costs

Flat

<!-- comment(@dana, on=\"Flat\"): SECRET <b>doubt</b> -->

---

## Plan
";
const SOURCE: &str = ".sw-mine";
const NOTICE: &str = ".sw-notice > span";
const OPEN_TEXTS: &str = ".sw-cards-open .sw-message-text";
const PANELS: &str = ".sw-review, .sw-pins, .sw-editor, .sw-variants, .sw-export, .sw-arrange";

/// Opens the editor on the first slide, whose caret is then after `Second line`.
fn open_editor(window: &Window) {
    window.press("e");
    window.expect_texts(".sw-preview .slide-title", &["Result"]);
}

fn expect_source(window: &Window, line: &str) {
    let source = DECK.split("\n\n---").next().unwrap().replace("Second line", line);
    window.expect("property", &[SOURCE, "value"], json!(source));
}

#[test]
fn a_comment_is_pinned_answered_resolved_and_undone() {
    let project = Project::with_deck(DECK);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    assert_eq!(
        window.ask("fetched", &["review"]),
        json!(false),
        "the panels must load only when they are wanted"
    );
    window.open_comments();
    window.click(".sw-composer-author");
    window.type_text("kim");
    let [x, y, width, height] = window.bounds(".sw-stage strong");
    window.drag((x + 1.0, y + height / 2.0), (x + width - 1.0, y + height / 2.0));
    window.expect("property", &[".sw-composer-pin", "value"], json!("12%"));
    window.send_comment("<i>why</i>");
    let thread = project.context()["slides"][0]["comments"][0].clone();
    assert_eq!([&thread["author"], &thread["on"], &thread["text"]], ["kim", "12%", "<i>why</i>"]);
    window.expect_texts(".sw-pin", &["1"]);
    window.expect("box", &[".sw-pinned"], window.ask("box", &[".sw-stage strong"]));

    // An agent answers and changes another slide in the middle of a reply.
    window.click(".sw-card textarea");
    window.type_text("than");
    project.run(&[
        "comment",
        "talk.slides",
        "--reply",
        thread["id"].as_str().unwrap(),
        "Control group",
    ]);
    window.expect_texts(OPEN_TEXTS, &["<i>why</i>", "Control group"]);
    project.write(
        "talk.slides",
        project.read("talk.slides") + "\nNew\n\n<!-- comment(@a): More -->\n",
    );
    window.expect_texts(".sw-review-body > .sw-action", &["2 open on other slides →"]);
    window.send_comment("ks");
    window.expect_texts(OPEN_TEXTS, &["<i>why</i>", "Control group", "thanks"]);

    let before = project.read("talk.slides");
    window.click(".sw-card [aria-label=Resolve]");
    window.click(".sw-review .sw-dialog-title");
    window.expect_texts(".sw-fold-summary", &["1 resolved"]);
    window.expect_count(".sw-pin", 0);
    assert_eq!(project.context()["slides"][0]["comments"][0]["resolved"], true);
    window.expect_texts(NOTICE, &["Comment resolved"]);
    window.press("Control+z");
    project.expect_deck(&before);

    window.reload();
    window.pin_comment("p", "across formatting");
    let thread = &project.context()["slides"][0]["comments"][1];
    assert_eq!([&thread["author"], &thread["on"]], ["kim", "Orders rose 12% in a week"]);
    window.press("o");
    window.expect_texts(".sw-count", &["2 comments", "1 comment", "1 comment"]);
}

#[test]
fn variants_are_picked_dropped_and_undone() {
    let project = Project::with_deck(DECK);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    window.pick_variant("bold");
    window.expect_slide("Bold result", "#1");
    assert_eq!(project.context()["slides"][0]["variants"], json!(["previous"]));

    window.press("Shift+V");
    window.expect_texts(".sw-choice .slide-title", &["Bold result", "Result"]);
    window.press("ArrowRight");
    window.press("Shift+Tab");
    window.press("Enter");
    window.expect_texts(NOTICE, &["Variant dropped"]);
    assert_eq!(project.context()["slides"][0]["variants"], json!([]));
    window.click(".sw-notice .sw-action");
    window.press("Control+z");
    project.expect_deck(DECK);
}

#[test]
fn the_editor_previews_merges_and_keeps_both_sides_of_a_conflict() {
    let project = Project::with_deck(DECK);
    project.write("p.svg", blank_svg(30, 20));
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    open_editor(&window);
    window.expect_texts(".sw-preview-notes", &["SECRET note"]);
    window.type_text(" ![p](p.svg)");
    window.expect("property", &[".sw-preview img", "naturalWidth"], json!(30));
    assert_eq!(project.read("talk.slides"), DECK);

    // The slide gets another number and another title meanwhile.
    let theirs = format!("# First\n\n---\n\n{}", DECK.replace("## Result", "## Results"));
    project.write("talk.slides", &theirs);
    window.press("Control+s");
    let merged = theirs.replace("Second line", "Second line ![p](p.svg)");
    project.expect_deck(&merged);
    window.expect_texts(".sw-preview .slide-title", &["Results"]);

    window.type_text(" mine");
    project.write("talk.slides", merged.replace("Second line", "Their line"));
    window.press("Control+Enter");
    window.expect_count(".sw-theirs:not([hidden])", 1);
    assert!(
        window
            .ask("property", &[".sw-theirs textarea", "value"])
            .as_str()
            .unwrap()
            .contains("Their line")
    );
    window.click(".sw-banner [data-look=primary]");
    window.expect_count(".sw-editor", 0);
    let slide = &project.context()["slides"][1];
    assert!(slide["content"].as_str().unwrap().contains("Their line"));
    assert_eq!(slide["variants"], json!(["bold", "mine"]));
    assert!(slide["variant_details"][1]["content"].as_str().unwrap().contains(" mine"));
}

#[test]
fn unsaved_text_outlives_escape_a_reload_the_server_and_its_slide() {
    let project = Project::with_deck(DECK);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    open_editor(&window);
    window.type_text(" kept");
    // A selection that is dragged out of the text is no click on the backdrop.
    let [x, y, ..] = window.bounds(SOURCE);
    window.drag((x + 60.0, y + 30.0), (x + 5.0, y - 20.0));
    assert_eq!(window.ask("count", &[".sw-editor"]), json!(1));
    window.press("Escape");
    window.press("g");
    window.expect_count(".sw-goto", 1);
    window.click_at((5.0, 5.0), 1);
    window.expect_count(".sw-goto", 0);
    window.expect_count(".sw-editor", 0);
    window.reload();
    open_editor(&window);
    expect_source(&window, "Second line kept");

    let port = server.port.to_string();
    drop(server);
    window.press("Control+s");
    window.expect_texts(
        ".sw-banner p",
        &["Not saved: the server is not answering; try again when it is back"],
    );
    project.write("talk.slides", "## Costs\n");
    let _server = project.serve(&["--port", &port]);
    window.expect_texts(".sw-editor .sw-dialog-note", &["This slide has been deleted"]);
    window.reload();
    window.press("e");
    window.expect_texts(".sw-preview .slide-title", &["Costs"]);
    window.click(".sw-strays .sw-action");
    expect_source(&window, "Second line kept");
    window.press("Control+Enter");
    window.expect_count(".sw-editor", 0);
    let slides = &project.context()["slides"];
    assert_eq!([&slides[0]["title"], &slides[1]["title"]], ["Result", "Costs"]);
    assert!(slides[0]["content"].as_str().unwrap().ends_with("Second line kept"));
}

#[test]
fn the_overview_moves_adds_deletes_and_undoes() {
    let deck = "# A\n\n---\n\n# B\n\n---\n\n# C\n";
    let project = Project::with_deck(deck);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    let expect_order = |titles: &[&str]| {
        for (index, title) in titles.iter().enumerate() {
            window.expect_texts(&format!("#sw-cell-{} .sw-cell-title", index + 1), &[title]);
        }
        window.expect_count(".sw-cell", titles.len());
        let slides = project.context()["slides"].as_array().unwrap().clone();
        assert_eq!(
            slides.iter().map(|slide| slide["title"].as_str().unwrap()).collect::<Vec<_>>(),
            titles
        );
    };
    window.press("o");
    window.expect_count(".sw-arrange", 1);
    window.press("Shift+ArrowRight");
    window.press("Shift+ArrowRight");
    expect_order(&["B", "C", "A"]);
    let (from, to) = (window.bounds("#sw-cell-2"), window.bounds("#sw-cell-1"));
    window.drag((from[0] + 50.0, from[1] + 80.0), (to[0] + 20.0, to[1] + 80.0));
    expect_order(&["C", "B", "A"]);
    window.press("Delete");
    expect_order(&["B", "A"]);
    window.press("n");
    expect_order(&["B", "New slide", "A"]);
    (0..5).for_each(|_| window.press("Control+z"));
    project.expect_deck(deck);

    expect_order(&["A", "B", "C"]);
    window.press("End");
    window.press("n");
    expect_order(&["A", "B", "C", "New slide"]);
    project.write("talk.slides", project.read("talk.slides").replace("New slide", "D"));
    window.press("Control+z");
    let refusal = "Cannot undo: the new slide has been written in since, so it stays";
    window.expect_texts(NOTICE, &[refusal]);
    expect_order(&["A", "B", "C", "D"]);
}

#[test]
fn undo_keeps_what_was_written_since_with_its_own_slide() {
    let whole = "--- #b\n\n# B\n\n<!-- note: Mine -->\n\n---variant: bold\n\n# Bold";
    let project = Project::with_deck(format!("# A\n\n{whole}\n\n---\n\n# C\n"));
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    let write_after = |heading: &str, words: &str| {
        let text = project.read("talk.slides");
        project.write("talk.slides", text.replace(heading, &format!("{heading}\n\n{words}")));
        window.expect_count(&format!(".sw-cell .slide-body [href='#{}']", &words[4..5]), 1);
    };
    let undo = |notice: &str| {
        window.press("Control+z");
        window.expect_texts(NOTICE, &[notice]);
    };
    window.press("o");
    window.expect_count(".sw-arrange", 1);
    window.press("ArrowRight");
    window.press("Delete");
    window.expect_texts(NOTICE, &["Slide deleted"]);
    write_after("# A", "[](#1)");
    undo("Undone: slide deleted");
    project.expect_deck(&format!("# A\n\n[](#1)\n\n{whole}\n\n---\n\n# C\n"));

    window.press("End");
    window.press("Shift+ArrowLeft");
    window.expect_texts(NOTICE, &["Slide moved"]);
    write_after("# C", "[](#2)");
    undo("Undone: slide moved");
    let deck = format!("# A\n\n[](#1)\n\n{whole}\n\n---\n\n# C\n\n[](#2)\n");
    project.expect_deck(&deck);

    window.press("Home");
    window.press("n");
    window.expect_texts(NOTICE, &["Slide added"]);
    write_after("[](#1)", "[](#3)");
    undo("Undone: slide added");
    project.expect_deck(&deck.replace("[](#1)", "[](#1)\n\n[](#3)"));
}

#[test]
fn guests_and_the_room_get_none_of_it() {
    let project = Project::with_deck(DECK);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let expect_nothing = |window: &Window| {
        for key in ["c", "Shift+V", "e", "m", "Control+z", "o", "Delete", "n"] {
            window.press(key);
        }
        window.expect_count(".sw-cell", 3);
        window.expect_count(&format!("{PANELS}, .sw-count:not(:empty)"), 0);
        assert!(!window.html().contains("SECRET"), "private text is in the viewer");
        window.press("Escape");
    };
    let guest = browser.open_as_guest(&server.url);
    expect_nothing(&guest);
    assert_eq!(guest.ask("fetched", &["review"]), json!(false));
    guest.close();

    let window = browser.open(&format!("{}#2", server.url));
    window.open_comments();
    window.expect_texts(OPEN_TEXTS, &["SECRET <b>doubt</b>"]);
    window.type_text("half");
    window.click(".sw-review .sw-dialog-title");
    window.press("1");
    open_editor(&window);
    window.type_text(" typed");
    let presenter = browser.open(&format!("{}presenter", server.url));
    window.expect_count(PANELS, 0);
    expect_nothing(&window);
    presenter.close();

    window.expect("state", &["presenting"], json!(false));
    open_editor(&window);
    expect_source(&window, "Second line typed");
    window.press("Escape");
    window.expect_count(".sw-editor", 0);
    window.press("2");
    window.open_comments();
    window.expect("property", &[".sw-composer textarea", "value"], json!("half"));
    window.click(".sw-review .sw-dialog-title");
    window.press("f");
    window.expect("state", &["fullscreen"], json!(true));
    expect_nothing(&window);
    assert_eq!(project.read("talk.slides"), DECK);
}
