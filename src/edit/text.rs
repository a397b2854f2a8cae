//! Splices, and the white space around them.

use crate::diagnostic::{Failure, Outcome, Span};
use crate::files::Files;
use crate::parse::settings::frontmatter;
use crate::parse::split::lines::{Separator, next_line, separator};
use crate::parse::split::scan::{Token, scan};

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
    span.start <= frontmatter::find(text).map_or(0, |frontmatter| frontmatter.end)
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

/// Slides as someone gave them: checked, and cut at their separators.
pub(super) struct Given {
    /// With `\n` line ends, and without a separator at either end.
    pub(super) text: String,
    /// From a separator at the start.
    pub(super) id: Option<String>,
    /// The text of the first version.
    pub(super) main: String,
    /// The name and text of each variant of the first slide.
    pub(super) variants: Vec<(String, String)>,
    pub(super) has_more_slides: bool,
}

impl Given {
    pub(super) fn new(text: &str) -> Outcome<Self> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let mut text = trim(&text);
        let mut id = None;
        if let Some(Separator::Slide(given)) = separator(text.lines().next().unwrap_or_default()) {
            (id, text) = (given.map(str::to_owned), trim(&text[next_line(text, 0)..]));
        }
        let mut diagnostics = Vec::new();
        let tokens = scan(text, 0, 0, &mut diagnostics);
        if let Some(error) = diagnostics.into_iter().find(|found| found.is_error()) {
            let line = text[..error.span.start].matches('\n').count() + 1;
            return Err(Failure::new(
                format!("line {line} of the text: {}", error.problem.message),
                error.problem.hint,
            ));
        }
        let mut lines: Vec<_> = tokens
            .into_iter()
            .filter_map(|token| if let Token::Separator(line) = token { Some(line) } else { None })
            .collect();
        if let Some(last) =
            lines.pop_if(|line| line.end == text.len() && text[line.clone()].trim() == "---")
        {
            text = trim(&text[..last.start]);
        }
        let part = |index: usize, start: usize| {
            trim(
                &text
                    [start.min(text.len())..lines.get(index).map_or(text.len(), |line| line.start)],
            )
            .to_owned()
        };
        let variants = lines.iter().enumerate().map_while(|(index, line)| {
            match separator(text.get(line.start..)?.lines().next()?) {
                Some(Separator::Variant(name)) => {
                    Some((name.to_owned(), part(index + 1, line.end)))
                }
                _ => None,
            }
        });
        let variants: Vec<_> = variants.collect();
        Ok(Self {
            text: text.to_owned(),
            id,
            main: part(0, 0),
            has_more_slides: variants.len() < lines.len(),
            variants,
        })
    }

    /// Text that must be one version of one slide.
    pub(super) fn single(text: &str) -> Outcome<String> {
        let given = Self::new(text)?;
        if given.has_more_slides || !given.variants.is_empty() || given.id.is_some() {
            let hint = "leave out the `---` line; four dashes draw a rule";
            return Err(Failure::new("the text must be one version of one slide", hint));
        }
        Ok(given.main)
    }

    /// The separator that the text goes after.
    pub(super) fn opener(&self) -> String {
        self.id.as_ref().map_or_else(|| "---".into(), |id| format!("--- #{id}"))
    }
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

    #[test]
    fn given_text_is_cut_at_its_separators() {
        let given = Given::new("--- #a\r\nOne\r\n---variant: b\r\nTwo\r\n---\r\n").unwrap();
        assert_eq!((given.id.as_deref(), &*given.main), (Some("a"), "One"));
        assert_eq!(given.variants, [("b".to_owned(), "Two".to_owned())]);
        assert!(!given.has_more_slides);
        assert!(Given::single("One\n---\nTwo").is_err());
        assert!(Given::new("<!-- note: never closed").is_err());
    }
}
