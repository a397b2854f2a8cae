//! Tells a page's title, its fine print and its ground from its body.

use super::lines::{Line, Marker};
use super::page::{Mark, MarkKind, Page, Rect, holds, union};
use super::panels;
use super::tags::Tags;

/// In shares of the page's height: how far down a title may start.
const TITLE_ZONE: f64 = 0.25;
/// The least size of a title that stands further down.
const LARGE: f64 = 0.05;
/// The same for one at the very top.
const BAR_TITLE: f64 = 0.038;
/// Where fine print starts at the earliest, and its largest size.
const FOOT: f64 = 0.88;
const FINE_PRINT: f64 = 0.03;
const MAX_TITLE_LINES: usize = 5;
/// The share of the page from which a mark is its background, and from which artwork behind its
/// title is.
const WHOLE: f64 = 0.85;
const GROUND: f64 = 0.35;

/// Takes the picture that fills the page, if any, and drops any other background.
pub(super) fn take_background(page: &mut Page) -> Option<Mark> {
    let area = page.area.area();
    let backgrounds = page
        .marks
        .extract_if(.., |mark| mark.rect.area() > WHOLE * area && mark.kind != MarkKind::Other);
    backgrounds.filter(|mark| mark.picture().is_some()).last()
}

/// Drops the artwork that the title and more are written on, and tells whether there was any.
pub(super) fn drop_ground(page: &mut Page, title: &[Line]) -> bool {
    let Some(first) = title.first() else { return false };
    let inner = page.area.inflate(-0.01 * page.area.width(), -0.01 * page.area.height());
    let is_early = |mark: &Mark| mark.order <= first.order;
    let is_ground = |mark: &Mark| {
        let is_under_words = page.lines.iter().chain(title).any(|it| holds(mark.rect, it.rect));
        is_early(mark) && is_under_words && !inner.contains_rect(mark.rect)
    };
    let ground = union(page.marks.iter().filter(|mark| is_ground(mark)).map(|mark| mark.rect));
    let Some(last) = page.marks.iter().rposition(is_ground) else { return false };
    let pictures = page.marks[last + 1..].iter().filter(|mark| mark.picture().is_some());
    let mut content = page.lines.iter().map(|it| it.rect).chain(pictures.map(|it| it.rect));
    let is_dropped = ground.area() > GROUND * page.area.area()
        && holds(ground, first.rect)
        && content.any(|rect| holds(ground, rect));
    // Its shapes may go on after the last one that has words on it.
    let is_part = |index: usize, mark: &Mark| {
        ground.overlaps(mark.rect)
            && (index <= last
                || is_early(mark) && !inner.contains_rect(mark.rect) && mark.picture().is_none())
    };
    if is_dropped {
        let marks = std::mem::take(&mut page.marks).into_iter().enumerate();
        page.marks = marks.filter(|(index, mark)| !is_part(*index, mark)).map(|it| it.1).collect();
    }
    is_dropped
}

pub(super) fn is_in_title_zone(line: &Line, page: Rect) -> bool {
    line.rect.y0 < TITLE_ZONE * page.height() && line.size > FINE_PRINT * page.height()
}

/// Takes the title's lines out of the page.
pub(super) fn take_title(page: &mut Page, tags: &Tags) -> Vec<Line> {
    page.lines.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    let is_tagged =
        |line: &Line| line.tag.and_then(|id| tags.get(&id)).is_some_and(|it| it.is_title);
    // People copy the title's box to write elsewhere, and Keynote calls most text a heading.
    let is_heading = |line: &Line| is_tagged(line) && line.marker != Some(Marker::Bullet);
    let tagged = largest(page, is_heading).and_then(|any| {
        let is_rival = |line: &Line| {
            is_in_title_zone(line, page.area) && line.size > 0.7 * page.lines[any].size
        };
        largest(page, |line| is_heading(line) && is_rival(line)).or(Some(any))
    });
    // The title's box may hold a sentence, under a title in a box of its own.
    let by_size = first_by_size(page);
    let tagged = tagged.filter(|tagged| {
        let outdoes = |line: &Line| {
            let tagged = &page.lines[*tagged];
            line.size > 1.4 * tagged.size && line.rect.y1 < tagged.rect.y0 && tagged.words() >= 6
        };
        !by_size.is_some_and(|index| outdoes(&page.lines[index]))
    });
    let starts_list = |index: &usize| {
        let Some(Marker::Number(number)) = page.lines[*index].marker else { return false };
        let is_next = |it: &Line| {
            it.marker == Some(Marker::Number(number + 1)) && it.size == page.lines[*index].size
        };
        page.lines.iter().any(is_next)
    };
    let first = tagged.or(by_size).filter(|index| !starts_list(index));
    let Some(first) = first else { return Vec::new() };
    let mut title = vec![first];
    for (index, line) in page.lines.iter().enumerate().skip(first + 1) {
        let above = &page.lines[title[title.len() - 1]];
        let is_same_box = tagged.is_some() && is_tagged(line);
        let drop = (line.baseline - above.baseline) / above.size;
        let is_under = line.rect.x0 < above.rect.x1 && above.rect.x0 < line.rect.x1;
        let is_beside =
            drop < 0.2 && (0.0..4.0).contains(&((line.rect.x0 - above.rect.x1) / line.size));
        if (line.size - above.size).abs() < 0.03 * above.size
            && drop < if is_same_box { 2.0 } else { 1.5 }
            && (is_under || is_beside)
            && line.marker.is_none()
        {
            title.push(index);
        }
    }
    if title.len() > MAX_TITLE_LINES {
        return Vec::new();
    }
    let mut lines: Vec<_> = title.into_iter().rev().map(|index| page.lines.remove(index)).collect();
    lines.reverse();
    // A title's number starts no list.
    if let Some(Marker::Number(number)) = lines[0].marker.take()
        && let Some(run) = lines[0].runs.first_mut()
    {
        run.text.insert_str(0, &format!("{number}. "));
    }
    lines
}

/// The index of the topmost of the largest lines that are wanted.
fn largest(page: &Page, is_wanted: impl Fn(&Line) -> bool) -> Option<usize> {
    let size = |index: &usize| page.lines[*index].size.round();
    let wanted = (0..page.lines.len()).filter(|index| is_wanted(&page.lines[*index]));
    wanted.rev().max_by(|a, b| size(a).total_cmp(&size(b)))
}

/// The largest line near the top, or else one that is much larger than all else.
fn first_by_size(page: &Page) -> Option<usize> {
    let (height, lines) = (page.area.height(), &page.lines);
    let is_label = |line: &Line| {
        let is_shape =
            |mark: &&Mark| mark.picture().is_none() && mark.rect.width() < 0.4 * page.area.width();
        let mut shapes = page.marks.iter().filter(is_shape);
        shapes.any(|mark| holds(mark.rect, line.rect) && mark.rect.height() < 0.8 * height)
    };
    let is_words = |line: &Line| {
        (!is_label(line) || line.size > LARGE * height && line.rect.y0 < TITLE_ZONE / 2.0 * height)
            && line.marker != Some(Marker::Bullet)
            && !line.is_formula
            && line.text().contains(char::is_alphabetic)
            && (line.pitch.is_none() || line.frame.height() < 3.0 * line.size)
    };
    let within = |zone: f64| largest(page, |line| is_words(line) && line.rect.y0 < zone * height);
    let is_large = |index: &usize| lines[*index].size > LARGE * height;
    // The body may have larger words than the bar at the top of the page.
    let in_bar = within(TITLE_ZONE / 4.0).filter(|index| lines[*index].size > BAR_TITLE * height);
    let high =
        in_bar.or_else(|| within(TITLE_ZONE / 2.0).filter(is_large)).or_else(|| within(TITLE_ZONE));
    let mut sizes: Vec<_> = lines.iter().map(|line| line.size).collect();
    sizes.sort_by(f64::total_cmp);
    let (usual, is_sparse) = (*sizes.get(sizes.len() / 2)?, lines.len() <= 8);
    let anywhere = within(1.0).filter(|index| {
        let rect = lines[*index].rect;
        let is_above = |line: &&Line| {
            line.rect.y1 < rect.y0 && line.rect.x0 < rect.x1 && rect.x0 < line.rect.x1
        };
        let stands_out = (is_sparse || lines[*index].size > 1.3 * usual)
            && lines.iter().filter(is_above).count() <= 2;
        is_large(index) && stands_out || lines.len() == 1 && lines[0].words() < 8
    });
    let Some(high) = high else { return anywhere };
    let line = &lines[high];
    let is_body = line.rect.y0 > TITLE_ZONE / 2.0 * height || line.size < 1.05 * usual;
    let is_outdone = |index: &usize| {
        is_body && line.rect.y0 > 0.08 * height && lines[*index].size > 1.25 * line.size
    };
    let stands_out = in_bar.is_some() && line.size >= usual
        || line.size > 1.05 * usual
        || line.pitch.is_none() && (high == 0 || is_sparse);
    let is_sentence = line.size < 0.045 * height
        && (line.words() >= 8 || line.text().ends_with('.'))
        && (line.rect.y0 > TITLE_ZONE / 2.0 * height || line.text().ends_with('.'));
    // In the type of the body, a line is no title if it is within a text, or runs on into one.
    let is_alike = |other: &Line| other.frame == line.frame && other.size == line.size;
    let runs_on = |next: &Line| next.starts_small() && line.words() >= 6;
    let is_in_text = lines[..high].iter().any(is_alike)
        || line.size < 1.05 * usual && lines.get(high + 1).is_some_and(runs_on) && !is_sparse;
    anywhere.filter(is_outdone).or((stands_out && !is_sentence && !is_in_text).then_some(high))
}

/// Takes the small lines at the foot of the page, such as sources, from under larger ones.
pub(super) fn take_fine_print(page: &mut Page) -> Vec<Line> {
    let height = page.area.height();
    let is_fine = |line: &Line| {
        line.rect.y0 > FOOT * height
            && line.frame.y0 > (FOOT - 0.05) * height
            && line.size < FINE_PRINT * height
            && line.text().contains([' ', '/'])
            && !line.is_formula
            && line.pitch.is_none()
            && !line.runs.iter().all(|run| run.style.code)
            && !page.marks.iter().any(|mark| mark.rect.overlaps(line.rect))
    };
    page.lines.extract_if(.., |line| is_fine(line)).collect()
}

/// A bar behind the title is no drawing, and nor is its shadow.
pub(super) fn drop_title_bar(page: &mut Page, title: &[Line]) {
    if title.is_empty() {
        return;
    }
    let (rect, area) = (union(title.iter().map(|line| line.rect)), page.area);
    let is_bar = |mark: &Mark| {
        let is_piece =
            matches!(mark.kind, MarkKind::Box | MarkKind::Shade) && holds(rect, mark.rect);
        (holds(mark.rect, rect) || is_piece)
            && mark.rect.height() < rect.height() + 0.2 * area.height()
    };
    let bars: Vec<_> = page.marks.extract_if(.., |mark| is_bar(mark)).collect();
    page.marks.retain(|mark| {
        let is_thin = mark.rect.height() < 0.2 * area.height();
        !(is_thin && bars.iter().any(|bar| panels::is_trim(mark, bar.rect, area)))
    });
}
