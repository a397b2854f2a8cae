//! Tells a page's drawings from the boxes, rules and bullets that only dress its text.

use super::lines::Line;
use super::page::{Mark, MarkKind, Page, Rect, holds, union};

/// The share of the page from which a mark is its background.
const WHOLE: f64 = 0.85;
/// In shares of the page's height: how near two parts of one drawing are, and its least size.
const NEAR: f64 = 0.025;
const SMALLEST: f64 = 0.06;

#[derive(Clone, Default)]
pub(super) struct Figure {
    pub(super) rect: Rect,
    pub(super) marks: Vec<Mark>,
    /// Its labels.
    pub(super) lines: Vec<Line>,
}

impl Figure {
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

/// Takes the picture that fills the page, if any, and drops any other background.
pub(super) fn take_background(page: &mut Page) -> Option<Mark> {
    let area = page.area.area();
    let backgrounds = page
        .marks
        .extract_if(.., |mark| mark.rect.area() > WHOLE * area && mark.kind != MarkKind::Other);
    backgrounds.filter(|mark| mark.picture().is_some()).last()
}

/// Drops the small square pictures in and beside lines of text, and tells whether there were any.
pub(super) fn drop_emoji(page: &mut Page) -> bool {
    let is_emoji = |mark: &mut Mark| {
        let is_in = |line: &Line| {
            (0.7..1.6).contains(&(mark.rect.height() / line.size))
                && line.rect.inflate(4.0 * line.size, 0.0).contains(mark.rect.center())
        };
        mark.picture().is_some()
            && (0.92..1.08).contains(&(mark.rect.width() / mark.rect.height()))
            && page.lines.iter().any(is_in)
    };
    page.marks.extract_if(.., is_emoji).count() > 0
}

/// Takes the drawings out of the page, each with the lines that label it.
pub(super) fn take(page: &mut Page) -> Vec<Figure> {
    let (near, smallest) = (NEAR * page.area.height(), SMALLEST * page.area.height());
    find_fractions(page);
    let marks =
        std::mem::take(&mut page.marks).into_iter().filter(|mark| !dresses_text(mark, page));
    let seeds: Vec<_> = marks
        .map(|mark| Figure { rect: mark.rect, marks: vec![mark], lines: Vec::new() })
        .collect();
    let formulas = page.lines.extract_if(.., |line| line.is_formula);
    let formulas =
        formulas.map(|line| Figure { rect: line.rect, marks: Vec::new(), lines: vec![line] });
    let mut figures = merge(seeds.into_iter().chain(formulas).collect(), near);
    figures.retain(|figure| {
        let is_large = figure.rect.size().max_side() > smallest
            && figure.rect.size().min_side() > smallest / 3.0;
        !figure.lines.is_empty() || is_large && !is_panel(figure, page)
    });
    // A label may bring two drawings together, and so more labels.
    for _ in 0..3 {
        for figure in &mut figures {
            let is_picture = figure.picture().is_some();
            let reach =
                if is_picture { figure.rect } else { figure.rect.inflate(near * 1.5, near * 1.5) };
            let is_label = |line: &mut Line| {
                let overlap = figure.rect.intersect(line.rect);
                let is_beside = line.marker.is_none()
                    && line.rect.width() < 0.25 * page.area.width()
                    && reach.overlaps(line.rect);
                holds(reach, line.rect)
                    || !is_picture && (is_beside || overlap.area() > 0.1 * line.rect.area())
            };
            let mut labels: Vec<_> = page.lines.extract_if(.., is_label).collect();
            // A listing that an arrow points into stays whole.
            let listings: Vec<_> =
                labels.iter().filter(|it| it.pitch.is_some()).map(|it| it.frame).collect();
            labels.extend(page.lines.extract_if(.., |line| listings.contains(&line.frame)));
            figure.absorb(Figure {
                rect: union(labels.iter().map(|it| it.rect).chain([figure.rect])),
                marks: Vec::new(),
                lines: labels,
            });
        }
        figures = merge(figures, near);
    }
    figures
}

/// A fraction's bar lies at the middle of its line's height, where no other rule does.
fn find_fractions(page: &mut Page) {
    for line in page.lines.iter_mut().filter(|line| line.pitch.is_none()) {
        let reach = line.rect.inflate(1.5 * line.size, 0.0);
        let is_bar = |mark: &Mark| {
            let rise = (line.baseline - mark.rect.center().y) / line.size;
            mark.kind == MarkKind::Box
                && mark.rect.height() < 0.1 * line.size
                && (0.15..0.4).contains(&rise)
                && reach.overlaps(mark.rect)
        };
        line.is_formula |= page.marks.iter().any(is_bar);
    }
}

/// An underline, a highlight or a rule across the page.
fn dresses_text(mark: &Mark, page: &Page) -> bool {
    let is_rule = mark.kind != MarkKind::Other
        && mark.rect.height() < 3.0
        && mark.rect.width() > 0.7 * page.area.width();
    let is_within = |line: &Line| {
        !line.is_formula
            && mark.rect.width() >= mark.rect.height()
            && line.rect.inflate(0.3 * line.size, 0.3 * line.size).contains_rect(mark.rect)
    };
    is_rule || mark.picture().is_none() && page.lines.iter().any(is_within)
}

/// Whether it is one box behind some text, perhaps with a heading, a border or a shadow.
fn is_panel(figure: &Figure, page: &Page) -> bool {
    let rect = figure.rect;
    let inside: Vec<_> =
        page.lines.iter().filter(|line| holds(rect.inflate(2.0, 2.0), line.rect)).collect();
    let edge = 0.04 * page.area.width();
    let spans = |mark: &Mark| mark.rect.width() > 0.85 * rect.width();
    let is_part = |mark: &Mark| match mark.kind {
        MarkKind::Picture(..) => inside.len() > 2 && inside.iter().all(|line| line.pitch.is_some()),
        MarkKind::Other if spans(mark) && mark.rect.height() > edge => false,
        _ => {
            spans(mark)
                || mark.rect.x1 < rect.x0 + edge
                || mark.rect.x0 > rect.x1 - edge
                || mark.rect.y0 > rect.y1 - edge
        }
    };
    let is_plain = figure.marks.len() <= 2
        && figure.marks.iter().all(|mark| matches!(mark.kind, MarkKind::Box | MarkKind::Shade));
    let has_words = inside.iter().any(|line| {
        line.rect.width() > 0.3 * rect.width() || line.pitch.is_some() || line.marker.is_some()
    });
    is_plain
        || figure.marks.iter().all(is_part)
            && (has_words || !inside.is_empty() && rect.width() > 0.6 * page.area.width())
}

fn merge(mut rest: Vec<Figure>, near: f64) -> Vec<Figure> {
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
