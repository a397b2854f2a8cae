//! Links, footnotes and math macros: what one slide defines and another uses.

use std::fmt;

use super::{Standing, Version};
use crate::diagnostic::Span;
use crate::strings::single_spaced;

/// Labels are in lower case, and a macro's name starts with its backslash.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Name {
    Link(String),
    Footnote(String),
    Macro(String),
}

#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) name: Name,
    /// A paragraph that would define the same on another slide.
    pub(crate) markdown: String,
    pub(crate) span: Span,
    /// The index of the slide that holds it.
    pub(crate) slide: usize,
    /// That of the version that holds it.
    pub(crate) standing: Standing,
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Link(label) => write!(f, "the link `[{label}]`"),
            Self::Footnote(label) => write!(f, "the footnote `[^{label}]`"),
            Self::Macro(name) => write!(f, "the macro `{name}`"),
        }
    }
}

impl Name {
    /// Each label in brackets and each TeX command in `text`. Code is not told from prose, so some
    /// of them may be no use of a definition.
    pub(crate) fn mentions(text: &str) -> impl Iterator<Item = Self> {
        let mention = |(at, mark): (usize, &str)| match mark {
            "[" => Self::label(&text[at + 1..]),
            _ => Self::command(&text[at..]),
        };
        text.match_indices(['[', '\\']).filter_map(mention)
    }

    fn label(after_bracket: &str) -> Option<Self> {
        let end = after_bracket.find(['[', ']'])?;
        let (label, rest) = after_bracket.split_at(end);
        let is_use = rest.starts_with(']') && !rest.starts_with("](") && !rest.starts_with("]:");
        let label = is_use.then(|| single_spaced(label).to_lowercase())?;
        Some(match label.strip_prefix('^') {
            Some(footnote) => Self::Footnote(footnote.into()),
            None => Self::Link(label),
        })
    }

    fn command(text: &str) -> Option<Self> {
        tex_command(text).map(|(name, _)| Self::Macro(name.into()))
    }
}

impl Version {
    /// The names that its text and its notes mention.
    pub(crate) fn mentions(&self) -> impl Iterator<Item = Name> {
        let notes = self.notes.iter().map(|note| &note.remark.text);
        notes.chain([&self.excerpt.text]).flat_map(|text| Name::mentions(text))
    }
}

/// The TeX command at the start of `text`, and what follows it.
pub(crate) fn tex_command(text: &str) -> Option<(&str, &str)> {
    let name = text.strip_prefix('\\')?;
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    Some(text.split_at(1 + letters.max(name.chars().next()?.len_utf8())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mentions_are_labels_and_commands_but_not_inline_links_or_definitions() {
        let text = "[The\nDoc] [x](y) [^N1] $\\rate2$\n\n[z]: url";
        let found: Vec<_> = Name::mentions(text).collect();
        let wanted = [
            Name::Link("the doc".into()),
            Name::Footnote("n1".into()),
            Name::Macro("\\rate".into()),
        ];
        assert_eq!(found, wanted);
    }
}
