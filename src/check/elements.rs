//! A slide's HTML, read back as a list of its elements and its pieces of text.

use std::collections::BTreeMap;

use html5gum::{StartTag, Token, Tokenizer};

use crate::deck::NodeId;

/// These have no end tag.
const VOID: [&str; 6] = ["img", "br", "hr", "wbr", "source", "col"];
const NOT_PROSE: [&str; 6] = ["pre", "code", "svg", "style", "table", "aside"];

pub(super) struct Element {
    pub(super) name: String,
    attributes: BTreeMap<String, String>,
    /// Its own, or the nearest around it.
    pub(super) node: Option<NodeId>,
    /// The text in it is read as sentences, and not looked up or shown as an example.
    prose: bool,
}

impl Element {
    fn new(tag: &StartTag<()>, parent: Option<&Self>) -> Self {
        let name = text(&tag.name);
        let attributes: BTreeMap<_, _> =
            tag.attributes.iter().map(|(key, value)| (text(key), text(value))).collect();
        let node = attributes.get("data-n").and_then(|id| id.parse().ok()).or_else(|| parent?.node);
        let prose = parent.is_none_or(|parent| parent.prose)
            && attributes.get("role").is_none_or(|role| role != "doc-bibliography")
            && !NOT_PROSE.contains(&name.as_str());
        Self { name, attributes, node, prose }
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.get(name).map(String::as_str)
    }
}

/// A slide's elements, and its text with the index of the element that holds each piece.
#[derive(Default)]
pub(super) struct Contents {
    pub(super) elements: Vec<Element>,
    pub(super) texts: Vec<(usize, String)>,
}

impl Contents {
    pub(super) fn read(html: &str) -> Self {
        let (mut elements, mut texts) = (Vec::<Element>::new(), Vec::new());
        let mut open: Vec<usize> = Vec::new();
        for Ok(token) in Tokenizer::new(html) {
            match token {
                Token::StartTag(tag) => {
                    let element = Element::new(&tag, open.last().map(|&index| &elements[index]));
                    if !tag.self_closing && !VOID.contains(&element.name.as_str()) {
                        open.push(elements.len());
                    }
                    elements.push(element);
                }
                Token::EndTag(tag) => {
                    let name = text(&tag.name);
                    let closed = open.iter().rposition(|&index| elements[index].name == name);
                    open.truncate(closed.unwrap_or(open.len()));
                }
                Token::String(words) => {
                    texts.extend(open.last().map(|&index| (index, text(&words))));
                }
                _ => {}
            }
        }
        Self { elements, texts }
    }

    /// The pieces of text that are read as sentences, each with the element that holds it.
    pub(super) fn prose(&self) -> impl Iterator<Item = (&Element, &str)> {
        self.texts
            .iter()
            .map(|(index, text)| (&self.elements[*index], text.as_str()))
            .filter(|(holder, _)| holder.prose)
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
