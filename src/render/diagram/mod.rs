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
        match draw(diagram) {
            Ok(Drawn { svg, idle_pauses }) => {
                for line in idle_pauses {
                    let node = diagram.lines.get(line).unwrap_or(&block.id);
                    let message = "nothing in the diagram changes at this pause";
                    let hint = "take it out, or put a new shape, line or style after it";
                    self.problems.push((*node, Problem::warning("diagram", message, hint)));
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
                let node = line.and_then(|line| diagram.lines.get(line)).unwrap_or(&block.id);
                self.wrap("p", "", block, |inner| inner.broken(*node, problem));
            }
        }
    }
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
