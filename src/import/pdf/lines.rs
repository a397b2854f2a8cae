//! From glyphs, in the order in which a page draws them, to lines of styled words.

use unicode_normalization::UnicodeNormalization;

use super::page::{Glyph, Rect, union};
use crate::import::words::{Run, Style};

pub(super) const UNREADABLE: char = '\u{fffd}';
const BULLETS: &str = "•◦▪▫■□●○‣⁃▶►▸➢➤➔→✓✔❖◆♦»·∙⋆★∗§Ø–—-";
/// In sizes of the text: the gap that is a space, and the gap that ends a line.
const SPACE: f64 = 0.14;
const BREAK: f64 = 1.6;
/// How many glyphs may be drawn between one and its shadow.
const TWIN_WITHIN: usize = 1000;

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    /// Without its bullet or number.
    pub(super) runs: Vec<Run>,
    pub(super) rect: Rect,
    /// That of the list, the listing or the other run of lines that it is in.
    pub(super) frame: Rect,
    pub(super) baseline: f64,
    /// That of most of its glyphs.
    pub(super) size: f64,
    pub(super) marker: Option<Marker>,
    /// Where its words start, after the marker.
    pub(super) indent: f64,
    /// If all of it is in a font of one width: that width.
    pub(super) pitch: Option<f64>,
    /// It would make no sense as plain words.
    pub(super) is_formula: bool,
    pub(super) is_light: bool,
    pub(super) tag: Option<i64>,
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
}

pub(super) fn from_glyphs(mut glyphs: Vec<Glyph>) -> Vec<Line> {
    // Tabs and line ends are drawn as glyphs without letters, and gaps say the same as spaces do.
    glyphs.retain(|glyph| {
        !glyph.text.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}').is_empty()
    });
    let mut groups: Vec<Vec<Glyph>> = Vec::new();
    for glyph in without_twins(glyphs) {
        match groups.last_mut().filter(|group| goes_on(group, &glyph)) {
            Some(group) => group.push(glyph),
            None => groups.push(vec![glyph]),
        }
    }
    let mut lines: Vec<_> = groups.iter().map(|group| line(group)).collect();
    for run in lines.chunk_by_mut(share_a_frame) {
        let frame = union(run.iter().map(|line| line.rect));
        let is_listing = looks_like_code(run);
        for line in run {
            line.frame = frame;
            if is_listing {
                line.pitch.get_or_insert(line.size / 2.0);
            }
        }
    }
    lines
}

/// A shadow, an outline or a false bold is the same letters once more.
fn without_twins(glyphs: Vec<Glyph>) -> Vec<Glyph> {
    let mut kept: Vec<Glyph> = Vec::new();
    for glyph in glyphs {
        let is_twin = |old: &Glyph| {
            (old.left - glyph.left).abs() < (0.2 * glyph.size).min(0.6 * (old.right - old.left))
                && (old.baseline - glyph.baseline).abs() < 0.2 * glyph.size
                && old.text == glyph.text
        };
        if !kept.iter().rev().take(TWIN_WITHIN).any(is_twin) {
            kept.push(glyph);
        }
    }
    kept
}

/// People also set code in the font of their text.
fn looks_like_code(lines: &[Line]) -> bool {
    let statements = lines.iter().filter(|line| line.text().ends_with(['{', '}', ';'])).count();
    let has_braces = lines.iter().any(|line| line.text().contains(['{', '}', '(']));
    has_braces
        && statements >= 2
        && statements * 3 >= lines.len()
        && lines.iter().all(|line| line.marker.is_none())
}

fn share_a_frame(above: &Line, below: &Line) -> bool {
    let (drop, shift) =
        ((below.baseline - above.baseline) / above.size, (below.rect.x0 - above.rect.x0).abs());
    match (above.pitch, below.pitch) {
        (Some(_), Some(_)) => (0.3..5.0).contains(&drop),
        _ => (0.3..3.0).contains(&drop) && shift < 4.0 * above.size,
    }
}

fn goes_on(group: &[Glyph], next: &Glyph) -> bool {
    let [first, .., last] = group else {
        return group
            .first()
            .is_some_and(|only| follows(only, next, if is_bullet(only) { 4.0 } else { BREAK }));
    };
    // Code is aligned with runs of spaces.
    let is_code = first.face.is_mono && last.face.is_mono && next.face.is_mono;
    let is_numbered = group.len() <= 3 && number(group).is_some();
    follows(
        last,
        next,
        if is_code {
            20.0
        } else if is_numbered {
            3.0
        } else {
            BREAK
        },
    )
}

fn follows(last: &Glyph, next: &Glyph, widest_gap: f64) -> bool {
    let size = last.size.max(next.size);
    (next.baseline - last.baseline).abs() < 0.6 * size
        && (-0.9..widest_gap).contains(&((next.left - last.right) / size))
}

fn is_bullet(glyph: &Glyph) -> bool {
    glyph.face.is_symbols || glyph.text.chars().all(|c| BULLETS.contains(c) || is_unreadable(c))
}

fn is_unreadable(c: char) -> bool {
    c == UNREADABLE || c.is_control() || ('\u{e000}'..='\u{f8ff}').contains(&c)
}

/// The number that the glyphs start with, as in `2.`, and how many glyphs it has.
fn number(glyphs: &[Glyph]) -> Option<(u32, usize)> {
    let end = glyphs.iter().take(3).position(|glyph| glyph.text == "." || glyph.text == ")")?;
    Some((
        glyphs[..end].iter().map(|glyph| glyph.text.as_str()).collect::<String>().parse().ok()?,
        end + 1,
    ))
}

fn line(glyphs: &[Glyph]) -> Line {
    let mut by_size: Vec<_> = glyphs.iter().collect();
    by_size.sort_by(|a, b| a.size.total_cmp(&b.size));
    let usual = by_size[by_size.len() * 2 / 3];
    let is_mostly =
        |has: fn(&Glyph) -> bool| glyphs.iter().filter(|it| has(it)).count() * 2 > glyphs.len();
    let stands_apart = |count: usize| {
        glyphs.get(count).is_none_or(|next| next.left - glyphs[count - 1].right > SPACE * next.size)
    };
    let is_code = glyphs.iter().filter(|it| !it.face.is_mono).count() * 10 <= glyphs.len()
        && glyphs[0].face.is_mono;
    let (marker, count) = match number(glyphs) {
        _ if is_code => (None, 0),
        Some((number, count)) if stands_apart(count) => (Some(Marker::Number(number)), count),
        _ if is_bullet(&glyphs[0])
            && (stands_apart(1) || ["•", "‣"].contains(&&*glyphs[0].text)) =>
        {
            (Some(Marker::Bullet), 1)
        }
        _ => (None, 0),
    };
    let words = &glyphs[count..];
    let pitch = is_code.then(|| (usual.right - usual.left).max(0.3 * usual.size));
    let is_lost = |glyph: &&Glyph| {
        glyph.face.is_symbols && glyph.face.is_math || glyph.text.contains(is_unreadable)
    };
    let right = glyphs.iter().map(|glyph| glyph.right).fold(glyphs[0].left, f64::max);
    Line {
        runs: runs(words, usual, pitch),
        rect: Rect::new(
            glyphs[0].left,
            usual.baseline - 0.8 * usual.size,
            right,
            usual.baseline + 0.2 * usual.size,
        ),
        frame: Rect::default(),
        baseline: usual.baseline,
        size: usual.size,
        marker,
        indent: words.first().map_or(right, |first| first.left),
        pitch,
        is_formula: words.iter().filter(is_lost).count() * if marker.is_some() { 3 } else { 8 }
            > words.len()
            || marker.is_none() && !is_code && is_mostly(|it| it.face.is_math),
        is_light: is_mostly(|glyph| glyph.is_light),
        tag: words.first().and_then(|first| first.tag),
    }
}

fn runs(glyphs: &[Glyph], usual: &Glyph, pitch: Option<f64>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut end = glyphs.first().map_or(0.0, |first| first.left);
    for glyph in glyphs {
        let (gap, rise) = (glyph.left - end, (usual.baseline - glyph.baseline) / usual.size);
        let spaces = pitch.map_or(usize::from(gap > SPACE * glyph.size), |pitch| {
            (gap / pitch + 0.4).min(80.0) as usize
        });
        let is_small = glyph.size < 0.85 * usual.size;
        let style = Style {
            bold: glyph.face.is_bold,
            italic: glyph.face.is_italic,
            code: glyph.face.is_mono,
            raised: is_small && rise > 0.2,
            lowered: is_small && rise < -0.1,
            link: glyph.link.clone(),
            ..Style::default()
        };
        end = glyph.right.max(end);
        runs.last_mut().into_iter().for_each(|last| last.text.push_str(&" ".repeat(spaces)));
        let text = letters(glyph);
        match runs.last_mut().filter(|last| last.style == style) {
            Some(last) => last.text.push_str(&text),
            None => runs.push(Run { text, style }),
        }
    }
    runs.iter_mut().for_each(|run| run.text = with_accents(&run.text));
    runs
}

/// Ligatures and the letters of formulas become plain letters.
fn letters(glyph: &Glyph) -> String {
    let is_variant = |c: char| {
        ('\u{fb00}'..='\u{fb06}').contains(&c) || ('\u{1d400}'..='\u{1d7ff}').contains(&c)
    };
    match glyph.text.as_str() {
        text if text.contains(is_variant) => text.nfkc().collect(),
        "\u{f0e0}" | "\u{f0e8}" | "à" | "è" if glyph.face.is_symbols => "→".into(),
        text if text.contains(is_unreadable) || glyph.face.is_symbols => UNREADABLE.to_string(),
        text => text.to_owned(),
    }
}

/// TeX draws an accent, and then its letter under it.
fn with_accents(text: &str) -> String {
    const ACCENTS: [(char, char); 4] =
        [('´', '\u{301}'), ('¨', '\u{308}'), ('ˆ', '\u{302}'), ('ˇ', '\u{30c}')];
    let mut letters: Vec<char> = text.chars().collect();
    for index in 1..letters.len() {
        let accent = ACCENTS.iter().find(|(alone, _)| *alone == letters[index - 1]);
        if let Some((_, combining)) = accent.filter(|_| letters[index].is_alphabetic()) {
            (letters[index - 1], letters[index]) = (letters[index], *combining);
        }
    }
    letters.into_iter().nfc().collect()
}
