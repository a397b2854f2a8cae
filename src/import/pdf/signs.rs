//! What stands in a line of text and cannot be written as letters: a fraction, a sum, a formula
//! that an add-in drew, an emoji. Each becomes a small picture in its line, and until then it is
//! one private character of the text.

use super::fonts::Face;
use super::glyphs::{Glyph, UNREADABLE};
use super::page::{Mark, MarkKind, Rect};

/// The character of a page's first sign.
const FIRST: u32 = 0xf0000;
/// A page with more is kept as a picture, so no more are looked for.
pub(super) const MAX_SIGNS: usize = 150;
/// In sizes of the text: the tallest drawing that stands in a line.
const TALLEST: f64 = 2.6;
/// As a share of the page's height. What stands beside larger text is a picture in its own right.
const LARGEST_TEXT: f64 = 0.09;
/// More shapes than this near one line are no formula.
const MAX_SHAPES: usize = 200;

#[derive(Clone)]
pub(super) struct Sign {
    pub(super) ink: Rect,
    /// Those of the text around it.
    pub(super) axis: f64,
    pub(super) size: f64,
    pub(super) is_light: bool,
    /// The letters in it that could be read.
    pub(super) words: String,
}

#[derive(Clone, Default)]
pub(super) struct Signs(Vec<Sign>);

pub(super) fn is_sign(letter: char) -> bool {
    u32::from(letter) >= FIRST
}

impl Signs {
    /// Returns the text that stands for it.
    pub(super) fn add(&mut self, sign: Sign) -> String {
        let letter = char::from_u32(FIRST + self.0.len() as u32).unwrap_or(UNREADABLE);
        self.0.push(sign);
        letter.into()
    }

    pub(super) fn get(&self, letter: char) -> Option<&Sign> {
        self.0.get(u32::from(letter).checked_sub(FIRST)? as usize)
    }

    /// The text with each sign's own letters in its place.
    pub(super) fn spelled(&self, text: &str) -> String {
        let spell = |letter| self.get(letter).map_or_else(|| letter.into(), |it| it.words.clone());
        text.chars().map(spell).collect::<String>().replace(UNREADABLE, "")
    }

    /// The text with each sign's letters and size in its place, which tell it from the sign that has
    /// the same character on another page.
    pub(super) fn described(&self, text: &str) -> String {
        let describe = |letter| match self.get(letter) {
            Some(Sign { words, ink, .. }) => {
                format!("{words}{:.0}x{:.0}", ink.width(), ink.height())
            }
            None => letter.into(),
        };
        text.chars().map(describe).collect()
    }

    pub(super) fn are_too_many(&self) -> bool {
        self.0.len() >= MAX_SIGNS
    }

    /// The glyph that stands for a sign in the line of `host`.
    pub(super) fn glyph(&mut self, ink: Rect, words: String, host: &Glyph) -> Glyph {
        let sign = Sign { ink, axis: host.axis(), size: host.size, is_light: host.is_light, words };
        let face = Face { is_math: true, ..Face::default() };
        Glyph { text: self.add(sign), left: ink.x0, right: ink.x1, ink, face, ..host.clone() }
    }

    /// Takes the shapes and small pictures that stand in lines of text out of `marks`, and puts a
    /// glyph for each group of them in its line.
    pub(super) fn take_drawn(
        &mut self,
        glyphs: Vec<Glyph>,
        marks: &mut Vec<Mark>,
        area: Rect,
    ) -> Vec<Glyph> {
        let mut all = Vec::new();
        for (index, glyph) in glyphs.iter().enumerate() {
            let before = index.checked_sub(1).map(|at| &glyphs[at]);
            let starts_line = !before.is_some_and(|it| it.is_followed_by(glyph, 1.6));
            let ends_word = !glyphs.get(index + 1).is_some_and(|it| glyph.is_followed_by(it, 0.4));
            let next = glyphs.get(index + 1).filter(|it| glyph.is_followed_by(it, f64::MAX));
            let is_alone = starts_line && next.is_none() && !glyph.could_be_bullet();
            let mut take = |side| {
                if is_alone || glyph.size > LARGEST_TEXT * area.height() {
                    return None;
                }
                let ink = take_beside(glyph, side, next, &glyphs, marks)?;
                Some(self.glyph(ink, String::new(), glyph))
            };
            all.extend(starts_line.then(|| take(Side::Before)).flatten());
            all.push(glyph.clone());
            let is_bullet = starts_line && glyph.could_be_bullet();
            let side = if is_bullet { Side::AfterBullet } else { Side::After };
            all.extend(ends_word.then(|| take(side)).flatten());
            if self.are_too_many() {
                all.extend_from_slice(&glyphs[index + 1..]);
                break;
            }
        }
        all
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Before,
    After,
    AfterBullet,
}

/// Takes the group of marks that stands on that side of a glyph, and returns what it covers. `next`
/// is the glyph with which its line goes on.
fn take_beside(
    glyph: &Glyph,
    side: Side,
    next: Option<&Glyph>,
    glyphs: &[Glyph],
    marks: &mut Vec<Mark>,
) -> Option<Rect> {
    let size = glyph.size;
    let is_drawn = |mark: &Mark| matches!(mark.kind, MarkKind::Other | MarkKind::Picture(..));
    let offset = |rect: Rect| (rect.center().y - glyph.axis()).abs() / size;
    let is_in_line = |mark: &Mark| {
        let furthest = if mark.picture().is_some() { 0.7 } else { 1.1 };
        mark.kind != MarkKind::Shade
            && mark.rect.height() < TALLEST * size
            && offset(mark.rect) < furthest
    };
    let is_next = |mark: &&Mark| {
        let rect = without_margin(mark, size);
        let (gap, widest) = match side {
            Side::Before => (glyph.left - rect.x1, 0.8),
            Side::After => (rect.x0 - glyph.right, 1.1),
            Side::AfterBullet => (rect.x0 - glyph.right, 3.0),
        };
        // What is drawn before all of the page's words, and up to its top, is the template's.
        let is_artwork = mark.order == 0 && mark.rect.y0 < 1.0;
        is_drawn(mark)
            && !is_artwork
            && (-0.4..widest).contains(&(gap / size))
            && offset(rect) < 0.7
            && is_in_line(mark)
    };
    let first = marks.iter().find(is_next)?;
    let mut ink = without_margin(first, size);
    let mut near: Vec<_> =
        marks.iter().filter(|mark| is_in_line(mark)).map(|mark| mark.rect).collect();
    let covers_words = |rect: Rect| glyphs.iter().any(|it| rect.contains(it.ink.center()));
    let joins = |ink: Rect, rect: Rect| {
        ink.inflate(0.6 * size, 0.3 * size).overlaps(rect)
            && !ink.contains(rect.center())
            && !covers_words(ink.union(rect))
    };
    if near.len() > MAX_SHAPES {
        return None;
    }
    while let Some(at) = near.iter().position(|rect| joins(ink, *rect)) {
        ink = ink.union(near.remove(at));
    }
    let is_own = |mark: &Mark| {
        is_in_line(mark)
            && ink.contains(mark.rect.center())
            && mark.rect.width() < ink.width() + size
    };
    let is_part_of_more = marks.iter().any(|mark| {
        is_drawn(mark)
            && !is_own(mark)
            && mark.rect.overlaps(ink.inflate(0.1 * size, 0.1 * size))
            && !mark.rect.contains_rect(ink.union(glyph.ink))
    });
    let is_between_words = side != Side::Before
        && next.is_some_and(|next| (-0.4..1.6).contains(&((next.left - ink.x1) / size)));
    let could_be_bullet = side == Side::Before && ink.width() < 1.4 * size;
    let is_sign = (is_between_words || !is_part_of_more && !covers_words(ink))
        && !could_be_bullet
        && (0.3..TALLEST).contains(&(ink.height() / size));
    is_sign.then(|| {
        marks.retain(|mark| !is_own(mark));
        ink
    })
}

/// PowerPoint draws an emoji as a square picture with a wide, clear margin.
fn without_margin(mark: &Mark, size: f64) -> Rect {
    let rect = mark.rect;
    let is_emoji = mark.picture().is_some()
        && rect.height() > 1.6 * size
        && (0.75..1.35).contains(&(rect.width() / rect.height()));
    if is_emoji { rect.inflate(-0.17 * rect.width(), -0.17 * rect.height()) } else { rect }
}
