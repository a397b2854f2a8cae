//! PowerPoint's files. Templates and imports read them through this module alone.
//!
//! Lengths are pixels, 96 to the inch. These files come from strangers: every size is bounded, no
//! entity is expanded, no external link is followed, and no part's name is used as a path.

mod archive;
mod colour;
pub(crate) mod design;
mod draw;
pub(crate) mod package;
mod parse;
mod presentation;
mod shape;
pub(crate) mod stamp;
mod table_style;
mod text;
mod theme;
pub(crate) mod variation;
pub(crate) mod xml;

pub(crate) use colour::{Palette, Rgba};
pub(crate) use draw::{Drawing, Fill, Picture};
pub(crate) use presentation::{Page, Presentation};
pub(crate) use shape::{Frame, Rect, Shape};
pub(crate) use table_style::TableStyle;
pub(crate) use text::{Bullet, Spacing, TextBox, TextStyle, is_fixed_width, plain_text};
