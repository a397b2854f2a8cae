//! A talk that loses its server.

use serde_json::json;

use crate::support::browser::{Browser, TITLE};
use crate::support::files::blank_svg;
use crate::support::{Project, wait_until};

const DECK: &str = "# One\n---\n## Two\nA\n<!-- pause -->\nB\n---\n## Three\n---\n## \
                    Far\n\n![Wide](wide.svg)\n\n*Привет* `code`\n<!-- note: Last words \
                    ![Small](small.svg) -->";
const NOW: &str = ".sw-now .slide-title";
const FONTS: &str =
    "probe.fonts = (status) => [...document.fonts].filter((face) => face.status === status).length";

#[test]
fn the_windows_hold_the_deck_move_together_and_rejoin() {
    let project = Project::with_deck(DECK);
    for (name, width) in [("wide.svg", 400), ("small.svg", 30)] {
        project.write(name, blank_svg(width, 10));
    }
    let server = project.serve(&["--allow-host", "talk.test"]);
    let (url, port) = (server.url.clone(), server.port.to_string());
    let browser = Browser::launch();
    let (stage, presenter) = (browser.open(&url), browser.open(&format!("{url}presenter")));
    let guest = browser.open(&format!("http://talk.test:{port}/"));
    for window in [&stage, &presenter] {
        window.expect_count("html[data-held]", 1);
    }

    drop(server);
    presenter.expect_count(".sw-offline", 1);
    presenter.press("ArrowRight");
    stage.expect_slide("Two", "#2");
    stage.press("End");
    presenter.expect_texts(NOW, &["Far"]);
    stage.expect("property", &[".slide img", "naturalWidth"], json!(400));
    presenter.expect("property", &[".sw-note img", "naturalWidth"], json!(30));

    let themes = stage.ask("state", &["meta"])["themes"].as_array().unwrap().clone();
    stage.extend_probe(FONTS);
    for theme in themes.iter().cycle().skip(1).take(themes.len()) {
        presenter.press("t");
        stage.expect("attribute", &["link#sw-theme", "href"], theme["href"].clone());
        stage.expect_texts(TITLE, &["Far"]);
        stage.expect("fonts", &["loading"], json!(0));
        assert_eq!(stage.ask("fonts", &["error"]), 0, "{theme}");
    }
    presenter.press("2");
    presenter.press("ArrowRight");
    stage.expect_slide("Two", "#2.2");
    stage.press("d");
    stage.drag((300.0, 300.0), (500.0, 400.0));
    presenter.expect_count(".sw-pen[d^=M]", 1);
    stage.expect_count(".sw-notice", 0);
    guest.expect_slide("One", "#1");

    // `serve` opens a window of its own, which must join the talk and not start it again.
    let timer = presenter.ask("state", &["talk"])["timer"].clone();
    let _server = project.serve(&["--allow-host", "talk.test", "--port", &port]);
    let fresh = browser.open(&url);
    for window in [&fresh, &guest, &stage] {
        window.await_connection();
        window.expect_slide("Two", "#2.2");
        window.expect_count(".sw-pen[d^=M]", 1);
    }
    assert!(timer["since"].is_number() && fresh.ask("state", &["talk"])["timer"] == timer);
}

#[test]
fn a_guest_in_the_same_browser_and_another_deck_stay_out_of_it() {
    let project = Project::with_deck("# One\n---\n# Two\n---\n# Three");
    let (server, other_server) = (project.serve(&[]), project.serve(&[]));
    let browser = Browser::launch();
    let (stage, second) = (browser.open(&server.url), browser.open(&server.url));
    let (guest, other) = (browser.open_as_guest(&server.url), browser.open(&other_server.url));
    assert_eq!(guest.ask("state", &["room"]), json!(null));
    assert_ne!(stage.ask("state", &["room"]), other.ask("state", &["room"]));
    drop((server, other_server));
    wait_until("the guest is cut off", || guest.ask("state", &["connection"]) == "lost");

    for window in [&guest, &other] {
        window.press("End");
        window.expect_slide("Three", "#3");
    }
    stage.press("ArrowRight");
    second.expect_slide("Two", "#2");
    for window in [&guest, &other] {
        window.expect_slide("Three", "#3");
    }
}

#[test]
fn the_windows_of_an_exported_file_find_each_other_with_no_channel_and_after_a_reload() {
    let project = Project::with_deck("# One\n<!-- note: Hello -->\n---\n# Two\n---\n# Three");
    assert_eq!(project.run(&["export", "talk.slides", "-o", "talk.html", "--notes"]).code, 0);
    let url = project.url("talk.html");
    let browser = Browser::launch();
    let stage = browser.open(&url);
    stage.extend_every_page("delete globalThis.BroadcastChannel");
    stage.reload();
    stage.press("p");
    let presenter = browser.opened(&format!("{url}?presenter"));
    stage.expect_count(".sw-watched", 1);
    presenter.expect_texts(NOW, &["One"]);
    presenter.press("ArrowRight");
    stage.expect_slide("Two", "#2");

    stage.reload();
    stage.expect_count(".sw-watched", 1);
    stage.press("End");
    presenter.expect_texts(NOW, &["Three"]);
    presenter.extend_every_page(include_str!("../support/probe.js"));
    presenter.reload();
    presenter.expect("attribute", &[".sw-elapsed", "data-state"], json!("running"));
    presenter.close();
    stage.expect_count(".sw-watched", 0);
}
