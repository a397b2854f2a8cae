//! One page as a slide: its title and its blocks, or a picture of what cannot be told as those.

use super::blocks::{self, Block, Content};
use super::figures::{self, Figure};
use super::layout::{self, Band, Item, items};
use super::lines::{self, Line};
use super::page::{Mark, Page, Rect, holds, union};
use super::signs::Signs;
use super::tags::Tags;
use super::{bullets, doubt, fullness, labels, misreading, roles};

/// A page with more lines is too intricate to be told as text, and so is one with more that label
/// no drawing.
const MAX_LINES: usize = 600;
const MAX_TEXT_LINES: usize = 120;

/// A slide that has figures in the places of its pictures.
pub(super) struct Draft {
    pub(super) area: Rect,
    pub(super) title: String,
    pub(super) title_rect: Rect,
    /// The title as Markdown.
    pub(super) heading: String,
    pub(super) blocks: Vec<Block<Figure>>,
    /// The place among the page's pictures of one that fills it.
    pub(super) backdrop: Option<usize>,
    pub(super) has_light_text: bool,
    pub(super) losses: Vec<&'static str>,
    pub(super) signs: Signs,
    /// Where the words stand that are carried as text, which its drawings must not show again.
    pub(super) carried: Vec<Rect>,
    /// All of the page, if the text may not say what the page does.
    pub(super) original: Option<Figure>,
}

/// The labels on shapes do not count.
pub(super) fn has_light_text(page: &Page) -> bool {
    let is_shape = |mark: &&Mark| mark.rect.area() < page.area.area() / 2.0;
    let is_label = |it: &Line| page.marks.iter().filter(is_shape).any(|on| holds(on.rect, it.rect));
    let lines = page.lines.iter().take(MAX_LINES).filter(|line| !is_label(line));
    let weight = |line: &Line| if line.is_light { line.rect.area() } else { -line.rect.area() };
    lines.map(weight).sum::<f64>() > 0.0
}

pub(super) fn of(mut page: Page, tags: &Tags) -> Draft {
    let is_crowded = page.is_cut_short || page.signs.are_too_many() || page.lines.len() > MAX_LINES;
    let mut background = roles::take_background(&mut page);
    let has_light_text = has_light_text(&page);
    if !is_crowded {
        bullets::attach(&mut page);
    }
    let mut whole = Figure { rect: page.area, ..all_of(&page) };
    whole.marks.extend(background);
    let is_unreadable = misreading::is_unreadable(&page);
    let title = roles::take_title(&mut page, tags);
    drop_usual_weight(&mut page.lines);
    roles::drop_title_bar(&mut page, &title);
    let fine_print = roles::take_fine_print(&mut page);
    lines::tighten_frames(&mut page.lines);
    // Under a title and nothing else, a large picture is what the slide is about.
    let is_on_top = title.first().is_some_and(|line| roles::is_in_title_zone(line, page.area));
    let is_subject = |mark: &mut Mark| {
        let is_under_title = title.iter().all(|line| holds(mark.rect, line.rect));
        page.lines.is_empty() && is_on_top || !is_under_title
    };
    let subject = background.take_if(is_subject);
    let had_ground = subject.is_none() && roles::drop_ground(&mut page, &title);
    page.marks.splice(..0, subject);
    let mut losses =
        Vec::from_iter(had_ground.then_some("the artwork behind its text is left out"));
    let body = all_of(&page);
    let bands = if is_crowded { None } else { read(&mut page, tags, &mut losses) };
    let bands = bands.unwrap_or_else(|| {
        losses.push("its body would not read right as text, so its words are alt text");
        vec![Band::Flow(vec![Item::Figure(body)])]
    });
    let has_words = items(&bands).any(|it| !it.is_figure());
    // The largest words on a drawing need not be the slide's title.
    let is_label = |line: &Line| {
        !roles::is_in_title_zone(line, page.area)
            && items(&bands).any(|it| holds(it.rect(), line.rect))
    };
    // Without a title of its own, a page has it in its photo. What lies on a photo has its place.
    let is_poster = background.is_some()
        && (title.is_empty() || items(&bands).any(Item::is_figure))
        && items(&bands).filter_map(Item::line).all(|line| line.marker.is_none());
    let is_one_drawing = is_poster || is_unreadable || !has_words && title.iter().all(is_label);
    let is_in_doubt =
        !is_one_drawing && (had_ground || doubt::is_due(&title, &bands, page.area, tags));
    let lines = items(&bands).flat_map(Item::lines).chain(&title).chain(&fine_print);
    let mut draft = Draft {
        area: page.area,
        title: page.signs.spelled(&title.iter().map(Line::text).collect::<Vec<_>>().join(" ")),
        title_rect: union(title.iter().map(|line| line.rect)),
        heading: blocks::paragraph(&title, false),
        blocks: Vec::new(),
        backdrop: background.and_then(|mark| Some(mark.picture()?.0)),
        has_light_text,
        losses,
        signs: page.signs,
        carried: lines.map(|line| line.ink).collect(),
        original: is_in_doubt.then(|| whole.clone()),
    };
    let contents = if is_one_drawing {
        draft = Draft { backdrop: None, heading: String::new(), ..draft };
        draft.losses.clear();
        draft.carried.clear();
        let is_blank = whole.marks.is_empty() && whole.lines.is_empty();
        Vec::from_iter((!is_blank).then_some(Content::Page(whole)))
    } else {
        blocks::write(bands, tags).into_iter().chain(blocks::footnote(&fine_print)).collect()
    };
    if contents.is_empty() && draft.heading.is_empty() {
        draft.losses.push("its page shows nothing of its own, or could not be read");
    }
    draft.blocks = contents.into_iter().map(|content| Block { content, step: 0 }).collect();
    draft
}

/// What is left on a page, as one figure.
fn all_of(page: &Page) -> Figure {
    let rects = page.marks.iter().map(|it| it.rect).chain(page.lines.iter().map(|it| it.ink));
    Figure { rect: union(rects), marks: page.marks.clone(), lines: page.lines.clone() }
}

/// Where every line is bold, that is only the theme's font.
fn drop_usual_weight(lines: &mut [Line]) {
    let mut runs = lines.iter().flat_map(|line| &line.runs);
    if lines.len() > 2 && runs.all(|run| run.style.bold || run.style.code) {
        lines.iter_mut().flat_map(|line| &mut line.runs).for_each(|run| run.style.bold = false);
    }
}

/// What is on a page in the order of reading, unless it would not read right as text.
fn read(page: &mut Page, tags: &Tags, losses: &mut Vec<&'static str>) -> Option<Vec<Band>> {
    let tables = layout::take_tagged_tables(page, tags);
    let (figures, has_dropped) = figures::take(page);
    losses.extend(has_dropped.then_some("a small icon or arrow is left out"));
    let figures = labels::attach(figures, page);
    if page.lines.len() > MAX_TEXT_LINES {
        return None;
    }
    let (formulas, mut figures): (Vec<_>, _) =
        labels::take_garbled(figures, page).into_iter().partition(Figure::is_formula);
    page.lines.extend(formulas.into_iter().map(|it| it.into_line(&mut page.signs)));
    if misreading::are_scattered(&figures) {
        figures = labels::gather(figures, page, Rect::ZERO);
    }
    let arrange = |figures: &[Figure], page: &Page| {
        let figures = figures.iter().cloned().map(Item::Figure);
        let lines = page.lines.iter().cloned().map(Item::Line);
        layout::bands(tables.iter().cloned().chain(figures).chain(lines).collect(), page.area)
    };
    let mut bands = arrange(&figures, page);
    let collage = || misreading::has_collage(&bands).then_some(Rect::ZERO);
    if let Some(region) = misreading::labelled_rows(&bands).or_else(collage) {
        bands = arrange(&labels::gather(figures, page, region), page);
    }
    let reads_right = !misreading::has_strangers_in_a_row(&bands, tags)
        && fullness::share(&bands, page.area) <= 1.0;
    reads_right.then_some(bands)
}
