//! Finds the bullets and numbers that a line's own glyphs do not give away.

use super::doubt;
use super::lines::{Line, Marker};
use super::page::{Mark, Page, Rect, union};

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
            (line.marker, line.rect.x0) = (bullet.marker, bullet.rect.x0);
        }
    }
    // A sign in the middle of a sentence leads no item.
    let is_in_sentence = |mark: &Mark| page.lines.iter().any(|it| doubt::follows_words(it, mark));
    let signs: Vec<_> = page.marks.extract_if(.., |mark| is_in_sentence(mark)).collect();
    for line in page.lines.iter_mut().filter(|line| line.pitch.is_none()) {
        let is_dot = |rect: Rect| {
            rect.size().max_side() < 1.25 * line.size
                && rect.size().min_side() > 0.5 * rect.size().max_side()
        };
        let dots: Vec<_> =
            page.marks.extract_if(.., |mark| is_dot(mark.rect) && leads(mark.rect, line)).collect();
        if !dots.is_empty() {
            (line.marker, line.rect.x0) =
                (Some(Marker::Bullet), union(dots.iter().map(|it| it.rect)).x0);
        }
    }
    page.marks.extend(signs);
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
