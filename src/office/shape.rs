//! A shape, a picture, a group or a frame, with what it inherits from its placeholder.

use super::presentation::Page;
use super::text::plain_text;
use super::xml::Element;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

/// Where a shape is: a rectangle that is flipped, and then turned about its centre.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Frame {
    pub(crate) rect: Rect,
    /// In degrees, clockwise.
    pub(crate) rotation: f64,
    /// Left to right, and top to bottom.
    pub(crate) flips: (bool, bool),
}

/// What a `p:ph` says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placeholder<'a> {
    /// Such as `title`, `body` or `pic`. One that takes any content is `obj`.
    pub(crate) kind: &'a str,
    pub(crate) index: u32,
}

#[derive(Clone)]
pub(crate) struct Shape<'a> {
    pub(crate) element: &'a Element,
    pub(crate) page: &'a Page,
    /// The placeholder of the layout or the master that it inherits from.
    pub(super) parent: Option<Box<Shape<'a>>>,
    /// For a member of a group: its units as a rectangle on the page, of the size of one unit.
    unit: Rect,
}

const KINDS: [&str; 6] = ["sp", "pic", "cxnSp", "grpSp", "graphicFrame", "contentPart"];
const PIXEL: Rect = Rect { x: 0.0, y: 0.0, width: 1.0, height: 1.0 };
/// The index of a placeholder that has lost its own in the layout.
const ORPHANED: u32 = u32::MAX;

impl<'a> Shape<'a> {
    /// The shapes in a `p:spTree` or its like. Of two alternatives, it takes the one that is meant
    /// for a program without extensions.
    pub(crate) fn all_in(tree: &'a Element, page: &'a Page) -> Vec<Self> {
        let elements = tree.children().iter().flat_map(|child| match child.name() {
            "mc:AlternateContent" => {
                let chosen = child.get("mc:Fallback").or(child.get("mc:Choice"));
                chosen.map_or(&[][..], Element::children)
            }
            _ => std::slice::from_ref(child),
        });
        let shapes = elements.filter(|element| KINDS.contains(&local_name(element)));
        shapes.map(|element| Self::new(element, page)).collect()
    }

    pub(crate) fn new(element: &'a Element, page: &'a Page) -> Self {
        let parent = placeholder_of(element).zip(page.parent.as_deref());
        let parent = parent.and_then(|(own, page)| own.counterpart(page)).map(Box::new);
        Self { element, page, parent, unit: PIXEL }
    }

    /// `sp`, `pic`, `cxnSp`, `grpSp`, `graphicFrame` or `contentPart`.
    pub(crate) fn kind(&self) -> &'a str {
        local_name(self.element)
    }

    /// A child by its local name. SmartArt's drawings have a namespace of their own.
    pub(crate) fn child(&self, name: &str) -> Option<&'a Element> {
        self.element.children().iter().find(|child| local_name(child) == name)
    }

    /// The `p:cNvPr`, with its id, name and alt text.
    pub(crate) fn identity(&self) -> Option<&'a Element> {
        self.element.get("*/p:cNvPr")
    }

    pub(crate) fn is_hidden(&self) -> bool {
        self.identity().and_then(|identity| identity.switch("hidden")) == Some(true)
    }

    /// On a master or a layout, it shows on the slides that inherit from it.
    pub(crate) fn is_artwork(&self) -> bool {
        self.placeholder().is_none() && !self.is_hidden()
    }

    pub(crate) fn placeholder(&self) -> Option<Placeholder<'a>> {
        placeholder_of(self.element)
    }

    /// Itself, and the placeholders that it inherits from.
    pub(super) fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |shape| shape.parent.as_deref())
    }

    pub(super) fn properties(&self) -> Option<&'a Element> {
        self.child("spPr").or_else(|| self.child("grpSpPr"))
    }

    /// The nearest of its own or inherited properties that has one of these names.
    pub(crate) fn property(&self, names: &[&str]) -> Option<&'a Element> {
        self.lineage().find_map(|shape| shape.properties()?.one_of(names))
    }

    /// In a group that is turned or flipped, it is where it would be if the group were not.
    pub(crate) fn frame(&self) -> Option<Frame> {
        let transform = self.lineage().find_map(|shape| {
            let transform = shape.properties().and_then(|it| it.get("a:xfrm"));
            transform.or_else(|| shape.child("xfrm")).filter(|it| it.get("a:ext").is_some())
        })?;
        self.frame_from(transform)
    }

    pub(super) fn frame_from(&self, transform: &Element) -> Option<Frame> {
        let own = rect_in(transform, "a:off", "a:ext")?;
        let rotation = transform.degrees("rot").unwrap_or(0.0).rem_euclid(360.0);
        let flip = |name| transform.switch(name) == Some(true);
        let unit = self.unit;
        // A group stretches a member that lies on its side along the other axis.
        let (across, down) = if is_sideways(rotation) {
            (unit.height, unit.width)
        } else {
            (unit.width, unit.height)
        };
        let (x, y) = own.centre();
        let centre = (unit.x + x * unit.width, unit.y + y * unit.height);
        let rect = Rect::around(centre, own.width * across, own.height * down);
        Some(Frame { rect, rotation, flips: (flip("flipH"), flip("flipV")) })
    }

    /// The members of a group.
    pub(crate) fn members(&self) -> Vec<Self> {
        let inner = self.property(&["a:xfrm"]).and_then(|it| rect_in(it, "a:chOff", "a:chExt"));
        let unit = self.frame().zip(inner).map_or(self.unit, |(Frame { rect, .. }, inner)| {
            let scale = |outer: f64, inner: f64| if inner > 0.0 { outer / inner } else { 1.0 };
            let (width, height) =
                (scale(rect.width, inner.width), scale(rect.height, inner.height));
            Rect { x: rect.x - inner.x * width, y: rect.y - inner.y * height, width, height }
        });
        let members = Self::all_in(self.element, self.page).into_iter();
        members.map(|member| Self { unit, ..member }).collect()
    }

    /// The paragraphs of its text, which are `a:p`.
    pub(crate) fn paragraphs(&self) -> impl Iterator<Item = &'a Element> + use<'a> {
        self.child("txBody").into_iter().flat_map(|body| body.all("a:p"))
    }

    /// Its text, with a line end after each paragraph but the last.
    pub(crate) fn words(&self) -> String {
        self.child("txBody").map(plain_text).unwrap_or_default()
    }
}

fn local_name(element: &Element) -> &str {
    element.name().rsplit(':').next().unwrap_or_default()
}

fn placeholder_of(element: &Element) -> Option<Placeholder<'_>> {
    let mark = element.get("*/p:nvPr/p:ph")?;
    let kind = mark.value("type").unwrap_or("obj");
    Some(Placeholder { kind, index: mark.parsed("idx").unwrap_or(0) })
}

fn rect_in(transform: &Element, offset: &str, extent: &str) -> Option<Rect> {
    let (offset, extent) = (transform.get(offset)?, transform.get(extent)?);
    let (width, height) = (extent.pixels("cx")?.max(0.0), extent.pixels("cy")?.max(0.0));
    Some(Rect { x: offset.pixels("x")?, y: offset.pixels("y")?, width, height })
}

fn is_sideways(rotation: f64) -> bool {
    (45.0..135.0).contains(&(rotation % 180.0))
}

impl Placeholder<'_> {
    /// Which of a master's five placeholders it comes from.
    pub(crate) fn family(&self) -> &'static str {
        match self.kind {
            "title" | "ctrTitle" => "title",
            "dt" => "dt",
            "ftr" => "ftr",
            "sldNum" => "sldNum",
            _ => "body",
        }
    }

    /// A slide's finds its layout's by index, and a layout's finds its master's by kind.
    fn counterpart<'a>(self, page: &'a Page) -> Option<Shape<'a>> {
        let elements = page.root.get("p:cSld/p:spTree")?.children().iter();
        let kin = elements.filter_map(|element| Some((element, placeholder_of(element)?)));
        let kin = kin.filter(|(_, other)| other.family() == self.family());
        let is_indexed = page.parent.is_some() && self.index != ORPHANED;
        let nearest = kin.min_by_key(|(_, other)| {
            (!is_indexed || other.index != self.index, other.kind != self.kind)
        });
        match nearest {
            Some((element, _)) => Some(Shape::new(element, page)),
            None => self.counterpart(page.parent.as_deref()?),
        }
    }
}

impl Frame {
    /// It is neither turned nor flipped.
    pub(crate) fn is_upright(&self) -> bool {
        self.rotation == 0.0 && self.flips == (false, false)
    }

    /// The upright rectangle that holds it.
    pub(crate) fn bounds(&self) -> Rect {
        let (Rect { width, height, .. }, (sin, cos)) =
            (self.rect, self.rotation.to_radians().sin_cos());
        let (sin, cos) = (sin.abs(), cos.abs());
        Rect::around(self.rect.centre(), width * cos + height * sin, width * sin + height * cos)
    }
}

impl Rect {
    pub(crate) fn between(x: f64, y: f64, right: f64, bottom: f64) -> Self {
        Self { x, y, width: (right - x).max(0.0), height: (bottom - y).max(0.0) }
    }

    pub(crate) fn around((x, y): (f64, f64), width: f64, height: f64) -> Self {
        Self { x: x - width / 2.0, y: y - height / 2.0, width, height }
    }

    pub(crate) fn right(&self) -> f64 {
        self.x + self.width
    }

    pub(crate) fn bottom(&self) -> f64 {
        self.y + self.height
    }

    pub(crate) fn centre(&self) -> (f64, f64) {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    pub(crate) fn area(&self) -> f64 {
        self.width * self.height
    }

    /// Less by these lengths at the left, top, right and bottom.
    pub(crate) fn inset(&self, [left, top, right, bottom]: [f64; 4]) -> Self {
        Self::between(self.x + left, self.y + top, self.right() - right, self.bottom() - bottom)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        let (right, bottom) = (self.right().max(other.right()), self.bottom().max(other.bottom()));
        Self::between(self.x.min(other.x), self.y.min(other.y), right, bottom)
    }

    /// A line, which has no area, can meet one too.
    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.x < other.right()
            && self.right() > other.x
            && self.y < other.bottom()
            && self.bottom() > other.y
    }

    /// It has no area if they do not meet.
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let (right, bottom) = (self.right().min(other.right()), self.bottom().min(other.bottom()));
        Self::between(self.x.max(other.x), self.y.max(other.y), right, bottom)
    }
}
