//! `::mark` and `::rule`: a note that is tied to a row, and a line at a value.

use super::options::does_not_apply;
use super::plan::{Mark, Plan, Rule, measure_of};
use super::sheet::quote;
use super::{ChartKind, Column, MOST_WORDS_IN_A_NUMBER, bands, columns};
use crate::blocks::{Fence, FencePart, PartLine, PartSpec, Slide};
use crate::deck::{Block, Kind, plain};
use crate::diagnostic::{Problem, suggest};
use crate::terms::{unquote, words};

pub(super) const MARK: PartSpec = PartSpec {
    names: &["mark"],
    help: "A row's label, then a [note](charts.md#marks-and-rules) that points to it: `::mark Q2 \
           We launched`",
    line: PartLine::Arguments(&[]),
};
pub(super) const RULE: PartSpec = PartSpec {
    names: &["rule"],
    help: "A value, then the name of a line there: `::rule 150 Target`",
    line: PartLine::Arguments(&[]),
};

const MAX_NOTES: usize = 12;
/// How many labels a hint chooses from.
const HINTED_ROWS: usize = 20;

/// A note is one line, so what follows it goes back to the chart: the table, or the caption.
pub(super) fn take(fence: &mut Fence) -> Vec<FencePart> {
    let mut notes = std::mem::take(&mut fence.parts);
    fence.blocks.extend(notes.iter_mut().flat_map(|note| std::mem::take(&mut note.part.blocks)));
    notes
}

/// Returns the words of the notes that have no place in the drawing, to show under it.
pub(super) fn add(notes: Vec<FencePart>, plan: &mut Plan, slide: &mut dyn Slide) -> Vec<Block> {
    let mut unplaced = Vec::new();
    for note in notes {
        let as_text = |markdown: &str| plain(&slide.words(markdown.trim(), note.line.clone()));
        let placed = place(plan, &note.name, note.rest.trim(), note.part.step, as_text);
        let Err(problem) = placed else { continue };
        slide.report(note.line.clone(), problem);
        if !note.rest.is_empty() {
            let kind = Kind::Paragraph(slide.words(&note.rest, note.line));
            unplaced.push(Block { id: note.part.id, step: note.part.step, colour: None, kind });
        }
    }
    unplaced
}

/// `line` is what follows the name of the part, and `as_text` reads the Markdown of its words.
pub(super) fn place(
    plan: &mut Plan,
    part: &str,
    line: &str,
    step: usize,
    as_text: impl FnOnce(&str) -> String,
) -> Result<(), Problem> {
    let kinds = ChartKind::WITH_AXES;
    if !kinds.contains(&plan.kind) {
        return Err(does_not_apply("unknown-part", &format!("::{part}"), plan.kind, &kinds));
    }
    if plan.marks.len() + plan.rules.len() + plan.bands.len() == MAX_NOTES {
        let message = format!("this chart has more than the limit of {MAX_NOTES} marks and rules");
        return Err(Problem::warning("limit", message, "keep the ones that matter most"));
    }
    if part == "mark" {
        let (row, rest) = row_of(line, plan)?;
        plan.marks.push(Mark { row, text: as_text(rest), step: step.max(plan.steps[row]) });
    } else if part == "rule" {
        let (value, axis, figure, rest) = value_of(line, plan)?;
        let text = match as_text(rest) {
            name if name.is_empty() => figure,
            name => format!("{name}: {figure}"),
        };
        plan.add_rule(Rule { value, axis, text, step });
    } else {
        bands::place(plan, part, line, step, as_text)?;
    }
    Ok(())
}

/// Each way to cut a line after a word, from the longest start to the shortest.
pub(super) fn cuts(line: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    let spaces = line.rmatch_indices([' ', '\t']).map(|(at, _)| at).collect::<Vec<_>>();
    [line.len()].into_iter().chain(spaces).map(|at| line.split_at(at))
}

/// The row with the longest label that starts the line, and the rest of the line.
pub(super) fn leading_row<'a>(line: &'a str, plan: &Plan) -> Option<(usize, &'a str)> {
    let names = row_names(plan);
    let folded: Vec<_> = names.iter().map(|name| name.to_lowercase()).collect();
    let longest = names.iter().map(String::len).max().unwrap_or(0) + "“”:".len();
    let row = |start: &str| {
        let labels = [start, unquote(start.trim_end_matches(':'))].map(str::to_lowercase);
        labels.iter().find_map(|label| folded.iter().position(|name| name == label))
    };
    let mut cuts = cuts(line).filter(|(start, _)| (1..=longest).contains(&start.len()));
    cuts.find_map(|(start, rest)| Some((row(start)?, rest)))
}

fn row_names(plan: &Plan) -> Vec<String> {
    (0..plan.categories.len()).map(|row| plan.name_of(row)).collect()
}

/// The row of a mark, and its words.
fn row_of<'a>(line: &'a str, plan: &Plan) -> Result<(usize, &'a str), Problem> {
    match leading_row(line, plan) {
        Some((row, rest)) if !rest.is_empty() => Ok((row, rest)),
        None if let Some(first) = words(line).first() => {
            let names = row_names(plan);
            let names: Vec<_> = names.iter().map(String::as_str).collect();
            let hint = match crate::diagnostic::nearest(first, &names) {
                Some(name) => format!("did you mean `{name}`?"),
                None => suggest(first, &names[..names.len().min(HINTED_ROWS)]),
            };
            let message = format!("this chart has no row {} to mark", quote(unquote(first)));
            Err(Problem::warning("chart", message, hint))
        }
        _ => {
            let hint = "write a row's label and a note, as in `::mark Q3 We launched`";
            Err(Problem::warning("chart", "this mark has nothing to say", hint))
        }
    }
}

/// The value that starts the line, its axis, how it is written, and the rest of the line. In
/// `40 ms Budget` the second word is a unit, and in `40 Budget` it is not: the series decide.
pub(super) fn value_of<'a>(
    line: &'a str,
    plan: &Plan,
) -> Result<(f64, usize, String, &'a str), Problem> {
    let starts: Vec<_> = cuts(line).rev().take(MOST_WORDS_IN_A_NUMBER).collect();
    let found = starts.into_iter().rev().find_map(|(start, rest)| {
        let start = start.trim_end_matches(':');
        plan.series
            .iter()
            .find_map(|series| Some((in_unit_of(start, &series.column)?, series, rest)))
    });
    let Some((typed, series, rest)) = found else {
        let message = "this rule does not start with a value in the unit of a series";
        let mut sample = plan
            .series
            .iter()
            .flat_map(|series| (0..plan.categories.len()).map(|row| series.column.text(row)));
        let sample = sample.find(|text| !text.is_empty()).unwrap_or_default();
        return Err(Problem::warning("chart", message, format!("write `::rule {sample} Target`")));
    };
    // A bare number belongs to the first axis, unless only the second has bare numbers.
    let is_bare = |column: &Column| measure_of(column).is_empty();
    let series = match is_bare(&typed) {
        true => {
            plan.series.iter().min_by_key(|it| (!is_bare(&it.column), it.axis)).unwrap_or(series)
        }
        false => series,
    };
    let value = typed.values[0].unwrap_or(0.0);
    if plan.axes[series.axis].is_log && value <= 0.0 {
        let message = "this rule is not above zero, so a `log` axis has no place for it";
        return Err(Problem::warning("chart", message, "remove it, or remove `log`"));
    }
    let mut format = typed.format;
    if format.measure().is_empty() {
        let own = &series.column.format;
        format.prefix.clone_from(&own.prefix);
        format.suffix.push_str(&own.unit);
    }
    Ok((value, series.axis, format.write(value), rest))
}

/// The text as a column of one cell, if it is bare or in the unit of that column.
fn in_unit_of(text: &str, column: &Column) -> Option<Column> {
    let typed = columns::as_if_in(column, text)?;
    let measure = typed.format.measure();
    (measure.is_empty() || measure == measure_of(column)).then_some(typed)
}
