//! How uncertain a value is: `12 ± 3`, `12 (9–15)`, or the columns that `error=` names.

use super::sheet::{Row, Sheet};
use super::{Column, columns, number};
use crate::blocks::Fault;

const PLUS_OR_MINUS: [&str; 4] = ["±", "+/-", "+/−", "+-"];
/// What may stand between two bounds. A bare hyphen comes last, since it may be a sign.
const BETWEEN: [&str; 7] = [" to ", "–", "..", ";", ", ", " - ", "-"];

/// As it was typed.
#[derive(Debug, PartialEq)]
pub(super) enum Spread {
    Margin(String),
    /// In percent of the value, as in `$120 ± 5%`.
    Share(String),
    Bounds([String; 2]),
}

/// The value that a cell gives, and its spread.
pub(super) fn split(cell: &str) -> Option<(String, Spread)> {
    if let Some((value, margin)) = PLUS_OR_MINUS.iter().find_map(|sign| cell.split_once(sign)) {
        return with_margin(value.trim(), margin.trim());
    }
    let (value, inside) = cell.trim_end().strip_suffix([')', ']'])?.split_once(['(', '['])?;
    let cuts = BETWEEN.iter().flat_map(|between| inside.match_indices(between));
    let mut pairs = cuts.map(|(at, between)| [&inside[..at], &inside[at + between.len()..]]);
    let bounds = pairs.find(|pair| pair.iter().all(|bound| number::is_number(bound)))?;
    let value = Some(value.trim()).filter(|value| number::is_number(value))?;
    Some((value.to_owned(), Spread::Bounds(bounds.map(|bound| with_unit_of(bound.trim(), value)))))
}

fn with_margin(value: &str, margin: &str) -> Option<(String, Spread)> {
    let (own, other) = (number::scan(value)?, number::scan(margin)?);
    // `45 ± 3%` is a percentage, but `1200 ± 3%` is hardly one.
    let is_large = value.parse::<f64>().is_ok_and(|value| value > 100.0);
    let is_measured = is_large || !own.prefix.is_empty() || !own.unit.is_empty();
    if is_measured && other.unit.contains('%') && !own.unit.contains('%') {
        return Some((value.to_owned(), Spread::Share(margin.to_owned())));
    }
    Some((with_unit_of(value, margin), Spread::Margin(with_unit_of(margin, value))))
}

/// People write a unit once, as in `12 ± 3 ms`.
fn with_unit_of(text: &str, other: &str) -> String {
    let unit = |text| number::scan(text).map(|typed| typed.unit).unwrap_or_default();
    if unit(text).is_empty() { format!("{text}{}", unit(other)) } else { text.to_owned() }
}

/// Leaves the bare values in a column of the sheet, and returns each row's spread. `given` are
/// the columns that hold its margins, or its two bounds.
pub(super) fn take(sheet: &mut Sheet, column: usize, given: &[usize]) -> Vec<Option<Spread>> {
    let of_row = |row: &mut Row| {
        let own = split(row.cell(column)).map(|(value, spread)| {
            row.cells[column] = value;
            spread
        });
        let cells = given.iter().map(|other| row.cell(*other).to_owned());
        match Vec::from_iter(cells.filter(|cell| !number::is_gap(cell))).as_slice() {
            [margin] if given.len() == 1 => Some(Spread::Margin(margin.clone())),
            [low, high] => Some(Spread::Bounds([low.clone(), high.clone()])),
            _ => own,
        }
    };
    sheet.rows.iter_mut().skip(1).map(of_row).collect()
}

/// Gives a column its errors. `index` is its place in the sheet.
pub(super) fn measure(
    sheet: &Sheet,
    index: usize,
    column: &mut Column,
    spreads: Vec<Option<Spread>>,
) -> Result<(), Fault> {
    if spreads.iter().all(Option::is_none) {
        return Ok(());
    }
    let rows = sheet.body().zip(&column.values).zip(spreads);
    let errors = rows.map(|((row, value), spread)| {
        let Some((value, spread)) = value.zip(spread) else { return Ok(None) };
        let found = reach(column, value, &spread).filter(|ends| ends.iter().all(|it| *it >= 0.0));
        let hint = "write a margin as in `12 ± 3`, or bounds around the value as in `12 (9–15)`";
        found
            .map(Some)
            .ok_or_else(|| sheet.error(row, index, "has an error that cannot be drawn", hint))
    });
    column.errors = errors.collect::<Result<_, _>>()?;
    Ok(())
}

/// How far below and above the value it goes.
fn reach(column: &Column, value: f64, spread: &Spread) -> Option<[f64; 2]> {
    let read = |text: &str| columns::as_if_in(column, text)?.values[0];
    Some(match spread {
        Spread::Margin(margin) => [read(margin)?; 2],
        Spread::Share(share) => [value.abs() * read(share)? / 100.0; 2],
        Spread::Bounds([low, high]) => [value - read(low)?, read(high)? - value],
    })
}
