//! Writes a translation: all of it or nothing, and never over another file.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::translation::{Description, Loss, Translation};
use crate::diagnostic::{Failure, Outcome};
use crate::edit::starter;
use crate::files::{self, MAX_TEXT, too_much_text};

/// A deck that is ready to be written.
pub(crate) struct Prepared {
    translation: Translation,
    deck: PathBuf,
}

/// What `import --json` prints.
#[derive(Serialize)]
pub(crate) struct Report {
    pub(crate) deck: String,
    /// The other files that were written, from the deck's folder.
    pub(crate) files: Vec<String>,
    /// In the order of their slides.
    pub(crate) not_carried: Vec<Loss>,
    #[serde(flatten)]
    pub(crate) description: Description,
}

impl Prepared {
    pub(super) fn new(translation: Translation, deck: PathBuf) -> Outcome<Self> {
        if translation.text.len() > MAX_TEXT {
            return Err(too_much_text("the imported deck").into());
        }
        Ok(Self { translation, deck })
    }

    #[cfg(any(fuzzing, test))]
    pub(crate) fn losses(&self) -> usize {
        self.translation.losses.len()
    }

    /// The deck comes last, so a deck that exists has all its files.
    pub(crate) fn save(self) -> Outcome<Report> {
        let Translation { text, files: beside, mut losses, description } = self.translation;
        let folder = self.deck.with_file_name(&beside.folder);
        let unwritable = |error: std::io::Error| {
            let message = format!("cannot write {}: {error}", folder.display());
            Failure::new(message, "choose another place with `-o`; nothing was written")
        };
        let has_files = !beside.files.is_empty();
        if has_files {
            fs::create_dir_all(folder.parent().unwrap_or(&folder))
                .and_then(|()| fs::create_dir(&folder))
                .map_err(unwritable)?;
        }
        let written = (beside.files.iter())
            .try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes).map_err(unwritable))
            .and_then(|()| starter::write_new(&self.deck, &text));
        if written.is_err() && has_files {
            let _ = fs::remove_dir_all(&folder);
        }
        written?;
        losses.sort_by_key(|loss| loss.slide);
        losses.dedup();
        Ok(Report {
            deck: self.deck.display().to_string(),
            files: beside.files.keys().map(|name| format!("{}/{name}", beside.folder)).collect(),
            not_carried: losses,
            description,
        })
    }
}

/// The deck's path, unless it is taken. This is told before the long work starts.
pub(super) fn free_output(name: &Path) -> Outcome<PathBuf> {
    let path = files::deck_path(name)?;
    files::check_name(&path)?;
    if path.symlink_metadata().is_ok() {
        let message = format!("{} already exists", path.display());
        return Err(Failure::new(message, "name another deck with `-o`; nothing was changed"));
    }
    Ok(path)
}

/// A name for the folder beside the deck that nothing has yet, such as `talk-files`.
pub(super) fn free_folder(deck: &Path) -> String {
    let stem = crate::files::slug(&deck.file_stem().unwrap_or_default().to_string_lossy(), "deck");
    let (mut name, mut count) = (format!("{stem}-files"), 1);
    while deck.with_file_name(&name).symlink_metadata().is_ok() {
        count += 1;
        name = format!("{stem}-files-{count}");
    }
    name
}

/// A deck's path with links resolved, though the deck and its folder need not exist.
pub(super) fn real_place(deck: &Path) -> PathBuf {
    let deck = files::absolute(deck);
    let real =
        |known: &Path| Some(dunce::canonicalize(known).ok()?.join(deck.strip_prefix(known).ok()?));
    deck.ancestors().find_map(real).unwrap_or_else(|| deck.clone())
}

/// The way from a deck, which need not exist, to a real file.
pub(super) fn path_from(deck: &Path, file: &Path) -> String {
    let deck = real_place(deck);
    let from_folder = |(depth, folder): (usize, &Path)| {
        let rest = files::below(folder, file)?.to_string_lossy().replace('\\', "/");
        Some("../".repeat(depth) + &rest)
    };
    let found = deck.ancestors().skip(1).enumerate().find_map(from_folder);
    found.unwrap_or_else(|| file.display().to_string())
}
