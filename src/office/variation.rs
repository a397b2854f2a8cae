//! A new layout, made from one of the file's own and what a slide has changed about it.

use std::sync::Arc;

use xxhash_rust::xxh3::xxh3_64;

use super::archive::Relation;
use super::package::relations_part;
use super::xml::{EMU_PER_PIXEL, Element, RELATIONSHIPS, el, val};
use super::{Page, Presentation, Rect, Shape, Spacing, TextBox, TextStyle};
use crate::diagnostic::Problem;

const CENTIPOINTS_PER_PIXEL: f64 = 75.0;
const LAYOUT: &str = "application/vnd.openxmlformats-officedocument.presentationml.slideLayout+xml";
/// Above those that PowerPoint gives its own placeholders.
const INDEX: u32 = 100;

#[derive(Clone)]
pub(crate) struct Variation {
    pub(crate) base: Arc<Page>,
    pub(crate) name: String,
    pub(crate) scenery: Scenery,
    /// They take the place of the layout's own, unless there are none.
    pub(crate) areas: Option<Areas>,
}

/// What a slide draws behind its content.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Scenery {
    background: Option<Element>,
    colour_map: Option<Element>,
    hides_artwork: bool,
    artwork: Vec<Element>,
    /// The type and the part of each relationship that those need, by id.
    parts: Vec<[String; 3]>,
}

#[derive(Clone)]
pub(crate) struct Areas {
    pub(crate) title: Option<Area>,
    pub(crate) body: Option<Area>,
    pub(crate) picture: Option<Rect>,
}

#[derive(Clone)]
pub(crate) struct Area {
    pub(crate) rect: Rect,
    pub(crate) text_box: TextBox,
    pub(crate) levels: Vec<TextStyle>,
}

impl Scenery {
    /// `artwork` are shapes of the slide that are in no group. Their text is left out.
    pub(crate) fn of(slide: &Page, artwork: &[Shape]) -> Self {
        let mut scenery = Self {
            hides_artwork: slide.root.switch("showMasterSp") == Some(false),
            ..Self::default()
        };
        let inherited = slide.parent.as_deref().map(Page::background).and_then(|it| it.colour());
        let is_same =
            matches!(slide.background(), super::Fill::Solid(own) if Some(own) == inherited);
        scenery.background =
            slide.root.get("p:cSld/p:bg").filter(|_| !is_same).map(|it| scenery.copy(it, slide));
        let map =
            slide.root.get("p:clrMapOvr").filter(|it| it.get("a:overrideClrMapping").is_some());
        scenery.colour_map = map.map(Element::without_extensions);
        for shape in artwork {
            let mut copy = scenery.copy(shape.element, slide);
            let transform = shape
                .frame()
                .filter(|_| shape.placeholder().is_some())
                .map(|it| transform(it.rect));
            let properties = copy
                .children
                .iter_mut()
                .find(|it| it.name == "p:spPr" && it.get("a:xfrm").is_none());
            properties
                .zip(transform)
                .into_iter()
                .for_each(|(it, transform)| it.children.insert(0, transform));
            scenery.artwork.push(copy);
        }
        scenery
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Equal for equal shapes of two slides. It has no words, names or links.
    fn copy(&mut self, element: &Element, slide: &Page) -> Element {
        fn clean(element: &mut Element, slide: &Page, parts: &mut Vec<[String; 3]>) {
            element.children.retain(|it| !matches!(it.name(), "p:txBody" | "p:nvPr"));
            if element.name == "p:cNvPr" {
                *element = el("p:cNvPr");
            } else if element.name.starts_with("p:nv") && element.name.ends_with("Pr") {
                element.children.push(el("p:nvPr"));
            }
            element.attributes.retain_mut(|(name, id)| {
                let part = slide.relation(id).and_then(|it| Some((&it.uri, it.part()?)));
                let Some((uri, part)) = part.filter(|_| name.starts_with("r:")) else {
                    return !name.starts_with("r:");
                };
                *id = format!("rId{:x}", xxh3_64(part.as_bytes()));
                parts.push([id.clone(), uri.clone(), part.to_owned()]);
                true
            });
            element
                .children
                .iter_mut()
                .filter(|it| it.name != "p:nvPr")
                .for_each(|it| clean(it, slide, parts));
        }
        let mut copy = element.without_extensions();
        clean(&mut copy, slide, &mut self.parts);
        self.parts.sort();
        self.parts.dedup();
        copy
    }
}

impl Presentation {
    /// Adds the layouts to the archive, each under the master of its base. They are there for
    /// whoever copies the design.
    pub(crate) fn add_layouts(&mut self, variations: &[Variation]) -> Result<(), Problem> {
        let masters =
            self.masters.iter().flat_map(|it| it.root.all("p:sldLayoutIdLst/p:sldLayoutId"));
        let ids = masters
            .chain(self.root.all("p:sldMasterIdLst/p:sldMasterId"))
            .filter_map(|it| it.parsed::<u32>("id"));
        let mut id = u64::from(ids.fold(1 << 31, u32::max));
        for master in self.masters.clone() {
            let (mut relations, mut entries) = (master.relations.clone(), String::new());
            for variation in variations.iter().filter(|it| it.base.master().part == master.part) {
                id += 1;
                let (part, link) = (format!("ppt/slideLayouts/added{id}.xml"), format!("rId{id}"));
                let own =
                    variation.scenery.parts.iter().map(|[id, uri, part]| inside(id, uri, part));
                self.add_part(
                    &part,
                    LAYOUT,
                    variation.root().document(),
                    variation.base.relations.iter().cloned().chain(own),
                );
                relations.push(inside(&link, &format!("{RELATIONSHIPS}/slideLayout"), &part));
                let entry =
                    el("p:sldLayoutId").spaces(&["p", "r"]).attr("id", id).attr("r:id", link);
                entries += &entry.fragment();
            }
            let mut text = self.archive.text(&master.part)?;
            let end = text.rfind("sldLayoutIdLst>").and_then(|at| text[..at].rfind('<'));
            if let Some(end) = end.filter(|_| !entries.is_empty()) {
                text.insert_str(end, &entries);
                let kind = self.archive.content_type(&master.part).unwrap_or_default().to_owned();
                self.add_part(&master.part, &kind, text.into_bytes(), relations.into_iter());
            }
        }
        Ok(())
    }

    fn add_part(
        &mut self,
        part: &str,
        kind: &str,
        bytes: Vec<u8>,
        relations: impl Iterator<Item = Relation>,
    ) {
        let entries = relations.map(|it| {
            let target = if it.is_external { it.target } else { format!("/{}", it.target) };
            super::package::relation(&it.id, &it.uri, &target, it.is_external)
        });
        let (name, list) = relations_part(part, entries.collect());
        self.archive.put(&name, "", list.document());
        self.archive.put(part, kind, bytes);
    }
}

fn inside(id: &str, uri: &str, part: &str) -> Relation {
    Relation { id: id.to_owned(), uri: uri.to_owned(), target: part.to_owned(), is_external: false }
}

impl Variation {
    fn root(&self) -> Element {
        let (base, scenery) = (&self.base, &self.scenery);
        let is_kept = |shape: &&Shape| match shape.placeholder() {
            Some(placeholder) => {
                self.areas.is_none() || !matches!(placeholder.family(), "title" | "body")
            }
            None => !scenery.hides_artwork,
        };
        let own = base.shapes();
        let (slots, drawn): (Vec<_>, Vec<_>) =
            own.iter().filter(is_kept).partition(|it| it.placeholder().is_some());
        let copied = |shapes: Vec<&Shape>| {
            shapes.into_iter().map(|it| it.element.without_extensions()).collect::<Vec<_>>()
        };
        let start = el("p:nvGrpSpPr").with([el("p:cNvPr"), el("p:cNvGrpSpPr"), el("p:nvPr")]);
        let shapes = [
            vec![start, el("p:grpSpPr")],
            copied(drawn),
            scenery.artwork.clone(),
            self.placeholders(),
            copied(slots),
        ];
        let mut tree = el("p:spTree").with(shapes.concat());
        number_shapes(&mut tree, &mut 0);
        let inherited = |path| base.root.get(path).map(Element::without_extensions);
        let background = scenery.background.clone().or_else(|| inherited("p:cSld/p:bg"));
        let hides_master = scenery.hides_artwork || base.root.switch("showMasterSp") == Some(false);
        el("p:sldLayout")
            .spaces(&["a", "p", "r"])
            .maybe("showMasterSp", hides_master.then_some(0))
            .flag("preserve", true)
            .flag("userDrawn", true)
            .child(el("p:cSld").attr("name", &self.name).with(background).child(tree))
            .with(scenery.colour_map.clone().or_else(|| inherited("p:clrMapOvr")))
    }

    fn placeholders(&self) -> Vec<Element> {
        let Some(Areas { title, body, picture }) = &self.areas else { return Vec::new() };
        let shape = |mark: Element, rect: Rect, text: [Element; 2]| {
            let names = [
                el("p:cNvPr"),
                el("p:cNvSpPr").child(el("a:spLocks").flag("noGrp", true)),
                el("p:nvPr").child(mark),
            ];
            let text = el("p:txBody").with(text).child(el("a:p"));
            el("p:sp").with([el("p:nvSpPr").with(names), el("p:spPr").child(transform(rect)), text])
        };
        let slot = |kind, index| el("p:ph").attr("type", kind).attr("idx", index);
        let is_cover = self
            .base
            .shapes()
            .iter()
            .any(|it| it.placeholder().is_some_and(|it| it.kind == "ctrTitle"));
        let marks = [
            el("p:ph").attr("type", if is_cover { "ctrTitle" } else { "title" }),
            slot("body", INDEX),
        ];
        let texts = marks
            .into_iter()
            .zip([title, body])
            .filter_map(|(mark, area)| area.as_ref().map(|it| shape(mark, it.rect, it.text())));
        texts
            .chain(picture.map(|rect| {
                shape(slot("pic", INDEX + 1), rect, [el("a:bodyPr"), el("a:lstStyle")])
            }))
            .collect()
    }
}

impl Area {
    /// Its `a:bodyPr` and `a:lstStyle`.
    fn text(&self) -> [Element; 2] {
        let insets = ["lIns", "tIns", "rIns", "bIns"].into_iter().zip(self.text_box.insets);
        let text_box = insets.fold(el("a:bodyPr"), |all, (name, inset)| all.attr(name, emu(inset)));
        let levels = self.levels.iter().zip(1..=9).map(|(style, number)| Element {
            name: format!("a:lvl{number}pPr").into(),
            ..level(style)
        });
        [
            text_box.attr("anchor", self.text_box.anchor).child(el("a:normAutofit")),
            el("a:lstStyle").with(levels),
        ]
    }
}

fn level(style: &TextStyle) -> Element {
    let centipoints = |pixels: f64| (pixels * CENTIPOINTS_PER_PIXEL).round() as i64;
    let spacing = |name, spacing: Spacing| {
        el(name).child(match spacing {
            Spacing::Lines(lines) => val("a:spcPct", (lines * 100_000.0).round() as i64),
            Spacing::Pixels(pixels) => val("a:spcPts", centipoints(pixels)),
        })
    };
    let colour = |super::Rgba([red, green, blue, _])| {
        val("a:srgbClr", format!("{red:02X}{green:02X}{blue:02X}"))
    };
    let bullet = match &style.bullet {
        Some(it) => vec![
            el("a:buClr").child(colour(it.colour)),
            el("a:buFont").attr("typeface", "Arial"),
            el("a:buChar").attr("char", &it.mark),
        ],
        None => vec![el("a:buNone")],
    };
    let letters = el("a:defRPr")
        .attr("sz", centipoints(style.size).clamp(100, 400_000))
        .attr("b", u8::from(style.bold))
        .attr("i", u8::from(style.italic))
        .attr("cap", if style.capitals { "all" } else { "none" })
        .attr("spc", centipoints(style.tracking))
        .with([
            el("a:solidFill").child(colour(style.colour)),
            el("a:latin").attr("typeface", &style.font),
        ]);
    el("a:pPr")
        .attr("marL", emu(style.margin.max(0.0)))
        .attr("indent", emu(style.indent))
        .attr("algn", style.align)
        .with([
            spacing("a:lnSpc", style.line),
            spacing("a:spcBef", style.before),
            spacing("a:spcAft", style.after),
        ])
        .with(bullet)
        .child(letters)
}

fn emu(pixels: f64) -> i64 {
    (pixels * EMU_PER_PIXEL).round() as i64
}

fn transform(rect: Rect) -> Element {
    let corner = el("a:off").attr("x", emu(rect.x)).attr("y", emu(rect.y));
    el("a:xfrm")
        .with([corner, el("a:ext").attr("cx", emu(rect.width)).attr("cy", emu(rect.height))])
}

fn number_shapes(element: &mut Element, last: &mut usize) {
    if element.name == "p:cNvPr" {
        *last += 1;
        let hidden = element.switch("hidden") == Some(true);
        *element = el("p:cNvPr")
            .attr("id", *last)
            .attr("name", format!("Shape {last}"))
            .flag("hidden", hidden);
    }
    // A connector names the shapes that it joins by their old ids.
    element.children.retain(|it| !matches!(it.name(), "a:stCxn" | "a:endCxn"));
    element.children.iter_mut().for_each(|child| number_shapes(child, last));
}
