//! Tells the drawings on a slide from its text. Shapes that belong together become one item.

use super::items::{Item, Kind, preset};
use crate::office::Rect;

/// As a share of the slide's width: how near two shapes stand if they belong together, and how near
/// a drawing its other parts and its labels do.
const TOUCHING: f64 = 0.012;
const NEAR: f64 = 0.04;
/// More shapes than this are one drawing, without comparing each with each.
const MAX_COMPARED: usize = 300;
/// A slide with more items than this is a drawing, its prose included.
pub(super) const MAX_ITEMS: usize = 1000;
/// More boxes than this are no row of cards.
const MAX_CARDS: usize = 8;
const LABEL_WORDS: usize = 12;

pub(super) struct Sorted<'a> {
    pub(super) items: Vec<Item<'a>>,
    /// Shapes that point at text, a table or a chart, and mean nothing without their place on it.
    pub(super) annotations: usize,
    /// Rules, panels and the like.
    pub(super) ornaments: Vec<Item<'a>>,
}

/// `title` is where the slide's title is.
pub(super) fn sort<'a>(mut items: Vec<Item<'a>>, title: Option<Rect>, slide: Rect) -> Sorted<'a> {
    draw_covered_tables(&mut items);
    let is_fixed = |it: &Item| {
        it.is_prose() || matches!(it.kind, Kind::Table | Kind::Chart | Kind::SmartArt | Kind::Video)
    };
    let (fixed, mut loose): (Vec<_>, Vec<_>) = items.into_iter().partition(is_fixed);
    let read: Vec<Rect> = fixed
        .iter()
        .filter(|it| it.words > LABEL_WORDS || !it.is_prose())
        .map(|it| it.ink)
        .collect();
    let is_panel = |it: &Item| {
        let mut behind = fixed.iter().map(|other| &other.ink).chain(&title);
        (it.is_rectangle() || preset(it.shape()) == "ellipse")
            && behind.any(|ink| share_within(ink, &it.ink) > 0.7)
    };
    let ornaments = loose.extract_if(.., |it| it.kind == Kind::Mark && is_panel(it)).collect();
    let mut sorted = Sorted { items: fixed, annotations: 0, ornaments };

    let (drawn, plain): (Vec<_>, Vec<_>) =
        clusters(loose, slide.width * TOUCHING).into_iter().partition(|it| is_drawing(it));
    let mut loose: Vec<_> = plain.into_iter().flatten().collect();
    let is_annotation =
        |it: &Item| it.words == 0 && read.iter().any(|ink| share_within(&it.ink, ink) > 0.6);
    let mut drawings = Vec::new();
    for cluster in drawn {
        let is_only_shapes = cluster.iter().all(|it| it.kind == Kind::Mark);
        match cluster.into_iter().reduce(merged) {
            Some(drawing) if is_only_shapes && is_annotation(&drawing) => {
                sorted.annotations += drawing.shapes.len()
            }
            drawing => drawings.extend(drawing),
        }
    }
    // Shapes that stand apart are a drawing too, if there are many or an arrow is among them.
    let is_shape =
        |it: &Item| matches!(it.kind, Kind::Mark | Kind::Box) && !it.is_line() || it.is_arrow();
    let shapes = || loose.iter().filter(|it| is_shape(it) && !is_annotation(it));
    if shapes().count() > MAX_CARDS
        || (shapes().count() > 2 && shapes().any(|it| !it.is_rectangle()))
    {
        let seeds = loose.extract_if(.., |it| is_shape(it) && !is_annotation(it));
        drawings.extend(seeds.map(|seed| Item { kind: Kind::Drawing, ..seed }));
    }
    let mut drawings = joined(drawings, &read, slide);
    for drawing in &mut drawings {
        take_in(drawing, &mut loose, &read, slide);
        let is_label = |it: &mut Item| {
            it.is_prose() && it.words <= LABEL_WORDS && share_within(&it.ink, &drawing.ink) > 0.8
        };
        for label in sorted.items.extract_if(.., is_label).collect::<Vec<_>>() {
            *drawing = merged(drawing.clone(), label);
        }
    }
    for item in loose {
        match item.kind {
            Kind::Mark if is_annotation(&item) || item.is_arrow() => sorted.annotations += 1,
            Kind::Mark
                if item.is_rectangle()
                    || item.ink.area() < slide.area() / 25.0
                    || item.is_line() =>
            {
                sorted.ornaments.push(item)
            }
            Kind::Mark => drawings.push(Item { kind: Kind::Drawing, ..item }),
            _ => sorted.items.push(item),
        }
    }
    sorted.items.extend(drawings);
    take_in_enclosed_text(&mut sorted.items);
    sorted
}

/// Text boxes that lie among the parts of a drawing are its labels, however long they are.
fn take_in_enclosed_text(items: &mut Vec<Item>) {
    let is_drawn = |it: &Item| matches!(it.kind, Kind::Drawing | Kind::Box) && !it.is_prose();
    let has_drawing =
        items.iter().any(|it| it.kind == Kind::Drawing && it.shapes.len() > MAX_CARDS);
    let whole =
        items.iter().filter(|it| is_drawn(it)).map(|it| it.ink).reduce(|all, it| all.union(&it));
    let Some(whole) = whole.filter(|_| has_drawing) else { return };
    let is_enclosed = |it: &Item| it.is_prose() && share_within(&it.ink, &whole) > 0.7;
    if items.iter().filter(|it| is_enclosed(it)).count() > 1 {
        let drawing = items.extract_if(.., |it| is_drawn(it) || is_enclosed(it)).reduce(merged);
        items.extend(drawing);
    }
}

/// A table whose cells are filled by shapes or pictures that lie on it can only be drawn.
fn draw_covered_tables(items: &mut [Item]) {
    for at in 0..items.len() {
        let table = &items[at];
        let lies_on_it = |it: &&Item| {
            table.kind == Kind::Table
                && it.kind != Kind::Table
                && share_within(&it.ink, &table.ink) > 0.8
        };
        if items[at + 1..].iter().filter(lies_on_it).count() > 2 {
            items[at].kind = Kind::Drawing;
        }
    }
}

/// How much of `part` lies in `whole`, from 0 to 1. A line counts as a thin rectangle.
pub(super) fn share_within(part: &Rect, whole: &Rect) -> f64 {
    let part = grown(part, 0.5);
    part.intersection(whole).area() / part.area()
}

pub(super) fn grown(rect: &Rect, by: f64) -> Rect {
    rect.inset([-by; 4])
}

fn meet(one: &Rect, other: &Rect, gap: f64) -> bool {
    grown(one, gap / 2.0).intersection(&grown(other, gap / 2.0)).area() > 0.0
}

fn overlap(one: &Item, other: &Item) -> bool {
    share_within(&one.ink, &other.ink).max(share_within(&other.ink, &one.ink)) > 0.25
}

/// Shapes belong with what they touch. Text and pictures belong together only where they overlap.
fn clusters(mut items: Vec<Item>, gap: f64) -> Vec<Vec<Item>> {
    if items.len() > MAX_COMPARED {
        return vec![items];
    }
    let is_shape = |it: &Item| !matches!(it.kind, Kind::Text | Kind::Picture);
    let belong = |one: &Item, other: &Item| match (one.kind, other.kind) {
        (Kind::Text, Kind::Text) => false,
        _ if is_shape(one) || is_shape(other) => meet(&one.ink, &other.ink, gap),
        _ => overlap(one, other),
    };
    let mut all = Vec::new();
    while let Some(first) = items.pop() {
        let (mut cluster, mut next) = (vec![first], 0);
        while next < cluster.len() {
            let found: Vec<_> = items.extract_if(.., |it| belong(&cluster[next], it)).collect();
            cluster.extend(found);
            next += 1;
        }
        all.push(cluster);
    }
    all
}

/// Whether it says more than cards and text would.
fn is_drawing(cluster: &[Item]) -> bool {
    let count = |is: &dyn Fn(&Item) -> bool| cluster.iter().filter(|it| is(it)).count();
    let is_shape = |it: &Item| matches!(it.kind, Kind::Mark | Kind::Box);
    let is_figure =
        |it: &Item| is_shape(it) && !it.is_rectangle() && (!it.is_line() || it.is_arrow());
    let is_piled = || {
        let lies_on = |one: &Item, other: &Item| match (one.kind, other.kind) {
            (Kind::Mark, Kind::Picture) => one.shapes[0].0 > other.shapes[0].0,
            (Kind::Picture, Kind::Picture)
            | (Kind::Box | Kind::Text, Kind::Picture)
            | (Kind::Box, Kind::Box) => true,
            _ => false,
        };
        let mut pairs =
            cluster.iter().flat_map(|one| cluster.iter().map(move |other| (one, other)));
        pairs.any(|(one, other)| {
            !std::ptr::eq(one, other) && lies_on(one, other) && overlap(one, other)
        })
    };
    match cluster {
        [only] => only.kind == Kind::Drawing,
        _ => {
            cluster.len() > MAX_COMPARED
                || count(&|it| it.kind == Kind::Drawing || is_figure(it)) > 0
                || count(&is_shape) > MAX_CARDS
                || count(&|it| it.kind == Kind::Mark) > 3
                || (count(&|it| it.is_line()) > 0 && count(&|it| it.kind == Kind::Box) > 1)
                || is_piled()
        }
    }
}

/// For a slide that falls into no plain rows and columns: all but its prose, its charts and what
/// else cannot be drawn becomes one drawing.
pub(super) fn draw_together(items: &mut Vec<Item>) {
    let is_crowded = items.len() > MAX_ITEMS;
    let is_drawable = |it: &mut Item| {
        is_crowded
            || (!it.is_prose() && !matches!(it.kind, Kind::Chart | Kind::SmartArt | Kind::Video))
    };
    let drawing = items.extract_if(.., is_drawable).reduce(merged);
    items.extend(drawing);
}

pub(super) fn merged<'a>(mut one: Item<'a>, other: Item<'a>) -> Item<'a> {
    one.shapes.extend(other.shapes);
    one.paragraphs.extend(other.paragraphs);
    Item {
        kind: Kind::Drawing,
        frame: one.frame.union(&other.frame),
        ink: one.ink.union(&other.ink),
        words: one.words + other.words,
        click: one.click.min(other.click),
        ..one
    }
}

/// Whether a drawing that grew from these parts to hold them all would lie over something to read.
fn would_cover(parts: [&Rect; 2], read: &[Rect]) -> bool {
    let whole = parts[0].union(parts[1]);
    let before = |ink: &Rect| share_within(ink, parts[0]) + share_within(ink, parts[1]);
    read.iter().any(|ink| share_within(ink, &whole) > before(ink) + 0.2)
}

/// The drawings of a slide are one, unless something to read stands between them.
fn joined<'a>(mut drawings: Vec<Item<'a>>, read: &[Rect], slide: Rect) -> Vec<Item<'a>> {
    // Icons beside lines of text are not parts of a whole.
    let is_icon = |it: &Item| {
        it.words == 0
            && it.shapes.len() == 1
            && it.shape().kind() == "grpSp"
            && it.ink.area() < slide.area() / 40.0
    };
    let are_icons = drawings.iter().all(is_icon);
    drawings.sort_by(|a, b| b.ink.area().total_cmp(&a.ink.area()));
    let mut done: Vec<Item> = Vec::new();
    for drawing in drawings {
        let host =
            done.iter().position(|it| !are_icons && !would_cover([&it.ink, &drawing.ink], read));
        let drawing = match host {
            Some(at) => merged(done.remove(at), drawing),
            None => drawing,
        };
        done.insert(host.unwrap_or(done.len()), drawing);
    }
    done
}

/// Adds to a drawing the shapes, pictures and labels that lie in it or next to it.
fn take_in<'a>(drawing: &mut Item<'a>, loose: &mut Vec<Item<'a>>, read: &[Rect], slide: Rect) {
    let is_large = drawing.ink.area() > slide.area() / 20.0 || drawing.shapes.len() > 2;
    loop {
        let belongs = |it: &Item| {
            let reach = if matches!(it.kind, Kind::Mark | Kind::Box) { 2.0 * NEAR } else { NEAR };
            let is_near = meet(&it.ink, &drawing.ink, slide.width * reach) && is_large;
            let is_small = it.words <= LABEL_WORDS && it.ink.area() < drawing.ink.area();
            share_within(&it.ink, &drawing.ink) > 0.3
                || (is_near && is_small && !would_cover([&it.ink, &drawing.ink], read))
        };
        let Some(at) = loose.iter().position(belongs) else { return };
        *drawing = merged(drawing.clone(), loose.remove(at));
    }
}
