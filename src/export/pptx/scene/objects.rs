//! What an item can be: a shape, a line, a picture, a table or a chart.

use serde::Deserialize;

use super::{Colour, Fill, Look, Rect, Shadow, Stroke, Text};

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(rename = "ShapeFields"))]
#[serde(default)]
pub(crate) struct Shape {
    pub(crate) fill: Option<Fill>,
    pub(crate) stroke: Option<Stroke>,
    pub(crate) shadow: Option<Shadow>,
    pub(crate) radius: f64,
    pub(crate) ellipse: bool,
    /// The corners of a polygon, as shares of its width and height.
    pub(crate) outline: Vec<[f64; 2]>,
    pub(crate) text: Option<Text>,
    /// Names a box of a flow, for its connectors.
    pub(crate) node: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Line {
    pub(crate) stroke: Stroke,
    /// The nodes of the boxes that it leads from and to.
    pub(crate) joins: Option<[usize; 2]>,
    #[serde(default)]
    pub(crate) backwards: bool,
    #[serde(default)]
    pub(crate) upwards: bool,
    /// It has a head, though it joins no boxes.
    #[serde(default)]
    pub(crate) points: bool,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Picture {
    pub(crate) source: Source,
    pub(crate) alt: String,
    /// The shares that are cut off at the left, top, right and bottom.
    #[cfg_attr(test, schemars(with = "Vec<f64>"))]
    #[serde(default)]
    pub(crate) crop: [f64; 4],
    #[serde(default)]
    pub(crate) radius: f64,
    pub(crate) link: Option<String>,
}

/// Where the pixels of a picture come from.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(extend("pageOnly" = {"part": "Part", "layer?": "number"})))]
pub(crate) struct Source {
    /// Equal for equal pictures.
    pub(crate) key: String,
    /// The index of the tab that shows it.
    pub(crate) tab: usize,
    /// For `paint` and `isolate` in that tab.
    pub(crate) element: usize,
    /// The file that it shows.
    pub(crate) url: Option<String>,
    /// A drawing that stands alone.
    pub(crate) svg: Option<String>,
    /// What it is, if it is a picture only because PowerPoint cannot draw it.
    pub(crate) reason: Option<String>,
    /// The node that it is, or is in.
    pub(crate) node: Option<usize>,
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Table {
    pub(crate) columns: Vec<f64>,
    pub(crate) rows: Vec<Row>,
    pub(crate) header: bool,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Row {
    pub(crate) height: f64,
    pub(crate) cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Cell {
    pub(crate) text: Text,
    pub(crate) fill: Option<Fill>,
    /// Left, top, right and bottom.
    #[cfg_attr(test, schemars(with = "Vec<Option<Stroke>>"))]
    pub(crate) borders: [Option<Stroke>; 4],
    /// How many columns and rows it takes, or the merged cell that it is a part of.
    pub(crate) span: [usize; 2],
    /// Whether it is a part of the cell at its left, and of the one above.
    pub(crate) joins: [bool; 2],
}

impl Cell {
    /// Indices into its borders.
    pub(crate) const LEFT: usize = 0;
    pub(crate) const TOP: usize = 1;
    pub(crate) const RIGHT: usize = 2;
    pub(crate) const BOTTOM: usize = 3;
}

/// How a chart looks. Its numbers come from the model.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Chart {
    pub(crate) node: usize,
    pub(crate) alt: String,
    pub(crate) colours: [Colour; 8],
    pub(crate) look: Look,
    pub(crate) dim: Colour,
    pub(crate) rule: Colour,
    pub(crate) rtl: bool,
    /// Shapes lie on it, so it must draw its plot where the page does.
    pub(crate) plot: Option<Plot>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Plot {
    pub(crate) rect: Rect,
    /// The values at the ends of each axis of values, and then of a scatter chart's level axis.
    pub(crate) ranges: Vec<[f64; 2]>,
}
