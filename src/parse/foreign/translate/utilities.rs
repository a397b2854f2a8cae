//! The common utility classes of Slidev's UnoCSS, as CSS. `utilities.tsv` has a class on each line.
//! One that ends in a word in capitals takes a value of that kind, which goes where `{}` is.

use super::tag::Tag;

const TABLE: &str = include_str!("utilities.tsv");
/// Slidev's canvas is 980 pixels wide, and ours is 1280.
pub(crate) const SCALE: f64 = 1280.0 / 980.0;
/// In Slidev's pixels, as in `mt-4`.
const UNIT: f64 = 4.0;
/// The hue in OKLCH of each family of colours. The greys have none.
const HUES: [(&str, u16); 17] = [
    ("rose", 15),
    ("red", 27),
    ("orange", 48),
    ("amber", 70),
    ("yellow", 88),
    ("lime", 130),
    ("green", 150),
    ("emerald", 163),
    ("teal", 183),
    ("cyan", 215),
    ("sky", 237),
    ("blue", 260),
    ("indigo", 277),
    ("violet", 293),
    ("purple", 304),
    ("fuchsia", 322),
    ("pink", 354),
];
const GREYS: [&str; 5] = ["gray", "slate", "zinc", "neutral", "stone"];
/// The lightness and chroma of the shades 50, 100, 200 and so on.
const SHADES: [(f64, f64); 10] = [
    (0.97, 0.015),
    (0.94, 0.035),
    (0.89, 0.07),
    (0.82, 0.11),
    (0.73, 0.16),
    (0.65, 0.19),
    (0.57, 0.19),
    (0.5, 0.16),
    (0.43, 0.13),
    (0.38, 0.1),
];

/// What the classes declare, and the classes that are no utilities.
pub(crate) fn declarations<'a>(classes: &[&'a str]) -> (Vec<(String, String)>, Vec<&'a str>) {
    let (mut found, mut others) = (Vec::new(), Vec::new());
    for class in classes {
        // Another class may say how strong a colour is.
        let family = class.split('-').next().unwrap_or_default();
        let strength = classes.iter().find_map(|other| {
            let rest = other.strip_prefix(family)?;
            rest.strip_prefix("-opacity-").or(rest.strip_prefix("-op-"))
        });
        let faded = strength.and_then(|strength| lookup(&format!("{class}/{strength}")));
        match faded.or_else(|| lookup(class.trim_matches('!'))) {
            Some(css) => {
                let pairs = css.split("; ").filter_map(|it| it.split_once(": "));
                found.extend(pairs.map(|(key, value)| (key.to_owned(), value.to_owned())));
            }
            None => others.push(*class),
        }
    }
    (found, others)
}

pub(crate) fn lookup(class: &str) -> Option<String> {
    let (sign, class) = class.strip_prefix('-').map_or(("", class), |rest| ("-", rest));
    TABLE.lines().filter_map(|row| row.split_once('\t')).find_map(|(pattern, css)| {
        let start = pattern.trim_end_matches(|c: char| c.is_ascii_uppercase());
        if start == pattern {
            return (class == pattern).then(|| css.to_owned());
        }
        // UnoCSS also takes `mt4`.
        let rest = class.strip_prefix(start.trim_end_matches('-'))?;
        let given = rest
            .strip_prefix('-')
            .or(rest.starts_with(|c: char| c.is_ascii_digit()).then_some(rest))?;
        let value = match &pattern[start.len()..] {
            "COUNT" => given.parse::<u8>().ok()?.to_string(),
            "LENGTH" => format!("{sign}{}", length(given)?),
            "COLOUR" => colour(given)?,
            _ => {
                own(given).map(|own| length(&own).filter(|_| own.ends_with("px")).unwrap_or(own))?
            }
        };
        Some(css.replace("{}", &value))
    })
}

/// UnoCSS also reads classes from attributes, as in `<div flex grid="~ cols-2">`.
pub(crate) fn in_attribute(tag: &Tag, key: &str, value: &str) -> Vec<String> {
    if tag.name == "table" && key == "border" {
        return Vec::new();
    }
    let candidates = |word: &str| {
        if word == "~" {
            vec![key.to_owned()]
        } else {
            vec![format!("{key}-{word}"), word.to_owned()]
        }
    };
    let takes_words =
        ["grid", "flex", "text", "font", "border", "bg", "m", "p", "w", "h"].contains(&key);
    let words = match value {
        "" => vec!["~"],
        _ if takes_words => value.split_whitespace().collect(),
        _ => Vec::new(),
    };
    let known = |word| candidates(word).into_iter().find(|class| lookup(class).is_some());
    words.into_iter().filter_map(known).collect()
}

/// A value in square brackets.
fn own(given: &str) -> Option<String> {
    let inside = given.strip_prefix('[')?.strip_suffix(']')?;
    let is_inert = inside.chars().all(|c| c.is_ascii_alphanumeric() || "#%.,_()-".contains(c));
    is_inert.then(|| {
        if inside.contains('(') {
            inside.replace('_', " ")
        } else {
            inside.replace(['_', ','], " ")
        }
    })
}

fn length(given: &str) -> Option<String> {
    let given = own(given).unwrap_or_else(|| given.to_owned());
    let number = |text: &str| text.parse::<f64>().ok().filter(|it| it.is_finite());
    let pixels = |count: f64| format!("{}px", (count * SCALE).round());
    match given.as_str() {
        "auto" | "a" => Some("auto".into()),
        "full" => Some("100%".into()),
        _ if let Some((part, whole)) = given.split_once('/') => {
            Some(format!("{:.0}%", 100.0 * number(part)? / number(whole)?.max(1.0)))
        }
        _ if let Some(count) = given.strip_suffix("px").and_then(number) => Some(pixels(count)),
        _ if let Some(count) = given.strip_suffix("rem").and_then(number) => {
            Some(pixels(count * 16.0))
        }
        _ if given.strip_suffix('%').or(given.strip_suffix("em")).and_then(number).is_some() => {
            Some(given)
        }
        _ => number(&given).map(|count| pixels(count * UNIT)),
    }
}

/// Such as `red`, `blue-500`, `gray-400/20` or `[#f60]`.
fn colour(given: &str) -> Option<String> {
    if let Some((name, strength)) = given.split_once('/') {
        let strength = strength.parse::<u8>().ok()?;
        return Some(format!("color-mix(in srgb, {} {strength}%, transparent)", colour(name)?));
    }
    let family = given.trim_end_matches(|c: char| c.is_ascii_digit());
    let shade = match given[family.len()..].parse::<usize>() {
        Ok(digit @ 1..=9) => digit,
        Ok(shade) => (shade / 100).min(SHADES.len() - 1),
        Err(_) => 5,
    };
    let ((lightness, chroma), family) = (SHADES[shade], family.trim_end_matches('-'));
    match family {
        "white" | "black" | "transparent" => Some(family.into()),
        "primary" => Some("var(--accent)".into()),
        "main" => Some("var(--rule)".into()),
        _ if GREYS.contains(&family) => {
            Some(format!("oklch({:.2} 0.01 260)", 1.0 - (1.0 - lightness) * 1.25))
        }
        _ if let Some((_, hue)) = HUES.iter().find(|(name, _)| *name == family) => {
            Some(format!("oklch({lightness} {chroma} {hue})"))
        }
        _ => own(given).filter(|own| csscolorparser::parse(own).is_ok()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::foreign::translate::styles::spell;

    #[test]
    fn classes_become_declarations_on_our_canvas() {
        for (classes, wanted) in [
            (
                "grid grid-cols-[2fr_1fr] gap4",
                "display: grid; grid-template-columns: 2fr 1fr; gap: 21px",
            ),
            ("-mt-2 w-1/3 !text-center", "margin-top: -10px; width: 33%; text-align: center"),
            ("text-red-500 text-[10px]", "color: oklch(0.65 0.19 27); font-size: 13px"),
            ("bg-white bg-opacity-10", "background: color-mix(in srgb, white 10%, transparent)"),
            ("mine hover:p-2 w-[a;b]", ""),
        ] {
            let classes: Vec<_> = classes.split(' ').collect();
            assert_eq!(spell(&declarations(&classes).0), wanted);
        }
    }
}
