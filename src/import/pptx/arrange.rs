//! Finds the rows and columns that a slide's items stand in, by cutting along the gaps between them.

use super::items::{Item, Kind};
use super::text::Paragraph;
use crate::office::Rect;

/// A grid of more columns is not read as one.
const MAX_COLUMNS: usize = 6;
const MAX_DEPTH: usize = 6;
/// The shares of an item's size that may reach into a gap, tried in turn.
const TOLERANCES: [f64; 3] = [0.03, 0.15, 0.3];

pub(super) enum Node<'a> {
    Item(Item<'a>),
    /// The columns' shares in percent, and what each cell holds, row by row.
    Grid(Vec<u32>, Vec<Vec<Node<'a>>>),
}

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Across,
    Down,
}

impl Axis {
    fn span(self, rect: &Rect) -> (f64, f64) {
        if self == Self::Across { (rect.x, rect.right()) } else { (rect.y, rect.bottom()) }
    }
}

/// From the top down.
pub(super) fn arrange(items: Vec<Item>) -> Vec<Node> {
    stack(items, 0)
}

/// How many grids there are among the nodes, and in their cells.
pub(super) fn count_grids(nodes: &[Node]) -> usize {
    let grids = nodes.iter().map(|node| match node {
        Node::Item(_) => 0,
        Node::Grid(_, cells) => 1 + cells.iter().map(|cell| count_grids(cell)).sum::<usize>(),
    });
    grids.sum()
}

fn stack(mut items: Vec<Item>, depth: usize) -> Vec<Node> {
    for tolerance in TOLERANCES.into_iter().filter(|_| items.len() > 1 && depth < MAX_DEPTH) {
        let [columns, rows] = [Axis::Across, Axis::Down].map(|axis| cut(&items, axis, tolerance));
        let is_grid = are_abreast(&items, &columns) && !has_banner(&items, &columns, &rows);
        if is_grid && !is_read_by_rows(&items, &columns, &rows) {
            let shares = shares(&items, &columns);
            let cells = in_groups(items, &columns).into_iter().map(|cell| stack(cell, depth + 1));
            return vec![Node::Grid(shares, with_icons_in_rows(cells.collect()))];
        }
        if rows.len() > 1 {
            let rows = if is_grid { rows } else { bands(&items, rows, tolerance) };
            return with_grids_joined(
                in_groups(items, &rows).into_iter().flat_map(|row| stack(row, depth + 1)),
            );
        }
    }
    items.sort_by(|a, b| a.ink.y.total_cmp(&b.ink.y));
    items.into_iter().map(Node::Item).collect()
}

/// The indices of the items between one gap and the next.
fn cut(items: &[Item], axis: Axis, tolerance: f64) -> Vec<Vec<usize>> {
    cut_among(items, (0..items.len()).collect(), axis, tolerance)
}

fn cut_among(items: &[Item], mut order: Vec<usize>, axis: Axis, tolerance: f64) -> Vec<Vec<usize>> {
    let span = |at: usize| {
        let (start, end) = axis.span(&items[at].ink);
        (start + (end - start) * tolerance, end - (end - start) * tolerance)
    };
    order.sort_by(|a, b| span(*a).0.total_cmp(&span(*b).0));
    let (mut groups, mut reached): (Vec<Vec<usize>>, _) = (Vec::new(), f64::NEG_INFINITY);
    for at in order {
        match groups.last_mut().filter(|_| span(at).0 < reached) {
            Some(group) => group.push(at),
            None => groups.push(vec![at]),
        }
        reached = reached.max(span(at).1);
    }
    groups
}

/// Joins the rows that the same columns run through, such as headings and the lists under them.
fn bands(items: &[Item], rows: Vec<Vec<usize>>, tolerance: f64) -> Vec<Vec<usize>> {
    let columns = |group: &[usize]| cut_among(items, group.to_vec(), Axis::Across, tolerance).len();
    let mut bands: Vec<Vec<usize>> = Vec::new();
    for row in rows {
        let goes_on = |band: &&mut Vec<usize>| {
            let (count, both) = (columns(&row), [band.as_slice(), &row].concat());
            count > 1
                && columns(band) == count
                && columns(&both) == count
                && both.len() < items.len()
        };
        match bands.last_mut().filter(goes_on) {
            Some(band) => band.extend(row),
            None => bands.push(row),
        }
    }
    bands
}

fn extent(items: &[Item], group: &[usize], rect: fn(&Item) -> Rect) -> Rect {
    group.iter().map(|at| rect(&items[*at])).reduce(|all, it| all.union(&it)).unwrap_or_default()
}

/// Whether the columns stand beside each other, and not on a slant.
fn are_abreast(items: &[Item], columns: &[Vec<usize>]) -> bool {
    let frames: Vec<_> = columns.iter().map(|it| extent(items, it, |item| item.frame)).collect();
    let share_height =
        |pair: &[Rect]| pair[0].y.max(pair[1].y) < pair[0].bottom().min(pair[1].bottom());
    (2..=MAX_COLUMNS).contains(&columns.len()) && frames.windows(2).all(share_height)
}

/// Whether the first or the last row is a text whose box spans the columns, though its words do not.
fn has_banner(items: &[Item], columns: &[Vec<usize>], rows: &[Vec<usize>]) -> bool {
    let middles: Vec<_> =
        columns.iter().map(|it| extent(items, it, |item| item.ink).centre().0).collect();
    let spans = |row: &Vec<usize>| {
        let frame = items[row[0]].frame;
        row.len() == 1
            && middles.iter().filter(|x| (frame.x..frame.right()).contains(x)).count() > 1
    };
    rows.len() > 1 && rows.first().into_iter().chain(rows.last()).any(spans)
}

/// A column of icons beside one text with as many parts becomes a row for each part.
fn with_icons_in_rows(mut cells: Vec<Vec<Node>>) -> Vec<Vec<Node>> {
    let is_icon = |node: &Node| matches!(node, Node::Item(it) if matches!(it.kind, Kind::Picture | Kind::Drawing));
    let [icons, beside] = cells.as_mut_slice() else { return cells };
    let [Node::Item(text)] = beside.as_slice() else { return cells };
    let lines: Vec<_> = text.worded().cloned().collect();
    let rank = |it: &Paragraph| (it.level, it.marker.is_some());
    let parts: Vec<_> = lines.chunk_by(|_, next| rank(next) > rank(&lines[0])).collect();
    if text.kind != Kind::Text
        || icons.len() < 2
        || icons.len() != parts.len()
        || !icons.iter().all(is_icon)
    {
        return cells;
    }
    let part =
        |lines: &[Paragraph]| Node::Item(Item { paragraphs: lines.to_vec(), ..text.clone() });
    icons.drain(..).zip(parts).flat_map(|(icon, lines)| [vec![icon], vec![part(lines)]]).collect()
}

/// As with an icon before each line of text, or cards in several rows.
fn is_read_by_rows(items: &[Item], columns: &[Vec<usize>], rows: &[Vec<usize>]) -> bool {
    let is_picture = |at: &usize| matches!(items[*at].kind, Kind::Picture | Kind::Drawing);
    let widths: Vec<_> = shares(items, columns);
    let are_unlike = columns.iter().any(|it| it.iter().all(is_picture))
        || widths.iter().any(|it| *it * columns.len() as u32 <= 50);
    let are_cards = items.iter().all(|it| {
        it.kind == Kind::Box && (it.frame.height / items[0].frame.height - 1.0).abs() < 0.2
    });
    rows.len() > 1 && rows.iter().all(|row| row.len() > 1) && (are_unlike || are_cards)
}

/// Each column reaches to the start of the next.
fn shares(items: &[Item], columns: &[Vec<usize>]) -> Vec<u32> {
    let frames: Vec<_> = columns.iter().map(|it| extent(items, it, |item| item.frame)).collect();
    let inks: Vec<_> = columns.iter().map(|it| extent(items, it, |item| item.ink)).collect();
    let border = |at: usize| match (frames[at - 1].right(), frames[at].x) {
        (end, start) if end <= start => end.midpoint(start),
        (_, start) => start.max(inks[at - 1].right()).min(inks[at].x),
    };
    let last = frames.len() - 1;
    let edges =
        std::iter::once(frames[0].x).chain((1..=last).map(border)).chain([frames[last].right()]);
    let edges: Vec<_> = edges.collect();
    let whole = (edges[last + 1] - edges[0]).max(1.0);
    let twentieths = |pair: &[f64]| ((pair[1] - pair[0]) / whole * 20.0).round().clamp(2.0, 18.0);
    edges.windows(2).map(|pair| twentieths(pair) as u32 * 5).collect()
}

/// The items of each group.
fn in_groups<'a>(items: Vec<Item<'a>>, groups: &[Vec<usize>]) -> Vec<Vec<Item<'a>>> {
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    groups.iter().map(|group| group.iter().filter_map(|at| items[*at].take()).collect()).collect()
}

/// A grid that follows one with about the same columns is its next row.
fn with_grids_joined<'a>(nodes: impl Iterator<Item = Node<'a>>) -> Vec<Node<'a>> {
    let mut all = Vec::new();
    for node in nodes {
        match (all.last_mut(), node) {
            (Some(Node::Grid(shares, cells)), Node::Grid(own, more))
                if shares.len() == own.len()
                    && shares.iter().zip(&own).all(|(a, b)| a.abs_diff(*b) <= 10) =>
            {
                cells.extend(more)
            }
            (_, node) => all.push(node),
        }
    }
    all
}
