//! Math macros. A definition is lifted out of its formula, so that it holds for the later ones too.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::definitions::rank;
use crate::deck::{Definition, Macro, Name, Version, tex_command as command};
use crate::diagnostic::Problem;
use crate::parse::body::Reader;
use crate::strings::single_spaced;

/// Every formula is parsed with all the definitions before it.
const MAX_BYTES: usize = 20_000;

/// The macros that hold at the start of a slide. The last definition in the talk wins. Until there
/// is one, the last on a hidden slide serves, and failing that, the last in a version that was not
/// chosen.
#[derive(Default)]
pub(crate) struct Macros {
    /// Each `\def` and where it comes from, by the command that it defines.
    by_name: BTreeMap<String, (String, Arc<Definition>)>,
    tex: Arc<str>,
}

impl Macros {
    pub(crate) fn tex(&self) -> Arc<str> {
        self.tex.clone()
    }

    pub(crate) fn origin(&self, command: &str) -> Option<&Arc<Definition>> {
        self.by_name.get(command).map(|(_, definition)| definition)
    }

    /// Takes in what a version of the slide with that index defines.
    pub(crate) fn add(&mut self, slide: usize, version: &Version) -> Result<(), Problem> {
        if version.body.own_macros.is_empty() {
            return Ok(());
        }
        let mut by_name = self.by_name.clone();
        for Macro { name, tex, written, node } in &version.body.own_macros {
            if by_name.get(name).is_some_and(|(_, old)| rank(old.standing) < rank(version.standing))
            {
                continue;
            }
            let definition = Definition {
                name: Name::Macro(name.clone()),
                markdown: format!("${written}$"),
                span: version.locate(*node),
                slide,
                standing: version.standing,
            };
            by_name.insert(name.clone(), (tex.clone(), Arc::new(definition)));
        }
        let tex = within_limit(by_name.values().map(|(tex, _)| tex.as_str()).collect())?;
        *self = Self { by_name, tex: tex.into() };
        Ok(())
    }
}

impl Reader<'_> {
    /// The formula at `range` without its definitions, which hold from here on.
    pub(crate) fn take_macros(&mut self, tex: &str, range: &Range<usize>) -> String {
        let (definitions, formula) = lift(tex);
        let mut all = None;
        for Lifted { name, tex, written } in definitions {
            let all = all.get_or_insert_with(|| self.body.macros.to_string());
            if written.starts_with("\\providecommand") && defines(all, name) {
                continue;
            }
            // Slides often repeat their definitions, which count once.
            match within_limit(all.replace(&tex, "") + &tex) {
                Ok(longer) => *all = longer,
                Err(problem) => {
                    self.report(range.clone(), problem);
                    break;
                }
            }
            let written = single_spaced(written);
            let node = self.node(range.clone());
            self.body.own_macros.push(Macro { name: name.into(), tex, written, node });
        }
        if let Some(all) = all.filter(|all| **all != *self.body.macros)
            && self.borrow(all.len()).is_ok()
        {
            self.body.macros = all.into();
        }
        formula
    }
}

fn within_limit(macros: String) -> Result<String, Problem> {
    if macros.len() > MAX_BYTES {
        let message = format!("the math macros are over the limit of {MAX_BYTES} bytes");
        return Err(Problem::error("limit", message, "define only those that the slides use"));
    }
    Ok(macros)
}

fn defines(macros: &str, name: &str) -> bool {
    macros.split("\\def").any(|rest| command(rest).is_some_and(|(defined, _)| defined == name))
}

struct Lifted<'a> {
    name: &'a str,
    /// A plain `\def`: the math parser refuses `\newcommand` over a built-in such as `\R`.
    tex: String,
    written: &'a str,
}

/// Splits a formula into its definitions and the rest.
fn lift(tex: &str) -> (Vec<Lifted<'_>>, String) {
    let (mut definitions, mut formula, mut rest) = (Vec::new(), String::new(), tex);
    while let Some(at) = rest.find('\\') {
        formula.push_str(&rest[..at]);
        let (keyword, after) = command(&rest[at..]).unwrap_or((&rest[at..], ""));
        match definition(keyword, after) {
            Some((name, meaning, after)) => {
                let written = &rest[at..rest.len() - after.len()];
                definitions.push(Lifted { name, tex: format!("\\def{name}{meaning}"), written });
                rest = after;
            }
            None => {
                formula.push_str(keyword);
                rest = after;
            }
        }
    }
    (definitions, (formula + rest).trim().to_owned())
}

/// The command that is defined, its parameters and body as `\def` takes them, and the text after
/// the definition.
fn definition<'a>(keyword: &str, text: &'a str) -> Option<(&'a str, String, &'a str)> {
    let (star, text) = text.strip_prefix('*').map_or(("", text), |rest| ("*", rest));
    let name = |text: &'a str| {
        let (name, rest) = group(text).or_else(|| command(text.trim_start()))?;
        Some((command(name.trim()).filter(|(_, extra)| extra.is_empty())?.0, rest))
    };
    match keyword {
        "\\newcommand" | "\\renewcommand" | "\\providecommand" => {
            let (name, rest) = name(text)?;
            let (count, rest) = match rest.trim_start().strip_prefix('[') {
                Some(rest) => rest
                    .split_once(']')
                    .and_then(|(count, rest)| Some((count.trim().parse().ok()?, rest)))?,
                None => (0_u8, rest),
            };
            let (body, rest) = group(rest).filter(|_| count <= 9)?;
            let parameters: String = (1..=count).map(|n| format!("#{n}")).collect();
            Some((name, format!("{parameters}{{{body}}}"), rest))
        }
        "\\def" | "\\gdef" => {
            let (name, rest) = command(text.trim_start())?;
            let (parameters, rest) =
                rest.split_at(rest.find(|c: char| !"#123456789 ".contains(c))?);
            let (body, rest) = group(rest)?;
            Some((name, format!("{}{{{body}}}", parameters.trim()), rest))
        }
        "\\DeclareMathOperator" => {
            let (name, rest) = name(text)?;
            let (body, rest) = group(rest)?;
            Some((name, format!("{{\\operatorname{star}{{{body}}}}}"), rest))
        }
        _ => None,
    }
}

/// The inside of the `{…}` at the start of `text`, and what follows it.
pub(crate) fn group(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start().strip_prefix('{')?;
    let (mut depth, mut escaped) = (1, false);
    let end = text.find(|c| {
        if !escaped {
            depth += i32::from(c == '{') - i32::from(c == '}');
        }
        escaped = !escaped && c == '\\';
        depth == 0
    })?;
    Some((&text[..end], &text[end + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_definition_becomes_a_def() {
        let (lifted, rest) =
            lift(r"\newcommand{\a}[2]{#1} x \def\b#1{y} \DeclareMathOperator*{\c}{z} \d");
        let defs: Vec<_> = lifted.iter().map(|it| it.tex.as_str()).collect();
        assert_eq!(defs, [r"\def\a#1#2{#1}", r"\def\b#1{y}", r"\def\c{\operatorname*{z}}"]);
        assert_eq!((lifted[0].written, rest.as_str()), (r"\newcommand{\a}[2]{#1}", r"x   \d"));
    }

    #[test]
    fn a_longer_name_is_another_macro() {
        assert!(defines(r"\def\rate{5}", r"\rate"));
        assert!(!defines(r"\def\rates{\rate}", r"\rate"));
    }
}
