//! The parts that describe the whole file: the list of slides, its sections, and the document's
//! properties.

use super::layouts::master::MASTER_ID;
use super::package::{Package, Relations};
use super::tree::{extension_list, root};
use super::units::emu;
use super::xml::{Element, el};
use super::{Page, Shared, notes};
use crate::deck::Layout;
use crate::office::design::Design;

/// `design` is the template's, if the file is built on one.
pub(super) fn write(
    shared: &Shared,
    package: &mut Package,
    pages: &[Page],
    design: Option<&Design>,
) {
    let mut relations = Relations::default();
    for (name, part) in [
        ("presProps", root("p:presentationPr")),
        ("viewProps", root("p:viewPr")),
        ("tableStyles", shared.table.styles.clone()),
    ] {
        relations.to(name, format!("{name}.xml"));
        package.xml(
            &format!("ppt/{name}.xml"),
            &format!("presentationml.{name}"),
            &part,
            Relations::default(),
        );
    }
    let slides = (0..pages.len()).map(|index| {
        el("p:sldId")
            .attr("id", shared.ids[index].slide)
            .attr("r:id", relations.to("slide", format!("slides/slide{}.xml", index + 1)))
    });
    let slides = el("p:sldIdLst").with(slides);
    let has_notes_master = design.is_some_and(Design::has_notes_master);
    let notes_master = (!has_notes_master).then(|| {
        notes::write_master(shared, package, design.map_or(1, Design::theme_count) + 1);
        let id = relations.to("notesMaster", "notesMasters/notesMaster1.xml");
        el("p:notesMasterIdLst").child(el("p:notesMasterId").attr("r:id", id))
    });
    let part = match design {
        Some(design) => design.presentation([notes_master, Some(slides)], &mut relations),
        None => own(shared, [notes_master, Some(slides)], &mut relations),
    };
    let part = part.flag("rtl", shared.build.deck.meta.rtl).with(sections(shared, pages));
    package.xml("ppt/presentation.xml", "presentationml.presentation.main", &part, relations);
    properties(shared, package, pages.len());
}

/// `presentation.xml` with our own master, around its lists of notes masters and of slides.
fn own(shared: &Shared, lists: [Option<Element>; 2], relations: &mut Relations) -> Element {
    let meta = &shared.build.deck.meta;
    let master = el("p:sldMasterId")
        .attr("id", MASTER_ID)
        .attr("r:id", relations.to("slideMaster", "slideMasters/slideMaster1.xml"));
    relations.to("theme", "theme/theme1.xml");
    let size =
        |name, (width, height): (f64, f64)| el(name).attr("cx", emu(width)).attr("cy", emu(height));
    let (width, height) = meta.canvas();
    let language = el("a:defPPr").child(el("a:defRPr").attr("lang", &meta.lang));
    root("p:presentation")
        .child(el("p:sldMasterIdLst").child(master))
        .with(lists.into_iter().flatten())
        .with([size("p:sldSz", (width.into(), height.into())), size("p:notesSz", notes::PAGE)])
        .child(el("p:defaultTextStyle").child(language))
}

/// A section starts at each section slide.
fn sections(shared: &Shared, pages: &[Page]) -> Option<Element> {
    let deck = &shared.build.deck;
    let is_section = |index: &usize| {
        let page = &pages[*index];
        page.choice.of(deck).layout == Layout::Section && page.steps.contains(&0)
    };
    let indices: Vec<usize> = (0..pages.len()).collect();
    indices.iter().copied().find(is_section)?;
    let list = indices.chunk_by(|_, next| !is_section(next)).map(|run| {
        let title = pages[run[0]].choice.of(deck).title();
        let slides = run.iter().map(|index| el("p14:sldId").attr("id", shared.ids[*index].slide));
        el("p14:section")
            .attr("name", if title.is_empty() { &deck.meta.title } else { title })
            .attr("id", format!("{{5B1D3A52-7C0E-4E7B-9A64-{:012X}}}", run[0]))
            .child(el("p14:sldIdLst").with(slides))
    });
    let list = el("p14:sectionLst").spaces(&["p14"]).with(list);
    Some(extension_list("{521415D9-36F7-43E2-AB2F-B90AF26B5E84}", list))
}

fn properties(shared: &Shared, package: &mut Package, slides: usize) {
    let meta = &shared.build.deck.meta;
    let fields =
        [("dc:title", &meta.title), ("dc:creator", &meta.author), ("dc:language", &meta.lang)];
    let fields = fields
        .into_iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|(name, text)| el(name).text(text));
    let core = el("cp:coreProperties").spaces(&["cp", "dc"]).with(fields);
    package.xml(
        "docProps/core.xml",
        "application/vnd.openxmlformats-package.core-properties+xml",
        &core,
        Relations::default(),
    );
    let application = el("Properties")
        .attr("xmlns", "http://schemas.openxmlformats.org/officeDocument/2006/extended-properties")
        .with([el("Application").text("slidewright"), el("Slides").text(slides)]);
    package.xml("docProps/app.xml", "extended-properties", &application, Relations::default());
    let mut relations = Relations::default();
    relations.to("officeDocument", "ppt/presentation.xml");
    relations.to(
        "http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties",
        "docProps/core.xml",
    );
    relations.to("extended-properties", "docProps/app.xml");
    relations.to("custom-properties", "docProps/custom.xml");
    package.relate("", relations);
}
