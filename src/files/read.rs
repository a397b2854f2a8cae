//! Reading one file within a limit, and saying why that failed.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::held;
use super::source::{self, Source};
use crate::diagnostic::{Problem, TOO_LARGE};

/// The most text that one deck may hold, after includes.
pub(crate) const MAX_TEXT: usize = 16 << 20;
/// How much of a folder is searched for the file that was meant.
const MAX_ENTRIES: usize = 1000;

pub(crate) fn too_much_text(what: &str) -> Problem {
    let message = format!("{what} is over the limit of {} MB of text", MAX_TEXT >> 20);
    Problem::error(TOO_LARGE, message, "split the deck, and keep pictures in files of their own")
}

/// It reads one byte past `most`, so that the caller can tell a file that is too large.
pub(crate) fn read_up_to(path: &Path, name: &str, most: usize) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    held::patiently(|| std::fs::File::open(path))
        .and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, name, &error))?;
    Ok(bytes)
}

pub(super) fn read_source(path: PathBuf, name: String) -> Result<Source, Problem> {
    let bytes = read_up_to(&path, &name, MAX_TEXT)?;
    if bytes.len() > MAX_TEXT {
        // A large PowerPoint file or video is better told by its kind than by its size.
        source::decode(&name, &bytes[..8192])?;
        return Err(too_much_text(&name));
    }
    Source::new(path, name, bytes)
}

pub(super) fn unreadable(path: &Path, name: &str, error: &io::Error) -> Problem {
    let (message, hint) = if held::is_held(error) {
        (format!("cannot read {name}: {}", held::CAUSE), "close it there".into())
    } else if error.kind() == io::ErrorKind::NotFound {
        (format!("cannot find {name}"), hint_for_missing(path, name))
    } else {
        (format!("cannot read {name}: {error}"), "check its path and permissions".into())
    };
    Problem::error("missing-file", message, hint)
}

fn hint_for_missing(path: &Path, name: &str) -> String {
    let is_drive =
        cfg!(unix) && matches!(name.as_bytes(), [_, b':', b'\\' | b'/', ..] | [b'\\', b'\\', ..]);
    if is_drive {
        "that is a place on a Windows machine; copy the file beside the deck, and name it there"
            .into()
    } else if let Some(other) = miscased(path) {
        format!("did you mean {other}? Letter case matters on this system")
    } else if let Some(other) = namesake(path) {
        format!("did you mean {other}?")
    } else {
        format!("check the path, or create {}", path.display())
    }
}

/// The first missing folder or file on a path, if it is there in another letter case, as happens
/// when a deck moves from macOS or Windows.
fn miscased(path: &Path) -> Option<String> {
    let missing = path.ancestors().take_while(|it| !it.exists()).last()?;
    let wanted = missing.file_name()?.to_string_lossy();
    let entries = missing.parent()?.read_dir().ok()?.flatten().take(MAX_ENTRIES);
    let mut names = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
    names.find(|name| *name != wanted && name.to_lowercase() == wanted.to_lowercase())
}

/// A file whose name differs only in letter case or extension.
fn namesake(path: &Path) -> Option<String> {
    let stem = path.file_stem()?;
    let entries =
        path.parent()?.read_dir().ok()?.flatten().take(MAX_ENTRIES).map(|entry| entry.path());
    let mut alike: Vec<_> =
        entries.filter(|p| p.file_stem().is_some_and(|s| s.eq_ignore_ascii_case(stem))).collect();
    alike.retain(|other| other != path);
    alike.sort_by_key(|other| other.extension().is_none_or(|extension| extension != "slides"));
    Some(alike.first()?.file_name()?.to_string_lossy().into_owned())
}
