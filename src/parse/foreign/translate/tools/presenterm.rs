//! presenterm: commands in comments, underlined titles, and a title slide from the frontmatter.

use super::quarto::underlined_headings;
use crate::parse::foreign::keys::is_among;
use crate::parse::foreign::translate::code::{self, Code};
use crate::parse::foreign::translate::context::Context;
use crate::parse::foreign::translate::head::Head;
use crate::parse::foreign::translate::pictures::{self, Size};
use crate::parse::foreign::translate::piece::{Kind, Piece};
use crate::parse::foreign::translate::slide::{self, Slide};
use crate::parse::foreign::translate::steps;
use crate::parse::split::lines::dedent;
use crate::terms::unquote;

const COMMANDS: &str = "end_slide column_layout column reset_layout speaker_note jump_to_middle \
                        alignment incremental_lists skip_slide no_footer font_size new_line \
                        new_lines newline newlines list_item_newlines snippet_output";

/// The name and the value of the command in a comment.
fn command(piece: &Piece) -> Option<(&str, &str)> {
    let said = piece.comment()?;
    let (name, value) = said.split_once(':').unwrap_or((said, ""));
    is_among(COMMANDS, name).then_some((name, value.trim()))
}

pub(crate) fn is_sign(piece: &Piece) -> bool {
    command(piece).is_some_and(|(name, _)| name.contains('_'))
}

pub(crate) fn is_head(head: &Head) -> bool {
    ["end-slide-shorthand", "implicit-slide-ends"].iter().any(|key| head.nested(key).is_some())
}

pub(super) fn slides(pieces: Vec<Piece>, head: &Head, context: &mut Context) -> Vec<Slide> {
    let theme = head.find("theme").map_or("", |theme| theme.written.as_str());
    context.set_tone(!theme.contains("light") && !theme.contains("latte"));
    let is_on = |key| head.nested(key).is_some_and(|value| value == "true");
    if is_on("incremental-lists") {
        context.set("incremental", "true", context.start());
    }
    let pieces = super::with_includes(pieces, context, included);
    let headings: Vec<_> =
        pieces.iter().filter(|it| it.heading().is_some()).map(|it| it.place).collect();
    let mut pieces = underlined_headings(pieces);
    if !is_on("end-slide-shorthand") {
        pieces.iter_mut().filter(|it| it.is_line("---")).for_each(|rule| rule.text = "***".into());
    }
    let ends =
        |piece: &Piece, _: Option<&Piece>| command(piece).is_some_and(|it| it.0 == "end_slide");
    let mut plain_headings = headings.into_iter().peekable();
    let mut slides = slide::divide(slide::split(pieces, context.start(), ends), |piece| {
        piece.heading().is_some()
            && plain_headings.next_if_eq(&piece.place).is_none()
            && is_on("implicit-slide-ends")
    });
    slides.iter_mut().for_each(|slide| content(slide, context));
    if let Some(title) = head.get("title") {
        let lines = [
            head.get("sub-title"),
            head.authors(),
            head.get("event"),
            head.get("location"),
            head.get("date"),
        ];
        slides.insert(0, slide::title_slide(&title, &lines, context.start()));
    }
    slides
}

fn included(piece: &Piece) -> Option<String> {
    let inside = piece.text.strip_prefix("<!--").filter(|_| piece.kind == Kind::Ours)?;
    Some(inside.strip_suffix("-->")?.trim().strip_prefix("include:")?.trim().to_owned())
}

fn content(slide: &mut Slide, context: &mut Context) {
    let (mut in_grid, mut in_steps, mut widths) = (false, false, String::new());
    for mut piece in std::mem::take(&mut slide.pieces) {
        let place = piece.place;
        if let Some((name, value)) = command(&piece) {
            if matches!(name, "column_layout" | "reset_layout") && std::mem::take(&mut in_grid) {
                slide.pieces.push(Piece::ours(":::", place));
            }
            slide.pieces.push(Piece::blank(place));
            match name {
                "column_layout" => {
                    widths = value.trim_matches(['[', ']']).replace(' ', "").replace(',', "/")
                }
                "column" => {
                    let opener =
                        if in_grid { String::new() } else { format!(":::grid {widths}\n") };
                    // Columns that are passed over stay empty.
                    let skipped =
                        value.parse().ok().filter(|_| !in_grid).unwrap_or(0_usize).min(12);
                    slide
                        .pieces
                        .push(Piece::ours(opener + &"::col\n".repeat(skipped) + "::col", place));
                    in_grid = true;
                }
                "speaker_note" => {
                    slide.note(unquote(&dedent(value.trim_start_matches(['|', '>']))), place)
                }
                "jump_to_middle" => slide.is_centred = true,
                "alignment" if value == "center" && !slide.pieces.iter().any(Piece::shows) => {
                    slide.is_centred = true
                }
                "incremental_lists" => in_steps = value == "true",
                "skip_slide" => slide.set("hidden", ""),
                "no_footer" => slide.set("class", "no-chrome"),
                _ => {}
            }
            continue;
        }
        if let Some(code) = Code::of(&piece) {
            let Some(translated) = snippet(code, &piece, slide, context) else { continue };
            piece = translated;
        } else if piece.kind == Kind::Prose {
            piece.text = pictures::replace(&piece.text, |picture| {
                let (_, width) = picture.alt.strip_prefix("image:")?.split_once(':')?;
                let mut size = Size::default();
                size.set("width", width, 1.0);
                Some(size.picture("", picture.path))
            });
        }
        slide.pieces.extend((in_steps && steps::is_item(&piece)).then(|| steps::pause(place)));
        slide.pieces.push(piece);
    }
    slide.pieces.extend(in_grid.then(|| Piece::ours(":::", slide.place)));
}

fn snippet(
    mut code: Code,
    piece: &Piece,
    slide: &mut Slide,
    context: &mut Context,
) -> Option<Piece> {
    let place = piece.place;
    if code.info.starts_with("latex") && code.info.contains("+render") {
        let tex = code.lines.join("\n").replace("\\[", "").replace("\\]", "").replace('$', "");
        return Some(Piece::new(Kind::Math, format!("$$\n{}\n$$", tex.trim()), place));
    }
    if code.info.split(' ').next() == Some("file") {
        let get = |key: &str| {
            code.lines
                .iter()
                .find_map(|line| line.strip_prefix(key))
                .map(|it| unquote(it.trim()).to_owned())
        };
        let number = |key| get(key).and_then(|it| it.parse::<usize>().ok());
        let (first, last) =
            (number("start_line:").unwrap_or(1), number("end_line:").unwrap_or(usize::MAX));
        let pick = |lines: &[&str]| first.saturating_sub(1)..last.min(lines.len());
        let lines = code::from_file((&get("path:")?, place), pick, slide, context)?;
        code = Code::new(
            &code.info.replacen("file", &get("language:").unwrap_or("text".into()), 1),
            lines,
            place,
        );
    }
    if code.info.contains("+exec") {
        slide.lose(place, "code that presenterm would run is only shown");
    }
    // Such lines are there for the compiler, and presenterm hides them.
    let hidden = if code.info.starts_with("rust") { "# " } else { "/// " };
    if code.info.starts_with("rust") || code.info.contains("+exec") {
        code.lines.retain(|line| !line.starts_with(hidden));
    }
    code.info = code.info.replace("+line_numbers", "lines");
    Some(code.piece())
}
