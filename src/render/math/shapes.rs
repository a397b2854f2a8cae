//! The glyphs, rules and curves of a laid-out formula as SVG.

use ratex_font::{FontId, katex_ttf_glyph_char};
use ratex_types::color::Color;
use ratex_types::display_item::DisplayItem;
use ratex_types::path_command::PathCommand;

use super::{INHERIT, UNITS, inks};
use crate::markup::{StartTag, Writer, round};

/// `left` and `top` move the item, in ems.
pub(super) fn draw(out: &mut Writer, item: &DisplayItem, (left, top): (f64, f64), step: usize) {
    let place = |x: f64, y: f64| [left + x, top + y].map(|length| round(length * UNITS));
    match item {
        DisplayItem::GlyphPath { x, y, scale, font, char_code, color } => {
            let face = FontId::parse(font)
                .filter(|_| !font.starts_with("CJK") && !font.starts_with("Emoji"));
            let glyph = face
                .map(|face| katex_ttf_glyph_char(face, *char_code))
                .or(char::from_u32(*char_code));
            let [x, y] = place(*x, *y);
            out.open("text")
                .step(step)
                .attr("x", x)
                .attr("y", y)
                .number("font-size", scale * UNITS)
                .maybe("font-family", face.map(|_| format!("KaTeX_{font}")))
                .ink(color);
            out.text(glyph.unwrap_or('\u{fffd}').encode_utf8(&mut [0; 4]));
            out.close("text");
        }
        DisplayItem::Line { x, y, width, thickness, color, dashed } => {
            let [x, y] = place(*x, *y);
            let outline = format!("M{x} {y}h{}", round(width * UNITS));
            path(out, &outline, color, Some((thickness * UNITS, *dashed)), step);
        }
        DisplayItem::Rect { x, y, width, height, color } => {
            let [x, y] = place(*x, *y);
            let [width, height] = [width, height].map(|length| round(length * UNITS));
            path(out, &format!("M{x} {y}h{width}v{height}h{}z", -width), color, None, step);
        }
        DisplayItem::Path { x, y, commands, fill, color } => {
            let point = |dx: f64, dy: f64| {
                place(x + dx, y + dy).map(|length| format!("{length} ")).concat()
            };
            let segment = |command: &PathCommand| match *command {
                PathCommand::MoveTo { x, y } => format!("M{}", point(x, y)),
                PathCommand::LineTo { x, y } => format!("L{}", point(x, y)),
                PathCommand::QuadTo { x1, y1, x, y } => {
                    format!("Q{}{}", point(x1, y1), point(x, y))
                }
                PathCommand::CubicTo { x1, y1, x2, y2, x, y } => {
                    format!("C{}{}{}", point(x1, y1), point(x2, y2), point(x, y))
                }
                PathCommand::Close => "Z".into(),
            };
            path(
                out,
                &commands.iter().map(segment).collect::<String>(),
                color,
                (!fill).then_some((4.0, false)),
                step,
            );
        }
    }
}

/// Filled, unless it has a stroke: a width, and whether it is dashed.
fn path(out: &mut Writer, outline: &str, color: &Color, stroke: Option<(f64, bool)>, step: usize) {
    let mut tag = out.open("path");
    tag.step(step).attr("d", outline).ink(color);
    if let Some((width, dashed)) = stroke {
        tag.attr("fill", "none").attr("stroke", "currentColor").number("stroke-width", width);
        tag.maybe("stroke-dasharray", dashed.then(|| round(width * 3.0)));
    }
    drop(tag);
    out.close("path");
}

impl StartTag<'_> {
    fn ink(&mut self, color: &Color) -> &mut Self {
        match inks::name_of(bytes(color)) {
            Some(name) => self.attr("data-colour", name),
            None => self.maybe("color", paint(color)),
        }
    }
}

/// Red, green, blue and alpha.
pub(super) fn bytes(color: &Color) -> [u8; 4] {
    [color.r, color.g, color.b, color.a].map(|part| (part * 255.0).round() as u8)
}

fn paint(color: &Color) -> Option<String> {
    let [red, green, blue, alpha] = bytes(color);
    (*color != INHERIT).then(|| format!("#{red:02x}{green:02x}{blue:02x}{alpha:02x}"))
}
