//! How well one layout suits a cover, a section or plain content, as a score.

use super::layout::{Layout, Slot};
use crate::office::TextStyle;

pub(super) fn points(condition: bool, worth: f64) -> f64 {
    if condition { worth } else { 0.0 }
}

impl Layout {
    fn kind(&self) -> &str {
        self.page.root.value("type").unwrap_or_default()
    }

    /// Its title stands in the slide, as on a cover, and not over it.
    pub(super) fn is_display(&self) -> bool {
        let is_low =
            |title: &Slot| title.text_box.turn == 0 && title.rect.centre().1 > self.height * 0.28;
        let has_content = self.bodies.iter().any(|body| body.kind == "obj");
        matches!(self.kind(), "title" | "secHead")
            || self
                .title
                .as_ref()
                .is_some_and(|title| is_low(title) || (title.kind == "ctrTitle" && !has_content))
    }

    fn title_style(&self) -> Option<TextStyle> {
        Some(self.shape(self.title.as_ref()?).level_style(0, self.page.palette()))
    }

    pub(super) fn title_size(&self) -> f64 {
        self.title_style().map_or(0.0, |style| style.size)
    }

    /// What makes two layouts of one master look alike, besides their artwork.
    pub(super) fn look(&self) -> impl PartialEq {
        let own =
            ["p:cSld/p:bg", "p:clrMapOvr/a:overrideClrMapping"].map(|it| self.page.root.get(it));
        (self.title_style(), own)
    }

    /// How many placeholders a slide leaves empty that fills `filled` of them, besides the title.
    pub(super) fn clutter(&self, filled: usize) -> f64 {
        (self.bodies.len() + self.pictures.len() + self.others).saturating_sub(filled) as f64
    }

    /// Points for being used by the file's own slides.
    pub(super) fn familiarity(&self) -> f64 {
        self.uses.min(3) as f64 * 0.5
    }

    /// Its score for a title over one body. Like the next two, it is `None` if it cannot serve.
    pub(super) fn as_content(&self) -> Option<f64> {
        let (title, [body]) = (self.title.as_ref()?, &self.major_bodies()[..]) else { return None };
        let share = body.room.area() / (self.width * self.height);
        let is_plain = !self.is_display() && body.kind != "subTitle" && body.text_box.turn == 0;
        (is_plain && share > 0.2).then(|| {
            points(matches!(self.kind(), "obj" | "tx"), 1.0)
                + points(body.kind == "obj", 1.0)
                + points(body.rect.height > self.height * 0.15, 4.0)
                + points(title.rect.bottom() <= body.rect.centre().1, 2.0)
                + 5.0 * body.room.width / self.width
                + self.familiarity()
                - 2.0 * self.clutter(1)
                - 4.0 * self.pictures.len() as f64
        })
    }

    pub(super) fn as_cover(&self) -> Option<f64> {
        let title = self.title.as_ref().filter(|_| self.is_display() && !self.hides_title())?;
        Some(
            points(title.kind == "ctrTitle", 3.0)
                + points(self.kind() == "title", 2.0)
                + points(self.bodies.iter().any(|body| body.kind == "subTitle"), 2.0)
                + points(!self.bodies.is_empty(), 3.0)
                - points(self.kind() == "secHead", 3.0)
                - 0.5 * self.clutter(2)
                - 3.0 * self.pictures.len() as f64,
        )
    }

    pub(super) fn as_section(&self) -> Option<f64> {
        let title = self.title.as_ref().filter(|_| self.is_display() && !self.hides_title())?;
        let is_for_content = |body: &Slot| body.rect.area() > self.width * self.height * 0.3;
        let is_named = self.kind() == "secHead";
        (is_named || (self.pictures.is_empty() && !self.bodies.iter().any(is_for_content))).then(
            || {
                points(is_named, 6.0) + self.familiarity() + title.rect.width / self.width
                    - points(title.kind == "ctrTitle", 1.0)
                    - points(self.kind() == "title", 2.0)
                    - 0.5 * self.clutter(0)
            },
        )
    }
}
