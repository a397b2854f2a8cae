//! A deck's footer in a template's places for a date, a footer and a slide's number.

use super::arrangement::Area;
use super::{Layout, Template};
use crate::deck::Footer;
use crate::diagnostic::Problem;
use crate::office::xml::Element;
use crate::office::{Fill, Page, Rect, Shape, TextStyle};

/// In canvas pixels: the type size of a footer that has no placeholder, and the height of its line.
const OWN_SIZE: f64 = 16.0;
const OWN_HEIGHT: f64 = 30.0;
const NUMBER_FIELD: &str = "{n}";
/// Indices into a layout's footers.
const DATE: usize = 0;
const TEXT: usize = 1;
const NUMBER: usize = 2;

/// What a new slide has: the parts that the master turns on, or that a `sample` slide shows.
pub(super) fn usual(layout: &Layout, sample: Option<&Page>) -> Footer {
    let switches = layout.page.lineage().find_map(|page| page.root.get("p:hf"));
    let shapes = sample.map(Page::shapes).unwrap_or_default();
    let is_on = |kind: &str| {
        switches.is_some_and(|it| it.switch(kind) != Some(false))
            || shapes.iter().any(|it| it.placeholder().is_some_and(|it| it.kind == kind))
    };
    // A sample's own footer is its author's text, and stays out of the deck.
    let words =
        layout.footers[TEXT].as_ref().filter(|_| is_on("ftr")).map(|it| layout.shape(it).words());
    let has_number = layout.footers[NUMBER].is_some() && is_on("sldNum");
    Footer {
        left: String::new(),
        center: words.unwrap_or_default().trim().to_owned(),
        right: if has_number { NUMBER_FIELD.into() } else { String::new() },
    }
}

/// Moves the number to the right and the text to the center, where the template's number and
/// footer are. A second text takes the place of the date. Warns of what has no place.
pub(super) fn fit(template: &Template, footer: &mut Footer) -> Option<Problem> {
    let parts = [&footer.center, &footer.left, &footer.right].map(|part| part.trim().to_owned());
    let mut texts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    if texts.is_empty() {
        footer.clone_from(&template.usual_footer);
        return None;
    }
    let numbered =
        texts.iter().rposition(|text| text.contains(NUMBER_FIELD) || text.contains("{page}"));
    let number = numbered.map(|at| texts.remove(at)).unwrap_or_default();
    let layout = &template.layouts[template.choice.content];
    let dated = texts.iter().position(|text| text == "{date}").or((texts.len() > 1).then_some(1));
    let date = dated.filter(|_| layout.footers[DATE].is_some()).map(|at| texts.remove(at));
    *footer = Footer { left: date.unwrap_or_default(), center: texts.join(" · "), right: number };
    let [_, text, number] = template.arrange(template.usual_placement()).footers;
    let lacks_number = number.is_none() && fixed_number(&layout.page).is_none();
    let lost = [
        (text.is_none() && !footer.center.is_empty()).then_some("the footer"),
        (lacks_number && !footer.right.is_empty()).then_some("a slide's number"),
    ];
    let lost = Vec::from_iter(lost.into_iter().flatten()).join(" or ");
    let message = format!("{} has no place for {lost}, so that is left out", template.name);
    let hint = "in PowerPoint, tick Footers for the layout under View, Slide Master";
    (!lost.is_empty()).then(|| Problem::warning("no-footer", message, hint))
}

/// A text box of the artwork that shows the slide's number.
pub(super) fn fixed_number(page: &Page) -> Option<Shape<'_>> {
    let shapes = page.layers().into_iter().flat_map(Page::shapes);
    shapes.filter(|it| it.kind() == "sp" && it.is_artwork()).rfind(|it| number_field(it).is_some())
}

/// The field that shows the slide's number, after its paragraph.
pub(super) fn number_field<'a>(shape: &Shape<'a>) -> Option<(&'a Element, &'a Element)> {
    let is_number = |field: &&Element| field.value("type") == Some("slidenum");
    shape.paragraphs().find_map(|it| Some((it, it.all("a:fld").find(is_number)?)))
}

/// The places of the date, the footer and the number on a layout.
/// A cover, or any layout that leaves out a part that the usual layout has, is meant to lack it.
pub(super) fn areas(template: &Template, layout: &Layout, body: &Area) -> [Option<Area>; 3] {
    let usual = &template.layouts[template.choice.content];
    [DATE, TEXT, NUMBER].map(|part| match (&layout.footers[part], &usual.footers[part]) {
        (Some(slot), _) => Some(Area::of(layout, slot, 1)),
        (None, None) if part != DATE && !layout.is_display() => {
            free_place(template, layout, body, part == NUMBER)
        }
        (None, _) => None,
    })
}

/// A place at the foot of a layout that has no placeholder there, if no artwork is in the way.
fn free_place(template: &Template, layout: &Layout, body: &Area, is_number: bool) -> Option<Area> {
    let (page, height) = (template.page(), OWN_HEIGHT / template.scale());
    let margin = body.room.x.min(page.width / 12.0);
    let line = Rect::between(
        margin,
        page.height - height * 1.2,
        page.width - margin,
        page.height - height * 0.2,
    );
    let room = if is_number {
        Rect { x: line.right() - line.width / 8.0, width: line.width / 8.0, ..line }
    } else {
        Rect { width: line.width * 0.6, ..line }
    };
    let slots = layout.bodies.iter().chain(&layout.pictures).chain(layout.footers.iter().flatten());
    let mut taken = slots.map(|slot| slot.room).chain(layout.artwork.iter().copied());
    // A picture may have a logo anywhere in it.
    let is_pictured = matches!(layout.page.background(), Fill::Picture(_));
    let is_needless = is_number && fixed_number(&layout.page).is_some();
    let is_free =
        taken.all(|it| it.intersection(&room).area() == 0.0) && !is_pictured && !is_needless;
    let style = TextStyle {
        size: OWN_SIZE / template.scale(),
        align: if is_number { "r" } else { "l" },
        bold: false,
        ..body.paragraph()
    };
    is_free.then(|| Area { slot: None, room, anchor: "ctr", turn: 0, levels: vec![style] })
}
