//! The words that a citation style takes from the deck's language.

use hayagriva::archive::LOCALES;
use hayagriva::citationberg::{Locale, LocaleCode};

/// The words of a language, such as "and" and "p.", and those of English to fall back on.
pub(super) fn locales(lang: &str) -> Vec<Locale> {
    let (base, region) = lang.split_once('-').unwrap_or((lang, ""));
    let base = base.to_lowercase();
    let usual = LocaleCode(base.clone()).fallback().map(|code| code.0);
    let exact = format!("{base}-{}", region.to_uppercase());
    let own = [exact].into_iter().chain(usual).chain([base]).find_map(|code| locale(&code));
    own.into_iter().chain(locale("en-US")).collect()
}

/// Unpacking all of them would take longer than the rest of a build. Each is CBOR, and starts with
/// its code as a short string: a byte for the length, and then the letters.
fn locale(code: &str) -> Option<Locale> {
    let wanted =
        [&[0x60 + u8::try_from(code.len()).ok().filter(|n| *n < 24)?], code.as_bytes()].concat();
    let names_it = |bytes: &&&[u8]| bytes.windows(wanted.len()).take(32).any(|at| at == wanted);
    ciborium::from_reader(*LOCALES.iter().find(names_it)?).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_language_finds_its_own_words_and_english() {
        let codes = |lang| Vec::from_iter(locales(lang).into_iter().map(|it| it.lang.unwrap().0));
        assert_eq!(codes("de"), ["de-DE", "en-US"]);
        assert_eq!(codes("pt-br"), ["pt-BR", "en-US"]);
        assert_eq!(codes("ar"), ["ar", "en-US"]);
        assert_eq!(codes("tlh"), ["en-US"]);
    }
}
