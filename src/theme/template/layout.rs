//! A layout's placeholders by their kind, and the room that each has.

use std::sync::Arc;

use crate::office::{Page, Presentation, Rect, Shape, TextBox};

/// A body that has less than this share of the largest one's room is a caption or a heading.
const MAJOR: f64 = 0.4;
/// So is one with less than this share of the slide.
const LEAST_BODY: f64 = 0.05;
/// Designers draw a body as tall as its sample text, and leave the room below it free.
const SHORT_BODY: f64 = 0.35;
/// The share of the slide's height that stays free at the top and the bottom.
const EDGE: f64 = 0.08;
/// Artwork that starts this far down a body is a logo in its corner, and not its background.
const CORNER: f64 = 0.7;
const GAP: f64 = 6.0;
/// A group with more elements than this, such as a map, counts as one shape.
const INTRICATE: usize = 5000;

pub(crate) struct Layout {
    pub(crate) name: String,
    pub(crate) page: Arc<Page>,
    /// How many of the file's own slides have it.
    pub(crate) uses: usize,
    pub(crate) title: Option<Slot>,
    /// The placeholders that take text, in reading order.
    pub(crate) bodies: Vec<Slot>,
    pub(crate) pictures: Vec<Slot>,
    /// The date, the footer and the slide's number.
    pub(crate) footers: [Option<Slot>; 3],
    /// How many placeholders it has for charts, tables and the like alone.
    pub(super) others: usize,
    /// Where it and its master have artwork.
    pub(super) artwork: Vec<Rect>,
    pub(super) width: f64,
    pub(super) height: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Slot {
    /// As in its `p:ph`.
    pub(crate) kind: String,
    pub(crate) index: u32,
    /// Its place among the layout's shapes.
    position: usize,
    pub(crate) rect: Rect,
    /// Where its text may go: inside its insets, on into free space, and clear of logos.
    pub(crate) room: Rect,
    pub(crate) text_box: TextBox,
    /// Its text stands on a colour of its own, and so cannot go beyond it.
    is_filled: bool,
}

impl Layout {
    pub(super) fn read(page: &Arc<Page>, file: &Presentation) -> Self {
        let slide = Rect { x: 0.0, y: 0.0, width: file.size.0, height: file.size.1 };
        let on_slide = |rect: &Rect| rect.meets(&slide);
        let shapes = page.shapes();
        let slots = shapes.iter().enumerate().filter_map(|(at, shape)| Slot::of(shape, at));
        let mut slots: Vec<_> = slots.filter(|slot| on_slide(&slot.rect)).collect();
        let drawn = page.layers().into_iter().flat_map(Page::shapes);
        let drawn = drawn.filter(Shape::is_artwork);
        let artwork: Vec<_> = drawn.flat_map(|shape| bounds(&shape)).filter(on_slide).collect();
        let taken: Vec<_> = slots.iter().map(|slot| slot.rect).collect();
        slots.iter_mut().for_each(|slot| slot.find_room(slide, &taken, &artwork));

        let mut take = |kinds: &[&str]| -> Vec<Slot> {
            slots.extract_if(.., |slot| kinds.contains(&&*slot.kind)).collect()
        };
        let title = take(&["title", "ctrTitle"]).into_iter().next();
        let footers = ["dt", "ftr", "sldNum"].map(|kind| take(&[kind]).into_iter().next());
        let (mut bodies, pictures) = (take(&["body", "subTitle", "obj"]), take(&["pic"]));
        in_reading_order(&mut bodies, slide);
        let (name, page, others) = (page.name(), page.clone(), slots.len());
        let (width, height) = file.size;
        Self {
            name,
            page,
            uses: 0,
            title,
            bodies,
            pictures,
            footers,
            others,
            artwork,
            width,
            height,
        }
    }

    pub(super) fn shape(&self, slot: &Slot) -> Shape<'_> {
        self.page.shapes().swap_remove(slot.position)
    }

    /// The bodies that are meant for a slide's content.
    pub(super) fn major_bodies(&self) -> Vec<&Slot> {
        let largest = self.bodies.iter().map(|slot| slot.room.area()).fold(0.0, f64::max);
        let least = (MAJOR * largest).max(LEAST_BODY * self.width * self.height);
        self.bodies.iter().filter(|slot| slot.room.area() >= least).collect()
    }

    /// Under the title of a cover: its subtitle, and any body that lies below that.
    pub(super) fn subtitles(&self) -> Vec<&Slot> {
        let distance = |slot: &&Slot| {
            let (title, own) = (self.title.as_ref().map_or(slot.rect, |it| it.rect), slot.rect);
            (
                slot.kind != "subTitle",
                ((own.y - title.bottom()).abs() + (own.x - title.x).abs()) as i64,
            )
        };
        let Some(first) = self.bodies.iter().min_by_key(distance) else { return Vec::new() };
        let is_below = |slot: &&Slot| {
            (slot.rect.x - first.rect.x).abs() < GAP && slot.rect.y > first.rect.centre().1
        };
        [first].into_iter().chain(self.bodies.iter().find(is_below)).collect()
    }

    /// Less as much at its top and bottom as small artwork reaches into it.
    pub(super) fn clear_of_logos(&self, room: Rect) -> Rect {
        let logos = self.artwork.iter().filter(|it| it.height < room.height * (1.0 - CORNER));
        logos.filter(|logo| logo.meets(&room)).fold(room, |free, logo| match logo.centre().1 {
            middle if middle > room.y + room.height * CORNER => {
                Rect::between(free.x, free.y, free.right(), free.bottom().min(logo.y - GAP))
            }
            middle if middle < room.bottom() - room.height * CORNER => {
                Rect::between(free.x, free.y.max(logo.bottom() + GAP), free.right(), free.bottom())
            }
            _ => free,
        })
    }

    pub(super) fn shares_master(&self, other: &Self) -> bool {
        self.page.master().part == other.page.master().part
    }
}

/// Those of a shape, or of each member of a group, whose own bounds may hold much empty space.
fn bounds(shape: &Shape) -> Vec<Rect> {
    let Some(frame) = shape.frame() else { return Vec::new() };
    if shape.kind() == "grpSp"
        && frame.is_upright()
        && shape.element.descendants().nth(INTRICATE).is_none()
    {
        shape.members().iter().flat_map(bounds).collect()
    } else {
        vec![frame.bounds()]
    }
}

/// Row by row. Designers seldom align the boxes of a row exactly.
fn in_reading_order(slots: &mut [Slot], slide: Rect) {
    slots.sort_by(|one, other| one.rect.y.total_cmp(&other.rect.y));
    let is_one_row = |one: &Slot, other: &Slot| other.rect.y - one.rect.y < slide.height / 50.0;
    for row in slots.chunk_by_mut(is_one_row) {
        row.sort_by(|one, other| one.rect.x.total_cmp(&other.rect.x));
    }
}

impl Slot {
    fn of(shape: &Shape, position: usize) -> Option<Self> {
        let (placeholder, frame) = (shape.placeholder()?, shape.frame()?);
        let mut text_box = shape.text_box();
        let quarters = (frame.rotation / 90.0).round() as u16;
        text_box.turn = (text_box.turn + quarters * 90) % 360;
        text_box.insets.rotate_right(usize::from(quarters % 4));
        let rect = frame.bounds();
        let (kind, index) = (placeholder.kind.to_owned(), placeholder.index);
        let is_filled = shape.fill(shape.page.palette()).colour().is_some();
        let room = rect.inset(text_box.insets);
        Some(Self { kind, index, position, rect, room, text_box, is_filled })
    }

    fn find_room(&mut self, slide: Rect, placeholders: &[Rect], artwork: &[Rect]) {
        let is_body = matches!(&*self.kind, "body" | "subTitle" | "obj");
        let is_title = matches!(&*self.kind, "title" | "ctrTitle");
        let room = self.room;
        if self.is_filled || self.text_box.turn != 0 || !(is_body || is_title) {
            return;
        }
        let is_in_line = |other: &&Rect| {
            **other != self.rect && other.x < room.right() - GAP && other.right() > room.x + GAP
        };
        let others = || placeholders.iter().chain(artwork).filter(is_in_line);
        // What lies around it, such as a panel, ends its room at its own edge.
        let corner = room.y + room.height * CORNER;
        let below = others().map(|it| if it.y > corner { it.y } else { it.bottom() });
        let below = below.filter(|edge| *edge > corner).fold(f64::INFINITY, f64::min) - GAP;
        let above = others().map(|it| if it.bottom() <= room.y + GAP { it.bottom() } else { it.y });
        let above = above.filter(|edge| *edge <= room.y + GAP).fold(slide.height * EDGE, f64::max);
        let grows = self.text_box.grows || (is_body && room.height < slide.height * SHORT_BODY);
        let (top, bottom) = match self.text_box.anchor {
            "t" if grows => {
                (room.y, below.min(slide.height * (1.0 - EDGE)).max(below.min(room.bottom())))
            }
            "b" if self.text_box.grows => (room.y.min(above + GAP), room.bottom()),
            "t" if is_body && room.height > slide.height * SHORT_BODY => {
                (room.y, below.min(room.bottom()))
            }
            _ => (room.y, room.bottom()),
        };
        self.room = Rect::between(room.x, top, room.right(), bottom);
    }
}
