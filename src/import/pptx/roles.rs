//! Tells a slide's title, footers, fine print and scenery from its body.

use super::figures::share_within;
use super::items::{Item, Kind};
use super::look::is_opener;
use super::source::Source;
use crate::office::{Fill, Rect, Shape};

/// What covers this share of the slide is its background.
pub(super) const WHOLE: f64 = 0.9;
const TITLE_WORDS: usize = 20;
/// In pixels of our canvas: the largest type of a source or a footnote, and the smallest of a title
/// at the top of a slide, and in its middle.
const FINE_PRINT: f64 = 19.0;
const HIGH_TITLE: f64 = 24.0;
const LARGE_TITLE: f64 = 40.0;

pub(super) fn is_unseen(source: &Source, item: &Item) -> bool {
    let is_off = share_within(&item.frame, &source.bounds()) < 0.1
        && item.frame.area() < source.bounds().area();
    item.kind != Kind::Title && (item.shape().is_hidden() || is_off)
}

/// A footer's placeholder, or a text box that holds only the slide's number.
pub(super) fn is_footer(item: &Item) -> bool {
    let is_number = || {
        item.shape().element.find("a:fld").is_some_and(|it| it.value("type") == Some("slidenum"))
    };
    item.kind == Kind::Footer || (item.kind == Kind::Text && item.words <= 1 && is_number())
}

/// It fills the slide, and is not what a click brings.
pub(super) fn is_backdrop(source: &Source, item: &Item) -> bool {
    matches!(item.kind, Kind::Picture | Kind::Mark)
        && item.click == 0
        && share_within(&source.bounds(), &item.frame) > WHOLE
}

pub(super) fn is_fine_print(source: &Source, item: &Item) -> bool {
    let is_low = item.ink.y > source.bounds().height * 0.84;
    item.kind == Kind::Text
        && is_low
        && item.type_size() * source.scale() <= FINE_PRINT
        && item.words > 1
}

/// The title's placeholder, or else a short text at the top in the slide's largest type.
pub(super) fn take_title<'a>(source: &Source, items: &mut Vec<Item<'a>>) -> Option<Item<'a>> {
    let largest = items.iter().map(Item::type_size).fold(0.0, f64::max);
    let is_sparse = items.iter().filter(|it| it.words > 0).count() <= 3;
    let is_title = |it: &Item| {
        let is_short = (1..=TITLE_WORDS).contains(&it.words) && it.worded().count() <= 2;
        let is_plain = it.worded().all(|line| line.marker.is_none()) && !it.is_code();
        let is_high = it.ink.centre().1 < source.bounds().height / 5.0;
        let least = if is_high {
            HIGH_TITLE
        } else if is_sparse {
            LARGE_TITLE
        } else {
            f64::INFINITY
        };
        matches!(it.kind, Kind::Text | Kind::Box)
            && is_short
            && is_plain
            && it.type_size() >= largest.max(least / source.scale())
    };
    let guessed = || {
        (0..items.len())
            .filter(|at| is_title(&items[*at]))
            .min_by(|a, b| items[*a].ink.y.total_cmp(&items[*b].ink.y))
    };
    let title = items.remove(items.iter().position(|it| it.kind == Kind::Title).or_else(guessed)?);
    items.iter_mut().filter(|it| it.kind == Kind::Title).for_each(|other| other.kind = Kind::Text);
    Some(title)
}

fn is_picture(item: &Item) -> bool {
    matches!(item.kind, Kind::Picture | Kind::Drawing) && item.click == 0
}

/// The largest picture that keeps its own place, since it would have another among rows and
/// columns: one beside the title, or the only one, if it lies around the text or on a slant to it.
pub(super) fn take_placed_picture<'a>(
    source: &Source,
    title: Option<&Item>,
    items: &mut Vec<Item<'a>>,
) -> Option<Item<'a>> {
    let slide = source.bounds();
    let texts = || items.iter().filter(|it| it.is_prose());
    let text = texts().map(|it| it.ink).next();
    // Empty lines that made room for the picture are gone.
    let has_gaps = texts().any(|it| {
        it.paragraphs
            .windows(3)
            .any(|three| three[0].is_blank() && three[1].is_blank() && !three[2].is_blank())
    });
    let is_only_other = texts().count() == 1 && items.len() == 2 && !has_gaps;
    let is_placed = |it: &Item| {
        let is_by_title = title.is_some_and(|title| {
            it.frame.y < title.ink.centre().1 && share_within(&title.ink, &it.frame) < 0.3
        });
        let others = items.iter().filter(|other| !std::ptr::eq(*other, it) && other.words > 0);
        let rest = others.map(|other| other.frame).reduce(|all, it| all.union(&it));
        let is_by_title =
            is_by_title && rest.is_none_or(|rest| share_within(&it.frame, &rest) < 0.5);
        let is_around =
            |text: Rect| it.kind == Kind::Drawing && share_within(&text, &it.frame) > 0.3;
        let is_off_centre = (it.frame.centre().0 - slide.centre().0).abs() > slide.width / 6.0;
        let is_on_slant = |text: Rect| is_off_centre && it.frame.y > text.centre().1;
        let is_large = it.frame.area() > slide.area() / 40.0;
        is_picture(it)
            && is_large
            && (is_by_title
                || text.is_some_and(|text| is_only_other && (is_around(text) || is_on_slant(text))))
    };
    let placed = (0..items.len()).filter(|at| is_placed(&items[*at]));
    let largest =
        placed.max_by(|a, b| items[*a].frame.area().total_cmp(&items[*b].frame.area()))?;
    Some(items.remove(largest))
}

/// The pictures that the title or other text to read is written on.
pub(super) fn take_grounds<'a>(
    source: &Source,
    title: Option<&Item>,
    items: &mut Vec<Item<'a>>,
) -> Vec<Item<'a>> {
    let texts = items.iter().filter(|it| it.is_prose() && it.kind == Kind::Text).chain(title);
    let texts: Vec<_> = texts
        .map(|it| (it.shapes[0].0, it.ink, it.paragraphs.iter().any(|it| it.is_blank())))
        .collect();
    let is_ground = |it: &mut Item| {
        let is_under = |(order, ink, has_gaps): &(usize, Rect, bool)| {
            *order > it.shapes[0].0
                && (share_within(ink, &it.frame) > 0.8
                    || (!has_gaps && share_within(&it.frame, ink) > 0.8))
        };
        it.kind == Kind::Picture
            && it.click == 0
            && texts.iter().any(is_under)
            && is_ungrouped(source, it)
    };
    items.extract_if(.., is_ground).collect()
}

/// Small pictures with no words in the top or bottom margin, or anywhere on a cover.
pub(super) fn take_logos<'a>(
    source: &Source,
    has_side_picture: bool,
    items: &mut Vec<Item<'a>>,
) -> Vec<Item<'a>> {
    let slide = source.bounds();
    let is_cover =
        is_opener(source.page) && (has_side_picture || items.iter().any(|it| it.words > 0));
    let is_logo = |it: &mut Item| {
        let is_in_margin = !(0.14..0.88).contains(&(it.frame.centre().1 / slide.height));
        let is_small = it.frame.area() < slide.area() / 25.0;
        let is_linked = it.shape().identity().is_some_and(|it| source.link(it).is_some());
        is_picture(it)
            && it.words == 0
            && is_small
            && (is_in_margin || is_cover)
            && !is_linked
            && is_ungrouped(source, it)
    };
    items.extract_if(.., is_logo).collect()
}

/// A member of a group has a place only in that group.
fn is_ungrouped(source: &Source, item: &Item) -> bool {
    let own = source.page.root.get("p:cSld/p:spTree").map_or(&[][..], |it| it.children());
    item.shapes.iter().all(|(_, shape)| own.iter().any(|it| std::ptr::eq(it, shape.element)))
}

/// The shapes that a layout can draw behind the text, and how many it cannot: those that lie among
/// text which may now flow otherwise.
pub(super) fn artwork<'a>(
    source: &Source<'a>,
    scenery: Vec<Item<'a>>,
    title: Option<&Item<'a>>,
    body: &[&Item<'a>],
) -> (Vec<Shape<'a>>, usize) {
    let room = body.iter().map(|it| it.ink).reduce(|all, it| all.union(&it));
    let is_clear = |it: &Item| {
        it.kind != Kind::Mark
            || room.is_none_or(|room| {
                share_within(&it.frame, &room) < 0.1 || share_within(&room, &it.frame) > 0.9
            })
    };
    let (kept, lost): (Vec<_>, Vec<_>) =
        scenery.iter().partition(|it| is_clear(it) && it.click == 0 && is_ungrouped(source, it));
    let is_filled = |it: &&Item<'a>| {
        let is_own = it.shape().element.get("p:spPr/a:solidFill").is_some()
            && !matches!(it.shape().fill(source.page.palette()), Fill::None);
        it.kind == Kind::Box || (it.kind != Kind::Drawing && is_own)
    };
    let lone_text = body
        .first()
        .copied()
        .filter(|it| body.len() == 1 && it.kind == Kind::Text && !it.is_code());
    let grounds =
        title.into_iter().chain(lone_text).filter(is_filled).filter(|it| is_ungrouped(source, it));
    let mut shapes: Vec<_> =
        kept.into_iter().chain(grounds).flat_map(|it| it.shapes.clone()).collect();
    shapes.sort_by_key(|(order, _)| *order);
    (shapes.into_iter().map(|(_, shape)| shape).collect(), lost.len())
}
