//! Finds a formula among the words that a chart draws as plain text.

use super::plan::Plan;
use crate::blocks::FencePart;
use crate::blocks::labels::{formula_in, formula_warning, needs_typesetting};
use crate::deck::{Block, Inline, Kind};
use crate::diagnostic::Problem;

pub(super) fn warning(plan: &Plan, table: Option<&Block>, notes: &[FencePart]) -> Option<Problem> {
    let titles = plan.x_title.iter().chain(&plan.y_title);
    let names = plan.series.iter().map(|series| &series.column.name).chain(&plan.categories);
    let mut texts = titles.chain(names).chain(notes.iter().map(|note| &note.rest));
    let tex = texts.find_map(|text| formula_in(text)).or_else(|| in_cells(table?))?;
    Some(formula_warning("chart", tex))
}

/// Markdown has read the cells of a table, so their dollar signs are gone.
fn in_cells(table: &Block) -> Option<&str> {
    let Kind::Table(table) = &table.kind else { return None };
    table.rows.iter().flat_map(|row| &row.cells).flatten().find_map(|inline| match inline {
        Inline::Math(formula) if needs_typesetting(&formula.tex) => Some(formula.tex.as_str()),
        _ => None,
    })
}
