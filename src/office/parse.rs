//! From the bytes of a part to its tree.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{Namespace, ResolveResult};
use quick_xml::{NsReader, XmlVersion};

use super::xml::{Element, NAMESPACES, Name};

/// Code that walks the tree calls itself this deep.
const MAX_DEPTH: usize = 128;
const STRICT: &str = "http://purl.oclc.org/ooxml/";
const USUAL: &str = "http://schemas.openxmlformats.org/";

/// A part's text in UTF-8, with the namespaces and the percentages of a file that is not strict.
pub(super) fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = match bytes {
        [b'<', 0, ..] => UTF_16LE,
        [0, b'<', ..] => UTF_16BE,
        _ => UTF_8,
    };
    // A byte order mark wins over the guess.
    let (text, ..) = encoding.decode(bytes);
    if text.contains(STRICT) { loosened(&text).into() } else { text }
}

fn loosened(strict: &str) -> String {
    let (mut out, mut is_in_tag) = (String::with_capacity(strict.len()), false);
    for piece in strict.split_inclusive('"') {
        let is_value = out.ends_with("=\"") && is_in_tag;
        is_in_tag = piece.rfind(['<', '>']).map_or(is_in_tag, |at| piece[at..].starts_with('<'));
        let percent = piece.strip_suffix("%\"").and_then(|number| number.parse::<f64>().ok());
        match (piece.strip_prefix(STRICT).and_then(|rest| rest.split_once('/')), percent) {
            (Some((family, rest)), _) if is_value => out.extend([USUAL, family, "/2006/", rest]),
            (_, Some(percent)) if is_value => out += &format!("{}\"", (percent * 1000.0).round()),
            _ => out.push_str(piece),
        }
    }
    out
}

/// Takes one from `room` for each element and attribute. The error ends a sentence about the part.
pub(super) fn tree(text: &str, room: &mut usize) -> Result<Element, String> {
    let mut reader = NsReader::from_str(text);
    let mut open: Vec<Element> = Vec::new();
    loop {
        let event = reader.read_event().map_err(ill_formed)?;
        let (words, done) = match &event {
            Event::Start(tag) | Event::Empty(tag) => {
                let element = element(&reader, tag)?;
                *room = room
                    .checked_sub(1 + element.attributes.len())
                    .ok_or("holds more XML than the limit")?;
                if open.len() == MAX_DEPTH {
                    return Err(format!("is nested deeper than the limit of {MAX_DEPTH}"));
                }
                open.push(element);
                (Cow::from(""), matches!(event, Event::Empty(_)))
            }
            Event::End(_) => ("".into(), true),
            Event::Text(words) => (words.xml10_content(), false),
            Event::CData(words) => (words.xml10_content(), false),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", name.xml10_content());
                let character = quick_xml::escape::unescape(&reference).map_err(ill_formed)?;
                (character.into_owned().into(), false)
            }
            Event::DocType(_) => return Err("declares a document type".into()),
            Event::Eof => return Err("is cut short".into()),
            _ => continue,
        };
        if let Some(parent) = open.last_mut() {
            parent.text.push_str(&words);
        }
        if done && let Some(mut element) = open.pop() {
            element.children.shrink_to_fit();
            match open.last_mut() {
                Some(parent) => parent.children.push(element),
                None => return Ok(element),
            }
        }
    }
}

fn element(reader: &NsReader<&[u8]>, tag: &BytesStart) -> Result<Element, String> {
    let mut attributes = Vec::new();
    // The check for repeated names takes a time that grows with the square of their number.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(ill_formed)?;
        if attribute.key.as_namespace_binding().is_none() {
            let (space, local) = reader.resolver().resolve_attribute(attribute.key);
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(ill_formed)?;
            attributes.push((name(&space, local.as_ref()), value.into_owned()));
        }
    }
    attributes.shrink_to_fit();
    let (space, local) = reader.resolver().resolve_element(tag.name());
    Ok(Element { name: name(&space, local.as_ref()), attributes, ..Element::default() })
}

fn name(space: &ResolveResult, local: &str) -> Name {
    let prefix = match space {
        ResolveResult::Unbound => return local.to_owned().into(),
        ResolveResult::Bound(Namespace(uri)) => NAMESPACES
            .iter()
            .find(|(_, known)| known == uri)
            .and_then(|(name, _)| name.strip_prefix("xmlns:")),
        ResolveResult::Unknown(_) => None,
    };
    [prefix.unwrap_or("?"), ":", local].concat().into()
}

fn ill_formed(error: impl std::fmt::Display) -> String {
    format!("is not well-formed XML ({error})")
}

#[cfg(test)]
pub(super) fn sample(xml: &str) -> Element {
    let spaces: String = NAMESPACES.iter().map(|(name, uri)| format!(" {name}='{uri}'")).collect();
    tree(&format!("<root{spaces}>{xml}</root>"), &mut 1000).unwrap().children.remove(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_strict_part_in_utf16_reads_like_any_other() {
        let xml = r#"<x:t xmlns:x="http://purl.oclc.org/ooxml/drawingml/main" val="12.5%">a="5%" &amp; b</x:t>"#;
        let bytes: Vec<u8> = xml.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let root = tree(&text_of(&bytes), &mut 10).unwrap();
        assert_eq!((root.name(), root.value("val")), ("a:t", Some("12500")));
        assert_eq!(root.words(), r#"a="5%" & b"#);
    }

    /// Looking back for the start of the tag at each attribute would take minutes.
    #[test]
    fn a_strict_tag_with_very_many_attributes_is_read_in_one_pass() {
        let xml = format!("<a xmlns=\"{STRICT}x/main\"{}/>", " b=\"1%\"".repeat(300_000));
        assert_eq!(text_of(xml.as_bytes()).matches("b=\"1000\"").count(), 300_000);
    }

    #[test]
    fn entities_depth_and_size_are_refused() {
        let refusal = |xml: &str, mut room| tree(xml, &mut room).unwrap_err();
        assert!(refusal("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>", 9).contains("document type"));
        assert!(refusal(&"<a>".repeat(200), 999).contains("nested deeper"));
        assert!(refusal("<a><b/><b/></a>", 2).contains("more XML"));
        assert!(refusal("<a><b>", 9).contains("cut short"));
    }
}
