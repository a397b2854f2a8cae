//! The files that a path may name. Nothing outside the deck's root is listed.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::CompletionKind;
use super::words::Word;
use crate::build::Build;
use crate::files::{FONT_EXTENSIONS, Files, below, is_deck, is_media, is_on_network};
use crate::terms::Term;
use crate::theme;

const MAX_ENTRIES: usize = 5000;

#[derive(Clone, Copy)]
pub(super) enum FileKind {
    Any,
    Deck,
    Picture,
    Theme,
    Extensions(&'static [&'static str]),
}

impl FileKind {
    /// The files that a term takes. Most show it by their example.
    pub(super) fn of(term: &Term) -> Option<Self> {
        match (term.name, term.example.rsplit_once('.').map(|(_, extension)| extension)) {
            ("theme", _) => Some(Self::Theme),
            ("citation-style", _) => Some(Self::Extensions(&["csl"])),
            ("font-heading" | "font-body", _) => Some(Self::Extensions(FONT_EXTENSIONS)),
            (_, Some("svg")) => Some(Self::Picture),
            (_, Some("bib")) => Some(Self::Extensions(&["bib", "bibtex", "biblatex"])),
            (_, Some("csv")) => Some(Self::Extensions(&["csv", "tsv", "xlsx", "xlsm", "ods"])),
            _ => None,
        }
    }

    fn takes(self, name: &str) -> bool {
        let extension = name.rsplit_once('.').unwrap_or_default().1.to_lowercase();
        match self {
            Self::Any => true,
            Self::Deck => is_deck(Path::new(name)),
            Self::Picture => is_media(&extension) || extension == "pdf",
            Self::Theme => theme::is_path(name),
            Self::Extensions(all) => all.contains(&extension.as_str()),
        }
    }
}

/// The entries of the folder that the path at `range` has reached at `offset`, and the part of the
/// path that one of them replaces.
pub(super) fn list(
    build: &Build,
    folder: &Path,
    kind: FileKind,
    text: &str,
    range: &Range<usize>,
    offset: usize,
) -> (Range<usize>, Vec<Word>) {
    let typed = text[range.start..offset].trim_start_matches(['"', '\'', '<']);
    let (reached, name) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let rest = &text[offset..range.end];
    let end = offset + rest.find(['/', '"', '\'', '>', '#']).unwrap_or(rest.len());
    (offset - name.len()..end, entries(build, folder, reached, kind).unwrap_or_default())
}

fn entries(build: &Build, folder: &Path, reached: &str, kind: FileKind) -> Option<Vec<Word>> {
    if is_on_network(reached) {
        return None;
    }
    let folder = dunce::canonicalize(folder.join(reached)).ok()?;
    below(&build.files.root, &folder)?;
    let word = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok().filter(|name| !name.starts_with('.'))?;
        if entry.path().is_dir() {
            return Some(Word::new(format!("{name}/"), CompletionKind::Folder, String::new()));
        }
        let is_own = entry.path() == build.files.sources[0].path;
        (kind.takes(&name) && !is_own).then(|| Word::new(name, CompletionKind::File, String::new()))
    };
    let found = folder.read_dir().ok()?.flatten().take(MAX_ENTRIES);
    let mut words: Vec<_> = found.filter_map(word).collect();
    words.sort_by_key(|word| (word.kind == CompletionKind::Folder, word.label.to_lowercase()));
    Some(words)
}

/// The file that a deck would read for `name`, which may end in a page, a sheet or lines.
pub(super) fn file(build: &Build, folder: &Path, name: &str) -> Option<PathBuf> {
    let mut files = Files { root: build.files.root.clone(), ..Files::default() };
    let name = name.trim_matches(['<', '>']);
    let without_fragment = name.rsplit_once('#').map_or(name, |(name, _)| name);
    [name, without_fragment].into_iter().find_map(|name| files.resolve(folder, name).ok())
}
