//! A slide on its way from another tool's syntax to ours.

use super::head;
use super::pictures::in_url;
use super::piece::{Kind, Piece, Place};
use super::tag::Attributes;
use crate::parse::foreign::tokens::note_label;
use crate::parse::split::lines::{Separator, separator};
use crate::terms::value;

#[derive(Default)]
pub(crate) struct Slide {
    pub(crate) place: Place,
    /// A separator of ours that says more than `---`.
    pub(crate) opener: Option<String>,
    pub(crate) pieces: Vec<Piece>,
    /// For `<!-- slide: … -->`. A switch has no value.
    pub(crate) options: Vec<(&'static str, String)>,
    /// Those that the deck's own CSS may select.
    pub(crate) classes: Vec<String>,
    pub(crate) is_centred: bool,
    pub(crate) backdrops: Vec<Backdrop>,
    pub(crate) notes: Vec<(String, Place)>,
    pub(crate) losses: Vec<(Place, String)>,
    /// What its own tool calls its layout.
    pub(crate) layout: Option<String>,
}

/// A picture behind the text, or beside it.
#[derive(Clone, Default)]
pub(crate) struct Backdrop {
    pub(crate) path: String,
    /// `left` or `right`.
    pub(crate) side: Option<&'static str>,
    /// Its share of the width, in percent.
    pub(crate) share: Option<u8>,
    pub(crate) is_whole: bool,
    /// Its tool dims it, and sets white text on it.
    pub(crate) is_dimmed: bool,
    pub(crate) place: Place,
}

impl Backdrop {
    pub(crate) fn new(path: &str, place: Place) -> Self {
        Self { path: in_url(path).to_owned(), place, ..Self::default() }
    }
}

impl Slide {
    pub(crate) fn at(place: Place) -> Self {
        Self { place, ..Self::default() }
    }

    pub(crate) fn get(&self, key: &str) -> Option<&str> {
        self.options.iter().find(|(known, _)| *known == key).map(|(_, value)| value.as_str())
    }

    pub(crate) fn set(&mut self, key: &'static str, value: &str) {
        self.options.retain(|(known, _)| *known != key);
        self.options.push((key, value.to_owned()));
    }

    /// Returns whether it is a colour or a gradient.
    pub(crate) fn set_background(&mut self, colour: &str) -> bool {
        let is_valid = value::background("bg", colour).is_ok_and(|it| it.dark.is_some());
        if is_valid {
            self.set("bg", colour);
        }
        is_valid
    }

    pub(crate) fn set_id(&mut self, id: &str) {
        if !id.is_empty() && id.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) {
            self.set("id", id);
        }
    }

    pub(crate) fn set_transition(&mut self, name: &str) {
        if let Some(ours) = head::transition(name) {
            self.set("transition", ours);
        }
    }

    /// The attributes that reveal.js gives a slide, with or without their `data-`.
    pub(crate) fn set_reveal_attributes(&mut self, attributes: &Attributes, place: Place) {
        let size = attributes.get("data-background-size").or(attributes.get("background-size"));
        for (key, value) in &attributes.0 {
            match key.trim_start_matches("data-") {
                "background" | "background-color" | "background-gradient"
                    if self.set_background(value) => {}
                "background" | "background-image" => {
                    let is_whole = size.is_some_and(|size| size != "cover");
                    self.backdrops.push(Backdrop { is_whole, ..Backdrop::new(value, place) });
                }
                "background-video" | "background-iframe" => {
                    self.lose(place, format!("the background {value} is left out"));
                }
                "visibility" if value == "hidden" => self.set("hidden", ""),
                "visibility" if value == "uncounted" => self.set("uncounted", ""),
                "transition" => self.set_transition(value),
                "auto-animate" => self.set("transition", "morph"),
                "notes" => self.note(value, place),
                "id" => self.set_id(value),
                "class" => self.classes.extend(value.split_whitespace().map(str::to_owned)),
                _ => {}
            }
        }
        self.is_centred |= attributes.has_class("center");
    }

    pub(crate) fn note(&mut self, text: &str, place: Place) {
        if !text.trim().is_empty() {
            self.notes.push((text.trim().to_owned(), place));
        }
    }

    pub(crate) fn lose(&mut self, place: Place, message: impl Into<String>) {
        self.losses.push((place, message.into()));
    }

    /// Makes a note of all that follows the first line for which `starts` gives the rest of it.
    pub(crate) fn note_from(&mut self, starts: impl Fn(&str) -> Option<&str>) {
        let first = self.pieces.iter().position(|it| it.prose().and_then(&starts).is_some());
        let Some(mut rest) = first.map(|index| self.pieces.split_off(index)) else { return };
        rest[0].text = starts(&rest[0].text).unwrap_or_default().to_owned();
        self.note_of(rest);
    }

    /// Comments among the pieces stay comments, since an export may hold a note.
    pub(crate) fn note_of(&mut self, pieces: Vec<Piece>) {
        let place = pieces.first().map_or(self.place, |first| first.place);
        let is_words = |it: &Piece| matches!(it.kind, Kind::Prose | Kind::Code | Kind::Math);
        let (words, others): (Vec<_>, Vec<_>) = pieces.into_iter().partition(is_words);
        self.note(&words.into_iter().map(|it| it.text).collect::<Vec<_>>().join("\n"), place);
        let is_kept = |it: &Piece| it.kind != Kind::Ours || directive_is_private(&it.text);
        self.pieces.extend(others.into_iter().filter(is_kept));
    }

    /// In any tool's file, `Note:` alone on its line keeps the rest from the audience.
    pub(crate) fn take_labelled_note(&mut self) {
        self.note_from(|line| Some(&line[note_label(line)?..]).filter(|it| it.trim().is_empty()));
    }

    pub(crate) fn is_lone_heading(&self) -> bool {
        let mut shown = self.pieces.iter().filter(|piece| piece.shows());
        shown.next().is_some_and(|first| first.heading().is_some()) && shown.next().is_none()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.pieces.iter().all(|piece| piece.is_blank() || matches!(piece.kind, Kind::Style { .. }))
            && self.backdrops.is_empty()
            && self.notes.is_empty()
    }

    /// Puts a pair of lines of ours around the pieces from `start` on.
    pub(crate) fn enclose(&mut self, start: usize, opener: &str, place: Place) {
        self.pieces.insert(start, Piece::ours(format!("\n{opener}"), place));
        self.pieces.push(Piece::ours(":::\n", place));
    }
}

fn directive_is_private(text: &str) -> bool {
    text.starts_with("<!--") && crate::parse::split::directive::is_private(text)
}

/// Cuts at our own separators, and at each piece that `separates`, given the piece before it.
pub(crate) fn split(
    pieces: Vec<Piece>,
    start: Place,
    separates: impl Fn(&Piece, Option<&Piece>) -> bool,
) -> Vec<Slide> {
    let mut slides = Vec::new();
    let mut slide = Slide::at(pieces.first().map_or(start, |first| first.place));
    for piece in pieces {
        let ours = piece.prose().and_then(separator);
        if ours.is_none() && !separates(&piece, slide.pieces.last()) {
            slide.pieces.push(piece);
            continue;
        }
        let opener = ours.filter(|it| *it != Separator::Slide(None)).map(|_| piece.text.clone());
        slides.push(std::mem::replace(&mut slide, Slide { opener, ..Slide::at(piece.place) }));
    }
    slides.push(slide);
    slides
}

/// Also starts a slide at each piece that `starts` one, unless nothing shows before it.
pub(crate) fn divide(slides: Vec<Slide>, mut starts: impl FnMut(&Piece) -> bool) -> Vec<Slide> {
    let mut divided = Vec::new();
    for mut slide in slides {
        let mut shows = false;
        for piece in std::mem::take(&mut slide.pieces) {
            if starts(&piece) && shows {
                divided.push(std::mem::replace(&mut slide, Slide::at(piece.place)));
            }
            shows |= piece.shows();
            slide.pieces.push(piece);
        }
        divided.push(slide);
    }
    divided
}

/// The slide that some tools make from the frontmatter.
pub(crate) fn title_slide(title: &str, lines: &[Option<String>], place: Place) -> Slide {
    let mut slide = Slide::at(place);
    slide.set("layout", "title");
    slide.pieces.push(Piece::new(Kind::Prose, format!("# {title}"), place));
    // R would work out what stands in such a code span.
    for line in lines.iter().flatten().filter(|line| !line.contains("`r ")) {
        slide.pieces.extend([Piece::blank(place), Piece::new(Kind::Prose, line, place)]);
    }
    slide
}
