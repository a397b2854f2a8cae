//! Seats measured text in a template's placeholder. Whatever the page showed as the template
//! meant it takes the template's exact value, so that the slide says nothing and inherits it.

use super::Placeholder;
use super::template::{self, paragraph};
use crate::export::pptx::scene::{Item, Kind, Look, Paragraph, Role, Shape, Text};
use crate::export::pptx::text::TASK_MARKS;
use crate::office::Rect;
use crate::theme::template::Area;

/// In pixels. The page rounds, and sets its letters a little higher in their lines.
const NEAR: f64 = 3.0;
/// As a share.
const ALIKE: f64 = 0.025;

/// `anchor` is where the slide wants its body, if it says so.
pub(super) fn seat(item: &mut Item, area: &Area, placeholder: &Placeholder, anchor: Option<&str>) {
    let Kind::Shape(Shape { text: Some(text), .. }) = &mut item.kind else { return };
    let shrink = text.shrink.unwrap_or(1.0);
    let paragraphs = text.paragraphs.iter().enumerate();
    let paragraphs = paragraphs.map(|(index, it)| settled(it, area, shrink, index == 0)).collect();
    let own = &placeholder.text;
    let is_body = item.role == Some(Role::Body);
    let shares_room = is_body && !item.alone;
    let anchor = if shares_room { Some("t") } else { anchor.filter(|_| is_body) };
    *text = Text {
        paragraphs,
        anchor: anchor.map_or(own.anchor.clone(), str::to_owned),
        shrink: Some(shrink).filter(|shrink| *shrink < 1.0),
        ..own.clone()
    };
    let [x, y, width, height] = item.rect;
    let room = if shares_room { Rect { x, y, width, height: height + NEAR } } else { area.room };
    let outer = room.inset(own.insets.map(|inset| -inset));
    let [own_x, _, own_width, own_height] = placeholder.rect;
    let has_grown = outer.height > own_height + NEAR;
    let needs_more = has_grown && height + own.insets[1] + own.insets[3] > own_height + NEAR;
    let is_moved =
        (outer.width - own_width).abs() > NEAR || (outer.x - own_x).abs() > NEAR || shares_room;
    let differs = needs_more || is_moved || (has_grown && text.anchor != own.anchor);
    item.rect = if differs { template::rect(outer) } else { placeholder.rect };
}

/// The paragraph with the template's value wherever the measured one is near to it.
fn settled(measured: &Paragraph, area: &Area, shrink: f64, is_first: bool) -> Paragraph {
    let (level, style) =
        if measured.listed { area.item(measured.level) } else { (0, area.paragraph()) };
    let meant = paragraph(level, &style);
    let base = &meant.runs[0].look;
    let mut runs = measured.runs.clone();
    runs.iter_mut().for_each(|run| settle_look(&mut run.look, base, shrink));
    let between = (meant.before + style.after.pixels(style.size)) * shrink;
    let is_spaced_as_meant =
        is_first || (measured.before - between).abs() < NEAR + style.size * 0.25;
    let bullet = match &measured.bullet {
        Some(own) if own.number.is_none() && !own.mark.starts_with(TASK_MARKS) => &meant.bullet,
        own => own,
    };
    let is_indented_as_meant = (measured.margin - meant.margin).abs() < NEAR || area.turn != 0;
    Paragraph {
        runs,
        level,
        bullet: bullet.clone(),
        line_height: alike(measured.line_height, meant.line_height),
        before: if is_spaced_as_meant { meant.before } else { measured.before },
        margin: if is_indented_as_meant { meant.margin } else { measured.margin },
        ..measured.clone()
    }
}

/// PowerPoint shrinks a placeholder's text itself, so sizes are those from before the shrinking.
fn settle_look(look: &mut Look, meant: &Look, shrink: f64) {
    look.size = alike(look.size / shrink, meant.size);
    if (look.spacing - meant.spacing).abs() < 0.1 + meant.spacing.abs() * (1.0 - shrink) {
        look.spacing = meant.spacing;
    }
    if look.colour.resembles(meant.colour) {
        look.colour = meant.colour;
    }
}

fn alike(measured: f64, meant: f64) -> f64 {
    if (measured / meant - 1.0).abs() < ALIKE { meant } else { measured }
}
