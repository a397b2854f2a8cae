//! Estimates how full one of our slides would be with a page's text, which flows anew there.

use super::layout::{Band, Item};
use super::page::{Rect, union};

/// What our slides hold when their text has shrunk as far as it may: rows of text, and letters in a
/// row that is as long as the slide is high.
const MOST_ROWS: f64 = 20.0;
const LETTERS_IN_A_SQUARE: f64 = 56.0;
/// In those rows: the gap after a paragraph, and the least that a figure needs.
const PARAGRAPH_GAP: f64 = 0.3;
const FIGURE_ROWS: f64 = 3.0;

/// The share of a slide that it would take. Code does not count, since it shrinks further.
pub(super) fn share(bands: &[Band], area: Rect) -> f64 {
    let letters_in_a_row = LETTERS_IN_A_SQUARE * area.width() / area.height();
    let rows_of_column = |column: &Vec<Item>, share: f64| -> f64 {
        let rows = |item: &Item| match item {
            Item::Line(line) if line.is_code() => 0.0,
            Item::Line(line) => {
                let part = line.text().chars().count() as f64 / (share * letters_in_a_row);
                let goes_on = line.marker.is_none() && line.starts_small();
                // A paragraph's last row is half empty, on average.
                if goes_on { part } else { (part + 0.5).max(1.0) + PARAGRAPH_GAP }
            }
            Item::Figure(_) => FIGURE_ROWS,
            Item::Table(_, rows) => (1.0 + PARAGRAPH_GAP) * rows.len() as f64,
        };
        column.iter().map(rows).sum()
    };
    let rows_of_band = |band: &Band| {
        let width = |column: &Vec<Item>| union(column.iter().map(Item::rect)).width();
        let all: f64 = band.columns().iter().map(width).sum();
        band.columns().iter().map(|it| rows_of_column(it, width(it) / all)).fold(0.0, f64::max)
    };
    bands.iter().map(rows_of_band).sum::<f64>() / MOST_ROWS
}
