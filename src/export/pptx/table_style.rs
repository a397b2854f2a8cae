//! The default table style: the template's, or one made from a sample table in the deck's theme.

use super::scene::{Cell, Fill, Look, Stroke, Table};
use super::theme::Theme;
use super::xml::{Element, el, val};
use crate::theme::template::Template;

/// Any GUID will do that is none of PowerPoint's own.
const OWN: &str = "{5B1D3A52-7C0E-4E7B-9A64-0F2C8D1E6A02}";
/// The rows of the sample: a header, an odd row, an even one, and the last, which is odd.
const HEADER: usize = 0;
const ODD: usize = 1;
const EVEN: usize = 2;
const LAST: usize = 3;
/// Its columns.
const FIRST: usize = 0;
const MIDDLE: usize = 1;
const END: usize = 2;

pub(super) struct TableStyle {
    /// The part that lists the styles.
    pub(super) styles: Element,
    sample: Option<Table>,
}

/// What the style gives one cell, and so the cell need not say.
#[derive(Default)]
pub(super) struct Styled<'a> {
    pub(super) fill: Option<&'a Fill>,
    /// Left, top, right and bottom.
    pub(super) borders: [Option<&'a Stroke>; 4],
    pub(super) look: Option<Look>,
}

impl TableStyle {
    pub(super) fn new(sample: Option<Table>, theme: &Theme, template: Option<&Template>) -> Self {
        let is_whole = |it: &Table| {
            it.rows.len() == LAST + 1 && it.rows.iter().all(|it| it.cells.len() == END + 1)
        };
        let sample = sample.filter(is_whole);
        let own = || {
            let style = el("a:tblStyle").attr("styleId", OWN).attr("styleName", "Theme");
            let parts = sample.iter().flat_map(|sample| parts(sample, theme));
            el("a:tblStyleLst").spaces(&["a"]).attr("def", OWN).child(style.with(parts))
        };
        Self { styles: template.map_or_else(own, |it| it.table.list.clone()), sample }
    }

    pub(super) fn id(&self) -> &str {
        self.styles.value("def").unwrap_or(OWN)
    }

    /// Each side of the cell takes the rule of the sample cell that has the same neighbour there.
    pub(super) fn at(&self, table: &Table, row: usize, column: usize) -> Styled<'_> {
        let Some(sample) = &self.sample else { return Styled::default() };
        let cell = |row: usize, column: usize| &sample.rows[row].cells[column];
        let like = match row + usize::from(!table.header) {
            0 => HEADER,
            number if number % 2 == 1 => ODD,
            _ => EVEN,
        };
        let left = cell(ODD, if column == 0 { FIRST } else { MIDDLE });
        let right = cell(ODD, if column + 1 == table.columns.len() { END } else { FIRST });
        let above = match row {
            0 => HEADER,
            1 if table.header => ODD,
            _ => EVEN,
        };
        let below = match like {
            HEADER => HEADER,
            _ if row + 1 == table.rows.len() => LAST,
            _ => ODD,
        };
        let sides = [
            (left, Cell::LEFT),
            (cell(above, MIDDLE), Cell::TOP),
            (right, Cell::RIGHT),
            (cell(below, MIDDLE), Cell::BOTTOM),
        ];
        // A style has no size, and takes the theme's font only by a name that a run repeats.
        let look = look_of(cell(like, MIDDLE)).map(|look| Look {
            colour: look.colour,
            bold: look.bold,
            ..Look::default()
        });
        let borders = sides.map(|(cell, side)| cell.borders[side].as_ref());
        Styled { fill: cell(like, MIDDLE).fill.as_ref(), borders, look }
    }
}

fn look_of(cell: &Cell) -> Option<&Look> {
    Some(&cell.text.paragraphs.first()?.runs.first()?.look)
}

fn parts(sample: &Table, theme: &Theme) -> [Element; 3] {
    let cell = |row: usize, column: usize| &sample.rows[row].cells[column];
    let rule = |(name, cell, side): (&'static str, &Cell, usize)| {
        el(name).child(theme.line("a:ln", cell.borders[side].as_ref()))
    };
    let part = |name, cell: &Cell, rules: Vec<Element>| {
        let text = look_of(cell).map(|look| {
            let font = el("a:fontRef").attr("idx", "minor").child(val("a:prstClr", "black"));
            let weight = if look.bold { "on" } else { "off" };
            el("a:tcTxStyle").attr("b", weight).with([font, theme.colour(look.colour)])
        });
        let fill = el("a:fill").child(theme.fill(cell.fill.as_ref()));
        el(name).with(text).child(el("a:tcStyle").with([el("a:tcBdr").with(rules), fill]))
    };
    let grid = [
        ("a:left", cell(ODD, FIRST), Cell::LEFT),
        ("a:right", cell(ODD, END), Cell::RIGHT),
        ("a:top", cell(HEADER, MIDDLE), Cell::TOP),
        ("a:bottom", cell(LAST, MIDDLE), Cell::BOTTOM),
        ("a:insideH", cell(ODD, MIDDLE), Cell::BOTTOM),
        ("a:insideV", cell(ODD, MIDDLE), Cell::LEFT),
    ];
    [
        part("a:wholeTbl", cell(EVEN, MIDDLE), grid.map(rule).into()),
        part("a:band1H", cell(ODD, MIDDLE), Vec::new()),
        part(
            "a:firstRow",
            cell(HEADER, MIDDLE),
            vec![rule(("a:bottom", cell(HEADER, MIDDLE), Cell::BOTTOM))],
        ),
    ]
}
