//! `\ref` and its kin, among words and in a formula.

use std::ops::Range;

use crate::deck::{Inline, Question};
use crate::parse::body::Reader;
use crate::parse::deckwide::answers::{Answer, Target};

pub(super) const COMMANDS: [&str; 5] = ["\\ref", "\\eqref", "\\cref", "\\Cref", "\\autoref"];
/// What LaTeX prints for a reference that it cannot resolve.
const UNKNOWN: &str = "??";

/// A reference to one label, as it is shown.
struct Worded {
    /// Such as "Lemma ", or the comma after an earlier reference. It may be empty.
    lead: String,
    /// A number or the TeX of a tag, perhaps in brackets.
    number: String,
}

impl Reader<'_> {
    /// None if the talk lacks one of the labels, and then the command stays as it was typed.
    pub(super) fn references_as_words(
        &mut self,
        command: &str,
        labels: &str,
        range: &Range<usize>,
    ) -> Option<Vec<Inline>> {
        let all = self.worded(command, labels, range).into_iter().collect::<Option<Vec<_>>>()?;
        let inlines = all.into_iter().flat_map(|Worded { lead, number }| {
            let number = match number.contains(['\\', '$', '^', '_', '{']) {
                true => Inline::Math(self.bare_formula(as_tex(&number), range.clone(), false)),
                false => Inline::Text(number),
            };
            (!lead.is_empty()).then_some(Inline::Text(lead)).into_iter().chain([number])
        });
        Some(inlines.collect())
    }

    pub(super) fn references_as_tex(
        &mut self,
        command: &str,
        labels: &str,
        range: &Range<usize>,
    ) -> String {
        let tex = |worded: Option<Worded>| match worded {
            Some(Worded { lead, number }) if lead.is_empty() => as_tex(&number),
            Some(Worded { lead, number }) => {
                as_tex(&lead.replace('\u{a0}', " ")) + &as_tex(&number)
            }
            None => as_tex(&bracketed(UNKNOWN, command == "\\eqref")),
        };
        self.worded(command, labels, range).into_iter().map(tex).collect()
    }

    /// `\cref` and the like take a list of labels, and say what each names.
    fn worded(&mut self, command: &str, labels: &str, range: &Range<usize>) -> Vec<Option<Worded>> {
        let is_bare = matches!(command, "\\ref" | "\\eqref");
        let labels = labels.split(|letter| letter == ',' && !is_bare).map(str::trim);
        let worded = labels.enumerate().map(|(index, label)| {
            let answer = self.ask(range, Question::Target(label.to_owned()));
            let Answer::Target(Target { number, noun, is_equation }) = answer else { return None };
            let comma = if index > 0 { ", " } else { "" };
            let lead = if is_bare { String::new() } else { format!("{comma}{noun}\u{a0}") };
            let in_brackets = command == "\\eqref" || (*is_equation && !is_bare);
            Some(Worded { lead, number: bracketed(number, in_brackets) })
        });
        worded.collect()
    }
}

fn bracketed(number: &str, in_brackets: bool) -> String {
    if in_brackets { format!("({number})") } else { number.to_owned() }
}

/// A tag is text, unless it can only be math, as `\star` is.
fn as_tex(tag: &str) -> String {
    let is_math = tag.contains(['\\', '^', '_']) && !tag.contains('$');
    if is_math { format!("{{{tag}}}") } else { format!("\\text{{{tag}}}") }
}
