//! Puts a page's lines and figures in reading order, and finds its tables and columns.

use std::collections::BTreeMap;

use super::figures::Figure;
use super::lines::Line;
use super::page::{MarkKind, Page, Rect, union};
use super::tags::Tags;

#[derive(Clone)]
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

impl Band {
    /// A flow is one column.
    pub(super) fn columns(&self) -> &[Vec<Item>] {
        match self {
            Self::Flow(items) => std::slice::from_ref(items),
            Self::Columns(columns) => columns,
        }
    }
}

pub(super) fn items(bands: &[Band]) -> impl Iterator<Item = &Item> {
    bands.iter().flat_map(Band::columns).flatten()
}

impl Item {
    pub(super) fn line(&self) -> Option<&Line> {
        if let Self::Line(line) = self { Some(line) } else { None }
    }

    pub(super) fn is_figure(&self) -> bool {
        matches!(self, Self::Figure(_))
    }

    pub(super) fn rect(&self) -> Rect {
        match self {
            Self::Line(line) => line.frame,
            Self::Figure(figure) => figure.rect,
            Self::Table(rect, _) => *rect,
        }
    }

    /// Those that are carried as text.
    pub(super) fn lines(&self) -> Vec<&Line> {
        match self {
            Self::Line(line) => vec![line],
            Self::Figure(_) => Vec::new(),
            Self::Table(_, rows) => rows.iter().flatten().flatten().collect(),
        }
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
        // A table of one column is only a frame around its text, and one with pictures is drawn.
        let rect = union(rows.iter().flatten().flatten().map(|line| line.rect));
        let has_pictures = page.marks.iter().any(|it| {
            it.picture().is_some()
                && rect.contains(it.rect.center())
                && it.rect.area() < rect.area() / 4.0
        });
        if has_pictures || rows.iter().all(|row| row.len() < 2) {
            page.lines.extend(rows.into_iter().flatten().flatten());
            continue;
        }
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
            Item::Line(line) if line.marker.is_none() && line.ink.height() < 2.0 * line.size => {
                lines.push(line)
            }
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
        // A table is drawn a row at a time, and texts side by side one after the other.
        let is_by_rows = run[0][0].frame != run[run.len() - 1][0].frame;
        if run.len() >= 3 && run[0].len() >= 2 && is_terse && is_by_rows {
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
        let rects: Vec<_> = items.iter().map(|item| room(item, area)).collect();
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

/// What an item keeps free of gutters.
fn room(item: &Item, page: Rect) -> Rect {
    let rect = item.rect();
    let is_centred = (rect.center().x - page.center().x).abs() < 0.06 * page.width();
    match item {
        Item::Line(line) if line.is_equation_number() => Rect { x0: page.x0, ..rect },
        Item::Line(line) if line.is_formula && is_centred => {
            Rect { x0: page.x0, x1: page.x1, ..rect }
        }
        // A picture often has a margin, into which the text beside it reaches.
        Item::Figure(_) => rect.inflate(-0.07 * rect.width(), 0.0),
        _ => rect,
    }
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

/// From the top down and then from the left, but texts that stand side by side are read in turn.
pub(super) fn sort_for_reading(lines: &mut [Line]) {
    lines.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    for row in lines.chunk_by_mut(|a, b| b.baseline - a.baseline < 0.3 * a.size) {
        row.sort_by(|a, b| a.rect.x0.total_cmp(&b.rect.x0));
    }
    let is_tall =
        |line: &&Line| line.frame.height() > 1.5 * line.rect.height() && line.pitch.is_none();
    let frames: Vec<_> = lines.iter().filter(is_tall).map(|line| line.frame).collect();
    let is_abreast = |own: Rect| {
        let is_beside = |other: &Rect| {
            own.intersect(*other).width() < 0.15 * own.width().min(other.width())
                && other.y0 < own.y1
                && own.y0 < other.y1
        };
        frames.contains(&own) && frames.iter().any(is_beside)
    };
    // Each line of such a text takes the place of its first.
    let place = |(index, line): (usize, &Line)| match is_abreast(line.frame) {
        true => lines.iter().position(|it| it.frame == line.frame).unwrap_or(index),
        false => index,
    };
    let mut placed: Vec<_> = lines.iter().enumerate().map(place).zip(lines.to_vec()).collect();
    placed.sort_by_key(|(place, _)| *place);
    lines.iter_mut().zip(placed).for_each(|(line, (_, sorted))| *line = sorted);
}
