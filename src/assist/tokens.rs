//! What to colour in a deck's text, as the splitter and the Markdown parser read it.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use serde::Serialize;

use crate::parse::settings::frontmatter;
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::lines::list_marker;
use crate::parse::split::scan::{self, scan};
use crate::parse::{MARKDOWN, Marker, marker, mask};
use crate::strings::range_in;

/// Tokens are in order, never overlap, and never hold a line's end.
#[derive(Debug, PartialEq, Serialize)]
pub(crate) struct Token {
    pub(crate) range: Range<usize>,
    pub(crate) kind: TokenKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum TokenKind {
    /// A line `---`, with its id or its variant's name.
    Separator,
    /// In the frontmatter.
    Key,
    Value,
    Heading,
    /// `:::name`, `::part` or `:::`.
    Block,
    /// What follows those, or the colon of `slide:` or `include:`.
    Argument,
    /// A comment that acts on the slide.
    Directive,
    /// Any other comment. The audience never sees it.
    Private,
    /// The bullet or the number of a list item.
    Marker,
    Code,
    Math,
    Strong,
    Emphasis,
    Link,
}

/// The kind of each byte. A later stroke covers an earlier one.
struct Canvas(Vec<Option<TokenKind>>);

/// The text of one version of a slide, between its separators.
pub(super) struct Stretch {
    pub(super) range: Range<usize>,
    pub(super) comments: Vec<Range<usize>>,
}

pub(crate) fn tokens(text: &str) -> Vec<Token> {
    let mut canvas = Canvas(vec![None; text.len()]);
    // What no stretch and no setting takes is a separator.
    canvas.paint(0..text.len(), Some(TokenKind::Separator));
    if let Some(found) = frontmatter::find(text) {
        canvas.paint(found.inner.clone(), Some(TokenKind::Private));
        for entry in frontmatter::entries(text, &found) {
            canvas.setting(text, entry.range);
        }
    }
    for stretch in stretches(text) {
        canvas.slide(text, &stretch);
    }
    canvas.runs(text)
}

pub(super) fn stretches(text: &str) -> Vec<Stretch> {
    let start = frontmatter::end(text);
    let from = |start: usize| Stretch { range: start..text.len(), comments: Vec::new() };
    let (mut done, mut open) = (Vec::new(), from(start));
    for token in scan(text, 0, start, &mut Vec::new()) {
        match token {
            scan::Token::Separator(line) => {
                open.range.end = line.start;
                done.push(std::mem::replace(&mut open, from(line.end)));
            }
            scan::Token::Comment(range) | scan::Token::Garbled(range) => open.comments.push(range),
            scan::Token::Text(_) | scan::Token::Heading(_) | scan::Token::Foreign(..) => {}
        }
    }
    done.push(open);
    done
}

impl Stretch {
    /// Its text with spaces in place of its comments, so that offsets hold.
    pub(super) fn public(&self, text: &str) -> String {
        let start = self.range.start;
        let mut public = text[self.range.clone()].to_owned();
        for comment in &self.comments {
            blank(&mut public, comment.start - start..comment.end - start);
        }
        public
    }

    /// Its lines that start with `::`, and how its Markdown is coloured, both from its own start.
    pub(super) fn read(&self, text: &str) -> (Vec<Range<usize>>, Vec<Token>) {
        let mut masked = mask(&self.public(text));
        for line in &masked.markers {
            blank(&mut masked.text, line.clone());
        }
        let events = Parser::new_ext(&masked.text, MARKDOWN).into_offset_iter();
        let coloured = events.filter_map(|(event, range)| colour(&masked.text, &event, range));
        (masked.markers, coloured.collect())
    }
}

fn blank(text: &mut String, range: Range<usize>) {
    let spaces = " ".repeat(range.len());
    text.replace_range(range, &spaces);
}

fn colour(text: &str, event: &Event, range: Range<usize>) -> Option<Token> {
    let kind = match event {
        Event::Start(Tag::Item) => {
            let item = text[range.clone()].trim_start();
            let start = range.end - item.len();
            let range = start..start + list_marker(item)? - 1;
            return Some(Token { range, kind: TokenKind::Marker });
        }
        Event::Start(Tag::Heading { .. }) => TokenKind::Heading,
        Event::Start(Tag::Strong) => TokenKind::Strong,
        Event::Start(Tag::Emphasis) => TokenKind::Emphasis,
        Event::Start(Tag::Link { .. } | Tag::Image { .. }) | Event::FootnoteReference(_) => {
            TokenKind::Link
        }
        // Inside a block, indentation is only for the eye.
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) | Event::Code(_) => TokenKind::Code,
        Event::InlineMath(_) | Event::DisplayMath(_) => TokenKind::Math,
        _ => return None,
    };
    Some(Token { range, kind })
}

impl Canvas {
    fn paint(&mut self, range: Range<usize>, kind: Option<TokenKind>) {
        self.0[range].fill(kind);
    }

    fn setting(&mut self, text: &str, entry: Range<usize>) {
        let key = text[entry.clone()].find(':').map_or(0, |colon| colon + 1);
        self.paint(entry.clone(), Some(TokenKind::Value));
        self.paint(entry.start..entry.start + key, Some(TokenKind::Key));
    }

    fn slide(&mut self, text: &str, stretch: &Stretch) {
        let start = stretch.range.start;
        let shifted = |range: Range<usize>| start + range.start..start + range.end;
        let (markers, markdown) = stretch.read(text);
        self.paint(stretch.range.clone(), None);
        for Token { range, kind } in markdown {
            self.paint(shifted(range), Some(kind));
        }
        for line in markers {
            self.marker(text, shifted(line));
        }
        for comment in &stretch.comments {
            self.comment(text, comment.clone());
        }
    }

    fn marker(&mut self, text: &str, line: Range<usize>) {
        self.paint(line.clone(), Some(TokenKind::Block));
        if let Some(Marker::Open(_, rest) | Marker::Part(_, rest)) = marker(&text[line]) {
            self.paint(range_in(text, rest), Some(TokenKind::Argument));
        }
    }

    fn comment(&mut self, text: &str, range: Range<usize>) {
        let comment = &text[range.clone()];
        let read = Some(comment).filter(|it| it.starts_with("<!--")).and_then(directive::parse);
        match read.map(|it| (it.keyword, it.rest)) {
            Some((Keyword::Pause, _)) => self.paint(range, Some(TokenKind::Directive)),
            Some((Keyword::Slide | Keyword::Include, rest)) => {
                self.paint(range, Some(TokenKind::Directive));
                self.paint(range_in(text, rest), Some(TokenKind::Argument));
            }
            _ => self.paint(range, Some(TokenKind::Private)),
        }
    }

    /// Each run of one kind within a line, without the spaces around it.
    fn runs(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        for line in text.split('\n').map(|line| range_in(text, line)) {
            let mut start = line.start;
            for run in self.0[line].chunk_by(|a, b| a == b) {
                let words = text.get(start..start + run.len()).unwrap_or_default().trim();
                if let Some(kind) = run[0].filter(|_| !words.is_empty()) {
                    tokens.push(Token { range: range_in(text, words), kind });
                }
                start += run.len();
            }
        }
        tokens
    }
}
