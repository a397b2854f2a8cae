//! How a shape's text is set, by PowerPoint's order of inheritance: the run, the paragraph, the
//! shape, its layout's placeholder, the master's, and then the master's or the file's text styles.

use ooxml_drawingml::SymbolFont;

use super::colour::{Palette, Rgba};
use super::presentation::Page;
use super::shape::Shape;
use super::xml::Element;

/// From hundredths of a point.
const PIXELS_PER_CENTIPOINT: f64 = 96.0 / 7200.0;
const USUAL_SIZE: f64 = 24.0;
/// A tenth of an inch at the sides, and half of that above and below.
const USUAL_INSETS: [(&str, f64); 4] = [("lIns", 9.6), ("tIns", 4.8), ("rIns", 9.6), ("bIns", 4.8)];
/// PowerPoint's single spacing, as a multiple of the type size.
const SINGLE: f64 = 1.2;

/// What an `a:bodyPr` says.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TextBox {
    /// Left, top, right and bottom.
    pub(crate) insets: [f64; 4],
    /// `t`, `ctr` or `b`.
    pub(crate) anchor: &'static str,
    pub(crate) wraps: bool,
    /// 90 if its lines run down the shape, 270 if they run up, and else 0.
    pub(crate) turn: u16,
    /// The shape takes the height of its text.
    pub(crate) grows: bool,
    /// By how much its text was shrunk to fit.
    pub(crate) scale: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TextStyle {
    pub(crate) font: String,
    pub(crate) east_asian_font: String,
    pub(crate) size: f64,
    pub(crate) colour: Rgba,
    pub(crate) bold: bool,
    pub(crate) italic: bool,
    pub(crate) underline: bool,
    pub(crate) capitals: bool,
    pub(crate) small_capitals: bool,
    /// Added to each letter's width.
    pub(crate) tracking: f64,
    /// `l`, `ctr`, `r` or `just`.
    pub(crate) align: &'static str,
    pub(crate) margin: f64,
    /// Of the first line, from the margin. A bullet hangs there.
    pub(crate) indent: f64,
    pub(crate) line: Spacing,
    pub(crate) before: Spacing,
    pub(crate) after: Spacing,
    pub(crate) bullet: Option<Bullet>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spacing {
    Lines(f64),
    Pixels(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bullet {
    /// A character that any font may have. A number or a picture is a plain bullet here.
    pub(crate) mark: String,
    /// PowerPoint's name for its way of counting, such as `arabicPeriod`.
    pub(crate) numbering: Option<String>,
    pub(crate) colour: Rgba,
    /// As a multiple of the type size.
    pub(crate) size: f64,
}

impl Spacing {
    pub(crate) fn pixels(self, type_size: f64) -> f64 {
        match self {
            Self::Lines(lines) => lines * SINGLE * type_size,
            Self::Pixels(pixels) => pixels,
        }
    }
}

/// Paragraph or run properties, of which the first that says something wins.
struct Chain<'a>(Vec<&'a Element>);

impl<'a> Chain<'a> {
    fn first<T>(&self, read: impl Fn(&'a Element) -> Option<T>) -> Option<T> {
        self.0.iter().copied().find_map(read)
    }

    fn spacing(&self, name: &str) -> Option<Spacing> {
        let spacing = self.first(|it| it.get(name)?.get("*"))?;
        Some(match spacing.name() {
            "a:spcPts" => Spacing::Pixels(spacing.number("val")? * PIXELS_PER_CENTIPOINT),
            _ => Spacing::Lines(spacing.share("val")?),
        })
    }
}

impl<'a> Shape<'a> {
    pub(crate) fn text_box(&self) -> TextBox {
        let own = |shape: &Self| shape.child("txBody")?.get("a:bodyPr");
        let chain = Chain(self.lineage().filter_map(own).collect());
        let fit = chain.first(|it| it.one_of(&["a:noAutofit", "a:normAutofit", "a:spAutoFit"]));
        let scale = own(self).and_then(|it| it.get("a:normAutofit")?.share("fontScale"));
        TextBox {
            insets: USUAL_INSETS
                .map(|(name, usual)| chain.first(|it| it.pixels(name)).unwrap_or(usual)),
            anchor: one_of(chain.first(|it| it.value("anchor")), &["t", "ctr", "b"]),
            wraps: chain.first(|it| it.value("wrap")) != Some("none"),
            turn: match chain.first(|it| it.value("vert")) {
                None | Some("horz") => 0,
                Some("vert270") => 270,
                Some(_) => 90,
            },
            grows: fit.is_some_and(|fit| fit.name() == "a:spAutoFit"),
            scale: scale.unwrap_or(1.0).clamp(0.01, 1.0),
        }
    }

    /// The style of text that is typed at a level, which counts from 0.
    pub(crate) fn level_style(&self, level: usize, palette: Palette) -> TextStyle {
        self.style(level, None, None, palette)
    }

    /// The style of an `a:r` or an `a:fld` in an `a:p`, or else of the paragraph as a whole.
    pub(crate) fn run_style(
        &self,
        paragraph: &'a Element,
        run: Option<&'a Element>,
        palette: Palette,
    ) -> TextStyle {
        let properties = paragraph.get("a:pPr");
        let level = properties.and_then(|it| it.parsed("lvl")).unwrap_or(0);
        let run = run.map_or(paragraph.get("a:endParaRPr"), |run| run.get("a:rPr"));
        self.style(level, properties, run, palette)
    }

    /// The list styles of the shape and its placeholders, and then those of the whole file.
    fn list_styles(&self) -> (Vec<&'a Element>, Vec<&'a Element>) {
        let own = self.lineage().filter_map(|shape| shape.child("txBody")?.get("a:lstStyle"));
        let style = self.placeholder().map(|placeholder| match placeholder.family() {
            "title" => "p:txStyles/p:titleStyle",
            "body" => "p:txStyles/p:bodyStyle",
            _ => "p:txStyles/p:otherStyle",
        });
        let masters = style.and_then(|style| self.page.master().root.get(style));
        let is_content =
            self.placeholder().is_some_and(|it| matches!(it.family(), "title" | "body"));
        let default = (!is_content).then_some(&*self.page.default_text);
        (own.collect(), masters.into_iter().chain(default).collect())
    }

    fn style(
        &self,
        level: usize,
        paragraph: Option<&'a Element>,
        run: Option<&'a Element>,
        palette: Palette,
    ) -> TextStyle {
        let name = format!("a:lvl{}pPr", level.min(8) + 1);
        let (near, far) = self.list_styles();
        let [near, far] = [near, far]
            .map(|lists| lists.into_iter().filter_map(|it| it.get(&name)).collect::<Vec<_>>());
        let runs_of = |levels: &[&'a Element]| -> Vec<_> {
            levels.iter().filter_map(|level| level.get("a:defRPr")).collect()
        };
        let near_runs = Chain(run.into_iter().chain(runs_of(&near)).collect());
        let runs = Chain([near_runs.0.clone(), runs_of(&far)].concat());
        let paragraphs = Chain(paragraph.into_iter().chain(near).chain(far).collect());

        // A shape's style stands between what the shape says and what the whole file says.
        let reference = self.lineage().find_map(|shape| shape.child("style")?.get("a:fontRef"));
        let ink = |it: &Element| {
            palette.colour_in(it.get("a:solidFill").or(it.get("a:gradFill/a:gsLst/a:gs"))?)
        };
        let colour = near_runs.first(ink).or_else(|| palette.colour_in(reference?));
        let colour = colour.or_else(|| runs.first(ink)).or_else(|| palette.named("tx1"));
        let colour = colour.unwrap_or(Rgba::BLACK);
        let font = |script: &str, usual: &str| {
            let face = runs.first(|it| it.get(script)?.value("typeface"));
            self.page.theme.font(face.unwrap_or(usual)).to_owned()
        };
        let is_on = |name| runs.first(|it| it.switch(name)).unwrap_or(false);
        let is_set = |name| runs.first(|it| it.value(name)).is_some_and(|value| value != "none");
        let centipoints =
            |name| runs.first(|it| it.number(name)).map(|it| it * PIXELS_PER_CENTIPOINT);
        let size = centipoints("sz").unwrap_or(USUAL_SIZE).clamp(1.0, 5400.0);
        TextStyle {
            font: font("a:latin", "+mn-lt"),
            east_asian_font: font("a:ea", "+mn-ea"),
            size,
            colour,
            bold: is_on("b"),
            italic: is_on("i"),
            underline: is_set("u"),
            capitals: runs.first(|it| it.value("cap")) == Some("all"),
            small_capitals: runs.first(|it| it.value("cap")) == Some("small"),
            tracking: centipoints("spc").unwrap_or(0.0),
            align: one_of(paragraphs.first(|it| it.value("algn")), &["l", "ctr", "r", "just"]),
            margin: paragraphs.first(|it| it.pixels("marL")).unwrap_or(0.0),
            indent: paragraphs.first(|it| it.pixels("indent")).unwrap_or(0.0),
            line: paragraphs.spacing("a:lnSpc").unwrap_or(Spacing::Lines(1.0)),
            before: paragraphs.spacing("a:spcBef").unwrap_or(Spacing::Pixels(0.0)),
            after: paragraphs.spacing("a:spcAft").unwrap_or(Spacing::Pixels(0.0)),
            bullet: bullet(&paragraphs, (colour, size), palette),
        }
    }
}

impl Page {
    /// The style of a new text box.
    pub(crate) fn plain_text_style(&self) -> TextStyle {
        Shape::new(&Element::default(), self).level_style(0, self.palette())
    }
}

/// `value` if it is one of `known`, and else the first of them.
fn one_of(value: Option<&str>, known: &[&'static str]) -> &'static str {
    known.iter().find(|known| Some(**known) == value).unwrap_or(&known[0])
}

fn bullet(chain: &Chain, (ink, type_size): (Rgba, f64), palette: Palette) -> Option<Bullet> {
    let nearest = |names: &[&str]| chain.first(|it| it.one_of(names));
    let kind = nearest(&["a:buNone", "a:buChar", "a:buAutoNum", "a:buBlip"]);
    let kind = kind.filter(|kind| kind.name() != "a:buNone")?;
    let font = nearest(&["a:buFontTx", "a:buFont"]).and_then(|font| font.value("typeface"));
    let mark = kind.value("char").and_then(|mark| mark.chars().next()).unwrap_or('•');
    let symbol = font.and_then(SymbolFont::named).and_then(|font| font.substitute(mark));
    // No other font has a symbol font's private characters.
    let mark = match symbol.unwrap_or(mark) {
        '\u{f02d}' => '–',
        '\u{e000}'..='\u{f8ff}' => '•',
        mark => mark,
    };
    // A space or a character without width is how some templates switch a bullet off.
    if mark.is_whitespace() || mark == '\u{200b}' {
        return None;
    }
    let size =
        nearest(&["a:buSzTx", "a:buSzPct", "a:buSzPts"]).and_then(|size| match size.name() {
            "a:buSzPts" => Some(size.number("val")? * PIXELS_PER_CENTIPOINT / type_size),
            _ => size.share("val"),
        });
    let colour = nearest(&["a:buClrTx", "a:buClr"]).and_then(|it| palette.colour_in(it));
    Some(Bullet {
        mark: mark.into(),
        numbering: kind.value("type").map(str::to_owned),
        colour: colour.unwrap_or(ink),
        size: size.unwrap_or(1.0).clamp(0.25, 4.0),
    })
}

/// Whether the letters of a font of that name all have one width, as those of code do.
pub(crate) fn is_fixed_width(font: &str) -> bool {
    const NAMES: [&str; 8] =
        ["courier", "consol", "mono", "menlo", "monaco", "cascadia", " code", "typewriter"];
    let font = font.to_lowercase();
    NAMES.iter().any(|name| font.contains(name)) && !font.contains("monotype")
}

/// The text of an `a:p` or a `txBody`, with a line end after each paragraph but the last.
pub(crate) fn plain_text(text: &Element) -> String {
    let line = |paragraph: &Element| -> String {
        let parts = paragraph.descendants().filter(|it| matches!(it.name(), "a:t" | "a:br"));
        parts.map(|it| if it.name() == "a:br" { "\n" } else { it.words() }).collect()
    };
    text.descendants().filter(|it| it.name() == "a:p").map(line).collect::<Vec<_>>().join("\n")
}
