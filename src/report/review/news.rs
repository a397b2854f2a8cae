//! Waiting for comments that someone has not seen yet.

use std::collections::HashSet;

use super::Comment;
use crate::build::{Build, Builder};
use crate::diagnostic::Outcome;
use crate::files::watch::Watcher;

/// The comments that someone has seen, each with the number of replies that it had.
#[derive(Clone, Default)]
pub(crate) struct Seen(HashSet<(String, usize)>);

impl Seen {
    /// Notes a comment, and says whether it is new or has a new reply.
    pub(crate) fn is_news(&mut self, comment: &Comment) -> bool {
        self.note(comment, comment.thread.replies.len())
    }

    /// Like [`Self::is_news`], for the thread as it was with that many replies.
    pub(crate) fn note(&mut self, comment: &Comment, replies: usize) -> bool {
        self.0.insert((comment.thread.id.to_owned(), replies))
    }

    pub(crate) fn has(&self, comment: &Comment, replies: usize) -> bool {
        self.0.contains(&(comment.thread.id.to_owned(), replies))
    }
}

/// Builds the deck now and after each save, until `found` gives something or `give_up` says so.
pub(crate) fn wait<T>(
    mut builder: Builder,
    give_up: impl Fn() -> bool,
    mut found: impl FnMut(&Build) -> Outcome<Option<T>>,
) -> Outcome<Option<T>> {
    let mut watcher = Watcher::new();
    let mut result = found(&builder.build()?)?;
    while result.is_none() && watcher.wait_unless(&builder.inputs, &give_up) {
        // The file may be gone, or lack the slide, for a moment in the middle of someone's edit.
        result = builder.build().and_then(|build| found(&build)).ok().flatten();
    }
    Ok(result)
}
