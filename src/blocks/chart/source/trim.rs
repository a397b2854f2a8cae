//! What people keep around the data in a file: a title, a row of units, and notes.

use crate::blocks::chart::number;
use crate::blocks::chart::sheet::Row;
use crate::strings::single_spaced;

/// `is_parted` tells whether an empty line stands between a row and the next.
pub(super) fn trim(rows: &mut Vec<Row>, is_parted: impl Fn(&Row, &Row) -> bool) {
    drop_notes(rows, is_parted);
    drop_title(rows);
    join_units(rows);
}

pub(super) fn one_line(cell: &str) -> String {
    single_spaced(&cell.replace(char::is_control, " "))
}

/// Lines of one cell after the data and a blank line, such as a source.
fn drop_notes(rows: &mut Vec<Row>, is_parted: impl Fn(&Row, &Row) -> bool) {
    let Some(last) = rows.iter().rposition(|row| row.filled().count() > 1) else { return };
    if let Some(first) = (last + 1..rows.len()).find(|at| is_parted(&rows[at - 1], &rows[*at])) {
        rows.truncate(first);
    }
}

/// The rows above the header. A header may have an empty corner, so one cell alone does not make a
/// title.
fn drop_title(rows: &mut Vec<Row>) {
    let is_words = |row: &Row| row.filled().all(|column| number::scan(row.cell(column)).is_none());
    let wide_rows = rows.iter().filter(|row| row.filled().count() > 1);
    // In a list of one column, nothing tells a title from the data.
    let Some(labels) = wide_rows.flat_map(Row::filled).min() else { return };
    let is_title = |pair: &&[Row]| {
        let (row, next) = (&pair[0], &pair[1]);
        let is_comment = row.cell(0).starts_with("# ") && row.cells.len() < next.cells.len();
        is_comment
            || row.filled().all(|column| column <= labels)
            || (next.filled().count() > row.filled().count()
                && next.filled().last() > row.filled().last()
                && is_words(next))
    };
    let count = rows.windows(2).take_while(is_title).count();
    rows.drain(..count);
}

/// A second header row, which has no label and no digits, gives the units of the columns.
fn join_units(rows: &mut Vec<Row>) {
    let [header, units, _, ..] = rows.as_mut_slice() else { return };
    let is_unit = |cell: &String| !cell.contains(char::is_numeric);
    let has_label = header.filled().next().is_none_or(|first| !number::is_gap(units.cell(first)));
    if has_label || !units.cells.iter().all(is_unit) {
        return;
    }
    for (name, unit) in
        header.cells.iter_mut().zip(&units.cells).filter(|(_, unit)| !number::is_gap(unit))
    {
        *name = format!("{name} ({})", unit.trim_matches(['(', ')', '[', ']']));
    }
    rows.remove(1);
}
