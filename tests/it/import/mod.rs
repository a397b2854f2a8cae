//! Importing other tools' files, and their Markdown as it is served.

mod command;
mod markdown;
mod pdf;
pub mod pptx;
