//! Where a placed slide's title, bodies, picture and footers go. The style sheet and the PPTX
//! export both follow it.

use super::layout::{Layout, Slot};
use super::{Template, footer};
use crate::deck::{Fills, PictureSlot, Placement};
use crate::office::{Rect, TextStyle};

/// So many of PowerPoint's nine levels are styled by every template.
const LEVELS: usize = 5;
/// As shares of the slide's height.
const MARGIN: f64 = 0.08;
const GUTTER: f64 = 0.04;

pub(crate) struct Arrangement {
    pub(crate) title: Area,
    /// At least one.
    pub(crate) bodies: Vec<Area>,
    /// Its placeholder, if it has one, and its rectangle.
    pub(crate) picture: Option<(Option<Slot>, Rect)>,
    /// The date, the footer and the number, which are the deck's left, center and right.
    pub(crate) footers: [Option<Area>; 3],
}

/// A place for text.
#[derive(Clone)]
pub(crate) struct Area {
    /// Nothing if the layout has no placeholder for it, so that it is a text box in a PPTX.
    pub(crate) slot: Option<Slot>,
    pub(crate) room: Rect,
    pub(crate) anchor: &'static str,
    /// In degrees.
    pub(crate) turn: u16,
    /// At least one.
    pub(crate) levels: Vec<TextStyle>,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Title,
    Body,
}

impl Area {
    pub(super) fn of(layout: &Layout, slot: &Slot, levels: usize) -> Self {
        let (shape, palette) = (layout.shape(slot), layout.page.palette());
        Self {
            slot: Some(slot.clone()),
            room: slot.room,
            anchor: slot.text_box.anchor,
            turn: slot.text_box.turn,
            levels: (0..levels).map(|level| shape.level_style(level, palette)).collect(),
        }
    }

    /// As equal columns. Only the first can keep the placeholder.
    fn split(&self, count: usize, gutter: f64) -> Vec<Self> {
        let step = (self.room.width + gutter) / count as f64;
        let column = |index| {
            let left = self.room.x + step * index as f64;
            let slot = self.slot.clone().filter(|_| index == 0);
            Self { slot, ..self.clone().narrowed(left, left + step - gutter) }
        };
        (0..count).map(column).collect()
    }

    fn narrowed(self, left: f64, right: f64) -> Self {
        let room = self.room;
        let room = Rect::between(room.x.max(left), room.y, room.right().min(right), room.bottom());
        Self { room, ..self }
    }
}

impl Template {
    pub(crate) fn arrange(&self, Placement { layout, fills }: Placement) -> Arrangement {
        let layout = &self.layouts[layout];
        let body = |slot: &&Slot| Area::of(layout, slot, LEVELS);
        let majors = layout.major_bodies();
        let bodies: Vec<_> = match fills {
            Fills::Columns(count) if majors.len() == count => majors.iter().map(body).collect(),
            Fills::Columns(count) if layout.bodies.len() == count => {
                layout.bodies.iter().map(|slot| body(&slot)).collect()
            }
            Fills::Stack => layout.subtitles().iter().map(body).collect(),
            Fills::Picture(..) if layout.is_display() && layout.pictures.is_empty() => {
                layout.subtitles().iter().take(1).map(body).collect()
            }
            Fills::Subtitle => layout.subtitles().iter().take(1).map(body).collect(),
            Fills::Body | Fills::Picture(..) | Fills::Columns(_) => {
                majors.iter().take(1).map(body).collect()
            }
        };
        let title = layout.title.as_ref().map(|slot| Area::of(layout, slot, 1));
        let title = title.unwrap_or_else(|| self.stand_in(layout, Part::Title));
        let bodies = if bodies.is_empty() { vec![self.under(&title, layout)] } else { bodies };
        let bodies = match fills {
            Fills::Columns(count) if bodies.len() < count => {
                bodies[0].split(count, layout.height * GUTTER)
            }
            _ => bodies,
        };
        let footers = footer::areas(self, layout, &bodies[0]);
        let mut arrangement = Arrangement { title, bodies, picture: None, footers };
        if let Fills::Picture(side, split) = fills {
            arrangement.add_picture(layout, side, split);
        }
        arrangement
    }

    /// An area like the master's title or body, for a layout that lacks one.
    fn stand_in(&self, layout: &Layout, part: Part) -> Area {
        let is_title = part == Part::Title;
        let master = layout.page.parent.as_ref().unwrap_or(&layout.page);
        let master = Layout::read(master, &self.file);
        let model = if is_title { master.title.as_ref() } else { master.bodies.first() };
        let (palette, page) = (layout.page.palette(), self.page());
        let margin = page.height * MARGIN;
        let usual = page.inset([margin, margin * if is_title { 0.5 } else { 2.5 }, margin, margin]);
        let usual = if is_title { Rect { height: margin * 1.75, ..usual } } else { usual };
        let style = |level| match model {
            Some(slot) => master.shape(slot).level_style(level, palette),
            None => layout.page.plain_text_style(),
        };
        Area {
            slot: None,
            room: model.map_or(usual, |slot| slot.room),
            anchor: model.map_or("t", |slot| slot.text_box.anchor),
            turn: model.map_or(0, |slot| slot.text_box.turn),
            levels: (0..LEVELS).map(style).collect(),
        }
    }

    /// The room for a body on a layout that has only a title.
    fn under(&self, title: &Area, layout: &Layout) -> Area {
        let (body, page) = (self.stand_in(layout, Part::Body), self.page());
        let usual = self.layouts[self.choice.content].major_bodies().first().map(|it| it.room);
        let room = usual.filter(|_| layout.shares_master(&self.layouts[self.choice.content]));
        let room = room.unwrap_or(body.room);
        let Some(slot) = title.slot.as_ref().filter(|_| layout.is_display()) else {
            let top =
                if title.turn == 0 && title.slot.is_some() { title.room.bottom() } else { 0.0 };
            let room = Rect::between(room.x, room.y.max(top), room.right(), room.bottom());
            return Area { room, ..body };
        };
        // A cover may have any background, so its text follows its title.
        let Rect { x, width, .. } = title.room;
        let (top, bottom) =
            (slot.rect.bottom().max(title.room.bottom()), page.height * (1.0 - MARGIN));
        let model = &title.levels[0];
        let like_title = |style: &TextStyle| TextStyle {
            colour: model.colour,
            align: model.align,
            size: style.size.min(model.size * 0.6),
            ..style.clone()
        };
        let is_cramped = bottom - top < page.height * MARGIN;
        let (top, bottom) =
            if is_cramped { (page.height * MARGIN, title.room.y) } else { (top, bottom) };
        Area {
            room: Rect::between(x, top, x + width, bottom),
            anchor: if is_cramped { "b" } else { "t" },
            levels: body.levels.iter().map(like_title).collect(),
            ..body
        }
    }
}

impl Arrangement {
    fn add_picture(&mut self, layout: &Layout, side: PictureSlot, split: Option<u8>) {
        let is_left = side == PictureSlot::Left;
        let majors = layout.major_bodies();
        self.picture = Some(match (layout.pictures.first(), &majors[..]) {
            (Some(slot), _) => (Some(slot.clone()), slot.rect),
            (None, &[left, right]) if !layout.is_display() && left.room.right() <= right.room.x => {
                let (picture, text) = if is_left { (left, right) } else { (right, left) };
                self.bodies = vec![Area::of(layout, text, LEVELS)];
                ((picture.kind == "obj").then(|| picture.clone()), picture.room)
            }
            _ => (None, self.make_room(layout, is_left, f64::from(split.unwrap_or(50)) / 100.0)),
        });
    }

    /// Gives a picture its share of the body, and on a cover of the title too.
    fn make_room(&mut self, layout: &Layout, is_left: bool, share: f64) -> Rect {
        let is_display = layout.is_display();
        let body = self.bodies[0].room;
        let whole = if is_display { body.union(&self.title.room) } else { body };
        let (width, gutter) = (whole.width * share, layout.height * GUTTER);
        let picture =
            Rect { x: if is_left { whole.x } else { whole.right() - width }, width, ..whole };
        let (left, right) = if is_left {
            (picture.right() + gutter, whole.right())
        } else {
            (whole.x, picture.x - gutter)
        };
        if is_display {
            let title = self.title.room;
            // The text of a cover goes in one column, even where it stood side by side.
            let is_beside = body.x >= title.right() || body.right() <= title.x;
            let (middle, bottom) = (whole.centre().1, whole.bottom());
            let (title, body) = match is_beside {
                true => (
                    Rect { height: middle - whole.y, ..whole },
                    Rect::between(whole.x, middle, whole.right(), bottom),
                ),
                false => (title, body),
            };
            let column = |room: Rect| Rect::between(left, room.y, right, room.bottom());
            (self.title.room, self.bodies[0].room) = (column(title), column(body));
        } else {
            self.bodies[0] = self.bodies[0].clone().narrowed(left, right);
        }
        layout.clear_of_logos(picture)
    }

    /// The rectangle that the body's element has. Of stacked bodies, the first stands outside it.
    pub(super) fn body_room(&self, fills: Fills) -> Rect {
        let rooms = self.bodies.iter().skip(usize::from(fills == Fills::Stack)).map(|it| it.room);
        rooms.reduce(|all, next| all.union(&next)).unwrap_or_default()
    }
}
