//! Where the talk is. The windows decide; the server keeps the latest and passes it on.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::snapshot::Snapshot;

/// What all windows share. Everyone, the server too, keeps the copy with the highest clock. Owners
/// may add fields: the server passes them to other owners untouched, and never to guests.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(rename = "Talk", extend("pageOnly" = {"timer?": "Timer | null"})))]
pub(super) struct Position {
    /// `Math.max(now(), previous + 1)` at a key press; `previous + 1` for a change that each window
    /// works out for itself, so that it never beats a key press.
    pub(super) clock: u64,
    /// The current slide.
    key: String,
    /// From 0.
    step: usize,
    /// The chosen variant's name by slide key. Empty for guests.
    #[serde(default)]
    variants: BTreeMap<String, String>,
    /// A name from `Meta.themes`, or null for the deck's own.
    #[serde(default)]
    theme: Option<String>,
    #[serde(default)]
    blank: bool,
    /// What only owners' windows know about, such as the timer.
    #[serde(flatten)]
    private: serde_json::Map<String, serde_json::Value>,
}

impl Position {
    /// The slide on stage and the index of its version, unless it is one that guests may not see.
    pub(super) fn on_stage(&self, snapshot: &Snapshot) -> Option<(usize, usize)> {
        let index = snapshot.find(&self.key)?;
        let slide = Some(&snapshot.build.deck.slides[index]).filter(|slide| !slide.hidden())?;
        let chosen = self.variants.get(&self.key);
        Some((
            index,
            slide.versions.iter().position(|version| Some(&version.name) == chosen).unwrap_or(0),
        ))
    }

    /// The link of what is on stage, if the public deck alone shows it as the room sees it.
    pub(super) fn plain_link(&self, snapshot: &Snapshot) -> Option<String> {
        let (index, version) = self.on_stage(snapshot)?;
        let is_plain = version == 0 && self.theme.is_none() && !self.blank;
        is_plain.then(|| format!("#{}.{}", index + 1, self.step.saturating_add(1)))
    }

    /// The talk in the deck's own theme, if it is in another. The smallest tick loses to a key
    /// press.
    pub(super) fn without_theme(&self) -> Option<Self> {
        let clock = self.clock.saturating_add(1);
        self.theme.is_some().then(|| Self { clock, theme: None, ..self.clone() })
    }

    /// The talk after a move that the server makes, with the clock of a key press. Nothing if it is
    /// there already.
    pub(super) fn moved(
        talk: Option<&Self>,
        key: String,
        variant: &str,
        step: usize,
    ) -> Option<Self> {
        let mut moved = Self { key, step, ..talk.cloned().unwrap_or_default() };
        match variant {
            "" => moved.variants.remove(&moved.key),
            name => moved.variants.insert(moved.key.clone(), name.to_owned()),
        };
        let clock = super::update::now().max(moved.clock.saturating_add(1));
        (Some(&moved) != talk).then_some(Self { clock, ..moved })
    }

    pub(super) fn for_guests(&self) -> Self {
        Self { variants: BTreeMap::new(), private: serde_json::Map::new(), ..self.clone() }
    }
}
