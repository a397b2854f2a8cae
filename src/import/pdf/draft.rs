//! One page as a slide: its title and its blocks, or a picture of what cannot be told as those.

use super::blocks::{self, Block, Content};
use super::figures::{self, Figure};
use super::layout::{self, Band, Item};
use super::lines::{Line, UNREADABLE};
use super::page::{Mark, Page, holds, union};
use super::pictures::{File, Picture};
use super::tags::Tags;
use super::{bullets, doubt, record};

/// A page with more is too intricate to be told as text.
const MAX_LINES: usize = 120;

/// Until its pictures are made, it has their figures in their places.
pub(super) struct Slide<P = Picture, B = File> {
    pub(super) title: String,
    /// The title as Markdown.
    pub(super) heading: String,
    pub(super) blocks: Vec<Block<P>>,
    pub(super) backdrop: Option<B>,
    pub(super) has_light_text: bool,
    pub(super) losses: Vec<&'static str>,
}

pub(super) type Draft = Slide<Figure, usize>;

pub(super) fn has_light_text(page: &Page) -> bool {
    page.lines.iter().filter(|line| line.is_light).count() * 2 > page.lines.len()
}

pub(super) fn of(mut page: Page, tags: &Tags) -> Draft {
    let is_crowded = page.marks.len() >= record::MAX_MARKS / 2 || page.lines.len() > MAX_LINES;
    let background = figures::take_background(&mut page);
    let has_light_text = has_light_text(&page);
    if !is_crowded {
        bullets::attach(&mut page);
    }
    let mut whole =
        Figure { rect: page.area, marks: page.marks.clone(), lines: page.lines.clone() };
    whole.marks.extend(background);
    let has_emoji = !is_crowded && figures::drop_emoji(&mut page);
    let title = layout::take_title(&mut page, tags);
    drop_usual_weight(&mut page.lines);
    let is_title_drawn = title
        .iter()
        .any(|line| doubt::has_drawn_words(line, &page.marks) || line.text().contains(UNREADABLE));
    layout::drop_title_bar(&mut page, &title);
    let fine_print = layout::take_fine_print(&mut page);
    let body = Figure {
        rect: union(page.marks.iter().map(|it| it.rect).chain(page.lines.iter().map(|it| it.rect))),
        marks: page.marks.clone(),
        lines: page.lines.clone(),
    };
    let bands = if is_crowded { None } else { read(page, tags, &body.marks) };
    let is_worded = |bands: &Vec<Band>| items(bands).any(|it| !matches!(it, Item::Figure(_)));
    let has_words = bands.as_ref().is_some_and(is_worded);
    let is_around_title = |rect| title.iter().any(|line| holds(rect, line.rect));
    let is_one_drawing = match &bands {
        Some(bands) => !has_words && items(bands).any(|it| is_around_title(it.rect())),
        None => is_around_title(body.rect),
    };
    let mut draft = Draft {
        title: title.iter().map(Line::text).collect::<Vec<_>>().join(" ").replace(UNREADABLE, ""),
        heading: blocks::paragraph(&title, false),
        blocks: Vec::new(),
        backdrop: background.and_then(|mark| Some(mark.picture()?.0)),
        has_light_text,
        losses: Vec::new(),
    };
    let contents = if title.is_empty() && !has_words || is_one_drawing || is_title_drawn {
        (draft.backdrop, draft.heading) = (None, String::new());
        let is_blank = whole.marks.is_empty() && whole.lines.is_empty();
        Vec::from_iter((!is_blank).then_some(Content::Page(whole)))
    } else {
        draft.losses.extend(has_emoji.then_some("an emoji or an icon in a line is left out"));
        if bands.is_none() {
            draft.losses.push("its body would not read right as text, so its words are alt text");
        }
        let mut contents =
            bands.map_or_else(|| vec![Content::Picture(body)], |it| blocks::write(it, tags));
        contents.extend(blocks::footnote(&fine_print));
        contents
    };
    if contents.is_empty() && draft.title.is_empty() {
        draft.losses.push("its page shows nothing of its own, or could not be read");
    }
    draft.blocks = contents.into_iter().map(|content| Block { content, step: 0 }).collect();
    draft
}

/// Where every line is bold, that is only the theme's font.
fn drop_usual_weight(lines: &mut [Line]) {
    let mut runs = lines.iter().flat_map(|line| &line.runs);
    if lines.len() > 2 && runs.all(|run| run.style.bold || run.style.code) {
        lines.iter_mut().flat_map(|line| &mut line.runs).for_each(|run| run.style.bold = false);
    }
}

/// What is on a page in the order of reading, unless that is in doubt.
fn read(mut page: Page, tags: &Tags, marks: &[Mark]) -> Option<Vec<Band>> {
    let mut items = layout::take_tagged_tables(&mut page, tags);
    let figures = figures::take(&mut page);
    if doubt::misreads(&page.lines, &figures, marks) {
        return None;
    }
    items.extend(figures.into_iter().map(Item::Figure));
    items.extend(page.lines.into_iter().map(Item::Line));
    Some(layout::bands(items, page.area)).filter(|bands| !doubt::has_row_labels(bands))
}

fn items(bands: &[Band]) -> impl Iterator<Item = &Item> {
    bands
        .iter()
        .flat_map(|band| match band {
            Band::Flow(items) => std::slice::from_ref(items),
            Band::Columns(columns) => columns,
        })
        .flatten()
}
