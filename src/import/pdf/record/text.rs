//! Records a page's glyphs, each with its letters, its place, its font and its link.

use hayro_interpret::font::{Glyph as Drawn, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::object::{Array, Dict, String as Bytes};
use hayro_interpret::hayro_syntax::page::Page as Source;
use hayro_interpret::kurbo::{Affine, BezPath, Shape};
use hayro_interpret::{DrawProps, Paint, TransformExt};

use super::{MAX_GLYPHS, Recorder, is_light};
use crate::import::pdf::fonts::Face;
use crate::import::pdf::glyphs::{self, Glyph, UNREADABLE};
use crate::import::pdf::page::{MarkKind, Rect};
use crate::import::pdf::signs::is_sign;
use crate::import::pdf::survey::Font;

const MAX_LINKS: usize = 200;
/// A glyph's outline has this many units to its size.
const UNITS: f64 = 1000.0;

pub(super) fn links(source: &Source) -> Vec<(Rect, String)> {
    let to_page = source.initial_transform(true).to_kurbo();
    let link = |annotation: Dict| {
        let [left, top, right, bottom] = annotation.get::<[f32; 4]>("Rect")?.map(f64::from);
        let address = annotation.get::<Dict>("A")?.get::<Bytes>("URI")?;
        let address =
            String::from_utf8(address.as_bytes().to_vec()).ok().filter(|it| it.len() < 2000)?;
        let address = address.replace(is_sign, "");
        Some((to_page.transform_rect_bbox(Rect::new(left, top, right, bottom)), address))
    };
    let annotations = source.raw().get::<Array>("Annots");
    annotations.iter().flat_map(|all| all.iter::<Dict>()).take(MAX_LINKS).filter_map(link).collect()
}

impl Recorder<'_> {
    pub(super) fn text(&mut self, run: &GlyphRun, props: &DrawProps) {
        let [red, green, blue, alpha] = match &props.paint {
            Paint::Color(colour) => colour.to_rgba().components(),
            Paint::Pattern(_) => [0.0, 0.0, 0.0, 1.0],
        };
        if alpha < 0.3 {
            return;
        }
        let (face, is_light) = (self.face(run, props), is_light(&props.paint));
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
                    is_light,
                );
                continue;
            }
            let (size, right) = (down.abs() * UNITS, left + across * advance);
            let middle = ((left + right) / 2.0, baseline - size * 0.3);
            if !self.clip().contains(middle) || size < 1.0 {
                continue;
            }
            let mut text = glyphs::letters(&self.claimed(glyph), face);
            let outline = match &**glyph {
                Drawn::Outline(it) if !text.starts_with(char::is_alphanumeric) => {
                    Some(it.outline())
                }
                _ => None,
            };
            // Keynote gives the glyphs of its tabs and line ends all kinds of letters.
            if outline.as_ref().is_some_and(BezPath::is_empty) {
                self.glyphs.last_mut().into_iter().for_each(|last| last.has_space = true);
                continue;
            }
            // PowerPoint calls the brackets of a formula spaces.
            if outline.is_some() && text == " " && face.is_math {
                text = UNREADABLE.into();
            }
            let mut ink = Rect::new(left, baseline - 0.75 * size, right, baseline + 0.2 * size);
            if let Some(outline) = outline.filter(|_| text.contains([UNREADABLE, '√'])) {
                let drawn = place.transform_rect_bbox(outline.bounding_box());
                ink = Rect::new(left.min(drawn.x0), drawn.y0, right.max(drawn.x1), drawn.y1);
            }
            let link =
                self.links.iter().find(|(rect, _)| rect.contains(middle)).map(|it| it.1.clone());
            self.glyphs.push(Glyph {
                text,
                left,
                right,
                baseline,
                size,
                ink,
                face,
                colour: [red, green, blue].map(|part| (part * 255.0) as u8),
                is_light,
                is_struck: false,
                has_space: false,
                tag: self.tag(),
                order: self.drawn,
                link,
            });
            self.drawn += 1;
        }
    }

    /// TeX draws an underscore as a rule.
    pub(super) fn underscore(&self, rule: Rect) -> Option<Glyph> {
        let last = self.glyphs.last()?;
        let is_one = (rule.x0 - last.right).abs() < 0.2 * last.size
            && (rule.center().y - last.baseline).abs() < 0.1 * last.size
            && rule.height() < 0.1 * last.size
            && (0.2..0.7).contains(&(rule.width() / last.size));
        let (left, right) = (last.right, rule.x1);
        is_one.then(|| Glyph { text: "_".into(), left, right, ink: rule, ..last.clone() })
    }

    /// The text that its font claims for it.
    fn claimed(&self, glyph: &Drawn) -> String {
        let by_collection = || {
            let Drawn::Outline(outline) = glyph else { return None };
            self.collections?.letters(&outline.font_data()?.postscript_name?, glyph.char_code())
        };
        match (glyph.as_unicode().or_else(by_collection), glyph) {
            (Some(BfString::Char(letter)), _) => letter.to_string(),
            (Some(BfString::String(letters)), _) => letters.chars().take(8).collect(),
            (None, Drawn::Type3(_)) if self.is_tex => glyphs::in_bitmap_font(glyph.char_code()),
            (None, _) => UNREADABLE.to_string(),
        }
    }

    fn face(&self, run: &GlyphRun, props: &DrawProps) -> Face {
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
        let Some(first) = run.glyphs().first().filter(|_| !outlines.is_empty()) else {
            return Face::default();
        };
        // A short word may have the same widths in two fonts. It is then like the word before it.
        let baseline = (props.transform * first.transform()).translation().y;
        let before = self.glyphs.last().filter(|last| (last.baseline - baseline).abs() < 0.1);
        let mut faces = self.fonts.iter().filter(fits).map(|font| font.face);
        let kept = before.and_then(|before| faces.clone().find(|face| *face == before.face));
        kept.or_else(|| faces.next()).unwrap_or_default()
    }
}
