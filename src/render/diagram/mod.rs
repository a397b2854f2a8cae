//! Mermaid diagrams. merman lays one out, and its SVG is rewritten to hold shapes and text alone:
//! no ids, style sheet or colours of its own. So any number of copies can share a page, and
//! `themes/base/diagrams.css` paints them all.
//!
//! Unlike in Mermaid, an architecture diagram has only the icons `cloud`, `database`, `disk`,
//! `internet` and `server`. A Sankey's bands, and C4's lines and boundaries, keep the theme's
//! colours. A packet or a treemap cuts long labels short. A gantt chart has no marker for today, so
//! that a deck looks the same on every day.

#[cfg(feature = "mermaid")]
mod picture;

use super::Renderer;
use crate::blocks::labels::{formula_in, formula_warning};
use crate::deck::{Block, Diagram};
use crate::diagnostic::Problem;

struct Drawn {
    svg: String,
    /// The lines in the fence of the pauses that bring nothing.
    idle_pauses: Vec<usize>,
}

/// Why a diagram could not be drawn.
struct Fault {
    problem: Problem,
    /// The line in the fence, from 0.
    line: Option<usize>,
}

impl Fault {
    fn new(message: impl Into<String>, hint: &str) -> Self {
        Self { problem: Problem::error("diagram", message, hint), line: None }
    }
}

impl Renderer {
    pub(super) fn diagram(&mut self, block: &Block, diagram: &Diagram) {
        let node_of = |line: usize| *diagram.lines.get(line).unwrap_or(&block.id);
        match draw(diagram) {
            Ok(Drawn { svg, idle_pauses }) => {
                for line in idle_pauses {
                    let message = "nothing in the diagram changes at this pause";
                    let hint = "take it out, or put a new shape, line or style after it";
                    self.problems.push((node_of(line), Problem::warning("diagram", message, hint)));
                }
                if let Some((line, tex)) = first_formula(&diagram.source) {
                    self.problems.push((node_of(line), formula_warning("diagram", tex)));
                }
                self.out
                    .open("figure")
                    .class("block-diagram")
                    .node(block.id, block.step)
                    .role(crate::markup::Role::Diagram);
                self.out.raw(&svg);
                self.out.close("figure");
            }
            Err(Fault { problem, line }) => {
                let node = line.map_or(block.id, node_of);
                self.wrap("p", "", block, |inner| inner.broken(node, problem));
            }
        }
    }
}

/// With the index of its line. Comments are not drawn.
fn first_formula(source: &str) -> Option<(usize, &str)> {
    let mut lines = source.lines().enumerate().filter(|(_, it)| !it.trim_start().starts_with("%%"));
    lines.find_map(|(index, line)| Some((index, formula_in(line)?)))
}

#[cfg(feature = "mermaid")]
use picture::draw;

#[cfg(not(feature = "mermaid"))]
fn draw(_diagram: &Diagram) -> Result<Drawn, Fault> {
    Err(Fault::new(
        "this slidewright was built without diagrams",
        "install it again with the feature `mermaid`",
    ))
}
