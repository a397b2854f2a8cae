//! Paragraphs and runs. In a placeholder, whatever the layout already says is left for it to say.
//!
//! A list's numbers end in a full stop, have no leading zero, and start from no less than 1.

use super::layouts::Placeholder;
use super::math::{self, Form};
use super::scene::{Colour, Look, Paragraph, Run, Text};
use super::theme::Theme;
use super::tree::Tree;
use super::units::{centipoints, emu, thousandths, type_size};
use super::xml::{Element, el, extension, val};

/// PowerPoint's single spacing, as a multiple of the type size.
const SINGLE: f64 = 1.2;
const LEVELS: usize = 9;
pub(super) const LEVEL_STYLES: [&str; LEVELS] = [
    "a:lvl1pPr",
    "a:lvl2pPr",
    "a:lvl3pPr",
    "a:lvl4pPr",
    "a:lvl5pPr",
    "a:lvl6pPr",
    "a:lvl7pPr",
    "a:lvl8pPr",
    "a:lvl9pPr",
];
/// Any GUID will do; it tells one field from another kind.
const NUMBER_FIELD: &str = "{5B1D3A52-7C0E-4E7B-9A64-0F2C8D1E6A01}";
/// The marks of a task that is open, and of one that is done.
pub(super) const TASK_MARKS: [char; 2] = ['☐', '☑'];
/// The highest number that a list may start at.
pub(super) const MAX_START: u16 = 32_767;
/// How far a superscript is raised, in thousandths of a percent of the type size.
pub(super) const RAISED: i32 = 30_000;

impl Tree<'_> {
    pub(super) fn text_body(
        &mut self,
        text: &Text,
        slot: Option<&Placeholder>,
        form: Form,
    ) -> Element {
        let properties = body_properties(text, slot.map(|slot| &slot.text));
        el("p:txBody").child(properties).with(self.paragraphs(&text.paragraphs, (slot, None), form))
    }

    /// The list style, and then each paragraph. They inherit from a placeholder, or from the look
    /// that a table's style gives.
    pub(super) fn paragraphs(
        &mut self,
        paragraphs: &[Paragraph],
        (slot, style): (Option<&Placeholder>, Option<&Look>),
        form: Form,
    ) -> Vec<Element> {
        // PowerPoint counts on for as long as paragraphs of one level name the same start.
        // So each level keeps the start of its list, and its latest number.
        let mut counters: [Option<(i64, i64)>; LEVELS] = [None; LEVELS];
        let paragraph = |paragraph: &Paragraph| {
            let level = paragraph.level.min(LEVELS - 1);
            counters[level + 1..].fill(None);
            counters[level] =
                paragraph.bullet.as_ref().and_then(|bullet| bullet.number).map(|number| {
                    match counters[level] {
                        Some((start, last)) if last + 1 == number => (start, number),
                        _ => (number, number),
                    }
                });
            let base = slot.map(|slot| slot.level(level));
            let properties = paragraph_properties(
                "a:pPr",
                self.shared.theme,
                paragraph,
                base,
                counters[level].map(|it| it.0),
            );
            let base = base.and_then(|base| base.runs.first()).map(|run| &run.look).or(style);
            let runs: Vec<_> =
                paragraph.runs.iter().flat_map(|run| self.run(run, base, form)).collect();
            // Without this, an empty line has the default height.
            let end = paragraph
                .runs
                .last()
                .filter(|_| runs.is_empty())
                .map(|run| self.look("a:endParaRPr", &run.look, base));
            el("a:p")
                .child(properties.maybe("lvl", (level > 0).then_some(level)))
                .with(runs)
                .with(end)
        };
        [el("a:lstStyle")].into_iter().chain(paragraphs.iter().map(paragraph)).collect()
    }

    fn run(&mut self, run: &Run, base: Option<&Look>, form: Form) -> Vec<Element> {
        if run.formula.is_some() {
            return math::formula(self, run, form);
        }
        let (look, words) = (self.look("a:rPr", &run.look, base), el("a:t").text(&run.text));
        vec![match run.text.as_str() {
            "" => return Vec::new(),
            "\n" => el("a:br").child(look),
            _ if run.slide_number => number_field().with([look, words]),
            _ => el("a:r").with([look, words]),
        }]
    }

    /// The properties of a run, with its language and its link.
    pub(super) fn look(&mut self, name: &'static str, look: &Look, base: Option<&Look>) -> Element {
        let theme = self.shared.theme;
        let fonts = base.is_none_or(|base| base.font != look.font).then(|| theme.fonts(&look.font));
        let link = look.link.as_deref().and_then(|link| self.link(link)).map(|link| {
            // Otherwise a link takes the theme's colour for links, whatever is behind it.
            let own = extension(
                "{A12FA001-AC4F-418D-AE19-62706E023703}",
                val("ahyp:hlinkClr", "tx").spaces(&["ahyp"]),
            );
            link.with((!look.colour.resembles(theme.slot("hlink"))).then_some(own))
        });
        // Office takes the direction of digits and signs from the language of their run.
        let lang = if look.turned { "en-US" } else { &self.shared.build.deck.meta.lang };
        let properties = run_properties(
            el(name).attr("lang", lang).flag("noProof", look.code),
            theme,
            look,
            base,
        );
        properties.with(fonts.into_iter().flatten()).with(link)
    }
}

/// The field that shows a slide's number.
pub(super) fn number_field() -> Element {
    el("a:fld").attr("id", NUMBER_FIELD).attr("type", "slidenum")
}

/// A bullet's character, after a font that has it.
pub(super) fn bullet_character(mark: &str) -> [Element; 2] {
    let font = if mark.starts_with(TASK_MARKS) { "Segoe UI Symbol" } else { "Arial" };
    [el("a:buFont").attr("typeface", font), el("a:buChar").attr("char", mark)]
}

/// Those of a text's box, as far as they differ from `base`.
pub(super) fn body_properties(own: &Text, base: Option<&Text>) -> Element {
    let wrap = differing(own, base, |it| if it.wrap { "square" } else { "none" });
    let insets = ["lIns", "tIns", "rIns", "bIns"].into_iter().enumerate();
    let properties = insets.fold(el("a:bodyPr").maybe("wrap", wrap), |properties, (side, name)| {
        properties.maybe(name, differing(own, base, |it| emu(it.insets[side])))
    });
    let fit = differing(own, base, |it| it.shrink.map(thousandths)).map(|shrink| match shrink {
        Some(share) => el("a:normAutofit").maybe("fontScale", (share < 100_000).then_some(share)),
        None => el("a:noAutofit"),
    });
    properties.maybe("anchor", differing(own, base, |it| it.anchor.clone())).with(fit)
}

/// What `property` gives for `own`, unless `base` gives the same.
fn differing<T, V: PartialEq>(own: &T, base: Option<&T>, property: impl Fn(&T) -> V) -> Option<V> {
    Some(property(own)).filter(|value| base.is_none_or(|base| property(base) != *value))
}

/// `start` is the number that its list counts from.
pub(super) fn paragraph_properties(
    name: &'static str,
    theme: &Theme,
    own: &Paragraph,
    base: Option<&Paragraph>,
    start: Option<i64>,
) -> Element {
    let spacing = differing(own, base, |it| {
        thousandths((it.line_height / SINGLE).clamp(0.1, 100.0)) / 1000 * 1000
    });
    let before = differing(own, base, |it| centipoints(it.before).clamp(0, 158_400));
    let bullet = differing(own, base, |it| {
        it.bullet.as_ref().map(|bullet| (bullet.mark.clone(), bullet.colour))
    });
    let bullet = match bullet {
        Some(Some((mark, colour))) => bullet_properties(theme, &mark, colour, start),
        Some(None) => vec![el("a:buNone")],
        None => Vec::new(),
    };
    el(name)
        .maybe("marL", differing(own, base, |it| emu(it.margin.clamp(0.0, 5000.0))))
        .maybe(
            "indent",
            differing(own, base, |it| {
                -emu(it.bullet.as_ref().map_or(it.hang, |bullet| bullet.hang).clamp(0.0, 5000.0))
            }),
        )
        .maybe("algn", differing(own, base, |it| it.align.clone()))
        .maybe("rtl", differing(own, base, |it| u8::from(it.rtl)))
        .with(spacing.map(|spacing| el("a:lnSpc").child(val("a:spcPct", spacing))))
        .with(before.map(|before| el("a:spcBef").child(val("a:spcPts", before))))
        .with(bullet)
}

/// With a `start`, the mark is PowerPoint's name for a way of counting.
fn bullet_properties(
    theme: &Theme,
    mark: &str,
    colour: Colour,
    start: Option<i64>,
) -> Vec<Element> {
    let [font, sign] = match start {
        Some(start) => {
            let start = (start > 1).then(|| start.min(MAX_START.into()));
            let numbers = el("a:buAutoNum").attr("type", mark).maybe("startAt", start);
            [el("a:buFont").attr("typeface", "+mn-lt"), numbers]
        }
        None => bullet_character(mark),
    };
    vec![el("a:buClr").child(theme.colour(colour)), font, sign]
}

/// Adds all but the fonts and the link.
pub(super) fn run_properties(
    properties: Element,
    theme: &Theme,
    own: &Look,
    base: Option<&Look>,
) -> Element {
    let usual = Some(base.unwrap_or(&theme.plain));
    properties
        .maybe("sz", differing(own, base, |it| type_size(it.size)))
        .maybe("b", differing(own, base, |it| u8::from(it.bold)))
        .maybe("i", differing(own, usual, |it| u8::from(it.italic)))
        .maybe("u", differing(own, usual, |it| if it.underline { "sng" } else { "none" }))
        .maybe(
            "strike",
            differing(own, usual, |it| if it.strike { "sngStrike" } else { "noStrike" }),
        )
        .maybe("cap", differing(own, usual, |it| if it.capitals { "all" } else { "none" }))
        .maybe("spc", differing(own, usual, |it| centipoints(it.spacing).clamp(-400_000, 400_000)))
        .maybe("baseline", differing(own, usual, |it| it.shift * RAISED))
        .with(differing(own, base, |it| it.colour).map(|colour| theme.solid(colour)))
        .with(own.highlight.map(|colour| el("a:highlight").child(theme.colour(colour))))
}
