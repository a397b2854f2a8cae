//! A shape's outline, with its dashes and arrowheads.

use super::fill::{Fill, KINDS};
use super::geometry::Path;
use super::{Drawing, numbers};
use crate::office::colour::Rgba;
use crate::office::shape::Shape;
use crate::office::xml::Element;

/// The lengths of dashes and gaps, as multiples of the line's width.
fn dashes(name: &str) -> Option<&'static [f64]> {
    Some(match name {
        "dot" => &[1.0, 3.0],
        "dash" => &[4.0, 3.0],
        "lgDash" => &[8.0, 3.0],
        "dashDot" | "lgDashDot" | "lgDashDotDot" => &[4.0, 3.0, 1.0, 3.0],
        "sysDot" => &[1.0, 1.0],
        "sysDash" => &[3.0, 1.0],
        "sysDashDot" | "sysDashDotDot" => &[3.0, 1.0, 1.0, 1.0],
        _ => return None,
    })
}

impl<'a> Drawing<'a> {
    pub(super) fn outline(&mut self, shape: &Shape<'a>, paths: &[Path]) {
        let reference = shape.lineage().find_map(|it| it.child("style")?.get("a:lnRef"));
        let palette = reference.map_or(self.palette, |it| self.palette.for_style(it));
        let own = shape.lineage().filter_map(|it| it.properties()?.get("a:ln"));
        let lines: Vec<_> = own.chain(reference.and_then(|it| palette.theme.line(it))).collect();
        let child = |name| lines.iter().find_map(|line| line.get(name));
        let fill = lines.iter().find_map(|line| line.one_of(&KINDS));
        let Some(colour) = fill.and_then(|fill| Fill::read(fill, &[], palette).colour()) else {
            return;
        };
        let width = lines.iter().find_map(|line| line.pixels("w")).unwrap_or(1.0).max(0.5);
        let pattern = child("a:prstDash").and_then(|dash| dashes(dash.value("val")?));
        let pattern =
            pattern.map(|it| numbers(&Vec::from_iter(it.iter().map(|part| part * width))));
        let is_round = lines.iter().find_map(|line| line.value("cap")) == Some("rnd");
        let [start, end] =
            ["a:headEnd", "a:tailEnd"].map(|end| self.arrowhead(child(end)?, colour, width));
        for path in paths.iter().filter(|path| path.is_stroked) {
            let is_open = !path.data.ends_with('Z');
            self.out
                .open("path")
                .attr("d", &path.data)
                .attr("fill", "none")
                .attr("stroke", colour)
                .number("stroke-width", width)
                .maybe("stroke-dasharray", pattern.as_ref())
                .maybe("stroke-linecap", is_round.then_some("round"))
                .maybe("marker-start", start.as_ref().filter(|_| is_open))
                .maybe("marker-end", end.as_ref().filter(|_| is_open));
            self.out.close("path");
        }
    }

    /// Defines the marker for an `a:headEnd` or an `a:tailEnd`, and returns a reference to it.
    fn arrowhead(&mut self, end: &Element, colour: Rgba, line_width: f64) -> Option<String> {
        let (outline, tip) = match end.value("type")? {
            "triangle" => ("M0 0L10 5L0 10Z", 8),
            "stealth" | "arrow" => ("M0 0L10 5L0 10L4 5Z", 8),
            "diamond" => ("M0 5L5 0L10 5L5 10Z", 5),
            "oval" => ("M0 5A5 5 0 0 0 10 5A5 5 0 0 0 0 5Z", 5),
            _ => return None,
        };
        // The head of a thin line is as large as that of one of two points.
        let size = |name| {
            line_width.max(2.67)
                * match end.value(name) {
                    Some("sm") => 2.0,
                    Some("lg") => 5.0,
                    _ => 3.0,
                }
        };
        let id = self.next_id();
        self.out
            .open("marker")
            .attr("id", &id)
            .attr("viewBox", "0 0 10 10")
            .attr("preserveAspectRatio", "none")
            .attr("refX", tip)
            .attr("refY", 5)
            .attr("markerUnits", "userSpaceOnUse")
            .number("markerWidth", size("len"))
            .number("markerHeight", size("w"))
            .attr("orient", "auto-start-reverse");
        self.out.open("path").attr("d", outline).attr("fill", colour);
        self.out.close("path");
        self.out.close("marker");
        Some(format!("url(#{id})"))
    }
}
