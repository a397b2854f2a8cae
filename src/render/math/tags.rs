//! A formula's parse tree, with its equation numbers set apart so that they can stand at the
//! margin.

use ratex_layout::LayoutBox;
use ratex_layout::layout_box::{BoxContent, VBoxChildKind};
use ratex_parser::error::ParseError;
use ratex_parser::parse_node::{ArrayTag, ParseNode};

use crate::deck::Formula;

/// LaTeX sets a tag as text, and the parser as math, which loses its spaces.
const TEXT_TAGS: &str = r"\def\textTag#1{\tag{\text{#1}}}\def\bareTextTag#1{\tag*{\text{#1}}}";

pub(crate) struct Parsed {
    pub(crate) nodes: Vec<ParseNode>,
    pub(crate) tags: Vec<Tag>,
}

/// An equation number, from `\tag` or from an environment that counts its lines.
pub(crate) struct Tag {
    pub(crate) nodes: Vec<ParseNode>,
    /// Counted from 0. Without one, it stands for the whole formula.
    pub(super) line: Option<usize>,
}

impl Formula {
    pub(crate) fn parse(&self) -> Result<Parsed, ParseError> {
        let tex = super::inks::with_stand_ins(format!("{}{}", self.macros, self.tex));
        let mut nodes = with_text_tags(&tex).map_or_else(|| ratex_parser::parse(&tex), Ok)?;
        nodes.retain(|node| !matches!(node, ParseNode::Internal { .. }));
        let tags = match &mut nodes[..] {
            [ParseNode::Array { tags, body, .. }] => of_rows(tags.take().unwrap_or_default(), body),
            _ => take_from_lines(&mut nodes),
        };
        Ok(Parsed { nodes, tags })
    }
}

/// None if there is no tag, or one that can only be math, such as `\tag{\star}`.
fn with_text_tags(tex: &str) -> Option<Vec<ParseNode>> {
    let renamed = tex.replace(r"\tag{", r"\textTag{").replace(r"\tag*{", r"\bareTextTag{");
    (renamed != tex).then(|| ratex_parser::parse(&format!("{TEXT_TAGS}{renamed}")).ok())?
}

/// The parser finds a row's tag only at its very end, and not inside a switch.
fn of_rows(mut tags: Vec<ArrayTag>, rows: &mut [Vec<ParseNode>]) -> Vec<Tag> {
    let of_row = |(row, cells): (usize, &mut Vec<ParseNode>)| {
        let nodes: Vec<_> = match tags.get_mut(row) {
            Some(ArrayTag::Explicit(nodes)) => std::mem::take(nodes),
            _ => cells.iter_mut().flat_map(take).collect(),
        };
        (!nodes.is_empty()).then_some(Tag { nodes, line: Some(row) })
    };
    rows.iter_mut().enumerate().filter_map(of_row).collect()
}

fn take_from_lines(nodes: &mut Vec<ParseNode>) -> Vec<Tag> {
    let is_break = |node: &ParseNode| matches!(node, ParseNode::Cr { .. });
    let has_lines = nodes.iter().any(is_break);
    let mut tags = Vec::new();
    for (line, part) in nodes.split_mut(is_break).enumerate() {
        let nodes: Vec<_> = part.iter_mut().flat_map(take).collect();
        tags.extend((!nodes.is_empty()).then_some(Tag { nodes, line: has_lines.then_some(line) }));
    }
    nodes.retain(|node| !matches!(node, ParseNode::Tag { .. }));
    tags
}

/// A switch such as `\color` or `\large` holds all that follows it, and so the tag too.
fn take(node: &mut ParseNode) -> Vec<ParseNode> {
    match node {
        ParseNode::Tag { tag, .. } => std::mem::take(tag),
        ParseNode::Color { body, .. }
        | ParseNode::Styling { body, .. }
        | ParseNode::Sizing { body, .. }
        | ParseNode::OrdGroup { body, .. } => body.iter_mut().flat_map(take).collect(),
        _ => Vec::new(),
    }
}

/// How far below the formula's own baseline that of each of its lines lies, in ems.
pub(super) fn baselines(formula: &LayoutBox) -> Vec<f64> {
    let mut baselines = Vec::new();
    let mut top = -formula.height;
    match &formula.content {
        BoxContent::HBox(boxes) if boxes.len() == 1 => return self::baselines(&boxes[0]),
        BoxContent::Array { row_heights, row_depths, .. } => {
            for (height, depth) in row_heights.iter().zip(row_depths) {
                baselines.push(top + height);
                top += height + depth;
            }
        }
        BoxContent::VBox(children) => {
            for child in children {
                match &child.kind {
                    VBoxChildKind::Box(line) => {
                        baselines.push(top + line.height);
                        top += line.height + line.depth;
                    }
                    VBoxChildKind::Kern(gap) => top += gap,
                }
            }
        }
        _ => {}
    }
    baselines
}
