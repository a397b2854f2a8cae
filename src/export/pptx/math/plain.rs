//! [`Node`]s as runs of ordinary text, as one would type the formula on one line.

use super::negation::SLASH;
use super::node::{Decoration, Node, Role, Style};
use super::styled;
use crate::export::pptx::scene::Look;

pub(super) fn runs(nodes: &[Node], look: &Look) -> Vec<(String, Look)> {
    let mut line = Line { look, runs: Vec::new(), shift: 0, marks: String::new() };
    line.list(nodes);
    line.runs
}

struct Line<'a> {
    look: &'a Look,
    runs: Vec<(String, Look)>,
    /// 1 in a superscript and -1 in a subscript.
    shift: i32,
    /// Combining characters for every letter, under a bar or a stroke.
    marks: String,
}

impl Line<'_> {
    fn write(&mut self, text: &str, style: &Style) {
        let look = Look { shift: self.shift, ..styled(self.look, style) };
        let text: String = text.chars().map(|letter| format!("{letter}{}", self.marks)).collect();
        match self.runs.last_mut() {
            Some((last, same)) if *same == look => last.push_str(&text),
            _ => self.runs.push((text, look)),
        }
    }

    fn put(&mut self, text: &str) {
        self.write(text, &Style::default());
    }

    fn put_if(&mut self, is_due: bool, text: &str) {
        self.put(if is_due { text } else { "" });
    }

    fn list(&mut self, nodes: &[Node]) {
        let mut before = Role::Open;
        for node in nodes {
            // A sign is no operator, and scripts are set tight.
            let is_between = !matches!(before, Role::Open | Role::Operator | Role::Punctuation);
            let is_spaced = self.shift == 0 && is_between && node.role() == Role::Operator;
            self.put_if(is_spaced, " ");
            self.node(node);
            let is_punctuation = self.shift == 0 && node.role() == Role::Punctuation;
            self.put_if(is_spaced || is_punctuation, " ");
            before = node.role();
        }
        self.runs.retain(|(text, _)| !text.is_empty());
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Run(text, _, style) => {
                self.write(&text.chars().map(|c| letter(c, style)).collect::<String>(), style)
            }
            Node::Scripts { base, sub, sup, .. } => {
                self.list(base);
                self.scripts(sub, sup);
            }
            Node::Large { sign, sub, sup, operand, .. } => {
                self.put(&sign.to_string());
                self.scripts(sub, sup);
                self.operand(operand);
            }
            Node::Function { name, argument } => {
                self.list(name);
                self.operand(argument);
            }
            Node::Fraction { over, under, bar } => {
                self.term(over);
                self.put(if *bar { "/" } else { " ¦ " });
                self.term(under);
            }
            Node::Root { index, body } => {
                self.scripts(&None, index);
                self.put("√");
                self.term(body);
            }
            Node::Fenced { ends, body } => {
                self.put(&String::from_iter(ends[0]));
                self.list(body);
                self.put(&String::from_iter(ends[1]));
            }
            Node::Marked(Decoration::Unseen, _) => self.put(" "),
            Node::Marked(Decoration::Bar { over }, body) => {
                self.marked(if *over { '\u{305}' } else { '\u{332}' }, body)
            }
            Node::Marked(Decoration::Struck, body) => self.marked(SLASH, body),
            Node::Marked(Decoration::Accent(sign), body) => {
                self.list(body);
                self.runs.last_mut().into_iter().for_each(|(text, _)| text.push(*sign));
            }
            Node::Marked(
                Decoration::Stretched { .. } | Decoration::Boxed | Decoration::Seen,
                body,
            ) => self.list(body),
            Node::Matrix(rows) | Node::Lines(rows) => {
                for (row, cells) in rows.iter().enumerate() {
                    for (column, cell) in cells.iter().filter(|cell| !cell.is_empty()).enumerate() {
                        self.put_if(row > 0 && column == 0, ";");
                        self.put_if(row > 0 || column > 0, " ");
                        self.list(cell);
                    }
                }
            }
        }
    }

    fn marked(&mut self, sign: char, body: &[Node]) {
        self.marks.push(sign);
        self.list(body);
        self.marks.pop();
    }

    /// Text has one level of scripts, so deeper ones are spelled out.
    fn scripts(&mut self, sub: &Option<Vec<Node>>, sup: &Option<Vec<Node>>) {
        for (script, shift, sign) in [(sub, -1, "_"), (sup, 1, "^")] {
            let Some(script) = script else { continue };
            if self.shift != 0 {
                self.put(sign);
                self.term(script);
            } else {
                // A prime is raised already.
                let is_prime = matches!(&script[..], [Node::Run(text, ..)] if text == "′");
                self.shift = if is_prime { 0 } else { shift };
                self.list(script);
                self.shift = 0;
            }
        }
    }

    fn operand(&mut self, nodes: &[Node]) {
        self.put_if(nodes.first().is_some_and(|first| first.role() != Role::Open), " ");
        self.list(nodes);
    }

    /// In brackets, unless it is one symbol or one number.
    fn term(&mut self, nodes: &[Node]) {
        let is_digits = |text: &str| text.chars().all(|c| c.is_ascii_digit() || c == '.');
        let is_digit = |node: &Node| matches!(node, Node::Run(text, ..) if is_digits(text));
        let is_single = matches!(nodes, [only] if !matches!(only, Node::Fraction { .. }))
            || nodes.iter().all(is_digit);
        self.put_if(!is_single, "(");
        self.list(nodes);
        self.put_if(!is_single, ")");
    }
}

/// The sets of numbers have letters of their own in common fonts.
fn letter(c: char, style: &Style) -> char {
    let mut sets = "CNPQRZ".chars().zip("ℂℕℙℚℝℤ".chars());
    let is_double_struck = style.alphabet == Some("double-struck");
    sets.find(|(plain, _)| is_double_struck && *plain == c).map_or(c, |(_, set)| set)
}
