//! Where a slide has its title and its body and how it sets them, if not as its layout does.

use std::collections::BTreeSet;

use super::{Parts, SLACK, is_near, looks_like};
use crate::import::pptx::figures::{grown, share_within};
use crate::import::pptx::items::{Item, Kind};
use crate::import::pptx::prose::Norm;
use crate::import::pptx::source::Source;
use crate::import::pptx::text::{Paragraph, commonest};
use crate::office::variation::{Area, Areas};
use crate::office::{Bullet, Page, Rect, Shape, TextStyle};

/// Type within these multiples of the layout's size is left to the fitting of the slide.
const USUAL_SIZES: std::ops::Range<f64> = 0.82..1.25;
const LEVELS: usize = 5;
/// In pixels of our canvas: what is smaller than any block's own type.
const SMALL_TYPE: f64 = 20.0;

fn placeholders<'a>(page: &'a Page, family: &str) -> Vec<Shape<'a>> {
    let is_wanted = |it: &Shape| {
        it.placeholder().is_some_and(|it| it.family() == family) && it.frame().is_some()
    };
    page.shapes().into_iter().filter(is_wanted).collect()
}

fn area_of(shape: &Shape, source: &Source, levels: usize) -> Area {
    let levels = (0..levels).map(|level| shape.level_style(level, source.page.palette())).collect();
    Area { rect: shape.frame().unwrap_or_default().bounds(), text_box: shape.text_box(), levels }
}

/// None if the layout's own placeholders serve.
pub(super) fn areas(
    source: &Source,
    base: &Page,
    parts: &Parts,
    has_scenery: bool,
) -> Option<Areas> {
    let slack = source.bounds().height * SLACK;
    let usual_title = placeholders(base, "title").first().map(|it| area_of(it, source, 1));
    let title = parts
        .title
        .map(|item| title_area(source, item, parts.has_lost_panels, usual_title.as_ref()));
    let is_title_kept = title.as_ref().is_none_or(|own| {
        usual_title.as_ref().is_some_and(|it| {
            is_near(&own.rect, &it.rect, slack)
                && looks_like(&own.levels[0], &it.levels[0], 0.9..1.15)
        })
    });

    let mut slots = placeholders(base, "body");
    let has_picture_slot =
        slots.iter().any(|it| it.placeholder().is_some_and(|it| it.kind == "pic"));
    slots.retain(|it| {
        it.placeholder().is_some_and(|it| matches!(it.kind, "body" | "obj" | "subTitle"))
    });
    let size = |it: &Shape| it.frame().map_or(0.0, |it| it.rect.area());
    let largest = slots.iter().max_by(|a, b| size(a).total_cmp(&size(b))).cloned();
    let model = largest.or_else(|| placeholders(base.master(), "body").into_iter().next());
    let usual = model.map(|it| area_of(&it, source, LEVELS));
    let body = body_area(source, parts, usual.as_ref());
    let is_body_kept = body.as_ref().is_none_or(|own| {
        let Some(usual) = &usual else { return false };
        let fits = |it: &&Item| share_within(&it.ink, &grown(&usual.rect, slack)) > 0.85;
        let is_shifted =
            (own.rect.x - usual.rect.x).abs().max(own.rect.y - usual.rect.y) > 3.0 * slack;
        let starts_alike =
            !is_shifted || !(has_scenery || parts.body.iter().any(|it| it.is_prose()));
        let is_placed = (parts.body.iter().all(fits) && starts_alike)
            || are_columns(&parts.body, &slots, slack);
        let level =
            parts.body.iter().flat_map(|it| it.worded()).map(|it| it.level).min().unwrap_or(0);
        is_placed && looks_like(&own.levels[0], &usual.levels[level.min(LEVELS - 1)], USUAL_SIZES)
    });
    let would_move_picture = has_picture_slot
        && parts.body.iter().any(|it| matches!(it.kind, Kind::Picture | Kind::Drawing));
    // Columns would be dealt out to the layout's bodies, though those are not where they stood.
    let would_move_columns =
        slots.len() > 1 && parts.body.len() > 1 && !are_columns(&parts.body, &slots, slack);
    let would_move = would_move_picture || would_move_columns;
    if is_title_kept && is_body_kept && parts.picture.is_none() && !would_move {
        return None;
    }
    let title = if is_title_kept { usual_title.filter(|_| title.is_some()) } else { title };
    let body = match (body, usual) {
        (Some(_), Some(usual))
            if is_body_kept && slots.len() == 1 && parts.picture.is_none() && is_title_kept =>
        {
            Some(usual)
        }
        (body, _) => body.map(|body| clear_of_title(body, parts)),
    };
    Some(Areas { title, body, picture: parts.picture })
}

/// Whether each item fills one of the layout's bodies, and those stand side by side.
fn are_columns(items: &[&Item], slots: &[Shape], slack: f64) -> bool {
    let rects: Vec<_> = slots.iter().filter_map(|it| Some(it.frame()?.rect)).collect();
    let is_filled = |rect: &Rect| {
        items.iter().filter(|it| share_within(&it.ink, &grown(rect, slack)) > 0.85).count() == 1
    };
    rects.len() == items.len()
        && rects.iter().all(|it| is_filled(it) && (it.y - rects[0].y).abs() < slack)
}

fn title_area(source: &Source, item: &Item, has_lost_panels: bool, usual: Option<&Area>) -> Area {
    let mut area = area_of(item.shape(), source, 1);
    let own = item
        .worded()
        .filter_map(|it| it.look.clone())
        .next()
        .unwrap_or_else(|| area.levels[0].clone());
    let colour = usual
        .filter(|_| has_lost_panels && item.shape().placeholder().is_none())
        .map_or(own.colour, |it| it.levels[0].colour);
    area.levels = vec![TextStyle { size: item.type_size(), colour, bullet: None, ..own }];
    // A box that does not wrap is as wide as its words were in the font that it was made with.
    let wider = if area.text_box.wraps { 0.0 } else { item.frame.width * 0.1 };
    let sides = match area.levels[0].align {
        "ctr" => [wider, wider],
        "r" => [2.0 * wider, 0.0],
        _ => [0.0, 2.0 * wider],
    };
    area.rect = item.frame.inset([-sides[0], 0.0, -sides[1], 0.0]).intersection(&source.bounds());
    area
}

/// The room that the body takes, with the type that most of its text has.
fn body_area(source: &Source, parts: &Parts, usual: Option<&Area>) -> Option<Area> {
    let slide = source.bounds();
    let all = || parts.body.iter().copied().chain(parts.fine_print);
    let taken = all().map(|it| it.frame.intersection(&slide)).reduce(|all, it| all.union(&it))?;
    let main = parts.body.iter().filter(|it| it.kind == Kind::Text).max_by_key(|it| it.words);
    let own = main
        .filter(|it| it.shape().placeholder().is_some())
        .map(|it| area_of(it.shape(), source, LEVELS));
    let mut area =
        own.or(usual.cloned()).or_else(|| Some(area_of(all().next()?.shape(), source, LEVELS)))?;
    restyle(&mut area.levels, source, parts);
    let alone = main.filter(|_| all().count() == 1);
    area.text_box.anchor = alone.map_or("t", |it| it.shape().text_box().anchor);
    // Text needs some room to spare, since its font may be another here.
    let spare = (taken.bottom() + slide.height * SLACK).min(slide.height * 0.98);
    let floor = usual.map_or(0.0, |it| it.rect.bottom()).max(slide.height * 0.88);
    let bottom = match all().any(|it| it.kind != Kind::Drawing && it.words > 0)
        && area.text_box.anchor == "t"
    {
        true if taken.y > slide.height * 0.75 => spare,
        true => floor,
        false => 0.0,
    };
    area.rect = Rect::between(taken.x, taken.y, taken.right(), taken.bottom().max(bottom));
    if main.is_none() {
        area.text_box.insets = [0.0; 4];
    }
    Some(area)
}

/// Gives the levels the looks of the slide's own text: that of its paragraphs, if it has any, and
/// then that of each depth of its lists. With no text, small type in a table or in code counts.
fn restyle(levels: &mut [TextStyle], source: &Source, parts: &Parts) {
    let all = || parts.body.iter().flat_map(|item| item.worded().map(move |it| (item.kind, it)));
    let bare = || all().filter(|(kind, it)| *kind == Kind::Text && !it.is_code()).map(|(_, it)| it);
    let rank = |it: &Paragraph| (it.marker.is_some() || it.level > 0, it.level);
    let ranks: BTreeSet<_> = bare().map(rank).collect();
    let mut own = Vec::new();
    for (wanted, usual) in ranks.into_iter().zip(levels.iter()) {
        let alike = || bare().filter(|it| rank(it) == wanted);
        let Some((size, look)) =
            commonest(alike()).and_then(|it| Some((it.size, it.look.clone()?)))
        else {
            continue;
        };
        let all_are = |is: fn(&TextStyle) -> bool| alike().flat_map(|it| &it.look).all(is);
        let ground = Norm::of(&alike().cloned().collect::<Vec<_>>(), None).colour;
        let (is_item, is_aligned) = (wanted.0, alike().all(|it| it.align == look.align));
        let plain = Bullet { mark: "•".into(), numbering: None, colour: look.colour, size: 1.0 };
        own.push(TextStyle {
            size,
            colour: ground.filter(|_| !parts.has_lost_panels).unwrap_or(usual.colour),
            bold: all_are(|it| it.bold) && (alike().count() > 1 || usual.bold),
            italic: all_are(|it| it.italic) && usual.italic,
            align: if is_aligned { look.align } else { "l" },
            bullet: is_item.then(|| look.bullet.clone().unwrap_or(plain)),
            ..look
        });
    }
    let in_blocks =
        all().filter(|(kind, it)| matches!(kind, Kind::Table | Kind::Box) || it.is_code());
    let small = commonest(in_blocks.map(|(_, it)| it))
        .map(|it| it.size)
        .filter(|it| it * source.scale() < SMALL_TYPE);
    let shrink = own.first().map(|it| it.size).or(small).map_or(1.0, |size| size / levels[0].size);
    levels.iter_mut().for_each(|style| style.size *= shrink);
    levels.iter_mut().zip(own).for_each(|(style, own)| *style = own);
}

/// A drawing may lie around the title, as it did. Text starts under it, and ends at a picture.
fn clear_of_title(mut body: Area, parts: &Parts) -> Area {
    let is_drawn = matches!(parts.body.as_slice(), [only] if only.kind == Kind::Drawing);
    let is_in_the_way = |title: &Rect| {
        title.intersection(&body.rect).area() > 0.0 && title.bottom() < body.rect.centre().1
    };
    let rect = body.rect;
    if let Some(title) = parts.title.map(|it| it.ink).filter(|it| is_in_the_way(it) && !is_drawn) {
        body.rect = Rect::between(rect.x, title.bottom(), rect.right(), rect.bottom());
    }
    let is_beside = |picture: &Rect| {
        picture.x > rect.centre().0 && picture.intersection(&rect).height > rect.height / 2.0
    };
    if let Some(picture) = parts.picture.filter(|it| is_beside(it) && it.x < rect.right()) {
        body.rect.width = picture.x - rect.x;
    }
    body
}
