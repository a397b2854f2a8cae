//! Writes the theme's own part, and the map by which a master names its colours.

use super::{ACCENTS, Theme};
use crate::export::pptx::units::emu;
use crate::export::pptx::xml::{Element, el, val};

impl Theme {
    /// Which of the theme's dark and light colours are the text and the background.
    pub(crate) fn colour_map(&self, on_paper: bool) -> Element {
        let names = if self.is_dark && !on_paper {
            ["dk1", "lt1", "dk2", "lt2"]
        } else {
            ["lt1", "dk1", "lt2", "dk2"]
        };
        let pairs = ["bg1", "tx1", "bg2", "tx2"].into_iter().zip(names);
        let same = ACCENTS
            .iter()
            .map(|(name, _)| *name)
            .chain(["hlink", "folHlink"])
            .map(|name| (name, name));
        pairs.chain(same).fold(el("p:clrMap"), |map, (name, value)| map.attr(name, value))
    }

    pub(crate) fn part(&self, name: &str) -> Element {
        let order =
            if self.is_dark { ["bg1", "tx1", "bg2", "tx2"] } else { ["tx1", "bg1", "tx2", "bg2"] };
        let slots = order.into_iter().zip(["a:dk1", "a:lt1", "a:dk2", "a:lt2"]).chain(ACCENTS);
        let slots = slots.chain([("hlink", "a:hlink"), ("hlink", "a:folHlink")]);
        let colours =
            slots.map(|(slot, element)| el(element).child(val("a:srgbClr", self.slot(slot).hex())));
        let font = |element, latin: &str| {
            let faces = [("a:latin", latin), ("a:ea", self.east_asian_font), ("a:cs", "Arial")];
            el(element).with(faces.map(|(name, face)| el(name).attr("typeface", face)))
        };
        let fonts = [font("a:majorFont", &self.heading_font), font("a:minorFont", &self.body_font)];
        let elements = el("a:themeElements")
            .child(el("a:clrScheme").attr("name", name).with(colours))
            .child(el("a:fontScheme").attr("name", name).with(fonts))
            .child(flat_formats().attr("name", name));
        el("a:theme").spaces(&["a"]).attr("name", name).child(elements)
    }
}

/// The three strengths of fill, line, effect and background that every theme must have.
fn flat_formats() -> Element {
    let fill = || el("a:solidFill").child(val("a:schemeClr", "phClr"));
    el("a:fmtScheme")
        .child(el("a:fillStyleLst").with([fill(), fill(), fill()]))
        .child(
            el("a:lnStyleLst")
                .with([1.0, 2.0, 3.0].map(|width| el("a:ln").attr("w", emu(width)).child(fill()))),
        )
        .child(el("a:effectStyleLst").with(vec![el("a:effectStyle").child(el("a:effectLst")); 3]))
        .child(el("a:bgFillStyleLst").with([fill(), fill(), fill()]))
}
