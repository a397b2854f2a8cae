//! Raw HTML: read into tags, and kept only as far as it is safe.

use std::ops::Range;

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use pulldown_cmark::Event;

use super::inline::Run;
use super::{Events, tags};
use crate::deck::{Inline, Tag};
use crate::diagnostic::Problem;
use crate::parse::body::Reader;
use crate::parse::foreign;

impl Reader<'_> {
    pub(crate) fn html_block(&mut self, events: &mut Events, start: usize) -> Vec<Inline> {
        // Spaces stand in for the indentation and quote marks between the lines, so that offsets
        // hold.
        let mut html = String::new();
        for (event, range) in events.take_while(|(event, _)| !matches!(event, Event::End(_))) {
            if let Event::Html(line) = event {
                let gap = range.start.saturating_sub(start + html.len());
                html.extend(std::iter::repeat_n(' ', gap));
                html.push_str(&line);
            }
        }
        // Raw HTML has no element around it to carry the step, so even its first words need their
        // own.
        let mut run = Run { inlines: Vec::new(), floor: 0 };
        self.html(&html, start, &mut run);
        run.inlines
    }

    pub(crate) fn html(&mut self, html: &str, start: usize, run: &mut Run) {
        let mut from = self.tags.hidden.end.saturating_sub(start);
        'restart: while let Some(rest) = html.get(from..).filter(|rest| !rest.is_empty()) {
            let (base, mut read) = (start + from, 0);
            let emitter = DefaultEmitter::<usize>::new_with_span();
            for token in Tokenizer::new_with_emitter(rest, emitter).flatten() {
                let span = match &token {
                    Token::StartTag(tag) => tag.span,
                    Token::EndTag(tag) => tag.span,
                    Token::String(text) => text.span,
                    Token::Comment(comment) => comment.span,
                    Token::Doctype(doctype) => doctype.span,
                    Token::Error(_) => continue,
                };
                read = rest.ceil_char_boundary(span.end);
                let written = rest.get(span.start..span.end).unwrap_or_default();
                let range = base + span.start..base + read;
                match token {
                    Token::StartTag(tag) if self.lift(&tag, &range) => {
                        from = self.tags.hidden.end - start;
                        continue 'restart;
                    }
                    Token::StartTag(tag) => self.start_tag(&tag, written, range, run),
                    Token::EndTag(tag) => {
                        self.end_tag(&String::from_utf8_lossy(&tag.name), written, range, run)
                    }
                    Token::String(text) => {
                        self.raw_words(&String::from_utf8_lossy(&text.value), range, run)
                    }
                    Token::Comment(_) if written.starts_with("<!--") => {}
                    _ => self.raw_words(written, range, run),
                }
            }
            // The tokenizer drops a tag that never ends.
            return self.raw_words(&rest[read..], base + read..base + rest.len(), run);
        }
    }

    fn raw_words(&mut self, text: &str, range: Range<usize>, run: &mut Run) {
        if text.is_empty() {
            return;
        }
        let floor = run.floor;
        // Such text takes no step of its own, since an element around it would change the layout.
        let is_layout = self.tags.in_svg() || text.trim_ascii().is_empty();
        run.floor = if is_layout { usize::MAX } else { floor.max(self.tags.step()) };
        self.words(text, range, run);
        run.floor = floor;
    }

    /// Takes a whole `<style>` or `<script>` out of the slide. Without an end tag, it is only a
    /// word.
    fn lift(&mut self, tag: &StartTag<usize>, range: &Range<usize>) -> bool {
        let Some(name) =
            ["style", "script"].into_iter().find(|name| name.as_bytes() == tag.name.as_slice())
        else {
            return false;
        };
        let Some(length) = self.end_tag_after(range.end, name) else { return false };
        let rest = &self.text()[range.end..];
        let content = rest[..length].to_owned();
        let end = range.end + rest[length..].find('>').map_or(rest.len(), |at| length + at + 1);
        self.tags.hidden = range.start..end;
        if name == "style" {
            self.style(&content, range);
        } else {
            self.script(tag, content, range, end);
        }
        true
    }

    fn start_tag(
        &mut self,
        tag: &StartTag<usize>,
        written: &str,
        range: Range<usize>,
        run: &mut Run,
    ) {
        let name = String::from_utf8_lossy(&tag.name);
        let scripted =
            || tags::scripted(&name).filter(|_| self.files.allow_scripts && !self.tags.in_svg());
        let known = tags::element(&name, self.tags.in_svg())
            .or_else(scripted)
            .filter(|_| !self.tags.is_full());
        let Some(name) = known.filter(|name| !self.is_word(name, tag, written, &range)) else {
            return self.refused_tag(tag, written, range, run);
        };
        let attributes = self.attributes(name, tag, &range);
        let step = self.step_at(range.start);
        run.inlines.push(Inline::Open(Tag { id: self.node(range), step, name, attributes }));
        if tags::is_void(name) {
            return;
        }
        if tag.self_closing {
            run.inlines.push(Inline::Close(name));
        } else {
            self.tags.push(name, step);
        }
    }

    /// A start tag that makes no element shows as text, unless it is another tool's and only wraps.
    fn refused_tag(
        &mut self,
        tag: &StartTag<usize>,
        written: &str,
        range: Range<usize>,
        run: &mut Run,
    ) {
        let name = String::from_utf8_lossy(&tag.name);
        if let Some(component) = foreign::component(&name, written) {
            self.report(range.clone(), component.problem);
            if component.only_wraps {
                *self.tags.wrappers.entry(name.into_owned()).or_default() += 1;
                return;
            }
        } else if tags::is_active(&name) && !tag.attributes.is_empty() {
            let message = format!("`<{name}>` shows as text");
            let hint = "slides hold no forms or frames; show a web page with `:::embed https://…`";
            self.report(range.clone(), Problem::warning("unsafe-html", message, hint));
        }
        self.raw_words(written, range, run);
    }

    /// `List<Table>` and `Option<u>` name types: a bare tag that is never closed, in capitals or
    /// right after a word.
    fn is_word(
        &mut self,
        name: &'static str,
        tag: &StartTag<usize>,
        written: &str,
        range: &Range<usize>,
    ) -> bool {
        let text = self.text();
        let follows_word =
            text.get(..range.start).is_some_and(|before| before.ends_with(char::is_alphanumeric));
        let is_capitalised = written[1..].starts_with(char::is_uppercase);
        if tags::is_void(name) {
            return tag.attributes.is_empty() && matches!(name, "col" | "img" | "source");
        }
        // These need no end tag in a list or a table.
        let is_item = matches!(name, "li" | "dt" | "dd" | "tr" | "td" | "th")
            && self.tags.in_scope().any(|open| matches!(open, "ul" | "ol" | "dl" | "table"));
        (follows_word || is_capitalised)
            && !is_item
            && tag.attributes.values().all(|value| value.is_empty())
            && self.end_tag_after(range.end, name).is_none()
    }

    fn end_tag(&mut self, name: &str, written: &str, range: Range<usize>, run: &mut Run) {
        if self.tags.close(name, &mut run.inlines) {
            return;
        }
        if let Some(open) = self.tags.wrappers.get_mut(name).filter(|open| **open > 0) {
            *open -= 1;
        } else if tags::element(name, false).is_none() {
            self.raw_words(written, range, run);
        }
    }
}
