//! Markdown's blocks, from pulldown-cmark's events.

mod alert;
mod ansi;
mod attributes;
mod autolink;
pub(super) mod cjk;
mod code;
mod diagram;
mod html;
pub(super) mod inline;
pub(super) mod mask;
mod nesting;
pub(super) mod open_tags;
mod picture;
mod script;
mod signs;
mod spans;
mod stretch;
mod style;
mod table;
pub(super) mod tags;

use std::iter::Peekable;
use std::ops::Range;

use pulldown_cmark::{BrokenLink, CowStr, Event, Options, Parser, Tag};

use self::nesting::Nesting;
use self::stretch::{Stretch, without_fillers};
use super::body::{MAX_DEPTH, Reader};
use super::scholarship::mentions;
use super::split::lines::shared_indent;
use crate::deck::{Block, Formula, Item, Kind, is_blank, plain};

pub(super) type Events = Peekable<std::vec::IntoIter<(Event<'static>, Range<usize>)>>;

/// The old footnote syntax reports a mark whose definition is on another slide; the new one would
/// leave it as text.
pub(crate) const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_OLD_FOOTNOTES);

/// Drops the events up to the end of the element that has just started.
pub(super) fn skip_element(events: &mut Events) {
    let mut depth = 1;
    for (event, _) in events {
        depth +=
            i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
        if depth == 0 {
            return;
        }
    }
}

pub(super) fn starts_block(event: &Event) -> bool {
    match event {
        Event::Start(
            Tag::Emphasis | Tag::Strong | Tag::Strikethrough | Tag::Link { .. } | Tag::Image { .. },
        ) => false,
        Event::Start(_) | Event::Rule => true,
        _ => false,
    }
}

impl Reader<'_> {
    /// The events of a stretch of text. Inside a block, indentation that all its lines share is
    /// only for the eye.
    pub(super) fn events(&self, masked: &str, range: Range<usize>) -> Events {
        let links = &self.input.definitions.links;
        let elsewhere = |link: BrokenLink| {
            let (url, title) = links.get(&without_fillers(&link.reference).to_lowercase())?;
            Some((CowStr::from(url.clone()), CowStr::from(title.clone())))
        };
        let indent = if self.depth > 0 { shared_indent(masked[range.clone()].lines()) } else { 0 };
        let stretch = Stretch::new(masked, range, indent, Nesting::inside(self.tags.in_scope()));
        let parser =
            Parser::new_with_broken_link_callback(stretch.text(), OPTIONS, Some(elsewhere));
        let events = parser.into_offset_iter().filter_map(|(event, at)| stretch.restore(event, at));
        mentions::isolate(events.collect(), masked, stretch.text()).into_iter().peekable()
    }

    /// Reads a stretch of Markdown. HTML elements that it leaves open are for the caller to close.
    pub(super) fn markdown(&mut self, masked: &str, range: Range<usize>) -> Vec<Block> {
        self.blocks(&mut self.events(masked, range), &mut None)
    }

    /// The blocks of a list item or a quote.
    fn nested(
        &mut self,
        events: &mut Events,
        range: &Range<usize>,
        task: &mut Option<bool>,
    ) -> Vec<Block> {
        if self.depth >= MAX_DEPTH {
            skip_element(events);
            let kind = self.too_deep(range.clone());
            return vec![self.block(range.clone(), kind)];
        }
        self.depth += 1;
        let outer = self.tags.enter();
        let mut blocks = self.blocks(events, task);
        self.close_blocks(outer, &mut blocks);
        self.depth -= 1;
        // Most items hold one block, and a growing list makes room for four.
        blocks.shrink_to_fit();
        blocks
    }

    fn blocks(&mut self, events: &mut Events, task: &mut Option<bool>) -> Vec<Block> {
        let mut blocks = Vec::new();
        while let Some((event, range)) = events.peek().cloned() {
            if !starts_block(&event) && !matches!(event, Event::End(_)) {
                // The text of a tight list item, which has no paragraph around it.
                self.paragraph(events, task, &mut blocks);
                continue;
            }
            events.next();
            let kind = match event {
                Event::End(_) => break,
                Event::Start(Tag::Paragraph) => {
                    self.paragraph(events, task, &mut blocks);
                    events.next();
                    continue;
                }
                Event::Start(Tag::Heading { level, .. }) => {
                    self.heading(events, level as u8, range.start)
                }
                Event::Start(Tag::List(start)) => self.list(events, start),
                Event::Start(Tag::BlockQuote(None)) => {
                    let blocks = self.nested(events, &range, &mut None);
                    self.quote_or_alert(blocks, &range)
                }
                Event::Start(Tag::BlockQuote(Some(kind))) => {
                    let blocks = self.nested(events, &range, &mut None);
                    self.untitled_alert(kind, blocks, &range)
                }
                Event::Start(Tag::CodeBlock(kind)) => self.code(events, &kind, range.clone()),
                Event::Start(Tag::Table(alignments)) => {
                    Kind::Table(self.table(events, &alignments))
                }
                Event::Start(Tag::HtmlBlock) => self.html_or_pictures(events, range.start),
                Event::Start(_) => {
                    blocks.extend(self.nested(events, &range, &mut None));
                    continue;
                }
                _ => Kind::Rule,
            };
            let is_empty = matches!(&kind, Kind::Html(inlines) if inlines.iter().all(is_blank));
            if !is_empty && !self.tags.hides(&range) {
                let mut block = self.block(range, kind);
                if let Kind::List { items, .. } = &block.kind {
                    block.step = items.first().map_or(block.step, |item| item.step);
                }
                let picture = self.take_picture_under_list(&mut block);
                blocks.extend([block].into_iter().chain(picture));
            }
        }
        blocks
    }

    /// Inside the author's own elements, an `<img>` is for those to place.
    fn html_or_pictures(&mut self, events: &mut Events, start: usize) -> Kind {
        let is_inside = self.tags.in_scope().next().is_some();
        let inlines = self.html_block(events, start);
        let is_media =
            !is_inside && !inlines.iter().all(is_blank) && picture::are_pictures(&inlines);
        if is_media { Kind::Media(inlines) } else { Kind::Html(inlines) }
    }

    fn heading(&mut self, events: &mut Events, level: u8, start: usize) -> Kind {
        let text = self.phrase(events, start);
        events.next();
        if self.body.title.is_empty() {
            self.body.title = plain(&text);
        }
        Kind::Heading { level, text }
    }

    /// A displayed formula, or a line of pictures alone, splits the paragraph that it is in.
    fn paragraph(&mut self, events: &mut Events, task: &mut Option<bool>, blocks: &mut Vec<Block>) {
        if let Some((Event::TaskListMarker(done), _)) =
            events.next_if(|(e, _)| matches!(e, Event::TaskListMarker(_)))
        {
            *task = Some(done);
        }
        while let Some((event, range)) = events.peek().cloned() {
            if starts_block(&event) || matches!(event, Event::End(_)) {
                return;
            }
            if let Event::DisplayMath(_) = event {
                events.next();
                let formula: Option<Formula> = self.formula(range.clone(), true);
                blocks.extend(formula.map(|formula| self.block(range, Kind::Math(formula))));
            } else if matches!(event, Event::SoftBreak) {
                events.next();
            } else {
                let text = self.phrase_until_figure(events, range.start);
                let end = events.peek().map_or(range.end, |(event, next)| match event {
                    Event::End(_) => next.end,
                    _ => next.start,
                });
                if !text.iter().all(is_blank) {
                    let kind = if picture::are_pictures(&text) {
                        Kind::Media(text)
                    } else {
                        Kind::Paragraph(text)
                    };
                    blocks.push(self.block(range.start..end, kind));
                }
            }
        }
    }

    fn list(&mut self, events: &mut Events, start: Option<u64>) -> Kind {
        let mut items = Vec::new();
        while let Some((Event::Start(Tag::Item), range)) = events.next() {
            let mut task = None;
            self.step_for_item(range.start);
            let blocks = self.nested(events, &range, &mut task);
            // A pause between the bullet and the text holds back both.
            let step = blocks.first().map_or(self.step_at(range.start), |block| block.step);
            items.push(Item { id: self.node(range), step, task, blocks });
        }
        Kind::List { start, items }
    }
}
