//! From a save to the screen.

use std::fs;

use serde_json::json;

use crate::support::Project;
use crate::support::browser::{Browser, TITLE};
use crate::support::files::blank_svg;

const DECK: &str = "\
# First

---

## Second

- one
<!-- pause -->
- two

---variant: bold

## Bold second

- uno
<!-- pause -->
- dos
<!-- pause -->
- tres

---

## Third

before
<!-- pause -->
after
";
const SLIDE: &str = ".sw-stage .slide";
const PANEL_TITLE: &str = ".sw-problems h2";

fn edit(project: &Project, from: &str, to: &str) {
    let text = project.read("talk.slides");
    assert!(text.contains(from), "the deck has no {from:?}");
    // As many editors save: write another file, then rename it over the deck.
    project.write("talk.tmp", text.replacen(from, to, 1));
    fs::rename(project.path("talk.tmp"), project.path("talk.slides")).unwrap();
}

fn picture(width: u32) -> String {
    blank_svg(width, 10)
}

#[test]
fn the_preview_follows_the_edit_without_a_reload() {
    let project = Project::with_deck(DECK);
    let server = project.serve(&[]);
    let browser = Browser::launch();
    let viewer = browser.open(&format!("{}#2", server.url));
    viewer.ask("mark", &["body"]);

    project.write("talk.slides", DECK.replace("- one", "- in place"));
    viewer.expect_texts(".slide li", &["in place"]);
    for (from, to) in [("in place", "renamed"), ("renamed", "renamed again")] {
        edit(&project, from, to);
        viewer.expect_texts(".slide li", &[to]);
    }
    viewer.expect_slide("Second", "#2");

    edit(&project, "after", "later");
    viewer.expect_slide("Third", "#3.2");
    edit(&project, "tres", "drei");
    viewer.expect_slide("Bold second", "#2.3");

    viewer.press("End");
    edit(&project, "---\n\n## Third\n\nbefore\n<!-- pause -->\nlater\n", "");
    viewer.expect_slide("Bold second", "#2");
    assert_eq!(viewer.ask("isMarked", &["body"]), true, "the page reloaded");
}

#[test]
fn a_talk_stays_put_and_keeps_its_slide_step_and_variant() {
    let project = Project::with_deck(DECK);
    let server = project.serve(&[]);
    let browser = Browser::launch();
    let viewer = browser.open(&format!("{}#2.2", server.url));
    viewer.press("v");
    viewer.press("f");
    viewer.expect("state", &["presenting"], json!(true));
    viewer.expect_slide("Bold second", "#2.2");
    viewer.ask("mark", &[SLIDE]);

    edit(&project, "# First", "# Inserted\n\n---\n\n# First");
    viewer.expect_slide("Bold second", "#3.2");
    assert_eq!(viewer.ask("isMarked", &[SLIDE]), true, "an untouched slide was made again");

    edit(&project, "## Second", "## Retitled");
    edit(&project, "## Bold second", "## Bolder");
    viewer.expect_slide("Bolder", "#3.2");

    // An error does not show in full screen, but waits for its end.
    edit(&project, "# First", "# Another\n\n```\nnever closed\n\n---\n\n# First");
    viewer.expect_slide("Bolder", "#4.2");
    viewer.expect_count(".sw-problems", 0);
    viewer.press("f");
    viewer.expect_texts(PANEL_TITLE, &["1 error"]);
}

#[test]
fn images_and_themes_are_followed_even_before_they_exist() {
    let project = Project::with_deck(
        "---\ntheme: brand.css\n---\n\n## Picture\n\n![A chart](art/chart.svg)\n",
    );
    let theme = |colour| {
        format!("@import \"builtin:light\";\n.slide .slide-title {{ color: {colour}; }}\n")
    };
    let server = project.serve(&[]);
    let browser = Browser::launch();
    let viewer = browser.open(&server.url);
    viewer.ask("mark", &["body"]);
    viewer.expect_count(".sw-problem", 2);

    project.write("art/chart.svg", picture(30));
    viewer.expect("property", &[".slide img", "naturalWidth"], json!(30));
    viewer.ask("mark", &[".slide img"]);
    project.write("art/chart.svg", picture(400));
    viewer.expect("property", &[".slide img", "naturalWidth"], json!(400));
    edit(&project, "Picture", "Chart");
    viewer.expect_texts(TITLE, &["Chart"]);
    assert_eq!(
        viewer.ask("isMarked", &[".slide img"]),
        true,
        "a new element would flash while it loads"
    );

    for colour in ["rgb(1, 2, 3)", "rgb(40, 50, 60)"] {
        project.write("brand.css", theme(colour));
        viewer.expect("style", &[TITLE, "color"], json!(colour));
    }
    viewer.expect_count(".sw-problems", 0);

    viewer.resize(800, 600);
    edit(&project, "theme:", "aspect: 4:3\ntheme:");
    viewer.expect("box", &[SLIDE], json!([0, 0, 800, 600]));
    assert_eq!(viewer.ask("isMarked", &["body"]), true, "the page reloaded");
}

#[test]
fn problems_show_in_a_panel_and_leave_the_deck_up() {
    let project = Project::with_deck(DECK);
    let server = project.serve(&[]);
    let browser = Browser::launch();
    let viewer = browser.open(&server.url);

    edit(&project, "# First", "# First\n\n```\nnever closed");
    viewer.expect_texts(".sw-problem-where", &["talk.slides:3:1 · slide 1"]);
    viewer.click(".sw-problems button");
    viewer.expect_count(".sw-problems", 0);
    edit(&project, "# First", "# Moved down\n");
    viewer.expect_texts(TITLE, &["Moved down"]);
    viewer.expect_count(".sw-problems", 0);

    for lose in [fs::remove_file, |path| fs::write(path, "")] {
        project.write("talk.slides", DECK);
        viewer.expect_slide("First", "#1");
        viewer.expect_count(".sw-problems", 0);
        viewer.ask("mark", &[SLIDE]);
        lose(project.path("talk.slides")).unwrap();
        viewer.expect_texts(PANEL_TITLE, &["1 error"]);
        assert_eq!(viewer.ask("isMarked", &[SLIDE]), true, "the last good deck did not stay up");
        viewer.press("Escape");
        viewer.expect_count(".sw-problems", 0);
    }
}

#[test]
fn windows_rejoin_a_restarted_server() {
    let project = Project::with_deck(DECK);
    let server = project.serve(&[]);
    let (url, port) = (server.url.clone(), server.port.to_string());
    let browser = Browser::launch();
    let viewer = browser.open(&format!("{url}#2",));
    let presenter = browser.open(&format!("{url}presenter"));
    viewer.press("v");
    presenter.expect_texts(".sw-now .slide-title", &["Bold second"]);
    viewer.ask("mark", &["body"]);

    drop(server);
    presenter.expect_count(".sw-offline", 1);
    viewer.expect_count(".sw-offline", 0);
    viewer.press("ArrowRight");
    viewer.expect_slide("Bold second", "#2.2");

    project.write("talk.slides", format!("# Inserted\n\n---\n\n{}", DECK.replace("dos", "zwei")));
    let _server = project.serve(&["--port", &port]);
    viewer.expect_slide("Bold second", "#3.2");
    presenter.expect_texts(".sw-now li", &["uno", "zwei"]);
    presenter.expect_count(".sw-offline", 0);

    // The new server has been told of the talk, and that it is being presented.
    browser.open(&url).expect_slide("Bold second", "#3.2");
    edit(&project, "# First", "# Another\n\n---\n\n# First");
    viewer.expect_slide("Bold second", "#4.2");
    assert_eq!(viewer.ask("isMarked", &["body"]), true, "the page reloaded");
}
