//! The words after a block's or a part's name. Whatever the block does not take is reported.

use std::ops::Range;

use lucide_static_svg::Icon;

use super::Slide;
use crate::deck::{Colour, Length};
use crate::diagnostic::{Problem, suggest};
use crate::terms::{self, Term, icon, unquote, value, words};

pub(super) const ICON: Term = Term {
    name: "icon",
    values: &[],
    help: "An icon, by its [Lucide](https://lucide.dev/icons) name",
    example: "icon=clock",
};
pub(super) const WIDTH: Term = Term {
    name: "width",
    values: &[],
    help: "A share of the room, or pixels as in `480px`",
    example: "width=40%",
};
pub(super) const SOLID: Term = Term {
    name: "",
    values: &["solid"],
    help: "Fills it with its colour, or with the accent, so that it stands out from others",
    example: "solid",
};
pub(super) const DIRECTION: Term = Term {
    name: "",
    values: &["horizontal", "vertical"],
    help: "The way that it runs; across, unless given",
    example: "vertical",
};

/// The arguments whose value is a list, as in `y=Web,Shops`. Elsewhere a comma is like a space.
const LISTS: [&str; 4] = ["y", "line", "error", "highlight"];

pub(crate) struct Arguments {
    words: Vec<String>,
    colours: Vec<Colour>,
    terms: &'static [Term],
    problems: Vec<Problem>,
}

impl Arguments {
    pub(crate) fn new(text: &str, terms: &'static [Term]) -> Self {
        let mut words = words_and_lists(text, terms);
        let colour_of = |word: &str| Colour::named(&word.trim_start_matches('.').to_lowercase());
        let colours = words
            .extract_if(.., |word| colour_of(word).is_some())
            .filter_map(|word| colour_of(&word))
            .collect();
        Self { words, colours, terms, problems: Vec::new() }
    }

    pub(crate) fn colour(&self) -> Option<Colour> {
        self.colours.first().copied()
    }

    /// For a block that has a use for several.
    pub(super) fn colours(&mut self) -> Vec<Colour> {
        std::mem::take(&mut self.colours)
    }

    /// The first word that `read` makes sense of.
    pub(super) fn take<T>(&mut self, read: impl Fn(&str) -> Option<T>) -> Option<T> {
        let (index, found) =
            self.words.iter().enumerate().find_map(|(index, word)| Some((index, read(word)?)))?;
        self.words.remove(index);
        Some(found)
    }

    /// The one of the term's values that was given, as a bare word or after its name.
    pub(super) fn choice(&mut self, term: &Term) -> Option<&'static str> {
        if term.name.is_empty() {
            self.take(|word| {
                term.values.iter().find(|name| name.eq_ignore_ascii_case(word)).copied()
            })
        } else {
            self.value(term, |text| term.choice(text))
        }
    }

    pub(super) fn flag(&mut self, term: &Term) -> bool {
        self.choice(term).is_some()
    }

    /// What follows the term's name and `=`, as `read` understands it.
    pub(super) fn value<T>(
        &mut self,
        term: &Term,
        read: impl FnOnce(&str) -> Result<T, Problem>,
    ) -> Option<T> {
        let text = self.take(|word| Some(unquote(after_name(word, term)?).to_owned()))?;
        read(&text).map_err(|problem| self.problems.push(problem)).ok()
    }

    /// The items after the term's name, which is one of [`LISTS`].
    pub(super) fn list(&mut self, term: &Term) -> Vec<String> {
        let items = self.take(|word| {
            let items = words(after_name(word, term)?).into_iter().filter(|item| *item != ",");
            let items: Vec<_> = items.map(|item| unquote(item).to_owned()).collect();
            (!items.is_empty()).then_some(items)
        });
        items.unwrap_or_default()
    }

    /// A number of rows, which is one or more.
    pub(super) fn rows(&mut self, term: &Term) -> Option<usize> {
        self.value(term, |text| {
            let hint = format!("write a number of rows, as in `{}`", term.example);
            let count = text.parse().ok().filter(|count| *count > 0);
            count.ok_or_else(|| value::bad(term.name, text, hint))
        })
    }

    pub(super) fn is_vertical(&mut self) -> bool {
        self.choice(&DIRECTION) == Some("vertical")
    }

    pub(super) fn icon(&mut self) -> Option<Icon> {
        self.value(&ICON, icon::named)
    }

    pub(super) fn width(&mut self) -> Option<Length> {
        self.value(&WIDTH, |text| value::length(WIDTH.name, text))
    }

    /// For a block that reads its opening line itself.
    pub(super) fn clear(&mut self) {
        self.words.clear();
        self.colours.clear();
    }

    /// Reports the bad values, and the words that nothing took.
    pub(crate) fn report(self, line: &Range<usize>, slide: &mut dyn Slide) {
        self.problems().into_iter().for_each(|problem| slide.report(line.clone(), problem));
    }

    fn problems(mut self) -> Vec<Problem> {
        let known = [terms::spellings(self.terms), Colour::NAMES.to_vec()].concat();
        let unknown = self.words.iter().map(|word| {
            let name = word.split('=').next().unwrap_or(word);
            let hint = match terms::find(self.terms, name) {
                Some(term) => format!("give `{name}` once, as in `{}`", term.example),
                None => suggest(name, &known),
            };
            Problem::warning("unknown-argument", format!("unknown argument `{word}`"), hint)
        });
        self.problems.extend(unknown);
        if let [first, second, ..] = self.colours[..] {
            let message = format!("this takes one colour, so `{}` is not used", second.name());
            self.problems.push(Problem::warning(
                "unknown-argument",
                message,
                format!("remove it, or `{}`", first.name()),
            ));
        }
        self.problems
    }
}

/// What follows the `=` of a word that starts with the term's name.
fn after_name<'a>(word: &'a str, term: &Term) -> Option<&'a str> {
    let (name, text) = word.split_once('=')?;
    name.eq_ignore_ascii_case(term.name).then_some(text)
}

/// A hint for a name that is none of the known ones. `written` gives a name as its argument would
/// have it in quotes, since a name with spaces and no quotes ends at its first space.
pub(super) fn suggest_name(name: &str, known: &[&str], written: impl Fn(&str) -> String) -> String {
    const MOST_LISTED: usize = 20;
    match known.iter().find(|whole| whole.starts_with(&format!("{name} "))) {
        Some(whole) => format!("put quotes around a name with spaces: `{}`", written(whole)),
        None => suggest(name, &known[..known.len().min(MOST_LISTED)]),
    }
}

/// A list is one word. It ends before a word that is an argument itself.
fn words_and_lists(text: &str, terms: &[Term]) -> Vec<String> {
    let is_list = |word: &str| {
        let name = word.split_once('=').unwrap_or_default().0.to_lowercase();
        LISTS.contains(&name.as_str()) && terms::find(terms, &name).is_some()
    };
    let is_argument = |word: &str| match word.split_once('=') {
        Some((name, _)) => terms::find(terms, name).is_some(),
        None => terms::find(terms, word).is_some_and(|term| term.name.is_empty()),
    };
    let (mut found, mut is_after_comma) = (Vec::<String>::new(), false);
    for word in words(text) {
        match found.last_mut() {
            _ if word == "," => {}
            Some(list) if is_after_comma && is_list(list) && !is_argument(word) => {
                list.extend([",", word]);
            }
            _ => found.push(word.to_owned()),
        }
        is_after_comma = word == ",";
    }
    found
}
