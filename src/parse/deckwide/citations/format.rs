//! Puts the deck's citations in a style.
//!
//! A work belongs to the widest circle that cites it, and each circle is formatted by itself, with
//! its numbers going on from the one before. So nothing private changes a number, or turns a
//! "2020" of the talk into "2020a".

use std::collections::{HashMap, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::driver::Output;
use super::entry::Interpreted;
use super::library::Library;
use super::memo::Memo;
use super::pieces::{self, Piece};
use super::style::Style;
use crate::deck::Citation;
use crate::diagnostic::{Diagnostic, Problem};
use crate::parse::deckwide::answers::Answer;

/// The formatter's time grows with the square of these.
const MAX_WORKS: usize = 500;
const MAX_CITATIONS: usize = 2000;
/// How many unknown keys get a search for the nearest.
const MAX_SUGGESTIONS: usize = 10;

/// Who gets to see a citation.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) enum Circle {
    Shown,
    /// It is in the talk, on a slide that `--pages` leaves out.
    Cut,
    /// In the notes of the talk.
    Notes,
    Private,
}

/// Those that are counted together, from the widest to the narrowest.
const ROUNDS: [&[Circle]; 3] =
    [&[Circle::Shown, Circle::Cut], &[Circle::Notes], &[Circle::Private]];

#[derive(Debug, Hash)]
pub(crate) struct Work {
    pub(crate) key: String,
    /// Its place in the list, in a style of numbers.
    pub(crate) number: Option<usize>,
    /// For the foot of a slide.
    pub(crate) short: Vec<Piece>,
    /// For a foot that has many.
    pub(crate) shortest: Vec<Piece>,
    /// For the list of references.
    pub(crate) label: String,
    pub(crate) full: Vec<Piece>,
}

#[derive(Debug, Default, Hash)]
pub(crate) struct Cited {
    pub(crate) text: Vec<Piece>,
    pub(crate) works: Vec<Arc<Work>>,
}

#[derive(Default)]
pub(crate) struct Formatted {
    has_bibliography: bool,
    answers: HashMap<Citation, Answer>,
    /// What the slides that are shown cite, in the style's order.
    list: Vec<Arc<Work>>,
    talk_cites: bool,
    /// In the entries that are cited.
    pub(super) flaws: Vec<Diagnostic>,
}

type Entries<'a> = HashMap<&'a str, Arc<Interpreted>>;

impl Formatted {
    pub(super) fn without_bibliography() -> Self {
        Self { has_bibliography: false, ..Self::default() }
    }

    pub(super) fn new(
        cited: &[(&Citation, Circle)],
        library: &mut Library,
        style: &mut Style,
        memo: &mut Option<Arc<Memo>>,
        lang: &str,
    ) -> Self {
        let mut formatted = Self { has_bibliography: true, ..Self::default() };
        let (sound, entries) = formatted.look_up(cited, library);
        if sound.is_empty() {
            return formatted;
        }
        let done = style.rules().and_then(|rules| {
            let work = || {
                let memo =
                    Arc::make_mut(memo.get_or_insert_with(|| Arc::new(Memo::new(rules, lang))));
                formatted.format(&sound, &entries, memo);
            };
            catch_unwind(AssertUnwindSafe(work)).ok()
        });
        if done.is_none() {
            let message = "the citation style cannot format the works that are cited";
            let fault = Answer::Fault(Problem::error("citation", message, "take another style"));
            formatted.answers.extend(sound.iter().map(|(it, _)| ((*it).clone(), fault.clone())));
        }
        formatted
    }

    /// The citations whose works are all known, the widest circles first. The others get a fault.
    fn look_up<'a>(
        &mut self,
        cited: &[(&'a Citation, Circle)],
        library: &mut Library,
    ) -> (Vec<(&'a Citation, Circle)>, Entries<'a>) {
        let (mut sound, mut entries) = (Vec::new(), Entries::new());
        let by_round =
            ROUNDS.iter().flat_map(|round| cited.iter().filter(|it| round.contains(&it.1)));
        for &(citation, circle) in by_round {
            if self.answers.contains_key(citation) {
                continue;
            }
            let found = citation.works.iter().try_for_each(|work| {
                let key = work.key.as_str();
                if sound.len() == MAX_CITATIONS
                    || (entries.len() == MAX_WORKS && !entries.contains_key(key))
                {
                    return Err(over_limit());
                }
                let suggests = self.answers.len() < MAX_SUGGESTIONS;
                let entry = library.entry(key).ok_or_else(|| library.missing(key, suggests))?;
                if entries.insert(key, entry.clone()).is_none() {
                    self.flaws.extend(entry.flaws.iter().cloned());
                }
                Ok(())
            });
            match found {
                Ok(()) => sound.push((citation, circle)),
                Err(problem) => _ = self.answers.insert(citation.clone(), Answer::Fault(problem)),
            }
        }
        (sound, entries)
    }

    fn format(&mut self, cited: &[(&Citation, Circle)], entries: &Entries, memo: &mut Memo) {
        memo.start_build();
        let distinct = without_repeats(cited.iter().map(|(citation, _)| *citation));
        let mut results: Vec<Cited> = distinct.iter().map(|_| Cited::default()).collect();
        let mut counted: HashSet<&str> = HashSet::new();
        for round in ROUNDS {
            let own = keys(cited, round).filter(|key| !counted.contains(key));
            let own = without_repeats(own);
            let works: Vec<_> = own.iter().map(|key| &entries[key]).collect();
            let parts: Vec<_> = distinct.iter().map(|it| part_with(it, &own)).collect();
            let Output { texts, list } = memo.run(works, &parts, counted.len());
            for ((result, part), text) in results.iter_mut().zip(&parts).zip(texts) {
                if !result.text.is_empty() && !text.is_empty() {
                    pieces::push(&mut result.text, Piece::plain(" "));
                }
                result.text.extend(text);
                let work = |key: &str| list.iter().find(|work| work.key == key).cloned();
                result.works.extend(part.works.iter().filter_map(|it| work(&it.key)));
            }
            if round.contains(&Circle::Shown) {
                let shown: HashSet<&str> = keys(cited, &[Circle::Shown]).collect();
                self.talk_cites = !list.is_empty();
                self.list = list.into_iter().filter(|it| shown.contains(it.key.as_str())).collect();
            }
            counted.extend(own);
        }
        for (citation, mut result) in distinct.into_iter().zip(results) {
            put_lead(&mut result.text, &citation.lead);
            self.answers.insert(citation.clone(), Answer::Cited(Arc::new(result)));
        }
    }

    pub(crate) fn answer(&self, citation: &Citation) -> Answer {
        match self.answers.get(citation) {
            Some(answer) => answer.clone(),
            // `[ask @dana]` is far more often a remark than a citation.
            None if !citation.lead.is_empty() => Answer::Nothing,
            None => Answer::Fault(Problem::warning(
                "citation",
                "this is shown as typed, since the deck has no bibliography",
                "write `bibliography: refs.bib` in the frontmatter, or put a backslash before it \
                 to keep it as text",
            )),
        }
    }

    pub(crate) fn list(&self) -> Result<Vec<Arc<Work>>, Problem> {
        let (cause, hint) = match (self.has_bibliography, self.talk_cites) {
            (true, true) if self.list.is_empty() => {
                ("the chosen pages cite nothing", "add the slides that cite the works to `--pages`")
            }
            (true, true) => return Ok(self.list.clone()),
            (true, false) => ("the talk cites nothing", "cite a work with `[@key]`"),
            (false, _) => (
                "the deck has no bibliography",
                "write `bibliography: refs.bib` in the frontmatter",
            ),
        };
        Err(Problem::warning("citation", format!("there are no references: {cause}"), hint))
    }
}

fn over_limit() -> Problem {
    let message =
        format!("the deck is over the limit of {MAX_CITATIONS} citations of {MAX_WORKS} works");
    Problem::error("limit", message, "split the deck")
}

fn keys<'a>(cited: &[(&'a Citation, Circle)], circles: &[Circle]) -> impl Iterator<Item = &'a str> {
    let within = cited.iter().filter(|(_, circle)| circles.contains(circle));
    within.flat_map(|(citation, _)| &citation.works).map(|work| work.key.as_str())
}

fn without_repeats<T: Copy + Eq + std::hash::Hash>(all: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = HashSet::new();
    all.filter(|item| seen.insert(*item)).collect()
}

/// The citation with only those of its works that have one of the keys.
fn part_with(citation: &Citation, keys: &[&str]) -> Citation {
    let works = citation.works.iter().filter(|work| keys.contains(&work.key.as_str()));
    let works = without_repeats(works).into_iter().cloned().collect();
    Citation { lead: String::new(), works, is_prose: citation.is_prose }
}

/// "(see Knuth, 1984)", but "see [1]".
fn put_lead(text: &mut Vec<Piece>, lead: &str) {
    match text.first_mut() {
        _ if lead.is_empty() => {}
        Some(first) if first.text.starts_with('(') => first.text.insert_str(1, &format!("{lead} ")),
        _ => text.insert(0, Piece::plain(format!("{lead} "))),
    }
}
