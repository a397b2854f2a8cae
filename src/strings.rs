//! Operations on strings that know nothing of decks.

use std::ops::Range;

/// The words of `text`, with one space between them.
pub(crate) fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Like [`single_spaced`], for text that is shown: a no-break space stays as it is.
pub(crate) fn single_spaced_as_in_html(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// `text` with each range, in order, replaced by its new text.
pub(crate) fn splice(
    text: &str,
    edits: impl IntoIterator<Item = (Range<usize>, String)>,
) -> String {
    let mut out = String::with_capacity(text.len());
    let mut copied = 0;
    for (range, new) in edits {
        out.extend([&text[copied..range.start], &new]);
        copied = range.end;
    }
    out + &text[copied..]
}

/// The one stretch of `old` that differs from `new`, and what `new` has in its place.
pub(crate) fn difference<'a>(old: &str, new: &'a str) -> (Range<usize>, &'a str) {
    let head = shared_length(old.chars(), new.chars());
    let tail = shared_length(old[head..].chars().rev(), new[head..].chars().rev());
    (head..old.len() - tail, &new[head..new.len() - tail])
}

/// How many bytes two texts start with alike.
fn shared_length(a: impl Iterator<Item = char>, b: impl Iterator<Item = char>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum()
}

/// Where `part`, which is a slice of `text`, stands in it.
pub(crate) fn range_in(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_leaves_out_the_shared_ends_and_splits_no_character() {
        assert_eq!(difference("aéz", "aèz"), (1..3, "è"));
        assert_eq!(difference("aa", "aaa"), (2..2, "a"));
        assert_eq!(difference("same", "same"), (4..4, ""));
    }
}
