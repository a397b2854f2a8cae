//! merman's SVG as a tree. Only the elements and attributes that are listed here are ever written
//! out.

use std::collections::BTreeMap;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::css::{self, Rule};
use crate::markup::{Writer, round};
use crate::strings::single_spaced;

const ELEMENTS: &[&str] =
    &["g", "path", "rect", "circle", "ellipse", "line", "polygon", "polyline", "text", "tspan"];
const GEOMETRY: &[&str] = &[
    "d",
    "points",
    "transform",
    "x",
    "y",
    "x1",
    "y1",
    "x2",
    "y2",
    "cx",
    "cy",
    "r",
    "rx",
    "ry",
    "width",
    "height",
];
const TEXT: &[&str] = &[
    "dx",
    "dy",
    "dominant-baseline",
    "text-anchor",
    "font-size",
    "font-weight",
    "font-style",
    "text-decoration",
];

/// An element, or a run of text if it has no name.
#[derive(Clone, Default)]
pub(super) struct Element {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) children: Vec<Element>,
    attributes: BTreeMap<String, String>,
    /// The `style` that came in. It is never written.
    pub(super) declared: BTreeMap<String, String>,
    /// The `style` that goes out, made of checked values.
    pub(super) style: Vec<String>,
    /// The chart colour that it takes, from 1.
    pub(super) series: Option<usize>,
    /// The step of the slide that brings it. 0 is that of the diagram itself.
    pub(super) step: usize,
}

pub(super) fn parse(svg: &str) -> Option<Element> {
    let mut reader = Reader::from_str(svg);
    let mut open = vec![Element::default()];
    loop {
        let done = match reader.read_event().ok()? {
            Event::Start(tag) => {
                open.push(Element::from_tag(&tag));
                continue;
            }
            Event::Empty(tag) => Element::from_tag(&tag),
            Event::End(_) => open.pop()?,
            Event::Text(text) => Element::run(&text.xml10_content()),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", name.xml10_content());
                Element::run(unescape(&reference).as_deref().unwrap_or(&reference))
            }
            Event::Eof => {
                return open.pop()?.children.into_iter().find(|child| child.name == "svg");
            }
            _ => continue,
        };
        open.last_mut()?.children.push(done);
    }
}

/// The numbers in a value such as `translate(3, -4.5)`.
pub(super) fn numbers(text: &str) -> Vec<f64> {
    let pieces = text.split(|c: char| !c.is_ascii_digit() && !matches!(c, '.' | '-' | 'e'));
    pieces
        .filter_map(|piece| piece.trim_end_matches('e').parse().ok())
        .filter(|n: &f64| n.is_finite())
        .collect()
}

/// Whether a value is words and numbers alone, and so can neither call a function nor end a
/// declaration.
pub(super) fn is_plain(value: &str) -> bool {
    !value.is_empty() && value.chars().all(|c| c.is_ascii_alphanumeric() || " .,-_%".contains(c))
}

impl Element {
    pub(super) fn new(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub(super) fn run(text: &str) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    fn from_tag(tag: &BytesStart) -> Self {
        let mut element = Self::new(tag.name().as_ref());
        for attribute in tag.attributes().flatten() {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or_default();
            element.set(attribute.key.as_ref(), value);
        }
        let style = element.get("style").replace("!important", "");
        for (name, value) in css::rules(&style).iter().filter_map(Rule::declaration) {
            let table =
                if TEXT.contains(&name) { &mut element.attributes } else { &mut element.declared };
            table.insert(name.into(), value.into());
        }
        element
    }

    pub(super) fn get(&self, name: &str) -> &str {
        self.attributes.get(name).map_or("", String::as_str)
    }

    pub(super) fn number(&self, name: &str) -> f64 {
        numbers(self.get(name)).first().copied().unwrap_or(0.0)
    }

    pub(super) fn set(&mut self, name: &str, value: impl ToString) {
        self.attributes.insert(name.into(), value.to_string());
    }

    pub(super) fn classes(&self) -> impl Iterator<Item = &str> {
        self.get("class").split_whitespace()
    }

    pub(super) fn is(&self, class: &str) -> bool {
        self.classes().any(|own| own == class)
    }

    /// The arguments of one function in its `transform`.
    pub(super) fn transform(&self, function: &str) -> Vec<f64> {
        let mut calls = self.get("transform").split(')');
        calls.find_map(|call| call.trim().strip_prefix(function)).map(numbers).unwrap_or_default()
    }

    pub(super) fn offset(&self) -> (f64, f64) {
        let shift = self.transform("translate");
        (shift.first().copied().unwrap_or(0.0), shift.get(1).copied().unwrap_or(0.0))
    }

    pub(super) fn place(&mut self, x: f64, y: f64) {
        self.set("transform", format!("translate({} {})", round(x), round(y)));
    }

    /// Makes it a rectangle with that corner, width and height.
    pub(super) fn frame(&mut self, sides: [f64; 4]) {
        for (name, value) in ["x", "y", "width", "height"].into_iter().zip(sides) {
            self.set(name, value);
        }
    }

    /// Its text, with single spaces.
    pub(super) fn words(&self) -> String {
        let mut text = String::new();
        self.visit(&mut |element| text.push_str(&element.text));
        single_spaced(&text)
    }

    /// Calls `look` on it and on everything in it, parents first.
    pub(super) fn visit(&self, look: &mut impl FnMut(&Self)) {
        look(self);
        self.children.iter().for_each(|child| child.visit(look));
    }

    /// Calls `change` on it and on everything in it, parents first.
    pub(super) fn edit(&mut self, change: &mut impl FnMut(&mut Self)) {
        change(self);
        self.children.iter_mut().for_each(|child| child.edit(change));
    }

    pub(super) fn is_drawn(&self) -> bool {
        match self.name.as_str() {
            "g" => self.children.iter().any(Self::is_drawn),
            "text" => !self.words().is_empty(),
            // merman routes a loop through specks.
            "rect" => self.number("width") > 0.1,
            name => ELEMENTS.contains(&name),
        }
    }

    pub(super) fn write(&self, out: &mut Writer) {
        if !self.is_drawn() {
            return;
        }
        let mut tag = out.open(&self.name);
        // The prefix keeps a class such as `pending` or `task` from meeting the slide's own rules.
        let classes: Vec<_> = self
            .classes()
            .filter(|class| is_plain(class))
            .map(|class| format!("m-{class}"))
            .collect();
        tag.class(&classes.join(" ")).maybe("data-series", self.series).step(self.step);
        for (name, value) in &self.attributes {
            let is_unpainted = matches!(name.as_str(), "fill" | "stroke") && value == "none";
            let is_listed = GEOMETRY.contains(&name.as_str()) || TEXT.contains(&name.as_str());
            if is_unpainted || (is_listed && is_plain(&value.replace(['(', ')', '\n', '+'], ""))) {
                tag.attr(name, shorten(value));
            }
        }
        tag.maybe("style", (!self.style.is_empty()).then(|| self.style.join("; ")));
        drop(tag);
        for child in &self.children {
            match child.name.as_str() {
                "" if self.name != "g" => out.text(&child.text),
                _ => child.write(out),
            }
        }
        out.close(&self.name);
    }
}

/// Rounds the numbers in a value: merman writes up to 17 digits of each.
fn shorten(value: &str) -> String {
    let mut short = String::new();
    for piece in value.split_inclusive(|c: char| !c.is_ascii_digit() && c != '.') {
        let (digits, after) =
            piece.split_at(piece.trim_end_matches(|c: char| !c.is_ascii_digit()).len());
        short.push_str(&digits.parse().map_or(digits.into(), |number| round(number).to_string()));
        short.push_str(after);
    }
    short
}
