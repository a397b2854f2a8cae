//! The decks and the commands that the pages show do work.

use std::collections::BTreeMap;

use serde_json::json;

use super::home;
use super::page::Page;
use crate::support::Project;

/// A project with the files of `examples/`, which the manual's decks name.
fn among_the_examples() -> Project {
    let project = Project::empty();
    for folder in ["images", "data", "code"] {
        for entry in home().join("examples").join(folder).read_dir().unwrap() {
            let entry = entry.unwrap();
            let name = format!("{folder}/{}", entry.file_name().display());
            project.write(&name, std::fs::read(entry.path()).unwrap());
        }
    }
    project
}

fn frontmatter_and_slides(deck: &str) -> (&str, &str) {
    let end = deck.find("\n---\n").filter(|_| deck.starts_with("---\n"));
    deck.split_at(end.map_or(0, |end| end + "\n---\n".len()))
}

/// What stands between double quotes is one word.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (index, piece) in line.split('"').enumerate() {
        let is_quoted = index % 2 == 1;
        if is_quoted { words.push(piece) } else { words.extend(piece.split_whitespace()) }
    }
    words
}

/// The arguments of each `slidewright` command in a page's shell examples.
fn commands(page: &Page) -> Vec<Vec<&str>> {
    let lines = page.fences_in("sh").flat_map(|fence| fence.text.lines());
    let ours = lines.filter_map(|line| line.strip_prefix("slidewright "));
    let is_argument = |word: &&str| !word.starts_with(['#', '|', '<', '>', '&']);
    ours.map(|line| words(line).into_iter().take_while(is_argument).collect()).collect()
}

#[test]
fn every_deck_passes_its_check_in_a_browser() {
    let pages = Page::all();
    // Examples with the same frontmatter share a deck, and so a start of the browser.
    let mut decks = BTreeMap::<_, Vec<_>>::new();
    for fence in pages.iter().flat_map(|page| page.fences_in("slides")) {
        let (frontmatter, slides) = frontmatter_and_slides(&fence.text);
        decks.entry(frontmatter).or_default().push(slides);
    }
    assert!(decks.values().flatten().count() >= 50, "{decks:?}");
    let project = among_the_examples();
    let mut faults = Vec::new();
    for (frontmatter, examples) in decks {
        project.write("talk.slides", format!("{frontmatter}{}", examples.join("\n---\n")));
        let run = project.run(&["check", "talk.slides", "--strict"]);
        if run.code != 0 {
            faults.push(run.stderr + &run.stdout);
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_command_and_flag_exists() {
    for page in Page::all() {
        for command in commands(&page) {
            // The arguments before `--help` are still read, and refused if they are unknown.
            let run = Project::empty().run(&[&command[..], &["--help"]].concat());
            assert_eq!(run.code, 0, "{}: {}", page.path.display(), run.stderr);
        }
    }
    assert_eq!(Project::empty().run(&["export", "a.slides", "--nonsense", "--help"]).code, 2);
}

#[test]
fn the_tutorial_leads_from_nothing_to_three_exports() {
    let page = Page::named("docs/tutorial.md");
    let parts: Vec<_> = page.fences_in("slides").map(|fence| fence.text.as_str()).collect();
    let project = Project::empty();
    for command in commands(&page) {
        if command[0] == "serve" {
            // The reader writes the talk while it is served.
            assert!(project.path(command[1]).exists());
            project.write(command[1], parts.join("---\n"));
        } else {
            let run = project.run(&command);
            assert_eq!(run.code, 0, "{command:?}: {}", run.stderr);
        }
    }
    assert_eq!(project.each("variants"), json!([[], [], [], [], ["number"]]));
    for name in ["talk.pdf", "talk.pptx", "talk.html"] {
        assert!(project.path(name).exists(), "{name}");
    }
}
