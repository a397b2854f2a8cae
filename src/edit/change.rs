//! What can be asked of a deck.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A slide's number, from 1, or its id.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a slide's number or id")]
#[schemars(inline)]
pub(crate) enum SlideRef {
    Number(usize),
    Id(String),
}

impl fmt::Display for SlideRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Id(id) => id.fmt(f),
        }
    }
}

/// One note, or several.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a note, or a list of notes")]
#[schemars(inline)]
pub(crate) enum Notes {
    One(String),
    Many(Vec<String>),
}

/// An operation of `slidewright edit`.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(tag = "op", rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Operation {
    /// Adds one or more slides, written as in a deck, after a slide: 0 is the start, and none is
    /// the end.
    Insert { after: Option<SlideRef>, text: String },
    /// Rewrites a slide, or one of its variants. Options, notes, comments and variants that the
    /// text does not restate are kept.
    Replace { slide: SlideRef, variant: Option<String>, text: String },
    /// Puts a slide after another, as they are numbered before the move; 0 is the start.
    Move { slide: SlideRef, after: SlideRef },
    /// Removes a slide with its notes, comments and variants.
    Delete { slide: SlideRef },
    /// Replaces the speaker notes. `text` is one note, or a list with a note for each step; "" is
    /// no note.
    SetNotes { slide: SlideRef, variant: Option<String>, text: Notes },
    /// Proposes another version of a slide, and leaves the main one as it is.
    AddVariant { slide: SlideRef, name: String, text: String },
    /// Sets a frontmatter key. A null value removes it.
    SetMeta { key: String, value: serde_json::Value },
}

/// A comment with its replies, from another program.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Thread {
    #[serde(flatten)]
    pub(crate) first: Said,
    pub(crate) on: Option<String>,
    pub(crate) resolved: bool,
    pub(crate) replies: Vec<Said>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Said {
    pub(crate) author: String,
    pub(crate) text: String,
    /// As that program wrote it, if it did. It tells the same words in two reviews apart.
    #[serde(skip)]
    pub(crate) time: String,
}

/// The changes that have a command, a tool or a button of their own.
#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "op", rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Review {
    Comment {
        slide: SlideRef,
        variant: Option<String>,
        author: Option<String>,
        on: Option<String>,
        text: String,
    },
    Reply {
        id: String,
        author: Option<String>,
        text: String,
    },
    Resolve {
        id: String,
    },
    #[serde(skip)]
    Thread {
        slide: SlideRef,
        variant: Option<String>,
        thread: Thread,
    },
    /// On that slide, or on every slide that has a variant of that name.
    Pick {
        name: String,
        slide: Option<SlideRef>,
    },
    Drop {
        name: String,
        slide: Option<SlideRef>,
    },
    #[serde(skip)]
    SetHidden {
        slide: SlideRef,
        hidden: bool,
    },
    /// Puts `text` in place of the source that was `base`, and keeps what others have changed in it
    /// since.
    SetSource {
        slide: SlideRef,
        variant: Option<String>,
        base: Option<String>,
        text: String,
    },
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
pub(crate) enum Change {
    Edit(Operation),
    Review(Review),
}
