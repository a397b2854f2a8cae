//! Columns of cells to numbers. The decimal mark and the units are settled from all the cells
//! together.
//!
//! If no cell settles the mark, it is a comma in a file with semicolons, and a point elsewhere.

use std::collections::BTreeSet;

use super::format::to_figures;
use super::number::{self, DecimalMark, Reading, Typed};
use super::sheet::{Origin, Row, Sheet};
use super::{Column, NumberFormat};
use crate::blocks::Fault;
use crate::diagnostic::Severity;

const MAGNITUDES: [(&str, i32); 11] = [
    ("k", 3),
    ("K", 3),
    ("m", 6),
    ("M", 6),
    ("MM", 6),
    ("mn", 6),
    ("B", 9),
    ("bn", 9),
    ("Bn", 9),
    ("T", 12),
    ("tn", 12),
];
/// Sums and axes of numbers within these bounds stay finite.
const SIZES: std::ops::RangeInclusive<f64> = 1e-100..=1e100;
const MAX_DECIMALS: i32 = 100;
const MARK_HINT: &str = "add `decimal=point` or `decimal=comma` after `:::chart`";
const NUMBER_HINT: &str = "write a number such as `12%` or `$1.2k`, or nothing for a gap; `x=` and \
                           `y=` choose the columns";

struct Cell<'a> {
    row: &'a Row,
    column: usize,
    typed: Typed,
}

/// What holds for every cell of a chart.
struct Notation {
    mark: DecimalMark,
    /// The mark was given, so no cell may use the other one.
    strict: bool,
    /// `5m` is five million, and not five metres.
    millions: bool,
    /// Labels are written with a decimal comma.
    comma: bool,
}

pub(super) fn read(
    sheet: &Sheet,
    columns: &[usize],
    given: Option<DecimalMark>,
    warnings: &mut Vec<Fault>,
) -> Result<Vec<Column>, Fault> {
    // A scatter chart may have one column as both x and y.
    let distinct = BTreeSet::from_iter(columns.iter().copied());
    let mut cells = Vec::new();
    for row in sheet.body() {
        for &column in distinct.iter().filter(|column| !number::is_gap(row.cell(**column))) {
            let typed =
                number::scan(row.cell(column)).ok_or_else(|| not_a_number(sheet, row, column))?;
            cells.push(Cell { row, column, typed });
        }
    }
    let mark = given.map_or_else(|| decimal_mark(sheet, &cells, warnings), Ok)?;
    let millions =
        cells.iter().any(|cell| cell.typed.is_money() || magnitude(&cell.typed.unit, false).0 > 0);
    let strict = given.is_some();
    let comma =
        mark == DecimalMark::Comma && (strict || cells.iter().any(|it| it.typed.has_mark()));
    let notation = Notation { mark, strict, millions, comma };
    columns.iter().map(|&index| column(sheet, index, &cells, &notation)).collect()
}

/// The values of cells that are all numbers, read as one column of a chart would be.
pub(in crate::blocks) fn values(cells: Vec<String>) -> Option<Vec<f64>> {
    of_cells(&cells)?.values.into_iter().collect()
}

/// Cells that stand in no sheet, as a column.
pub(super) fn of_cells(cells: &[impl AsRef<str>]) -> Option<Column> {
    read(&sheet_of(cells), &[0], None, &mut Vec::new()).ok()?.pop()
}

/// One number as a column, where `1.500` and `5m` mean what they would in `model`.
pub(super) fn as_if_in(model: &Column, text: &str) -> Option<Column> {
    let (sheet, typed) = (sheet_of(&[text]), number::scan(text)?);
    let comma = model.format.comma;
    let notation = Notation {
        mark: if comma { DecimalMark::Comma } else { DecimalMark::Point },
        strict: false,
        millions: typed.is_money() || model.format.unit.trim() != "m",
        comma,
    };
    column(&sheet, 0, &[Cell { row: &sheet.rows[1], column: 0, typed }], &notation).ok()
}

fn sheet_of(cells: &[impl AsRef<str>]) -> Sheet {
    let cells = [""].into_iter().chain(cells.iter().map(AsRef::as_ref));
    let row = |(at, cell): (usize, &str)| Row { at, cells: vec![cell.into()], ..Row::default() };
    Sheet { origin: Origin::Table, rows: cells.enumerate().map(row).collect() }
}

fn not_a_number(sheet: &Sheet, row: &Row, column: usize) -> Fault {
    sheet.error(row, column, "is not a number", NUMBER_HINT)
}

fn decimal_mark(
    sheet: &Sheet,
    cells: &[Cell],
    warnings: &mut Vec<Fault>,
) -> Result<DecimalMark, Fault> {
    let proves = |mark| cells.iter().any(|cell| cell.evidence() == Some(mark));
    let usual =
        if sheet.separator() == Some(b';') { DecimalMark::Comma } else { DecimalMark::Point };
    let doubtful = cells.iter().find(|cell| cell.typed.is_ambiguous() && cell.evidence().is_none());
    match (proves(DecimalMark::Point), proves(DecimalMark::Comma), doubtful) {
        (true, false, _) => Ok(DecimalMark::Point),
        (false, true, _) => Ok(DecimalMark::Comma),
        (_, _, None) => Ok(usual),
        (true, true, Some(cell)) => {
            let complaint = "has two meanings, since the other cells use both decimal points and \
                             decimal commas";
            Err(sheet.error(
                cell.row,
                cell.column,
                complaint,
                "use one decimal mark in all the cells",
            ))
        }
        (false, false, Some(cell)) => {
            let readings = || cells.iter().filter_map(|cell| cell.typed.read(usual, 0));
            // Beside 980, the writer of 1.234 may well mean thousands.
            let is_odd = readings().any(|it| it.decimals == 3)
                && readings().any(|it| it.decimals == 0 && it.value >= 100.0);
            if is_odd || sheet.separator().is_some_and(|separator| separator != b',') {
                let value = cell.typed.read(usual, 0).map_or(0.0, |reading| reading.value);
                let meaning =
                    if value.abs() < 1000.0 { "decimal mark" } else { "thousands separator" };
                let complaint = format!("has two meanings, and was read as having a {meaning}");
                let mut fault = sheet.error(cell.row, cell.column, &complaint, MARK_HINT);
                fault.problem.severity = Severity::Warning;
                warnings.push(fault);
            }
            Ok(usual)
        }
    }
}

/// The power of ten that a unit such as `k` or `M€` starts with, and the rest of the unit.
fn magnitude(unit: &str, millions: bool) -> (i32, &str) {
    let rest = unit.trim_start().trim_start_matches(char::is_alphabetic);
    let word = unit[..unit.len() - rest.len()].trim_start();
    let found = MAGNITUDES
        .iter()
        .find(|(name, _)| *name == word && (millions || word != "m") && !rest.starts_with('/'));
    found.map_or((0, unit), |(_, power)| (*power, rest))
}

/// A cell whose value is known.
struct Number<'a> {
    cell: &'a Cell<'a>,
    /// That of its magnitude: 3 for `k`.
    power: i32,
    /// What follows the magnitude.
    unit: &'a str,
    reading: Reading,
}

impl Cell<'_> {
    /// The number that a workbook holds, if that is what the cell shows, but rounded.
    fn exact(&self, reading: &Reading) -> Option<f64> {
        let held = self.row.exact.get(self.column).copied().flatten()?;
        let factors: &[f64] = if self.typed.unit.contains('%') { &[100.0, 1.0] } else { &[1.0] };
        let is_shown = |value: &f64| (value - reading.value).abs() < 10_f64.powi(-reading.decimals);
        factors.iter().map(|factor| to_figures(held * factor, 15)).find(is_shown)
    }

    /// The decimal mark that its digits prove, or that a workbook's number does.
    fn evidence(&self) -> Option<DecimalMark> {
        let (power, _) = magnitude(&self.typed.unit, true);
        let fits = |mark: &DecimalMark| {
            let mut readings = [0, power].into_iter().filter_map(|it| self.typed.read(*mark, it));
            readings.any(|reading| self.exact(&reading).is_some())
        };
        let is_held = !self.row.exact.is_empty() && self.typed.has_mark();
        let marks = [DecimalMark::Point, DecimalMark::Comma];
        self.typed.evidence().or_else(|| marks.into_iter().filter(|_| is_held).find(fits))
    }
}

fn number<'a>(sheet: &Sheet, cell: &'a Cell, notation: &Notation) -> Result<Number<'a>, Fault> {
    let Cell { row, column, typed } = cell;
    let (power, unit) = magnitude(&typed.unit, notation.millions);
    let mark = cell.evidence().filter(|_| !notation.strict).unwrap_or(notation.mark);
    let mut reading = typed.read(mark, power).ok_or_else(|| not_a_number(sheet, row, *column))?;
    reading.value = cell.exact(&reading).unwrap_or(reading.value);
    if reading.value != 0.0 && !SIZES.contains(&reading.value.abs()) {
        let complaint = "is too large or too small to draw";
        return Err(sheet.error(row, *column, complaint, "use another unit"));
    }
    Ok(Number { cell, power, unit, reading })
}

/// The currency before the numbers and the unit after them, if all agree.
fn units<'a>(sheet: &Sheet, numbers: &[Number<'a>]) -> Result<(&'a str, &'a str), Fault> {
    let prefix_of = |number: &Number<'a>| number.cell.typed.prefix.as_str();
    let mut prefix = numbers.iter().map(prefix_of).find(|it| !it.is_empty()).unwrap_or("");
    let mut unit = numbers.iter().map(|it| it.unit).find(|it| !it.is_empty()).unwrap_or("");
    // `$5/h` has both, but `$5` and `5%` do not make one unit.
    if !numbers.iter().any(|it| !prefix_of(it).is_empty() && !it.unit.is_empty()) {
        let first = numbers.iter().find(|it| !prefix_of(it).is_empty() || !it.unit.is_empty());
        (prefix, unit) = first.map_or(("", ""), |first| (prefix_of(first), first.unit));
    }
    // People leave out a sign such as % after the first row. Letters in only some cells are more
    // likely a slip.
    let has_bare = numbers.iter().any(|it| it.unit.is_empty() && it.reading.value != 0.0);
    let differs = |number: &&Number<'a>| {
        let own = [prefix_of(number).trim(), number.unit.trim()];
        let is_stray =
            has_bare && own[1].contains(char::is_alphabetic) && !number.cell.typed.is_money();
        let agrees = ["", prefix.trim()].contains(&own[0]) && ["", unit.trim()].contains(&own[1]);
        // `€5` and `5 €` are in one unit.
        let is_turned = own == [unit.trim(), prefix.trim()];
        is_stray || !(agrees || is_turned)
    };
    match numbers.iter().find(differs) {
        Some(Number { cell, .. }) => {
            let hint = "write every cell of a column as a number in the same unit";
            Err(sheet.error(cell.row, cell.column, "is not in the unit of the other cells", hint))
        }
        None => Ok((prefix, unit)),
    }
}

fn column(
    sheet: &Sheet,
    index: usize,
    cells: &[Cell],
    notation: &Notation,
) -> Result<Column, Fault> {
    let own = cells.iter().filter(|cell| cell.column == index);
    let numbers = own.map(|cell| number(sheet, cell, notation)).collect::<Result<Vec<_>, _>>()?;
    let (prefix, unit) = units(sheet, &numbers)?;
    let plain = NumberFormat {
        prefix: prefix.to_owned(),
        suffix: unit.to_owned(),
        unit: unit.to_owned(),
        grouped: numbers.iter().any(|number| number.reading.grouped || number.power > 0),
        comma: notation.comma,
        ..NumberFormat::default()
    };
    // That of the numbers, in the magnitude of one of them.
    let format_of = |numbers: &[&Number], model: Option<&Number>| {
        let mut format = plain.clone();
        if let Some(Number { cell, power, unit: own, .. }) = model.filter(|it| it.power > 0) {
            let left_out = if own.is_empty() { unit } else { "" };
            (format.power, format.suffix) = (*power, format!("{}{left_out}", cell.typed.unit));
        }
        let decimals = numbers.iter().map(|it| it.reading.decimals + format.power).max();
        format.decimals = decimals.unwrap_or(0).clamp(0, MAX_DECIMALS) as usize;
        format
    };
    let sized: Vec<_> = numbers.iter().filter(|number| number.reading.value != 0.0).collect();
    let is_mixed = sized.iter().any(|number| number.power != sized[0].power);

    let mut rest = numbers.iter().peekable();
    let by_row: Vec<_> =
        sheet.body().map(|row| rest.next_if(|number| number.cell.row.at == row.at)).collect();
    let own_format = |number: &Option<&Number>| number.map(|it| format_of(&[it], Some(it)));
    let has_plus = |row: &usize| by_row[*row].is_some_and(|number| number.cell.typed.has_plus);
    Ok(Column {
        name: sheet.heading(index).to_owned(),
        values: by_row.iter().map(|number| number.map(|it| it.reading.value)).collect(),
        format: format_of(&sized, sized.first().copied().filter(|_| !is_mixed)),
        own_formats: by_row.iter().filter(|_| is_mixed).map(own_format).collect(),
        errors: Vec::new(),
        plus_rows: (0..by_row.len()).filter(has_plus).collect(),
    })
}

#[cfg(test)]
mod tests {
    fn values(cells: &[&str]) -> Option<Vec<f64>> {
        super::values(cells.iter().map(|cell| cell.to_string()).collect())
    }

    #[test]
    fn numbers_are_read_as_people_type_them() {
        assert_eq!(
            values(&["$1,200", "($300)", "−$5", "$1.2k"]),
            Some(vec![1200.0, -300.0, -5.0, 1200.0])
        );
        assert_eq!(values(&["12%", "٣٫٥٪"]), Some(vec![12.0, 3.5]));
        assert_eq!(values(&["1 200", "12,34,567", "2e3"]), Some(vec![1200.0, 1_234_567.0, 2000.0]));
    }

    #[test]
    fn the_other_cells_decide_the_decimal_mark() {
        assert_eq!(values(&["1.234", "2,5"]), Some(vec![1234.0, 2.5]));
        assert_eq!(values(&["1.234", "2.5"]), Some(vec![1.234, 2.5]));
    }

    #[test]
    fn m_is_millions_only_beside_money_or_another_magnitude() {
        assert_eq!(values(&["5m", "3m"]), Some(vec![5.0, 3.0]));
        assert_eq!(values(&["5m", "300k"]), Some(vec![5e6, 3e5]));
    }

    #[test]
    fn words_gaps_and_mixed_units_give_nothing() {
        for cells in [["1", "many"], ["1", "n/a"], ["5%", "5 ms"], ["1", "1e999"], ["1", "--5"]] {
            assert_eq!(values(&cells), None, "{cells:?}");
        }
    }

    #[test]
    fn a_currency_and_a_unit_must_meet_in_one_cell() {
        for cells in [["5%", "$5"], ["$5", "5%"], ["$5", "5 €"], ["€5k", "5k%"]] {
            assert_eq!(values(&cells), None, "{cells:?}");
        }
        for cells in [["$5/h", "$6"], ["€5", "6 €"], ["5%", "6"]] {
            assert_eq!(values(&cells), Some(vec![5.0, 6.0]), "{cells:?}");
        }
    }

    #[test]
    fn cells_of_different_magnitudes_keep_their_own() {
        let cells = ["$1.1M", "$120k", "", "$950", "$2.25bn"];
        let column = super::of_cells(&cells).unwrap();
        assert_eq!([0, 1, 2, 3, 4].map(|row| column.text(row)), cells);
    }
}
