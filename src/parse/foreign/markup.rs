//! Other tools' additions to pictures, code fences and HTML.

use super::keys::is_among;
use super::{PAUSE_HINT, warning};
use crate::diagnostic::Problem;

const SIZE_HINT: &str = "write `{width=40%}` or `{height=300}` right after it";
const SIZES: &str = "w h width height";
pub(super) const FILTERS: &str =
    "blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia";

/// Slidev's components that hold their content back for a click, and those that only scale it.
const STEPPING: &str = "v-click v-clicks v-after v-switch vclick vclicks vafter vswitch";
const SCALING: &str = "autofittext transform";
/// Slidev's components in lower case, and what to write in their place.
const COMPONENTS: [(&str, &str); 7] = [
    (STEPPING, PAUSE_HINT),
    (SCALING, "remove it; a slide's body shrinks to fit by itself"),
    ("toc", "write `:::agenda`, then `:::`"),
    ("tweet youtube", "write `:::embed https://…`, then `:::`"),
    ("slidevvideo", "write `![what it shows](clip.mp4)`"),
    ("slidecurrentno slidestotal", "write `footer-right: {n} / {total}` in the frontmatter"),
    ("arrow v-drag v-drag-arrow v-mark", "draw it as inline SVG, or write `.red{text}`"),
];
const ICON_SETS: &str = "carbon mdi uim logos twemoji ph ri tabler lucide";

/// Marp's keywords in a picture's alternative text.
pub(in crate::parse) fn image(alt: &str) -> Option<Problem> {
    let sets = |names: &str, word: &str| {
        let starts_figure =
            |value: &str| value.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        word.split_once(':')
            .is_some_and(|(name, value)| is_among(names, name) && starts_figure(value))
    };
    alt.split_whitespace().find_map(|word| {
        let hint = match word {
            "bg" if alt.contains("left") || alt.contains("right") => {
                "write `<!-- slide: layout=image-right -->`, or `image-left`"
            }
            "bg" => "write `<!-- slide: bg-image=… -->`",
            _ if sets(SIZES, word) => SIZE_HINT,
            _ if sets(FILTERS, word) => "write `<img src=\"…\" style=\"filter: …\">`",
            _ => return None,
        };
        Some(warning(format!("Marp's `{word}` has no effect on this picture"), hint))
    })
}

/// What follows a code fence, in our words, and a warning for each part that was not.
pub(in crate::parse) fn fence(info: &str) -> (String, Vec<Problem>) {
    let (mut ours, mut problems, mut rest) = (String::new(), Vec::new(), info);
    if let Some((language, _)) = info.split_once(" magic-move") {
        let hint = "put the versions in a `:::swap`, with `<!-- pause -->` between them";
        return (
            language.to_owned(),
            vec![warning("Slidev's `magic-move` shows all its versions at once", hint)],
        );
    }
    // A path may hold brackets.
    while let Some(open) = rest
        .find(['[', '{'])
        .filter(|open| !rest[..*open].contains("file=") && !rest[..*open].contains("title="))
    {
        let is_square = rest[open..].starts_with('[');
        let Some(length) = rest[open..].find(if is_square { ']' } else { '}' }) else { break };
        let (group, inside) = (&rest[open..=open + length], &rest[open + 1..open + length]);
        ours.push_str(&rest[..open]);
        rest = &rest[open + length + 1..];
        if is_square && inside.chars().all(|c| c.is_ascii_digit() || " ,|-:".contains(c)) {
            let marks = inside.rsplit(':').next().unwrap_or_default().replace(' ', "");
            let same =
                if marks.is_empty() { "lines".to_owned() } else { format!("{{{marks}}} lines") };
            problems.push(warning(
                format!("`{group}` is how reveal.js marks lines"),
                format!("write `{same}`"),
            ));
            ours.push_str(&format!(" {same} "));
        } else if is_square && !inside.contains('"') {
            ours.push_str(&format!(" title=\"{inside}\" "));
        } else if is_square || inside.contains(':') || inside.starts_with("monaco") {
            let hint =
                "remove it; after the language, write `lines`, `diff`, `file=…` or `{1|2-3}`";
            problems.push(warning(format!("Slidev's `{group}` has no effect here"), hint));
        } else {
            ours.push_str(group);
        }
    }
    (ours + rest, problems)
}

/// A Vue component, which is no HTML element.
pub(in crate::parse) struct Component {
    pub(in crate::parse) problem: Problem,
    /// Its tags say nothing, so they are left out. Otherwise they show, since their attributes may
    /// hold words.
    pub(in crate::parse) only_wraps: bool,
}

/// `written` is the whole start tag. A bare `<Transform>` may be a type's name, so it needs
/// attributes or a slash.
pub(in crate::parse) fn component(name: &str, written: &str) -> Option<Component> {
    let is_bare = written.len() == name.len() + 2;
    let known = COMPONENTS.iter().find(|(names, _)| is_among(names, name));
    let is_icon = name.split_once([':', '-']).is_some_and(|(set, _)| is_among(ICON_SETS, set));
    let is_vue =
        written.starts_with("<v-") || [" :", " @", " v-"].iter().any(|sign| written.contains(sign));
    let hint = match known {
        Some((_, hint)) if is_among(STEPPING, name) || is_vue || !is_bare => *hint,
        _ if is_icon => "write `.icon{name}`",
        _ if is_vue
            || (written.ends_with("/>") && written[1..].starts_with(char::is_uppercase)) =>
        {
            "write it as Markdown, HTML or a block; put it in backticks to show it as code"
        }
        _ => return None,
    };
    let only_wraps = is_among(STEPPING, name) || is_among(SCALING, name) || name.starts_with("v-");
    let shown = written.get(1..=name.len()).unwrap_or(name);
    Some(Component {
        problem: warning(format!("the component `<{shown}>` has no effect here"), hint),
        only_wraps,
    })
}

/// An attribute with which another tool holds an element back for a click.
pub(in crate::parse) fn attribute(key: &str, value: &str) -> Option<Problem> {
    let is_fragment =
        key == "class" && value.split([' ', '"', '\'']).any(|class| class == "fragment");
    let name = if is_fragment { "fragment" } else { key };
    (is_fragment || matches!(key.split('.').next(), Some("v-click" | "v-after")))
        .then(|| warning(format!("`{name}` adds no step here"), PAUSE_HINT))
}
