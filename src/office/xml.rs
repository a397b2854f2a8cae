//! XML as a tree, for reading and for writing. Names have the prefixes of [`NAMESPACES`], whatever
//! a file calls them. All text and attribute values go through an escaping writer.

use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Element {
    pub(super) name: Name,
    pub(super) attributes: Vec<(Name, String)>,
    pub(super) children: Vec<Element>,
    pub(super) text: String,
}

pub(super) type Name = Cow<'static, str>;

pub(crate) fn el(name: &'static str) -> Element {
    Element { name: name.into(), ..Element::default() }
}

/// An element whose only attribute is `val`.
pub(crate) fn val(name: &'static str, value: impl Display) -> Element {
    el(name).attr("val", value)
}

/// XML 1.0 has no way to write these, not even as references.
fn legal(text: impl Display) -> String {
    let mut text = text.to_string();
    text.retain(|c| !matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}'));
    text
}

/// Reading.
impl Element {
    /// Such as `a:off`. An element in no known namespace is `?:` and its local name.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn children(&self) -> &[Self] {
        &self.children
    }

    /// Its own text, without that of its children.
    pub(crate) fn words(&self) -> &str {
        &self.text
    }

    /// The first element at a path such as `p:spPr/a:xfrm`, in which `*` is any child.
    pub(crate) fn get(&self, path: &str) -> Option<&Self> {
        let (name, rest) = path.split_once('/').unwrap_or((path, ""));
        let mut named = self.children.iter().filter(|child| name == "*" || child.name == name);
        named.find_map(|child| if rest.is_empty() { Some(child) } else { child.get(rest) })
    }

    /// The children with the last name of a path.
    pub(crate) fn all<'a>(&'a self, path: &'a str) -> impl Iterator<Item = &'a Self> {
        let (parent, name) = match path.rsplit_once('/') {
            Some((parent, name)) => (self.get(parent), name),
            None => (Some(self), path),
        };
        parent.into_iter().flat_map(Self::children).filter(move |child| child.name == name)
    }

    /// The first child that has one of these names.
    pub(crate) fn one_of(&self, names: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| names.contains(&child.name()))
    }

    /// Itself and everything in it, in the order of the file.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.children.iter().rev());
            Some(next)
        })
    }

    /// The first element of that name, however deep in it.
    pub(crate) fn find(&self, name: &str) -> Option<&Self> {
        self.descendants().find(|element| element.name == name)
    }

    /// An attribute, such as `idx` or `r:id`.
    pub(crate) fn value(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub(crate) fn parsed<T: FromStr>(&self, name: &str) -> Option<T> {
        self.value(name)?.trim().parse().ok()
    }

    pub(crate) fn number(&self, name: &str) -> Option<f64> {
        self.parsed(name).filter(|number: &f64| number.abs() < 1e15)
    }

    pub(crate) fn switch(&self, name: &str) -> Option<bool> {
        self.value(name).map(|value| matches!(value, "1" | "true" | "on"))
    }

    /// A length in pixels, 96 to the inch.
    pub(crate) fn pixels(&self, name: &str) -> Option<f64> {
        self.number(name).map(|length| length / EMU_PER_PIXEL)
    }

    /// A percentage as a share of 1. Strict files write `50%` where others write `50000`.
    pub(crate) fn share(&self, name: &str) -> Option<f64> {
        match self.value(name)?.strip_suffix('%') {
            Some(percent) => Some(percent.parse::<f64>().ok().filter(|it| it.abs() < 1e9)? / 100.0),
            None => Some(self.number(name)? / 100_000.0),
        }
    }

    /// An angle in degrees, clockwise.
    pub(crate) fn degrees(&self, name: &str) -> Option<f64> {
        self.number(name).map(|angle| angle / 60_000.0)
    }

    /// A copy that can go into a part of ours, which declares no namespace of an extension.
    pub(crate) fn without_extensions(&self) -> Self {
        let is_standard = |name: &str| {
            name.split_once(':').is_none_or(|(prefix, _)| ["a", "p", "r"].contains(&prefix))
        };
        let kept = |child: &&Self| is_standard(&child.name) && !child.name.ends_with(":extLst");
        let attributes = self.attributes.iter().filter(|(name, _)| is_standard(name));
        Self {
            name: self.name.clone(),
            attributes: attributes.cloned().collect(),
            children: self.children.iter().filter(kept).map(Self::without_extensions).collect(),
            text: self.text.trim().to_owned(),
        }
    }
}

/// Writing.
impl Element {
    pub(crate) fn attr(mut self, name: &'static str, value: impl Display) -> Self {
        self.attributes.push((name.into(), legal(value)));
        self
    }

    pub(crate) fn maybe(self, name: &'static str, value: Option<impl Display>) -> Self {
        value.into_iter().fold(self, |element, value| element.attr(name, value))
    }

    /// `name="1"` if `on`.
    pub(crate) fn flag(self, name: &'static str, on: bool) -> Self {
        self.maybe(name, on.then_some(1))
    }

    pub(crate) fn child(self, child: Self) -> Self {
        self.with([child])
    }

    /// Adds any number of children; an `Option` is none or one.
    pub(crate) fn with(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub(crate) fn text(mut self, text: impl Display) -> Self {
        self.text = legal(text);
        self
    }

    /// Declares the namespaces of these prefixes.
    pub(crate) fn spaces(self, prefixes: &[&str]) -> Self {
        let wanted =
            NAMESPACES.iter().filter(|(name, _)| prefixes.contains(&&name["xmlns:".len()..]));
        wanted.fold(self, |element, (name, uri)| element.attr(name, uri))
    }

    /// A whole part, with this element as its root.
    pub(crate) fn document(&self) -> Vec<u8> {
        let mut writer = Writer::new(Vec::new());
        // Writing to memory cannot fail.
        let _ = writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), Some("yes"))));
        let _ = self.write(&mut writer);
        writer.into_inner()
    }

    /// The element alone, to be put into the text of a part.
    pub(super) fn fragment(&self) -> String {
        let mut writer = Writer::new(Vec::new());
        let _ = self.write(&mut writer);
        String::from_utf8_lossy(&writer.into_inner()).into_owned()
    }

    fn write(&self, writer: &mut Writer<Vec<u8>>) -> std::io::Result<()> {
        let attributes = self.attributes.iter().map(|(name, value)| (&**name, value.as_str()));
        let start = BytesStart::new(&*self.name).with_attributes(attributes);
        if self.children.is_empty() && self.text.is_empty() {
            return writer.write_event(Event::Empty(start));
        }
        writer.write_event(Event::Start(start))?;
        writer.write_event(Event::Text(BytesText::new(&self.text)))?;
        self.children.iter().try_for_each(|child| child.write(writer))?;
        writer.write_event(Event::End(BytesEnd::new(&*self.name)))
    }
}

pub(crate) const EMU_PER_PIXEL: f64 = 9525.0;

pub(crate) const RELATIONSHIPS: &str =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

pub(super) const NAMESPACES: &[(&str, &str)] = &[
    ("xmlns:a", "http://schemas.openxmlformats.org/drawingml/2006/main"),
    ("xmlns:c", "http://schemas.openxmlformats.org/drawingml/2006/chart"),
    ("xmlns:m", "http://schemas.openxmlformats.org/officeDocument/2006/math"),
    ("xmlns:p", "http://schemas.openxmlformats.org/presentationml/2006/main"),
    ("xmlns:r", RELATIONSHIPS),
    ("xmlns:mc", "http://schemas.openxmlformats.org/markup-compatibility/2006"),
    ("xmlns:a14", "http://schemas.microsoft.com/office/drawing/2010/main"),
    ("xmlns:p14", "http://schemas.microsoft.com/office/powerpoint/2010/main"),
    ("xmlns:adec", "http://schemas.microsoft.com/office/drawing/2017/decorative"),
    ("xmlns:ahyp", "http://schemas.microsoft.com/office/drawing/2018/hyperlinkcolor"),
    ("xmlns:asvg", "http://schemas.microsoft.com/office/drawing/2016/SVG/main"),
    ("xmlns:p15", "http://schemas.microsoft.com/office/powerpoint/2012/main"),
    ("xmlns:p188", "http://schemas.microsoft.com/office/powerpoint/2018/8/main"),
    ("xmlns:pc", "http://schemas.microsoft.com/office/powerpoint/2013/main/command"),
    ("xmlns:ac", "http://schemas.microsoft.com/office/drawing/2013/main/command"),
    ("xmlns:a16", "http://schemas.microsoft.com/office/drawing/2014/main"),
    ("xmlns:dgm", "http://schemas.openxmlformats.org/drawingml/2006/diagram"),
    ("xmlns:dsp", "http://schemas.microsoft.com/office/drawing/2008/diagram"),
    ("xmlns:cx", "http://schemas.microsoft.com/office/drawing/2014/chartex"),
    ("xmlns:vt", "http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes"),
    ("xmlns:sw", "urn:slidewright:stamp:1"),
    ("xmlns:rel", "http://schemas.openxmlformats.org/package/2006/relationships"),
    ("xmlns:ct", "http://schemas.openxmlformats.org/package/2006/content-types"),
    ("xmlns:cp", "http://schemas.openxmlformats.org/package/2006/metadata/core-properties"),
    ("xmlns:dc", "http://purl.org/dc/elements/1.1/"),
];

/// A list of one DrawingML extension.
pub(crate) fn extension(uri: &str, content: Element) -> Element {
    el("a:extLst").child(el("a:ext").attr("uri", uri).child(content))
}
