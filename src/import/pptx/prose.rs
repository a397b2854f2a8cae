//! Paragraphs as Markdown: text, lists, code and displayed formulas.

use csscolorparser::Color;

use super::text::{Marker, Paragraph, Piece, commonest};
use crate::import::language;
use crate::import::words::{self, Run, Style};
use crate::markdown::PAUSE;
use crate::office::Rgba;

/// In pixels. An item that is set in by less than this is at the level of the one before it.
const STEP_IN: f64 = 14.0;

/// How far the clicks have come in reading order.
#[derive(Default)]
pub(super) struct Pauses {
    reached: usize,
    /// Something appears sooner than what stands before it, which pauses cannot say.
    pub(super) is_out_of_order: bool,
}

impl Pauses {
    /// The line of a pause, if one is due before what this click shows.
    pub(super) fn before(&mut self, click: usize) -> String {
        self.is_out_of_order |= click < self.reached;
        let is_due = click > self.reached;
        self.reached = self.reached.max(click);
        if is_due { format!("{PAUSE}\n") } else { String::new() }
    }
}

/// What the paragraphs of one box have in common. Only what departs from it is marked.
pub(super) struct Norm {
    pub(super) colour: Option<Rgba>,
    accent: Option<Rgba>,
    is_bold: bool,
    is_highlighted: bool,
    /// Of the paragraphs that are no items, or 0 if it is not to be marked.
    pub(super) size: f64,
    /// A centred line need not say so.
    pub(super) is_centred: bool,
}

impl Norm {
    pub(super) fn of(paragraphs: &[Paragraph], accent: Option<Rgba>) -> Self {
        let pieces = || paragraphs.iter().flat_map(Paragraph::worded);
        let mut lengths = std::collections::BTreeMap::new();
        for piece in pieces() {
            *lengths.entry(piece.colour.0).or_insert(0) += piece.run.text.len();
        }
        // Grey is the ground that colours stand out from, even where there is less of it.
        let usual = lengths
            .into_iter()
            .max_by_key(|(colour, length)| (hue(Rgba(*colour)).is_none(), *length));
        let is_long = paragraphs.iter().filter(|it| !it.is_blank()).count() > 1;
        Self {
            colour: usual.map(|(colour, _)| Rgba(colour)),
            accent,
            is_bold: is_long && pieces().all(|piece| piece.run.style.bold),
            is_highlighted: pieces().all(|piece| piece.is_highlighted),
            size: commonest(paragraphs.iter().filter(|it| it.marker.is_none() && !it.is_code()))
                .map_or(0.0, |it| it.size),
            is_centred: paragraphs.iter().all(|it| it.align == "ctr" || it.is_blank()),
        }
    }

    /// For notes, in which a colour means nothing.
    pub(super) fn colourless() -> Self {
        Self {
            colour: None,
            accent: None,
            is_bold: false,
            is_highlighted: false,
            size: 0.0,
            is_centred: true,
        }
    }

    /// For a heading, which is bold enough.
    pub(super) fn of_heading(paragraphs: &[Paragraph], accent: Option<Rgba>) -> Self {
        let is_bold = paragraphs.iter().flat_map(Paragraph::worded).all(|it| it.run.style.bold);
        Self { is_bold, ..Self::of(paragraphs, accent) }
    }

    /// The marks that open and close a piece's highlight, underline or colour.
    fn marks(&self, piece: &Piece) -> Option<(String, &'static str)> {
        let style = &piece.run.style;
        if style.code
            || style.link.is_some()
            || style.is_markdown
            || piece.run.text.contains(['{', '}', '='])
        {
            return None;
        }
        if piece.is_highlighted && !self.is_highlighted {
            return Some(("<mark>".into(), "</mark>"));
        }
        if piece.is_underlined {
            return Some(("<u>".into(), "</u>"));
        }
        let name =
            hue(piece.colour).filter(|name| self.colour.is_some_and(|it| hue(it) != Some(name)))?;
        Some((
            format!(".{}{{", if Some(piece.colour) == self.accent { "accent" } else { name }),
            "}",
        ))
    }

    /// Several paragraphs as the one line of a heading. Unless it is centred, a break before a small
    /// letter only made the words fit their box.
    pub(super) fn lines<'a>(&self, paragraphs: impl Iterator<Item = &'a Paragraph>) -> String {
        let paragraphs: Vec<_> = paragraphs.collect();
        let lines =
            || paragraphs.iter().flat_map(|it| it.pieces.split(|piece| piece.run.text == "\n"));
        let size = |line: &[Piece]| line.iter().map(|piece| piece.size).fold(0.0, f64::max);
        let (largest, mut out) = (lines().map(size).fold(0.0, f64::max), String::new());
        for line in lines() {
            let text = match self.line(line) {
                text if text.is_empty() => continue,
                text if size(line) < largest * 0.8 && !text.contains(['{', '}']) => {
                    format!(".small{{{text}}}")
                }
                text => text,
            };
            let runs_on = text.starts_with(char::is_lowercase) && paragraphs[0].align != "ctr";
            out.extend([
                if out.is_empty() {
                    ""
                } else if runs_on {
                    " "
                } else {
                    " <br>"
                },
                &text,
            ]);
        }
        out
    }

    /// What a line starts with that is centred, smaller or larger, unlike the others.
    fn manner(&self, paragraph: &Paragraph) -> String {
        let manners = [
            (paragraph.align == "ctr" && !self.is_centred, ".center "),
            (paragraph.size < self.size * 0.72, ".small "),
            (paragraph.size > self.size * 1.35 && self.size > 0.0, ".large "),
        ];
        manners.into_iter().filter(|(is_due, _)| *is_due).map(|(_, word)| word).collect()
    }

    /// The same, with colours that depart from those of `all`.
    pub(super) fn among(self, all: &Self) -> Self {
        Self { colour: all.colour, ..self }
    }

    /// A paragraph's words on one line.
    pub(super) fn line(&self, pieces: &[Piece]) -> String {
        let run = |piece: &Piece| {
            let style =
                Style { bold: piece.run.style.bold && !self.is_bold, ..piece.run.style.clone() };
            let text = piece.run.text.split([' ', '\t', '\u{a0}']).collect::<Vec<_>>();
            let last = text.len() - 1;
            let kept =
                text.iter().enumerate().filter(|(at, it)| !it.is_empty() || [0, last].contains(at));
            Run { text: kept.map(|(_, it)| *it).collect::<Vec<_>>().join(" "), style }
        };
        let mut runs = Vec::new();
        for alike in pieces.chunk_by(|a, b| self.marks(a) == self.marks(b)) {
            let own: Vec<_> = alike.iter().map(run).collect();
            let text: String = own.iter().map(|run| run.text.as_str()).collect();
            let Some((open, close)) = self.marks(&alike[0]).filter(|_| !text.trim().is_empty())
            else {
                runs.extend(own);
                continue;
            };
            let (lead, tail) = text.split_once(text.trim()).unwrap_or_default();
            let plain = |text: &str| Run { text: text.to_owned(), style: Style::default() };
            let style = Style { is_markdown: true, ..Style::default() };
            let marked = Run { text: format!("{open}{}{close}", words::runs(&own)), style };
            runs.extend([plain(lead), marked, plain(tail)]);
        }
        words::runs(&runs)
    }
}

/// The name of the nearest of our colours. A grey has none.
pub(super) fn hue(Rgba([red, green, blue, _]): Rgba) -> Option<&'static str> {
    let chroma = red.max(green).max(blue) - red.min(green).min(blue);
    let degrees = Color::from_rgba8(red, green, blue, 255).to_hsla()[0];
    let names =
        [(20.0, "red"), (68.0, "yellow"), (160.0, "green"), (192.0, "aqua"), (300.0, "blue")];
    (chroma > 70).then(|| names.iter().find(|(end, _)| degrees < *end).map_or("red", |it| it.1))
}

/// A level of a list that is open.
struct Level {
    rank: (usize, f64),
    /// Where the text of its items starts.
    width: usize,
    number: Option<u32>,
}

/// Returns the Markdown, and the kinds of thing in it.
pub(super) fn write(
    paragraphs: &[Paragraph],
    norm: &Norm,
    pauses: &mut Pauses,
) -> (String, Vec<&'static str>) {
    let (mut out, mut kinds, mut levels) = (String::new(), Vec::new(), Vec::<Level>::new());
    let (mut rest, is_all_code) =
        (paragraphs, paragraphs.iter().all(|it| it.is_code() || it.is_blank()));
    while let Some(paragraph) = rest.first() {
        let listing = listing_length(rest, is_all_code);
        let taken;
        (taken, rest) = rest.split_at(listing.max(1));
        if paragraph.is_blank() {
            continue;
        }
        let was_in_list = !levels.is_empty();
        let displayed =
            formula_alone(paragraph).filter(|_| paragraph.level == 0 || paragraph.marker.is_none());
        let is_item = paragraph.marker.is_some() || (paragraph.level > 0 && !out.is_empty());
        let (kind, text) = match displayed {
            _ if listing > 0 => ("code", code(taken)),
            Some(tex) => ("formula", format!("$$\n{tex}\n$$")),
            None if is_item => {
                ("list", marker(&mut levels, paragraph) + &norm.line(&paragraph.pieces))
            }
            None => ("text", norm.manner(paragraph) + &norm.line(&paragraph.pieces)),
        };
        if kind != "list" {
            levels.clear();
        }
        let goes_on = was_in_list && kind == "list";
        kinds.extend((!goes_on).then_some(kind));
        let gap = if goes_on { "\n" } else { "\n\n" };
        out.extend([if out.is_empty() { "" } else { gap }, &pauses.before(paragraph.click), &text]);
    }
    (out, kinds)
}

/// How many of the next paragraphs are one listing. Code with a bullet is an item, unless the whole
/// box is code.
fn listing_length(rest: &[Paragraph], is_all_code: bool) -> usize {
    let is_line = |it: &Paragraph| it.is_code() && (is_all_code || it.marker.is_none());
    if !is_line(&rest[0]) || rest[0].worded().any(|piece| piece.run.style.link.is_some()) {
        return 0;
    }
    let length = rest.iter().take_while(|it| is_line(it) || it.is_blank()).count();
    rest[..length].iter().rposition(|it| !it.is_blank()).map_or(0, |last| last + 1)
}

fn code(lines: &[Paragraph]) -> String {
    let least = lines.iter().filter(|it| !it.is_blank()).map(|it| it.level).min().unwrap_or(0);
    let line = |it: &Paragraph| {
        let text = it.text().replace('\u{a0}', " ").replace('\t', "    ");
        format!("{}{text}", "    ".repeat(it.level.saturating_sub(least))).trim_end().to_owned()
    };
    let text = lines.iter().map(line).collect::<Vec<_>>().join("\n");
    words::fence(language::guess(&text), &text)
}

fn formula_alone(paragraph: &Paragraph) -> Option<&str> {
    match paragraph.worded().collect::<Vec<_>>().as_slice() {
        [only] if only.run.style.is_markdown => only.run.text.strip_prefix('$')?.strip_suffix('$'),
        _ => None,
    }
}

/// The indentation and the bullet or number of an item.
fn marker(levels: &mut Vec<Level>, item: &Paragraph) -> String {
    let is_deeper = |(level, margin): (usize, f64), than: (usize, f64)| {
        level > than.0 || (level == than.0 && margin > than.1 + STEP_IN)
    };
    let rank = (item.level, item.margin);
    let mut sibling = None;
    while let Some(level) = levels.pop_if(|level| !is_deeper(rank, level.rank)) {
        sibling = Some(level);
    }
    let number = match item.marker {
        Some(Marker::Number(start)) => {
            Some(sibling.and_then(|it| it.number).map_or(start, |it| it + 1))
        }
        _ => None,
    };
    let indent = " ".repeat(levels.last().map_or(0, |level| level.width));
    let marker = number.map_or(format!("{indent}- "), |number| format!("{indent}{number}. "));
    // Markdown nests only so deep, and no slide has a use for more.
    if levels.len() < 9 {
        levels.push(Level { rank, width: marker.len(), number });
    }
    marker
}
