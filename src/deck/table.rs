//! A table, and what its cells say about how it is set.

use super::{Inline, NodeId, plain};

#[derive(Debug)]
pub(crate) struct Table {
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: Vec<Row>,
    /// How many of the first rows are its header: one or more.
    pub(crate) headers: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Column {
    /// What the line under the header asks for.
    pub(crate) given_align: Option<Align>,
    pub(crate) align: Align,
    /// Its cells hold numbers.
    pub(crate) figures: bool,
    pub(crate) highlighted: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Align {
    #[default]
    Start,
    Center,
    End,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub(crate) id: NodeId,
    pub(crate) step: usize,
    pub(crate) cells: Vec<Vec<Inline>>,
    pub(crate) highlighted: bool,
    /// For each cell, where its value lies in its range, from 0 to 1. Empty if none is shaded.
    pub(crate) heat: Vec<Option<f64>>,
    /// For each cell, the neighbour that it is a part of. Empty if none is merged.
    pub(crate) joins: Vec<Option<Join>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Join {
    Left,
    Above,
}

impl Row {
    pub(crate) fn join(&self, column: usize) -> Option<Join> {
        self.joins.get(column).copied().flatten()
    }
}

impl Table {
    /// Finds the columns of numbers, and aligns each column.
    pub(crate) fn align_columns(&mut self) {
        for index in 0..self.columns.len() {
            let cells: Vec<_> = self.texts(index).flatten().collect();
            let column = &mut self.columns[index];
            column.figures = !cells.is_empty() && cells.iter().all(|cell| is_figure(cell));
            // A first column of years or ranks labels the rows.
            let usual = if column.figures && index > 0 { Align::End } else { Align::Start };
            column.align = column.given_align.unwrap_or(usual);
        }
    }

    /// A column's text in each row under the header, but for gaps and cells over several columns.
    pub(crate) fn texts(&self, column: usize) -> impl Iterator<Item = Option<String>> {
        let is_gap =
            |cell: &str| matches!(cell, "" | "-" | "–" | "—" | "n/a" | "N/A" | "?" | "TBD");
        self.rows.iter().skip(self.headers).map(move |row| {
            let cell = row.cells.get(column).filter(|_| row.join(column + 1) != Some(Join::Left));
            cell.map(|cell| plain(cell)).filter(|text| !is_gap(text))
        })
    }
}

/// A number, perhaps with a sign, a currency, a `±` margin and a short unit.
fn is_figure(cell: &str) -> bool {
    let number = cell.trim_start_matches(|c: char| !c.is_alphanumeric());
    let unit = number.trim_start_matches(|c: char| c.is_ascii_digit() || ".,'± \u{a0}".contains(c));
    number.starts_with(|c: char| c.is_ascii_digit()) && unit.chars().count() <= 3
}

#[test]
fn a_figure_may_have_a_margin() {
    assert_eq!(["98.41 ± 0.09", "9±1%", "3 ± or so"].map(is_figure), [true, true, false]);
}
