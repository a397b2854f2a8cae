//! Quick fixes. Each is read from a problem's remedy, and is offered only if a build with it no
//! longer has that problem.

use std::ops::Range;

use crate::build::{Build, Builder};
use crate::diagnostic::{Diagnostic, Problem};
use crate::files::Drafts;
use crate::parse::split::lines::next_line;

/// How many words may be tried as the one that was misspelt. Each try is a build.
const MAX_TRIES: usize = 4;

pub(super) struct Fix {
    pub(super) title: String,
    range: Range<usize>,
    text: String,
}

/// The first fix that works, and the file as it leaves it.
pub(super) fn find(
    build: &Build,
    builder: &mut Builder,
    found: &Diagnostic,
) -> Option<(String, Drafts)> {
    let span = build.files.origin(found.span);
    let source = &build.files.sources[span.file];
    let slide_end = build.version_at(&source.path, span.start).map(|(slide, version)| {
        build.files.origin(build.deck.slides[slide].versions[version].span)
    });
    let slide_end = slide_end.filter(|it| it.file == span.file).map_or(0, |it| it.end);
    let count = |build: &Build| {
        let is_same = |it: &&Diagnostic| it.problem.message == found.problem.message;
        (build.diagnostics.iter().filter(is_same).count(), build.diagnostics.len())
    };
    let (same, all) = count(build);
    proposals(&source.text, span.range(), slide_end, &found.problem).into_iter().find_map(|fix| {
        let mut text = source.text.clone();
        text.replace_range(fix.range, &fix.text);
        let changed = Drafts::from([(source.path.clone(), text.into_bytes())]);
        let drafts = build.files.drafts.clone().into_iter().chain(changed.clone()).collect();
        let (same_now, all_now) = count(&builder.build_with(drafts).ok()?);
        (same_now < same && all_now <= all).then_some((fix.title, changed))
    })
}

fn proposals(text: &str, at: Range<usize>, slide_end: usize, problem: &Problem) -> Vec<Fix> {
    let fix = |title: String, range, text: &str| vec![Fix { title, range, text: text.to_owned() }];
    match (problem.code, meant(&problem.hint), closer(&problem.hint)) {
        (_, Some(meant), _) => respellings(text, at, &problem.message, meant),
        ("unclosed", _, Some(closer)) if slide_end > at.start => {
            let end = text[..slide_end].trim_end().len();
            fix(format!("Close it with {closer}"), end..end, &format!("\n{closer}"))
        }
        ("stray-close", ..) => {
            fix("Remove this line".into(), at.start..next_line(text, at.start), "")
        }
        ("early-close", ..) => fix("Write the arrow as --&gt;".into(), at, "--&gt;"),
        _ => Vec::new(),
    }
}

fn meant(hint: &str) -> Option<&str> {
    let (word, _) = hint.strip_prefix("did you mean ")?.split_once('?')?;
    Some(word.trim_matches('`'))
}

fn closer(hint: &str) -> Option<&str> {
    let rest = hint.strip_prefix("close it with ")?;
    rest.strip_prefix("a line ").map_or(rest, |line| line.trim_matches('`')).split(' ').next()
}

/// `meant` in place of the word that the message quotes, and then of those that are most like it.
fn respellings(text: &str, at: Range<usize>, message: &str, meant: &str) -> Vec<Fix> {
    let last = text.floor_char_boundary(at.end.saturating_sub(1)).max(at.start);
    let region = &text[at.start..next_line(text, last)];
    let is_in_word = |c: char| c.is_alphanumeric() || "-_".contains(c);
    let is_in_name = |c: char| is_in_word(c) || c == '.';
    let mut alike: Vec<&str> = region.split(|c| !is_in_word(c)).collect();
    alike.extend(region.split(|c| !is_in_name(c)).chain(crate::terms::words(region)));
    alike.sort_by_cached_key(|word| strsim::damerau_levenshtein(&word.to_lowercase(), meant));
    let quoted = message.split('`').nth(1).unwrap_or_default().trim_start_matches([':', '#']);
    // A whole option is meant in place of one, and a name in place of the name before a value.
    let whole = alike
        .iter()
        .copied()
        .find(|it| meant.contains('=') && it.contains(quoted) && it.contains('='));
    let named = whole.into_iter().chain(quoted.split('=').next());
    let mut ranges = Vec::new();
    for word in named.chain(alike.iter().copied()).filter(|word| !word.is_empty()) {
        let stands_alone = |start: &usize| {
            let (before, after) = (&region[..*start], &region[start + word.len()..]);
            !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
        };
        let starts = region.match_indices(word).map(|(start, _)| start).filter(stands_alone);
        for range in starts.map(|start| at.start + start..at.start + start + word.len()) {
            if !ranges.contains(&range) && word != meant {
                ranges.push(range);
            }
        }
        if ranges.len() >= MAX_TRIES {
            break;
        }
    }
    let fix = |range| Fix { title: format!("Change to {meant}"), range, text: meant.to_owned() };
    ranges.into_iter().take(MAX_TRIES).map(fix).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::build::Settings;

    #[test]
    fn a_fix_changes_only_what_was_wrong() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("talk.slides");
        std::fs::write(folder.path().join("photo.svg"), "<svg/>").unwrap();
        std::fs::write(folder.path().join("refs.bib"), "@book{knuth84, title={A}}").unwrap();
        let mut builder = Builder::new(Settings { path: path.clone(), ..Settings::default() });
        for case in [
            "---\n«them»theme»: paper\n---\nA",
            "---\n«Ratio»aspect»: 4:3\n---\nA",
            "---\ntheme: «papé»paper»\n---\nA",
            "---\nbibliography: refs.bib\n---\nknuth [@«knuth»knuth84»]",
            "é😀\n\n:::«crad»card»\ncrad\n:::",
            ":::card «icn»icon»=clock\nA\n:::",
            ":::stat\n1\n::«lable»label» A\n:::",
            "clok .icon{«clok»clock»}",
            "A\n<!-- slide: hidden, layout=«centr»center» -->",
            "A\n<!-- slide: «top»valign=top» -->",
            "A\n<!-- «noet»note»: Hello -->",
            "![photo](«photo.png»photo.svg»)",
            "[pricng](#«pricng»pricing»)\n--- #pricing\nB",
            ":::card\nA«»\n:::»\n\n---\nB",
            "```js\nA«»\n```»\n\n---\nB",
            "A\n<!-- note: B«»\n-->»\n\n---\nC",
            "A\n«:::\n»»B",
            "A\n<!-- note: a «-->»--&gt;» b -->",
        ] {
            let [head, wrong, right, tail] = case.split(['«', '»']).collect::<Vec<_>>()[..]
            else {
                panic!("{case}");
            };
            std::fs::write(&path, [head, wrong, tail].concat()).unwrap();
            let build = builder.build().unwrap();
            let (_, mut drafts) = find(&build, &mut builder, &build.diagnostics[0]).expect(case);
            let fixed = String::from_utf8(drafts.pop_first().unwrap().1).unwrap();
            assert_eq!(fixed, [head, right, tail].concat());
        }
    }
}
