//! A table that is part of a drawing: its cells' fills, a light grid, and its text.

use super::Drawing;
use super::fill::{Fill, KINDS};
use super::geometry::Path;
use crate::office::presentation::Page;
use crate::office::shape::{Frame, Rect, Shape};
use crate::office::xml::Element;
use crate::office::{Rgba, TableStyle};

impl<'a> Drawing<'a> {
    /// Rows grow with their text, so they share the frame's height in proportion.
    pub(super) fn table(&mut self, table: &'a Element, page: &'a Page, frame: Rect) {
        let columns = table.all("a:tblGrid/a:gridCol").map(|it| it.pixels("w"));
        let across = edges(columns, frame.x, frame.width);
        let down = edges(table.all("a:tr").map(|it| it.pixels("h")), frame.y, frame.height);
        let style = TableStyle::of(table, self.file);
        for (y, row) in table.all("a:tr").enumerate() {
            let look = style.as_ref().map(|style| style.row(kind_of_row(table, y), self.palette));
            let (fill, ink) = look.map_or((None, None), |look| (look.fill, look.ink));
            self.cell_ink = ink;
            for (x, cell) in row.all("a:tc").enumerate().take(across.len() - 1) {
                if ["hMerge", "vMerge"].iter().any(|name| cell.switch(name) == Some(true)) {
                    continue;
                }
                let end = |edges: &[f64], at: usize, name| {
                    edges[at.saturating_add(cell.parsed(name).unwrap_or(1)).min(edges.len() - 1)]
                };
                let rect = Rect::between(
                    across[x],
                    down[y],
                    end(&across, x, "gridSpan"),
                    end(&down, y, "rowSpan"),
                );
                self.cell(cell, page, &Frame { rect, ..Frame::default() }, fill);
            }
        }
        self.cell_ink = None;
    }

    fn cell(&mut self, cell: &'a Element, page: &'a Page, frame: &Frame, row: Option<Rgba>) {
        let Rect { width, height, .. } = frame.rect;
        let fill = cell.get("a:tcPr").and_then(|it| it.one_of(&KINDS));
        let fill = fill.map_or(row.map_or(Fill::None, Fill::Solid), |it| {
            Fill::read(it, &page.relations, self.palette)
        });
        self.within(frame, |drawing| {
            drawing.fill(&fill, &[Path::rectangle(width, height)], (width, height));
            let mut outline = drawing.out.open("rect");
            outline
                .number("width", width)
                .number("height", height)
                .attr("fill", "none")
                .attr("stroke", "#8888");
            drop(outline);
            drawing.out.close("rect");
        });
        self.text(&Shape::new(cell, page), frame);
    }
}

/// The part of a table's style that the row at `index` has.
fn kind_of_row(table: &Element, index: usize) -> &'static str {
    let has = |name| table.get("a:tblPr").and_then(|it| it.switch(name)) == Some(true);
    match index.checked_sub(usize::from(has("firstRow"))) {
        None => "a:firstRow",
        Some(below) if has("bandRow") => ["a:band1H", "a:band2H"][below % 2],
        Some(_) => "a:wholeTbl",
    }
}

/// Where each of those lengths starts, and the last ends, if together they fill `whole`.
fn edges(lengths: impl Iterator<Item = Option<f64>>, start: f64, whole: f64) -> Vec<f64> {
    let lengths: Vec<_> = lengths.map(|it| it.unwrap_or(0.0).max(1.0)).collect();
    let scale = whole / lengths.iter().sum::<f64>();
    let ends = lengths.iter().scan(start, |edge, length| {
        *edge += length * scale;
        Some(*edge)
    });
    std::iter::once(start).chain(ends).collect()
}
