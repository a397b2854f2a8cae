//! Gantt charts: their milestones, the labels of their tasks, and their dates.

use crate::render::diagram::picture::tree::Element;
use crate::render::diagram::picture::{LABEL_SIZE, labels};

/// From the middle of a milestone to its label.
const MILESTONE_REACH: f64 = 18.0;

pub(super) fn adjust(part: &mut Element) {
    part.children.retain(|child| !child.is("today"));
    if part.is("grid") {
        thin_ticks(part);
    } else if part.is("taskText") && part.is("milestoneText") {
        // Mermaid writes it on the diamond if the milestone's length would have room for it.
        part.set("x", part.number("x") + MILESTONE_REACH);
        part.set("text-anchor", "start");
    } else if part.is("taskText")
        || part.is("taskTextOutsideLeft")
        || part.is("taskTextOutsideRight")
    {
        let side = if part.is("taskTextOutsideLeft") { "end" } else { "start" };
        part.set("text-anchor", if part.is("taskText") { "middle" } else { side });
    } else if part.is("milestone") {
        let (x, y) = (
            part.number("x") + part.number("width") / 2.0,
            part.number("y") + part.number("height") / 2.0,
        );
        let side = part.number("height") * 0.7;
        part.frame([x - side / 2.0, y - side / 2.0, side, side]);
        part.set("transform", format!("rotate(45 {x} {y})"));
    }
}

/// Mermaid sets dates at 10 units. At the size of a label, only every so many have room.
fn thin_ticks(axis: &mut Element) {
    axis.edit(&mut |part| part.set("font-size", LABEL_SIZE));
    let ticks: Vec<_> = axis.children.iter().filter(|child| child.is("tick")).collect();
    let widest = ticks.iter().map(|tick| labels::width(&tick.words())).fold(0.0, f64::max);
    let places: Vec<_> = ticks.iter().map(|tick| tick.offset().0).collect();
    let has_room = |every: &usize| {
        places
            .iter()
            .zip(&places[*every..])
            .all(|(this, next)| next - this >= (widest + 1.0) * LABEL_SIZE)
    };
    let every = (1..=places.len()).find(has_room).unwrap_or(1);
    let mut index = 0..;
    axis.children
        .retain(|child| child.is("tick") && index.next().is_some_and(|index| index % every == 0));
}
