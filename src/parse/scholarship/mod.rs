//! What a slide writes as a paper does: formulas with numbers, references to them, and citations.
//! `deckwide/` supplies the numbers and the works.

mod citing;
pub(super) mod environments;
mod formula;
mod leftovers;
pub(super) mod mentions;
mod references;
mod rows;
