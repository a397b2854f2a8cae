//! Parts of a page as SVG files. Their letters are outlines, and they hold no script.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use hayro_interpret::kurbo::{Affine, BezPath, Shape};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::page::Rect;
use super::pictures::File;

/// In pixels. The slide's layout takes a drawing down from there.
const PAGE_WIDTH: f64 = 1600.0;

/// Whether to keep an element that covers that rectangle, and is or is not a picture.
type Keeps<'a> = &'a dyn Fn(Rect, bool) -> bool;

/// A page as hayro-svg draws it: groups without transforms, and then what those refer to.
pub(super) struct DrawnPage {
    svg: String,
    area: Rect,
    body: Vec<Element>,
    definitions: Vec<Element>,
    /// The index of each definition, by its id.
    ids: HashMap<String, usize>,
}

#[derive(Default)]
struct Element {
    /// Where it is in the text, and where its start tag ends.
    range: Range<usize>,
    content: usize,
    children: Vec<Element>,
    id: Option<String>,
    /// What it covers before its transform, if it is a shape or a picture.
    extent: Option<Rect>,
    transform: Affine,
    /// The id of the glyph that it shows.
    glyph: Option<String>,
}

impl DrawnPage {
    pub(super) fn new(svg: String, area: Rect) -> Self {
        let is_definitions = |element: &Element| svg[element.range.clone()].starts_with("<defs");
        let children = parse(&svg).map_or_else(Vec::new, |root| root.children);
        let (lists, body): (Vec<_>, Vec<_>) = children.into_iter().partition(is_definitions);
        let definitions: Vec<_> = lists.into_iter().flat_map(|list| list.children).collect();
        let ids = definitions.iter().zip(0..).filter_map(|(it, at)| Some((it.id.clone()?, at)));
        Self { ids: ids.collect(), svg, area, body, definitions }
    }

    /// All that reaches into `view`, on the page's ground, but for the text that stands in `lines`.
    /// A photo that fills the page would make each file as large as itself, so it is there only if
    /// `keeps_photo`.
    pub(super) fn figure(&self, view: Rect, lines: &[Rect], keeps_photo: bool) -> Option<File> {
        let keeps = |ink: Rect, is_picture: bool| {
            let is_ground = is_picture && ink.intersect(self.area).area() > 0.95 * self.area.area();
            view.overlaps(ink)
                && (keeps_photo || !is_ground)
                && !lines.iter().any(|line| is_in(ink, *line))
        };
        self.file(view.intersect(self.area).round(), Some("white"), &keeps)
    }

    /// What stands in `ink`, alone in `view`, on `paper` of that colour or on nothing.
    pub(super) fn sign(&self, view: Rect, ink: Rect, paper: Option<&str>) -> Option<File> {
        let keeps = |own: Rect, is_picture: bool| {
            // A picture may have a clear margin.
            let is_small = own.height() < 2.5 * ink.height();
            is_in(own, ink) || is_picture && is_small && ink.contains(own.center())
        };
        self.file(view, paper, &keeps)
    }

    fn file(&self, view: Rect, paper: Option<&str>, keeps: Keeps) -> Option<File> {
        let mut content = String::new();
        self.body.iter().for_each(|element| self.write(element, keeps, &mut content));
        if content.is_empty() {
            return None;
        }
        let (scale, Rect { x0, y0, x1, y1 }) = (PAGE_WIDTH / self.area.width(), view);
        let mut svg = crate::markup::Writer::default();
        svg.open("svg")
            .attr("xmlns", "http://www.w3.org/2000/svg")
            .attr("xmlns:xlink", "http://www.w3.org/1999/xlink")
            .attr("viewBox", format!("{x0:.2} {y0:.2} {:.2} {:.2}", view.width(), view.height()))
            .attr("width", (view.width() * scale).round().max(1.0))
            .attr("height", (view.height() * scale).round().max(1.0));
        if let Some(colour) = paper {
            let outline = format!("M{x0:.2} {y0:.2}H{x1:.2}V{y1:.2}H{x0:.2}z");
            svg.open("path").attr("d", outline).attr("fill", colour);
            svg.close("path");
        }
        // Pictures are mostly shown smaller than they are, where square pixels would look ragged.
        svg.raw(&content.replace("image-rendering: pixelated", ""));
        // A mask without a size is only as large as the view, and starts at the page's corner.
        let (width, height) = (self.area.x1, self.area.y1);
        let whole = format!(r#"<mask x="0" y="0" width="{width}" height="{height}" "#);
        let definitions = self.definitions_for(&content).replace("<mask ", &whole);
        svg.raw(&format!("<defs>{definitions}</defs>"));
        svg.close("svg");
        Some(File { extension: "svg", bytes: svg.finish().into_bytes(), is_clear: false })
    }

    fn write(&self, element: &Element, keeps: Keeps, out: &mut String) {
        if element.children.is_empty() {
            let text = &self.svg[element.range.clone()];
            if self.bounds(element).is_some_and(|ink| keeps(ink, text.starts_with("<image"))) {
                out.extend([text, "\n"]);
            }
            return;
        }
        let mut inside = String::new();
        element.children.iter().for_each(|child| self.write(child, keeps, &mut inside));
        if !inside.is_empty() {
            out.extend([&self.svg[element.range.start..element.content], &inside, "</g>\n"]);
        }
    }

    fn bounds(&self, element: &Element) -> Option<Rect> {
        fn own(element: &Element) -> Option<Rect> {
            let inner = element.children.iter().filter_map(own).chain(element.extent);
            Some(element.transform.transform_rect_bbox(inner.reduce(|all, it| all.union(it))?))
        }
        match &element.glyph {
            Some(id) => {
                let outline = own(&self.definitions[*self.ids.get(id)?])?;
                Some(element.transform.transform_rect_bbox(outline))
            }
            None => own(element),
        }
    }

    /// The glyphs, clips and paints that some content refers to, and those that they refer to.
    fn definitions_for(&self, content: &str) -> String {
        let (mut waiting, mut seen, mut out) = (vec![content], HashSet::new(), String::new());
        while let Some(text) = waiting.pop() {
            let ids = text.split('#').skip(1).filter_map(|rest| rest.split(['"', ')']).next());
            for index in ids.filter_map(|id| self.ids.get(id)).filter(|at| seen.insert(**at)) {
                let definition = &self.svg[self.definitions[*index].range.clone()];
                out.extend([definition, "\n"]);
                waiting.push(definition);
            }
        }
        out
    }
}

/// Whether a glyph or a shape is part of what covers `rect`. It may reach out of that a little.
fn is_in(ink: Rect, rect: Rect) -> bool {
    let slack = 0.3 * rect.height();
    rect.inflate(0.1, 0.1).contains(ink.center()) && rect.inflate(slack, slack).contains_rect(ink)
}

fn parse(svg: &str) -> Option<Element> {
    let (mut reader, mut open) = (Reader::from_str(svg), Vec::<Element>::new());
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().ok()?;
        let end = reader.buffer_position() as usize;
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            open.push(Element { range: start..end, content: end, ..element(tag) });
        }
        match event {
            Event::Empty(_) | Event::End(_) => {
                let mut done = open.pop()?;
                done.range.end = end;
                let Some(parent) = open.last_mut() else { return Some(done) };
                parent.children.push(done);
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn element(tag: &BytesStart) -> Element {
    let value = |name: &str| Some(tag.try_get_attribute(name).ok()??.value);
    let number = |name| value(name)?.parse::<f64>().ok();
    let path = value("d").and_then(|data| BezPath::from_svg(&data).ok());
    let corner = (number("x").unwrap_or(0.0), number("y").unwrap_or(0.0));
    let size = number("width").zip(number("height"));
    Element {
        id: value("id").map(String::from),
        extent: (path.map(|it| it.bounding_box()))
            .or(size.map(|size| Rect::from_origin_size(corner, size))),
        transform: value("transform").and_then(|it| transform(&it)).unwrap_or_default(),
        glyph: value("xlink:href").and_then(|it| Some(it.strip_prefix('#')?.to_owned())),
        ..Element::default()
    }
}

fn transform(written: &str) -> Option<Affine> {
    let (name, numbers) = written.strip_suffix(')')?.split_once('(')?;
    let numbers: Vec<f64> = numbers.split(' ').filter_map(|it| it.parse().ok()).collect();
    match (name, numbers.as_slice()) {
        ("scale", &[across, down]) => Some(Affine::scale_non_uniform(across, down)),
        ("translate", &[x, y]) => Some(Affine::translate((x, y))),
        _ => Some(Affine::new(numbers.try_into().ok()?)),
    }
}

#[test]
fn a_part_has_only_what_it_shows_and_its_masks_cover_the_page() {
    let svg = r##"<svg><g mask="url(#m0)"><rect x="80" y="80" width="9" height="9"/></g>
        <use xlink:href="#g0" transform="translate(82 82)"/><path d="M0,0 L5,5"/>
        <defs><path id="g0" d="M0,0 L1,1"/><mask id="m0"><rect/></mask></defs></svg>"##;
    let page = DrawnPage::new(svg.into(), Rect::new(0.0, 0.0, 100.0, 100.0));
    let (view, line) = (Rect::new(78.0, 78.0, 90.0, 90.0), Rect::new(81.0, 81.0, 84.0, 84.0));
    let part = String::from_utf8(page.figure(view, &[line], true).unwrap().bytes).unwrap();
    assert!(part.contains(r#"<mask x="0" y="0" width="100" height="100" id="m0">"#), "{part}");
    assert!(part.contains(r#"x="80""#) && !part.contains("g0") && !part.contains("L5"), "{part}");
}
