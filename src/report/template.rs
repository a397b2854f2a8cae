//! What a PowerPoint template offers, and what each kind of slide gets from it.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Serialize;

use crate::deck::PictureSlot;
use crate::diagnostic::Outcome;
use crate::files::Files;
use crate::theme::template::{Cache, FontSource, Layout, Template};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Report {
    pub(crate) aspect: String,
    pub(crate) layouts: Vec<LayoutReport>,
    pub(crate) fonts: Vec<Font>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct LayoutReport {
    /// From 1. `layout=` takes it, as well as the name.
    pub(crate) number: usize,
    pub(crate) name: String,
    /// By PowerPoint's names for their kinds.
    pub(crate) placeholders: Vec<String>,
    /// The kinds of slide that get it with no `layout=` of its name.
    pub(crate) used_for: Vec<&'static str>,
    pub(crate) not_drawn: BTreeSet<String>,
}

#[derive(Serialize)]
pub(crate) struct Font {
    pub(crate) name: String,
    pub(crate) source: FontSource,
}

pub(crate) fn describe(path: &Path) -> Outcome<Report> {
    let found = Files::default().resolve_unconfined(path);
    let (template, _) = Cache::default().load(&path.display().to_string(), found)?;
    let (kinds, mut fonts, mut layouts) = (kinds(&template), BTreeSet::new(), Vec::new());
    for (index, layout) in template.layouts.iter().enumerate() {
        let (not_drawn, own_fonts) = template.needs(index)?;
        fonts.extend(own_fonts);
        let used_for = kinds.iter().filter(|(_, chosen)| *chosen == Some(index));
        layouts.push(LayoutReport {
            number: index + 1,
            name: layout.name.clone(),
            placeholders: placeholders(layout),
            used_for: used_for.map(|(kind, _)| *kind).collect(),
            not_drawn,
        });
    }
    let fonts = fonts.into_iter().map(|name| Font { source: FontSource::of(&name), name });
    let (width, height) = template.aspect();
    Ok(Report { aspect: format!("{width}:{height}"), layouts, fonts: fonts.collect() })
}

fn kinds(Template { choice, layouts, .. }: &Template) -> [(&'static str, Option<usize>); 7] {
    [
        ("title", Some(choice.cover)),
        ("section", Some(choice.section)),
        ("content", Some(choice.content)),
        ("two columns", choice.columns(layouts, 2)),
        ("three columns", choice.columns(layouts, 3)),
        ("image-left", Some(choice.beside(layouts, PictureSlot::Left))),
        ("image-right", Some(choice.beside(layouts, PictureSlot::Right))),
    ]
}

fn placeholders(layout: &Layout) -> Vec<String> {
    let content = layout.title.iter().chain(&layout.bodies).chain(&layout.pictures);
    content.chain(layout.footers.iter().flatten()).map(|slot| slot.kind.clone()).collect()
}
