//! Ways through a body that need not know every kind of block.

use super::{Block, Body, Component, Content, Formula, Inline, Item, Kind, NodeId};

/// What a block holds directly, in reading order.
#[derive(Default)]
struct Holdings<'a> {
    blocks: Vec<&'a Block>,
    phrases: Vec<&'a [Inline]>,
}

impl<'a> Holdings<'a> {
    fn of(block: &'a Block) -> Self {
        let mut held = Self::default();
        match &block.kind {
            Kind::Heading { text, .. }
            | Kind::Paragraph(text)
            | Kind::Media(text)
            | Kind::Html(text) => {
                held.phrases.push(text);
            }
            Kind::List { items, .. } => held.add_items(items),
            Kind::Quote(blocks) => held.blocks.extend(blocks),
            Kind::Table(table) => {
                held.phrases.extend(table.rows.iter().flat_map(|row| &row.cells).map(Vec::as_slice))
            }
            Kind::Component(component) => held.add(component.content()),
            Kind::Code(_) | Kind::Diagram(_) | Kind::Math(_) | Kind::Rule | Kind::Problem(_) => {}
        }
        held
    }

    fn add(&mut self, content: Vec<Content<'a>>) {
        for piece in content {
            match piece {
                Content::Blocks(blocks) => self.blocks.extend(blocks),
                Content::Row(pieces) => self.blocks.extend(pieces.into_iter().flatten()),
                Content::Label(text, _) => self.phrases.push(text),
                Content::Chain(links) => {
                    self.phrases.extend(links.into_iter().map(|(text, _)| text))
                }
                Content::List { items, .. } => self.add_items(items),
                Content::Aside(inner) => self.add(inner),
                Content::Cue { .. } | Content::Address(_) | Content::Figures(_) => {}
            }
        }
    }

    fn add_items(&mut self, items: &'a [Item]) {
        self.blocks.extend(items.iter().flat_map(|item| &item.blocks));
    }
}

impl Body {
    /// Every block, however deep.
    pub(crate) fn all_blocks(&self) -> Vec<&Block> {
        let mut all: Vec<&Block> =
            self.blocks.iter().chain(self.sources.iter().flat_map(|part| &part.blocks)).collect();
        let mut next = 0;
        while let Some(block) = all.get(next) {
            all.extend(Holdings::of(block).blocks);
            next += 1;
        }
        all
    }

    pub(crate) fn component<T: Component>(&self, node: NodeId) -> Option<&T> {
        self.all_blocks().into_iter().find(|block| block.id == node)?.component()
    }

    /// What a reader sees as text, with a line for each paragraph, cell, line of code or alt text.
    /// Formulas, charts and diagrams are left out.
    pub(crate) fn words(&self) -> String {
        fn add_text(text: &[Inline], out: &mut String) {
            for inline in text {
                match inline {
                    Inline::Text(text) | Inline::Code(text) => {
                        out.push_str(&text.replace('\n', " "))
                    }
                    Inline::Styled(_, text) | Inline::Step(_, text) | Inline::Link { text, .. } => {
                        add_text(text, out)
                    }
                    Inline::Image(image) => out.extend(["\n", &image.alt, "\n"]),
                    _ => out.push(' '),
                }
            }
        }
        fn add_block(block: &Block, out: &mut String) {
            let held = Holdings::of(block);
            if let Kind::Code(code) = &block.kind {
                out.extend([&code.text, "\n"]);
            }
            for text in held.phrases {
                add_text(text, out);
                out.push('\n');
            }
            held.blocks.into_iter().for_each(|block| add_block(block, out));
        }
        let mut out = String::new();
        self.blocks.iter().for_each(|block| add_block(block, &mut out));
        for footnote in &self.footnotes {
            add_text(&footnote.text, &mut out);
            out.push('\n');
        }
        self.sources.iter().flat_map(|part| &part.blocks).for_each(|it| add_block(it, &mut out));
        out
    }

    /// Every piece of text, however deep, with those of the footnotes.
    pub(crate) fn all_inlines(&self) -> Vec<&Inline> {
        let phrases = self.all_blocks().into_iter().flat_map(|block| Holdings::of(block).phrases);
        let footnotes = self.footnotes.iter().flat_map(|footnote| &footnote.text);
        let mut all: Vec<&Inline> = phrases.flatten().chain(footnotes).collect();
        let mut next = 0;
        while let Some(inline) = all.get(next) {
            if let Inline::Styled(_, text) | Inline::Step(_, text) | Inline::Link { text, .. } =
                inline
            {
                all.extend(text);
            }
            next += 1;
        }
        all
    }

    pub(crate) fn formula(&self, node: NodeId) -> Option<&Formula> {
        let displayed = self.all_blocks().into_iter().filter_map(|block| match &block.kind {
            Kind::Math(formula) => Some(formula),
            _ => None,
        });
        let in_text = self.all_inlines().into_iter().filter_map(|inline| match inline {
            Inline::Math(formula) => Some(formula),
            _ => None,
        });
        displayed.chain(in_text).find(|formula| formula.id == node)
    }
}
