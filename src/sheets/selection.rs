//! Which slides are laid out, and in which versions.

use std::ops::RangeInclusive;

use crate::deck::{Body, Deck, Selection, Version};
use crate::diagnostic::{Failure, Outcome};

/// A version of a slide that is laid out. Both are indices, and the main version is 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub(crate) slide: usize,
    pub(crate) version: usize,
    paging: Paging,
    /// How many pages that makes.
    pub(crate) pages: usize,
}

/// Which of a slide's steps get a page.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Paging {
    LastStep,
    /// The fewest that lose nothing: the last, and each that the next takes something from.
    Whole,
    EachStep,
}

impl Paging {
    fn steps(self, body: &Body) -> Vec<usize> {
        match self {
            Self::LastStep => vec![body.steps - 1],
            Self::Whole => body.removals.iter().chain([&body.steps]).map(|next| next - 1).collect(),
            Self::EachStep => (0..body.steps).collect(),
        }
    }
}

impl Choice {
    pub(crate) fn new(deck: &Deck, slide: usize, version: usize, paging: Paging) -> Self {
        let pages = paging.steps(&deck.slides[slide].versions[version].body).len();
        Self { slide, version, paging, pages }
    }

    /// Every version of every slide, hidden or not, with all that it shows.
    pub(crate) fn all(deck: &Deck) -> Vec<Self> {
        let slides = deck.slides.iter().enumerate();
        let choices = slides.flat_map(|(slide, it)| {
            (0..it.versions.len())
                .map(move |version| Self::new(deck, slide, version, Paging::Whole))
        });
        choices.collect()
    }

    pub(crate) fn at_last_step(self) -> Self {
        Self { paging: Paging::LastStep, pages: 1, ..self }
    }

    /// The step that each of its pages shows.
    pub(crate) fn steps(self, deck: &Deck) -> Vec<usize> {
        self.paging.steps(&self.of(deck).body)
    }

    /// The steps that each of its pages plays: those since the page before it.
    pub(crate) fn stretches(self, deck: &Deck) -> impl Iterator<Item = RangeInclusive<usize>> {
        let mut first = 0;
        self.steps(deck).into_iter().map(move |last| std::mem::replace(&mut first, last + 1)..=last)
    }

    pub(crate) fn of(self, deck: &Deck) -> &Version {
        &deck.slides[self.slide].versions[self.version]
    }
}

/// The choice that each page is of.
pub(crate) fn by_page(choices: &[Choice]) -> Vec<Choice> {
    choices.iter().flat_map(|choice| std::iter::repeat_n(*choice, choice.pages)).collect()
}

pub(crate) fn page_count(choices: &[Choice]) -> usize {
    choices.iter().map(|choice| choice.pages).sum()
}

/// The slides of a deck that was built for `selection`: in order, each once, and never none.
/// With `steps`, a slide takes a page for each step.
pub(crate) fn choose(deck: &Deck, selection: &Selection, steps: bool) -> Outcome<Vec<Choice>> {
    let count = deck.slides.len();
    if let Some(number) =
        selection.pages.iter().flat_map(|pages| pages.numbers()).find(|number| *number > count)
    {
        return Err(Failure::new(
            format!("there is no slide {number}"),
            format!("the deck has slides 1 to {count}"),
        ));
    }
    selection.variants.iter().try_for_each(|name| deck.require_variant(name.trim()))?;
    let paging = if steps { Paging::EachStep } else { Paging::Whole };
    let choice = |(slide, _)| Choice::new(deck, slide, deck.slides[slide].chosen(), paging);
    let choices: Vec<_> =
        deck.shown().filter(|(slide, _)| selection.keeps(*slide)).map(choice).collect();
    if choices.is_empty() {
        let which =
            if selection.pages.is_some() { "every slide in `--pages`" } else { "every slide" };
        let hint = "hidden slides are not exported; take `hidden` out of a slide's options";
        return Err(Failure::new(format!("there is nothing to export: {which} is hidden"), hint));
    }
    Ok(choices)
}
