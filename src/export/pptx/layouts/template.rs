//! A template's layouts as the slides of an export see them.

use std::collections::BTreeMap;

use super::{Layout, Placeholder, seat};
use crate::deck::{Deck, Fills, Placement};
use crate::export::pptx::Page;
use crate::export::pptx::scene::{Bullet, Colour, Fill, Look, Paragraph, Rect, Role, Run, Text};
use crate::export::pptx::theme::Theme;
use crate::office::design::Design;
use crate::office::{self, TextStyle};
use crate::theme::template::{Area, Arrangement, Choice, Slot, Template, font_weight};

/// Turns each page's canvas pixels into the template's, and seats its text in the placeholders.
/// Returns the layouts that the pages then refer to.
pub(crate) fn adopt(
    template: &Template,
    design: &Design,
    deck: &Deck,
    pages: &mut [Page],
) -> Vec<Layout> {
    let (mut layouts, mut known) = (Vec::new(), BTreeMap::new());
    for page in pages {
        let version = page.choice.of(deck);
        let own = version.placement.unwrap_or(template.usual_placement());
        let is_bodiless =
            !page.scene.items.iter().any(|it| matches!(it.role, Some(Role::Body | Role::Picture)));
        let may_differ = is_bodiless
            && own == template.usual_placement()
            && version.options.other_layout.is_none();
        let (index, arrangement) = known.entry((own, may_differ)).or_insert_with(|| {
            let twin = may_differ.then(|| Choice::without_body(&template.layouts, own.layout));
            let placement = twin.flatten().map_or(own, Placement::plain);
            let arrangement = template.arrange(placement);
            layouts.push(layout(template, design, placement, &arrangement));
            (layouts.len() - 1, arrangement)
        });
        page.layout = *index;
        page.scene.scale(1.0 / template.scale());
        let is_subtitle = matches!(own.fills, Fills::Subtitle | Fills::Stack);
        let anchor = version.anchor(&deck.meta).filter(|_| !is_subtitle);
        for item in &mut page.scene.items {
            let area = item.role.and_then(|role| area(arrangement, role, item.column));
            if let Some((area, placeholder)) = area.zip(layouts[*index].placeholder_of(item)) {
                seat::seat(item, area, placeholder, anchor);
            }
        }
    }
    layouts
}

const FOOTERS: [Role; 3] = [Role::Date, Role::Footer, Role::Number];

fn area(arrangement: &Arrangement, role: Role, column: usize) -> Option<&Area> {
    match role {
        Role::Title => Some(&arrangement.title),
        Role::Body => arrangement.bodies.get(column),
        _ => arrangement.footers[FOOTERS.iter().position(|it| *it == role)?].as_ref(),
    }
}

fn layout(
    template: &Template,
    design: &Design,
    placement: Placement,
    arrangement: &Arrangement,
) -> Layout {
    let source = &template.layouts[placement.layout];
    let bodies = (0..arrangement.bodies.len()).map(|column| (Role::Body, column));
    let seats = [(Role::Title, 0)].into_iter().chain(bodies).chain(FOOTERS.map(|role| (role, 0)));
    let texts = seats.filter_map(|(role, column)| {
        let area = area(arrangement, role, column)?;
        Some(placeholder(role, column, area.slot.as_ref()?, &area.levels))
    });
    let picture = arrangement.picture.as_ref().and_then(|(slot, _)| slot.as_ref());
    let picture =
        picture.map(|slot| placeholder(Role::Picture, 0, slot, &arrangement.title.levels));
    let colour_map =
        source.page.root.get("p:clrMapOvr").filter(|it| it.get("a:overrideClrMapping").is_some());
    Layout {
        part: design.name_of(&source.page.part).unwrap_or_default().to_owned(),
        background: Some(Fill::Solid { colour: Colour(arrangement.ground(source).colour.0) }),
        ornament: Vec::new(),
        placeholders: texts.chain(picture).collect(),
        theme: Some(Theme::of_page(&source.page)),
        colour_map: colour_map.map(office::xml::Element::without_extensions),
    }
}

fn placeholder(role: Role, column: usize, slot: &Slot, levels: &[TextStyle]) -> Placeholder {
    let text = Text {
        paragraphs: levels
            .iter()
            .enumerate()
            .map(|(level, style)| paragraph(level, style))
            .collect(),
        insets: slot.text_box.insets,
        anchor: slot.text_box.anchor.into(),
        wrap: slot.text_box.wraps,
        shrink: None,
    };
    let kind =
        (Some(slot.kind.clone()).filter(|it| it != "obj"), Some(slot.index).filter(|it| *it > 0));
    Placeholder { role, column, kind, rect: rect(slot.rect), text, fill: None }
}

pub(super) fn rect(office::Rect { x, y, width, height }: office::Rect) -> Rect {
    [x, y, width, height]
}

/// A paragraph in a style, with one empty run that has its look.
pub(super) fn paragraph(level: usize, style: &TextStyle) -> Paragraph {
    let look = Look {
        font: style.font.clone(),
        size: style.size,
        colour: Colour(style.colour.0),
        // The page sets a font such as Segoe UI Semibold in that weight, and measures it as bold.
        bold: style.bold || font_weight(&style.font) > 500,
        italic: style.italic,
        underline: style.underline,
        capitals: style.capitals,
        spacing: style.tracking,
        ..Look::default()
    };
    let bullet = style.bullet.as_ref().map(|bullet| Bullet {
        mark: bullet.numbering.clone().unwrap_or_else(|| bullet.mark.clone()),
        number: None,
        colour: Colour(bullet.colour.0),
        hang: -style.indent,
    });
    Paragraph {
        runs: vec![Run { look, ..Run::default() }],
        align: style.align.into(),
        level,
        line_height: style.line.pixels(style.size) / style.size,
        before: style.before.pixels(style.size),
        margin: style.margin,
        hang: -style.indent,
        bullet,
        ..Paragraph::default()
    }
}
