//! Tells the pages whose reading is a guess. A title over a list and a picture can be read in one
//! way only. Of anything more, the page's own picture is kept beside the text.

use super::fullness;
use super::layout::{Band, Item, items};
use super::lines::Line;
use super::page::Rect;
use super::tags::Tags;

/// Texts, figures and tables.
const MOST_PARTS: usize = 2;
/// Lines that start a paragraph by no sign but their place.
const MOST_LOOSE_LINES: usize = 3;
/// The estimate is rough, so a slide that is fuller may overflow.
const NEARLY_FULL: f64 = 0.8;

pub(super) fn is_due(title: &[Line], bands: &[Band], area: Rect, tags: &Tags) -> bool {
    let lines: Vec<_> = items(bands).filter_map(Item::line).collect();
    let has_formulas = lines.iter().any(|line| line.is_formula || line.has_signs());
    is_title_a_guess(title, bands)
        || has_formulas
        || has_strays(&lines)
        || fullness::share(bands, area) > NEARLY_FULL
        || parts(bands) > MOST_PARTS
        || lines.iter().filter(|line| is_loose(line, tags)).count() > MOST_LOOSE_LINES
}

/// Whether there are words and no title, or something is above the title or in larger type.
fn is_title_a_guess(title: &[Line], bands: &[Band]) -> bool {
    let Some(first) = title.first() else { return items(bands).any(|item| !item.is_figure()) };
    items(bands).any(|item| {
        let lines = if let Item::Figure(figure) = item { &figure.lines[..] } else { &[] };
        let mut lines = lines.iter().chain(item.line());
        item.rect().y1 < first.rect.y0 || lines.any(|line| line.size > 1.1 * first.size)
    })
}

/// Such as the letter that an icon's font claims, or a line that was not taken for code in a listing.
fn has_strays(lines: &[&Line]) -> bool {
    let is_crumb = |line: &&Line| !line.is_code() && !line.text().contains(char::is_alphanumeric);
    lines.iter().any(is_crumb)
        || lines.array_windows().any(|[above, line, below]| {
            above.is_code() && below.is_code() && !line.is_code() && line.marker.is_none()
        })
}

fn parts(bands: &[Band]) -> usize {
    let in_column = |column: &Vec<Item>| {
        // The items of a list may stand so far apart that each has its own frame.
        let is_same = |a: &Item, b: &Item| {
            let is_item = b.line().is_some_and(|line| line.marker.is_some());
            a.line().is_some() && is_item || a.rect() == b.rect()
        };
        column.chunk_by(is_same).count()
    };
    bands.iter().flat_map(Band::columns).map(in_column).sum()
}

fn is_loose(line: &Line, tags: &Tags) -> bool {
    let is_set_in = line.rect.x0 > line.frame.x0 + 0.5 * line.size;
    let goes_on = is_set_in && line.starts_small();
    line.marker.is_none() && !line.is_code() && line.paragraph(tags).is_none() && !goes_on
}
