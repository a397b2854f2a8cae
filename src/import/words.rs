//! Writes a stranger's words so that they stay words in a deck, even `---`, `:::`, `<!-- ai: -->`,
//! `$x$`, `[@key]` or `:smile:`. A person will edit them, so only what could be misread is escaped.

mod escapes;
mod table;

use self::escapes::{guard_ends, inline};
pub(super) use self::table::table;
use crate::parse::settings::frontmatter;
use crate::parse::split::remark;
use crate::strings::single_spaced;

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
    let alt = single_spaced(&alt.replace('|', "/"));
    format!("![{}]({})", inline(&alt), address(path))
}

/// A code fence that no line of `text` can close.
pub(super) fn fence(language: &str, text: &str) -> String {
    let language = language.replace(|c: char| !c.is_alphanumeric() && !"+#-".contains(c), "");
    let text = text.replace("\r\n", "\n").replace(['\r', '\u{b}'], "\n");
    let text = text.replace(|c: char| c.is_control() && !"\n\t".contains(c), " ");
    crate::markdown::fence(&language, &text)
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

#[cfg(test)]
mod tests;
