//! A series: how it looks, and its cells with a copy of what they hold.

use std::fmt::Display;

use super::Drawing;
use super::traces::{self, Role, Trace};
use super::workbook::{fixed_cell, fixed_rows};
use crate::blocks::chart::ChartKind;
use crate::blocks::chart::plan::Series;
use crate::export::pptx::scene::{Colour, Stroke};
use crate::export::pptx::units::centipoints;
use crate::export::pptx::xml::{Element, el, val};

const LINE_WIDTH: f64 = 3.5;
/// The alpha of a forecast, and of what a highlight passes over.
const PALE: u8 = 102;
/// The alphas of a bubble, of areas that are stacked, and of areas that lie over each other.
const BUBBLE: u8 = 153;
const STACKED_AREA: u8 = 217;
const OVERLAID_AREA: u8 = 64;

impl Drawing<'_> {
    /// `position` counts the series that are drawn.
    pub(super) fn series(&self, position: usize, trace: &Trace, kind: ChartKind) -> Element {
        let (plan, rows) = (self.plan, self.plan.categories.len());
        let name = cached(TEXTS, fixed_cell(trace.column, 0), &[Some(&trace.name)]);
        let values = cached(NUMBERS, fixed_rows(trace.column, rows), &trace.values);
        let places = if let Some(x) = traces::across(plan) {
            let across = cached(NUMBERS, fixed_rows(1, rows), &x.values);
            [el("c:xVal").child(across), el("c:yVal").child(values)]
        } else {
            let names: Vec<_> = plan.categories.iter().map(Some).collect();
            let names = cached(TEXTS, fixed_rows(0, rows), &names);
            [el("c:cat").child(names), el("c:val").child(values)]
        };
        // A line is curved unless it says otherwise.
        let straight =
            matches!(kind, ChartKind::Line | ChartKind::Scatter).then(|| val("c:smooth", 0));
        el("c:ser")
            .with([val("c:idx", position), val("c:order", position), el("c:tx").child(name)])
            .with(self.body(trace, kind))
            .with(places)
            .with(straight)
    }

    /// Its look, its labels, and then a trend line or an error bar.
    fn body(&self, trace: &Trace, kind: ChartKind) -> Vec<Element> {
        let unseen = || match kind {
            ChartKind::Bar => vec![super::bare(), val("c:invertIfNegative", 0)],
            _ => vec![self.line(None), no_marker()],
        };
        let named = |look: Vec<Element>, row| [look, vec![self.name_at(row)]].concat();
        let (mut look, rest) = match trace.role {
            Role::Data(index, series) => {
                let mut look = self.data_look(index, series, kind);
                look.extend(self.labels(index, series, kind));
                look.extend(series.trend.map(|_| self.best_fit(index, series)));
                (look, self.error_bars(index, kind))
            }
            Role::Spacer | Role::Errors(_) => (unseen(), None),
            Role::Bars(bar) => (self.bars(self.colour(bar as usize), &self.plan.series[0]), None),
            Role::Tops(series) => (unseen(), self.waterfall_labels(series)),
            Role::Links => {
                (vec![self.line(Some(&Stroke::solid(1.0, self.look.dim))), no_marker()], None)
            }
            Role::Outline { index, .. } if kind == ChartKind::Radar => {
                (self.data_look(index, &self.plan.series[index], kind), None)
            }
            Role::Outline { index, .. } => {
                (vec![self.line(Some(&Stroke::solid(2.0, self.colour(index)))), no_marker()], None)
            }
            Role::Rule(_, row) if self.extends_rules() => {
                (named(unseen(), row), Some(self.extended_rule(&trace.name)))
            }
            Role::Rule(_, row) => (named(vec![self.dashes(), no_marker()], row), None),
            Role::Mark(mark, length) => {
                (named(unseen(), mark.row), (length > 0.0).then(|| self.leader(length)))
            }
        };
        look.extend(rest);
        look
    }

    /// A series ends in the middle of its outer bars, but its trend line can reach past them.
    pub(super) fn extends_rules(&self) -> bool {
        self.plan.kind.has_bars()
    }

    /// Draws a rule from one edge of the plot to the other.
    fn extended_rule(&self, name: &str) -> Element {
        el("c:trendline").with([
            el("c:name").text(name),
            self.dashes(),
            val("c:trendlineType", "linear"),
            val("c:forward", 0.5),
            val("c:backward", 0.5),
            val("c:dispRSqr", 0),
            val("c:dispEq", 0),
        ])
    }

    /// Of the kind that is straight on these axes.
    fn best_fit(&self, index: usize, series: &Series) -> Element {
        let is_log_x = self.plan.x_axis.as_ref().is_some_and(|axis| axis.is_log);
        let kind = match (is_log_x, self.plan.axes[series.axis].is_log) {
            (false, false) => "linear",
            (true, false) => "log",
            (false, true) => "exp",
            (true, true) => "power",
        };
        let dashes = Stroke::dashed(2.0, self.colour(index));
        el("c:trendline")
            .with([self.line(Some(&dashes)), val("c:trendlineType", kind)])
            .with([val("c:dispRSqr", 0), val("c:dispEq", 0)])
    }

    /// Markers of their own sizes, since a bubble chart could hold no marks or rules.
    fn bubbles(&self, colour: Colour) -> impl Iterator<Item = Element> {
        self.plan.radii.iter().enumerate().map(move |(row, radius)| {
            let size = val("c:size", centipoints(2.0 * radius) / 100);
            let fill = self.filled(colour.with_alpha(BUBBLE), None);
            let marker = el("c:marker").with([val("c:symbol", "circle"), size, fill]);
            el("c:dPt").with([val("c:idx", row), marker])
        })
    }

    /// The line from a mark down to its row, as an error bar.
    fn leader(&self, length: f64) -> Element {
        el("c:errBars").with([
            val("c:errDir", "y"),
            val("c:errBarType", "minus"),
            val("c:errValType", "fixedVal"),
            val("c:noEndCap", 1),
            val("c:val", length),
            self.line(Some(&Stroke::solid(1.0, self.look.dim))),
        ])
    }

    fn dashes(&self) -> Element {
        self.line(Some(&Stroke::dashed(2.0, self.text.colour)))
    }

    pub(super) fn line(&self, stroke: Option<&Stroke>) -> Element {
        el("c:spPr").child(self.theme.line("a:ln", stroke))
    }

    pub(super) fn filled(&self, colour: Colour, outline: Option<&Stroke>) -> Element {
        el("c:spPr").with([self.theme.solid(colour), self.theme.line("a:ln", outline)])
    }

    fn bars(&self, colour: Colour, series: &Series) -> Vec<Element> {
        let upright = || val("c:invertIfNegative", 0);
        let faint = paler(if self.plan.pales_to_grey { self.look.look.colour } else { colour });
        let pale = series
            .pale_rows
            .iter()
            .map(|row| el("c:dPt").with([val("c:idx", row), upright(), self.filled(faint, None)]));
        // The key shows the look of the series, and not that of its points.
        let is_grey =
            self.plan.pales_to_grey && series.pale_rows.len() == self.plan.categories.len();
        [self.filled(if is_grey { faint } else { colour }, None), upright()]
            .into_iter()
            .chain(pale)
            .collect()
    }

    /// A point's look is that of the line that leads to it.
    fn forecast(&self, colour: Colour, marker: &Element) -> Vec<Element> {
        let dashes = Stroke::dashed(LINE_WIDTH, colour);
        let rows =
            self.plan.forecast.into_iter().flat_map(|first| first..self.plan.categories.len());
        rows.map(|row| {
            el("c:dPt").with([val("c:idx", row), marker.clone(), self.line(Some(&dashes))])
        })
        .collect()
    }

    fn error_bars(&self, index: usize, kind: ChartKind) -> Option<Element> {
        let is_own = |trace: &&Trace| matches!(trace.role, Role::Errors(own) if own == index);
        let mut sides = self.traces.iter().filter(is_own).map(|trace| {
            cached(NUMBERS, fixed_rows(trace.column, trace.values.len()), &trace.values)
        });
        let (below, above) = (sides.next()?, sides.next()?);
        let colour = if self.plan.kind.has_bars() { self.text.colour } else { self.colour(index) };
        let bars = el("c:errBars")
            .with((kind != ChartKind::Bar).then(|| val("c:errDir", "y")))
            .with([val("c:errBarType", "both"), val("c:errValType", "cust"), val("c:noEndCap", 0)])
            .with([el("c:plus").child(above), el("c:minus").child(below)]);
        Some(bars.child(self.line(Some(&Stroke::solid(2.0, colour)))))
    }

    /// Past the palette's end its colours come again, mixed with the text's.
    pub(super) fn colour(&self, index: usize) -> Colour {
        let colours = &self.look.colours;
        let (own, text) = (colours[index % colours.len()].0, self.text.colour.0);
        Colour(if index < colours.len() {
            own
        } else {
            std::array::from_fn(|at| own[at].midpoint(text[at]))
        })
    }

    /// The look of a series of data: its bars, its line, its dots or its slices.
    fn data_look(&self, index: usize, series: &Series, kind: ChartKind) -> Vec<Element> {
        let (plan, colour) = (self.plan, self.colour(index));
        let colour =
            if series.is_line && !series.pale_rows.is_empty() { paler(colour) } else { colour };
        let line = || self.line(Some(&Stroke::solid(LINE_WIDTH, colour)));
        let dot = |size| {
            let shape = [val("c:symbol", "circle"), val("c:size", size), self.filled(colour, None)];
            el("c:marker").with(shape)
        };
        let is_crowded = self.rect[2] / (series.column.values.len() as f64) < plan.dotted_band;
        match kind {
            ChartKind::Bar | ChartKind::Waterfall => self.bars(colour, series),
            ChartKind::Line => {
                let marker = if is_crowded { no_marker() } else { dot(7) };
                [vec![line(), marker.clone()], self.forecast(colour, &marker)].concat()
            }
            ChartKind::Radar => vec![line(), dot(7)],
            ChartKind::Area if plan.stacked => {
                vec![self.filled(colour.with_alpha(STACKED_AREA), None)]
            }
            ChartKind::Area => {
                vec![
                    self.filled(
                        colour.with_alpha(OVERLAID_AREA),
                        Some(&Stroke::solid(2.0, colour)),
                    ),
                ]
            }
            ChartKind::Scatter => {
                let joining = if plan.is_joined { line() } else { self.line(None) };
                let plain = [joining, dot(if plan.is_dense || plan.is_joined { 6 } else { 11 })];
                plain.into_iter().chain(self.bubbles(colour)).collect()
            }
            ChartKind::Pie | ChartKind::Donut => {
                let seam = Stroke::solid(2.0, self.theme.slot("bg1"));
                let slices = plan.pie.iter().flat_map(|pie| &pie.slices).enumerate();
                let points = slices.map(|(index, slice)| {
                    let own = self.colour(index);
                    let own = if series.pale_rows.contains(&slice.row) { paler(own) } else { own };
                    let fill = self.filled(own, Some(&seam));
                    el("c:dPt").with([val("c:idx", slice.row), val("c:bubble3D", 0), fill])
                });
                points.collect()
            }
        }
    }
}

fn paler(colour: Colour) -> Colour {
    colour.with_alpha(PALE)
}

fn no_marker() -> Element {
    el("c:marker").child(val("c:symbol", "none"))
}

const TEXTS: [&str; 2] = ["c:strRef", "c:strCache"];
const NUMBERS: [&str; 2] = ["c:numRef", "c:numCache"];

/// A reference to cells. A gap has no point.
fn cached(names: [&'static str; 2], cells: String, values: &[Option<impl Display>]) -> Element {
    let point = |(row, value): (usize, &Option<_>)| {
        Some(el("c:pt").attr("idx", row).child(el("c:v").text(value.as_ref()?)))
    };
    let cache = el(names[1])
        .child(val("c:ptCount", values.len()))
        .with(values.iter().enumerate().filter_map(point));
    el(names[0]).with([el("c:f").text(format!("Sheet1!{cells}")), cache])
}
