//! The numbers of equations and theorems, and the labels that name them.
//!
//! The talk is counted first, and hidden slides go on after its end. A version that was not chosen
//! shows the numbers that it would have if it were, and takes none.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap, HashSet};

use super::answers::{Answer, Place, Target, in_reading_order};
use crate::blocks::theorem;
use crate::deck::{Question, Slide, Standing, Version};
use crate::diagnostic::{Problem, nearest};

/// The last number of each [`crate::deck::Series`].
type Counters = [usize; 2];

/// How many unknown labels get a search for the nearest.
const MAX_SUGGESTIONS: usize = 20;

#[derive(Default)]
pub(super) struct Numbers {
    /// By the version that asks, and the index of its question.
    given: HashMap<(Place, usize), Answer>,
    /// All that have each label, those in the talk first.
    labels: BTreeMap<String, Vec<Labelled>>,
    /// The versions that are not in the talk.
    left_out: HashSet<Place>,
    unknown: Cell<usize>,
}

struct Labelled {
    text: String,
    kind: &'static str,
    place: Place,
    standing: Standing,
}

impl Numbers {
    pub(super) fn of(slides: &[Slide]) -> Self {
        let (mut numbers, mut counters) = (Self::default(), Counters::default());
        let (hidden, talk): (Vec<_>, Vec<_>) =
            slides.iter().enumerate().partition(|(_, slide)| slide.hidden());
        for (index, slide) in talk.into_iter().chain(hidden) {
            let before = counters;
            for (which, version) in slide.versions.iter().enumerate() {
                let after = numbers.count(version, (index, which), before);
                if version.standing != Standing::Unchosen {
                    counters = after;
                }
            }
        }
        numbers
    }

    fn count(&mut self, version: &Version, place: Place, mut counters: Counters) -> Counters {
        if !version.standing.is_in_talk() {
            self.left_out.insert(place);
        }
        let mut last = 0;
        for (index, question) in in_reading_order(&version.body) {
            match question {
                Question::Number(series) => {
                    counters[*series as usize] += 1;
                    last = counters[*series as usize];
                    self.given.insert((place, index), Answer::Number(last));
                }
                Question::Label { name, tag, kind } => {
                    let text = tag.clone().unwrap_or_else(|| last.to_string());
                    let labelled = Labelled { text, kind, place, standing: version.standing };
                    if let Err(problem) = self.label(name, labelled) {
                        self.given.insert((place, index), Answer::Fault(problem));
                    }
                }
                _ => {}
            }
        }
        counters
    }

    fn label(&mut self, name: &str, new: Labelled) -> Result<(), Problem> {
        let all = self.labels.entry(name.to_owned()).or_default();
        let is_rival = |old: &&Labelled| {
            old.place == new.place || (old.standing.is_in_talk() && new.standing.is_in_talk())
        };
        let rival = all.iter().find(is_rival).map(|old| old.place.0 + 1);
        all.push(new);
        rival.map_or(Ok(()), |slide| {
            let message = format!("slide {slide} has the label `{name}` already");
            Err(Problem::warning("label", message, "give one of them another label"))
        })
    }

    pub(super) fn given(&self, place: Place, question: usize) -> Option<Answer> {
        self.given.get(&(place, question)).cloned()
    }

    /// A version's own label wins. The talk cannot refer to what it leaves out.
    pub(super) fn target(&self, label: &str, from: Place, lang: &str) -> Answer {
        let Some(all) = self.labels.get(label) else {
            return Answer::Fault(self.unknown(label));
        };
        let own = all.iter().find(|it| it.place == from);
        let in_talk = || all.iter().find(|it| it.standing.is_in_talk());
        let private = || all.first().filter(|_| self.left_out.contains(&from));
        match own.or_else(in_talk).or_else(private) {
            Some(found) => Answer::Target(Target {
                number: found.text.clone(),
                noun: theorem::heading(found.kind, lang),
                is_equation: !theorem::NAMES.contains(&found.kind),
            }),
            None => Answer::Fault(Problem::warning(
                "label",
                format!("`{label}` is on a slide or variant that the talk leaves out"),
                "show that slide, or take out the reference",
            )),
        }
    }

    fn unknown(&self, label: &str) -> Problem {
        self.unknown.update(|count| count + 1);
        let searched = if self.unknown.get() <= MAX_SUGGESTIONS { self.labels.len() } else { 0 };
        let known: Vec<&str> = self.labels.keys().take(searched).map(String::as_str).collect();
        let hint = match nearest(label, &known) {
            Some(best) => format!("did you mean `{best}`?"),
            None => format!("put `\\label{{{label}}}` in a displayed formula or on a theorem"),
        };
        Problem::warning("label", format!("nothing has the label `{label}`"), hint)
    }
}
