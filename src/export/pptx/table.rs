//! Native tables.

use super::math::Form;
use super::scene::{Cell, Table};
use super::table_style::Styled;
use super::tree::Tree;
use super::units::emu;
use super::xml::{Element, el};

impl Tree<'_> {
    pub(super) fn table(&mut self, table: &Table, form: Form) -> Element {
        let properties = el("a:tblPr").flag("firstRow", table.header).attr("bandRow", 1);
        let columns = table.columns.iter().map(|width| el("a:gridCol").attr("w", emu(*width)));
        let style = self.shared.table;
        let rows = table.rows.iter().enumerate().map(|(index, row)| {
            let cells = row.cells.iter().enumerate();
            let cells =
                cells.map(|(column, it)| self.cell(it, &style.at(table, index, column), form));
            el("a:tr").attr("h", emu(row.height)).with(cells)
        });
        el("a:tbl")
            .child(properties.child(el("a:tableStyleId").text(style.id())))
            .child(el("a:tblGrid").with(columns))
            .with(rows)
    }

    /// It says only what differs from the table's style.
    fn cell(&mut self, cell: &Cell, styled: &Styled, form: Form) -> Element {
        let theme = self.shared.theme;
        let margins = ["marL", "marT", "marR", "marB"].into_iter().zip(cell.text.insets);
        let properties = margins
            .fold(el("a:tcPr"), |properties, (name, margin)| properties.attr(name, emu(margin)));
        let sides = [
            ("a:lnL", Cell::LEFT),
            ("a:lnR", Cell::RIGHT),
            ("a:lnT", Cell::TOP),
            ("a:lnB", Cell::BOTTOM),
        ];
        let differs = |side: usize| cell.borders[side].as_ref() != styled.borders[side];
        // LibreOffice draws a cell's own upper rule below it too, unless it has its own there.
        let is_written = |side| differs(side) || (side == Cell::BOTTOM && differs(Cell::TOP));
        let sides = sides.into_iter().filter(|(_, side)| is_written(*side));
        let fill = (cell.fill.as_ref() != styled.fill).then(|| theme.fill(cell.fill.as_ref()));
        let properties = properties
            .attr("anchor", &cell.text.anchor)
            .with(sides.map(|(name, side)| theme.line(name, cell.borders[side].as_ref())))
            .with(fill);
        let paragraphs = self.paragraphs(&cell.text.paragraphs, (None, styled.look.as_ref()), form);
        let text = el("a:txBody").child(el("a:bodyPr")).with(paragraphs);
        let ([across, down], [joins_left, joins_above]) = (cell.span, cell.joins);
        el("a:tc")
            .maybe("rowSpan", (down > 1 && !joins_above).then_some(down))
            .maybe("gridSpan", (across > 1 && !joins_left).then_some(across))
            .flag("hMerge", joins_left)
            .flag("vMerge", joins_above)
            .child(text)
            .child(properties)
    }
}
