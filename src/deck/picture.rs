//! A picture or a video, and how it is shown.

use super::{Length, NodeId};
use crate::files::Asset;

#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub(crate) id: NodeId,
    pub(crate) step: usize,
    pub(crate) alt: String,
    pub(crate) title: String,
    pub(crate) picture: Picture,
    pub(crate) look: Look,
}

#[derive(Clone, Debug)]
pub(crate) enum Picture {
    Still(Target),
    Video(Target),
    /// A picture that is yet to be found. The alt text says what it should show.
    Placeholder,
    /// The path, as it was written.
    Missing(String),
}

/// What the braces after a picture say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Look {
    pub(crate) width: Option<Length>,
    pub(crate) height: Option<Length>,
    /// `cover` crops it to fill its room, and `contain` shows all of it.
    pub(crate) fit: Option<&'static str>,
    /// What a crop keeps in view, in percent across and down.
    pub(crate) focus: Option<(u8, u8)>,
    pub(crate) round: bool,
    /// `line` or `phone`.
    pub(crate) frame: Option<&'static str>,
    /// Whether it has a plate behind it. Left out, the page decides by the picture's ink.
    pub(crate) plate: Option<bool>,
}

/// Where a picture or a video comes from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Target {
    File(Asset),
    Remote(String),
}

impl Target {
    pub(crate) fn url(&self) -> &str {
        match self {
            Self::File(asset) => &asset.url,
            Self::Remote(url) => url,
        }
    }

    pub(crate) fn asset(&self) -> Option<&Asset> {
        match self {
            Self::File(asset) => Some(asset),
            Self::Remote(_) => None,
        }
    }
}
