//! Chooses our layout for a translated slide, from its backdrops and its alignment.

use super::piece::{Kind, Piece};
use super::slide::{Backdrop, Slide};
use super::steps;

/// A first slide with more lines than this is no title slide.
const TITLE_LINES: usize = 8;

pub(super) fn place_backdrops(slide: &mut Slide, is_dark: bool) {
    let mut backdrops = std::mem::take(&mut slide.backdrops);
    backdrops.retain(|backdrop| !backdrop.path.is_empty());
    let Some(first) = backdrops.first().cloned() else { return };
    let has_text = slide.pieces.iter().any(Piece::shows);
    let picture = |it: &Backdrop| format!("![]({})", it.path);
    let fitted = |it: &Backdrop| picture(it) + if it.is_whole { "{fit=contain}" } else { "" };
    let beside = backdrops.iter().rfind(|it| it.side.is_some()).filter(|_| has_text);
    let shown = if let Some(beside) = beside {
        slide.set("layout", &format!("image-{}", beside.side.unwrap_or_default()));
        if let Some(share) = beside.share {
            slide.set("split", &format!("{}%", share.clamp(20, 80)));
        }
        if slide.is_lone_heading() {
            slide.set("valign", "center");
        }
        fitted(beside)
    } else if !has_text && backdrops.len() > 1 {
        backdrops.iter().map(picture).collect::<Vec<_>>().join("\n")
    } else if !has_text {
        slide.set("layout", "image");
        slide.set("scrim", "0");
        fitted(&first)
    } else {
        if !first.is_dimmed && !is_dark && slide.get("bg").is_none() {
            slide.set("bg", "white");
        }
        return slide.set("bg-image", &first.path);
    };
    slide.pieces.insert(0, Piece::ours(format!("{shown}\n"), first.place));
}

pub(super) fn centre(slide: &mut Slide, is_first: bool) {
    let shown: Vec<_> = slide.pieces.iter().filter(|piece| piece.shows()).collect();
    let is_lone_heading = slide.is_lone_heading();
    // Our section slides have colours of their own, against which the author's might not show.
    let is_styled = slide.pieces.iter().any(|piece| matches!(piece.kind, Kind::Style { .. }));
    let is_title = is_first
        && shown.len() <= TITLE_LINES
        && shown.first().is_some_and(|first| first.heading().is_some())
        && shown.iter().all(|piece| piece.kind == Kind::Prose && !steps::is_item(piece));
    match slide.get("layout") {
        Some(_) => {}
        None if slide.is_centred && is_title => slide.set("layout", "title"),
        None if is_lone_heading && (is_first || !is_styled) => {}
        None if slide.is_centred || is_lone_heading => slide.set("layout", "center"),
        None => {}
    }
}
