//! `:::chart`. A table or a file becomes a sheet of text, then columns of numbers, then the plan
//! that the page and the PowerPoint export draw.

mod bands;
mod choice;
mod columns;
mod data;
mod format;
mod formulas;
mod html;
mod model;
mod notes;
mod number;
mod options;
pub(crate) mod plan;
mod sheet;
mod source;
mod spread;

pub(super) use self::columns::values;
pub(crate) use self::format::NumberFormat;
pub(crate) use self::model::{Chart, ChartKind, Column};
use self::plan::Plan;
pub(crate) use self::sheet::column_letters;
pub(super) use self::source::texts_of_file;
use super::fence::shown;
use super::{Fault, Fence, Outcome, Slide, Spec};
use crate::deck::{Colour, Kind};
use crate::diagnostic::{Problem, counted};

pub(super) const CHART: Spec = Spec {
    names: &["chart"],
    help: "A table, a CSV file or a spreadsheet, drawn as a [chart](charts.md).",
    example: "| Quarter | Orders |\n|---|---|\n| Q1 | 120 |\n| Q2 | 190 |",
    arguments: options::TERMS,
    parts: &[notes::MARK, notes::RULE, bands::BAND, bands::BRACKET],
    missing_parts: &[(
        "caption",
        "take out `::caption`: in a chart, plain text under the table is the caption",
    )],
    read,
    ..Spec::PLAIN
};

/// As many as there are colours: eight, and a tint of each.
const MAX_COLOURS: usize = 2 * PALETTE;
const PALETTE: usize = 8;
/// A number may have spaces in it, as `EUR 1 200 000` has.
pub(super) const MOST_WORDS_IN_A_NUMBER: usize = 4;

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let mut warnings = Vec::new();
    let options = options::read(&mut fence.arguments, &mut warnings);
    let mut colours = fence.arguments.colours();
    let notes = notes::take(fence);

    // What stands before the table is the title. With a file, only headings are.
    let table_at = fence.blocks.iter().position(|block| matches!(block.kind, Kind::Table(_)));
    let title_length = table_at.unwrap_or(fence.leading_headings());
    let table = table_at.map(|at| fence.blocks.remove(at));
    let sheet = source::sheet(options.file.as_deref(), table.as_ref(), &fence.line, slide);
    let step = table.as_ref().map_or(0, |table| table.step);

    let data = sheet.map_err(Fault::from).and_then(|it| data::read(it, &options, &mut warnings));
    let plan = data.map(|data| {
        let mut plan = Plan::new(data, &options, title_length > 0, &mut warnings);
        warnings.extend(formulas::warning(&plan, table.as_ref(), &notes).map(Fault::from));
        fence.blocks.extend(notes::add(notes, &mut plan, slide));
        plan.start_at(step.max(slide.step_at(fence.line.start)));
        plan
    });
    for Fault { node, problem } in warnings {
        slide.report(node.map_or(fence.line.clone(), |node| slide.range_of(node)), problem);
    }
    let plan = plan?;
    if let Some(problem) = spare_colours(&mut colours, &plan) {
        slide.report(fence.line.clone(), problem);
    }
    let caption = fence.blocks.split_off(title_length);
    shown(Chart { plan, colours, step, title: fence.take_blocks(), caption })
}

/// Takes off the colours that have nothing to colour.
fn spare_colours(colours: &mut Vec<Colour>, plan: &Plan) -> Option<Problem> {
    let (count, hint) = match (&plan.pie, plan.kind) {
        (Some(pie), _) => (pie.slices.len(), "slice that is not zero"),
        (None, ChartKind::Waterfall) => (3, "of totals, rises and falls"),
        (None, _) => (plan.series.len(), "series, which is a column of numbers"),
    };
    let (given, used) = (colours.len(), count.min(PALETTE));
    colours.truncate(used);
    let message =
        format!("this chart has a use for {}, and is given {given}", counted(used, "colour"));
    (given > used)
        .then(|| Problem::warning("chart", message, format!("give one colour for each {hint}")))
}
