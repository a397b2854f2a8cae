//! `::band` and `::bracket`: a shaded stretch of rows or values, and a bracket over two rows.

use super::MOST_WORDS_IN_A_NUMBER;
use super::notes::{cuts, leading_row, value_of};
use super::plan::{Band, BandKind, Plan};
use crate::blocks::{PartLine, PartSpec};
use crate::diagnostic::Problem;

pub(super) const BAND: PartSpec = PartSpec {
    names: &["band"],
    help: "Two rows or two values, then the name of the [shaded stretch](charts.md#bands-and-brackets) \
           between them: `::band Q1 Q2 Pilot`",
    line: PartLine::Arguments(&[]),
};
pub(super) const BRACKET: PartSpec = PartSpec {
    names: &["bracket"],
    help: "Two rows, then the words over a bracket that joins them: `::bracket Q1 Q2 +58%`",
    line: PartLine::Arguments(&[]),
};

/// What people put between the two ends. The first leaves the line as it is.
const BETWEEN: [&str; 6] = [" ", " to ", "..", "–", "-", ","];

/// A band's kind, its ends, its axis, and the rest of its line.
type Stretch<'a> = (BandKind, [f64; 2], usize, &'a str);

/// `line` is what follows the name of the part, and `as_text` reads the Markdown of its words.
pub(super) fn place(
    plan: &mut Plan,
    part: &str,
    line: &str,
    step: usize,
    as_text: impl FnOnce(&str) -> String,
) -> Result<(), Problem> {
    let is_bracket = part == "bracket";
    if is_bracket && plan.horizontal {
        let message = "`::bracket` does not apply to a chart that is `horizontal`";
        return Err(Problem::warning("unknown-part", message, "use `::band`, or upright bars"));
    }
    let lines = BETWEEN.map(|between| line.replacen(between, " ", 1));
    let of_rows = lines.iter().find_map(|line| two_rows(line, plan));
    let found = match is_bracket {
        true => of_rows.map(|(_, ends, axis, rest)| (BandKind::Bracket, ends, axis, rest)),
        false => of_rows
            .or_else(|| lines.iter().find_map(|line| two_values(line, plan)))
            .or_else(|| one_row(line, plan)),
    };
    let Some((kind, [one, other], axis, rest)) = found else {
        let (first, last) = (plan.name_of(0), plan.name_of(plan.categories.len() - 1));
        let ends = if is_bracket { "two rows" } else { "two rows or two values" };
        let message = format!("this {part} does not start with {ends} of the chart");
        return Err(Problem::warning(
            "chart",
            message,
            format!("write `::{part} {first} {last} Name`"),
        ));
    };
    let ends = [one.min(other), one.max(other)];
    let step = if is_bracket { step.max(plan.steps[ends[1] as usize]) } else { step };
    plan.add_band(Band { kind, ends, axis, text: as_text(rest), step });
    Ok(())
}

fn two_rows<'a>(line: &'a str, plan: &Plan) -> Option<Stretch<'a>> {
    let (first, rest) = leading_row(line, plan)?;
    let (last, rest) = leading_row(rest.trim_start(), plan)?;
    Some((BandKind::Rows, [first as f64, last as f64], 0, rest))
}

fn one_row<'a>(line: &'a str, plan: &Plan) -> Option<Stretch<'a>> {
    leading_row(line, plan).map(|(row, rest)| (BandKind::Rows, [row as f64; 2], 0, rest))
}

/// The first value is as short as it can be, since `90 110` is also one number.
fn two_values<'a>(line: &'a str, plan: &Plan) -> Option<Stretch<'a>> {
    cuts(line).rev().take(MOST_WORDS_IN_A_NUMBER).find_map(|(start, rest)| {
        let (low, own_axis, _, "") = value_of(start, plan).ok()? else { return None };
        let (high, axis, _, rest) = value_of(rest.trim_start(), plan).ok()?;
        Some((BandKind::Values, [low, high], axis.max(own_axis), rest))
    })
}
