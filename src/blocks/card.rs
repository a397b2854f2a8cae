//! `:::card` and `:::card-left`.

use lucide_static_svg::Icon;

use super::Spec;
use super::arguments::{ICON, SOLID, WIDTH};
use super::fence::shown;
use crate::deck::{Block, Component, Content, Length, Page};
use crate::markup::Role;
use crate::terms::Term;

const SIZE: Term = Term {
    name: "",
    values: &["small", "medium", "large"],
    help: "The size of its text",
    example: "small",
};

pub(super) const CARD: Spec = Spec {
    names: &["card", "card-left"],
    help: "Centred text in a frame. With `:::card-left`, the text is at the left.",
    example: "### Next\nShip on Monday",
    arguments: &[SIZE, SOLID, WIDTH, ICON],
    read: |fence, _| {
        shown(Card {
            left: fence.name == "card-left",
            size: fence.arguments.choice(&SIZE),
            solid: fence.arguments.flag(&SOLID),
            width: fence.arguments.width(),
            icon: fence.arguments.icon(),
            blocks: fence.take_blocks(),
        })
    },
    ..Spec::PLAIN
};

#[derive(Debug)]
pub(super) struct Card {
    /// Its text is at the left, and some themes give it a bar there.
    left: bool,
    size: Option<&'static str>,
    solid: bool,
    width: Option<Length>,
    icon: Option<Icon>,
    blocks: Vec<Block>,
}

impl Component for Card {
    fn content(&self) -> Vec<Content<'_>> {
        vec![Content::Blocks(&self.blocks)]
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        page.open_block("div", "block-card", block)
            .flag("data-left", self.left)
            .flag("data-solid", self.solid)
            .maybe("data-size", self.size)
            .width(self.width)
            .role(Role::Group("Card"));
        page.out().icon(self.icon, "block-icon");
        page.group("div", "block-card-body", &self.blocks);
        page.close("div");
    }
}
