//! The manual, the guide for agents and the example decks are true.

mod links;
mod page;
mod pictured;
mod runs;

use std::path::{Path, PathBuf};

use serde_json::json;

use crate::support::Project;

fn home() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = home().join(folder).read_dir().unwrap();
    entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == extension))
        .collect()
}

pub fn examples() -> Vec<String> {
    files("examples", "slides").iter().map(|path| path.display().to_string()).collect()
}

/// What an example needs on the command line.
pub fn flags_for(example: &str) -> &'static [&'static str] {
    if example.ends_with("animation.slides") { &["--allow-scripts"] } else { &[] }
}

#[test]
fn every_example_compiles() {
    assert!(examples().len() >= 5);
    for example in examples() {
        let args = [&["check", &example, "--json", "--no-browser"], flags_for(&example)].concat();
        assert_eq!(Project::empty().json(&args)["diagnostics"], json!([]), "{example}");
    }
}

/// An agent reads all of it for each talk, and pays for each word.
#[test]
fn the_guide_stays_short() {
    let guide = include_str!("../../../AGENT.md");
    let (words, bytes) = (guide.split_whitespace().count(), guide.len());
    assert!(words <= 2040 && bytes <= 12_200, "{words} words, {bytes} bytes");
}

#[test]
fn the_guide_is_printed_and_its_operations_apply() {
    let project = Project::with_deck("# A\n--- #result\n# B\n---\n# C\n---\n# D");
    let guide = project.run(&["guide"]).stdout;
    assert_eq!(guide, include_str!("../../../AGENT.md"));
    let operations = guide.split("```json").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(project.run_with_input(&["edit", "talk.slides"], operations).code, 0);
    assert_eq!(project.each("title"), json!(["A", "C", "Orders rose 12%", "Next steps"]));
}
