//! Finds which of the deck's slides each slide of a reviewed file is, by its id and its words.

use std::collections::HashMap;

use crate::deck::{Content, Deck, Kind, Version};
use crate::diagnostic::Problem;
use crate::import::pptx::own::Exported;
use crate::import::pptx::source::Source;
use crate::import::pptx::{items, notes};
use crate::office::stamp::slide_id;
use crate::office::stamp::tokens::{self, Hash, is_word};
use crate::office::xml::Element;
use crate::strings::single_spaced;

/// Two slides are the same from this score on, if no other comes within the lead.
const ENOUGH: f64 = 0.5;
const LEAD: f64 = 0.05;
/// What is added to the share of words in common for a title that only those two slides have, for
/// the id that the export gave, and for standing between the same neighbours.
const SOLE_TITLE: f64 = 0.45;
const SAME_ID: f64 = 0.1;
const SAME_NEIGHBOURS: f64 = 0.3;
/// An id that the author wrote settles it.
const NAMED: f64 = 10.0;

/// The indices of a slide and of one of its versions.
pub(super) type Place = (usize, usize);

/// What a slide can be known by. Each bag is the hashes of words, sorted.
#[derive(Default)]
pub(super) struct Traits {
    pub(super) title: String,
    pub(super) text: String,
    /// All its words; the same as they were exported; and all but its title, with its notes and the
    /// names in its charts.
    bags: [Vec<Hash>; 3],
    id: Option<String>,
    slide_id: Option<u32>,
}

fn bag(hashes: impl IntoIterator<Item = Hash>) -> Vec<Hash> {
    let mut words: Vec<_> = hashes.into_iter().filter(|hash| is_word(*hash)).collect();
    words.sort_unstable();
    words
}

impl Traits {
    fn new(title: &str, text: String, more: &str) -> Self {
        let (title, all) = (single_spaced(title), bag(tokens::hashes(&text)));
        let body = single_spaced(&text).replacen(&title, "", 1);
        Self {
            title,
            text,
            bags: [all.clone(), all, bag(tokens::hashes(&format!("{body} {more}")))],
            ..Self::default()
        }
    }

    pub(super) fn of_file(entry: &Element, pages: &[Source]) -> Result<Self, Problem> {
        let (mut lines, mut more) = (Vec::new(), Vec::new());
        for page in pages {
            lines.extend(page.wording()?.lines.into_iter().map(|line| line.text));
            more.extend(notes::paragraphs(page)?.iter().map(|it| it.text()));
            for part in page.parts("chart") {
                let chart = page.file.archive.xml(part)?;
                let caches = chart.descendants().filter(|it| it.name() == "c:strCache");
                let names = caches.flat_map(Element::descendants).filter(|it| it.name() == "c:v");
                more.extend(
                    names
                        .map(|it| it.words().to_owned())
                        .collect::<std::collections::BTreeSet<_>>(),
                );
            }
        }
        let title =
            pages[0].items().iter().find(|it| it.kind == items::Kind::Title).map(items::Item::text);
        let mut traits = Self::new(&title.unwrap_or_default(), lines.join("\n"), &more.join("\n"));
        if let Some(exported) = Exported::read(pages)? {
            traits.bags[1] = bag(exported.paragraphs().concat());
            traits.id = exported.stamps[0].id.clone();
        }
        Ok(Self { slide_id: entry.parsed("id"), ..traits })
    }

    fn of_deck(version: &Version) -> Self {
        let mut more: Vec<_> = version.notes.iter().map(|note| note.body.words()).collect();
        for block in version.body.all_blocks() {
            let Kind::Component(component) = &block.kind else { continue };
            for piece in component.content() {
                let Content::Figures(rows) = piece else { continue };
                more.extend(rows.iter().take(1).flatten().skip(1).cloned());
                more.extend(rows.iter().skip(1).filter_map(|row| row.first().cloned()));
            }
        }
        Self::new(version.title(), version.body.words(), &more.join("\n"))
    }

    /// The share of words in common, from 0 to 1. A few words under a title say too little.
    fn likeness(&self, other: &Self) -> f64 {
        let pairs = self.bags.iter().zip(&other.bags).enumerate();
        let telling = pairs.filter(|(at, (own, _))| *at < 2 || own.len() >= 3);
        telling.map(|(_, (own, other))| overlap(own, other)).fold(0.0, f64::max)
    }

    fn is_only_a_title(&self) -> bool {
        !self.title.is_empty() && single_spaced(&self.text) == self.title
    }
}

/// The share of two sorted bags that they have in common.
fn overlap(one: &[Hash], other: &[Hash]) -> f64 {
    let (mut a, mut b, mut shared) = (0, 0, 0);
    while let (Some(own), Some(theirs)) = (one.get(a), other.get(b)) {
        shared += usize::from(own == theirs);
        (a, b) = (a + usize::from(own <= theirs), b + usize::from(theirs <= own));
    }
    2.0 * shared as f64 / (one.len() + other.len()).max(1) as f64
}

struct Matcher<'a> {
    deck: &'a Deck,
    ours: Vec<Vec<Traits>>,
    slide_ids: Vec<u32>,
    /// How many slides of the deck have each title.
    titles: HashMap<String, usize>,
}

/// For each slide of the file, the version that it came from, unless that is in doubt.
pub(super) fn places(deck: &Deck, theirs: &[Traits]) -> Vec<Option<Place>> {
    let ours: Vec<Vec<_>> =
        deck.slides.iter().map(|it| it.versions.iter().map(Traits::of_deck).collect()).collect();
    let mut titles = HashMap::new();
    ours.iter().for_each(|versions| *titles.entry(versions[0].title.clone()).or_default() += 1);
    let matcher = Matcher {
        deck,
        ours,
        slide_ids: deck.identities().into_iter().map(slide_id).collect(),
        titles,
    };
    let mut found: Vec<_> = theirs.iter().map(|slide| matcher.best(slide, |_| 0.0)).collect();
    drop_rivals(&mut found, theirs);
    for at in 0..theirs.len() {
        if found[at].is_some() {
            continue;
        }
        let slide_at = |at: usize| found[at].map(|((slide, _), _)| slide);
        let after = at.checked_sub(1).map_or(Some(0), |at| Some(slide_at(at)? + 1));
        let before =
            if at + 1 == theirs.len() { Some(deck.slides.len()) } else { slide_at(at + 1) };
        let gap = after.zip(before).map_or(0..0, |(start, end)| start..end);
        let is_free = |slide: &usize| (0..found.len()).all(|at| slide_at(at) != Some(*slide));
        let free: Vec<_> =
            gap.filter(|slide| !deck.slides[*slide].hidden() && is_free(slide)).collect();
        let bonus = |slide: usize| match free.as_slice() {
            [only]
                if *only == slide
                    && theirs[at].is_only_a_title()
                    && matcher.ours[slide][0].is_only_a_title() =>
            {
                ENOUGH
            }
            _ if free.contains(&slide) => SAME_NEIGHBOURS,
            _ => f64::NEG_INFINITY,
        };
        found[at] = matcher.best(&theirs[at], bonus);
    }
    found.into_iter().map(|best| Some(best?.0)).collect()
}

/// A slide that we have deleted must not pass for one that looks like it. Two slides of the file
/// share one of ours only as its pages or its copies, which follow each other under one title.
fn drop_rivals(found: &mut [Option<(Place, f64)>], theirs: &[Traits]) {
    let mut claims: HashMap<usize, Vec<(usize, f64)>> = HashMap::new();
    for (at, ((slide, _), score)) in
        found.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?)))
    {
        claims.entry(slide).or_default().push((at, score));
    }
    for rivals in claims.values() {
        let Some(&(winner, _)) = rivals.iter().max_by(|a, b| a.1.total_cmp(&b.1)) else { continue };
        for &(at, score) in rivals.iter().filter(|(at, _)| *at != winner) {
            let is_copy = score >= NAMED || theirs[at].bags[1] == theirs[winner].bags[1];
            let between = &theirs[at.min(winner)..=at.max(winner)];
            let is_page = between.iter().all(|it| {
                it.title == theirs[winner].title && it.slide_id.is_none_or(|id| id < 1 << 16)
            });
            found[at].take_if(|_| !is_copy && !is_page);
        }
    }
}

impl Matcher<'_> {
    fn best(&self, theirs: &Traits, bonus: impl Fn(usize) -> f64) -> Option<(Place, f64)> {
        let scores = (0..self.ours.len())
            .map(|slide| (slide, bonus(slide)))
            .filter(|(_, it)| it.is_finite());
        let scores = scores.map(|(slide, bonus)| {
            let (version, score) = self.score(slide, theirs);
            ((slide, version), score + bonus)
        });
        let mut scores: Vec<_> = scores.collect();
        scores.sort_by(|a, b| b.1.total_cmp(&a.1));
        let second = scores.get(1).map_or(0.0, |(_, score)| *score);
        scores.first().copied().filter(|(_, best)| *best >= ENOUGH && best - second >= LEAD)
    }

    /// With the version that is most like it. One that an earlier review added was never exported,
    /// and the main version wins a tie.
    fn score(&self, slide: usize, theirs: &Traits) -> (usize, f64) {
        let (versions, own) = (&self.ours[slide], &self.deck.slides[slide]);
        let exported = (0..versions.len())
            .rev()
            .filter(|at| !own.versions[*at].name.starts_with(super::VARIANT));
        let as_exported = |at: &usize| {
            overlap(&versions[*at].bags[1], &theirs.bags[1]) - if *at > 0 { LEAD } else { 0.0 }
        };
        let version =
            exported.max_by(|a, b| as_exported(a).total_cmp(&as_exported(b))).unwrap_or(0);
        let has_title = !theirs.title.is_empty() && versions[0].title == theirs.title;
        let has_id = theirs.slide_id == Some(self.slide_ids[slide]);
        let is_sole = self.titles.get(&versions[0].title) == Some(&1);
        let bonuses = [
            (own.id.is_some() && (own.id == theirs.id || has_id), NAMED),
            ((has_title || has_id) && is_sole, SOLE_TITLE),
            (has_id, SAME_ID),
            (own.hidden(), -SAME_ID),
        ];
        let likeness = versions.iter().map(|version| version.likeness(theirs)).fold(0.0, f64::max);
        (
            version,
            likeness + bonuses.iter().filter(|(is_due, _)| *is_due).map(|(_, it)| it).sum::<f64>(),
        )
    }
}
