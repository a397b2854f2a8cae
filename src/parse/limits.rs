//! How much a deck may hold. Bytes alone do not bound memory: `- a` is four of them, and a list
//! item is a thousand.

use crate::diagnostic::{Diagnostic, Problem, TOO_LARGE};
use crate::files::{MAX_TEXT, too_much_text};

const MAX_DECK_MARKS: usize = 1_000_000;
const MAX_SLIDE_MARKS: usize = 50_000;
/// What an include counts for at least, so that tiny files that include each other soon reach the
/// limit on text.
const FILE_COST: usize = 1024;
/// Nobody reads more, and each costs memory and a search for its column.
pub(super) const MAX_DIAGNOSTICS: usize = 1000;
pub(super) const MAX_SLIDE_PROBLEMS: usize = 50;

/// What the deck and its includes have taken so far.
#[derive(Default)]
pub(super) struct Budget {
    bytes: usize,
    marks: usize,
}

impl Budget {
    pub(super) fn spend(&mut self, text: &str) -> Result<(), Problem> {
        self.bytes += text.len().max(FILE_COST);
        if self.bytes > MAX_TEXT {
            return Err(too_much_text("the deck with its includes"));
        }
        self.marks += marks(text);
        if self.marks > MAX_DECK_MARKS {
            let message = "the deck is over the limit of 1,000,000 lines and marks of Markdown";
            return Err(Problem::error(TOO_LARGE, message, "split it into several decks"));
        }
        Ok(())
    }
}

pub(super) fn check_slide(text: &str) -> Result<(), Problem> {
    if text.len() <= MAX_SLIDE_MARKS || marks(text) <= MAX_SLIDE_MARKS {
        return Ok(());
    }
    let message = "this slide is over the limit of 50,000 lines and marks of Markdown";
    Err(Problem::error(
        "limit",
        message,
        "split it with `---`, and keep drawings and data in files of their own",
    ))
}

/// For what slides take from elsewhere: files of code and data, footnotes, links and math macros.
pub(super) fn too_much_borrowed() -> Problem {
    let message = format!(
        "what the slides take from files and definitions is over the limit of {} MB",
        MAX_TEXT >> 20
    );
    Problem::error(TOO_LARGE, message, "use smaller files, or show them on fewer slides")
}

/// What Markdown from elsewhere counts for beyond its bytes: a deck's worth of marks weighs as much
/// as its text.
pub(super) fn weight(markdown: &str) -> usize {
    marks(markdown) * (MAX_TEXT / MAX_DECK_MARKS)
}

/// Keeps the first diagnostics, errors before warnings.
pub(super) fn shorten(diagnostics: &mut Vec<Diagnostic>) {
    if diagnostics.len() > MAX_DIAGNOSTICS {
        diagnostics.sort_by_key(|found| (found.problem.code != TOO_LARGE, !found.is_error()));
        diagnostics.truncate(MAX_DIAGNOSTICS);
    }
}

/// The characters that can each start an element: line ends, punctuation, list markers and bare
/// URLs.
fn marks(text: &str) -> usize {
    let is_mark = |pair: &&[u8; 2]| {
        matches!(pair[1], b'\n' | b'*' | b'_' | b'[' | b']' | b'<' | b'>' | b'$' | b'`' | b'|')
            || matches!(pair[1], b'~' | b'&' | b'\\' | b'{' | b'}' | b';')
            || matches!(*pair, [b'-' | b'+' | b'.' | b')', b' ' | b'\t'] | b"w." | b":/")
    };
    text.as_bytes().array_windows().filter(is_mark).count()
}

#[test]
fn marks_are_counted_after_the_first_byte() {
    assert_eq!(["", "plain words", "\n- a *b*", " www.a.org http://b"].map(marks), [0, 0, 3, 2]);
}
