//! Refuses a `.csl` file that would overflow the formatter's stack, or keep it busy without end.

use std::collections::HashMap;

use quick_xml::events::Event;

/// Of elements, and of macros that call macros. The formatter calls itself for each level.
const MAX_DEPTH: usize = 40;
/// How many calls of macros one macro may lead to. The largest published styles stay far below.
const MAX_CALLS: usize = 1_000_000;

/// The error goes on from the name of the file.
pub(super) fn check_nesting(xml: &str) -> Result<(), String> {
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

#[cfg(test)]
mod tests {
    use super::*;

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
