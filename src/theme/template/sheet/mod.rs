//! The values that `themes/template/layout.jinja` makes a layout's style sheet of.

mod colours;

use std::collections::BTreeSet;
use std::sync::Arc;

use minijinja::{Environment, Value, context};

use super::arrangement::{Area, Arrangement};
use super::artwork::Artwork;
use super::{Layout, Template, fonts, footer};
use crate::deck::{Fills, Placement};
use crate::diagnostic::{Failure, Outcome};
use crate::files::Asset;
use crate::markup::round;
use crate::office::{Rect, Spacing, TextStyle};
use crate::{css, theme};

/// So many depths of a list have a style of their own.
const DEPTHS: usize = 4;
/// In canvas pixels. Blocks are designed for such type, whatever size the template's text has.
const BLOCK_SIZES: (f64, f64) = (20.0, 26.0);
const SMALLEST_BLOCK_SIZE: f64 = 16.0;
/// Text that is larger shrinks to this before the whole slide does, and beside a block always.
const SNUG_SIZE: f64 = 28.0;

/// One placement, ready for the page.
pub(super) struct Styled {
    key: String,
    /// What is inside the rule for its slides.
    css: String,
    /// The variables that the whole deck takes from it, if it is the usual one.
    root: String,
    pub(super) artwork: Vec<Asset>,
    pub(super) losses: BTreeSet<String>,
    pub(super) fonts: BTreeSet<String>,
}

/// The base, the template and the user's own rules, each winning over the one before.
pub(super) fn whole(
    own: &str,
    usual: &Styled,
    all: &[Arc<Styled>],
    fonts: &BTreeSet<&str>,
) -> Outcome<String> {
    let others = all.iter().filter(|styled| styled.key != usual.key);
    let others = Vec::from_iter(others.map(|it| context! { key => &*it.key, css => &*it.css }));
    // A browser honours the imports of other servers' sheets only at the very top.
    let imports = css::rules(own).into_iter().take_while(|rule| rule.import().is_some()).last();
    let (imports, own) = own.split_at(imports.map_or(0, |rule| rule.range.end));
    let values = context! {
        imports, own, others,
        usual => usual.css.as_str(),
        root => usual.root.as_str(),
        faces => fonts::faces(fonts),
        base => theme::base()?,
        tables => theme::sheet("template/tables.css")?,
        slots => theme::sheet("template/slots.css")?,
    };
    fill("whole", values)
}

fn fill(name: &str, values: Value) -> Outcome<String> {
    let source = theme::sheet(&format!("template/{name}.jinja"))?;
    Environment::new().render_str(&source, values).map_err(|error| {
        Failure::new(format!("cannot make the template's style sheet: {error}"), "report this bug")
    })
}

impl Styled {
    pub(super) fn new(template: &Template, placement: Placement) -> Outcome<Self> {
        let (layout, arrangement) =
            (&template.layouts[placement.layout], template.arrange(placement));
        let usual = template.arrange(template.usual_placement());
        let ground = arrangement.ground(layout);
        let Artwork { layers, losses } = template.draw(layout, &arrangement, ground);
        let writer = Writer { template, layout, usual: &usual };
        let layer = |(asset, rect): &(Asset, Rect)| {
            let place = [rect.x, rect.y, rect.width, rect.height].map(|it| writer.length(it));
            context! { url => asset.url.clone(), place => Vec::from(place) }
        };
        let drawings = layers.iter().filter(|(asset, _)| asset.url.ends_with(".svg"));
        let colours = writer.colours(&arrangement, ground);
        let usual_ground = usual.ground(&template.layouts[template.choice.content]);
        let values = context! {
            artwork => Vec::from_iter(layers.iter().map(layer)),
            drawings => Vec::from_iter(drawings.map(layer)),
            colours => colours.clone(),
            has_own_colours => ground.colour != usual_ground.colour,
            ..writer.places(&arrangement, placement.fills)
        };
        let areas = [&arrangement.title].into_iter().chain(&arrangement.bodies);
        let fonts = areas.map(|area| area.levels[0].font.clone()).filter(|font| !font.is_empty());
        Ok(Self {
            key: placement.key(),
            css: fill("layout", values)?,
            root: fill("root", context! { colours, ..writer.type_scale() })?,
            artwork: layers.into_iter().map(|(asset, _)| asset).collect(),
            losses,
            fonts: fonts.collect(),
        })
    }
}

struct Writer<'a> {
    template: &'a Template,
    layout: &'a Layout,
    usual: &'a Arrangement,
}

impl Writer<'_> {
    fn length(&self, pixels: f64) -> f64 {
        round(pixels * self.template.scale())
    }

    fn type_scale(&self) -> Value {
        let (title, body) = (&self.usual.title.levels[0], &self.usual.bodies[0].levels[0]);
        let family = |style: &TextStyle| fonts::families(&style.font, &style.east_asian_font);
        context! {
            heading_font => family(title),
            body_font => family(body),
            text_size => self.length(body.size).clamp(BLOCK_SIZES.0, BLOCK_SIZES.1),
        }
    }

    /// A layout whose body has type of its own size gives its blocks about that size too.
    fn block_size(&self, arrangement: &Arrangement) -> Option<f64> {
        let [own, usual] =
            [arrangement, self.usual].map(|it| self.length(it.bodies[0].levels[0].size));
        let least = if own < usual { SMALLEST_BLOCK_SIZE } else { BLOCK_SIZES.0 };
        (own != usual).then(|| own.clamp(least, BLOCK_SIZES.1))
    }

    fn places(&self, arrangement: &Arrangement, fills: Fills) -> Value {
        let (page, room) = (self.template.page(), arrangement.body_room(fills));
        let is_grid = matches!(fills, Fills::Columns(_));
        let bodies = arrangement
            .bodies
            .iter()
            .map(|area| self.body(area, if is_grid { room } else { page }));
        let footers = arrangement.footers.iter().zip(["left", "center", "right"]).filter_map(
            |(area, name)| area.as_ref().map(|area| context! { name, ..self.label(area) }),
        );
        let margins = [room.y, page.right() - room.right(), page.bottom() - room.bottom(), room.x];
        context! {
            is_grid,
            block_size => self.block_size(arrangement),
            margins => Vec::from(margins.map(|margin| self.length(margin.max(0.0)))),
            title => self.label(&arrangement.title),
            bodies => Vec::from_iter(bodies),
            picture => arrangement.picture.as_ref().map(|(_, rect)| shares(*rect, page)),
            footers => Vec::from_iter(footers),
            number => self.fixed_number(),
        }
    }

    /// The text around a number that is part of the artwork, and where it stands.
    fn fixed_number(&self) -> Option<Value> {
        let shape = footer::fixed_number(&self.layout.page)?;
        let (paragraph, field) = footer::number_field(&shape)?;
        let (words, text_box) = (shape.words(), shape.text_box());
        let (before, after) = words.split_once(field.get("a:t")?.words()).unwrap_or_default();
        let area = Area {
            slot: None,
            room: shape.frame()?.bounds().inset(text_box.insets),
            anchor: text_box.anchor,
            turn: text_box.turn,
            levels: vec![shape.run_style(paragraph, Some(field), self.layout.page.palette())],
        };
        let [before, after] = [before, after].map(css::string);
        Some(context! { before, after, ..self.label(&area) })
    }

    /// An area with one paragraph.
    fn label(&self, area: &Area) -> Value {
        context! { text => self.text(&area.paragraph()), ..frame(area, self.template.page()) }
    }

    fn body(&self, area: &Area, within: Rect) -> Value {
        let styles: Vec<_> = (0..DEPTHS).map(|depth| area.item(depth).1).collect();
        let outer_margins = [0.0].into_iter().chain(styles.iter().map(|style| style.margin));
        let items = styles.iter().zip(outer_margins).map(|(style, outer)| {
            let bullet = style.bullet.as_ref().map(|bullet| {
                let (mark, colour) = (css::string(&bullet.mark), bullet.colour.to_string());
                context! { mark, colour, size => bullet.size }
            });
            context! {
                bullet,
                start => self.length(style.margin + style.indent - outer),
                hang => self.length(-style.indent),
                ..self.text(style)
            }
        });
        let largest = self.length(area.paragraph().size.max(styles[0].size));
        context! {
            snug => round((SNUG_SIZE / largest).min(1.0)),
            text => self.text(&area.paragraph()),
            items => Vec::from_iter(items),
            ..frame(area, within)
        }
    }

    fn text(&self, style: &TextStyle) -> Value {
        let usual_fonts = [("body", &self.usual.bodies[0]), ("heading", &self.usual.title)];
        let is_title = self.usual.title.levels[0].font == style.font
            && style.size > self.usual.bodies[0].levels[0].size;
        let variable = usual_fonts
            .iter()
            .skip(usize::from(is_title))
            .find(|(_, area)| area.levels[0].font == style.font);
        // Spacing in lines shrinks with the text, and spacing in points does not.
        let spacing = |spacing: Spacing| match spacing {
            Spacing::Lines(_) => context! { em => round(spacing.pixels(1.0)), px => 0 },
            Spacing::Pixels(pixels) => context! { em => 0, px => self.length(pixels) },
        };
        let weight = fonts::weight(&style.font);
        context! {
            variable => variable.map(|(name, _)| *name),
            font => fonts::families(&style.font, &style.east_asian_font),
            size => self.length(style.size),
            weight => if style.bold { weight.max(700) } else { weight },
            italic => style.italic,
            underline => style.underline,
            capitals => style.capitals,
            small_capitals => style.small_capitals,
            tracking => self.length(style.tracking),
            colour => style.colour.to_string(),
            align => style.align,
            margin => self.length(style.margin),
            line => round(style.line.pixels(style.size) / style.size),
            before => spacing(style.before),
            after => spacing(style.after),
        }
    }
}

fn frame(area: &Area, within: Rect) -> Value {
    context! { place => shares(area.room, within), anchor => area.anchor, turn => area.turn }
}

/// Left, top, width and height in percent, which the zoom of a full slide leaves as they are.
fn shares(rect: Rect, within: Rect) -> Vec<f64> {
    let percent = |length: f64, whole: f64| (length / whole.max(1.0) * 100_000.0).round() / 1000.0;
    vec![
        percent(rect.x - within.x, within.width),
        percent(rect.y - within.y, within.height),
        percent(rect.width, within.width),
        percent(rect.height, within.height),
    ]
}
