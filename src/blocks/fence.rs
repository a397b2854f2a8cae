//! What the parser hands to a block, and what it gets back.

use std::ops::Range;

use super::Arguments;
use crate::deck::{Block, Component, Content, Inline, Kind, NodeId, Part, Reference};
use crate::diagnostic::Problem;
use crate::files::source::Source;

/// A block as it was written. Whatever the block leaves in here is still shown or reported.
pub(crate) struct Fence<'a> {
    pub(crate) name: String,
    /// The opening line.
    pub(crate) line: Range<usize>,
    /// What follows the name on that line.
    pub(crate) rest: &'a str,
    pub(crate) arguments: Arguments,
    /// What comes before the first part.
    pub(crate) blocks: Vec<Block>,
    /// The indices in `blocks` before which a pause stood, if the block is cut at its pauses.
    pub(crate) cuts: Vec<usize>,
    pub(crate) parts: Vec<FencePart>,
    /// Where `text` stands in the slide.
    pub(crate) inside: Range<usize>,
    /// All between the opening and the closing line.
    pub(crate) text: &'a str,
}

pub(crate) struct FencePart {
    pub(crate) name: String,
    pub(crate) line: Range<usize>,
    /// What follows the name on that line.
    pub(crate) rest: String,
    pub(crate) part: Part,
}

/// The slide that is being read. A range counts in its text.
pub(crate) trait Slide {
    fn node(&mut self, range: Range<usize>) -> NodeId;
    fn range_of(&self, node: NodeId) -> Range<usize>;
    fn step_at(&self, offset: usize) -> usize;
    /// Adds steps that all after `offset` waits for, and returns them.
    fn add_steps(&mut self, offset: usize, count: usize) -> Range<usize>;
    /// Says that something goes at this step, so that an export keeps a page from before it.
    fn takes_away(&mut self, step: usize);
    /// Adds steps at each of which something takes the place of what was shown.
    fn add_replacing_steps(&mut self, offset: usize, count: usize) -> Range<usize> {
        let steps = self.add_steps(offset, count);
        steps.clone().for_each(|step| self.takes_away(step));
        steps
    }
    fn report(&mut self, range: Range<usize>, problem: Problem);
    /// Reads Markdown that is a line of words, and blames any problem in it on `range`.
    fn words(&mut self, markdown: &str, range: Range<usize>) -> Vec<Inline>;
    /// Reads a text file that is named at `range`, and watches it.
    fn read(&mut self, range: &Range<usize>, name: &str) -> Result<Source, Problem>;
    /// The deck's `lang`.
    fn language(&mut self, range: &Range<usize>) -> String;
    /// The next number among the talk's theorems. A note gets none.
    fn number_theorem(
        &mut self,
        range: &Range<usize>,
        kind: &'static str,
        label: Option<&str>,
    ) -> Option<usize>;
    /// All that the talk cites, and the size of the canvas.
    fn references(&mut self, range: &Range<usize>) -> (Vec<Reference>, (u32, u32));
    /// Like `read`, for a file that is not text. It stops one byte past `most`.
    fn read_bytes(
        &mut self,
        range: &Range<usize>,
        name: &str,
        most: usize,
    ) -> Result<Vec<u8>, Problem>;
    fn put_at_foot(&mut self, part: Part);
    /// Says that the slide must be written again when the talk's sections change.
    fn list_sections(&mut self);
}

/// A block that shows elsewhere gives nothing.
pub(crate) type Outcome = Result<Option<Box<dyn Component>>, Fault>;

/// A problem in a block. If it ends the reading, it shows in the place of the block.
pub(crate) struct Fault {
    pub(crate) problem: Problem,
    /// If the opening line is not to blame.
    pub(crate) node: Option<NodeId>,
}

impl From<Problem> for Fault {
    fn from(problem: Problem) -> Self {
        Self { problem, node: None }
    }
}

pub(super) fn shown(component: impl Component) -> Outcome {
    Ok(Some(Box::new(component)))
}

impl Fence<'_> {
    pub(super) fn take_blocks(&mut self) -> Vec<Block> {
        std::mem::take(&mut self.blocks)
    }

    /// How many of its first blocks are headings.
    pub(super) fn leading_headings(&self) -> usize {
        self.blocks.iter().take_while(|block| matches!(block.kind, Kind::Heading { .. })).count()
    }

    /// All the parts of that name, as one.
    pub(super) fn take_part(&mut self, name: &str) -> Option<Part> {
        let named = self.parts.extract_if(.., |written| written.name == name);
        named.map(|written| written.part).reduce(|mut first, more| {
            first.blocks.extend(more.blocks);
            first
        })
    }
}

/// The content of a block that has its own text, and may have one part after it.
pub(super) fn with_part<'a>(blocks: &'a [Block], part: Option<&'a Part>) -> Vec<Content<'a>> {
    let after = part.map(|part| part.blocks.as_slice());
    [blocks].into_iter().chain(after).map(Content::Blocks).collect()
}
