//! A formula with pauses. PowerPoint can bring in only a whole equation, so each step gets a copy
//! in the same place, in which the other steps' parts keep their room and are not seen.

use super::node::{Decoration, Node, Nodes};
use crate::render::PAUSE_MARK;

/// `nodes` are those of the marked formula, and `starts` are the steps that its marks start.
pub(super) fn only(nodes: Nodes, starts: &[usize], wanted: usize) -> Nodes {
    Sieve { starts: starts.iter(), step: 0, wanted }.list(nodes)
}

struct Sieve<'a> {
    starts: std::slice::Iter<'a, usize>,
    step: usize,
    wanted: usize,
}

impl Sieve<'_> {
    /// What is seen is wrapped as well, so that every copy is spaced alike.
    fn list(&mut self, nodes: Nodes) -> Nodes {
        let mut out = Nodes::new();
        let mut is_open = false;
        for mut node in nodes {
            if is_mark(&node) {
                self.step = self.starts.next().copied().unwrap_or(self.step);
                is_open = false;
            } else if has_mark(&mut node) || matches!(node, Node::Lines(_)) {
                lists(&mut node)
                    .into_iter()
                    .for_each(|list| *list = self.list(std::mem::take(list)));
                out.push(node);
                is_open = false;
            } else if let (true, Some(Node::Marked(_, part))) = (is_open, out.last_mut()) {
                part.push(node);
            } else {
                let veil =
                    if self.step == self.wanted { Decoration::Seen } else { Decoration::Unseen };
                out.push(Node::Marked(veil, vec![node]));
                is_open = true;
            }
        }
        out
    }
}

pub(super) fn is_mark(node: &Node) -> bool {
    matches!(node, Node::Run(_, _, style) if style.colour == Some(PAUSE_MARK))
}

fn has_mark(node: &mut Node) -> bool {
    is_mark(node) || lists(node).into_iter().flatten().any(has_mark)
}

/// What a node holds, in the order in which it is written.
pub(super) fn lists(node: &mut Node) -> Vec<&mut Nodes> {
    match node {
        Node::Run(..) => Vec::new(),
        Node::Scripts { base, sub, sup, .. } => [base].into_iter().chain(sub).chain(sup).collect(),
        Node::Large { sub, sup, operand, .. } => {
            sub.iter_mut().chain(sup).chain([operand]).collect()
        }
        Node::Function { name, argument } => vec![name, argument],
        Node::Fraction { over, under, .. } => vec![over, under],
        Node::Root { index, body } => index.iter_mut().chain([body]).collect(),
        Node::Fenced { body, .. } | Node::Marked(_, body) => vec![body],
        Node::Matrix(rows) | Node::Lines(rows) => rows.iter_mut().flatten().collect(),
    }
}
