//! One translator for each tool. Each makes slides of a file's pieces, takes out their notes, and
//! rewrites the tool's own syntax. Syntax of ours in such a file is passed on as it is.

mod brackets;
pub(super) mod deckset;
mod divs;
mod marp;
pub(super) mod presenterm;
pub(super) mod quarto;
pub(super) mod remark;
mod reveal;
mod slidev;
mod tables;

use super::Tool;
use super::components::AGENDA;
use super::context::Context;
use super::head::Head;
use super::piece::{self, Piece};
use super::slide::Slide;
use crate::embedded;
use crate::files::source::Source;

/// Words by which a theme's name tells that it is dark.
const DARK_WORDS: [&str; 12] = [
    "dark", "black", "night", "moon", "league", "blood", "dracula", "nord", "mocha", "terminal",
    "monokai", "invert",
];

pub(super) fn slides(pieces: Vec<Piece>, head: &Head, context: &mut Context) -> Vec<Slide> {
    let mut slides = match context.tool {
        Tool::Marp => marp::slides(pieces, head, context),
        Tool::Slidev => slidev::slides(pieces, head, context),
        Tool::Reveal => reveal::slides(pieces, head, context),
        Tool::Quarto => quarto::slides(pieces, head, context),
        Tool::Deckset => deckset::slides(pieces, context),
        Tool::Remark => remark::slides(pieces, head, context),
        Tool::Presenterm => presenterm::slides(pieces, head, context),
    };
    slides.iter_mut().for_each(Slide::take_labelled_note);
    slides
}

/// Puts a file's pieces in the place of each piece for which `name` gives that file.
fn with_includes(
    pieces: Vec<Piece>,
    context: &mut Context,
    name: fn(&Piece) -> Option<String>,
) -> Vec<Piece> {
    let mut all = Vec::new();
    for piece in pieces {
        let Some(path) = name(&piece) else {
            all.push(piece);
            continue;
        };
        let read = |context: &mut Context, source: &Source, file| {
            with_includes(piece::cut(source, file, Head::read(source, file).end), context, name)
        };
        all.extend(context.include((&path, piece.place), read));
    }
    all
}

fn is_dark_name(theme: &str) -> bool {
    let theme = theme.to_lowercase();
    DARK_WORDS.iter().any(|word| theme.contains(word)) && !theme.contains("light")
}

/// Every tool has a `default` of its own, and reveal.js and Quarto name style sheets of their own.
pub(super) fn is_our_theme(name: &str, context: &Context) -> bool {
    let is_file =
        name.ends_with(".css") && !matches!(context.tool, Tool::Reveal | Tool::Quarto | Tool::Marp);
    is_file || is_theme_of_ours_alone(name)
}

/// A template, or a built-in theme but `default`.
pub(super) fn is_theme_of_ours_alone(name: &str) -> bool {
    let is_built_in = || {
        ["", "schemes/"]
            .iter()
            .any(|folder| embedded::theme(&format!("{folder}{name}.css")).is_some())
    };
    name.ends_with(".potx")
        || name.ends_with(".pptx")
        || (!["default", "base"].contains(&name) && !name.contains('/') && is_built_in())
}

/// Our agenda lists the section slides. In a deck that has none, it is given the first titles.
pub(super) fn fill_agendas(slides: &mut [Slide]) {
    const MOST: usize = 12;
    let shown = || {
        slides
            .iter()
            .skip(1)
            .filter(|slide| slide.get("hidden").is_none() && slide.opener.is_none())
    };
    if shown().any(Slide::is_lone_heading) {
        return;
    }
    let mut titles: Vec<_> =
        shown().filter_map(|slide| Some(slide.pieces.iter().find_map(Piece::heading)?.1)).collect();
    titles.dedup();
    let list: String = titles
        .iter()
        .take(MOST)
        .map(|title| format!("1. {}\n", &title[..title.floor_char_boundary(200)]))
        .collect();
    for piece in
        slides.iter_mut().flat_map(|slide| &mut slide.pieces).filter(|it| it.text.trim() == AGENDA)
    {
        piece.text = format!("\n:::agenda\n{list}:::\n");
    }
}
