//! What tells a slide from the others while they are added, moved and reworded.

use std::collections::HashMap;

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::Deck;

impl Deck {
    /// For each slide, a hash of its id, or else its title, or else its text. Slides that share
    /// those are counted in order. The hidden ones count apart, so they change no other's hash.
    pub(crate) fn identities(&self) -> Vec<u64> {
        let mut counts: HashMap<(bool, String), u64> = HashMap::new();
        let identities = self.slides.iter().map(|slide| {
            let version = &slide.versions[slide.chosen()];
            let name = match (&slide.id, version.title()) {
                (Some(id), _) => format!("id {id}"),
                (None, "") => format!("text {}", version.excerpt.text.trim()),
                (None, title) => format!("title {title}"),
            };
            let count = counts.entry((slide.hidden(), name.clone())).or_default();
            *count += 1;
            xxh3_64_with_seed(name.as_bytes(), *count)
        });
        identities.collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::parse::from_text;

    #[test]
    fn an_identity_outlasts_moves_and_rewording() {
        let before = from_text("# A\nx\n--- #b\n# B\n---\n# A\n").0.identities();
        let hidden = "# A\n<!-- slide: hidden -->";
        let after = from_text(&format!("{hidden}\n--- #b\n# C\n---\n# A\ny\n")).0.identities();
        assert_eq!([before[1], before[0]], after[1..]);
        assert_ne!(before[0], before[2]);
    }
}
