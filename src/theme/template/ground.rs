//! The colour that a layout's text stands on.

use super::{Area, Arrangement, Layout, Slot};
use crate::office::{Fill, Page, Picture, Rect, Rgba, Shape};

/// Text on its ground has at least this contrast, or else the ground was guessed wrongly.
const LEGIBLE: f64 = 2.5;
/// The contrast that text should have, and that below which it cannot be seen.
const READABLE: f64 = 4.5;
const UNSEEN: f64 = 1.2;

/// What lies behind the body.
#[derive(Clone, Copy)]
pub(crate) struct Ground {
    pub(crate) colour: Rgba,
    /// It is that one colour, and no picture or gradient that the colour stands for.
    pub(super) is_plain: bool,
}

impl Arrangement {
    /// The placeholders that a slide fills, and so shows the fills and outlines of.
    pub(super) fn filled<'a>(&self, layout: &'a Layout) -> Vec<Shape<'a>> {
        let slots = [&self.title].into_iter().chain(&self.bodies).filter_map(|it| it.slot.as_ref());
        let is_shown = |slot: &&Slot| !layout.is_display() || slot.kind.ends_with("itle");
        slots.filter(is_shown).map(|slot| layout.shape(slot)).collect()
    }

    /// The text that a layout's colours are judged by.
    pub(super) fn main_text(&self, layout: &Layout) -> &Area {
        if layout.is_display() { &self.title } else { &self.bodies[0] }
    }

    pub(crate) fn ground(&self, layout: &Layout) -> Ground {
        let palette = layout.page.palette();
        let text = self.main_text(layout);
        let (ink, ground) = (text.levels[0].colour, layout.behind(text.room, self.filled(layout)));
        if ground.is_plain || ground.colour.contrast(ink) >= LEGIBLE {
            return ground;
        }
        // A picture is behind the text. The designer made the two differ, so the colour of the text
        // tells whether the picture is light or dark.
        let known = ["bg1", "bg2", "tx2", "tx1"].into_iter().filter_map(|name| palette.named(name));
        let mut opposite =
            known.chain([Rgba::WHITE, Rgba::BLACK]).filter(|it| it.contrast(ink) >= READABLE);
        Ground { colour: opposite.next().unwrap_or(ground.colour), is_plain: false }
    }
}

impl Layout {
    /// What fills most of `room`, with these placeholders over the artwork.
    fn behind(&self, room: Rect, filled: Vec<Shape>) -> Ground {
        let (page, palette) = (&*self.page, self.page.palette());
        let is_behind = |shape: &Shape| {
            let shared = shape.frame().map(|frame| frame.bounds().intersection(&room).area());
            shared.is_some_and(|shared| shared > room.area() * 0.6)
        };
        let artwork = page.layers().into_iter().flat_map(Page::shapes).filter(Shape::is_artwork);
        let shapes = artwork.chain(filled).filter(is_behind);
        let fills = shapes.map(|shape| match (Picture::of(&shape), shape.kind()) {
            (Some(picture), _) => Fill::Picture(picture),
            (None, "grpSp") => Fill::OfGroup,
            _ => shape.fill(palette),
        });
        let paper = Ground { colour: palette.named("bg1").unwrap_or(Rgba::WHITE), is_plain: true };
        [page.background()].into_iter().chain(fills).fold(paper, |under, fill| {
            let colour = fill.colour().map_or(under.colour, |own| own.over(under.colour));
            let is_plain = match fill {
                Fill::None => under.is_plain,
                Fill::Solid(own) => under.is_plain || own.opacity() == 1.0,
                _ => false,
            };
            Ground { colour, is_plain }
        })
    }

    /// A designer who recolours a master's title often forgets the stock layouts that move it.
    pub(super) fn hides_title(&self) -> bool {
        self.title.as_ref().is_some_and(|title| {
            let shape = self.shape(title);
            let ink = shape.level_style(0, self.page.palette()).colour;
            let ground = self.behind(title.room, vec![shape]);
            ground.is_plain && ground.colour.contrast(ink) < UNSEEN
        })
    }
}
