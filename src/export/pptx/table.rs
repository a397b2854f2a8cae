//! Native tables.

use super::math::Form;
use super::scene::{Cell, Table};
use super::tree::Tree;
use super::units::emu;
use super::xml::{Element, el};

/// "No Style, No Grid": every rule and fill is the cell's own.
const PLAIN_STYLE: &str = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}";

impl Tree<'_> {
    pub(super) fn table(&mut self, table: &Table, form: Form) -> Element {
        let properties = el("a:tblPr").flag("firstRow", table.header);
        let columns = table.columns.iter().map(|width| el("a:gridCol").attr("w", emu(*width)));
        let rows = table.rows.iter().map(|row| {
            el("a:tr")
                .attr("h", emu(row.height))
                .with(row.cells.iter().map(|cell| self.cell(cell, form)))
        });
        el("a:tbl")
            .child(properties.child(el("a:tableStyleId").text(PLAIN_STYLE)))
            .child(el("a:tblGrid").with(columns))
            .with(rows)
    }

    fn cell(&mut self, cell: &Cell, form: Form) -> Element {
        let theme = &self.shared.theme;
        let margins = ["marL", "marT", "marR", "marB"].into_iter().zip(cell.text.insets);
        let properties = margins
            .fold(el("a:tcPr"), |properties, (name, margin)| properties.attr(name, emu(margin)));
        let [left, top, right, bottom] = &cell.borders;
        let sides = [("a:lnL", left), ("a:lnR", right), ("a:lnT", top), ("a:lnB", bottom)];
        let properties = properties
            .attr("anchor", &cell.text.anchor)
            .with(sides.map(|(name, it)| theme.line(name, it.as_ref())));
        let paragraphs = self.paragraphs(&cell.text.paragraphs, None, form);
        let text = el("a:txBody").child(el("a:bodyPr")).with(paragraphs);
        let ([across, down], [joins_left, joins_above]) = (cell.span, cell.joins);
        el("a:tc")
            .maybe("rowSpan", (down > 1 && !joins_above).then_some(down))
            .maybe("gridSpan", (across > 1 && !joins_left).then_some(across))
            .flag("hMerge", joins_left)
            .flag("vMerge", joins_above)
            .child(text)
            .child(properties.child(theme.fill(cell.fill.as_ref())))
    }
}

/// The part that lists the table styles, of which only the default is named.
pub(super) fn styles() -> Element {
    el("a:tblStyleLst").spaces(&["a"]).attr("def", PLAIN_STYLE)
}
