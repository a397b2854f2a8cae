//! What the layout pass found. `static/js/export/pptx/types.js` is generated from these types.

use serde::Deserialize;

/// Left, top, width and height in canvas pixels.
pub(super) type Rect = [f64; 4];

/// Red, green, blue and alpha. In JSON it is eight hexadecimal digits: RRGGBBAA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(try_from = "String")]
pub(super) struct Colour(pub(super) [u8; 4]);

impl TryFrom<String> for Colour {
    type Error = std::num::ParseIntError;

    fn try_from(hex: String) -> Result<Self, Self::Error> {
        u32::from_str_radix(&hex, 16).map(|value| Self(value.to_be_bytes()))
    }
}

#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(super) struct Design {
    pub(super) background: Colour,
    pub(super) text: Colour,
    /// The background of a title slide.
    pub(super) cover: Colour,
    pub(super) heading: Colour,
    pub(super) link: Colour,
    pub(super) accents: [Colour; 6],
    pub(super) heading_font: String,
    pub(super) body_font: String,
    /// A sample of each layout that is ours, in the order of `pptx.html`. A template has none.
    pub(super) layouts: Vec<Scene>,
    /// A sample with a header, three rows and three columns.
    pub(super) table: Option<Table>,
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Scene {
    #[cfg_attr(test, schemars(extend("orNull" = true)))]
    pub(super) background: Option<Fill>,
    /// What the theme and the brand draw, from back to front.
    pub(super) ornament: Vec<Item>,
    /// In reading order.
    pub(super) items: Vec<Item>,
    #[serde(default)]
    pub(super) losses: Vec<Loss>,
}

/// Something that the page shows and the slide will not.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Loss {
    /// Those that no shape or picture holds. Without any, a shape leaves the slide.
    pub(super) words: Option<String>,
    pub(super) node: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Item {
    pub(super) name: String,
    pub(super) rect: Rect,
    pub(super) step: usize,
    /// The placeholder that it fills.
    pub(super) role: Option<Role>,
    /// Which of several bodies that is.
    #[serde(default)]
    pub(super) column: usize,
    /// Nothing else is in that body's room.
    #[serde(default)]
    pub(super) alone: bool,
    #[serde(flatten)]
    pub(super) kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Kind {
    Shape(Shape),
    Line(Line),
    Picture(Picture),
    Equation { text: Text, source: Source, alt: String },
    Table(Table),
    Chart(Chart),
    Group { items: Vec<Item>, turn: Option<Turn> },
}

/// Clockwise about its middle, after it has been moved across and down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Turn {
    pub(super) degrees: f64,
    pub(super) shift: [f64; 2],
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(rename = "ShapeFields"))]
#[serde(default)]
pub(super) struct Shape {
    pub(super) fill: Option<Fill>,
    pub(super) stroke: Option<Stroke>,
    pub(super) shadow: Option<Shadow>,
    pub(super) radius: f64,
    pub(super) ellipse: bool,
    /// The corners of a polygon, as shares of its width and height.
    pub(super) outline: Vec<[f64; 2]>,
    pub(super) text: Option<Text>,
    /// Names a box of a flow, for its connectors.
    pub(super) node: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(super) enum Role {
    Title,
    Body,
    Picture,
    #[serde(rename = "ftr")]
    Footer,
    #[serde(rename = "sldNum")]
    Number,
    #[serde(rename = "dt")]
    Date,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Line {
    pub(super) stroke: Stroke,
    /// The nodes of the boxes that it leads from and to.
    pub(super) joins: Option<[usize; 2]>,
    #[serde(default)]
    pub(super) backwards: bool,
    #[serde(default)]
    pub(super) upwards: bool,
    /// It has a head, though it joins no boxes.
    #[serde(default)]
    pub(super) points: bool,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Picture {
    pub(super) source: Source,
    pub(super) alt: String,
    /// The shares that are cut off at the left, top, right and bottom.
    #[cfg_attr(test, schemars(with = "Vec<f64>"))]
    #[serde(default)]
    pub(super) crop: [f64; 4],
    #[serde(default)]
    pub(super) radius: f64,
    pub(super) link: Option<String>,
}

/// Where the pixels of a picture come from.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(extend("pageOnly" = {"part": "Part", "layer?": "number"})))]
pub(super) struct Source {
    /// Equal for equal pictures.
    pub(super) key: String,
    /// The index of the tab that shows it.
    pub(super) tab: usize,
    /// For `paint` and `isolate` in that tab.
    pub(super) element: usize,
    /// The file that it shows.
    pub(super) url: Option<String>,
    /// A drawing that stands alone.
    pub(super) svg: Option<String>,
    /// What it is, if it is a picture only because PowerPoint cannot draw it.
    pub(super) reason: Option<String>,
    /// The node that it is, or is in.
    pub(super) node: Option<usize>,
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Table {
    pub(super) columns: Vec<f64>,
    pub(super) rows: Vec<Row>,
    pub(super) header: bool,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Row {
    pub(super) height: f64,
    pub(super) cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Cell {
    pub(super) text: Text,
    pub(super) fill: Option<Fill>,
    /// Left, top, right and bottom.
    #[cfg_attr(test, schemars(with = "Vec<Option<Stroke>>"))]
    pub(super) borders: [Option<Stroke>; 4],
    /// How many columns and rows it takes, or the merged cell that it is a part of.
    pub(super) span: [usize; 2],
    /// Whether it is a part of the cell at its left, and of the one above.
    pub(super) joins: [bool; 2],
}

/// How a chart looks. Its numbers come from the model.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Chart {
    pub(super) node: usize,
    pub(super) alt: String,
    pub(super) colours: [Colour; 8],
    pub(super) look: Look,
    pub(super) dim: Colour,
    pub(super) rule: Colour,
    pub(super) rtl: bool,
    /// Shapes lie on it, so it must draw its plot where the page does.
    pub(super) plot: Option<Plot>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Plot {
    pub(super) rect: Rect,
    /// The values at the ends of each axis of values, and then of a scatter chart's level axis.
    pub(super) ranges: Vec<[f64; 2]>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(untagged)]
pub(super) enum Fill {
    Solid {
        colour: Colour,
    },
    /// The angle is CSS's: clockwise from the top.
    Gradient {
        angle: f64,
        stops: Vec<(f64, Colour)>,
    },
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Stroke {
    pub(super) width: f64,
    pub(super) colour: Colour,
    /// A CSS border style.
    pub(super) style: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Shadow {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) blur: f64,
    pub(super) colour: Colour,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Text {
    pub(super) paragraphs: Vec<Paragraph>,
    /// Left, top, right and bottom.
    pub(super) insets: [f64; 4],
    #[cfg_attr(test, schemars(extend("enum" = ["t", "ctr", "b"])))]
    pub(super) anchor: String,
    pub(super) wrap: bool,
    /// It shrinks when it outgrows its box, and has been shrunk to this share of its size.
    pub(super) shrink: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(super) struct Paragraph {
    pub(super) runs: Vec<Run>,
    #[cfg_attr(test, schemars(extend("enum" = ["l", "ctr", "r", "just"])))]
    pub(super) align: String,
    pub(super) rtl: bool,
    pub(super) level: usize,
    /// It is in a list.
    #[serde(default)]
    pub(super) listed: bool,
    /// As a multiple of the type size.
    pub(super) line_height: f64,
    /// The space above it.
    pub(super) before: f64,
    /// From the start of the box.
    pub(super) margin: f64,
    /// How far its first line stands out before the others, if it has no bullet.
    #[serde(default)]
    pub(super) hang: f64,
    pub(super) step: usize,
    pub(super) bullet: Option<Bullet>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Bullet {
    /// With a number, it is PowerPoint's name for the way of counting.
    pub(super) mark: String,
    pub(super) number: Option<i64>,
    pub(super) colour: Colour,
    pub(super) hang: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(super) struct Run {
    /// A line break is `\n` alone.
    pub(super) text: String,
    pub(super) look: Look,
    /// The node of the formula that it stands for.
    pub(super) formula: Option<usize>,
    /// The theme's colours that the formula names, each with its name.
    #[serde(default)]
    pub(super) inks: Vec<(String, Colour)>,
    /// It stands for this one of the formula's numbers.
    pub(super) tag: Option<usize>,
    /// It shows only what a pause in the formula brings at this step. 0 is what comes before any.
    pub(super) part: Option<usize>,
    #[serde(default)]
    pub(super) slide_number: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(super) struct Look {
    pub(super) font: String,
    pub(super) size: f64,
    pub(super) colour: Colour,
    pub(super) bold: bool,
    pub(super) italic: bool,
    pub(super) underline: bool,
    pub(super) strike: bool,
    pub(super) capitals: bool,
    pub(super) spacing: f64,
    /// 1 for a superscript, and -1 for a subscript.
    pub(super) shift: i32,
    pub(super) highlight: Option<Colour>,
    pub(super) link: Option<String>,
    /// It runs from left to right, on a slide that runs the other way.
    #[serde(default)]
    pub(super) turned: bool,
    /// It is code, whose spelling is not to be checked.
    #[serde(default)]
    pub(super) code: bool,
}

impl Scene {
    pub(super) fn seated(&self, role: Role, column: usize) -> Option<&Item> {
        self.items.iter().find(|item| item.role == Some(role) && item.column == column)
    }

    /// Every item, those in groups too.
    pub(super) fn all(&self) -> Vec<&Item> {
        let mut all: Vec<&Item> = self.ornament.iter().chain(&self.items).collect();
        let mut next = 0;
        while let Some(item) = all.get(next) {
            if let Kind::Group { items, .. } = &item.kind {
                all.extend(items);
            }
            next += 1;
        }
        all
    }
}

impl Stroke {
    pub(super) fn solid(width: f64, colour: Colour) -> Self {
        Self { width, colour, style: "solid".into() }
    }
}

impl Text {
    /// The nodes of its formulas. An equation's number is plain text.
    pub(super) fn formulas(&self) -> impl Iterator<Item = usize> {
        let runs = self.paragraphs.iter().flat_map(|paragraph| &paragraph.runs);
        runs.filter(|run| run.tag.is_none()).filter_map(|run| run.formula)
    }
}

impl Item {
    pub(super) fn texts(&self) -> impl Iterator<Item = &Text> {
        let (own, rows) = match &self.kind {
            Kind::Shape(shape) => (shape.text.as_ref(), &[][..]),
            Kind::Equation { text, .. } => (Some(text), &[][..]),
            Kind::Table(table) => (None, &table.rows[..]),
            _ => (None, &[][..]),
        };
        own.into_iter().chain(rows.iter().flat_map(|row| &row.cells).map(|cell| &cell.text))
    }

    pub(super) fn source(&self) -> Option<&Source> {
        match &self.kind {
            Kind::Picture(Picture { source, .. }) | Kind::Equation { source, .. } => Some(source),
            _ => None,
        }
    }
}

#[test]
fn the_jsdoc_types_are_current() {
    let mut types = crate::jsdoc::received();
    types.subschema_for::<Design>();
    crate::jsdoc::assert_current("export/pptx/types.js", &types);
}
