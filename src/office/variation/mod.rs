//! A new layout, made from one of the file's own and what a slide has changed about it.

mod areas;

use std::sync::Arc;

use xxhash_rust::xxh3::xxh3_64;

use self::areas::transform;
pub(crate) use self::areas::{Area, Areas};
use super::archive::Relation;
use super::package::relations_part;
use super::xml::{Element, RELATIONSHIPS, el};
use super::{Page, Presentation, Shape};
use crate::diagnostic::Problem;

const LAYOUT: &str = "application/vnd.openxmlformats-officedocument.presentationml.slideLayout+xml";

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
            if let Some((properties, transform)) = properties.zip(transform) {
                properties.children.insert(0, transform);
            }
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
            self.areas.as_ref().map_or_else(Vec::new, |areas| areas.placeholders(base)),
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
