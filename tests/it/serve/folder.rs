//! `serve` with no argument, or a folder.

use serde_json::json;

use crate::support::Project;
use crate::support::browser::Browser;
use crate::support::http::Dom;

#[test]
fn the_only_deck_of_a_folder_is_opened() {
    let project = Project::empty();
    project.write("talks/talk.slides", "# Only\n");
    project.write("talks/README.md", "# No deck\n");
    project.write("talks/parts/part.slides", "# A part\n");
    for args in [&["talks"][..], &[]] {
        assert_eq!(project.serve_folder(args).public_deck()["meta"]["title"], "Only");
    }
}

#[test]
fn only_listed_decks_are_served_and_only_plain_names_are_made() {
    let project = Project::with_deck("# Outside\n");
    for name in ["a.slides", "b.md", ".c.slides", "in/d.slides", "in/deeper/e.slides"] {
        project.write(&format!("talks/{name}"), "\u{feff}\n---\ntitle: Inside\n---\n");
    }
    project.write("talks/README.md", "# No deck\n");
    let mut server = project.serve_folder(&["talks", "--allow-host", "https://ide.example/p/"]);
    let (_, listing) = server.post("decks", &json!({}));
    let names = Vec::from_iter(listing["decks"].as_array().unwrap().iter().map(|it| &it["name"]));
    assert_eq!(names, ["a.slides", "b.md", "in/d.slides"]);
    for name in ["../talk.slides", "..%2Ftalk.slides", "README.md", ".c.slides", "gone.slides"] {
        assert_eq!(server.get(&format!("decks/{name}/"), &[]).status, 404, "{name}");
    }
    assert!(server.get("decks/in/d.slides", &[]).head.contains("location: ./d.slides/"));
    for name in ["../up", "in/new", ".hidden", "", "con", "a"] {
        assert_eq!(server.post("new", &json!({"name": name})).0, 422, "{name}");
    }

    // Behind a proxy that keeps its prefix, the speaker's token opens every deck.
    let link = server.printed("Speaker:");
    let cookie = format!("slidewright-{}={}", server.port, link.split_once("token=").unwrap().1);
    let proxied = [("Host", "ide.example"), ("Cookie", &cookie)];
    let page = server.get("p/decks/in/d.slides/presenter", &proxied);
    assert_eq!(Dom::new(&page.body).texts("title"), ["Presenter · Inside"]);
    assert_eq!(server.get("p/decks/in/d.slides/", &proxied[..1]).status, 403);

    let run = project.run(&["serve", "talks", "--remote", "--no-open"]);
    assert_eq!(run.code, 1);
    assert!(run.stderr.contains("slidewright serve talks/a.slides --remote"), "{}", run.stderr);
}

#[test]
fn an_empty_folder_offers_a_new_deck_and_a_full_one_shows_each_live() {
    let project = Project::empty();
    let (server, browser) = (project.serve_folder(&[]), Browser::launch());
    let window = browser.open_page(&server.url);
    window.expect_count(".sw-no-decks .sw-new-name:focus", 1);
    window.type_text("q3 plan");
    window.press("Enter");
    window.expect("path", &[], json!("/decks/q3%20plan.slides/"));
    window.await_connection();
    window.expect_slide("Q3 plan", "#1");

    window.ask("visit", &[&server.url]);
    window.expect("framedTitles", &[], json!(["Q3 plan"]));
    project.write("a #1.slides", "<!-- slide: hidden -->\n# Hidden\n---\n# Alpha\n");
    project.write("broken.slides", b"PK\x03\x04\0\0\0\0");
    window.expect("framedTitles", &[], json!(["Alpha", null, "Q3 plan"]));
    window.expect_texts(".sw-deck-file", &["a #1.slides", "broken.slides", "q3 plan.slides"]);
    window.expect_count(".sw-deck-failure:not(:empty)", 1);
    project.write("a #1.slides", "# Saved\n");
    project.write("broken.slides", "# Mended\n");
    std::fs::remove_file(project.path("q3 plan.slides")).unwrap();
    window.expect("framedTitles", &[], json!(["Saved", "Mended"]));
    window.expect_texts(".sw-deck-title", &["Saved", "Mended"]);

    for key in ["Tab", "Tab", "Tab", "Tab", "Enter"] {
        window.press(key);
    }
    window.expect("path", &[], json!("/decks/broken.slides/"));
    window.await_connection();
    window.press("e");
    window.expect_texts(".sw-preview .slide-title", &["Mended"]);
    window.type_text(" here");
    window.press("Control+Enter");
    window.expect_slide("Mended here", "#1");
    assert_eq!(project.read("broken.slides"), "# Mended here\n");
}
