//! The viewer and the presenter window, in a real browser.

mod firefox;
mod fit;
mod gestures;
mod ink;
pub mod media;
mod navigation;
mod pace;
mod presenter;
mod screens;
mod scripts;
mod stage;
mod swap;
mod transitions;
