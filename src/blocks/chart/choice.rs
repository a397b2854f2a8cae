//! Which columns of a sheet a chart shows: those that `x=` and `y=` name, or those that fit.

use super::options::Options;
use super::sheet::Sheet;
use super::{ChartKind, number, spread};
use crate::blocks::Fault;
use crate::blocks::arguments::suggest_name;
use crate::diagnostic::{Problem, Severity, counted};

/// Each is the index of a column of the sheet.
#[derive(Debug, PartialEq)]
pub(super) struct Choice {
    pub(super) labels: Option<usize>,
    /// Only a scatter chart has one.
    pub(super) x: Option<usize>,
    /// Never empty.
    pub(super) series: Vec<usize>,
    pub(super) lines: Vec<usize>,
    /// For each series in turn, its margins; or for each, its low and its high bounds.
    pub(super) errors: Vec<usize>,
    /// Of the bubbles.
    pub(super) size: Option<usize>,
}

/// `columns` are those in use: two or more.
pub(super) fn choose(
    sheet: &Sheet,
    columns: &[usize],
    options: &Options,
    warnings: &mut Vec<Fault>,
) -> Result<Choice, Fault> {
    let given_x = options.x.as_ref().map(|name| named(sheet, columns, "x", name)).transpose()?;
    let given_y = all_named(sheet, columns, "y", &options.y)?;
    let lines = all_named(sheet, columns, "line", &options.lines)?;
    let errors = all_named(sheet, columns, "error", &options.errors)?;
    let size = options.size.as_ref().map(|it| named(sheet, columns, "size", it)).transpose()?;
    let mut free: Vec<usize> = columns.to_vec();
    free.retain(|it| {
        ![given_x, size].contains(&Some(*it)) && !given_y.contains(it) && !errors.contains(it)
    });
    let is_scatter = options.kind == ChartKind::Scatter;
    let wanted_numbers =
        usize::from(given_y.is_empty()) + usize::from(is_scatter && given_x.is_none());

    let mut texts = free.clone();
    texts
        .retain(|&column| is_text(sheet, column, column == columns[0]) && !lines.contains(&column));
    if free.len() - texts.len() < wanted_numbers {
        // Read as numbers, the others give an error that names a cell.
        texts.truncate(usize::from(free.len() > wanted_numbers));
    }
    free.retain(|column| !texts.contains(column));
    let first_text = texts.first().copied();
    // Data frames are saved with their rows' numbers, under no heading.
    if first_text.is_some() && free.len() > wanted_numbers {
        free.retain(|&column| column != columns[0] || !sheet.heading(column).is_empty());
    }
    let mut first_free = || (!free.is_empty()).then(|| free.remove(0));
    let (labels, x) = match is_scatter {
        true => (first_text, given_x.or_else(first_free)),
        false => (given_x.or(first_text).or_else(&mut first_free), None),
    };
    if given_y.is_empty() {
        let left_out = texts.iter().filter(|column| Some(**column) != labels);
        warnings.extend(left_out.filter_map(|column| left_out_with_numbers(sheet, *column)));
    }
    let wanted = if given_y.is_empty() { free } else { given_y };
    let mut series = Vec::new();
    for column in wanted.iter().chain(&lines) {
        if !series.contains(column) {
            series.push(*column);
        }
    }
    if series.is_empty() || (is_scatter && x.is_none()) {
        return Err(sheet.no_numbers());
    }
    if ![0, series.len(), 2 * series.len()].contains(&errors.len()) {
        let (given, drawn) = (counted(errors.len(), "column"), series.len());
        let message = format!("`error=` names {given} for {drawn} series");
        let hint = "name a column of margins for each series, or a low and a high column for each";
        return Err(Problem::error("chart", message, hint).into());
    }
    Ok(Choice { labels, x, series, lines, errors, size })
}

/// Most of its cells are not numbers. One slip does not make a column text.
fn is_text(sheet: &Sheet, column: usize, is_first: bool) -> bool {
    let cells = || sheet.body().map(|row| row.cell(column)).filter(|cell| !number::is_gap(cell));
    // In a first column, `2020 (1–3)` is a label.
    let is_value = |cell| number::is_number(cell) || (!is_first && spread::split(cell).is_some());
    let numbers = cells().filter(|cell| is_value(cell)).count();
    numbers * 2 < cells().count() || (is_first && numbers == 0)
}

/// It may have been meant as a series.
fn left_out_with_numbers(sheet: &Sheet, column: usize) -> Option<Fault> {
    let is_word = |cell| !number::is_gap(cell) && !number::is_number(cell);
    sheet.body().find(|row| number::is_number(row.cell(column)))?;
    let row = sheet.body().find(|row| is_word(row.cell(column)))?;
    let hint = "write numbers in that column, or name the columns to draw, as in `y=Web,Shops`";
    let mut fault = sheet.error(row, column, "is not a number, so its column was left out", hint);
    fault.problem.severity = Severity::Warning;
    Some(fault)
}

/// In `y="Web, Shops"` the comma separates two names, unless one heading has it.
fn all_named(
    sheet: &Sheet,
    columns: &[usize],
    key: &str,
    names: &[String],
) -> Result<Vec<usize>, Problem> {
    let mut found = Vec::new();
    for name in names {
        match named(sheet, columns, key, name) {
            Ok(column) => found.push(column),
            Err(_) => {
                for piece in name.split(',') {
                    found.push(named(sheet, columns, key, piece.trim())?);
                }
            }
        }
    }
    Ok(found)
}

fn named(sheet: &Sheet, columns: &[usize], key: &str, name: &str) -> Result<usize, Problem> {
    let find = |is_it: &dyn Fn(&str) -> bool| {
        columns.iter().copied().find(|column| is_it(sheet.heading(*column)))
    };
    let loosely = || find(&|heading| heading.to_lowercase() == name.to_lowercase());
    find(&|heading| heading == name).or_else(loosely).ok_or_else(|| {
        let headings = columns.iter().map(|column| sheet.heading(*column));
        let headings: Vec<_> = headings.filter(|heading| !heading.is_empty()).collect();
        let hint = match headings.is_empty() {
            true => "give the columns headings".to_owned(),
            false => suggest_name(name, &headings, |heading| format!("{key}=\"{heading}\"")),
        };
        let message = format!("{} has no column `{name}` with data, for `{key}=`", sheet.name());
        Problem::error("chart", message, hint)
    })
}
