//! Mermaid's timelines, drawn closer together.

use crate::render::diagram::picture::LABEL_SIZE;
use crate::render::diagram::picture::tree::Element;

/// Mermaid leaves a row's height above the periods and above the events, and runs its lines far
/// beyond them.
pub(super) fn adjust(root: &mut Element) {
    const ABOVE_PERIODS: f64 = 40.0;
    const ABOVE_EVENTS: f64 = 56.0;
    const PERIOD_WIDTH: f64 = 190.0;
    let is_stem = |line: &Element| {
        !line.get("stroke-dasharray").is_empty() && line.get("x1") == line.get("x2")
    };
    if !root.children.iter().any(|child| child.children.iter().any(is_stem)) {
        return;
    }
    let offsets =
        |class| root.children.iter().filter(move |child| child.is(class)).map(Element::offset);
    let top = offsets("eventWrapper").map(|(_, y)| y - ABOVE_EVENTS).reduce(f64::min);
    let left = offsets("taskWrapper").map(|(x, _)| x).fold(f64::MAX, f64::min);
    let right = offsets("taskWrapper").map(|(x, _)| x + PERIOD_WIDTH).fold(0.0, f64::max);
    let has_sections = root
        .children
        .iter()
        .any(|child| child.classes().next().is_none() && child.offset().1 > 0.0);
    for part in &mut root.children {
        let (x, y) = part.offset();
        if part.is("eventWrapper") {
            part.place(x, y - ABOVE_EVENTS);
        } else if part.is("lineWrapper") {
            part.children.retain(|line| line.name == "line");
            for line in &mut part.children {
                if is_stem(line) {
                    line.set("y2", top.unwrap_or(line.number("y2")));
                } else {
                    line.set("x1", left);
                    line.set("x2", right);
                }
            }
        } else if !part.is("taskWrapper") && has_sections {
            part.place(x, y + ABOVE_PERIODS);
        }
        if part.is("title") {
            part.set("x", (left + right) / 2.0);
            part.set("text-anchor", "middle");
        }
        part.edit(&mut centre_rows);
    }
}

/// A timeline's text starts at the top of its box, whose height is that of the line along its foot.
fn centre_rows(node: &mut Element) {
    let is_node = node.is("timeline-node");
    if let ([shape, label], true) = (node.children.as_mut_slice(), is_node) {
        let height = shape.children.last().map_or(0.0, |foot| foot.number("y1"));
        let rows = label.children.first().map_or(1, |text| text.children.len()) as f64;
        label.place(label.offset().0, height / 2.0 - LABEL_SIZE * (0.9 + 0.55 * (rows - 1.0)));
    }
}
