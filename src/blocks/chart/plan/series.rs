//! The series of a plan: where their bars start, and how their values are written.

use serde::Serialize;

use super::{Bar, Plan};
use crate::blocks::chart::{ChartKind, Column, NumberFormat};

/// With more rows, no slide has room for values in any wording.
const MOST_LABELLED_BARS: usize = 400;

#[derive(Debug, Default, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Series {
    #[serde(flatten)]
    pub(crate) column: Column,
    /// An index into the plan's axes.
    pub(crate) axis: usize,
    pub(crate) is_line: bool,
    /// Where each value starts, in a stack or a waterfall. It is empty if all start at zero.
    pub(crate) bases: Vec<f64>,
    /// What each bar of a waterfall is.
    pub(crate) bars: Vec<Bar>,
    /// The two ends of its line of best fit: each a row, and the value there.
    pub(crate) trend: Option<[(usize, f64); 2]>,
    /// The rows that are drawn paler, in order. A line has all or none.
    pub(crate) pale_rows: Vec<usize>,
    /// The ways to write its labels, each with a text for every row: as typed; and for upright
    /// bars, to three figures, and then without the unit if the axis has it. It is empty if it has
    /// no labels.
    pub(crate) wordings: Vec<Vec<String>>,
}

impl Series {
    /// Where a row's bar starts and ends.
    pub(crate) fn span(&self, row: usize) -> Option<[f64; 2]> {
        let base = self.bases.get(row).copied().unwrap_or(0.0);
        Some([base, base + self.column.values[row]?])
    }

    /// Where a row's error bar starts and ends.
    pub(crate) fn error_span(&self, row: usize) -> Option<[f64; 2]> {
        let ([_, end], [below, above]) = (self.span(row)?, (*self.column.errors.get(row)?)?);
        Some([end - below, end + above])
    }

    /// What the formats of those that have any value have in common.
    pub(super) fn shared_format<'a>(all: impl Iterator<Item = &'a Self>) -> NumberFormat {
        let filled = all.map(|it| &it.column).filter(|it| it.values.iter().any(Option::is_some));
        NumberFormat::shared(&filled.map(|column| &column.format).collect::<Vec<_>>())
    }
}

pub(super) fn abreast(plan: &Plan) -> usize {
    let bars = || plan.series.iter().filter(|series| !series.is_line);
    let takes_turns = bars().all(|series| series.axis == 0)
        && (0..plan.categories.len()).all(|row| bars_in(plan, row) < 2);
    if !plan.kind.has_bars() || plan.stacked || takes_turns { 1 } else { bars().count() }
}

fn bars_in(plan: &Plan, row: usize) -> usize {
    let values = plan.series.iter().filter(|it| !it.is_line).filter_map(|it| it.column.values[row]);
    values.filter(|value| !plan.stacked || *value != 0.0).count()
}

/// Negative values pile up on their own side of zero.
pub(super) fn stack(plan: &mut Plan, has_totals: bool) {
    let mut piles = vec![[0.0; 2]; plan.categories.len()];
    for series in plan.series.iter_mut().filter(|series| !series.is_line) {
        let bases = series.column.values.iter().zip(&mut piles).map(|(value, pile)| {
            let value = value.unwrap_or(0.0);
            let side = &mut pile[usize::from(value < 0.0)];
            std::mem::replace(side, *side + value)
        });
        series.bases = bases.collect();
    }
    if plan.kind == ChartKind::Bar && has_totals {
        plan.totals = Some(Series { column: totals(plan), ..Series::default() });
    }
}

fn totals(plan: &Plan) -> Column {
    let parts = || plan.series.iter().filter(|series| !series.is_line);
    let sum = |row: usize| {
        let values = || parts().filter_map(|series| series.column.values[row]);
        values().reduce(|sum, value| sum + value).filter(|_| values().all(|value| value >= 0.0))
    };
    let format = Series::shared_format(parts());
    let is_mixed = parts().any(|Series { column, .. }| {
        !column.own_formats.is_empty()
            || (column.format.power != format.power && column.size() > 0.0)
    });
    let rows = plan.categories.len();
    Column {
        values: (0..rows).map(sum).collect(),
        format,
        own_formats: vec![None; if is_mixed { rows } else { 0 }],
        ..Column::default()
    }
}

pub(super) fn write_values(plan: &mut Plan) {
    let has_names =
        plan.kind == ChartKind::Scatter && plan.categories.iter().any(|it| !it.is_empty());
    if plan.kind.is_round() || !(plan.labels || (has_names && !plan.is_dense)) {
        return;
    }
    let is_narrow =
        plan.kind.has_bars() && !plan.horizontal && plan.categories.len() <= MOST_LABELLED_BARS;
    let shared = Series::shared_format(plan.series.iter().filter(|series| !series.is_line));
    let axis_has_unit = plan.series.iter().filter(|series| !series.is_line).all(|series| {
        let own = &series.column.format;
        (&own.prefix, &own.suffix, series.axis) == (&shared.prefix, &shared.suffix, 0)
    });
    // A stack of one part would have its value twice: inside, and as its total.
    let totals = plan.totals.iter().flat_map(|totals| totals.column.values.iter().enumerate());
    let is_said_by_total: Vec<_> =
        totals.map(|(row, total)| total.is_some() && bars_in(plan, row) < 2).collect();
    for series in plan.series.iter_mut().chain(&mut plan.totals) {
        let (column, bare) = (&series.column, series.column.format.without_unit());
        let wording = |write: &dyn Fn(usize, f64) -> String| {
            let text = |(row, value): (usize, &Option<f64>)| {
                let rises = series.bars.get(row) == Some(&Bar::Rise);
                let sign = if rises && *value > Some(0.0) { "+" } else { "" };
                let is_repeat =
                    !series.bases.is_empty() && is_said_by_total.get(row) == Some(&true);
                value
                    .filter(|_| !is_repeat)
                    .map(|value| format!("{sign}{}", write(row, value)))
                    .unwrap_or_default()
            };
            column.values.iter().enumerate().map(text).collect()
        };
        let mut wordings = vec![wording(&|row, _| match &plan.categories[row] {
            name if has_names && !name.is_empty() => name.clone(),
            _ => column.text(row),
        })];
        if is_narrow && !series.is_line {
            wordings.push(wording(&|_, value| column.format.write_briefly(value)));
            wordings.extend(axis_has_unit.then(|| wording(&|_, value| bare.write(value))));
        }
        series.wordings = wordings;
    }
}
