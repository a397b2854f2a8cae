//! `:::stat`.

use unicode_width::UnicodeWidthStr;

use super::fence::shown;
use super::gauge::{GAUGE, Gauge};
use super::{PartLine, PartSpec, Spec};
use crate::deck::{Block, Component, Content, Kind, Page, Part, plain};
use crate::markup::Role;

pub(super) const STAT: Spec = Spec {
    names: &["stat"],
    help: "One large figure.",
    example: "72%\n::label of carts are paid\n::context up from 61%",
    arguments: &[GAUGE],
    parts: &[
        PartSpec { names: &["label"], help: "What the figure counts", line: PartLine::Words },
        PartSpec { names: &["context"], help: "Smaller text below that", line: PartLine::Words },
    ],
    read: |fence, slide| {
        let gauge = fence.arguments.choice(&GAUGE).map(|shape| Gauge::of(shape, &fence.blocks));
        shown(Stat {
            gauge: gauge
                .and_then(|gauge| gauge.map_err(|it| slide.report(fence.line.clone(), it)).ok()),
            figure: fence.take_blocks(),
            label: fence.take_part("label"),
            context: fence.take_part("context"),
        })
    },
    ..Spec::PLAIN
};

#[derive(Debug)]
pub(super) struct Stat {
    figure: Vec<Block>,
    gauge: Option<Gauge>,
    label: Option<Part>,
    context: Option<Part>,
}

impl Component for Stat {
    fn content(&self) -> Vec<Content<'_>> {
        let parts = self.label.iter().chain(&self.context).map(|part| part.blocks.as_slice());
        vec![Content::Row([self.figure.as_slice()].into_iter().chain(parts).collect())]
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        let style = self.characters().map(|count| format!("--characters: {count}"));
        page.open_block("div", "block-stat", block)
            .maybe("style", style)
            .maybe("data-gauge", self.gauge.as_ref().map(|gauge| gauge.shape))
            .role(Role::Group("Stat"));
        self.gauge.iter().for_each(|gauge| gauge.write(page));
        page.group("div", "block-stat-figure", &self.figure);
        page.part("div", "block-stat-label", self.label.as_ref());
        page.part("div", "block-stat-context", self.context.as_ref());
        page.close("div");
    }
}

impl Stat {
    /// The style sheet sizes the figure by its length, so that it stays on one line. An East
    /// Asian character counts as two digits.
    pub(super) fn characters(&self) -> Option<usize> {
        let widths = self.figure.iter().filter_map(|line| match &line.kind {
            Kind::Paragraph(text) | Kind::Heading { text, .. } => Some(plain(text).width().max(1)),
            _ => None,
        });
        widths.max()
    }
}
