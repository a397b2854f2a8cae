//! The shapes of a slide, each with the part that it plays and the room that it takes.

use super::extent::{ink_of, tip_of, without_blank_lines};
use super::source::{Source, id_of};
use super::text::{Paragraph, count_words};
use crate::office::{Fill, Frame, Rect, Shape};
use crate::strings::single_spaced;

/// A text box with this many words is read, and is no label of a drawing.
const PROSE_WORDS: usize = 25;
const RECTANGLES: [&str; 7] = [
    "rect",
    "roundRect",
    "round1Rect",
    "round2SameRect",
    "snip1Rect",
    "flowChartProcess",
    "flowChartAlternateProcess",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Title,
    /// A date, a footer or a slide number.
    Footer,
    /// Words with nothing drawn around them.
    Text,
    /// Words in a shape that is seen.
    Box,
    /// A shape or a line with no words.
    Mark,
    Picture,
    Video,
    Table,
    Chart,
    SmartArt,
    /// A group, or anything else that can only be drawn.
    Drawing,
}

#[derive(Clone)]
pub(super) struct Item<'a> {
    pub(super) kind: Kind,
    /// Each with its place in the order of drawing. Only a drawing has more than one.
    pub(super) shapes: Vec<(usize, Shape<'a>)>,
    pub(super) frame: Rect,
    /// The part of the frame that is seen: for text, about as much as its lines take.
    pub(super) ink: Rect,
    pub(super) paragraphs: Vec<Paragraph>,
    pub(super) words: usize,
    /// The click that shows it, or 0.
    pub(super) click: usize,
}

impl<'a> Item<'a> {
    pub(super) fn shape(&self) -> &Shape<'a> {
        &self.shapes[0].1
    }

    pub(super) fn worded(&self) -> impl Iterator<Item = &Paragraph> {
        self.paragraphs.iter().filter(|paragraph| !paragraph.is_blank())
    }

    pub(super) fn text(&self) -> String {
        let lines: Vec<_> = self.worded().map(Paragraph::text).collect();
        single_spaced(&lines.join(" "))
    }

    /// The size of its largest letters.
    pub(super) fn type_size(&self) -> f64 {
        self.worded().flat_map(Paragraph::worded).map(|piece| piece.size).fold(0.0, f64::max)
    }

    pub(super) fn is_code(&self) -> bool {
        self.words > 0 && self.worded().all(Paragraph::is_code)
    }

    /// Whether it is text to read, which stays text whatever is drawn near it.
    pub(super) fn is_prose(&self) -> bool {
        let lines = || self.worded().map(|it| it.text().lines().count()).sum::<usize>();
        let is_list =
            || self.worded().filter(|it| it.marker.is_some()).count() >= 3 && self.words >= 12;
        match self.kind {
            Kind::Text | Kind::Box if self.is_code() && lines() >= 4 => true,
            Kind::Text if self.shape().placeholder().is_some() => true,
            Kind::Text => self.words >= PROSE_WORDS || is_list(),
            Kind::Box => self.words >= 2 * PROSE_WORDS,
            _ => false,
        }
    }

    pub(super) fn is_rectangle(&self) -> bool {
        let is_upright = self.shape().frame().is_none_or(|frame| frame.rotation == 0.0);
        let has_outline = self.shape().property(&["a:custGeom"]).is_some();
        is_upright && !has_outline && RECTANGLES.contains(&preset(self.shape())) && !self.is_line()
    }

    pub(super) fn is_line(&self) -> bool {
        self.kind == Kind::Mark && self.frame.width.min(self.frame.height) < 6.0
    }

    pub(super) fn is_arrow(&self) -> bool {
        let ends = self.shape().property(&["a:ln"]).into_iter().flat_map(|line| line.children());
        let mut heads =
            ends.filter(|it| it.name().ends_with("End")).filter_map(|it| it.value("type"));
        heads.any(|head| head != "none")
    }
}

pub(super) fn preset<'a>(shape: &Shape<'a>) -> &'a str {
    shape.property(&["a:prstGeom"]).and_then(|it| it.value("prst")).unwrap_or("rect")
}

/// A shape and all that is grouped in it.
pub(super) fn with_members<'a>(shape: &Shape<'a>) -> Vec<Shape<'a>> {
    let members = if shape.kind() == "grpSp" { shape.members() } else { Vec::new() };
    std::iter::once(shape.clone()).chain(members.iter().flat_map(with_members)).collect()
}

impl<'a> Source<'a> {
    /// From back to front.
    pub(super) fn items(&self) -> Vec<Item<'a>> {
        let mut items = Vec::new();
        self.page.shapes().iter().for_each(|shape| self.add_item(shape, 0, &mut items));
        items
    }

    fn add_item(&self, shape: &Shape<'a>, group_click: usize, items: &mut Vec<Item<'a>>) {
        let click = self.clicks.shape(id_of(shape)).max(group_click);
        if shape.kind() == "grpSp" && self.is_mere_grouping(shape) {
            return shape.members().iter().for_each(|it| self.add_item(it, click, items));
        }
        let mut paragraphs = match shape.kind() {
            "grpSp" => with_members(shape).iter().flat_map(|it| self.paragraphs(it)).collect(),
            "graphicFrame" => {
                let cells = shape.element.descendants().filter(|it| it.name() == "a:txBody");
                cells.flat_map(|body| self.bare_paragraphs(body)).collect()
            }
            _ => self.paragraphs(shape),
        };
        paragraphs.iter_mut().for_each(|paragraph| paragraph.click = paragraph.click.max(click));
        let has_text = paragraphs.iter().any(|paragraph| !paragraph.is_blank());
        let Some(kind) = self.kind_of(shape, has_text) else { return };
        // A placeholder may have lost the layout that gave it a place.
        let unplaced = Frame {
            rect: self.bounds().inset([self.bounds().height / 5.0; 4]),
            ..Frame::default()
        };
        let mut placed = shape.frame().unwrap_or(unplaced);
        let is_bare = matches!(kind, Kind::Title | Kind::Text) && placed.rotation == 0.0;
        if is_bare {
            placed.rect = without_blank_lines(shape, &paragraphs, placed.rect);
        }
        placed.rect = tip_of(shape, placed.rect).map_or(placed.rect, |tip| placed.rect.union(&tip));
        let ink = if is_bare { ink_of(shape, &paragraphs, placed.rect) } else { placed.bounds() };
        let (shapes, words) = (vec![(items.len(), shape.clone())], count_words(&paragraphs));
        items.push(Item { kind, shapes, frame: placed.bounds(), ink, paragraphs, words, click });
    }

    /// Whether a group only keeps together what is better read apart.
    fn is_mere_grouping(&self, group: &Shape<'a>) -> bool {
        let all = with_members(group);
        let is_turned = group.frame().is_some_and(|it| !it.is_upright());
        let is_content = |it: &Shape| {
            it.element
                .get("a:graphic/a:graphicData")
                .is_some_and(|data| data.find("p:pic").is_none())
        };
        let is_long = |it: &Shape| it.words().split_whitespace().count() >= PROSE_WORDS;
        let is_few =
            all.len() <= 8 && all.iter().any(|it| it.words().split_whitespace().count() >= 6);
        !group.is_hidden()
            && (all.iter().any(is_content) || (!is_turned && (is_few || all.iter().any(is_long))))
    }

    /// None if nothing of it is seen.
    fn kind_of(&self, shape: &Shape<'a>, has_text: bool) -> Option<Kind> {
        let newest = self.newest(shape);
        let data = newest.element.get("a:graphic/a:graphicData").and_then(|it| it.value("uri"));
        let family = shape.placeholder().map(|placeholder| placeholder.family());
        let plays = |it: &crate::office::xml::Element| {
            it.one_of(&["a:videoFile", "a:audioFile", "a:quickTimeFile"]).is_some()
        };
        Some(match (shape.kind(), data.and_then(|uri| uri.rsplit('/').next())) {
            (_, Some("table")) => Kind::Table,
            (_, Some("chart" | "chartex")) => Kind::Chart,
            (_, Some("diagram")) => Kind::SmartArt,
            ("pic", _) if shape.element.get("*/p:nvPr").is_some_and(plays) => Kind::Video,
            ("pic", _) => Kind::Picture,
            ("sp" | "cxnSp", _) => match family {
                _ if !has_text && matches!(shape.fill(self.page.palette()), Fill::Picture(_)) => {
                    Kind::Drawing
                }
                Some(_) if !has_text => return None,
                Some("title") => Kind::Title,
                Some("dt" | "ftr" | "sldNum") => Kind::Footer,
                Some(_) if shape.child("style").is_some() && self.is_seen(shape) => Kind::Box,
                Some(_) => Kind::Text,
                None => match (self.is_seen(&newest), has_text) {
                    (true, true) => Kind::Box,
                    (true, false) => Kind::Mark,
                    (false, true) => Kind::Text,
                    (false, false) => return None,
                },
            },
            _ => Kind::Drawing,
        })
    }

    /// Whether it has an outline, or a fill other than the slide's own colour.
    fn is_seen(&self, shape: &Shape<'a>) -> bool {
        let fill = shape.fill(self.page.palette());
        let is_clear = fill.colour().is_some_and(|colour| {
            colour.0[3] == 0 || Some(colour) == self.page.background().colour()
        });
        let line = shape
            .property(&["a:ln"])
            .and_then(|it| it.one_of(&["a:noFill", "a:solidFill", "a:gradFill"]));
        let styled = || {
            shape
                .child("style")
                .and_then(|it| it.get("a:lnRef")?.parsed::<u32>("idx"))
                .is_some_and(|it| it > 0)
        };
        (!matches!(fill, Fill::None) && !is_clear)
            || line.map_or_else(styled, |it| it.name() != "a:noFill")
    }
}
