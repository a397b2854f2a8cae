//! Help for someone who writes a deck, shared by the language server and the browser's editor. The
//! text is one slide's source or a whole file, and ranges are byte offsets in it.
//!
//! `spot` tells what kind of word stands at an offset, and `words` lists all the words of that
//! kind. Completion filters that list; a hover and a definition look one word up in it.

mod inserts;
mod nesting;
mod paths;
mod spot;
#[cfg(test)]
mod tests;
mod tokens;
mod words;

use std::ops::Range;
use std::path::{Path, PathBuf};

pub(crate) use inserts::{Insert, inserts};
use serde::Serialize;
pub(crate) use tokens::{TokenKind, tokens};

use self::spot::{Spot, Wanted};
use self::words::Word;
use crate::build::Build;
use crate::diagnostic::Span;

/// There are some two thousand icons. Another letter narrows the list.
const MAX_COMPLETIONS: usize = 200;

#[derive(Debug, Serialize)]
pub(crate) struct Completion {
    /// What `insert` replaces.
    pub(crate) range: Range<usize>,
    pub(crate) label: String,
    /// Plain text.
    pub(crate) insert: String,
    /// A line to add below this one, which closes the block. The caret stays after `insert`.
    pub(crate) closer: Option<String>,
    pub(crate) kind: CompletionKind,
    /// In Markdown. It may be empty.
    pub(crate) help: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum CompletionKind {
    Block,
    Key,
    Value,
    Icon,
    File,
    Folder,
    Slide,
    Citation,
}

#[derive(Debug, Serialize)]
pub(crate) struct Hover {
    pub(crate) range: Range<usize>,
    /// In Markdown.
    pub(crate) help: String,
}

/// Where a word leads.
#[derive(Debug, PartialEq)]
pub(crate) enum Place {
    /// In the text that was asked about.
    Here(Range<usize>),
    Source(Span),
    File(PathBuf),
}

/// The words that fit at `offset` and hold what is typed there, first those that start with it.
pub(crate) fn complete(build: &Build, text: &str, offset: usize) -> Vec<Completion> {
    complete_in(build, build.files.sources[0].folder(), text, offset)
}

/// Like [`complete`], for a text whose paths start from `folder`, as an included file's do.
pub(crate) fn complete_in(
    build: &Build,
    folder: &Path,
    text: &str,
    offset: usize,
) -> Vec<Completion> {
    let offset = text.floor_char_boundary(offset);
    let Some(spot) = Spot::at(text, offset) else { return Vec::new() };
    let (range, all) = match spot.wanted {
        Wanted::Path(kind) => paths::list(build, folder, kind, text, &spot.range, offset),
        _ => (spot.range.clone(), words::list(build, folder, text, &spot, offset)),
    };
    let typed = text[range.start..offset].trim_start_matches(['"', '\'']).to_lowercase();
    let rank = |word: Word| Some((word.label.to_lowercase().find(&typed)? > 0, word));
    let mut fitting: Vec<_> = all.into_iter().filter_map(rank).collect();
    fitting.sort_by_key(|(is_inside, _)| *is_inside);
    // A word that is being corrected already has its `=` or its `:`.
    let has_sign = text[range.end..].starts_with(['=', ':', '(']);
    let lacks_closer = matches!(spot.wanted, Wanted::Block { lacks_closer: true });
    let closer = lacks_closer.then(|| format!("{}:::", indent_at(text, offset)));
    let completion = |(_, word): (bool, Word)| Completion {
        range: range.clone(),
        insert: if has_sign { word.written } else { word.written + word.sign },
        closer: closer.clone(),
        label: word.label,
        kind: word.kind,
        help: word.help,
    };
    fitting.into_iter().take(MAX_COMPLETIONS).map(completion).collect()
}

/// The white space that the line with `offset` starts with.
fn indent_at(text: &str, offset: usize) -> &str {
    let line = text[..offset].rsplit('\n').next().unwrap_or_default();
    &line[..line.len() - line.trim_start().len()]
}

/// What the word at `offset` means.
pub(crate) fn hover(build: &Build, text: &str, offset: usize) -> Option<Hover> {
    let spot = Spot::at(text, text.floor_char_boundary(offset))?;
    let own = words::find(build, text, &spot).map(|word| word.help).filter(|help| !help.is_empty());
    let help = own.or_else(|| spot.wanted.term().map(words::describe))?;
    Some(Hover { range: spot.range, help })
}

/// The file, the slide, the footnote or the cited work that the word at `offset` names.
pub(crate) fn definition(build: &Build, folder: &Path, text: &str, offset: usize) -> Option<Place> {
    let spot = Spot::at(text, text.floor_char_boundary(offset))?;
    let file = || paths::file(build, folder, spot.word(text)).map(Place::File);
    match spot.wanted {
        Wanted::Path(_) | Wanted::Value(_) => file(),
        Wanted::Slide => {
            let slide = &build.deck.slides[build.deck.find_link(spot.word(text))?];
            Some(Place::Source(slide.main().start(&build.files)))
        }
        _ => words::find(build, text, &spot)?.place,
    }
}
