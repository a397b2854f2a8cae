//! Code listings: highlighted, and perhaps numbered, marked, stepped through or a diff.

use super::{Colours, Renderer, highlight, terminal};
use crate::deck::{Block, Code};
use crate::markup::Role;

/// A line of this many characters has room even in a column, so the theme need not know of it.
const SHORT_LINE: usize = 32;

impl Renderer {
    pub(super) fn code(&mut self, block: &Block, code: &Code) {
        if code.title.is_empty() {
            return self.listing(block, code);
        }
        self.out
            .open("div")
            .class("code-file")
            .node(block.id, block.step)
            .role(Role::Group("Code"));
        self.out.leaf("p", "code-title", &code.title);
        self.listing(block, code);
        self.out.close("div");
    }

    fn listing(&mut self, block: &Block, code: &Code) {
        let language = if code.language.is_empty() && code.diff { "diff" } else { &code.language };
        let longest = code.text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
        let last_number = code.first_line + code.text.lines().count().saturating_sub(1);
        self.out
            .open("pre")
            .class("code")
            .node(block.id, block.step)
            .maybe("data-lang", Some(language).filter(|language| !language.is_empty()))
            .style([
                code.numbered.then(|| format!("--digits: {}", last_number.ilog10() + 1)),
                (longest > SHORT_LINE).then(|| format!("--longest: {longest}")),
            ])
            .maybe(
                "data-steps",
                (code.marks.len() > 1)
                    .then(|| format!("{} {}", block.step, block.step + code.marks.len() - 1)),
            );
        self.out.open("code");
        // The signs of a diff would confuse the language's grammar.
        let (signs, lines): (Vec<_>, Vec<_>) =
            code.text.split('\n').map(|line| split_sign(code.diff, line)).unzip();
        let text = lines.join("\n") + "\n";
        let lines = match code.language.as_str() {
            "ansi" if !code.diff => terminal::coloured(&text, &code.colours),
            language if self.colours == Colours::Later && !language.is_empty() => {
                self.lacks_colours = true;
                highlight::lines("", &text)
            }
            language if terminal::SESSIONS.contains(&language) => terminal::session(&text),
            language => highlight::lines(language, &text),
        };
        for (index, (tokens, sign)) in lines.into_iter().zip(signs).enumerate() {
            let line: String = tokens.iter().map(|(_, text)| *text).collect();
            self.open_line(block, code, (index, &line), sign);
            for (class, text) in tokens {
                match class {
                    Some(class) => self.out.leaf("span", class, text),
                    None => self.out.text(text),
                }
            }
            self.out.close("span");
        }
        self.out.close("code");
        self.out.close("pre");
    }

    /// A stepped listing is written as at its last step. `data-marked` lists the steps at which a
    /// line is marked.
    fn open_line(&mut self, block: &Block, code: &Code, (index, line): (usize, &str), sign: &str) {
        let groups = code
            .marks
            .iter()
            .enumerate()
            .filter(|(_, group)| group.iter().any(|lines| lines.contains(&index)));
        let groups: Vec<usize> = groups.map(|(group, _)| group).collect();
        let marked = if groups.last().is_some_and(|group| group + 1 == code.marks.len()) {
            " marked"
        } else {
            ""
        };
        let change = match sign {
            "+" => " added",
            "-" => " removed",
            _ => "",
        };
        let indent = line.len() - line.trim_start_matches(' ').len();
        let may_wrap = indent > 0 && line.len() > SHORT_LINE;
        let delay = code.delay(index);
        let steps: Vec<_> = groups.iter().map(|group| (block.step + group).to_string()).collect();
        self.out
            .open("span")
            .class(&format!("line{marked}{change}"))
            .step(if delay > 0 { block.step + delay } else { 0 })
            .maybe("style", may_wrap.then(|| format!("--indent: {indent}")))
            .maybe("data-number", code.numbered.then_some(code.first_line + index))
            .maybe(
                "data-marked",
                (code.marks.len() > 1 && !steps.is_empty()).then(|| steps.join(" ")),
            );
        if !sign.is_empty() {
            self.out.leaf("span", "sign", sign);
        }
    }
}

fn split_sign(diff: bool, line: &str) -> (&str, &str) {
    let is_header = line.starts_with("+++ ") || line.starts_with("--- ");
    line.split_at(usize::from(diff && !is_header && line.starts_with(['+', '-', ' '])))
}
