//! The frontmatter and a slide's options: how they are written, and what they set.

pub(crate) mod frontmatter;
pub(super) mod layout;
pub(super) mod meta;
pub(super) mod options;
pub(crate) mod table;
