//! The change from one slide to the next on the stage.

use serde_json::json;

use crate::support::browser::{Browser, Window};
use crate::support::files::blank_svg;
use crate::support::{Project, wait_until};

const HOLD: &str = include_str!("../support/transitions.js");
const OLD: &str = ".sw-stage .sw-leaving";
const NEW: &str = ".sw-stage .slide:not(.sw-leaving)";

const KINDS: &str = "---\ntransition: Slide\n---\n# One\n---\n# Two\nA\n<!-- pause \
                     -->\nB\n---\n<!-- slide: transition=fade -->\n# Three\n---\n<!-- slide: \
                     transition=zoom -->\n# Four\n---\n<!-- slide: transition=none -->\n# Five";

const MORPH: &str = "---\ntransition: morph\n---\n## Plan\n\n:::grid 2\n::col\n### Retry\n\n\
    ```js\nsend(order);\nlog('old');\n```\n::col\n![](dot.svg)\n:::\n---\n## Retry\n\n![](dot.svg)\n\n\
    ```js\nwait();\nfor (;;) {\n    send(order);\n}\n```\n\n";

fn open<'a>(browser: &'a Browser, url: &str) -> Window<'a> {
    let window = browser.open(url);
    window.extend_probe(HOLD);
    window
}

/// Presses a key, and expects the slide with this title to be there as soon as the key has been
/// handled.
#[track_caller]
fn go(window: &Window, key: &str, title: &str) {
    window.press(key);
    assert_eq!(window.ask("property", &[&format!("{NEW} .slide-title"), "textContent"]), title);
    window.ask("nextFrame", &[]);
}

fn style_at(window: &Window, share: &str, selector: &str, name: &str) -> String {
    window.ask("seek", &[share]);
    window.ask("style", &[selector, name]).as_str().unwrap().to_owned()
}

#[track_caller]
fn assert_at_rest(window: &Window) {
    assert_eq!(
        [window.ask("count", &[".sw-stage .slide"]), window.ask("moving", &[])],
        [json!(1), json!(false)]
    );
}

#[test]
fn a_wrong_name_gets_the_nearest_one() {
    let project =
        Project::with_deck("---\ntransition: fdae\n---\n<!-- slide: transition=morf -->\n# A");
    assert_eq!(project.problems(), ["bad-value:2", "bad-value:4"]);
    let found = &project.context()["diagnostics"];
    for (index, name) in ["`fade`", "`morph`"].into_iter().enumerate() {
        assert!(found[index]["hint"].as_str().unwrap().contains(name), "{found}");
    }
}

#[test]
fn a_slide_arrives_as_it_says_and_goes_back_the_same_way() {
    let project = Project::with_deck(KINDS);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = open(&browser, &server.url);
    let ends = |selector, name| ["0", "1"].map(|share| style_at(&window, share, selector, name));
    let starts = |name| [OLD, NEW].map(|selector| style_at(&window, "0", selector, name));

    go(&window, "ArrowRight", "Two");
    assert_eq!(starts("translate"), ["0%", "100%"]);
    assert_eq!(window.ask("property", &[OLD, "inert"]), true);
    go(&window, "ArrowLeft", "One");
    assert_eq!(starts("translate"), ["0%", "-100%"]);
    assert_eq!(window.ask("count", &[".sw-stage .slide"]), 2);
    go(&window, "ArrowRight", "Two");
    go(&window, "ArrowRight", "Two");
    assert_at_rest(&window);

    go(&window, "ArrowRight", "Three");
    assert_eq!(ends(OLD, "opacity"), ["1", "0"]);
    go(&window, "ArrowRight", "Four");
    assert_eq!(ends(NEW, "scale"), ["0.8", "1"]);
    go(&window, "ArrowRight", "Five");
    assert_at_rest(&window);
    go(&window, "ArrowLeft", "Four");
    assert_at_rest(&window);
    go(&window, "ArrowLeft", "Three");
    assert_eq!(ends(OLD, "scale"), ["1", "0.8"]);

    window.ask("seek", &["0.5"]);
    window.ask("playOn", &[]);
    window.expect_count(OLD, 0);
    assert_at_rest(&window);
}

#[test]
fn morph_carries_headings_pictures_and_lines_of_code() {
    // The second slide is so full that its body shrinks, and the window scales both.
    let project = Project::with_deck(MORPH.to_owned() + &"Words\n\n".repeat(4));
    project.write("dot.svg", blank_svg(400, 200));
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = open(&browser, &server.url);
    window.resize(900, 700);
    window.expect("fitsStage", &[], json!(true));
    window.expect_count(".sw-waiting", 0);
    go(&window, "ArrowRight", "Retry");
    window.expect("fontsLoaded", &[], json!(true));
    window.expect("property", &[&format!("{NEW} img"), "naturalWidth"], json!(400));
    window.ask("nextFrame", &[]);
    window.expect_count(&format!("{NEW}[data-fit]"), 1);

    let place = |slide: &str, selector: &str| -> [f64; 4] {
        serde_json::from_value(window.ask("place", &[&format!("{slide} {selector}")])).unwrap()
    };
    let middle = |[x, y, width, height]: [f64; 4]| [x + width / 2.0, y + height / 2.0];
    let distance = |[a, b]: [[f64; 2]; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
    let call = |line| format!(".line:nth-child({line}) .tok-function");
    for (old, new) in [("h3", "h2"), ("img", "img"), ("pre", "pre"), (&call(1), &call(3))] {
        let path = ["0", "0.3", "1"].map(|share| {
            window.ask("seek", &[share]);
            let copies = [middle(place(OLD, old)), middle(place(NEW, new))];
            assert!(distance(copies) < 2.0, "{new} at {share}: {copies:?}");
            copies[1]
        });
        assert!(
            distance([path[0], path[1]]) > 10.0 && distance([path[1], path[2]]) > 10.0,
            "{new}: {path:?}"
        );
    }
    assert_eq!(style_at(&window, "0", &format!("{NEW} .line"), "opacity"), "0");
    assert_eq!(style_at(&window, "0.5", &format!("{OLD} .line:last-child"), "opacity"), "0");

    // It ends on the layout that the slide has with no transition.
    window.ask("seek", &["1"]);
    let look = || {
        ["h2", "img", "pre", "p:last-child"].map(|selector| place(NEW, selector).map(f64::round))
    };
    let last_frame = look();
    window.expect("hash", &[], json!("#2"));
    window.reload();
    window.extend_probe(HOLD);
    wait_until("the slide looks as in the last frame", || look() == last_frame);
}

#[test]
fn only_a_move_on_the_stage_plays_one() {
    let project = Project::with_deck(KINDS);
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = open(&browser, &server.url);
    project.write("talk.slides", KINDS.replace("Three", "Saved"));
    window.expect_slide("Saved", "#3");
    window.extend_every_page(HOLD);
    assert_eq!(window.ask("begun", &[]), 0);
    window.reload();
    window.expect_slide("Saved", "#3");
    window.press("t");
    window.press("b");
    go(&window, "ArrowRight", "Four");
    assert_eq!(window.ask("begun", &[]), 0);

    let presenter = open(&browser, &format!("{}presenter", server.url));
    presenter.press("ArrowLeft");
    window.expect_count(OLD, 1);
    assert_eq!(presenter.ask("begun", &[]), 0);
    presenter.press("t");
    window.expect_count(OLD, 0);

    window.reduce_motion();
    go(&window, "ArrowRight", "Four");
    assert_at_rest(&window);
}

#[test]
fn a_video_stops_at_once_and_leaves_as_its_last_frame() {
    let project = Project::with_deck("# Empty");
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = open(&browser, &server.url);
    project.write(
        "clip.webm",
        serde_json::from_value::<Vec<u8>>(window.ask("recordVideo", &[])).unwrap(),
    );
    project.write(
        "talk.slides",
        "---\ntransition: fade\n---\n## Film\n\n![](clip.webm)\n---\n## After",
    );
    window.expect("playing", &[], json!({"starts": 1, "now": 1}));
    window.expect("property", &["video", "readyState"], json!(4));
    window.expect_count(".sw-waiting", 0);
    let place = window.ask("box", &["video"]);
    go(&window, "ArrowRight", "After");
    assert_eq!(
        [window.ask("box", &[&format!("{OLD} canvas")]), window.ask("playing", &[])["now"].clone()],
        [place, json!(0)]
    );
}

#[test]
fn exports_are_the_same_with_and_without() {
    let pictures = ["none", "zoom"].map(|name| {
        let pdf = Project::with_deck(format!("---\ntransition: {name}\n---\n# One\n---\n# Two"))
            .export(&[]);
        (pdf.pages(), pdf.picture(2))
    });
    assert!(pictures[0] == pictures[1]);
}
