//! Formulas as native equations, with a fallback for programs that have none.

mod negation;
mod node;
mod omml;
mod parts;
mod plain;
mod symbols;
mod tex;

use self::tex::Equation;
use super::scene::{Colour, Look, Run, Text};
use super::tree::Tree;
use super::xml::{Element, el};
use crate::deck::Body;

/// How a formula is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// As an equation among other runs.
    Inline,
    /// As an equation that is alone in its paragraph.
    Displayed,
    /// As text, in the fallback of a shape or table.
    Plain,
    /// Not at all, in a fallback that is a picture.
    Omitted,
}

/// Whether equations can say what its formulas say. A proof tree, for one, has no such form.
pub(super) fn is_native(body: &Body, text: &Text) -> bool {
    text.formulas().all(|node| body.formula(node).and_then(tex::read).is_some())
}

/// The formula that a run stands for, or one of that formula's numbers.
pub(super) fn formula(tree: &mut Tree, run: &Run, form: Form) -> Vec<Element> {
    let formula = tree.body.zip(run.formula).and_then(|(body, node)| body.formula(node));
    let Some(formula) = formula.filter(|_| form != Form::Omitted) else { return Vec::new() };
    let nodes = match run.tag {
        Some(index) => tex::read_tag(formula, index),
        None if let Some(step) = run.part => {
            let (marked, starts) = formula.marked();
            tex::read(&marked).map(|equation| parts::only(equation.body, &starts, step))
        }
        // The numbers of a displayed formula have boxes of their own.
        None if form == Form::Displayed => tex::read(formula).map(|equation| equation.body),
        None => tex::read(formula).map(|Equation { body, tags }| {
            body.into_iter().chain(tags.into_iter().flat_map(tex::trailing)).collect()
        }),
    };
    let mut nodes = nodes.unwrap_or_else(|| vec![node::Node::words(&formula.tex)]);
    nodes.iter_mut().for_each(|node| fill_in_inks(node, &run.inks));
    let look = &run.look;
    if form == Form::Plain {
        let run = |(text, look): (String, Look)| {
            el("a:r").with([tree.look("a:rPr", &look, None), el("a:t").text(text)])
        };
        return plain::runs(&nodes, look).into_iter().map(run).collect();
    }
    let equation = omml::Writer { look, theme: tree.shared.theme }.equation(&nodes);
    let equation =
        if form == Form::Displayed { el("m:oMathPara").child(equation) } else { equation };
    vec![el("a14:m").child(equation.spaces(&["m"]))]
}

/// Puts the colours that the page shows in the place of the stand-ins for the theme's.
fn fill_in_inks(node: &mut node::Node, inks: &[(String, Colour)]) {
    if let node::Node::Run(_, _, style) = node
        && let Some(name) = style.colour.and_then(crate::render::ink_name)
    {
        style.colour = inks.iter().find(|(known, _)| known == name).map(|(_, ink)| ink.0);
    }
    node.lists().into_iter().flatten().for_each(|inner| fill_in_inks(inner, inks));
}

/// A shape or a table twice over, as [MS-ODRAWXML] 2.2.5 lays down for equations.
/// LibreOffice takes a choice that requires `a14` alone, and then loses the equation or the text
/// around it.
pub(super) fn or_else(native: Element, fallback: Element) -> Element {
    let choice = el("mc:Choice").spaces(&["a14", "p14"]).attr("Requires", "a14 p14").child(native);
    el("mc:AlternateContent").spaces(&["mc"]).child(choice).child(el("mc:Fallback").child(fallback))
}

/// The look of the text around a formula, in the formula's own style.
fn styled(look: &Look, style: &node::Style) -> Look {
    let (bold, italic, colour) =
        (look.bold || style.bold, style.italic == Some(true), style.colour.map(Colour));
    Look {
        bold,
        italic,
        colour: colour.unwrap_or(look.colour),
        capitals: false,
        spacing: 0.0,
        ..look.clone()
    }
}
