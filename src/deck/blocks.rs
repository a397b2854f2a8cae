//! What the `:::` blocks share: colours, parts and lengths.

use super::{Block, NodeId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Colour {
    Red,
    Green,
    Yellow,
    Blue,
    Aqua,
    Dim,
    Accent,
}

impl Colour {
    const ALL: [Self; 7] =
        [Self::Red, Self::Green, Self::Yellow, Self::Blue, Self::Aqua, Self::Dim, Self::Accent];
    pub(crate) const NAMES: [&str; 7] = ["red", "green", "yellow", "blue", "aqua", "dim", "accent"];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|colour| colour.name() == name)
    }

    /// The colour that `text` starts with, as in `.red Late`, and what follows it.
    pub(crate) fn leading(text: &str) -> (Option<Self>, &str) {
        let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
        match first.strip_prefix('.').and_then(Self::named) {
            Some(colour) => (Some(colour), rest.trim_start()),
            None => (None, text),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// What a `::` line starts.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) id: NodeId,
    pub(crate) step: usize,
    pub(crate) colour: Option<Colour>,
    pub(crate) blocks: Vec<Block>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Length {
    Percent(f32),
    Pixels(f32),
}
