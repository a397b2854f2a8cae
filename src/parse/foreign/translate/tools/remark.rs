//! remark and xaringan: properties at the top of a slide, `--`, `???`, templates and `.class[…]`.

use std::collections::HashMap;

use super::brackets;
use crate::parse::foreign::keys::is_among;
use crate::parse::foreign::translate::code::Code;
use crate::parse::foreign::translate::context::Context;
use crate::parse::foreign::translate::head::{Head, Setting};
use crate::parse::foreign::translate::pictures::{self, Size};
use crate::parse::foreign::translate::piece::{Kind, Piece};
use crate::parse::foreign::translate::slide::{self, Backdrop, Slide};
use crate::parse::foreign::translate::{inline, steps};
use crate::parse::settings::frontmatter::key;

const PROPERTIES: &str = "name class layout template count exclude background-image \
                          background-position background-size background-repeat background-color";
/// The background of a slide with the class `inverse`.
const INVERSE: &str = "#272822";

pub(crate) fn is_sign(piece: &Piece) -> bool {
    let openers = [".pull-left[", ".left-column[", ".footnote[", ".center["];
    piece.prose().is_some_and(|line| openers.iter().any(|opener| line.starts_with(opener)))
}

/// The `???` of a slide, if it stands between what would show and what would be a note.
pub(crate) fn first_note(slide: &[Piece]) -> Option<&Piece> {
    let (before, rest) = slide.split_at(slide.iter().position(|it| it.is_line("???"))?);
    [before, &rest[1..]].iter().all(|part| part.iter().any(Piece::shows)).then(|| &rest[0])
}

pub(crate) fn has_properties(slide: &[Piece]) -> bool {
    starts_with_property(slide, |it| is_among("class template background-image", &it.key))
}

/// Whether it has one that could not be the slide's text, as `class: economy` could.
pub(crate) fn has_own_properties(slide: &[Piece]) -> bool {
    starts_with_property(slide, |it| {
        let value = it.value();
        match it.key.as_str() {
            "class" => value.split([',', ' ']).any(|it| is_among("center middle inverse", it)),
            "background-image" => value.starts_with("url("),
            key => key == "layout" && value == "true",
        }
    })
}

/// Slidev's would have a closing `---`, and no text before it.
fn starts_with_property(slide: &[Piece], is_known: fn(&Setting) -> bool) -> bool {
    let (given, rest) = properties(slide);
    let is_text =
        |it: &Piece| it.shows() && !it.text.starts_with([' ', '#']) || it.heading().is_some();
    given.iter().any(is_known) && slide[rest..].iter().any(is_text)
}

/// The properties, and the index of the piece after them.
fn properties(pieces: &[Piece]) -> (Vec<Setting>, usize) {
    let start = pieces.iter().take_while(|piece| piece.is_blank()).count();
    let property = |piece: &Piece| {
        let line = piece.prose().filter(|line| line.starts_with(char::is_lowercase))?;
        let setting = Setting::new(line, piece.place)?;
        (key(line).is_some() || is_among(PROPERTIES, &setting.key)).then_some(setting)
    };
    let found: Vec<_> = pieces[start..].iter().map_while(property).collect();
    let is_meant = found.iter().any(|it| is_among(PROPERTIES, &it.key) || it.key == "title");
    if is_meant {
        let end = start + found.len();
        (found, end)
    } else {
        (Vec::new(), 0)
    }
}

#[derive(Clone, Default)]
struct Template {
    properties: Vec<Setting>,
    pieces: Vec<Piece>,
}

pub(super) fn slides(pieces: Vec<Piece>, head: &Head, context: &mut Context) -> Vec<Slide> {
    context.set_tone(false);
    context.number_slides();
    let mut slides = Vec::new();
    if let Some(title) = head.get("title").filter(|_| {
        head.find("output").is_some() && head.nested("seal").is_none_or(|it| it != "false")
    }) {
        let lines =
            [head.get("subtitle"), head.authors(), head.names("institute"), head.get("date")];
        slides.push(slide::title_slide(&title, &lines, context.start()));
    }
    let (mut layout, mut named) = (Template::default(), HashMap::new());
    for mut slide in slide::split(pieces, context.start(), |_, _| false) {
        let (own, end) = properties(&slide.pieces);
        slide.pieces.drain(..end);
        steps_and_notes(&mut slide);
        let get = |key: &str| own.iter().rfind(|it| it.key == key).map(Setting::value);
        let is_layout = get("layout").map(|value| value == "true");
        if is_layout.is_some() {
            layout = Template::default();
        }
        let base = get("template").and_then(|name| named.get(&name)).unwrap_or(&layout);
        let whole = fill(base, &own, std::mem::take(&mut slide.pieces), context);
        named.extend(get("name").map(|name| (name, whole.clone())));
        if is_layout == Some(true) {
            layout = whole;
            continue;
        }
        slide.set_id(&get("name").unwrap_or_default());
        if get("exclude").is_some_and(|value| value == "true") {
            slide.set("hidden", "");
        }
        let properties = Head { entries: whole.properties, end: 0 };
        let has_white_text = whole.pieces.iter().any(|piece| piece.text.contains(".white["));
        content(whole.pieces, &properties, &mut slide, context);
        style(&mut slide, &properties, has_white_text);
        slides.push(slide);
    }
    slides
}

/// A `--` ends the note of one step, and starts the next step.
fn steps_and_notes(slide: &mut Slide) {
    let (mut notes, mut in_note) = (Vec::new(), false);
    let pieces = std::mem::take(&mut slide.pieces);
    for (index, step) in pieces.split(|piece| piece.is_line("--")).enumerate() {
        let skipped = if index == 0 { 0 } else { properties(step).1 };
        slide
            .pieces
            .extend(step.first().filter(|_| index > 0).map(|first| steps::pause(first.place)));
        for piece in step[skipped..].iter().cloned() {
            if let Some(rest) = piece.prose().and_then(|line| line.trim_start().strip_prefix("???"))
            {
                notes.push(Piece { text: rest.to_owned(), ..piece });
                in_note = true;
            } else if in_note {
                notes.push(piece);
            } else {
                slide.pieces.push(piece);
            }
        }
        in_note = false;
    }
    slide.note_of(notes);
}

/// A slide takes its template's properties, and its content goes at `{{content}}` or at the end.
fn fill(
    base: &Template,
    own: &[Setting],
    mut pieces: Vec<Piece>,
    context: &mut Context,
) -> Template {
    let bytes: usize = base
        .pieces
        .iter()
        .map(|it| it.text.len() + 64)
        .chain(base.properties.iter().map(|it| it.written.len() + 64))
        .sum();
    let fits = context.may_repeat(bytes);
    let mut whole = if fits { base.clone() } else { Template::default() };
    if let Some(first) = pieces.first().filter(|_| !fits && bytes > 0) {
        context.lose(
            first.place,
            "this slide's template is left out: the copies are over the limit of 16 MB",
        );
    }
    whole.properties.extend(own.iter().cloned());
    let slot = whole.pieces.iter().position(|it| it.text.trim() == "{{content}}");
    let title = pieces.iter().position(Piece::shows).filter(|at| pieces[*at].heading().is_some());
    match (slot, title) {
        (Some(slot), _) => _ = whole.pieces.splice(slot..=slot, pieces),
        // What a template has without a heading is ornament, and the title must still come first.
        (None, Some(title)) if whole.pieces.iter().all(|it| it.heading().is_none()) => {
            pieces.splice(title + 1..title + 1, std::mem::take(&mut whole.pieces));
            whole.pieces = pieces;
        }
        _ => whole.pieces.extend(pieces),
    }
    whole
}

fn content(pieces: Vec<Piece>, properties: &Head, slide: &mut Slide, context: &mut Context) {
    let mut done = Vec::new();
    for mut piece in pieces {
        if let Some(code) = Code::of(&piece) {
            if code.info.starts_with("{css") {
                context.style.extend(code.lines.iter().map(|line| format!("{line}\n")));
                continue;
            }
            let Some(mut code) = code.without_cell(slide) else { continue };
            code.info = if code.info.is_empty() { "text".into() } else { code.info };
            code.mark_lines(|line| {
                let starred = line.get(piece.indent()..).and_then(|code| code.strip_prefix('*'));
                let starred = starred
                    .filter(|_| !code_is_markdown(&piece))
                    .map(|_| line.replacen('*', " ", 1));
                starred.or(line.trim_end().strip_suffix("#<<").map(str::to_owned))
            });
            piece = code.picture_or_piece();
        } else if matches!(piece.kind, Kind::Style { .. }) {
            context.style.extend([&piece.text, "\n"]);
            continue;
        } else if piece.kind == Kind::Prose {
            inline::space_heading(&mut piece.text);
            let filled = inline::replace_between(&piece.text, ("{{", "}}"), |key| {
                properties
                    .get(key)
                    .filter(|value| context.may_repeat(value.len()))
                    .or((key == "content").then(String::new))
            });
            piece.text = pictures::replace(&inline::without_ornaments_of_r(&filled), |picture| {
                let mut size = Size::default();
                size.set(
                    "width",
                    picture.alt.strip_prefix(":scale ")?.split(',').next()?.trim(),
                    1.0,
                );
                Some(size.picture("", picture.path))
            });
        }
        inline::unescape_formulas(&mut piece);
        done.push(piece);
    }
    slide.pieces.extend(brackets::translate(done));
}

/// There, a `*` that starts a line is a bullet.
fn code_is_markdown(piece: &Piece) -> bool {
    piece
        .text
        .lines()
        .next()
        .is_some_and(|first| first.ends_with("markdown") || first.ends_with("md"))
}

fn style(slide: &mut Slide, properties: &Head, has_white_text: bool) {
    let lists = properties.entries.iter().filter(|it| it.key == "class").map(Setting::value);
    slide.classes = lists
        .flat_map(|list| list.split([',', ' ', '\u{a0}']).map(str::to_owned).collect::<Vec<_>>())
        .collect();
    let has = |class: &str| slide.classes.iter().any(|own| own == class);
    let is_inverse = has("inverse");
    slide.is_centred = has("center") || has("impact");
    if is_inverse {
        slide.set("bg", INVERSE);
    }
    slide.set_background(&properties.get("background-color").unwrap_or_default());
    match properties.get("background-image") {
        Some(path) if path.contains("`r ") => {
            slide.lose(slide.place, "a background that R would name is left out")
        }
        Some(path) => slide.backdrops.push(Backdrop {
            is_whole: properties.get("background-size").is_none_or(|size| size != "cover"),
            is_dimmed: is_inverse || has_white_text,
            ..Backdrop::new(&path, slide.place)
        }),
        None => {}
    }
}
