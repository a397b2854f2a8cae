//! The comments in a slide's text, and how they outlast a rewrite of the slide.

use std::ops::Range;

use super::text::trim;
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::scan::{Token, scan};
use crate::strings::splice;

/// A comment of any kind.
struct Aside {
    range: Range<usize>,
    /// As it is written, with an end if it had none.
    closed: String,
    keyword: Option<Keyword>,
    /// Its author and its text, by which it is known when it is restated.
    said: (String, String),
    pauses_before: usize,
}

fn asides(text: &str) -> Vec<Aside> {
    let (mut asides, mut pauses_before) = (Vec::new(), 0);
    for token in scan(text, 0, 0, &mut Vec::new()) {
        let (range, directive, end) = match token {
            Token::Comment(range) => (range.clone(), directive::parse(&text[range]), "-->"),
            // Its dashes are mistyped, and its words are still somebody's note.
            Token::Garbled(range) => (range, None, ">"),
            _ => continue,
        };
        let written = &text[range.clone()];
        let missing_end = if written.ends_with(end) { "" } else { " -->" };
        let closed = format!("{}{missing_end}", written.trim_end());
        let keyword = directive.as_ref().map(|directive| directive.keyword);
        let said = match directive {
            Some(directive) => (directive.author.clone(), directive.text()),
            None => (String::new(), written.to_owned()),
        };
        asides.push(Aside { range, closed, keyword, said, pauses_before });
        pauses_before += usize::from(keyword == Some(Keyword::Pause));
    }
    asides
}

/// Whether the text has a directive of that kind.
pub(super) fn has(text: &str, keyword: Keyword) -> bool {
    asides(text).iter().any(|aside| aside.keyword == Some(keyword))
}

/// Where each pause of a text starts.
pub(super) fn pauses(text: &str) -> Vec<usize> {
    let pauses = asides(text).into_iter().filter(|aside| aside.keyword == Some(Keyword::Pause));
    pauses.map(|pause| pause.range.start).collect()
}

/// `new`, with the options and the private text of `old` that it does not restate. A note goes back
/// to the end of its step.
pub(super) fn carry_over(old: &str, new: &str) -> String {
    use Keyword::{Ai, Comment, Include, Note, Pause, Reply, Resolved, Slide};
    let (given, pauses) = (asides(new), pauses(new));
    let is_given = |keyword| given.iter().any(|aside| aside.keyword == Some(keyword));
    let (mut within, mut below) = (Vec::new(), String::new());
    // Where the replies go that follow a comment which `new` restates.
    let mut thread_end = None;
    for Aside { closed, keyword, said, pauses_before, .. } in asides(old) {
        let restated = given.iter().find(|other| other.said == said);
        match keyword {
            Some(Pause | Include) => {}
            Some(keyword @ (Note | Ai | Slide)) if is_given(keyword) => {}
            Some(Note) if let Some(&pause) = pauses.get(pauses_before) => {
                let line_end = if new[..pause].ends_with('\n') { "\n" } else { "" };
                within.push((pause..pause, closed + line_end));
            }
            Some(Comment | Resolved | Reply) if let Some(restated) = restated => {
                thread_end = Some(restated.range.end);
            }
            None if restated.is_some() => {}
            Some(Reply) if let Some(end) = thread_end => {
                within.push((end..end, format!(" {closed}")));
            }
            _ => {
                if matches!(keyword, Some(Comment | Resolved)) {
                    thread_end = None;
                }
                below.extend(["\n", &closed]);
            }
        }
    }
    within.sort_by_key(|(place, _)| place.start);
    trim(&format!("{}\n{below}", splice(new, within))).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_with_mistyped_dashes_is_kept_once_and_closed() {
        let note = "<!— note: Mine —>";
        let kept = format!("New\n\n{note}");
        assert_eq!(carry_over(&format!("Old\n{note}\n"), "New"), kept);
        assert_eq!(carry_over(&format!("Old\n{note}\n"), &kept), kept);
        assert_eq!(carry_over("Old\n<!- note: Mine\n", "New"), "New\n\n<!- note: Mine -->");
    }
}
