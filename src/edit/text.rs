//! Splices, and the white space around them.

use crate::diagnostic::Span;
use crate::files::Files;
use crate::parse::settings::frontmatter;
use crate::parse::split::lines::next_line;

/// New text, with `\n` line ends, in place of a span.
pub(super) struct Splice {
    pub(super) span: Span,
    pub(super) text: String,
}

impl Splice {
    pub(super) fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub(super) fn at(file: usize, offset: usize, text: impl Into<String>) -> Self {
        Self::new(Span::new(file, offset..offset), text)
    }
}

/// Text without the blank lines before it and the white space after it.
pub(super) fn trim(text: &str) -> &str {
    let text = text.trim_end();
    &text[text[..text.len() - text.trim_start().len()].rfind('\n').map_or(0, |at| at + 1)..]
}

/// A span without the blank lines around its text.
pub(super) fn core(files: &Files, span: Span) -> Span {
    let end = span.start + files.text(span).trim_end().len();
    Span { start: end - trim(files.text(span)).len(), end, ..span }
}

/// Whether nothing but frontmatter comes before the span in its file.
pub(super) fn starts_file(files: &Files, span: Span) -> bool {
    let text = &files.sources[span.file].text;
    span.start <= frontmatter::end(text)
}

/// Puts `text` in place of what a span holds, and leaves the blank lines around it.
pub(super) fn rewrite(files: &Files, span: Span, text: &str) -> Splice {
    let core = core(files, span);
    if core.start < core.end {
        Splice::new(core, text)
    } else {
        paragraph(files, core.file, core.start, text)
    }
}

/// Adds `text` after what a span holds, past an empty line.
pub(super) fn append(files: &Files, span: Span, text: &str) -> Splice {
    let core = core(files, span);
    let after = &files.sources[span.file].text[core.end..span.end];
    match after.find('\n') {
        _ if core.start == core.end => paragraph(files, core.file, core.start, text),
        Some(line_end) => Splice::at(core.file, core.end + line_end + 1, format!("\n{text}\n")),
        None => paragraph(files, core.file, span.end, text),
    }
}

/// Inserts `text` with an empty line on each side that has a neighbour.
pub(super) fn paragraph(files: &Files, file: usize, offset: usize, text: &str) -> Splice {
    let (before, after) = files.sources[file].text.split_at(offset);
    let lead = if before.is_empty() {
        0
    } else {
        2 - before.bytes().rev().take(2).take_while(|byte| *byte == b'\n').count()
    };
    let tail = if after.is_empty() || after.starts_with('\n') { 1 } else { 2 };
    Splice::at(file, offset, format!("{}{text}{}", "\n".repeat(lead), "\n".repeat(tail)))
}

/// Removes a span, and its line if nothing else is on it.
pub(super) fn remove(files: &Files, span: Span) -> Splice {
    let source = &files.sources[span.file];
    let line = source.line_start(span.start)..next_line(&source.text, span.end);
    let is_alone = source.text[line.start..span.start].trim().is_empty()
        && source.text[span.end..line.end].trim().is_empty();
    Splice::new(if is_alone { Span::new(span.file, line) } else { span }, "")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::document;
    use crate::parse::from_text;

    /// The file after the splice that `make` gives for the first `part` in it.
    fn edited(text: &str, part: &str, make: impl Fn(&Files, Span) -> Splice) -> String {
        let (_, _, files) = from_text(text);
        let start = files.sources[0].text.find(part).unwrap();
        let splice = make(&files, Span::new(0, start..start + part.len()));
        String::from_utf8(document::splice(&files.sources[0], &[splice]).unwrap()).unwrap()
    }

    #[test]
    fn a_rewrite_keeps_the_blank_lines_and_the_line_ends() {
        let after = edited("A\r\n---\r\n\r\nB\r\n\r\n---\r\nC", "\nB\n\n", |files, span| {
            rewrite(files, span, "X\nY")
        });
        assert_eq!(after, "A\r\n---\r\n\r\nX\r\nY\r\n\r\n---\r\nC");
    }

    #[test]
    fn appended_text_is_a_paragraph_of_its_own() {
        assert_eq!(
            edited("A\n---\nB", "A\n", |files, span| append(files, span, "X")),
            "A\n\nX\n---\nB"
        );
        assert_eq!(edited("A", "A", |files, span| append(files, span, "X")), "A\n\nX\n");
    }

    #[test]
    fn a_removal_takes_its_line_only_if_nothing_else_is_on_it() {
        assert_eq!(edited("A\n  gone \nB", "gone", remove), "A\nB");
        assert_eq!(edited("A gone\nB", "gone", remove), "A \nB");
    }
}
