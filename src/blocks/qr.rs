//! `:::qr`.

use std::fmt::Write;

use qrcode::{Color, EcLevel, QrCode};

use super::fence::shown;
use super::{Fence, Outcome, Slide, Spec};
use crate::deck::{Block, Component, Content, Nature, Page};
use crate::diagnostic::Problem;
use crate::markup::Role;
use crate::terms::{Term, unquote};

/// The code of a longer text is too fine to scan from a seat.
const MOST_BYTES: usize = 500;
/// The white margin that a scanner needs, in modules.
const QUIET_ZONE: usize = 4;

pub(super) const QR: Spec = Spec {
    names: &["qr"],
    help: "A QR code, with the block's text as its caption.",
    example: "Slides and data",
    arguments: &[Term {
        name: "",
        values: &[],
        help: "The address or text, which must be given, of up to 500 bytes",
        example: "https://example.com",
    }],
    read,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Qr {
    text: String,
    /// In modules, with the margin.
    side: usize,
    /// The dark modules, as an SVG path.
    path: String,
    step: usize,
    caption: Vec<Block>,
}

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    // An address may hold anything, even the name of a colour.
    fence.arguments.clear();
    let text = unquote(fence.rest).to_owned();
    if text.is_empty() {
        return Err(
            Problem::error("block", "`:::qr` needs an address", "write `:::qr https://…`").into()
        );
    }
    let too_long = || {
        let message = format!("this is over the limit of {MOST_BYTES} bytes for a QR code");
        Problem::error("limit", message, "use a shorter link")
    };
    if text.len() > MOST_BYTES {
        return Err(too_long().into());
    }
    let code = QrCode::with_error_correction_level(&text, EcLevel::M).map_err(|_| too_long())?;
    let (side, step) = (code.width() + 2 * QUIET_ZONE, slide.step_at(fence.line.start));
    shown(Qr { text, side, path: path(&code), step, caption: fence.take_blocks() })
}

/// A rectangle for each run of dark modules. One path has no seams between them.
fn path(code: &QrCode) -> String {
    let mut path = String::new();
    for (row, y) in code.to_colors().chunks(code.width()).zip(QUIET_ZONE..) {
        let mut x = QUIET_ZONE;
        for run in row.chunk_by(|a, b| a == b) {
            if run[0] == Color::Dark {
                let _ = write!(path, "M{x} {y}h{0}v1h-{0}z", run.len());
            }
            x += run.len();
        }
    }
    path
}

impl Component for Qr {
    fn content(&self) -> Vec<Content<'_>> {
        let cue =
            Content::Cue { kind: "QR code".into(), detail: self.text.clone(), step: self.step };
        vec![cue, Content::Blocks(&self.caption)]
    }

    fn nature(&self) -> Nature {
        Nature::Logos
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        page.open_block("figure", "block-qr", block).role(Role::Group("QR code"));
        page.open("svg", "")
            .attr("viewBox", format!("0 0 {0} {0}", self.side))
            .attr("role", "img")
            .attr("aria-label", format!("QR code: {}", self.text));
        page.open("rect", "")
            .attr("width", self.side)
            .attr("height", self.side)
            .attr("rx", 1.5)
            .attr("fill", "#fff");
        page.close("rect");
        page.open("path", "").attr("d", &self.path).attr("fill", "#000");
        page.close("path");
        page.close("svg");
        if !self.caption.is_empty() {
            page.group("figcaption", "", &self.caption);
        }
        page.close("figure");
    }
}
