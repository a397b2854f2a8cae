//! From a span to its text, and to the file and line that its author knows.

use std::path::Path;
use std::sync::Arc;

use super::Files;
use super::source::Source;
use crate::diagnostic::{Diagnostic, Failure, Located, Outcome, Span, TOO_LARGE};

impl Files {
    pub(crate) fn text(&self, span: Span) -> &str {
        &self.sources[span.file].text[span.range()]
    }

    /// The source with that real path, and not its translation.
    pub(crate) fn written(&self, path: &Path) -> Option<&Arc<Source>> {
        self.sources.iter().rfind(|source| source.path == path)
    }

    /// The first place in the sources that says `text`.
    pub(crate) fn find(&self, text: &str) -> Option<Span> {
        let mut sources = self.sources.iter().enumerate();
        sources.find_map(|(file, source)| {
            source.text.find(text).map(|at| Span::new(file, at..at + text.len()))
        })
    }

    /// Refuses a deck that was cut short at a limit.
    pub(crate) fn within_limits(&self, diagnostics: &[Diagnostic]) -> Outcome<()> {
        let Some(refusal) = diagnostics.iter().find(|found| found.problem.code == TOO_LARGE) else {
            return Ok(());
        };
        let Located { problem, file, line, .. } = self.place(refusal);
        Err(Failure::new(format!("{file}:{line}: {}", problem.message), problem.hint))
    }

    /// Where a span stands in a file as its author wrote it.
    pub(crate) fn origin(&self, span: Span) -> Span {
        let source = &self.sources[span.file];
        let line = source.line(span.start);
        let origin = self.origins.get(line - 1).or(self.origins.last());
        let Some(&origin) = origin.filter(|_| span.file == 0) else { return span };
        let own = source.line_range(line);
        if source.text[own.clone()].trim_end() != self.text(origin).trim_end() {
            return origin;
        }
        let shift = |offset: usize| (origin.start + offset - own.start).min(origin.end);
        Span::new(origin.file, shift(span.start)..shift(span.end))
    }

    /// The name of the file that a span starts in, and the line there.
    pub(crate) fn file_and_line(&self, span: Span) -> (&str, usize) {
        let span = self.origin(span);
        (&self.sources[span.file].name, self.sources[span.file].line(span.start))
    }

    pub(crate) fn place(&self, diagnostic: &Diagnostic) -> Located {
        let span = self.origin(diagnostic.span);
        let source = &self.sources[span.file];
        Located {
            problem: diagnostic.problem.clone(),
            file: source.name.clone(),
            line: source.line(span.start),
            column: source.column(span.start),
            slide: diagnostic.slide,
            variant: diagnostic.variant.clone(),
            pixels: diagnostic.pixels,
        }
    }
}
