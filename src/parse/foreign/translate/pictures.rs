//! Pictures in a line of prose, and the paths of all the files that a line names.

use std::ops::Range;

use super::inline::{replace_between, splice_apart, without_code};
use super::tag::Attributes;
use crate::strings::splice;
use crate::terms::{unquote, value};

pub(crate) struct Picture<'a> {
    pub(crate) range: Range<usize>,
    pub(crate) alt: &'a str,
    /// Without a title or angle brackets.
    pub(crate) path: &'a str,
    path_start: usize,
}

/// How a picture is sized, in our words.
#[derive(Default)]
pub(crate) struct Size {
    width: Option<String>,
    height: Option<String>,
}

impl Size {
    /// `scale` turns the tool's pixels into ours.
    pub(crate) fn set(&mut self, key: &str, length: &str, scale: f64) {
        let digits = length.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
        let Ok(number) = digits.trim().parse::<f64>() else { return };
        let pixels = match &length[digits.len()..] {
            "" | "px" => Some(1.0),
            "in" => Some(96.0),
            "cm" => Some(37.8),
            "em" | "rem" => Some(28.0),
            _ => None,
        };
        let ours = match pixels {
            Some(each) => format!("{}", (number * each * scale).round()),
            None => format!("{}%", number.round().min(100.0)),
        };
        let side = if key.starts_with('w') { &mut self.width } else { &mut self.height };
        *side = value::length(key, &ours).is_ok().then_some(ours);
    }

    /// Takes the size from attributes, or from the style among them.
    pub(crate) fn set_from(&mut self, attributes: &Attributes) {
        let style = attributes
            .get("style")
            .unwrap_or_default()
            .split(';')
            .filter_map(|it| it.split_once(':'));
        for (key, length) in
            attributes.0.iter().map(|(key, it)| (key.as_str(), it.as_str())).chain(style)
        {
            if ["width", "height"].contains(&key.trim()) {
                self.set(key.trim(), length.trim(), 1.0);
            }
        }
    }

    pub(crate) fn picture(&self, alt: &str, path: &str) -> String {
        let sides = [("width", &self.width), ("height", &self.height)];
        let given =
            sides.into_iter().filter_map(|(key, it)| Some(format!("{key}={}", it.as_ref()?)));
        let braces =
            given.reduce(|all, next| format!("{all} {next}")).map(|it| format!("{{{it}}}"));
        format!("![{}]({path}){}", alt.trim(), braces.unwrap_or_default())
    }
}

pub(crate) fn find(line: &str) -> Vec<Picture<'_>> {
    let (mut found, mut at) = (Vec::new(), 0);
    if !line.contains("![") {
        return found;
    }
    let masked = without_code(line);
    while let Some(start) = masked[at..].find("![").map(|offset| at + offset) {
        let Some(middle) = closer(&masked, start + 1) else { break };
        at = middle + 1;
        if !masked[at..].starts_with('(') {
            continue;
        }
        let Some(end) = closer(&masked, at) else { break };
        let inside = line[at + 1..end].trim_start_matches([' ', '<']);
        let path = &inside[..[" \"", " '", ">"]
            .iter()
            .filter_map(|it| inside.find(it))
            .min()
            .unwrap_or(inside.len())];
        let (alt, path_start) = (&line[start + 2..middle], end - inside.len());
        found.push(Picture { range: start..end + 1, alt, path: path.trim_end(), path_start });
        at = end + 1;
    }
    found
}

/// Where the bracket at `open` is closed.
pub(crate) fn closer(text: &str, open: usize) -> Option<usize> {
    let pair = if text[open..].starts_with('[') { b"[]" } else { b"()" };
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == pair[0]) - i32::from(byte == pair[1]);
        depth == 0
    };
    text[open..].bytes().position(closes).map(|length| open + length)
}

pub(crate) fn is_alone(line: &str) -> bool {
    line.trim_start_matches('[').starts_with("![") && line.trim_end().ends_with([')', '}'])
}

/// Replaces each picture for which `change` gives something.
pub(crate) fn replace(line: &str, mut change: impl FnMut(&Picture) -> Option<String>) -> String {
    splice(line, find(line).into_iter().filter_map(|it| Some((it.range.clone(), change(&it)?))))
}

/// Replaces each picture that has attributes in braces after it, together with those.
pub(crate) fn replace_with_braces(
    line: &str,
    change: impl Fn(&Picture, &Attributes) -> String,
) -> String {
    let edit = |picture: Picture| {
        let (inside, _) = line[picture.range.end..].strip_prefix('{')?.split_once('}')?;
        let end = picture.range.end + inside.len() + 2;
        Some((picture.range.start..end, change(&picture, &Attributes::read(inside))))
    };
    splice_apart(line, find(line).into_iter().filter_map(edit).collect())
}

/// The path in `url(a.png)`, or else the text itself.
pub(crate) fn in_url(text: &str) -> &str {
    let inside = text.split_once("url(").and_then(|(_, rest)| rest.split_once(')'));
    unquote(inside.map_or(text, |(path, _)| path).trim())
}

/// Changes the paths of the pictures, videos and fonts in a line of Markdown, HTML or CSS.
pub(crate) fn map_references(line: &str, mut change: impl FnMut(&str) -> Option<String>) -> String {
    let moved = find(line).into_iter().filter_map(|picture| {
        Some((picture.path_start..picture.path_start + picture.path.len(), change(picture.path)?))
    });
    let mut line = splice(line, moved.collect::<Vec<_>>());
    let forms = [(" src=\"", "\""), (" src='", "'"), (" poster=\"", "\""), ("url(", ")")];
    for (open, close) in forms {
        line = replace_between(&line, (open, close), |path| {
            let moved = change(unquote(path.trim()))?;
            let quote = if close == ")" && moved.contains(' ') { "'" } else { "" };
            Some(format!("{open}{quote}{moved}{quote}{close}"))
        });
    }
    line
}
