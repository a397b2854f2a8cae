//! Escapes the signs in a line that our parser would take for syntax.

use crate::deck::Colour;

/// Escapes what has a meaning anywhere in a line.
pub(super) fn inline(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut in_plain_brackets = false;
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_spaced = before.ends_with(' ') && after.starts_with(' ');
        let needs_backslash = match c {
            '\\' | '`' => true,
            '*' | '^' => !is_spaced,
            '_' => {
                !(before.ends_with(char::is_alphanumeric)
                    && after.starts_with(char::is_alphanumeric))
            }
            '$' => true,
            // A rough figure.
            '~' => {
                !((before.is_empty() || before.ends_with(' '))
                    && after.starts_with(|c: char| c.is_ascii_digit()))
            }
            '=' => after.starts_with('=') && !after.starts_with("= "),
            '[' => {
                in_plain_brackets = is_plain_bracket(after);
                !in_plain_brackets
            }
            ']' => !std::mem::take(&mut in_plain_brackets),
            ':' => starts_emoji(after),
            '&' => after.starts_with('#') || leading_word(after).1.starts_with(';'),
            _ => false,
        };
        match c {
            '\n' | '\u{b}' | '\u{2028}' => out.push_str("<br>"),
            '\r' => {}
            _ if c.is_control() => out.push(' '),
            '<' if !after.starts_with(' ') => out.push_str("&lt;"),
            // Our spans are found after Markdown has read its escapes, so only a tag parts them.
            '.' if starts_span(before, after) => out.push_str(".<wbr>"),
            _ if needs_backslash => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out
}

/// A name of ASCII letters, digits and dashes, and what follows it.
fn leading_word(text: &str) -> (&str, &str) {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_+".contains(byte);
    text.split_at(text.bytes().take(64).take_while(is_part).count())
}

fn starts_emoji(after_colon: &str) -> bool {
    let (name, rest) = leading_word(after_colon);
    rest.starts_with(':') && emojis::get_by_shortcode(name).is_some()
}

/// As in `.red{`, or `.red ` at the start of a line.
fn starts_span(before: &str, after_dot: &str) -> bool {
    let (name, rest) = leading_word(after_dot);
    let starts_line = before.trim_end_matches(' ').chars().next_back().is_none_or(char::is_control);
    (rest.starts_with('{') && !name.is_empty()) || (starts_line && Colour::named(name).is_some())
}

/// As in `[12]` or `[Smith, 2020]`, with nothing after it that would make it a link.
fn is_plain_bracket(after: &str) -> bool {
    let Some((inside, rest)) = after[..after.floor_char_boundary(64)].split_once(']') else {
        return false;
    };
    inside.chars().all(|c| c.is_alphanumeric() || " ,.-–".contains(c))
        && !["", "x", "X"].contains(&inside.trim())
        && !after[after.len().min(inside.len() + 1)..].starts_with(['(', '[', ':', '{'])
        && !rest.starts_with('\\')
}

/// Escapes what has a meaning only where a line starts or ends.
pub(super) fn guard_ends(written: &str) -> String {
    let mut out = written.to_owned();
    // A heading drops the hashes that end it.
    if written.trim_end_matches('#').ends_with(' ') {
        out.insert(written.trim_end_matches('#').len(), '\\');
    }
    let digits = written.bytes().take_while(u8::is_ascii_digit).count();
    let (word, rest) = leading_word(written);
    let stands_alone = |rest: &str| rest.is_empty() || rest.starts_with(' ');
    let is_label = rest.starts_with(':')
        && (["note", "notes"].contains(&word.to_lowercase().as_str())
            || (word.starts_with(|c: char| c.is_ascii_lowercase()) && stands_alone(&rest[1..])));
    let at = match written.chars().next() {
        Some('#' | '>' | '=' | ':' | '|' | '{') => Some(0),
        Some('-' | '+') if !written[1..].starts_with(char::is_alphanumeric) => Some(0),
        Some('*' | '^') if written[1..].starts_with(' ') => Some(0),
        _ if written.starts_with("???") => Some(0),
        _ if digits > 0 && written[digits..].strip_prefix(['.', ')']).is_some_and(stands_alone) => {
            Some(digits)
        }
        _ => is_label.then_some(word.len()),
    };
    if let Some(at) = at {
        out.insert(at, '\\');
    }
    out
}
