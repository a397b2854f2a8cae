//! Pictures that are pasted or dropped in the browser.

use serde_json::json;

use crate::support::Project;
use crate::support::browser::Browser;
use crate::support::files::encoded;

const SVG: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>"#;
const NOTICE: &str = ".sw-notice > span";
const MIDDLE: (f64, f64) = (300.0, 300.0);

fn png() -> Vec<u8> {
    encoded(&image::RgbImage::new(40, 10), image::ImageFormat::Png)
}

#[test]
fn a_picture_is_saved_under_a_free_name_and_written_into_its_slide() {
    let deck = "## Our results\n\n<!-- note: Mine -->\n\n---\n\n<!-- include: part/b.slides -->\n";
    let project = Project::with_deck(deck);
    project.write("part/b.slides", "## Team\n\n![The team]()\n");
    project.write("our-results.png", "someone else's");
    let elsewhere = Project::empty();
    elsewhere.write("Site map (new).svg", SVG);
    elsewhere.write("notes.png", "only words");
    let map = elsewhere.path("Site map (new).svg");
    let (server, browser) = (project.serve(&[]), Browser::launch());
    let window = browser.open(&server.url);

    window.paste_picture(&png());
    window.expect("property", &[".sw-stage img", "naturalWidth"], json!(40));
    project.expect_deck(&deck.replace("<!-- note", "![](our-results-2.png)\n\n<!-- note"));
    assert_eq!(project.read("our-results.png"), "someone else's");
    window.expect_texts(NOTICE, &["Picture added"]);
    window.press("Control+z");
    project.expect_deck(deck);
    // A drop on an element that leaves the page in that instant reaches no listener.
    window.expect_count(".sw-stage img", 0);
    window.expect_count(".sw-waiting", 0);

    window.drop_file(&elsewhere.path("notes.png"), MIDDLE);
    let refusal =
        "Not saved: that file is not a picture; use a PNG, JPEG, GIF, WebP, AVIF or SVG file";
    window.expect_texts(NOTICE, &[refusal]);
    elsewhere.write("huge.png", vec![0; 26 << 20]);
    window.drop_file(&elsewhere.path("huge.png"), MIDDLE);
    window
        .expect_texts(NOTICE, &["Not saved: huge.png is over the limit of 25 MB; make it smaller"]);
    assert!(!project.path("notes.png").exists() && !project.path("huge.png").exists());

    // On a thumbnail, of a slide from another file that has a placeholder.
    window.press("o");
    window.expect_count(".sw-arrange", 1);
    let [x, y, ..] = window.bounds("#sw-cell-2");
    window.drop_file(&map, (x + 40.0, y + 40.0));
    window.expect("property", &["#sw-cell-2 img", "naturalWidth"], json!(30));
    assert_eq!(project.read("part/b.slides"), "## Team\n\n![The team](site-map-new.svg)\n");
    assert_eq!(project.read("part/site-map-new.svg"), SVG);
    window.press("Escape");

    window.press("1");
    window.press("e");
    window.expect_texts(".sw-preview .slide-title", &["Our results"]);
    window.paste_picture(&png());
    window.expect_count(".sw-preview img", 1);
    window.drop_file(&map, MIDDLE);
    window.expect_count(".sw-preview img", 2);
    assert_eq!(project.read("talk.slides"), deck);
    window.press("Control+Enter");
    let pictures = "![](our-results-2.png)\n\n![Site map new](site-map-new.svg)\n\n<!-- note";
    project.expect_deck(&deck.replace("<!-- note", pictures));
}
