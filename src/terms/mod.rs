//! The words that decks use to set something: how one is described, and how its value is read.

pub(crate) mod icon;
pub(crate) mod value;
mod words;

pub(crate) use words::{unquote, words};

use crate::diagnostic::Problem;

/// A frontmatter key, a slide option, or an argument of a block. The parser and its hints read
/// this, and the manual's tables are made from it.
pub(crate) struct Term {
    /// What stands before the `=` or the `:`. An argument that is a bare word has none.
    pub(crate) name: &'static str,
    /// All that it may be, if that is a fixed list.
    pub(crate) values: &'static [&'static str],
    /// In Markdown, as the manual prints it.
    pub(crate) help: &'static str,
    pub(crate) example: &'static str,
}

impl Term {
    /// The one of its values that `text` names.
    pub(crate) fn choice(&self, text: &str) -> Result<&'static str, Problem> {
        value::choice(self.name, text, self.values)
    }

    /// Its help, with its values if it has several to choose from.
    pub(crate) fn meaning(&self) -> String {
        match self.values {
            [first @ .., last] if !first.is_empty() => {
                format!("`{}` or `{last}`. {}", first.join("`, `"), self.help)
            }
            _ => self.help.to_owned(),
        }
    }

    /// The words that it can start with.
    pub(crate) fn spellings(&self) -> &[&'static str] {
        if self.name.is_empty() { self.values } else { std::slice::from_ref(&self.name) }
    }
}

pub(crate) fn find<'a>(terms: &'a [Term], word: &str) -> Option<&'a Term> {
    terms.iter().find(|term| term.spellings().contains(&word))
}

pub(crate) fn spellings(terms: &[Term]) -> Vec<&'static str> {
    terms.iter().flat_map(Term::spellings).copied().collect()
}
