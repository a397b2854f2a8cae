//! `:::venn`.

use super::entries::{self, ENTRY, Entry};
use super::fence::shown;
use super::{Fence, Outcome, PartLine, PartSpec, Slide, Spec, tiers};
use crate::deck::{Block, Component, Content, Page, Part, plain};
use crate::diagnostic::Problem;
use crate::markup::Role;
use crate::terms::Term;

const NESTED: Term = Term {
    name: "",
    values: &["nested"],
    help: "Any number of circles inside each other, the largest first",
    example: "nested",
};

pub(super) const VENN: Spec = Spec {
    names: &["venn"],
    help: "Two or three circles that overlap.",
    example: ":: Cheap\nBuses\n:: Quick\nTaxis",
    arguments: &[NESTED],
    parts: &[
        PartSpec { names: &["both", "all"], help: "What is in the overlap", line: PartLine::Words },
        ENTRY,
    ],
    read,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Venn {
    nested: bool,
    circles: Vec<Entry>,
    overlap: Option<Part>,
}

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let nested = fence.arguments.flag(&NESTED);
    for part in fence.parts.iter_mut().filter(|part| part.name == "all") {
        part.name = "both".into();
    }
    let count = fence.parts.iter().filter(|part| part.name != "both").count();
    if nested && count < fence.parts.len() {
        let hint = "write it as the last entry, which is the innermost circle";
        return Err(Problem::error("block", "nested circles have no `::both`", hint).into());
    }
    if !nested && !(2..=3).contains(&count) {
        let hint = "start each with a line such as `:: Cheap`; for more, write `:::venn nested`";
        return Err(Problem::error(
            "block",
            format!("this takes two or three circles, and has {count}"),
            hint,
        )
        .into());
    }
    let overlap = fence.take_part("both");
    shown(Venn { nested, overlap, circles: entries::read(fence, slide, "All riders")? })
}

impl Component for Venn {
    fn content(&self) -> Vec<Content<'_>> {
        let mut content = entries::content(&self.circles);
        content.extend(self.overlap.iter().map(|part| Content::Blocks(&part.blocks)));
        content
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        if self.nested {
            let widths = tiers::even(self.circles.len(), 100.0, 0.0);
            return tiers::write("Circles", &self.circles, &widths, block, page);
        }
        let lengths = self.circles.iter().map(|circle| plain(&circle.label).chars().count());
        page.open_block("div", "block-venn", block)
            .attr("style", format!("--letters: {}", lengths.fold(1, usize::max)))
            .attr("data-circles", self.circles.len())
            .role(Role::Group("Venn"));
        // All circles lie under all text, in PowerPoint too.
        for (index, Entry { part, .. }) in self.circles.iter().enumerate() {
            page.open("div", "block-circle")
                .attr("data-index", index)
                .step(part.step)
                .colour(part.colour);
            page.close("div");
        }
        for (index, Entry { label, part }) in self.circles.iter().enumerate() {
            page.open_part("div", "block-set", part).attr("data-index", index);
            page.phrase("p", "block-label", label);
            page.group("div", "block-set-body", &part.blocks);
            page.close("div");
        }
        page.part("div", "block-overlap", self.overlap.as_ref());
        page.close("div");
    }
}
