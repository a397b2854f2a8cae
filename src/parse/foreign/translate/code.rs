//! Code fences, and what follows their language.

use std::ops::Range;

use super::context::Context;
use super::piece::{Kind, Piece, Place};
use super::slide::Slide;
use crate::parse::foreign;
use crate::parse::split::lines::{content, shared_indent};
use crate::terms::words;

pub(crate) struct Code {
    /// The indentation and the backticks.
    opener: String,
    pub(crate) info: String,
    pub(crate) lines: Vec<String>,
    closer: String,
    place: Place,
}

impl Code {
    pub(crate) fn new(info: &str, lines: Vec<String>, place: Place) -> Self {
        let longest =
            lines.iter().map(|it| it.trim_start().bytes().take_while(|it| *it == b'`').count());
        let marks = "`".repeat(longest.max().unwrap_or(0).max(2) + 1);
        Self { opener: marks.clone(), info: info.to_owned(), lines, closer: marks, place }
    }

    pub(crate) fn of(piece: &Piece) -> Option<Self> {
        let mut lines = piece.text.split('\n');
        let first = lines.next().filter(|_| piece.kind == Kind::Code)?;
        let info = content(first).trim_start_matches(['`', '~']);
        Some(Self {
            opener: first[..first.len() - info.len()].to_owned(),
            info: info.trim().to_owned(),
            closer: lines.next_back().unwrap_or_default().to_owned(),
            lines: lines.map(str::to_owned).collect(),
            place: piece.place,
        })
    }

    /// Of its options, only those that we have are kept.
    pub(crate) fn piece(self) -> Piece {
        let (info, _) = foreign::fence(&self.info);
        let info = info.replacen('{', " {", 1);
        let is_ours = |(index, word): &(usize, &str)| {
            let marks = word.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
            let is_marks = |marks: &str| {
                let rest = marks.replace("all", "").replace("none", "");
                rest.chars().all(|c| c.is_ascii_digit() || " ,|-*".contains(c))
            };
            marks.map_or(*index == 0 && *word != ",", is_marks)
                || ["lines", "diff"].contains(word)
                || ["title=", "file="].iter().any(|key| word.starts_with(key))
        };
        let kept: Vec<_> =
            words(&info).into_iter().enumerate().filter(is_ours).map(|it| it.1).collect();
        let first = format!("{}{}", self.opener, kept.join(" "));
        Piece::new(
            Kind::Code,
            [vec![first], self.lines, vec![self.closer]].concat().join("\n"),
            self.place,
        )
    }

    /// Marks the lines from which `unmark` takes a mark.
    pub(crate) fn mark_lines(&mut self, unmark: impl Fn(&str) -> Option<String>) {
        let mut marked = Vec::new();
        for (index, line) in self.lines.iter_mut().enumerate() {
            if let Some(plain) = unmark(line) {
                *line = plain;
                marked.push((index + 1).to_string());
            }
        }
        if !marked.is_empty() {
            self.info = format!("{} {{{}}}", self.info, marked.join(","));
        }
    }

    /// Makes plain code of a cell that Quarto or knitr would run, such as `{r, echo=FALSE}`.
    /// Nothing if the cell would leave no trace on its slide.
    pub(crate) fn without_cell(mut self, slide: &mut Slide) -> Option<Self> {
        let inside = self.info.strip_prefix('{').and_then(|it| it.strip_suffix('}'));
        let Some(inside) = inside.filter(|it| it.starts_with(char::is_alphabetic)) else {
            return Some(self);
        };
        let (language, options) = inside.split_once([' ', ',']).unwrap_or((inside, ""));
        let mut options = options.replace(' ', "").to_lowercase();
        let option = |line: &str| {
            let starts = ["#|", "%%|", "//|"].into_iter();
            starts
                .filter_map(|start| line.trim_start().strip_prefix(start))
                .next()
                .map(str::to_owned)
        };
        let mut marks = String::new();
        for line in self.lines.iter().filter_map(|line| option(line)) {
            options += &format!(",{}", line.replace(' ', "").replace(':', "="));
            if let Some(given) = line.trim().strip_prefix("code-line-numbers:") {
                marks = line_marks(given);
            }
        }
        let has =
            |words: &[&str]| self.lines.iter().any(|line| words.iter().any(|it| line.contains(it)));
        let only_sets_up = options.contains("echo=f")
            && has(&["library(", "opts_chunk", "import "])
            && !has(&["plot", "kable", "gt(", "table", "print", "show", "display", "px.", "alt."]);
        if options.contains("include=f") || only_sets_up {
            slide.lose(self.place, "a cell that shows nothing is left out");
            return None;
        }
        if language != "mermaid" && !options.contains("eval=f") {
            slide.lose(self.place, "a cell shows as code, and is not run");
        }
        self.lines.retain(|line| option(line).is_none());
        let blanks = self.lines.iter().take_while(|line| line.trim().is_empty()).count();
        self.lines.drain(..blanks);
        self.info = format!("{language} {marks}");
        Some(self)
    }

    /// A cell that does nothing but name a picture gives that picture.
    pub(crate) fn picture_or_piece(self) -> Piece {
        let call = self.lines.first().and_then(|line| line.split_once("include_graphics("));
        match call.and_then(|(_, call)| call.split(['"', '\'']).nth(1)) {
            Some(path) if self.lines.len() == 1 => {
                Piece::new(Kind::Prose, format!("![]({path})"), self.place)
            }
            _ => self.piece(),
        }
    }
}

/// Our words for Quarto's `"2|4-5"` or `true`.
pub(crate) fn line_marks(given: &str) -> String {
    match given.trim().trim_matches(['"', '\'']) {
        "false" => String::new(),
        "true" => "lines".into(),
        marks => format!("{{{}}} lines", marks.replace(' ', "")),
    }
}

/// The lines of a file that a slide shows as code. `pick` chooses among them.
pub(crate) fn from_file(
    (name, place): (&str, Place),
    pick: impl FnOnce(&[&str]) -> Range<usize>,
    slide: &mut Slide,
    context: &mut Context,
) -> Option<Vec<String>> {
    let (folder, path) = context.folder_for(name, place);
    let cause = match context.files.read(&folder, path) {
        Ok(source) if context.files.sources.iter().any(|deck| deck.path == source.path) => {
            "it is part of the deck, and showing it would show its notes".to_owned()
        }
        Ok(source) if context.may_repeat(source.text.len()) => {
            let lines: Vec<_> = source.text.lines().collect();
            let lines = lines.get(pick(&lines)).unwrap_or_default();
            let shared = shared_indent(lines.iter().copied());
            return Some(
                lines.iter().map(|it| it.get(shared..).unwrap_or("").to_owned()).collect(),
            );
        }
        Ok(_) => "the code from files is over the limit of 16 MB".to_owned(),
        Err(problem) => problem.message,
    };
    slide.lose(place, format!("the code in {name} is left out: {cause}"));
    None
}
