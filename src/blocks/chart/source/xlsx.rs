//! A sheet of an Excel workbook. It holds numbers and format codes, from which the text of each
//! cell is worked out.
//!
//! Months get English names, and a regional short date is written as `2025-03-31`.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Style, Xlsx, XlsxError};
use ssfmt::{DateSystem, FormatOptions, NumberFormat};

use super::workbook::{Address, Cells};
use crate::diagnostic::Problem;

/// Excel shows these built-in formats as the reader's region has them, which no file says.
const REGIONAL: [(u32, &str); 2] = [(14, "yyyy-mm-dd"), (22, "yyyy-mm-dd hh:mm")];
/// Excel's own limits: the length of a format code, and the days up to the year 9999.
const LONGEST_CODE: usize = 255;
const DAYS: std::ops::Range<f64> = 0.0..2_958_466.0;

pub(super) fn is_locked(bytes: &[u8]) -> bool {
    matches!(Xlsx::new(Cursor::new(bytes)), Err(XlsxError::Password))
}

/// Returns the name of the sheet.
pub(super) fn read(bytes: &[u8], address: &Address, cells: &mut Cells) -> Result<String, Problem> {
    let damaged = |error: XlsxError| address.damaged(error);
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let mut sheets: Vec<_> =
        sheets.map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible)).collect();
    let (name, _) = sheets.swap_remove(address.choose(&sheets)?);
    let date_system =
        if book.has_1904_epoch() { DateSystem::Date1904 } else { DateSystem::Date1900 };
    let options = FormatOptions { date_system, ..FormatOptions::default() };

    let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
    let mut formats = HashMap::new();
    while !cells.has_enough()
        && let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)?
    {
        let mut number = |value: f64| {
            let format =
                formats.entry(style).or_insert_with(|| format_of(reader.styles().get(style)));
            (shown(value, format.as_ref(), &options), Some(value))
        };
        let (row, column) = cell.get_position();
        let place = (row as usize, column as usize);
        let (text, exact) = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::SharedString(text) => {
                cells.add(place, text, None)?;
                continue;
            }
            DataRef::Int(value) => number(*value as f64),
            DataRef::Float(value) => number(*value),
            DataRef::DateTime(date) => number(date.as_f64()),
            DataRef::Bool(value) => (value.to_string().to_uppercase(), None),
            DataRef::Error(error) => (error.to_string(), None),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                (text.clone(), None)
            }
        };
        cells.add(place, &text, exact)?;
    }
    Ok(name)
}

fn format_of(style: Option<&Style>) -> Option<NumberFormat> {
    let format = style?.number_format.as_ref()?;
    let regional = REGIONAL.iter().find(|(id, _)| Some(*id) == format.format_id);
    let code = regional.map_or(format.format_code.as_str(), |(_, code)| code);
    NumberFormat::parse(Some(code).filter(|code| code.len() <= LONGEST_CODE)?).ok()
}

fn shown(value: f64, format: Option<&NumberFormat>, options: &FormatOptions) -> String {
    let fits = |format: &&NumberFormat| !format.is_date_format() || DAYS.contains(&value);
    match format.filter(fits) {
        Some(format) => format.format(value, options),
        None => ssfmt::format(value, "General", options).unwrap_or_else(|_| value.to_string()),
    }
}
