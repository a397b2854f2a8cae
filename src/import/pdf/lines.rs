//! From glyphs, in the order in which a page draws them, to lines of styled words.

use super::glyphs::Glyph;
use super::listings;
use super::page::{Rect, union};
use super::signs::is_sign;
use super::tags::Tags;
use crate::import::words::{Run, Style};

/// In sizes of the text: the gap that is a space, and the gap that ends a line. Words that are
/// placed one by one may stand only half as far apart as a space is wide.
const SPACE: f64 = 0.11;
const BREAK: f64 = 1.6;
/// The same as a space, after a letter of a formula, which leaves room for its slant.
const MATH_SPACE: f64 = 0.14;

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    /// Without its bullet or number.
    pub(super) runs: Vec<Run>,
    pub(super) rect: Rect,
    /// The same, with all that its formulas reach above and below it.
    pub(super) ink: Rect,
    /// That of the list, the listing or the other run of lines that it is in.
    pub(super) frame: Rect,
    pub(super) baseline: f64,
    /// That of most of its glyphs.
    pub(super) size: f64,
    pub(super) marker: Option<Marker>,
    /// Where its words start, after the marker.
    pub(super) indent: f64,
    /// If it is code: the width of its columns.
    pub(super) pitch: Option<f64>,
    /// It is a formula with hardly a word.
    pub(super) is_formula: bool,
    /// How many of its gaps are as wide as those between the columns of a table.
    pub(super) wide_gaps: usize,
    /// If all of its words have the same.
    pub(super) colour: Option<[u8; 3]>,
    pub(super) is_light: bool,
    pub(super) tag: Option<i64>,
    /// How many glyphs the page drew before it.
    pub(super) order: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Marker {
    Bullet,
    Number(u32),
}

impl Line {
    pub(super) fn text(&self) -> String {
        self.runs.iter().map(|run| run.text.as_str()).collect()
    }

    /// Gives it the bullet or number that stands in `rect`.
    pub(super) fn lead_with(&mut self, marker: Option<Marker>, rect: Rect) {
        (self.marker, self.is_formula) = (marker, false);
        (self.rect.x0, self.ink.x0) = (rect.x0, rect.x0);
    }

    pub(super) fn starts_small(&self) -> bool {
        self.text().starts_with(char::is_lowercase)
    }

    /// As a title in the font of code does its listing.
    pub(super) fn dwarfs(&self, other: &Self) -> bool {
        self.size >= 1.4 * other.size
    }

    pub(super) fn is_code(&self) -> bool {
        self.pitch.is_some()
            && self.marker.is_none()
            && self.runs.iter().all(|run| run.style.link.is_none())
    }

    /// The number of the paragraph that the tags put it in.
    pub(super) fn paragraph(&self, tags: &Tags) -> Option<usize> {
        tags.get(&self.tag?)?.paragraph
    }

    pub(super) fn has_signs(&self) -> bool {
        self.runs.iter().any(|run| run.text.contains(is_sign))
    }

    /// Whether it is such as `(12)` or `(2.1)`.
    pub(super) fn is_equation_number(&self) -> bool {
        let text = self.text();
        let inside = text.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        inside.is_some_and(|it| it.parse::<f64>().is_ok())
    }

    /// How many words of some length it has. Two Chinese or Japanese characters count as one.
    pub(super) fn words(&self) -> usize {
        let text = self.text();
        let spaced = text.split(|c: char| !c.is_alphabetic()).filter(|it| it.chars().count() > 2);
        spaced.count() + text.chars().filter(|c| is_unspaced(*c)).count() / 2
    }
}

/// Whether it is of a script that has no spaces between its words.
pub(super) fn is_unspaced(letter: char) -> bool {
    ('\u{2e80}'..'\u{a000}').contains(&letter)
}

/// `may_spread` is whether a listing may have been spread over columns, in the font of the text.
pub(super) fn from_glyphs(glyphs: Vec<Glyph>, may_spread: bool) -> Vec<Line> {
    let mut groups: Vec<Vec<Glyph>> = Vec::new();
    for glyph in glyphs {
        match groups.last_mut().filter(|group| goes_on(group, &glyph)) {
            Some(group) => group.push(glyph),
            None => groups.push(vec![glyph]),
        }
    }
    listings::drop_line_numbers(&mut groups);
    let pitches = listings::pitches(&groups, may_spread);
    let mut lines: Vec<_> = groups.iter().zip(pitches).map(|(it, pitch)| line(it, pitch)).collect();
    for run in lines.chunk_by_mut(share_a_frame) {
        let frame = union(run.iter().map(|line| line.rect));
        let is_listing = listings::looks_like_code(run);
        for line in run {
            line.frame = frame;
            if is_listing {
                line.pitch.get_or_insert(line.size / 2.0);
            }
        }
    }
    lines
}

/// Draws each frame close around the lines that are left in it.
pub(super) fn tighten_frames(lines: &mut [Line]) {
    let mut by_order: Vec<_> = lines.iter_mut().collect();
    by_order.sort_by_key(|line| line.order);
    for run in by_order.chunk_by_mut(|a, b| a.frame == b.frame) {
        let frame = union(run.iter().map(|line| line.rect));
        run.iter_mut().for_each(|line| line.frame = frame);
    }
}

fn share_a_frame(above: &Line, below: &Line) -> bool {
    let (drop, shift) =
        ((below.baseline - above.baseline) / above.size, (below.rect.x0 - above.rect.x0).abs());
    match (above.pitch, below.pitch) {
        (Some(_), Some(_)) => (0.3..5.0).contains(&drop) && !above.dwarfs(below),
        _ => (0.3..3.0).contains(&drop) && shift < 4.0 * above.size,
    }
}

fn goes_on(group: &[Glyph], next: &Glyph) -> bool {
    let (first, last) = (&group[0], &group[group.len() - 1]);
    let widest_gap = if group.len() == 1 && first.could_be_bullet() {
        4.0
    } else if group.len() > 1 && [first, last, next].iter().all(|glyph| glyph.face.is_mono) {
        // Code is aligned with runs of spaces.
        20.0
    } else if group.len() <= 3 && number(group).is_some() || lettering(group) == Some(group.len()) {
        3.0
    } else {
        BREAK
    };
    // After an index and a power, the line goes on from the longer of them.
    let recent = group.iter().rev().take(12);
    let furthest = recent.clone().map(|glyph| glyph.right).fold(last.right, f64::max);
    let base = recent.max_by(|a, b| a.size.total_cmp(&b.size)).unwrap_or(last);
    let is_script = last.size < 0.9 * base.size;
    let is_in_reach = (base.right - 0.2 * base.size..furthest + 0.6 * base.size)
        .contains(&next.left)
        && (next.baseline - base.baseline).abs() < 0.6 * base.size;
    last.is_followed_by(next, widest_gap) || is_script && is_in_reach
}

/// The number that the glyphs start with, as in `2.`, and how many glyphs it has.
fn number(glyphs: &[Glyph]) -> Option<(u32, usize)> {
    let end = glyphs.iter().take(3).position(|glyph| glyph.text == "." || glyph.text == ")")?;
    let digits: String = glyphs[..end].iter().map(|glyph| glyph.text.as_str()).collect();
    Some((digits.parse().ok()?, end + 1))
}

/// The bullet or number that a line starts with, and how many glyphs that has.
fn marker(glyphs: &[Glyph]) -> Option<(Marker, usize)> {
    let stands_apart = |count: usize| {
        glyphs.get(count).is_none_or(|next| next.left - glyphs[count - 1].right > SPACE * next.size)
    };
    let first = &glyphs[0];
    // PowerPoint's hollow bullet is the letter o in Courier.
    let is_ring = first.text == "o"
        && first.face.is_mono
        && glyphs.get(1).is_none_or(|next| !next.face.is_mono);
    let is_bullet = (first.could_be_bullet() || is_ring)
        && (stands_apart(1) || first.face.is_symbols || ["•", "‣"].contains(&&*first.text));
    let starts_word = |at: usize| glyphs[at].text.starts_with(char::is_alphabetic);
    match number(glyphs) {
        Some((number, count)) if stands_apart(count) || starts_word(count) => {
            Some((Marker::Number(number), count))
        }
        // Markdown counts in numbers alone, so the letters stay in the item's text.
        _ if lettering(glyphs).is_some_and(|count| count < glyphs.len() && stands_apart(count)) => {
            Some((Marker::Bullet, 0))
        }
        // An arrow says more than a bullet.
        _ => is_bullet
            .then_some((Marker::Bullet, usize::from(first.text != "→" || glyphs.len() == 1))),
    }
}

/// How many glyphs the `b)` or the `IV.` has that they start with.
fn lettering(glyphs: &[Glyph]) -> Option<usize> {
    let end = glyphs.iter().take(5).position(|glyph| glyph.text == "." || glyph.text == ")")?;
    let is_among = |letters: &str| glyphs[..end].iter().all(|glyph| letters.contains(&glyph.text));
    (end > 0 && (is_among("ivx") || is_among("IVX") || end == 1 && is_among("abcdefgh")))
        .then_some(end + 1)
}

/// A glyph in the size and on the baseline that the line as a whole has.
fn usual(glyphs: &[Glyph]) -> &Glyph {
    let mut by_size: Vec<_> = glyphs.iter().collect();
    by_size.sort_by(|a, b| a.size.total_cmp(&b.size));
    let (common, largest) = (by_size[by_size.len() * 2 / 3], by_size[by_size.len() - 1]);
    // A formula may be mostly indices.
    let is_script = glyphs.iter().any(|glyph| glyph.face.is_math)
        && (common.baseline - largest.baseline).abs() > 0.1 * largest.size;
    if is_script { largest } else { common }
}

fn line(glyphs: &[Glyph], pitch: Option<f64>) -> Line {
    let marker = marker(glyphs).filter(|_| pitch.is_none());
    let words = &glyphs[marker.map_or(0, |(_, count)| count)..];
    let usual = usual(if words.is_empty() { glyphs } else { words });
    let is_mostly =
        |has: fn(&Glyph) -> bool| glyphs.iter().filter(|it| has(it)).count() * 2 > glyphs.len();
    let right = glyphs.iter().map(|glyph| glyph.right).fold(glyphs[0].left, f64::max);
    let (top, bottom) = (usual.baseline - 0.8 * usual.size, usual.baseline + 0.2 * usual.size);
    let rect = Rect::new(glyphs[0].left, top, right, bottom);
    let line = Line {
        runs: runs(words, usual, pitch),
        rect,
        ink: union(words.iter().map(|glyph| glyph.ink).chain([rect])),
        frame: Rect::default(),
        baseline: usual.baseline,
        size: usual.size,
        marker: marker.map(|(marker, _)| marker),
        indent: words.first().map_or(right, |first| first.left),
        pitch,
        is_formula: false,
        wide_gaps: words
            .windows(2)
            .filter(|it| it[1].left - it[0].right > 1.03 * usual.size)
            .count(),
        colour: Some(usual.colour).filter(|colour| words.iter().all(|it| it.colour == *colour)),
        is_light: is_mostly(|glyph| glyph.is_light),
        tag: words.first().and_then(|first| first.tag),
        order: glyphs[0].order,
    };
    let is_upright_letter = |glyph: &&Glyph| {
        glyph.text.starts_with(char::is_alphabetic) && !glyph.face.is_math && !glyph.face.is_italic
    };
    let is_worded = line.words() >= 3
        || line.words() > 0 && words.iter().filter(is_upright_letter).count() * 3 > words.len();
    let has_math = line.has_signs() || is_mostly(|glyph| glyph.face.is_math);
    Line { is_formula: marker.is_none() && pitch.is_none() && has_math && !is_worded, ..line }
}

/// The gap that most letters of a line have between them. Titles are often set wide.
fn tracking(glyphs: &[Glyph]) -> f64 {
    let is_letter = |glyph: &Glyph| glyph.text.starts_with(char::is_alphabetic);
    let pairs = glyphs.windows(2).filter(|pair| pair.iter().all(is_letter));
    let mut gaps: Vec<_> = pairs.map(|pair| pair[1].left - pair[0].right).collect();
    gaps.sort_by(f64::total_cmp);
    let is_formula = glyphs.iter().any(|glyph| glyph.face.is_math);
    if gaps.len() < 4 || is_formula { 0.0 } else { gaps[gaps.len() / 3].max(0.0) }
}

fn runs(glyphs: &[Glyph], usual: &Glyph, pitch: Option<f64>) -> Vec<Run> {
    let (mut runs, tracking): (Vec<Run>, _) = (Vec::new(), tracking(glyphs));
    let mut end = glyphs.first().map_or(0.0, |first| first.left);
    let (mut middle, mut has_space, mut space) = (end, false, SPACE);
    for glyph in glyphs {
        let (gap, rise) = (glyph.left - end, (usual.baseline - glyph.baseline) / usual.size);
        let spaces = match pitch {
            Some(pitch) if glyph.face.is_mono => (gap / pitch + 0.4).min(80.0) as usize,
            // Letters that are spread over columns leave gaps of any width.
            Some(pitch) => ((glyph.middle() - middle) / pitch - 0.6).min(80.0) as usize,
            None if has_space => usize::from(gap > 0.03 * glyph.size),
            None => usize::from(gap - tracking > space * glyph.size.max(usual.size)),
        };
        let is_small = glyph.size < 0.85 * usual.size;
        let style = Style {
            bold: glyph.face.is_bold,
            italic: glyph.face.is_italic,
            strike: glyph.is_struck,
            code: glyph.face.is_mono,
            raised: is_small && rise > 0.2,
            lowered: is_small && rise < -0.1,
            link: glyph.link.clone(),
            ..Style::default()
        };
        (end, middle, has_space) = (glyph.right.max(end), glyph.middle(), glyph.has_space);
        space = if glyph.face.is_math { MATH_SPACE } else { SPACE };
        if let Some(last) = runs.last_mut() {
            last.text.push_str(&" ".repeat(spaces));
        }
        match runs.last_mut().filter(|last| last.style == style) {
            Some(last) => last.text.push_str(&glyph.text),
            None => runs.push(Run { text: glyph.text.clone(), style }),
        }
    }
    runs
}
