//! Tells which slide of the last build each slide of a new one is, though slides were added, moved
//! or retitled.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use super::snapshot::Entry;
use crate::deck::Deck;

/// Comparing words takes time in the square of the slides that nothing else has paired.
const MAX_COMPARED: usize = 40;

/// The last build, or the new one.
#[derive(Clone, Copy)]
pub(super) struct Side<'a> {
    pub(super) deck: &'a Deck,
    pub(super) entries: &'a [Entry],
}

struct Pairing {
    /// For each new slide, the old one that it is.
    origins: Vec<Option<usize>>,
    /// The indices that have no partner yet.
    old: Vec<usize>,
    new: Vec<usize>,
}

/// For each new slide, its index among the old ones.
pub(super) fn origins<'a>(old: Side<'a>, new: Side<'a>) -> Vec<Option<usize>> {
    let (head, tail) = equal_ends(old.entries, new.entries, |a, b| a.authored == b.authored);
    let (old_end, new_end) = (old.entries.len() - tail, new.entries.len() - tail);
    let origins = (0..head)
        .map(Some)
        .chain((head..new_end).map(|_| None))
        .chain((old_end..old.entries.len()).map(Some));
    let mut pairing = Pairing {
        origins: origins.collect(),
        old: (head..old_end).collect(),
        new: (head..new_end).collect(),
    };

    pairing.by(old, new, |side, index| side.deck.slides[index].id.as_deref());
    pairing.by(old, new, |side, index| Some(side.entries[index].authored[0]));
    pairing.by(old, new, |side, index| {
        Some(side.deck.slides[index].main().title()).filter(|title| !title.is_empty())
    });
    if pairing.old.len() != pairing.new.len()
        && pairing.old.len().max(pairing.new.len()) <= MAX_COMPARED
    {
        pairing.by_words(old.deck, new.deck);
    }
    // What is left is paired in order.
    for (new, old) in pairing.new.iter().zip(&pairing.old) {
        pairing.origins[*new] = Some(*old);
    }
    pairing.origins
}

/// How many slides at the start of two lists are the same, and how many more at their end.
pub(super) fn equal_ends(
    old: &[Entry],
    new: &[Entry],
    are_same: impl Fn(&Entry, &Entry) -> bool,
) -> (usize, usize) {
    let is_pair = |(a, b): &(&Entry, &Entry)| are_same(a, b);
    let head = old.iter().zip(new).take_while(is_pair).count();
    (head, old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(is_pair).count())
}

impl Pairing {
    /// Pairs the slides that agree in one property, in order.
    fn by<'a, K: Hash + Eq>(
        &mut self,
        old: Side<'a>,
        new: Side<'a>,
        property: impl Fn(Side<'a>, usize) -> Option<K>,
    ) {
        let mut waiting: HashMap<K, Vec<usize>> = HashMap::new();
        for &index in self.old.iter().rev() {
            if let Some(value) = property(old, index) {
                waiting.entry(value).or_default().push(index);
            }
        }
        for &index in &self.new {
            self.origins[index] =
                property(new, index).and_then(|value| waiting.get_mut(&value)?.pop());
        }
        self.drop_paired();
    }

    /// Pairs the slides that share the most words, most first.
    fn by_words(&mut self, old: &Deck, new: &Deck) {
        fn words(deck: &Deck, index: usize) -> HashSet<&str> {
            let words =
                deck.slides[index].main().excerpt.text.split(|c: char| !c.is_alphanumeric());
            words.filter(|word| !word.is_empty()).take(200).collect()
        }
        let new_words: Vec<_> = self.new.iter().map(|&after| (after, words(new, after))).collect();
        let mut scores = Vec::new();
        for &before in &self.old {
            let known = words(old, before);
            for (after, own) in &new_words {
                scores.push((own.intersection(&known).count(), before, *after));
            }
        }
        scores.sort_by_key(|(shared, ..)| std::cmp::Reverse(*shared));
        let mut taken = HashSet::new();
        for (shared, before, after) in scores {
            if shared > 0 && self.origins[after].is_none() && taken.insert(before) {
                self.origins[after] = Some(before);
            }
        }
        self.drop_paired();
    }

    fn drop_paired(&mut self) {
        let taken: HashSet<usize> =
            self.new.iter().filter_map(|&index| self.origins[index]).collect();
        self.old.retain(|index| !taken.contains(index));
        self.new.retain(|&index| self.origins[index].is_none());
    }
}
