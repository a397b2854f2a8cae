//! Every read that a build makes: confined to a root, and recorded so that it can be watched.

mod asset;
mod held;
mod listing;
mod name;
mod pdf;
mod place;
mod scratch;
pub(crate) mod source;
mod stamp;
pub(crate) mod watch;
mod write;

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use asset::{Asset, FONT_EXTENSIONS, is_media, is_remote};
pub(crate) use listing::{decks_in, decks_in_and_under};
pub(crate) use name::{check_name, is_fit_name, slug};
pub(crate) use pdf::STACK_BYTES as PDF_STACK_BYTES;
pub(crate) use place::{absolute, below, deck_path, is_deck, is_on_network};
pub(crate) use scratch::is_abandoned;
pub(crate) use stamp::Stamp;
pub(crate) use write::{check_writable, write_atomic, write_if_unchanged};

use self::source::Source;
use crate::diagnostic::{Diagnostic, Failure, Located, Outcome, Problem, Span, TOO_LARGE};

/// The most text that one deck may hold, after includes.
pub(crate) const MAX_TEXT: usize = 16 << 20;

/// The files that a build read or missed, as they were just before.
pub(crate) type Inputs = BTreeMap<PathBuf, Stamp>;

/// Bytes to read in place of what is on disk, by real path.
pub(crate) type Drafts = BTreeMap<PathBuf, Vec<u8>>;

#[derive(Debug, Default)]
pub(crate) struct Files {
    pub(crate) drafts: Drafts,
    /// The folder that no read may leave.
    pub(crate) root: PathBuf,
    /// The user trusts these files to run code.
    pub(crate) allow_scripts: bool,
    /// Indexed by [`Span::file`]. The deck is the first.
    pub(crate) sources: Vec<Arc<Source>>,
    /// If the deck was written for another tool, the first source is its translation. This has, for
    /// each line of that, the line of another source that it came from.
    pub(crate) origins: Vec<Span>,
    /// The deck is not translated, so that an edit can change it in place.
    pub(crate) as_written: bool,
    /// In the order of reading, so that a cache can tell which of them one slide needed.
    pub(crate) touched: Vec<(PathBuf, Stamp)>,
}

impl Files {
    /// Reads the deck. The root is `root`, else the enclosing git repository, else the deck's
    /// folder.
    pub(crate) fn open(&mut self, deck: &Path, root: Option<&Path>) -> Result<(), Problem> {
        let name = deck.display().to_string();
        let path = self.locate(deck, &name)?;
        let folder = path.parent().unwrap_or(&path);
        self.root = match root {
            Some(root) => dunce::canonicalize(absolute(root))
                .ok()
                .filter(|root| root.is_dir())
                .ok_or_else(|| {
                    Problem::error(
                        "missing-file",
                        format!("{} is not a folder", root.display()),
                        "check `--root`",
                    )
                })?,
            None => usual_root(folder).to_owned(),
        };
        self.sources.push(Arc::new(self.draft_or_file(path, name)?));
        Ok(())
    }

    /// The real path of a file that the deck names, if it may be read.
    pub(crate) fn resolve(&mut self, folder: &Path, name: &str) -> Result<PathBuf, Problem> {
        if name.trim().is_empty() {
            let hint = "write it with no space after `=`, as in `src=data.csv`";
            return Err(Problem::error("missing-file", "the name of the file is missing", hint));
        }
        if is_on_network(name) {
            let message = format!("{name} is a network path");
            return Err(Problem::error(
                "outside-root",
                message,
                "copy the file beside the deck, and give a relative path",
            ));
        }
        let mut given = folder.join(name);
        if !given.exists() {
            // Editors write paths as URLs, and Windows users write backslashes.
            let decoded =
                percent_encoding::percent_decode_str(name).decode_utf8_lossy().replace('\\', "/");
            let other = folder.join(decoded);
            if other != given {
                self.touched.push((given, Stamp::MISSING));
                given = other;
            }
        }
        let path = self.locate(&given, name)?;
        if below(&self.root, &path).is_none() {
            let message = format!("{name} is outside the deck's root, {}", self.root.display());
            return Err(Problem::error(
                "outside-root",
                message,
                "move the file, or widen the root with `--root DIR`",
            ));
        }
        Ok(path)
    }

    /// Reads a text file that diagnostics may point into, and returns its index.
    pub(crate) fn load(&mut self, folder: &Path, name: &str) -> Result<usize, Problem> {
        let path = self.resolve(folder, name)?;
        self.load_path(path)
    }

    /// Reads a text file that no diagnostic will point into.
    pub(crate) fn read(&mut self, folder: &Path, name: &str) -> Result<Source, Problem> {
        read_source(self.resolve(folder, name)?, name.to_owned())
    }

    /// Reads a resolved file for a cache, which adds it to the sources of each later build itself.
    pub(crate) fn source(&self, path: PathBuf) -> Result<Source, Problem> {
        let name = self.name_of(&path);
        read_source(path, name)
    }

    /// Reads a file that is not text, up to one byte past `most`.
    pub(crate) fn read_bytes(
        &mut self,
        folder: &Path,
        name: &str,
        most: usize,
    ) -> Result<Vec<u8>, Problem> {
        read_up_to(&self.resolve(folder, name)?, name, most)
    }

    /// Like [`Self::load`], for a file that the user named on the command line, which may be
    /// anywhere.
    pub(crate) fn load_unconfined(&mut self, path: &Path) -> Result<usize, Problem> {
        let path = self.resolve_unconfined(path)?;
        self.load_path(path)
    }

    pub(crate) fn resolve_unconfined(&mut self, path: &Path) -> Result<PathBuf, Problem> {
        self.locate(path, &path.display().to_string())
    }

    fn load_path(&mut self, path: PathBuf) -> Result<usize, Problem> {
        if let Some(index) = self.sources.iter().position(|source| source.path == path) {
            return Ok(index);
        }
        let name = self.name_of(&path);
        self.sources.push(Arc::new(self.draft_or_file(path, name)?));
        Ok(self.sources.len() - 1)
    }

    fn draft_or_file(&self, path: PathBuf, name: String) -> Result<Source, Problem> {
        match self.drafts.get(&path) {
            Some(draft) if draft.len() > MAX_TEXT => Err(too_much_text(&name)),
            Some(draft) => Source::new(path, name, draft.clone()),
            None => read_source(path, name),
        }
    }

    fn locate(&mut self, given: &Path, name: &str) -> Result<PathBuf, Problem> {
        let given = absolute(given);
        let stamp = Stamp::of(&given);
        self.touched.push((given.clone(), stamp));
        // An editor may hold a file that has never been saved.
        if stamp == Stamp::MISSING && self.drafts.contains_key(&given) {
            return Ok(given);
        }
        let path = dunce::canonicalize(&given).map_err(|error| unreadable(&given, name, &error))?;
        if path != given {
            self.touched.push((path.clone(), stamp));
        }
        if !path.is_file() {
            return Err(Problem::error(
                "missing-file",
                format!("{name} is not a file"),
                "give the path of a file",
            ));
        }
        Ok(path)
    }

    /// A path as messages show it: from where the user named the deck, if it lies beside or below
    /// it.
    fn name_of(&self, path: &Path) -> String {
        let deck = &self.sources[0];
        let beside =
            below(deck.folder(), path).map(|rest| Path::new(&deck.name).with_file_name(rest));
        beside.as_deref().unwrap_or(path).display().to_string()
    }

    pub(crate) fn text(&self, span: Span) -> &str {
        &self.sources[span.file].text[span.range()]
    }

    /// The source with that real path, and not its translation.
    pub(crate) fn written(&self, path: &Path) -> Option<&Arc<Source>> {
        self.sources.iter().rfind(|source| source.path == path)
    }

    /// The first place in the sources that says `text`.
    pub(crate) fn find(&self, text: &str) -> Option<Span> {
        let mut sources = self.sources.iter().enumerate();
        sources.find_map(|(file, source)| {
            source.text.find(text).map(|at| Span::new(file, at..at + text.len()))
        })
    }

    pub(crate) fn inputs(&self) -> Inputs {
        // The earliest stamp wins, so that a change during the build is noticed.
        self.touched.iter().rev().cloned().collect()
    }

    /// Refuses a deck that was cut short at a limit.
    pub(crate) fn within_limits(&self, diagnostics: &[Diagnostic]) -> Outcome<()> {
        let Some(refusal) = diagnostics.iter().find(|found| found.problem.code == TOO_LARGE) else {
            return Ok(());
        };
        let Located { problem, file, line, .. } = self.place(refusal);
        Err(Failure::new(format!("{file}:{line}: {}", problem.message), problem.hint))
    }

    /// Where a span stands in a file as its author wrote it.
    pub(crate) fn origin(&self, span: Span) -> Span {
        let source = &self.sources[span.file];
        let line = source.line(span.start);
        let origin = self.origins.get(line - 1).or(self.origins.last());
        let Some(&origin) = origin.filter(|_| span.file == 0) else { return span };
        let own = source.line_range(line);
        if source.text[own.clone()].trim_end() != self.text(origin).trim_end() {
            return origin;
        }
        let shift = |offset: usize| (origin.start + offset - own.start).min(origin.end);
        Span::new(origin.file, shift(span.start)..shift(span.end))
    }

    /// The name of the file that a span starts in, and the line there.
    pub(crate) fn file_and_line(&self, span: Span) -> (&str, usize) {
        let span = self.origin(span);
        (&self.sources[span.file].name, self.sources[span.file].line(span.start))
    }

    pub(crate) fn place(&self, diagnostic: &Diagnostic) -> Located {
        let span = self.origin(diagnostic.span);
        let source = &self.sources[span.file];
        Located {
            problem: diagnostic.problem.clone(),
            file: source.name.clone(),
            line: source.line(span.start),
            column: source.column(span.start),
            slide: diagnostic.slide,
            variant: diagnostic.variant.clone(),
            pixels: diagnostic.pixels,
        }
    }
}

pub(crate) fn too_much_text(what: &str) -> Problem {
    let message = format!("{what} is over the limit of {} MB of text", MAX_TEXT >> 20);
    Problem::error(TOO_LARGE, message, "split the deck, and keep pictures in files of their own")
}

pub(crate) fn read_up_to(path: &Path, name: &str, most: usize) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    held::patiently(|| std::fs::File::open(path))
        .and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, name, &error))?;
    Ok(bytes)
}

fn read_source(path: PathBuf, name: String) -> Result<Source, Problem> {
    let bytes = read_up_to(&path, &name, MAX_TEXT)?;
    if bytes.len() > MAX_TEXT {
        // A large PowerPoint file or video is better told by its kind than by its size.
        source::decode(&name, &bytes[..8192])?;
        return Err(too_much_text(&name));
    }
    Source::new(path, name, bytes)
}

fn unreadable(path: &Path, name: &str, error: &io::Error) -> Problem {
    if held::is_held(error) {
        return Problem::error(
            "missing-file",
            format!("cannot read {name}: {}", held::CAUSE),
            "close it there",
        );
    }
    if error.kind() != io::ErrorKind::NotFound {
        return Problem::error(
            "missing-file",
            format!("cannot read {name}: {error}"),
            "check its path and permissions",
        );
    }
    let is_drive =
        cfg!(unix) && matches!(name.as_bytes(), [_, b':', b'\\' | b'/', ..] | [b'\\', b'\\', ..]);
    let hint = if is_drive {
        "that is a place on a Windows machine; copy the file beside the deck, and name it there"
            .into()
    } else if let Some(other) = miscased(path) {
        format!("did you mean {other}? Letter case matters on this system")
    } else if let Some(other) = namesake(path) {
        format!("did you mean {other}?")
    } else {
        format!("check the path, or create {}", path.display())
    };
    Problem::error("missing-file", format!("cannot find {name}"), hint)
}

/// The first missing folder or file on a path, if it is there in another letter case, as happens
/// when a deck moves from macOS or Windows.
fn miscased(path: &Path) -> Option<String> {
    let missing = path.ancestors().take_while(|it| !it.exists()).last()?;
    let wanted = missing.file_name()?.to_string_lossy();
    let entries = missing.parent()?.read_dir().ok()?.flatten().take(1000);
    let mut names = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
    names.find(|name| *name != wanted && name.to_lowercase() == wanted.to_lowercase())
}

/// A file whose name differs only in letter case or extension.
fn namesake(path: &Path) -> Option<String> {
    let stem = path.file_stem()?;
    let entries = path.parent()?.read_dir().ok()?.flatten().take(1000).map(|entry| entry.path());
    let mut alike: Vec<_> =
        entries.filter(|p| p.file_stem().is_some_and(|s| s.eq_ignore_ascii_case(stem))).collect();
    alike.retain(|other| other != path);
    alike.sort_by_key(|other| other.extension().is_none_or(|extension| extension != "slides"));
    Some(alike.first()?.file_name()?.to_string_lossy().into_owned())
}

/// What a deck in `folder` may read without `--root`: its git repository, or else that folder.
pub(crate) fn usual_root(folder: &Path) -> &Path {
    folder.ancestors().find(|dir| dir.join(".git").exists()).unwrap_or(folder)
}
