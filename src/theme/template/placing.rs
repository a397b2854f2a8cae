//! Puts each slide of a deck on one of the template's layouts.

use std::collections::BTreeSet;

use super::{Layout, Template};
use crate::deck::{
    self, Columns, Deck, Fills, NamedLayout, Nature, PictureSlot, Placement, Version,
};
use crate::diagnostic::{Diagnostic, Problem, nearest};
use crate::strings::single_spaced;
use crate::terms::value;

/// Returns the placements that the deck has.
pub(super) fn place_all(template: &Template, deck: &mut Deck) -> BTreeSet<Placement> {
    let mut all = BTreeSet::new();
    for version in deck.slides.iter_mut().flat_map(|slide| &mut slide.versions) {
        let named = version.options.other_layout.as_deref().and_then(|name| template.named(name));
        let placement = match named {
            Some(layout) => on_named(template, layout, version),
            None => by_kind(template, version),
        };
        version.placement = Some(placement);
        all.insert(placement);
    }
    all
}

fn by_kind(template: &Template, version: &Version) -> Placement {
    let (choice, layouts, slots) = (&template.choice, &template.layouts[..], version.slots());
    let side = slots.picture.map(|(side, _)| side).filter(|side| *side != PictureSlot::Full);
    let layout = match (version.layout, side) {
        (deck::Layout::Title, _) => choice.cover,
        (deck::Layout::Section, _) => choice.section,
        (_, Some(side)) if version.options.split.is_none() => choice.beside(layouts, side),
        (deck::Layout::Content, None) => {
            let columns = slots.columns().filter(|columns| columns.are_even);
            columns.and_then(|it| choice.columns(layouts, it.count)).unwrap_or(choice.content)
        }
        _ => choice.content,
    };
    let (all, majors) = (layouts[layout].bodies.len(), layouts[layout].major_bodies().len());
    match fills(&layouts[layout], version) {
        // A heading over the body is a column only for someone who names the layout.
        Fills::Columns(count) if count == all && count != majors && layout == choice.content => {
            Placement::plain(layout)
        }
        fills => Placement { layout, fills },
    }
}

/// The layout decides what kind of slide it is, and whether its first picture has a slot.
fn on_named(template: &Template, index: usize, version: &mut Version) -> Placement {
    let layout = &template.layouts[index];
    let has_picture = version.body.blocks.iter().any(|block| block.nature() == Nature::Picture);
    let slot = layout.pictures.first().filter(|_| has_picture);
    let is_left = slot.map(|slot| slot.rect.centre().0 < layout.width / 2.0);
    let picture =
        is_left.map(|is_left| if is_left { PictureSlot::Left } else { PictureSlot::Right });
    version.layout = match version.layout {
        _ if index == template.choice.cover && index != template.choice.section => {
            deck::Layout::Title
        }
        deck::Layout::Content if layout.is_display() && version.slots().is_prose() => {
            deck::Layout::Section
        }
        kind if layout.is_display() => kind,
        _ => deck::Layout::Content,
    };
    version.options.layout = Some(NamedLayout { name: version.layout.name(), text: None, picture });
    Placement { layout: index, fills: fills(layout, version) }
}

fn fills(layout: &Layout, version: &Version) -> Fills {
    let slots = version.slots();
    let is_display = matches!(version.layout, deck::Layout::Title | deck::Layout::Section);
    let takes = |count| [layout.bodies.len(), layout.major_bodies().len()].contains(&count);
    match (slots.picture, slots.columns()) {
        (Some((side @ (PictureSlot::Left | PictureSlot::Right), _)), _) => {
            Fills::Picture(side, version.options.split)
        }
        (_, Some(columns)) if takes(columns.count) => Fills::Columns(columns.count),
        (_, Some(Columns { count: count @ ..=3, are_even: true }))
            if version.layout == deck::Layout::Content =>
        {
            Fills::Columns(count)
        }
        _ if is_display && slots.body.len() > 1 && layout.subtitles().len() > 1 => Fills::Stack,
        _ if is_display => Fills::Subtitle,
        _ => Fills::Body,
    }
}

impl Template {
    /// A layout by its name or its number. Of two with one name, that of the usual master wins.
    fn named(&self, name: &str) -> Option<usize> {
        let name = single_spaced(name).to_lowercase();
        let content = &self.layouts[self.choice.content];
        let found =
            self.layouts.iter().enumerate().filter(|(_, it)| it.name.to_lowercase() == name);
        let found = found.min_by_key(|(_, layout)| !layout.shares_master(content));
        let numbered = || name.parse::<usize>().ok()?.checked_sub(1);
        found.map(|(index, _)| index).or_else(numbered).filter(|index| *index < self.layouts.len())
    }

    /// The parser knows only our own layouts, and has warned of every other name. This withdraws
    /// the warning where the template has that layout, and else points to those that it has.
    pub(super) fn review_names(&self, deck: &Deck, diagnostics: &mut Vec<Diagnostic>) {
        let versions = deck.slides.iter().flat_map(|slide| &slide.versions);
        let names: BTreeSet<_> =
            versions.filter_map(|it| it.options.other_layout.as_deref()).collect();
        for name in names {
            let Err(warning) = value::choice("layout", name, &NamedLayout::NAMES) else { continue };
            let is_known = self.named(name).is_some();
            diagnostics.retain(|found| found.problem != warning || !is_known);
            for found in diagnostics.iter_mut().filter(|found| found.problem == warning) {
                found.problem = Problem { hint: self.hint_for(name), ..warning.clone() };
            }
        }
    }

    fn hint_for(&self, name: &str) -> String {
        let names = self.layouts.iter().map(|layout| layout.name.as_str());
        match nearest(name, &Vec::from_iter(names.chain(NamedLayout::NAMES))) {
            Some(meant) => format!("did you mean `layout=\"{meant}\"`?"),
            None => format!("`slidewright themes {}` lists the template's layouts", self.name),
        }
    }
}
