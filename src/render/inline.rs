//! Inline text and raw HTML.

use super::Renderer;
use crate::css::own::OWN;
use crate::deck::{Inline, Style};

impl Renderer {
    pub(super) fn inlines(&mut self, inlines: &[Inline]) {
        inlines.iter().for_each(|inline| self.inline(inline));
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Text(text) => self.out.text(text),
            Inline::Code(code) => self.out.leaf("code", "", code),
            Inline::Styled(style, text) => {
                let (name, class, colour) = match *style {
                    Style::Strong => ("strong", "", None),
                    Style::Emphasis => ("em", "", None),
                    Style::Strike => ("del", "", None),
                    Style::Highlight => ("mark", "", None),
                    Style::Raised => ("sup", "", None),
                    Style::Lowered => ("sub", "", None),
                    Style::Colour(colour) => ("span", "inline-colour", Some(colour)),
                    Style::Set(class) => ("span", class, None),
                    Style::Badge(colour) => ("span", "inline-badge", Some(colour)),
                };
                self.out.open(name).class(class).colour(colour);
                self.inside(name, text);
            }
            Inline::Link { url, title, text } => {
                self.out
                    .open("a")
                    .attr("href", url)
                    .maybe("title", Some(title).filter(|title| !title.is_empty()));
                self.inside("a", text);
            }
            Inline::Image(image) => self.image(image),
            Inline::Math(formula) => self.formula(formula),
            Inline::Icon(icon) => self.out.icon(Some(*icon), "inline-icon"),
            Inline::Break => _ = self.out.open("br"),
            Inline::FootnoteMark(number) => {
                self.out.leaf("sup", "footnote-mark", &number.to_string())
            }
            Inline::Step(step, text) => {
                self.out.open("span").step(*step);
                self.inside("span", text);
            }
            Inline::Open(tag) => {
                let mut start = self.out.open(tag.name);
                start.node(tag.id, tag.step);
                let classes = tag.attributes.iter().find(|(name, _)| name == "class");
                start.attr(OWN, classes.map_or("", |(_, classes)| classes));
                for (name, value) in &tag.attributes {
                    start.attr(name, value);
                }
            }
            Inline::Close(name) => self.out.close(name),
        }
    }

    /// The content and end of an element that has been opened.
    pub(super) fn inside(&mut self, name: &str, text: &[Inline]) {
        self.inlines(text);
        self.out.close(name);
    }
}
