//! A formula in the terms that Office's equations have.

use crate::render::PAUSE_MARK;

pub(super) type Nodes = Vec<Node>;

pub(super) enum Node {
    Run(String, Role, Style),
    /// `stacked` puts them under and over the base.
    Scripts {
        base: Nodes,
        sub: Option<Nodes>,
        sup: Option<Nodes>,
        stacked: bool,
    },
    /// A sum, an integral or the like.
    Large {
        sign: char,
        sub: Option<Nodes>,
        sup: Option<Nodes>,
        stacked: bool,
        operand: Nodes,
    },
    Function {
        name: Nodes,
        argument: Nodes,
    },
    Fraction {
        over: Nodes,
        under: Nodes,
        bar: bool,
    },
    Root {
        index: Option<Nodes>,
        body: Nodes,
    },
    Fenced {
        ends: [Option<char>; 2],
        body: Nodes,
    },
    Marked(Decoration, Nodes),
    Matrix(Vec<Vec<Nodes>>),
    /// Each line's cells meet at points of alignment.
    Lines(Vec<Vec<Nodes>>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Ordinary,
    /// A binary operator or a relation.
    Operator,
    Punctuation,
    Open,
    Close,
    Space,
    /// Words, as in `\text`.
    Words,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Style {
    pub(super) bold: bool,
    /// Without one, a variable is italic and all else is upright.
    pub(super) italic: Option<bool>,
    /// OMML's name for an alphabet, such as `double-struck`.
    pub(super) alphabet: Option<&'static str>,
    pub(super) colour: Option<[u8; 4]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Decoration {
    /// A combining character.
    Accent(char),
    Bar {
        over: bool,
    },
    /// A brace or an arrow as long as its body.
    Stretched {
        sign: char,
        over: bool,
    },
    Boxed,
    Struck,
    Unseen,
    /// It is spaced as if it were unseen.
    Seen,
}

impl Node {
    pub(super) fn words(text: &str) -> Self {
        Self::Run(text.to_owned(), Role::Words, Style::default())
    }

    pub(super) fn role(&self) -> Role {
        match self {
            Self::Run(_, role, _) => *role,
            Self::Scripts { base, .. } => base.last().map_or(Role::Ordinary, Self::role),
            _ => Role::Ordinary,
        }
    }

    /// Whether it is the mark that stands for a pause.
    pub(super) fn is_pause(&self) -> bool {
        matches!(self, Self::Run(_, _, style) if style.colour == Some(PAUSE_MARK))
    }

    /// What it holds, in the order in which it is written.
    pub(super) fn lists(&mut self) -> Vec<&mut Nodes> {
        match self {
            Self::Run(..) => Vec::new(),
            Self::Scripts { base, sub, sup, .. } => {
                [base].into_iter().chain(sub).chain(sup).collect()
            }
            Self::Large { sub, sup, operand, .. } => {
                sub.iter_mut().chain(sup).chain([operand]).collect()
            }
            Self::Function { name, argument } => vec![name, argument],
            Self::Fraction { over, under, .. } => vec![over, under],
            Self::Root { index, body } => index.iter_mut().chain([body]).collect(),
            Self::Fenced { body, .. } | Self::Marked(_, body) => vec![body],
            Self::Matrix(rows) | Self::Lines(rows) => rows.iter_mut().flatten().collect(),
        }
    }
}

/// Gives each large operator and function what follows it, up to the next operator outside
/// brackets. TeX needs no such structure, but an equation shows an empty box where an operand is
/// missing.
pub(super) fn bind(nodes: Nodes) -> Nodes {
    // From the right, so that the inner sum of two is whole before the outer one takes it.
    let mut reversed = Nodes::new();
    for mut node in nodes.into_iter().rev() {
        if let Node::Large { operand: slot, .. } | Node::Function { argument: slot, .. } = &mut node
            && slot.is_empty()
        {
            let mut depth = 0;
            while let Some(next) = reversed.pop_if(|next| {
                let ends = matches!(
                    next.role(),
                    Role::Operator | Role::Punctuation | Role::Close | Role::Words
                );
                depth > 0 || !(ends || next.is_pause())
            }) {
                depth +=
                    i32::from(next.role() == Role::Open) - i32::from(next.role() == Role::Close);
                slot.push(next);
            }
        }
        reversed.push(node);
    }
    reversed.into_iter().rev().collect()
}
