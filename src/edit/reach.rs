//! Changing a file that was written for another tool.
//!
//! A change is made to the file as our own splitter reads it, while the user sees its translation.
//! This finds the written slide behind a shown one, and refuses a change only if it would hit
//! another slide, or lose or leak a note.

use std::ops::RangeInclusive;

use super::{Change, Operation, Review, SlideRef};
use crate::deck::{Deck, Slide};
use crate::diagnostic::{Failure, Outcome, Span};
use crate::files::Files;
use crate::parse::split::lines::lines;

/// Stands among a slide's secrets if it is hidden. No word has a space.
const HIDDEN: &str = "is hidden";

pub(super) struct Reach {
    name: String,
    pub(super) shown: Deck,
    /// For each shown slide, the written ones that hold its text. One that is made from the
    /// frontmatter has none.
    sources: Vec<Option<RangeInclusive<usize>>>,
    secrets: Vec<Vec<String>>,
    /// Those of each shown slide's secrets that only its own tool knows for such.
    foreign: Vec<Vec<String>>,
}

/// What a slide keeps from the audience: the words of its notes, sorted, and whether it is hidden.
fn secrets(slide: &Slide) -> Vec<String> {
    let notes = slide.versions.iter().flat_map(|version| &version.notes);
    let words = notes.flat_map(|note| note.remark.text.split_whitespace());
    let hidden = slide.main().options.hidden.then_some(HIDDEN);
    let mut words: Vec<_> = words.chain(hidden).map(str::to_owned).collect();
    words.sort();
    words
}

fn without(words: &[String], sorted: &[String]) -> Vec<String> {
    words.iter().filter(|word| sorted.binary_search(word).is_err()).cloned().collect()
}

/// The written slides from the one with a shown slide's separator to the one with its last line.
/// `first` is where the first of them stands.
fn sources(
    slide: &Slide,
    translated: &Files,
    (written, files): (&[Span], &Files),
    first: Span,
) -> Option<RangeInclusive<usize>> {
    let holder = |file: usize, start: usize| {
        let origin = translated.origin(Span::new(file, start..start));
        let path = &translated.sources[origin.file].path;
        let is_in_file = |span: Span| files.sources[span.file].path == *path;
        let is_frontmatter = is_in_file(first) && origin.start < first.start;
        let holds = |span: &Span| origin.start < span.end && is_in_file(*span);
        written.iter().position(holds).filter(|_| !is_frontmatter)
    };
    let span = slide.span();
    let text = &translated.sources[span.file].text[..span.end];
    let own = lines(text, span.start).filter(|(_, line)| !line.trim().is_empty());
    // A template's lines come from further up, and a note may have been moved to the top.
    let last = own.map(|(start, _)| start).max_by_key(|start| {
        let origin = translated.origin(Span::new(span.file, *start..*start));
        (translated.sources[origin.file].path == translated.sources[0].path, origin.start)
    });
    let last = last.and_then(|start| holder(span.file, start));
    let opener = slide.main().opener.and_then(|opener| holder(opener.file, opener.start));
    let (opener, last) = (opener.or(last)?, last.or(opener)?);
    Some(opener.min(last)..=last)
}

impl Reach {
    pub(super) fn of(shown: Deck, translated: &Files, written: &Deck, files: &Files) -> Self {
        let are_as_many = shown.slides.len() == written.slides.len();
        let spans: Vec<_> = written.slides.iter().map(Slide::span).collect();
        let source = |(index, slide): (usize, &Slide)| {
            if are_as_many && spans[index].file != 0 {
                return Some(index..=index);
            }
            sources(slide, translated, (&spans, files), written.slides[0].main().frame)
        };
        let sources: Vec<_> = shown.slides.iter().enumerate().map(source).collect();
        let own: Vec<_> = shown.slides.iter().map(secrets).collect();
        let foreign = own.iter().zip(&sources).map(|(own, source)| {
            let known = source.as_ref().map(|it| secrets(&written.slides[*it.end()]));
            without(own, &known.unwrap_or_default())
        });
        let (name, foreign) = (files.sources[0].name.clone(), foreign.collect());
        Self { name, shown, sources, secrets: own, foreign }
    }

    fn index(&self, slide: &SlideRef) -> Outcome<usize> {
        self.shown.require(&slide.to_string())
    }

    /// The written slide that holds all of a shown one, and nothing of another.
    pub(super) fn written(&self, slide: &SlideRef) -> Outcome<usize> {
        let own = self.sources[self.index(slide)?].as_ref().filter(|it| it.start() == it.end());
        let is_unshared = |index: &usize| {
            self.sources.iter().flatten().filter(|it| it.contains(index)).count() == 1
        };
        own.map(|it| *it.start()).filter(is_unshared).ok_or_else(|| self.no_place(slide))
    }

    /// How many written slides there are up to the end of a shown one.
    pub(super) fn written_up_to(&self, slide: &SlideRef) -> Outcome<usize> {
        let (before, after) = self.sources.split_at(self.index(slide)? + 1);
        let count = before.iter().flatten().next_back().map_or(0, |it| it.end() + 1);
        let is_clean = after.iter().flatten().all(|it| *it.start() >= count);
        if is_clean { Ok(count) } else { Err(self.no_place(slide)) }
    }

    /// The number that a written slide is shown with.
    pub(super) fn number(&self, written: usize) -> usize {
        let mut sources = self.sources.iter();
        1 + sources
            .position(|it| it.as_ref().is_some_and(|it| it.contains(&written)))
            .unwrap_or(written)
    }

    /// Refuses a change after which the deck shows as `after`, if that is not what it was for.
    pub(super) fn verify(&self, change: &Change, after: &Deck) -> Outcome<()> {
        let now: Vec<_> = after.slides.iter().map(secrets).collect();
        let old = &self.secrets;
        // Whether every slide but one is still there, in order, with its secrets.
        let keeps_all_but = |index: Option<usize>| {
            let mut rest = now.iter();
            let mut others = old.iter().enumerate().filter(|(at, _)| Some(*at) != index);
            others.all(|(_, old)| rest.any(|new| new == old))
        };
        let changes_only = |index| now.len() == old.len() && keeps_all_but(Some(index));
        let is_as_meant = match change {
            Change::Edit(Operation::Insert { .. }) => now.len() > old.len() && keeps_all_but(None),
            Change::Edit(Operation::Delete { slide }) => {
                now.len() + 1 == old.len() && keeps_all_but(Some(self.index(slide)?))
            }
            Change::Edit(Operation::Move { slide, .. }) => {
                let index = self.index(slide)?;
                changes_only(index) && now.contains(&old[index])
            }
            Change::Edit(Operation::Replace { slide, text, .. }) => {
                let index = self.index(slide)?;
                let gives_notes =
                    || without(&now[index], &old[index]).iter().any(|it| text.contains(it));
                changes_only(index)
                    && (without(&self.foreign[index], &now[index]).iter())
                        .all(|lost| lost != HIDDEN && gives_notes())
            }
            // A note in the tool's own syntax would stay beside the new one.
            Change::Edit(Operation::SetNotes { slide, .. }) => {
                let index = self.index(slide)?;
                changes_only(index) && self.foreign[index].iter().all(|it| it == HIDDEN)
            }
            Change::Edit(Operation::AddVariant { slide, .. })
            | Change::Review(Review::SetSource { slide, .. }) => changes_only(self.index(slide)?),
            // A title may bring a title slide.
            Change::Edit(Operation::SetMeta { .. }) => {
                let all = |slides: &[Vec<String>]| {
                    let mut words = slides.concat();
                    words.sort();
                    words
                };
                all(old) == all(&now)
            }
            Change::Review(Review::Pick { .. } | Review::Drop { .. }) => {
                let mut slides = self.shown.slides.iter().zip(old.iter().zip(&now));
                now.len() == old.len()
                    && slides.all(|(slide, (old, new))| slide.versions.len() > 1 || old == new)
            }
            Change::Review(Review::SetHidden { slide, hidden }) => {
                let (index, mark) = (self.index(slide)?, [HIDDEN.to_owned()]);
                changes_only(index)
                    && now[index].contains(&mark[0]) == *hidden
                    && without(&now[index], &mark) == without(&old[index], &mark)
            }
            Change::Review(_) => now == *old,
        };
        is_as_meant.then_some(()).ok_or_else(|| {
            self.refusal(
                "this change would lose or show a note, or not end a slide where it should",
            )
        })
    }

    fn no_place(&self, slide: &SlideRef) -> Failure {
        self.refusal(&format!("slide {slide} does not start and end at a `---` there"))
    }

    fn refusal(&self, cause: &str) -> Failure {
        let name = &self.name;
        Failure::new(
            format!("{name} is written for another tool, and {cause}"),
            format!(
                "make the change by hand, or in the deck that `slidewright import {name}` writes"
            ),
        )
    }
}
