//! Tables.

use pulldown_cmark::{Alignment, Event, Tag};

use super::Events;
use crate::deck::{Align, Column, Row, Table};
use crate::parse::body::Reader;

impl Reader<'_> {
    pub(crate) fn table(&mut self, events: &mut Events, alignments: &[Alignment]) -> Table {
        let mut rows = Vec::new();
        while let Some((Event::Start(Tag::TableHead | Tag::TableRow), range)) = events.next() {
            let mut cells = Vec::new();
            while let Some((Event::Start(Tag::TableCell), _)) = events.next() {
                cells.push(self.phrase(events, range.start));
                events.next();
            }
            rows.push(Row {
                step: self.step_at(range.start),
                id: self.node(range),
                cells,
                ..Row::default()
            });
        }
        let column = |alignment: &Alignment| {
            let given_align = match alignment {
                Alignment::Left => Some(Align::Start),
                Alignment::Center => Some(Align::Center),
                Alignment::Right => Some(Align::End),
                Alignment::None => None,
            };
            Column { given_align, ..Column::default() }
        };
        let mut table =
            Table { columns: alignments.iter().map(column).collect(), rows, headers: 1 };
        table.align_columns();
        table
    }
}
