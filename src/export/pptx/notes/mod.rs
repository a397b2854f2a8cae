//! Speaker notes on notes pages, from the model: they are never laid out in the browser.

mod text;

use super::Shared;
use super::package::{Package, Relations};
use super::scene::Rect;
use super::text::LEVEL_STYLES;
use super::tree::{Tree, common, geometry, identity, masters_colours, placeholder_locks, root};
use super::units::transform;
use super::xml::{Element, el, val};

/// A notes page in pixels: PowerPoint's usual 7.5 by 10 inches.
pub(super) const PAGE: (f64, f64) = (720.0, 960.0);
const MARGIN: f64 = 72.0;
const SLIDE_HEIGHT: f64 = 432.0;

/// `theme` is the number of the master's own theme part. PowerPoint refuses two masters that share
/// one.
pub(super) fn write_master(shared: &Shared, package: &mut Package, theme: usize) {
    let (width, height) = shared.build.deck.meta.canvas();
    let room = PAGE.0 - 2.0 * MARGIN;
    let scale = (room / f64::from(width)).min(SLIDE_HEIGHT / f64::from(height));
    let (width, height) = (f64::from(width) * scale, f64::from(height) * scale);
    let top = MARGIN + height + MARGIN / 2.0;
    let rects = [
        [(PAGE.0 - width) / 2.0, MARGIN, width, height],
        [MARGIN, top, room, PAGE.1 - MARGIN - top],
    ];
    let letters = el("a:defRPr")
        .attr("sz", 1200)
        .child(el("a:solidFill").child(val("a:schemeClr", "tx1")))
        .child(el("a:latin").attr("typeface", "+mn-lt"));
    let style = [el("a:spcBef").child(val("a:spcPts", 600)), letters];
    let levels = LEVEL_STYLES.map(|level| el(level).with(style.clone()));
    let paper = el("a:solidFill").child(val("a:srgbClr", "FFFFFF"));
    let part = root("p:notesMaster")
        .child(common(Some(paper), placeholders(Some(rects), vec![el("a:p")])))
        .child(shared.theme.colour_map(true))
        .child(el("p:notesStyle").with(levels));
    let mut relations = Relations::default();
    relations.to("theme", format!("../theme/theme{theme}.xml"));
    package.xml(
        "ppt/notesMasters/notesMaster1.xml",
        "presentationml.notesMaster",
        &part,
        relations,
    );
    package.xml(
        &format!("ppt/theme/theme{theme}.xml"),
        "theme",
        &shared.theme.part("notes"),
        Relations::default(),
    );
}

/// Returns the name of the part under `ppt/`, if the slide has notes.
pub(super) fn write(
    shared: &Shared,
    package: &mut Package,
    page: &super::Page,
    number: usize,
) -> Option<String> {
    let mut tree = Tree::new(shared, package);
    tree.relations.to("notesMaster", "../notesMasters/notesMaster1.xml");
    tree.relations.to("slide", format!("../slides/slide{number}.xml"));
    let notes = &page.choice.of(&shared.build.deck).notes;
    let spoken = notes.iter().filter(|note| page.steps.contains(&note.step));
    let paragraphs: Vec<_> =
        spoken.flat_map(|note| text::paragraphs(&mut tree, &note.body)).collect();
    if paragraphs.is_empty() {
        return None;
    }
    let part = root("p:notes")
        .child(common(None, placeholders(None, paragraphs)))
        .child(masters_colours());
    let (name, relations) = (format!("notesSlides/notesSlide{number}.xml"), tree.relations);
    package.xml(&format!("ppt/{name}"), "presentationml.notesSlide", &part, relations);
    Some(name)
}

/// The picture of the slide, and the notes below it.
fn placeholders(rects: Option<[Rect; 2]>, paragraphs: Vec<Element>) -> [Element; 2] {
    let shape = |index: usize, name, kind| {
        let reference = el("p:nvPr").child(el("p:ph").attr("type", kind).attr("idx", index + 2));
        let names =
            el("p:nvSpPr").with([identity(index + 2, name), placeholder_locks(), reference]);
        let place = rects
            .into_iter()
            .flat_map(|rects| [transform("a:xfrm", rects[index]), geometry("rect", None)]);
        el("p:sp").child(names).child(el("p:spPr").with(place))
    };
    [
        shape(0, "Slide image", "sldImg"),
        shape(1, "Notes", "body")
            .child(el("p:txBody").with([el("a:bodyPr"), el("a:lstStyle")]).with(paragraphs)),
    ]
}
