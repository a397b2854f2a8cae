//! A formula with pauses. PowerPoint can bring in only a whole equation, so each step gets a copy
//! in the same place, in which the other steps' parts keep their room and are not seen.

use super::node::{Decoration, Node, Nodes};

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
        // The last node of `out` is a wrapper of this step, which can take the next node too.
        let mut is_open = false;
        for mut node in nodes {
            if node.is_pause() {
                self.step = self.starts.next().copied().unwrap_or(self.step);
                is_open = false;
            } else if has_pause(&mut node) || matches!(node, Node::Lines(_)) {
                node.lists().into_iter().for_each(|list| *list = self.list(std::mem::take(list)));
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

fn has_pause(node: &mut Node) -> bool {
    node.is_pause() || node.lists().into_iter().flatten().any(has_pause)
}
