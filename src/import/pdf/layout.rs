//! Puts a page's lines and figures in reading order, and finds its title, tables and columns.

use std::collections::BTreeMap;

use super::figures::Figure;
use super::lines::{Line, Marker};
use super::page::{Mark, MarkKind, Page, Rect, holds, union};
use super::tags::Tags;

/// In shares of the page's height: how far down a title may start.
const TITLE_ZONE: f64 = 0.25;
/// The least size of a title that stands further down.
const LARGE: f64 = 0.05;
/// Where fine print starts at the earliest, and its largest size.
const FOOT: f64 = 0.88;
const FINE_PRINT: f64 = 0.03;

pub(super) enum Item {
    Line(Line),
    Figure(Figure),
    /// Rows of cells of lines.
    Table(Rect, Vec<Vec<Vec<Line>>>),
}

pub(super) enum Band {
    Flow(Vec<Item>),
    Columns(Vec<Vec<Item>>),
}

impl Item {
    pub(super) fn rect(&self) -> Rect {
        match self {
            Self::Line(line) => line.frame,
            Self::Figure(figure) => figure.rect,
            Self::Table(rect, _) => *rect,
        }
    }
}

/// Takes the title's lines out of the page.
pub(super) fn take_title(page: &mut Page, tags: &Tags) -> Vec<Line> {
    let is_tagged =
        |line: &mut Line| line.tag.and_then(|id| tags.get(&id)).is_some_and(|tag| tag.is_title);
    let mut title: Vec<_> = page.lines.extract_if(.., is_tagged).collect();
    // People copy the title's box to write elsewhere on the slide.
    title.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    let gap =
        title.windows(2).position(|pair| pair[1].baseline - pair[0].baseline > 2.5 * pair[0].size);
    page.lines.extend(title.split_off(gap.map_or(title.len(), |at| at + 1)));
    if title.is_empty() {
        title = by_size(page);
    }
    title
}

/// Takes the small lines at the foot of the page, such as sources, from under larger ones.
pub(super) fn take_fine_print(page: &mut Page) -> Vec<Line> {
    let height = page.area.height();
    let is_fine = |line: &Line| {
        line.rect.y0 > FOOT * height
            && line.frame.y0 > (FOOT - 0.05) * height
            && line.size < FINE_PRINT * height
            && line.text().contains(' ')
            && !line.is_formula
            && line.pitch.is_none()
            && !page.marks.iter().any(|mark| mark.rect.overlaps(line.rect))
    };
    page.lines.extract_if(.., |line| is_fine(line)).collect()
}

/// A bar behind the title is no drawing.
pub(super) fn drop_title_bar(page: &mut Page, title: &[Line]) {
    let rect = union(title.iter().map(|line| line.rect));
    page.marks.retain(|mark| {
        title.is_empty()
            || !(holds(mark.rect, rect) || holds(rect, mark.rect))
            || mark.rect.height() > rect.height() + 0.2 * page.area.height()
    });
}

/// The topmost of the largest lines near the top, or else of a page with few lines, with those
/// that go on under it.
fn by_size(page: &mut Page) -> Vec<Line> {
    page.lines.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    let is_sparse = page.lines.len() <= 8;
    let is_label = |line: &Line| {
        let is_shape =
            |mark: &&Mark| mark.picture().is_none() && mark.rect.width() < 0.4 * page.area.width();
        page.marks.iter().filter(is_shape).any(|mark| holds(mark.rect, line.rect))
    };
    let is_words = |line: &Line| {
        !is_label(line)
            && line.marker != Some(Marker::Bullet)
            && !line.is_formula
            && line.text().contains(char::is_alphanumeric)
    };
    let largest = |zone: f64| {
        let candidates = page
            .lines
            .iter()
            .enumerate()
            .filter(|(_, line)| is_words(line) && line.rect.y0 < zone * page.area.height());
        candidates.rev().max_by(|(_, a), (_, b)| a.size.round().total_cmp(&b.size.round()))
    };
    let Some((index, first)) = largest(TITLE_ZONE / 2.0)
        .filter(|(_, line)| line.size > LARGE * page.area.height())
        .or_else(|| largest(TITLE_ZONE))
        .or_else(|| {
            largest(1.0).filter(|(_, line)| is_sparse && line.size > LARGE * page.area.height())
        })
    else {
        return Vec::new();
    };
    let goes_on = |pair: &[Line]| {
        (pair[1].size - first.size).abs() < 0.03 * first.size
            && pair[1].baseline - pair[0].baseline < 1.5 * first.size
            && pair[1].marker.is_none()
    };
    let count = 1 + page.lines[index..].windows(2).take_while(|pair| goes_on(pair)).count();
    let mut sizes: Vec<_> = page.lines.iter().map(|line| line.size).collect();
    sizes.sort_by(f64::total_cmp);
    let stands_out = first.size > 1.05 * sizes[sizes.len() / 2]
        || first.pitch.is_none() && (index == 0 || is_sparse);
    if count <= 4 && stands_out {
        page.lines.drain(index..index + count).collect()
    } else {
        Vec::new()
    }
}

/// Takes the tables that the tags name out of the page, with their rules.
pub(super) fn take_tagged_tables(page: &mut Page, tags: &Tags) -> Vec<Item> {
    let place = |line: &Line| {
        let [table, row, cell] = tags.get(&line.tag?)?.cell;
        Some((table?, row?, cell?))
    };
    let mut tables: BTreeMap<_, BTreeMap<_, BTreeMap<_, Vec<Line>>>> = BTreeMap::new();
    // An empty cell has a tag and no line.
    for [table, row, cell] in tags.values().map(|tag| tag.cell) {
        if let Some(((table, row), cell)) = table.zip(row).zip(cell) {
            tables.entry(table).or_default().entry(row).or_default().entry(cell).or_default();
        }
    }
    for line in std::mem::take(&mut page.lines) {
        match place(&line) {
            Some((table, row, cell)) => tables
                .entry(table)
                .or_default()
                .entry(row)
                .or_default()
                .entry(cell)
                .or_default()
                .push(line),
            None => page.lines.push(line),
        }
    }
    let mut items = Vec::new();
    for rows in tables.into_values() {
        let rows: Vec<Vec<_>> = rows.into_values().map(|row| row.into_values().collect()).collect();
        // A table of one column is only a frame around its text.
        if rows.iter().all(|row| row.len() < 2) {
            page.lines.extend(rows.into_iter().flatten().flatten());
            continue;
        }
        let rect = union(rows.iter().flatten().flatten().map(|line| line.rect));
        let reach = rect.inflate(0.03 * page.area.height(), 0.05 * page.area.height());
        page.marks.retain(|mark| !reach.overlaps(mark.rect) || mark.kind != MarkKind::Box);
        items.extend((rect.area() > 0.0).then_some(Item::Table(rect, rows)));
    }
    items
}

/// Makes a table of three or more rows in a run whose lines stand in the same columns.
fn with_tables(items: Vec<Item>) -> Vec<Item> {
    let (mut lines, mut done) = (Vec::new(), Vec::new());
    for item in items {
        match item {
            Item::Line(line) if line.marker.is_none() => lines.push(line),
            other => done.push(other),
        }
    }
    lines.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    let mut rows: Vec<Vec<Line>> = lines
        .chunk_by(|a, b| b.baseline - a.baseline < 0.2 * a.size)
        .map(<[Line]>::to_vec)
        .collect();
    rows.iter_mut().for_each(|row| row.sort_by(|a, b| a.rect.x0.total_cmp(&b.rect.x0)));
    let aligns = |above: &Vec<Line>, below: &Vec<Line>| {
        above.len() == below.len()
            && above.iter().zip(below).all(|(a, b)| a.rect.x0 < b.rect.x1 && b.rect.x0 < a.rect.x1)
    };
    for run in rows.chunk_by(aligns) {
        let all = || run.iter().flatten();
        let is_terse = run[0].len() > 2
            || run
                .iter()
                .all(|row| row[0].text().len() < 25 && row.iter().any(|it| it.pitch.is_none()));
        if run.len() >= 3 && run[0].len() >= 2 && is_terse {
            let cells = run.iter().map(|row| row.iter().map(|line| vec![line.clone()]).collect());
            done.push(Item::Table(union(all().map(|line| line.rect)), cells.collect()));
        } else {
            done.extend(all().cloned().map(Item::Line));
        }
    }
    done
}

pub(super) fn bands(items: Vec<Item>, area: Rect) -> Vec<Band> {
    let mut items = with_tables(items);
    items.sort_by(|a, b| a.rect().y0.total_cmp(&b.rect().y0));
    let mut bands = Vec::new();
    while !items.is_empty() {
        let rects: Vec<_> = items.iter().map(Item::rect).collect();
        let longest =
            (2..=rects.len()).rev().find_map(|count| Some((count, gutters(&rects, count, area)?)));
        match (longest, bands.last_mut()) {
            (Some((count, gutters)), _) => {
                let mut columns: Vec<Vec<Item>> = (0..=gutters.len()).map(|_| Vec::new()).collect();
                for item in items.drain(..count) {
                    columns[gutters.partition_point(|gutter| *gutter < item.rect().center().x)]
                        .push(item);
                }
                bands.push(Band::Columns(columns));
            }
            (None, Some(Band::Flow(flow))) => flow.push(items.remove(0)),
            (None, _) => bands.push(Band::Flow(vec![items.remove(0)])),
        }
    }
    bands
}

/// Where the first `count` of the rectangles part into columns that stand side by side, if they do.
fn gutters(rects: &[Rect], count: usize, area: Rect) -> Option<Vec<f64>> {
    let mut sorted = rects[..count].to_vec();
    sorted.sort_by(|a, b| a.x0.total_cmp(&b.x0));
    let mut columns: Vec<Rect> = Vec::new();
    for rect in sorted {
        match columns.last_mut().filter(|column| rect.x0 < column.x1 + 0.008 * area.width()) {
            Some(column) => *column = column.union(rect),
            None => columns.push(rect),
        }
    }
    let are_level = |pair: &[Rect]| pair[0].y0 < pair[1].y1 && pair[1].y0 < pair[0].y1;
    let is_row = (2..=4).contains(&columns.len()) && columns.windows(2).all(are_level);
    let is_more_than_a_line = columns.iter().any(|column| column.height() > 0.1 * area.height());
    (is_row && is_more_than_a_line).then(|| columns[1..].iter().map(|column| column.x0).collect())
}
