//! Finds the parts of typeset formulas that plain letters cannot say: fractions, roots, large
//! operators, matrices, powers of powers, and glyphs that have no letter. The rest stays text.

use std::ops::Range;

use super::glyphs::Glyph;
use super::page::{Mark, MarkKind, Rect, union};
use super::signs::Signs;

/// The share of its line's size below which a glyph is an index or a power.
const SCRIPT: f64 = 0.88;
/// In sizes of the text: a bracket that is taller holds more than one line.
const TALL: f64 = 1.7;
/// How many glyphs before and after a sign are looked at for the text that it stands in.
const CONTEXT: usize = 12;
/// How many formulas of a page are looked for a place.
const MAX_SEARCHES: usize = 300;

/// Puts one glyph in the place of each such part, and takes its rules out of `marks`.
pub(super) fn take(mut glyphs: Vec<Glyph>, marks: &mut Vec<Mark>, signs: &mut Signs) -> Vec<Glyph> {
    let mut is_drawn: Vec<_> = (0..glyphs.len()).map(|at| needs_drawing(&glyphs, at)).collect();
    for operator in (1..glyphs.len()).filter_map(|at| operator_with_limit(&glyphs, at)) {
        is_drawn[operator].fill(true);
    }
    marks.retain(|mark| !takes_rule(mark, &mut glyphs, &mut is_drawn));
    let (mut done, mut at) = (Vec::new(), 0);
    while at < glyphs.len() {
        if !is_drawn[at] || signs.are_too_many() {
            done.push(glyphs[at].clone());
            at += 1;
            continue;
        }
        let part = at..end_of_part(&glyphs, &is_drawn, at);
        let ink = union(glyphs[part.clone()].iter().map(|glyph| glyph.ink));
        let words = glyphs[part.clone()].iter().map(|glyph| glyph.text.as_str()).collect();
        done.push(signs.glyph(ink, words, &host(&glyphs, &is_drawn, part.clone(), ink)));
        at = part.end;
    }
    done
}

fn needs_drawing(glyphs: &[Glyph], at: usize) -> bool {
    let glyph = &glyphs[at];
    let starts_line = at == 0 || !glyphs[at - 1].is_followed_by(glyph, 1.6);
    let stands_apart = !glyphs.get(at + 1).is_some_and(|next| glyph.is_followed_by(next, 0.2));
    let is_bullet =
        starts_line && (stands_apart || glyph.face.is_symbols) && glyph.could_be_bullet();
    let is_loose_accent =
        glyph.text.starts_with(|c| matches!(c, '\u{300}'..='\u{36f}' | '\u{20d0}'..='\u{20ff}'));
    glyph.is_unreadable() && !is_bullet || is_loose_accent || has_script_of_script(glyphs, at)
}

/// Whether an index or a power starts here that has one of its own.
fn has_script_of_script(glyphs: &[Glyph], at: usize) -> bool {
    let (Some(base), first) = (at.checked_sub(1).map(|at| &glyphs[at]), &glyphs[at]) else {
        return false;
    };
    let is_script = |glyph: &Glyph| glyph.size < SCRIPT * base.size;
    let pairs = glyphs[at - 1..].windows(2).take(CONTEXT);
    let mut script = pairs.take_while(|it| is_script(&it[1]) && it[0].is_followed_by(&it[1], 0.3));
    script.any(|pair| pair[1].size < SCRIPT * first.size)
}

/// The glyphs of a word such as `min` or `lim` and of the limit under it, if one starts at `at`.
fn operator_with_limit(glyphs: &[Glyph], at: usize) -> Option<Range<usize>> {
    let last = &glyphs[at - 1];
    let is_limit = |glyph: &&Glyph| {
        glyph.size < SCRIPT * last.size
            && (0.4..1.3).contains(&((glyph.baseline - last.baseline) / last.size))
    };
    let limit = glyphs[at..].iter().take(3 * CONTEXT).take_while(is_limit).count();
    let after = glyphs.get(at + limit).filter(|_| limit > 0 && glyphs[at].left < last.left)?;
    let goes_on = (0.0..4.0).contains(&((after.left - last.right) / last.size))
        && (after.ink.y0..after.ink.y1).contains(&last.axis());
    let pairs = glyphs[..at].windows(2).rev().take(CONTEXT);
    let letters = pairs.take_while(|pair| pair[0].is_followed_by(&pair[1], 0.1)).count();
    goes_on.then_some(at - 1 - letters..at + limit)
}

/// Whether a mark is a fraction's bar, a root's, or a line through words. The glyphs that it
/// belongs to are marked.
fn takes_rule(mark: &Mark, glyphs: &mut [Glyph], is_drawn: &mut [bool]) -> bool {
    let (bar, height) = (mark.rect, mark.rect.center().y);
    if mark.kind != MarkKind::Box || bar.width() < 2.0 * bar.height() {
        return false;
    }
    // The glyphs along it whose baselines are so many sizes under it.
    let row = |drops: Range<f64>| {
        let is_in_row = |glyph: &Glyph| {
            drops.contains(&((glyph.baseline - height) / glyph.size))
                && bar.height() < 0.12 * glyph.size
        };
        let is_along = |at: &usize| (bar.x0..bar.x1).contains(&glyphs[*at].middle());
        (0..glyphs.len()).filter(|at| is_along(at) && is_in_row(&glyphs[*at])).collect::<Vec<_>>()
    };
    // With the indices and the signs in it, whose baselines may be anywhere.
    let with_scripts = |mut row: Vec<usize>| {
        while let Some(last) = row.last().map(|at| &glyphs[*at])
            && let Some(next) = glyphs.get(row[row.len() - 1] + 1)
            && (last.left..bar.x1).contains(&next.middle())
            && (next.ink.center().y < height) == (last.ink.center().y < height)
            && (next.baseline - last.baseline).abs() < last.size
        {
            row.push(row[row.len() - 1] + 1);
        }
        row
    };
    let (above, below) = (with_scripts(row(-1.0..-0.05)), with_scripts(row(0.42..1.3)));
    let through = row(0.15..0.42);
    let span = |row: &[usize]| union(row.iter().map(|at| glyphs[*at].ink));
    let size = [&above, &through, &below].into_iter().flatten().map(|at| glyphs[*at].size);
    let size = size.fold(0.0, f64::max);
    let fills = |row: &[usize]| !row.is_empty() && bar.width() - span(row).width() < 0.5 * size;
    let is_centred = |row: &[usize]| (span(row).center().x - bar.center().x).abs() < 0.2 * size;
    // The glyphs of a fraction are drawn one after the other, with none of the lines around it.
    let ends = above.first().zip(below.last());
    let is_fraction = ends.is_some_and(|(first, last)| {
        // Under underlined words, the next line goes on beyond the rule.
        let are_joined = |a: usize, b: usize| {
            glyphs.get(a).zip(glyphs.get(b)).is_some_and(|(a, b)| {
                (a.baseline - b.baseline).abs() < 0.02 * a.size && a.is_followed_by(b, 0.15)
            })
        };
        first < last
            && glyphs[*first].link.is_none()
            && !are_joined(*last, last + 1)
            && glyphs[*first..=*last].iter().all(|it| it.ink.x1 < bar.x1 + 0.3 * size)
    }) && is_centred(&above)
        && is_centred(&below)
        && (fills(&above) || fills(&below));
    let root = below.first().and_then(|first| first.checked_sub(1)).filter(|at| {
        let sign = &glyphs[*at];
        (sign.text == "√" || is_drawn[*at]) && (sign.right - bar.x0).abs() < 0.2 * size
    });
    let is_overline = above.is_empty()
        && fills(&below)
        && below.iter().all(|at| glyphs[*at].face.is_math || glyphs[*at].face.is_italic);
    let first = match (root, ends) {
        (_, Some((first, _))) if is_fraction => *first,
        (Some(root), _) => root,
        _ if is_overline => below[0],
        _ if fills(&through) => {
            through.into_iter().for_each(|at| glyphs[at].is_struck = true);
            return true;
        }
        _ => return false,
    };
    is_drawn[first..=below[below.len() - 1]].fill(true);
    glyphs[first].ink = glyphs[first].ink.union(bar);
    true
}

/// Where the part that starts at a glyph ends: after its indices, its limits, and all that its tall
/// brackets hold.
fn end_of_part(glyphs: &[Glyph], is_drawn: &[bool], start: usize) -> usize {
    let near = &glyphs[start.saturating_sub(1)..=start];
    let size = near.iter().map(|glyph| glyph.size).fold(0.0, f64::max);
    let (mut ink, mut end) = (glyphs[start].ink, start + 1);
    for (at, glyph) in glyphs.iter().enumerate().skip(end) {
        let touches = ink.inflate(0.35 * size, 0.3 * size).overlaps(glyph.ink)
            && glyph.left > ink.x0 - 2.0 * size;
        let is_within = (ink.x0..ink.x1).contains(&glyph.middle()) && ink.overlaps(glyph.ink);
        let is_held = ink.height() > TALL * size
            && (ink.y0..ink.y1).contains(&glyph.ink.center().y)
            && glyph.left > ink.x0;
        let is_off_axis = (glyph.axis() - ink.center().y).abs() > 0.3 * size;
        let is_script = glyph.size < SCRIPT * size;
        let belongs = at == end && (touches && (is_drawn[at] || is_script) || is_within);
        if belongs || is_held && (is_drawn[at] || is_off_axis) {
            ink = union(glyphs[end..=at].iter().map(|glyph| glyph.ink).chain([ink]));
            end = at + 1;
        } else if !is_held || glyph.left - glyphs[at - 1].right > 2.5 * size {
            break;
        }
    }
    end
}

/// A glyph of the line that a part stands in. If it stands alone, one that is centred on it.
fn host(glyphs: &[Glyph], is_drawn: &[bool], part: Range<usize>, ink: Rect) -> Glyph {
    let around = part.start.saturating_sub(CONTEXT)..glyphs.len().min(part.end + CONTEXT);
    let is_level = |at: &usize| {
        let glyph = &glyphs[*at];
        let reach = ink.inflate(8.0 * glyph.size, 0.2 * glyph.size);
        !is_drawn[*at] && !part.contains(at) && reach.contains((glyph.middle(), glyph.axis()))
    };
    let fit = |glyph: &Glyph| glyph.size - 0.1 * (glyph.axis() - ink.center().y).abs();
    let level = around.filter(is_level).map(|at| &glyphs[at]);
    level.max_by(|a, b| fit(a).total_cmp(&fit(b))).cloned().unwrap_or_else(|| {
        let first = &glyphs[part.start];
        Glyph { baseline: ink.center().y + 0.25 * first.size, ..first.clone() }
    })
}

/// Keynote draws a text with gaps for its formulas, and then the formulas.
pub(super) fn put_in_their_lines(glyphs: Vec<Glyph>) -> Vec<Glyph> {
    let (mut done, mut searches): (Vec<Glyph>, _) = (Vec::new(), 0..MAX_SEARCHES);
    let are_one = |a: &Glyph, b: &Glyph| a.is_followed_by(b, 0.45);
    for piece in glyphs.chunk_by(are_one) {
        let (first, last) = (&piece[0], &piece[piece.len() - 1]);
        let leads = |glyph: &Glyph| {
            (-0.2..1.2).contains(&((first.left - glyph.right) / glyph.size))
                && (first.baseline - glyph.baseline).abs() < 0.35 * glyph.size
        };
        let has_room = |at: &usize| {
            let is_in_the_way = |next: &Glyph| {
                done[*at].is_followed_by(next, f64::MAX) && next.middle() < last.right
            };
            leads(&done[*at]) && !done.get(at + 1).is_some_and(is_in_the_way)
        };
        let is_loose = first.face.is_math && last.face.is_math && searches.next().is_some();
        let before = is_loose.then(|| (0..done.len()).rfind(has_room)).flatten();
        let at = before.map_or(done.len(), |before| before + 1);
        done.splice(at..at, piece.iter().cloned());
    }
    done
}
