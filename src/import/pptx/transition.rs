//! How a slide arrives, as the nearest of our transitions.

use super::Converter;
use crate::office::xml::Element;

/// Each of ours, with PowerPoint's effects that are the same but for their direction and speed.
const SAME: [(&str, &[&str]); 4] = [
    ("fade", &["fade"]),
    ("slide", &["push", "cover", "pull", "pan"]),
    ("zoom", &["zoom", "flythrough", "warp"]),
    ("morph", &["morph"]),
];

impl Converter<'_> {
    /// None if the slide just appears.
    pub(super) fn transition(&mut self, slide: &Element) -> Option<&'static str> {
        let paths = ["mc:AlternateContent/mc:Choice/p:transition", "p:transition"];
        let transition = paths.into_iter().find_map(|path| slide.get(path))?;
        if transition.value("advTm").is_some() {
            self.lose("it waits for a click, and does not go on by itself");
        }
        if transition.get("p:sndAc/p:stSnd").is_some() {
            self.lose("the sound of its transition is left out");
        }
        let is_effect = |it: &&Element| !matches!(it.name(), "p:sndAc" | "p:extLst" | "p:cut");
        let effect = transition.children().iter().find(is_effect)?;
        let name = effect.value("prst").or(effect.name().rsplit(':').next())?;
        let same = SAME.into_iter().find(|(_, theirs)| theirs.contains(&name));
        if same.is_none() {
            self.lose(format!("its transition `{name}` is a fade"));
        }
        Some(same.map_or("fade", |(ours, _)| ours))
    }
}
