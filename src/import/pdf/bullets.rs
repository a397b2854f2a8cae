//! Finds the bullets and numbers that a line's own glyphs do not give away.

use super::lines::{Line, Marker};
use super::page::{Mark, MarkKind, Page, Rect, union};

/// As a share of the page's height: a few words in smaller type after a dot are a chart's key.
const KEY: f64 = 0.028;

/// Gives a line the bullet that was drawn before it, as a shape or as a line of its own.
pub(super) fn attach(page: &mut Page) {
    let leads = |bullet: Rect, line: &Line| {
        let gap = (line.rect.x0 - bullet.x1) / line.size;
        line.marker.is_none()
            && (0.0..2.5).contains(&gap)
            && (line.rect.y0..line.rect.y1).contains(&bullet.center().y)
    };
    let lone: Vec<_> = page.lines.extract_if(.., |line| line.runs.is_empty()).collect();
    for bullet in lone {
        if let Some(line) = page.lines.iter_mut().find(|line| leads(bullet.rect, line)) {
            line.lead_with(bullet.marker, bullet.rect);
        }
    }
    // What stands before a line or two in the largest type is a logo.
    let mut sizes: Vec<_> = page.lines.iter().map(|line| line.size).collect();
    sizes.sort_by(|a, b| b.total_cmp(a));
    let smaller = sizes.get(2).or(sizes.get(1)).copied().unwrap_or(0.0);
    let is_title = |line: &Line| line.size == sizes[0] && line.size > 1.3 * smaller;
    let is_key = |line: &Line| line.size < KEY * page.area.height() && line.words() < 4;
    for line in page
        .lines
        .iter_mut()
        .filter(|line| line.pitch.is_none() && !is_key(line) && !is_title(line))
    {
        let is_dot = |rect: Rect| {
            rect.size().max_side() < 1.25 * line.size
                && rect.size().min_side() > 0.5 * rect.size().max_side()
        };
        let is_own = |mark: &Mark| is_dot(mark.rect) && leads(mark.rect, line);
        let dots = union(page.marks.iter().filter(|mark| is_own(mark)).map(|mark| mark.rect));
        let is_on_drawing = |mark: &Mark| {
            !is_dot(mark.rect)
                && mark.rect.overlaps(dots)
                && !mark.rect.overlaps(line.rect)
                && mark.kind != MarkKind::Shade
        };
        if dots.area() > 0.0 && !page.marks.iter().any(is_on_drawing) {
            page.marks.retain(|mark| !is_own(mark));
            line.lead_with(Some(Marker::Bullet), dots);
        }
    }
    number_bullets(page);
    number_subitems(page);
}

/// Beamer writes an item's number on its bullet.
fn number_bullets(page: &mut Page) {
    for line in page.lines.iter_mut().filter(|line| line.marker.is_none()) {
        let Some(first) = line.runs.first_mut() else { continue };
        let Some((Ok(number), rest)) =
            first.text.split_once(' ').map(|(word, rest)| (word.parse(), rest.to_owned()))
        else {
            continue;
        };
        let digit = (line.rect.x0 + 0.1 * line.size, line.rect.center().y);
        let is_under = |mark: &mut Mark| {
            mark.rect.contains(digit) && mark.rect.size().max_side() < 1.5 * line.size
        };
        if page.marks.extract_if(.., is_under).count() > 0 {
            (first.text, first.style.raised, line.marker) =
                (rest, false, Some(Marker::Number(number)));
        }
    }
}

/// Under item 2, `2.1` and then `2.2` start items of their own.
fn number_subitems(page: &mut Page) {
    let mut next = None;
    for line in &mut page.lines {
        if let Some(Marker::Number(number)) = line.marker {
            next = Some((number, 1));
        } else if let Some(((above, own), first)) = next.zip(line.runs.first_mut())
            && let Some(rest) = first.text.strip_prefix(&format!("{above}.{own} "))
        {
            (first.text, line.marker) = (rest.to_owned(), Some(Marker::Number(own)));
            next = Some((above, own + 1));
        }
    }
}
