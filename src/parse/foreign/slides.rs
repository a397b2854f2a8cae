//! What the splitter makes of another tool's separators, notes and slide settings.

use std::ops::Range;

use super::dialect::{Tool, inside, is_reveal_comment};
use super::keys::{directives, setting};
use super::{ForeignToken, GRID_HINT, NOTE_HINT, STYLE_HINT, warning};
use crate::deck::Remark;
use crate::diagnostic::{Problem, Span};
use crate::files::source::Source;
use crate::parse::settings::frontmatter::{self, Entry, Frontmatter};
use crate::parse::split::Splitter;
use crate::parse::split::directive::dropped;
use crate::parse::split::lines::{dedent, next_line};
use crate::terms::{unquote, words};

/// Comments for other programs, which Marp does not take for notes either.
const PRAGMAS: [&str; 3] = ["prettier-ignore", "markdownlint-", "lint "];

pub(super) fn is_pragma(said: &str) -> bool {
    PRAGMAS.iter().any(|start| said.starts_with(start))
}

impl Splitter<'_> {
    /// Reads a mark as its tool does. False if it is only text here.
    pub(in crate::parse) fn foreign(
        &mut self,
        mark: &ForeignToken,
        source: &Source,
        span: Span,
    ) -> bool {
        let (text, range, dialect) = (&source.text, span.range(), self.dialect);
        match mark {
            ForeignToken::Ruler if dialect.separates(text, &range) => {
                let message = format!(
                    "`{}` ends a slide here, as in the deck's own tool",
                    text[range].trim()
                );
                self.report_once(warning(message, "write `---`"), span);
                self.finish();
                self.draft.opener = Some(span);
            }
            ForeignToken::NoteElement(inner) => {
                self.diagnostics
                    .push(warning("this is read as a speaker note", NOTE_HINT).at(span));
                self.draft.cut_comment();
                self.foreign_note(&without_comments(&text[inner.clone()]), span);
            }
            _ if self.draft.open_note.is_some() => return false,
            ForeignToken::NoteLabel if dialect.starts_notes(text, &range) => {
                let message =
                    "from here to its end, the slide is read as a speaker note, as in reveal.js";
                let hint = format!("{NOTE_HINT}, or `**Note:**` to show it on the slide");
                self.diagnostics.push(warning(message, hint).at(span));
                self.draft.has_directives = true;
                self.draft.cover(span, self.depth(), false);
                self.draft.open_note = Some(span);
            }
            ForeignToken::NoteLabel if dialect.tool == Tool::Ours => {
                let message =
                    "this shows on the slide, though in reveal.js it would be a speaker note";
                let hint =
                    format!("{NOTE_HINT} to keep it from the audience, or `**Note:**` to show it");
                self.diagnostics.push(warning(message, hint).at(span));
                return false;
            }
            ForeignToken::Settings => {
                let closer =
                    text[..range.end].trim_end().rfind('\n').map_or(range.start, |at| at + 1);
                self.stand_in("", span);
                self.slide_settings(text, span.file, range.start..closer);
            }
            ForeignToken::Slot if dialect.tool == Tool::Slidev => {
                if !text[range].contains("</") {
                    self.diagnostics.push(
                        warning("what this Slidev slot holds follows in line", GRID_HINT).at(span),
                    );
                }
                self.stand_in("", span);
            }
            ForeignToken::Snippet => self.snippet(&text[range], span),
            ForeignToken::Style if dialect.tool == Tool::Marp => {
                self.diagnostics
                    .push(warning("this `<style>` holds for its slide alone", STYLE_HINT).at(span));
            }
            _ => return false,
        }
        true
    }

    /// Takes text that follows a `Note:`. A comment in between cuts the note in two.
    pub(in crate::parse) fn continue_note(&mut self, text: &str, span: Span) {
        self.draft.cover(span, self.depth(), false);
        let Some(open) = self.draft.open_note else { return };
        let goes_on = (open.file, open.end) == (span.file, span.start);
        let start = if goes_on { open.start } else { span.start };
        self.draft.open_note = Some(Span { start, ..span });
        if text.trim().is_empty() {
            return;
        }
        let end = span.start + text.trim_end().len();
        // A file that is included twice starts its note at the same place again.
        let is_open =
            |note: Span| (note.file, note.start) == (span.file, start) && note.end <= span.start;
        match self.draft.notes.last_mut().filter(|(_, note)| is_open(note.span)) {
            Some((_, note)) => {
                note.text.push_str(self.files.text(Span { start: note.span.end, end, ..span }));
                note.span.end = end;
            }
            None => {
                let note = Remark {
                    author: String::new(),
                    text: text.trim().into(),
                    span: Span { start, end, ..span },
                };
                self.draft.notes.push((self.draft.pauses.len(), note));
            }
        }
    }

    /// Reads a comment that is none of our directives.
    pub(in crate::parse) fn foreign_comment(&mut self, comment: &str, span: Span) {
        let (said, tool) = (inside(comment), self.dialect.tool);
        if let Some(directives) = directives(said) {
            let problems = directives.filter_map(|(key, value)| setting(&key, value));
            self.diagnostics.extend(problems.map(|problem| problem.at(span)));
        } else if is_reveal_comment(said) {
            self.reveal_attributes(said, span);
        } else if said == "fit" {
            let hint = "remove it; `<!-- slide: layout=section -->` gives a large heading";
            self.diagnostics.push(warning("Marp's `fit` has no effect here", hint).at(span));
        } else if said.is_empty() || said.contains("<!--") || is_pragma(said) {
        } else if tool == Tool::Marp {
            self.report_once(
                warning("plain comments are read as speaker notes, as in Marp", NOTE_HINT),
                span,
            );
            self.foreign_note(said, span);
        } else if tool == Tool::Slidev {
            self.draft.last_comment = Some(span);
        } else if said.starts_with("note ") {
            self.diagnostics.push(dropped("note").at(span));
        }
    }

    /// In Slidev, the comment that ends a slide is its note.
    pub(in crate::parse) fn take_last_comment(&mut self) {
        let Some(span) = self.draft.last_comment.take() else { return };
        let said = inside(self.files.text(span)).to_owned();
        self.report_once(
            warning("a slide's last comment is read as its speaker note, as in Slidev", NOTE_HINT),
            span,
        );
        if said.contains("[click") {
            let hint = "write a `<!-- note: … -->` after each `<!-- pause -->`";
            self.diagnostics
                .push(warning("Slidev's `[click]` does not divide this note", hint).at(span));
        }
        let after = self
            .draft
            .notes
            .partition_point(|(_, note)| note.span.file != span.file || note.span < span);
        self.draft
            .notes
            .insert(after, (0, Remark { author: String::new(), text: dedent(&said), span }));
    }

    fn foreign_note(&mut self, text: &str, span: Span) {
        self.draft.has_directives = true;
        self.draft.cover(span, self.depth(), false);
        self.draft.notes.push((
            self.draft.pauses.len(),
            Remark { author: String::new(), text: dedent(text), span },
        ));
    }

    fn reveal_attributes(&mut self, said: &str, span: Span) {
        let Some(attributes) = said.strip_prefix(".slide:") else {
            let problem = super::attribute("class", said).unwrap_or_else(|| {
                warning(
                    "reveal.js's `.element` has no effect here",
                    "write the element as HTML, or use `.red{text}`",
                )
            });
            return self.diagnostics.push(problem.at(span));
        };
        for word in words(attributes) {
            let (key, value) =
                word.split_once('=').map_or((word, ""), |(key, value)| (key, unquote(value)));
            if key == "data-notes" {
                self.foreign_note(value, span);
            }
            self.draft.options.hidden |= (key, value) == ("data-visibility", "hidden");
            self.diagnostics.push(slide_setting(key, value).at(span));
        }
    }

    /// Slidev's frontmatter can also stand for the slides of another file.
    pub(in crate::parse) fn head_settings(&mut self, text: &str, file: usize) {
        let entries = frontmatter::find(text)
            .map(|found| in_order_of_effect(text, &found))
            .unwrap_or_default();
        for entry in entries
            .into_iter()
            .filter(|entry| matches!(entry.key.as_str(), "src" | "hide" | "disabled"))
        {
            let value = frontmatter::value_of(&text[entry.range.clone()], &entry.key);
            self.apply(&entry.key, &value, Span::new(file, entry.range));
        }
    }

    fn slide_settings(&mut self, text: &str, file: usize, inner: Range<usize>) {
        let end = next_line(text, inner.end);
        for entry in in_order_of_effect(text, &Frontmatter { inner, end }) {
            let value = frontmatter::value_of(&text[entry.range.clone()], &entry.key);
            let span = Span::new(file, entry.range);
            self.diagnostics.push(slide_setting(&entry.key, &value).at(span));
            self.apply(&entry.key, &value, span);
        }
    }

    fn apply(&mut self, key: &str, value: &str, span: Span) {
        match key {
            "hide" | "disabled" => self.draft.options.hidden |= value == "true",
            "src" => {
                let (hidden, first) = (self.draft.options.hidden, self.done.len());
                // A range of slides after the name is left out, so all of them come.
                self.include(
                    value.split('#').next().unwrap_or_default().trim_start_matches('/'),
                    span,
                );
                for draft in self.done[first..].iter_mut().chain([&mut self.draft]) {
                    draft.options.hidden |= hidden;
                }
            }
            _ => {}
        }
    }

    fn snippet(&mut self, line: &str, span: Span) {
        let path = line[3..].trim_start().split([' ', '#', '{']).next().unwrap_or_default();
        // `@` is the folder of the deck itself.
        let path = match path.strip_prefix("@/") {
            Some(path) if span.file > 0 => {
                self.files.sources[0].folder().join(path).display().to_string()
            }
            relative => relative.unwrap_or(path).to_owned(),
        };
        let hint = format!(
            "write an empty code fence with `file={path}`; `#L10-L24` after it picks lines"
        );
        self.diagnostics.push(warning("Slidev's `<<<` shows the whole file here", hint).at(span));
        self.stand_in(&format!("```file=\"{path}\"\n```"), span);
    }

    /// Reads `markdown` in the place of what the source says.
    fn stand_in(&mut self, markdown: &str, span: Span) {
        if self.sealed {
            self.break_slide();
        }
        self.draft.cover(span, self.depth(), !markdown.is_empty());
        self.draft.keep(span);
        self.draft.excerpt.push(markdown, Span { end: span.start, ..span });
    }

    fn report_once(&mut self, problem: Problem, span: Span) {
        if self.told.insert(problem.message.clone()) {
            self.diagnostics.push(problem.at(span));
        }
    }
}

/// `src` comes last, so that `hide` holds for the slides that it brings.
fn in_order_of_effect(text: &str, settings: &Frontmatter) -> Vec<Entry> {
    let mut entries = frontmatter::entries(text, settings);
    entries.sort_by_key(|entry| entry.key == "src");
    entries
}

fn slide_setting(key: &str, value: &str) -> Problem {
    let hint = "remove it; a slide's options go in `<!-- slide: … -->`";
    setting(key, value)
        .unwrap_or_else(|| warning(format!("the slide setting `{key}` has no effect here"), hint))
}

/// An AI note or a review comment must not become part of a note, which exports may hold.
pub(super) fn without_comments(text: &str) -> String {
    let mut pieces = text.split("<!--");
    let first = pieces.next().unwrap_or_default();
    std::iter::once(first)
        .chain(pieces.filter_map(|piece| Some(piece.rsplit_once("-->")?.1)))
        .collect()
}
