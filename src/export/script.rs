//! The script: the talk as Markdown, by slide and step, after a table of times.

use std::io::Read;
use std::path::Path;

use super::markdown::{Showing, escape};
use crate::deck::{Deck, Version};
use crate::diagnostic::clock;
use crate::markdown::{join, join_with, quote};
use crate::sheets::Choice;

/// The first line. It tells a script, which may be replaced, from a deck or any other Markdown
/// file.
const MARK: &str = "<!-- A slidewright script. The next export replaces this file, unless this \
                    line is removed. -->";

pub(super) fn is_script(path: &Path) -> bool {
    let mut start = [0; MARK.len()];
    std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == MARK.as_bytes()
}

pub(crate) fn make(deck: &Deck, choices: &[Choice]) -> Vec<u8> {
    let meta = &deck.meta;
    let mut rows = vec!["| Slide | Title | Starts at | Takes |\n|--:|---|--:|--:|".to_owned()];
    let mut sections = Vec::new();
    let mut elapsed = 0;
    for choice in choices {
        let (version, number) = (choice.of(deck), choice.slide + 1);
        let (title, seconds) = (escape(version.title()), u64::from(version.talk_seconds()));
        let (start, length) = (clock(elapsed), clock(seconds));
        rows.push(format!("| {number} | {title} | {start} | {length} |"));
        sections
            .push(format!("## Slide {number}{}{title}", if title.is_empty() { "" } else { ": " }));
        sections.push(format!("*Starts at {start}, takes {length}*"));
        sections.extend((0..version.body.steps).flat_map(|index| step(version, index)));
        elapsed += seconds;
    }
    rows.push(format!("| | **Total** | | **{}** |", clock(elapsed)));
    let margin = meta.duration.map(|duration| margin(elapsed, duration.into())).unwrap_or_default();
    let opening = [
        MARK.to_owned(),
        format!("# {}", escape(&meta.title)),
        join_with([escape(&meta.author), escape(&meta.date)], " · "),
        rows.join("\n"),
        margin,
    ];
    (join(opening.into_iter().chain(sections)) + "\n").into_bytes()
}

/// A sentence on how the planned times compare with the length of the talk.
fn margin(total: u64, duration: u64) -> String {
    let side = if total > duration { "over" } else { "under" };
    format!(
        "The talk may take {}, so this is {} {side}.",
        clock(duration),
        clock(total.abs_diff(duration))
    )
}

/// What appears at a step, as a quotation, and then what the speaker says.
fn step(version: &Version, index: usize) -> Vec<String> {
    let heading =
        if version.body.steps > 1 { format!("### Step {}", index + 1) } else { String::new() };
    let seen = quote(&Showing::Step(index).slide(&version.body));
    let notes = version
        .notes
        .iter()
        .filter(|note| note.step == index)
        .map(|note| Showing::All.note(&note.body));
    [heading, seen].into_iter().chain(notes).collect()
}
