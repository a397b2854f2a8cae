//! The folder that no path may leave. It is the working directory.

use std::path::{Component, Path, PathBuf};
use std::sync::OnceLock;

use crate::diagnostic::{Failure, Outcome};
use crate::{files, theme};

/// As many as Linux follows in one path.
const MAX_LINKS: usize = 40;
/// Bounds a search for decks, in case the folder is someone's home.
const MAX_ENTRIES: usize = 50_000;
const NOT_SEARCHED: [&str; 2] = ["node_modules", "target"];

/// One for the process, as the working directory is.
static ROOT: OnceLock<PathBuf> = OnceLock::new();

pub(super) fn enter(folder: &Path) -> Outcome<()> {
    let entered = dunce::canonicalize(folder)
        .and_then(|root| std::env::set_current_dir(&root).map(|()| root));
    let root = entered.map_err(|error| {
        Failure::new(
            format!("cannot open {}: {}", folder.display(), error.kind()),
            "name the folder with the decks",
        )
    })?;
    // The first call to `absolute` fixes the working folder's name, which must happen while the
    // folder is there.
    ROOT.get_or_init(|| files::absolute(&root));
    Ok(())
}

/// The folder may have been deleted and put back since the last call.
pub(super) fn enter_again() {
    let _ = std::env::set_current_dir(root());
}

pub(super) fn root() -> &'static Path {
    ROOT.get_or_init(|| files::absolute(Path::new(".")))
}

/// Where `path` really leads, relative to the folder. It need not exist.
pub(super) fn confine(path: &Path) -> Outcome<PathBuf> {
    let refuse = |why: &str| {
        Failure::new(
            format!("{} {why}", path.display()),
            "give a path inside the server's folder, relative to it",
        )
    };
    if files::is_on_network(&path.to_string_lossy()) {
        return Err(refuse("is a network path"));
    }
    let real = follow(root().to_owned(), path, &mut 0)
        .ok_or_else(|| refuse("is a loop of symbolic links"))?;
    let real = as_stored(real);
    let inside =
        files::below(root(), &real).ok_or_else(|| refuse("leads outside the server's folder"))?;
    Ok(if inside.as_os_str().is_empty() { ".".into() } else { inside.to_owned() })
}

/// Like [`confine`], for a deck, whose extension may be left out.
pub(super) fn deck(name: &str) -> Outcome<PathBuf> {
    let not_a_deck =
        || Failure::new(format!("`{name}` does not name a deck"), "name a .slides or .md file");
    let path = confine(&files::deck_path(Path::new(name)).map_err(|_| not_a_deck())?)?;
    if files::is_deck(&path) { Ok(path) } else { Err(not_a_deck()) }
}

/// Like [`confine`], for a theme. A built-in one stays as it is.
pub(super) fn theme(name: Option<String>) -> Outcome<Option<String>> {
    match name {
        Some(file) if theme::is_path(&file) => {
            Ok(Some(confine(Path::new(&file))?.display().to_string()))
        }
        name => Ok(name),
    }
}

/// `canonicalize` stops at what is missing, and a write through a dangling link would still create
/// its target.
fn follow(mut real: PathBuf, path: &Path, links: &mut usize) -> Option<PathBuf> {
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = real.pop(),
            part => real.push(part),
        }
        if let Ok(target) = real.read_link() {
            *links += 1;
            real.pop();
            real = (*links <= MAX_LINKS).then(|| follow(real, &target, links))??;
        }
    }
    Some(real)
}

/// Spells the part that exists as the disk does, since Windows and macOS accept any letter case.
fn as_stored(path: PathBuf) -> PathBuf {
    let respell = |known: &Path| {
        let mut stored = dunce::canonicalize(known).ok()?;
        stored.extend(path.strip_prefix(known).ok()?);
        Some(stored)
    };
    path.ancestors().find_map(respell).unwrap_or(path)
}

/// The `.slides` files, shallowest first. Hidden folders and links to folders are not searched.
pub(super) fn decks() -> Vec<PathBuf> {
    let (mut found, mut queue, mut budget) =
        (Vec::new(), std::collections::VecDeque::from([PathBuf::new()]), MAX_ENTRIES);
    while let Some(folder) = queue.pop_front().filter(|_| budget > 0) {
        let mut entries: Vec<_> =
            root().join(&folder).read_dir().into_iter().flatten().flatten().take(budget).collect();
        budget -= entries.len();
        entries.sort_by_key(std::fs::DirEntry::file_name);
        for entry in entries {
            let (name, path) =
                (entry.file_name().to_string_lossy().into_owned(), folder.join(entry.file_name()));
            if name.starts_with('.') || NOT_SEARCHED.contains(&name.as_str()) {
                continue;
            }
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                queue.push_back(path);
            } else if name.ends_with(".slides") && confine(&path).is_ok() {
                found.push(path);
            }
        }
    }
    found
}
