//! Model to HTML. Only a version's public body comes in here, so no private text can go out in a
//! slide.

mod cache;
mod code;
mod diagram;
mod highlight;
mod inline;
mod math;
mod media;
mod sections;
mod slide;
mod style;
mod table;
mod terminal;
mod text;

use std::borrow::Cow;

pub(crate) use self::cache::{Cache, deck};
pub(crate) use self::math::inks::name_of as ink_name;
pub(crate) use self::math::pauses::MARK as PAUSE_MARK;
use crate::deck::{Block, Body, Deck, Inline, Kind, NodeId, Page, Section, Version};
use crate::diagnostic::Problem;
use crate::markup::Writer;

/// When code is highlighted. The first use of a language's grammar takes longer than all the rest
/// of a short deck's build.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Colours {
    #[default]
    Now,
    /// In the next build, but for the slide that the talk begins on.
    Later,
}

#[derive(Debug)]
pub(crate) struct Rendered {
    /// Equal keys mean equal HTML, but for colours that it lacks.
    pub(crate) key: u64,
    /// It has code, which was left plain for [`Colours::Later`].
    pub(crate) lacks_colours: bool,
    pub(crate) html: String,
    pub(crate) problems: Vec<(NodeId, Problem)>,
}

/// A version's HTML for a file that is handed out: it tells of no problem, and names no file of the
/// author's.
pub(crate) fn for_handing_out<'a>(
    deck: &Deck,
    slide: usize,
    version: &Version,
    rendered: &'a Rendered,
) -> Cow<'a, str> {
    if !rendered.html.contains("class=\"problem\"") && version.body.scripts.is_empty() {
        return rendered.html.as_str().into();
    }
    let mut renderer = Renderer {
        around: sections::Outline::new(deck).around(slide, version),
        is_for_handing_out: true,
        ..Renderer::default()
    };
    renderer.slide(version, rendered.key);
    renderer.out.finish().into()
}

/// A speaker note, for the presenter window.
pub(crate) fn note(body: &Body) -> String {
    Renderer::default().note(body)
}

/// A speaker note, with as little as [`for_handing_out`] tells.
pub(crate) fn note_for_handing_out(body: &Body) -> String {
    Renderer { is_for_handing_out: true, ..Renderer::default() }.note(body)
}

#[derive(Default)]
struct Renderer {
    around: sections::Surroundings,
    is_for_handing_out: bool,
    colours: Colours,
    lacks_colours: bool,
    out: Writer,
    problems: Vec<(NodeId, Problem)>,
}

impl Renderer {
    fn note(mut self, body: &Body) -> String {
        self.blocks(&body.blocks);
        self.footnotes(body);
        self.out.finish()
    }

    fn blocks(&mut self, blocks: &[Block]) {
        blocks.iter().for_each(|block| self.block(block));
    }

    fn block(&mut self, block: &Block) {
        match &block.kind {
            Kind::Heading { level, text } => self.phrase(&format!("h{level}"), "", block, text),
            Kind::Paragraph(text) => self.phrase("p", "", block, text),
            Kind::Media(pictures) => self.phrase("figure", "media", block, pictures),
            Kind::List { start, items } => self.list(block, *start, items),
            Kind::Quote(blocks) => self.wrap("blockquote", "", block, |inner| inner.blocks(blocks)),
            Kind::Code(code) => self.code(block, code),
            Kind::Diagram(diagram) => self.diagram(block, diagram),
            Kind::Math(formula) => {
                self.wrap("div", "math-block", block, |inner| inner.formula(formula))
            }
            Kind::Table(table) => self.table(block, table),
            Kind::Rule => _ = self.out.open("hr").node(block.id, block.step),
            Kind::Component(component) => component.write(block, self),
            Kind::Html(inlines) => self.inlines(inlines),
            Kind::Problem(message) => self.wrap("p", "", block, |inner| inner.problem(message)),
        }
    }

    /// The element of a block, around whatever `content` writes.
    fn wrap(&mut self, name: &str, class: &str, block: &Block, content: impl FnOnce(&mut Self)) {
        self.out.open(name).class(class).node(block.id, block.step);
        content(self);
        self.out.close(name);
    }

    /// Shows a problem in the place of the node that has it, and reports it.
    fn broken(&mut self, node: NodeId, problem: Problem) {
        self.problem(&problem.message);
        self.problems.push((node, problem));
    }

    fn problem(&mut self, message: &str) {
        if !self.is_for_handing_out {
            self.out.leaf("span", "problem", message);
        }
    }
}

impl Page for Renderer {
    fn out(&mut self) -> &mut Writer {
        &mut self.out
    }

    fn blocks(&mut self, blocks: &[Block]) {
        Renderer::blocks(self, blocks);
    }

    fn inlines(&mut self, text: &[Inline]) {
        Renderer::inlines(self, text);
    }

    fn broken(&mut self, node: NodeId, problem: Problem) {
        Renderer::broken(self, node, problem);
    }

    fn sections(&self) -> &[Section] {
        &self.around.sections
    }
}

/// A library's message, cut short and with a small first letter, to follow a colon in one of ours.
fn as_clause(message: &str) -> String {
    const MOST_CHARACTERS: usize = 160;
    let mut characters = message.chars().take(MOST_CHARACTERS);
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}
