//! Finds on disk the decks that a file may be a part of.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::files;

/// How many folders are searched for the deck that includes a file: its own, and those above it.
const FOLDERS_SEARCHED: usize = 3;
const FILES_SEARCHED: usize = 200;
/// How many includes deep a file may be for its deck to be found on disk.
const INCLUDES_FOLLOWED: usize = 3;

/// The decks nearby that seem to include `file`, the outermost first.
pub(super) fn of(file: &Path) -> Vec<PathBuf> {
    includers(file, INCLUDES_FOLLOWED)
}

fn includers(file: &Path, depth: usize) -> Vec<PathBuf> {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let names_it = |deck: &PathBuf| {
        let bytes = files::read_up_to(deck, "", files::MAX_TEXT).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        text.lines().any(|line| line.contains("include") && line.contains(&*name))
    };
    let folders = file.ancestors().skip(1).take(if depth > 0 { FOLDERS_SEARCHED } else { 0 });
    let entries = folders.filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
    let decks = entries.map(|entry| entry.path()).filter(|it| files::is_deck(it) && it.is_file());
    let real = decks.take(FILES_SEARCHED).filter_map(|deck| dunce::canonicalize(deck).ok());
    let found: BTreeSet<_> = real.filter(|deck| deck != file).filter(names_it).collect();
    let with_outer = |deck: PathBuf| includers(&deck, depth - 1).into_iter().chain([deck]);
    found.into_iter().flat_map(with_outer).collect()
}
