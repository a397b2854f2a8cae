//! `forecast=` and `highlight=`: which bars and lines are paler than the rest.

use super::Plan;
use crate::blocks::arguments::suggest_name;
use crate::blocks::chart::ChartKind;
use crate::blocks::chart::options::Options;
use crate::blocks::chart::sheet::quote;
use crate::diagnostic::Problem;

/// Returns a warning for each name that the chart does not have.
pub(super) fn apply(plan: &mut Plan, options: &Options) -> Vec<Problem> {
    let names: Vec<_> = plan.series.iter().map(|series| series.column.name.clone()).collect();
    let labels = if plan.kind != ChartKind::Line { plan.categories.as_slice() } else { &[] };
    let (mut rows, mut series, mut problems) = (Vec::new(), Vec::new(), Vec::new());
    for name in &options.highlights {
        match (find(&names, name), find(labels, name)) {
            (Some(index), _) => series.push(index),
            (None, Some(row)) => rows.push(row),
            _ => problems.push(unknown(name, "series, bar or slice", &[labels, &names].concat())),
        }
    }
    if let Some(name) = &options.forecast {
        plan.forecast = find(&plan.categories, name);
        problems.extend(plan.forecast.is_none().then(|| unknown(name, "row", &plan.categories)));
    }
    let is_passed_over = |chosen: &[usize], index| !chosen.is_empty() && !chosen.contains(&index);
    let is_forecast = |row| plan.forecast.is_some_and(|first| row >= first);
    for (index, own) in plan.series.iter_mut().enumerate() {
        let is_pale = |row: &usize| {
            let is_pale_bar = is_forecast(*row) || is_passed_over(&rows, *row);
            is_passed_over(&series, index) || (!own.is_line && is_pale_bar)
        };
        own.pale_rows = (0..plan.categories.len()).filter(is_pale).collect();
    }
    plan.pales_to_grey = can_be_grey(plan);
    problems
}

/// Grey must stand for one series alone, and the key can show it only for the whole of that.
fn can_be_grey(plan: &Plan) -> bool {
    let paled = plan.series.iter().filter(|series| !series.pale_rows.is_empty());
    let [only] = paled.collect::<Vec<_>>()[..] else { return false };
    let is_whole = only.pale_rows.len() == plan.categories.len();
    plan.kind == ChartKind::Bar && !only.is_line && (is_whole || plan.series.len() == 1)
}

fn find(names: &[String], name: &str) -> Option<usize> {
    names.iter().position(|known| known.to_lowercase() == name.to_lowercase())
}

fn unknown(name: &str, what: &str, known: &[String]) -> Problem {
    let known: Vec<_> = known.iter().map(String::as_str).collect();
    let hint = suggest_name(name, &known, |whole| format!("\"{whole}\""));
    Problem::warning("chart", format!("this chart has no {what} {}", quote(name)), hint)
}
