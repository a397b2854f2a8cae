//! PowerPoint draws text that has an outline or a shadow as shapes, and leaves its words in the
//! tags. This makes lines of them again.

use std::collections::{BTreeMap, HashSet};

use super::lines::Line;
use super::page::{Mark, Page, Rect, holds, union};
use super::signs::is_sign;
use super::tags::Tags;
use crate::import::words::{Run, Style};
use crate::strings::single_spaced;

/// In sizes of the text: the width of an average letter, and the height of a capital.
const LETTER: f64 = 0.5;
const CAPITAL: f64 = 0.75;
/// As a share of the height of a word: a gap between two of its pieces that is a space.
const SPACE: f64 = 0.22;

pub(super) fn read(page: &mut Page, tags: &Tags) {
    let block = |id: Option<i64>| tags.get(&id?)?.block;
    let written: HashSet<_> = page.lines.iter().filter_map(|line| block(line.tag)).collect();
    let has_words = |mark: &Mark| {
        mark.tag.and_then(|id| tags.get(&id)).is_some_and(|tag| !tag.words.trim().is_empty())
    };
    let mut drawn: BTreeMap<usize, Vec<Mark>> = BTreeMap::new();
    for mark in page.marks.iter().filter(|mark| has_words(mark)) {
        if let Some(block) = block(mark.tag).filter(|block| !written.contains(block)) {
            drawn.entry(block).or_default().push(*mark);
        }
    }
    for (own, marks) in drawn {
        let Some(line) = line(&marks, tags) else { continue };
        let is_shadow = |mark: &Mark| {
            holds(mark.rect, line.ink) && mark.rect.height() < line.ink.height() + 1.5 * line.size
        };
        page.marks.retain(|mark| block(mark.tag) != Some(own) && !is_shadow(mark));
        page.lines.push(line);
    }
}

/// One line for all the shapes of a paragraph, even if they stand in several rows.
fn line(marks: &[Mark], tags: &Tags) -> Option<Line> {
    let (mut text, mut last) = (String::new(), None::<Rect>);
    for piece in marks.chunk_by(|a, b| a.tag == b.tag) {
        let rect = union(piece.iter().map(|mark| mark.rect));
        let is_apart =
            |last: Rect| (rect.x0 - last.x1).abs() > SPACE * last.height().max(rect.height());
        let words = &tags.get(&piece[0].tag?)?.words;
        text.extend([if last.is_some_and(is_apart) { " " } else { "" }, words]);
        last = Some(rect);
    }
    let text = text.replace(|letter: char| letter.is_control() || is_sign(letter), " ");
    let text = single_spaced(&text);
    let (ink, first) = (union(marks.iter().map(|mark| mark.rect)), marks.first()?);
    let size_by_area = (ink.area() / (LETTER * text.chars().count() as f64)).sqrt();
    let size = size_by_area.min(ink.height() / CAPITAL);
    (size >= 1.0 && !text.is_empty()).then(|| Line {
        runs: vec![Run { text, style: Style::default() }],
        rect: ink,
        ink,
        frame: ink,
        baseline: ink.y0 + CAPITAL * size,
        size,
        indent: ink.x0,
        is_light: first.is_light,
        tag: first.tag,
        order: first.order,
        ..Line::default()
    })
}
