//! What single kinds of diagram need, to be read from the back of a room.

mod architecture;
pub(super) mod c4;
mod kanban;
pub(super) mod quadrant;
mod treemap;

use super::paint::Palette;
use super::tree::{Element, numbers};
use super::{LABEL_SIZE, labels};

/// The size of the text that merman measures below the size of a label.
const ENTITY_EDGE_SIZE: f64 = 14.0;
const COMMIT_SIZE: f64 = 12.0;
const BIT_SIZE: f64 = 14.0;
/// From the middle of a milestone to its label.
const MILESTONE_REACH: f64 = 18.0;

/// The name in `data-kind`, from merman's.
pub(super) fn name(role: &str) -> &str {
    match role {
        "er" => "entity-relationship",
        "gitGraph" => "git",
        "quadrantChart" => "quadrant",
        _ => role.trim_end_matches("-v2").trim_end_matches("-elk").trim_end_matches("Diagram"),
    }
}

/// Whether merman leaves wide margins around it.
pub(super) fn has_slack(kind: &str) -> bool {
    matches!(kind, "c4" | "gantt" | "journey" | "packet" | "pie" | "timeline")
}

/// What must be done before labels are centred.
pub(super) fn prepare(root: &mut Element, kind: &str) {
    match kind {
        "kanban" => root.edit(&mut kanban::prepare),
        "requirement" => root.edit(&mut requirement),
        _ => {}
    }
}

pub(super) fn adjust(root: &mut Element, kind: &str) {
    let mut change: fn(&mut Element) = match kind {
        "architecture" => architecture::adjust,
        "c4" => return c4::adjust(root),
        "entity-relationship" => entities,
        "gantt" => gantt,
        "git" => git,
        "kanban" => kanban::adjust,
        "packet" => packet,
        "pie" => pie,
        "quadrant" => quadrant::adjust,
        "sankey" => return sankey(root),
        "sequence" => return sequence(root),
        "timeline" => return timeline(root),
        "treemap" => return treemap::adjust(root),
        _ => return,
    };
    root.edit(&mut change);
}

/// Its title is the one text without a class, and starts near the middle.
fn sequence(root: &mut Element) {
    let middle = if let [x, _, width, _] = numbers(root.get("viewBox"))[..] {
        x + width / 2.0
    } else {
        return;
    };
    for title in root
        .children
        .iter_mut()
        .filter(|child| child.name == "text" && child.classes().next().is_none())
    {
        title.set("class", "title");
        title.set("x", middle);
        title.set("text-anchor", "middle");
    }
}

fn set_title(title: &mut Element, middle: f64, baseline: f64) {
    title.set("class", "title");
    title.set("x", middle);
    title.set("y", baseline);
    title.set("font-size", labels::TITLE_SIZE);
    title.set("text-anchor", "middle");
}

/// Only its type and its name stand in the middle.
fn requirement(node: &mut Element) {
    if node.is("node") {
        let labels = node.children.iter_mut().filter(|child| child.is("label"));
        labels.skip(2).for_each(|label| label.set("class", "detail"));
    }
}

/// Each field is a box, and then its label. Mermaid puts the title underneath.
fn packet(row: &mut Element) {
    let (mut width, mut height) = (0.0, 0.0);
    for part in &mut row.children {
        if part.is("packetBlock") {
            (width, height) = (part.number("width"), part.number("height"));
        } else if part.is("packetLabel") {
            // The name of a single bit runs upwards.
            let is_upright = height > width && labels::extent(part) > width;
            if is_upright {
                let (x, y) = (part.number("x"), part.number("y"));
                part.set("transform", format!("rotate(-90 {x} {y})"));
            }
            labels::fit(part, if is_upright { height } else { width } - 2.0);
        } else if part.is("packetByte") {
            part.set("font-size", BIT_SIZE);
            part.set("y", part.number("y") - 2.0);
        } else if part.is("packetTitle") {
            set_title(part, part.number("x"), -LABEL_SIZE / 2.0);
        }
    }
}

/// A band has the colour of the bar that it leaves, and lies under the bars and their labels.
fn sankey(root: &mut Element) {
    let mut palette = Palette::default();
    root.edit(&mut |part| match part.name.as_str() {
        "rect" => part.series = Some(palette.series(part.get("fill"))),
        "path" => {
            part.series = Some(palette.series(part.get("stroke")));
            part.style.push(format!("stroke-width: {:.1}", part.number("stroke-width")));
        }
        "text" => {
            part.set("font-size", LABEL_SIZE);
            part.set("dy", 0);
            part.set("dominant-baseline", "central");
        }
        _ => {}
    });
    root.children.sort_by_key(|child| !child.is("links"));
}

fn entities(part: &mut Element) {
    if part.is("edgeLabel") {
        part.set("font-size", ENTITY_EDGE_SIZE);
    }
}

fn git(part: &mut Element) {
    if part.is("commit-label") || part.is("tag-label") {
        part.set("font-size", COMMIT_SIZE);
    }
}

fn gantt(part: &mut Element) {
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
        for (name, value) in
            [("x", x - side / 2.0), ("y", y - side / 2.0), ("width", side), ("height", side)]
        {
            part.set(name, value);
        }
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

/// Shares go around a smaller ring, where they need no contrast with their slice.
fn pie(part: &mut Element) {
    if part.is("pieCircle") {
        part.set("transform", "scale(0.8)");
    } else if part.is("slice") {
        let (x, y) = part.offset();
        part.place(x * 1.27, y * 1.2);
        part.set("dominant-baseline", "central");
    }
}

/// Mermaid leaves a row's height above the periods and above the events, and runs its lines far
/// beyond them.
fn timeline(root: &mut Element) {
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
