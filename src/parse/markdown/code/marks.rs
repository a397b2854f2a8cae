//! Line numbers as a fence writes them, such as `{1|3-4,6}`.

use std::ops::Range;

use crate::deck::Code;
use crate::diagnostic::{Problem, counted};

/// `4`, `4-6` or `4-`, counted from 1.
pub(super) fn interval(text: &str, last: usize) -> Option<Range<usize>> {
    let (from, to) = text.split_once('-').unwrap_or((text, text));
    let from: usize = from.trim().parse().ok()?;
    let to = if to.trim().is_empty() { last } else { to.trim().parse().ok()? };
    (0 < from && from <= to).then(|| from..to.saturating_add(1))
}

/// For each step of `{1|3-4,6}`, the ranges of lines that it marks, counted from 0.
pub(super) fn groups(marks: &str, code: &Code) -> Result<Vec<Vec<Range<usize>>>, Problem> {
    let count = code.text.lines().count();
    let lines = |item: &str| {
        // Lines from the middle of a file may go by their numbers there.
        let mut firsts =
            if code.numbered { [code.first_line, 1] } else { [1, code.first_line] }.into_iter();
        let found = firsts.find_map(|first| {
            let lines = interval(item, first + count - 1)?;
            (first <= lines.start && lines.end <= first + count)
                .then(|| lines.start - first..lines.end - first)
        });
        found.ok_or_else(|| {
            let hint = format!(
                "the code has {}; write {{2,4-5}} to mark some, or {{1|3-4}} to step through them",
                counted(count, "line")
            );
            Problem::warning("bad-value", format!("`{item}` is not a line of this code"), hint)
        })
    };
    let group = |group: &str| {
        let items = group
            .split(',')
            .map(str::trim)
            .filter(|item| !matches!(*item, "" | "all" | "*" | "none"));
        items.map(lines).collect()
    };
    marks.trim_matches(['{', '}']).split('|').map(group).collect()
}
