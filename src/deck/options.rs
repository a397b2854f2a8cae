//! A slide's own settings.

use super::{Meta, NamedLayout, Target};

/// What `<!-- slide: … -->` sets.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) id: Option<String>,
    pub(crate) background: Option<Background>,
    pub(crate) backdrop: Option<Target>,
    pub(crate) classes: Vec<String>,
    pub(crate) layout: Option<NamedLayout>,
    /// What `layout=` says if it is none of ours. A template may have it.
    pub(crate) other_layout: Option<String>,
    /// The share of the width that a picture at one side takes, in percent.
    pub(crate) split: Option<u8>,
    /// How much a picture is dimmed behind text, in percent.
    pub(crate) scrim: Option<u8>,
    /// All of it is dimmed, and not only what is behind the text.
    pub(crate) whole_scrim: bool,
    pub(crate) valign: Option<&'static str>,
    /// How it arrives. Left out, as the deck says.
    pub(crate) transition: Option<&'static str>,
    pub(crate) seconds: Option<u32>,
    pub(crate) hidden: bool,
    /// Each list item takes a step.
    pub(crate) incremental: Option<bool>,
    /// It is in the appendix. The parser passes this on to the slides after the one that says so.
    pub(crate) appendix: bool,
    pub(crate) uncounted: bool,
    /// The words that are no options, and were taken for classes.
    pub(crate) bare_words: Vec<String>,
}

impl Options {
    /// Takes from the frontmatter what the slide has not set.
    pub(crate) fn inherit(&mut self, meta: &Meta) {
        self.incremental = self.incremental.or(meta.incremental);
    }
}

#[derive(Clone, Debug, Hash)]
pub(crate) struct Background {
    /// A colour or gradient, checked to be nothing else.
    pub(crate) css: String,
    /// Unknown for a variable or a colour that lets the theme show through.
    pub(crate) dark: Option<bool>,
    /// The contrast ratio that white or black text has on it, rounded down.
    pub(crate) contrast: Option<u8>,
}
