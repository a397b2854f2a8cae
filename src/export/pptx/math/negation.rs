//! Negated symbols. TeX draws a slash before the symbol that it strikes, and Unicode has it after,
//! or built in.

use unicode_normalization::char::compose;

use super::node::{Decoration, Node, Nodes, Role};

/// What the parser makes of `\not`.
pub(super) const SLASH: char = '\u{338}';

/// Puts each slash on what follows it. One at the very end is left for the list around this one.
pub(super) fn apply(nodes: Nodes) -> Nodes {
    let mut list = Nodes::new();
    for node in nodes {
        let is_negated =
            matches!(list.last(), Some(Node::Run(text, ..)) if text.chars().eq([SLASH]));
        if !is_negated {
            list.push(node);
        } else if node.role() != Role::Space {
            list.pop();
            list.push(negated(node));
        }
    }
    list
}

fn negated(node: Node) -> Node {
    match node {
        Node::Run(text, role, style) => {
            let mut letters = text.chars();
            let first = letters.next().unwrap_or(' ');
            let struck =
                compose(first, SLASH).map_or_else(|| format!("{first}{SLASH}"), String::from);
            Node::Run(struck + letters.as_str(), role, style)
        }
        Node::Scripts { base, sub, sup, stacked } => {
            let mut base = base.into_iter();
            let base = base.next().map(negated).into_iter().chain(base).collect();
            Node::Scripts { base, sub, sup, stacked }
        }
        other => Node::Marked(Decoration::Struck, vec![other]),
    }
}
