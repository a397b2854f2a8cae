//! Turns a file that another tool made into a deck of ours. A translator takes a [`Job`] and
//! returns a [`Translation`], which is plain data. Only [`Prepared::save`] writes to the disk.

mod beside;
mod kind;
mod language;
mod markdown;
mod ocr;
mod pdf;
mod picture_slide;
mod pptx;
mod save;
mod translation;
mod words;

use std::path::{Path, PathBuf};

use self::kind::Kind;
pub(crate) use self::pptx::review;
pub(crate) use self::save::{Prepared, Report};
use self::translation::Translation;
use crate::diagnostic::{Failure, Outcome};
use crate::{files, theme};

/// The largest file that is read. It is held in memory, and so are the pictures taken from it.
const MAX_FILE: usize = 300 << 20;

/// What the command line or a tool call asks for.
pub(crate) struct Request {
    pub(crate) file: PathBuf,
    /// The deck to write.
    pub(crate) output: PathBuf,
    /// The folder that a Markdown deck may read files from.
    pub(crate) root: Option<PathBuf>,
    pub(crate) theme: Option<String>,
    pub(crate) ocr: bool,
}

/// What a translator is given.
struct Job<'a> {
    /// The file's name as messages show it.
    name: &'a str,
    bytes: &'a [u8],
    /// The name of the folder beside the deck, for [`beside::Beside::new`].
    folder: &'a str,
    /// The user has named a theme, so the file's own design need not be saved. The frame writes
    /// that theme into the frontmatter.
    has_theme: bool,
    /// Whether slides that are only a picture are read. Tesseract is then known to be there.
    ocr: bool,
    /// Takes the number of slides or pages that are done, and their total.
    progress: &'a dyn Fn(usize, usize),
}

/// The deck that `file` becomes unless another is named: its namesake, beside it.
pub(crate) fn default_output(file: &Path) -> PathBuf {
    file.with_extension("slides")
}

/// Does all the work but the writing, so that stopping it leaves nothing behind.
pub(crate) fn prepare(request: &Request, progress: &dyn Fn(usize, usize)) -> Outcome<Prepared> {
    let name = request.file.display().to_string();
    let bytes = read(&request.file, &name)?;
    let kind = Kind::of(&request.file, &bytes)?;
    let output = save::free_output(&request.output)?;
    let theme = request
        .theme
        .as_deref()
        .map(|it| theme_setting(it, &output, request.root.as_deref()))
        .transpose()?;
    if request.ocr {
        kind.admit_ocr()?;
        ocr::require()?;
    }
    let folder = save::free_folder(&output);
    let job = Job {
        name: &name,
        bytes: &bytes,
        folder: &folder,
        has_theme: theme.is_some(),
        ocr: request.ocr,
        progress,
    };
    let mut translation = translate(kind, &job, request)?;
    if let Some(theme) = theme {
        translation.text = words::with_setting(&translation.text, "theme", &theme);
    }
    Prepared::new(translation, output)
}

fn translate(kind: Kind, job: &Job, request: &Request) -> Outcome<Translation> {
    match kind {
        Kind::Pptx => pptx::translate(job),
        Kind::Pdf => pdf::translate(job),
        Kind::Markdown => markdown::translate(job, request),
    }
}

fn read(file: &Path, name: &str) -> Outcome<Vec<u8>> {
    kind::refuse_bundle(file)?;
    let too_large = || {
        let message = format!("{name} is over the limit of {} MB", MAX_FILE >> 20);
        Failure::new(message, "save a copy without its videos, or with smaller pictures")
    };
    match file.metadata() {
        Ok(found) if !found.is_file() => {
            Err(Failure::new(format!("{name} is not a file"), kind::ACCEPTED))
        }
        Ok(found) if found.len() > MAX_FILE as u64 => Err(too_large()),
        _ => Ok(files::read_up_to(&files::absolute(file), name, MAX_FILE)?),
    }
}

/// A built-in theme's name, or the path of a theme's file as the deck must write it.
fn theme_setting(theme: &str, deck: &Path, root: Option<&Path>) -> Outcome<String> {
    if !theme::is_path(theme) {
        return Ok(theme::named(theme)?.to_owned());
    }
    let file = dunce::canonicalize(files::absolute(Path::new(theme))).map_err(|error| {
        Failure::new(format!("cannot read {theme}: {}", error.kind()), "check the theme's path")
    })?;
    let place = save::real_place(deck);
    let usual_root = files::usual_root(place.parent().unwrap_or(&place));
    if root.is_none() && files::below(usual_root, &file).is_none() {
        let message = format!("the new deck could not read {theme}, which is outside its folder");
        return Err(Failure::new(message, "put the theme beside the deck, and name that copy"));
    }
    Ok(save::path_from(deck, &file))
}
