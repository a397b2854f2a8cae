//! DrawingML's colours: a base, then changes to it.

use std::fmt;

use csscolorparser::Color;

use super::theme::Theme;
use super::xml::Element;

/// Red, green, blue and alpha. It is displayed as CSS writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rgba(pub(crate) [u8; 4]);

/// What the names of colours mean on one page.
#[derive(Clone, Copy)]
pub(crate) struct Palette<'a> {
    pub(super) theme: &'a Theme,
    /// From `tx1` and its kin to the theme's own names.
    pub(super) map: Option<&'a Element>,
    /// What `phClr` stands for in one of the theme's styles.
    pub(super) given: Option<Rgba>,
}

const KINDS: [&str; 6] =
    ["a:srgbClr", "a:schemeClr", "a:sysClr", "a:prstClr", "a:scrgbClr", "a:hslClr"];

impl Palette<'_> {
    /// The colour in an element such as `a:solidFill`.
    pub(crate) fn colour_in(&self, holder: &Element) -> Option<Rgba> {
        self.colour(holder.one_of(&KINDS)?)
    }

    pub(super) fn colour(&self, element: &Element) -> Option<Rgba> {
        let base = match (element.name(), element.value("val")) {
            ("a:schemeClr", Some("phClr")) => self.given?.into(),
            ("a:schemeClr", Some(name)) => self.named(name)?.into(),
            _ => literal(element)?,
        };
        Some(Rgba(element.children().iter().fold(base, changed).clamp().to_rgba8()))
    }

    /// `name` is such as `tx1`, `bg2`, `accent1` or `hlink`.
    pub(crate) fn named(&self, name: &str) -> Option<Rgba> {
        let usual = [("tx1", "dk1"), ("bg1", "lt1"), ("tx2", "dk2"), ("bg2", "lt2")];
        let usual = usual.into_iter().find(|(own, _)| *own == name).map(|(_, slot)| slot);
        let slot = self.map.and_then(|map| map.value(name)).or(usual).unwrap_or(name);
        Some(Rgba(literal(self.theme.colour(slot)?.one_of(&KINDS)?)?.to_rgba8()))
    }

    /// For a style of the theme, in the colour that `reference` gives it.
    pub(super) fn for_style(self, reference: &Element) -> Self {
        Self { given: self.colour_in(reference), ..self }
    }
}

fn literal(element: &Element) -> Option<Color> {
    let hex = |name| csscolorparser::parse(&format!("#{}", element.value(name)?)).ok();
    let share = |name| element.share(name).map(|share| share as f32);
    match element.name() {
        "a:srgbClr" => hex("val"),
        "a:sysClr" => hex("lastClr").or_else(|| {
            let is_text = element.value("val")?.to_lowercase().contains("text");
            Some(if is_text { Rgba::BLACK } else { Rgba::WHITE }.into())
        }),
        "a:prstClr" => {
            let name = element.value("val")?;
            let short = [("dk", "dark"), ("lt", "light"), ("med", "medium")];
            let long = short.map(|(short, long)| name.replacen(short, long, 1));
            [name].into_iter().chain(long.iter().map(String::as_str)).find_map(|it| it.parse().ok())
        }
        "a:scrgbClr" => Some(Color::from_linear_rgba(share("r")?, share("g")?, share("b")?, 1.0)),
        "a:hslClr" => {
            let hue = element.degrees("hue")? as f32;
            Some(Color::from_hsla(hue, share("sat")?, share("lum")?, 1.0))
        }
        _ => None,
    }
}

/// PowerPoint works out a tint and a shade in linear light, and the others in HSL.
fn changed(colour: Color, change: &Element) -> Color {
    let by = change.share("val").unwrap_or(1.0) as f32;
    let [hue, saturation, lightness, alpha] = colour.to_hsla();
    let hue = if hue.is_nan() { 0.0 } else { hue };
    let hsl = |h, s: f32, l: f32| Color::from_hsla(h, s.clamp(0.0, 1.0), l.clamp(0.0, 1.0), alpha);
    let linear = |change: &dyn Fn(f32) -> f32| {
        let [red, green, blue, _] = colour.to_linear_rgba().map(change);
        Color::from_linear_rgba(red, green, blue, alpha)
    };
    match change.name() {
        "a:tint" => linear(&|part| 1.0 - (1.0 - part) * by),
        "a:shade" => linear(&|part| part * by),
        "a:inv" => linear(&|part| 1.0 - part),
        "a:alpha" => Color { a: by, ..colour },
        "a:alphaMod" => Color { a: alpha * by, ..colour },
        "a:alphaOff" => Color { a: alpha + by, ..colour },
        "a:lum" => hsl(hue, saturation, by),
        "a:lumMod" => hsl(hue, saturation, lightness * by),
        "a:lumOff" => hsl(hue, saturation, lightness + by),
        "a:sat" => hsl(hue, by, lightness),
        "a:satMod" => hsl(hue, saturation * by, lightness),
        "a:satOff" => hsl(hue, saturation + by, lightness),
        "a:gray" => hsl(hue, 0.0, lightness),
        "a:hueMod" => hsl(hue * by, saturation, lightness),
        "a:hueOff" => hsl(hue + change.degrees("val").unwrap_or(0.0) as f32, saturation, lightness),
        "a:comp" => hsl(hue + 180.0, saturation, lightness),
        _ => colour,
    }
}

impl Rgba {
    pub(crate) const BLACK: Self = Self([0, 0, 0, 255]);
    pub(crate) const WHITE: Self = Self([255; 4]);

    pub(crate) fn opacity(self) -> f64 {
        f64::from(self.0[3]) / 255.0
    }

    /// As it looks on an opaque `ground`.
    pub(crate) fn over(self, ground: Self) -> Self {
        let opaque = Color { a: 1.0, ..self.into() };
        Self(Color::from(ground).interpolate_rgb(&opaque, self.opacity() as f32).to_rgba8())
    }

    pub(crate) fn luminance(self) -> f64 {
        crate::css::luminance(&self.into()).into()
    }

    /// WCAG's ratio, from 1 to 21.
    pub(crate) fn contrast(self, other: Self) -> f64 {
        let (one, other) = (self.luminance() + 0.05, other.luminance() + 0.05);
        one.max(other) / one.min(other)
    }
}

impl From<Rgba> for Color {
    fn from(Rgba([red, green, blue, alpha]): Rgba) -> Self {
        Self::from_rgba8(red, green, blue, alpha)
    }
}

impl fmt::Display for Rgba {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = if self.0[3] == u8::MAX { 3 } else { 4 };
        write!(out, "#")?;
        self.0[..count].iter().try_for_each(|part| write!(out, "{part:02x}"))
    }
}

#[test]
fn changes_give_the_colours_that_powerpoint_shows() {
    let theme = Theme::default();
    let shown = |changes: &str| {
        let fill =
            format!("<a:solidFill><a:srgbClr val='4472C4'>{changes}</a:srgbClr></a:solidFill>");
        let palette = Palette { theme: &theme, map: None, given: None };
        palette.colour_in(&super::parse::sample(&fill)).unwrap().to_string()
    };
    assert_eq!(shown("<a:tint val='40000'/>"), "#cfd5ea");
    assert_eq!(shown("<a:shade val='50000'/>"), "#2f528f");
    assert_eq!(shown("<a:lumMod val='75000'/>"), "#2f5597");
    assert_eq!(shown("<a:lumMod val='60%'/><a:lumOff val='40%'/>"), "#8faadc");
    assert_eq!(shown("<a:alpha val='50000'/>"), "#4472c480");
}
