//! Words among a slide's options that were taken for classes, and that no style sheet knows.

use crate::deck::{Deck, Version};
use crate::diagnostic::{Diagnostic, Problem, Span, nearest};
use crate::files::Files;

/// The page itself acts on it.
const WITHOUT_STYLE: &str = "no-chrome";

/// `options` lists the words that might have been meant.
pub(crate) fn unknown_classes(
    deck: &Deck,
    css: &str,
    options: fn() -> Vec<String>,
    files: &Files,
) -> Vec<Diagnostic> {
    let versions = deck.slides.iter().flat_map(|slide| &slide.versions);
    // A script may look for any class.
    let versions = versions.filter(|version| version.body.scripts.is_empty());
    let words = versions.flat_map(|it| it.options.bare_words.iter().map(move |word| (it, word)));
    let mut in_theme = std::collections::HashMap::new();
    let unknown = words.filter(|(version, word)| {
        let is_themed = *in_theme.entry(*word).or_insert_with(|| selects(css, word));
        *word != WITHOUT_STYLE && !is_themed && !selects(&version.body.style, word)
    });
    unknown
        .map(|(version, word)| warning(word, &options()).at(place(version, word, files)))
        .collect()
}

fn selects(css: &str, class: &str) -> bool {
    let goes_on = |c: char| c.is_alphanumeric() || "-_".contains(c);
    css.split(&format!(".{class}")).skip(1).any(|after| !after.starts_with(goes_on))
}

fn warning(word: &str, options: &[String]) -> Problem {
    let options: Vec<_> = options.iter().map(String::as_str).collect();
    // The word may be an option's value, as `top` is, or a slip, as `incremntal` is.
    let as_value = options
        .iter()
        .find(|option| option.split_once('=').is_some_and(|(_, value)| value == word));
    let hint = match as_value.copied().or_else(|| nearest(word, &options)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("take it out, or write `class={word}` if a style is still to come"),
    };
    let message = format!("`{word}` is no slide option, and no class in the deck's CSS");
    Problem::warning("unknown-key", message, hint)
}

fn place(version: &Version, word: &str, files: &Files) -> Span {
    let text = files.text(version.span);
    let options = text.find("slide:").unwrap_or(0);
    let start = version.span.start + text[options..].find(word).map_or(0, |at| options + at);
    Span { start, end: start, ..version.span }
}
