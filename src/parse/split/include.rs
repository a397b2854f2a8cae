//! `<!-- include: … -->`: another file's text or slides, read in the place of the directive.

use super::Splitter;
use super::scan::{Token, scan};
use crate::diagnostic::{Problem, Span};
use crate::parse::settings::frontmatter;

const MAX_INCLUDE_DEPTH: usize = 16;

impl Splitter<'_> {
    pub(in crate::parse) fn include(&mut self, name: &str, span: Span) {
        let file = match self.open_include(name, span) {
            Ok(file) => file,
            Err(problem) => {
                self.draft.has_directives = true;
                self.draft.cover_include(span, self.depth());
                self.draft.keep(span);
                return self.diagnostics.push(problem.at(span));
            }
        };
        let text = &self.files.sources[file].text;
        if let Err(problem) = self.budget.spend(text) {
            return self.refuse(problem, span);
        }
        let read = || {
            let start = frontmatter::skip(text, file, self.diagnostics);
            scan(text, file, start, self.diagnostics).into()
        };
        let tokens = self.scanned.entry(file).or_insert_with(read).clone();
        let holds_slides = tokens.iter().any(|token| matches!(token, Token::Separator(_)));
        if self.sealed || (holds_slides && self.draft.has_text) {
            self.break_slide();
        }
        if !holds_slides {
            self.draft.cover_include(span, self.depth());
        }
        self.read(file, &tokens);
        self.sealed |= holds_slides;
    }

    /// Loads the file, unless it is one of those that are being read.
    fn open_include(&mut self, name: &str, span: Span) -> Result<usize, Problem> {
        if self.open.len() > MAX_INCLUDE_DEPTH {
            let message = format!("includes go deeper than the limit of {MAX_INCLUDE_DEPTH}");
            return Err(Problem::error("limit", message, "include the file from nearer the top"));
        }
        let source = self.files.sources[span.file].clone();
        let file = self.files.load(source.folder(), name)?;
        let Some(first) = self.open.iter().position(|&open| open == file) else { return Ok(file) };
        let chain: Vec<_> = self.open[first..]
            .iter()
            .chain([&file])
            .map(|&f| &*self.files.sources[f].name)
            .collect();
        let message = format!("these files include each other: {}", chain.join(" → "));
        Err(Problem::error("include-cycle", message, "remove this include"))
    }
}
