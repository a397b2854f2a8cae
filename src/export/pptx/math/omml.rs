//! [`Node`]s as Office Math Markup Language.

use super::node::{Decoration, Node, Role, Style};
use super::styled;
use crate::export::pptx::scene::Look;
use crate::export::pptx::theme::Theme;
use crate::export::pptx::units::type_size;
use crate::export::pptx::xml::{Element, el};

/// The one font with Office's tables for math that comes with it.
const MATH_FONT: &str = "Cambria Math";

pub(super) struct Writer<'a> {
    /// That of the text around the formula.
    pub(super) look: &'a Look,
    pub(super) theme: &'a Theme,
}

impl Writer<'_> {
    pub(super) fn equation(&self, nodes: &[Node]) -> Element {
        self.argument("m:oMath", nodes)
    }

    /// An empty argument would show as a dotted box.
    fn argument(&self, name: &'static str, nodes: &[Node]) -> Element {
        let filler =
            nodes.is_empty().then(|| self.run("\u{200b}", Role::Ordinary, &Style::default()));
        el(name).with(self.list(nodes)).with(filler)
    }

    /// Neighbours of one style share a run.
    fn list(&self, nodes: &[Node]) -> Vec<Element> {
        let alike = |a: &Node, b: &Node| match (a, b) {
            (Node::Run(_, a, own), Node::Run(_, b, other)) => {
                own == other && (*a == Role::Words) == (*b == Role::Words)
            }
            _ => false,
        };
        let group = |group: &[Node]| match &group[0] {
            Node::Run(_, role, style) => {
                let texts = group.iter().filter_map(|node| {
                    if let Node::Run(text, ..) = node { Some(&**text) } else { None }
                });
                vec![self.run(&texts.collect::<String>(), *role, style)]
            }
            node => self.node(node),
        };
        nodes.chunk_by(alike).flat_map(group).collect()
    }

    fn node(&self, node: &Node) -> Vec<Element> {
        let base = |nodes: &[Node]| self.argument("m:e", nodes);
        vec![match node {
            Node::Run(text, role, style) => self.run(text, *role, style),
            Node::Scripts { base, sub, sup, stacked } => {
                return self.scripts(base, [sub, sup], *stacked);
            }
            Node::Large { sign, sub, sup, stacked, operand } => {
                let place = set("m:limLoc", if *stacked { "undOvr" } else { "subSup" });
                let hidden = [("m:subHide", sub), ("m:supHide", sup)]
                    .into_iter()
                    .filter(|(_, limit)| limit.is_none());
                let settings = [set("m:chr", sign), place]
                    .into_iter()
                    .chain(hidden.map(|(name, _)| set(name, "on")));
                self.object(["m:nary", "m:naryPr"], settings).with([
                    self.optional("m:sub", sub),
                    self.optional("m:sup", sup),
                    base(operand),
                ])
            }
            Node::Function { name, argument } if argument.is_empty() => return self.list(name),
            Node::Function { name, argument } => self
                .object(["m:func", "m:funcPr"], [])
                .with([self.argument("m:fName", name), base(argument)]),
            Node::Fraction { over, under, bar } => self
                .object(["m:f", "m:fPr"], (!bar).then(|| set("m:type", "noBar")))
                .with([self.argument("m:num", over), self.argument("m:den", under)]),
            Node::Root { index, body } => self
                .object(["m:rad", "m:radPr"], index.is_none().then(|| set("m:degHide", "on")))
                .with([self.optional("m:deg", index), base(body)]),
            Node::Fenced { ends, body } => {
                let [left, right] = ends.map(String::from_iter);
                self.object(["m:d", "m:dPr"], [set("m:begChr", left), set("m:endChr", right)])
                    .child(base(body))
            }
            Node::Marked(mark, body) => self.marked(*mark).child(base(body)),
            Node::Matrix(rows) => {
                let width = rows.iter().map(Vec::len).max().unwrap_or_default().max(1);
                let row = |row: &Vec<Vec<Node>>| {
                    el("m:mr").with((0..width).map(|at| base(row.get(at).map_or(&[], |it| it))))
                };
                self.object(["m:m", "m:mPr"], [])
                    .with(rows.iter().map(row))
                    .with(rows.is_empty().then(|| row(&Vec::new())))
            }
            Node::Lines(lines) => {
                let point = || self.run("&", Role::Ordinary, &Style::default());
                let line = |cells: &Vec<Vec<Node>>| {
                    let cells = cells.iter().enumerate();
                    el("m:e").with(cells.flat_map(|(at, cell)| {
                        (at > 0).then(point).into_iter().chain(self.list(cell))
                    }))
                };
                self.object(["m:eqArr", "m:eqArrPr"], [])
                    .with(lines.iter().map(line))
                    .with(lines.is_empty().then(|| base(&[])))
            }
        }]
    }

    fn scripts(
        &self,
        base: &[Node],
        [sub, sup]: [&Option<Vec<Node>>; 2],
        stacked: bool,
    ) -> Vec<Element> {
        if stacked {
            let limits = [(["m:limLow", "m:limLowPr"], sub), (["m:limUpp", "m:limUppPr"], sup)];
            return limits.into_iter().fold(self.list(base), |inner, (names, limit)| match limit {
                Some(limit) => {
                    vec![
                        self.object(names, [])
                            .with([el("m:e").with(inner), self.argument("m:lim", limit)]),
                    ]
                }
                None => inner,
            });
        }
        let names = match (sub, sup) {
            (None, None) => return self.list(base),
            (Some(_), None) => ["m:sSub", "m:sSubPr"],
            (None, Some(_)) => ["m:sSup", "m:sSupPr"],
            (Some(_), Some(_)) => ["m:sSubSup", "m:sSubSupPr"],
        };
        let scripts = [("m:sub", sub), ("m:sup", sup)]
            .map(|(name, it)| it.as_ref().map(|it| self.argument(name, it)));
        vec![
            self.object(names, [])
                .child(self.argument("m:e", base))
                .with(scripts.into_iter().flatten()),
        ]
    }

    fn optional(&self, name: &'static str, nodes: &Option<Vec<Node>>) -> Element {
        el(name).with(nodes.iter().flat_map(|nodes| self.list(nodes)))
    }

    fn run(&self, text: &str, role: Role, style: &Style) -> Element {
        let look = styled(self.look, style);
        let weight = [["p", "i"], ["b", "bi"]][usize::from(look.bold)][usize::from(look.italic)];
        let settings = match role {
            Role::Words => el("m:rPr").child(el("m:nor")),
            _ => el("m:rPr")
                .with(style.alphabet.map(|name| set("m:scr", name)))
                .child(set("m:sty", weight)),
        };
        el("m:r").with([settings, self.letters(&look), el("m:t").text(text)])
    }

    /// PowerPoint takes a run's size and colour from here, though the OMML schema has no place for
    /// it.
    fn letters(&self, look: &Look) -> Element {
        el("a:rPr")
            .attr("sz", type_size(look.size))
            .attr("b", u8::from(look.bold))
            .attr("i", u8::from(look.italic))
            .with([self.theme.solid(look.colour), el("a:latin").attr("typeface", MATH_FONT)])
    }

    /// Its `m:ctrlPr` styles what is no run, such as the bar of a fraction.
    fn object(
        &self,
        names: [&'static str; 2],
        settings: impl IntoIterator<Item = Element>,
    ) -> Element {
        let control = el("m:ctrlPr").child(self.letters(&styled(self.look, &Style::default())));
        el(names[0]).child(el(names[1]).with(settings).child(control))
    }

    fn marked(&self, mark: Decoration) -> Element {
        let side = |name, is_top| set(name, if is_top { "top" } else { "bot" });
        match mark {
            Decoration::Accent(sign) => self.object(["m:acc", "m:accPr"], [set("m:chr", sign)]),
            Decoration::Bar { over } => self.object(["m:bar", "m:barPr"], [side("m:pos", over)]),
            Decoration::Stretched { sign, over } => self.object(
                ["m:groupChr", "m:groupChrPr"],
                [set("m:chr", sign), side("m:pos", over), side("m:vertJc", !over)],
            ),
            Decoration::Boxed => self.object(["m:borderBox", "m:borderBoxPr"], []),
            Decoration::Struck => {
                let settings =
                    ["m:hideTop", "m:hideBot", "m:hideLeft", "m:hideRight", "m:strikeBLTR"];
                self.object(["m:borderBox", "m:borderBoxPr"], settings.map(|name| set(name, "on")))
            }
            Decoration::Unseen => self.object(["m:phant", "m:phantPr"], [set("m:show", "off")]),
            Decoration::Seen => self.object(["m:phant", "m:phantPr"], [set("m:show", "on")]),
        }
    }
}

fn set(name: &'static str, value: impl std::fmt::Display) -> Element {
    el(name).attr("m:val", value)
}
