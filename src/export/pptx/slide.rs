//! The part of one slide.

use super::package::Package;
use super::tree::{Tree, common, masters_colours, root};
use super::{Page, Shared, notes, timing};
use crate::deck::PictureSlot;

/// `number` counts the exported slides from 1.
pub(super) fn write(shared: &Shared, package: &mut Package, page: &Page, number: usize) {
    let (scene, layout, version) =
        (&page.scene, &shared.layouts[page.layout], page.choice.of(&shared.build.deck));
    let shared = &Shared { theme: layout.theme.as_ref().unwrap_or(shared.theme), ..*shared };
    let notes = notes::write(shared, package, page, number);
    let mut tree = Tree::new(shared, package);
    (tree.body, tree.layout) = (Some(&*version.body), Some(layout));
    tree.relations.to("slideLayout", format!("../{}", layout.part));
    if let Some(part) = notes {
        tree.relations.to("notesSlide", format!("../{part}"));
    }
    tree.reserve_ids(&scene.all());

    // The layout's shapes lie under all of the slide's, so they serve only if they are the bottom
    // ones here too.
    let is_full = version.slots().picture.is_some_and(|(slot, _)| slot == PictureSlot::Full);
    let has_backdrop = version.options.backdrop.is_some() || is_full;
    // A template's artwork gives way to a slide's own background.
    let is_repainted = version.placement.is_some() && version.options.background.is_some();
    let inherits = !has_backdrop
        && !is_repainted
        && layout.ornament.iter().all(|item| scene.ornament.contains(item));
    let own = scene.ornament.iter().filter(|item| !inherits || !layout.ornament.contains(item));
    let shapes: Vec<_> = own.chain(&scene.items).map(|item| tree.place(item)).collect();
    let background =
        scene.background.as_ref().filter(|_| is_repainted || scene.background != layout.background);
    let content = common(background.map(|fill| shared.theme.fill(Some(fill))), shapes);
    let part = root("p:sld")
        .maybe("showMasterSp", (!inherits).then_some(0))
        .child(content.child(shared.ids[number - 1].creation()))
        .child(layout.colour_map.clone().unwrap_or_else(masters_colours))
        .with(timing::clicks(tree.entrances));
    let relations = tree.relations;
    package.xml(&format!("ppt/slides/slide{number}.xml"), "presentationml.slide", &part, relations);
}
