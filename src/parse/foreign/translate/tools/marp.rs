//! Marp: directives in comments, keywords in a picture's alt text, and any other comment as a note.

use std::collections::BTreeMap;

use crate::parse::foreign::dialect::heading_levels;
use crate::parse::foreign::keys::{directives, is_among};
use crate::parse::foreign::markup::FILTERS;
use crate::parse::foreign::slides::is_pragma;
use crate::parse::foreign::translate::context::Context;
use crate::parse::foreign::translate::head::{Head, Setting};
use crate::parse::foreign::translate::pictures::{self, Picture, Size};
use crate::parse::foreign::translate::piece::{Kind, Piece};
use crate::parse::foreign::translate::slide::{self, Backdrop, Slide};
use crate::parse::foreign::translate::{inline, steps};
use crate::parse::split::lines::dedent;
use crate::terms::value;

/// Where people keep their themes, from the deck's folder.
const THEME_FOLDERS: &str =
    ". themes theme css style styles ../themes ../theme ../css ../style ../styles";
const MAX_THEME_FILES: usize = 200;
/// The background of a slide with the class `invert`.
const INVERTED: &str = "#1b1f27";

/// The directives that hold, by their keys.
type Directives = BTreeMap<String, Setting>;

pub(super) fn slides(pieces: Vec<Piece>, head: &Head, context: &mut Context) -> Vec<Slide> {
    let given: Vec<_> =
        head.entries.iter().cloned().chain(pieces.iter().flat_map(settings)).collect();
    let global = |key: &str| given.iter().rfind(|setting| setting.key == key);
    let theme = global("theme").map(Setting::value).unwrap_or_default();
    context.style = theme_file(&theme, context).unwrap_or_default();
    context.style.extend(global("style").map(Setting::block));
    let is_inverted = head.get("class").is_some_and(|classes| classes.contains("invert"));
    context.set_tone(is_inverted || super::is_dark_name(&theme));
    if let Some(size) = global("size").filter(|size| value::aspect(&size.value()).is_ok()) {
        context.set("aspect", &size.value(), size.place);
    }
    // Right under a line of text, dashes make it a heading.
    let separates = |piece: &Piece, above: Option<&Piece>| {
        piece.is_rule()
            && (!piece.text.starts_with("--") || above.is_none_or(|above| !above.shows()))
    };
    let levels = global("headingdivider").map_or(0, |it| heading_levels(&it.value()));
    let slides = slide::split(pieces, context.start(), separates);
    let mut slides = slide::divide(slides, |it| {
        it.heading().is_some_and(|(level, _)| levels & (1 << level) != 0)
    });
    let mut lasting = Directives::new();
    for (index, slide) in slides.iter_mut().enumerate() {
        let from_head = head.entries.iter().filter(|_| index == 0).cloned();
        let own: Vec<_> = from_head.chain(slide.pieces.iter().flat_map(settings)).collect();
        let (spots, others): (Vec<_>, Vec<_>) =
            own.into_iter().partition(|it| it.key.starts_with('-'));
        let is_local = |it: &Setting| it.written.len() < 2000 && it.key != "style";
        lasting.extend(others.into_iter().filter(is_local).take(64).map(|it| (it.key.clone(), it)));
        lasting.retain(|key, _| is_among(LOCAL, key));
        let mut here = lasting.clone();
        here.extend(spots.into_iter().map(|it| (it.key[1..].to_owned(), it)));
        content(slide, context);
        apply_directives(slide, &here, context);
        slide.is_centred |= theme == "uncover";
    }
    slides
}

/// The directives that can differ from slide to slide.
const LOCAL: &str =
    "paginate header footer class color backgroundcolor backgroundimage backgroundsize transition";

fn settings(piece: &Piece) -> Vec<Setting> {
    let Some(said) = piece.comment().filter(|said| directives(said).is_some()) else {
        return Vec::new();
    };
    let mut found: Vec<Setting> = Vec::new();
    for line in said.lines() {
        let is_directive = directives(line.trim()).is_some();
        match found.last_mut() {
            Some(last) if !is_directive || last.key == "style" && line.starts_with(' ') => {
                last.written.extend(["\n", line]);
            }
            _ => found.extend(Setting::new(line.trim(), piece.place)),
        }
    }
    found
}

/// The style sheet near the deck that says `@theme NAME`.
fn theme_file(name: &str, context: &mut Context) -> Option<String> {
    if ["", "default", "gaia", "uncover"].contains(&name) {
        return None;
    }
    let deck = context.files.sources[0].clone();
    for folder in THEME_FOLDERS.split(' ').map(|folder| deck.folder().join(folder)) {
        let entries = folder.read_dir().into_iter().flatten().flatten().take(MAX_THEME_FILES);
        for file in entries.map(|entry| entry.file_name().to_string_lossy().into_owned()) {
            let read = file.ends_with(".css").then(|| context.files.read(&folder, &file).ok());
            let Some(source) = read.flatten() else { continue };
            let named = source
                .text
                .split_once("@theme")
                .and_then(|(_, rest)| rest.split([' ', '\n', '*']).find(|it| !it.is_empty()));
            if named == Some(name) {
                return Some(source.text + "\n");
            }
        }
    }
    if !super::is_our_theme(name, context) {
        context
            .lose(context.start(), format!("the theme `{name}` was not found, so ours stands in"));
    }
    None
}

fn apply_directives(slide: &mut Slide, directives: &Directives, context: &mut Context) {
    let get = |key: &str| directives.get(key).map(Setting::value).filter(|value| !value.is_empty());
    let classes = get("class").unwrap_or_default().replace(['[', ']', ','], " ");
    slide.classes = classes.split_whitespace().filter(|it| *it != "-").map(str::to_owned).collect();
    slide.layout = slide.classes.first().cloned();
    slide.is_centred |= slide.classes.iter().any(|class| class == "lead");
    let is_light =
        |colour: String| value::background("", &colour).is_ok_and(|it| it.dark == Some(false));
    let has_light_text = classes.contains("invert") || get("color").is_some_and(is_light);
    for key in ["backgroundcolor", "backgroundimage"] {
        let Some(given) = get(key) else { continue };
        if !slide.set_background(&given) && given.contains("url(") && slide.backdrops.is_empty() {
            slide.backdrops.push(Backdrop::new(&given, directives[key].place));
        }
    }
    if has_light_text && !context.is_dark && slide.get("bg").is_none() {
        slide.set("bg", INVERTED);
    }
    if let Some(name) = directives.get("transition").filter(|it| it.place.line >= slide.place.line)
    {
        slide.set_transition(&name.value());
    }
    if get("paginate").is_some_and(|value| value == "true") {
        context.number_slides();
    }
    for (key, ours) in [("header", "footer-left"), ("footer", "footer")] {
        let Some((given, text)) = directives.get(key).zip(get(key)) else { continue };
        if !given.key.starts_with('-') {
            context.set(ours, &inline::plain(&text), given.place);
        } else if slide.pieces.iter().any(Piece::shows) {
            slide.pieces.push(Piece::ours(format!("\n:::footnote\n{text}\n:::\n"), given.place));
        }
    }
}

fn content(slide: &mut Slide, context: &mut Context) {
    for mut piece in std::mem::take(&mut slide.pieces) {
        match piece.kind {
            Kind::Comment { .. } if piece.text == "fit" || directives(&piece.text).is_some() => {
                continue;
            }
            Kind::Comment { .. } if !is_pragma(&piece.text) && !piece.text.contains("<!--") => {
                slide.note(&dedent(&piece.text), piece.place);
                continue;
            }
            Kind::Style { is_scoped: false } => {
                context.style.extend([&piece.text, "\n"]);
                continue;
            }
            Kind::Prose => {
                piece.text = pictures::replace(&piece.text, |it| picture(it, &piece, slide));
            }
            _ => {}
        }
        slide.pieces.push(piece);
    }
    inline::keep_line_breaks(&mut slide.pieces);
    let is_step = |piece: &Piece| {
        let marker = piece.text.split_whitespace().next().unwrap_or_default();
        steps::is_item(piece) && marker.ends_with(['*', ')'])
    };
    let mut items = slide.pieces.iter().filter(|piece| steps::is_item(piece)).peekable();
    if items.peek().is_some() && items.all(is_step) {
        slide.set("incremental", "");
    } else {
        slide.pieces = steps::before_each(std::mem::take(&mut slide.pieces), is_step);
    }
}

fn picture(picture: &Picture, piece: &Piece, slide: &mut Slide) -> Option<String> {
    let mut backdrop = Backdrop::new(picture.path, piece.place);
    let (mut size, mut alt, mut is_behind) = (Size::default(), Vec::new(), false);
    for word in picture.alt.split_whitespace() {
        let (key, value) = word.split_once(':').unwrap_or((word, ""));
        match key {
            "bg" => is_behind = true,
            "left" | "right" => {
                backdrop.side = Some(if key == "left" { "left" } else { "right" });
                backdrop.share = value.trim_end_matches('%').parse().ok();
            }
            "w" | "width" | "h" | "height" if !value.is_empty() => {
                size.set(key, value, 1.0);
                backdrop.is_whole = true;
            }
            "fit" | "contain" | "auto" => backdrop.is_whole = true,
            "cover" | "vertical" | "center" => {}
            _ if let Some(Ok(share)) = key.strip_suffix('%').map(str::parse::<f64>) => {
                backdrop.is_whole = share <= 100.0
            }
            _ if is_among(FILTERS, key) && (is_behind || !value.is_empty()) => {
                backdrop.is_dimmed |= key == "brightness";
            }
            _ => alt.push(word),
        }
    }
    if !is_behind {
        return (alt.len() < picture.alt.split_whitespace().count())
            .then(|| size.picture(&alt.join(" "), picture.path));
    }
    if !slide.set_background(picture.path) {
        slide.backdrops.push(backdrop);
    }
    Some(String::new())
}
