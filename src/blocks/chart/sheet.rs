//! Rows of text, from a table or a file, and messages that name their cells.

use std::collections::BTreeSet;

use super::number;
use crate::blocks::Fault;
use crate::diagnostic::Problem;

pub(super) const MAX_ROWS: usize = 2000;
/// How much of a cell a message quotes.
const QUOTED_LETTERS: usize = 40;
const TOTALS: [&str; 7] = ["total", "totals", "grand total", "sum", "summe", "gesamt", "合計"];

pub(super) struct Sheet {
    pub(super) origin: Origin,
    /// The first is the header.
    pub(super) rows: Vec<Row>,
}

pub(super) enum Origin {
    Table,
    Text { name: String, separator: u8 },
    Workbook { name: String },
}

#[derive(Clone, Default)]
pub(super) struct Row {
    /// Its line in a file, its number in a workbook, or its node in a table.
    pub(super) at: usize,
    /// The first step that shows it.
    pub(super) step: usize,
    pub(super) cells: Vec<String>,
    /// By column, the numbers that a workbook holds, of which the cells may show only a part.
    pub(super) exact: Vec<Option<f64>>,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The columns that have text.
    pub(super) fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|column| !self.cells[*column].is_empty())
    }
}

impl Sheet {
    pub(super) fn body(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().skip(1)
    }

    pub(super) fn filled_columns(&self) -> Vec<usize> {
        Vec::from_iter(BTreeSet::from_iter(self.rows.iter().flat_map(Row::filled)))
    }

    /// Drops the empty rows, and returns the columns that are in use: two or more.
    pub(super) fn columns(&mut self, warnings: &mut Vec<Fault>) -> Result<Vec<usize>, Fault> {
        let mut index = 0..;
        self.rows.retain(|row| index.next() == Some(0) || row.filled().next().is_some());
        if self.body().count() > MAX_ROWS {
            let message = format!("{} has more than the limit of {MAX_ROWS} rows", self.name());
            return Err(Problem::error("limit", message, "chart a summary of the data").into());
        }
        let mut columns = self.filled_columns();
        if columns.len() < 2 {
            return Err(self.no_numbers());
        }
        if self.is_file() {
            self.check_header(&columns, warnings)?;
        }
        // A heading over nothing is no series.
        let first = columns[0];
        columns.retain(|&column| {
            column == first || self.body().any(|row| !row.cell(column).is_empty())
        });
        if columns.len() < 2 { Err(self.no_numbers()) } else { Ok(columns) }
    }

    /// A file, unlike a table, may have no header, or rows that are longer than it.
    fn check_header(&mut self, columns: &[usize], warnings: &mut Vec<Fault>) -> Result<(), Fault> {
        let header = &self.rows[0];
        let last = header.filled().last().unwrap_or(0);
        if let Some((row, column)) =
            self.body().find_map(|row| Some((row, row.filled().find(|it| *it > last)?)))
        {
            let hint = match self.origin {
                Origin::Text { .. } => {
                    "give the column a heading, or put quotes around a cell that holds the \
                     separator, as in \"1,200\""
                }
                _ => "give the column a heading, or move the cell to another sheet",
            };
            return Err(self.error(row, column, "has no heading above it", hint));
        }
        let names = || columns[1..].iter().map(|column| header.cell(*column));
        let is_year = |name: &str| name.parse().is_ok_and(|year: u16| (1900..2200).contains(&year));
        let is_plain_number =
            |name| number::scan(name).is_some_and(|it| !it.unit.contains(char::is_alphabetic));
        if !header.cell(columns[0]).is_empty()
            && names().all(is_plain_number)
            && !names().all(is_year)
        {
            let message =
                format!("{} starts with numbers, so its first row was read as data", self.name());
            warnings.push(
                Problem::warning(
                    "chart",
                    message,
                    "start it with a row that names the columns in words",
                )
                .into(),
            );
            self.rows.insert(0, Row::default());
        }
        Ok(())
    }

    /// A spreadsheet's sum would dwarf the other bars, and be half of a pie.
    pub(super) fn drop_total(&mut self, labels: usize, warnings: &mut Vec<Fault>) {
        let can_add_up = self.is_file() && self.body().count() > 2;
        if let Some(row) = self.rows.pop_if(|row| can_add_up && is_total(row.cell(labels))) {
            let message = format!("the total in {} was left out", self.place(&row));
            warnings.push(
                Problem::warning(
                    "chart",
                    message,
                    "remove that row, or rename it to have it drawn",
                )
                .into(),
            );
        }
    }

    fn is_file(&self) -> bool {
        !matches!(self.origin, Origin::Table)
    }

    pub(super) fn separator(&self) -> Option<u8> {
        if let Origin::Text { separator, .. } = self.origin { Some(separator) } else { None }
    }

    pub(super) fn heading(&self, column: usize) -> &str {
        self.rows[0].cell(column)
    }

    pub(super) fn name(&self) -> &str {
        match &self.origin {
            Origin::Table => "the chart's table",
            Origin::Text { name, .. } | Origin::Workbook { name } => name,
        }
    }

    fn place(&self, row: &Row) -> String {
        match &self.origin {
            Origin::Table => format!("row {}", quote(row.cell(0))),
            Origin::Text { name, .. } => format!("{name}, line {}", row.at),
            Origin::Workbook { name } => format!("{name}, row {}", row.at),
        }
    }

    pub(super) fn no_numbers(&self) -> Fault {
        let hint = "give it a header row, then rows that each have a label and one or more numbers";
        Problem::error("chart", format!("{} has no numbers to draw", self.name()), hint).into()
    }

    /// An error about one cell, whose name `complaint` follows.
    pub(super) fn error(&self, row: &Row, column: usize, complaint: &str, hint: &str) -> Fault {
        let heading = Some(self.heading(column)).filter(|heading| !heading.is_empty());
        let heading = heading
            .map(|heading| format!(" ({})", shorten(heading, QUOTED_LETTERS)))
            .unwrap_or_default();
        let (cell, place) = (quote(row.cell(column)), self.place(row));
        let column = match self.origin {
            Origin::Workbook { .. } => column_letters(column),
            _ => (column + 1).to_string(),
        };
        let message = format!("{cell} in {place}, column {column}{heading} {complaint}");
        Fault {
            node: (!self.is_file()).then_some(row.at),
            problem: Problem::error("chart-cell", message, hint),
        }
    }
}

pub(super) fn is_total(label: &str) -> bool {
    TOTALS.contains(&label.to_lowercase().as_str())
}

/// A spreadsheet's name for a column, which counts from 0.
pub(crate) fn column_letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(column_letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

pub(super) fn quote(text: &str) -> String {
    if text.is_empty() { "(empty)".into() } else { format!("`{}`", shorten(text, QUOTED_LETTERS)) }
}

pub(super) fn shorten(text: &str, letters: usize) -> String {
    text.char_indices()
        .nth(letters)
        .map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
