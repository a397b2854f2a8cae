//! The deck's bibliography, and its citations in a style. Both are kept from one build to the next.

mod bibtex;
mod driver;
mod entry;
mod format;
mod library;
mod locales;
mod memo;
mod nesting;
mod order;
mod others;
mod pieces;
mod style;

use std::hash::{Hash, Hasher};
use std::path::PathBuf;
use std::sync::Arc;

use xxhash_rust::xxh3::Xxh3Default;

pub(crate) use self::format::{Circle, Cited, Formatted, Work};
use self::library::Library;
use self::memo::Memo;
pub(crate) use self::pieces::Piece;
use self::style::Style;
use crate::deck::{Citation, Meta};
use crate::diagnostic::{Diagnostic, Problem, Span, TOO_LARGE};
use crate::files::source::Source;
use crate::files::{Files, Stamp};
use crate::terms::unquote;

const MAX_FILES: usize = 16;

/// A copy is cheap, since it shares all that was read and formatted.
#[derive(Clone, Default)]
pub(crate) struct Bibliography {
    /// The files that `library` was read from, as they were then.
    read: Vec<(PathBuf, Stamp)>,
    library: Arc<Library>,
    style: Style,
    /// What has been formatted from this library, in the style and the language that are given.
    memo: Option<Arc<Memo>>,
    memo_is_for: Option<(style::Choice, String)>,
    /// The last result, and a hash of all that it was made from.
    formatted: Option<(u64, Arc<Formatted>)>,
}

impl Bibliography {
    /// Watches the files that the frontmatter names, and reads those that have changed.
    pub(crate) fn open(&mut self, meta: &Meta, files: &mut Files, found: &mut Vec<Diagnostic>) {
        if let Err(problem) = self.style.choose(meta, files) {
            let span = meta.citation_style.as_ref().map(|(_, span)| *span);
            found.push(problem.at(span.unwrap_or_default()));
        }
        let (list, span) = meta.bibliography.clone().unwrap_or_default();
        let mut report = |problem: Problem| found.push(problem.at(span));
        let paths: Vec<_> = locate(&list, files, &mut report);
        let stamped: Vec<_> = paths.iter().map(|path| (path.clone(), Stamp::of(path))).collect();
        if stamped == self.read {
            return;
        }
        let read = |path| read(path, files).map_err(&mut report).ok();
        let sources: Vec<_> = paths.into_iter().filter_map(read).collect();
        // One that could not be read is tried, and reported, again.
        self.read = if sources.len() == stamped.len() { stamped } else { vec![unread()] };
        (self.library, self.formatted, self.memo) = (Arc::new(Library::new(sources)), None, None);
    }

    /// `cited` is in the deck's order.
    pub(super) fn format(&mut self, cited: &[(&Citation, Circle)], meta: &Meta) -> Arc<Formatted> {
        let is_named = meta.bibliography.is_some();
        let mut hasher = Xxh3Default::new();
        (cited, is_named, self.style.key(), &meta.lang).hash(&mut hasher);
        let key = hasher.finish();
        if let Some((_, formatted)) = self.formatted.as_ref().filter(|(old, _)| *old == key) {
            return formatted.clone();
        }
        let setting = Some((self.style.key().clone(), meta.lang.clone()));
        if self.memo_is_for != setting {
            (self.memo, self.memo_is_for) = (None, setting);
        }
        let formatted = Arc::new(match is_named {
            true => {
                let library = Arc::make_mut(&mut self.library);
                Formatted::new(cited, library, &mut self.style, &mut self.memo, &meta.lang)
            }
            false => Formatted::without_bibliography(),
        });
        self.formatted = Some((key, formatted.clone()));
        formatted
    }

    /// Adds the problems that lie in the `.bib` files, and those files for them to point into.
    pub(crate) fn report(&self, files: &mut Files, found: &mut Vec<Diagnostic>) {
        let in_cited = self.formatted.iter().flat_map(|(_, formatted)| &formatted.flaws);
        let first = files.sources.len();
        files.sources.extend(self.library.sources.iter().cloned());
        for Diagnostic { problem, span, .. } in self.library.flaws.iter().chain(in_cited) {
            found.push(problem.clone().at(Span { file: first + span.file, ..*span }));
        }
    }

    /// For a build in which no slide has asked anything.
    pub(super) fn forget_citations(&mut self) {
        self.formatted = None;
    }
}

/// A work that may be cited.
pub(crate) struct ListedWork {
    pub(crate) key: String,
    /// Its authors, year and title, in no particular style.
    pub(crate) summary: String,
    pub(crate) span: Span,
}

/// Every sound entry of the `.bib` files that a build has read.
pub(crate) fn listed_works(files: &Files) -> Vec<ListedWork> {
    let sources = files.sources.iter().cloned().enumerate();
    let (indices, sources): (Vec<_>, _) = sources.filter(|(_, it)| is_bibtex(&it.name)).unzip();
    let library = Library::new(sources);
    let work = |(key, record): (&String, &entry::Record)| ListedWork {
        key: key.clone(),
        summary: record.summary(),
        span: Span { file: indices[record.head.file], ..record.head },
    };
    library.sound_records().map(work).collect()
}

pub(crate) fn citation_styles() -> Vec<&'static str> {
    style::BUILT_IN.iter().map(|(name, _)| *name).collect()
}

/// Stands for a state that no list of files is in.
fn unread() -> (PathBuf, Stamp) {
    (PathBuf::new(), Stamp::MISSING)
}

fn locate(list: &str, files: &mut Files, report: &mut impl FnMut(Problem)) -> Vec<PathBuf> {
    let (deck, names) = (files.sources[0].clone(), names(list));
    if names.len() > MAX_FILES {
        let message = format!("the bibliography is over the limit of {MAX_FILES} files");
        report(Problem::error("limit", message, "join some of them"));
    }
    let mut paths = Vec::new();
    for name in names.into_iter().take(MAX_FILES) {
        let found = if is_bibtex(name) {
            files.resolve(deck.folder(), name)
        } else {
            let hint = "export the references as BibTeX or BibLaTeX, and name that file";
            Err(Problem::error("bad-file", format!("{name} is not a .bib file"), hint))
        };
        paths.extend(found.map_err(&mut *report).ok().filter(|path| !paths.contains(path)));
    }
    paths
}

fn is_bibtex(name: &str) -> bool {
    let name = name.trim().trim_end_matches(['"', '\'']).to_lowercase();
    [".bib", ".bibtex", ".biblatex"].iter().any(|extension| name.ends_with(extension))
}

/// One name, names with commas, or a YAML list. A comma inside a name does not end it.
fn names(list: &str) -> Vec<&str> {
    let list = list.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(list);
    let (mut names, mut start) = (Vec::new(), 0);
    for (at, _) in list.match_indices([',', ' ']) {
        if is_bibtex(&list[start..at]) {
            names.push(&list[start..at]);
            start = at + 1;
        }
    }
    names.push(&list[start..]);
    let bare = names.into_iter().map(|name| unquote(name.trim().trim_start_matches("- ")));
    bare.filter(|name| !name.is_empty()).collect()
}

/// A file that is too long is refused by itself, and the deck still shows.
fn read(path: PathBuf, files: &Files) -> Result<Arc<Source>, Problem> {
    files.source(path).map(Arc::new).map_err(|problem| match problem.code {
        TOO_LARGE => Problem::error("limit", problem.message, "export only what the talk cites"),
        _ => problem,
    })
}

#[cfg(test)]
mod tests {
    use super::names;

    #[test]
    fn several_files_may_be_listed_in_any_usual_way() {
        for list in ["a.bib, My b.bib", "[a.bib, \"My b.bib\"]", "- a.bib - My b.bib"] {
            assert_eq!(names(list), ["a.bib", "My b.bib"], "{list}");
        }
        assert_eq!(names("Smith, Jones.bib"), ["Smith, Jones.bib"]);
        assert!(names("").is_empty());
    }
}
