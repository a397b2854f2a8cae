//! The style of a table, and the one that a new table has in a template.

use super::xml::{Element, el, val};
use super::{Fill, Palette, Presentation, Rgba};

/// "Medium Style 2 - Accent 1". PowerPoint knows it, so a file may name it and not define it.
const USUAL: &str = "{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}";
/// The same for a template whose header cannot be read. Any other GUID will do.
const USUAL_WITH_CLEAR_HEADER: &str = "{5B1D3A52-7C0E-4E7B-9A64-0F2C8D1E6A03}";
/// A header with less contrast than this cannot be read, and gets text that has the second.
const LEGIBLE: f64 = 2.5;
const CLEAR: f64 = 4.5;

pub(crate) struct TableStyle {
    /// An `a:tblStyleLst`, whose default it defines.
    pub(crate) list: Element,
}

/// How the cells of one kind of row look.
pub(crate) struct RowLook {
    pub(crate) fill: Option<Rgba>,
    pub(crate) ink: Option<Rgba>,
    pub(crate) is_bold: bool,
    /// The width and the colour of the rules below a cell, between two cells, and at the left,
    /// top, right and bottom of the table.
    pub(crate) rules: [Option<(f64, Rgba)>; 6],
}

impl TableStyle {
    /// That of a table in a file, if the file or PowerPoint itself defines it.
    /// Its list holds that style alone.
    pub(super) fn of(table: &Element, file: &Presentation) -> Option<Self> {
        let id = table.get("a:tblPr/a:tableStyleId")?.words();
        let built_in = || (id == USUAL).then(|| usual(id, val("a:schemeClr", "lt1")));
        let style = named(file.table_styles(), id).cloned().or_else(built_in)?;
        Some(Self { list: el("a:tblStyleLst").attr("def", id).child(style) })
    }

    /// A file's `own` styles with `id` as their default, which is the usual one if they lack it.
    fn new(own: &Element, id: &str, header_ink: Element) -> Self {
        let list = el("a:tblStyleLst").spaces(&["a"]).attr("def", id);
        let added = named(own, id).is_none().then(|| usual(id, header_ink));
        Self { list: list.with(own.children().to_vec()).with(added) }
    }

    /// `palette` is that of the layout that tables will stand on, since masters differ in theirs.
    pub(crate) fn for_new_tables(file: &Presentation, palette: Palette) -> Self {
        let own = file.table_styles();
        let id = own.value("def").filter(|id| named(own, id).is_some()).unwrap_or(USUAL);
        let style = Self::new(own, id, val("a:schemeClr", "lt1"));
        let RowLook { fill, ink, .. } = style.row("a:firstRow", palette);
        let paper = palette.named("bg1").unwrap_or(Rgba::WHITE);
        if fill.zip(ink).is_none_or(|(fill, ink)| fill.over(paper).contrast(ink) >= LEGIBLE) {
            return style;
        }
        Self::new(own, USUAL_WITH_CLEAR_HEADER, clear_on_accent(palette))
    }

    /// `row` is `a:firstRow`, `a:band1H`, `a:band2H` or `a:wholeTbl`.
    pub(crate) fn row(&self, row: &str, palette: Palette) -> RowLook {
        let style = self.list.value("def").and_then(|id| named(&self.list, id));
        let parts = [row, "a:wholeTbl"].map(|name| style.and_then(|style| style.get(name)));
        let parts = || parts.iter().flatten();
        let fill_in = |holder: &Element| match holder.get("a:fillRef") {
            Some(reference) => Some(Fill::referred(reference, palette).colour()),
            None => Some(Fill::read(holder.get("a:fill/*")?, &[], palette).colour()),
        };
        let fill = parts().find_map(|part| fill_in(part.get("a:tcStyle")?)).flatten();
        let behind = style.and_then(|style| fill_in(style.get("a:tblBg")?)).flatten();
        let texts = || parts().filter_map(|part| part.get("a:tcTxStyle"));
        let side = |part: &str, name: &str| style?.get(&format!("{part}/a:tcStyle/a:tcBdr/{name}"));
        let rule = |side: &Element| match side.get("a:ln") {
            Some(line) => Some((
                line.pixels("w").unwrap_or(1.0),
                palette.colour_in(line.get("a:solidFill")?)?,
            )),
            None => Some((1.0, palette.colour_in(side.get("a:lnRef")?)?)),
        };
        let below = side(row, "a:bottom").or(side("a:wholeTbl", "a:insideH"));
        let [between, left, top, right, bottom] =
            ["a:insideV", "a:left", "a:top", "a:right", "a:bottom"]
                .map(|name| side("a:wholeTbl", name));
        RowLook {
            fill: fill.zip(behind).map(|(own, behind)| own.over(behind)).or(fill).or(behind),
            ink: texts().find_map(|text| palette.colour_in(text)),
            is_bold: texts().find_map(|text| text.switch("b")).unwrap_or(false),
            rules: [below, between, left, top, right, bottom].map(|side| rule(side?)),
        }
    }
}

fn named<'a>(list: &'a Element, id: &str) -> Option<&'a Element> {
    list.children().iter().find(|it| it.value("styleId") == Some(id))
}

/// A colour for text on the first accent: one of the theme's, if that will do.
fn clear_on_accent(palette: Palette) -> Element {
    let accent = palette.named("accent1").unwrap_or(Rgba::WHITE);
    let is_clear = |ink: Rgba| ink.contrast(accent) >= CLEAR;
    match ["dk1", "lt1"].into_iter().find(|name| palette.named(name).is_some_and(is_clear)) {
        Some(name) => val("a:schemeClr", name),
        None => val("a:srgbClr", if is_clear(Rgba::BLACK) { "000000" } else { "FFFFFF" }),
    }
}

fn usual(id: &str, header_ink: Element) -> Element {
    let solid = |colour: Element| el("a:solidFill").child(colour);
    let accent = |tint: Option<u32>| {
        let colour = val("a:schemeClr", "accent1").with(tint.map(|tint| val("a:tint", tint)));
        el("a:fill").child(solid(colour))
    };
    let rule = |side, width: u32| {
        el(side).child(el("a:ln").attr("w", width).child(solid(val("a:schemeClr", "lt1"))))
    };
    let text = |colour| {
        let font = el("a:fontRef").attr("idx", "minor").child(val("a:prstClr", "black"));
        el("a:tcTxStyle").with([font, colour])
    };
    let cells = |rules: Vec<Element>, fill| el("a:tcStyle").with([el("a:tcBdr").with(rules), fill]);
    let sides = ["a:left", "a:right", "a:top", "a:bottom", "a:insideH", "a:insideV"];
    let grid = sides.map(|side| rule(side, 12_700)).into();
    el("a:tblStyle").attr("styleId", id).attr("styleName", "Medium Style 2 - Accent 1").with([
        el("a:wholeTbl").with([text(val("a:schemeClr", "dk1")), cells(grid, accent(Some(20_000)))]),
        el("a:band1H").child(cells(Vec::new(), accent(Some(40_000)))),
        el("a:firstRow").with([
            text(header_ink).attr("b", "on"),
            cells(vec![rule("a:bottom", 38_100)], accent(None)),
        ]),
    ])
}
