//! A chart in a slide's Markdown, with only the numbers that it draws.

use std::ops::Range;

use super::{Rewriter, without};
use crate::blocks::chart::Chart;
use crate::deck::{Component, Content};
use crate::export::markdown::plain_table;
use crate::parse::split::lines::lines;

/// A line of a chart's block, without the white space at its end.
struct Line<'a> {
    /// In the slide's text.
    range: Range<usize>,
    text: &'a str,
}

impl Rewriter<'_> {
    /// A chart gets the table that it draws, if its own is in a file or has other columns too.
    /// `written` is its block, which stands at `start`.
    pub(super) fn chart(&mut self, chart: &Chart, start: usize, written: &str) -> Option<()> {
        let rows = drawn_rows(chart)?;
        let block: Vec<_> = lines(written, 0).map(|(at, it)| Line::new(start + at, it)).collect();
        let (opener, inside) = block.split_first()?;
        let table = if opener.text.to_lowercase().contains("src=") {
            let title =
                inside.iter().take_while(|it| it.text.is_empty() || it.text.starts_with('#'));
            let at = title.last().unwrap_or(opener).range.end;
            (at..at, format!("\n{}\n", plain_table(&rows)))
        } else {
            let own: Vec<_> = inside.iter().filter(|it| it.text.trim().starts_with('|')).collect();
            let (header, last) = (own.first()?, own.last()?);
            if header.columns() == rows.first()?.len() {
                return Some(());
            }
            (header.range.start..last.range.end, plain_table(&rows))
        };
        self.splices.push((opener.range.clone(), without(opener.text, &["src=", "decimal="])));
        self.splices.push(table);
        Some(())
    }
}

impl<'a> Line<'a> {
    fn new(start: usize, text: &'a str) -> Self {
        let text = text.trim_end();
        Self { range: start..start + text.len(), text }
    }

    fn columns(&self) -> usize {
        self.text.trim().trim_matches('|').split('|').count()
    }
}

/// The first is the header.
fn drawn_rows(chart: &Chart) -> Option<Vec<Vec<String>>> {
    let mut rows = chart.content().into_iter().find_map(|piece| match piece {
        Content::Figures(rows) => Some(rows),
        _ => None,
    })?;
    // The points of a scatter chart need have no names.
    if rows.iter().all(|row| row.first().is_some_and(String::is_empty)) {
        rows.iter_mut().for_each(|row| _ = row.remove(0));
    }
    Some(rows)
}
