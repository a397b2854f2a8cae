//! The pieces of Markdown that exports and imports write alike.

pub(crate) const PAUSE: &str = "<!-- pause -->";

/// Blocks with an empty line between them. Empty ones are left out.
pub(crate) fn join(blocks: impl IntoIterator<Item = String>) -> String {
    join_with(blocks, "\n\n")
}

/// Pieces with `between` between them. Empty ones are left out.
pub(crate) fn join_with(pieces: impl IntoIterator<Item = String>, between: &str) -> String {
    pieces.into_iter().filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(between)
}

/// A code fence that no line of `code` can close.
pub(crate) fn fence(info: &str, code: &str) -> String {
    let marks = "`".repeat(longest_backticks(code).max(2) + 1);
    format!("{marks}{}\n{}\n{marks}", info.replace('`', ""), code.trim_end())
}

/// Code within a line, which may hold backticks itself.
pub(crate) fn code_span(code: &str) -> String {
    let marks = "`".repeat(longest_backticks(code) + 1);
    let gap = if marks.len() > 1 { " " } else { "" };
    format!("{marks}{gap}{code}{gap}{marks}")
}

fn longest_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

pub(crate) fn quote(text: &str) -> String {
    indent(text, "> ")
}

/// Puts `margin` before each line, and leaves no space at the end of an empty one.
pub(crate) fn indent(text: &str, margin: &str) -> String {
    let indented =
        |line: &str| if line.is_empty() { margin.trim().into() } else { format!("{margin}{line}") };
    text.lines().map(indented).collect::<Vec<_>>().join("\n")
}

#[test]
fn code_cannot_close_its_own_marks() {
    assert_eq!(fence("r`s", "```\n"), "````rs\n```\n````");
    assert_eq!([code_span("a"), code_span("`a")], ["`a`", "`` `a ``"]);
}
