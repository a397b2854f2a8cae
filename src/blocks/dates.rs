//! Where the label of a timeline's entry lies in time.

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// A date is in years, a time of day in hours, and any other number is itself.
pub(super) fn position(label: &str) -> Option<f64> {
    let label = label.to_lowercase();
    let words: Vec<_> = label.split([' ', ',', '(', ')']).filter(|it| !it.is_empty()).collect();
    let numbers: Vec<f64> = words.iter().filter_map(|word| number(word)).collect();
    let year = numbers.iter().copied().find(|number| *number > 31.0);
    if let Some(found) = words.iter().find_map(|word| date(word).or_else(|| time(word))) {
        Some(found)
    } else if let Some(month) = words.iter().find_map(|word| month(word)) {
        let day = numbers.iter().copied().find(|number| *number <= 31.0);
        Some(in_years(year.unwrap_or(0.0), month, day.unwrap_or(1.0)))
    } else {
        let is_before_christ = words.iter().any(|word| ["bc", "bce"].contains(word));
        numbers.first().map(|number| if is_before_christ { -number } else { *number })
    }
}

fn in_years(year: f64, month: f64, day: f64) -> f64 {
    year + (month - 1.0 + (day - 1.0) / 31.0) / 12.0
}

/// The one that a word starts with, as in `1990s` or `3rd`.
fn number(word: &str) -> Option<f64> {
    let sign = usize::from(word.starts_with(['-', '+']));
    let length = word[sign..].find(|c: char| !c.is_ascii_digit() && c != '.');
    word[..length.map_or(word.len(), |length| sign + length)]
        .parse()
        .ok()
        .filter(|it: &f64| it.is_finite())
}

/// `2025-03` or `2025-03-14`.
fn date(word: &str) -> Option<f64> {
    let parts: Option<Vec<u16>> = word.split('-').map(|part| part.parse::<u16>().ok()).collect();
    match *parts?.as_slice() {
        [year @ 32..=9999, month @ 1..=12] => Some(in_years(year.into(), month.into(), 1.0)),
        [year @ 32..=9999, month @ 1..=12, day] => {
            Some(in_years(year.into(), month.into(), day.into()))
        }
        _ => None,
    }
}

/// `9:30` or `9:30:15`.
fn time(word: &str) -> Option<f64> {
    let parts: Option<Vec<u8>> = word.split(':').map(|part| part.parse::<u8>().ok()).collect();
    let parts = parts.filter(|parts| parts.len() > 1)?;
    Some(parts.iter().rev().fold(0.0, |later, part| f64::from(*part) + later / 60.0))
}

/// From 1. A quarter or a half is its first month.
fn month(word: &str) -> Option<f64> {
    let word = word.trim_end_matches('.');
    let named = MONTHS.iter().position(|name| word.len() >= 3 && name.starts_with(word));
    let quarter = ["q1", "q2", "q3", "q4"].iter().position(|name| *name == word).map(|it| it * 3);
    let half = ["h1", "h2"].iter().position(|name| *name == word).map(|it| it * 6);
    named.or(quarter).or(half).map(|index| index as f64 + 1.0)
}

#[cfg(test)]
mod tests {
    use super::position;

    #[test]
    fn a_label_is_read_as_people_write_times() {
        for label in ["2025-07", "2025-07-01", "July 2025", "1 Jul. 2025", "Q3 2025", "2025 H2"] {
            assert_eq!(position(label), Some(2025.5), "{label}");
        }
        let others = ["1990s", "Week 4", "9:30 Doors", "300 BC", "Soon"].map(position);
        assert_eq!(others, [Some(1990.0), Some(4.0), Some(9.5), Some(-300.0), None]);
    }
}
