//! Cuts a file into text, comments and separators. Here, and for other tools' notes in `foreign`,
//! private text is told from public.

use std::ops::Range;

use super::lines::{Fence, MathBlock, lines, list_marker, math_block, next_line, separator};
use super::{directive, slips};
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::parse::foreign::{self, ForeignToken};

#[derive(Clone, Debug)]
pub(crate) enum Token {
    Text(Range<usize>),
    /// From `<!--` to `-->`, or to the next separator if it is never closed.
    Comment(Range<usize>),
    /// A note or comment whose `<!--` is mistyped.
    Garbled(Range<usize>),
    /// The whole line, with its line end.
    Separator(Range<usize>),
    /// The start of a heading of this level outside any block.
    Heading(u8),
    /// What may be another tool's syntax. The splitter knows which tool the file is for.
    Foreign(ForeignToken, Range<usize>),
}

struct Scanner<'a> {
    text: &'a str,
    file: usize,
    tokens: Vec<Token>,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Where the text that is not yet in a token starts.
    pending: usize,
    /// The next `-->`, remembered so that many unclosed comments do not each search the whole file.
    next_close: Option<usize>,
}

pub(crate) fn scan(
    text: &str,
    file: usize,
    start: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Token> {
    let mut scanner = Scanner {
        text,
        file,
        tokens: Vec::new(),
        diagnostics,
        pending: start,
        next_close: Some(0),
    };
    let mut at = start;
    let mut math_end = 0;
    let mut slide = SlideState::default();
    while at < text.len() {
        let next = next_line(text, at);
        let line = text[at..next].trim_end_matches('\n');
        if at >= math_end && separator(line).is_some() {
            scanner.emit(Token::Separator(at..next), at..next);
            slide = SlideState::default();
            at = next;
            continue;
        }
        let is_first = !line.trim().is_empty() && !std::mem::replace(&mut slide.has_begun, true);
        if at >= math_end && !slide.unclosed && slide.continues_indented_code(line) {
            at = next;
            continue;
        }
        if at >= math_end
            && let Some((mark, end)) = foreign::mark(text, at, line, is_first)
        {
            // The rest of a line that starts with a label may open a formula or a comment.
            let is_whole =
                !matches!(mark, ForeignToken::NoteLabel | ForeignToken::Style | ForeignToken::Vue);
            scanner.emit(Token::Foreign(mark, at..end), at..end);
            if is_whole {
                at = end;
                continue;
            }
        }
        if at >= math_end && !slide.unclosed {
            if let Some(fence) = Fence::open(line) {
                if let Some(end) = fence.end(text, next) {
                    at = end;
                    continue;
                }
                slide.unclosed = true;
                scanner.unclosed("code fence", &fence.closer(), at..at + line.len());
            } else if let Some(block) =
                math_block(text, at, before_comment(line)).filter(|_| !closes_after_comment(line))
            {
                match block {
                    MathBlock::Closed(_, close) => math_end = close + 2,
                    MathBlock::Unclosed => {
                        scanner.unclosed("`$$` block", "$$", at..at + line.len())
                    }
                }
            } else if let Some(level) = slide.outer_heading(line) {
                scanner.emit(Token::Heading(level), at..at);
            }
        }
        at = scanner.comments_in_line(at);
    }
    scanner.flush(text.len());
    scanner.tokens
}

#[derive(Default)]
struct SlideState {
    /// A fence was left open. The rest of the slide is code, but its directives stay private.
    unclosed: bool,
    has_begun: bool,
    block_depth: usize,
    /// Indentation may be that of a list, a block or HTML, and so says nothing about code.
    nested: bool,
    in_paragraph: bool,
    in_indented_code: bool,
}

impl SlideState {
    /// People indent their notes, so a directive is code only inside an indented block that other
    /// code began.
    fn continues_indented_code(&mut self, line: &str) -> bool {
        let text = line.trim_start();
        if text.is_empty() {
            self.in_paragraph = false;
            return false;
        }
        let indented = line.starts_with("    ") || line.starts_with('\t');
        let may_start = !self.nested
            && !self.in_paragraph
            && !text.starts_with("<!--")
            && !foreign::starts_note(text);
        self.in_indented_code = indented && (self.in_indented_code || may_start);
        if !self.in_indented_code {
            let is_tag = text.starts_with('<') && !text.starts_with("<!--");
            self.nested |= is_tag
                || text.starts_with("::")
                || text.starts_with("[^")
                || list_marker(text).is_some();
            self.in_paragraph = !text.starts_with('#');
        }
        self.in_indented_code
    }

    fn outer_heading(&mut self, line: &str) -> Option<u8> {
        match line.trim().strip_prefix(":::").map(|rest| rest.trim_start_matches(':')) {
            Some("") => self.block_depth = self.block_depth.saturating_sub(1),
            Some(_) => self.block_depth += 1,
            None => {}
        }
        let level = line.bytes().take_while(|byte| *byte == b'#').count();
        (self.block_depth == 0 && (1..=6).contains(&level) && line[level..].starts_with(' '))
            .then_some(level as u8)
    }
}

impl Scanner<'_> {
    fn flush(&mut self, end: usize) {
        if self.pending < end {
            self.tokens.push(Token::Text(self.pending..end));
        }
    }

    fn emit(&mut self, token: Token, range: Range<usize>) {
        self.flush(range.start);
        self.tokens.push(token);
        self.pending = range.end;
    }

    fn report(&mut self, problem: Problem, range: Range<usize>) {
        self.diagnostics.push(problem.at(Span::new(self.file, range)));
    }

    fn unclosed(&mut self, what: &str, closer: &str, range: Range<usize>) {
        let hint = format!("close it with {closer} before the slide ends");
        self.report(
            Problem::error("unclosed", format!("this {what} is never closed"), hint),
            range,
        );
    }

    /// Takes the comments that start on the line at `at`, and returns where the next line starts.
    fn comments_in_line(&mut self, mut at: usize) -> usize {
        let bytes = self.text.as_bytes();
        while at < bytes.len() {
            match bytes[at] {
                b'\n' => return at + 1,
                b'\\' if matches!(bytes.get(at + 1), Some(b'`' | b'\\')) => at += 2,
                b'\\'
                    if bytes[at + 1..].starts_with(b"<!--")
                        && !directive::is_private(&self.text[at + 1..]) =>
                {
                    at += 2
                }
                b'`' => at = self.past_backticks(at),
                b'<' if bytes[at..].starts_with(b"<!--") => {
                    let end = self.comment_end(at);
                    self.emit(Token::Comment(at..end), at..end);
                    at = end;
                }
                b'<' if let Some(end) = slips::garbled_comment(self.text, at) => {
                    self.report(slips::garbled_problem(), at..end);
                    self.emit(Token::Garbled(at..end), at..end);
                    at = end;
                }
                b'<' if let Some((mark, end)) = foreign::note_element(self.text, at) => {
                    self.emit(Token::Foreign(mark, at..end), at..end);
                    at = end;
                }
                _ => at += 1,
            }
        }
        bytes.len()
    }

    /// The offset after the code span at `at`. A backtick that only happens to find a partner in or
    /// past a comment starts none, since that would print the comment.
    fn past_backticks(&mut self, at: usize) -> usize {
        let end = code_span_end(self.text.as_bytes(), at);
        let Some(comment) = slips::comment_in_stray_code(self.text, at..end) else { return end };
        self.report(slips::stray_backtick_problem(), at..at + 1);
        at + comment
    }

    fn comment_end(&mut self, open: usize) -> usize {
        let text = self.text;
        if self.next_close.is_some_and(|close| close < open + 2) {
            self.next_close = text[open + 2..].find("-->").map(|n| open + 2 + n);
        }
        let limit = self.next_close.unwrap_or(text.len());
        let crossed = lines(&text[..limit], open).skip(1).find(|&(at, _)| {
            // The line is read whole: `--->` closes the comment and is no separator.
            separator(text[at..next_line(text, at)].trim_end()).is_some()
        });
        let crossed = crossed.map(|(at, _)| at);
        match self.next_close {
            Some(close) if crossed.is_none_or(|at| !text[at..close].contains("<!--")) => {
                self.past_arrows(open, close + 3)
            }
            _ => {
                self.unclosed("comment", "-->", open..open + 4);
                crossed.map_or(text.len(), |at| at - 1)
            }
        }
    }

    /// An arrow in a note would close it early and put the rest on the slide. A second `-->` that
    /// ends a line, with no `<!--` of its own, is where the writer meant the note to end.
    fn past_arrows(&mut self, open: usize, end: usize) -> usize {
        if !directive::is_private(&self.text[open..end]) {
            return end;
        }
        let is_boundary = |line: &str| {
            line.contains("<!--")
                || line.starts_with("::")
                || separator(line).is_some()
                || Fence::open(line).is_some()
        };
        let rest = lines(self.text, end).take_while(|(_, line)| !is_boundary(line));
        let Some((at, line)) = rest.filter(|(_, line)| line.trim_end().ends_with("-->")).last()
        else {
            return end;
        };
        let message =
            "this `-->` would end the comment early, so the text up to the next one stays private";
        self.report(
            Problem::warning("early-close", message, "write an arrow in a comment as --&gt;"),
            end - 3..end,
        );
        at + line.trim_end().len()
    }
}

/// The offset after the code span that starts at `at`, or after its backticks if the line does not
/// close it.
pub(crate) fn code_span_end(bytes: &[u8], at: usize) -> usize {
    let run = |from: usize| bytes[from..].iter().take_while(|&&byte| byte == b'`').count();
    let length = run(at);
    let mut next = at + length;
    while next < bytes.len() && bytes[next] != b'\n' {
        match run(next) {
            found if found == length => return next + found,
            found => next += found.max(1),
        }
    }
    at + length
}

fn before_comment(line: &str) -> &str {
    // Most lines have none, and `contains` needs no searcher set up.
    if line.contains("<!--") { line.split("<!--").next().unwrap_or(line) } else { line }
}

/// As in `$$a <!-- pause --> + b$$`.
fn closes_after_comment(line: &str) -> bool {
    line.rsplit_once("-->").is_some_and(|(_, rest)| rest.matches("$$").count() == 1)
}
