//! The markup that blocks have in common. Their classes start with `block-`, to keep clear of an
//! author's.

use crate::deck::{Block, Colour, Inline, Length, Page, Part};
use crate::markup::StartTag;

impl dyn Page + '_ {
    pub(super) fn open(&mut self, name: &str, class: &str) -> StartTag<'_> {
        let mut tag = self.out().open(name);
        tag.class(class);
        tag
    }

    pub(super) fn close(&mut self, name: &str) {
        self.out().close(name);
    }

    pub(super) fn open_block(&mut self, name: &str, class: &str, block: &Block) -> StartTag<'_> {
        let mut tag = self.open(name, class);
        tag.node(block.id, block.step).colour(block.colour);
        tag
    }

    pub(super) fn open_part(&mut self, name: &str, class: &str, part: &Part) -> StartTag<'_> {
        let mut tag = self.open(name, class);
        tag.node(part.id, part.step).colour(part.colour);
        tag
    }

    pub(crate) fn part(&mut self, name: &str, class: &str, part: Option<&Part>) {
        if let Some(part) = part {
            self.open_part(name, class, part);
            self.blocks(&part.blocks);
            self.close(name);
        }
    }

    /// Blocks in an element that stands for no node.
    pub(super) fn group(&mut self, name: &str, class: &str, blocks: &[Block]) {
        self.open(name, class);
        self.blocks(blocks);
        self.close(name);
    }

    /// Inline text in an element that stands for no node.
    pub(super) fn phrase(&mut self, name: &str, class: &str, text: &[Inline]) {
        self.open(name, class);
        self.inlines(text);
        self.close(name);
    }
}

impl StartTag<'_> {
    pub(crate) fn colour(&mut self, colour: Option<Colour>) -> &mut Self {
        self.maybe("data-colour", colour.map(Colour::name))
    }

    pub(super) fn width(&mut self, width: Option<Length>) -> &mut Self {
        self.maybe("style", width.map(width_style))
    }

    pub(super) fn direction(&mut self, vertical: bool) -> &mut Self {
        self.attr("data-direction", if vertical { "vertical" } else { "horizontal" })
    }
}

pub(super) fn width_style(width: Length) -> String {
    match width {
        Length::Percent(share) => format!("width: {share}%"),
        Length::Pixels(pixels) => format!("width: {pixels}px"),
    }
}
