//! The layouts that slides inherit from: our own, or a template's.

pub(super) mod master;
pub(super) mod own;
mod scale;
mod seat;
pub(super) mod template;

use super::scene::{Fill, Item, Paragraph, Rect, Role, Text};
use super::theme::Theme;
use super::xml::{Element, el};

pub(super) struct Layout {
    /// Its name under `ppt/`.
    pub(super) part: String,
    pub(super) background: Option<Fill>,
    /// What the page drew too. A template's artwork is not among it.
    pub(super) ornament: Vec<Item>,
    placeholders: Vec<Placeholder>,
    /// What the names of colours and fonts mean on it, if that is not the same as on all others.
    pub(super) theme: Option<Theme>,
    /// Its `p:clrMapOvr`, if it has colours of its own.
    pub(super) colour_map: Option<Element>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Placeholder {
    role: Role,
    column: usize,
    /// Its type and index, by which a slide's placeholder finds it. A content placeholder has no
    /// type.
    kind: (Option<String>, Option<u32>),
    pub(super) rect: Rect,
    /// A paragraph for each level.
    pub(super) text: Text,
    pub(super) fill: Option<Fill>,
}

impl Layout {
    /// The placeholder that an item fills. One for text takes nothing else.
    pub(super) fn placeholder_of(&self, item: &Item) -> Option<&Placeholder> {
        let placeholder = self.placeholder(item.role?, item.column)?;
        let is_text = matches!(item.kind, super::scene::Kind::Shape(_));
        let takes_objects = matches!(placeholder.kind.0.as_deref(), None | Some("pic"));
        (is_text || takes_objects).then_some(placeholder)
    }

    fn placeholder(&self, role: Role, column: usize) -> Option<&Placeholder> {
        self.placeholders.iter().find(|it| (it.role, it.column) == (role, column))
    }
}

impl Placeholder {
    pub(super) fn reference(&self) -> Element {
        el("p:ph").maybe("type", self.kind.0.as_ref()).maybe("idx", self.kind.1)
    }

    pub(super) fn level(&self, level: usize) -> &Paragraph {
        &self.text.paragraphs[level.min(self.text.paragraphs.len() - 1)]
    }
}
