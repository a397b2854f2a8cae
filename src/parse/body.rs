//! Reads one excerpt into a [`Body`], and keeps the state that its blocks share: ids, steps, files
//! and problems.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use super::deckwide::answers::Answer;
use super::deckwide::definitions::{self, Definitions};
use super::limits::{self, MAX_SLIDE_PROBLEMS};
use super::markdown::mask;
use super::markdown::open_tags::OpenTags;
use super::settings::options;
use crate::deck::{Block, Body, Excerpt, Kind, NodeId, Target};
use crate::diagnostic::{Problem, Severity};
use crate::files::source::Source;
use crate::files::{Files, MAX_TEXT};

/// How deep lists, quotes and blocks may nest.
pub(super) const MAX_DEPTH: usize = 32;
pub(crate) const WORDS_A_MINUTE: f64 = 130.0;
const HAN_AND_KANA_A_MINUTE: f64 = 200.0;

#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) excerpt: &'a Excerpt,
    pub(super) pauses: &'a [usize],
    /// Each list item takes a step.
    pub(super) incremental: bool,
    pub(super) definitions: &'a Definitions<'a>,
    pub(super) macros: &'a Arc<str>,
    /// To the questions that it asked when it was read with none.
    pub(super) answers: &'a [Answer],
}

pub(super) struct Reader<'a> {
    pub(super) input: Input<'a>,
    pub(super) files: &'a mut Files,
    pub(super) body: Body,
    /// The offsets at which a step starts, in order.
    pub(super) step_starts: Vec<usize>,
    /// The footnotes that the slide defines itself, which win over another slide's.
    pub(super) own_footnotes: Vec<definitions::FootnoteDefinition>,
    /// While a footnote or a label is read: its Markdown, and the place that everything in it is
    /// blamed on.
    pub(super) aside: Option<(String, Range<usize>)>,
    pub(super) tags: OpenTags,
    /// The braces after the last picture, which Markdown still reports as text.
    pub(super) taken: Range<usize>,
    pub(super) depth: usize,
}

pub(super) fn parse(input: Input, files: &mut Files) -> Body {
    let text = &input.excerpt.text;
    let mut reader = Reader {
        input,
        files,
        body: Body {
            macros: input.macros.clone(),
            spoken_seconds: spoken_seconds(text),
            ..Body::default()
        },
        step_starts: input.pauses.to_vec(),
        own_footnotes: Vec::new(),
        aside: None,
        tags: OpenTags::default(),
        taken: 0..0,
        depth: 0,
    };
    let blocks = match limits::check_slide(text) {
        Ok(()) => {
            reader.own_footnotes = definitions::footnotes(text);
            reader.slide_blocks(&mask::mask(text))
        }
        Err(problem) => {
            let start = text.len() - text.trim_start().len();
            let kind = reader.broken(start..start, problem);
            vec![reader.block(start..start, kind)]
        }
    };
    reader.put_works_at_foot();
    let Reader { mut body, step_starts, .. } = reader;
    body.blocks = blocks;
    body.steps = step_starts.len() + 1;
    body.pause_steps = input
        .pauses
        .iter()
        .map(|pause| step_starts.partition_point(|start| start <= pause))
        .collect();
    body
}

fn spoken_seconds(text: &str) -> f64 {
    let is_han_or_kana = |c: char| matches!(c, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}');
    let characters = text.chars().filter(|c| is_han_or_kana(*c)).count();
    let words = text.split(|c: char| c.is_whitespace() || is_han_or_kana(c));
    let words = words.filter(|word| word.contains(char::is_alphanumeric)).count();
    60.0 * (words as f64 / WORDS_A_MINUTE + characters as f64 / HAN_AND_KANA_A_MINUTE)
}

impl Reader<'_> {
    /// The text that offsets count in, without masks.
    pub(super) fn text(&self) -> &str {
        self.aside.as_ref().map_or(&self.input.excerpt.text, |(text, _)| text)
    }

    pub(super) fn place(&self, range: Range<usize>) -> Range<usize> {
        self.aside.as_ref().map_or(range, |(_, mark)| mark.clone())
    }

    pub(super) fn node(&mut self, range: Range<usize>) -> NodeId {
        self.body.ranges.push(self.place(range));
        self.body.ranges.len() - 1
    }

    pub(super) fn step_at(&self, offset: usize) -> usize {
        let offset = self.place(offset..offset).start;
        self.step_starts.partition_point(|&start| start <= offset)
    }

    /// Adds steps that all from `offset` on waits for. They come before a pause that stands there.
    pub(super) fn add_steps(&mut self, offset: usize, count: usize) -> Range<usize> {
        let at = self.step_starts.partition_point(|&start| start < offset);
        self.step_starts.splice(at..at, std::iter::repeat_n(offset, count));
        at + 1..at + 1 + count
    }

    /// Gives the list item at `offset` a step of its own, unless a pause already has.
    pub(super) fn step_for_item(&mut self, offset: usize) {
        if !self.input.incremental || self.aside.is_some() {
            return;
        }
        let after_text = self.text()[..offset].trim_end().len();
        let last_pause = self.input.pauses.iter().rfind(|pause| **pause <= offset);
        if last_pause.is_none_or(|pause| *pause < after_text) {
            self.add_steps(offset, 1);
        }
    }

    pub(super) fn block(&mut self, range: Range<usize>, kind: Kind) -> Block {
        Block { step: self.step_at(range.start), id: self.node(range), colour: None, kind }
    }

    pub(super) fn report(&mut self, range: Range<usize>, problem: Problem) {
        // Errors are counted apart, so that no number of warnings hides one.
        let room = MAX_SLIDE_PROBLEMS * if problem.severity == Severity::Error { 2 } else { 1 };
        if self.body.problems.len() < room {
            let node = self.node(range);
            self.body.problems.push((node, problem));
        }
    }

    pub(super) fn report_all(
        &mut self,
        range: &Range<usize>,
        problems: impl IntoIterator<Item = Problem>,
    ) {
        for problem in problems {
            self.report(range.clone(), problem);
        }
    }

    /// Counts bytes that come from outside the slide.
    pub(super) fn borrow(&mut self, bytes: usize) -> Result<(), Problem> {
        self.body.borrowed += bytes;
        if self.body.borrowed > MAX_TEXT { Err(limits::too_much_borrowed()) } else { Ok(()) }
    }

    /// Reports a problem, and returns what shows in the place of the content.
    pub(super) fn broken(&mut self, range: Range<usize>, problem: Problem) -> Kind {
        let kind = Kind::Problem(problem.message.clone());
        self.report(range, problem);
        kind
    }

    pub(super) fn too_deep(&mut self, range: Range<usize>) -> Kind {
        let message = format!("this nests deeper than the limit of {MAX_DEPTH} levels");
        self.broken(range, Problem::error("limit", message, "flatten it"))
    }

    /// The folder that a path written at `range` is relative to.
    pub(super) fn folder(&self, range: &Range<usize>) -> PathBuf {
        let file =
            self.input.excerpt.locate(&self.place(range.clone())).map_or(0, |span| span.file);
        self.files.sources[file].folder().to_owned()
    }

    /// The same, unless the slide has already taken too much from elsewhere.
    pub(super) fn folder_to_read(&mut self, range: &Range<usize>) -> Result<PathBuf, Problem> {
        self.borrow(0).map(|()| self.folder(range))
    }

    /// Reads a text file that the slide names at `range`, such as a chart's data.
    pub(super) fn read(&mut self, range: &Range<usize>, name: &str) -> Result<Source, Problem> {
        self.read_share(range, name, 1)
    }

    /// Like [`Self::read`], for a caller that keeps only a part, and counts it: the file counts as
    /// one in `share`.
    pub(super) fn read_share(
        &mut self,
        range: &Range<usize>,
        name: &str,
        share: usize,
    ) -> Result<Source, Problem> {
        let folder = self.folder_to_read(range)?;
        let source = self.files.read(&folder, name)?;
        self.borrow(source.text.len() / share)?;
        if let Some((_, problem)) = &source.encoding_warning {
            self.report(range.clone(), problem.clone());
        }
        Ok(source)
    }

    /// Resolves a picture or a video, or reports why it cannot be shown.
    pub(super) fn target(&mut self, range: Range<usize>, reference: &str) -> Option<Target> {
        let folder = self.folder(&range);
        let target = options::target(self.files, &folder, reference)
            .map_err(|problem| self.report(range, problem))
            .ok()?;
        self.body.assets.extend(target.asset().cloned());
        Some(target)
    }
}
