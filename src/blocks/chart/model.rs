//! A chart as it was read.

use serde::Serialize;

use super::format::to_figures;
use super::{NumberFormat, Plan};
use crate::deck::{Block, Colour};

#[derive(Debug)]
pub(crate) struct Chart {
    pub(crate) plan: Plan,
    /// Of the series or the slices, in order. The rest take the theme's.
    pub(super) colours: Vec<Colour>,
    /// The first step that shows the drawing.
    pub(super) step: usize,
    pub(super) title: Vec<Block>,
    pub(super) caption: Vec<Block>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum ChartKind {
    #[default]
    Bar,
    Line,
    Area,
    Pie,
    Donut,
    Scatter,
    Radar,
    Waterfall,
}

impl ChartKind {
    const ALL: [Self; 8] = [
        Self::Bar,
        Self::Line,
        Self::Area,
        Self::Pie,
        Self::Donut,
        Self::Scatter,
        Self::Radar,
        Self::Waterfall,
    ];
    pub(super) const NAMES: [&str; 8] =
        ["bar", "line", "area", "pie", "donut", "scatter", "radar", "waterfall"];
    /// Those with one axis across and one up.
    pub(super) const WITH_AXES: [Self; 5] =
        [Self::Bar, Self::Line, Self::Area, Self::Scatter, Self::Waterfall];

    pub(super) const WITH_ERRORS: [Self; 3] = [Self::Bar, Self::Line, Self::Scatter];

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// It shows the shares of one whole.
    pub(crate) fn is_round(self) -> bool {
        matches!(self, Self::Pie | Self::Donut)
    }

    pub(crate) fn has_bars(self) -> bool {
        matches!(self, Self::Bar | Self::Waterfall)
    }
}

/// The columns that a chart shows.
#[derive(Debug)]
pub(super) struct Data {
    /// A label for each row. In a scatter chart these name the points, and may be empty.
    pub(super) categories: Vec<String>,
    /// The first step that shows each row.
    pub(super) steps: Vec<usize>,
    /// Where a scatter chart's points lie along its horizontal axis.
    pub(super) x: Option<Column>,
    /// Never empty.
    pub(super) columns: Vec<Column>,
    /// Of a scatter chart's bubbles. All are above zero.
    pub(super) sizes: Option<Column>,
    /// The indexes of the columns that `line=` names.
    pub(super) lines: Vec<usize>,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Column {
    pub(crate) name: String,
    /// One for each row: finite, or a gap. `12%` is 12, and `1.2k` is 1200.
    pub(crate) values: Vec<Option<f64>>,
    /// How far below and above each value its error bar reaches. It is empty if none has one.
    pub(crate) errors: Vec<Option<[f64; 2]>>,
    #[serde(skip)]
    pub(crate) format: NumberFormat,
    /// Where the cells differ in magnitude, as `$1.1M` and `$120k` do, each has its own by row.
    #[serde(skip)]
    pub(crate) own_formats: Vec<Option<NumberFormat>>,
    /// The rows that were typed with a plus sign.
    #[serde(skip)]
    pub(super) plus_rows: Vec<usize>,
}

impl Column {
    /// The value of a row in the form that it was typed in. It is empty for a gap.
    pub(super) fn text(&self, row: usize) -> String {
        let Some(value) = self.values[row] else { return String::new() };
        match self.own_formats.get(row) {
            Some(Some(own)) => own.write(value),
            Some(None) => self.format.write_briefly(value),
            None => self.format.write(value),
        }
    }

    /// The same, with the bounds of its error.
    pub(super) fn text_with_error(&self, row: usize) -> String {
        let error = self.errors.get(row).copied().flatten();
        let Some((value, [below, above])) = self.values[row].zip(error) else {
            return self.text(row);
        };
        let write = |value| self.format.for_multiples_of(to_figures(value, 6)).write(value);
        format!("{} ({} to {})", self.text(row), write(value - below), write(value + above))
    }

    /// How far from zero its values go.
    pub(crate) fn size(&self) -> f64 {
        self.values.iter().flatten().fold(0.0, |size, value| value.abs().max(size))
    }
}
