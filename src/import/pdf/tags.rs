//! The structure of a tagged PDF: what each piece of marked content on a page is a part of.

use std::collections::HashMap;

use lopdf::{Dictionary, Document, Object, ObjectId};

use super::survey::text;

const MAX_DEPTH: usize = 64;
/// The tree may have loops, so this many of its nodes are visited.
const MAX_NODES: usize = 500_000;
const MAX_ALT: usize = 300;
/// In bytes.
const MAX_WORDS: usize = 300;

/// By the id of the marked content.
pub(super) type Tags = HashMap<i64, Tag>;

/// The numbers tell the elements of a file apart.
#[derive(Clone, Debug, Default)]
pub(super) struct Tag {
    pub(super) is_title: bool,
    pub(super) paragraph: Option<usize>,
    /// The paragraph or the heading, of any level.
    pub(super) block: Option<usize>,
    /// Its table, its row and its cell.
    pub(super) cell: [Option<usize>; 3],
    pub(super) alt: String,
    /// What it says, even if it is drawn as shapes.
    pub(super) words: String,
}

struct Walk<'a> {
    document: &'a Document,
    pages: HashMap<ObjectId, usize>,
    found: Vec<Tags>,
    visited: usize,
}

pub(super) fn read(document: &Document, pages: &[ObjectId]) -> Vec<Tags> {
    let mut walk = Walk {
        document,
        pages: pages.iter().copied().zip(0..).collect(),
        found: vec![Tags::new(); pages.len()],
        visited: 0,
    };
    if let Ok(root) = document.catalog().and_then(|catalog| catalog.get(b"StructTreeRoot")) {
        walk.node(root, &Tag::default(), None, 0);
    }
    walk.found
}

impl Walk<'_> {
    fn node(&mut self, object: &Object, outer: &Tag, page: Option<usize>, depth: usize) {
        self.visited += 1;
        if depth > MAX_DEPTH || self.visited > MAX_NODES {
            return;
        }
        match self.document.dereference(object).map(|(_, object)| object) {
            Ok(Object::Integer(id)) => {
                _ = page.map(|page| self.found[page].insert(*id, outer.clone()))
            }
            Ok(Object::Array(children)) => {
                children.iter().for_each(|child| self.node(child, outer, page, depth + 1));
            }
            Ok(Object::Dictionary(element)) => {
                let own_page = element.get(b"Pg").and_then(Object::as_reference).ok();
                let page = own_page.and_then(|id| self.pages.get(&id).copied()).or(page);
                if let Ok(content) = element.get(b"K").or(element.get(b"MCID")) {
                    self.node(content, &self.tag(element, outer), page, depth + 1);
                }
            }
            _ => {}
        }
    }

    fn tag(&self, element: &Dictionary, outer: &Tag) -> Tag {
        let (mut tag, number) = (outer.clone(), Some(self.visited));
        match element.get(b"S").and_then(Object::as_name).unwrap_or_default() {
            b"H" | b"H1" | b"Title" => (tag.is_title, tag.block) = (true, number),
            b"H2" | b"H3" | b"H4" | b"H5" | b"H6" => tag.block = number,
            b"P" | b"LI" => (tag.paragraph, tag.block) = (number, number),
            b"Table" => tag.cell = [number, None, None],
            b"TR" => tag.cell[1] = number,
            b"TD" | b"TH" => tag.cell[2] = number,
            _ => {}
        }
        if let Some(alt) = text(self.document, element, b"Alt") {
            tag.alt = alt.chars().take(MAX_ALT).collect();
        }
        let words = text(self.document, element, b"ActualText");
        tag.words = words.filter(|words| words.len() <= MAX_WORDS).unwrap_or_default();
        tag
    }
}
