//! A file's masters, layouts and slides, each with what it inherits from.

use std::sync::{Arc, OnceLock};

use super::archive::{Archive, MAX_NODES, Relation};
use super::colour::Palette;
use super::shape::Shape;
use super::theme::Theme;
use super::xml::Element;
use crate::diagnostic::Problem;
use crate::strings::single_spaced;

/// In pixels. PowerPoint's slides are from 1 to 56 inches on a side.
const SIDES: std::ops::RangeInclusive<f64> = 96.0..=56.0 * 96.0;
/// What a file means if it gives no size.
const USUAL_SIZE: (f64, f64) = (960.0, 720.0);

pub(crate) struct Presentation {
    pub(crate) archive: Archive,
    /// `presentation.xml`.
    pub(crate) root: Element,
    pub(crate) relations: Vec<Relation>,
    pub(crate) size: (f64, f64),
    pub(crate) masters: Vec<Arc<Page>>,
    /// Those of every master, in the order that PowerPoint lists them.
    pub(crate) layouts: Vec<Arc<Page>>,
    table_styles: OnceLock<Element>,
}

/// A slide, a layout or a master.
#[derive(Debug)]
pub(crate) struct Page {
    pub(crate) part: String,
    pub(crate) root: Element,
    pub(crate) relations: Vec<Relation>,
    /// A slide's layout, or a layout's master.
    pub(crate) parent: Option<Arc<Page>>,
    pub(crate) theme: Arc<Theme>,
    /// The file's style for text outside placeholders.
    pub(super) default_text: Arc<Element>,
}

impl Presentation {
    /// Reads the masters and the layouts. A slide is read when it is asked for.
    pub(crate) fn open(name: &str, bytes: Arc<[u8]>) -> Result<Self, Problem> {
        let archive = Archive::open(name, bytes)?;
        let relations = archive.relations("")?;
        let part = part_of_kind(&relations, "officeDocument").unwrap_or("ppt/presentation.xml");
        let root = archive.xml(part)?;
        if root.name() != "p:presentation" {
            let message = format!("{name} is an Office file, but no presentation");
            return Err(Problem::error("bad-file", message, "name a .pptx or a .potx file"));
        }
        let relations = archive.relations(part)?;
        let size = root.get("p:sldSz").and_then(|size| size.pixels("cx").zip(size.pixels("cy")));
        let size = size.unwrap_or(USUAL_SIZE);
        if !SIDES.contains(&size.0) || !SIDES.contains(&size.1) {
            return Err(archive.damaged(part, "gives the slides a size that none can have"));
        }
        let (masters, layouts, table_styles) = Default::default();
        let mut file = Self { archive, root, relations, size, masters, layouts, table_styles };
        file.read_design()?;
        if file.masters.is_empty() {
            return Err(file.archive.damaged(part, "lists no slide master"));
        }
        Ok(file)
    }

    fn read_design(&mut self) -> Result<(), Problem> {
        let (archive, room) = (&self.archive, &mut MAX_NODES.clone());
        let default_text =
            Arc::new(self.root.get("p:defaultTextStyle").cloned().unwrap_or_default());
        for part in listed(&self.root, "p:sldMasterIdLst/p:sldMasterId", &self.relations) {
            let relations = archive.relations(part)?;
            let theme = match part_of_kind(&relations, "theme") {
                Some(part) => Theme {
                    root: archive.xml_within(part, room)?,
                    relations: archive.relations(part)?,
                },
                None => Theme::default(),
            };
            let master = Arc::new(Page {
                part: part.to_owned(),
                root: archive.xml_within(part, room)?,
                relations,
                parent: None,
                theme: Arc::new(theme),
                default_text: default_text.clone(),
            });
            for part in listed(&master.root, "p:sldLayoutIdLst/p:sldLayoutId", &master.relations) {
                let root = archive.xml_within(part, room)?;
                self.layouts.push(Arc::new(master.child(part, root, archive.relations(part)?)));
            }
            self.masters.push(master);
        }
        Ok(())
    }

    /// Each slide's `p:sldId` and part, in order.
    pub(crate) fn slides(&self) -> impl Iterator<Item = (&Element, &str)> {
        let parts: std::collections::HashMap<_, _> =
            self.relations.iter().filter_map(|it| Some((it.id.as_str(), it.part()?))).collect();
        let entries = self.root.all("p:sldIdLst/p:sldId");
        entries.filter_map(move |entry| Some((entry, *parts.get(entry.value("r:id")?)?)))
    }

    pub(crate) fn slide(&self, part: &str) -> Result<Page, Problem> {
        let relations = self.archive.relations(part)?;
        let layout = self.layout_among(&relations).map(|index| &self.layouts[index]);
        Ok(layout.unwrap_or(&self.masters[0]).child(part, self.archive.xml(part)?, relations))
    }

    /// The index of the layout that a slide with these relations has.
    pub(crate) fn layout_among(&self, relations: &[Relation]) -> Option<usize> {
        let part = part_of_kind(relations, "slideLayout")?;
        self.layouts.iter().position(|layout| layout.part.eq_ignore_ascii_case(part))
    }

    /// The part that `presentation.xml` has of a kind such as `tableStyles`.
    pub(crate) fn related(&self, kind: &str) -> Option<&str> {
        part_of_kind(&self.relations, kind).filter(|part| self.archive.has(part))
    }

    /// The file's `a:tblStyleLst`, which is empty if it has none.
    pub(super) fn table_styles(&self) -> &Element {
        self.table_styles.get_or_init(|| {
            let list = self.related("tableStyles").and_then(|part| self.archive.xml(part).ok());
            list.unwrap_or_default().without_extensions()
        })
    }
}

fn part_of_kind<'a>(relations: &'a [Relation], kind: &str) -> Option<&'a str> {
    relations.iter().filter(|relation| relation.kind() == kind).find_map(Relation::part)
}

/// The parts that the entries of a list lead to.
fn listed<'a>(
    root: &'a Element,
    path: &'a str,
    relations: &'a [Relation],
) -> impl Iterator<Item = &'a str> {
    let ids = root.all(path).filter_map(|entry| entry.value("r:id"));
    ids.filter_map(|id| relations.iter().find(|relation| relation.id == id)?.part())
}

impl Page {
    fn child(self: &Arc<Self>, part: &str, root: Element, relations: Vec<Relation>) -> Self {
        Self {
            part: part.to_owned(),
            root,
            relations,
            parent: Some(self.clone()),
            theme: self.theme.clone(),
            default_text: self.default_text.clone(),
        }
    }

    /// A layout's name, on one line.
    pub(crate) fn name(&self) -> String {
        let name = self.root.get("p:cSld").and_then(|page| page.value("name"));
        single_spaced(name.unwrap_or_default())
    }

    pub(crate) fn relation(&self, id: &str) -> Option<&Relation> {
        self.relations.iter().find(|relation| relation.id == id)
    }

    /// Itself, its layout and its master.
    pub(crate) fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |page| page.parent.as_deref())
    }

    pub(crate) fn master(&self) -> &Self {
        self.lineage().last().unwrap_or(self)
    }

    /// The pages whose artwork shows on this one, from the back to itself.
    pub(crate) fn layers(&self) -> Vec<&Self> {
        let mut layers: Vec<_> = std::iter::successors(Some(self), |page| {
            page.parent.as_deref().filter(|_| page.root.switch("showMasterSp") != Some(false))
        })
        .collect();
        layers.reverse();
        layers
    }

    /// Even what a master draws takes its colours from the page that shows it.
    pub(crate) fn palette(&self) -> Palette<'_> {
        let map = self.lineage().find_map(|page| {
            page.root.get("p:clrMapOvr/a:overrideClrMapping").or(page.root.get("p:clrMap"))
        });
        Palette { theme: &self.theme, map, given: None }
    }

    /// Its own shapes, from back to front.
    pub(crate) fn shapes(&self) -> Vec<Shape<'_>> {
        self.root.get("p:cSld/p:spTree").map_or_else(Vec::new, |tree| Shape::all_in(tree, self))
    }
}
