//! What the frontmatter says about the whole deck.

use serde::Serialize;

use super::Target;
use crate::diagnostic::Span;

#[derive(Clone, Debug)]
pub(crate) struct Meta {
    pub(crate) title: String,
    pub(crate) author: String,
    pub(crate) date: String,
    /// A built-in name or a path, and where it was written.
    pub(crate) theme: Option<(String, Span)>,
    pub(crate) aspect: (f64, f64),
    pub(crate) footer: Footer,
    pub(crate) palette: &'static str,
    pub(crate) effects: bool,
    pub(crate) brand: Brand,
    pub(crate) lang: String,
    pub(crate) rtl: bool,
    /// The length of the talk in seconds.
    pub(crate) duration: Option<u32>,
    /// How a slide arrives, unless it says otherwise.
    pub(crate) transition: &'static str,
    pub(crate) split_headings: bool,
    pub(crate) incremental: Option<bool>,
    /// The names of the `.bib` files, and where they were written.
    pub(crate) bibliography: Option<(String, Span)>,
    /// A built-in name or a path, and where it was written.
    pub(crate) citation_style: Option<(String, Span)>,
    /// For the content slides that set none.
    pub(crate) valign: Option<&'static str>,
    /// Each slide has a bar that shows how far the talk has come.
    pub(crate) progress: bool,
    /// A hash of each thing that a reviewed PowerPoint file has brought in, with spaces between.
    pub(crate) reviewed: String,
}

/// A house style, laid over any theme.
#[derive(Clone, Debug, Default)]
pub(crate) struct Brand {
    /// A CSS colour, checked to be nothing else.
    pub(crate) accent: Option<String>,
    pub(crate) heading_font: Option<Font>,
    pub(crate) body_font: Option<Font>,
    pub(crate) logo: Option<Target>,
    pub(crate) logo_look: LogoLook,
}

/// What is not set is left to the theme.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct LogoLook {
    /// A corner, such as `top-left`.
    pub(crate) position: Option<&'static str>,
    /// In pixels.
    pub(crate) height: Option<u8>,
    pub(crate) plate: Option<bool>,
}

#[derive(Clone, Debug)]
pub(crate) enum Font {
    /// In order of preference.
    Families(Vec<String>),
    File(Target),
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Footer {
    pub(crate) left: String,
    pub(crate) center: String,
    pub(crate) right: String,
}

impl Footer {
    pub(crate) fn names_section(&self) -> bool {
        [&self.left, &self.center, &self.right].iter().any(|part| part.contains("{section}"))
    }
}

impl Default for Meta {
    fn default() -> Self {
        Self {
            title: String::new(),
            author: String::new(),
            date: String::new(),
            theme: None,
            aspect: (16.0, 9.0),
            footer: Footer::default(),
            palette: "catppuccin",
            effects: false,
            brand: Brand::default(),
            lang: "en".into(),
            rtl: false,
            duration: None,
            transition: "none",
            split_headings: false,
            incremental: None,
            bibliography: None,
            citation_style: None,
            valign: None,
            progress: false,
            reviewed: String::new(),
        }
    }
}

impl Meta {
    /// The canvas in CSS pixels. Its shorter side is always 720, so that type keeps its size at any
    /// aspect.
    pub(crate) fn canvas(&self) -> (u32, u32) {
        let (width, height) = self.aspect;
        let scale = 720.0 / width.min(height);
        ((width * scale).round() as u32, (height * scale).round() as u32)
    }

    pub(crate) fn aspect_name(&self) -> String {
        format!("{}:{}", self.aspect.0, self.aspect.1)
    }
}
