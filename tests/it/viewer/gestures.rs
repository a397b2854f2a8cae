//! Moving by a click, the wheel and a number of two digits.

use serde_json::json;

use crate::support::browser::{Browser, TITLE};
use crate::support::{Project, wait_until};

const EMPTY_SPOT: (f64, f64) = (700.0, 500.0);
/// Notes each slide that comes on stage, and presses keys with no time between them.
const WATCH: &str = "{
    const seen = [];
    const title = () => document.querySelector('.sw-stage .slide-title').textContent;
    new MutationObserver(() => seen.at(-1) === title() || seen.push(title()))
        .observe(document.querySelector('.sw-canvas'), { childList: true });
    probe.seen = () => seen.splice(0);
    probe.pressAtOnce = async (...keys) => {
        for (const key of keys) {
            document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
            await null;
        }
    };
}";

fn deck() -> Project {
    let slides = (1..=12).map(|number| format!("## Slide{number}\n\n[Last](#12)\n"));
    Project::with_deck(slides.collect::<Vec<_>>().join("\n---\n\n"))
}

#[test]
fn a_click_and_the_wheel_step_and_leave_selection_links_and_the_pen_alone() {
    let project = deck();
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);
    let [x, y, _, height] = window.bounds(TITLE);
    let word = (x + 30.0, y + height / 2.0);
    let place = || window.ask("texts", &[TITLE]);

    window.drag((x + 1.0, word.1), (x + 400.0, word.1));
    window.expect("selection", &[], json!("Slide1"));
    window.click_at(EMPTY_SPOT, 1);
    window.expect("selection", &[], json!(""));
    window.click_at(word, 2);
    window.expect("selection", &[], json!("Slide1"));
    window.click_at(EMPTY_SPOT, 1);
    window.press("d");
    window.click_at(EMPTY_SPOT, 1);
    window.expect_count(".sw-pen[d^=M]", 1);
    window.press("d");
    assert_eq!(place(), json!(["Slide1"]));

    window.click_at(EMPTY_SPOT, 1);
    window.expect_slide("Slide2", "#2");
    let [x, y, _, height] = window.bounds(TITLE);
    window.click_at((x + 30.0, y + height / 2.0), 1);
    window.expect_slide("Slide3", "#3");
    window.scroll_at(EMPTY_SPOT, 900.0);
    window.expect_slide("Slide4", "#4");
    window.press("Home");
    window.click(".slide a");
    window.expect_slide("Slide12", "#12");
    window.press("ArrowLeft");
    window.expect_slide("Slide11", "#11");
    // It may be too soon after the last turn to count as a new one.
    wait_until("the wheel goes back", || {
        window.scroll_at(EMPTY_SPOT, -100.0);
        (0..20).any(|_| window.ask("hash", &[]) != "#11")
    });
    assert_ne!(place(), json!(["Slide12"]));
}

#[test]
fn a_number_of_two_digits_shows_no_slide_on_the_way() {
    let project = deck();
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&format!("{}#5", server.url));
    window.extend_probe(WATCH);
    for (keys, slides) in [
        (&["1", "0"][..], &["Slide10"][..]),
        (&["1", "1", "Enter"], &["Slide11"]),
        (&["1", "ArrowRight"], &["Slide2"]),
        (&["0", "7"], &["Slide7"]),
        (&["1", "9"], &[]),
    ] {
        window.ask("pressAtOnce", keys);
        assert_eq!(window.ask("seen", &[]), json!(slides), "{keys:?}");
    }
    window.expect_texts(".sw-notice > span", &["There is no slide 19"]);
    window.press("1");
    window.expect_slide("Slide1", "#1");
}
