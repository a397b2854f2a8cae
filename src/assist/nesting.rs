//! Which blocks are open at a line. The markers are those of all of a slide's `::` lines.

use crate::parse::Marker;

/// The names of the blocks that these lines leave open, from the outermost.
pub(super) fn open_blocks<'a>(
    markers: impl IntoIterator<Item = &'a Option<Marker<'a>>>,
) -> Vec<&'a str> {
    let mut open = Vec::new();
    for marker in markers.into_iter().flatten() {
        match marker {
            Marker::Open(name, _) => open.push(name.as_str()),
            Marker::Close => _ = open.pop(),
            Marker::Part(..) => {}
        }
    }
    open
}

/// Whether a block would stay open without the `:::` that has this index.
pub(super) fn closes(markers: &[Option<Marker>], own: usize) -> bool {
    let others = markers[..own].iter().chain(&markers[own + 1..]);
    open_blocks(others).len() > open_blocks(markers).len()
}

/// Whether a block that opens at the line with this index leaves the slide a `:::` short. The line
/// itself may be a bare `:::` so far.
pub(super) fn lacks_closer(markers: &[Option<Marker>], own: usize) -> bool {
    let mut depth = open_blocks(&markers[..own]).len() + 1;
    for marker in markers[own + 1..].iter().flatten() {
        match marker {
            Marker::Open(..) => depth += 1,
            Marker::Close if depth == 1 => return false,
            Marker::Close => depth -= 1,
            Marker::Part(..) => {}
        }
    }
    true
}
