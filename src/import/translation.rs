//! What every translator returns.

use std::collections::BTreeMap;

use serde::Serialize;

use super::beside::Beside;
use crate::blocks::chart::Chart;
use crate::deck::{Kind, Version};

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
    /// Takes the title and counts the blocks of a slide that is in our own format already.
    pub(super) fn take_from(&mut self, version: &Version) {
        self.title = version.title().to_owned();
        let slots = version.slots();
        for block in slots.body.iter().copied().chain(slots.picture.map(|(_, block)| block)) {
            self.count(match block.kind {
                Kind::List { .. } => "list",
                Kind::Media(_) => "picture",
                Kind::Code(_) => "code",
                Kind::Math(_) => "formula",
                Kind::Table(_) => "table",
                Kind::Diagram(_) => "diagram",
                Kind::Component(_) if block.component::<Chart>().is_some() => "chart",
                Kind::Component(_) => "block",
                Kind::Html(_) => "html",
                Kind::Heading { .. }
                | Kind::Paragraph(_)
                | Kind::Quote(_)
                | Kind::Rule
                | Kind::Problem(_) => "text",
            });
        }
    }

    pub(super) fn count(&mut self, kind: &'static str) {
        *self.held.entry(kind).or_default() += 1;
    }
}
