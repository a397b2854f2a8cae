//! A master's theme: its colours, its two fonts, and the fills and lines that shapes refer to.

use super::archive::Relation;
use super::xml::Element;

#[derive(Debug, Default)]
pub(crate) struct Theme {
    pub(super) root: Element,
    /// For the pictures of its fills.
    pub(super) relations: Vec<Relation>,
}

/// References to background fills start after this.
const BACKGROUNDS: usize = 1000;

impl Theme {
    /// `name` is such as `dk1` or `accent2`.
    pub(super) fn colour(&self, name: &str) -> Option<&Element> {
        self.root.get(&format!("a:themeElements/a:clrScheme/a:{name}"))
    }

    /// The family that a typeface such as `+mj-lt` stands for. Any other is itself.
    pub(crate) fn font<'a>(&'a self, typeface: &'a str) -> &'a str {
        let Some((role, script)) = typeface.strip_prefix('+').and_then(|it| it.split_once('-'))
        else {
            return typeface;
        };
        let role = if role == "mj" { "major" } else { "minor" };
        let script = if script == "lt" { "latin" } else { script };
        let font = self.root.get(&format!("a:themeElements/a:fontScheme/a:{role}Font/a:{script}"));
        font.and_then(|font| font.value("typeface")).unwrap_or_default()
    }

    /// What an `a:fillRef` or a `p:bgRef` refers to.
    pub(super) fn fill(&self, reference: &Element) -> Option<&Element> {
        match reference.parsed::<usize>("idx")? {
            index if index > BACKGROUNDS => self.style("a:bgFillStyleLst", index - BACKGROUNDS),
            index => self.style("a:fillStyleLst", index),
        }
    }

    /// What an `a:lnRef` refers to.
    pub(super) fn line(&self, reference: &Element) -> Option<&Element> {
        self.style("a:lnStyleLst", reference.parsed("idx")?)
    }

    /// `number` counts from 1, and 0 means none.
    fn style(&self, list: &str, number: usize) -> Option<&Element> {
        let styles = self.root.get("a:themeElements/a:fmtScheme")?.get(list)?;
        styles.children().get(number.checked_sub(1)?)
    }
}
