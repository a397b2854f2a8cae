//! Importing PowerPoint files that the tests build.

mod details;
mod limits;
pub mod own;
mod parts;
mod properties;
mod reviewed;

use std::io::Cursor;

use serde_json::{Value, json};

use self::parts::{Parts, parts, zip};
use crate::support::Project;
use crate::support::mcp::each;
use crate::support::pptx::{Xml, unzip};

const TEXT_LAYOUT: &str = "l=slideLayout:../slideLayouts/text.xml";

fn sample() -> Parts {
    let mut png = Cursor::new(Vec::new());
    let photo = image::RgbImage::from_fn(80, 40, |x, _| image::Rgb([x as u8 * 3, 90, 160]));
    photo.write_to(&mut png, image::ImageFormat::Png).unwrap();
    let mut parts = parts(include_str!("sample.parts"));
    parts.insert("ppt/media/photo.png".into(), png.into_inner());
    parts
}

/// With the report of `import --json`. The deck is `talk.slides`.
#[track_caller]
fn imported(parts: &Parts, flags: &[&str]) -> (Project, Value) {
    let project = Project::empty();
    project.write("talk.pptx", zip(parts));
    let report = project.json(&[&["import", "talk.pptx", "--json"], flags].concat());
    (project, report)
}

#[test]
fn a_deck_comes_with_all_that_it_held_and_reads_as_written() {
    let (project, report) = imported(&sample(), &[]);
    assert_eq!(project.read("talk.slides"), include_str!("expected.md"));
    assert_eq!(each(&report["not_carried"], "slide"), json!([8, 10]));
    assert_eq!(
        (&report["layouts"], &report["fonts"]),
        (&json!(["Cover", "Text"]), &json!(["Arial"]))
    );
    assert_eq!(report["colours"]["accent1"], "#0b5cad");
    assert_eq!(
        report["slides"][2]["held"],
        json!({"comment": 1, "list": 1, "picture": 1, "text": 1})
    );

    let cropped =
        image::open(project.path("talk-files/the-form-on-a-phone.png")).unwrap().into_rgb8();
    assert_eq!((cropped.dimensions(), cropped[(0, 0)].0[0]), ((40, 40), 120));
    let drawing = Xml::parse(project.read("talk-files/who-calls-whom.svg").as_bytes());
    assert_eq!(drawing.texts("text"), ["Shop", "Bank", "pays"]);

    let template = unzip(&std::fs::read(project.path("talk-files/template.potx")).unwrap());
    let all: String =
        template.iter().map(|(name, it)| name.clone() + &String::from_utf8_lossy(it)).collect();
    for private in ["checkout", "Dana", "gave up", "By card", "slides/"] {
        assert!(!all.contains(private), "the template has {private}");
    }
    assert!(all.contains("FFF4D6"), "a slide's own background is a layout's");

    let found = project.json(&["check", "talk.slides", "--json"]);
    assert_eq!(each(&found["diagnostics"], "code"), json!(["missing-alt"]), "{found}");
}

#[test]
fn a_theme_takes_the_place_of_the_design() {
    let (project, report) = imported(&sample(), &["--theme", "paper"]);
    let deck = project.read("talk.slides");
    assert!(deck.contains("theme: paper") && !deck.contains("layout=\""), "{deck}");
    assert!(!report["files"].to_string().contains("template"));
    assert_eq!(project.context()["diagnostics"], json!([]));
}
