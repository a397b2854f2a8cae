//! `:::image`.

use super::arguments::WIDTH;
use super::fence::{shown, with_part};
use super::marks::{self, Mark};
use super::page::width_style;
use super::{PartLine, PartSpec, Spec};
use crate::deck::{Block, Component, Content, Length, Nature, Page, Part};
use crate::markup::Role;
use crate::terms::Term;

const ALIGN: Term = Term {
    name: "align",
    values: &["left", "center", "right"],
    help: "Where it stands; in the centre, unless given",
    example: "align=left",
};
const FIT: Term = Term {
    name: "fit",
    values: &["contain", "cover"],
    help: "With `cover`, the picture is cropped to fill its room",
    example: "fit=cover",
};

pub(super) const IMAGE: Spec = Spec {
    names: &["image"],
    help: "A picture with a place, a caption or [marks](pictures.md#marks).",
    example: "![The new form](photo.svg)\n::caption Four fields, not nine",
    arguments: &[WIDTH, ALIGN, FIT],
    parts: &[
        PartSpec { names: &["caption"], help: "Text under the picture", line: PartLine::Words },
        marks::BOX,
        marks::CIRCLE,
        marks::ARROW,
        marks::LABEL,
        marks::ZOOM,
    ],
    read: |fence, slide| {
        shown(Figure {
            marks: marks::read(fence, slide),
            width: fence.arguments.width(),
            align: fence.arguments.choice(&ALIGN).unwrap_or("center"),
            cover: fence.arguments.choice(&FIT) == Some("cover"),
            blocks: fence.take_blocks(),
            caption: fence.take_part("caption"),
        })
    },
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Figure {
    width: Option<Length>,
    align: &'static str,
    /// The picture is cropped to fill its room.
    cover: bool,
    blocks: Vec<Block>,
    marks: Vec<Mark>,
    caption: Option<Part>,
}

impl Component for Figure {
    fn content(&self) -> Vec<Content<'_>> {
        let mut content = with_part(&self.blocks, self.caption.as_ref());
        content.splice(1..1, self.marks.iter().map(Mark::content));
        content
    }

    fn nature(&self) -> Nature {
        Nature::Picture
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        page.open_block("figure", "block-image", block)
            .attr("data-align", self.align)
            .flag("data-cover", self.cover)
            .style([self.width.map(width_style)].into_iter().chain(marks::overhangs(&self.marks)))
            .role(Role::Group("Image"));
        page.blocks(&self.blocks);
        marks::write(&self.marks, &self.blocks, page);
        page.part("figcaption", "", self.caption.as_ref());
        page.close("figure");
    }
}
