//! Gathers a page's shapes, pictures and displayed formulas into figures.

use super::lines::Line;
use super::page::{Mark, MarkKind, Page, Rect};
use super::panels;
use super::signs::{Sign, Signs};
use crate::import::words::{Run, Style};

/// In shares of the page's height: how near two parts of one drawing are, and its least size.
pub(super) const NEAR: f64 = 0.025;
const SMALLEST: f64 = 0.06;

#[derive(Clone, Default)]
pub(super) struct Figure {
    pub(super) rect: Rect,
    pub(super) marks: Vec<Mark>,
    /// Its labels.
    pub(super) lines: Vec<Line>,
}

impl Figure {
    pub(super) fn of_line(line: Line) -> Self {
        Self { rect: line.ink, marks: Vec::new(), lines: vec![line] }
    }

    /// Whether it is a displayed formula, with nothing drawn but its rules and boxes.
    pub(super) fn is_formula(&self) -> bool {
        self.lines.iter().any(|line| line.is_formula)
            && self.lines.iter().all(|line| line.is_formula || line.words() == 0)
            && self.marks.len() <= 4
            && self.marks.iter().all(|mark| mark.kind == MarkKind::Box)
    }

    /// Its words, for an alt text.
    pub(super) fn labels(&self, signs: &Signs) -> String {
        let mut lines: Vec<_> = self.lines.iter().collect();
        lines.sort_by_key(|line| line.order);
        signs.spelled(&lines.into_iter().map(Line::text).collect::<Vec<_>>().join(" "))
    }

    /// A formula as a line with one sign, so that it flows with the text and has the text's size.
    pub(super) fn into_line(self, signs: &mut Signs) -> Line {
        let (ink, words) = (self.rect, self.labels(signs));
        let largest = self.lines.into_iter().max_by(|a, b| a.size.total_cmp(&b.size));
        let line = largest.unwrap_or_default();
        let (axis, size, is_light) = (ink.center().y, line.size, line.is_light);
        let text = signs.add(Sign { ink, axis, size, is_light, words });
        let runs = vec![Run { text, style: Style::default() }];
        let baseline = axis + 0.25 * size;
        Line {
            runs,
            rect: ink,
            ink,
            frame: ink,
            baseline,
            indent: ink.x0,
            is_formula: true,
            ..line
        }
    }

    /// The place of its picture among the page's, if that is all it is.
    pub(super) fn picture(&self) -> Option<usize> {
        let mut pictures = self.marks.iter().filter_map(|mark| Some((mark, mark.picture()?.0)));
        let (Some((only, place)), None) = (pictures.next(), pictures.next()) else { return None };
        // A frame or a shadow is about as large as its picture.
        let is_framed = self.marks.iter().all(|mark| mark.rect.area() > 0.8 * only.rect.area());
        (self.lines.is_empty() && is_framed && only.rect.area() > 0.7 * self.rect.area())
            .then_some(place)
    }

    /// A hash of each picture in it.
    pub(super) fn pictures(&self) -> Vec<u128> {
        self.marks.iter().filter_map(Mark::picture).map(|(_, content)| content).collect()
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.rect = self.rect.union(other.rect);
        self.marks.extend(other.marks);
        self.lines.extend(other.lines);
    }
}

/// Takes the drawings and the displayed formulas out of the page, without their labels. Also tells
/// whether it dropped any that are too small to show alone.
pub(super) fn take(page: &mut Page) -> (Vec<Figure>, bool) {
    let (near, smallest) = (NEAR * page.area.height(), SMALLEST * page.area.height());
    find_formulas(page);
    panels::drop_dressing(page);
    let marks = std::mem::take(&mut page.marks).into_iter();
    let drawn = marks.map(|mark| Figure { rect: mark.rect, marks: vec![mark], lines: Vec::new() });
    let mut figures = merge(drawn.collect(), near);
    // Beside an arrow or a curve, a small box is part of a diagram.
    let has_diagram = figures.iter().flat_map(|it| &it.marks).any(|it| it.kind == MarkKind::Other);
    let is_node = |rect: Rect| {
        has_diagram
            && rect.width() < 0.3 * page.area.width()
            && page.lines.iter().any(|line| rect.contains_rect(line.frame) && line.marker.is_none())
    };
    figures.retain(|it| is_node(it.rect) || !panels::is_panel(it.rect, &it.marks, page));
    figures.extend(page.lines.extract_if(.., |line| line.is_formula).map(Figure::of_line));
    let is_large = |figure: &Figure| {
        let size = figure.rect.size();
        !figure.lines.is_empty() || size.max_side() > smallest && size.min_side() > smallest / 3.0
    };
    let (large, small): (_, Vec<_>) = merge(figures, near).into_iter().partition(is_large);
    let is_shape = |mark: &Mark| mark.kind == MarkKind::Other || mark.picture().is_some();
    (large, small.iter().flat_map(|figure| &figure.marks).any(is_shape))
}

/// A line is a displayed formula as a whole if it has a fraction's bar or drawn brackets that did
/// not become a sign.
fn find_formulas(page: &mut Page) {
    for line in page.lines.iter_mut().filter(|line| line.pitch.is_none()) {
        let reach = line.rect.inflate(0.5 * line.size, 0.0);
        let is_bar = |mark: &Mark| {
            let rise = (line.baseline - mark.rect.center().y) / line.size;
            mark.kind == MarkKind::Box
                && mark.rect.height() < 0.1 * line.size
                && (0.2..0.35).contains(&rise)
                && reach.overlaps(mark.rect)
        };
        // PowerPoint draws a pair of brackets as one shape.
        let is_bracket = |mark: &Mark| {
            mark.kind == MarkKind::Other
                && line.rect.contains(mark.rect.center())
                && line.rect.inflate(line.size, line.size).contains_rect(mark.rect)
                && (0.6..2.2).contains(&(mark.rect.height() / line.size))
        };
        line.is_formula |= page.marks.iter().any(|mark| is_bar(mark) || is_bracket(mark));
    }
    // A formula may have come in pieces, of which some look like words.
    let formulas: Vec<_> = page.lines.iter().filter(|it| it.is_formula).map(|it| it.ink).collect();
    for line in page.lines.iter_mut().filter(|it| it.marker.is_none() && it.words() < 3) {
        let reach = line.rect.inflate(line.size, -0.4 * line.size);
        line.is_formula |= line.pitch.is_none() && formulas.iter().any(|ink| ink.overlaps(reach));
    }
}

/// Joins the figures that are `near` each other.
pub(super) fn merge(mut rest: Vec<Figure>, near: f64) -> Vec<Figure> {
    let mut merged: Vec<Figure> = Vec::new();
    while let Some(mut figure) = rest.pop() {
        // Pictures side by side stay apart, unless one lies on the other.
        let touches = |figure: &Figure, other: &Figure| match figure.picture().and(other.picture())
        {
            Some(_) => figure.rect.inflate(1.0, 1.0).overlaps(other.rect),
            None => figure.rect.inflate(near, near).overlaps(other.rect),
        };
        while let Some(index) = merged.iter().position(|other| touches(&figure, other)) {
            let mut other = merged.swap_remove(index);
            other.absorb(figure);
            figure = other;
        }
        merged.push(figure);
    }
    merged
}
