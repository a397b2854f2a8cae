//! Tells the lines and the arrangements that would mislead if they flowed as our text does. They
//! are then kept in a picture.

use super::figures::Figure;
use super::glyphs::UNREADABLE;
use super::layout::{self, Band, Item, items};
use super::lines::Line;
use super::page::{Page, Rect, holds, union};
use super::signs::Sign;
use super::tags::Tags;

/// More than so many are the parts of one diagram.
const MAX_FIGURES: usize = 4;
const MAX_DRAWINGS: usize = 2;
/// In letters: the longest line that is taken for a label.
const LABEL: usize = 30;
/// So many lone letters in a row are a word.
const SPACED_LETTERS: usize = 5;
/// As a share of the page's height: type that nobody sets on a slide.
const TINY: f64 = 0.02;
/// Of the width of a page's lines.
const UNREAD_SHARE: f64 = 0.35;

pub(super) fn are_scattered(figures: &[Figure]) -> bool {
    figures.len() > MAX_FIGURES
        || figures.iter().filter(|it| it.picture().is_none()).count() > MAX_DRAWINGS
}

/// The part of the page that has crumbs of formulas, a table without rules or a pasted page of a
/// paper, if any. Their lines make sense only in their places.
pub(super) fn intricate_part(page: &Page) -> Option<Rect> {
    let text = || page.lines.iter().filter(|line| line.pitch.is_none());
    let is_crumb = |line: &&Line| {
        let text = line.text().replace(' ', "");
        let is_figure = text.contains(|letter: char| letter.is_ascii_digit());
        // A piece of a tall bracket passes for a bullet.
        let is_item = line.marker.is_some() && text.contains(char::is_alphabetic);
        text.chars().count() <= 2 && line.words() == 0 && !is_figure && !is_item
    };
    let is_row = |line: &&Line| line.marker.is_none() && line.wide_gaps >= 2;
    let is_tiny = |line: &&Line| line.marker.is_none() && line.size < TINY * page.area.height();
    let found = |lines: Vec<&Line>, least: usize| {
        (lines.len() >= least).then(|| union(lines.into_iter().map(|line| line.ink)))
    };
    let across = |rect: Rect| Rect { x0: page.area.x0, x1: page.area.x1, ..rect };
    let crumbs = found(text().filter(is_crumb).collect(), 3).map(across);
    let table = found(text().filter(is_row).collect(), 3).map(across);
    let paper = found(text().filter(is_tiny).collect(), 6);
    [crumbs, table, paper].into_iter().flatten().reduce(|all, part| all.union(part))
}

/// Whether one of the `lines` that no figure has taken would be garbled as text.
pub(super) fn is_garbled(line: &Line, lines: &[Line], figures: &[Figure]) -> bool {
    let is_over = |other: &Line| is_written_over(line, other) || is_written_over(other, line);
    line.text().contains(UNREADABLE)
        || is_spaced_out(line)
        || is_in_garbled_listing(line, lines, figures)
        || lines.iter().any(is_over)
        || figures.iter().flat_map(|it| &it.lines).any(|label| runs_on(label, line))
}

/// A fence can hold no picture, and nothing can lie on it.
fn is_in_garbled_listing(line: &Line, lines: &[Line], figures: &[Figure]) -> bool {
    let mut others = lines.iter().map(|it| it.frame).chain(figures.iter().map(|it| it.rect));
    let has_signs = |it: &Line| it.frame == line.frame && it.pitch.is_some() && it.has_signs();
    line.pitch.is_some()
        && (lines.iter().any(has_signs)
            || line.frame.height() > 4.0 * line.size
                && others.any(|other| other != line.frame && holds(line.frame, other)))
}

fn is_spaced_out(line: &Line) -> bool {
    let text = line.text();
    let is_letter = |word: &str| word.len() == 1 && word.starts_with(char::is_lowercase);
    let words: Vec<_> = text.split(' ').map(is_letter).collect();
    words.windows(SPACED_LETTERS).any(|run| !run.contains(&false))
}

fn is_written_over(line: &Line, other: &Line) -> bool {
    !std::ptr::eq(line, other) && line.text().len() > 3 && holds(other.rect, line.rect)
}

/// Whether a line is the rest of a sentence that a figure has taken a part of.
fn runs_on(label: &Line, line: &Line) -> bool {
    let drop = (line.baseline - label.baseline) / line.size;
    let is_under = !label.is_formula
        && label.frame == line.frame
        && line.marker.is_none()
        && (0.5..1.5).contains(&drop)
        && line.starts_small();
    let is_beside = drop.abs() < 0.3 && line.rect.inflate(line.size, 0.0).overlaps(label.rect);
    is_under || is_beside && (label.is_formula || label.words() == 0)
}

/// Where labels stand apart in a column of their own, each beside the thing that it names, if they
/// do anywhere. In a grid they would close up.
pub(super) fn labelled_rows(bands: &[Band]) -> Option<Rect> {
    let label = |item: &Item| match item {
        Item::Line(line) if line.marker.is_none() && line.pitch.is_none() => {
            (line.text().len() < LABEL).then_some((line.baseline, line.size))
        }
        _ => None,
    };
    let is_labels = |column: &Vec<Item>| {
        let labels: Option<Vec<_>> = column.iter().map(label).collect();
        let are_apart = |&[(above, size), (below, _)]: &[(f64, f64); 2]| below - above > 3.0 * size;
        labels.is_some_and(|all| all.array_windows().any(are_apart))
    };
    bands.iter().find_map(|band| match band {
        Band::Columns(all) if all.iter().any(is_labels) => {
            Some(union(all.iter().flatten().map(Item::rect)))
        }
        _ => None,
    })
}

/// Whether figures stand side by side that one column would stack.
pub(super) fn has_collage(bands: &[Band]) -> bool {
    bands.iter().flat_map(Band::columns).any(|column| {
        let figures: Vec<_> = column.iter().filter(|it| it.is_figure()).map(Item::rect).collect();
        let are_abreast = |a: &Rect, b: &Rect| {
            a.x1 <= b.x0 && a.y1.min(b.y1) - a.y0.max(b.y0) > 0.5 * a.height().min(b.height())
        };
        figures.iter().any(|a| figures.iter().any(|b| are_abreast(a, b)))
    })
}

/// Whether a column would join words that stand far apart in a row, and belong to different things.
pub(super) fn has_strangers_in_a_row(bands: &[Band], tags: &Tags) -> bool {
    let has_figures = items(bands).any(Item::is_figure);
    bands.iter().flat_map(Band::columns).any(|column| {
        let mut lines: Vec<_> = column.iter().filter_map(Item::line).cloned().collect();
        layout::sort_for_reading(&mut lines);
        lines.array_windows().any(|[left, right]| {
            let is_in_row = (right.baseline - left.baseline).abs() < 0.3 * left.size
                && right.rect.x0 - left.rect.x1 > 2.0 * left.size
                && !(left.is_code() && right.is_code() || right.is_equation_number());
            let is_drawn_next = left.order < right.order
                && !lines.iter().any(|it| left.order < it.order && it.order < right.order);
            let are_one = match left.paragraph(tags).zip(right.paragraph(tags)) {
                Some((own, other)) if own == other => true,
                _ => is_drawn_next && (left.marker.is_some() || !has_figures),
            };
            is_in_row && !are_one
        })
    })
}

/// Whether much of the text is in a font that names no letters.
pub(super) fn is_unreadable(page: &Page) -> bool {
    let text: String = page.lines.iter().map(Line::text).collect();
    let is_unread = |sign: &&Sign| sign.words.chars().all(|letter| letter == UNREADABLE);
    let signs = text.chars().filter_map(|letter| page.signs.get(letter));
    let unread = signs.filter(is_unread).filter(|sign| sign.words.chars().count() > 1);
    let width: f64 = page.lines.iter().map(|line| line.rect.width()).sum();
    unread.map(|sign| sign.ink.width()).sum::<f64>() > UNREAD_SHARE * width
}
