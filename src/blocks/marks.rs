//! Boxes, arrows, labels and insets on the picture of a `:::image`, or on whatever else it holds.
//! The page lays them over what it shows.

use super::{Fence, FencePart, PartLine, PartSpec, Slide};
use crate::deck::{
    Block, Colour, Content, Image, Inline, Kind, Look, Page, Part, Picture, is_blank,
};
use crate::diagnostic::Problem;
use crate::markup::Role;

const AFTER_NAME: PartLine = PartLine::Arguments(&[]);
pub(super) const BOX: PartSpec = PartSpec {
    names: &["box"],
    help: "A corner and a size, in percent of the picture: `::box 10,20 30,15 Label`",
    line: AFTER_NAME,
};
pub(super) const CIRCLE: PartSpec = PartSpec {
    names: &["circle"],
    help: "A ring that fills such a box: `::circle 10,20 15,20 Label`",
    line: AFTER_NAME,
};
pub(super) const ARROW: PartSpec = PartSpec {
    names: &["arrow"],
    help: "From and to: `::arrow 80,10 45,30 Label`",
    line: AFTER_NAME,
};
pub(super) const LABEL: PartSpec = PartSpec {
    names: &["label"],
    help: "Words at a point: `::label 50,80 Text`",
    line: AFTER_NAME,
};

pub(super) const ZOOM: PartSpec = PartSpec {
    names: &["zoom"],
    help: "A box, whose content is shown again, enlarged: `::zoom 10,20 15,15 Label`",
    line: AFTER_NAME,
};

/// How far outside its picture a label or the tail of an arrow may lie, in percent of it.
const REACH: f32 = 50.0;

/// In percent of the picture, across and down.
type Point = [f32; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Box {
        corner: Point,
        size: Point,
    },
    Arrow {
        from: Point,
        to: Point,
    },
    Label(Point),
    /// The middle of its inset may be given.
    Zoom {
        corner: Point,
        size: Point,
        inset: Option<Point>,
    },
}

#[derive(Debug)]
pub(super) struct Mark {
    shape: Shape,
    /// A box is drawn as the ellipse in it.
    is_round: bool,
    label: Vec<Inline>,
    part: Part,
}

pub(super) fn read(fence: &mut Fence, slide: &mut dyn Slide) -> Vec<Mark> {
    let written: Vec<_> = fence.parts.extract_if(.., |part| part.name != "caption").collect();
    let first_line = written.first().map(|part| part.line.clone());
    let mut marks = Vec::new();
    for FencePart { name, line, rest, mut part } in written {
        // The picture itself may come after its marks.
        fence.blocks.append(&mut part.blocks);
        let (colour, rest) = Colour::leading(&rest);
        match shape(&name, rest) {
            Ok((shape, words)) => {
                let (late_colour, words) = Colour::leading(words);
                let part = Part { colour: colour.or(late_colour), ..part };
                marks.push(Mark {
                    shape,
                    is_round: name == "circle",
                    label: slide.words(words, line),
                    part,
                });
            }
            Err(problem) => slide.report(line, problem),
        }
    }
    if let Some(line) = first_line.filter(|_| fence.blocks.is_empty()) {
        let hint = "put `![what it shows](a.jpg)` on a line of its own in the block";
        slide.report(line, Problem::error("block", "these marks have no picture", hint));
        marks.clear();
    }
    let is_zoom = |mark: &mut Mark| matches!(mark.shape, Shape::Zoom { .. });
    for zoom in marks.extract_if(.., |mark| is_zoom(mark) && picture(&fence.blocks).is_none()) {
        let (message, hint) = ("only a picture can be enlarged", "use `::box` on anything else");
        slide.report(slide.range_of(zoom.part.id), Problem::error("block", message, hint));
    }
    marks
}

fn picture(blocks: &[Block]) -> Option<&Image> {
    let Kind::Media(inlines) = &blocks.iter().find(|it| matches!(it.kind, Kind::Media(_)))?.kind
    else {
        return None;
    };
    inlines.iter().find_map(|inline| match inline {
        Inline::Image(image @ Image { picture: Picture::Still(_), .. }) => Some(image),
        _ => None,
    })
}

/// The point that `text` starts with, and what follows it.
fn point(text: &str) -> Option<(Point, &str)> {
    let (across, rest) = text.split_once(',')?;
    let (down, rest) = rest.trim_start().split_once(' ').unwrap_or((rest, ""));
    let number = |text: &str| {
        text.trim().trim_end_matches('%').parse().ok().filter(|it: &f32| it.is_finite())
    };
    Some(([number(across)?, number(down)?], rest.trim_start()))
}

/// With the words after its numbers.
fn shape<'a>(name: &str, text: &'a str) -> Result<(Shape, &'a str), Problem> {
    let read = || {
        let (first, rest) = point(text)?;
        if name == "label" {
            return Some((Shape::Label(first), rest));
        }
        let (second, rest) = point(rest)?;
        Some(match name {
            "box" | "circle" => (Shape::Box { corner: first, size: second }, rest),
            "arrow" => (Shape::Arrow { from: first, to: second }, rest),
            _ => {
                let (inset, rest) = point(rest).map_or((None, rest), |(at, rest)| (Some(at), rest));
                (Shape::Zoom { corner: first, size: second, inset }, rest)
            }
        })
    };
    let sample = match name {
        "box" | "circle" | "zoom" => "10,20 30,15 Label`: its corner, then its size",
        "arrow" => "80,10 45,30 Label`: from, then to",
        _ => "50,80 Text`",
    };
    let hint = format!("in percent of the picture, from 0 to 100, write `::{name} {sample}");
    match read() {
        Some((shape, words)) if shape.is_inside() => Ok((shape, words)),
        Some(_) => {
            Err(Problem::error("block", format!("this {name} lies outside its picture"), hint))
        }
        None => Err(Problem::error("block", format!("cannot read where this {name} is"), hint)),
    }
}

impl Shape {
    fn is_inside(self) -> bool {
        let within = |points: &[Point], reach: f32| {
            points.as_flattened().iter().all(|share| (-reach..=100.01 + reach).contains(share))
        };
        match self {
            Self::Box { corner, size } => {
                within(&[corner, size, [corner[0] + size[0], corner[1] + size[1]]], 0.0)
            }
            Self::Zoom { corner, size, inset } => {
                let has_size = size.iter().all(|side| *side >= 1.0);
                has_size
                    && Self::Box { corner, size }.is_inside()
                    && within(inset.as_slice(), REACH)
            }
            Self::Arrow { from, to } => within(&[from], REACH) && within(&[to], 0.0),
            Self::Label(at) => within(&[at], REACH),
        }
    }

    /// The point of it that may lie outside the picture.
    fn loose_end(self) -> Option<Point> {
        match self {
            Self::Box { .. } => None,
            Self::Zoom { inset, .. } => inset,
            Self::Arrow { from: at, .. } | Self::Label(at) => Some(at),
        }
    }
}

/// For each side that marks lie beyond, a declaration of how far, in percent of the picture.
pub(super) fn overhangs(marks: &[Mark]) -> [Option<String>; 4] {
    let ends = || marks.iter().filter_map(|mark| mark.shape.loose_end());
    [
        ("left", 0, 0.0, -1.0),
        ("right", 0, 100.0, 1.0),
        ("top", 1, 0.0, -1.0),
        ("bottom", 1, 100.0, 1.0),
    ]
    .map(|(side, axis, edge, outwards)| {
        let furthest = ends().map(|end| (end[axis] - edge) * outwards).fold(0.0, f32::max);
        (furthest > 0.0).then(|| format!("--beyond-{side}: {furthest}"))
    })
}

impl Mark {
    pub(super) fn content(&self) -> Content<'_> {
        Content::Label(&self.label, self.part.step)
    }
}

/// `blocks` are what they lie on.
pub(super) fn write(marks: &[Mark], blocks: &[Block], page: &mut dyn Page) {
    if marks.is_empty() {
        return;
    }
    page.open("div", "block-marks");
    for Mark { shape, is_round, label, part } in marks {
        let (name, [x, y], [across, down]) = match *shape {
            Shape::Box { corner, size } => ("box", corner, size),
            Shape::Arrow { from, to } => ("arrow", from, [to[0] - from[0], to[1] - from[1]]),
            Shape::Zoom { corner, size, .. } => ("zoom", corner, size),
            Shape::Label(at) => ("label", at, [0.0, 0.0]),
        };
        let inset = shape.loose_end().filter(|_| name == "zoom");
        page.open_part("div", "block-mark", part)
            .attr("data-shape", name)
            .flag("data-ring", *is_round)
            .style([
                Some(format!("--x: {x}; --y: {y}; --across: {across}; --down: {down}")),
                inset.map(|[x, y]| format!("--inset-x: {x}; --inset-y: {y}")),
            ]);
        if name != "label" {
            let mut tag = page.open("div", "block-mark-shape");
            if name == "arrow" {
                tag.role(Role::Pointer);
            }
            drop(tag);
            page.close("div");
        }
        if let Some(image) = picture(blocks).filter(|_| name == "zoom") {
            write_inset(image, page);
        }
        if !label.iter().all(is_blank) {
            page.phrase("p", "block-mark-label", label);
        }
        page.close("div");
    }
    page.close("div");
}

/// A line that leads to it, and the picture once more, which the page enlarges and moves.
fn write_inset(image: &Image, page: &mut dyn Page) {
    page.open("div", "block-mark-tether").role(Role::Pointer);
    page.close("div");
    page.open("div", "block-mark-inset").role(Role::Lens);
    let copy = Image { step: 0, look: Look::default(), ..image.clone() };
    page.inlines(&[Inline::Image(copy)]);
    page.close("div");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_come_first_and_the_rest_is_the_label() {
        let wanted = Shape::Box { corner: [10.0, 20.5], size: [30.0, 15.0] };
        assert_eq!(
            shape("box", "10%, 20.5% 30,15 Sales, 2024").ok(),
            Some((wanted, "Sales, 2024"))
        );
        assert_eq!(shape("label", "0,100").ok(), Some((Shape::Label([0.0, 100.0]), "")));
    }

    #[test]
    fn a_mark_that_leaves_its_picture_is_refused() {
        for (name, text) in [("box", "80,10 30,10"), ("box", "50,50 -9,9"), ("arrow", "1,1 1,101")]
        {
            assert!(shape(name, text).unwrap_err().message.contains("outside"), "{text}");
        }
        for text in ["", "10 20", "NaN,1 x"] {
            assert!(shape("label", text).unwrap_err().message.contains("cannot read"), "{text}");
        }
    }
}
