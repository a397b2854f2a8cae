//! Tells the lines of a listing from prose, and finds the width of its columns.

use super::glyphs::Glyph;
use super::lines::Line;

/// In sizes of the text: the width of a column in LaTeX's listings.
const COLUMN: f64 = 0.6;

/// For each line that is code, the width of its columns.
pub(super) fn pitches(lines: &[Vec<Glyph>], may_spread: bool) -> Vec<Option<f64>> {
    let mut spread: Vec<_> =
        lines.iter().map(|line| may_spread.then(|| is_spread(line))?).collect();
    // A line that is too short to tell is like its neighbour.
    let downwards = (1..lines.len()).map(|at| (at, at - 1));
    for (at, neighbour) in downwards.clone().chain(downwards.rev().map(|(a, b)| (b, a))) {
        let (own, other) = (&lines[at][0], &lines[neighbour][0]);
        let is_near = (own.baseline - other.baseline).abs() < 3.0 * own.size;
        if spread[at].is_none() && is_near && (own.size - other.size).abs() < 0.01 * own.size {
            spread[at] = spread[neighbour].filter(|is_spread| *is_spread);
        }
    }
    let pitch = |(line, is_spread): (&Vec<Glyph>, Option<bool>)| {
        let size = line[line.len() / 2].size;
        let is_mono = line[0].face.is_mono
            && line.iter().filter(|glyph| !glyph.face.is_mono).count() * 10 <= line.len();
        match line.iter().find(|glyph| glyph.face.is_mono).filter(|_| is_mono) {
            Some(glyph) => Some((glyph.right - glyph.left).max(0.3 * size)),
            None => (is_spread == Some(true)).then_some(COLUMN * size),
        }
    };
    lines.iter().zip(spread).map(pitch).collect()
}

/// LaTeX's listings spread the letters of any font over columns, so the gaps within a word differ
/// from one word to the next. None if the line has too few letters to tell.
fn is_spread(line: &[Glyph]) -> Option<bool> {
    let is_letter = |glyph: &Glyph| {
        glyph.text.starts_with(|c: char| c.is_ascii_alphabetic()) && !glyph.face.is_math
    };
    let pairs = line.windows(2).filter(|pair| pair.iter().all(is_letter));
    let gaps = pairs.map(|pair| (pair[1].left - pair[0].right) / pair[0].size);
    let gaps: Vec<_> = gaps.filter(|gap| *gap < 0.4).collect();
    let open = || gaps.iter().copied().filter(|gap| *gap > 0.03);
    let is_mostly_open = open().count() * 4 > gaps.len() * 3;
    let varies = open().fold(0.0, f64::max) - open().fold(1.0, f64::min) > 0.03;
    let is_lower_case = line.iter().any(|glyph| glyph.text.starts_with(char::is_lowercase));
    match (is_mostly_open && is_lower_case, gaps.len()) {
        (true, 6..) if varies => Some(true),
        (false, 3..) => Some(false),
        _ => None,
    }
}

/// Drops the numbers that the lines of a listing start with, and those of its empty lines.
pub(super) fn drop_line_numbers(lines: &mut Vec<Vec<Glyph>>) {
    let digits = |line: &[Glyph]| {
        line.iter()
            .take_while(|glyph| glyph.text.parse::<u8>().is_ok() && !glyph.face.is_mono)
            .count()
    };
    let mut margin = None;
    lines.retain_mut(|line| {
        let count = digits(line);
        let Some(last) = line[..count].last().filter(|_| count <= 3) else { return true };
        let Some(code) = line.get(count) else {
            return !margin.is_some_and(|margin: f64| (last.right - margin).abs() < 0.1);
        };
        let is_level = (last.baseline - code.baseline).abs() < 0.05 * code.size;
        if code.face.is_mono && is_level && code.left - last.right > 0.45 * code.size {
            margin = Some(last.right);
            line.drain(..count);
        }
        true
    });
}

/// People also set code in the font of their text.
pub(super) fn looks_like_code(lines: &[Line]) -> bool {
    let statements = lines.iter().filter(|line| line.text().ends_with(['{', '}', ';'])).count();
    let has_braces = lines.iter().any(|line| line.text().contains(['{', '}', '(']));
    has_braces
        && statements >= 2
        && statements * 3 >= lines.len()
        && lines
            .iter()
            .all(|line| line.marker.is_none() && line.pitch.is_none() && !line.has_signs())
}

/// Whether lines without bullets step in and out again, as those of pseudocode do.
pub(super) fn is_algorithm(lines: &[Line]) -> bool {
    let shifts = || lines.windows(2).map(|it| (it[1].rect.x0 - it[0].rect.x0) / it[0].size);
    let is_centred =
        |it: &[Line]| (it[0].rect.center().x - it[1].rect.center().x).abs() < 0.3 * it[0].size;
    lines.len() >= 4
        && lines.iter().all(|line| line.marker.is_none() && line.pitch.is_none())
        && lines.iter().any(|line| line.runs.first().is_some_and(|first| first.style.bold))
        && lines.windows(2).filter(|pair| is_centred(pair)).count() * 2 < lines.len()
        && shifts().any(|shift| shift > 0.8)
        && shifts().any(|shift| shift < -0.8)
}
