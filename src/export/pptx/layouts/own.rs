//! Our master and its layouts, made from a sample slide of each kind in the deck's theme.

use super::{Layout, Placeholder};
use crate::deck::{self, Fills, PictureSlot, Version};
use crate::export::pptx::Page;
use crate::export::pptx::scene::{Design, Item, Kind, Paragraph, Role, Scene, Text};
use crate::export::pptx::text::LEVEL_STYLES;

/// How much further in each level starts that the theme has no sample of.
const INDENT: f64 = 32.0;

/// One of our layouts.
pub(crate) struct Model {
    pub(crate) name: &'static str,
    /// Its `type`, if PowerPoint has one for it.
    pub(crate) kind: Option<&'static str>,
    /// Which of the page's samples it is made from.
    sample: usize,
    /// The types of its title and its bodies, if it has them. A content placeholder's is empty.
    title: Option<&'static str>,
    body: Option<&'static str>,
}

const fn model(name: &'static str, kind: Option<&'static str>, sample: usize) -> Model {
    Model { name, kind, sample, title: Some("title"), body: Some("") }
}

const TITLE: usize = 0;
const SECTION: usize = 1;
pub(crate) const CONTENT: usize = 2;
const TITLE_ONLY: usize = 3;
const COLUMNS: usize = 4;
const PICTURE_LEFT: usize = 5;
const PICTURE_RIGHT: usize = 6;
pub(crate) const BLANK: usize = 7;

pub(crate) const MODELS: [Model; 8] = [
    Model { title: Some("ctrTitle"), body: Some("subTitle"), ..model("Title", Some("title"), 0) },
    Model { body: Some("body"), ..model("Section", Some("secHead"), 1) },
    model("Content", Some("obj"), 2),
    Model { body: None, ..model("Title only", Some("titleOnly"), 2) },
    model("Two columns", Some("twoObj"), 3),
    model("Picture left", None, 4),
    model("Picture right", None, 5),
    Model { title: None, body: None, ..model("Blank", Some("blank"), 6) },
];

/// The index of the layout that a slide uses.
pub(crate) fn choose(version: &Version, scene: &Scene) -> usize {
    let has = |role| scene.items.iter().any(|item| item.role == Some(role));
    match (version.layout, version.slots().picture) {
        (deck::Layout::Title, _) => TITLE,
        (deck::Layout::Section, _) => SECTION,
        (_, Some((PictureSlot::Left, _))) => PICTURE_LEFT,
        (_, Some((PictureSlot::Right, _))) => PICTURE_RIGHT,
        _ if has(Role::Body) && matches!(version.fills(), Some(Fills::Columns(_))) => COLUMNS,
        _ if has(Role::Body) => CONTENT,
        _ if has(Role::Title) => TITLE_ONLY,
        _ => BLANK,
    }
}

pub(crate) fn all(design: &Design, pages: &[Page]) -> Vec<Layout> {
    let layout = |(index, model): (usize, &Model)| {
        let sample = design.layouts.get(model.sample)?;
        // What moves with the length of a title differs from slide to slide, and stays with each.
        let users = pages
            .iter()
            .filter(|page| page.layout == index && page.scene.background == sample.background);
        let is_shared = |item: &&Item| {
            users.clone().filter(|page| page.scene.ornament.contains(item)).count() * 2
                >= users.clone().count()
        };
        Some(Layout {
            part: format!("slideLayouts/slideLayout{}.xml", index + 1),
            background: sample.background.clone(),
            ornament: sample.ornament.iter().filter(is_shared).cloned().collect(),
            placeholders: sample.items.iter().filter_map(|it| model.placeholder(it)).collect(),
            theme: None,
            colour_map: None,
        })
    };
    MODELS.iter().enumerate().filter_map(layout).collect()
}

impl Model {
    fn placeholder(&self, item: &Item) -> Option<Placeholder> {
        let (Some(role), Kind::Shape(shape)) = (item.role, &item.kind) else { return None };
        let (kind, index) = match role {
            Role::Title => (self.title?, None),
            Role::Body => (self.body?, Some(1 + item.column as u32)),
            Role::Date => ("dt", Some(10)),
            Role::Footer => ("ftr", Some(11)),
            Role::Number => ("sldNum", Some(12)),
            Role::Picture => ("pic", Some(13)),
        };
        Some(Placeholder {
            role,
            column: item.column,
            kind: ((!kind.is_empty()).then(|| kind.to_owned()), index),
            rect: item.rect,
            text: levels(shape.text.as_ref()?),
            fill: shape.fill.clone(),
        })
    }
}

/// A sample's text as one paragraph a level. The space above a level is taken from its last sample.
fn levels(text: &Text) -> Text {
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    for level in 0..LEVEL_STYLES.len() {
        let sample = text.paragraphs.iter().rfind(|it| it.level == level).cloned();
        let indented = || {
            paragraphs.last().map(|last| Paragraph { margin: last.margin + INDENT, ..last.clone() })
        };
        paragraphs.push(sample.or_else(indented).unwrap_or_default());
    }
    Text { paragraphs, ..text.clone() }
}
