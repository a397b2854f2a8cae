//! The syntax of what words may mention: `[@key]`, `\cite{key}`, `\eqref{label}`.

use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::environments::{begun, is_displayed};
use super::{leftovers, references};
use crate::deck::{Citation, CitedWork, tex_command};
use crate::strings::single_spaced_as_in_html;

/// How far the end of one is looked for.
const MAX_BYTES: usize = 1000;
/// How many words, such as "see also", may stand before the first key.
const MAX_LEAD_WORDS: usize = 3;

type Placed = (Event<'static>, Range<usize>);

#[derive(Debug, PartialEq)]
pub(super) enum Mention<'a> {
    Citation(Citation),
    Reference {
        command: &'a str,
        labels: &'a str,
    },
    /// The start of a displayed formula, in a place where it starts none.
    Environment(&'a str),
    /// Other LaTeX, which is shown as typed.
    Leftover,
}

/// The mention that starts at `at`, and its length. A backslash before it keeps it as text.
pub(super) fn at(text: &str, at: usize) -> Option<(Mention<'_>, usize)> {
    let rest = text.get(at..).filter(|rest| rest.starts_with(['[', '\\']))?;
    let rest = &rest[..rest.floor_char_boundary(MAX_BYTES)];
    let leftover = || Some((Mention::Leftover, leftovers::at_start(rest)?.len()));
    let found =
        if rest.starts_with('[') { in_brackets(rest) } else { command(rest).or_else(leftover) }?;
    let backslashes = text[..at].bytes().rev().take_while(|byte| *byte == b'\\').count();
    backslashes.is_multiple_of(2).then_some(found)
}

/// Pandoc's form: `[see @a; @b, p. 4]`.
fn in_brackets(text: &str) -> Option<(Mention<'_>, usize)> {
    let end = 1 + text[1..].find(['[', ']']).filter(|end| text[1 + end..].starts_with(']'))?;
    let (lead, list) = text[1..end].split_at(text[1..end].find('@')?);
    let is_lead =
        lead.ends_with(char::is_whitespace) && lead.split_whitespace().count() <= MAX_LEAD_WORDS;
    if !lead.is_empty() && !is_lead {
        return None;
    }
    let list = single_spaced_as_in_html(list).replace(", @", "; @");
    let work = |written: &str| {
        let written = written.trim().strip_prefix('@')?;
        let (key, place) = written.split_once(',').unwrap_or((written, ""));
        is_key(key.trim_end())
            .then(|| CitedWork { key: key.trim().into(), place: place.trim().into() })
    };
    let works = list.split(';').map(work).collect::<Option<_>>()?;
    Some((
        Mention::Citation(Citation {
            lead: single_spaced_as_in_html(lead),
            works,
            is_prose: false,
        }),
        end + 1,
    ))
}

fn command(text: &str) -> Option<(Mention<'_>, usize)> {
    if let Some(name) = begun(text).filter(|name| is_displayed(name)) {
        return Some((Mention::Environment(name), "\\begin{}".len() + name.len()));
    }
    let (name, mut rest) = tex_command(text)?;
    let is_prose = match name {
        "\\cite" | "\\citep" | "\\parencite" | "\\autocite" => false,
        "\\citet" | "\\textcite" => true,
        _ if references::COMMANDS.contains(&name) => {
            let (labels, rest) = rest.strip_prefix('{')?.split_once('}')?;
            let mention = Mention::Reference { command: name, labels };
            return (!labels.trim().is_empty()).then_some((mention, text.len() - rest.len()));
        }
        _ => return None,
    };
    // Of two options, the first goes before the citation.
    let (mut lead, mut place) = ("", "");
    for _ in 0..2 {
        if let Some((option, after)) = rest.strip_prefix('[').and_then(|it| it.split_once(']')) {
            (lead, place, rest) = (place, option, after);
        }
    }
    let (keys, rest) = rest.strip_prefix('{')?.split_once('}')?;
    let work = |key: &str| is_key(key).then(|| CitedWork { key: key.into(), place: String::new() });
    let mut works: Vec<_> = keys.split(',').map(str::trim).map(work).collect::<Option<_>>()?;
    works.last_mut()?.place = single_spaced_as_in_html(&place.replace('~', " "));
    let citation = Citation { lead: single_spaced_as_in_html(lead), works, is_prose };
    Some((Mention::Citation(citation), text.len() - rest.len()))
}

fn is_key(key: &str) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    key.starts_with(is_word) && key.chars().all(|c| is_word(c) || ":.#%&-+?/'".contains(c))
}

/// Markdown cuts text at every bracket and underscore. This gives each mention one event of its
/// own. What Markdown has taken for a link, for code or for a formula holds none.
pub(crate) fn isolate(events: Vec<Placed>, text: &str, stretch: &str) -> Vec<Placed> {
    if !stretch.contains(['@', '\\']) {
        return events;
    }
    let (mut out, mut in_code) = (Vec::with_capacity(events.len()), false);
    let piece = |range: Range<usize>| (Event::Text(text[range.clone()].to_owned().into()), range);
    // The end of the last mention, which may lie some events ahead.
    let mut taken = 0;
    for (index, (event, range)) in events.iter().enumerate() {
        in_code = matches!(event, Event::Start(Tag::CodeBlock(_)))
            || (in_code && !matches!(event, Event::End(TagEnd::CodeBlock)));
        if is_words(event) && range.start < taken && range.end <= taken {
            continue;
        }
        let is_as_typed =
            matches!(event, Event::Text(words) if text.get(range.clone()) == Some(words));
        if in_code || !is_as_typed {
            out.push((event.clone(), range.clone()));
            continue;
        }
        let mut from = range.start.max(taken);
        for (offset, _) in text[range.clone()].match_indices(['[', '\\']) {
            let start = range.start + offset;
            let end = (start >= from).then(|| at(text, start)).flatten().map(|it| start + it.1);
            if let Some(end) = end.filter(|end| has_only_words(&events[index..], *end, text)) {
                out.extend((from < start).then(|| piece(from..start)));
                out.push(piece(start..end));
                (from, taken) = (end, end);
            }
        }
        out.extend((from < range.end).then(|| piece(from..range.end)));
    }
    out
}

fn is_words(event: &Event) -> bool {
    matches!(event, Event::Text(_) | Event::SoftBreak)
}

/// Whether the events up to the offset `end` are words, and the last can be cut there.
fn has_only_words(events: &[Placed], end: usize, text: &str) -> bool {
    let mut words = events.iter().take_while(|(event, _)| is_words(event));
    words.find(|(_, range)| range.end >= end).is_some_and(|(event, range)| {
        matches!(event, Event::Text(words) if text.get(range.clone()) == Some(words))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cited(text: &str) -> Option<String> {
        let (Mention::Citation(citation), length) = at(text, 0)? else { return None };
        assert_eq!(length, text.len());
        let works = citation.works.iter().map(|work| format!("{}@{}", work.key, work.place));
        Some(format!("{}|{}", citation.lead, works.collect::<Vec<_>>().join("|")))
    }

    #[test]
    fn pandoc_and_latex_say_the_same() {
        for text in ["[see @a;\n@DBLP:x/y_1, p. 4]", r"\citep[see][p.~4]{a, DBLP:x/y_1}"] {
            assert_eq!(cited(text).as_deref(), Some("see|a@|DBLP:x/y_1@p. 4"), "{text}");
        }
        assert_eq!(cited("[@a, @b]").as_deref(), Some("|a@|b@"));
    }

    #[test]
    fn addresses_and_remarks_are_no_citations() {
        for text in [
            "[dana@example.org]",
            "[@dana@example.social]",
            "[@dana and Eli]",
            "[3 @ $5]",
            "[@]",
            "[@a",
            r"\cite{}",
            r"\cited{a}",
        ] {
            assert_eq!(cited(text), None, "{text}");
        }
        assert_eq!(at(r"\[@a]", 1), None);
    }
}
