//! Where each work stands in a style's list. Sorting renders both works at every comparison, so the
//! order is kept, and a new work is only put in its place.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

use hayagriva::citationberg::{IndependentStyle, Locale};
use hayagriva::{BibliographyDriver, BibliographyRequest, CitationItem, CitationRequest, Entry};

use super::entry::Interpreted;

#[derive(Clone)]
pub(super) struct Order {
    /// The style, with nothing left to write. None if it lists works as they are cited.
    rules: Option<Arc<IndependentStyle>>,
    /// In order. The style cannot tell the works of one rank apart.
    ranks: Vec<Vec<Arc<Interpreted>>>,
}

impl Order {
    pub(super) fn of(style: &IndependentStyle) -> Self {
        let mut rules = style.clone();
        rules.citation.layout.elements.clear();
        let list = rules.bibliography.as_mut().filter(|list| list.sort.is_some());
        let sorts = list.map(|list| list.layout.elements.clear()).is_some();
        Self { rules: sorts.then(|| Arc::new(rules)), ranks: Vec::new() }
    }

    /// Works of one rank stay in the order that they are in.
    pub(super) fn sort(&mut self, works: &mut [&Arc<Interpreted>], locales: &[Locale]) {
        let Some(rules) = self.rules.clone() else { return };
        let known = self.rank_of_each();
        let new: Vec<_> = works.iter().filter(|it| !known.contains_key(it.entry.key())).collect();
        for work in new {
            let compare = |rank: &Vec<Arc<Interpreted>>| {
                compare(&rank[0].entry, &work.entry, &rules, locales)
            };
            match self.ranks.binary_search_by(compare) {
                Ok(rank) => self.ranks[rank].push(Arc::clone(work)),
                Err(rank) => self.ranks.insert(rank, vec![Arc::clone(work)]),
            }
        }
        let ranks = self.rank_of_each();
        works.sort_by_cached_key(|work| ranks.get(work.entry.key()).copied());
    }

    fn rank_of_each(&self) -> HashMap<&str, usize> {
        let ranked = self.ranks.iter().zip(0..);
        ranked
            .flat_map(|(works, rank)| works.iter().map(move |it| (it.entry.key(), rank)))
            .collect()
    }
}

/// hayagriva's comparison is private, so this asks whether it would swap the two in a list.
fn compare(one: &Entry, other: &Entry, rules: &IndependentStyle, locales: &[Locale]) -> Ordering {
    let lang = locales.first().and_then(|locale| locale.lang.clone());
    let swaps = |pair: [&Entry; 2]| {
        let mut driver = BibliographyDriver::new();
        let items = pair.map(CitationItem::with_entry).to_vec();
        driver.citation(CitationRequest::new(items, rules, lang.clone(), locales, None));
        let list =
            driver.finish(BibliographyRequest::new(rules, lang.clone(), locales)).bibliography;
        list.is_some_and(|list| list.items.first().is_some_and(|first| first.key == pair[1].key()))
    };
    if swaps([one, other]) {
        Ordering::Greater
    } else if swaps([other, one]) {
        Ordering::Less
    } else {
        Ordering::Equal
    }
}
