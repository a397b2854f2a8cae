//! The text inside a paragraph, a heading or a cell.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag};

use super::mask::{mask, unmask};
use super::picture::borders_pictures;
use super::{Events, autolink, cjk, skip_element, spans, starts_block};
use crate::deck::{Footnote, Inline, Style, plain};
use crate::diagnostic::Problem;
use crate::parse::body::{MAX_DEPTH, Reader};
use crate::parse::limits;
use crate::parse::split::slips;

/// Inline content under construction.
pub(crate) struct Run {
    pub(crate) inlines: Vec<Inline>,
    /// The step at which the element around it appears.
    pub(crate) floor: usize,
}

impl Run {
    pub(crate) fn push(&mut self, inline: Inline, step: usize) {
        let mut target = &mut self.inlines;
        if step > self.floor {
            if !matches!(target.last(), Some(Inline::Step(last, _)) if *last == step) {
                target.push(Inline::Step(step, Vec::new()));
            }
            let Some(Inline::Step(_, inner)) = self.inlines.last_mut() else { return };
            target = inner;
        }
        match (target.last_mut(), inline) {
            (Some(Inline::Text(text)), Inline::Text(more)) => text.push_str(&more),
            (_, inline) => target.push(inline),
        }
    }
}

impl Reader<'_> {
    /// Reads up to, but not including, the event that ends the block which starts at `start`.
    pub(crate) fn phrase(&mut self, events: &mut Events, start: usize) -> Vec<Inline> {
        let inlines = self.inlines(events, start, 0, false);
        self.embellish(inlines, start, events)
    }

    pub(crate) fn phrase_until_figure(&mut self, events: &mut Events, start: usize) -> Vec<Inline> {
        let inlines = self.inlines(events, start, 0, true);
        self.embellish(inlines, start, events)
    }

    /// Adds what Markdown itself does not know.
    fn embellish(
        &mut self,
        inlines: Vec<Inline>,
        start: usize,
        events: &mut Events,
    ) -> Vec<Inline> {
        let mut problems = Vec::new();
        let inlines = spans::apply(inlines, &mut problems);
        self.report_all(&(start..start), problems);
        let end = events.peek().map_or(self.text().len(), |(_, next)| next.end);
        // A phrase that starts with an escaped sign starts after its backslash.
        let is_escaped = self.text().get(..start).is_some_and(|before| before.ends_with('\\'));
        let source = self.text().get(start - usize::from(is_escaped)..end).unwrap_or_default();
        let mut inlines = super::signs::apply(autolink::link_bare_urls(inlines), source);
        cjk::join_lines(&mut inlines);
        inlines
    }

    /// Reads one line of Markdown that is no part of the flow of the text, and blames all of it on
    /// `place`.
    pub(crate) fn detached(&mut self, markdown: &str, place: Range<usize>) -> Vec<Inline> {
        // The lead keeps a line that starts with `1.` or `#` from being read as a list or a
        // heading.
        let markdown = format!("&#32;{}", cjk::one_line(markdown));
        let masked = mask(&markdown).text;
        let outer = (std::mem::take(&mut self.tags), std::mem::take(&mut self.taken));
        self.aside = Some((markdown, place));
        let mut events = self.events(&masked, 0..masked.len());
        events.nth(1);
        let text = self.phrase(&mut events, 0);
        (self.aside, (self.tags, self.taken)) = (None, outer);
        text
    }

    fn inlines(
        &mut self,
        events: &mut Events,
        start: usize,
        depth: usize,
        until_figure: bool,
    ) -> Vec<Inline> {
        let mut run = Run { inlines: Vec::new(), floor: self.step_at(start) };
        let outer = self.tags.enter();
        let ends = |event: &Event, range: &Range<usize>, text: &str| match event {
            Event::End(_) => true,
            Event::DisplayMath(_) => until_figure,
            Event::SoftBreak => until_figure && borders_pictures(text, range),
            _ => starts_block(event),
        };
        while let Some((event, range)) =
            events.next_if(|(event, range)| !ends(event, range, self.text()))
        {
            let step = self.step_at(range.start);
            let inline = match event {
                Event::Start(_) if self.tags.hides(&range) => {
                    skip_element(events);
                    continue;
                }
                _ if self.tags.hides(&range) => continue,
                Event::Start(_) if depth >= MAX_DEPTH => {
                    skip_element(events);
                    Inline::Text(self.text()[range].to_owned())
                }
                Event::Start(tag) => {
                    let text = self.inlines(events, range.start, depth + 1, false);
                    events.next();
                    self.element(tag, text, range, &mut run);
                    continue;
                }
                Event::Text(_) if self.taken.contains(&range.start) => {
                    let rest = self.taken.end.min(range.end)..range.end;
                    if !rest.is_empty() {
                        let text = self.text()[rest.clone()].to_owned();
                        self.words(&text, rest, &mut run);
                    }
                    continue;
                }
                Event::Text(_) if self.mention(&range, &mut run) => continue,
                Event::Text(text) => {
                    let slip = slips::formula(self.text(), &range);
                    self.report_all(&range, slip);
                    self.words(&text, range, &mut run);
                    continue;
                }
                Event::InlineHtml(html) | Event::Html(html) => {
                    self.html(&html, range.start, &mut run);
                    continue;
                }
                Event::Code(code) => Inline::Code(unmask(&code)),
                Event::InlineMath(_) | Event::DisplayMath(_) => {
                    let Some(formula) = self.formula(range, matches!(event, Event::DisplayMath(_)))
                    else {
                        continue;
                    };
                    Inline::Math(formula)
                }
                Event::FootnoteReference(label) => self.footnote(&label, range),
                Event::HardBreak => Inline::Break,
                _ => Inline::Text("\n".into()),
            };
            run.push(inline, step);
        }
        self.tags.leave(outer, &mut run.inlines);
        run.inlines
    }

    /// Text, split where a pause stood in it.
    pub(crate) fn words(&mut self, text: &str, range: Range<usize>, run: &mut Run) {
        let mut from = 0;
        if text.len() == range.len() && self.aside.is_none() {
            let first = self.step_at(range.start);
            let last = self.step_at(range.end - 1).max(first);
            for &pause in &self.step_starts[first..last] {
                let cut = text.floor_char_boundary(pause - range.start);
                run.push(Inline::Text(unmask(&text[from..cut])), self.step_at(range.start + from));
                from = cut;
            }
        }
        run.push(Inline::Text(unmask(&text[from..])), self.step_at(range.start + from));
    }

    fn element(&mut self, tag: Tag, text: Vec<Inline>, range: Range<usize>, run: &mut Run) {
        let step = self.step_at(range.start);
        if let Tag::Image { dest_url, title, .. } | Tag::Link { dest_url, title, .. } = &tag {
            // What is longer than its own Markdown came from a definition.
            self.body.borrowed += (dest_url.len() + title.len()).saturating_sub(range.len());
        }
        let inline = match tag {
            Tag::Image { dest_url, title, .. } => {
                let image = self.image(&unmask(&dest_url), &plain(&text), unmask(&title), range);
                return run.inlines.push(Inline::Image(image));
            }
            Tag::Link { link_type, dest_url, title, .. } => {
                let scheme = if link_type == LinkType::Email { "mailto:" } else { "" };
                match self.link(&format!("{scheme}{}", unmask(&dest_url)), range) {
                    Some(url) => Inline::Link { url, title: unmask(&title), text },
                    None => return text.into_iter().for_each(|inline| run.push(inline, step)),
                }
            }
            Tag::Strong => Inline::Styled(Style::Strong, text),
            Tag::Strikethrough => Inline::Styled(Style::Strike, text),
            _ => Inline::Styled(Style::Emphasis, text),
        };
        run.push(inline, step);
    }

    /// The URL of a link, unless following it would run code.
    pub(crate) fn link(&mut self, url: &str, range: Range<usize>) -> Option<String> {
        // Browsers skip white space and control characters in a scheme.
        let squeezed: String =
            url.chars().filter(|c| *c > ' ').take(16).collect::<String>().to_lowercase();
        if squeezed.starts_with("javascript:") && !self.keeps_code(&range, "a `javascript:` link") {
            return None;
        }
        if let Some(scheme) =
            ["vbscript:", "data:"].into_iter().find(|scheme| squeezed.starts_with(scheme))
        {
            let hint = "link to a page, or put it in backticks to show it as text";
            self.report(
                range,
                Problem::warning("unsafe-html", format!("a `{scheme}` link was removed"), hint),
            );
            return None;
        }
        if let Some(target) = url.strip_prefix('#').filter(|target| !target.is_empty()) {
            let node = self.node(range);
            self.body.jumps.push((
                node,
                percent_encoding::percent_decode_str(target).decode_utf8_lossy().into_owned(),
            ));
        }
        Some(url.to_owned())
    }

    fn footnote(&mut self, label: &str, mark: Range<usize>) -> Inline {
        let literal = Inline::Text(format!("[^{label}]"));
        let label = label.to_lowercase();
        if let Some(index) = self.body.footnotes.iter().position(|footnote| footnote.label == label)
        {
            return Inline::FootnoteMark(index + 1);
        }
        if self.aside.is_some() {
            return literal;
        }
        let own = self.own_footnotes.iter().find(|own| own.label == label).map(|own| &own.markdown);
        let Some(markdown) = own.or(self.input.definitions.footnotes.get(&label)).cloned() else {
            let hint = format!("add a line `[^{label}]: …` to any slide");
            self.report(
                mark,
                Problem::warning(
                    "missing-footnote",
                    format!("footnote `{label}` is not defined"),
                    hint,
                ),
            );
            return literal;
        };
        if self.borrow(markdown.len() + limits::weight(&markdown)).is_err() {
            return literal;
        }
        let step = self.step_at(mark.start);
        let text = self.detached(&markdown, mark);
        self.body.footnotes.push(Footnote { label, step, text });
        Inline::FootnoteMark(self.body.footnotes.len())
    }
}
