//! Finds what may be another tool's syntax, for the scanner. Most lines are turned away by their
//! first byte.

use std::ops::Range;

use super::keys::is_slide_setting;
use crate::parse::settings::frontmatter::key;
use crate::parse::split::lines::{Fence, lines, next_line, separator};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ForeignToken {
    /// A line such as `--` or `***`.
    Ruler,
    /// `Note:`, without what follows it.
    NoteLabel,
    /// `<aside class="notes">` or `::: notes` with its end, and the text inside.
    NoteElement(Range<usize>),
    /// A slide's own frontmatter, with its closing `---`.
    Settings,
    /// A line such as `::right::` or `<template #right>`.
    Slot,
    /// A line `<<< @/file`.
    Snippet,
    /// Stands before a `<style>`, and holds nothing.
    Style,
    /// Stands before a `<v-click>` or its like, and holds nothing.
    Vue,
}

/// The mark that starts the line at `at`, and where it ends. `is_first`: no text of the slide comes
/// before.
pub(in crate::parse) fn mark(
    text: &str,
    at: usize,
    line: &str,
    is_first: bool,
) -> Option<(ForeignToken, usize)> {
    let whole = |mark| Some((mark, at + line.len()));
    let words = line.trim();
    if let Some(end) = is_first.then(|| settings_end(text, at, line)).flatten() {
        return Some((ForeignToken::Settings, end));
    }
    match words.bytes().next()? {
        b'n' | b'N' => Some((ForeignToken::NoteLabel, at + note_label(line)?)),
        b'-' | b'*' | b'_' if is_ruler(line) => Some((ForeignToken::Ruler, next_line(text, at))),
        b':' if words.starts_with(":::") => note_block(text, at, words),
        b':' | b'<' if is_slot(words) => whole(ForeignToken::Slot),
        b'<' if is_snippet(line) => whole(ForeignToken::Snippet),
        b'<' if words.starts_with("<style>") => Some((ForeignToken::Style, at)),
        b'<' if words.starts_with("<v-") || words.starts_with("<div v-") => {
            Some((ForeignToken::Vue, at))
        }
        _ => None,
    }
}

pub(in crate::parse) fn starts_note(text: &str) -> bool {
    note_label(text).is_some() || notes_tag(text).is_some()
}

/// The length of a line's `Note:` or `Notes:`.
pub(super) fn note_label(line: &str) -> Option<usize> {
    let words = line.trim_start();
    let label = ["note:", "notes:"].into_iter().find(|label| starts_with(words, label))?;
    Some(line.len() - words.len() + label.len())
}

fn starts_with(text: &str, start: &str) -> bool {
    text.as_bytes().get(..start.len()).is_some_and(|it| it.eq_ignore_ascii_case(start.as_bytes()))
}

pub(super) fn is_ruler(line: &str) -> bool {
    let is_of = |mark: char| line.starts_with(mark) && line.chars().all(|c| c == mark || c == ' ');
    line.trim_end() == "--"
        || ['-', '*', '_'].into_iter().any(|mark| is_of(mark) && line.matches(mark).count() > 2)
}

pub(super) fn is_slot(words: &str) -> bool {
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c))
    };
    let forms = [("::", "::"), ("<template #", ">"), ("<template v-slot:", ">")];
    let name =
        forms.into_iter().find_map(|(open, close)| words.strip_prefix(open)?.strip_suffix(close));
    name.is_some_and(|name| is_name(name.trim())) || words == "</template>"
}

pub(super) fn is_snippet(line: &str) -> bool {
    let path = line.strip_prefix("<<<").unwrap_or_default().trim_start();
    ["@/", "./", "../"].iter().any(|start| path.starts_with(start))
        && !line.contains("<!--")
        && !line.contains('`')
}

/// Only YAML up to a `---`, with a key that Slidev knows: a slide may well say `price: 5`.
fn settings_end(text: &str, at: usize, first: &str) -> Option<usize> {
    if !first.starts_with(|c: char| c.is_ascii_lowercase()) {
        return None;
    }
    let (mut is_known, mut after_blank) = (false, false);
    for (start, line) in lines(text, at) {
        match key(line) {
            _ if line.trim_end() == "---" => return is_known.then(|| next_line(text, start)),
            _ if line.contains("<!--") || starts_note(line) => return None,
            Some(key) => is_known |= is_slide_setting(&key) && line.starts_with(char::is_lowercase),
            None if start == at => return None,
            None if line.is_empty() || line.starts_with([' ', '\t']) => {}
            None if !after_blank && (line.starts_with('#') || line.starts_with("- ")) => {}
            None => return None,
        }
        after_blank = line.trim().is_empty();
    }
    None
}

/// The length of the `<aside class="notes">` that starts `text`.
fn notes_tag(text: &str) -> Option<usize> {
    let rest = text.get(6..).filter(|_| starts_with(text, "<aside"))?;
    let attributes = rest[..rest.find(['<', '>'])?].to_ascii_lowercase();
    let mut words =
        attributes.split_once("class")?.1.split(|c: char| c.is_whitespace() || "\"'=".contains(c));
    let is_closed = rest[attributes.len()..].starts_with('>');
    words.any(|word| word == "notes").then_some(6 + attributes.len() + usize::from(is_closed))
}

/// The `<aside class="notes">` at `at`, and where it ends. One that is never closed ends with its
/// slide.
pub(in crate::parse) fn note_element(text: &str, at: usize) -> Option<(ForeignToken, usize)> {
    let start = at + notes_tag(&text[at..])?;
    let (mut depth, mut slide_end) = (1, None);
    for here in landmarks(text, start) {
        let rest = &text[here..];
        if let Some(below) = rest.strip_prefix('\n') {
            slide_end =
                slide_end.or(separator(below.lines().next().unwrap_or_default()).map(|_| here));
        } else if starts_with(rest, "<aside") && slide_end.is_some() {
            break;
        } else if starts_with(rest, "<aside") {
            depth += 1;
        } else if starts_with(rest, "</aside") && depth > 1 {
            depth -= 1;
        } else if starts_with(rest, "</aside") {
            let tail = rest[7..].trim_start().strip_prefix('>').unwrap_or(&rest[7..]);
            return Some((ForeignToken::NoteElement(start..here), text.len() - tail.len()));
        }
    }
    let end = slide_end.unwrap_or(text.len());
    Some((ForeignToken::NoteElement(start..end), end))
}

/// The `::: notes` with which Pandoc and Quarto write notes for reveal.js.
fn note_block(text: &str, at: usize, opener: &str) -> Option<(ForeignToken, usize)> {
    let name = opener.trim_matches([':', ' ', '{', '}', '.']);
    if !name.eq_ignore_ascii_case("notes") && name != "speaker-notes" {
        return None;
    }
    let (start, mut depth) = (next_line(text, at), 1);
    let starts = landmarks(text, at).filter(|at| text[*at..].starts_with('\n'));
    for (here, line) in starts.filter_map(|end| lines(text, end + 1).next()) {
        match line.trim().strip_prefix(":::").map(|rest| rest.trim_start_matches(':')) {
            Some("") if depth == 1 => {
                return Some((ForeignToken::NoteElement(start..here), here + line.len()));
            }
            Some("") => depth -= 1,
            Some(_) => depth += 1,
            None if separator(line).is_some() => {
                return Some((ForeignToken::NoteElement(start..here), here));
            }
            None => {}
        }
    }
    Some((ForeignToken::NoteElement(start..text.len()), text.len()))
}

/// Where a note could end: each `<` and line end from `start` on, but for those in a closed comment
/// or code fence.
fn landmarks(text: &str, start: usize) -> impl Iterator<Item = usize> {
    let (mut at, mut fences_close) = (start, true);
    std::iter::from_fn(move || {
        let here = at + text[at..].find(['<', '\n'])?;
        at = here + 1;
        if let Some(inside) = text[here..].strip_prefix("<!--") {
            let before_next = inside.split("<!--").next().unwrap_or(inside);
            at = before_next.find("-->").map_or(at, |close| here + 4 + close);
        } else if fences_close
            && text[here..].starts_with('\n')
            && let Some(fence) = lines(text, at).next().and_then(|(_, line)| Fence::open(line))
        {
            match fence.end(text, next_line(text, at)) {
                Some(end) => at = text[..end].strip_suffix('\n').map_or(end, str::len),
                None => fences_close = false,
            }
        }
        Some(here)
    })
}
