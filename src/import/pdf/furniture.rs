//! What a template puts on every page: running headers and footers, logos and ornament.

use std::collections::{HashMap, HashSet};

use super::lines::Line;
use super::page::{Mark, MarkKind, Page, Rect, holds, union};
use super::signs::is_sign;

/// In shares of a page's height: where headers end, where footers start, and their largest text.
const HEAD: f64 = 0.12;
const FOOT: f64 = 0.88;
const SMALL: f64 = 0.042;
/// Text this small that keeps to one height is a header, even if its words change.
const TINY: f64 = 0.027;
/// A line with so many words that changes from page to page names a source.
const SOURCE: usize = 6;
const EXAMPLES: usize = 3;

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Words(String, i64),
    Height(i64),
    Mark([i64; 4], Option<u128>),
}

fn line_keys(line: &Line, page: &Page) -> Vec<Key> {
    let (place, size) = (line.baseline / page.area.height(), line.size / page.area.height());
    let height = (place * 200.0).round() as i64;
    let words = line.text().replace(|c: char| c.is_ascii_digit() || c == ' ' || is_sign(c), "");
    let is_margin = !(HEAD..=FOOT).contains(&place);
    let is_edge = !(HEAD / 2.0..=(1.0 + FOOT) / 2.0).contains(&place);
    let keys = [
        (is_margin && size < SMALL, Key::Words(words, height)),
        (is_edge && size < TINY && line.words() < SOURCE, Key::Height(height)),
    ];
    keys.into_iter().filter(|(applies, _)| *applies).map(|(_, key)| key).collect()
}

fn mark_key(mark: &Mark) -> Key {
    let content = mark.picture().map(|(_, content)| content);
    Key::Mark(
        [mark.rect.x0, mark.rect.y0, mark.rect.x1, mark.rect.y1].map(|it| it.round() as i64),
        content,
    )
}

fn largest_words(page: &Page) -> Option<String> {
    page.lines.iter().rev().max_by(|a, b| a.size.total_cmp(&b.size)).map(Line::text)
}

/// Where a diagram is that comes back on many pages: two or more small shapes with labels.
fn labelled_shapes(page: &Page, repeats: impl Fn(&Mark) -> bool) -> Option<Rect> {
    let is_node = |mark: &&Mark| {
        mark.rect.width() < page.area.width() / 4.0
            && mark.rect.height() < page.area.height() / 4.0
            && repeats(mark)
            && page.lines.iter().any(|line| holds(mark.rect, line.rect))
    };
    let nodes: Vec<_> = page.marks.iter().filter(is_node).map(|mark| mark.rect).collect();
    let margin = 0.1 * page.area.height();
    let are_several = nodes.iter().any(|node| !node.overlaps(nodes[0]));
    are_several.then(|| union(nodes.into_iter()).inflate(margin, margin))
}

/// What was taken off the pages.
pub(super) struct Furniture {
    /// A few of its texts.
    pub(super) examples: Vec<String>,
    pub(super) has_pictures: bool,
}

pub(super) fn remove(pages: &mut [Page]) -> Furniture {
    // The overlays of one slide count once.
    let slides: Vec<_> = pages
        .chunk_by(|a, b| largest_words(a).is_some() && largest_words(a) == largest_words(b))
        .collect();
    let mut counts: HashMap<Key, usize> = HashMap::new();
    for page in slides.iter().filter_map(|overlays| overlays.last()) {
        let lines = page.lines.iter().flat_map(|line| line_keys(line, page));
        for key in lines.chain(page.marks.iter().map(mark_key)).collect::<HashSet<_>>() {
            *counts.entry(key).or_default() += 1;
        }
    }
    let total = slides.len();
    let least = (slides.len() * 3 / 10).max(3).min(slides.len().max(2));
    let repeats = |key: &Key| counts.get(key).is_some_and(|count| *count >= least);
    let (mut examples, mut has_pictures) = (Vec::new(), false);
    for (page, number) in pages.iter_mut().zip(1_usize..) {
        let middle = page.area.inflate(-0.12 * page.area.width(), -0.18 * page.area.height());
        let is_number =
            |line: &Line| line.text().parse() == Ok(number) && !holds(middle, line.rect);
        let (running, own): (Vec<_>, _) = std::mem::take(&mut page.lines)
            .into_iter()
            .partition(|line| is_number(line) || line_keys(line, page).iter().any(repeats));
        for text in running.iter().map(|line| page.signs.spelled(&line.text())) {
            if examples.len() < EXAMPLES
                && text.contains(char::is_alphabetic)
                && !examples.contains(&text)
            {
                examples.push(text);
            }
        }
        page.lines = own;
        let height = page.area.height();
        let is_in_margin = |mark: &Mark| {
            mark.rect.y1 < height * HEAD * 0.7 || mark.rect.y0 > height * (1.0 + FOOT) / 2.0
        };
        // A layout that few slides use has its artwork at the page's edges, and in no tag.
        let is_tagged = page.lines.iter().any(|line| line.tag.is_some());
        let inner = page.area.inflate(-1.0, -1.0);
        let is_artwork = |mark: &Mark| {
            let is_shared = counts.get(&mark_key(mark)).is_some_and(|count| *count > 1);
            let is_plain = mark.kind == MarkKind::Box && mark.rect.size().min_side() > 3.0;
            let is_photo = mark.picture().is_some() && mark.rect.area() > 0.8 * inner.area();
            let is_untagged = is_tagged && mark.tag.is_none();
            let bleeds = !inner.contains_rect(mark.rect);
            !is_photo
                && (bleeds && (is_shared || is_plain || is_untagged) || is_shared && is_untagged)
        };
        let diagram = labelled_shapes(page, |mark| repeats(&mark_key(mark)));
        // A figure that some slides go on about is in the middle of the page.
        let body = page.area.inset((
            -0.03 * page.area.width(),
            -0.18 * height,
            -0.03 * page.area.width(),
            -0.06 * height,
        ));
        let is_content = |mark: &Mark| {
            let count = counts.get(&mark_key(mark)).copied().unwrap_or(0);
            body.contains_rect(mark.rect) && count * 10 < total * 7
        };
        let is_template = |mark: &Mark| {
            repeats(&mark_key(mark))
                && !is_content(mark)
                && !diagram.is_some_and(|it| it.contains_rect(mark.rect))
        };
        // A master is drawn first, so what comes before the last of its marks is artwork too.
        let first_words = page.lines.iter().map(|line| line.order).min().unwrap_or(0);
        let master = page.marks.iter().rposition(|it| it.order <= first_words && is_template(it));
        let master = &page.marks[..master.unwrap_or(0)];
        let is_ornament =
            |mark: &&Mark| mark.kind == MarkKind::Other && !inner.contains_rect(mark.rect);
        let ornament = union(master.iter().filter(is_ornament).map(|mark| mark.rect));
        let count = master.len();
        page.marks.extract_if(..count, |mark| ornament.contains_rect(mark.rect)).for_each(drop);
        let is_dropped =
            |mark: &mut Mark| is_template(mark) || is_in_margin(mark) || is_artwork(mark);
        let pictures = page.marks.extract_if(.., is_dropped).filter(|it| it.picture().is_some());
        has_pictures |= pictures.count() > 0;
    }
    Furniture { examples, has_pictures }
}
