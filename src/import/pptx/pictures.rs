//! Pictures, videos and drawings as files beside the deck.

use std::io::Cursor;

use image::{ImageFormat, ImageReader};

use super::Converter;
use super::figures::grown;
use super::items::{Item, Kind, preset, with_members};
use super::source::{Source, id_of};
use crate::diagnostic::Outcome;
use crate::import::words;
use crate::office::{Drawing, Picture, Rect, Shape};

/// A crop of less than this share is not worth a new file.
const SLIGHT_CROP: f64 = 0.02;
/// The most memory that cropping one picture may take.
const MAX_DECODED_BYTES: u64 = 200 << 20;
const JPEG_QUALITY: u8 = 90;
/// In pixels: the room around a drawing for its outlines and arrowheads.
const MARGIN: f64 = 6.0;
/// In pixels: labels whose tops are this near are read as one line.
const LINE: f64 = 30.0;
/// A picture that takes less than this share of the slide's height keeps its size.
const SMALL: f64 = 0.3;
/// What browsers play.
const MEDIA: [&str; 4] = ["mp4", "m4v", "webm", "mov"];

/// An extension and the bytes.
pub(super) type File = (&'static str, Vec<u8>);

/// What the author wrote, without the line that Office adds to its own guess, and unless it is only
/// the path of a file.
pub(super) fn alt_of(shape: &Shape) -> String {
    let mut texts = ["descr", "title"].into_iter().filter_map(|name| shape.identity()?.value(name));
    let is_path = |text: &str| {
        let ends_in_kind =
            mime_guess::from_path(text).first().is_some_and(|it| it.type_() == "image");
        ends_in_kind || text.starts_with("http") && !text.contains(' ')
    };
    let text =
        texts.find(|text| !text.trim().is_empty() && !is_path(text.trim())).unwrap_or_default();
    let lines = text.lines().filter(|line| {
        !line.contains("automatically generated") && !line.starts_with("AI-generated")
    });
    lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

impl Converter<'_> {
    /// Returns the path of a file, which is named by its alt text or else by its slide.
    pub(super) fn keep(&mut self, alt: &str, (extension, bytes): File) -> Outcome<String> {
        let about =
            [alt, &self.slide.title].into_iter().find(|it| it.contains(char::is_alphanumeric));
        let name = about.map_or_else(|| format!("slide {}", self.slide.number), str::to_owned);
        self.files.add(&name, extension, bytes)
    }

    /// The file of a picture as the slide shows it. One that is turned, cut to a shape or
    /// recoloured is drawn.
    pub(super) fn picture_file<'a>(
        &mut self,
        source: &Source<'a>,
        item: &Item<'a>,
    ) -> Option<File> {
        let shape = item.shape();
        let is_turned = shape.frame().is_some_and(|it| !it.is_upright());
        let effects = shape.element.get("p:blipFill/a:blip").map_or(&[][..], |it| it.children());
        let is_recoloured = effects.iter().any(|it| match it.name() {
            "a:alphaModFix" => it.share("amt").is_some_and(|it| it < 1.0),
            name => {
                matches!(name, "a:duotone" | "a:grayscl" | "a:biLevel")
                    || it.value("bright").is_some()
            }
        });
        let is_cut = !matches!(preset(shape), "rect" | "roundRect")
            || shape.property(&["a:custGeom"]).is_some();
        let picture = Picture::of(shape)?;
        let file = match picture.file(&source.file.archive) {
            Ok(file) => file,
            Err(what) => {
                self.lose(format!("{what} is left out"));
                return None;
            }
        };
        let crop = picture.crop().map(|share| share.max(0.0));
        let own = if is_turned || is_recoloured || is_cut {
            None
        } else if crop.iter().all(|share| *share < SLIGHT_CROP) {
            Some(file)
        } else {
            cropped(&file, crop)
        };
        own.or_else(|| Some(self.svg(source, std::slice::from_ref(shape), item.frame)))
    }

    pub(super) fn picture<'a>(
        &mut self,
        source: &Source<'a>,
        item: &Item<'a>,
        is_sized: bool,
    ) -> Outcome<String> {
        let alt = alt_of(item.shape());
        let Some(file) = self.picture_file(source, item) else {
            return Ok(if alt.is_empty() { alt } else { words::picture(&alt, "") });
        };
        let reader = ImageReader::new(Cursor::new(&file.1)).with_guessed_format().ok();
        let pixels = reader.and_then(|it| it.into_dimensions().ok()).map(|(_, height)| height);
        let look = if is_sized { self.look(source, item, pixels) } else { String::new() };
        Ok(words::picture(&alt, &self.keep(&alt, file)?) + &look)
    }

    /// The braces after a picture that is `pixels` high. It fits the room that is left, unless it was
    /// small or was enlarged. A drawing was made for the template's background, so needs no plate.
    pub(super) fn look(&self, source: &Source, item: &Item, pixels: Option<u32>) -> String {
        let (frame, slide) = (item.frame, source.bounds());
        let is_small = frame.height < slide.height * SMALL && frame.width < slide.width / 2.0;
        let height =
            (frame.height.min(slide.height * 0.7) * source.scale() / 10.0).round().max(2.0) * 10.0;
        let is_enlarged = pixels.is_some_and(|pixels| f64::from(pixels) < height * 0.8);
        let size = (is_small || is_enlarged).then(|| format!("height={height}"));
        let plate =
            (item.kind != Kind::Picture && self.has_template).then(|| "plate=off".to_owned());
        let words: Vec<_> = size.into_iter().chain(plate).collect();
        if words.is_empty() { String::new() } else { format!("{{{}}}", words.join(" ")) }
    }

    pub(super) fn video<'a>(&mut self, source: &Source<'a>, item: &Item<'a>) -> Outcome<String> {
        let element = item.shape().element;
        let embedded = element.find("p14:media").and_then(|it| source.part(it, "r:embed"));
        let link = element.find("a:videoFile");
        let part = embedded.or_else(|| source.part(link?, "r:link"));
        let plays = |part: &str| {
            MEDIA.into_iter().find(|it| part.to_lowercase().ends_with(&format!(".{it}")))
        };
        let file =
            part.and_then(|part| Some((plays(part)?, source.file.archive.bytes(part).ok()?)));
        if let Some(file) = file {
            let alt = alt_of(item.shape());
            return Ok(words::picture(&alt, &self.keep(&alt, file)?));
        }
        let address = link
            .and_then(|it| source.page.relation(it.value("r:link")?))
            .filter(|it| it.is_external);
        let place = address.map(|it| format!(" ({})", it.target)).unwrap_or_default();
        self.lose(format!("a video or a sound{place} is only its still picture"));
        self.picture(source, item, true)
    }

    /// Its words, from the top down, are its alt text.
    pub(super) fn drawing<'a>(&mut self, source: &Source<'a>, item: &Item<'a>) -> Outcome<String> {
        let mut placed = item.shapes.clone();
        placed.sort_by_key(|(order, _)| *order);
        let shapes: Vec<_> = placed.into_iter().map(|(_, shape)| shape).collect();
        let mut all: Vec<_> = shapes.iter().flat_map(with_members).collect();
        if all.iter().any(|it| source.clicks.shape(id_of(it)) > item.click) {
            self.lose("a drawing appears whole, without its clicks");
        }
        let holders = all.iter().flat_map(|it| it.element.descendants());
        for link in holders.filter_map(|it| source.link(it)).filter(|it| !it.starts_with('#')) {
            self.lose(format!("a drawing has lost its link to {link}"));
        }
        let line =
            |shape: &Shape| shape.frame().map(|it| ((it.rect.y / LINE) as i64, it.rect.x as i64));
        all.sort_by_key(line);
        let said = |shape: &Shape<'a>| {
            let cells = shape
                .element
                .all("a:graphic/a:graphicData/a:tbl/a:tr")
                .flat_map(|row| row.all("a:tc"));
            let cells = cells
                .filter_map(|cell| cell.get("a:txBody"))
                .flat_map(|it| source.bare_paragraphs(it));
            let lines = source.paragraphs(shape).into_iter().chain(cells).map(|it| it.text());
            lines.collect::<Vec<_>>().join(" ").trim().to_owned()
        };
        let mut described: Vec<_> = all.iter().map(alt_of).collect();
        described.dedup();
        let texts = described.into_iter().chain(all.iter().map(said)).filter(|it| !it.is_empty());
        let alt = texts.collect::<Vec<_>>().join("; ");
        let view = grown(&item.frame.intersection(&source.bounds()), MARGIN);
        let file = self.svg(source, &shapes, view);
        Ok(words::picture(&alt, &self.keep("", file)?))
    }

    pub(super) fn svg<'a>(
        &mut self,
        source: &Source<'a>,
        shapes: &[Shape<'a>],
        view: Rect,
    ) -> File {
        let mut drawing = Drawing::new(source.file, source.page, view);
        shapes.iter().for_each(|shape| drawing.shape(shape));
        let (svg, missing) = drawing.finish();
        missing.iter().for_each(|what| self.lose(format!("a drawing lacks {what}")));
        ("svg", svg.into_bytes())
    }
}

/// What is cut off is no longer in the file. None unless it is a PNG or a JPEG of a bearable size.
fn cropped((extension, bytes): &File, [left, top, right, bottom]: [f64; 4]) -> Option<File> {
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok()?;
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(MAX_DECODED_BYTES);
    reader.limits(limits);
    let (format, whole) = (reader.format()?, reader.decode().ok()?);
    let (width, height) = (f64::from(whole.width()), f64::from(whole.height()));
    let [x, y, across, down] =
        [left * width, top * height, (1.0 - left - right) * width, (1.0 - top - bottom) * height]
            .map(|it| it.round() as u32);
    let (part, mut out) = (whole.crop_imm(x, y, across, down), Vec::new());
    let size =
        [part.width(), part.height()].map(|side| u16::try_from(side).ok().filter(|it| *it > 0));
    let (across, down) = size[0].zip(size[1])?;
    match format {
        ImageFormat::Jpeg => jpeg_encoder::Encoder::new(&mut out, JPEG_QUALITY)
            .encode(&part.into_rgb8(), across, down, jpeg_encoder::ColorType::Rgb)
            .ok()?,
        _ => part.write_to(&mut Cursor::new(&mut out), ImageFormat::Png).ok()?,
    }
    Some((extension, out))
}
