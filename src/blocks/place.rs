//! `:::place`.

use super::arguments::WIDTH;
use super::fence::shown;
use super::page::width_style;
use super::{Arguments, Fence, Outcome, Slide, Spec};
use crate::deck::{Block, Component, Content, Length, Nature, Page};
use crate::diagnostic::Problem;
use crate::markup::Role;
use crate::terms::{Term, value};

/// Row by row, from the top left.
const SIDES: [&str; 9] = [
    "top-left",
    "top",
    "top-right",
    "left",
    "center",
    "right",
    "bottom-left",
    "bottom",
    "bottom-right",
];
const POINT: Term = Term {
    name: "",
    values: &[],
    help: "Where its middle is, in percent of the slide: across, then down",
    example: "80,25",
};
const SIDE: Term = Term {
    name: "",
    values: &SIDES,
    help: "Or a place inside the margins. With neither, it is in the centre",
    example: "top-right",
};
const ROTATE: Term = Term {
    name: "rotate",
    values: &[],
    help: "Turns it clockwise, in degrees",
    example: "rotate=-12",
};
const STAMP: Term = Term {
    name: "",
    values: &["stamp"],
    help: "Sets its words as a rubber stamp",
    example: "stamp",
};

pub(super) const PLACE: Spec = Spec {
    names: &["place"],
    help: "Puts words, a picture or another block [anywhere on the \
           slide](pictures.md#stickers-and-stamps), over the rest. It takes no room.",
    example: "Sold out",
    arguments: &[POINT, SIDE, ROTATE, WIDTH, STAMP],
    read,
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Placed {
    /// In percent, across and down.
    at: [f32; 2],
    /// It counts within the margins, and keeps inside them.
    is_at_side: bool,
    degrees: Option<f32>,
    width: Option<Length>,
    is_stamp: bool,
    blocks: Vec<Block>,
}

fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Outcome {
    let point = point(&mut fence.arguments).unwrap_or_else(|problem| {
        slide.report(fence.line.clone(), problem);
        None
    });
    let side = point.is_none().then(|| fence.arguments.choice(&SIDE)).flatten();
    let index = SIDES.iter().position(|name| *name == side.unwrap_or("center")).unwrap_or(0);
    let degrees = fence.arguments.value(&ROTATE, |text| {
        let degrees = text.trim_end_matches("deg").trim_end_matches('°').parse::<f32>().ok();
        let degrees = degrees.filter(|degrees| degrees.abs() <= 360.0);
        degrees.ok_or_else(|| value::bad("rotate", text, "write degrees, such as `-12`"))
    });
    shown(Placed {
        at: point.unwrap_or([index % 3, index / 3].map(|third| third as f32 * 50.0)),
        is_at_side: point.is_none(),
        degrees,
        width: fence.arguments.width(),
        is_stamp: fence.arguments.flag(&STAMP),
        blocks: fence.take_blocks(),
    })
}

fn point(arguments: &mut Arguments) -> Result<Option<[f32; 2]>, Problem> {
    let mut number = || arguments.take(|word| word.trim_end_matches('%').parse::<f32>().ok());
    let is_on_slide = |share: &f32| (0.0..=100.0).contains(share);
    match [number(), number()] {
        [None, None] => Ok(None),
        [Some(x), Some(y)] if [x, y].iter().all(is_on_slide) => Ok(Some([x, y])),
        _ => {
            let hint = "write two numbers from 0 to 100, as in `:::place 80,25`";
            Err(Problem::warning("bad-value", "this is not a place on the slide", hint))
        }
    }
}

impl Component for Placed {
    fn content(&self) -> Vec<Content<'_>> {
        vec![Content::Blocks(&self.blocks)]
    }

    fn nature(&self) -> Nature {
        Nature::Placed
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        let [x, y] = self.at;
        let width = self.width.map(|width| match width {
            Length::Percent(share) => format!("width: calc(var(--whole-width) * {share} / 100)"),
            Length::Pixels(_) => width_style(width),
        });
        let turn = self.degrees.map(|degrees| format!("--turn: {degrees}deg"));
        page.open_block("div", "block-place", block)
            .flag("data-side", self.is_at_side)
            .flag("data-stamp", self.is_stamp)
            .flag("data-turned", turn.is_some())
            .style([Some(format!("--x: {x}; --y: {y}")), turn, width])
            .role(Role::Placed);
        page.blocks(&self.blocks);
        page.close("div");
    }
}
