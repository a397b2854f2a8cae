//! SmartArt as the block that says the same.

use std::collections::{HashMap, HashSet};

use crate::import::words;
use crate::office::plain_text;
use crate::office::xml::Element;
use crate::strings::single_spaced;

/// No diagram is deeper, though its connections may claim to be.
const MAX_DEPTH: usize = 12;
/// The most entries that a block shows side by side and keeps readable.
const MAX_ACROSS: usize = 6;
/// The most boxes of a hierarchy that is drawn.
const MAX_BOXES: usize = 24;

pub(super) struct Node {
    text: String,
    children: Vec<Node>,
}

pub(super) struct SmartArt {
    /// The end of its layout's address, such as `hProcess11`, in lower case.
    layout: String,
    category: String,
    nodes: Vec<Node>,
}

impl SmartArt {
    pub(super) fn read(data: &Element) -> Option<Self> {
        let points = data.get("dgm:ptLst")?.all("dgm:pt");
        let points: HashMap<_, _> =
            points.filter_map(|it| Some((it.value("modelId")?, it))).collect();
        let root =
            data.get("dgm:ptLst")?.all("dgm:pt").find(|it| it.value("type") == Some("doc"))?;
        let mut children: HashMap<&str, Vec<(usize, &str)>> = HashMap::new();
        let links = data.get("dgm:cxnLst").into_iter().flat_map(|list| list.all("dgm:cxn"));
        for link in links.filter(|it| matches!(it.value("type"), None | Some("parOf"))) {
            let order = link.value("srcOrd").and_then(|it| it.parse().ok()).unwrap_or(0);
            children.entry(link.value("srcId")?).or_default().push((order, link.value("destId")?));
        }
        children.values_mut().for_each(|list| list.sort());
        let setting =
            |name| root.get("dgm:prSet").and_then(|it| it.value(name)).unwrap_or_default();
        let mut tree = Tree { points, children, seen: HashSet::new() };
        Some(Self {
            layout: setting("loTypeId").rsplit('/').next()?.to_lowercase(),
            category: setting("loCatId").to_owned(),
            nodes: tree.below(root.value("modelId")?, 0),
        })
    }

    /// Its words in reading order.
    pub(super) fn text(&self) -> String {
        all(&self.nodes).iter().map(|node| node.text.as_str()).collect::<Vec<_>>().join("\n")
    }

    /// None if no block fits, so that it is better drawn.
    pub(super) fn block(&self) -> Option<String> {
        let (nodes, has) = (&self.nodes, |word: &str| self.layout.contains(word));
        let is_flat = nodes.iter().all(|node| node.children.is_empty());
        let is_brief = nodes.iter().all(|node| node.text.chars().count() <= 60);
        let is_few = nodes.len() <= MAX_ACROSS;
        let is_vertical = self.layout.starts_with('v')
            || ["process2", "process4", "chevron2"].contains(&&*self.layout);
        let category = self.category.as_str();
        Some(match () {
            _ if nodes.is_empty() || has("equation") || category == "picture" => return None,
            _ if has("funnel") && is_few => entries("funnel", nodes),
            _ if has("pyramid3") && is_few => entries("funnel", nodes),
            _ if has("pyramid") && is_few => entries("pyramid", nodes),
            _ if has("venn1") && (2..=3).contains(&nodes.len()) => entries("venn", nodes),
            _ if (has("venn2") || has("target")) && is_few => entries("venn nested", nodes),
            _ if has("cycle") && (2..=MAX_ACROSS).contains(&nodes.len()) => entries("cycle", nodes),
            _ if has("matrix") && nodes.len() == 4 => cards("2x2", nodes),
            _ if has("hierarchy") || has("orgchart") || has("radial") => {
                hierarchy(nodes, has("hierarchy2"))?
            }
            _ if category == "process" && !is_few => list(nodes, "1. ", ""),
            _ if category == "process" && is_flat && is_brief => flow(nodes, is_vertical),
            _ if category == "process" && is_vertical => entries("timeline vertical", nodes),
            _ if category == "process" && !has("lprocess") => entries("timeline", nodes),
            _ if has("list") && (is_vertical || !is_few || is_flat) => list(nodes, "- ", ""),
            _ if has("list") || has("lprocess") || has("default") => cards("", nodes),
            _ if category == "list" => list(nodes, "- ", ""),
            _ => return None,
        })
    }

    pub(super) fn as_list(&self) -> String {
        list(&self.nodes, "- ", "")
    }
}

struct Tree<'a> {
    points: HashMap<&'a str, &'a Element>,
    children: HashMap<&'a str, Vec<(usize, &'a str)>>,
    seen: HashSet<&'a str>,
}

impl<'a> Tree<'a> {
    /// A node with no words gives way to its children.
    fn below(&mut self, id: &'a str, depth: usize) -> Vec<Node> {
        let mut nodes = Vec::new();
        for (_, child) in self.children.remove(id).filter(|_| depth < MAX_DEPTH).unwrap_or_default()
        {
            let Some(point) = self.points.get(child).filter(|_| self.seen.insert(child)) else {
                continue;
            };
            let text = point.get("dgm:t").map(plain_text).unwrap_or_default();
            let text = single_spaced(&text);
            let children = self.below(child, depth + 1);
            if text.is_empty() {
                nodes.extend(children)
            } else {
                nodes.push(Node { text, children })
            }
        }
        nodes
    }
}

fn all(nodes: &[Node]) -> Vec<&Node> {
    nodes.iter().flat_map(|node| std::iter::once(node).chain(all(&node.children))).collect()
}

fn list(nodes: &[Node], marker: &str, indent: &str) -> String {
    let deeper = format!("{indent}{}", " ".repeat(marker.len()));
    let item = |node: &Node| {
        let item = format!(
            "{indent}{marker}{}\n{}",
            words::line(&node.text),
            list(&node.children, "- ", &deeper)
        );
        item.trim_end().to_owned()
    };
    nodes.iter().map(item).collect::<Vec<_>>().join("\n")
}

/// A node's heading line, and what is under it.
fn with_details(mark: &str, node: &Node) -> String {
    let details = match node.children.as_slice() {
        [only] if only.children.is_empty() => words::line(&only.text),
        children => list(children, "- ", ""),
    };
    format!("{mark}{}\n{details}", words::line(&node.text)).trim_end().to_owned()
}

fn entries(block: &str, nodes: &[Node]) -> String {
    let entries: Vec<_> = nodes.iter().map(|node| with_details(":: ", node)).collect();
    format!(":::{block}\n{}\n:::", entries.join("\n"))
}

fn cards(shape: &str, nodes: &[Node]) -> String {
    let card = |node: &Node| {
        let mark = if node.children.is_empty() { "" } else { "### " };
        format!(":::card\n{}\n:::\n", with_details(mark, node))
    };
    format!(
        "{}\n{}:::",
        format!(":::grid {shape}").trim_end(),
        nodes.iter().map(card).collect::<String>()
    )
}

fn flow(nodes: &[Node], is_vertical: bool) -> String {
    let label =
        |node: &Node| format!("[{}]", words::line(&node.text.replace('[', "(").replace(']', ")")));
    let boxes: Vec<_> = nodes.iter().map(label).collect();
    format!(":::flow{}\n{}\n:::", if is_vertical { " vertical" } else { "" }, boxes.join(" --> "))
}

fn hierarchy(nodes: &[Node], is_sideways: bool) -> Option<String> {
    let all = all(nodes);
    if !cfg!(feature = "mermaid") || all.len() > MAX_BOXES {
        return None;
    }
    let number = |node: &Node| all.iter().position(|it| std::ptr::eq(*it, node)).unwrap_or(0) + 1;
    // Mermaid reads `#35;` as the character with that number.
    let escape =
        |c: char| if "\"#<>&`%".contains(c) { format!("#{};", u32::from(c)) } else { c.into() };
    let mut lines = vec![format!("flowchart {}", if is_sideways { "LR" } else { "TD" })];
    for node in &all {
        lines.push(format!(
            "  n{}[\"{}\"]",
            number(node),
            node.text.chars().map(escape).collect::<String>()
        ));
        lines.extend(
            node.children.iter().map(|child| format!("  n{} --- n{}", number(node), number(child))),
        );
    }
    Some(words::fence("mermaid", &lines.join("\n")))
}
