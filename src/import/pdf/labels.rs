//! Which lines belong to a page's drawings. Lists and paragraphs stay text wherever they can.

use super::figures::{self, Figure, NEAR};
use super::lines::Line;
use super::misreading;
use super::page::{Page, Rect, holds};

/// A line with so many words is read, and is no label.
const SENTENCE: usize = 6;
/// As a share of the page's height: how far from a diagram in many parts its labels stand.
const FAR: f64 = 0.07;

/// The frames of the lists, paragraphs and listings.
fn prose(lines: &[Line]) -> Vec<Rect> {
    let is_prose = |lines: &&[Line]| {
        lines.iter().any(|line| line.marker.is_some() && line.words() > 0)
            || lines.iter().any(|line| line.words() >= SENTENCE)
            || lines.iter().map(Line::words).sum::<usize>() >= 2 * SENTENCE
    };
    let mut sorted = lines.to_vec();
    sorted
        .sort_by(|a, b| a.frame.y0.total_cmp(&b.frame.y0).then(a.frame.x0.total_cmp(&b.frame.x0)));
    sorted.chunk_by(|a, b| a.frame == b.frame).filter(is_prose).map(|it| it[0].frame).collect()
}

/// Moves the lines that label each figure from the page into it.
pub(super) fn attach(mut figures: Vec<Figure>, page: &mut Page) -> Vec<Figure> {
    let (near, prose) = (NEAR * page.area.height(), prose(&page.lines));
    let lists: Vec<_> =
        page.lines.iter().filter(|line| line.marker.is_some()).map(|line| line.frame).collect();
    // A label may bring two drawings together, and so more labels.
    for _ in 0..3 {
        for figure in &mut figures {
            let is_drawing = figure.picture().is_none() && !figure.is_formula();
            let reach = figure.rect.inflate(near * 1.5, near * 1.5);
            let is_label = |line: &mut Line| {
                let overlap = figure.rect.intersect(line.rect).area() / line.rect.area();
                let is_beside = line.rect.width()
                    < if is_drawing { 0.4 } else { 0.25 } * page.area.width()
                    && reach.overlaps(line.rect)
                    && (is_drawing || figure.is_formula() && line.words() == 0);
                if figure.is_formula() && line.is_equation_number() {
                    (figure.rect.y0..figure.rect.y1).contains(&line.baseline)
                } else if lists.contains(&line.frame) {
                    let mut shapes = figure.marks.iter().filter(|mark| mark.picture().is_none());
                    shapes.any(|shape| shape.rect.contains_rect(line.frame))
                } else if prose.contains(&line.frame) {
                    holds(figure.rect, line.frame)
                } else if is_drawing {
                    holds(reach, line.rect) || is_beside || overlap > 0.1
                } else {
                    holds(figure.rect, line.rect) || is_beside
                }
            };
            let mut labels: Vec<_> = page.lines.extract_if(.., is_label).collect();
            // A listing that an arrow points into stays whole.
            let listings: Vec<_> =
                labels.iter().filter(|it| it.pitch.is_some()).map(|it| it.frame).collect();
            labels.extend(page.lines.extract_if(.., |line| listings.contains(&line.frame)));
            labels.into_iter().for_each(|label| figure.absorb(Figure::of_line(label)));
        }
        figures = figures::merge(figures, near);
    }
    figures
}

/// Makes figures of the lines that would be garbled as text.
pub(super) fn take_garbled(mut figures: Vec<Figure>, page: &mut Page) -> Vec<Figure> {
    let (intricate, near) = (misreading::intricate_part(page), NEAR * page.area.height());
    if let Some(part) = intricate {
        let lines = page.lines.extract_if(.., |line| part.overlaps(line.rect));
        let drawn = figures.extract_if(.., |figure| part.overlaps(figure.rect));
        let whole = lines.map(Figure::of_line).chain(drawn).reduce(|mut all, part| {
            all.absorb(part);
            all
        });
        figures.extend(whole);
    }
    let is_garbled = |line| misreading::is_garbled(line, &page.lines, &figures);
    let verdicts: Vec<_> = page.lines.iter().map(is_garbled).collect();
    if intricate.is_none() && !verdicts.contains(&true) {
        return figures;
    }
    let mut verdicts = verdicts.into_iter();
    figures
        .extend(page.lines.extract_if(.., |_| verdicts.next() == Some(true)).map(Figure::of_line));
    attach(figures::merge(figures, near), page)
}

/// Makes one figure of the parts of a diagram, unless prose stands between them. It takes the
/// labels near it, and every line in `region` that is not prose.
pub(super) fn gather(parts: Vec<Figure>, page: &mut Page, region: Rect) -> Vec<Figure> {
    let (prose, far) = (prose(&page.lines), FAR * page.area.height());
    let is_loose = |line: &Line| !prose.contains(&line.frame);
    let loose = page
        .lines
        .extract_if(.., |line| holds(region, line.rect) && is_loose(line))
        .map(Figure::of_line);
    let mut figures: Vec<Figure> = Vec::new();
    for part in parts.into_iter().chain(loose) {
        let would_cover = |figure: &Figure| {
            let both = figure.rect.union(part.rect);
            let is_new = |frame: &&Rect| !holds(figure.rect, **frame) && !holds(part.rect, **frame);
            prose.iter().filter(is_new).any(|it| it.intersect(both).area() > 0.5 * it.area())
        };
        match figures.iter_mut().find(|figure| !would_cover(figure)) {
            Some(figure) => figure.absorb(part),
            None => figures.push(part),
        }
    }
    for figure in &mut figures {
        let reach = figure.rect.inflate(far, far);
        let labels = page.lines.extract_if(.., |line| is_loose(line) && reach.overlaps(line.frame));
        labels.for_each(|label| figure.absorb(Figure::of_line(label)));
    }
    attach(figures, page)
}
