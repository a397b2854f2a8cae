//! What a slide cannot know by itself, and so asks of the talk: numbers, labels and citations.

use super::Inline;

#[derive(Debug)]
pub(crate) enum Question {
    /// The next number.
    Number(Series),
    /// Gives a name to a formula's own tag, or else to the number that was asked for last.
    Label {
        name: String,
        tag: Option<String>,
        /// `equation`, or the name of a theorem's block.
        kind: &'static str,
    },
    /// The number or tag that has this label.
    Target(String),
    Citation(Citation),
    /// All that the talk cites.
    Works,
    Language,
}

/// What is counted through the talk.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Series {
    Equations,
    Theorems,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Citation {
    /// Words before the first work, such as "see".
    pub(crate) lead: String,
    pub(crate) works: Vec<CitedWork>,
    /// The authors are part of the sentence, as in "Knuth (1984) shows".
    pub(crate) is_prose: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CitedWork {
    pub(crate) key: String,
    /// A place in it, such as "p. 4". It may be empty.
    pub(crate) place: String,
}

/// An entry of the list of references.
#[derive(Debug)]
pub(crate) struct Reference {
    /// Such as "[1]". It is empty in a style of authors and years.
    pub(crate) label: String,
    pub(crate) text: Vec<Inline>,
}
