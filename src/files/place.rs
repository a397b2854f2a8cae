//! Where a path leads and what it names, before anything looks there.

use std::path::{Component, Path, PathBuf, Prefix};
use std::sync::OnceLock;

use crate::diagnostic::{Failure, Outcome};

static WORKING_FOLDER: OnceLock<PathBuf> = OnceLock::new();

/// Starts a relative path from the name that the working folder had at the first call. The system's
/// own working folder follows a folder into the trash, and never finds the one that is put back in
/// its place.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let path =
        WORKING_FOLDER.get_or_init(|| std::env::current_dir().unwrap_or_default()).join(path);
    std::path::absolute(&path).unwrap_or(path)
}

/// The rest of a real path, if it lies in a real folder. On Windows, a real path of more than 260
/// characters starts with `\\?\C:`, though its folder's starts with `C:`.
pub(crate) fn below<'a>(folder: &Path, path: &'a Path) -> Option<&'a Path> {
    let drive = |part: Component| match part {
        Component::Prefix(prefix) => match prefix.kind() {
            Prefix::Disk(letter) | Prefix::VerbatimDisk(letter) => Some(letter),
            _ => None,
        },
        _ => None,
    };
    let is_same =
        |a: Component, b: Component| a == b || (drive(a).is_some() && drive(a) == drive(b));
    let mut rest = path.components();
    let is_inside =
        folder.components().all(|part| rest.next().is_some_and(|other| is_same(part, other)));
    is_inside.then_some(rest.as_path())
}

/// What a deck in `folder` may read without `--root`: its git repository, or else that folder.
pub(crate) fn usual_root(folder: &Path) -> &Path {
    folder.ancestors().find(|dir| dir.join(".git").exists()).unwrap_or(folder)
}

/// Editors write paths as URLs, and Windows users write backslashes. This takes back both.
pub(super) fn respelled(name: &str) -> String {
    percent_encoding::percent_decode_str(name).decode_utf8_lossy().replace('\\', "/")
}

/// Whether it is written as `\\server\share`. Windows sends the user's sign-in to that server at a
/// mere look.
pub(crate) fn is_on_network(name: &str) -> bool {
    let name = respelled(name);
    name.starts_with("//") || name.starts_with("/??/")
}

pub(crate) fn is_deck(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        ["slides", "md"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    })
}

/// Adds `.slides` to a name that lacks a deck's extension.
pub(crate) fn deck_path(name: &Path) -> Outcome<PathBuf> {
    if name.file_name().is_none() || name.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(Failure::new(
            format!("`{}` is not a name for a deck", name.display()),
            "try `slidewright new talk`",
        ));
    }
    Ok(if is_deck(name) { name.to_owned() } else { name.with_added_extension("slides") })
}
