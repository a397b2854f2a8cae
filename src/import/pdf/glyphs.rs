//! The glyphs of a page, and how they become the letters that a reader sees.

use unicode_normalization::UnicodeNormalization;

use super::fonts::Face;
use super::page::Rect;

/// The text of a glyph for which the file names no letter, or the wrong one.
pub(super) const UNREADABLE: char = '\u{fffd}';
const BULLETS: &str = "•◦▪▫■□●○‣⁃▶►▸▷▹➢➤➔→✓✔❖◆♦◊❑❏»·∙⋆★∗§Ø–—-";
/// How many glyphs may be drawn between one and its shadow.
const TWIN_WITHIN: usize = 1000;
/// Each accent as TeX draws it, alone, and as it combines with a letter.
const ACCENTS: [(&str, char); 14] = [
    ("`", '\u{300}'),
    ("´", '\u{301}'),
    ("ˆ", '\u{302}'),
    ("˜", '\u{303}'),
    ("¯", '\u{304}'),
    ("ˉ", '\u{304}'),
    ("˘", '\u{306}'),
    ("˙", '\u{307}'),
    ("¨", '\u{308}'),
    ("˚", '\u{30a}'),
    ("˝", '\u{30b}'),
    ("ˇ", '\u{30c}'),
    ("¸", '\u{327}'),
    ("\u{338}", '\u{338}'),
];

#[derive(Clone)]
pub(super) struct Glyph {
    pub(super) text: String,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) baseline: f64,
    pub(super) size: f64,
    /// What it covers. Only that of a sign is measured, since letters keep to their line.
    pub(super) ink: Rect,
    pub(super) face: Face,
    pub(super) colour: [u8; 3],
    pub(super) is_light: bool,
    pub(super) is_struck: bool,
    /// The page draws a space after it, which may be narrower than any gap that tells of one.
    pub(super) has_space: bool,
    pub(super) tag: Option<i64>,
    /// How many the page drew before it.
    pub(super) order: usize,
    pub(super) link: Option<String>,
}

impl Glyph {
    pub(super) fn middle(&self) -> f64 {
        self.left.midpoint(self.right)
    }

    /// The height of a minus sign, on which a formula is centred.
    pub(super) fn axis(&self) -> f64 {
        self.baseline - 0.25 * self.size
    }

    pub(super) fn is_unreadable(&self) -> bool {
        self.text.contains(UNREADABLE)
    }

    pub(super) fn could_be_bullet(&self) -> bool {
        let is_large_operator = self.face.is_symbols && self.face.is_math;
        !is_large_operator
            && (self.is_unreadable() || self.text.chars().all(|c| BULLETS.contains(c)))
    }

    /// Whether `next` stands on its line, at most `widest_gap` sizes after it.
    pub(super) fn is_followed_by(&self, next: &Self, widest_gap: f64) -> bool {
        let size = self.size.max(next.size);
        let gap = (next.left - self.right) / size;
        // An index and a power stand one above the other.
        let are_stacked = (self.size - next.size).abs() < 0.1 * size
            && (-4.0..0.0).contains(&gap)
            && self.face.is_math | next.face.is_math;
        let rise = (next.baseline - self.baseline).abs() / size;
        rise < 0.6 && (-0.9..widest_gap).contains(&gap) || are_stacked && rise < 1.0
    }
}

/// What a glyph reads as, given the text that its font claims for it.
pub(super) fn letters(claimed: &str, face: Face) -> String {
    // Ligatures, and the bold, italic and Greek letters of formulas.
    let variants = ['\u{fb00}'..='\u{fb06}', '\u{1d400}'..='\u{1d49b}', '\u{1d5a0}'..='\u{1d7ff}'];
    let is_variant = |c: char| variants.iter().any(|range| range.contains(&c));
    let is_no_letter =
        |c: char| c.is_control() || matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
    let is_ornate = face.is_ornate && claimed.contains(|c: char| c.is_ascii_alphabetic());
    match claimed {
        // PowerPoint names each letter of a formula twice.
        _ if let [one, other] = claimed.chars().collect::<Vec<_>>()[..]
            && one == other
            && one >= '\u{1d400}' =>
        {
            letters(&one.to_string(), face)
        }
        _ if claimed.contains(is_variant) => claimed.nfkc().collect(),
        "\u{f0e0}" | "\u{f0e8}" | "à" | "è" if face.is_symbols => "→".into(),
        // macOS names every character that shares the glyph.
        "-\u{ad}\u{2010}" | "-\u{2010}" | "\u{ad}" => "-".into(),
        _ if claimed.trim().is_empty() => " ".into(),
        _ if claimed.contains(is_no_letter) || face.is_symbols || is_ornate => UNREADABLE.into(),
        _ => claimed.to_owned(),
    }
}

/// TeX's bitmap fonts name no letters, and have most of them at their places in ASCII.
pub(super) fn in_bitmap_font(code: u32) -> String {
    match code {
        16 => "“".into(),
        17 => "”".into(),
        21 => "–".into(),
        22 => "—".into(),
        27..=31 => ["ff", "fi", "fl", "ffi", "ffl"][code as usize - 27].into(),
        33..=126 => char::from(code as u8).into(),
        _ => UNREADABLE.into(),
    }
}

/// Each letter once, with its accents, and no spaces, since gaps say the same.
pub(super) fn tidied(mut glyphs: Vec<Glyph>) -> Vec<Glyph> {
    glyphs.retain(|glyph| {
        !glyph.text.trim_matches(|c: char| c.is_whitespace() || c == '\u{200b}').is_empty()
    });
    with_accents(without_twins(glyphs))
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

/// TeX draws an accent as a glyph of its own, before or after its letter.
fn with_accents(glyphs: Vec<Glyph>) -> Vec<Glyph> {
    let accented = |letter: &Glyph, accent: &Glyph| {
        let (_, combining) = ACCENTS.iter().find(|(alone, _)| *alone == accent.text)?;
        let is_over = (letter.left - 0.05 * letter.size..letter.right + 0.1 * letter.size)
            .contains(&accent.middle())
            && (letter.baseline - accent.baseline).abs() < 0.5 * letter.size;
        let text = letter.text.replace('ı', "i").chars().chain([*combining]).nfc().collect();
        is_over.then(|| Glyph { text, ink: letter.ink.union(accent.ink), ..letter.clone() })
    };
    let mut kept: Vec<Glyph> = Vec::new();
    for glyph in glyphs {
        let both = kept.last().and_then(|last| {
            // A stroke has no width, and so stands at the end of the letter before it too.
            let follows = || accented(last, &glyph).filter(|_| glyph.right > glyph.left);
            accented(&glyph, last).or_else(follows)
        });
        kept.pop_if(|_| both.is_some());
        kept.push(both.unwrap_or(glyph));
    }
    kept
}
