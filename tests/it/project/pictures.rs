//! Slides look as their reference pictures in `tests/pictures` do.
#![cfg(feature = "mermaid")]

mod compare;
mod references;
mod tolerance;

use std::path::Path;

use image::RgbImage;
use serde_json::{Value, json};

use self::references::References;
use crate::support::Project;
use crate::support::files::in_repository;

const SAMPLES: &str = include_str!("../../pictures/samples.slides");

/// Holds the pictures to those in that folder of `tests/pictures`, or renews the folder.
fn hold(folder: &str, pictures: &[(String, RgbImage)]) {
    let failures = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pictures").join(folder);
    let references = References { folder: in_repository("tests/pictures").join(folder), failures };
    if std::env::var_os("RENEW_PICTURES").is_some() {
        return references.renew(pictures);
    }
    let faults = references.faults(pictures);
    let remedy = "If that is meant, run: RENEW_PICTURES=1 cargo test --test it pictures::";
    assert!(faults.is_empty(), "{}\n{remedy}", faults.join("\n"));
}

fn strings(list: &Value, field: &str) -> Vec<String> {
    let string = |item: &Value| item[field].as_str().map(str::to_owned);
    let items = list.as_array().unwrap().iter();
    items.map(|it| string(it).unwrap_or_else(|| panic!("no {field} in {it}"))).collect()
}

fn with_photo(deck: &str) -> Project {
    let project = Project::with_deck(deck);
    project.write("refs.bib", include_str!("../syntax/library.bib"));
    project.write("photo.svg", include_str!("../../pictures/photo.svg"));
    project
}

/// A picture of each slide, under the slide's id, and the run's findings.
fn shoot(project: &Project, theme: &str) -> (Vec<(String, RgbImage)>, Value) {
    let run =
        project.run(&["check", "talk.slides", "--json", "--shots", "shots", "--theme", theme]);
    let report: Value = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{run:?}"));
    let ids = strings(&project.context()["slides"], "id");
    let digits = ids.len().to_string().len().max(2);
    let open = |number: usize| {
        let path = project.path(&format!("shots/slide-{number:0digits$}.png"));
        compare::reduce(&image::open(path).unwrap().into_rgb8())
    };
    ((1..).zip(ids).map(|(number, id)| (id, open(number))).collect(), report["diagnostics"].clone())
}

fn hold_samples(folder: &str, theme: &str) {
    let (pictures, findings) = shoot(&with_photo(SAMPLES), theme);
    hold(folder, &pictures);
    assert_eq!(findings, json!([]));
}

#[test]
fn the_samples_in_a_light_theme() {
    hold_samples("light", "light");
}

#[test]
fn the_samples_in_a_dark_theme() {
    hold_samples("dark", "default");
}

#[test]
fn the_title_and_content_slides_of_every_theme() {
    let project = Project::with_deck(include_str!("../../pictures/themes.slides"));
    let mut pictures = Vec::new();
    for theme in strings(&project.json(&["themes", "--json"]), "name") {
        let slides = shoot(&project, &theme).0.into_iter();
        pictures.extend(slides.map(|(id, picture)| (format!("{theme}-{id}"), picture)));
    }
    hold("themes", &pictures);
}

/// The names that the binary offers in place of the nonsense in this deck.
fn offered(deck: &str) -> Vec<String> {
    let hints = strings(&Project::with_deck(deck).context()["diagnostics"], "hint");
    let list = hints.iter().find_map(|hint| hint.strip_prefix("use one of: "));
    list.unwrap_or_else(|| panic!("{hints:?}")).split(", ").map(str::to_owned).collect()
}

#[test]
fn every_block_layout_and_kind_of_chart_has_a_sample() {
    let openings = || SAMPLES.lines().filter_map(|line| line.strip_prefix(":::"));
    let blocks = openings().filter_map(|line| line.split(' ').next());
    let charts = openings().filter_map(|line| line.strip_prefix("chart "));
    let chart_words = charts.flat_map(|line| line.split([' ', '=']));
    // The other arguments of a chart draw nothing new.
    let colours = ["red", "green", "yellow", "blue", "aqua", "dim", "accent"];
    let chart_words = chart_words.chain(["src", "decimal"]).chain(colours);
    let layouts = strings(&with_photo(SAMPLES).context()["slides"], "layout");
    for (deck, sampled) in [
        (":::zzzzzzzzzzzz\n:::", Vec::from_iter(blocks)),
        (":::chart zzzzzzzzzzzz\n|a|b|\n|-|-|\n|c|1|\n:::", Vec::from_iter(chart_words)),
        ("<!-- slide: layout=zzzzzzzzzzzz -->", layouts.iter().map(String::as_str).collect()),
    ] {
        let mut names = offered(deck);
        names.retain(|name| !sampled.contains(&name.as_str()));
        assert!(names.is_empty(), "add a slide to tests/pictures/samples.slides for {names:?}");
    }
}
