//! What the rest of the program knows of a `:::` block.

use std::any::Any;
use std::fmt::Debug;

use super::{Block, Inline, Item, Kind, NodeId};
use crate::diagnostic::Problem;
use crate::markup::Writer;

pub(crate) trait Component: Any + Debug + Send + Sync {
    /// All that it says, in reading order. The script, the notes of a PowerPoint file and every
    /// search through a slide are made from this.
    fn content(&self) -> Vec<Content<'_>>;

    /// Writes its HTML. `block` is the one that holds it.
    fn write(&self, block: &Block, page: &mut dyn Page);

    fn nature(&self) -> Nature {
        Nature::Content
    }
}

/// What a layout may do with a block.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nature {
    Content,
    /// It can fill a slot for a picture.
    Picture,
    /// It may stand on a title slide.
    Logos,
    /// It has a place of its own, and takes no room in the body.
    Placed,
    /// Its cells can fill the bodies of a layout.
    Columns(super::Columns),
}

/// A piece of a block, as plain text would give it.
pub(crate) enum Content<'a> {
    Blocks(&'a [Block]),
    /// Short pieces that belong on one line.
    Row(Vec<&'a [Block]>),
    /// A line that names what follows it, with its step.
    Label(&'a [Inline], usize),
    /// Phrases that lead from one to the next, each with its step.
    Chain(Vec<(&'a [Inline], usize)>),
    List {
        start: Option<u64>,
        items: &'a [Item],
    },
    /// What is set apart from the text around it.
    Aside(Vec<Content<'a>>),
    /// Names something that words cannot give, such as a drawing.
    Cue {
        kind: String,
        detail: String,
        step: usize,
    },
    /// A web page.
    Address(&'a str),
    /// The cells of a table that is drawn, and so not shown. The first row is the header.
    Figures(Vec<Vec<String>>),
}

/// The slide that is being written.
pub(crate) trait Page {
    fn out(&mut self) -> &mut Writer;
    fn blocks(&mut self, blocks: &[Block]);
    fn inlines(&mut self, text: &[Inline]);
    /// Shows a problem in the place of the node that has it, and reports it.
    fn broken(&mut self, node: NodeId, problem: Problem);
    /// Empty unless the slide has said, as it was read, that it lists them.
    fn sections(&self) -> &[Section];
}

/// A part of the talk.
#[derive(Clone, Hash)]
pub(crate) struct Section {
    pub(crate) title: String,
    pub(crate) link: String,
    /// The export leaves its slide out. It keeps its number, and is not printed.
    pub(crate) is_cut: bool,
    /// The talk has come to it.
    pub(crate) is_current: bool,
}

impl Block {
    /// Its component, if that is a `T`.
    pub(crate) fn component<T: Component>(&self) -> Option<&T> {
        let Kind::Component(component) = &self.kind else { return None };
        (component.as_ref() as &dyn Any).downcast_ref()
    }
}
