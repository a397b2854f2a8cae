//! What stands on a page. Places are in points, from its top left.

pub(super) use hayro_interpret::kurbo::Rect;

use super::lines::Line;

#[derive(Default)]
pub(super) struct Page {
    pub(super) area: Rect,
    pub(super) lines: Vec<Line>,
    pub(super) marks: Vec<Mark>,
}

/// Anything but text.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) rect: Rect,
    pub(super) kind: MarkKind,
    /// The id of the marked content that it is in.
    pub(super) tag: Option<i64>,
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

#[derive(Clone)]
pub(super) struct Glyph {
    pub(super) text: String,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) baseline: f64,
    pub(super) size: f64,
    pub(super) face: Face,
    pub(super) is_light: bool,
    pub(super) tag: Option<i64>,
    pub(super) link: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Face {
    pub(super) is_bold: bool,
    pub(super) is_italic: bool,
    pub(super) is_mono: bool,
    pub(super) is_math: bool,
    /// Its letters are pictures, whatever Unicode it claims for them.
    pub(super) is_symbols: bool,
}

impl Face {
    /// TeX's fonts have short names, such as `CMSSBX10`.
    pub(super) fn named(name: &str) -> Self {
        let name = name.to_lowercase();
        let has = |parts: &str| parts.split(' ').any(|part| name.contains(part));
        Self {
            is_bold: has("bold black heavy demi -medi cmbx ssbx sfbx sfsx"),
            is_italic: has("italic oblique ital cmti cmssi sfsi sfti"),
            is_mono: has("mono monl courier consol menlo monaco code typewriter cmtt sftt txtt"),
            is_math: has("math cmmi cmsy cmex msam msbm"),
            is_symbols: has("dings dingbat cmex"),
        }
    }
}

pub(super) fn holds(outer: Rect, inner: Rect) -> bool {
    outer.intersect(inner).area() >= 0.6 * inner.area() && outer.contains(inner.center())
}

pub(super) fn union(rects: impl Iterator<Item = Rect>) -> Rect {
    rects.reduce(|all, next| all.union(next)).unwrap_or_default()
}
