//! A listing from a file: `file=main.rs#L10-L24`.

use std::ops::Range;

use super::marks::interval;
use crate::deck::Code;
use crate::diagnostic::{Problem, counted};
use crate::parse::body::Reader;
use crate::parse::split::lines::shared_indent;

/// More than any slide can show, and few enough to render at once.
const MAX_FILE_LINES: usize = 2000;
/// Many slides may each show a few lines of one long file.
const READ_SHARE: usize = 32;

impl Reader<'_> {
    pub(super) fn code_from_file(
        &mut self,
        code: &mut Code,
        reference: &str,
        range: &Range<usize>,
    ) -> Result<(), Problem> {
        let is_lines = |(_, lines): &(&str, &str)| {
            lines.trim_start_matches(['L', 'l']).starts_with(|c: char| c.is_ascii_digit())
        };
        let (name, wanted) =
            reference.rsplit_once('#').filter(is_lines).unwrap_or((reference, "1-"));
        let source = self.read_share(range, name, READ_SHARE)?;
        if self.files.sources.iter().any(|deck| deck.path == source.path) {
            let message =
                format!("{name} is part of the deck, and showing it would show its notes");
            return Err(Problem::error("bad-file", message, "copy the lines into the fence"));
        }
        if source.text.trim().is_empty() {
            return Err(Problem::error(
                "bad-file",
                format!("{name} is empty"),
                "save the code in it",
            ));
        }
        let lines: Vec<&str> = source.text.lines().collect();
        let wanted = interval(&wanted.replace(['L', 'l'], ""), lines.len())
            .filter(|wanted| wanted.end <= lines.len() + 1);
        let wanted = wanted.ok_or_else(|| {
            Problem::error(
                "bad-value",
                format!("{reference} is not in the file"),
                format!("{name} has {}", counted(lines.len(), "line")),
            )
        })?;
        if wanted.len() > MAX_FILE_LINES {
            let message = format!("{reference} is over the limit of {MAX_FILE_LINES} lines");
            return Err(Problem::error(
                "limit",
                message,
                "name the lines to show, as in `#L10-L24`",
            ));
        }
        let lines = &lines[wanted.start - 1..wanted.end - 1];
        let shared = shared_indent(lines.iter().copied());
        code.text = lines
            .iter()
            .map(|line| line.get(shared..).unwrap_or_default())
            .collect::<Vec<_>>()
            .join("\n");
        code.text.truncate(code.text.trim_end().len());
        self.borrow(code.text.len())?;
        code.first_line = wanted.start;
        if code.language.is_empty() {
            code.language =
                source.path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        }
        Ok(())
    }
}
