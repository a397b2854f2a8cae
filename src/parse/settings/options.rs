//! The options of `<!-- slide: … -->`.

use std::path::Path;

use super::frontmatter::normal_key;
use super::table::SLIDE_OPTIONS;
use crate::deck::{NamedLayout, Options, Target};
use crate::diagnostic::{Problem, nearest, suggest};
use crate::files::{Files, is_remote};
use crate::terms::{self, unquote, value, words};

const MAX_WORDS: usize = 1000;
/// The options that a bare word turns on, besides `hidden`.
const SWITCHES: [&str; 3] = ["incremental", "appendix", "uncounted"];

pub(crate) fn parse(
    text: &str,
    options: &mut Options,
    files: &mut Files,
    folder: &Path,
) -> Vec<Problem> {
    let pieces = text.split(|c: char| c.is_whitespace() || c == ',');
    if pieces.filter(|piece| !piece.is_empty()).count() > MAX_WORDS {
        let message = format!("these options are over the limit of {MAX_WORDS} words");
        return vec![Problem::error("limit", message, "move the styling to a class in the theme")];
    }
    pairs(text)
        .into_iter()
        .filter_map(|(key, value)| set(options, &key, &value, files, folder).err())
        .collect()
}

/// Keys and values. A bare word has an empty key.
fn pairs(text: &str) -> Vec<(String, String)> {
    let text = text.replace('\n', " ").split('=').map(str::trim).collect::<Vec<_>>().join("=");
    let mut pairs: Vec<(String, String)> = Vec::new();
    // No comma has ended the last pair, so its value may go on.
    let mut is_open = false;
    for word in words(&text) {
        let pair = word.split_once('=').or_else(|| {
            word.split_once(':').filter(|(key, _)| terms::find(SLIDE_OPTIONS, key).is_some())
        });
        match (pair, pairs.last_mut()) {
            _ if word == "," => {}
            (Some((key, value)), _) => pairs.push((normal_key(key), unquote(value).to_owned())),
            (None, Some((key, value))) if is_open && wants_more(key, value) => {
                *value = format!("{value} {}", unquote(word)).trim_start().to_owned();
            }
            (None, Some((key, value)))
                if key == "bg" && value.ends_with(')') && word.contains("gradient(") =>
            {
                *value = format!("{value}, {word}");
            }
            (None, _) => pairs.push((String::new(), word.to_owned())),
        }
        is_open = word != ",";
    }
    pairs
}

/// A path with spaces goes on until it has its extension, and a time until it has its unit.
fn wants_more(key: &str, value: &str) -> bool {
    match key {
        "" => false,
        _ if value.is_empty() => true,
        "bg-image" => {
            !value.ends_with(')') && !is_remote(value) && Path::new(value).extension().is_none()
        }
        "time" => value.chars().all(|c| c.is_ascii_digit()),
        _ => false,
    }
}

fn set(
    options: &mut Options,
    key: &str,
    text: &str,
    files: &mut Files,
    folder: &Path,
) -> Result<(), Problem> {
    let unknown = || {
        let hint = suggest(key, &terms::spellings(SLIDE_OPTIONS));
        Problem::warning("unknown-key", format!("unknown slide option `{key}`"), hint)
    };
    let choice = || terms::find(SLIDE_OPTIONS, key).ok_or_else(unknown)?.choice(text);
    match key {
        "" if text.eq_ignore_ascii_case("hidden") => options.hidden = true,
        // These words were classes before they were options, and a deck's CSS may select them.
        "" if SWITCHES.contains(&text) => {
            options.classes.push(text.to_owned());
            return set(options, text, "true", files, folder);
        }
        "incremental" => options.incremental = Some(value::switch(key, text)?),
        "appendix" => options.appendix = value::switch(key, text)?,
        "uncounted" => options.uncounted = value::switch(key, text)?,
        "" if nearest(text, &["hidden"]).is_some() || text == "hide" => {
            let message = format!("`{text}` does not hide this slide");
            return Err(Problem::warning(
                "unknown-key",
                message,
                format!("write `hidden`, or `class={text}`"),
            ));
        }
        "" if !text.starts_with('.') => {
            options.classes.push(text.to_owned());
            options.bare_words.push(text.to_owned());
        }
        "" | "class" => options
            .classes
            .extend(text.split_whitespace().map(|c| c.trim_start_matches('.').to_owned())),
        "hidden" => options.hidden = value::switch(key, text)?,
        "id" => {
            options.id = Some(text.trim_start_matches('#').to_owned()).filter(|id| !id.is_empty())
        }
        "bg" if !text.starts_with("url(") => {
            options.background = Some(value::background(key, text)?)
        }
        "bg" | "bg-image" => {
            let path =
                text.strip_prefix("url(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
            options.backdrop = Some(target(files, folder, unquote(path.trim()))?);
        }
        "layout" => {
            options.other_layout = choice().is_err().then(|| text.to_owned());
            options.layout = NamedLayout::named(choice()?);
        }
        "split" => options.split = Some(value::percent(key, text, 20..=80)?),
        "scrim" if ["whole", "full", "all"].contains(&text) => options.whole_scrim = true,
        "scrim" => options.scrim = Some(value::percent(key, text, 0..=100)?),
        "valign" => options.valign = Some(choice()?),
        "transition" => options.transition = Some(choice()?),
        "time" => options.seconds = Some(value::seconds(key, text)?),
        _ => return Err(unknown()),
    }
    Ok(())
}

pub(crate) fn target(files: &mut Files, folder: &Path, reference: &str) -> Result<Target, Problem> {
    if is_remote(reference) {
        return Ok(Target::Remote(reference.to_owned()));
    }
    files.asset(folder, reference).map(Target::File)
}
