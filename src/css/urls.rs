//! The files that CSS refers to.

use std::ops::Range;

use cssparser::Token;

use super::string;
use super::tokens::{Piece, tokens};
use crate::strings::splice;

/// A string directly inside one of these names a file.
const IMAGE_SETS: [&str; 2] = ["image-set", "-webkit-image-set"];

/// Each reference, with the range that a `url(…)` may take the place of.
pub(crate) fn urls(css: &str) -> Vec<(Range<usize>, String)> {
    let mut found = Vec::new();
    // The depth of each image set that is open.
    let mut sets: Vec<usize> = Vec::new();
    let mut pieces = tokens(css);
    while let Some(piece) = pieces.next() {
        sets.pop_if(|depth| *depth >= piece.depth);
        if piece.calls(&IMAGE_SETS) {
            sets.push(piece.depth);
        } else if piece.calls(&["url"]) {
            let target = pieces.next().and_then(|quoted| reference(css, &quoted));
            let closer = pieces.find(|other| other.depth == piece.depth);
            let end = closer.map_or(css.len(), |closer| closer.range.end);
            found.push((piece.range.start..end, target.unwrap_or_default()));
        } else if !matches!(piece.token, Token::QuotedString(_))
            || sets.last().is_some_and(|depth| depth + 1 == piece.depth)
        {
            found.extend(reference(css, &piece).map(|target| (piece.range, target)));
        }
    }
    found
}

/// What a string or a bare `url()` names. A browser would refuse `url(my logo.png)` and misread
/// `"art\a.png"`, but people write both, so those are taken as they stand.
pub(super) fn reference(css: &str, piece: &Piece) -> Option<String> {
    let written = &css[piece.range.clone()];
    let (value, written) = match &piece.token {
        Token::QuotedString(value) => (Some(value), written.trim_matches(['"', '\''])),
        Token::UnquotedUrl(value) => (Some(value), between_parentheses(written)),
        Token::BadUrl(_) => (None, between_parentheses(written)),
        _ => return None,
    };
    let is_windows_path = written.split('\\').skip(1).any(|after| !is_meant_as_escape(after));
    Some(value.filter(|_| !is_windows_path).map_or(written, |value| value).trim().to_owned())
}

fn between_parentheses(url: &str) -> &str {
    let rest = url.split_once('(').map_or(url, |(_, rest)| rest);
    rest.strip_suffix(')').unwrap_or(rest)
}

/// For what follows a backslash: a mark, or a character's number and the space that ends it.
fn is_meant_as_escape(after: &str) -> bool {
    let digits = after.bytes().take_while(u8::is_ascii_hexdigit).count();
    let starts_a_name = after.starts_with(|c: char| c.is_alphanumeric() || c == '_');
    !(starts_a_name || after.starts_with("..")) || (digits > 0 && after[digits..].starts_with(' '))
}

/// Replaces each reference for which `map` returns a new one.
pub(crate) fn rewrite_urls(
    css: &str,
    mut map: impl FnMut(Range<usize>, &str) -> Option<String>,
) -> String {
    let edits = urls(css).into_iter().filter_map(|(range, reference)| {
        let url = map(range.clone(), &reference)?;
        Some((range, format!("url({})", string(&url))))
    });
    splice(css, edits)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn references(css: &str) -> Vec<String> {
        urls(css).into_iter().map(|(_, reference)| reference).collect()
    }

    #[test]
    fn a_string_names_a_file_only_in_a_url_or_an_image_set() {
        let css = "a: image-set('a' 1x type('image/png'), url(b) 2x, 'c' 3x) 'no' f('no'); b: \
                   -WEBKIT-image-set('d' 1x), URL( 'e' ), curl(no) /* url(no) */ 'url(no)'";
        assert_eq!(references(css), ["a", "b", "c", "d", "e"]);
    }

    #[test]
    fn escapes_are_read_and_paths_are_forgiven() {
        let css = r#"url(a\ \(1\).png) url("\56f3 .png") url(my logo.png) url("art\bg.png")"#;
        assert_eq!(references(css), ["a (1).png", "図.png", "my logo.png", r"art\bg.png"]);
    }

    #[test]
    fn a_new_reference_stays_one_string() {
        let css = rewrite_urls("image-set('a' 1x) url('b')", |_, old| Some(format!("{old}\"")));
        assert_eq!(css, r#"image-set(url("a\22 ") 1x) url("b\22 ")"#);
    }
}
