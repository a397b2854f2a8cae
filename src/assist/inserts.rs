//! Each block and layout, with an example to start from.

use std::collections::HashSet;

use serde::Serialize;

use crate::blocks;
use crate::deck::{Layout, NamedLayout, PictureSlot};
use crate::theme::template::Template;

/// Each of a template's layouts that is shown must be drawn.
const MOST_LAYOUTS: usize = 60;

#[derive(Debug, Serialize)]
pub(crate) struct Insert {
    pub(crate) kind: InsertKind,
    pub(crate) name: String,
    /// In Markdown.
    pub(crate) help: String,
    /// A block's lines, or a whole slide for a layout. Its picture, if any, is `photo.svg`.
    pub(crate) example: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum InsertKind {
    Block,
    Layout,
}

/// The blocks in the manual's order, our layouts, and then those of the deck's template.
pub(crate) fn inserts(template: Option<&Template>) -> Vec<Insert> {
    let blocks = blocks::ALL.iter().map(|spec| Insert {
        kind: InsertKind::Block,
        name: spec.names[0].to_owned(),
        help: super::words::without_page_links(spec.help),
        example: spec.sample(spec.names[0]),
    });
    let layouts =
        NamedLayout::NAMES.into_iter().filter_map(NamedLayout::named).map(|layout| Insert {
            kind: InsertKind::Layout,
            name: layout.name.to_owned(),
            help: layout_help(layout).to_owned(),
            example: format!(
                "<!-- slide: layout={} -->\n\n{}",
                layout.name,
                layout_example(layout)
            ),
        });
    let of_template = template_layouts(template).take(MOST_LAYOUTS).map(|(name, number, help)| {
        let is_quotable = !name.contains(['"', '>', '\\']);
        let layout = if is_quotable { format!("\"{name}\"") } else { number.to_string() };
        let example = format!("<!-- slide: layout={layout} -->\n\n## What changed\n\nFewer fields");
        Insert { kind: InsertKind::Layout, name: name.to_owned(), help, example }
    });
    blocks.chain(layouts).chain(of_template).collect()
}

/// Each name once, with its layout's number and a few words on it.
pub(super) fn template_layouts(
    template: Option<&Template>,
) -> impl Iterator<Item = (&str, usize, String)> {
    let mut seen = HashSet::new();
    let layouts = template.into_iter().flat_map(|template| &template.layouts).zip(1..);
    layouts.filter(move |(layout, _)| seen.insert(&layout.name)).map(|(layout, number)| {
        (layout.name.as_str(), number, format!("Layout {number} of the template"))
    })
}

pub(super) fn layout_help(layout: NamedLayout) -> &'static str {
    match (layout.picture, layout.text) {
        (Some(PictureSlot::Left), _) => "The first picture fills the left side.",
        (Some(PictureSlot::Right), _) => "The first picture fills the right side.",
        (Some(PictureSlot::Full), _) => "The first picture fills the slide, behind the text.",
        (None, Some(Layout::Title)) => "The opening slide, with a large title.",
        (None, Some(Layout::Section)) => "A heading that starts a part of the talk.",
        (None, Some(Layout::Center)) => "All in the middle of the slide.",
        (None, Some(Layout::Content) | None) => "A title at the top, and the body below it.",
    }
}

fn layout_example(layout: NamedLayout) -> &'static str {
    match (layout.picture, layout.text) {
        (Some(_), _) => "## The new form\n\nFour fields, not nine\n\n![The new form](photo.svg)",
        (None, Some(Layout::Title)) => "# Faster checkout\n\nWhat one field cost us",
        (None, Some(Layout::Section)) => "# What we changed",
        (None, Some(Layout::Center)) => "## Orders rose 12%\n\nwith one field fewer",
        (None, Some(Layout::Content) | None) => "## What changed\n\n- Fewer fields\n- No account",
    }
}
