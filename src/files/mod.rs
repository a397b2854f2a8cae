//! Every read that a build makes: confined to a root, and recorded so that it can be watched.

mod asset;
mod held;
mod listing;
mod name;
mod pdf;
mod place;
mod read;
mod scratch;
pub(crate) mod source;
mod spans;
mod stamp;
pub(crate) mod watch;
mod write;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use asset::{Asset, FONT_EXTENSIONS, is_media, is_remote};
pub(crate) use listing::{decks_in, decks_in_and_under};
pub(crate) use name::{check_name, is_fit_name, slug};
pub(crate) use pdf::STACK_BYTES as PDF_STACK_BYTES;
pub(crate) use place::{absolute, below, deck_path, is_deck, is_on_network, usual_root};
pub(crate) use read::{MAX_TEXT, read_up_to, too_much_text};
pub(crate) use scratch::is_abandoned;
pub(crate) use stamp::Stamp;
pub(crate) use write::{check_writable, write_atomic, write_if_unchanged};

use self::place::respelled;
use self::read::{read_source, unreadable};
use self::source::Source;
use crate::diagnostic::{Problem, Span};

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
            Some(root) => real_root(root)?,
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
            let other = folder.join(respelled(name));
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

    /// The real path of a file. It is recorded whether or not it is there.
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

    pub(crate) fn inputs(&self) -> Inputs {
        // The earliest stamp wins, so that a change during the build is noticed.
        self.touched.iter().rev().cloned().collect()
    }
}

fn real_root(given: &Path) -> Result<PathBuf, Problem> {
    dunce::canonicalize(absolute(given)).ok().filter(|root| root.is_dir()).ok_or_else(|| {
        let message = format!("{} is not a folder", given.display());
        Problem::error("missing-file", message, "check `--root`")
    })
}
