//! Where an export goes. That is checked before the slow work starts.

use std::path::{Path, PathBuf};

use super::script::is_script;
use super::{Extras, Format, png};
use crate::build::Build;
use crate::diagnostic::{Failure, Outcome};
use crate::files;
use crate::sheets::Choice;

#[derive(Debug)]
pub(crate) struct Output {
    pub(crate) path: PathBuf,
    pub(crate) format: Format,
    pub(crate) extras: Extras,
    guard: Guard,
}

/// May refuse a file, before anything touches it or its folder.
type Guard = fn(&Path) -> Outcome<()>;

impl Output {
    /// With no `path`, it goes beside the deck. With no `format`, the extension tells it.
    pub(crate) fn new(
        build: &Build,
        path: Option<PathBuf>,
        format: Option<Format>,
    ) -> Outcome<Self> {
        Self::guarded(build, path, format, |_| Ok(()))
    }

    pub(crate) fn guarded(
        build: &Build,
        path: Option<PathBuf>,
        format: Option<Format>,
        guard: Guard,
    ) -> Outcome<Self> {
        let deck = Path::new(&build.files.sources[0].name);
        let path = path.unwrap_or_else(|| format.unwrap_or(Format::Pdf).default_path(deck));
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(refusal(&path, "it names a folder"));
        }
        // Pictures may get names of their own, which `files` checks.
        let format = Format::asked(format, Some(&path));
        if format != Ok(Format::Png) {
            require_free(build, &path, guard)?;
        }
        Ok(Self { path, format: format?, extras: Extras::default(), guard })
    }

    /// Takes the switches, and refuses one that would do nothing in this format.
    pub(crate) fn with(self, extras: Extras, steps: bool) -> Outcome<Self> {
        self.format.admit(extras, steps).map(|()| Self { extras, ..self })
    }

    /// The files that an export of `choices` writes, each checked.
    pub(crate) fn files(&self, build: &Build, choices: &[Choice]) -> Outcome<Vec<PathBuf>> {
        if self.format != Format::Png {
            return Ok(vec![self.path.clone()]);
        }
        let paths = png::names(&self.path, &build.deck, choices);
        paths.iter().try_for_each(|path| require_free(build, path, self.guard))?;
        Ok(paths)
    }
}

/// Any Markdown file may be one, except a script that was exported before.
fn holds_a_deck(path: &Path) -> bool {
    dunce::canonicalize(path).is_ok_and(|real| files::is_deck(&real) && !is_script(&real))
}

fn require_free(build: &Build, path: &Path, guard: Guard) -> Outcome<()> {
    guard(path)?;
    if build.reads(path) {
        return Err(refusal(path, "the deck is made from it"));
    }
    if holds_a_deck(path) {
        return Err(refusal(path, "it is a deck, or Markdown that is not an exported script"));
    }
    files::check_writable(path)
}

fn refusal(path: &Path, why: &str) -> Failure {
    Failure::new(format!("cannot write {}: {why}", path.display()), "name another file with `-o`")
}
