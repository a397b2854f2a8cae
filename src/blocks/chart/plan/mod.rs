//! All that is decided about a chart before its room and its font are known. The page and the
//! PowerPoint export only draw it. `static/js/chart/types.js` is generated from these types.

mod axis;
mod emphasis;
mod pie;
mod scale;
mod series;
#[cfg(test)]
mod tests;
mod trend;
mod units;
mod waterfall;

use serde::Serialize;

pub(crate) use self::axis::Axis;
pub(crate) use self::pie::Pie;
pub(crate) use self::series::Series;
pub(super) use self::units::{axes_of_columns, measure_of};
pub(crate) use self::waterfall::Bar;
use super::model::Data;
use super::options::Options;
use super::{ChartKind, Column};
use crate::blocks::Fault;

/// With more points, a scatter chart draws them smaller, and only `labels` names them.
const FEW_POINTS: usize = 40;
const DOTTED_BAND: f64 = 56.0;
/// In pixels. PowerPoint's largest marker has a radius of 48.
const BUBBLE_RADII: [f64; 2] = [4.0, 44.0];

/// What a chart shows. Where it offers a choice, the drawing takes the first that has room.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Plan {
    pub(crate) kind: ChartKind,
    pub(crate) stacked: bool,
    pub(crate) horizontal: bool,
    /// Each value is written beside its bar or point.
    pub(crate) labels: bool,
    /// A label for each row. In a scatter chart these name the points, and may be empty.
    pub(crate) categories: Vec<String>,
    /// The step at which each row appears, or 0 if it comes with the chart. It is empty if all do.
    pub(crate) steps: Vec<usize>,
    /// Where a scatter chart's points lie along its horizontal axis.
    pub(crate) x: Option<Column>,
    pub(crate) x_axis: Option<Axis>,
    /// The radius of each row's bubble, in pixels. It is empty for plain points.
    pub(crate) radii: Vec<f64>,
    /// What the bubbles' areas stand for.
    #[serde(skip)]
    pub(crate) sizes: Option<Column>,
    /// Where the author has the first axis of values start and end.
    #[serde(skip)]
    pub(crate) ends: [Option<f64>; 2],
    /// Never empty.
    pub(crate) series: Vec<Series>,
    /// Those of the values: none in a pie, and two for series in two units. Scales of the same
    /// index have as many ticks, and so share their gridlines.
    pub(crate) axes: Vec<Axis>,
    /// Where every bar has its value beside it, the values may replace the axis.
    pub(crate) is_axis_optional: bool,
    /// What stands over each stack. One with a negative part does not end at its sum, and has none.
    pub(crate) totals: Option<Series>,
    pub(crate) pie: Option<Pie>,
    /// The name of a lone series, which often holds the unit, unless a title takes its place.
    pub(crate) heading: Option<String>,
    /// Of the axis along the rows, whichever way that runs.
    pub(crate) x_title: Option<String>,
    pub(crate) y_title: Option<String>,
    pub(crate) marks: Vec<Mark>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) bands: Vec<Band>,
    /// The errors are a band around each line, and not a bar at each point.
    pub(crate) shades_errors: bool,
    /// It has what PowerPoint's charts have not, so there its notes are shapes that lie on it.
    pub(crate) is_overlaid: bool,
    /// A line runs through the points of a scatter chart, in the order of its rows.
    pub(crate) is_joined: bool,
    /// The row from which lines are dashed.
    pub(crate) forecast: Option<usize>,
    /// Its pale bars take the colour of the text, since a faint warm colour is brown on a dark
    /// slide.
    pub(crate) pales_to_grey: bool,
    /// How many bars stand side by side in a row. Series that never share a row share one place.
    pub(crate) abreast: usize,
    /// A scatter chart has so many points that they are drawn smaller.
    pub(crate) is_dense: bool,
    /// With fewer pixels than this for each row, dots would clot a line.
    pub(crate) dotted_band: f64,
}

/// A note that is tied to a row.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Mark {
    pub(crate) row: usize,
    pub(crate) text: String,
    /// 0 if it comes with the chart.
    pub(crate) step: usize,
}

/// A line at a value.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Rule {
    pub(crate) value: f64,
    /// An index into the plan's axes.
    pub(crate) axis: usize,
    /// Its words and its value.
    pub(crate) text: String,
    /// 0 if it comes with the chart.
    pub(crate) step: usize,
}

/// A stretch of rows or of values, with a name.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Band {
    pub(crate) kind: BandKind,
    /// Two rows or two values, the lesser first.
    pub(crate) ends: [f64; 2],
    /// An index into the plan's axes.
    pub(crate) axis: usize,
    pub(crate) text: String,
    /// 0 if it comes with the chart.
    pub(crate) step: usize,
}

/// The first two are shaded, and a bracket joins two rows from above.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum BandKind {
    Rows,
    Values,
    Bracket,
}

impl Plan {
    pub(super) fn new(
        data: Data,
        options: &Options,
        is_titled: bool,
        warnings: &mut Vec<Fault>,
    ) -> Self {
        let &Options { kind, stacked, horizontal, labels, .. } = options;
        let (axes, mixed_units) = axes_of_columns(&data, options);
        warnings.extend(mixed_units.map(Fault::from));
        let Data { categories, steps, x, columns, sizes, lines } = data;
        let is_scatter = kind == ChartKind::Scatter;
        let points = columns.iter().flat_map(|column| column.values.iter().flatten()).count();
        let is_named =
            columns.len() == 1 && options.y_title.is_none() && (!is_titled || is_scatter);
        let words = |text: &String| (!text.is_empty()).then(|| text.clone());
        let mut plan = Self {
            kind,
            stacked,
            horizontal,
            labels,
            categories,
            steps,
            x_axis: x.as_ref().map(|x| Axis::across(x, options.log_x)),
            is_axis_optional: kind.has_bars()
                && labels
                && !(stacked || options.log || options.y_title.is_some())
                && lines.is_empty()
                && options.ends == [None, None]
                && columns.iter().all(|column| column.errors.is_empty())
                && !axes.contains(&1),
            heading: words(&columns[0].name).filter(|_| is_named),
            x_title: options.x_title.as_ref().or(x.as_ref().map(|x| &x.name)).and_then(words),
            y_title: options.y_title.as_ref().and_then(words),
            x,
            radii: sizes.as_ref().map(radii).unwrap_or_default(),
            sizes,
            is_dense: is_scatter && points > FEW_POINTS,
            dotted_band: DOTTED_BAND,
            is_joined: options.joined,
            shades_errors: options.band,
            is_overlaid: options.band,
            ..Self::default()
        };
        let series = columns.into_iter().zip(axes).enumerate().map(|(index, (column, axis))| {
            let is_line = kind == ChartKind::Line || lines.contains(&index);
            Series { column, axis, is_line, ..Series::default() }
        });
        plan.series = series.collect();
        match kind {
            ChartKind::Pie | ChartKind::Donut => plan.pie = Some(Pie::of(&plan)),
            ChartKind::Waterfall => warnings.extend(waterfall::float(&mut plan).map(Fault::from)),
            _ if stacked => series::stack(&mut plan, labels && !options.percent),
            _ => {}
        }
        plan.abreast = series::abreast(&plan);
        warnings.extend(emphasis::apply(&mut plan, options).into_iter().map(Fault::from));
        series::write_values(&mut plan);
        if options.trend {
            trend::fit(&mut plan, options.log);
        }
        warnings.extend(axis::set_ends(&mut plan, options).into_iter().map(Fault::from));
        if options.percent {
            plan.ends[1].get_or_insert(100.0);
        }
        plan.axes = axis::of_values(&plan, options.log);
        plan
    }

    /// The axes grow to hold it.
    pub(super) fn add_rule(&mut self, rule: Rule) {
        self.rules.push(rule);
        self.axes = axis::of_values(self, self.axes[0].is_log);
    }

    /// The axes grow to hold it.
    pub(super) fn add_band(&mut self, band: Band) {
        self.bands.push(band);
        self.is_overlaid = true;
        self.axes = axis::of_values(self, self.axes[0].is_log);
    }

    /// Forgets the steps that are no later than the chart's own.
    pub(super) fn start_at(&mut self, first: usize) {
        let marks = self.marks.iter_mut().map(|mark| &mut mark.step);
        let rules = self.rules.iter_mut().map(|rule| &mut rule.step);
        let notes = marks.chain(rules).chain(self.bands.iter_mut().map(|band| &mut band.step));
        for step in self.steps.iter_mut().chain(notes).filter(|step| **step <= first) {
            *step = 0;
        }
        if self.steps.iter().all(|step| *step == 0) {
            self.steps.clear();
        }
    }

    /// The steps at which a part of it appears, in order.
    pub(super) fn later_steps(&self) -> Vec<usize> {
        let marks = self.marks.iter().map(|mark| mark.step);
        let rules = self.rules.iter().map(|rule| rule.step);
        let bands = self.bands.iter().map(|band| band.step);
        let all = self.steps.iter().copied().chain(marks).chain(rules).chain(bands);
        Vec::from_iter(std::collections::BTreeSet::from_iter(all.filter(|step| *step > 0)))
    }

    /// A row's label, or else its place along a scatter chart's axis.
    pub(super) fn name_of(&self, row: usize) -> String {
        match (self.categories[row].as_str(), &self.x) {
            ("", Some(x)) => x.text(row),
            (label, _) => label.to_owned(),
        }
    }
}

fn radii(sizes: &Column) -> Vec<f64> {
    let ([least, most], greatest) = (BUBBLE_RADII, sizes.size());
    sizes.values.iter().flatten().map(|size| (most * (size / greatest).sqrt()).max(least)).collect()
}
