//! `:::funnel`.

use super::entries::{self, ENTRY, Entry};
use super::fence::shown;
use super::{Spec, chart, tiers};
use crate::deck::{Block, Component, Content, Page, plain};

/// In percent of the widest. A funnel with no numbers narrows evenly to the first, and no band of
/// one that is to scale is narrower than the second.
const MOUTH: f64 = 24.0;
const NARROWEST: f64 = 1.5;

pub(super) const FUNNEL: Spec = Spec {
    names: &["funnel"],
    help: "Stages that narrow. If every label ends in a number, and none is larger than the one \
           before it, the widths are to scale.",
    example: ":: Visitors 12,000\n:: Trials 4,800\nTwo weeks, with no card\n:: .green Paid 1,900",
    parts: &[ENTRY],
    read: |fence, slide| shown(Funnel(entries::read(fence, slide, "Visitors 12,000")?)),
    ..Spec::PLAIN
};

#[derive(Debug)]
struct Funnel(Vec<Entry>);

impl Component for Funnel {
    fn content(&self) -> Vec<Content<'_>> {
        entries::content(&self.0)
    }

    fn write(&self, block: &Block, page: &mut dyn Page) {
        let labels: Vec<_> = self.0.iter().map(|entry| plain(&entry.label)).collect();
        tiers::write("Funnel", &self.0, &widths(&labels), block, page);
    }
}

/// The width at the top of each band, and then at the bottom of the last.
fn widths(labels: &[String]) -> Vec<f64> {
    let falls =
        |values: &Vec<f64>| values.is_sorted_by(|a, b| a >= b && *b >= 0.0) && values[0] > 0.0;
    let numbers = labels.iter().map(|label| last_number(label)).collect::<Option<_>>();
    match numbers.and_then(chart::values).filter(falls) {
        Some(values) => {
            let edges = values.iter().chain(values.last());
            edges.map(|value| (100.0 * value / values[0]).max(NARROWEST)).collect()
        }
        None => tiers::even(labels.len(), 100.0, MOUTH),
    }
}

/// The longest run of words at the end of a label that is one number.
fn last_number(label: &str) -> Option<String> {
    let words: Vec<_> = label.split(' ').collect();
    let first = words.len().saturating_sub(chart::MOST_WORDS_IN_A_NUMBER);
    // `Paid (300)` is no loss.
    let mut endings =
        (first..words.len()).map(|start| words[start..].join(" ").replace(['(', ')'], ""));
    endings.find(|ending| {
        !ending.starts_with(['-', '–', '—']) && chart::values(vec![ending.clone()]).is_some()
    })
}

#[cfg(test)]
mod tests {
    fn widths(labels: &[&str]) -> Vec<f64> {
        super::widths(&labels.iter().map(|label| label.to_string()).collect::<Vec<_>>())
    }

    #[test]
    fn falling_numbers_set_the_widths() {
        assert_eq!(
            widths(&["Seen: 1.2M", "Tried – 600 000", "Paid (120k)"]),
            [100.0, 50.0, 10.0, 10.0]
        );
        assert_eq!(widths(&["All 100%", "None 0%"]), [100.0, 1.5, 1.5]);
    }

    #[test]
    fn other_labels_narrow_evenly() {
        for labels in [["Stage 1", "Stage 2"], ["Seen 9", "Paid"], ["A 0", "B 0"], ["", ""]] {
            assert_eq!(widths(&labels), [100.0, 62.0, 24.0], "{labels:?}");
        }
    }
}
