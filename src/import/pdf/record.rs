//! Interprets a page, and records where its glyphs, pictures and shapes land.

use hayro_interpret::font::{Glyph as Drawn, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object::{Array, Dict, String as Bytes};
use hayro_interpret::hayro_syntax::page::Page as Source;
use hayro_interpret::kurbo::{Affine, BezPath, PathSeg, Shape};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, RenderContent, SoftMask, TransformExt,
    interpret_page,
};
use xxhash_rust::xxh3::xxh3_128;

use super::lines;
use super::page::{Face, Glyph, Mark, MarkKind, Page, Rect};
use super::pictures::{self, File};
use super::survey::{Font, MAX_PIXELS};

/// A page with more of either is kept as a picture, so no more are recorded.
pub(super) const MAX_GLYPHS: usize = 20_000;
pub(super) const MAX_MARKS: usize = 3000;
const MAX_LINKS: usize = 200;
/// A glyph's outline has this many units to its size.
const UNITS: f64 = 1000.0;

#[derive(Default)]
struct Recorder<'f> {
    fonts: &'f [Font],
    links: Vec<(Rect, String)>,
    clips: Vec<Rect>,
    tags: Vec<Option<i64>>,
    /// For each open group, whether it is masked.
    groups: Vec<bool>,
    glyphs: Vec<Glyph>,
    marks: Vec<Mark>,
    pictures: usize,
    /// The pictures to unpack, by their places, and then their files.
    wanted: Vec<(usize, Option<File>)>,
}

pub(super) fn settings() -> InterpreterSettings {
    // Annotations are a reader's highlights and comments.
    InterpreterSettings { render_content: RenderContent::PAGE, ..InterpreterSettings::default() }
}

pub(super) fn page<'a>(
    source: &'a Source<'a>,
    cache: &InterpreterCache<'a>,
    fonts: &[Font],
) -> Page {
    let mut recorder = Recorder { fonts, links: links(source), ..Recorder::default() };
    let area = recorder.run(source, cache);
    Page { area, lines: lines::from_glyphs(recorder.glyphs), marks: recorder.marks }
}

/// The files of some of a page's pictures, each as the page crops it.
pub(super) fn pictures<'a>(
    source: &'a Source<'a>,
    cache: &InterpreterCache<'a>,
    places: &[usize],
) -> Vec<Option<File>> {
    let mut recorder =
        Recorder { wanted: places.iter().map(|it| (*it, None)).collect(), ..Recorder::default() };
    if !places.is_empty() {
        recorder.run(source, cache);
    }
    recorder.wanted.into_iter().map(|(_, file)| file).collect()
}

fn links(source: &Source) -> Vec<(Rect, String)> {
    let to_page = source.initial_transform(true).to_kurbo();
    let link = |annotation: Dict| {
        let [left, top, right, bottom] = annotation.get::<[f32; 4]>("Rect")?.map(f64::from);
        let address = annotation.get::<Dict>("A")?.get::<Bytes>("URI")?;
        let address =
            String::from_utf8(address.as_bytes().to_vec()).ok().filter(|it| it.len() < 2000)?;
        Some((to_page.transform_rect_bbox(Rect::new(left, top, right, bottom)), address))
    };
    let annotations = source.raw().get::<Array>("Annots");
    annotations.iter().flat_map(|all| all.iter::<Dict>()).take(MAX_LINKS).filter_map(link).collect()
}

/// Whether it is a line along an axis.
fn is_straight(segment: PathSeg) -> bool {
    let PathSeg::Line(line) = segment else { return false };
    (line.p0.x - line.p1.x).abs().min((line.p0.y - line.p1.y).abs()) < 0.01
}

impl Recorder<'_> {
    fn run<'a>(&mut self, source: &'a Source<'a>, cache: &InterpreterCache<'a>) -> Rect {
        let (width, height) = source.render_dimensions();
        let area = Rect::new(0.0, 0.0, width.into(), height.into());
        self.clips.push(area);
        let to_page = source.initial_transform(true).to_kurbo();
        interpret_page(
            source,
            &mut Context::new(to_page, area, cache, source.xref(), settings()),
            self,
        );
        area
    }

    fn clip(&self) -> Rect {
        self.clips.last().copied().unwrap_or_default()
    }

    fn tag(&self) -> Option<i64> {
        self.tags.last().copied().flatten()
    }

    fn mark(&mut self, rect: Rect, kind: MarkKind) {
        if self.marks.len() < MAX_MARKS && rect.is_finite() && self.clip().overlaps(rect) {
            self.marks.push(Mark { rect: rect.intersect(self.clip()), kind, tag: self.tag() });
        }
    }

    /// TeX draws an underscore as a rule.
    fn underscore(&self, rule: Rect) -> Option<Glyph> {
        let last = self.glyphs.last()?;
        let is_one = (rule.x0 - last.right).abs() < 0.2 * last.size
            && (rule.center().y - last.baseline).abs() < 0.1 * last.size
            && rule.height() < 0.1 * last.size
            && (0.2..0.7).contains(&(rule.width() / last.size));
        is_one.then(|| Glyph { text: "_".into(), left: last.right, right: rule.x1, ..last.clone() })
    }

    fn face(&self, run: &GlyphRun) -> Face {
        let outlines = run.glyphs().iter().filter_map(|glyph| match &**glyph {
            Drawn::Outline(outline) => Some(outline),
            Drawn::Type3(_) => None,
        });
        let outlines: Vec<_> = outlines.take(16).collect();
        if let Some(data) = outlines.first().and_then(|first| first.font_data()) {
            let face = Face::named(&data.postscript_name.unwrap_or_default());
            return Face { is_mono: face.is_mono || data.is_monospace && !face.is_symbols, ..face };
        }
        let fits = |font: &&Font| {
            outlines.iter().all(|it| font.has(it.char_code(), it.advance_width().unwrap_or(0.0)))
        };
        self.fonts
            .iter()
            .find(fits)
            .filter(|_| !outlines.is_empty())
            .map(|font| font.face)
            .unwrap_or_default()
    }
}

impl<'a> Device<'a> for Recorder<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, _: &DrawMode) {
        let kind = match &props.paint {
            Paint::Color(colour) if colour.to_rgba().to_rgba8()[3] == 0 => return,
            _ if props.soft_mask.is_some() || self.groups.contains(&true) => MarkKind::Shade,
            Paint::Pattern(_) => MarkKind::Shade,
            _ if path.elements().len() <= 6 && path.segments().all(is_straight) => MarkKind::Box,
            _ if path.elements().len() <= 14
                && path.segments().filter(|it| is_straight(*it)).count() >= 3 =>
            {
                MarkKind::Rounded
            }
            _ => MarkKind::Other,
        };
        let rect = props.transform.transform_rect_bbox(path.bounding_box());
        match self
            .underscore(rect)
            .filter(|_| kind == MarkKind::Box && self.glyphs.len() < MAX_GLYPHS)
        {
            Some(glyph) => self.glyphs.push(glyph),
            None => self.mark(rect, kind),
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let [red, green, blue, alpha] = match &props.paint {
            Paint::Color(colour) => colour.to_rgba().components(),
            Paint::Pattern(_) => [0.0, 0.0, 0.0, 1.0],
        };
        if matches!(mode, DrawMode::Invisible) || alpha < 0.3 || !self.wanted.is_empty() {
            return;
        }
        let face = self.face(run);
        for glyph in run.glyphs().iter().take(MAX_GLYPHS.saturating_sub(self.glyphs.len())) {
            let place: Affine = props.transform * glyph.transform();
            let [across, skew, _, down, left, baseline] = place.as_coeffs();
            let advance = f64::from(
                match &**glyph {
                    Drawn::Outline(outline) => outline.advance_width(),
                    Drawn::Type3(shape) => shape.advance_width(),
                }
                .unwrap_or(500.0),
            );
            if skew.abs() > 0.05 * across.abs() || across < 0.0 {
                // Turned words belong to a drawing.
                self.mark(
                    place.transform_rect_bbox(Rect::new(0.0, 0.0, advance, UNITS * 0.7)),
                    MarkKind::Other,
                );
                continue;
            }
            let (size, right) = (down.abs() * UNITS, left + across * advance);
            let middle = ((left + right) / 2.0, baseline - size * 0.3);
            if !self.clip().contains(middle) || size < 1.0 {
                continue;
            }
            let text = match glyph.as_unicode() {
                Some(BfString::Char(letter)) => letter.to_string(),
                Some(BfString::String(letters)) => letters.chars().take(8).collect(),
                None => lines::UNREADABLE.to_string(),
            };
            // Keynote gives the glyphs of its tabs and line ends such letters.
            let is_blank =
                || matches!(&**glyph, Drawn::Outline(outline) if outline.outline().is_empty());
            if !text.starts_with(char::is_alphanumeric) && is_blank() {
                continue;
            }
            let link =
                self.links.iter().find(|(rect, _)| rect.contains(middle)).map(|it| it.1.clone());
            let is_light =
                0.2 * red + 0.7 * green + 0.1 * blue > 0.7 || red.min(green).min(blue) > 0.65;
            self.glyphs.push(Glyph {
                text,
                left,
                right,
                baseline,
                size,
                face,
                is_light,
                tag: self.tag(),
                link,
            });
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let rect = props.transform.transform_rect_bbox(pixels);
        let [across, skew, _, down, ..] = props.transform.as_coeffs();
        let is_upright = across > 0.0 && down > 0.0 && skew.abs() < 0.01 * across;
        self.pictures += 1;
        let (Image::Raster(raster), true) =
            (&image, is_upright && pixels.area() <= MAX_PIXELS as f64)
        else {
            return self.mark(rect, MarkKind::Other);
        };
        let shown = props.transform.inverse().transform_rect_bbox(rect.intersect(self.clip()));
        match self.wanted.iter_mut().find(|(place, _)| *place == self.pictures) {
            Some((_, file)) => *file = pictures::unpack(raster, shown),
            None => self.mark(
                rect,
                MarkKind::Picture(self.pictures, xxh3_128(&raster.stream().raw_data())),
            ),
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push(self.clip().intersect(clip.path.bounding_box()));
    }

    fn pop_clip(&mut self) {
        self.clips.truncate(self.clips.len().max(2) - 1);
    }

    fn push_transparency_group(&mut self, _: f32, mask: Option<SoftMask<'a>>, _: BlendMode) {
        self.groups.push(mask.is_some());
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }

    fn begin_marked_content(&mut self, _: &[u8], properties: Option<&Dict<'_>>) {
        self.tags.push(properties.and_then(|it| it.get::<i64>("MCID")).or(self.tag()));
    }

    fn end_marked_content(&mut self) {
        self.tags.pop();
    }
}
