//! Shapes as one SVG that stands alone: its text is text, and its pictures are inside it.

mod fill;
mod geometry;
mod line;
mod picture;
mod table;
mod text;

use std::collections::BTreeSet;

pub(crate) use self::fill::Fill;
use self::geometry::Path;
pub(crate) use self::picture::Picture;
use super::archive::Relation;
use super::colour::{Palette, Rgba};
use super::presentation::{Page, Presentation};
use super::shape::{Frame, Rect, Shape};
use super::xml::{Element, el};
use crate::markup::{Writer, round};

/// One picture may be drawn many times, and is written out each time.
const MAX_SVG_BYTES: usize = 64 << 20;

pub(crate) struct Drawing<'a> {
    file: &'a Presentation,
    /// The page that it is seen on, which gives it its colours.
    page: &'a Page,
    palette: Palette<'a>,
    out: Writer,
    /// How many gradients, clips and the like it has defined.
    definitions: usize,
    /// The fills of the groups that are being drawn, for members that take their group's.
    group_fills: Vec<Fill<'a>>,
    /// The colour of the text in the cell that is being drawn, unless a run has its own.
    cell_ink: Option<Rgba>,
    /// What it could not draw, such as "a chart".
    losses: BTreeSet<String>,
}

impl<'a> Drawing<'a> {
    /// `view` is the part of the page that it shows.
    pub(crate) fn new(file: &'a Presentation, page: &'a Page, view: Rect) -> Self {
        let mut out = Writer::default();
        let Rect { x, y, width, height } = view;
        out.open("svg")
            .attr("xmlns", "http://www.w3.org/2000/svg")
            .attr("viewBox", numbers(&[x, y, width, height]))
            .number("width", width)
            .number("height", height);
        let (palette, losses) = (page.palette(), BTreeSet::new());
        Self {
            file,
            page,
            palette,
            out,
            definitions: 0,
            group_fills: Vec::new(),
            cell_ink: None,
            losses,
        }
    }

    /// Nothing that can be seen has been drawn.
    pub(crate) fn is_empty(&self) -> bool {
        ["<path", "<text"].iter().all(|mark| !self.out.written().contains(mark))
    }

    /// The SVG, and what is missing from it.
    pub(crate) fn finish(mut self) -> (String, BTreeSet<String>) {
        self.out.close("svg");
        (self.out.finish(), self.losses)
    }

    /// The page's background, over `rect`.
    pub(crate) fn background(&mut self, rect: Rect) {
        let frame = Frame { rect, ..Frame::default() };
        self.within(&frame, |drawing| {
            let outline = [Path::rectangle(rect.width, rect.height)];
            drawing.fill(&drawing.page.background(), &outline, (rect.width, rect.height));
        });
    }

    pub(crate) fn shape(&mut self, shape: &Shape<'a>) {
        let Some(frame) = shape.frame().filter(|_| !shape.is_hidden()) else { return };
        if self.out.written().len() > MAX_SVG_BYTES {
            return self.lose(&format!("all beyond {} MB", MAX_SVG_BYTES >> 20));
        }
        match shape.kind() {
            "grpSp" => self.group(shape, &frame),
            "graphicFrame" => self.object(shape, &frame),
            "contentPart" => self.lose("ink"),
            _ => {
                self.surface(shape, &frame);
                self.text(shape, &frame);
            }
        }
    }

    /// A shape's fill and outline, without its text.
    pub(crate) fn surface(&mut self, shape: &Shape<'a>, frame: &Frame) {
        let size = (frame.rect.width, frame.rect.height);
        let paths = geometry::paths(shape, size).unwrap_or_else(|name| {
            self.lose(&format!("the shape `{name}`"));
            vec![Path::rectangle(size.0, size.1)]
        });
        let fill = self.fill_of(shape);
        if shape.property(&["a:effectLst"]).is_some_and(|it| !it.children().is_empty()) {
            self.lose("a shadow or a glow");
        }
        let picture = Picture::of(shape).map(Fill::Picture);
        self.within(frame, |drawing| {
            for fill in [Some(fill), picture].iter().flatten() {
                drawing.fill(fill, &paths, size);
            }
            drawing.outline(shape, &paths);
        });
    }

    fn fill_of(&self, shape: &Shape<'a>) -> Fill<'a> {
        match shape.fill(self.palette) {
            Fill::OfGroup => self.group_fills.last().cloned().unwrap_or(Fill::None),
            fill => fill,
        }
    }

    fn group(&mut self, group: &Shape<'a>, frame: &Frame) {
        let (x, y) = frame.rect.centre();
        let turn = turn(frame).map(|turn| {
            format!("translate({}) {turn} translate({})", numbers(&[x, y]), numbers(&[-x, -y]))
        });
        self.out.open("g").maybe("transform", turn);
        self.group_fills.push(self.fill_of(group));
        group.members().iter().for_each(|member| self.shape(member));
        self.group_fills.pop();
        self.out.close("g");
    }

    /// A table, a chart, SmartArt, or another program's object, which has a picture of itself.
    fn object(&mut self, shape: &Shape<'a>, frame: &Frame) {
        // Add-ins keep their data in objects too small to see.
        if frame.rect.width < 1.0 || frame.rect.height < 1.0 {
            return;
        }
        if let Some(picture) = shape.element.descendants().find(|it| it.name() == "p:pic") {
            return self.surface(&Shape::new(picture, shape.page), frame);
        }
        if let Some(table) = shape.element.get("a:graphic/a:graphicData/a:tbl") {
            return self.table(table, shape.page, frame.rect);
        }
        if let Some((fill, relations)) = self.older_picture(shape) {
            let (picture, size) =
                (Picture::new(&fill, &relations, None), (frame.rect.width, frame.rect.height));
            return self.within(frame, |it| {
                it.picture(&picture, &[Path::rectangle(size.0, size.1)], size)
            });
        }
        let data = shape.element.get("a:graphic/a:graphicData").and_then(|it| it.value("uri"));
        self.lose(match data.and_then(|uri| uri.rsplit('/').next()) {
            Some("chart" | "chartex") => "a chart",
            Some("diagram") => "SmartArt",
            _ => "an embedded object",
        });
    }

    /// PowerPoint 2007 keeps the picture of an object, such as an equation, in a part of its own.
    fn older_picture(&self, object: &Shape) -> Option<(Element, Vec<Relation>)> {
        let id = object.element.find("p:oleObj")?.value("spid")?;
        let part = object.page.relations.iter().find(|it| it.kind() == "vmlDrawing")?.part()?;
        let drawing = self.file.archive.xml(part).ok()?;
        let is_own = |it: &&Element| ["id", "?:spid"].iter().any(|name| it.value(name) == Some(id));
        let link = drawing.children().iter().find(is_own)?.get("?:imagedata")?.value("?:relid")?;
        Some((
            el("a:blipFill").child(el("a:blip").attr("r:embed", link)),
            self.file.archive.relations(part).ok()?,
        ))
    }

    /// Draws with the origin at the frame's own top left corner.
    fn within(&mut self, frame: &Frame, draw: impl FnOnce(&mut Self)) {
        let (Rect { x, y, width, height }, centre) = (frame.rect, frame.rect.centre());
        let transform = match turn(frame) {
            Some(turn) => format!(
                "translate({}) {turn} translate({})",
                numbers(&[centre.0, centre.1]),
                numbers(&[-width / 2.0, -height / 2.0])
            ),
            None => format!("translate({})", numbers(&[x, y])),
        };
        self.out.open("g").attr("transform", transform);
        draw(self);
        self.out.close("g");
    }

    fn next_id(&mut self) -> String {
        self.definitions += 1;
        format!("d{}", self.definitions)
    }

    fn lose(&mut self, what: &str) {
        self.losses.insert(what.to_owned());
    }
}

/// A frame's flips and rotation about the origin, if it has any.
fn turn(frame: &Frame) -> Option<String> {
    let sign = |is_flipped| if is_flipped { -1 } else { 1 };
    let (across, down) = (sign(frame.flips.0), sign(frame.flips.1));
    (!frame.is_upright())
        .then(|| format!("rotate({}) scale({across} {down})", round(frame.rotation)))
}

fn numbers(values: &[f64]) -> String {
    values.iter().map(|value| round(*value).to_string()).collect::<Vec<_>>().join(" ")
}
