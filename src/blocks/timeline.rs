//! `:::timeline`.

use super::arguments::DIRECTION;
use super::entries::{self, ENTRY, Entry};
use super::fence::shown;
use super::{Fence, Outcome, Slide, Spec, dates};
use crate::deck::{Block, Component, Content, Page, plain};
use crate::diagnostic::Problem;
use crate::markup::Role;
use crate::terms::Term;

const SCALE: Term = Term {
    name: "",
    values: &["scale"],
    help: "Spaces the entries by their labels: years, numbers, times, or dates such as \
           `2025-03-14`, `Mar 2025` and `Q3 2025`. Entries that would touch are moved apart",
    example: "scale",
};

pub(super) const TIMELINE: Spec = Spec {
    names: &["timeline"],
    help: "Entries along a line.",
    example: ":: 2025\nPilot in one market\n:: .green 2026\nEverywhere",
    arguments: &[DIRECTION, SCALE],
    parts: &[ENTRY],
    read,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Timeline {
    vertical: bool,
    entries: Vec<Entry>,
    /// From each entry to the next, in percent of the whole. It is empty unless it is to scale.
    gaps: Vec<f64>,
}

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let (vertical, is_to_scale) = (fence.arguments.is_vertical(), fence.arguments.flag(&SCALE));
    let entries = entries::read(fence, slide, "2024")?;
    let gaps = if is_to_scale { gaps(&entries) } else { Ok(Vec::new()) };
    let gaps = gaps.unwrap_or_else(|problem| {
        slide.report(fence.line.clone(), problem);
        Vec::new()
    });
    shown(Timeline { vertical, entries, gaps })
}

fn gaps(entries: &[Entry]) -> Result<Vec<f64>, Problem> {
    let not_to_scale = |cause: &str, hint: &str| {
        Problem::warning("block", format!("this timeline is not to scale, since {cause}"), hint)
    };
    let position = |entry: &Entry| {
        let label = plain(&entry.label);
        let hint = "give each label a year, a number or a date such as `2025-03-14`";
        dates::position(&label).ok_or_else(|| not_to_scale(&format!("`{label}` is no time"), hint))
    };
    let positions = entries.iter().map(position).collect::<Result<Vec<_>, _>>()?;
    let whole = positions[positions.len() - 1] - positions[0];
    let gaps: Vec<_> = positions.windows(2).map(|two| 100.0 * (two[1] - two[0]) / whole).collect();
    match gaps.iter().all(|gap| gap.is_finite() && *gap >= 0.0) {
        true => Ok(gaps),
        false => Err(not_to_scale("its times are out of order", "sort the entries by their times")),
    }
}

impl Component for Timeline {
    fn content(&self) -> Vec<Content<'_>> {
        entries::content(&self.entries)
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        let tracks = self.gaps.iter().map(|gap| format!("minmax(auto, {gap:.2}fr)"));
        let tracks = tracks.reduce(|all, next| format!("{all} {next}"));
        page.open_block("div", "block-timeline", block)
            .direction(self.vertical)
            .flag("data-scale", tracks.is_some())
            .maybe("style", tracks.map(|tracks| format!("--gaps: {tracks}")))
            .attr("role", "list")
            .role(Role::Group("Timeline"))
            .parts("entry", "timeline");
        for (Entry { label, part }, number) in self.entries.iter().zip(1..) {
            page.open_part("div", "block-entry", part)
                .maybe("style", (!self.gaps.is_empty()).then(|| format!("--number: {number}")))
                .attr("role", "listitem")
                .role(Role::Group("Entry"));
            page.phrase("p", "block-entry-label", label);
            page.out().leaf("div", "block-entry-mark", "");
            page.group("div", "block-entry-body", &part.blocks);
            page.close("div");
        }
        page.close("div");
    }
}
