//! `%% pause`. The whole diagram is laid out once, so nothing moves. merman does not say which line
//! a shape comes from, so what precedes each pause is drawn too, only to see which shapes it has.

use std::collections::HashMap;

use super::tree::Element;

/// Each of these opens a block that a line `end` closes.
const OPENERS: [&str; 10] =
    ["subgraph", "loop", "alt", "opt", "par", "critical", "break", "rect", "box", "block"];
/// What belongs to the frame of a diagram, and changes with what is in it.
const FRAMES: [&str; 4] = ["grid", "left-axis", "bottom-axis", "exclude-range"];
/// Text that changes as more is added, such as a slice's share of a pie.
const CHANGING: [&str; 3] = ["slice", "treemapSectionValue", "node-labels"];

/// The lines before the one with that index, with an end for each block that they leave open.
pub(super) fn before(source: &str, line: usize) -> String {
    let mut lines: Vec<&str> = source.lines().take(line).collect();
    let mut depth = 0;
    for later in source.lines().skip(line).map(str::trim) {
        let first = later.split([' ', ':']).next().unwrap_or_default();
        match later {
            "end" | "}" if depth == 0 => lines.push(later),
            "end" | "}" => depth -= 1,
            _ if OPENERS.contains(&first) || later.ends_with('{') => depth += 1,
            _ => {}
        }
    }
    lines.join("\n")
}

/// `earlier` has, for each pause, the drawing of what precedes it, and the step that it starts.
pub(super) fn assign(whole: &mut Element, earlier: &mut [(Element, usize)]) {
    let count = |(drawing, step): &mut (Element, usize)| {
        let mut counts: HashMap<String, usize> = HashMap::new();
        each_shape(drawing, &mut |_, identity| *counts.entry(identity).or_default() += 1);
        (counts, *step)
    };
    let earlier: Vec<_> = earlier.iter_mut().map(count).collect();
    let mut seen: HashMap<String, usize> = HashMap::new();
    each_shape(whole, &mut |shape, identity| {
        // Of shapes that are alike, the first to be drawn was the first to be written.
        let rank = seen.entry(identity.clone()).or_default();
        *rank += 1;
        let lacking = earlier.iter().take_while(|(counts, _)| counts.get(&identity) < Some(&*rank));
        shape.step = lacking.last().map_or(0, |(_, step)| *step);
    });
}

/// Calls `look` with each shape, and with what tells it from the others wherever it is placed.
fn each_shape(root: &mut Element, look: &mut impl FnMut(&mut Element, String)) {
    root.children.iter_mut().for_each(|child| walk(child, "", false, look));
}

/// `owner` names the nearest group that has a name.
fn walk(
    element: &mut Element,
    owner: &str,
    changes: bool,
    look: &mut impl FnMut(&mut Element, String),
) {
    if FRAMES.iter().any(|class| element.is(class)) {
        return;
    }
    let owner = name(element).unwrap_or_else(|| owner.to_owned());
    let changes = changes || CHANGING.iter().any(|class| element.is(class));
    match element.name.as_str() {
        // A later line may give a node another label or shape.
        "g" if element.is("node") && !element.get("id").is_empty() => look(element, owner),
        "g" | "a" | "switch" | "svg" => {
            element.children.iter_mut().for_each(|child| walk(child, &owner, changes, look));
        }
        name if element.is_drawn() || name == "foreignObject" => {
            let words = if changes { String::new() } else { element.words() };
            let class = element.classes().next().filter(|_| words.is_empty()).unwrap_or_default();
            let dashes = element.get("stroke-dasharray");
            let identity = format!("{owner} {name} {class} {dashes} {words}");
            look(element, identity);
        }
        _ => {}
    }
}

pub(super) fn name(element: &Element) -> Option<String> {
    if element.get("data-et") == "control-structure" {
        // The frame of a `loop` or an `alt` is numbered by where it ends.
        return Some("frame".into());
    }
    if element.is("treemapNode") || element.is("treemapSection") {
        return element.children.iter().find(|child| child.name == "text").map(Element::words);
    }
    let mut names = ["data-id", "name", "id"].into_iter().map(|name| element.get(name));
    let name = names.find(|name| !name.is_empty() && !name.starts_with("Iconify"))?;
    // A node's id is its kind, its name and a running count.
    let counted = name.rsplit_once('-').filter(|(rest, count)| {
        element.is("node") && rest.matches('-').count() >= 2 && count.parse::<u32>().is_ok()
    });
    Some(counted.map_or(name, |(rest, _)| rest).to_owned())
}

#[cfg(test)]
mod tests {
    use super::before;

    #[test]
    fn open_blocks_are_closed() {
        let source = "sequenceDiagram\nloop Daily\nA->>B: a\n%% pause\nopt x\nB->>A: b\nend\nend";
        assert_eq!(before(source, 3), "sequenceDiagram\nloop Daily\nA->>B: a\nend");
    }
}
