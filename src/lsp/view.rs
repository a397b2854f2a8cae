//! What a request is answered from.

use std::path::Path;
use std::sync::Arc;

use super::position::{Encoding, Position, Range};
use super::workspace::Workspace;
use crate::build::Build;
use crate::diagnostic::Span;
use crate::files::source::Source;

/// An open document in the build of its deck.
pub(super) struct View<'a> {
    pub(super) workspace: &'a Workspace,
    pub(super) build: Arc<Build>,
    /// The document as its author wrote it.
    pub(super) source: Arc<Source>,
    pub(super) encoding: Encoding,
}

impl View<'_> {
    pub(super) fn deck_path(&self) -> &Path {
        &self.build.files.sources[0].path
    }

    pub(super) fn offset(&self, position: Position) -> usize {
        self.encoding.offset(&self.source, position)
    }

    pub(super) fn range(&self, range: std::ops::Range<usize>) -> Range {
        self.encoding.range(&self.source, range)
    }

    /// Where a span of the build stands in this document, if it does.
    pub(super) fn here(&self, span: Span) -> Option<std::ops::Range<usize>> {
        let span = self.build.files.origin(span);
        (self.build.files.sources[span.file].path == self.source.path).then(|| span.range())
    }
}
