//! `:::agenda`: the author's own list, or else the deck's section slides, linked.

use super::fence::shown;
use super::{Fence, Outcome, Slide, Spec};
use crate::deck::{Block, Component, Content, Item, Kind, Page, Section};
use crate::diagnostic::Problem;

pub(super) const AGENDA: Spec = Spec {
    names: &["agenda"],
    help: "A list of your own. Left empty, it links the section slides; with none, the content \
           slides, if there are at most 12. Later in the talk, it marks the section that has \
           been reached.",
    example: "1. What we tried\n2. What it cost",
    read,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct OwnList {
    start: Option<u64>,
    items: Vec<Item>,
}

#[derive(Debug)]
struct Sections {
    step: usize,
}

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let list = fence.blocks.iter().position(|block| matches!(block.kind, Kind::List { .. }));
    if let Some(Kind::List { start, items }) = list.map(|at| fence.blocks.remove(at).kind) {
        return shown(OwnList { start, items });
    }
    slide.list_sections();
    shown(Sections { step: slide.step_at(fence.line.start) })
}

impl Component for OwnList {
    fn content(&self) -> Vec<Content<'_>> {
        vec![Content::List { start: self.start.or(Some(1)), items: &self.items }]
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        page.open_block("ol", "block-agenda", block)
            .maybe("start", self.start.filter(|start| *start != 1));
        for item in &self.items {
            page.open("li", "").node(item.id, item.step);
            // An item is a row: its number, then all that it says.
            match item.blocks.as_slice() {
                only @ [_] => page.blocks(only),
                blocks => page.group("div", "", blocks),
            }
            page.close("li");
        }
        page.close("ol");
    }
}

impl Component for Sections {
    fn content(&self) -> Vec<Content<'_>> {
        vec![Content::Cue { kind: "Agenda".into(), detail: String::new(), step: self.step }]
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        let sections: Vec<Section> = page.sections().to_vec();
        if sections.is_empty() {
            let hint = "write a list inside it, or start each part of the talk with a slide that \
                        is only a heading";
            let problem = Problem::warning(
                "block",
                "the agenda is empty: the deck has no section slides",
                hint,
            );
            page.open("p", "").node(block.id, block.step);
            page.broken(block.id, problem);
            return page.close("p");
        }
        page.open_block("ol", "block-agenda", block);
        let has_gaps = sections.iter().any(|section| section.is_cut);
        for (section, number) in sections.iter().zip(1..).filter(|(section, _)| !section.is_cut) {
            // The style sheet counts by itself, and takes no notice of `value`.
            let count = has_gaps.then(|| format!("counter-set: list-item {number}"));
            page.open("li", "")
                .maybe("value", has_gaps.then_some(number))
                .maybe("style", count)
                .maybe("aria-current", section.is_current.then_some("step"));
            page.open("p", "");
            page.open("a", "").attr("href", &section.link);
            page.out().text(&section.title);
            ["a", "p", "li"].into_iter().for_each(|name| page.close(name));
        }
        page.close("ol");
    }
}
