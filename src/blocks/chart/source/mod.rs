//! Where the cells of a chart come from, and those of a table that names a file.

mod csv;
mod ods;
mod trim;
mod workbook;
mod xlsx;

use std::ops::Range;

use super::sheet::{MAX_ROWS, Origin, Row, Sheet};
use crate::blocks::Slide;
use crate::deck::{Block, Kind, Table, plain};
use crate::diagnostic::Problem;

/// Of one row of a file.
const MAX_CELLS: usize = 256;
/// Of a whole file that is shown as a table.
const MAX_SHOWN_CELLS: usize = 5000;
/// Reading well past the limit leaves it exceeded once the title and the notes are gone.
const READ_ROWS: usize = MAX_ROWS * 2;

/// `line` is the one that names the file.
pub(super) fn sheet(
    file: Option<&str>,
    table: Option<&Block>,
    line: &Range<usize>,
    slide: &mut dyn Slide,
) -> Result<Sheet, Problem> {
    match (file, table.map(|block| &block.kind)) {
        (None, Some(Kind::Table(table))) => Ok(of_table(table)),
        (Some(name), None) => of_file(name, line, slide),
        (Some(_), Some(_)) => {
            Err(Problem::error("chart", "this chart has both a table and `src=`", "remove one"))
        }
        (None, _) => {
            let hint = "put a Markdown table in it, with a `|---|---|` line under the header, or \
                        add `src=data.csv`";
            Err(Problem::error("chart", "this chart has no data", hint))
        }
    }
}

/// The rows of a CSV file or a workbook as they are shown there, without the empty columns.
pub(in crate::blocks) fn texts_of_file(
    name: &str,
    line: &Range<usize>,
    slide: &mut dyn Slide,
) -> Result<Vec<Vec<String>>, Problem> {
    let sheet = of_file(name, line, slide)?;
    let columns = sheet.filled_columns();
    if sheet.rows.len() > MAX_ROWS || sheet.rows.len() * columns.len() > MAX_SHOWN_CELLS {
        let limit = format!("{MAX_ROWS} rows or {MAX_SHOWN_CELLS} cells");
        let message = format!("{} has more than the limit of {limit} for a table", sheet.name());
        return Err(Problem::error("limit", message, "show a summary of the data"));
    }
    let texts = |row: &Row| columns.iter().map(|column| row.cell(*column).to_owned()).collect();
    Ok(sheet.rows.iter().map(texts).collect())
}

fn of_file(name: &str, line: &Range<usize>, slide: &mut dyn Slide) -> Result<Sheet, Problem> {
    match workbook::Address::of(name) {
        Some(address) => {
            let bytes = slide.read_bytes(line, address.file, workbook::MAX_BYTES)?;
            workbook::read(&address, &bytes)
        }
        None => csv::read(&slide.read(line, name)?),
    }
}

fn of_table(table: &Table) -> Sheet {
    let rows = table.rows.iter().map(|row| Row {
        at: row.id,
        step: row.step,
        cells: row.cells.iter().map(|cell| plain(cell)).collect(),
        exact: Vec::new(),
    });
    Sheet { origin: Origin::Table, rows: rows.collect() }
}
