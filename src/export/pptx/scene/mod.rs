//! What the layout pass found. `static/js/export/pptx/types.js` is generated from these types.

mod objects;
mod paint;
mod text;

use serde::Deserialize;

pub(super) use self::objects::{Cell, Chart, Line, Picture, Shape, Source, Table};
pub(super) use self::paint::{Colour, Fill, Shadow, Stroke};
pub(super) use self::text::{Bullet, Look, Paragraph, Run, Text};

/// Left, top, width and height in canvas pixels.
pub(crate) type Rect = [f64; 4];

#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Design {
    pub(crate) background: Colour,
    pub(crate) text: Colour,
    /// The background of a title slide.
    pub(crate) cover: Colour,
    pub(crate) heading: Colour,
    pub(crate) link: Colour,
    pub(crate) accents: [Colour; 6],
    pub(crate) heading_font: String,
    pub(crate) body_font: String,
    /// A sample of each layout that is ours, in the order of `pptx.html`. A template has none.
    pub(crate) layouts: Vec<Scene>,
    /// A sample with a header, three rows and three columns.
    pub(crate) table: Option<Table>,
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Scene {
    #[cfg_attr(test, schemars(extend("orNull" = true)))]
    pub(crate) background: Option<Fill>,
    /// What the theme and the brand draw, from back to front.
    pub(crate) ornament: Vec<Item>,
    /// In reading order.
    pub(crate) items: Vec<Item>,
    #[serde(default)]
    pub(crate) losses: Vec<Loss>,
}

/// Something that the page shows and the slide will not.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Loss {
    /// Those that no shape or picture holds. Without any, a shape leaves the slide.
    pub(crate) words: Option<String>,
    pub(crate) node: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Item {
    pub(crate) name: String,
    pub(crate) rect: Rect,
    pub(crate) step: usize,
    /// The placeholder that it fills.
    pub(crate) role: Option<Role>,
    /// Which of several bodies that is.
    #[serde(default)]
    pub(crate) column: usize,
    /// Nothing else is in that body's room.
    #[serde(default)]
    pub(crate) alone: bool,
    #[serde(flatten)]
    pub(crate) kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Kind {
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
pub(crate) struct Turn {
    pub(crate) degrees: f64,
    pub(crate) shift: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Role {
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

impl Scene {
    /// The item that fills a placeholder.
    pub(crate) fn seated(&self, role: Role, column: usize) -> Option<&Item> {
        self.items.iter().find(|item| item.role == Some(role) && item.column == column)
    }

    /// Every item, those in groups too.
    pub(crate) fn all(&self) -> Vec<&Item> {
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

impl Item {
    pub(crate) fn texts(&self) -> impl Iterator<Item = &Text> {
        let (own, rows) = match &self.kind {
            Kind::Shape(shape) => (shape.text.as_ref(), &[][..]),
            Kind::Equation { text, .. } => (Some(text), &[][..]),
            Kind::Table(table) => (None, &table.rows[..]),
            _ => (None, &[][..]),
        };
        own.into_iter().chain(rows.iter().flat_map(|row| &row.cells).map(|cell| &cell.text))
    }

    pub(crate) fn source(&self) -> Option<&Source> {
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
