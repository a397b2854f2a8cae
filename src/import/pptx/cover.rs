//! A cover, whose text boxes are placed by eye. Those under the title flow as its subtitle. The
//! others would land on its logos if they flowed too, so they keep their places in a drawing.

use super::figures::merged;
use super::items::{Item, Kind};
use super::source::Source;

/// As a share of the slide's width: how far two boxes of one column may be out of line.
const OUT_OF_LINE: f64 = 0.04;
/// In sizes of its type: how far a box may stand under the one that it goes on from.
const WIDEST_GAP: f64 = 3.0;
const TITLE_WORDS: usize = 20;
/// A slide with more words than this is no cover, whatever its layout.
const MOST_WORDS: usize = 80;

fn is_text(item: &Item) -> bool {
    item.kind == Kind::Text && item.click == 0
}

pub(super) fn is_plain_enough(items: &[Item]) -> bool {
    items.iter().map(|it| it.words).sum::<usize>() <= MOST_WORDS
        && items.iter().flat_map(Item::worded).all(|it| it.marker.is_none() && !it.is_code())
}

/// Without a placeholder, the title is the short text in the largest type, wherever it stands.
pub(super) fn take_title<'a>(items: &mut Vec<Item<'a>>) -> Option<Item<'a>> {
    let texts = (0..items.len()).filter(|at| is_text(&items[*at]));
    let largest = texts.max_by(|a, b| items[*a].type_size().total_cmp(&items[*b].type_size()))?;
    (items[largest].words <= TITLE_WORDS).then(|| items.remove(largest))
}

/// Takes out the text that is not in the subtitle's column, as one drawing.
pub(super) fn take_strays<'a>(
    source: &Source,
    title: Option<&Item>,
    items: &mut Vec<Item<'a>>,
) -> Option<Item<'a>> {
    let mut texts: Vec<_> = items.extract_if(.., |it| is_text(it)).collect();
    texts.sort_by(|a, b| a.ink.y.total_cmp(&b.ink.y));
    let largest = texts.iter().map(Item::type_size).fold(0.0, f64::max);
    // A cover without a title of its own has it in the box with the largest type.
    let leads = |it: &Item| {
        title.map_or(it.type_size() == largest, |title| it.ink.y > title.ink.centre().1)
    };
    let first = texts.iter().position(leads).unwrap_or(0);
    let mut strays: Vec<_> = texts.drain(..first).collect();
    let slack = source.bounds().width * OUT_OF_LINE;
    let mut column: Vec<Item> = Vec::new();
    for mut text in texts {
        let Some(above) = column.last() else {
            column.push(text);
            continue;
        };
        let align = above.worded().next().map_or("l", |it| it.align);
        let edge = |it: &Item| match align {
            "ctr" => it.ink.centre().0,
            "r" => it.ink.right(),
            _ => it.ink.x,
        };
        let is_near = text.ink.y - above.ink.bottom() < WIDEST_GAP * text.type_size();
        if is_near && (edge(&text) - edge(above)).abs() < slack {
            text.paragraphs.iter_mut().for_each(|paragraph| paragraph.align = align);
            column.push(text);
        } else {
            strays.push(text);
        }
    }
    items.extend(column);
    strays.into_iter().map(|it| Item { kind: Kind::Drawing, ..it }).reduce(merged)
}
