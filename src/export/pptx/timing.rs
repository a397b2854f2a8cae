//! Pauses as "Appear" animations, one click for each step.

use super::scene::{Item, Kind};
use super::xml::{Element, el, val};
use crate::blocks::chart::Chart;

/// A shape, or one of its paragraphs, that waits for a step.
pub(super) struct Entrance {
    step: usize,
    shape: usize,
    paragraph: Option<usize>,
    /// The `p:graphicEl` that names a part of a chart.
    chart_part: Option<Element>,
    /// The `p:bldLst` entry that PowerPoint expects for a shape with text.
    build: Option<Element>,
}

impl Entrance {
    fn whole(step: usize, shape: usize, build: Option<Element>) -> Self {
        Self { step, shape, paragraph: None, chart_part: None, build }
    }

    /// Those of the item with the id `shape`: one for all of it, or one for each later paragraph.
    pub(super) fn all(shape: usize, item: &Item) -> Vec<Self> {
        let (paragraphs, is_drawn) = match &item.kind {
            Kind::Shape(it) => (
                it.text.as_ref().map_or(&[][..], |text| &text.paragraphs),
                it.fill.is_some() || it.stroke.is_some(),
            ),
            _ => (&[][..], false),
        };
        if paragraphs.iter().all(|paragraph| paragraph.step == item.step) {
            let build = match item.kind {
                // [MS-OI29500] allows the entry only for a shape with text.
                Kind::Shape(_) if paragraphs.is_empty() => None,
                Kind::Shape(_) | Kind::Equation { .. } => {
                    Some(build("p:bldP", shape).flag("animBg", is_drawn))
                }
                Kind::Chart(_) => Some(build("p:bldGraphic", shape).child(el("p:bldAsOne"))),
                _ => None,
            };
            return Vec::from_iter((item.step > 0).then(|| Self::whole(item.step, shape, build)));
        }
        let box_waits = is_drawn && item.step > 0;
        let build =
            build("p:bldP", shape).attr("uiExpand", 1).attr("build", "p").flag("animBg", box_waits);
        let at = |step| Self::whole(step, shape, Some(build.clone()));
        let later = paragraphs.iter().enumerate().filter(|(_, it)| it.step > 0);
        let later = later.map(|(index, it)| Self { paragraph: Some(index), ..at(it.step) });
        box_waits.then(|| at(item.step)).into_iter().chain(later).collect()
    }

    /// None if the chart has no pause inside it.
    pub(super) fn within_chart(shape: usize, item: &Item, chart: &Chart) -> Option<Vec<Self>> {
        let (by_parts, parts) = super::chart::steps::parts(&chart.plan, item.step)?;
        let build = build("p:bldGraphic", shape).attr("uiExpand", 1).child(by_parts);
        let entrance = |(step, part)| Self {
            chart_part: Some(part),
            ..Self::whole(step, shape, Some(build.clone()))
        };
        Some(parts.into_iter().map(entrance).collect())
    }
}

/// A shape's entry in the list of builds.
fn build(name: &'static str, shape: usize) -> Element {
    el(name).attr("spid", shape).attr("grpId", 0)
}

/// Numbers the nodes of the time line in the order that they are written.
struct Nodes(usize);

impl Nodes {
    fn next(&mut self) -> Element {
        self.0 += 1;
        el("p:cTn").attr("id", self.0)
    }

    fn appear(&mut self, entrance: &Entrance, on_click: bool, by_paragraph: bool) -> Element {
        let effect = self
            .next()
            .attr("presetID", 1)
            .attr("presetClass", "entr")
            .attr("presetSubtype", 0)
            .attr("fill", "hold");
        let effect = effect.maybe("grpId", entrance.build.as_ref().map(|_| 0));
        let effect = effect.attr("nodeType", if on_click { "clickEffect" } else { "withEffect" });
        let part = match entrance.paragraph {
            Some(index) => {
                Some(el("p:txEl").child(el("p:pRg").attr("st", index).attr("end", index)))
            }
            None if by_paragraph => Some(el("p:bg")),
            None => entrance.chart_part.clone(),
        };
        let behaviour = el("p:cBhvr")
            .child(self.next().attr("dur", 1).attr("fill", "hold").child(starts("0")))
            .child(el("p:tgtEl").child(el("p:spTgt").attr("spid", entrance.shape).with(part)))
            .child(el("p:attrNameLst").child(el("p:attrName").text("style.visibility")));
        parallel(
            effect,
            "0",
            [el("p:set").child(behaviour).child(el("p:to").child(val("p:strVal", "visible")))],
        )
    }
}

fn starts(delay: &str) -> Element {
    el("p:stCondLst").child(el("p:cond").attr("delay", delay))
}

fn parallel(node: Element, delay: &str, children: impl IntoIterator<Item = Element>) -> Element {
    el("p:par").child(node.child(starts(delay)).child(el("p:childTnLst").with(children)))
}

/// The time line of a slide, unless nothing on it waits.
pub(super) fn clicks(mut entrances: Vec<Entrance>) -> Option<Element> {
    if entrances.is_empty() {
        return None;
    }
    let builds =
        entrances.chunk_by(|a, b| a.shape == b.shape).filter_map(|shape| shape[0].build.clone());
    let builds: Vec<_> = builds.collect();
    let by_paragraph: Vec<usize> =
        entrances.iter().filter(|it| it.paragraph.is_some()).map(|it| it.shape).collect();
    entrances.sort_by_key(|entrance| entrance.step);
    let mut nodes = Nodes(0);
    let top =
        nodes.next().attr("dur", "indefinite").attr("restart", "never").attr("nodeType", "tmRoot");
    let main = nodes.next().attr("dur", "indefinite").attr("nodeType", "mainSeq");
    let clicks = entrances.chunk_by(|a, b| a.step == b.step).map(|step| {
        let (click, together) =
            (nodes.next().attr("fill", "hold"), nodes.next().attr("fill", "hold"));
        let effects = step
            .iter()
            .enumerate()
            .map(|(index, it)| nodes.appear(it, index == 0, by_paragraph.contains(&it.shape)));
        parallel(click, "indefinite", [parallel(together, "0", effects)])
    });
    let trigger = |name, event| {
        el(name).child(
            el("p:cond")
                .attr("evt", event)
                .attr("delay", 0)
                .child(el("p:tgtEl").child(el("p:sldTgt"))),
        )
    };
    let sequence = el("p:seq")
        .attr("concurrent", 1)
        .attr("nextAc", "seek")
        .child(main.child(el("p:childTnLst").with(clicks)));
    let sequence =
        sequence.with([trigger("p:prevCondLst", "onPrev"), trigger("p:nextCondLst", "onNext")]);
    let line =
        el("p:tnLst").child(el("p:par").child(top.child(el("p:childTnLst").child(sequence))));
    Some(el("p:timing").child(line).with((!builds.is_empty()).then(|| el("p:bldLst").with(builds))))
}
