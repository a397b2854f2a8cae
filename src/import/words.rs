//! Writes a stranger's words so that they stay words in a deck, even `---`, `:::`, `<!-- ai: -->`,
//! `$x$`, `[@key]` or `:smile:`. A person will edit them, so only what could be misread is escaped.

use crate::deck::Colour;
use crate::parse::settings::frontmatter;
use crate::parse::split::remark;

/// Words in one style.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Run {
    pub(super) text: String,
    pub(super) style: Style,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Style {
    pub(super) bold: bool,
    pub(super) italic: bool,
    pub(super) strike: bool,
    pub(super) code: bool,
    pub(super) raised: bool,
    pub(super) lowered: bool,
    pub(super) link: Option<String>,
    /// The text is Markdown of ours already, such as a formula, and is written as it is.
    pub(super) is_markdown: bool,
}

/// Plain words as a paragraph, a list item or a heading. A line end becomes `<br>`.
pub(super) fn line(text: &str) -> String {
    runs(&[Run { text: text.to_owned(), style: Style::default() }])
}

/// Styled words as a paragraph, a list item or a heading. A line end becomes `<br>`.
pub(super) fn runs(runs: &[Run]) -> String {
    let groups = runs.iter().filter(|run| !run.text.is_empty()).collect::<Vec<_>>();
    let merged: Vec<(String, &Style)> = groups
        .chunk_by(|a, b| a.style == b.style)
        .map(|same| (same.iter().map(|run| run.text.as_str()).collect(), &same[0].style))
        .collect();
    let mut out = String::new();
    for (index, (text, style)) in merged.iter().enumerate() {
        let next = merged.get(index + 1).map(|(text, style)| match **style == Style::default() {
            true => text.chars().next().unwrap_or(' '),
            false => text.chars().next().filter(|c| c.is_whitespace()).unwrap_or('*'),
        });
        push_run(&mut out, text, style, next.unwrap_or(' '));
    }
    // Only a dollar sign that cannot be escaped could make a formula of a price.
    if !merged.iter().any(|(text, style)| (style.code || style.is_markdown) && text.contains('$')) {
        out = with_plain_prices(&out);
    }
    let mut written = out.trim();
    while let Some(rest) = written.strip_suffix("<br>").or(written.strip_prefix("<br>")) {
        written = rest.trim();
    }
    guard_ends(written)
}

fn with_plain_prices(written: &str) -> String {
    let is_price = |word: &&str| {
        word.strip_prefix("\\$").is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
    };
    let words = written
        .split(' ')
        .map(|word| Some(word).filter(is_price).map_or(word, |price| &price[1..]));
    words.collect::<Vec<_>>().join(" ")
}

/// Makes what [`line`] or [`runs`] wrote fit for a cell of a table.
pub(super) fn cell(markdown: &str) -> String {
    markdown
        .strip_prefix('\\')
        .filter(|it| it.starts_with('|'))
        .unwrap_or(markdown)
        .replace('|', "\\|")
}

pub(super) fn picture(alt: &str, path: &str) -> String {
    // A bar would start a size.
    let alt = alt.replace('|', "/").split_whitespace().collect::<Vec<_>>().join(" ");
    format!("![{}]({})", inline(&alt), address(path))
}

/// A code fence that no line of `text` can close.
pub(super) fn fence(language: &str, text: &str) -> String {
    let marks = "`".repeat(longest_backticks(text).max(2) + 1);
    let language = language.replace(|c: char| !c.is_alphanumeric() && !"+#-".contains(c), "");
    let text = text.replace("\r\n", "\n").replace(['\r', '\u{b}'], "\n");
    let text = text.replace(|c: char| c.is_control() && !"\n\t".contains(c), " ");
    format!("{marks}{language}\n{}\n{marks}", text.trim_end())
}

/// A speaker note. It is Markdown, so its words come from [`line`] or [`runs`].
pub(super) fn note(markdown: &str) -> String {
    remark::write("note", None, None, markdown.trim(), false)
}

/// An AI note, which is plain text.
pub(super) fn ai_note(text: &str) -> String {
    remark::write("ai", None, None, text.trim(), false)
}

/// A plain comment, which nothing shows or obeys. `label` must be none of our keywords.
pub(super) fn aside(label: &str, text: &str) -> String {
    remark::write(label, None, None, text.trim(), false)
}

/// A `comment`, a `reply` or a `resolved` one, which is plain text. `on` pins it to some words.
pub(super) fn comment(keyword: &str, author: &str, on: Option<&str>, text: &str) -> String {
    remark::write(keyword, Some(author), on, text.trim(), false)
}

/// The frontmatter, with the empty line after it. A key with an empty value is left out.
pub(super) fn frontmatter(settings: &[(&str, &str)]) -> String {
    let lines: String = (settings.iter().filter(|(_, value)| !value.trim().is_empty()))
        .map(|(key, value)| format!("{key}: {}\n", frontmatter::spell(key, value)))
        .collect();
    if lines.is_empty() { lines } else { format!("---\n{lines}---\n\n") }
}

/// The deck with one key of its frontmatter set.
pub(super) fn with_setting(deck: &str, key: &str, value: &str) -> String {
    let Some(found) = frontmatter::find(deck) else { return frontmatter(&[(key, value)]) + deck };
    let entry = format!("{key}: {}", frontmatter::spell(key, value));
    let mut deck = deck.to_owned();
    match frontmatter::entries(&deck, &found).into_iter().rfind(|old| old.key == key) {
        Some(old) => deck.replace_range(old.range, &entry),
        None => deck.insert_str(found.inner.end, &(entry + "\n")),
    }
    deck
}

/// `next` is the character that will follow the run.
fn push_run(out: &mut String, text: &str, style: &Style, next: char) {
    let words = text.trim();
    if words.is_empty() || *style == Style::default() {
        return out.push_str(&inline(text));
    }
    let (lead, tail) = text.split_once(words).unwrap_or_default();
    out.push_str(&inline(lead));
    let mut written = match style {
        Style { is_markdown: true, .. } => words.to_owned(),
        Style { code: true, .. } => code(words),
        _ => inline(words),
    };
    for (is_on, tag) in [(style.raised, "sup"), (style.lowered, "sub")] {
        if is_on {
            written = format!("<{tag}>{written}</{tag}>");
        }
    }
    if let Some(url) = style.link.as_deref().filter(|url| is_safe_link(url)) {
        if out.ends_with('!') {
            out.insert(out.len() - 1, '\\');
        }
        written = format!("[{written}]({})", address(url));
    }
    // Markdown's marks work only where they hug a word, or have space on their other side.
    let hugs = |inner: Option<char>, outer: char| {
        outer.is_whitespace()
            || (inner.is_some_and(char::is_alphanumeric) && !"*~".contains(outer))
            || ".,;:!?()".contains(outer)
    };
    let (before, after) = (out.chars().next_back(), tail.chars().next().unwrap_or(next));
    let emphases =
        [(style.italic, "*", "em"), (style.bold, "**", "strong"), (style.strike, "~~", "s")];
    for (_, mark, tag) in emphases.into_iter().filter(|(is_on, ..)| *is_on) {
        let marks_work = hugs(written.chars().next(), before.unwrap_or(' '))
            && hugs(written.chars().next_back(), after);
        written = match marks_work {
            true => format!("{mark}{written}{mark}"),
            false => format!("<{tag}>{written}</{tag}>"),
        };
    }
    out.push_str(&(written + &inline(tail)));
}

fn code(text: &str) -> String {
    if text.contains(['`', '\n', '\u{b}', '|']) || text.contains("<!") || text.contains("$$") {
        return format!("<code>{}</code>", inline(text));
    }
    format!("`{}`", text.replace(char::is_control, " "))
}

fn longest_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or_default()
}

fn is_safe_link(url: &str) -> bool {
    let url = url.to_lowercase();
    ["http://", "https://", "mailto:", "tel:", "#"].iter().any(|start| url.starts_with(start))
}

fn address(url: &str) -> String {
    let encode = |c: char| match c {
        _ if c.is_ascii_control() || " <>()\"`\\|$".contains(c) => format!("%{:02X}", u32::from(c)),
        _ => c.to_string(),
    };
    url.chars().map(encode).collect()
}

/// Escapes what has a meaning anywhere in a line.
fn inline(text: &str) -> String {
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
fn guard_ends(written: &str) -> String {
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

#[cfg(test)]
mod tests;
