//! The paragraphs of a shape or a cell, with what Markdown can say of their look.

use std::collections::HashMap;

use ooxml_drawingml::SymbolFont;

use super::formula;
use super::source::Source;
use crate::import::words::{Run, Style};
use crate::office::xml::Element;
use crate::office::{Rgba, Shape, TextStyle, is_fixed_width};

/// What people type where they mean a bullet.
const TYPED_BULLETS: [char; 9] = ['•', '·', '▪', '■', '●', '◦', '➢', '-', '–'];

#[derive(Clone, Debug, Default)]
pub(super) struct Paragraph {
    pub(super) pieces: Vec<Piece>,
    /// From 0.
    pub(super) level: usize,
    /// In pixels, as is the size of most of its letters.
    pub(super) margin: f64,
    pub(super) size: f64,
    pub(super) marker: Option<Marker>,
    /// `l`, `ctr`, `r` or `just`.
    pub(super) align: &'static str,
    /// That of its longest run.
    pub(super) look: Option<TextStyle>,
    /// The click that shows it, or 0.
    pub(super) click: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Marker {
    Bullet,
    /// With the number that the list starts from.
    Number(u32),
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    /// A formula's text is its TeX between dollar signs.
    pub(super) run: Run,
    pub(super) size: f64,
    pub(super) colour: Rgba,
    pub(super) is_highlighted: bool,
    pub(super) is_underlined: bool,
}

impl Paragraph {
    pub(super) fn text(&self) -> String {
        self.pieces.iter().map(|piece| piece.run.text.as_str()).collect()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.worded().next().is_none()
    }

    /// The pieces that are not just spaces.
    pub(super) fn worded(&self) -> impl Iterator<Item = &Piece> {
        self.pieces.iter().filter(|piece| !piece.run.text.trim().is_empty())
    }

    pub(super) fn is_code(&self) -> bool {
        !self.is_blank() && self.worded().all(|piece| piece.run.style.code)
    }

    fn take_typed_bullet(&mut self) {
        let is_code = self.is_code();
        let Some(first) = self.pieces.first_mut().filter(|_| !is_code) else { return };
        let rest = first.run.text.trim_start().strip_prefix(TYPED_BULLETS);
        if let Some(rest) = rest.filter(|rest| rest.starts_with(char::is_whitespace)) {
            first.run.text = rest.trim_start().to_owned();
            self.marker.get_or_insert(Marker::Bullet);
        }
    }
}

/// One of the paragraphs in the size and colour that take the most room.
pub(super) fn commonest<'p>(
    paragraphs: impl Iterator<Item = &'p Paragraph>,
) -> Option<&'p Paragraph> {
    let mut lengths: HashMap<_, (usize, &Paragraph)> = HashMap::new();
    for paragraph in paragraphs {
        let key = (paragraph.size as u32, paragraph.look.as_ref().map(|it| it.colour.0));
        lengths.entry(key).or_insert((0, paragraph)).0 +=
            paragraph.text().len() * (paragraph.size as usize).pow(2);
    }
    lengths.into_iter().max_by_key(|(key, (length, _))| (*length, *key)).map(|(_, (_, it))| it)
}

pub(super) fn count_words(paragraphs: &[Paragraph]) -> usize {
    paragraphs.iter().map(|it| crate::office::stamp::tokens::words(&it.text()).count()).sum()
}

impl<'a> Source<'a> {
    pub(super) fn paragraphs(&self, shape: &Shape<'a>) -> Vec<Paragraph> {
        let shape = self.newest(shape);
        let (id, scale) = (super::source::id_of(&shape), shape.text_box().scale);
        let read = |(index, element)| {
            let mut paragraph = self.paragraph(&shape, element);
            paragraph.pieces.iter_mut().for_each(|piece| piece.size *= scale);
            Paragraph {
                click: self.clicks.paragraph(id, index),
                size: paragraph.size * scale,
                ..paragraph
            }
        };
        shape.paragraphs().enumerate().map(read).collect()
    }

    /// Those of a note or a cell, which inherit no bullets from the slide's master.
    pub(super) fn bare_paragraphs(&self, body: &'a Element) -> Vec<Paragraph> {
        let shape = Shape::new(body, self.page);
        body.all("a:p").map(|element| self.paragraph(&shape, element)).collect()
    }

    fn paragraph(&self, shape: &Shape<'a>, element: &'a Element) -> Paragraph {
        let palette = self.page.palette();
        let properties = element.get("a:pPr");
        let level = properties.and_then(|it| it.parsed("lvl")).unwrap_or(0).min(8);
        let (usual, own) =
            (shape.level_style(level, palette), shape.run_style(element, None, palette));
        let start = properties.and_then(|it| it.get("a:buAutoNum")?.parsed::<u16>("startAt"));
        let marker = own.bullet.map(|bullet| match bullet.numbering {
            Some(_) => Marker::Number(start.unwrap_or(1).into()),
            None => Marker::Bullet,
        });
        let mut paragraph = Paragraph {
            level,
            margin: own.margin,
            marker,
            align: own.align,
            ..Paragraph::default()
        };
        let mut longest = 0;
        let has_code_font = !is_fixed_width(self.page.theme.font("+mn-lt"));
        for run in element.children().iter().flat_map(chosen) {
            let Some((text, is_markdown)) = text_of(run) else { continue };
            let look = shape.run_style(element, Some(run), palette);
            let properties = run.get("a:rPr");
            let shift = properties.and_then(|it| it.share("baseline")).unwrap_or(0.0);
            let style = Style {
                bold: look.bold && !usual.bold,
                italic: look.italic && !usual.italic,
                strike: properties
                    .and_then(|it| it.value("strike"))
                    .is_some_and(|it| it != "noStrike"),
                code: has_code_font && is_fixed_width(&look.font),
                raised: shift > 0.0,
                lowered: shift < 0.0,
                link: properties.and_then(|it| self.link(it)),
                is_markdown: false,
            };
            let style = if is_markdown { Style { is_markdown, ..Style::default() } } else { style };
            let symbols = properties.and_then(|it| it.get("a:sym")?.value("typeface"));
            let text =
                if is_markdown { text } else { without_symbol_fonts(&text, &look.font, symbols) };
            if text.trim().len() > longest {
                (longest, paragraph.size, paragraph.look) =
                    (text.trim().len(), look.size, Some(look.clone()));
            }
            let is_highlighted = properties.is_some_and(|it| it.get("a:highlight").is_some());
            paragraph.pieces.push(Piece {
                run: Run { text, style },
                size: look.size,
                colour: look.colour,
                is_highlighted,
                is_underlined: properties
                    .and_then(|it| it.value("u"))
                    .is_some_and(|it| it != "none"),
            });
        }
        if paragraph.size == 0.0 {
            paragraph.size = own.size;
        }
        paragraph.take_typed_bullet();
        paragraph
    }
}

/// The element, or the newer of the alternatives that it holds.
fn chosen(element: &Element) -> &[Element] {
    let choice = element.get("mc:Choice").filter(|_| element.name() == "mc:AlternateContent");
    choice.map_or(std::slice::from_ref(element), Element::children)
}

/// A run's text, and whether that is Markdown.
fn text_of(run: &Element) -> Option<(String, bool)> {
    match run.name() {
        "a:br" => Some(("\n".into(), false)),
        "a14:m" => {
            let tex = formula::tex(run.one_of(&["m:oMathPara", "m:oMath"])?);
            (!tex.is_empty()).then(|| (format!("${tex}$"), true))
        }
        _ => Some((run.get("a:t")?.words().replace("_x000B_", "\n").replace("_x000D_", ""), false)),
    }
}

/// Symbol and Wingdings draw signs in the places of letters, or of private characters.
fn without_symbol_fonts(text: &str, font: &str, symbols: Option<&str>) -> String {
    let sign = |c: char| match c {
        '\u{f020}'..='\u{f0ff}' => sign_in(symbols.unwrap_or(font), c).unwrap_or('•'),
        _ if c.is_whitespace() => c,
        _ => sign_in(font, c).unwrap_or(c),
    };
    text.chars().map(sign).collect()
}

/// Ticks, crosses and arrows carry meaning. For most other signs, a bullet will do.
fn sign_in(font: &str, character: char) -> Option<char> {
    let symbols = SymbolFont::named(font)?;
    let meant = match (font, u32::from(character) & 0xff) {
        ("Wingdings", 0xfc) | ("Wingdings 2", 0x50) => '✓',
        ("Wingdings", 0xfb) | ("Wingdings 2", 0x4f) => '✗',
        ("Wingdings", 0xfe) | ("Wingdings 2", 0x52) => '☑',
        ("Wingdings", 0xfd) => '☒',
        ("Wingdings", 0xe0 | 0xe8 | 0xf0) => '→',
        ("Wingdings", 0xdf | 0xe7 | 0xef) => '←',
        ("Wingdings", 0xe1 | 0xe9 | 0xf1) => '↑',
        ("Wingdings", 0xe2 | 0xea | 0xf2) => '↓',
        ("Wingdings", 0xf3) => '↔',
        ("Wingdings", 0x4a) => '☺',
        ("Wingdings", 0x4c) => '☹',
        _ => return symbols.substitute(character),
    };
    Some(meant)
}
