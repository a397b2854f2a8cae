//! Interprets a page, and records where its glyphs, pictures and shapes land.

mod text;

use hayro_interpret::font::GlyphRun;
use hayro_interpret::hayro_syntax::object::Dict;
use hayro_interpret::hayro_syntax::page::Page as Source;
use hayro_interpret::kurbo::{BezPath, PathSeg, Shape};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, RenderContent, SoftMask, TransformExt,
    interpret_page,
};
use xxhash_rust::xxh3::xxh3_128;

use super::collections::Collections;
use super::glyphs::{self, Glyph};
use super::page::{Mark, MarkKind, Page, Rect};
use super::pictures::{self, File};
use super::signs::Signs;
use super::survey::{Font, MAX_PIXELS, Survey};
use super::{formulas, lines};

/// A page with more is kept as a picture, so no more are recorded.
const MAX_GLYPHS: usize = 20_000;
/// Any more are recorded as parts of the last one.
const MAX_MARKS: usize = 3000;
/// In points: a box that is thinner hides nothing.
const LEAST_COVER: f64 = 8.0;

#[derive(Default)]
struct Recorder<'f> {
    fonts: &'f [Font],
    collections: Option<&'f Collections>,
    is_tex: bool,
    links: Vec<(Rect, String)>,
    /// The bounds of each open clip, and whether it fills those.
    clips: Vec<(Rect, bool)>,
    tags: Vec<Option<i64>>,
    groups: Vec<Group>,
    /// How many glyphs have been recorded, even if they were painted over since.
    drawn: usize,
    glyphs: Vec<Glyph>,
    marks: Vec<Mark>,
    pictures: usize,
    /// The pictures to unpack, by their places, and then their files.
    wanted: Vec<(usize, Option<File>)>,
}

#[derive(PartialEq)]
enum Group {
    Opaque,
    Translucent,
    Masked,
}

pub(super) fn settings() -> InterpreterSettings {
    // Annotations are a reader's highlights and comments.
    InterpreterSettings { render_content: RenderContent::PAGE, ..InterpreterSettings::default() }
}

pub(super) fn page<'a>(
    source: &'a Source<'a>,
    cache: &InterpreterCache<'a>,
    survey: &Survey,
) -> Page {
    let (fonts, collections, is_tex) = (&survey.fonts, Some(&survey.collections), survey.is_tex);
    let mut recorder =
        Recorder { fonts, collections, is_tex, links: text::links(source), ..Recorder::default() };
    let area = recorder.run(source, cache);
    let Recorder { glyphs, mut marks, .. } = recorder;
    let (is_cut_short, mut signs) = (glyphs.len() >= MAX_GLYPHS, Signs::default());
    let glyphs = formulas::take(glyphs::tidied(glyphs), &mut marks, &mut signs);
    let glyphs = formulas::put_in_their_lines(glyphs);
    let glyphs = signs.take_drawn(glyphs, &mut marks, area);
    let lines = lines::from_glyphs(glyphs, !survey.is_from_office);
    Page { area, lines, marks, signs, is_cut_short }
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

fn is_light(paint: &Paint) -> bool {
    let Paint::Color(colour) = paint else { return false };
    let [red, green, blue, _] = colour.to_rgba().components();
    0.2 * red + 0.7 * green + 0.1 * blue > 0.7 || red.min(green).min(blue) > 0.65
}

/// Whether it is a line along an axis.
fn is_straight(segment: PathSeg) -> bool {
    let PathSeg::Line(line) = segment else { return false };
    (line.p0.x - line.p1.x).abs().min((line.p0.y - line.p1.y).abs()) < 0.01
}

fn is_box(path: &BezPath) -> bool {
    path.elements().len() <= 6 && path.segments().all(is_straight)
}

impl Recorder<'_> {
    fn run<'a>(&mut self, source: &'a Source<'a>, cache: &InterpreterCache<'a>) -> Rect {
        let (width, height) = source.render_dimensions();
        let area = Rect::new(0.0, 0.0, width.into(), height.into());
        self.clips.push((area, true));
        let to_page = source.initial_transform(true).to_kurbo();
        interpret_page(
            source,
            &mut Context::new(to_page, area, cache, source.xref(), settings()),
            self,
        );
        area
    }

    fn clip(&self) -> Rect {
        self.clips.last().map_or(Rect::ZERO, |(bounds, _)| *bounds)
    }

    fn tag(&self) -> Option<i64> {
        self.tags.last().copied().flatten()
    }

    fn mark(&mut self, rect: Rect, kind: MarkKind, is_light: bool) {
        if !rect.is_finite() || !self.clip().overlaps(rect) {
            return;
        }
        let mark = Mark {
            rect: rect.intersect(self.clip()),
            kind,
            is_light,
            tag: self.tag(),
            order: self.drawn,
        };
        match self.marks.get_mut(MAX_MARKS) {
            Some(rest) => (rest.rect, rest.kind) = (rest.rect.union(mark.rect), MarkKind::Other),
            None => self.marks.push(mark),
        }
    }

    /// Forgets what a solid box hides, which the audience was not meant to see.
    fn paint_over(&mut self, rect: Rect) {
        let hides = self.groups.iter().all(|group| *group == Group::Opaque)
            && self.clips.iter().all(|(_, is_filled)| *is_filled)
            && self.marks.len() < MAX_MARKS;
        let rect = rect.intersect(self.clip());
        if hides && rect.size().min_side() > LEAST_COVER {
            self.glyphs.retain(|glyph| !rect.contains_rect(glyph.ink));
            self.marks.retain(|mark| !rect.inflate(0.5, 0.5).contains_rect(mark.rect));
        }
    }
}

impl<'a> Device<'a> for Recorder<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let kind = match &props.paint {
            Paint::Color(colour) if colour.to_rgba().to_rgba8()[3] == 0 => return,
            _ if props.soft_mask.is_some() || self.groups.contains(&Group::Masked) => {
                MarkKind::Shade
            }
            Paint::Pattern(_) => MarkKind::Shade,
            _ if is_box(path) => MarkKind::Box,
            _ if path.elements().len() <= 14
                && path.segments().filter(|it| is_straight(*it)).count() >= 3 =>
            {
                MarkKind::Rounded
            }
            _ => MarkKind::Other,
        };
        let rect = props.transform.transform_rect_bbox(path.bounding_box());
        let is_solid = matches!(&props.paint, Paint::Color(it) if it.to_rgba().to_rgba8()[3] == 255)
            && matches!(mode, DrawMode::Fill(_) | DrawMode::FillAndStroke(..))
            && props.blend_mode == BlendMode::Normal;
        let area = path.area().abs() * props.transform.determinant().abs();
        if kind == MarkKind::Box && is_solid && area > 0.99 * rect.area() {
            self.paint_over(rect);
        }
        match self
            .underscore(rect)
            .filter(|_| kind == MarkKind::Box && self.glyphs.len() < MAX_GLYPHS)
        {
            Some(glyph) => self.glyphs.push(glyph),
            None => self.mark(rect, kind, is_light(&props.paint)),
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if !matches!(mode, DrawMode::Invisible) && self.wanted.is_empty() {
            self.text(run, &props);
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
            return self.mark(rect, MarkKind::Other, false);
        };
        let shown = props.transform.inverse().transform_rect_bbox(rect.intersect(self.clip()));
        match self.wanted.iter_mut().find(|(place, _)| *place == self.pictures) {
            Some((_, file)) => *file = pictures::unpack(raster, shown),
            None => self.mark(
                rect,
                MarkKind::Picture(self.pictures, xxh3_128(&raster.stream().raw_data())),
                false,
            ),
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push((self.clip().intersect(clip.path.bounding_box()), is_box(&clip.path)));
    }

    fn pop_clip(&mut self) {
        self.clips.truncate(self.clips.len().max(2) - 1);
    }

    fn push_transparency_group(
        &mut self,
        opacity: f32,
        mask: Option<SoftMask<'a>>,
        blend: BlendMode,
    ) {
        self.groups.push(match mask {
            Some(_) => Group::Masked,
            None if opacity < 1.0 || blend != BlendMode::Normal => Group::Translucent,
            None => Group::Opaque,
        });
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
