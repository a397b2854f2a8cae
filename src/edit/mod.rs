//! The one way that a deck is written to: changes by span, checked by reading the result, saved all
//! or none.

mod asides;
mod change;
mod comment_ids;
mod comments;
mod content;
mod definitions;
mod document;
mod given;
mod lock;
mod meta;
mod notes;
mod options;
mod reach;
mod remark;
mod save;
mod session;
mod slides;
pub(crate) mod starter;
mod text;
mod variants;

use std::path::Path;

pub(crate) use change::{Change, Operation, Review, Said, SlideRef, Thread};
pub(crate) use comments::{author_name, listing};
pub(crate) use content::{draft_source, ensure_same_shape};
pub(crate) use save::Undo;

use self::lock::Lock;
use self::session::Session;
use crate::diagnostic::{Failure, Outcome};
use crate::files::Drafts;
use crate::parse;

/// An editor takes no lock, so it may save between our read and our write. The changes are then
/// made again.
const ATTEMPTS: usize = 5;

/// Which deck to change.
#[derive(Clone, Copy)]
pub(crate) struct Target<'a> {
    pub(crate) path: &'a Path,
    pub(crate) root: Option<&'a Path>,
}

pub(crate) struct Applied {
    /// The deck's new version.
    pub(crate) version: String,
    pub(crate) slides: usize,
    /// The id of the last comment that was added, answered or resolved.
    pub(crate) comment: Option<String>,
    /// Sentences on what a pick, a drop or a deletion did to text that it did not name.
    pub(crate) done: Vec<String>,
    pub(crate) undo: Undo,
}

#[derive(Debug)]
pub(crate) enum Refusal {
    /// The deck is no longer the version that the changes were made against. Holds the current one.
    Stale(String),
    Failed(Failure),
}

impl From<Failure> for Refusal {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Stale(now) => Self::new(
                format!("the deck has changed, and is now version {now}"),
                "read it again; nothing was written",
            ),
            Refusal::Failed(failure) => failure,
        }
    }
}

/// Makes all the changes, each to the result of the one before, or none of them.
pub(crate) fn apply(
    target: Target,
    if_version: Option<&str>,
    changes: &[Change],
) -> Result<Applied, Refusal> {
    let mut lock = Lock::default();
    lock.cover(target.path)?;
    for _ in 0..ATTEMPTS {
        let mut session = Session::open(target)?;
        if if_version.is_some_and(|version| version != session.deck.version) {
            return Err(Refusal::Stale(session.deck.version));
        }
        session.change_all(changes)?;
        if let Some(undo) = save::save(session.writes(), &mut lock)? {
            let (slides, version) = (session.shown().slides.len(), session.deck.version);
            return Ok(Applied {
                version,
                slides,
                comment: session.comment,
                done: session.done,
                undo,
            });
        }
    }
    Err(save::keeps_changing().into())
}

/// The files as the changes would leave them, starting from any that are `unsaved`. Nothing is
/// written.
pub(crate) fn draft(
    target: Target,
    unsaved: Drafts,
    changes: &[Change],
    parsed: parse::Cache,
) -> Outcome<Drafts> {
    let mut session = Session::open_with(target, unsaved, parsed)?;
    session.change_all(changes)?;
    Ok(session.files.drafts)
}

/// The source of one version of a slide, with its notes and comments, and the version of the deck
/// that it is from.
pub(crate) fn source(
    target: Target,
    slide: &SlideRef,
    variant: Option<&str>,
) -> Outcome<(String, String)> {
    let session = Session::open(target)?;
    let (_, version) = session.version(slide, variant)?;
    Ok((
        session.files.text(text::core(&session.files, version.span)).to_owned(),
        session.deck.version.clone(),
    ))
}
