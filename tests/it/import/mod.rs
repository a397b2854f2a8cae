//! Importing other tools' files, and their Markdown as it is served.

mod command;
mod detection;
mod in_place;
mod markdown;
mod pdf;
pub mod pptx;
