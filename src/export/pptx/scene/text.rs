//! Text as the page has set it: paragraphs, and runs of one look.

use serde::Deserialize;

use super::Colour;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Text {
    pub(crate) paragraphs: Vec<Paragraph>,
    /// Left, top, right and bottom.
    pub(crate) insets: [f64; 4],
    #[cfg_attr(test, schemars(extend("enum" = ["t", "ctr", "b"])))]
    pub(crate) anchor: String,
    pub(crate) wrap: bool,
    /// It shrinks when it outgrows its box, and has been shrunk to this share of its size.
    pub(crate) shrink: Option<f64>,
}

impl Text {
    /// The nodes of its formulas. An equation's number is plain text.
    pub(crate) fn formulas(&self) -> impl Iterator<Item = usize> {
        let runs = self.paragraphs.iter().flat_map(|paragraph| &paragraph.runs);
        runs.filter(|run| run.tag.is_none()).filter_map(|run| run.formula)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Paragraph {
    pub(crate) runs: Vec<Run>,
    #[cfg_attr(test, schemars(extend("enum" = ["l", "ctr", "r", "just"])))]
    pub(crate) align: String,
    pub(crate) rtl: bool,
    pub(crate) level: usize,
    /// It is in a list.
    #[serde(default)]
    pub(crate) listed: bool,
    /// As a multiple of the type size.
    pub(crate) line_height: f64,
    /// The space above it.
    pub(crate) before: f64,
    /// From the start of the box.
    pub(crate) margin: f64,
    /// How far its first line stands out before the others, if it has no bullet.
    #[serde(default)]
    pub(crate) hang: f64,
    pub(crate) step: usize,
    pub(crate) bullet: Option<Bullet>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Bullet {
    /// With a number, it is PowerPoint's name for the way of counting.
    pub(crate) mark: String,
    pub(crate) number: Option<i64>,
    pub(crate) colour: Colour,
    pub(crate) hang: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Run {
    /// A line break is `\n` alone.
    pub(crate) text: String,
    pub(crate) look: Look,
    /// The node of the formula that it stands for.
    pub(crate) formula: Option<usize>,
    /// The theme's colours that the formula names, each with its name.
    #[serde(default)]
    pub(crate) inks: Vec<(String, Colour)>,
    /// It stands for this one of the formula's numbers.
    pub(crate) tag: Option<usize>,
    /// It shows only what a pause in the formula brings at this step. 0 is what comes before any.
    pub(crate) part: Option<usize>,
    #[serde(default)]
    pub(crate) slide_number: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Look {
    pub(crate) font: String,
    pub(crate) size: f64,
    pub(crate) colour: Colour,
    pub(crate) bold: bool,
    pub(crate) italic: bool,
    pub(crate) underline: bool,
    pub(crate) strike: bool,
    pub(crate) capitals: bool,
    pub(crate) spacing: f64,
    /// 1 for a superscript, and -1 for a subscript.
    pub(crate) shift: i32,
    pub(crate) highlight: Option<Colour>,
    pub(crate) link: Option<String>,
    /// It runs from left to right, on a slide that runs the other way.
    #[serde(default)]
    pub(crate) turned: bool,
    /// It is code, whose spelling is not to be checked.
    #[serde(default)]
    pub(crate) code: bool,
}
