//! Writes HTML and SVG. Text and attribute values are always escaped.

use std::fmt::{Display, Write};

use lucide_static_svg::Icon;

/// What an element is to `check` and to the PowerPoint export, which know no block by its name.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    /// What it holds is selected and moved as one, under this name.
    Group(&'static str),
    /// Like a group, and connectors may join it.
    Shape(&'static str),
    /// An arrow from the element before it to the one after it.
    Connector,
    /// An arrow that starts at its parent's corner. The page gives it its length and its angle.
    Pointer,
    /// Its author has put it over the rest, and `--turn` may rotate it.
    Placed,
    /// It shows a part of the picture in it.
    Lens,
    /// The page draws a chart in it.
    Chart,
    /// It holds one drawing, whose text is as large as the drawing's room allows.
    Diagram,
    Icon,
}

#[derive(Default)]
pub(crate) struct Writer {
    out: String,
}

/// A start tag that is still taking attributes. It ends when it is dropped.
pub(crate) struct StartTag<'a>(&'a mut String);

impl Writer {
    pub(crate) fn open(&mut self, name: &str) -> StartTag<'_> {
        self.out.push('<');
        self.out.push_str(name);
        StartTag(&mut self.out)
    }

    pub(crate) fn close(&mut self, name: &str) {
        self.out.extend(["</", name, ">"]);
    }

    pub(crate) fn text(&mut self, text: &str) {
        let _ = Escaped(&mut self.out).write_str(text);
    }

    /// An element with a class and nothing but text in it.
    pub(crate) fn leaf(&mut self, name: &str, class: &str, text: &str) {
        self.open(name).class(class);
        self.text(text);
        self.close(name);
    }

    pub(crate) fn icon(&mut self, icon: Option<Icon>, class: &str) {
        let Some(drawing) = icon.and_then(|icon| icon.svg_str().strip_prefix("<svg")) else {
            return;
        };
        let mut tag = self.open("svg");
        tag.class(class).role(Role::Icon).attr("aria-hidden", true);
        drop(tag);
        // The icon's own attributes go on where the tag ended.
        self.out.pop();
        let on_one_line: String = drawing.split_whitespace().flat_map(|word| [" ", word]).collect();
        self.raw(&on_one_line.replace("> <", "><"));
    }

    /// Markup that is known to be safe.
    pub(crate) fn raw(&mut self, markup: &str) {
        self.out.push_str(markup);
    }

    pub(crate) fn written(&self) -> &str {
        &self.out
    }

    pub(crate) fn finish(self) -> String {
        self.out
    }
}

impl StartTag<'_> {
    pub(crate) fn attr(&mut self, name: &str, value: impl Display) -> &mut Self {
        self.0.extend([" ", name, "=\""]);
        let _ = write!(Escaped(self.0), "{value}");
        self.0.push('"');
        self
    }

    pub(crate) fn maybe(&mut self, name: &str, value: Option<impl Display>) -> &mut Self {
        match value {
            Some(value) => self.attr(name, value),
            None => self,
        }
    }

    pub(crate) fn class(&mut self, class: &str) -> &mut Self {
        self.maybe("class", Some(class.trim()).filter(|class| !class.is_empty()))
    }

    pub(crate) fn flag(&mut self, name: &str, on: bool) -> &mut Self {
        self.maybe(name, on.then_some(""))
    }

    /// The declarations that there are, if any.
    pub(crate) fn style(&mut self, all: impl IntoIterator<Item = Option<String>>) -> &mut Self {
        self.maybe("style", all.into_iter().flatten().reduce(|all, next| format!("{all}; {next}")))
    }

    pub(crate) fn role(&mut self, role: Role) -> &mut Self {
        let (role, name) = match role {
            Role::Group(name) => ("group", Some(name)),
            Role::Shape(name) => ("shape", Some(name)),
            Role::Connector => ("connector", None),
            Role::Pointer => ("pointer", None),
            Role::Placed => ("placed", Some("Sticker")),
            Role::Lens => ("lens", Some("Inset")),
            Role::Chart => ("chart", None),
            Role::Diagram => ("diagram", None),
            Role::Icon => ("icon", None),
        };
        self.attr("data-sw-role", role).maybe("data-sw-name", name)
    }

    /// Gives `check` its words for the element's children, as in "the last entry of the timeline".
    pub(crate) fn parts(&mut self, part: &str, whole: &str) -> &mut Self {
        self.attr("data-sw-parts", part).attr("data-sw-whole", whole)
    }

    /// Ties the element to its node, and holds it back until `step`.
    pub(crate) fn node(&mut self, id: usize, step: usize) -> &mut Self {
        self.attr("data-n", id).step(step)
    }

    pub(crate) fn step(&mut self, step: usize) -> &mut Self {
        self.maybe("data-step", Some(step).filter(|step| *step > 0))
    }

    /// Takes the element away at `step`, which the slide must have among its removals.
    pub(crate) fn until(&mut self, step: Option<usize>) -> &mut Self {
        self.maybe("data-sw-until", step)
    }

    /// A coordinate, to a precision that no screen or printer can tell from the exact one.
    pub(crate) fn number(&mut self, name: &str, value: f64) -> &mut Self {
        self.attr(name, round(value))
    }
}

impl Drop for StartTag<'_> {
    fn drop(&mut self) {
        self.0.push('>');
    }
}

pub(crate) fn round(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}

struct Escaped<'a>(&'a mut String);

impl Write for Escaped<'_> {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        for c in text.chars() {
            match c {
                '&' => self.0.push_str("&amp;"),
                '<' => self.0.push_str("&lt;"),
                '>' => self.0.push_str("&gt;"),
                '"' => self.0.push_str("&quot;"),
                _ => self.0.push(c),
            }
        }
        Ok(())
    }
}
