//! From TeX's parse tree to [`Node`]s.

use ratex_parser::parse_node::{ArrayTag, Mode, ParseNode};
use ratex_types::color::Color;

use super::negation;
use super::node::{Decoration, Node, Nodes, Role, Style, bind};
use super::symbols::{arrow, decoration, delimiter, in_font, role_of, symbol};
use crate::deck::Formula;

/// Each operator nests what follows it, and the writers recurse.
const MAX_OPERATORS: usize = 200;
/// The parser tells a `cases` from any other array only by this spacing of its rows.
const STRETCH_OF_CASES: f64 = 1.2;
const EM_SPACE: &str = "\u{2003}";
const THIN_SPACE: &str = "\u{2009}";

pub(super) struct Equation {
    pub(super) body: Nodes,
    /// Its numbers, from the top.
    pub(super) tags: Vec<Nodes>,
}

/// None for a formula with a part that equations lack.
pub(super) fn read(formula: &Formula) -> Option<Equation> {
    let parsed = formula.parse().ok()?;
    let mut reader = Reader { display: formula.display, operators: 0 };
    let lines = parsed.nodes.split(|node| matches!(node, ParseNode::Cr { .. }));
    let mut lines: Vec<_> =
        lines.map(|line| reader.list(line, Style::default())).collect::<Option<_>>()?;
    let body = if lines.len() == 1 {
        lines.pop()?
    } else {
        vec![Node::Lines(lines.into_iter().map(|it| vec![it]).collect())]
    };
    let tags = parsed
        .tags
        .iter()
        .map(|tag| reader.list(&tag.nodes, Style::default()))
        .collect::<Option<_>>()?;
    Some(Equation { body, tags })
}

/// One number of a formula, which can be read even if the formula cannot.
pub(super) fn read_tag(formula: &Formula, index: usize) -> Option<Nodes> {
    let tags = formula.parse().ok()?.tags;
    Reader { display: false, operators: 0 }.list(&tags.get(index)?.nodes, Style::default())
}

/// A number that follows its formula, where there is no margin for it to stand at.
pub(super) fn trailing(tag: Nodes) -> Nodes {
    std::iter::once(Node::words(EM_SPACE)).chain(tag).collect()
}

/// Its methods give `None` for a part that equations lack.
struct Reader {
    display: bool,
    /// How many large operators and functions it has met.
    operators: usize,
}

impl Reader {
    fn list(&mut self, nodes: &[ParseNode], style: Style) -> Option<Nodes> {
        let mut list = Nodes::new();
        for node in nodes {
            list.extend(self.node(node, style)?);
        }
        Some(bind(negation::apply(list)))
    }

    fn one(&mut self, node: &ParseNode, style: Style) -> Option<Nodes> {
        self.list(std::slice::from_ref(node), style)
    }

    fn optional(&mut self, node: &Option<Box<ParseNode>>, style: Style) -> Option<Option<Nodes>> {
        node.as_ref().map_or(Some(None), |node| self.one(node, style).map(Some))
    }

    fn node(&mut self, node: &ParseNode, style: Style) -> Option<Nodes> {
        use ParseNode as Tex;
        let run = |text: String, role| {
            Node::Run(text, role, Style { italic: style.italic.or(Some(false)), ..style })
        };
        Some(vec![match node {
            // The parser passes off the brackets and digits of an equation's number as variables.
            Tex::MathOrd { text, .. } if text == "(" => run(text.clone(), Role::Open),
            Tex::MathOrd { text, .. } if text == ")" => run(text.clone(), Role::Close),
            Tex::MathOrd { text, .. } if text.parse::<u32>().is_ok() => {
                run(text.clone(), Role::Ordinary)
            }
            Tex::MathOrd { text, mode, .. } => Node::Run(
                symbol(text, *mode),
                Role::Ordinary,
                Style { italic: style.italic.or(Some(true)), ..style },
            ),
            Tex::TextOrd { text, mode: Mode::Text, .. } => {
                run(symbol(text, Mode::Text), Role::Words)
            }
            Tex::TextOrd { text, mode, .. }
            | Tex::OpToken { text, mode, .. }
            | Tex::AccentToken { text, mode, .. } => run(symbol(text, *mode), Role::Ordinary),
            Tex::Atom { text, mode, family, .. } => run(symbol(text, *mode), role_of(*family)),
            Tex::Verb { body: text, .. } | Tex::Url { url: text, .. } => {
                run(text.clone(), Role::Words)
            }
            Tex::DelimSizing { delim, .. } | Tex::Middle { delim, .. } => {
                run(String::from_iter(delimiter(delim)), Role::Ordinary)
            }
            Tex::SpacingNode { text, .. }
                if text.ends_with("break") && text != "\\nobreakspace" =>
            {
                return Some(Vec::new());
            }
            Tex::SpacingNode { .. } => run(" ".into(), Role::Words),
            Tex::Kern { dimension, .. } => {
                match dimension.number / if dimension.unit == "mu" { 18.0 } else { 1.0 } {
                    ..0.1 => return Some(Vec::new()),
                    ..0.9 => run(THIN_SPACE.into(), Role::Space),
                    ems => run(EM_SPACE.repeat(if ems == 2.0 { 2 } else { 1 }), Role::Words),
                }
            }
            Tex::SupSub { base, sub, sup, .. } => {
                let (sub, sup) = (self.optional(sub, style)?, self.optional(sup, style)?);
                self.scripts(base.as_deref(), sub, sup, style)?
            }
            Tex::Op { .. } | Tex::OperatorName { .. } => {
                self.scripts(Some(node), None, None, style)?
            }
            Tex::GenFrac { numer, denom, has_bar_line, left_delim, right_delim, .. } => {
                let (over, under) = (self.one(numer, style)?, self.one(denom, style)?);
                let fraction = Node::Fraction { over, under, bar: *has_bar_line };
                let ends = [left_delim, right_delim].map(|end| end.as_deref().and_then(delimiter));
                if ends == [None; 2] {
                    fraction
                } else {
                    Node::Fenced { ends, body: vec![fraction] }
                }
            }
            Tex::Sqrt { body, index, .. } => {
                Node::Root { index: self.optional(index, style)?, body: self.one(body, style)? }
            }
            Tex::LeftRight { body, left, right, .. } => Node::Fenced {
                ends: [delimiter(left), delimiter(right)],
                body: self.list(body, style)?,
            },
            Tex::Accent { label, base: body, .. }
            | Tex::AccentUnder { label, base: body, .. }
            | Tex::HorizBrace { label, base: body, .. }
            | Tex::Enclose { label, body, .. } => {
                Node::Marked(decoration(label)?, self.one(body, style)?)
            }
            Tex::Overline { body, .. } => {
                Node::Marked(Decoration::Bar { over: true }, self.one(body, style)?)
            }
            Tex::Underline { body, .. } => {
                Node::Marked(Decoration::Bar { over: false }, self.one(body, style)?)
            }
            Tex::Phantom { body, .. } => Node::Marked(Decoration::Unseen, self.list(body, style)?),
            Tex::XArrow { label, body, below, .. } => {
                let [sub, sup] = [self.optional(below, style)?, Some(self.one(body, style)?)];
                let [sub, sup] = [sub, sup].map(|label| label.filter(|nodes| !nodes.is_empty()));
                Node::Scripts {
                    base: vec![run(arrow(label)?.into(), Role::Operator)],
                    sub,
                    sup,
                    stacked: true,
                }
            }
            Tex::Array { is_cd: Some(true), .. } => return None,
            Tex::Array { body, col_separation_type, arraystretch, tags, .. } => {
                let rows = self.rows(body, tags.as_deref().unwrap_or_default(), style)?;
                if *arraystretch == STRETCH_OF_CASES {
                    cases(rows)
                } else if col_separation_type.as_deref().is_some_and(|kind| kind != "small") {
                    Node::Lines(rows)
                } else {
                    Node::Matrix(rows)
                }
            }
            Tex::Tag { tag, .. } if tag.is_empty() => return Some(Vec::new()),
            Tex::Tag { tag, .. } => return self.list(tag, style).map(trailing),
            Tex::Font { font, body, .. } => return self.one(body, in_font(font, style)),
            Tex::Text { font, body, .. } => {
                return self.list(body, in_font(font.as_deref().unwrap_or_default(), style));
            }
            Tex::Pmb { body, .. } => return self.list(body, Style { bold: true, ..style }),
            Tex::Color { color, body, .. } => {
                let colour = Color::parse(color)
                    .map(|it| [it.r, it.g, it.b, it.a].map(|it| (it * 255.0).round() as u8));
                return self.list(body, Style { colour, ..style });
            }
            Tex::MClass { mclass, body, .. } => {
                let mut nodes = self.list(body, style)?;
                if let ("mrel" | "mbin", [Node::Run(_, role, _)]) =
                    (mclass.as_str(), &mut nodes[..])
                {
                    *role = Role::Operator;
                }
                return Some(nodes);
            }
            Tex::OrdGroup { body, .. }
            | Tex::Styling { body, .. }
            | Tex::Sizing { body, .. }
            | Tex::Href { body, .. }
            | Tex::HBox { body, .. }
            | Tex::Html { body, .. }
            | Tex::MathChoice { text: body, .. }
            | Tex::HtmlMathMl { mathml: body, .. } => return self.list(body, style),
            Tex::Smash { body, .. }
            | Tex::Lap { body, .. }
            | Tex::RaiseBox { body, .. }
            | Tex::VCenter { body, .. } => {
                return self.one(body, style);
            }
            Tex::VPhantom { .. } | Tex::Internal { .. } | Tex::NoNumber { .. } | Tex::Cr { .. } => {
                return Some(Vec::new());
            }
            Tex::Rule { width, .. } if width.number == 0.0 => return Some(Vec::new()),
            _ => return None,
        }])
    }

    /// The cells of an array. A row's own number follows its last cell.
    fn rows(
        &mut self,
        body: &[Vec<ParseNode>],
        tags: &[ArrayTag],
        style: Style,
    ) -> Option<Vec<Vec<Nodes>>> {
        let mut rows = Vec::new();
        for (index, row) in body.iter().enumerate() {
            let mut cells: Vec<_> =
                row.iter().map(|cell| self.one(cell, style)).collect::<Option<_>>()?;
            if let (Some(last), Some(ArrayTag::Explicit(tag))) = (cells.last_mut(), tags.get(index))
            {
                last.extend(trailing(self.list(tag, style)?));
            }
            rows.push(cells);
        }
        Some(rows)
    }

    /// `base` with its scripts. An operator such as `\sum` or `\lim` takes them as its limits.
    fn scripts(
        &mut self,
        base: Option<&ParseNode>,
        sub: Option<Nodes>,
        sup: Option<Nodes>,
        style: Style,
    ) -> Option<Node> {
        let upright = Style { italic: Some(false), ..style };
        self.operators += usize::from(matches!(
            base,
            Some(ParseNode::Op { .. } | ParseNode::OperatorName { .. })
        ));
        let (name, stacked) = match base {
            _ if self.operators > MAX_OPERATORS => return None,
            Some(ParseNode::Op { symbol: true, name: Some(name), limits, .. }) => {
                let sign = symbol(name, Mode::Math).chars().next()?;
                return Some(Node::Large {
                    sign,
                    sub,
                    sup,
                    stacked: *limits && self.display,
                    operand: Vec::new(),
                });
            }
            // `\overset` and its kin.
            Some(ParseNode::Op { body: Some(body), limits, .. }) => {
                return Some(Node::Scripts {
                    base: self.list(body, style)?,
                    sub,
                    sup,
                    stacked: *limits,
                });
            }
            Some(ParseNode::Op { name: Some(name), limits, .. }) => {
                (vec![Node::Run(name.replace('\\', ""), Role::Ordinary, upright)], *limits)
            }
            Some(ParseNode::OperatorName { body, always_handle_sup_sub, .. }) => {
                (self.list(body, upright)?, *always_handle_sup_sub)
            }
            _ => {
                let stacked = matches!(base, Some(ParseNode::HorizBrace { .. }));
                let base = base.map_or(Some(Vec::new()), |base| self.one(base, style))?;
                return Some(Node::Scripts { base, sub, sup, stacked });
            }
        };
        let name = vec![Node::Scripts { base: name, sub, sup, stacked: stacked && self.display }];
        Some(Node::Function { name, argument: Vec::new() })
    }
}

/// A matrix cannot align its columns to the left. Lines can, after every second point of alignment,
/// so each cell gets a gap before it.
fn cases(rows: Vec<Vec<Nodes>>) -> Node {
    let gap = |column| Vec::from_iter((column > 0).then(|| Node::words(EM_SPACE)));
    let spaced =
        |row: Vec<Nodes>| (0..).zip(row).flat_map(|(column, cell)| [gap(column), cell]).collect();
    Node::Lines(rows.into_iter().map(spaced).collect())
}
