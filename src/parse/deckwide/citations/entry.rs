//! One entry of a `.bib` file, from the text of its fields to what a style can print.

use std::panic::catch_unwind;

use biblatex::{Bibliography, Pair, RawBibliography, RawChunk, RawEntry, Spanned};
use hayagriva::Entry;
use hayagriva::types::Person;

use super::others;
use crate::deck::tex_command;
use crate::diagnostic::{Diagnostic, Problem, Span};
use crate::parse::deckwide::macros::group;
use crate::strings::single_spaced;

/// The parser calls itself for each level of braces.
const MAX_DEPTH: usize = 32;
const MAX_FIELDS: usize = 100;
/// Commands that change only the look of their words. The parser would print their names.
const FONT_COMMANDS: &str = "bf bfseries em emph ensuremath it itshape mbox mkbibbold mkbibemph \
                             mkbibitalic mkbibquote enquote protect relax rm sc sl text textbf \
                             textit textnormal textrm textsc textsf textsl textsubscript \
                             textsuperscript texttt textup tt url";
/// These hold no TeX.
const VERBATIM_FIELDS: [&str; 3] = ["url", "doi", "eprint"];
/// The parser would follow a circle of these without end.
const LINKING_FIELDS: [&str; 3] = ["crossref", "xdata", "ids"];
const PARENT_KEY: &str = "the parent";

#[derive(Clone)]
pub(super) struct Record {
    pub(super) kind: String,
    /// Where it starts.
    pub(super) head: Span,
    pub(super) fields: Vec<Field>,
}

#[derive(Clone)]
pub(super) struct Field {
    /// In lower case.
    pub(super) name: String,
    pub(super) value: String,
    pub(super) span: Span,
    /// A name in it that no `@string` defines.
    pub(super) undefined: Option<String>,
}

pub(super) struct Interpreted {
    pub(super) entry: Entry,
    pub(super) flaws: Vec<Diagnostic>,
}

/// A field's name, and its TeX as the parser is to get it.
type Prepared<'a> = (&'a str, String);

impl Record {
    pub(super) fn value(&self, name: &str) -> Option<&str> {
        self.fields.iter().find(|field| field.name == name).map(|field| field.value.as_str())
    }

    /// Enough to tell it from others in a list, without the cost of a style.
    pub(super) fn summary(&self) -> String {
        const LONGEST_FIELD: usize = 200;
        let field = |names: &[&str]| {
            let value = names.iter().find_map(|name| self.value(name))?;
            let start = value[..value.floor_char_boundary(LONGEST_FIELD)].replace(['{', '}'], "");
            Some(single_spaced(&start))
        };
        let year = field(&["year", "date"]).map(|year| format!("({year})."));
        let parts = [field(&["author", "editor"]), year, field(&["title"])];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    fn prepared(&self) -> Vec<Prepared<'_>> {
        let is_kept = |field: &&Field| {
            !LINKING_FIELDS.contains(&field.name.as_str()) && !field.value.trim().is_empty()
        };
        let kept = self.fields.iter().filter(is_kept).take(MAX_FIELDS);
        kept.map(|field| self.prepare(field)).chain(self.preprint_address()).collect()
    }

    /// No style prints an arXiv number, so a work that has nothing else gets its address.
    fn preprint_address(&self) -> Option<Prepared<'_>> {
        let archive = self.value("archiveprefix").or(self.value("eprinttype"))?;
        let places = ["url", "doi", "howpublished", "journal", "journaltitle", "booktitle"];
        let is_elsewhere = places.iter().any(|name| self.value(name).is_some());
        let address = format!("https://arxiv.org/abs/{}", self.value("eprint")?.trim());
        (archive.eq_ignore_ascii_case("arxiv") && !is_elsewhere).then_some(("url", address))
    }

    /// As part of a collection or of edited proceedings, a work gets its book's title twice in the
    /// author-date styles. As a chapter, it gets it once.
    fn printed_kind(&self) -> &str {
        let is = |kind: &str| self.kind.eq_ignore_ascii_case(kind);
        let is_chapter =
            is("incollection") || (is("inproceedings") && self.value("editor").is_some());
        if is_chapter && self.value("booktitle").is_some() { "inbook" } else { &self.kind }
    }

    fn prepare<'a>(&self, Field { name, value, .. }: &'a Field) -> Prepared<'a> {
        let address = value.trim().strip_prefix("\\url{").and_then(|rest| rest.strip_suffix('}'));
        match (name.as_str(), address, self.value("subtitle")) {
            ("howpublished", Some(address), _) if self.value("url").is_none() => {
                ("url", address.to_owned())
            }
            ("title", _, Some(subtitle)) => (name, simplify(&format!("{value}: {subtitle}"))),
            // The styles print these only as the publisher.
            ("school" | "institution", ..) if self.value("publisher").is_none() => {
                ("publisher", format!("{{{}}}", simplify(value)))
            }
            _ if VERBATIM_FIELDS.contains(&name.as_str()) => (name, unescaped(value)),
            ("author" | "editor" | "translator", ..) => {
                (name, others::with_stand_in(&simplify(value)))
            }
            ("journal" | "journaltitle", ..) => (name, simplify(value).replace("arXiv", "{arXiv}")),
            _ => (name, simplify(value)),
        }
    }
}

/// A field that cannot be understood is left out, and the rest serve.
pub(super) fn interpret(key: &str, record: &Record, parent: Option<&Record>) -> Interpreted {
    let warning = |message: String, hint: &str| Problem::warning("bibliography", message, hint);
    let undefined = record.fields.iter().filter_map(|field| {
        let message = format!("no `@string` defines `{}`", field.undefined.as_ref()?);
        Some(warning(message, "define it above this entry, or put it in braces").at(field.span))
    });
    let mut flaws: Vec<_> = undefined.collect();
    let inherited = parent.map(|parent| (parent.kind.as_str(), parent.prepared()));
    let inherited = inherited.filter(|(kind, fields)| convert(key, kind, fields, None).is_some());
    let convert =
        |fields: &[Prepared]| convert(key, record.printed_kind(), fields, inherited.as_ref());
    let fields = record.prepared();
    let entry = convert(&fields).or_else(|| {
        let mut sound = Vec::new();
        // A month or a day is judged only once there is a year.
        let (years, others): (Vec<_>, Vec<_>) = fields.iter().partition(|it| it.0 == "year");
        for field in years.into_iter().chain(others) {
            sound.push(field.clone());
            if convert(&sound).is_none() {
                sound.pop();
                let own = record.fields.iter().find(|it| it.name == field.0);
                let message =
                    format!("the `{}` of `{key}` cannot be read, and is left out", field.0);
                let hint = "check its TeX; write a date as 2024-05-31, and a year in digits";
                flaws.push(warning(message, hint).at(own.map_or(record.head, |it| it.span)));
            }
        }
        convert(&sound)
    });
    let mut entry = entry.unwrap_or_else(|| Entry::new(key, hayagriva::types::EntryType::Misc));
    if let Some(authors) = entry.authors() {
        entry.set_authors(authors.iter().cloned().map(with_particle).collect());
    }
    Interpreted { entry, flaws }
}

/// A citation would otherwise make "Maaten" of "van der Maaten".
fn with_particle(mut person: Person) -> Person {
    if let Some(particle) = person.prefix.take() {
        person.name = format!("{particle} {}", person.name);
    }
    person
}

/// Exporters escape an address as if it were TeX.
fn unescaped(address: &str) -> String {
    ["_", "%", "&", "#"].iter().fold(address.to_owned(), |address, sign| {
        address.replace(&format!("{{\\{sign}}}"), sign).replace(&format!("\\{sign}"), sign)
    })
}

fn convert(
    key: &str,
    kind: &str,
    fields: &[Prepared],
    parent: Option<&(&str, Vec<Prepared>)>,
) -> Option<Entry> {
    if fields.iter().any(|(_, value)| depth(value) > MAX_DEPTH) {
        return None;
    }
    let link = parent.map(|_| ("crossref", PARENT_KEY.to_owned()));
    let mut entries = vec![raw(key, kind, fields.iter().chain(&link))];
    entries.extend(parent.map(|(kind, fields)| raw(PARENT_KEY, kind, fields.iter())));
    let raw = RawBibliography { preamble: String::new(), entries, abbreviations: Vec::new() };
    let read = move || Entry::try_from(Bibliography::from_raw(raw).ok()?.get(key)?).ok();
    catch_unwind(read).ok()?
}

fn raw<'a>(
    key: &'a str,
    kind: &'a str,
    fields: impl Iterator<Item = &'a Prepared<'a>>,
) -> Spanned<RawEntry<'a>> {
    let pair = |(name, value): &'a Prepared<'a>| {
        let chunks = vec![Spanned::zero(RawChunk::Normal(value))];
        Pair::new(Spanned::zero(*name), Spanned::zero(chunks))
    };
    let fields = fields.map(pair).collect();
    Spanned::zero(RawEntry { key: Spanned::zero(key), kind: Spanned::zero(kind), fields })
}

fn depth(tex: &str) -> usize {
    let levels = tex.bytes().scan(0_usize, |level, byte| {
        *level = (*level + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
        Some(*level)
    });
    levels.max().unwrap_or(0)
}

/// Takes out the font commands, and writes a tie as a space. Formulas stay as they are.
fn simplify(tex: &str) -> String {
    let (mut out, mut rest, mut in_math) = (String::new(), tex, false);
    while let Some(at) = rest.find(['\\', '~', '$']) {
        out.push_str(&rest[..at]);
        let (token, after) = tex_command(&rest[at..]).unwrap_or_else(|| rest[at..].split_at(1));
        rest = after;
        in_math ^= token == "$";
        let is_font = || FONT_COMMANDS.split(' ').any(|name| name == &token[1..]);
        match token {
            _ if in_math => out.push_str(token),
            "~" | "\\ " | "\\," | "\\;" | "\\\\" | "\\quad" => out.push(' '),
            "\\slash" => out.push('/'),
            // The first argument of these is not printed.
            "\\href" | "\\hspace" | "\\noopsort" => rest = group(rest).map_or(rest, |it| it.1),
            // The parser cannot put an accent on these, as in Google Scholar's `{\'\i}`.
            "\\i" | "\\j" => {
                out.push(if token == "\\i" { 'ı' } else { 'ȷ' });
                rest = rest.trim_start();
            }
            "\\-" | "\\/" => {}
            _ if is_font() => rest = rest.trim_start(),
            _ => out.push_str(token),
        }
    }
    out + rest
}

#[cfg(test)]
mod tests {
    use super::simplify;

    #[test]
    fn font_commands_leave_their_words() {
        assert_eq!(
            simplify(r"D.~E. \emph{E. coli} {\it in vivo} \~n \$5 $\text{a}~b$"),
            r"D. E. {E. coli} {in vivo} \~n \$5 $\text{a}~b$"
        );
    }
}
