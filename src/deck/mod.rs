//! The typed model of a deck. Everything in it leads back to its place in a source file.

mod blocks;
mod body;
mod component;
mod definition;
mod excerpt;
mod identity;
mod layout;
mod meta;
mod options;
mod picture;
mod private;
mod question;
mod table;
mod talk;
mod version;
mod walk;

use std::collections::BTreeSet;

pub(crate) use blocks::*;
pub(crate) use body::*;
pub(crate) use component::{Component, Content, Nature, Page, Section};
pub(crate) use definition::{Definition, Name, tex_command};
pub(crate) use excerpt::Excerpt;
pub(crate) use layout::{Columns, Fills, Layout, NamedLayout, PictureSlot, Placement, Slots};
pub(crate) use meta::{Brand, Font, Footer, LogoLook, Meta};
pub(crate) use options::{Background, Options};
pub(crate) use picture::{Image, Look, Picture, Target};
pub(crate) use private::{Note, Remark, Thread};
pub(crate) use question::{Citation, CitedWork, Question, Reference, Series};
pub(crate) use table::{Align, Column, Join, Row, Table};
pub(crate) use talk::{Pages, Selection, Standing};
pub(crate) use version::Version;

use crate::diagnostic::{Failure, Outcome, Span};

#[derive(Debug)]
pub(crate) struct Deck {
    /// A hash of the deck's file and those that it includes.
    pub(crate) version: String,
    pub(crate) meta: Meta,
    /// Never empty. A slide's number is its index plus one, hidden slides included.
    pub(crate) slides: Vec<Slide>,
}

#[derive(Debug)]
pub(crate) struct Slide {
    pub(crate) id: Option<String>,
    /// The main version, then the variants.
    pub(crate) versions: Vec<Version>,
}

/// Which of the footer's numbers a slide takes.
#[derive(Clone, Copy, Debug, Hash, serde::Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Counting {
    Talk,
    Appendix,
    Uncounted,
}

impl Deck {
    /// The index of the slide that a link such as `pricing` or `7` names.
    pub(crate) fn find(&self, reference: &str) -> Option<usize> {
        let by_id = self.slides.iter().position(|slide| slide.id.as_deref() == Some(reference));
        let by_number = || reference.parse::<usize>().ok()?.checked_sub(1);
        by_id.or_else(by_number).filter(|index| *index < self.slides.len())
    }

    /// Like [`Self::find`], for a link, which may name a step too: `7.2` is the second step of
    /// slide 7.
    pub(crate) fn find_link(&self, target: &str) -> Option<usize> {
        let slide = || target.rsplit_once('.').filter(|(_, step)| step.parse::<usize>().is_ok());
        self.find(target).or_else(|| self.find(slide()?.0))
    }

    /// Like [`Self::find`], for a slide that a user asks for.
    pub(crate) fn require(&self, reference: &str) -> Outcome<usize> {
        self.find(reference.trim().trim_start_matches('#')).ok_or_else(|| {
            let ids: Vec<_> =
                self.slides.iter().filter_map(|slide| slide.id.as_deref()).take(20).collect();
            let ids = if ids.is_empty() {
                String::new()
            } else {
                format!(", and the ids {}", ids.join(", "))
            };
            Failure::new(
                format!("there is no slide {reference}"),
                format!("the deck has slides 1 to {}{ids}", self.slides.len()),
            )
        })
    }

    /// The version of each slide that is in the talk, with the slide's index.
    pub(crate) fn talk(&self) -> impl Iterator<Item = (usize, &Version)> {
        let chosen = self.slides.iter().map(|slide| &slide.versions[slide.chosen()]);
        chosen.enumerate().filter(|(_, version)| version.standing.is_in_talk())
    }

    /// The talk without the slides that `--pages` cuts.
    pub(crate) fn shown(&self) -> impl Iterator<Item = (usize, &Version)> {
        self.talk().filter(|(_, version)| version.standing == Standing::Shown)
    }

    /// How long the talk takes.
    pub(crate) fn seconds(&self) -> u64 {
        self.talk().map(|(_, version)| u64::from(version.talk_seconds())).sum()
    }

    /// Refuses a name that no slide has a variant of.
    pub(crate) fn require_variant(&self, name: &str) -> Outcome<()> {
        let variants = || self.slides.iter().flat_map(|slide| &slide.versions[1..]);
        let is_known = variants().any(|variant| variant.name == name);
        if is_known { Ok(()) } else { Err(no_variant(name, "the deck", variants())) }
    }
}

fn no_variant<'a>(name: &str, owner: &str, variants: impl Iterator<Item = &'a Version>) -> Failure {
    let known: BTreeSet<&str> = variants.map(|variant| variant.name.as_str()).collect();
    let hint = match Vec::from_iter(known).as_slice() {
        [] => format!("{owner} has no variants; start one with a line `---variant: NAME`"),
        known => format!("{owner}'s variants are: {}", known.join(", ")),
    };
    Failure::new(format!("there is no variant `{name}`"), hint)
}

impl Slide {
    /// The index of the version with that name. The main one has none.
    pub(crate) fn require(&self, name: &str) -> Outcome<usize> {
        let found = self.versions.iter().position(|version| version.name == name);
        found.ok_or_else(|| no_variant(name, "this slide", self.versions[1..].iter()))
    }

    pub(crate) fn main(&self) -> &Version {
        &self.versions[0]
    }

    /// Its text and that of its variants, in the file that holds the main version.
    pub(crate) fn span(&self) -> Span {
        let main = self.main().span;
        let ends = self
            .versions
            .iter()
            .filter(|version| version.span.file == main.file)
            .map(|version| version.span.end);
        Span { end: ends.max().unwrap_or(main.end), ..main }
    }

    /// The index of the version that the talk takes, or would take if the slide were not hidden.
    pub(crate) fn chosen(&self) -> usize {
        self.versions.iter().position(|version| version.standing != Standing::Unchosen).unwrap_or(0)
    }

    pub(crate) fn counting(&self) -> Counting {
        match self.versions[self.chosen()].options {
            _ if self.hidden() => Counting::Uncounted,
            Options { uncounted: true, .. } => Counting::Uncounted,
            Options { appendix: true, .. } => Counting::Appendix,
            _ => Counting::Talk,
        }
    }

    pub(crate) fn hidden(&self) -> bool {
        self.versions[self.chosen()].standing == Standing::Hidden
    }
}
