//! Which changes can be made in place in a file that was written for another tool.

use super::{Change, Review};
use crate::deck::{Deck, Slide};
use crate::diagnostic::{Failure, Outcome, Span};
use crate::files::Files;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Everything,
    /// Its notes or options are written in a way that a change to a slide's text could lose.
    Comments,
    /// Its slides end in places at which ours do not.
    Nothing,
}

impl Reach {
    /// Compares the file as our own splitter reads it with the deck that its translation shows.
    pub(super) fn of(written: &Deck, shown: &Deck, translated: &Files) -> Self {
        let private = |slide: &Slide| {
            let notes =
                slide.main().notes.iter().flat_map(|note| note.remark.text.split_whitespace());
            let mut words: Vec<_> = notes.map(str::to_owned).collect();
            words.sort();
            (words, slide.main().options.hidden)
        };
        let ends: Vec<_> = written.slides.iter().map(Slide::span).collect();
        let starts_in_place = |(index, slide): (usize, &Slide)| {
            let (span, text) = (slide.span(), translated.text(slide.span()));
            let start =
                translated.origin(Span { start: span.end - text.trim_start().len(), ..span });
            let is_included = ends[index].file != 0
                || translated.sources[start.file].path != translated.sources[0].path;
            let after = index.checked_sub(1).map(|before| ends[before]).filter(|it| it.file == 0);
            is_included || (after.map_or(0, |it| it.end)..=ends[index].end).contains(&start.start)
        };
        if ends.len() != shown.slides.len() || !shown.slides.iter().enumerate().all(starts_in_place)
        {
            Self::Nothing
        } else if written.slides.iter().map(private).eq(shown.slides.iter().map(private)) {
            Self::Everything
        } else {
            Self::Comments
        }
    }

    pub(super) fn admit(self, change: &Change, files: &Files) -> Outcome<()> {
        let keeps_the_text = matches!(
            change,
            Change::Review(
                Review::Comment { .. }
                    | Review::Reply { .. }
                    | Review::Resolve { .. }
                    | Review::SetSource { .. }
            )
        );
        match self {
            Self::Everything => Ok(()),
            Self::Comments if keeps_the_text => Ok(()),
            _ => Err(refusal(files)),
        }
    }

    /// Refuses to find a slide by a number that would mean another one here.
    pub(super) fn admit_numbers(self, files: &Files) -> Outcome<()> {
        if self == Self::Nothing { Err(refusal(files)) } else { Ok(()) }
    }
}

fn refusal(files: &Files) -> Failure {
    let name = &files.sources[0].name;
    Failure::new(
        format!("{name} is written for another tool, and this change could damage it"),
        format!("make it by hand, or in the deck that `slidewright import {name}` writes"),
    )
}
