//! What every translator returns.

use std::collections::BTreeMap;

use serde::Serialize;

use super::beside::Beside;

#[derive(Debug)]
pub(super) struct Translation {
    /// The whole deck, with its frontmatter.
    pub(super) text: String,
    pub(super) files: Beside,
    pub(super) losses: Vec<Loss>,
    pub(super) description: Description,
}

/// Something that the deck does not hold as the file did.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Loss {
    /// The slide's number in the new deck, from 1. None if it is about the whole deck.
    pub(crate) slide: Option<usize>,
    /// What it was and what became of it, such as "a 3D chart is kept as a picture".
    pub(crate) message: String,
}

impl Loss {
    pub(super) fn on(slide: usize, message: impl Into<String>) -> Self {
        Self { slide: Some(slide), message: message.into() }
    }

    pub(super) fn of_deck(message: impl Into<String>) -> Self {
        Self { slide: None, message: message.into() }
    }
}

/// The file as an agent should know it.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Description {
    /// Such as `pptx`, `pdf` or `marp`.
    pub(crate) format: &'static str,
    pub(super) layouts: Vec<String>,
    pub(super) fonts: Vec<String>,
    /// CSS colours, by their names in the file, such as `accent1`.
    pub(super) colours: BTreeMap<String, String>,
    pub(crate) slides: Vec<SlideSummary>,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct SlideSummary {
    /// From 1.
    pub(super) number: usize,
    pub(super) title: String,
    /// The name of its layout in the file.
    pub(super) layout: Option<String>,
    /// How many it held of each kind of thing: `text`, `list`, `picture`, `table`, `chart`, `code`,
    /// `formula`, `drawing`, `note`, `comment` and so on.
    pub(super) held: BTreeMap<&'static str, usize>,
}

impl SlideSummary {
    pub(super) fn count(&mut self, kind: &'static str) {
        *self.held.entry(kind).or_default() += 1;
    }
}
