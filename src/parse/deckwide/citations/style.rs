//! The citation style: one that is built in, or a `.csl` file.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use hayagriva::archive::{ArchivedStyle, LOCALES};
use hayagriva::citationberg::{self, IndependentStyle, Locale, LocaleCode, StyleClass};
use quick_xml::events::Event;

use crate::deck::Meta;
use crate::diagnostic::Problem;
use crate::files::{Files, Stamp};

/// The first is the default.
pub(super) const BUILT_IN: [(&str, ArchivedStyle); 13] = [
    ("apa", ArchivedStyle::AmericanPsychologicalAssociation),
    ("acm", ArchivedStyle::AssociationForComputingMachinery),
    ("acs", ArchivedStyle::AmericanChemicalSociety),
    ("alphanumeric", ArchivedStyle::Alphanumeric),
    ("ama", ArchivedStyle::AmericanMedicalAssociation),
    ("aps", ArchivedStyle::AmericanPhysicsSociety),
    ("chicago", ArchivedStyle::ChicagoAuthorDate),
    ("harvard", ArchivedStyle::HarvardCiteThemRight),
    ("ieee", ArchivedStyle::InstituteOfElectricalAndElectronicsEngineers),
    ("lncs", ArchivedStyle::SpringerLectureNotesInComputerScience),
    ("mla", ArchivedStyle::ModernLanguageAssociation),
    ("nature", ArchivedStyle::Nature),
    ("vancouver", ArchivedStyle::ElsevierVancouver),
];
const MAX_BYTES: usize = 1 << 20;
/// Of elements, and of macros that call macros. The formatter calls itself for each level.
const MAX_DEPTH: usize = 40;
/// How many calls of macros one macro may lead to. The largest published styles stay far below.
const MAX_CALLS: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Hash)]
pub(super) enum Choice {
    BuiltIn(usize),
    File(PathBuf, Stamp),
}

#[derive(Clone)]
pub(super) struct Style {
    choice: Choice,
    /// One that is built in is unpacked when it is first needed.
    rules: Option<Arc<IndependentStyle>>,
}

impl Default for Style {
    fn default() -> Self {
        Self { choice: Choice::BuiltIn(0), rules: None }
    }
}

impl Style {
    /// After a problem, the default serves.
    pub(super) fn choose(&mut self, meta: &Meta, files: &mut Files) -> Result<(), Problem> {
        let name = meta.citation_style.as_ref().map_or(BUILT_IN[0].0, |(name, _)| name);
        let outcome = self.take(name, files);
        if outcome.is_err() && self.choice != Choice::BuiltIn(0) {
            *self = Self::default();
        }
        outcome
    }

    fn take(&mut self, name: &str, files: &mut Files) -> Result<(), Problem> {
        if name.to_lowercase().ends_with(".csl") {
            let deck = files.sources[0].clone();
            let path = files.resolve(deck.folder(), name)?;
            let choice = Choice::File(path.clone(), Stamp::of(&path));
            if choice != self.choice {
                *self = Self { choice, rules: Some(Arc::new(from_file(path, name, files)?)) };
            }
            return Ok(());
        }
        let names = BUILT_IN.map(|(name, _)| name);
        let index = names.iter().position(|known| known.eq_ignore_ascii_case(name));
        let choice = Choice::BuiltIn(index.ok_or_else(|| {
            let hint = format!("name a .csl file, or use one of: {}", names.join(", "));
            Problem::warning("bad-value", format!("unknown citation style `{name}`"), hint)
        })?);
        if choice != self.choice {
            *self = Self { choice, rules: None };
        }
        Ok(())
    }

    pub(super) fn key(&self) -> &Choice {
        &self.choice
    }

    pub(super) fn rules(&mut self) -> Option<&IndependentStyle> {
        if let (None, Choice::BuiltIn(index)) = (&self.rules, &self.choice)
            && let citationberg::Style::Independent(rules) = BUILT_IN[*index].1.get()
        {
            self.rules = Some(Arc::new(for_slides(rules)));
        }
        self.rules.as_deref()
    }
}

pub(super) fn for_slides(mut rules: IndependentStyle) -> IndependentStyle {
    // Whether hayagriva tells two works apart by more names depends on how often each is cited, and
    // at times it gives up. A letter after the year, or the title, is the same on every slide.
    rules.citation.disambiguate_add_names = false;
    rules.citation.disambiguate_add_givenname = false;
    // A dash for "the same author" means nothing at the top of a step.
    rules.bibliography.iter_mut().for_each(|list| list.subsequent_author_substitute = None);
    rules
}

fn from_file(path: PathBuf, name: &str, files: &Files) -> Result<IndependentStyle, Problem> {
    let bad = |cause: &str, hint: &str| Problem::error("bad-file", format!("{name} {cause}"), hint);
    let anew = "download the style again, from zotero.org/styles";
    if path.metadata().is_ok_and(|file| file.len() > MAX_BYTES as u64) {
        return Err(bad("is over the limit of 1 MB", anew));
    }
    let xml = files.source(path)?.text;
    if xml.contains("independent-parent") {
        let hint = "download the style that its `independent-parent` link names";
        return Err(bad("only points to another style", hint));
    }
    check_nesting(&xml).map_err(|cause| bad(&cause, anew))?;
    let rules = IndependentStyle::from_xml(&xml).map_err(|error| {
        let cause: String = error.source.to_string().chars().take(120).collect();
        bad(&format!("is not a citation style: {cause}"), anew)
    })?;
    if rules.settings.class == StyleClass::Note {
        let hint = "take a style of numbers or of authors and years; a slide's foot has the rest";
        return Err(bad("is a style for footnotes", hint));
    }
    Ok(for_slides(rules))
}

fn check_nesting(xml: &str) -> Result<(), String> {
    let mut reader = quick_xml::Reader::from_str(xml);
    let mut calls: HashMap<String, Vec<String>> = HashMap::new();
    let (mut depth, mut owner) = (0_usize, String::new());
    let too_deep = || format!("nests deeper than the limit of {MAX_DEPTH} levels, or in a circle");
    loop {
        let event = reader.read_event().map_err(|error| format!("is not sound XML: {error}"))?;
        match &event {
            Event::Start(_) if depth == MAX_DEPTH => return Err(too_deep()),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => break,
            _ => {}
        }
        let (Event::Start(tag) | Event::Empty(tag)) = &event else { continue };
        let value = |name: &str| Some(tag.try_get_attribute(name).ok()??.value.into_owned());
        if depth == 2 && matches!(event, Event::Start(_)) {
            owner = value("name").unwrap_or_default();
        }
        calls.entry(owner.clone()).or_default().extend(value("macro"));
    }
    let mut known = HashMap::new();
    let mut all = calls.keys().map(|name| count_calls(name, &calls, &mut known, 0));
    if all.any(|count| count.is_none()) { Err(too_deep()) } else { Ok(()) }
}

/// How many calls a macro leads to, and how deep. None past a limit.
fn count_calls<'a>(
    name: &'a str,
    calls: &'a HashMap<String, Vec<String>>,
    known: &mut HashMap<&'a str, (usize, usize)>,
    level: usize,
) -> Option<(usize, usize)> {
    if let Some(found) = known.get(name) {
        return Some(*found);
    }
    let (mut count, mut depth) = (1, 1);
    for called in calls.get(name).into_iter().flatten() {
        let within =
            (level < MAX_DEPTH).then(|| count_calls(called, calls, known, level + 1))??;
        (count, depth) = (count + within.0, depth.max(within.1 + 1));
    }
    known.insert(name, (count, depth));
    (count <= MAX_CALLS && depth <= MAX_DEPTH).then_some((count, depth))
}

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

    #[test]
    fn macros_may_not_call_each_other_in_a_circle() {
        let style = |last: &str| {
            format!(
                "<style><macro name='a'><text macro='b'/></macro><macro name='b'><group><text \
                 {last}/></group></macro></style>"
            )
        };
        assert!(check_nesting(&style("value='x'")).is_ok());
        assert!(check_nesting(&style("macro='a'")).is_err());
    }
}
