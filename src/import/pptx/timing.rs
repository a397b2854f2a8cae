//! A slide's animations, as the click at which each shape or paragraph appears.

use std::collections::{HashMap, HashSet};

use crate::office::xml::Element;

#[derive(Default)]
pub(super) struct Clicks<'a> {
    /// By the shape's id.
    shapes: HashMap<&'a str, usize>,
    /// By the shape's id: the first and last paragraph, and their click.
    paragraphs: HashMap<&'a str, Vec<(usize, usize, usize)>>,
    /// The shapes that something moves, stresses or takes away.
    pub(super) others: HashSet<&'a str>,
}

impl<'a> Clicks<'a> {
    pub(super) fn of(slide: &'a Element) -> Self {
        let mut clicks = Self::default();
        let mut nodes = slide.get("p:timing").into_iter().flat_map(Element::descendants);
        let main = nodes.find(|node| node.value("nodeType") == Some("mainSeq"));
        let effects = main.into_iter().flat_map(Element::descendants);
        let mut click = 0;
        for effect in effects.filter(|node| node.value("presetClass").is_some()) {
            click += usize::from(effect.value("nodeType") == Some("clickEffect"));
            let Some(target) = effect.find("p:spTgt") else { continue };
            let id = target.value("spid").unwrap_or_default();
            let number = |range: &Element, name| range.value(name)?.parse::<usize>().ok();
            let range = target.find("p:pRg").and_then(|it| number(it, "st").zip(number(it, "end")));
            match (effect.value("presetClass"), range) {
                (Some("entr"), Some((first, last))) => {
                    clicks.paragraphs.entry(id).or_default().push((first, last, click))
                }
                (Some("entr"), None) => _ = clicks.shapes.entry(id).or_insert(click),
                (Some("mediacall"), _) => {}
                _ => _ = clicks.others.insert(id),
            }
        }
        clicks
    }

    pub(super) fn shape(&self, id: &str) -> usize {
        self.shapes.get(id).copied().unwrap_or(0)
    }

    pub(super) fn paragraph(&self, id: &str, index: usize) -> usize {
        let mut ranges = self.paragraphs.get(id).into_iter().flatten();
        let own = ranges.find(|(first, last, _)| (*first..=*last).contains(&index));
        own.map_or(self.shape(id), |(.., click)| *click)
    }
}
