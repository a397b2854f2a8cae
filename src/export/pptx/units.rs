//! From canvas pixels, 96 to the inch, to the units of DrawingML.

use super::scene::Rect;
use super::xml::{EMU_PER_PIXEL, Element, el};

/// English Metric Units. The bound keeps absurd CSS inside the range that PowerPoint reads.
pub(super) fn emu(pixels: f64) -> i64 {
    (pixels.clamp(-100_000.0, 100_000.0) * EMU_PER_PIXEL).round() as i64
}

pub(super) fn centipoints(pixels: f64) -> i64 {
    (pixels * 75.0).round() as i64
}

/// A type size, to a tenth of a point as PowerPoint shows it.
pub(super) fn type_size(pixels: f64) -> i64 {
    ((centipoints(pixels) + 1) / 10 * 10).clamp(100, 400_000)
}

/// A share in thousandths of a percent.
pub(super) fn thousandths(share: f64) -> i64 {
    (share * 100_000.0).round() as i64
}

/// Clockwise from the right, in sixty-thousandths of a degree and less than a whole turn.
pub(super) fn angle(degrees: f64) -> i64 {
    ((degrees * 60_000.0).round() as i64).rem_euclid(21_600_000)
}

/// The offset and the extent of a rectangle.
pub(super) fn frame(names: [&'static str; 2], [x, y, width, height]: Rect) -> [Element; 2] {
    let extent = el(names[1]).attr("cx", emu(width.max(0.0))).attr("cy", emu(height.max(0.0)));
    [el(names[0]).attr("x", emu(x)).attr("y", emu(y)), extent]
}

pub(super) fn transform(name: &'static str, rect: Rect) -> Element {
    el(name).with(frame(["a:off", "a:ext"], rect))
}
