//! The pauses inside a chart, as the parts of it that PowerPoint can bring in one by one.

use super::traces::{self, Group, Role, Trace, Traces};
use super::workbook::cell_name;
use crate::blocks::chart::ChartKind;
use crate::blocks::chart::plan::Plan;
use crate::export::pptx::xml::{Element, el};

/// The indexes that stand for "the axes and the legend", and for "all".
const BACKGROUND: i64 = -3;
const ALL: i64 = -4;
/// A chart may have 255 series.
const MOST_OUTLINES: usize = 200;

/// PowerPoint brings in a series of these only as a whole.
fn is_indivisible(plan: &Plan) -> bool {
    matches!(plan.kind, ChartKind::Area | ChartKind::Radar)
}

impl Traces<'_> {
    /// Until its last rows have come, an area or a radar's shape is a line through the rows so far.
    /// Each step has such a line of its own, whose cells follow those of the series.
    pub(super) fn add_outlines(&mut self) {
        let plan = self.plan;
        let mut steps = plan.steps.clone();
        steps.dedup();
        steps.pop();
        if !is_indivisible(plan) || steps.len() * plan.series.len() > MOST_OUTLINES {
            return;
        }
        let kind = if plan.kind == ChartKind::Radar { plan.kind } else { ChartKind::Line };
        for (index, series) in plan.series.iter().enumerate() {
            let is_in_stack = |at: &usize| !plan.series[*at].bases.is_empty();
            let parts: Vec<_> = match is_in_stack(&index) {
                true => (0..=index).filter(is_in_stack).map(|at| self.all[at].column).collect(),
                false => vec![self.all[index].column],
            };
            let sum = |row: usize| {
                Vec::from_iter(parts.iter().map(|column| cell_name(*column, row + 1))).join("+")
            };
            for &step in &steps {
                let rows = plan.steps.iter().enumerate();
                let values =
                    rows.map(|(row, own)| Some(series.span(row).filter(|_| *own <= step)?[1]));
                let name = format!("{}, step {}", series.column.name, step + 1);
                let group = Some(Group { axis: series.axis, kind });
                self.add(Role::Outline { index, step }, &name, values.collect(), group).formulas =
                    (0..plan.steps.len()).map(sum).collect();
            }
        }
    }
}

/// How the chart is built, and each part that waits with its step. It is `None` if the chart comes
/// all at once. `first` is the chart's own step.
pub(in crate::export::pptx) fn parts(
    plan: &Plan,
    first: usize,
) -> Option<(Element, Vec<(usize, Element)>)> {
    if plan.steps.is_empty() && plan.marks.is_empty() && plan.rules.is_empty() {
        return None;
    }
    let all = traces::of(plan);
    let drawn = super::in_drawing_order(&all);
    let is_outlined = all.iter().any(|trace| matches!(trace.role, Role::Outline { .. }));
    let own_step = |trace: &Trace| match trace.role {
        Role::Data(..) if is_outlined => plan.steps.last().copied(),
        Role::Outline { step, .. } => Some(step),
        Role::Mark(mark, _) => Some(mark.step),
        Role::Rule(rule, _) => Some(rule.step),
        _ => None,
    };
    let series = || drawn.iter().map(|(trace, _)| *trace).zip(0..);
    let by_row = !plan.steps.is_empty() && !is_indivisible(plan);
    let rows = || plan.steps.iter().copied().zip(0..);
    let (build, mut parts): (_, Vec<_>) = if !by_row {
        series().find(|(trace, _)| own_step(trace) > Some(0))?;
        let whole = |(trace, index)| (own_step(trace).unwrap_or(0), part(index, ALL, "series"));
        ("series", series().map(whole).collect())
    } else if plan.marks.is_empty() && plan.rules.is_empty() {
        ("category", rows().map(|(step, row)| (step, part(ALL, row, "category"))).collect())
    } else {
        let points = rows().flat_map(|(step, row)| {
            let filled = series().filter(move |(trace, _)| trace.values[row as usize].is_some());
            filled.map(move |(trace, index)| {
                (own_step(trace).unwrap_or(step), part(index, row, "ptInCategory"))
            })
        });
        ("categoryEl", points.collect())
    };
    parts.insert(0, (first, part(BACKGROUND, BACKGROUND, "gridLegend")));
    let waiting = parts.into_iter().map(|(step, part)| (step.max(first), part));
    let build = el("a:bldChart").attr("bld", build).attr("animBg", u8::from(first > 0));
    Some((el("p:bldSub").child(build), waiting.filter(|(step, _)| *step > 0).collect()))
}

fn part(series: i64, row: i64, kind: &str) -> Element {
    let part = el("a:chart").attr("seriesIdx", series).attr("categoryIdx", row);
    el("p:graphicEl").child(part.attr("bldStep", kind))
}
