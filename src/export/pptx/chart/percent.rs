//! A plan holds 12% as 12. A workbook holds it as 0.12, so that typing `15%` into a cell works.

use crate::blocks::chart::plan::{Axis, Plan};

/// Whether the values on one of the plan's axes are stored as fractions. A pie has no axis.
pub(super) fn is_stored_as_fraction(plan: &Plan, axis: usize) -> bool {
    match plan.axes.get(axis) {
        Some(axis) => axis.is_percent,
        None => plan.series[0].column.format.is_bare_percent(),
    }
}

/// Moves the point in the written number, since dividing would make 0.07 of 7 inexact.
pub(super) fn stored(value: f64, as_fraction: bool) -> f64 {
    if as_fraction { format!("{value}e-2").parse().unwrap_or(value) } else { value }
}

/// Outside quotes, the sign in a format code multiplies by a hundred.
pub(super) fn code_for(code: String, as_fraction: bool) -> String {
    if as_fraction { code.replace("\"%\"", "%").replace(" %\"", " \"%") } else { code }
}

pub(super) fn code_of(axis: &Axis) -> String {
    code_for(axis.code.clone(), axis.is_percent)
}

#[cfg(test)]
mod tests {
    use super::{code_for, stored};

    #[test]
    fn a_fraction_shows_as_it_was_typed() {
        for (code, wanted) in [("0.0\"%\"", "1.1%"), ("0.0\" %\"", "1.1 %")] {
            let shown = ssfmt::format_default(stored(1.1, true), &code_for(code.into(), true));
            assert_eq!(shown.unwrap(), wanted);
        }
        assert_eq!(stored(1.1, true), 0.011);
    }
}
