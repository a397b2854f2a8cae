//! Every frontmatter key, directive and option, as the parser, the editors and the manual know it.

mod directives;
mod keys;
mod options;
mod picture;

pub(crate) use directives::DIRECTIVES;
pub(crate) use keys::FRONTMATTER;
pub(crate) use options::{SLIDE_OPTIONS, option_words};
pub(crate) use picture::PICTURE;

/// `static/js/stage/transition.js` plays them.
const TRANSITIONS: &[&str] = &["none", "fade", "slide", "zoom", "morph"];
const VALIGNS: &[&str] = &["top", "center", "bottom"];
