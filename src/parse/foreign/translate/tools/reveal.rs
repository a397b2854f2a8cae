//! reveal.js, as its Markdown plug-in, reveal-md and HedgeDoc read it: `Note:`, vertical slides,
//! and attributes in comments.

use crate::parse::foreign::tokens::note_label;
use crate::parse::foreign::translate::context::Context;
use crate::parse::foreign::translate::head::{self, Head};
use crate::parse::foreign::translate::piece::{Kind, Piece};
use crate::parse::foreign::translate::slide::{self, Slide};
use crate::parse::foreign::translate::tag::Attributes;
use crate::parse::foreign::translate::{inline, pictures, steps};

/// Those that its users commonly set, besides `---`.
const SEPARATORS: [&str; 6] = ["--", "----", "---v", "^^^", "<!--s-->", "<!--v-->"];

pub(super) fn slides(pieces: Vec<Piece>, head: &Head, context: &mut Context) -> Vec<Slide> {
    context.set_tone(head.nested("theme").is_none_or(|theme| super::is_dark_name(&theme)));
    if head.nested("slidenumber").is_some_and(|value| value != "false") {
        context.number_slides();
    }
    let transition = head.nested("transition").and_then(|name| head::transition(&name));
    context.set("transition", transition.unwrap_or_default(), context.start());
    let own = ["separator", "verticalseparator"].map(|key| head.get(key).map(|it| literal(&it)));
    let separates = |piece: &Piece, _: Option<&Piece>| {
        let written = match piece.kind {
            Kind::Prose => piece.text.trim_end().to_owned(),
            Kind::Comment { is_inline: false } => format!("<!--{}-->", piece.text),
            _ => return false,
        };
        let is_own =
            |own: &String| !own.is_empty() && own.replace(' ', "") == written.replace(' ', "");
        SEPARATORS.contains(&written.as_str()) || own.iter().flatten().any(is_own)
    };
    let label = head.get("notesseparator").map(|it| literal(&it)).filter(|it| !it.is_empty());
    let mut slides = slide::split(pieces, context.start(), separates);
    for slide in &mut slides {
        slide.note_from(|line| {
            let own = label.as_ref().and_then(|label| line.strip_prefix(label.as_str()));
            own.or_else(|| Some(&line[note_label(line)?..]))
        });
        content(slide, context);
    }
    slides
}

/// The line that a regular expression such as `^\r?\n--\r?\n$` is for.
fn literal(pattern: &str) -> String {
    let noise = ["\\r?", "\\r", "\\n", "\\s*", "^", "$", "\\"];
    noise.iter().fold(pattern.to_owned(), |text, noise| text.replace(noise, "")).trim().to_owned()
}

fn content(slide: &mut Slide, context: &mut Context) {
    let mut waiting = None;
    for mut piece in std::mem::take(&mut slide.pieces) {
        let said = piece.comment().unwrap_or_default();
        if let Some(attributes) = said.strip_prefix(".slide:") {
            slide.set_reveal_attributes(&Attributes::read(attributes), piece.place);
        } else if let Some(attributes) = said.strip_prefix(".element") {
            let attributes = Attributes::read(attributes.trim_start_matches(':'));
            if piece.kind == (Kind::Comment { is_inline: true }) {
                waiting = Some(attributes);
            } else {
                style_last_block(slide, &attributes);
            }
        } else if matches!(piece.kind, Kind::Style { .. }) {
            context.style.extend([&piece.text, "\n"]);
        } else {
            inline::unescape_formulas(&mut piece);
            let is_line = piece.shows();
            slide.pieces.push(piece);
            waiting.take_if(|_| is_line).into_iter().for_each(|it| style_last_block(slide, &it));
        }
    }
}

/// Of an element's attributes, a step and a picture's size are kept.
fn style_last_block(slide: &mut Slide, attributes: &Attributes) {
    let start = steps::last_block(&slide.pieces);
    let Some(block) = slide.pieces.get_mut(start) else { return };
    let mut size = pictures::Size::default();
    size.set_from(attributes);
    if block.kind == Kind::Prose {
        block.text = pictures::replace(&block.text, |it| Some(size.picture(it.alt, it.path)));
    }
    if attributes.has_class("fragment") {
        let pause = steps::pause(block.place);
        slide.pieces.insert(start, pause);
    }
}
