//! Formulas as SVG text in the KaTeX fonts: small, selectable in a PDF, and in the colour of the
//! words around them.

pub(super) mod inks;
pub(super) mod pauses;
mod shapes;
mod tags;

use ratex_layout::{LayoutBox, LayoutOptions};
use ratex_parser::parse_node::ParseNode;
use ratex_types::color::Color;
use ratex_types::display_item::DisplayList;
use ratex_types::math_style::MathStyle;

use self::shapes::draw;
use super::{Renderer, as_clause};
use crate::deck::Formula;
use crate::diagnostic::Problem;
use crate::markup::{StartTag, Writer, round};

/// SVG units to the em.
const UNITS: f64 = 100.0;
/// The KaTeX fonts look small beside a sans serif of the same size.
const ENLARGE: f64 = 1.14;
/// Macros can make a short formula draw far more than a slide holds.
const MAX_SYMBOLS: usize = 5000;
/// How the parser tells of each of its own limits, and how we do.
const PARSER_LIMITS: [(&str, &str); 3] = [
    ("many expansions", "on macro expansions; a macro may be using itself"),
    ("expansion resource limit", "on what macros may expand to"),
    ("ecursion limit", "of 32 levels"),
];
/// Stands for "no colour was asked for", which `\color{black}` does not.
const INHERIT: Color = Color { r: 0.001, g: 0.002, b: 0.003, a: 1.0 };

/// A formula as it is drawn. Lengths are in ems.
struct Drawing {
    body: DisplayList,
    /// The step of each item of the body, if the formula has pauses.
    steps: Vec<usize>,
    /// Each equation number, and how far its baseline lies below the formula's.
    tags: Vec<(DisplayList, f64)>,
    /// Above and below the baseline, with the tags.
    height: f64,
    depth: f64,
}

impl Renderer {
    pub(super) fn formula(&mut self, formula: &Formula) {
        let mut drawing = match lay_out(formula) {
            Ok(drawing) => drawing,
            Err(cause) => {
                let hint = "check the TeX; write a dollar sign that starts no formula as \\$";
                return self.broken(
                    formula.id,
                    Problem::error("math", format!("broken formula: {cause}"), hint),
                );
            }
        };
        if !formula.pauses.is_empty() {
            drawing.steps = steps(formula, &drawing).unwrap_or_else(|| {
                let message = "a pause cannot stand there, so this formula appears at once";
                let hint = "put each pause between two terms, or between two rows";
                self.problems.push((formula.id, Problem::warning("math", message, hint)));
                Vec::new()
            });
        }
        let Drawing { body, height, steps, .. } = &drawing;
        drawing
            .open(&mut self.out, "math", formula, body.width)
            .attr("role", "img")
            .attr("aria-label", &formula.tex);
        for (index, item) in body.items.iter().enumerate() {
            let step = steps.get(index).copied().unwrap_or(0);
            draw(&mut self.out, item, (0.0, height - body.height), step);
        }
        self.out.close("svg");
        drawing.write_tags(&mut self.out, formula);
    }
}

impl Drawing {
    fn open<'a>(
        &self,
        out: &'a mut Writer,
        class: &str,
        formula: &Formula,
        width: f64,
    ) -> StartTag<'a> {
        let (width, height) = (width.max(0.01), (self.height + self.depth).max(0.01));
        let em = |length: f64| format!("{:.3}em", length * ENLARGE);
        let mut svg = out.open("svg");
        svg.class(class)
            .node(formula.id, 0)
            .attr("viewBox", format!("0 0 {} {}", round(width * UNITS), round(height * UNITS)))
            .attr("width", em(width))
            .attr("height", em(height))
            .attr("fill", "currentColor")
            .attr("style", format!("vertical-align: {}", em(-self.depth)));
        svg
    }

    /// A drawing of their own, as tall as the formula's, with a group for each. The formula's label
    /// has their words.
    fn write_tags(&self, out: &mut Writer, formula: &Formula) {
        let Some(width) = self.tags.iter().map(|(tag, _)| tag.width).reduce(f64::max) else {
            return;
        };
        self.open(out, "math math-tags", formula, width).attr("aria-hidden", true);
        for (tag, baseline) in &self.tags {
            let corner = (width - tag.width, self.height + baseline - tag.height);
            let line = self.body.height + baseline;
            out.open("g").step(pauses::step_of_line(&self.body, &self.steps, line));
            tag.items.iter().for_each(|item| draw(out, item, corner, 0));
            out.close("g");
        }
        out.close("svg");
    }
}

fn steps(formula: &Formula, whole: &Drawing) -> Option<Vec<usize>> {
    let (marked, starts) = formula.marked();
    pauses::steps(&whole.body, &lay_out(&marked).ok()?.body, &starts)
}

fn lay_out(formula: &Formula) -> Result<Drawing, String> {
    if formula.tex.len() > Formula::MAX_BYTES {
        return Err(format!("it is over the limit of {} bytes", Formula::MAX_BYTES));
    }
    if has_runaway_columns(&format!("{}{}", formula.macros, formula.tex)) {
        return Err("`alignat` needs a number of columns, up to the limit of 99".into());
    }
    let parsed = formula.parse().map_err(|error| cause_of(&error.message))?;
    let root =
        boxed(&parsed.nodes, if formula.display { MathStyle::Display } else { MathStyle::Text })?;
    let (body, baselines) = (ratex_layout::to_display_list(&root), tags::baselines(&root));
    let mut drawing = Drawing {
        height: body.height,
        depth: body.depth,
        body,
        steps: Vec::new(),
        tags: Vec::new(),
    };
    for tag in &parsed.tags {
        let list = ratex_layout::to_display_list(&boxed(&tag.nodes, MathStyle::Text)?);
        let baseline = tag.line.and_then(|line| baselines.get(line).copied()).unwrap_or(0.0);
        drawing.height = drawing.height.max(list.height - baseline);
        drawing.depth = drawing.depth.max(list.depth + baseline);
        drawing.tags.push((list, baseline));
    }
    let in_tags: usize = drawing.tags.iter().map(|(tag, _)| tag.items.len()).sum();
    if drawing.body.items.len() + in_tags > MAX_SYMBOLS {
        return Err(format!("it is over the limit of {MAX_SYMBOLS} symbols"));
    }
    Ok(drawing)
}

/// What the parser's message means, in our words.
fn cause_of(message: &str) -> String {
    match PARSER_LIMITS.iter().find(|(words, _)| message.contains(words)) {
        Some((_, limit)) => format!("it is over the limit {limit}"),
        None => as_clause(message),
    }
}

fn boxed(nodes: &[ParseNode], style: MathStyle) -> Result<LayoutBox, String> {
    let root = ratex_layout::layout(
        nodes,
        &LayoutOptions { style, color: INHERIT, ..LayoutOptions::default() },
    );
    ratex_layout::validate_layout(&root)?;
    Ok(root)
}

/// The parser makes room for as many columns as it is told.
fn has_runaway_columns(tex: &str) -> bool {
    let mut names = ["alignat", "alignedat"].into_iter().flat_map(|name| tex.match_indices(name));
    names.any(|(at, name)| {
        let opens = tex[..at].trim_end_matches([' ', '{']).ends_with("\\begin");
        let count = tex[at + name.len()..].trim_start_matches(['*', '}', '{', ' ', '\n']);
        opens && !(1..=2).contains(&count.bytes().take_while(u8::is_ascii_digit).count())
    })
}
