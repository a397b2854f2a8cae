//! Copies a file's design into another: its masters, layouts, themes and fonts, with what they
//! draw on. No slide, note, comment or macro comes with them.

use std::collections::HashMap;

use super::archive::{Archive, Relation};
use super::package::{Package, Relations, relation};
use super::presentation::Presentation;
use super::xml::{Element, el};
use crate::diagnostic::{Outcome, Problem};

/// What a design may lead to, and must not bring along.
const LEFT_BEHIND: [&str; 6] =
    ["slide", "notesSlide", "comments", "commentAuthors", "authors", "vbaProject"];
/// The lists in `presentation.xml` whose entries are parts of the design.
const LISTS: [&str; 4] =
    ["p:sldMasterIdLst", "p:notesMasterIdLst", "p:handoutMasterIdLst", "p:embeddedFontLst"];

/// A design in its new file. Its parts have names of our own making.
pub(crate) struct Design<'a> {
    file: &'a Presentation,
    /// By the old name in lower case.
    names: HashMap<String, String>,
    /// How many parts each stem of a name has.
    counts: HashMap<String, usize>,
}

impl<'a> Design<'a> {
    pub(crate) fn copy(file: &'a Presentation, package: &mut Package) -> Result<Self, Problem> {
        let mut design = Self { file, names: HashMap::new(), counts: HashMap::new() };
        let lists = LISTS.iter().filter_map(|list| file.root.get(list));
        let ids = lists.flat_map(Element::descendants).filter_map(|entry| entry.value("r:id"));
        let listed = ids.filter_map(|id| file.relations.iter().find(|it| it.id == id));
        let mut waiting = Vec::new();
        listed.for_each(|relation| _ = design.target_of(relation, &mut waiting));
        let mut next = 0;
        while let Some((part, name)) = waiting.get(next).cloned() {
            design.copy_part(&part, &name, package, &mut waiting)?;
            next += 1;
        }
        Ok(design)
    }

    /// The new name of a part, from the folder `ppt`.
    pub(crate) fn name_of(&self, part: &str) -> Option<&str> {
        self.names.get(&part.to_lowercase()).map(String::as_str)
    }

    pub(crate) fn has_notes_master(&self) -> bool {
        self.counts.contains_key("notesMasters/notesMaster")
    }

    pub(crate) fn theme_count(&self) -> usize {
        self.counts.get("theme/theme").copied().unwrap_or(0)
    }

    /// `presentation.xml`, around a list of notes masters in place of its own, and one of slides.
    pub(crate) fn presentation(
        &self,
        [notes, slides]: [Option<Element>; 2],
        relations: &mut Relations,
    ) -> Element {
        let themes = self.file.masters[0].relations.iter().filter(|it| it.kind() == "theme");
        for theme in themes.filter_map(|theme| self.name_of(theme.part()?)) {
            relations.to("theme", theme);
        }
        let mut copied =
            |name| self.relinked(&self.file.root.get(name)?.without_extensions(), relations);
        let [masters, own_notes, handouts] =
            ["p:sldMasterIdLst", "p:notesMasterIdLst", "p:handoutMasterIdLst"].map(&mut copied);
        let [size, notes_size, fonts, text] =
            ["p:sldSz", "p:notesSz", "p:embeddedFontLst", "p:defaultTextStyle"].map(copied);
        let notes_size = notes_size
            .unwrap_or_else(|| el("p:notesSz").attr("cx", 6_858_000).attr("cy", 9_144_000));
        let embeds_fonts = fonts.is_some();
        let children =
            [masters, notes.or(own_notes), handouts, slides, size, Some(notes_size), fonts, text];
        el("p:presentation")
            .spaces(&["a", "p", "r"])
            .flag("embedTrueTypeFonts", embeds_fonts)
            .with(children.into_iter().flatten())
    }

    /// With the ids that its relationships have in the new file, unless its part is not there.
    fn relinked(&self, element: &Element, relations: &mut Relations) -> Option<Element> {
        let mut element = element.clone();
        if let Some((_, id)) = element.attributes.iter_mut().find(|(name, _)| name == "r:id") {
            let old = self.file.relations.iter().find(|relation| relation.id == *id)?;
            *id = relations.to(&old.uri, self.name_of(old.part()?)?);
        }
        element.children =
            element.children.iter().filter_map(|child| self.relinked(child, relations)).collect();
        Some(element)
    }

    /// The new name of what a relation leads to. A part that is new joins those `waiting`.
    fn target_of(
        &mut self,
        relation: &Relation,
        waiting: &mut Vec<(String, String)>,
    ) -> Option<String> {
        let part = relation.part().filter(|part| self.file.archive.has(part))?;
        if LEFT_BEHIND.contains(&relation.kind()) {
            return None;
        }
        if let Some(name) = self.name_of(part) {
            return Some(name.to_owned());
        }
        let stem = match relation.kind() {
            kind @ ("slideMaster" | "slideLayout" | "notesMaster" | "handoutMaster") => {
                format!("{kind}s/{kind}")
            }
            "theme" => "theme/theme".into(),
            "image" => "media/artwork".into(),
            "font" => "fonts/font".into(),
            _ => "design/part".into(),
        };
        let count = self.counts.entry(stem.clone()).or_default();
        *count += 1;
        let extension = part.rsplit('.').next().unwrap_or_default().to_lowercase();
        let is_plain = extension.len() < 9 && extension.chars().all(|c| c.is_ascii_alphanumeric());
        let name = format!("{stem}{count}.{}", if is_plain { &extension } else { "bin" });
        self.names.insert(part.to_lowercase(), name.clone());
        waiting.push((part.to_owned(), name.clone()));
        Some(name)
    }

    fn copy_part(
        &mut self,
        part: &str,
        name: &str,
        package: &mut Package,
        waiting: &mut Vec<(String, String)>,
    ) -> Result<(), Problem> {
        let archive = &self.file.archive;
        let (mut kept, mut lost) = (Vec::new(), Vec::new());
        for old in archive.relations(part)? {
            let inside = self.target_of(&old, waiting).map(|name| format!("../{name}"));
            match inside.or(old.is_external.then(|| old.target.clone())) {
                Some(target) => kept.push(relation(&old.id, &old.uri, &target, old.is_external)),
                None => lost.push(old.id),
            }
        }
        let kind = archive.content_type(part).unwrap_or("application/octet-stream");
        let bytes = if name.ends_with(".xml") {
            xml_without(archive, part, &lost)?
        } else {
            archive.bytes(part)?
        };
        package.copy(&format!("ppt/{name}"), kind, bytes, kept);
        Ok(())
    }
}

/// A part in UTF-8. As when a slide is deleted in PowerPoint, links to it keep an empty id.
fn xml_without(archive: &Archive, part: &str, lost: &[String]) -> Result<Vec<u8>, Problem> {
    let text = archive.text(part)?;
    let declared = text.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>"));
    let body = declared.map_or(&*text, |(_, body)| body);
    let mut text = format!(r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>{body}"#);
    for id in lost {
        text = text.replace(&format!(r#":id="{id}""#), r#":id="""#);
    }
    Ok(text.into_bytes())
}

/// A template with this file's design and nothing else.
pub(crate) fn without_slides(file: &Presentation) -> Outcome<Vec<u8>> {
    let (mut package, mut relations) = (Package::default(), Relations::default());
    let root = Design::copy(file, &mut package)?.presentation([None, None], &mut relations);
    if let Some(part) = file.related("tableStyles") {
        let styles = file.archive.xml(part)?.without_extensions().spaces(&["a"]);
        relations.to("tableStyles", "tableStyles.xml");
        package.xml(
            "ppt/tableStyles.xml",
            "presentationml.tableStyles",
            &styles,
            Relations::default(),
        );
    }
    package.xml("ppt/presentation.xml", "presentationml.template.main", &root, relations);
    let mut relations = Relations::default();
    relations.to("officeDocument", "ppt/presentation.xml");
    package.relate("", relations);
    package.finish()
}
