//! The axes of a plan: what each must hold, and the scales that it offers.

use serde::Serialize;

use super::scale::{self, Scale, Steps};
use super::{BandKind, Plan, Series};
use crate::blocks::chart::format::to_figures;
use crate::blocks::chart::options::Options;
use crate::blocks::chart::{ChartKind, Column, NumberFormat, columns};
use crate::diagnostic::Problem;
use crate::terms::value;

const STEP_COUNTS: std::ops::RangeInclusive<usize> = 2..=7;
/// An axis takes in zero if the value nearest to it is under this share of the farthest.
const NEAR_ZERO: f64 = 0.4;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Axis {
    /// With about 2 steps, about 3, and so on to 7.
    pub(crate) scales: Vec<Scale>,
    /// The least and the greatest value that it must hold.
    pub(crate) range: [f64; 2],
    pub(crate) is_log: bool,
    /// The spreadsheet format code of its ticks, for a program that picks its own.
    #[serde(skip)]
    pub(crate) code: String,
    /// Lengths are read from it, so it may never leave out zero.
    #[serde(skip)]
    pub(crate) needs_zero: bool,
    /// All its values are percentages, which a spreadsheet holds as fractions.
    #[serde(skip)]
    pub(crate) is_percent: bool,
}

impl Axis {
    /// The horizontal one of a scatter chart.
    pub(super) fn across(x: &Column, is_log: bool) -> Self {
        let values = x.values.iter().flatten().copied();
        let mut axis = Self::new(values, &x.format, false, is_log);
        let scale = |count| match is_log {
            true => scale::logarithmic(count, axis.range, &x.format),
            false => Steps::about(count, axis.range, &x.format).scale(&x.format),
        };
        axis.scales = STEP_COUNTS.map(scale).collect();
        axis
    }

    /// It has no scales yet.
    fn new(
        values: impl Iterator<Item = f64>,
        format: &NumberFormat,
        needs_zero: bool,
        is_log: bool,
    ) -> Self {
        let extremes = values.map(|value| [value; 2]);
        let extremes = extremes.reduce(|[low, high], [value, _]| [low.min(value), high.max(value)]);
        let [low, high] = extremes.unwrap_or_default();
        let (range, code) = if is_log {
            // A bar that ends at the foot of the axis would have no length.
            let low = if needs_zero { low * 0.99 } else { low };
            ([low, high], code_of_powers([low, high], &format.without_magnitude()))
        } else {
            let range = with_zero([low, high], needs_zero, format);
            (range, code(range, format))
        };
        let is_percent = format.is_bare_percent() && !is_log;
        Self { scales: Vec::new(), range, is_log, code, needs_zero, is_percent }
    }
}

fn with_zero([low, high]: [f64; 2], needs_zero: bool, format: &NumberFormat) -> [f64; 2] {
    let is_flat = high - low <= high.abs() * 1e-11;
    let is_near = (low > 0.0 && low < high * NEAR_ZERO) || (high < 0.0 && high > low * NEAR_ZERO);
    match needs_zero || is_flat || is_near {
        _ if low == 0.0 && high == 0.0 => [0.0, 10_f64.powi(format.power)],
        true => [low.min(0.0), high.max(0.0)],
        false => [low, high],
    }
}

/// PowerPoint draws no more than about ten steps of 1, 2 or 5.
fn code([low, high]: [f64; 2], format: &NumberFormat) -> String {
    let size = low.abs().max(high.abs());
    let finest = 10_f64.powf(((high - low) / 5.0).log10().floor());
    let code = scale::for_ticks(format, size, finest).code(size);
    format!("{code};\"−\"{code};0")
}

/// A code may have two conditions, which go to the two greatest magnitudes.
fn code_of_powers([low, high]: [f64; 2], format: &NumberFormat) -> String {
    let sizes = [1e12, 1e9, 1e6, 1e3].into_iter().filter(|size| *size <= high).take(2);
    let sections = sizes.map(|size| {
        format!("[>={size}]{};", format.abbreviated(size, size).for_multiples_of(size).code(size))
    });
    let rest = format.code_around(if low < 1.0 { "General" } else { "#,##0" });
    sections.chain([rest]).collect()
}

/// Reads `min=` and `max=`. One that would cut something off is left out, with a warning.
pub(super) fn set_ends(plan: &mut Plan, options: &Options) -> Vec<Problem> {
    let own = || plan.series.iter().filter(|series| series.axis == 0);
    let Some(model) = own().next().map(|series| &series.column) else { return Vec::new() };
    let spans = own().flat_map(|series| {
        let has_length = plan.kind != ChartKind::Scatter && !series.is_line && !options.log;
        let spans = (0..plan.categories.len()).filter_map(|row| series.span(row));
        spans.flat_map(move |[start, end]| [if has_length { start } else { end }, end])
    });
    let values: Vec<f64> = spans.map(|value| to_figures(value, 10)).collect();
    let read = |text: &String, key: &str, outwards: f64| {
        let end = columns::as_if_in(model, text).and_then(|column| column.values[0]);
        let end = end.filter(|end| !options.log || *end > 0.0);
        let end =
            end.ok_or_else(|| value::bad(key, text, "write a value as a cell would have it"))?;
        if values.iter().all(|value| (end - value) * outwards >= 0.0) {
            return Ok(end);
        }
        let hint = "choose an end beyond all the values; bars and areas start at zero, and a \
                    `line` need not";
        Err(Problem::warning(
            "chart",
            format!("`{key}={text}` would cut off a part of the chart"),
            hint,
        ))
    };
    let [least, most] = &options.ends;
    let ends = [(least, "min", -1.0), (most, "max", 1.0)]
        .map(|(text, key, outwards)| text.as_ref().map(|text| read(text, key, outwards)));
    plan.ends = ends.clone().map(|end| end?.ok());
    ends.into_iter().filter_map(|end| end?.err()).collect()
}

pub(super) fn of_values(plan: &Plan, is_log: bool) -> Vec<Axis> {
    let axis = |index: usize| {
        let series = || plan.series.iter().filter(|series| series.axis == index);
        series().next().filter(|_| !plan.kind.is_round())?;
        let rows = || 0..plan.categories.len();
        let ends = series().flat_map(|it| rows().filter_map(|row| Some(it.span(row)?[1])));
        let rules = plan.rules.iter().filter(|rule| rule.axis == index).map(|rule| rule.value);
        let errors = series().flat_map(|it| rows().filter_map(|row| it.error_span(row))).flatten();
        let bands = plan.bands.iter().filter(|it| it.kind == BandKind::Values && it.axis == index);
        let is_log = is_log && index == 0;
        let given = if index == 0 { plan.ends } else { [None; 2] };
        let trends = series().flat_map(|it| it.trend).flatten().map(|(_, value)| value);
        let others = rules
            .chain(errors)
            .chain(trends)
            .chain(given.into_iter().flatten())
            .chain(bands.flat_map(|band| band.ends));
        let others = others.filter(|value| !is_log || *value > 0.0);
        let needs_zero = plan.kind != ChartKind::Scatter && series().any(|it| !it.is_line);
        let format = Series::shared_format(series());
        let values: Vec<f64> = ends.chain(others).collect();
        let mut axis = Axis::new(values.iter().copied(), &format, needs_zero, is_log);
        // With a given start, it takes in no zero for being near.
        let least = values.into_iter().fold(f64::INFINITY, f64::min);
        if given[0].is_some() && least < axis.range[1] {
            axis.range[0] = least;
        }
        Some((axis, format))
    };
    let Some((mut first, format)) = axis(0) else { return Vec::new() };
    let mut second = axis(1);
    for count in STEP_COUNTS {
        let mut steps = (!is_log).then(|| Steps::reaching(count, first.range, plan.ends, &format));
        let powers = || scale::logarithmic(count, first.range, &format);
        if let Some((axis, format)) = &mut second {
            let beside = match &mut steps {
                Some(steps) => steps.beside(axis.range, format),
                None => Steps::exactly(powers().ticks.len() - 1, axis.range, format),
            };
            axis.scales.push(beside.scale(format));
        }
        let scale = steps.map_or_else(powers, |steps| steps.scale(&format));
        first.scales.push(scale);
    }
    [first].into_iter().chain(second.map(|(axis, _)| axis)).collect()
}
