//! A table as Markdown's. One with merged cells stands in `:::table`.

use super::prose::Norm;
use super::source::Source;
use super::text::{Marker, Paragraph};
use crate::import::words;
use crate::office::xml::Element;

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
            words::table(&rows, &Vec::from_iter((0..rows.first().map_or(0, Vec::len)).map(align)));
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
