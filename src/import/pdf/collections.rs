//! A Chinese, Japanese or Korean font may name no letters, and number its glyphs as one of Adobe's
//! character collections does. macOS writes Hiragino that way.

use std::collections::HashMap;

use hayro_interpret::hayro_cmap::{BfString, CMap, CidFamily, load_embedded};
use lopdf::{Dictionary, Document};

use super::fonts::font_name;

#[derive(Default)]
pub(super) struct Collections {
    /// By the name of a font.
    families: HashMap<String, CidFamily>,
    letters: HashMap<CidFamily, Option<CMap>>,
}

impl Collections {
    pub(super) fn read(document: &Document) -> Self {
        let fonts = document.objects.values().filter_map(|object| object.as_dict().ok());
        let mut all = Self::default();
        for (name, family) in fonts.filter_map(|font| family_of(document, font)) {
            let load = || CMap::parse(load_embedded(family.ucs2_cmap()?)?, load_embedded);
            all.letters.entry(family.clone()).or_insert_with(load);
            all.families.insert(name, family);
        }
        all
    }

    pub(super) fn letters(&self, font: &str, code: u32) -> Option<BfString> {
        self.letters.get(self.families.get(font)?)?.as_ref()?.lookup_bf_string(code)
    }
}

/// With its name, if its codes are the numbers of a collection and it names no letters itself.
fn family_of(document: &Document, font: &Dictionary) -> Option<(String, CidFamily)> {
    let encoding = font.get_deref(b"Encoding", document).ok()?.as_name().ok()?;
    if !encoding.starts_with(b"Identity") || font.has(b"ToUnicode") {
        return None;
    }
    let descendants = font.get_deref(b"DescendantFonts", document).ok()?.as_array().ok()?;
    let descendant = document.dereference(descendants.first()?).ok()?.1.as_dict().ok()?;
    let system = descendant.get_deref(b"CIDSystemInfo", document).ok()?.as_dict().ok()?;
    let part = |key| system.get_deref(key, document).ok()?.as_str().ok();
    let family = CidFamily::from_registry_ordering(part(b"Registry")?, part(b"Ordering")?);
    Some((font_name(document, font)?, family))
}
