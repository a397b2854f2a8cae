//! A layout's background and shapes as pictures, and the colour that its text stands on.

use std::collections::{BTreeSet, HashMap};
use std::sync::Mutex;

use xxhash_rust::xxh3::xxh3_64;

use super::arrangement::{Area, Arrangement};
use super::{Layout, Template, footer};
use crate::files::Asset;
use crate::mutex::hold;
use crate::office::{Drawing, Fill, Page, Picture, Rect, Rgba, Shape};

/// Text on its ground has at least this contrast, or else the ground was guessed wrongly.
const LEGIBLE: f64 = 2.5;
const UNSEEN: f64 = 1.2;
/// A browser takes several times as long over a picture inside an SVG, which shows from this size on.
const LARGE_BYTES: usize = 64 << 10;

/// What has been drawn or unpacked, since layouts share their master's artwork.
#[derive(Default)]
pub(super) struct Store {
    by_hash: Mutex<HashMap<u64, Asset>>,
    /// By the name of its part. A picture that is too small for a layer of its own has none.
    photos: Mutex<HashMap<String, Option<Asset>>>,
}

pub(super) struct Artwork {
    /// From front to back, as CSS lists backgrounds.
    pub(super) layers: Vec<(Asset, Rect)>,
    pub(super) losses: BTreeSet<String>,
}

/// What lies behind the body.
#[derive(Clone, Copy)]
pub(crate) struct Ground {
    pub(crate) colour: Rgba,
    /// It is that one colour, and no picture or gradient that the colour stands for.
    pub(super) is_plain: bool,
}

impl Arrangement {
    /// The placeholders that a slide fills, and so shows the fills and outlines of.
    fn filled<'a>(&self, layout: &'a Layout) -> Vec<Shape<'a>> {
        let slots = [&self.title].into_iter().chain(&self.bodies).filter_map(|it| it.slot.as_ref());
        let is_shown = |slot: &&super::Slot| !layout.is_display() || slot.kind.ends_with("itle");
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
        // A picture is behind the text. The designer made the two differ, so the text tells its tone.
        let known = ["bg1", "bg2", "tx2", "tx1"].into_iter().filter_map(|name| palette.named(name));
        let mut opposite =
            known.chain([Rgba::WHITE, Rgba::BLACK]).filter(|it| it.contrast(ink) >= 4.5);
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

impl Template {
    /// Each page is a layer of its own, so that a master's pictures are sent once for all layouts.
    pub(super) fn draw(
        &self,
        layout: &Layout,
        arrangement: &Arrangement,
        ground: Ground,
    ) -> Artwork {
        let (page, slide) = (&*layout.page, self.page());
        let artwork = Artwork { layers: Vec::new(), losses: BTreeSet::new() };
        let drawing = Drawing::new(&self.file.archive, page, slide);
        let mut easel = Easel { template: self, page, drawing, artwork };
        match page.background() {
            Fill::Solid(colour) if colour == ground.colour => {}
            Fill::Picture(picture) if easel.add_photo(&picture, slide) => {}
            _ => easel.drawing.background(slide),
        }
        for layer in page.layers() {
            easel.end_layer();
            for shape in layer.shapes().iter().filter(|shape| shape.is_artwork()) {
                if !bare_picture(shape)
                    .is_some_and(|(picture, rect)| easel.add_photo(&picture, rect))
                {
                    draw_on_slide(&mut easel.drawing, shape, slide);
                }
            }
        }
        easel.end_layer();
        for shape in arrangement.filled(layout) {
            shape.frame().iter().for_each(|frame| easel.drawing.surface(&shape, frame));
        }
        easel.end_layer();
        easel.artwork
    }

    fn store(&self, extension: &str, bytes: Vec<u8>) -> Asset {
        let hash = xxh3_64(&bytes);
        let mut store = hold(&self.artwork.by_hash);
        let new = || Asset {
            path: self.path.clone(),
            url: format!("files/{hash:016x}.{extension}"),
            drawn: Some(bytes.into()),
        };
        store.entry(hash).or_insert_with(new).clone()
    }

    /// A large picture's own file.
    fn photo(&self, picture: &Picture) -> Option<Asset> {
        let archive = &self.file.archive;
        let unpack = || {
            let (extension, bytes) = picture.file(archive).ok()?;
            (extension != "svg" && bytes.len() >= LARGE_BYTES).then(|| self.store(extension, bytes))
        };
        let mut photos = hold(&self.artwork.photos);
        photos.entry(picture.part(archive)?.to_owned()).or_insert_with(unpack).clone()
    }
}

/// Artwork that is being drawn, from back to front.
struct Easel<'a> {
    template: &'a Template,
    page: &'a Page,
    /// The layer in front.
    drawing: Drawing<'a>,
    artwork: Artwork,
}

impl Easel<'_> {
    fn end_layer(&mut self) {
        let (template, is_empty) = (self.template, self.drawing.is_empty());
        let next = Drawing::new(&template.file.archive, self.page, template.page());
        let (svg, losses) = std::mem::replace(&mut self.drawing, next).finish();
        self.artwork.losses.extend(losses);
        if !is_empty {
            self.artwork
                .layers
                .insert(0, (template.store("svg", svg.into_bytes()), template.page()));
        }
    }

    /// Makes a layer of a large picture's own file, if that can be shown in `rect` as it is.
    fn add_photo(&mut self, picture: &Picture, rect: Rect) -> bool {
        let (slide, whole) = (self.template.page(), picture.whole(rect));
        // A background cannot be cropped, except by the slide's edges.
        let (seen, meant) =
            (whole.intersection(&slide), whole.intersection(&rect).intersection(&slide));
        let is_uncropped = meant.area() > 0.0
            && seen.width - meant.width < 1.0
            && seen.height - meant.height < 1.0;
        let can_be_layer = is_uncropped && picture.is_plain();
        let Some(photo) = can_be_layer.then(|| self.template.photo(picture)).flatten() else {
            return false;
        };
        self.end_layer();
        self.artwork.layers.insert(0, (photo, whole));
        true
    }
}

/// A picture that is an upright rectangle with no outline, fill or effect.
fn bare_picture<'a>(shape: &Shape<'a>) -> Option<(Picture<'a>, Rect)> {
    let frame = shape.frame().filter(|it| it.is_upright())?;
    let is_drawn = |name| {
        shape
            .property(&[name])
            .is_some_and(|it| !it.children().is_empty() && it.get("a:noFill").is_none())
    };
    let is_bare = shape
        .property(&["a:prstGeom", "a:custGeom"])
        .is_none_or(|it| it.value("prst") == Some("rect"))
        && shape.child("style").is_none()
        && !["a:ln", "a:effectLst", "a:solidFill", "a:gradFill"].into_iter().any(is_drawn);
    Some((Picture::of(shape).filter(|_| is_bare)?, frame.rect))
}

/// Designers keep notes and swatches beside the slide, which guests must not get.
fn draw_on_slide<'a>(drawing: &mut Drawing<'a>, shape: &Shape<'a>, slide: Rect) {
    let Some(frame) = shape.frame().filter(|frame| frame.bounds().meets(&slide)) else { return };
    match footer::number_field(shape) {
        Some(_) => drawing.surface(shape, &frame),
        None => drawing.shape(shape),
    }
}
