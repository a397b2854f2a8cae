//! The places and the type of a new layout's title, body and picture, as its placeholders.

use crate::office::xml::{EMU_PER_PIXEL, Element, el, val};
use crate::office::{Page, Rect, Rgba, Spacing, TextBox, TextStyle};

const CENTIPOINTS_PER_PIXEL: f64 = 75.0;
/// Above those that PowerPoint gives its own placeholders.
const INDEX: u32 = 100;

#[derive(Clone)]
pub(crate) struct Areas {
    pub(crate) title: Option<Area>,
    pub(crate) body: Option<Area>,
    pub(crate) picture: Option<Rect>,
}

#[derive(Clone)]
pub(crate) struct Area {
    pub(crate) rect: Rect,
    pub(crate) text_box: TextBox,
    pub(crate) levels: Vec<TextStyle>,
}

impl Areas {
    pub(super) fn placeholders(&self, base: &Page) -> Vec<Element> {
        let Self { title, body, picture } = self;
        let shape = |mark: Element, rect: Rect, text: [Element; 2]| {
            let names = [
                el("p:cNvPr"),
                el("p:cNvSpPr").child(el("a:spLocks").flag("noGrp", true)),
                el("p:nvPr").child(mark),
            ];
            let text = el("p:txBody").with(text).child(el("a:p"));
            el("p:sp").with([el("p:nvSpPr").with(names), el("p:spPr").child(transform(rect)), text])
        };
        let slot = |kind, index| el("p:ph").attr("type", kind).attr("idx", index);
        let is_cover =
            base.shapes().iter().any(|it| it.placeholder().is_some_and(|it| it.kind == "ctrTitle"));
        let marks = [
            el("p:ph").attr("type", if is_cover { "ctrTitle" } else { "title" }),
            slot("body", INDEX),
        ];
        let texts = marks
            .into_iter()
            .zip([title, body])
            .filter_map(|(mark, area)| area.as_ref().map(|it| shape(mark, it.rect, it.text())));
        texts
            .chain(picture.map(|rect| {
                shape(slot("pic", INDEX + 1), rect, [el("a:bodyPr"), el("a:lstStyle")])
            }))
            .collect()
    }
}

impl Area {
    /// Its `a:bodyPr` and `a:lstStyle`.
    fn text(&self) -> [Element; 2] {
        let insets = ["lIns", "tIns", "rIns", "bIns"].into_iter().zip(self.text_box.insets);
        let text_box = insets.fold(el("a:bodyPr"), |all, (name, inset)| all.attr(name, emu(inset)));
        let levels = self.levels.iter().zip(1..=9).map(|(style, number)| Element {
            name: format!("a:lvl{number}pPr").into(),
            ..level(style)
        });
        [
            text_box.attr("anchor", self.text_box.anchor).child(el("a:normAutofit")),
            el("a:lstStyle").with(levels),
        ]
    }
}

fn level(style: &TextStyle) -> Element {
    let centipoints = |pixels: f64| (pixels * CENTIPOINTS_PER_PIXEL).round() as i64;
    let spacing = |name, spacing: Spacing| {
        el(name).child(match spacing {
            Spacing::Lines(lines) => val("a:spcPct", (lines * 100_000.0).round() as i64),
            Spacing::Pixels(pixels) => val("a:spcPts", centipoints(pixels)),
        })
    };
    let colour =
        |Rgba([red, green, blue, _])| val("a:srgbClr", format!("{red:02X}{green:02X}{blue:02X}"));
    let bullet = match &style.bullet {
        Some(it) => vec![
            el("a:buClr").child(colour(it.colour)),
            el("a:buFont").attr("typeface", "Arial"),
            el("a:buChar").attr("char", &it.mark),
        ],
        None => vec![el("a:buNone")],
    };
    let letters = el("a:defRPr")
        .attr("sz", centipoints(style.size).clamp(100, 400_000))
        .attr("b", u8::from(style.bold))
        .attr("i", u8::from(style.italic))
        .attr("cap", if style.capitals { "all" } else { "none" })
        .attr("spc", centipoints(style.tracking))
        .with([
            el("a:solidFill").child(colour(style.colour)),
            el("a:latin").attr("typeface", &style.font),
        ]);
    el("a:pPr")
        .attr("marL", emu(style.margin.max(0.0)))
        .attr("indent", emu(style.indent))
        .attr("algn", style.align)
        .with([
            spacing("a:lnSpc", style.line),
            spacing("a:spcBef", style.before),
            spacing("a:spcAft", style.after),
        ])
        .with(bullet)
        .child(letters)
}

fn emu(pixels: f64) -> i64 {
    (pixels * EMU_PER_PIXEL).round() as i64
}

pub(super) fn transform(rect: Rect) -> Element {
    let corner = el("a:off").attr("x", emu(rect.x)).attr("y", emu(rect.y));
    el("a:xfrm")
        .with([corner, el("a:ext").attr("cx", emu(rect.width)).attr("cy", emu(rect.height))])
}
