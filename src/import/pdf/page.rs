//! What stands on a page. Places are in points, from its top left.

pub(super) use hayro_interpret::kurbo::Rect;

use super::lines::Line;
use super::signs::Signs;

#[derive(Default)]
pub(super) struct Page {
    pub(super) area: Rect,
    pub(super) lines: Vec<Line>,
    pub(super) marks: Vec<Mark>,
    pub(super) signs: Signs,
    /// It has more glyphs than were recorded.
    pub(super) is_cut_short: bool,
}

/// Anything but text.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) rect: Rect,
    pub(super) kind: MarkKind,
    /// It is a shape in a light colour.
    pub(super) is_light: bool,
    /// The id of the marked content that it is in.
    pub(super) tag: Option<i64>,
    /// How many glyphs the page drew before it.
    pub(super) order: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum MarkKind {
    /// An upright picture, by its place among those that the page draws, and a hash of it.
    Picture(usize, u128),
    /// A rectangle, or a line along an axis.
    Box,
    /// A box with round corners.
    Rounded,
    /// A gradient, or something seen through a mask, as a shadow is.
    Shade,
    Other,
}

impl Mark {
    pub(super) fn picture(&self) -> Option<(usize, u128)> {
        if let MarkKind::Picture(place, content) = self.kind {
            Some((place, content))
        } else {
            None
        }
    }
}

pub(super) fn holds(outer: Rect, inner: Rect) -> bool {
    outer.intersect(inner).area() >= 0.6 * inner.area() && outer.contains(inner.center())
}

pub(super) fn union(rects: impl Iterator<Item = Rect>) -> Rect {
    rects.reduce(|all, next| all.union(next)).unwrap_or_default()
}
