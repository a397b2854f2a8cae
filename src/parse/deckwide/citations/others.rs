//! BibTeX's `and others`. hayagriva would print it as one more name, so it goes in as a stand-in,
//! which becomes "et al." in what comes out.

use hayagriva::citationberg::taxonomy::{OtherTerm, Term};
use hayagriva::citationberg::{Locale, TermForm};

/// A label such as `K+92` takes its first sign, as in BibTeX. Unicode keeps the second for a
/// program's own use.
pub(super) const STAND_IN: &str = "+\u{fdd2}";

/// `names` is the TeX of a field such as `author`.
pub(super) fn with_stand_in(names: &str) -> String {
    match names.split_whitespace().collect::<Vec<_>>().as_slice() {
        [named @ .., "and", "others" | "Others" | "{others}"] => {
            format!("{} and {{{STAND_IN}}}", named.join(" "))
        }
        _ => names.to_owned(),
    }
}

/// "Lee, A., & others." becomes "Lee, A., et al.", in the language of the first locale.
pub(super) fn as_et_al(text: &str, locales: &[Locale]) -> String {
    let word = |term| {
        let find = |locale| Locale::term(locale, Term::Other(term), TermForm::Long)?.single();
        locales.iter().find_map(find).unwrap_or_default()
    };
    let mut pieces = text.split(STAND_IN);
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for after in pieces {
        let (and, et_al) = (format!(" {}", word(OtherTerm::And)), word(OtherTerm::EtAl));
        let names = out.trim_end();
        let names = names.strip_suffix(&and).or(names.strip_suffix(" &")).unwrap_or(names);
        let after = after.strip_prefix('.').filter(|_| et_al.ends_with('.')).unwrap_or(after);
        out = format!("{names} {et_al}{after}");
    }
    out
}
