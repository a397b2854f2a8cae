//! Cells as a table in Markdown.

use unicode_width::UnicodeWidthStr;

/// In letters. A wider table is not padded, since its rows would wrap in an editor.
const WIDEST: usize = 100;

/// The first row is the header. Each of `aligns` is `l`, `ctr` or `r`.
pub(in crate::import) fn table(rows: &[Vec<String>], aligns: &[&str]) -> String {
    let mut widths = vec![3; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(cell.width());
    }
    let is_padded = widths.iter().map(|width| width + 3).sum::<usize>() < WIDEST;
    let width = |column: usize| if is_padded { widths[column] } else { 0 };
    let line = |cells: &[String], count: usize| {
        let cell = |column: usize| {
            let text = cells.get(column).map_or("", String::as_str);
            format!("| {text}{} ", " ".repeat(width(column).saturating_sub(text.width())))
        };
        (0..count).map(cell).collect::<String>() + "|"
    };
    let rule = (0..widths.len()).map(|column| {
        let dashes = "-".repeat(width(column).max(3));
        match aligns.get(column) {
            Some(&"ctr") => format!("|:{dashes}:"),
            Some(&"r") => format!("|-{dashes}:"),
            _ => format!("|-{dashes}-"),
        }
    });
    let Some((header, rest)) = rows.split_first() else { return String::new() };
    let lines = [line(header, widths.len()), rule.collect::<String>() + "|"].into_iter();
    lines.chain(rest.iter().map(|row| line(row, row.len()))).collect::<Vec<_>>().join("\n")
}
