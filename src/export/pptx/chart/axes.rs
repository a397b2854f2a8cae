//! Axes and gridlines. Their ranges are left to PowerPoint where they can be, so that they follow
//! edited data.

use super::labels::code;
use super::{Drawing, percent};
use crate::blocks::chart::ChartKind;
use crate::blocks::chart::plan::Axis;
use crate::export::pptx::scene::{Colour, Stroke};
use crate::export::pptx::xml::{Element, el, val};

/// Which of the plan's scales an axis takes if its range must be fixed.
const FIXED_SCALE: usize = 3;
/// Office leaves out zero if the least value is over five sixths of the greatest. This is a little
/// under that.
const ALIKE: f64 = 0.8;

/// Of the axis along the rows and of the axis of values, for the first or the second pair.
pub(super) fn ids(pair: usize) -> [usize; 2] {
    [101 + 2 * pair, 102 + 2 * pair]
}

impl Drawing<'_> {
    pub(super) fn axes(&self) -> Vec<Element> {
        let Some(first) = self.plan.axes.first() else { return Vec::new() };
        let along = self.plan.x_axis.as_ref().map(|axis| self.level_axis(axis));
        let mut axes = vec![along.unwrap_or_else(|| self.category_axis()), self.first_axis(first)];
        if self.has_second_pair() {
            axes.extend(self.second_pair(self.plan.axes.get(1).unwrap_or(first)));
        }
        axes
    }

    fn has_second_pair(&self) -> bool {
        self.drawn.iter().any(|(_, group)| group.axis == 1)
    }

    /// Two axes must be told to agree: on their zero, or on all, if the second only holds notes.
    fn fixed_ticks<'a>(&self, axis: &'a Axis) -> Option<&'a [f64]> {
        let has_negatives = self.plan.axes.iter().any(|axis| axis.range[0] < 0.0);
        let must_agree = self.has_second_pair() && (self.plan.horizontal || has_negatives);
        (must_agree && self.look.plot.is_none()).then(|| axis.scales[FIXED_SCALE].ticks.as_slice())
    }

    fn scaling(&self, axis: &Axis) -> Element {
        let ticks = self.fixed_ticks(axis);
        // A mark stands beyond the end of its bar.
        let room = if self.plan.horizontal && !self.plan.marks.is_empty() { 2 } else { 0 };
        let most = ticks.and_then(|ticks| match (axis.is_log, ticks.last()?) {
            (true, last) => Some(last * (ticks[1] / ticks[0]).powi(room)),
            (false, last) => Some(last + (ticks[1] - ticks[0]) * f64::from(room)),
        });
        let least = match ticks {
            Some(ticks) => Some(ticks[0]),
            None if axis.is_log => Some(axis.scales[0].ticks[0]),
            None => (axis.needs_zero && self.would_lose_zero(axis)).then_some(0.0),
        };
        let is_first = std::ptr::eq(axis, &self.plan.axes[0]);
        let [start, end] = if is_first { self.plan.ends } else { [None; 2] };
        let [least, most] = match self.held_range(axis) {
            Some(range) => range.map(Some),
            // With only its end given, LibreOffice may start an axis below zero.
            None => [
                start.or(end.filter(|_| axis.range[0] == 0.0)).map(|_| axis.range[0]).or(least),
                end.map(|_| axis.range[1]).or(most),
            ],
        };
        let stored = |value| percent::stored(value, axis.is_percent);
        el("c:scaling")
            .with(axis.is_log.then(|| val("c:logBase", 10)))
            .child(orientation(self.plan.horizontal && self.look.rtl))
            .with(most.map(|most| val("c:max", stored(most))))
            .with(least.map(|least| val("c:min", stored(least))))
    }

    /// That of the page, where shapes lie on the chart.
    fn held_range(&self, axis: &Axis) -> Option<[f64; 2]> {
        let mut all = self.plan.axes.iter().chain(&self.plan.x_axis);
        let index = all.position(|known| std::ptr::eq(known, axis))?;
        self.look.plot.as_ref()?.ranges.get(index).copied()
    }

    /// Left to itself, PowerPoint cuts off the foot of bars whose lengths are alike.
    fn would_lose_zero(&self, axis: &Axis) -> bool {
        let plan = self.plan;
        let own = plan.series.iter().filter(|it| std::ptr::eq(&plan.axes[it.axis], axis));
        let spans = own.flat_map(|it| (0..plan.categories.len()).filter_map(|row| it.span(row)));
        let ends: Vec<f64> = spans.map(|[_, end]| end).collect();
        let greatest = ends.iter().copied().fold(0.0, f64::max);
        axis.range[0] >= 0.0 && ends.iter().all(|end| *end >= greatest * ALIKE)
    }

    fn unit(&self, axis: &Axis) -> Option<Element> {
        let ticks = self.fixed_ticks(axis).filter(|_| !axis.is_log)?;
        Some(val("c:majorUnit", percent::stored(ticks[1] - ticks[0], axis.is_percent)))
    }

    fn first_axis(&self, axis: &Axis) -> Element {
        let plan = self.plan;
        // A second pair must keep to the range of the first, so that one stays.
        let is_bare = plan.is_axis_optional && self.shows_values() && !self.has_second_pair();
        let start = el("c:valAx")
            .with([
                val("c:axId", ids(0)[1]),
                self.scaling(axis),
                val("c:delete", u8::from(is_bare)),
            ])
            .child(val("c:axPos", if plan.horizontal { "b" } else { "l" }))
            .with((!is_bare).then(|| self.gridlines()))
            .with(plan.y_title.as_ref().map(|title| self.title(title, !plan.horizontal)));
        let place = match plan.kind {
            ChartKind::Radar if self.shows_values() => "none",
            ChartKind::Radar => "nextTo",
            // The rows of horizontal bars count from the top.
            _ if plan.horizontal => "high",
            _ => "low",
        };
        self.scale(start, axis, place)
            .child(val("c:crossAx", ids(0)[0]))
            // The first row is at the top, which would take the scale up there too.
            .child(val(
                "c:crosses",
                if plan.horizontal { "max" } else { at_start(plan.x_axis.as_ref()) },
            ))
            .child(self.between())
            .with(self.unit(axis))
    }

    /// Only its values show, at the right, and only if it has series of its own.
    fn second_pair(&self, axis: &Axis) -> [Element; 2] {
        let ([rows, values], horizontal) = (ids(1), self.plan.horizontal);
        let along = el("c:catAx")
            .with([val("c:axId", rows), el("c:scaling").child(orientation(horizontal))])
            .with([val("c:delete", 1), val("c:axPos", if horizontal { "l" } else { "b" })])
            .with(ticks("nextTo"))
            .with([val("c:crossAx", values), val("c:crosses", "autoZero")]);
        let start = el("c:valAx")
            .with([val("c:axId", values), self.scaling(axis), val("c:delete", 0)])
            .child(val("c:axPos", if horizontal { "t" } else { "r" }));
        let values = self
            .scale(start, axis, if horizontal { "none" } else { "nextTo" })
            .with([val("c:crossAx", rows), val("c:crosses", "max"), self.between()])
            .with(self.unit(axis));
        [along, values]
    }

    fn between(&self) -> Element {
        let reaches_edges =
            super::starts_on_axis(self.plan) || self.plan.kind == ChartKind::Scatter;
        val("c:crossBetween", if reaches_edges { "midCat" } else { "between" })
    }

    /// Where the axis along the rows meets that of the values. Bars start there.
    fn crossing(&self) -> [Element; 2] {
        [val("c:crossAx", ids(0)[1]), val("c:crosses", at_start(self.plan.axes.first()))]
    }

    fn category_axis(&self) -> Element {
        let (horizontal, is_radar) = (self.plan.horizontal, self.plan.kind == ChartKind::Radar);
        let line = if is_radar { self.look.rule } else { self.text.colour.with_alpha(128) };
        el("c:catAx")
            .with([val("c:axId", ids(0)[0]), el("c:scaling").child(orientation(horizontal))])
            .with([val("c:delete", 0), val("c:axPos", if horizontal { "l" } else { "b" })])
            .with(is_radar.then(|| self.gridlines()))
            .with(self.plan.x_title.as_ref().map(|title| self.title(title, horizontal)))
            .with(ticks(if is_radar { "nextTo" } else { "low" }))
            .child(self.hairline(Some(line)))
            .with(self.crossing())
    }

    /// The horizontal scale of a scatter chart.
    fn level_axis(&self, axis: &Axis) -> Element {
        let start = el("c:valAx")
            .with([val("c:axId", ids(0)[0]), self.scaling(axis)])
            .with([val("c:delete", 0), val("c:axPos", "b"), self.gridlines()])
            .with(self.plan.x_title.as_ref().map(|title| self.title(title, false)));
        self.scale(start, axis, "low").with(self.crossing()).child(self.between())
    }

    fn scale(&self, start: Element, axis: &Axis, place: &str) -> Element {
        let is_radar = self.plan.kind == ChartKind::Radar;
        start.child(code(&percent::code_of(axis))).with(ticks(place)).with([
            self.hairline(is_radar.then_some(self.look.rule)),
            self.text_style(el("a:bodyPr"), self.look.dim, false),
        ])
    }

    fn gridlines(&self) -> Element {
        el("c:majorGridlines").child(self.hairline(Some(self.look.rule)))
    }

    fn hairline(&self, colour: Option<Colour>) -> Element {
        self.line(colour.map(|colour| Stroke::solid(1.0, colour)).as_ref())
    }
}

/// Where another axis crosses this one. Powers of ten have no zero.
fn at_start(axis: Option<&Axis>) -> &'static str {
    if axis.is_some_and(|axis| axis.is_log) { "min" } else { "autoZero" }
}

fn orientation(is_reversed: bool) -> Element {
    val("c:orientation", if is_reversed { "maxMin" } else { "minMax" })
}

fn ticks(labels: &str) -> [Element; 3] {
    [val("c:majorTickMark", "none"), val("c:minorTickMark", "none"), val("c:tickLblPos", labels)]
}
