//! A template's fonts: the installed one, else one of the same widths, else the nearest.

use std::collections::{BTreeSet, HashSet};
use std::sync::OnceLock;

use serde::Serialize;

use crate::diagnostic::Problem;
use crate::{css, embedded};

/// The families of `office-fonts.css`, each with the others that have its widths.
const STAND_INS: [(&str, &[&str]); 6] = [
    ("Arial", &["Helvetica", "Arimo", "Liberation Sans"]),
    ("Times New Roman", &["Times", "Tinos", "Liberation Serif"]),
    ("Courier New", &["Courier", "Cousine", "Liberation Mono"]),
    ("Calibri", &["Carlito"]),
    ("Georgia", &["Gelasio"]),
    ("Cambria", &["Caladea"]),
];
/// Words in a font's name, and the stand-in that is nearest to such a font.
const NEAREST: [(&[&str], &str); 5] = [
    (&["mono", "consol", " code", "typewriter"], "Courier New"),
    (
        &["narrow", "condensed", "gill", "corbel", "candara", "tw cen", "myriad", "source sans"],
        "Calibri",
    ),
    (&["sans", "gothic"], "Arial"),
    (&["garamond", "baskerville", "mincho", "bodoni", "goudy", "minion"], "Times New Roman"),
    (
        &[
            "serif",
            "palatino",
            "antiqua",
            "bookman",
            "schoolbook",
            "constantia",
            "rockwell",
            "slab",
            "merriweather",
            "playfair",
            "lora",
        ],
        "Georgia",
    ),
];
/// Office names the weights of a family as families of their own.
const WEIGHTS: [(&str, u16); 10] = [
    (" thin", 100),
    (" extralight", 200),
    (" semilight", 350),
    (" light", 300),
    (" medium", 500),
    (" semibold", 600),
    (" demi", 600),
    (" extrabold", 800),
    (" bold", 700),
    (" black", 900),
];

/// What the preview sets a font's text in, on this machine.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Source {
    Installed,
    SameWidths,
    Missing,
}

impl Source {
    pub(crate) fn of(font: &str) -> Self {
        match (is_installed(font), same_widths(font)) {
            (true, _) => Self::Installed,
            (false, Some(_)) => Self::SameWidths,
            (false, None) => Self::Missing,
        }
    }
}

/// As CSS counts it, by the last word of its name.
pub(crate) fn weight(font: &str) -> u16 {
    split(font).1
}

/// Its family without a weight, and that weight.
fn split(font: &str) -> (&str, u16) {
    let without = |(word, weight): &(&str, u16)| {
        let (family, end) = font.split_at_checked(font.len().checked_sub(word.len())?)?;
        end.eq_ignore_ascii_case(word).then_some((family, *weight))
    };
    WEIGHTS.iter().find_map(without).unwrap_or((font, 400))
}

fn same_widths(font: &str) -> Option<&'static str> {
    let (family, weight) = split(font);
    let is_it = |name: &&str| name.eq_ignore_ascii_case(family) && weight <= 700;
    STAND_INS.iter().find(|(own, others)| is_it(own) || others.iter().any(is_it)).map(|it| it.0)
}

/// The name under which the stand-in for a font is declared.
fn stand_in(font: &str) -> String {
    let name = font.to_lowercase();
    let nearest = NEAREST.iter().find(|(words, _)| words.iter().any(|word| name.contains(word)));
    format!("{} stand-in", same_widths(font).or(nearest.map(|it| it.1)).unwrap_or("Arial"))
}

/// As a value of `font-family`. The PPTX names the first.
pub(super) fn families(font: &str, east_asian: &str) -> String {
    let mut names = vec![font, split(font).0];
    let stand_in = stand_in(font);
    names.extend([&stand_in, east_asian]);
    names.retain(|name| !name.is_empty());
    names.dedup();
    names.into_iter().map(css::string).collect::<Vec<_>>().join(",")
}

/// The `@font-face` rules of the stand-ins for these fonts, for a sheet under `themes/`.
pub(super) fn faces(fonts: &BTreeSet<&str>) -> String {
    let sheet = embedded::text("css/office-fonts.css").unwrap_or_default();
    let wanted: BTreeSet<_> = fonts.iter().map(|font| stand_in(font)).collect();
    let faces =
        STAND_INS.iter().filter(|(own, _)| wanted.contains(&stand_in(own))).flat_map(|(own, _)| {
            let (old, new) = (css::string(own), css::string(&stand_in(own)));
            let lines: Vec<_> = sheet.lines().filter(|line| line.contains(&old)).collect();
            lines
                .into_iter()
                .map(move |line| line.replace(&old, &new).replace("../", "../static/") + "\n")
        });
    faces.collect()
}

pub(super) fn warning(template: &str, fonts: &BTreeSet<&str>) -> Option<Problem> {
    // The system's fonts are listed only for a font that we have nothing for.
    let missing = fonts.iter().filter(|font| same_widths(font).is_none() && !is_installed(font));
    let list = missing.copied().collect::<Vec<_>>().join(", ");
    let message = format!("{template} uses fonts that this computer lacks: {list}");
    let hint = "install them, or lines may break elsewhere than in PowerPoint; a PPTX names them";
    (!list.is_empty()).then(|| Problem::warning("missing-font", message, hint))
}

fn is_installed(font: &str) -> bool {
    static FAMILIES: OnceLock<HashSet<String>> = OnceLock::new();
    let families = FAMILIES.get_or_init(|| {
        let mut system = fontdb::Database::new();
        system.load_system_fonts();
        let names = system.faces().flat_map(|face| &face.families).map(|(name, _)| name.clone());
        names.chain(embedded::font_families()).map(|name| name.to_lowercase()).collect()
    });
    [font, split(font).0].iter().any(|name| families.contains(&name.to_lowercase()))
}

#[test]
fn a_font_is_followed_by_its_family_and_its_stand_in() {
    assert_eq!(families("Calibri Light", ""), r#""Calibri Light","Calibri","Calibri stand-in""#);
    assert_eq!(
        families("Book Antiqua", "MS Mincho"),
        r#""Book Antiqua","Georgia stand-in","MS Mincho""#
    );
    assert_eq!(split("Segoe UI Semilight"), ("Segoe UI", 350));
    let faces = faces(&BTreeSet::from(["Helvetica"]));
    assert!(faces.contains(r#""Arial stand-in""#) && faces.contains("../static/fonts/arimo"));
    assert!(!faces.contains("tinos"));
}
