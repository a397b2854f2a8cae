//! Colours and fonts as references to the file's theme, so that another design restyles the deck.

mod part;

use super::scene::{Colour, Design, Fill, Look, Stroke};
use super::units::{self, emu, thousandths};
use super::xml::{Element, el, val};
use crate::deck::Meta;
use crate::office;

pub(super) struct Theme {
    /// Each colour by the name that shapes use for it.
    slots: Vec<(&'static str, Colour)>,
    is_dark: bool,
    heading_font: String,
    body_font: String,
    east_asian_font: &'static str,
    /// What a text box has unless it says otherwise.
    pub(super) plain: Look,
}

/// A difference in [`Colour::lightness`] that makes one colour dark and the other light.
const REVERSED: u32 = 1000;

/// The name of each accent, and of the element that defines it.
const ACCENTS: [(&str, &str); 6] = [
    ("accent1", "a:accent1"),
    ("accent2", "a:accent2"),
    ("accent3", "a:accent3"),
    ("accent4", "a:accent4"),
    ("accent5", "a:accent5"),
    ("accent6", "a:accent6"),
];

impl Theme {
    pub(super) fn new(design: &Design, meta: &Meta, text: &str) -> Self {
        let mut slots = vec![("tx1", design.text), ("bg1", design.background)];
        slots.extend(ACCENTS.iter().zip(design.accents).map(|((name, _), colour)| (*name, colour)));
        let is_dark = design.background.lightness() < design.text.lightness();
        // A cover in reversed colours belongs with the text colours, which are the ones that stand
        // out.
        let is_reversed =
            design.cover.lightness().abs_diff(design.background.lightness()) > REVERSED;
        let (second_text, second_ground) = if is_reversed {
            (design.cover, design.background)
        } else {
            (design.heading, design.cover)
        };
        slots.extend([("tx2", second_text), ("bg2", second_ground), ("hlink", design.link)]);
        let (heading_font, body_font) = (design.heading_font.clone(), design.body_font.clone());
        Self {
            slots,
            is_dark,
            heading_font,
            body_font,
            east_asian_font: east_asian_font(&meta.lang, text),
            plain: Look::default(),
        }
    }

    /// As a template's layout has it.
    pub(super) fn of_page(page: &office::Page) -> Self {
        let accents = ACCENTS.map(|(name, _)| name);
        let names = ["tx1", "bg1"].into_iter().chain(accents).chain(["tx2", "bg2", "hlink"]);
        let slots = names.filter_map(|name| Some((name, Colour(page.palette().named(name)?.0))));
        let [heading_font, body_font] =
            ["+mj-lt", "+mn-lt"].map(|it| page.theme.font(it).to_owned());
        let office::TextStyle { italic, underline, capitals, .. } = page.plain_text_style();
        let theme = Self {
            slots: slots.collect(),
            is_dark: false,
            heading_font,
            body_font,
            east_asian_font: "",
            plain: Look { italic, underline, capitals, ..Look::default() },
        };
        Self { is_dark: theme.slot("bg1").lightness() < theme.slot("tx1").lightness(), ..theme }
    }

    pub(super) fn slot(&self, name: &str) -> Colour {
        self.slots
            .iter()
            .find(|(slot, _)| *slot == name)
            .map(|(_, colour)| *colour)
            .unwrap_or_default()
    }

    pub(super) fn colour(&self, colour: Colour) -> Element {
        let alpha = (colour.0[3] < u8::MAX)
            .then(|| val("a:alpha", thousandths(f64::from(colour.0[3]) / 255.0)));
        let slot = self.slots.iter().find(|(_, known)| known.resembles(colour));
        slot.map_or_else(|| val("a:srgbClr", colour.hex()), |(name, _)| val("a:schemeClr", name))
            .with(alpha)
    }

    pub(super) fn solid(&self, colour: Colour) -> Element {
        el("a:solidFill").child(self.colour(colour))
    }

    pub(super) fn fill(&self, fill: Option<&Fill>) -> Element {
        match fill {
            None => el("a:noFill"),
            Some(Fill::Solid { colour }) => self.solid(*colour),
            Some(Fill::Gradient { angle, stops }) => {
                // CSS moves a stop that is out of order up to the one before it; DrawingML would
                // sort them.
                let stops = stops.iter().scan(0.0, |reached, (at, colour)| {
                    *reached = at.max(*reached);
                    Some(el("a:gs").attr("pos", thousandths(*reached)).child(self.colour(*colour)))
                });
                let angle = units::angle(angle - 90.0);
                el("a:gradFill")
                    .child(el("a:gsLst").with(stops))
                    .child(el("a:lin").attr("ang", angle).attr("scaled", 0))
            }
        }
    }

    /// An outline, or one side of a table's cell.
    pub(super) fn line(&self, name: &'static str, stroke: Option<&Stroke>) -> Element {
        let Some(stroke) = stroke else { return el(name).child(el("a:noFill")) };
        let dash = [("dashed", "dash"), ("dotted", "sysDot")]
            .into_iter()
            .find(|(css, _)| *css == stroke.style);
        let line = el(name).attr("w", emu(stroke.width.min(1000.0))).attr("cap", "flat");
        let line = line
            .maybe("cmpd", (stroke.style == "double").then_some("dbl"))
            .child(self.solid(stroke.colour));
        line.with(dash.map(|(_, dash)| val("a:prstDash", dash))).child(el("a:miter"))
    }

    /// The fonts of a run: Latin, East Asian and complex script.
    pub(super) fn fonts(&self, family: &str) -> [Element; 3] {
        let prefix =
            if family == self.heading_font && family != self.body_font { "+mj" } else { "+mn" };
        self.fonts_of(family, prefix)
    }

    /// Like [`Self::fonts`], but where headings and body share a family, it is the headings' that
    /// is meant.
    pub(super) fn heading_fonts(&self, family: &str) -> [Element; 3] {
        if family == self.heading_font { self.fonts_of(family, "+mj") } else { self.fonts(family) }
    }

    fn fonts_of(&self, family: &str, prefix: &str) -> [Element; 3] {
        let is_theme = family == self.body_font || family == self.heading_font;
        let latin = if is_theme { format!("{prefix}-lt") } else { family.to_owned() };
        let faces = [
            ("a:latin", latin),
            ("a:ea", format!("{prefix}-ea")),
            ("a:cs", format!("{prefix}-cs")),
        ];
        faces.map(|(name, face)| el(name).attr("typeface", face))
    }
}

/// By the deck's language, or else by the scripts in its text.
fn east_asian_font(lang: &str, text: &str) -> &'static str {
    let lang = lang.to_lowercase();
    let has = |range: std::ops::RangeInclusive<char>| {
        !lang.starts_with("zh") && text.contains(|c| range.contains(&c))
    };
    if lang.starts_with("ko") || (!lang.starts_with("ja") && has('\u{ac00}'..='\u{d7a3}')) {
        "Malgun Gothic"
    } else if lang.starts_with("ja") || has('\u{3040}'..='\u{30ff}') {
        "Yu Gothic"
    } else if ["zh-tw", "zh-hk", "zh-hant"].iter().any(|tag| lang.starts_with(tag)) {
        "Microsoft JhengHei"
    } else {
        "Microsoft YaHei"
    }
}
