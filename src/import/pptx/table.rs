//! A table as Markdown's. One with merged cells stands in `:::table`.

use unicode_width::UnicodeWidthStr;

use super::prose::Norm;
use super::source::Source;
use super::text::{Marker, Paragraph};
use crate::import::words;
use crate::office::xml::Element;

/// In letters. A wider table is not padded, since its rows would wrap in an editor.
const WIDEST: usize = 100;

struct Cell {
    paragraphs: Vec<Paragraph>,
    /// `<` or `^`, if it is part of the cell at its left or above it.
    joins: Option<&'static str>,
}

pub(super) struct Table(Vec<Vec<Cell>>);

impl Table {
    /// Rows and columns that only make room are left out.
    pub(super) fn read<'a>(source: &Source<'a>, table: &'a Element) -> Self {
        let cell = |cell: &'a Element| {
            let mut paragraphs =
                cell.get("a:txBody").map_or(Vec::new(), |it| source.bare_paragraphs(it));
            paragraphs.retain(|paragraph| !paragraph.is_blank());
            let mut signs = [("hMerge", "<"), ("vMerge", "^")].into_iter();
            let joins =
                signs.find(|(name, _)| cell.switch(name) == Some(true) && paragraphs.is_empty());
            Cell { paragraphs, joins: joins.map(|(_, sign)| sign) }
        };
        let mut rows: Vec<Vec<_>> =
            table.all("a:tr").map(|row| row.all("a:tc").map(cell).collect()).collect();
        let is_merged = rows.iter().flatten().any(|cell| cell.joins.is_some());
        let is_kept = |cell: &Cell| is_merged || !cell.paragraphs.is_empty();
        rows.retain(|row| row.iter().any(is_kept));
        let mut is_used = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            is_used[column] |= is_kept(cell);
        }
        for row in &mut rows {
            let mut is_used = is_used.iter();
            row.retain(|_| is_used.next() == Some(&true));
        }
        Self(rows)
    }

    pub(super) fn markdown(&self) -> String {
        let rows = self.0.iter().enumerate();
        let rows: Vec<Vec<_>> =
            rows.map(|(at, row)| row.iter().map(|it| it.markdown(at == 0)).collect()).collect();
        let align = |column: usize| {
            let cells = self.0.iter().skip(1).filter_map(|row| row.get(column)?.paragraphs.first());
            let aligns: Vec<_> = cells.map(|paragraph| paragraph.align).collect();
            aligns
                .first()
                .copied()
                .filter(|first| aligns.iter().all(|it| it == first))
                .unwrap_or("l")
        };
        let table =
            grid_of_cells(&rows, &Vec::from_iter((0..rows.first().map_or(0, Vec::len)).map(align)));
        let is_merged = self.0.iter().flatten().any(|cell| cell.joins.is_some());
        if is_merged { format!(":::table\n{table}\n:::") } else { table }
    }
}

impl Cell {
    fn markdown(&self, is_header: bool) -> String {
        let Self { paragraphs, joins } = self;
        let norm =
            if is_header { Norm::of_heading(paragraphs, None) } else { Norm::of(paragraphs, None) };
        let line = |(at, it): (usize, &Paragraph)| match it.marker.filter(|_| paragraphs.len() > 1)
        {
            Some(Marker::Number(start)) => {
                format!("{}. {}", start as usize + at, norm.line(&it.pieces))
            }
            Some(Marker::Bullet) => format!("• {}", norm.line(&it.pieces)),
            None => norm.line(&it.pieces),
        };
        let text = || {
            words::cell(&paragraphs.iter().enumerate().map(line).collect::<Vec<_>>().join("<br>"))
        };
        joins.map_or_else(text, str::to_owned)
    }
}

/// The first row is the header. Each of `aligns` is `l`, `ctr` or `r`.
pub(super) fn grid_of_cells(rows: &[Vec<String>], aligns: &[&str]) -> String {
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
