//! Deckset: `^` notes, pictures that are backgrounds unless they say `inline`, and `[.commands]`.

use crate::parse::foreign::keys::is_among;
use crate::parse::foreign::translate::code::Code;
use crate::parse::foreign::translate::context::Context;
use crate::parse::foreign::translate::head::Setting;
use crate::parse::foreign::translate::pictures::{self, Picture, Size};
use crate::parse::foreign::translate::piece::{Kind, Piece};
use crate::parse::foreign::translate::slide::{self, Backdrop, Slide};
use crate::parse::foreign::translate::{components, inline};

const OWN_SETTINGS: &str = "slidenumbers slidecount autoscale build-lists slide-dividers \
                            slide-transition code-language presenter-notes fit-header";
/// A slide of ours may start with one of these as its text.
const OTHER_SETTINGS: &str = "footer theme background-image";
const KEYWORDS: &str = "inline fit fill left right original filtered autoplay loop mute hide";

/// Whether a line has a picture with nothing but modifiers for its alt text, that pass `test`.
fn has_modified_picture(piece: &Piece, test: fn(&str) -> bool) -> bool {
    let is_modified = |picture: &Picture| {
        let alt = picture.alt.trim().to_lowercase();
        modifiers(&alt).all(|it| is_among(KEYWORDS, it) || it.ends_with('%'))
            && modifiers(&alt).any(|it| is_among(KEYWORDS, it))
            && test(&alt)
    };
    piece.prose().is_some_and(|line| pictures::find(line).iter().any(is_modified))
}

pub(crate) fn is_sign(piece: &Piece) -> bool {
    let is_command =
        |(name, value): (&str, &str)| name == "column" || name.contains('-') || !value.is_empty();
    piece.prose().is_some_and(|line| {
        (line.starts_with('#') && line.trim_start_matches(['#', ' ']).starts_with("[fit]"))
            || command(line).is_some_and(is_command)
    }) || has_modified_picture(piece, |alt| alt == "inline" || modifiers(alt).count() > 1)
}

/// One word, such as `left` or `original`, may be what a picture of ours shows.
pub(crate) fn is_hint(piece: &Piece) -> bool {
    has_modified_picture(piece, |_| true)
}

pub(crate) fn has_own_settings(pieces: &[Piece]) -> bool {
    settings(pieces).iter().any(|it| is_among(OWN_SETTINGS, &it.key))
}

pub(crate) fn has_settings(pieces: &[Piece]) -> bool {
    has_own_settings(pieces) || settings(pieces).iter().any(|it| is_among(OTHER_SETTINGS, &it.key))
}

/// The `key: value` lines that a deck starts with.
fn settings(pieces: &[Piece]) -> Vec<Setting> {
    let setting = |piece: &Piece| {
        let line = piece.prose().filter(|line| line.starts_with(char::is_lowercase))?;
        Setting::new(line, piece.place)
            .filter(|_| line.split(':').next().is_some_and(|key| !key.contains(' ')))
    };
    pieces.iter().skip_while(|piece| piece.is_blank()).map_while(setting).collect()
}

/// The first line of a slide that looks like a note. In a deck of ours, `^1^` raises a number, and
/// `^C` is a key.
pub(crate) fn first_note(slide: &[Piece]) -> Option<&Piece> {
    let is_note = |rest: &str| {
        !rest.split(' ').next().unwrap_or(rest).contains('^')
            && rest.chars().filter(|c| c.is_alphabetic()).count() > 1
    };
    slide.iter().find(|it| it.prose().and_then(|line| line.strip_prefix('^')).is_some_and(is_note))
}

/// The name and the value in `[.name: value]`.
fn command(line: &str) -> Option<(&str, &str)> {
    let inside = line.trim().strip_prefix("[.")?.strip_suffix(']')?;
    let (name, value) = inside.split_once(':').unwrap_or((inside, ""));
    name.chars()
        .all(|c| c.is_ascii_lowercase() || c == '-')
        .then_some((name, value.trim()))
        .filter(|_| !name.is_empty())
}

fn modifiers(alt: &str) -> impl Iterator<Item = &str> {
    alt.split([' ', ',']).filter(|word| !word.is_empty())
}

pub(super) fn slides(mut pieces: Vec<Piece>, context: &mut Context) -> Vec<Slide> {
    let given = if has_settings(&pieces) { settings(&pieces) } else { Vec::new() };
    let blanks = pieces.iter().take_while(|piece| piece.is_blank()).count();
    pieces.drain(blanks..blanks + given.len());
    let get = |key: &str| given.iter().find(|it| it.key == key).map(|it| it.block().to_owned());
    context.set_tone(get("theme").is_some_and(|theme| super::is_dark_name(&theme)));
    context.set("footer", &inline::plain(&get("footer").unwrap_or_default()), context.start());
    if get("slidenumbers").is_some_and(|value| value == "true") {
        context.number_slides();
    }
    if get("build-lists").is_some_and(|value| value != "false") {
        context.set("incremental", "true", context.start());
    }
    pieces
        .iter_mut()
        .filter(|it| it.kind == Kind::Prose)
        .for_each(|it| inline::space_heading(&mut it.text));
    let is_rule =
        |piece: &Piece, above: Option<&Piece>| piece.is_rule() && above.is_none_or(Piece::is_blank);
    let dividers = get("slide-dividers").unwrap_or_default();
    let mut slides = slide::divide(slide::split(pieces, context.start(), is_rule), |piece| {
        piece.heading().is_some_and(|(level, _)| modifiers(&dividers).any(|it| it.len() == level))
    });
    for slide in &mut slides {
        take_notes(slide);
        content(slide);
    }
    slides
}

/// A note runs to the end of its paragraph.
fn take_notes(slide: &mut Slide) {
    let (mut notes, mut in_note) = (Vec::new(), false);
    for mut piece in std::mem::take(&mut slide.pieces) {
        if let Some(words) = piece.prose().and_then(|line| line.trim_start().strip_prefix('^')) {
            piece.text = words.trim_start().to_owned();
            notes.extend([Piece::blank(piece.place), piece]);
            in_note = true;
            continue;
        }
        in_note &= !piece.is_blank();
        if in_note { notes.push(piece) } else { slide.pieces.push(piece) }
    }
    slide.note_of(notes);
}

fn content(slide: &mut Slide) {
    let (mut marks, mut grid, mut was_fitted) = (Vec::new(), None, false);
    for mut piece in std::mem::take(&mut slide.pieces) {
        if let Some(mut code) = Code::of(&piece).filter(|_| !marks.is_empty()) {
            let language =
                code.info.split(',').next().filter(|it| !it.is_empty()).unwrap_or("text");
            code.info = format!("{language} {{{}}}", std::mem::take(&mut marks).join("|"));
            piece = code.piece();
        }
        if let Some((name, value)) = piece.prose().and_then(command) {
            match name {
                "column" => {
                    grid.get_or_insert(slide.pieces.len());
                    slide.pieces.push(Piece::ours("::col", piece.place));
                }
                "code-highlight" => marks.push(value.replace(' ', "")),
                "background-color" => _ = slide.set_background(value),
                "build-lists" => {
                    slide.set("incremental", if value == "false" { value } else { "" })
                }
                "hide-footer" => slide.set("class", "no-chrome"),
                "footer" => slide
                    .pieces
                    .push(Piece::ours(format!("\n:::footnote\n{value}\n:::\n"), piece.place)),
                _ => {}
            }
            continue;
        }
        if piece.kind == Kind::Prose {
            piece.text = pictures::replace(&piece.text, |it| Some(picture(it, &piece, slide)));
            if !piece.text.trim().starts_with("$$") {
                piece.text = inline::replace_between(&piece.text, ("$$", "$$"), |tex| {
                    Some(format!("${}$", tex.trim()))
                });
            }
            if let Some(author) = piece
                .text
                .strip_prefix("--")
                .filter(|_| slide.pieces.last().is_some_and(|it| it.text.starts_with('>')))
            {
                piece.text = format!("> — {}", author.trim());
            }
        }
        let fitted = piece.heading().and_then(|(level, words)| {
            Some((level, words.strip_prefix("[fit]")?.trim().to_owned()))
        });
        match (&fitted, slide.pieces.last_mut()) {
            // Fitted headings, one under the other, are the lines of one title.
            (Some((_, words)), Some(above)) if was_fitted && above.heading().is_some() => {
                above.text += &format!("<br>{words}")
            }
            (Some((level, words)), _) => slide
                .pieces
                .push(Piece { text: format!("{} {words}", "#".repeat(*level)), ..piece }),
            _ => slide.pieces.push(piece),
        }
        was_fitted = fitted.is_some();
    }
    if let Some(start) = grid {
        slide.enclose(start, ":::grid", slide.place);
    }
    inline::keep_line_breaks(&mut slide.pieces);
    let mut shown = slide.pieces.iter().filter(|piece| piece.shows());
    slide.is_centred = shown.all(|piece| piece.heading().is_some());
}

fn picture(picture: &Picture, piece: &Piece, slide: &mut Slide) -> String {
    let has = |word| modifiers(picture.alt).any(|it| it.eq_ignore_ascii_case(word));
    if ["youtube.com/", "youtu.be/"].iter().any(|site| picture.path.contains(site)) {
        slide
            .pieces
            .push(Piece::ours(format!("\n{}\n", components::embed(picture.path)), piece.place));
        return String::new();
    }
    let is_video = [".mov", ".mp4", ".m4v"].iter().any(|ending| picture.path.ends_with(ending));
    if has("inline") || is_video || !pictures::is_alone(piece.text.trim()) {
        let alt: Vec<_> = modifiers(picture.alt)
            .filter(|it| !is_among(KEYWORDS, &it.to_lowercase()) && !it.ends_with('%'))
            .collect();
        return Size::default().picture(&alt.join(" "), picture.path);
    }
    slide.backdrops.push(Backdrop {
        side: ["left", "right"].into_iter().find(|side| has(side)),
        is_whole: has("fit") || picture.alt.contains('%'),
        is_dimmed: !has("original"),
        ..Backdrop::new(picture.path, piece.place)
    });
    String::new()
}
