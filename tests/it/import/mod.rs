//! Importing other tools' files.

pub mod pptx;
