//! Renders a deck, doing over only the slides that have changed, on several threads if they are
//! many.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::sections::Outline;
use super::{Colours, Rendered, Renderer, slide};
use crate::deck::{Deck, Version};
use crate::threads;

/// Fewer slides are done before another thread has started.
const SLIDES_A_THREAD: usize = 8;

/// Rendered slides by content.
#[derive(Default)]
pub(crate) struct Cache(HashMap<u64, Arc<Rendered>>);

/// Every version of every slide.
pub(crate) fn deck(deck: &Deck, cache: &mut Cache, colours: Colours) -> Vec<Vec<Arc<Rendered>>> {
    let outline = Outline::new(deck);
    let slides = deck.slides.iter().enumerate();
    let versions =
        slides.flat_map(|(index, slide)| slide.versions.iter().map(move |it| (index, it)));
    let keyed = versions.map(|(index, version)| {
        (slide::key(version, &outline.around(index, version)), (index, version))
    });
    let keyed: Vec<(u64, (usize, &Version))> = keyed.collect();
    let mut wanted = HashSet::with_capacity(keyed.len());
    let is_done = |key: &u64| cache.0.get(key).is_some_and(|rendered| !rendered.lacks_colours);
    let fresh: Vec<_> =
        keyed.iter().filter(|(key, _)| wanted.insert(*key) && !is_done(key)).collect();
    cache.0.retain(|key, _| wanted.contains(key));
    let first = deck.slides.iter().position(|slide| !slide.hidden());
    let rendered = threads::map(&fresh, SLIDES_A_THREAD, |&&(key, (index, version))| {
        let colours = if Some(index) == first { Colours::Now } else { colours };
        let around = outline.around(index, version);
        let mut renderer = Renderer { around, colours, ..Renderer::default() };
        renderer.slide(version, key);
        let Renderer { out, problems, lacks_colours, .. } = renderer;
        (key, Arc::new(Rendered { key, lacks_colours, html: out.finish(), problems }))
    });
    cache.0.extend(rendered);
    let mut all = keyed.iter().map(|(key, _)| cache.0[key].clone());
    deck.slides.iter().map(|slide| all.by_ref().take(slide.versions.len()).collect()).collect()
}
