//! A `style`, `class` or `linkStyle` after a `%% pause`. The node or the line is drawn once in each
//! of its looks, in the same place, and each later one covers the last.

use std::collections::HashMap;

use super::steps::name;
use super::tree::Element;

const PAINTS: [&str; 5] = ["fill", "stroke", "stroke-width", "stroke-dasharray", "color"];

/// `earlier` has, for each pause, the drawing of what precedes it, and the step that it starts.
pub(super) fn add_earlier_looks(whole: &mut Element, earlier: &[(Element, usize)]) {
    let by_name = |(drawing, step): &(Element, usize)| {
        let mut shapes = HashMap::new();
        drawing.visit(&mut |shape| shapes.extend(styled_name(shape).map(|it| (it, shape.clone()))));
        (shapes, *step)
    };
    let earlier: Vec<_> = earlier.iter().map(by_name).collect();
    let in_each_look = |shape: Element| {
        let Some(name) = styled_name(&shape) else { return vec![shape] };
        let (mut copies, mut step) = (Vec::<Element>::new(), shape.step);
        for (shapes, next) in earlier.iter().filter(|(_, next)| *next > shape.step) {
            let mut copy = shape.clone();
            shapes.get(&name).into_iter().for_each(|model| dress(&mut copy, model));
            copy.step = std::mem::replace(&mut step, *next);
            copies.push(copy);
        }
        let mut last = shape;
        last.step = step;
        copies.push(last);
        copies.dedup_by_key(|copy| look(copy));
        copies
    };
    whole.edit(&mut |parent| {
        parent.children = parent.children.drain(..).flat_map(in_each_look).collect();
    });
}

/// The name of a node or a line, which are what a style can be given to.
fn styled_name(shape: &Element) -> Option<String> {
    let is_line = shape.name == "path" && shape.classes().any(|class| class.starts_with("edge-"));
    let is_node = shape.is("node") && !shape.get("id").is_empty();
    (is_line || is_node).then(|| name(shape)).flatten()
}

/// Where a later line has changed its shape as well, only the parts that still match are painted.
fn dress(shape: &mut Element, model: &Element) {
    if shape.name != model.name {
        return;
    }
    if styled_name(shape).is_some() {
        shape.set("class", model.get("class"));
    }
    shape.declared.clone_from(&model.declared);
    shape.children.iter_mut().zip(&model.children).for_each(|(own, other)| dress(own, other));
}

fn look(shape: &Element) -> Vec<Option<String>> {
    let mut look = vec![Some(shape.get("class").to_owned())];
    shape.visit(&mut |part| look.extend(PAINTS.map(|name| part.declared.get(name).cloned())));
    look
}
