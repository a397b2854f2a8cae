//! What the page adds to a slide: stepped code, video, embedded pages and the logo.

use serde_json::json;

use crate::support::Project;
use crate::support::browser::{Browser, TITLE, Window};
use crate::support::http::static_host;

const VIDEO: &str = ".sw-stage video";

/// A project with `clip.webm`, a green video that the browser records.
pub fn with_clip(browser: &Browser, deck: &str) -> Project {
    let project = Project::with_deck(deck);
    let server = project.serve(&[]);
    let window = browser.open(&server.url);
    project.write(
        "clip.webm",
        serde_json::from_value::<Vec<u8>>(window.ask("recordVideo", &[])).unwrap(),
    );
    window.close();
    project
}

#[track_caller]
fn expect_paused(window: &Window, paused: bool) {
    window.expect("property", &[VIDEO, "paused"], json!(paused));
}

#[test]
fn code_steps_through_its_marks_and_holds_the_last() {
    let deck = "## Code\n\n<!-- pause -->\n\n```text {1|2-3|1,3}\na\nb\nc\n```\n\n<!-- pause \
                -->\n\nDone\n";
    let project = Project::with_deck(deck);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    window.expect_count("pre.pending .marked", 1);
    for marked in [&["a"][..], &["b", "c"], &["a", "c"], &["a", "c"]] {
        window.press("ArrowRight");
        window.expect_texts(".marked", marked);
    }
    window.expect_texts(".slide p", &["Done"]);
    window.press("ArrowLeft");
    window.press("ArrowLeft");
    window.expect_texts(".marked", &["b", "c"]);
}

#[test]
fn a_video_plays_from_its_step_until_it_is_left_and_outlasts_saves() {
    let deck =
        |title| format!("## {title}\n\n<!-- pause -->\n\n![Demo](clip.webm)\n\n---\n\n## Next\n");
    let browser = Browser::launch();
    let project = with_clip(&browser, &deck("Film"));
    let server = project.serve(&[]);
    let window = browser.open(&server.url);
    window.expect("property", &[VIDEO, "videoWidth"], json!(320));
    expect_paused(&window, true);
    window.press("ArrowRight");
    expect_paused(&window, false);
    window.expect("property", &[VIDEO, "muted"], json!(false));

    window.ask("mark", &[VIDEO]);
    project.write("talk.slides", deck("Saved"));
    window.expect_texts(TITLE, &["Saved"]);
    window.expect("isMarked", &[VIDEO], json!(true));
    window.expect("playing", &[], json!({"starts": 1, "now": 1}));

    window.press("b");
    expect_paused(&window, true);
    window.press("b");
    expect_paused(&window, false);

    window.expect_count("video[controls]", 0);
    window.move_pointer(100.0, 100.0);
    window.move_pointer(120.0, 120.0);
    window.expect("hadControls", &[], json!(true));
    window.click(VIDEO);
    window.press(" ");
    window.expect_texts(TITLE, &["Next"]);
    window.expect("playing", &[], json!({"starts": 2, "now": 0}));
}

#[test]
fn a_video_plays_muted_where_sound_is_refused() {
    let browser = Browser::launch();
    let project = with_clip(&browser, "## Film\n\n![Demo](clip.webm)\n");
    let server = project.serve(&[]);
    let window = browser.open(&server.url);
    expect_paused(&window, false);
    window.expect("property", &[VIDEO, "muted"], json!(true));
}

#[test]
fn a_video_is_a_still_off_stage_and_in_print_and_a_broken_one_is_named() {
    let browser = Browser::launch();
    let project = with_clip(
        &browser,
        "## Film\n\n![Demo](clip.webm)\n\n---\n\n## Broken\n\n![The launch](bad.mp4)\n",
    );
    project.write("bad.mp4", "no video");
    let server = project.serve(&[]);
    let presenter = browser.open(&format!("{}presenter", server.url));
    presenter.expect_count(".sw-now video[poster]:not([src])", 1);
    presenter.expect_texts(".sw-next .unplayable", &["Video: The launch"]);
    presenter.press("o");
    presenter.expect_count(".sw-cell video[poster]:not([src])", 1);
    presenter.expect("playing", &[], json!({"starts": 0, "now": 0}));
    browser.open(&format!("{}#2", server.url)).expect_texts(".unplayable", &["Video: The launch"]);

    let pdf = project.export(&[]);
    let green = pdf
        .picture(1)
        .pixels()
        .filter(|pixel| pixel[1] > 200 && pixel[0] < 60 && pixel[2] < 60)
        .count();
    assert!(green > 300 * 170, "{green} green pixels");
    assert_eq!(pdf.pages()[1], "Broken Video: The launch");
}

#[test]
fn an_embedded_page_is_sandboxed_live_only_and_gets_the_keys_only_by_a_click() {
    let (site, _) = static_host(include_str!("../support/grabby.html").into());
    let project =
        Project::with_deck(format!("## Site\n\n:::embed {site}\n:::\n\n<!-- pause -->\n\nMore\n"));
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    window.expect("messages", &[], json!(["origin null"]));
    window.expect("focused", &[], json!("BODY"));
    window.press("ArrowRight");
    window.expect_slide("Site", "#1.2");

    window.click(".sw-shield");
    window.expect("focused", &[], json!("IFRAME"));
    window.move_pointer(5.0, 5.0);
    window.expect("focused", &[], json!("BODY"));
    window.press("o");
    window.expect_count(".sw-cell .block-embed a", 1);
    window.expect_count("iframe", 1);
    window.press("Escape");
    window.press("b");
    window.expect_count("iframe", 0);
    assert_eq!(project.export(&[]).links(1), [site]);

    // The rule alone is asked; nothing is fetched.
    for host in
        ["localhost", "LOCALHOST.", "a.localhost", "127.0.0.1", "127.1", "2130706433", "[::1]"]
    {
        assert_eq!(
            window.ask("sandboxFor", &[&format!("https://{host}/")]),
            "allow-scripts allow-forms",
            "{host}"
        );
    }
    assert_eq!(window.ask("sandboxFor", &[&server.url]), "allow-scripts allow-forms");
    assert_eq!(
        window.ask("sandboxFor", &["https://site.example/"]),
        "allow-scripts allow-forms allow-same-origin"
    );
}

#[test]
fn the_logo_is_on_every_slide_with_chrome() {
    let slides = "## One\n\nText\n\n---\n\n<!-- slide: no-chrome -->\n\n## Two\n\nText\n";
    let project = Project::with_deck(slides);
    let logo = r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><path d="M0 0h40v40H0z" fill="red"/></svg>"#;
    project.write("logo.svg", logo);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    window.expect_count(".slide-logo", 0);
    project.write("talk.slides", format!("---\nlogo: logo.svg\n---\n\n{slides}"));
    window.expect("property", &[".slide > img.slide-logo[alt='']", "naturalWidth"], json!(40));
    window.press("End");
    window.expect_texts(TITLE, &["Two"]);
    window.expect_count(".slide-logo", 0);
    let pdf = project.export(&[]);
    assert_eq!(
        [1, 2].map(|page| pdf.picture(page).pixels().any(|pixel| pixel.0 == [255, 0, 0])),
        [true, false]
    );
}
