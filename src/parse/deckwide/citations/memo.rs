//! Formats only what a save has changed.
//!
//! How a work is written depends on little else: on its rivals, which might be cited alike and so
//! make it "2020a", and on its number. So hayagriva is given a few works at a time, with stand-ins
//! for their numbers, and what it returns is kept.

use std::collections::HashMap;
use std::sync::Arc;

use hayagriva::Entry;
use hayagriva::citationberg::{IndependentStyle, Locale};
use hayagriva::types::EntryType;

use super::driver::{Driver, Output};
use super::entry::Interpreted;
use super::format::Work;
use super::locales::locales;
use super::order::Order;
use super::pieces::{self, Piece};
use crate::deck::{Citation, CitedWork};

/// Stand-in numbers count on from here. No page or identifier is likely to be one of them.
const STAND_IN: usize = 731_904_000;

/// The keys of some works, in order, and the citations of them.
type Question = (Vec<String>, Vec<Citation>);

/// For one library, style and language.
#[derive(Clone)]
pub(super) struct Memo {
    /// The style, which lists works in the order that it is given them.
    rules: Arc<IndependentStyle>,
    locales: Arc<[Locale]>,
    order: Order,
    numbers: Numbers,
    answers: HashMap<Question, Arc<Output>>,
    /// Those of the build before, which are dropped unless this one asks for them.
    earlier: HashMap<Question, Arc<Output>>,
}

/// What a style's citations show of a work's number.
#[derive(Clone, Copy, PartialEq)]
enum Numbers {
    Nothing,
    Digits,
    /// Such as Roman numerals, in which no stand-in can be told.
    Other,
}

impl Memo {
    pub(super) fn new(style: &IndependentStyle, lang: &str) -> Self {
        let (mut rules, locales) = (style.clone(), locales(lang));
        rules.bibliography.iter_mut().for_each(|list| list.sort = None);
        let (driver, sample) = (Driver { rules: &rules, locales: &locales }, filler(0));
        let cited =
            |counted| pieces::text(&driver.run(&[&sample], &[alone(&sample)], counted).texts[0]);
        let numbers = match cited(41) {
            text if text == cited(0) => Numbers::Nothing,
            text if text.contains("42") => Numbers::Digits,
            _ => Numbers::Other,
        };
        let (answers, earlier) = Default::default();
        let (rules, locales) = (Arc::new(rules), locales.into());
        Self { rules, locales, order: Order::of(style), numbers, answers, earlier }
    }

    pub(super) fn start_build(&mut self) {
        self.earlier = std::mem::take(&mut self.answers);
    }

    /// `works` are in the order in which they are first cited. `counted` others come before them.
    pub(super) fn run(
        &mut self,
        mut works: Vec<&Arc<Interpreted>>,
        citations: &[Citation],
        counted: usize,
    ) -> Output {
        self.order.sort(&mut works, &self.locales);
        let works: Vec<&Entry> = works.into_iter().map(|work| &work.entry).collect();
        if self.numbers == Numbers::Other {
            return self.driver().run(&works, citations, counted);
        }
        let (mut cited_alone, mut list, mut rivals) = (HashMap::new(), Vec::new(), HashMap::new());
        let groups = self.rivals(&works);
        for group in &groups {
            let asked = group.iter().map(|place| alone(works[*place])).collect();
            let output = self.among(&works, group, asked, counted);
            for ((place, text), work) in group.iter().zip(output.texts).zip(output.list) {
                cited_alone.insert(alone(works[*place]), text);
                rivals.insert(works[*place].key(), group);
                list.push((*place, work));
            }
        }
        list.sort_by_key(|(place, _)| *place);
        let texts = citations.iter().map(|citation| match cited_alone.get(citation) {
            Some(text) => text.clone(),
            None if citation.works.is_empty() => Vec::new(),
            None => {
                let groups = citation.works.iter().filter_map(|work| rivals.get(work.key.as_str()));
                let places =
                    std::collections::BTreeSet::from_iter(groups.copied().flatten().copied());
                let places = Vec::from_iter(places);
                self.among(&works, &places, vec![citation.clone()], counted).texts.concat()
            }
        });
        Output { texts: texts.collect(), list: list.into_iter().map(|(_, work)| work).collect() }
    }

    fn driver(&self) -> Driver<'_> {
        Driver { rules: &self.rules, locales: &self.locales }
    }

    /// The places of the works, in groups outside which none can be cited alike.
    fn rivals(&self, works: &[&Entry]) -> Vec<Vec<usize>> {
        // A label such as `KSP84` may have only the first letter of a name.
        let letters = if self.driver().has_labels() { 1 } else { usize::MAX };
        let mut groups: HashMap<String, Vec<usize>> = HashMap::new();
        for (place, work) in works.iter().enumerate() {
            let people = work.authors().filter(|all| !all.is_empty()).or(work.editors());
            let name = people.and_then(<[_]>::first).map_or("", |person| &person.name);
            let shared = match self.numbers {
                Numbers::Nothing => name.to_lowercase().chars().take(letters).collect(),
                _ => work.key().to_owned(),
            };
            groups.entry(shared).or_default().push(place);
        }
        groups.into_values().collect()
    }

    /// Formats the works at some places in the list as if there were no others.
    fn among(
        &mut self,
        works: &[&Entry],
        places: &[usize],
        citations: Vec<Citation>,
        counted: usize,
    ) -> Output {
        // A filler keeps numbers that are not neighbours from becoming a range.
        let mut slots: Vec<Option<usize>> = Vec::new();
        for neighbours in places.chunk_by(|a, b| a + 1 == *b || self.numbers == Numbers::Nothing) {
            slots.extend((!slots.is_empty()).then_some(None));
            slots.extend(neighbours.iter().copied().map(Some));
        }
        let key = |slot: &Option<usize>| slot.map_or("", |place| works[place].key()).to_owned();
        let question = (slots.iter().map(key).collect(), citations);
        let known = self.answers.get(&question).cloned().or_else(|| self.earlier.remove(&question));
        let output = known.unwrap_or_else(|| {
            let fillers: Vec<_> = (0..slots.len()).map(filler).collect();
            let entries =
                slots.iter().zip(&fillers).map(|(slot, it)| slot.map_or(it, |at| works[at]));
            Arc::new(self.driver().run(&entries.collect::<Vec<_>>(), &question.1, STAND_IN))
        });
        self.answers.insert(question, output.clone());
        let numbers: Vec<_> = slots.iter().map(|slot| counted + slot.unwrap_or(0)).collect();
        renumbered(&output, &numbers)
    }
}

fn filler(index: usize) -> Entry {
    Entry::new(&format!(" {index}"), EntryType::Misc)
}

fn alone(work: &Entry) -> Citation {
    let works = vec![CitedWork { key: work.key().to_owned(), place: String::new() }];
    Citation { works, ..Citation::default() }
}

/// `numbers` count from 0, and take the places of the stand-ins in order.
fn renumbered(output: &Output, numbers: &[usize]) -> Output {
    let pairs = numbers.iter().zip(STAND_IN..).map(|(own, other)| [other + 1, own + 1]);
    let pairs: Vec<_> = pairs.map(|pair| pair.map(|number| number.to_string())).collect();
    let text = |text: &str| {
        let found = pairs.iter().filter(|[stand_in, _]| text.contains(stand_in));
        found.fold(text.to_owned(), |text, [stand_in, own]| text.replace(stand_in, own))
    };
    let pieces = |pieces: &Vec<Piece>| {
        Vec::from_iter(
            pieces.iter().map(|piece| Piece { text: text(&piece.text), ..piece.clone() }),
        )
    };
    let work = |(work, number): (&Arc<Work>, &usize)| {
        Arc::new(Work {
            key: work.key.clone(),
            number: work.number.map(|_| *number),
            short: pieces(&work.short),
            shortest: pieces(&work.shortest),
            label: text(&work.label),
            full: pieces(&work.full),
        })
    };
    Output {
        texts: output.texts.iter().map(pieces).collect(),
        list: output.list.iter().zip(numbers).map(work).collect(),
    }
}

#[cfg(test)]
mod tests;
