//! Places in a text. JavaScript counts them in UTF-16 units, and Rust in bytes.

use std::ops::Range;

/// A range of bytes as JavaScript counts it.
pub(super) fn in_utf16(text: &str, range: &Range<usize>) -> Range<usize> {
    let units = |bytes: Range<usize>| text.get(bytes).unwrap_or_default().encode_utf16().count();
    let start = units(0..range.start);
    start..start + units(range.clone())
}

/// An offset of JavaScript's in bytes.
pub(super) fn in_bytes(text: &str, units: usize) -> usize {
    let mut counted = 0;
    let is_past = |(_, character): &(usize, char)| {
        counted += character.len_utf16();
        counted > units
    };
    text.char_indices().find(is_past).map_or(text.len(), |(offset, _)| offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_are_counted_as_javascript_counts_them() {
        let text = "é😀x";
        assert_eq!([0, 1, 3, 4, 9].map(|units| in_bytes(text, units)), [0, 2, 6, 7, 7]);
        assert_eq!(in_utf16(text, &(2..7)), 1..4);
    }
}
