//! What kind of word stands at an offset, or is being typed there.

use std::ops::Range;

use super::nesting::{closes, lacks_closer, open_blocks};
use super::paths::FileKind;
use super::tokens::{Stretch, TokenKind, stretches};
use crate::blocks::{self, PartLine, Spec};
use crate::parse::settings::frontmatter::{self, normal_key};
use crate::parse::settings::table::{FRONTMATTER, PICTURE, SLIDE_OPTIONS};
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::lines::Fence;
use crate::parse::{Marker, marker};
use crate::strings::range_in;
use crate::terms::{self, Term, unquote, words};

pub(super) struct Spot {
    /// The whole word, which is empty if none is typed yet.
    pub(super) range: Range<usize>,
    pub(super) wanted: Wanted,
}

#[derive(Clone)]
pub(super) enum Wanted {
    Key,
    Directive,
    Block {
        lacks_closer: bool,
    },
    Part(&'static Spec),
    /// Slide options, or what a picture takes.
    Options(&'static [Term]),
    /// Those of a block or a part, which takes a colour too.
    Arguments(&'static [Term]),
    Value(&'static Term),
    Icon,
    Path(FileKind),
    Slide,
    Citation,
    /// With the range of the slide that asks, whose own definitions win.
    Footnote(Range<usize>),
}

impl Wanted {
    /// The term that this is the value of.
    pub(super) fn term(&self) -> Option<&'static Term> {
        if let Self::Value(term) = self { Some(term) } else { None }
    }
}

/// A place in a text.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

impl Spot {
    pub(super) fn at(text: &str, offset: usize) -> Option<Self> {
        let cursor = Cursor { text, offset };
        if cursor.is_in_frontmatter() {
            return cursor.setting();
        }
        let holds = |it: &Stretch| {
            it.range.contains(&offset) || (offset == it.range.end && offset == text.len())
        };
        let slide = stretches(text).into_iter().find(holds)?;
        let is_inside = |comment: &&Range<usize>| {
            let is_open = !text[(*comment).clone()].ends_with("-->");
            comment.start < offset && offset < comment.end + usize::from(is_open)
        };
        match slide.comments.iter().find(is_inside) {
            Some(comment) => cursor.in_comment(comment.clone(), &slide),
            None => cursor.on_slide(&slide),
        }
    }

    pub(super) fn word<'a>(&self, text: &'a str) -> &'a str {
        unquote(&text[self.range.clone()])
    }
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || "-_".contains(c)
}

impl<'a> Cursor<'a> {
    fn line(self) -> Range<usize> {
        self.run(|c| c != '\n')
    }

    /// The characters around the cursor that are all of one kind.
    fn run(self, belongs: impl Fn(char) -> bool + Copy) -> Range<usize> {
        let (before, after) = self.text.split_at(self.offset);
        let end = self.text.len() - after.trim_start_matches(belongs).len();
        before.trim_end_matches(belongs).len()..end
    }

    /// The line up to `offset`.
    fn line_before(self, offset: usize) -> &'a str {
        &self.text[self.line().start..offset]
    }

    /// The words from `start` to `end` without the spaces around them, and the cursor's place.
    fn trimmed(self, start: usize, end: usize) -> Range<usize> {
        let words = range_in(self.text, self.text[start..end].trim());
        if words.is_empty() {
            return self.offset..self.offset;
        }
        words.start.min(self.offset)..words.end.max(self.offset)
    }

    fn is_in_frontmatter(self) -> bool {
        match frontmatter::find(self.text) {
            Some(found) => found.inner.contains(&self.offset),
            // It is none until its first key has a colon.
            None => {
                let line = self.line();
                &self.text[..line.start] == "---\n" && self.text[line].chars().all(is_name)
            }
        }
    }

    fn setting(self) -> Option<Spot> {
        let line = self.line();
        let Some((key, _)) = self.line_before(self.offset).split_once(':') else {
            let range = self.run(is_name);
            return (range.start == line.start).then_some(Spot { range, wanted: Wanted::Key });
        };
        let term = terms::find(FRONTMATTER, &normal_key(key))?;
        let start = line.start + key.len() + 1;
        let end =
            self.text[self.offset..line.end].find(" # ").map_or(line.end, |n| self.offset + n);
        (self.offset > start).then(|| value(term, self.trimmed(start, end)))
    }

    fn in_comment(self, range: Range<usize>, slide: &Stretch) -> Option<Spot> {
        let comment = Some(&self.text[range.clone()]).filter(|it| it.starts_with("<!--"))?;
        let typed = self.text[range.start..self.offset].strip_prefix("<!--")?;
        if typed.trim_start().chars().all(|c| c.is_ascii_alphabetic()) {
            let range = self.run(|c| c.is_ascii_alphabetic());
            return (!typed.is_empty()).then_some(Spot { range, wanted: Wanted::Directive });
        }
        let read = directive::parse(comment)?;
        if !matches!(read.keyword, Keyword::Slide | Keyword::Include) {
            return self.in_words(slide).filter(|_| read.keyword == Keyword::Note);
        }
        let (rest, line) = (range_in(self.text, read.rest), self.line());
        let (start, end) = (rest.start.max(line.start), rest.end.min(line.end));
        match read.keyword {
            _ if !(start..=end).contains(&self.offset) => None,
            Keyword::Include => {
                Some(Spot { range: self.trimmed(start, end), wanted: Wanted::Path(FileKind::Deck) })
            }
            _ => self.among(start..end, Wanted::Options(SLIDE_OPTIONS), SLIDE_OPTIONS),
        }
    }

    /// In a list of `name=value` and bare words.
    fn among(self, list: Range<usize>, bare: Wanted, terms: &'static [Term]) -> Option<Spot> {
        let all = words(&self.text[list]).into_iter().filter(|word| *word != ",");
        let mut ranges = all.map(|word| range_in(self.text, word));
        let word = ranges.find(|word| (word.start..=word.end).contains(&self.offset));
        let word = word.unwrap_or(self.offset..self.offset);
        match self.text[word.clone()].find('=').map(|sign| word.start + sign) {
            Some(sign) if sign < self.offset => {
                let term = terms::find(terms, &normal_key(&self.text[word.start..sign]))?;
                Some(value(term, sign + 1..word.end))
            }
            sign => Some(Spot { range: word.start..sign.unwrap_or(word.end), wanted: bare }),
        }
    }

    fn on_slide(self, slide: &Stretch) -> Option<Spot> {
        let (markers, markdown) = slide.read(self.text);
        let (start, line) = (slide.range.start, self.line());
        let own = markers.iter().position(|marker| start + marker.start == line.start);
        if let Some(own) = own {
            let written = |it: &Range<usize>| marker(&self.text[start..][it.clone()]);
            let markers: Vec<_> = markers.iter().map(written).collect();
            return self.on_marker(&markers, own, slide);
        }
        if Fence::open(&self.text[line]).is_some() {
            return self.code_file();
        }
        let is_literal = markdown.iter().any(|token| {
            matches!(token.kind, TokenKind::Code | TokenKind::Math)
                && (token.range.start + 1..token.range.end).contains(&(self.offset - start))
        });
        if is_literal { None } else { self.in_words(slide) }
    }

    /// `markers` are the slide's, and `own` is the index of the cursor's line among them.
    fn on_marker(self, markers: &[Option<Marker>], own: usize, slide: &Stretch) -> Option<Spot> {
        let within = open_blocks(&markers[..own]).pop().and_then(blocks::named);
        let (name, line) = (self.run(is_name), self.line());
        let lead = self.line_before(name.start).trim_start();
        let colons = Some(lead.trim_end()).filter(|it| it.bytes().all(|byte| byte == b':'));
        let list = |name: &str| {
            let after = self.text[line.clone()].trim_start_matches([' ', '\t', ':']);
            let start = (range_in(self.text, after).start + name.len()).min(self.offset);
            self.text.floor_char_boundary(start)..line.end
        };
        let arguments = |name: &str, terms| self.among(list(name), Wanted::Arguments(terms), terms);
        match (markers[own].as_ref()?, colons) {
            // Offering blocks here would make Enter open one, where the writer means to close one.
            (Marker::Close, _) if closes(markers, own) => None,
            (Marker::Close | Marker::Open(..), Some(colons)) => {
                let wanted = Wanted::Block { lacks_closer: lacks_closer(markers, own) };
                (colons.len() > 2).then_some(Spot { range: name, wanted })
            }
            (Marker::Open(name, _), None) => arguments(name, blocks::named(name)?.arguments),
            (Marker::Part(..), Some(_)) if lead == "::" => {
                Some(Spot { range: name, wanted: Wanted::Part(within?) })
            }
            (Marker::Part(name, _), _) => match within?.part(name)?.line {
                PartLine::Arguments(terms) => arguments(name, terms),
                PartLine::Label(terms) => self.in_words(slide).or_else(|| {
                    // Any other word is the writer's own.
                    let spot = arguments(name, terms)?;
                    let is_named = terms::find(terms, spot.word(self.text)).is_some();
                    (is_named || !matches!(spot.wanted, Wanted::Arguments(_))).then_some(spot)
                }),
                PartLine::Words => self.in_words(slide),
            },
            (Marker::Close, None) => None,
        }
    }

    /// After `file=` on the line that opens a code block.
    fn code_file(self) -> Option<Spot> {
        let range = self.run(|c| !c.is_whitespace() && !"=#\"".contains(c));
        let is_file = self.line_before(range.start).trim_end_matches('"').ends_with("file=");
        is_file.then_some(Spot { range, wanted: Wanted::Path(FileKind::Any) })
    }

    fn in_words(self, slide: &Stretch) -> Option<Spot> {
        let before = self.line_before(self.offset);
        // What follows the last `opener`, up to one of the `closers`, if the cursor is in that.
        let inside = |opener: &str, closers: &[char]| {
            let start = self.offset - before.len() + before.rfind(opener)? + opener.len();
            let rest = &self.text[start..self.line().end];
            let end = rest.find(closers).map_or(self.offset, |length| start + length);
            (self.offset <= end).then_some(start..end)
        };
        let spot = |range, wanted| Some(Spot { range, wanted });
        if let Some(range) = inside(".icon{", &['}', ' ']) {
            spot(range, Wanted::Icon)
        } else if let Some(range) = inside("](#", &[')', ' ']).or(inside("href=\"#", &['"'])) {
            spot(range, Wanted::Slide)
        } else if let Some(range) = inside("](", &[')', '"']).filter(|_| before.contains("![")) {
            spot(self.trimmed(range.start, range.end), Wanted::Path(FileKind::Picture))
        } else if let Some(range) = inside(" src=\"", &['"']) {
            spot(range, Wanted::Path(FileKind::Any))
        } else if let Some(list) = inside("){", &['}']).filter(|_| before.contains("![")) {
            self.among(list, Wanted::Options(PICTURE), PICTURE)
        } else if let Some(range) = inside("[^", &[']', ' ']) {
            spot(range, Wanted::Footnote(slide.range.clone()))
        } else {
            self.citation()
        }
    }

    /// In `[see @a; @b]` or `\cite{a,b}`.
    fn citation(self) -> Option<Spot> {
        let range = self.run(|c| !c.is_whitespace() && !"@,;[]{}".contains(c));
        let before = self.line_before(range.start);
        let (outside, inside) = before.split_at(before.rfind(['[', ']', '{', '}'])?);
        let is_pandoc = inside.starts_with('[') && (inside == "[@" || inside.ends_with(" @"));
        let command = outside.rsplit_once('\\').map_or("", |(_, command)| command);
        let name = command.split('[').next().unwrap_or_default();
        let is_latex = inside.starts_with('{') && name.contains("cite") && !name.contains(' ');
        (is_pandoc || is_latex).then_some(Spot { range, wanted: Wanted::Citation })
    }
}

fn value(term: &'static Term, range: Range<usize>) -> Spot {
    Spot { range, wanted: if term.name == "icon" { Wanted::Icon } else { Wanted::Value(term) } }
}
