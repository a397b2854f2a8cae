//! How raw HTML parts its words, for the exports that keep the words and drop the tags.

use crate::deck::{Inline, Tag};

/// The elements that a browser sets on lines of their own.
const ON_OWN_LINES: &str = "article aside blockquote caption center dd details div dl dt \
                            figcaption figure footer h1 h2 h3 h4 h5 h6 header hr li main nav ol p \
                            pre section summary table tr ul";

/// What stands between the words before a tag and those after it.
#[derive(Clone, Copy)]
pub(super) enum Gap {
    /// The end of a text in an SVG.
    Space,
    /// The end of a table's cell.
    Cell,
    /// The start or the end of a block. Several in a row make one new line.
    Block,
    /// A line break that the author wrote.
    Break,
}

impl Gap {
    pub(super) fn of(inline: &Inline) -> Option<Self> {
        match inline {
            Inline::Break | Inline::Open(Tag { name: "br", .. }) => Some(Self::Break),
            Inline::Close("td" | "th") => Some(Self::Cell),
            Inline::Close("text" | "title" | "desc") => Some(Self::Space),
            Inline::Open(Tag { name, .. }) | Inline::Close(name) => {
                ON_OWN_LINES.split(' ').any(|known| known == *name).then_some(Self::Block)
            }
            _ => None,
        }
    }
}
