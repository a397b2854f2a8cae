//! The lines that start with `::`, and the way from one to the next.

use std::iter::Peekable;
use std::ops::Range;

use super::markdown::mask::Masked;

/// A line that starts with `::`: a name in lower case, and what follows it.
pub(crate) enum Marker<'a> {
    Open(String, &'a str),
    Part(String, &'a str),
    Close,
}

pub(crate) fn marker(line: &str) -> Option<Marker<'_>> {
    let line = line.trim();
    let rest = line.trim_start_matches(':');
    let opens = line.len() - rest.len() > 2;
    let rest = if opens { rest.trim_start() } else { rest };
    let (name, arguments) =
        rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '-').unwrap_or(rest.len()));
    let name = name.to_lowercase();
    match opens {
        true if rest.is_empty() => Some(Marker::Close),
        true => (!name.is_empty()).then(|| Marker::Open(name, arguments.trim())),
        false => Some(Marker::Part(name, arguments.trim())),
    }
}

/// How far a slide has been read.
pub(super) struct Cursor<'a> {
    pub(super) masked: &'a str,
    /// The marker lines that are still to come.
    markers: Peekable<std::slice::Iter<'a, Range<usize>>>,
    /// Where the Markdown that has not been read starts.
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(masked: &'a Masked) -> Self {
        Self { masked: &masked.text, markers: masked.markers.iter().peekable(), at: 0 }
    }

    /// The next marker line.
    pub(super) fn peek(&mut self) -> Option<Range<usize>> {
        self.markers.peek().copied().cloned()
    }

    /// Leaves the next marker line to be read as Markdown.
    pub(super) fn keep_as_text(&mut self) {
        self.markers.next();
    }

    /// Moves past the next marker line.
    pub(super) fn skip(&mut self) {
        self.at = self.markers.next().map_or(self.at, |line| line.end);
    }

    /// Moves past the end of the block that has just opened, without reading it.
    pub(super) fn skip_block(&mut self, text: &str) {
        let mut depth = 1;
        self.at = text.len();
        for line in self.markers.by_ref() {
            match marker(&text[line.clone()]) {
                Some(Marker::Open(..)) => depth += 1,
                Some(Marker::Close) if depth == 1 => return self.at = line.end,
                Some(Marker::Close) => depth -= 1,
                _ => {}
            }
        }
    }
}
