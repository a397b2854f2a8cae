//! A plan as PowerPoint's series. It has no marks, rules or waterfalls that every version reads, so
//! those are made of more series, each with a column in the chart's workbook.

use super::percent;
use crate::blocks::chart::ChartKind;
use crate::blocks::chart::plan::{Bar, Mark, Plan, Rule, Series};

/// In shares of the axis's range: how far a mark stands from its row, and the room for a value.
const MARK_DISTANCE: f64 = 0.12;
const VALUE_ROOM: f64 = 0.12;
const AIR: f64 = 0.02;

pub(super) struct Trace<'a> {
    pub(super) role: Role<'a>,
    pub(super) name: String,
    pub(super) values: Vec<Option<f64>>,
    /// Of its cells, if they follow from other cells.
    pub(super) formulas: Vec<String>,
    /// None if it is only in the workbook.
    pub(super) group: Option<Group>,
    /// In the workbook, from 0.
    pub(super) column: usize,
    /// Its values are percentages, stored as fractions.
    pub(super) is_percent: bool,
}

pub(super) enum Role<'a> {
    /// With its index, which gives it its colour.
    Data(usize, &'a Series),
    /// It takes up room: under a floating bar, or where a bar of the other axis stands.
    Spacer,
    /// With the row at which its name is written.
    Rule(&'a Rule, usize),
    /// With the length of the line that leads to its row.
    Mark(&'a Mark, f64),
    /// Of a waterfall.
    Bars(Bar),
    /// Holds a waterfall's labels, since a stacked bar can have none outside it.
    Tops(&'a Series),
    /// How far the error bars of the series with that index reach: below, and then above.
    Errors(usize),
    /// The lines that carry a waterfall's level from a bar to the next.
    Links,
    /// The line of the series with that index, as far as it has come at a step.
    Outline { index: usize, step: usize },
}

/// Series that are drawn alike, on one axis.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Group {
    pub(super) axis: usize,
    pub(super) kind: ChartKind,
}

impl Group {
    /// PowerPoint counts the series in this order, in a legend and in an animation.
    pub(super) fn rank(self) -> (usize, usize) {
        let behind = [ChartKind::Area, ChartKind::Bar].iter().position(|kind| *kind == self.kind);
        (self.axis, behind.unwrap_or(2))
    }
}

pub(super) struct Traces<'a> {
    pub(super) plan: &'a Plan,
    pub(super) all: Vec<Trace<'a>>,
}

/// A scatter chart's x values, as they are stored.
pub(super) fn across(plan: &Plan) -> Option<Trace<'_>> {
    let (x, is_percent) = (plan.x.as_ref()?, plan.x_axis.as_ref()?.is_percent);
    Some(Trace {
        role: Role::Spacer,
        name: x.name.clone(),
        values: as_stored(&x.values, is_percent),
        formulas: Vec::new(),
        group: None,
        column: 1,
        is_percent,
    })
}

fn as_stored(values: &[Option<f64>], is_percent: bool) -> Vec<Option<f64>> {
    values.iter().map(|value| value.map(|value| percent::stored(value, is_percent))).collect()
}

/// In the workbook's order.
pub(super) fn of(plan: &Plan) -> Vec<Trace<'_>> {
    let mut traces = Traces { plan, all: Vec::new() };
    match plan.kind {
        ChartKind::Waterfall => traces.add_waterfall(&plan.series[0]),
        _ => traces.add_data(),
    }
    traces.add_errors();
    traces.add_outlines();
    for rule in &plan.rules {
        traces.add_rule(rule);
    }
    for (index, mark) in plan.marks.iter().filter(|_| !plan.is_overlaid).enumerate() {
        traces.add_mark(mark, index);
    }
    traces.all
}

impl<'a> Traces<'a> {
    /// `values` are in the plan's units.
    pub(super) fn add(
        &mut self,
        role: Role<'a>,
        name: &str,
        values: Vec<Option<f64>>,
        group: Option<Group>,
    ) -> &mut Trace<'a> {
        let index = self.all.len();
        let column = 1 + usize::from(self.plan.x.is_some()) + index;
        // The second axis of horizontal bars is a copy of the first.
        let axis = group.filter(|_| !self.plan.horizontal).map_or(0, |group| group.axis);
        let is_percent = percent::is_stored_as_fraction(self.plan, axis);
        let (name, values) = (name.to_owned(), as_stored(&values, is_percent));
        let formulas = Vec::new();
        self.all.push(Trace { role, name, values, formulas, group, column, is_percent });
        &mut self.all[index]
    }

    /// Bars of two axes would lie on each other, so each axis keeps a place for those of the other.
    fn add_data(&mut self) {
        let plan = self.plan;
        let is_bar = |series: &Series| plan.kind == ChartKind::Bar && !series.is_line;
        let has_two = plan.series.iter().any(|series| is_bar(series) && series.axis == 1);
        for (index, series) in plan.series.iter().enumerate() {
            let (column, axis) = (&series.column, series.axis);
            let kind = if series.is_line { ChartKind::Line } else { plan.kind };
            let group = Some(Group { axis, kind });
            self.add(Role::Data(index, series), &column.name, column.values.clone(), group);
            if has_two && is_bar(series) {
                let gaps = vec![None; plan.categories.len()];
                self.add(Role::Spacer, "(spacer)", gaps, Some(Group { axis: 1 - axis, kind }));
            }
        }
    }

    fn add_errors(&mut self) {
        let plan = self.plan;
        for (index, series) in plan.series.iter().enumerate().filter(|_| !plan.shades_errors) {
            let sides = ["below", "above"].into_iter().enumerate();
            for (side, word) in sides.filter(|_| !series.column.errors.is_empty()) {
                let values = series.column.errors.iter().map(|error| error.map(|it| it[side]));
                let name = format!("{}, error {word}", series.column.name);
                // It is in the unit of its series' axis, though it is no series itself.
                let group = Some(Group { axis: series.axis, kind: plan.kind });
                self.add(Role::Errors(index), &name, values.collect(), group).group = None;
            }
        }
    }

    /// No line can be drawn over horizontal bars, but unseen bars on a second axis can.
    fn group_of_notes(&self, axis: usize) -> Group {
        match self.plan.kind {
            _ if self.plan.horizontal => Group { axis: 1, kind: ChartKind::Bar },
            ChartKind::Scatter => Group { axis, kind: ChartKind::Scatter },
            _ => Group { axis, kind: ChartKind::Line },
        }
    }

    /// Its name stands at the row that leaves it the most room.
    fn add_rule(&mut self, rule: &'a Rule) {
        let plan = self.plan;
        let mut rows: Vec<usize> = (0..plan.categories.len()).collect();
        // A scatter chart's line runs from point to point, so it gets only the outer two.
        if let Some(x) = &plan.x {
            rows.sort_by(|a, b| {
                x.values[*a].unwrap_or(0.0).total_cmp(&x.values[*b].unwrap_or(0.0))
            });
            rows = rows.first().into_iter().chain(rows.last()).copied().collect();
        }
        let share = |axis: usize, value: f64| {
            let [low, high] = plan.axes[axis].range;
            (value - low) / (high - low)
        };
        let room = |row: usize| {
            let gaps = plan.series.iter().filter_map(|series| {
                let [start, end] = series.span(row)?;
                let top = if series.is_line { end } else { start.max(end) };
                let gap = share(rule.axis, rule.value) - share(series.axis, top);
                Some(if series.is_line || plan.x.is_some() { gap.abs() } else { gap })
            });
            gaps.fold(f64::INFINITY, f64::min)
        };
        // On the axis, it would lie among the ticks.
        let free = rows.iter().copied().skip(usize::from(super::starts_on_axis(plan)));
        let named = free.max_by(|a, b| room(*a).total_cmp(&room(*b))).unwrap_or(0);
        let mut values = vec![None; plan.categories.len()];
        for row in rows {
            values[row] = Some(rule.value);
        }
        self.add(Role::Rule(rule, named), &rule.text, values, Some(self.group_of_notes(rule.axis)));
    }

    /// One unseen point, which is labelled with its series' name. Neighbours take turns in height.
    fn add_mark(&mut self, mark: &'a Mark, index: usize) {
        let (plan, axis) = (self.plan, &self.plan.axes[0]);
        let [low, high] = axis.range;
        let ends = plan.series.iter().filter(|it| it.axis == 0).filter_map(|it| it.span(mark.row));
        let tops = ends.map(|[start, end]| if plan.kind.has_bars() { start.max(end) } else { end });
        let errors = plan.series.iter().filter(|it| it.axis == 0);
        let errors = errors.filter_map(|it| it.error_span(mark.row)).map(|[_, end]| end);
        let top = tops.chain(errors).fold(low, f64::max);
        let beyond = |value: f64, share: f64| match axis.is_log {
            true => value * (high / low).max(10.0).powf(share),
            false => value + (high - low) * share,
        };
        let near = beyond(top, if plan.labels { VALUE_ROOM } else { AIR });
        let far = match plan.horizontal {
            true => near,
            false => beyond(near.max(high), MARK_DISTANCE * (0.5 + (index % 2) as f64)),
        };
        let values = (0..plan.categories.len()).map(|row| (row == mark.row).then_some(far));
        let (group, length) =
            (self.group_of_notes(0), percent::stored(far - near, axis.is_percent));
        self.add(Role::Mark(mark, length), &mark.text, values.collect(), Some(group));
    }
}
