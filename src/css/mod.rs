//! Reads CSS with cssparser, as far as to find its rules, imports and URLs. The browser does the
//! rest.

pub(crate) mod own;
mod rules;
mod tokens;
mod urls;

pub(crate) use self::rules::{Rule, rules};
pub(crate) use self::tokens::{Piece, inside, is_one_of, items, tokens};
pub(crate) use self::urls::{rewrite_urls, urls};

/// Text as a CSS string that is safe in a style sheet, a `<style>` element and an attribute.
pub(crate) fn string(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' | '<' | '\0'..='\x1f' => format!("\\{:x} ", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// A built-in style sheet with each of its imports replaced by what `read` gives for it.
pub(crate) fn with_imports<Error>(
    css: String,
    read: impl Fn(&str) -> Result<String, Error>,
) -> Result<String, Error> {
    if !css.contains("@import") {
        return Ok(css);
    }
    let rules = rules(&css).into_iter().map(|rule| match rule.import() {
        Some(import) => Ok(import.around(read(&import.target)?)),
        None => Ok(css[rule.range].to_owned()),
    });
    Ok(rules.collect::<Result<Vec<_>, Error>>()?.join("\n"))
}

/// What stands in for a file that cannot be read: it loads nothing, and asks no server.
pub(crate) const NO_FILE: &str = "data:,";

/// As WCAG defines it, from 0 to 1.
pub(crate) fn luminance(colour: &csscolorparser::Color) -> f32 {
    let [red, green, blue, _] = colour.to_linear_rgba();
    0.2126 * red + 0.7152 * green + 0.0722 * blue
}
