//! Writing changed files, all or none, and taking a write back.

use std::path::PathBuf;

use super::document::encode_like;
use super::lock::Lock;
use crate::diagnostic::{Failure, Outcome};
use crate::files::source::decode;
use crate::files::{write_atomic, write_if_unchanged};

pub(super) struct Write {
    pub(super) path: PathBuf,
    pub(super) before: Vec<u8>,
    pub(super) after: Vec<u8>,
}

/// What it takes to reverse a save.
pub(crate) struct Undo(Vec<Write>);

/// Writes nothing, and returns nothing, if a file is no longer as it was read.
pub(super) fn save(mut writes: Vec<Write>, lock: &mut Lock) -> Outcome<Option<Undo>> {
    writes.iter().try_for_each(|write| lock.cover(&write.path))?;
    if writes.iter().any(|write| std::fs::read(&write.path).ok().as_ref() != Some(&write.before)) {
        return Ok(None);
    }
    // If we are killed between two files, a slide that moves is then in both, and not in neither.
    writes.sort_by_key(|write| write.after.len() < write.before.len());
    for (done, write) in writes.iter().enumerate() {
        let written = write_if_unchanged(&write.path, &write.before, &write.after);
        if written != Ok(true) {
            writes[..done].iter().try_for_each(|write| write_atomic(&write.path, &write.before))?;
            return written.map(|_| None);
        }
    }
    Ok(Some(Undo(writes)))
}

pub(super) fn keeps_changing() -> Failure {
    Failure::new("another program keeps changing the deck", "try again; nothing was written")
}

impl Undo {
    /// Takes the save back and keeps whatever has been written since, or refuses if the two
    /// overlap.
    pub(crate) fn apply(&self) -> Outcome<()> {
        let mut lock = Lock::default();
        self.0.iter().try_for_each(|write| lock.cover(&write.path))?;
        let writes = self.0.iter().map(reverse).collect::<Outcome<_>>()?;
        save(writes, &mut lock)?.map(drop).ok_or_else(keeps_changing)
    }

    /// Takes the save back, or refuses if anything has been written since.
    pub(crate) fn apply_exactly(&self) -> Outcome<()> {
        let backwards = |write: &Write| Write {
            path: write.path.clone(),
            before: write.after.clone(),
            after: write.before.clone(),
        };
        let saved = save(self.0.iter().map(backwards).collect(), &mut Lock::default())?;
        let refusal = || Failure::new("the deck has changed since", "nothing was undone");
        saved.map(drop).ok_or_else(refusal)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.0.iter().map(|write| write.before.len() + write.after.len()).sum()
    }
}

fn reverse(write: &Write) -> Outcome<Write> {
    let name = write.path.file_name().unwrap_or_default().to_string_lossy();
    let now = std::fs::read(&write.path);
    let now = now.map_err(|error| {
        Failure::new(format!("cannot read {name}: {error}"), "restore it, and undo again")
    })?;
    let [before, after, stored] =
        [&write.before, &write.after, &now].map(|bytes| decode(&name, bytes));
    let stored = stored?;
    let merged = diffy::merge(&after?.text, &stored.text, &before?.text).map_err(|_| {
        Failure::new(
            format!("those lines of {name} have changed since"),
            "nothing was undone; change them by hand",
        )
    })?;
    Ok(Write {
        path: write.path.clone(),
        after: encode_like(&name, &now, &stored, &merged)?,
        before: now,
    })
}
