//! The part of one slide.

use super::package::Package;
use super::tree::{Tree, common, masters_colours, root};
use super::{Page, Shared, notes, timing};

/// `number` counts the exported slides from 1.
pub(super) fn write(shared: &Shared, package: &mut Package, page: &Page, number: usize) {
    let (scene, layout, version) =
        (&page.scene, &shared.layouts[page.layout], page.choice.of(&shared.build.deck));
    let notes = notes::write(shared, package, page, number);
    let mut tree = Tree::new(shared, package);
    (tree.body, tree.layout) = (Some(&*version.body), Some(layout));
    tree.relations.to("slideLayout", format!("../slideLayouts/slideLayout{}.xml", page.layout + 1));
    notes.into_iter().for_each(|part| _ = tree.relations.to("notesSlide", format!("../{part}")));
    tree.reserve_ids(&scene.all());

    // The layout's shapes lie under all of the slide's, so they serve only if they are the bottom
    // ones here too.
    let has_backdrop = version.options.backdrop.is_some() || version.slots().picture.is_some();
    let inherits =
        !has_backdrop && layout.ornament.iter().all(|item| scene.ornament.contains(item));
    let own = scene.ornament.iter().filter(|item| !inherits || !layout.ornament.contains(item));
    let shapes: Vec<_> = own.chain(&scene.items).map(|item| tree.place(item)).collect();
    let background = scene.background.as_ref().filter(|_| scene.background != layout.background);
    let content = common(background.map(|fill| shared.theme.fill(Some(fill))), shapes);
    let part = root("p:sld")
        .maybe("showMasterSp", (!inherits).then_some(0))
        .child(content.child(shared.ids[number - 1].creation()))
        .child(masters_colours())
        .with(timing::clicks(tree.entrances));
    let relations = tree.relations;
    package.xml(&format!("ppt/slides/slide{number}.xml"), "presentationml.slide", &part, relations);
}
