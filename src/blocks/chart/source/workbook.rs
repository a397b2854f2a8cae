//! What Excel's and OpenDocument's workbooks have in common: sheets in a ZIP archive, and limits.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::trim::{one_line, trim};
use super::{MAX_CELLS, READ_ROWS, ods, xlsx};
use crate::blocks::arguments::suggest_name;
use crate::blocks::chart::sheet::{Origin, Row, Sheet, shorten};
use crate::diagnostic::Problem;

pub(super) const MAX_BYTES: usize = 16 << 20;
const MAX_UNPACKED: u64 = 64 << 20;
/// A workbook stores a text once, however many cells have it, so only this much of each is kept.
const CELL_LETTERS: usize = 240;
/// Of the text of all the cells that are read.
const MAX_TEXT: usize = 16 << 20;
const READABLE: [&str; 3] = [".xlsx", ".xlsm", ".ods"];
const UNREADABLE: [&str; 4] = [".xls", ".xlsb", ".numbers", ".fods"];
/// The start of an old Office file. A new one that has a password is wrapped in such a file.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";
const SMALLER: &str = "copy the data to show into a workbook of its own";

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// `book.xlsx` or `book.xlsx#Sheet`.
#[derive(Debug, PartialEq)]
pub(super) struct Address<'a> {
    pub(super) file: &'a str,
    sheet: Option<&'a str>,
}

impl<'a> Address<'a> {
    /// Both names may have a `#` of their own.
    pub(super) fn of(name: &'a str) -> Option<Self> {
        let mut ends = name.match_indices('#').map(|(at, _)| at).chain([name.len()]);
        let is_workbook = |file| has_ending(file, &READABLE) || has_ending(file, &UNREADABLE);
        let end = ends.find(|end| is_workbook(&name[..*end]))?;
        let sheet = name.get(end + 1..).map(crate::terms::unquote);
        Some(Self { file: &name[..end], sheet: sheet.filter(|sheet| !sheet.is_empty()) })
    }

    /// The index of the sheet to read, among sheets that each have a name and may be hidden.
    pub(super) fn choose(&self, sheets: &[(String, bool)]) -> Result<usize, Problem> {
        let Some(wanted) = self.sheet else {
            let first = sheets.iter().position(|(_, is_hidden)| !is_hidden);
            return first.ok_or_else(|| self.damaged("it shows no sheet of cells"));
        };
        let found =
            sheets.iter().position(|(name, _)| name.to_lowercase() == wanted.to_lowercase());
        found.ok_or_else(|| {
            let names: Vec<_> = sheets.iter().map(|(name, _)| name.as_str()).collect();
            let hint = suggest_name(wanted, &names, |name| format!("src=\"{}#{name}\"", self.file));
            Problem::error("chart", format!("{} has no sheet `{wanted}`", self.file), hint)
        })
    }

    pub(super) fn damaged(&self, cause: impl Display) -> Problem {
        let cause: String = one_line(&cause.to_string()).chars().take(100).collect();
        let message = format!("{} is damaged, or is not a workbook: {cause}", self.file);
        Problem::error("chart", message, "open it in a spreadsheet program, and save it again")
    }

    pub(super) fn locked(&self) -> Problem {
        let message = format!("{} is locked with a password", self.file);
        Problem::error("chart", message, "save a copy with no password, and name that")
    }

    fn over_limit(&self, limit: impl Display) -> Problem {
        Problem::error("limit", format!("{} is over the limit of {limit}", self.file), SMALLER)
    }
}

fn has_ending(file: &str, endings: &[&str]) -> bool {
    endings.iter().any(|ending| file.to_ascii_lowercase().ends_with(ending))
}

/// `bytes` are longer than [`MAX_BYTES`] if the file is.
pub(super) fn read(address: &Address, bytes: &[u8]) -> Result<Sheet, Problem> {
    if bytes.len() > MAX_BYTES {
        return Err(address.over_limit(format_args!("{} MB", MAX_BYTES >> 20)));
    }
    let is_compound = bytes.starts_with(COMPOUND_FILE);
    if is_compound && xlsx::is_locked(bytes) {
        return Err(address.locked());
    }
    if is_compound || has_ending(address.file, &UNREADABLE) {
        let message = format!("{} is a kind of workbook that cannot be read", address.file);
        return Err(Problem::error("chart", message, "save it as .xlsx, .ods or .csv"));
    }
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|it| address.damaged(it))?;
    if unpacked_size(&mut archive).map_err(|error| address.damaged(error))? > MAX_UNPACKED {
        return Err(address.over_limit(format_args!("{} MB when unpacked", MAX_UNPACKED >> 20)));
    }
    let mut cells = Cells { address, rows: Vec::new(), text: 0 };
    let sheet = match archive.index_for_name("mimetype") {
        Some(_) => ods::read(&mut archive, address, &mut cells)?,
        None => xlsx::read(bytes, address, &mut cells)?,
    };
    let mut rows = cells.rows;
    trim(&mut rows, |above, row| row.at > above.at + 1);
    Ok(Sheet { origin: Origin::Workbook { name: format!("{}#{sheet}", address.file) }, rows })
}

/// Counts until it is past the limit. The sizes that an archive states may be false.
fn unpacked_size(archive: &mut Archive) -> io::Result<u64> {
    let mut size = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index)?;
        let is_too_large = part.size() > MAX_UNPACKED;
        size += match is_too_large {
            true => MAX_UNPACKED + 1,
            false => io::copy(&mut part.take(MAX_UNPACKED + 1), &mut io::sink())?,
        };
        if size > MAX_UNPACKED {
            break;
        }
    }
    Ok(size)
}

/// Gathers the cells of a sheet, which come row by row.
pub(super) struct Cells<'a> {
    address: &'a Address<'a>,
    rows: Vec<Row>,
    text: usize,
}

impl Cells<'_> {
    pub(super) fn has_enough(&self) -> bool {
        self.rows.len() > READ_ROWS
    }

    /// `row` and `column` count from 0.
    pub(super) fn add(
        &mut self,
        (row, column): (usize, usize),
        shown: &str,
        exact: Option<f64>,
    ) -> Result<(), Problem> {
        let shown = one_line(&shorten(shown, CELL_LETTERS));
        if shown.is_empty() {
            return Ok(());
        }
        self.text += shown.len();
        if column >= MAX_CELLS {
            return Err(self.address.over_limit(format_args!("{MAX_CELLS} columns")));
        } else if self.text > MAX_TEXT {
            return Err(self.address.over_limit(format_args!("{} MB of text", MAX_TEXT >> 20)));
        }
        let at = row.saturating_add(1);
        let mut last = self.rows.pop_if(|last| last.at == at).unwrap_or_default();
        let length = last.cells.len().max(column + 1);
        last.cells.resize(length, String::new());
        last.exact.resize(length, None);
        (last.at, last.cells[column], last.exact[column]) = (at, shown, exact);
        self.rows.push(last);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Address;

    #[test]
    fn a_sheet_follows_the_first_mark_after_a_workbook() {
        let parts = |name| Address::of(name).map(|address| (address.file, address.sheet));
        assert_eq!(parts("a#1.XLSX#No. #2"), Some(("a#1.XLSX", Some("No. #2"))));
        assert_eq!(parts("a.ods#"), Some(("a.ods", None)));
        assert_eq!(parts("a#1.csv"), None);
    }
}
