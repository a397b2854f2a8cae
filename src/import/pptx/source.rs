//! A slide of the file, with all that reading it draws on.

use std::collections::HashMap;

use super::timing::Clicks;
use crate::diagnostic::Problem;
use crate::office::xml::Element;
use crate::office::{Page, Presentation, Rect, Shape};

/// Stands before the index of a slide in a link, until the slides have their numbers.
pub(super) const JUMP: &str = "#\u{e002}";

/// The index of each slide in the file, by its part.
pub(super) type Indices<'a> = HashMap<&'a str, usize>;

pub(super) struct Source<'a> {
    pub(super) file: &'a Presentation,
    pub(super) page: &'a Page,
    pub(super) clicks: Clicks<'a>,
    indices: &'a Indices<'a>,
    /// By id, the shapes for a newer PowerPoint that have a stand-in for an older one.
    newer: HashMap<&'a str, &'a Element>,
}

pub(super) fn id_of<'a>(shape: &Shape<'a>) -> &'a str {
    shape.identity().and_then(|identity| identity.value("id")).unwrap_or_default()
}

impl<'a> Source<'a> {
    pub(super) fn new(file: &'a Presentation, page: &'a Page, indices: &'a Indices) -> Self {
        let choices = page.root.descendants().filter(|it| it.name() == "mc:Choice");
        let shapes = choices.flat_map(Element::children);
        let newer = shapes.filter_map(|it| Some((it.get("*/p:cNvPr")?.value("id")?, it))).collect();
        Self { file, page, clicks: Clicks::of(&page.root), indices, newer }
    }

    /// The same for a part that belongs to the slide, such as its notes.
    pub(super) fn of_part<'b>(&'b self, page: &'b Page) -> Source<'b> {
        Source::new(self.file, page, self.indices)
    }

    /// The form of a shape that has its equations, or its chart of a newer kind.
    pub(super) fn newest(&self, shape: &Shape<'a>) -> Shape<'a> {
        self.newer.get(id_of(shape)).map_or_else(|| shape.clone(), |it| Shape::new(it, self.page))
    }

    pub(super) fn bounds(&self) -> Rect {
        Rect::between(0.0, 0.0, self.file.size.0, self.file.size.1)
    }

    /// How many pixels of our canvas one of the file's takes.
    pub(super) fn scale(&self) -> f64 {
        720.0 / self.file.size.0.min(self.file.size.1)
    }

    /// Where a click on a run or a shape leads. `holder` has its properties.
    pub(super) fn link(&self, holder: &Element) -> Option<String> {
        let relation = self.page.relation(holder.get("a:hlinkClick")?.value("r:id")?)?;
        match relation.part() {
            Some(part) => Some(format!("{JUMP}{};", self.indices.get(part)?)),
            None => Some(relation.target.clone()),
        }
    }

    /// The part that an attribute such as `r:id` leads to, if the file has it.
    pub(super) fn part(&self, element: &Element, attribute: &str) -> Option<&'a str> {
        let part = self.page.relation(element.value(attribute)?)?.part()?;
        self.file.archive.has(part).then_some(part)
    }

    /// The parts that the slide has of a kind such as `comments`.
    pub(super) fn parts(&self, kind: &str) -> impl Iterator<Item = &'a str> {
        let related = self.page.relations.iter().filter(move |it| it.kind() == kind);
        related.filter_map(|it| it.part()).filter(|part| self.file.archive.has(part))
    }

    pub(super) fn xml(
        &self,
        element: &Element,
        attribute: &str,
    ) -> Result<Option<Element>, Problem> {
        self.part(element, attribute).map(|part| self.file.archive.xml(part)).transpose()
    }
}
