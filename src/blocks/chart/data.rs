//! A sheet's numbers, if that kind of chart can show them.

use super::choice::{self, Choice};
use super::format::to_figures;
use super::model::{Column, Data};
use super::options::Options;
use super::sheet::{Row, Sheet};
use super::{ChartKind, MAX_COLOURS, NumberFormat, columns, spread};
use crate::blocks::Fault;
use crate::diagnostic::Problem;

pub(super) fn read(
    mut sheet: Sheet,
    options: &Options,
    warnings: &mut Vec<Fault>,
) -> Result<Data, Fault> {
    let kind = options.kind;
    let in_use = sheet.columns(warnings)?;
    let Choice { labels, x, mut series, lines, errors, size } =
        choice::choose(&sheet, &in_use, options, warnings)?;
    let per_series = errors.len() / series.len();
    if kind != ChartKind::Waterfall {
        sheet.drop_total(labels.unwrap_or(in_use[0]), warnings);
    }
    if (kind.is_round() || kind == ChartKind::Waterfall) && series.len() > 1 {
        let (name, count) = (kind.name(), series.len());
        let message = format!("a {name} chart shows one column of numbers, and this has {count}");
        let hint = "remove the others, choose one with `y=`, or use `:::chart bar stacked`";
        warnings.push(Problem::warning("chart", message, hint).into());
        series.truncate(1);
    }
    if series.len() > MAX_COLOURS {
        let message = format!("this chart has more than the limit of {MAX_COLOURS} series");
        let hint = "each column is a series: choose some with `y=`, or swap rows and columns";
        return Err(Problem::error("limit", message, hint).into());
    }

    let spreads = series.iter().enumerate().map(|(at, column)| {
        spread::take(&mut sheet, *column, &errors[at * per_series..][..per_series])
    });
    let spreads: Vec<_> = spreads.collect();
    let all: Vec<usize> = x.into_iter().chain(series.iter().copied()).collect();
    let mut columns = columns::read(&sheet, &all, options.mark, warnings)?;
    let across = x.map(|index| (index, columns.remove(0)));
    for ((index, column), spreads) in series.iter().zip(&mut columns).zip(spreads) {
        spread::measure(&sheet, *index, column, spreads)?;
    }
    warnings.extend(check_errors(&mut columns, options).map(Fault::from));
    if let Some((index, column)) = &across
        && let Some(row) = first_row(&sheet, column, |value| value.is_none())
    {
        let hint = "write a number, or remove the row";
        return Err(sheet.error(row, *index, "gives the point no x value", hint));
    }
    let is_not_positive = |value: Option<f64>| value.is_some_and(|it| it <= 0.0);
    if let Some((index, column)) = across.as_ref().filter(|_| options.log_x)
        && let Some(row) = first_row(&sheet, column, is_not_positive)
    {
        let complaint = "is not above zero, so a `log-x` axis has no place for it";
        return Err(sheet.error(row, *index, complaint, "remove the row, or `log-x`"));
    }
    if options.percent {
        let parts = series.iter().zip(&mut columns).filter(|(index, _)| !lines.contains(index));
        to_shares(&sheet, parts.collect())?;
    }
    if columns.iter().flat_map(|column| &column.values).all(Option::is_none) {
        return Err(sheet.no_numbers());
    }
    if kind.is_round() {
        check_shares(&sheet, series[0], &columns[0])?;
    }
    if kind == ChartKind::Radar && sheet.body().count() < 3 {
        let message = "a radar chart needs three rows or more";
        return Err(Problem::error("chart", message, "use `:::chart bar`").into());
    }
    let label = |row: &Row| labels.map_or("", |column| row.cell(column)).to_owned();
    let data = Data {
        categories: sheet.body().map(label).collect(),
        steps: sheet.body().map(|row| row.step).collect(),
        x: across.map(|(_, column)| column),
        columns,
        sizes: size.map(|index| sizes(&sheet, index, options, warnings)).transpose()?,
        lines: (0..series.len()).filter(|index| lines.contains(&series[*index])).collect(),
    };
    if options.log {
        check_logarithms(&sheet, &series, &data, options)?;
    }
    Ok(data)
}

fn sizes(
    sheet: &Sheet,
    index: usize,
    options: &Options,
    warnings: &mut Vec<Fault>,
) -> Result<Column, Fault> {
    let column = columns::read(sheet, &[index], options.mark, warnings)?.remove(0);
    match first_row(sheet, &column, |value| value.is_none_or(|it| it <= 0.0)) {
        Some(row) => {
            Err(sheet.error(row, index, "gives the bubble no size", "write a number above zero"))
        }
        None => Ok(column),
    }
}

/// Makes each value its share of its row. `parts` have their indexes in the sheet.
fn to_shares(sheet: &Sheet, mut parts: Vec<(&usize, &mut Column)>) -> Result<(), Fault> {
    for (index, column) in &parts {
        if let Some(row) = first_row(sheet, column, |value| value.is_some_and(|it| it < 0.0)) {
            return Err(sheet.error(
                row,
                **index,
                "is negative, and so no share",
                "remove `percent`",
            ));
        }
    }
    let sum = |row: usize| parts.iter().filter_map(|(_, it)| it.values[row]).sum::<f64>();
    let sums: Vec<f64> = (0..sheet.body().count()).map(sum).collect();
    for (_, column) in &mut parts {
        let share = |(value, sum): (&Option<f64>, &f64)| {
            value.filter(|_| *sum > 0.0).map(|value| to_figures(100.0 * value / sum, 12))
        };
        **column = Column {
            name: column.name.clone(),
            values: column.values.iter().zip(&sums).map(share).collect(),
            format: NumberFormat {
                suffix: "%".into(),
                unit: "%".into(),
                ..NumberFormat::default()
            },
            ..Column::default()
        };
    }
    Ok(())
}

/// Takes off the errors that this kind of chart cannot show.
fn check_errors(columns: &mut [Column], options: &Options) -> Option<Problem> {
    let has_errors = columns.iter().any(|column| !column.errors.is_empty());
    let (message, hint) = if has_errors && !ChartKind::WITH_ERRORS.contains(&options.kind) {
        columns.iter_mut().for_each(|column| column.errors.clear());
        let message = format!("a {} chart has no error bars", options.kind.name());
        (message, "use `bar`, `line` or `scatter`")
    } else if options.band && !has_errors {
        let hint = "write values as `12 ± 3`, or name their bounds with `error=Low,High`";
        ("this chart has no errors to draw as a `band`".to_owned(), hint)
    } else {
        return None;
    };
    Some(Problem::warning("chart", message, hint))
}

fn first_row<'a>(
    sheet: &'a Sheet,
    column: &Column,
    is_it: fn(Option<f64>) -> bool,
) -> Option<&'a Row> {
    sheet.body().zip(&column.values).find(|(_, value)| is_it(**value)).map(|(row, _)| row)
}

/// Only the first axis goes by powers of ten.
fn check_logarithms(
    sheet: &Sheet,
    series: &[usize],
    data: &Data,
    options: &Options,
) -> Result<(), Fault> {
    let (axes, _) = super::plan::axes_of_columns(data, options);
    for ((index, column), _) in series.iter().zip(&data.columns).zip(axes).filter(|it| it.1 == 0) {
        if let Some(row) = first_row(sheet, column, |value| value.is_some_and(|it| it <= 0.0)) {
            let complaint = "is not above zero, so a `log` axis has no place for it";
            return Err(sheet.error(row, *index, complaint, "empty the cell, or remove `log`"));
        }
    }
    Ok(())
}

fn check_shares(sheet: &Sheet, index: usize, column: &Column) -> Result<(), Fault> {
    let hint = "use `:::chart bar`";
    if let Some(row) = first_row(sheet, column, |value| value.is_some_and(|it| it < 0.0)) {
        return Err(sheet.error(row, index, "is negative, which a slice cannot show", hint));
    }
    match column.values.iter().flatten().filter(|value| **value > 0.0).count() {
        0 => Err(Problem::error("chart", "every slice of this chart is zero", hint).into()),
        1..=MAX_COLOURS => Ok(()),
        _ => {
            let message = format!("this chart has more than the limit of {MAX_COLOURS} slices");
            let hint = "add up the small ones, or use `:::chart bar horizontal`";
            Err(Problem::error("limit", message, hint).into())
        }
    }
}
