//! Quarto, Pandoc and R Markdown: slides at headings, fenced divs, attributes in braces and cells.

use super::divs::{self, Divs};
use super::tables::as_pipe_tables;
use crate::parse::foreign::translate::code::{self, Code};
use crate::parse::foreign::translate::context::Context;
use crate::parse::foreign::translate::head::{self, Head};
use crate::parse::foreign::translate::piece::{Kind, Piece, Place};
use crate::parse::foreign::translate::slide::{self, Slide};
use crate::parse::foreign::translate::tag::Attributes;
use crate::parse::foreign::translate::{inline, pictures, spans, steps};

const FORMATS: [&str; 6] = ["revealjs", "beamer", "pptx", "ioslides", "slidy", "powerpoint"];

pub(crate) fn is_format(format: &str) -> bool {
    FORMATS.iter().any(|name| format.contains(name))
}

pub(crate) fn is_div(piece: &Piece) -> bool {
    piece.prose().and_then(divs::fence).is_some_and(|it| it.starts_with('{') || it == "incremental")
}

/// Whether a title block goes on to a second line.
pub(crate) fn has_byline(pieces: &[Piece]) -> bool {
    has_title_block(pieces) && pieces.get(1).is_some_and(|second| second.text.starts_with('%'))
}

pub(crate) fn has_title_block(pieces: &[Piece]) -> bool {
    pieces.first().is_some_and(|first| first.place.line == 1 && first.text.starts_with("% "))
}

pub(super) fn slides(mut pieces: Vec<Piece>, head: &Head, context: &mut Context) -> Vec<Slide> {
    settings(head, context);
    let mut cover = [
        head.get("title"),
        head.get("subtitle"),
        head.authors(),
        head.names("institute"),
        head.get("date"),
    ];
    if has_title_block(&pieces) {
        let count = pieces.iter().take(3).take_while(|it| it.text.starts_with('%')).count();
        for (piece, index) in pieces.drain(..count).zip([0, 2, 4]) {
            cover[index] = Some(piece.text[1..].trim().to_owned());
        }
    }
    cover[4].take_if(|date| ["today", "now", "last-modified"].contains(&date.as_str()));
    let pieces =
        underlined_headings(as_pipe_tables(super::with_includes(pieces, context, included)));
    let level = head.nested("slide-level").and_then(|level| level.parse().ok());
    let level = level.unwrap_or_else(|| slide_level(&pieces, context));
    let is_rule = |piece: &Piece, above: Option<&Piece>| {
        piece.is_rule() && !piece.text.contains("- -") && above.is_none_or(|above| !above.shows())
    };
    let mut depth = 0_usize;
    let mut slides = slide::divide(slide::split(pieces, context.start(), is_rule), |piece| {
        match piece.prose().and_then(divs::fence) {
            Some("") => depth = depth.saturating_sub(1),
            Some(_) => depth += 1,
            None => {}
        }
        depth == 0 && piece.heading().is_some_and(|(own, _)| own <= level)
    });
    slides.iter_mut().for_each(|slide| content(slide, context));
    slides.retain(|slide| !slide.is_empty() || !slide.losses.is_empty());
    if let [Some(title), lines @ ..] = &cover {
        let mut first = slide::title_slide(title, lines, context.start());
        // What stands before the first heading shows nothing if it only sets things up.
        if slides
            .first()
            .is_some_and(|it| !it.pieces.iter().any(Piece::shows) && it.backdrops.is_empty())
        {
            let preamble = slides.remove(0);
            first.pieces.extend(preamble.pieces);
            first.losses = preamble.losses;
        }
        for piece in std::mem::take(&mut first.pieces) {
            let text = words(&piece.text, &mut first, piece.place);
            first.pieces.push(Piece { text, ..piece });
        }
        slides.insert(0, first);
    }
    slides
}

fn settings(head: &Head, context: &mut Context) {
    let start = context.start();
    context.set_tone(head.nested("theme").is_some_and(|theme| super::is_dark_name(&theme)));
    if head.nested("slide-number").is_some_and(|value| value != "false") {
        context.number_slides();
    }
    context.set("footer", &inline::plain(&head.nested("footer").unwrap_or_default()), start);
    let transition = head.nested("transition").and_then(|name| head::transition(&name));
    context.set("transition", transition.unwrap_or_default(), start);
    for key in ["logo", "incremental"] {
        context.set(key, &head.nested(key).unwrap_or_default(), start);
    }
}

fn included(piece: &Piece) -> Option<String> {
    Some(piece.prose()?.trim().strip_prefix("{{< include")?.strip_suffix(">}}")?.trim().to_owned())
}

/// Makes `#` headings of lines that are underlined with `===` or `---`.
pub(super) fn underlined_headings(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut done: Vec<Piece> = Vec::new();
    for piece in pieces {
        let line = piece.prose().unwrap_or_default().trim_end();
        let is_of = |mark: char| line.len() > 2 && line.chars().all(|c| c == mark);
        let is_title = |above: &&mut Piece| {
            above.kind == Kind::Prose
                && above.shows()
                && above.heading().is_none()
                && !steps::is_item(above)
                && !above.text.starts_with([':', '|', '<', '!'])
        };
        match done.last_mut().filter(is_title) {
            Some(above) if is_of('=') => above.text.insert_str(0, "# "),
            Some(above) if is_of('-') => above.text.insert_str(0, "## "),
            _ => done.push(piece),
        }
    }
    done
}

/// Quarto's is 2. Pandoc's is the highest level of heading that has content right under it.
fn slide_level(pieces: &[Piece], context: &Context) -> usize {
    let shown: Vec<_> = pieces.iter().filter(|piece| piece.shows()).collect();
    let with_content = shown.windows(2).filter(|pair| pair[1].heading().is_none());
    let highest = with_content.filter_map(|pair| Some(pair[0].heading()?.0)).min();
    let is_pandoc = context.files.sources[0].path.extension().is_some_and(|it| it == "md");
    highest.filter(|_| is_pandoc).unwrap_or(2)
}

fn content(slide: &mut Slide, context: &mut Context) {
    let mut divs = Divs::default();
    let mut footnotes = Vec::new();
    let mut is_first = true;
    for mut piece in std::mem::take(&mut slide.pieces) {
        if let Some(code) = Code::of(&piece) {
            cell(code, &piece, slide).into_iter().for_each(|piece| divs.push(piece, slide));
        } else if matches!(piece.kind, Kind::Style { .. }) {
            context.style.extend([&piece.text, "\n"]);
        } else if let Some(given) = piece.prose().and_then(divs::fence) {
            divs.fence(given, piece.place, slide);
        } else if piece.is_line(". . .") {
            slide.pieces.push(steps::pause(piece.place));
        } else if piece.kind == Kind::Prose {
            if piece.heading().is_some() {
                heading(&mut piece, is_first, slide);
            }
            is_first &= !piece.shows();
            piece.text = inline::replace_between(
                &words(&piece.text, slide, piece.place),
                ("^[", "]"),
                |note| {
                    footnotes.push(format!("\n[^n{}]: {note}\n", footnotes.len() + 1));
                    Some(format!("[^n{}]", footnotes.len()))
                },
            );
            divs.push(piece, slide);
        } else {
            divs.push(piece, slide);
        }
    }
    divs.close_all(slide);
    slide.pieces.extend(footnotes.into_iter().map(|note| Piece::ours(note, slide.place)));
}

/// The attributes of a slide's first heading are the slide's.
fn heading(piece: &mut Piece, is_first: bool, slide: &mut Slide) {
    let line = piece.text.trim_end();
    let open = inline::without_code(line).rfind('{').filter(|at| {
        line.ends_with('}') && !line[..*at].ends_with([']', ')', '{']) && !line.ends_with(">}}")
    });
    if let Some(open) = open.filter(|at| !line[*at..].contains('$')) {
        let attributes = Attributes::read(&line[open + 1..line.len() - 1]);
        if is_first {
            slide.set_reveal_attributes(&attributes, piece.place);
        }
        if attributes.has_class("incremental") || attributes.has_class("build") {
            slide.set("incremental", "");
        }
        piece.text = line[..open].trim_end().to_owned();
    }
    if piece.heading().is_some_and(|(_, words)| words.is_empty()) {
        piece.text.clear();
    }
}

fn cell(mut code: Code, piece: &Piece, slide: &mut Slide) -> Vec<Piece> {
    let inside = code.info.trim_matches(['{', '}']).to_owned();
    if inside == "=html" {
        return code.lines.iter().map(|line| Piece::new(Kind::Prose, line, piece.place)).collect();
    }
    if let Some(format) = inside.strip_prefix('=') {
        slide.lose(piece.place, format!("raw {format} is left out"));
        return Vec::new();
    }
    if let Some((language, rest)) = code.info.split_once('{').filter(|(_, rest)| {
        rest.starts_with(['.', '#']) || code.info.contains(" {") && rest.contains('=')
    }) {
        let attributes = Attributes::read(rest.trim_end_matches('}'));
        let language =
            language.split_whitespace().chain(attributes.classes()).next().unwrap_or("text");
        let marks = attributes.get("code-line-numbers").map(code::line_marks).unwrap_or_default();
        let title =
            attributes.get("filename").map(|name| format!("title=\"{name}\"")).unwrap_or_default();
        code.info = format!("{language} {marks} {title}");
    } else if code.info.starts_with("{{") {
        code.info = inside;
    }
    code.without_cell(slide).map(Code::picture_or_piece).into_iter().collect()
}

/// Pictures and spans with attributes, and shortcodes.
fn words(line: &str, slide: &mut Slide, place: Place) -> String {
    let line = pictures::replace_with_braces(line, |picture, attributes| {
        let mut size = pictures::Size::default();
        size.set_from(attributes);
        size.picture(attributes.get("fig-alt").unwrap_or(picture.alt), picture.path)
    });
    let line = inline::replace_between(&line, ("{{<", ">}}"), |code| {
        let given: Vec<_> = code
            .split_whitespace()
            .filter(|word| !word.contains('=') || word.contains("://"))
            .collect();
        Some(match given.as_slice() {
            ["fa" | "bi" | "iconify", .., name] => {
                inline::icon(name.rsplit(':').next().unwrap_or(name)).unwrap_or_else(|| {
                    slide.lose(place, format!("the icon {name} is left out"));
                    String::new()
                })
            }
            ["qrcode", address, ..] => {
                slide.lose(place, "a QR code shows as its address");
                (*address).to_owned()
            }
            ["video", address, ..] if address.starts_with("http") => (*address).to_owned(),
            ["video", path, ..] => format!("![]({path})"),
            ["kbd", keys @ ..] => format!("<kbd>{}</kbd>", keys.join(" ")),
            _ => {
                slide.lose(place, format!("the shortcode `{}` is left out", code.trim()));
                String::new()
            }
        })
    });
    spans::translate(&inline::without_ornaments_of_r(&line))
}
