//! Native charts, each with the workbook that Edit Data opens.
//!
//! PowerPoint draws them itself, so it picks the decimal mark, and shows no totals of stacks and no
//! sum in a donut. Marks, rules and a waterfall's bars are further series in the data.

mod axes;
mod labels;
mod percent;
mod series;
pub(super) mod steps;
mod traces;
mod waterfall;
mod workbook;

use self::traces::{Group, Role, Trace};
use super::package::Relations;
use super::scene::{self, Colour, Look, Rect};
use super::theme::Theme;
use super::tree::Tree;
use super::units::type_size;
use super::xml::{Element, el, val};
use crate::blocks::chart::plan::Plan;
use crate::blocks::chart::{Chart, ChartKind};

/// A chart's plan, with its look and its room.
struct Drawing<'a> {
    plan: &'a Plan,
    traces: &'a [Trace<'a>],
    /// The traces that are not only in the workbook, in PowerPoint's order.
    drawn: Vec<(&'a Trace<'a>, Group)>,
    look: &'a scene::Chart,
    /// The look of its labels.
    text: &'a Look,
    theme: &'a Theme,
    rect: Rect,
}

/// Adds the chart's parts to the package, and returns the reference to them.
pub(super) fn add(tree: &mut Tree, chart: &Chart, look: &scene::Chart, rect: Rect) -> Element {
    let (plan, traces) = (&chart.plan, traces::of(&chart.plan));
    let drawn = in_drawing_order(&traces);
    let drawing = Drawing {
        plan,
        traces: &traces,
        drawn,
        look,
        text: &look.look,
        theme: tree.shared.theme,
        rect,
    };
    let (number, workbook) = tree.package.embed(workbook::of(plan, &traces));
    let mut relations = Relations::default();
    let data = el("c:externalData")
        .attr("r:id", relations.to("package", format!("../embeddings/{workbook}")));
    let part = el("c:chartSpace")
        .spaces(&["a", "c", "r"])
        .with([
            val("c:roundedCorners", 0),
            drawing.chart(),
            bare(),
            drawing.text_style(el("a:bodyPr"), drawing.text.colour, false),
        ])
        .child(data.child(val("c:autoUpdate", 0)));
    tree.package.xml(&format!("ppt/charts/chart{number}.xml"), "drawingml.chart", &part, relations);
    el("c:chart")
        .spaces(&["c"])
        .attr("r:id", tree.relations.to("chart", format!("../charts/chart{number}.xml")))
}

fn in_drawing_order<'a>(traces: &'a [Trace<'a>]) -> Vec<(&'a Trace<'a>, Group)> {
    let mut drawn: Vec<_> = traces.iter().filter_map(|trace| Some((trace, trace.group?))).collect();
    drawn.sort_by_key(|(_, group)| group.rank());
    drawn
}

impl Drawing<'_> {
    fn chart(&self) -> Element {
        let heading = self.plan.heading.as_ref();
        let numbered: Vec<_> = self.drawn.iter().enumerate().collect();
        let plots = numbered.chunk_by(|(_, a), (_, b)| a.1 == b.1).map(|members| {
            let (_, (_, group)) = members[0];
            let series = members.iter().map(|(at, (trace, _))| self.series(*at, trace, group.kind));
            self.plot(*group, series)
        });
        // A scatter chart has no line but its rules, which have a point at each end.
        let blanks =
            if self.plan.x.is_some() && !self.plan.rules.is_empty() { "span" } else { "gap" };
        el("c:chart")
            .with(heading.map(|name| self.title(name, false)))
            .child(val("c:autoTitleDeleted", u8::from(heading.is_none())))
            .child(
                el("c:plotArea").child(self.layout()).with(plots).with(self.axes()).child(bare()),
            )
            .with(self.legend())
            .with([val("c:plotVisOnly", 1), val("c:dispBlanksAs", blanks)])
    }

    /// PowerPoint places the plot itself, unless shapes lie on it.
    fn layout(&self) -> Element {
        let [left, top, width, height] = self.rect;
        let by_hand = self.look.plot.as_ref().map(|plot| {
            let [x, y, across, down] = plot.rect;
            el("c:manualLayout")
                .with([
                    val("c:layoutTarget", "inner"),
                    val("c:xMode", "edge"),
                    val("c:yMode", "edge"),
                ])
                .with([val("c:x", (x - left) / width), val("c:y", (y - top) / height)])
                .with([val("c:w", across / width), val("c:h", down / height)])
        });
        el("c:layout").with(by_hand)
    }

    /// It names the series if there are several, and the slices of a donut.
    fn legend(&self) -> Option<Element> {
        let plan = self.plan;
        let side = match plan.kind {
            ChartKind::Donut if self.rect[2] <= self.rect[3] * 1.2 => "b",
            ChartKind::Donut if self.look.rtl => "l",
            ChartKind::Donut => "r",
            _ if plan.series.len() == 1 => return None,
            // The value of the tallest bar may rise out of the plot.
            _ if self.turns_values() && !plan.is_overlaid => "r",
            _ => "t",
        };
        let is_data = |at: &usize| matches!(self.drawn[*at].0.role, Role::Data(..));
        let count = self.drawn.len();
        // The entries of trend lines come after those of all the series.
        let fitted = plan.series.iter().filter(|series| series.trend.is_some()).count();
        let trend_lines = fitted + if self.extends_rules() { plan.rules.len() } else { 0 };
        let unlisted = (0..count).filter(|at| !is_data(at)).chain(count..count + trend_lines);
        let deleted =
            unlisted.map(|at| el("c:legendEntry").with([val("c:idx", at), val("c:delete", 1)]));
        Some(
            el("c:legend").child(val("c:legendPos", side)).with(deleted).child(val("c:overlay", 0)),
        )
    }

    fn plot(&self, Group { axis, kind }: Group, series: impl Iterator<Item = Element>) -> Element {
        let plan = self.plan;
        let stacked = axis == 0 && (plan.stacked || plan.kind == ChartKind::Waterfall);
        let grouping = |usual| val("c:grouping", if stacked { "stacked" } else { usual });
        let start_angle = || {
            let turns = plan.pie.as_ref().map_or(0.0, |pie| pie.start);
            val("c:firstSliceAng", (turns.rem_euclid(1.0) * 360.0).round())
        };
        let (start, end) = match kind {
            ChartKind::Bar | ChartKind::Waterfall => {
                let direction = val("c:barDir", if plan.horizontal { "bar" } else { "col" });
                let holds_notes = plan.horizontal && axis == 1;
                let shares_place =
                    stacked || holds_notes || (plan.abreast == 1 && plan.series.len() > 1);
                let overlap = val("c:overlap", if shares_place { 100 } else { -5 });
                let start = el("c:barChart").with([direction, grouping("clustered")]);
                (start, vec![val("c:gapWidth", 60), overlap])
            }
            ChartKind::Line => {
                (el("c:lineChart").child(val("c:grouping", "standard")), vec![val("c:marker", 1)])
            }
            ChartKind::Area => (el("c:areaChart").child(grouping("standard")), Vec::new()),
            ChartKind::Pie => (el("c:pieChart"), vec![start_angle()]),
            ChartKind::Donut => (el("c:doughnutChart"), vec![start_angle(), val("c:holeSize", 55)]),
            ChartKind::Scatter => {
                (el("c:scatterChart").child(val("c:scatterStyle", "lineMarker")), Vec::new())
            }
            ChartKind::Radar => {
                (el("c:radarChart").child(val("c:radarStyle", "marker")), Vec::new())
            }
        };
        let axes = axes::ids(axis).into_iter().filter(|_| !kind.is_round());
        start
            .child(val("c:varyColors", u8::from(kind.is_round())))
            .with(series)
            .with(end)
            .with(axes.map(|id| val("c:axId", id)))
    }

    fn title(&self, words: &str, is_turned: bool) -> Element {
        let body = if is_turned { turned(el("a:bodyPr")) } else { el("a:bodyPr") };
        el("c:title").with([self.words(words, body, self.look.dim, false), val("c:overlay", 0)])
    }

    fn words(&self, words: &str, body: Element, colour: Colour, bold: bool) -> Element {
        let run = el("a:r").with([self.letters("a:rPr", colour, bold), el("a:t").text(words)]);
        el("c:tx").child(el("c:rich").with([body, el("a:p").child(run)]))
    }

    fn text_style(&self, body: Element, colour: Colour, bold: bool) -> Element {
        let defaults = el("a:pPr").child(self.letters("a:defRPr", colour, bold));
        el("c:txPr").with([body, el("a:lstStyle"), el("a:p").child(defaults)])
    }

    fn letters(&self, name: &'static str, colour: Colour, bold: bool) -> Element {
        let letters = el(name).attr("sz", type_size(self.text.size)).attr("b", u8::from(bold));
        letters.child(self.theme.solid(colour)).with(self.theme.fonts(&self.text.font))
    }
}

/// Its first row lies on the axis of values, and not half a row from it.
fn starts_on_axis(plan: &Plan) -> bool {
    plan.kind == ChartKind::Area || (plan.kind == ChartKind::Line && plan.is_overlaid)
}

/// The properties of something with neither a fill nor an outline.
fn bare() -> Element {
    el("c:spPr").with([el("a:noFill"), el("a:ln").child(el("a:noFill"))])
}

/// Makes the text of an `a:bodyPr` read upwards.
fn turned(body: Element) -> Element {
    body.attr("rot", -5_400_000).attr("vert", "horz")
}
