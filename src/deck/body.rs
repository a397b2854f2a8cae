//! What a slide shows: a tree of blocks and inline text.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use lucide_static_svg::Icon;

use super::{Colour, Component, Image, Part, Question, Table};
use crate::diagnostic::Problem;
use crate::files::Asset;
use crate::strings::single_spaced_as_in_html;

/// An index into [`Body::ranges`]. The rendered element carries it as `data-n`.
pub(crate) type NodeId = usize;

#[derive(Debug, Default)]
pub(crate) struct Body {
    /// A hash of everything that it was made from, the state of files included.
    pub(crate) key: u64,
    pub(crate) blocks: Vec<Block>,
    pub(crate) footnotes: Vec<Footnote>,
    /// What `:::footnote` and citations put at the foot of the slide.
    pub(crate) sources: Vec<Part>,
    /// It lists other slides, so its HTML depends on them.
    pub(crate) has_agenda: bool,
    /// What it asks of the talk, each with its offset in the excerpt.
    pub(crate) questions: Vec<(usize, Question)>,
    /// The text of the first heading.
    pub(crate) title: String,
    /// The number of states, 1 or more.
    pub(crate) steps: usize,
    /// The step that each pause starts.
    pub(crate) pause_steps: Vec<usize>,
    /// The steps that take something away. An export starts a new page at each.
    pub(crate) removals: BTreeSet<usize>,
    pub(crate) spoken_seconds: f64,
    /// How many bytes it took from other files and from definitions on other slides.
    pub(crate) borrowed: usize,
    /// Each node's place in the excerpt.
    pub(crate) ranges: Vec<Range<usize>>,
    pub(crate) assets: Vec<Asset>,
    /// The links to slides, without their `#`.
    pub(crate) jumps: Vec<(NodeId, String)>,
    pub(crate) problems: Vec<(NodeId, Problem)>,
    /// The content of its `<style>` elements.
    pub(crate) style: String,
    /// Empty without `--allow-scripts`.
    pub(crate) scripts: Vec<Script>,
    /// The math macros in force at its end.
    pub(crate) macros: Arc<str>,
    /// Those that it defines itself, in order.
    pub(crate) own_macros: Vec<Macro>,
}

#[derive(Debug)]
pub(crate) struct Macro {
    /// With its backslash.
    pub(crate) name: String,
    /// Its definition as a `\def`.
    pub(crate) tex: String,
    /// Its definition as the author wrote it, on one line.
    pub(crate) written: String,
    pub(crate) node: NodeId,
}

/// `Script` in `static/js/stage/scripts.js`.
#[derive(Clone, Debug, serde::Serialize)]
pub(crate) struct Script {
    /// Its code, or the tag that names its file.
    pub(crate) node: NodeId,
    pub(crate) file: Option<String>,
    pub(crate) code: String,
}

#[derive(Debug)]
pub(crate) struct Block {
    pub(crate) id: NodeId,
    /// The first step that shows it, from 0.
    pub(crate) step: usize,
    pub(crate) colour: Option<Colour>,
    pub(crate) kind: Kind,
}

#[derive(Debug)]
pub(crate) enum Kind {
    Heading {
        level: u8,
        text: Vec<Inline>,
    },
    Paragraph(Vec<Inline>),
    /// Pictures that have a paragraph to themselves, and so take the room that the text leaves.
    Media(Vec<Inline>),
    /// Numbered if it has a start.
    List {
        start: Option<u64>,
        items: Vec<Item>,
    },
    Quote(Vec<Block>),
    Code(Code),
    Diagram(Diagram),
    Math(Formula),
    Table(Table),
    Rule,
    /// A `:::` block or an alert. Each kind is a file in `src/blocks/`.
    Component(Box<dyn Component>),
    /// Raw HTML. An element that opens here may close in a later block of the same parent.
    Html(Vec<Inline>),
    /// Stands where something could not be read.
    Problem(String),
}

#[derive(Debug)]
pub(crate) struct Item {
    pub(crate) id: NodeId,
    pub(crate) step: usize,
    /// Whether it is ticked, if it is a task.
    pub(crate) task: Option<bool>,
    pub(crate) blocks: Vec<Block>,
}

#[derive(Debug, Default)]
pub(crate) struct Code {
    pub(crate) language: String,
    pub(crate) text: String,
    /// The name of its file, to stand above it.
    pub(crate) title: String,
    /// Stretches of `text` that a terminal would colour, in order, with their classes.
    pub(crate) colours: Vec<(Range<usize>, &'static str)>,
    /// The number of its first line, which is not 1 for a part of a file.
    pub(crate) first_line: usize,
    pub(crate) numbered: bool,
    /// Its lines start with `+`, `-` or a space.
    pub(crate) diff: bool,
    /// For each of its steps, the lines that are marked, counted from 0.
    pub(crate) marks: Vec<Vec<Range<usize>>>,
    /// For each pause, how many lines stand before it.
    pub(crate) pauses: Vec<usize>,
}

impl Code {
    /// How many steps after the listing's own a line appears. It counts from 0.
    pub(crate) fn delay(&self, line: usize) -> usize {
        self.pauses.partition_point(|before| *before <= line)
    }
}

#[derive(Debug)]
pub(crate) struct Diagram {
    /// In Mermaid's language.
    pub(crate) source: String,
    /// A node for each line, for a problem to point at. A diagram from a file has none.
    pub(crate) lines: Vec<NodeId>,
    /// The line of each `%% pause`, from 0, and the step that it starts.
    #[cfg_attr(not(feature = "mermaid"), expect(dead_code, reason = "only drawing reads them"))]
    pub(crate) pauses: Vec<(usize, usize)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub(crate) id: NodeId,
    pub(crate) tex: String,
    /// The macro definitions that hold for it, as TeX.
    pub(crate) macros: Arc<str>,
    pub(crate) display: bool,
    /// The offset in `tex` of each pause, and the step that it starts.
    pub(crate) pauses: Vec<(usize, usize)>,
}

impl Formula {
    pub(crate) const MAX_BYTES: usize = 20_000;
}

#[derive(Debug)]
pub(crate) struct Footnote {
    pub(crate) label: String,
    pub(crate) step: usize,
    pub(crate) text: Vec<Inline>,
}

#[derive(Clone, Debug)]
pub(crate) enum Inline {
    Text(String),
    Code(String),
    Styled(Style, Vec<Inline>),
    Link {
        url: String,
        title: String,
        text: Vec<Inline>,
    },
    Image(Image),
    Math(Formula),
    Icon(Icon),
    Break,
    /// The footnote's number on this slide.
    FootnoteMark(usize),
    /// Appears at a later step than the text around it.
    Step(usize, Vec<Inline>),
    Open(Tag),
    Close(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Style {
    Strong,
    Emphasis,
    Strike,
    Highlight,
    Raised,
    Lowered,
    Colour(Colour),
    Badge(Colour),
    /// A size or an alignment, by the class that the theme has for it.
    Set(&'static str),
}

/// An HTML start tag, with only safe names and values left in it.
#[derive(Clone, Debug)]
pub(crate) struct Tag {
    pub(crate) id: NodeId,
    pub(crate) step: usize,
    pub(crate) name: &'static str,
    pub(crate) attributes: Vec<(String, String)>,
}

pub(crate) fn is_blank(inline: &Inline) -> bool {
    match inline {
        Inline::Text(text) => text.trim_ascii().is_empty(),
        Inline::Step(_, inner) => inner.iter().all(is_blank),
        _ => false,
    }
}

/// The words of inline content, without any markup.
pub(crate) fn plain(inlines: &[Inline]) -> String {
    fn gather(inlines: &[Inline], out: &mut String) {
        for inline in inlines {
            match inline {
                Inline::Text(text) | Inline::Code(text) => out.push_str(text),
                Inline::Styled(_, text) | Inline::Link { text, .. } | Inline::Step(_, text) => {
                    gather(text, out)
                }
                Inline::Math(formula) => out.push_str(&formula.tex),
                Inline::Break | Inline::Open(Tag { name: "br", .. }) => out.push(' '),
                _ => {}
            }
        }
    }
    let mut out = String::new();
    gather(inlines, &mut out);
    single_spaced_as_in_html(&out)
}
