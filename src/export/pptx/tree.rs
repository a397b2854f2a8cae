//! The shapes of one slide, layout, master or notes page, with the ids and relationships that they
//! need.

use std::collections::{HashMap, HashSet};

use super::layouts::{Layout, Placeholder};
use super::math::{self, Form};
use super::package::{Package, Relations};
use super::scene::{Item, Kind, Rect, Shape};
use super::timing::Entrance;
use super::units::{angle, frame, transform};
use super::xml::{Element, el};
use super::{Shared, chart};
use crate::deck::Body;

pub(super) struct Tree<'a> {
    pub(super) shared: &'a Shared<'a>,
    pub(super) package: &'a mut Package,
    pub(super) relations: Relations,
    /// The model of the slide, which its formulas and charts come from.
    pub(super) body: Option<&'a Body>,
    /// What its placeholders inherit from.
    pub(super) layout: Option<&'a Layout>,
    pub(super) entrances: Vec<Entrance>,
    last_id: usize,
    /// The ids of a flow's boxes by node, given out ahead, since a connector comes before the box
    /// that it leads to.
    pub(super) boxes: HashMap<usize, usize>,
    /// The nodes whose id is taken. Raw HTML can make two boxes of one node.
    placed: HashSet<usize>,
}

impl<'a> Tree<'a> {
    pub(super) fn new(shared: &'a Shared<'a>, package: &'a mut Package) -> Self {
        let (relations, entrances, boxes) = (Relations::default(), Vec::new(), HashMap::new());
        Self {
            shared,
            package,
            relations,
            body: None,
            layout: None,
            entrances,
            last_id: 1,
            boxes,
            placed: HashSet::new(),
        }
    }

    pub(super) fn next_id(&mut self) -> usize {
        self.last_id += 1;
        self.last_id
    }

    pub(super) fn reserve_ids(&mut self, items: &[&Item]) {
        for item in items {
            if let Kind::Shape(Shape { node: Some(node), .. }) = item.kind {
                let id = self.next_id();
                self.boxes.insert(node, id);
            }
        }
    }

    /// A shape that stands on the slide itself, and so can have an entrance.
    pub(super) fn place(&mut self, item: &Item) -> Element {
        let id = self.id_of(item);
        let chart = match &item.kind {
            Kind::Chart(look) => self.body.and_then(|body| body.component(look.node)),
            _ => None,
        };
        let parts = chart.and_then(|chart| Entrance::within_chart(id, item, chart));
        self.entrances.extend(parts.unwrap_or_else(|| Entrance::all(id, item)));
        self.item(id, item)
    }

    fn id_of(&mut self, item: &Item) -> usize {
        let node = if let Kind::Shape(shape) = &item.kind { shape.node } else { None };
        let reserved =
            node.filter(|node| self.placed.insert(*node)).and_then(|node| self.boxes.get(&node));
        reserved.copied().unwrap_or_else(|| self.next_id())
    }

    fn item(&mut self, id: usize, item: &Item) -> Element {
        let identity = identity(id, &item.name);
        let slot = self.layout.and_then(|layout| layout.placeholder_of(item));
        match &item.kind {
            Kind::Shape(shape) => self.with_formulas(item, |tree, form| {
                tree.shape((identity.clone(), slot), item.rect, shape, form)
            }),
            Kind::Line(line) => self.line(identity, item.rect, line),
            Kind::Picture(picture) => self.picture((identity, slot), item.rect, picture),
            Kind::Table(table) => self.with_formulas(item, |tree, form| {
                graphic_frame((identity.clone(), slot), item.rect, "table", tree.table(table, form))
            }),
            Kind::Chart(look) => match self.body.and_then(|body| body.component(look.node)) {
                Some(model) => {
                    let content = chart::add(self, model, look, item.rect);
                    graphic_frame(
                        (identity.attr("descr", &look.alt), slot),
                        item.rect,
                        "chart",
                        content,
                    )
                }
                // Raw HTML can wear a chart's class.
                None => self.shape((identity, None), item.rect, &Shape::default(), Form::Plain),
            },
            Kind::Equation { text, source, alt } => {
                self.equation(identity.attr("descr", alt), item.rect, text, source)
            }
            Kind::Group { items, turn } => {
                let names = el("p:nvGrpSpPr").with([identity, el("p:cNvGrpSpPr"), el("p:nvPr")]);
                let ([x, y, width, height], [across, down]) =
                    (item.rect, turn.unwrap_or_default().shift);
                let bounds = transform("a:xfrm", [x + across, y + down, width, height])
                    .maybe("rot", turn.map(|turn| angle(turn.degrees)))
                    .with(frame(["a:chOff", "a:chExt"], item.rect));
                let members = items.iter().map(|member| {
                    let id = self.id_of(member);
                    self.item(id, member)
                });
                el("p:grpSp").child(names).child(el("p:grpSpPr").child(bounds)).with(members)
            }
        }
    }

    fn with_formulas(
        &mut self,
        item: &Item,
        write: impl Fn(&mut Self, Form) -> Element,
    ) -> Element {
        let plain = write(self, Form::Plain);
        let has_formulas = item.texts().any(|text| text.formulas().next().is_some());
        if has_formulas { math::or_else(write(self, Form::Inline), plain) } else { plain }
    }
}

/// A shape's id and its name. Names count from 1, and ids from 2, after that of the whole tree.
pub(super) fn identity(id: usize, name: &str) -> Element {
    el("p:cNvPr").attr("id", id).attr("name", format!("{name} {}", id - 1))
}

/// A shape's identity, and the placeholder that it fills.
pub(super) type Seated<'a> = (Element, Option<&'a Placeholder>);

/// Says which placeholder a shape fills, if any.
pub(super) fn seat(slot: Option<&Placeholder>) -> Element {
    el("p:nvPr").with(slot.map(Placeholder::reference))
}

pub(super) fn geometry(preset: &str, adjustment: Option<i64>) -> Element {
    let guide =
        adjustment.map(|value| el("a:gd").attr("name", "adj").attr("fmla", format!("val {value}")));
    el("a:prstGeom").attr("prst", preset).child(el("a:avLst").with(guide))
}

fn graphic_frame((identity, slot): Seated, rect: Rect, kind: &str, content: Element) -> Element {
    let data = el("a:graphicData")
        .attr("uri", format!("http://schemas.openxmlformats.org/drawingml/2006/{kind}"));
    let locks = el("p:cNvGraphicFramePr").child(el("a:graphicFrameLocks").attr("noGrp", 1));
    el("p:graphicFrame")
        .child(el("p:nvGraphicFramePr").with([identity, locks, seat(slot)]))
        .child(transform("p:xfrm", rect))
        .child(el("a:graphic").child(data.child(content)))
}

/// The part that slides, layouts, masters and notes pages have in common.
pub(super) fn common(
    background: Option<Element>,
    shapes: impl IntoIterator<Item = Element>,
) -> Element {
    let names = el("p:nvGrpSpPr").with([
        el("p:cNvPr").attr("id", 1).attr("name", ""),
        el("p:cNvGrpSpPr"),
        el("p:nvPr"),
    ]);
    let background =
        background.map(|fill| el("p:bg").child(el("p:bgPr").child(fill).child(el("a:effectLst"))));
    el("p:cSld")
        .with(background)
        .child(el("p:spTree").child(names).child(el("p:grpSpPr")).with(shapes))
}

pub(super) fn root(name: &'static str) -> Element {
    el(name).spaces(&["a", "p", "r"])
}

/// Says that a part takes its master's map of colours.
pub(super) fn masters_colours() -> Element {
    el("p:clrMapOvr").child(el("a:masterClrMapping"))
}

/// Says that a shape is a placeholder, which cannot go into a group.
pub(super) fn placeholder_locks() -> Element {
    el("p:cNvSpPr").child(el("a:spLocks").attr("noGrp", 1))
}

/// A list of one PresentationML extension.
pub(super) fn extension_list(uri: &str, content: Element) -> Element {
    el("p:extLst").child(el("p:ext").attr("uri", uri).child(content))
}
