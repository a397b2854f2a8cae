//! Code blocks, and the options after a fence's language.

mod file;
mod marks;

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, TagEnd};

use super::mask::unmask;
use super::{Events, ansi, diagram};
use crate::deck::{Code, Kind};
use crate::diagnostic::{Problem, suggest};
use crate::parse::body::Reader;
use crate::parse::foreign;
use crate::terms::{unquote, words};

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

/// The options that act once the listing has its text.
#[derive(Default)]
struct Asked<'a> {
    /// With their braces.
    marks: Option<&'a str>,
    pauses: bool,
    is_from_file: bool,
}

impl Reader<'_> {
    pub(super) fn code(
        &mut self,
        events: &mut Events,
        kind: &CodeBlockKind,
        range: Range<usize>,
    ) -> Kind {
        let mut code = Code { text: text_of(events), first_line: 1, ..Code::default() };
        let written = if let CodeBlockKind::Fenced(info) = kind { info.as_ref() } else { "" };
        let (info, problems) = foreign::fence(written);
        self.report_all(&range, problems);
        // In `js{2}`, the marks are a word of their own.
        let info = info.replacen('{', " {", 1);
        let asked = match self.code_options(&info, &mut code, &range) {
            Ok(asked) => asked,
            Err(problem) => return self.broken(range, problem),
        };
        if asked.pauses {
            take_pauses(&mut code);
        } else {
            self.report_all(&range, pause_as_text(&code));
        }
        if code.language == "ansi" {
            (code.text, code.colours) = ansi::read(&code.text);
        }
        // An option that only code can have asks for the diagram's source.
        if code.language == "mermaid" && !code.numbered {
            match asked.marks {
                Some(marks) => self.report(range.clone(), diagram::marks_problem(marks)),
                None if code.diff => {}
                None => return self.diagram(code.text, asked.is_from_file, range),
            }
        }
        match asked.marks.map(|written| marks::groups(written, &code)) {
            Some(Ok(groups)) => code.marks = groups,
            Some(Err(problem)) => self.report(range.clone(), problem),
            None => {}
        }
        // Each group after the first takes a step, which whatever follows the code waits for. The
        // pauses share those steps.
        self.add_steps(range.end, code.marks.len().saturating_sub(1).max(code.pauses.len()));
        Kind::Code(code)
    }

    /// Reads the words after the fence. It fails if they name a file that cannot be shown.
    fn code_options<'a>(
        &mut self,
        info: &'a str,
        code: &mut Code,
        range: &Range<usize>,
    ) -> Result<Asked<'a>, Problem> {
        let (mut asked, mut after_comma) = (Asked::default(), false);
        for (index, word) in words(info).into_iter().enumerate() {
            let pair = word.split_once('=');
            let key = pair.map_or(word, |(key, _)| key).to_ascii_lowercase();
            match (key.as_str(), pair.map(|(_, value)| unquote(value))) {
                ("lines", None) => code.numbered = true,
                ("pauses", None) => asked.pauses = true,
                ("diff" | "patch", None) => code.diff = true,
                ("file", Some(reference)) => {
                    asked.is_from_file = true;
                    self.code_from_file(code, reference, range)?;
                }
                ("title", Some(title)) => code.title = title.to_owned(),
                _ if word.starts_with('{') => asked.marks = Some(word),
                _ if index == 0 || (code.diff && code.language.is_empty()) => {
                    set_language(code, word);
                }
                // rustdoc's `rust,ignore` says nothing about how the code looks.
                _ if word == "," || after_comma => {}
                _ => self.report(range.clone(), unknown_option(word)),
            }
            after_comma = word == ",";
        }
        Ok(asked)
    }
}

/// Reads up to the end of the code block that has just started.
fn text_of(events: &mut Events) -> String {
    let mut text = String::new();
    for (event, _) in events {
        match event {
            Event::Text(piece) => text.push_str(&unmask(&piece)),
            Event::End(TagEnd::CodeBlock) => break,
            _ => {}
        }
    }
    text.truncate(text.trim_end().len());
    text
}

/// `rust`, or with a title, `rust:main.rs`.
fn set_language(code: &mut Code, word: &str) {
    let (language, title) = word.split_once(':').unwrap_or((word, ""));
    code.language = language.to_lowercase();
    // `js:line-numbers` is a switch in other tools, and no file.
    if title.contains('.') || title.starts_with(char::is_uppercase) {
        code.title = title.to_owned();
    }
}

fn unknown_option(word: &str) -> Problem {
    let hint = suggest(word, &["lines", "pauses", "diff", "file=", "title=", "{2,4-5}"]);
    Problem::warning("unknown-argument", format!("unknown code option `{word}`"), hint)
}

/// The warning for a pause in a listing that has not asked for `pauses`.
fn pause_as_text(code: &Code) -> Option<Problem> {
    let may_be_subject = MARKUP.contains(&code.language.as_str()) || code.diff;
    (!may_be_subject && code.text.lines().any(is_pause)).then(|| {
        let hint = format!("to make it a step, open the fence with `{} pauses`", code.language);
        Problem::warning("block", "a pause inside code shows as typed", hint)
    })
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
