//! A layout's background and shapes as pictures.

use std::collections::{BTreeSet, HashMap};
use std::sync::Mutex;

use xxhash_rust::xxh3::xxh3_64;

use super::arrangement::Arrangement;
use super::ground::Ground;
use super::{Layout, Template, footer};
use crate::files::Asset;
use crate::mutex::hold;
use crate::office::{Drawing, Fill, Page, Picture, Rect, Shape};

/// A browser takes several times as long over a picture that is inside an SVG. From this size on,
/// that can be noticed.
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
        let drawing = Drawing::new(&self.file, page, slide);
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
        let next = Drawing::new(&template.file, self.page, template.page());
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
