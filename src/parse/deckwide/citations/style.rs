//! The citation style: one that is built in, or a `.csl` file.

use std::path::PathBuf;
use std::sync::Arc;

use hayagriva::archive::ArchivedStyle;
use hayagriva::citationberg::{self, IndependentStyle, StyleClass};

use super::nesting::check_nesting;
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
