//! What is not for the audience: notes, AI notes and review comments.

use std::sync::Arc;

use super::Body;
use crate::diagnostic::Span;

/// The text of one directive.
#[derive(Clone, Debug)]
pub(crate) struct Remark {
    /// Empty unless the directive names one.
    pub(crate) author: String,
    pub(crate) text: String,
    /// From `<!--` to `-->`.
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Note {
    pub(crate) remark: Remark,
    /// The step that it belongs to, from 0.
    pub(crate) step: usize,
    pub(crate) body: Arc<Body>,
}

/// A review comment and the replies to it.
#[derive(Clone, Debug)]
pub(crate) struct Thread {
    /// Derived from the content, so it holds while other comments come and go. Comments that say
    /// the same are numbered in order, but for those that have their id written in them.
    pub(crate) id: String,
    pub(crate) remark: Remark,
    /// The words that it is pinned to.
    pub(crate) on: Option<String>,
    pub(crate) resolved: bool,
    pub(crate) replies: Vec<Remark>,
}

impl Thread {
    /// The comment, and then its replies.
    pub(crate) fn remarks(&self) -> impl Iterator<Item = &Remark> {
        std::iter::once(&self.remark).chain(&self.replies)
    }
}
