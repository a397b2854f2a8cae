//! Other tools' syntax. A Markdown file that was written for another tool is read through
//! `translate`. In a `.slides` file, what decides which text shows is read as Marp, Slidev or
//! reveal.js would read it, and the rest gets a warning that names our equivalent.

mod dialect;
mod keys;
mod markup;
mod slides;
mod tokens;
pub(crate) mod translate;

pub(super) use dialect::Dialect;
pub(super) use keys::setting;
pub(super) use markup::{attribute, component, fence, image};
pub(crate) use tokens::ForeignToken;
pub(super) use tokens::{mark, note_element, starts_note};

use crate::diagnostic::Problem;

fn warning(message: impl Into<String>, hint: impl Into<String>) -> Problem {
    Problem::warning("foreign-syntax", message, hint)
}

const NOTE_HINT: &str = "write `<!-- note: … -->`";
const PAUSE_HINT: &str = "put `<!-- pause -->` before what should appear on the next step";
const GRID_HINT: &str = "put the columns between `:::grid` and `:::`, each after a line `::col`";
const STYLE_HINT: &str = "put the CSS in a file, and name it with `theme: my.css`";
