//! A file as lines of prose, with its code, formulas, styles and comments each taken as a whole.
//! The scanner of our own decks tells what is private.

use std::iter::Peekable;
use std::ops::Range;

use super::tag;
use crate::files::source::Source;
use crate::parse::foreign::ForeignToken;
use crate::parse::foreign::dialect::inside;
use crate::parse::foreign::slides::without_comments;
use crate::parse::foreign::tokens::is_ruler;
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::lines::{Fence, MathBlock, dedent, lines, math_block, next_line};
use crate::parse::split::scan::{Token, scan};

/// How many lines the attributes of one tag may run over.
const MAX_TAG_LINES: usize = 40;
/// How often the end of one kind of block is looked for in vain.
const MAX_SEARCHES: usize = 16;

/// A line of a source, from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Place {
    pub(crate) file: usize,
    pub(crate) line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// One line, without its comments.
    Prose,
    /// A fence, with its first and last lines.
    Code,
    /// A `$$` block.
    Math,
    /// What a `<style>` holds.
    Style { is_scoped: bool },
    /// What a comment says, if it is none of our directives. One that shares its line with prose
    /// comes before that line.
    Comment { is_inline: bool },
    /// What an `<aside class="notes">` or a `::: notes` holds.
    Note,
    /// Syntax of ours, which is written as it is.
    Ours,
}

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) kind: Kind,
    pub(crate) text: String,
    pub(crate) place: Place,
}

impl Piece {
    pub(crate) fn new(kind: Kind, text: impl Into<String>, place: Place) -> Self {
        Self { kind, text: text.into(), place }
    }

    pub(crate) fn ours(text: impl Into<String>, place: Place) -> Self {
        Self::new(Kind::Ours, text, place)
    }

    pub(crate) fn blank(place: Place) -> Self {
        Self::new(Kind::Prose, "", place)
    }

    pub(crate) fn prose(&self) -> Option<&str> {
        (self.kind == Kind::Prose).then_some(&self.text)
    }

    pub(crate) fn comment(&self) -> Option<&str> {
        matches!(self.kind, Kind::Comment { .. }).then_some(&self.text)
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.prose().is_some_and(|line| line.trim().is_empty())
    }

    /// Whether it is a line of prose with only this on it.
    pub(crate) fn is_line(&self, text: &str) -> bool {
        self.prose().is_some_and(|line| line.trim_end() == text)
    }

    /// Whether it is a rule of Markdown's, such as `---` or `* * *`.
    pub(crate) fn is_rule(&self) -> bool {
        self.prose().is_some_and(|line| is_ruler(line) && line.trim() != "--")
    }

    /// Whether the audience sees something of it.
    pub(crate) fn shows(&self) -> bool {
        match self.kind {
            Kind::Prose => !self.is_blank(),
            Kind::Code | Kind::Math => true,
            Kind::Ours => !["<!--", "<script"].iter().any(|start| self.text.starts_with(start)),
            Kind::Style { .. } | Kind::Comment { .. } | Kind::Note => false,
        }
    }

    /// The level and the words of a heading.
    pub(crate) fn heading(&self) -> Option<(usize, &str)> {
        let line = self.prose()?;
        let words = line.trim_start_matches('#');
        let level = line.len() - words.len();
        ((1..=6).contains(&level) && (words.is_empty() || words.starts_with([' ', '\t'])))
            .then(|| (level, words.trim()))
    }

    pub(crate) fn indent(&self) -> usize {
        self.text.len() - self.text.trim_start_matches([' ', '\t']).len()
    }

    /// Takes up to `width` spaces off the start of each line.
    pub(crate) fn outdent(&mut self, width: usize) {
        if width > 0 && matches!(self.kind, Kind::Prose | Kind::Code | Kind::Math) {
            let cut = |line: &str| {
                let spaces = line.bytes().take(width).take_while(|it| b" \t".contains(it)).count();
                line[spaces..].to_owned()
            };
            self.text = self.text.split('\n').map(cut).collect::<Vec<_>>().join("\n");
        }
    }
}

/// Where a comment or a note's element is, and for the latter, where its words are.
type Private = (Range<usize>, Option<Range<usize>>);

/// The pieces of a file from `start` on.
pub(crate) fn cut(source: &Source, file: usize, start: usize) -> Vec<Piece> {
    let text = &source.text;
    let tokens = scan(text, file, start, &mut Vec::new());
    let private = tokens.into_iter().filter_map(|token| match token {
        Token::Comment(range) | Token::Garbled(range) => Some((range, None)),
        Token::Foreign(ForeignToken::NoteElement(inner), range) => Some((range, Some(inner))),
        _ => None,
    });
    let mut private = private.collect::<Vec<_>>().into_iter().peekable();
    let (mut pieces, mut at, mut unclosed) = (Vec::new(), start, Vec::new());
    while at < text.len() {
        let place = Place { file, line: source.line(at) };
        let limit = private.peek().map_or(text.len(), |(range, _)| range.start);
        match whole(text, at, limit, &mut unclosed) {
            Some((kind, content, end)) => {
                pieces.push(Piece::new(kind, text[content].trim_end(), place));
                at = end;
            }
            None => at = prose(source, place, at, &mut private, &mut pieces),
        }
    }
    join_tags(pieces)
}

/// The block that starts at `at`, if it ends before `limit`: its kind, its content and its end.
/// `unclosed` has the openers that were found to have no end, which need no second search.
fn whole(
    text: &str,
    at: usize,
    limit: usize,
    unclosed: &mut Vec<String>,
) -> Option<(Kind, Range<usize>, usize)> {
    let (_, line) = lines(text, at).next()?;
    let before = &text[..limit.max(at)];
    let element = ["style", "script"].into_iter().find(|name| {
        line.trim_start().strip_prefix('<').is_some_and(|rest| rest.starts_with(name))
    });
    let fence = Fence::open(line);
    let opener = fence.map(Fence::closer).or(element.map(str::to_owned));
    if opener
        .as_ref()
        .is_some_and(|it| unclosed.iter().filter(|old| *old == it).count() > MAX_SEARCHES)
    {
        return None;
    }
    let found = if let Some(fence) = fence {
        fence.end(text, next_line(text, at)).map(|end| (Kind::Code, at..end, end))
    } else if let Some(name) = element {
        before[at..].find(&format!("</{name}>")).map(|length| {
            let (close, end) = (at + length, at + length + name.len() + 3);
            let open = text[at..close].find('>').map_or(close, |length| at + length + 1);
            if name == "style" {
                (Kind::Style { is_scoped: line.contains("scoped") }, open..close, end)
            } else {
                (Kind::Ours, at..end, end)
            }
        })
    } else if let Some(MathBlock::Closed(_, close)) = math_block(text, at, line) {
        Some((Kind::Math, at..next_line(text, close), next_line(text, close)))
    } else {
        None
    };
    unclosed.extend(opener.filter(|_| found.is_none() && unclosed.len() < 1000));
    found.filter(|(.., end)| *end <= limit)
}

/// Takes the line at `at` with the comments that start on it, and returns where the next starts.
fn prose(
    source: &Source,
    place: Place,
    mut at: usize,
    private: &mut Peekable<impl Iterator<Item = Private>>,
    pieces: &mut Vec<Piece>,
) -> usize {
    let text = &source.text;
    let (mut line, first, mut end) = (String::new(), pieces.len(), next_line(text, at));
    while let Some((range, note)) = private.next_if(|(range, _)| range.start < end) {
        line.push_str(&text[at.min(range.start)..range.start]);
        let (written, place) =
            (&text[range.clone()], Place { line: source.line(range.start), ..place });
        let keyword = written.starts_with("<!--").then(|| directive::parse(written)).flatten();
        let is_closed = written.ends_with("-->");
        let piece = match (note, keyword.map(|it| it.keyword)) {
            (Some(inner), _) => {
                Piece::new(Kind::Note, dedent(&without_comments(&text[inner])), place)
            }
            (_, Some(Keyword::Pause)) if !line.trim().is_empty() => {
                line.push_str(written);
                Piece::blank(place)
            }
            // Nothing of a comment whose start is mistyped is kept.
            _ if !written.starts_with("<!--") => Piece::blank(place),
            (_, None) if directive::misspelt(written).is_none() => {
                Piece::new(Kind::Comment { is_inline: false }, inside(written), place)
            }
            _ => Piece::ours(format!("{written}{}", if is_closed { "" } else { " -->" }), place),
        };
        pieces.extend((!piece.is_blank()).then_some(piece));
        at = range.end;
        if text[..at].ends_with('\n') {
            end = at;
        } else if at >= end {
            end = next_line(text, at);
        }
    }
    line.push_str(text[at.min(end)..end].trim_end_matches('\n'));
    let has_words = !line.trim().is_empty();
    for piece in pieces[first..].iter_mut().filter(|piece| piece.comment().is_some()) {
        piece.kind = Kind::Comment { is_inline: has_words };
    }
    if has_words || pieces.len() == first {
        pieces.push(Piece::new(Kind::Prose, line, place));
    }
    end
}

/// Puts a tag whose attributes run over several lines on one.
fn join_tags(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut joined: Vec<Piece> = Vec::with_capacity(pieces.len());
    let mut index = 0;
    while let Some(piece) = pieces.get(index) {
        let mut piece = piece.clone();
        index += 1;
        if piece.prose().is_some_and(tag::is_left_open) {
            let mut line = piece.text.clone();
            let rest = pieces[index..].iter().take(MAX_TAG_LINES).map_while(Piece::prose);
            for (count, more) in rest.take_while(|more| more.trim() != "---").enumerate() {
                line = format!("{line} {}", more.trim());
                if !tag::is_left_open(&line) {
                    (piece.text, index) = (line, index + count + 1);
                    break;
                }
            }
        }
        joined.push(piece);
    }
    joined
}
