//! The two ids that PowerPoint keeps for a slide. They follow from the slide's identity and not
//! from its position, so that two exports can be compared, and comments can find their way back.

use std::collections::HashSet;

use super::Page;
use super::tree::extension_list;
use super::xml::{Element, val};
use crate::deck::Deck;
use crate::office::stamp::slide_id;

#[derive(Clone, Copy)]
pub(super) struct Ids {
    pub(super) slide: u32,
    creation: u32,
}

/// For each page. The later pages of one slide count on from its first.
pub(super) fn of(deck: &Deck, pages: &[Page]) -> Vec<Ids> {
    let identities = deck.identities();
    let mut taken = HashSet::new();
    let ids = pages.iter().map(|page| {
        let identity = identities[page.choice.slide];
        let first = slide_id(identity);
        let slide = (first..).find(|id| taken.insert(*id)).unwrap_or(first);
        Ids { slide, creation: ((identity >> 32) as u32).wrapping_add(slide - first) }
    });
    ids.collect()
}

impl Ids {
    /// The last child of the slide's `p:cSld`.
    pub(super) fn creation(self) -> Element {
        let id = val("p14:creationId", self.creation).spaces(&["p14"]);
        extension_list("{BB962C8B-B14F-4D97-AF65-F5344CB8AC3E}", id)
    }
}
