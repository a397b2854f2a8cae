//! Which files of a folder are decks.

use std::fs::DirEntry;
use std::path::Path;

use super::source::decode;
use super::{absolute, is_deck, read_up_to};

/// Bounds the look at one folder, in case it is someone's downloads.
const MAX_ENTRIES: usize = 5000;
/// Enough of a file to tell its encoding and to see its first line.
const START_BYTES: usize = 255;

/// The names of a folder's own decks, in the order of the alphabet.
pub(crate) fn decks_in(folder: &Path) -> Vec<String> {
    names(folder, |entry| is_meant_as_deck(&entry.path()))
}

/// Those, and then the decks one folder down, as `folder/name`.
pub(crate) fn decks_in_and_under(folder: &Path) -> Vec<String> {
    let mut found = decks_in(folder);
    for inner in names(folder, |entry| entry.file_type().is_ok_and(|kind| kind.is_dir())) {
        found.extend(decks_in(&folder.join(&inner)).iter().map(|name| format!("{inner}/{name}")));
    }
    found
}

/// Hidden entries are left out.
fn names(folder: &Path, is_wanted: impl Fn(&DirEntry) -> bool) -> Vec<String> {
    let entries = absolute(folder).read_dir().into_iter().flatten().flatten().take(MAX_ENTRIES);
    let names = entries.filter(is_wanted).filter_map(|entry| entry.file_name().into_string().ok());
    let mut names: Vec<String> = names.filter(|name| !name.starts_with('.')).collect();
    names.sort_by_cached_key(|name| (name.to_lowercase(), name.clone()));
    names
}

/// A Markdown file counts if it starts with frontmatter, as a README does not.
fn is_meant_as_deck(path: &Path) -> bool {
    let has_frontmatter = || {
        let start = read_up_to(path, "", START_BYTES).and_then(|bytes| decode("", &bytes));
        start.is_ok_and(|start| start.text.trim_start().starts_with("---"))
    };
    let is_markdown = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("md"));
    is_deck(path) && path.is_file() && (!is_markdown || has_frontmatter())
}
