//! Cuts a line of options into words.

/// Splits at white space and commas outside quotes and parentheses. A comma is a word of its own.
pub(crate) fn words(text: &str) -> Vec<&str> {
    let (mut words, mut start, mut depth, mut quote) = (Vec::new(), 0, 0_usize, None);
    for (at, c) in text.char_indices() {
        match (c, quote) {
            (_, Some(closer)) => quote = quote.filter(|_| c != closer),
            ('"' | '\'', _) if at == start || text[..at].ends_with(['=', '(']) => quote = Some(c),
            ('(' | '{', _) => depth += 1,
            (')' | '}', _) => depth = depth.saturating_sub(1),
            _ if depth == 0 && (c == ',' || c.is_whitespace()) => {
                words.extend([&text[start..at], if c == ',' { "," } else { "" }]);
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    words.push(&text[start..]);
    words.retain(|word| !word.is_empty());
    words
}

pub(crate) fn unquote(text: &str) -> &str {
    let inside = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
    inside('"', '"').or_else(|| inside('\'', '\'')).or_else(|| inside('“', '”')).unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_and_parentheses_keep_a_word_whole() {
        let found = words(r#"src="q 1.csv" bg=rgb(1, 2, 3), it's  two"#);
        assert_eq!(found, [r#"src="q 1.csv""#, "bg=rgb(1, 2, 3)", ",", "it's", "two"]);
    }

    #[test]
    fn only_a_matching_pair_of_quotes_is_taken_off() {
        assert_eq!(["“a”", "'a'", "\"a'"].map(unquote), ["a", "a", "\"a'"]);
    }
}
