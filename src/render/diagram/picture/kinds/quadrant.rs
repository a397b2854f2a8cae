//! The points of a quadrant chart: in the theme's colours, and clear of their labels.

use crate::deck::Colour;
use crate::render::diagram::picture::tree::Element;

/// Mermaid leaves room for a point of this size above a label.
const USUAL_RADIUS: f64 = 5.0;
/// A point with a colour is meant to stand out.
const COLOURED_RADIUS: f64 = 10.0;

/// Mermaid keeps no trace of a point's class but its style, so each name gets a colour to be known
/// by. A class that the author defines stays as it is.
pub(in crate::render::diagram::picture) fn with_colour_classes(mut source: String) -> String {
    if source.lines().any(|line| line.trim() == "quadrantChart") {
        for (index, name) in Colour::NAMES.into_iter().enumerate() {
            let start = format!("classDef {name} ");
            if source.contains(&format!(":::{name}")) && !source.contains(&start) {
                source +=
                    &format!("\n{start}color: {}, radius: {COLOURED_RADIUS}", stand_in(index));
            }
        }
    }
    source
}

fn stand_in(index: usize) -> String {
    format!("#0103{index:02x}")
}

pub(super) fn adjust(point: &mut Element) {
    let is_point = point.is("data-point");
    let ([dot, label], true) = (point.children.as_mut_slice(), is_point) else { return };
    let (x, y) = label.offset();
    label.place(x, y + (dot.number("r") - USUAL_RADIUS).max(0.0));
    let named = (0..Colour::NAMES.len()).find(|index| dot.get("fill") == stand_in(*index));
    if let Some(index) = named {
        dot.set("fill", "");
        label.set("font-weight", 700);
        point.set("class", format!("data-point {}", Colour::NAMES[index]));
    }
}
