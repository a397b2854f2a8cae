//! How a block is described.

use super::{Fence, Outcome, Slide};
use crate::terms::Term;

/// The parser and its hints read this, and the manual's reference is made from it.
pub(crate) struct Spec {
    pub(crate) names: &'static [&'static str],
    /// In Markdown, as the manual prints it.
    pub(crate) help: &'static str,
    /// What stands between the opening and the closing line.
    pub(crate) example: &'static str,
    pub(crate) arguments: &'static [Term],
    pub(crate) parts: &'static [PartSpec],
    pub(crate) inside: Inside,
    /// Parts that people expect it to have, each with what to do instead.
    pub(crate) missing_parts: &'static [(&'static str, &'static str)],
    /// Takes from the fence what the block has a place for.
    pub(crate) read: fn(&mut Fence, &mut dyn Slide) -> Outcome,
}

/// How a block's text is read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Inside {
    Markdown,
    /// A pause on a line of its own ends even a list or a table.
    MarkdownCutAtPauses,
    /// The block reads it itself.
    Own,
}

pub(crate) struct PartSpec {
    /// Empty if any `::` line starts one.
    pub(crate) names: &'static [&'static str],
    pub(crate) help: &'static str,
    pub(crate) line: PartLine,
}

/// What follows a part's name on its line.
#[derive(Clone, Copy)]
pub(crate) enum PartLine {
    Arguments(&'static [Term]),
    /// Its first paragraph.
    Words,
    /// Its label, with these arguments among the words.
    Label(&'static [Term]),
}

impl Spec {
    /// A block that holds Markdown and takes nothing else, for others to start from.
    pub(super) const PLAIN: Self = Self {
        names: &[],
        help: "",
        example: "",
        arguments: &[],
        parts: &[],
        inside: Inside::Markdown,
        missing_parts: &[],
        read: |_, _| Ok(None),
    };

    /// The example of the argument that it cannot do without, if it has one.
    pub(crate) fn needed_argument(&self) -> Option<&'static str> {
        let needed = self.arguments.iter().find(|term| term.help.contains("must be given"));
        needed.map(|term| term.example)
    }

    /// Its example under one of its names, from the opening line to the closing one.
    pub(crate) fn sample(&self, name: &str) -> String {
        let opening = format!(":::{name} {}", self.needed_argument().unwrap_or_default());
        let lines = [opening.trim_end(), self.example, ":::"];
        lines.into_iter().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
    }

    pub(crate) fn part(&self, name: &str) -> Option<&PartSpec> {
        self.parts.iter().find(|part| part.names.is_empty() || part.names.contains(&name))
    }

    pub(crate) fn part_names(&self) -> Vec<&'static str> {
        self.parts.iter().flat_map(|part| part.names).copied().collect()
    }
}

impl PartLine {
    pub(crate) fn arguments(self) -> &'static [Term] {
        match self {
            Self::Arguments(terms) | Self::Label(terms) => terms,
            Self::Words => &[],
        }
    }
}
