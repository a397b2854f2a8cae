//! Byte offsets as an editor's lines and columns. A source has `\n` for every kind of line end, and
//! no column counts one, so the positions hold for the editor's own text too.

use serde::{Deserialize, Serialize};

use crate::files::source::Source;

/// What a column counts.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(super) enum Encoding {
    #[serde(rename = "utf-8")]
    Utf8,
    #[serde(rename = "utf-16")]
    Utf16,
    #[serde(rename = "utf-32")]
    Utf32,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(super) struct Position {
    pub(super) line: usize,
    pub(super) character: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(super) struct Range {
    pub(super) start: Position,
    pub(super) end: Position,
}

impl Encoding {
    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }

    pub(super) fn position(self, source: &Source, offset: usize) -> Position {
        let offset = source.text.floor_char_boundary(offset);
        let before = &source.text[source.line_start(offset)..offset];
        let character = before.chars().map(|character| self.width(character)).sum();
        Position { line: source.line(offset) - 1, character }
    }

    pub(super) fn range(self, source: &Source, range: std::ops::Range<usize>) -> Range {
        Range { start: self.position(source, range.start), end: self.position(source, range.end) }
    }

    /// A position past the end of a line or of the text is that end, and one inside a character is
    /// its start.
    pub(super) fn offset(self, source: &Source, position: Position) -> usize {
        if position.line >= source.line(source.text.len()) {
            return source.text.len();
        }
        let (line, mut column) = (source.line_range(position.line + 1), 0);
        let is_reached = |character| {
            column += self.width(character);
            column > position.character
        };
        source.text[line.clone()].find(is_reached).map_or(line.end, |at| line.start + at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_counts_in_the_agreed_unit_after_any_line_end() {
        let source = Source::new("a".into(), "a".into(), "a\r\nb\ré😀x\n".into()).unwrap();
        let x = source.text.find('x').unwrap();
        for (encoding, character) in
            [(Encoding::Utf8, 6), (Encoding::Utf16, 3), (Encoding::Utf32, 2)]
        {
            assert_eq!(encoding.position(&source, x), Position { line: 2, character });
            assert_eq!(encoding.offset(&source, Position { line: 2, character }), x);
        }
        let offset =
            |line, character| Encoding::Utf16.offset(&source, Position { line, character });
        assert_eq!([offset(2, 2), offset(2, 99), offset(usize::MAX, 0)], [x - 4, x + 1, x + 2]);
    }
}
