//! Changes to a deck's text, from the command line and the browser.

mod editing;
mod pictures;
mod properties;
mod review;
mod review_panels;
mod side_effects;
mod whole_loop;
mod writing;
