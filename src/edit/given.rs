//! The text that comes with an operation.

use std::ops::Range;

use super::text::trim;
use crate::diagnostic::{Diagnostic, Failure, Outcome};
use crate::parse::split::lines::{Separator, next_line, separator};
use crate::parse::split::scan::{Token, scan};
use crate::terms::unquote;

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
        let mut lines = separators(text)?;
        if let Some(last) =
            lines.pop_if(|line| line.end == text.len() && text[line.clone()].trim() == "---")
        {
            text = trim(&text[..last.start]);
        }
        // From `start` to the separator with that index, or else to the end.
        let part = |start: usize, next: usize| {
            let end = lines.get(next).map_or(text.len(), |line| line.start);
            trim(&text[start.min(text.len())..end]).to_owned()
        };
        let variants = lines.iter().enumerate().map_while(|(index, line)| {
            match separator(text.get(line.start..)?.lines().next()?) {
                Some(Separator::Variant(name)) => {
                    Some((unquote(name).to_owned(), part(line.end, index + 1)))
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

/// The separator lines of a text. One that leaves a fence or a comment open is refused.
fn separators(text: &str) -> Outcome<Vec<Range<usize>>> {
    let mut diagnostics = Vec::new();
    let tokens = scan(text, 0, 0, &mut diagnostics);
    if let Some(Diagnostic { problem, span, .. }) =
        diagnostics.into_iter().find(Diagnostic::is_error)
    {
        let line = text[..span.start].matches('\n').count() + 1;
        let message = format!("line {line} of the text: {}", problem.message);
        return Err(Failure::new(message, problem.hint));
    }
    let line_of = |token| if let Token::Separator(line) = token { Some(line) } else { None };
    Ok(tokens.into_iter().filter_map(line_of).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn given_text_is_cut_at_its_separators() {
        let given = Given::new("--- #a\r\nOne\r\n---variant: b\r\nTwo\r\n---\r\n").unwrap();
        assert_eq!((given.id.as_deref(), &*given.main), (Some("a"), "One"));
        assert_eq!(given.variants, [("b".to_owned(), "Two".to_owned())]);
        assert!(!given.has_more_slides);
        assert_eq!(Given::new("One\n---variant: \"b\"\nTwo").unwrap().variants, given.variants);
        assert!(Given::single("One\n---\nTwo").is_err());
        assert!(Given::new("<!-- note: never closed").is_err());
    }
}
