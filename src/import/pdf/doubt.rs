//! Tells a page whose words and pictures would mislead if they flowed as ours do. It is then kept
//! as a picture.

use super::figures::Figure;
use super::layout::{Band, Item};
use super::lines::{Line, UNREADABLE};
use super::page::{Mark, MarkKind, holds};

/// More than so many are the parts of one diagram.
const MAX_FIGURES: usize = 4;
const MAX_DRAWINGS: usize = 2;
/// In letters: the longest line that is taken for a label.
const LABEL: usize = 30;
/// So many lone letters in a row are a word.
const SPACED_LETTERS: usize = 5;

/// Whether a shape or a picture stands among a line's words, as a formula from an add-in does.
pub(super) fn has_drawn_words(line: &Line, marks: &[Mark]) -> bool {
    marks.iter().any(|mark| follows_words(line, mark))
}

pub(super) fn follows_words(line: &Line, mark: &Mark) -> bool {
    matches!(mark.kind, MarkKind::Other | MarkKind::Picture(..))
        && (0.3..2.2).contains(&(mark.rect.height() / line.size))
        && (line.rect.y0..line.rect.y1).contains(&mark.rect.center().y)
        && (line.rect.x0..line.rect.x1 + 0.8 * line.size).contains(&mark.rect.x0)
}

/// `lines` are those that no figure has taken, and `marks` are all that the page had.
pub(super) fn misreads(lines: &[Line], figures: &[Figure], marks: &[Mark]) -> bool {
    figures.len() > MAX_FIGURES
        || figures.iter().filter(|it| it.picture().is_none()).count() > MAX_DRAWINGS
        || covers_a_listing(lines, figures)
        || lines.iter().any(|line| {
            line.text().contains(UNREADABLE)
                || is_spaced_out(line)
                || has_drawn_words(line, marks)
                || lines.iter().any(|other| is_written_over(line, other))
                || figures.iter().flat_map(|it| &it.lines).any(|label| runs_on(label, line))
        })
}

fn covers_a_listing(lines: &[Line], figures: &[Figure]) -> bool {
    let listings =
        lines.iter().filter(|line| line.pitch.is_some() && line.frame.height() > 4.0 * line.size);
    let others = || lines.iter().map(|line| line.frame).chain(figures.iter().map(|it| it.rect));
    listings
        .map(|line| line.frame)
        .any(|listing| others().any(|other| other != listing && holds(listing, other)))
}

/// LaTeX's listings set the letters of any font in columns, so no gap tells where a word ends.
fn is_spaced_out(line: &Line) -> bool {
    let text = line.text();
    let is_letter = |word: &str| word.len() == 1 && word.starts_with(char::is_lowercase);
    let words: Vec<_> = text.split(' ').map(is_letter).collect();
    words.windows(SPACED_LETTERS).any(|run| !run.contains(&false))
}

fn is_written_over(line: &Line, other: &Line) -> bool {
    !std::ptr::eq(line, other) && line.text().len() > 3 && holds(other.rect, line.rect)
}

/// Whether a line is the rest of a sentence that a drawing has taken the start of.
fn runs_on(label: &Line, line: &Line) -> bool {
    !label.is_formula
        && label.frame == line.frame
        && line.marker.is_none()
        && (0.5..1.5).contains(&((line.baseline - label.baseline) / line.size))
        && line.text().starts_with(char::is_lowercase)
}

/// Whether labels stand apart in a column of their own, each beside the thing that it names. In a
/// grid they would close up.
pub(super) fn has_row_labels(bands: &[Band]) -> bool {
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
    bands.iter().any(|band| matches!(band, Band::Columns(all) if all.iter().any(is_labels)))
}
