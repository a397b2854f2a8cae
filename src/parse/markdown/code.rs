//! Code blocks, and the options after a fence's language.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, TagEnd};

use super::Events;
use super::mask::unmask;
use crate::deck::{Code, Kind};
use crate::diagnostic::{Problem, counted, suggest};
use crate::parse::body::Reader;
use crate::terms::{unquote, words};

/// More than any slide can show, and few enough to render at once.
const MAX_FILE_LINES: usize = 2000;
/// Many slides may each show a few lines of one long file.
const READ_SHARE: usize = 32;
/// In these, `<!-- pause -->` may be what the listing is about, and so gets no warning.
const MARKUP: [&str; 15] = [
    "",
    "text",
    "txt",
    "plain",
    "plaintext",
    "md",
    "markdown",
    "mdx",
    "slides",
    "html",
    "xml",
    "svg",
    "vue",
    "svelte",
    "mermaid",
];

impl Reader<'_> {
    pub(crate) fn code(
        &mut self,
        events: &mut Events,
        kind: &CodeBlockKind,
        range: Range<usize>,
    ) -> Kind {
        let mut code = Code { first_line: 1, ..Code::default() };
        for (event, _) in
            events.take_while(|(event, _)| !matches!(event, Event::End(TagEnd::CodeBlock)))
        {
            if let Event::Text(piece) = event {
                code.text.push_str(&unmask(&piece));
            }
        }
        code.text.truncate(code.text.trim_end().len());
        let (info, problems) =
            crate::parse::foreign::fence(if let CodeBlockKind::Fenced(info) = kind {
                info
            } else {
                ""
            });
        problems.into_iter().for_each(|problem| self.report(range.clone(), problem));
        let info = info.replacen('{', " {", 1);
        let mut marks = None;
        let (mut after_comma, mut takes_pauses) = (false, false);
        for (index, word) in words(&info).into_iter().enumerate() {
            match (word.to_ascii_lowercase().as_str(), word.get(5..).filter(|_| is_file(word))) {
                ("lines", _) => code.numbered = true,
                ("pauses", _) => takes_pauses = true,
                ("diff" | "patch", _) => code.diff = true,
                (_, Some(reference)) => {
                    if let Err(problem) = self.code_from_file(&mut code, unquote(reference), &range)
                    {
                        return self.broken(range, problem);
                    }
                }
                (lower, _) if lower.starts_with("title=") => {
                    code.title = unquote(&word[6..]).to_owned()
                }
                _ if word.starts_with('{') => marks = Some(word),
                _ if index == 0 || (code.diff && code.language.is_empty()) => {
                    let (language, title) = word.split_once(':').unwrap_or((word, ""));
                    code.language = language.to_lowercase();
                    // `js:line-numbers` is a switch in other tools, and no file.
                    if title.contains('.') || title.starts_with(char::is_uppercase) {
                        code.title = title.to_owned();
                    }
                }
                // rustdoc's `rust,ignore` says nothing about how the code looks.
                _ if word == "," || after_comma => {}
                _ => {
                    let hint =
                        suggest(word, &["lines", "pauses", "diff", "file=", "title=", "{2,4-5}"]);
                    self.report(
                        range.clone(),
                        Problem::warning(
                            "unknown-argument",
                            format!("unknown code option `{word}`"),
                            hint,
                        ),
                    );
                }
            }
            after_comma = word == ",";
        }
        let may_be_subject = MARKUP.contains(&code.language.as_str()) || code.diff;
        if takes_pauses {
            take_pauses(&mut code);
        } else if !may_be_subject && code.text.lines().any(is_pause) {
            let hint = format!("to make it a step, open the fence with `{} pauses`", code.language);
            let problem = Problem::warning("block", "a pause inside code shows as typed", hint);
            self.report(range.clone(), problem);
        }
        if code.language == "ansi" {
            (code.text, code.colours) = super::ansi::read(&code.text);
        }
        // An option that only code can have asks for the diagram's source.
        if code.language == "mermaid" && marks.is_none() && !code.numbered && !code.diff {
            return self.diagram(code.text, words(&info).into_iter().any(is_file), range);
        }
        if let Some(marks) = marks.filter(|_| code.language == "mermaid" && !code.numbered) {
            self.report(range.clone(), super::diagram::marks_problem(marks));
        }
        match marks.map(|marks| groups(marks, &code)) {
            Some(Ok(groups)) => code.marks = groups,
            Some(Err(problem)) => self.report(range.clone(), problem),
            None => {}
        }
        // Each group after the first takes a step, which whatever follows the code waits for. The
        // pauses share those steps.
        self.add_steps(range.end, code.marks.len().saturating_sub(1).max(code.pauses.len()));
        Kind::Code(code)
    }

    fn code_from_file(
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
        let shared = crate::parse::split::lines::shared_indent(lines.iter().copied());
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

fn is_pause(line: &str) -> bool {
    let inside = line.trim().strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->"));
    inside.is_some_and(|word| word.trim().eq_ignore_ascii_case("pause"))
}

fn take_pauses(code: &mut Code) {
    let mut kept = Vec::new();
    for line in code.text.split('\n') {
        if is_pause(line) { code.pauses.push(kept.len()) } else { kept.push(line) }
    }
    code.text = kept.join("\n");
}

fn is_file(word: &str) -> bool {
    word.get(..5).is_some_and(|key| key.eq_ignore_ascii_case("file="))
}

/// `4`, `4-6` or `4-`, counted from 1.
fn interval(text: &str, last: usize) -> Option<Range<usize>> {
    let (from, to) = text.split_once('-').unwrap_or((text, text));
    let from: usize = from.trim().parse().ok()?;
    let to = if to.trim().is_empty() { last } else { to.trim().parse().ok()? };
    (0 < from && from <= to).then(|| from..to.saturating_add(1))
}

/// For each step of `{1|3-4,6}`, the ranges of lines that it marks, counted from 0.
fn groups(marks: &str, code: &Code) -> Result<Vec<Vec<Range<usize>>>, Problem> {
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
