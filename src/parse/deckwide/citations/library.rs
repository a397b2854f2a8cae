//! The entries of the `.bib` files. All are checked for their syntax, and only those that are cited
//! are interpreted, so a library of thousands costs little.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use biblatex::{Pair, ParseErrorKind, RawBibliography, RawChunk};

use super::bibtex::{self, Stretch};
use super::entry::{self, Field, Interpreted, Record};
use crate::diagnostic::{Diagnostic, Problem, Span, nearest};
use crate::files::MAX_TEXT;
use crate::files::source::Source;

/// A paper in physics may have thousands of authors.
const MAX_FIELD_BYTES: usize = 100_000;
const MAX_FLAWS: usize = 20;
/// Reference managers keep their user's own notes and paths in these. No slide prints them.
const PRIVATE_FIELDS: [&str; 9] = [
    "abstract",
    "annotation",
    "annote",
    "comment",
    "file",
    "groups",
    "keywords",
    "review",
    "mendeley-tags",
];
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A span's file counts in `sources`.
#[derive(Clone, Default)]
pub(super) struct Library {
    pub(super) sources: Vec<Arc<Source>>,
    pub(super) flaws: Vec<Diagnostic>,
    /// A broken entry has only its key.
    records: BTreeMap<String, Option<Record>>,
    /// What `@string` defines, by its name in lower case.
    strings: HashMap<String, String>,
    /// How many bytes the uses of those have added.
    expanded: usize,
    interpreted: HashMap<String, Arc<Interpreted>>,
}

impl Library {
    pub(super) fn new(sources: Vec<Arc<Source>>) -> Self {
        let mut library = Self::default();
        for (file, source) in sources.iter().enumerate() {
            let stretches = bibtex::stretches(&source.text);
            if stretches.is_empty() && !source.text.trim().is_empty() {
                let hint = "export it as BibTeX, in which an entry starts as `@article{key,` does";
                library.flaw(Span::new(file, 0..0), "this file has no entries".into(), hint);
            }
            stretches.iter().for_each(|stretch| library.add(stretch, &source.text, file));
        }
        Self { sources, ..library }
    }

    fn flaw(&mut self, span: Span, message: String, hint: &str) {
        if self.flaws.len() < MAX_FLAWS {
            self.flaws.push(Problem::warning("bibliography", message, hint).at(span));
        }
    }

    fn add(&mut self, stretch: &Stretch, text: &str, file: usize) {
        let kind = stretch.kind.to_lowercase();
        if matches!(kind.as_str(), "comment" | "preamble") {
            return;
        }
        let (key, start) = (stretch.key(text), stretch.range.start);
        let head = Span::new(file, start..stretch.open);
        let fields = if stretch.is_closed {
            self.fields(&stretch.in_braces(text), head)
        } else {
            Err((
                head,
                "is never closed".into(),
                "give each `{` its `}`, and each `\"` its partner",
            ))
        };
        let fields = fields.map_err(|(span, cause, hint)| {
            self.flaw(span, format!("the entry `{key}` {cause}, and is left out"), hint);
        });
        if kind == "string" {
            let defined = fields.into_iter().flatten().map(|field| (field.name, field.value));
            self.strings.extend(defined);
        } else if self.records.get(key).is_some_and(Option::is_some) {
            let message = format!("an earlier entry has the key `{key}`, and that one is cited");
            self.flaw(head, message, "give one of them another key");
        } else {
            let record = |mut fields: Vec<Field>| {
                fields.retain(|field| !PRIVATE_FIELDS.contains(&field.name.as_str()));
                Record { kind, head, fields }
            };
            self.records.insert(key.to_owned(), fields.ok().map(record));
        }
    }

    /// The fields of the entry at `head`, or else a place, what is wrong there, and the remedy.
    fn fields(
        &mut self,
        entry: &str,
        head: Span,
    ) -> Result<Vec<Field>, (Span, String, &'static str)> {
        let place = |offset: usize| Span::new(head.file, head.start + offset..head.start + offset);
        let raw = RawBibliography::parse(entry).map_err(|error| {
            let cause = match error.kind {
                ParseErrorKind::Expected(token) => format!("is broken here (expected {token})"),
                _ => "is broken here".into(),
            };
            let hint = "write each field as `name = {value},`, after a key with no spaces";
            (place(entry.floor_char_boundary(error.span.start)), cause, hint)
        })?;
        let pairs = raw.entries.iter().flat_map(|entry| &entry.v.fields).chain(&raw.abbreviations);
        let field = |pair: &Pair| {
            let span = place(pair.key.span.start);
            self.field(pair, span).ok_or_else(|| {
                let cause = format!("has a field over the limit of {MAX_FIELD_BYTES} bytes");
                (span, cause, "shorten it")
            })
        };
        pairs.map(field).collect()
    }

    /// Strings are put in here, since the parser would follow one that names itself without end.
    fn field(&mut self, pair: &Pair, span: Span) -> Option<Field> {
        let name = pair.key.v.to_lowercase();
        let mut field = Field { name, value: String::new(), span, undefined: None };
        if PRIVATE_FIELDS.contains(&field.name.as_str()) {
            return Some(field);
        }
        for chunk in &pair.value.v {
            let text = match chunk.v {
                RawChunk::Normal(text) => text,
                RawChunk::Abbreviation(name) => {
                    let lower = name.to_lowercase();
                    let meaning = self.strings.get(&lower);
                    if meaning.is_none() && !MONTHS.iter().any(|month| lower.starts_with(month)) {
                        field.undefined = Some(name.to_owned());
                    }
                    self.expanded += meaning.map_or(0, String::len);
                    meaning.map_or(Some(name), |it| (self.expanded <= MAX_TEXT).then_some(it))?
                }
            };
            if field.value.len() + text.len() > MAX_FIELD_BYTES {
                return None;
            }
            field.value.push_str(text);
        }
        Some(field)
    }

    pub(super) fn sound_records(&self) -> impl Iterator<Item = (&String, &Record)> {
        self.records.iter().filter_map(|(key, record)| Some((key, record.as_ref()?)))
    }

    /// None if there is no sound entry with that key.
    pub(super) fn entry(&mut self, key: &str) -> Option<Arc<Interpreted>> {
        if !self.interpreted.contains_key(key) {
            let record = |key: &str| self.records.get(key)?.as_ref();
            let own = record(key)?;
            let parent = own.value("crossref").and_then(|key| record(key.trim()));
            self.interpreted.insert(key.to_owned(), Arc::new(entry::interpret(key, own, parent)));
        }
        self.interpreted.get(key).cloned()
    }

    /// Why a key cannot be cited. Looking for the nearest takes time in a large library.
    pub(super) fn missing(&self, key: &str, suggests: bool) -> Problem {
        if self.records.contains_key(key) {
            let message = format!("the entry `{key}` is broken, so this is shown as typed");
            return Problem::warning("citation", message, "mend it in the bibliography");
        }
        let hint = match suggests.then(|| self.nearest(key)).flatten() {
            Some(best) => format!("did you mean `{best}`?"),
            None => {
                "add the entry, or put a backslash before the citation to keep it as text".into()
            }
        };
        Problem::warning("citation", format!("the bibliography has no entry `{key}`"), hint)
    }

    /// By its spelling, or else one that starts so: `knuth1984` for `knuth1984literate`.
    fn nearest(&self, key: &str) -> Option<&str> {
        let lower: BTreeMap<String, &str> =
            self.records.keys().map(|key| (key.to_lowercase(), key.as_str())).collect();
        let is_near = |other: &&str| other.len().abs_diff(key.len()) <= 4;
        let alike: Vec<&str> = lower.keys().map(String::as_str).filter(is_near).collect();
        let (start, mut all) = (key.to_lowercase(), lower.keys().map(String::as_str));
        let best = nearest(key, &alike).or_else(|| all.find(|other| other.starts_with(&start)));
        lower.get(best?).copied()
    }
}
