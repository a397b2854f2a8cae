//! Which of the author's HTML elements are open, and where they end.

use std::collections::HashMap;
use std::ops::Range;

use crate::deck::{Block, Inline, Kind};
use crate::parse::body::Reader;

/// Browsers flatten a tree that is much deeper.
const MAX_OPEN: usize = 128;

/// The elements that are open. Markdown and HTML interleave, so each Markdown container has a scope
/// of its own: a tag cannot close what was opened outside it, and what it opens closes with it.
#[derive(Default)]
pub(crate) struct OpenTags {
    /// Each with the step at which it appears.
    open: Vec<(&'static str, usize)>,
    /// How many of them belong to outer scopes.
    floor: usize,
    /// The text of the last `<script>` or `<style>`, which the Markdown parser may have read as
    /// words.
    pub(super) hidden: Range<usize>,
    /// How many components of each name are open whose tags were left out.
    pub(super) wrappers: HashMap<String, usize>,
    /// For each name, a stretch without its end tag, so that many start tags do not each search the
    /// whole slide.
    searched: HashMap<&'static str, Range<usize>>,
}

impl OpenTags {
    /// Starts a scope, and returns what [`Self::leave`] needs.
    pub(crate) fn enter(&mut self) -> usize {
        std::mem::replace(&mut self.floor, self.open.len())
    }

    pub(crate) fn leave(&mut self, outer: usize, inlines: &mut Vec<Inline>) {
        self.close_from(self.floor, inlines);
        self.floor = outer;
    }

    fn close_from(&mut self, index: usize, inlines: &mut Vec<Inline>) {
        inlines.extend(self.open.drain(index..).rev().map(|(name, _)| Inline::Close(name)));
    }

    pub(crate) fn hides(&self, range: &Range<usize>) -> bool {
        self.hidden.start < range.start && range.start < self.hidden.end
    }

    /// The open elements that an end tag could close.
    pub(crate) fn in_scope(&self) -> impl Iterator<Item = &'static str> {
        self.open[self.floor..].iter().map(|(name, _)| *name)
    }

    pub(super) fn is_full(&self) -> bool {
        self.open.len() >= MAX_OPEN
    }

    pub(super) fn push(&mut self, name: &'static str, step: usize) {
        self.open.push((name, step));
    }

    /// Closes the innermost element of that name, with all that is open inside it. False if the
    /// scope has none.
    pub(super) fn close(&mut self, name: &str, inlines: &mut Vec<Inline>) -> bool {
        let scope = &self.open[self.floor..];
        let found = scope.iter().rposition(|(open, _)| open.eq_ignore_ascii_case(name));
        found.inspect(|index| self.close_from(self.floor + index, inlines)).is_some()
    }

    /// The step at which the innermost element appears.
    pub(super) fn step(&self) -> usize {
        self.open.last().map_or(0, |(_, step)| *step)
    }

    pub(super) fn in_svg(&self) -> bool {
        self.open.iter().any(|(name, _)| *name == "svg")
    }
}

impl Reader<'_> {
    /// Ends a scope of blocks.
    pub(crate) fn close_blocks(&mut self, outer: usize, blocks: &mut Vec<Block>) {
        let mut closers = Vec::new();
        self.tags.leave(outer, &mut closers);
        if !closers.is_empty() {
            blocks.push(self.block(0..0, Kind::Html(closers)));
        }
    }

    /// How far from `from` the next end tag of that name is.
    pub(super) fn end_tag_after(&mut self, from: usize, name: &'static str) -> Option<usize> {
        let known =
            self.tags.searched.get(name).filter(|searched| searched.contains(&from)).cloned();
        let search = || find_end_tag(self.text().get(from..)?, name).map(|length| from + length);
        let searched = known.unwrap_or_else(|| from..search().unwrap_or(usize::MAX));
        self.tags.searched.insert(name, searched.clone());
        (searched.end != usize::MAX).then(|| searched.end - from)
    }
}

fn find_end_tag(text: &str, name: &str) -> Option<usize> {
    let is_it = |at: &usize| {
        let rest = &text.as_bytes()[at + 2..];
        rest.get(..name.len()).is_some_and(|word| word.eq_ignore_ascii_case(name.as_bytes()))
            && !rest.get(name.len()).is_some_and(u8::is_ascii_alphanumeric)
    };
    text.match_indices("</").map(|(at, _)| at).find(is_it)
}
