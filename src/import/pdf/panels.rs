//! The boxes, rules and highlights that only dress a page's text.

use super::lines::Line;
use super::page::{Mark, MarkKind, Page, Rect, holds, union};

/// As a share of the page's width: how wide the border or the shadow of a panel may be.
const EDGE: f64 = 0.04;
const MAX_RULES: usize = 100;

/// Drops underlines, highlights, rules across the page, and the boxes behind lists and paragraphs.
pub(super) fn drop_dressing(page: &mut Page) {
    page.marks.extend(ruled_table(page));
    let panels: Vec<_> =
        page.marks.iter().filter(|mark| is_behind_prose(mark, page)).map(|it| it.rect).collect();
    let marks = std::mem::take(&mut page.marks).into_iter();
    let is_dressing = |mark: &Mark| {
        dresses_line(mark, page) || panels.iter().any(|panel| is_trim(mark, *panel, page.area))
    };
    page.marks = marks.filter(|mark| !is_dressing(mark)).collect();
}

/// A mark that covers a table with three or more rules across it, so that it is drawn whole.
fn ruled_table(page: &Page) -> Option<Mark> {
    let is_rule = |mark: &&Mark| {
        mark.kind == MarkKind::Box
            && mark.rect.height() < 3.0
            && mark.rect.width() > 0.3 * page.area.width()
    };
    let rules: Vec<_> = page.marks.iter().filter(is_rule).take(MAX_RULES).collect();
    rules.iter().find_map(|first| {
        let is_alike =
            |it: &Rect| (it.x0 - first.rect.x0).abs().max((it.x1 - first.rect.x1).abs()) < 1.0;
        let alike = || rules.iter().map(|rule| rule.rect).filter(is_alike);
        let rect = union(alike());
        let inside: Vec<_> = page.lines.iter().filter(|line| holds(rect, line.rect)).collect();
        let is_cells = inside.iter().filter(|line| line.pitch.is_none()).count() >= 3
            && inside.iter().all(|line| line.marker.is_none() && line.words() < 10);
        (alike().count() >= 3 && is_cells).then_some(Mark {
            rect,
            kind: MarkKind::Other,
            ..**first
        })
    })
}

fn dresses_line(mark: &Mark, page: &Page) -> bool {
    let is_rule = mark.rect.height() < (0.008 * page.area.height()).max(3.0)
        && mark.rect.width() > 0.7 * page.area.width();
    let is_within = |line: &Line| {
        !line.is_formula
            && mark.rect.width() >= mark.rect.height()
            && line.rect.inflate(0.4 * line.size, 0.6 * line.size).contains_rect(mark.rect)
    };
    is_rule || mark.picture().is_none() && page.lines.iter().any(is_within)
}

/// Whether it is a box behind a list or a wide paragraph, and no cell or row of a table.
fn is_behind_prose(mark: &Mark, page: &Page) -> bool {
    let rect = mark.rect;
    if mark.picture().is_some() {
        return false;
    }
    let inside: Vec<_> = page.lines.iter().filter(|line| holds(rect, line.rect)).collect();
    let items = inside.iter().filter(|line| line.marker.is_some()).count();
    let is_wide = rect.width() > 0.4 * page.area.width();
    if mark.kind == MarkKind::Other {
        let sentences = inside.iter().filter(|line| line.words() >= 5).count();
        return is_wide && (items >= 2 || sentences >= 3 && sentences * 2 >= inside.len());
    }
    let has_sentence = inside.iter().any(|line| line.words() >= 4 || line.marker.is_some());
    let are_abreast = |a: &Line, b: &Line| {
        a.rect.x1 < b.rect.x0 && (a.baseline - b.baseline).abs() < 0.5 * a.size
    };
    let are_cells = |a: &Line, b: &Line| {
        let is_number = b.text().starts_with(|c: char| c.is_ascii_digit());
        a.words() > 0 && (b.words() > 0 || is_number)
    };
    let is_row =
        || inside.iter().any(|a| inside.iter().any(|b| are_abreast(a, b) && are_cells(a, b)));
    let is_neighbour = |other: &Mark| {
        let gap = (other.rect.x0 - rect.x1).abs().min((other.rect.x1 - rect.x0).abs());
        gap < 1.0 && (other.rect.y0 - rect.y0).abs() < 1.0 && other.rect.width() > 3.0
    };
    items >= 2 || is_wide && has_sentence && !is_row() && !page.marks.iter().any(is_neighbour)
}

/// Whether it is a panel itself, the bar for its heading, its border or its shadow.
pub(super) fn is_trim(mark: &Mark, panel: Rect, page: Rect) -> bool {
    let (rect, edge) = (mark.rect, EDGE * page.width());
    let is_as_wide = (rect.x0 - panel.x0).abs() < edge && (rect.x1 - panel.x1).abs() < edge;
    let is_at_edge = !panel.inflate(-edge, -edge).overlaps(rect) || mark.kind == MarkKind::Shade;
    let is_thin = rect.size().min_side() < edge;
    // A shadow may be a picture, and a border any shape.
    let is_twin = is_as_wide && (rect.y0 - panel.y0).abs().max((rect.y1 - panel.y1).abs()) < edge;
    let is_plain = mark.picture().is_none() && mark.kind != MarkKind::Other;
    let reach = panel.inflate(edge, 2.0 * edge);
    is_twin
        || is_plain && is_as_wide && panel.inflate(2.0, 2.0).overlaps(rect)
        || mark.kind == MarkKind::Shade && is_thin && is_at_edge && reach.contains_rect(rect)
}

/// Whether some marks are one box behind text, perhaps with a heading, a border or a shadow.
pub(super) fn is_panel(rect: Rect, marks: &[Mark], page: &Page) -> bool {
    let inside: Vec<_> =
        page.lines.iter().filter(|line| holds(rect.inflate(2.0, 2.0), line.rect)).collect();
    let edge = EDGE * page.area.width();
    let spans = |mark: &Mark| mark.rect.width() > 0.85 * rect.width();
    let is_part = |mark: &Mark| match mark.kind {
        MarkKind::Picture(..) => inside.len() > 2 && inside.iter().all(|line| line.pitch.is_some()),
        MarkKind::Other if spans(mark) && mark.rect.height() > edge => false,
        _ => {
            spans(mark)
                || mark.rect.x1 < rect.x0 + edge
                || mark.rect.x0 > rect.x1 - edge
                || mark.rect.y0 > rect.y1 - edge
        }
    };
    // An icon may be a colour that is seen through a mask.
    let is_shadow = !inside.is_empty() || rect.size().min_side() < edge;
    let is_bare =
        |mark: &Mark| mark.kind == MarkKind::Box || mark.kind == MarkKind::Shade && is_shadow;
    let is_plain = marks.len() <= 2 && marks.iter().all(is_bare);
    let has_words = inside.iter().any(|line| {
        line.rect.width() > 0.3 * rect.width() || line.pitch.is_some() || line.marker.is_some()
    });
    is_plain
        || marks.iter().all(is_part)
            && (has_words || !inside.is_empty() && rect.width() > 0.6 * page.area.width())
}
