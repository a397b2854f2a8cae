//! What single kinds of diagram need, to be read from the back of a room.

mod architecture;
pub(super) mod c4;
mod gantt;
mod kanban;
pub(super) mod quadrant;
mod timeline;
mod treemap;

use super::paint::Palette;
use super::tree::{Element, numbers};
use super::{LABEL_SIZE, labels};

/// The size of the text that merman measures below the size of a label.
const ENTITY_EDGE_SIZE: f64 = 14.0;
const COMMIT_SIZE: f64 = 12.0;
const BIT_SIZE: f64 = 14.0;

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
        "gantt" => gantt::adjust,
        "git" => git,
        "kanban" => kanban::adjust,
        "packet" => packet,
        "pie" => pie,
        "quadrant" => quadrant::adjust,
        "sankey" => return sankey(root),
        "sequence" => return sequence(root),
        "timeline" => return timeline::adjust(root),
        "treemap" => return treemap::adjust(root),
        _ => return,
    };
    root.edit(&mut change);
}

/// Its title is the one text without a class, and starts near the middle.
fn sequence(root: &mut Element) {
    let [x, _, width, _] = numbers(root.get("viewBox"))[..] else { return };
    let middle = x + width / 2.0;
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
