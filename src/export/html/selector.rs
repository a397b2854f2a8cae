//! Whether a CSS selector can match anything in some slides. In doubt, it can.

use std::collections::BTreeSet;

use cssparser::Token;

use crate::css;

/// Only the renderer writes these, so one that is not in the slides' HTML will not be on the page
/// either.
const ELEMENTS: [&str; 8] =
    ["code", "pre", "kbd", "samp", "em", "blockquote", "figcaption", "cite"];
const CLASSES: [&str; 5] = ["block-", "code-", "inline-", "tok-", "problem"];
/// Lists that are nested deeper are not followed.
const MAX_DEPTH: usize = 8;

pub(super) fn may_match(selectors: &str, markup: &str) -> bool {
    any_may_match(selectors, markup, 0)
}

/// A style sheet without its rules for blocks that `markup` does not have.
pub(super) fn without_unused_blocks(sheet: &str, markup: &str) -> String {
    // Searching these few is much quicker than searching every slide for each class.
    let classes =
        markup.split(['"', ' ', '\\', '<', '>']).filter(|word| word.starts_with("block-"));
    let mut present: Vec<&str> = classes.collect::<BTreeSet<_>>().into_iter().collect();
    let elements = ELEMENTS.map(|name| format!("<{name}"));
    present.extend(elements.iter().map(String::as_str));
    let present = present.join(" ");
    without_absent(sheet, &present)
}

fn without_absent(sheet: &str, present: &str) -> String {
    let is_unused = |rule: &css::Rule| {
        let is_of_blocks = rule.prelude.contains(".block-") && !rule.prelude.starts_with('@');
        let names_others =
            CLASSES[1..].iter().any(|prefix| rule.prelude.contains(&format!(".{prefix}")));
        is_of_blocks && !names_others && !may_match(rule.prelude, present)
    };
    let rules = css::rules(sheet).into_iter().filter(|rule| !is_unused(rule));
    let text = |rule: css::Rule| match rule.block {
        // With a template, our own rules are in this layer.
        Some(block) if rule.prelude.trim() == "@layer base" && !block.contains("@layer") => {
            format!("{}{{{}}}\n", rule.prelude, without_absent(block, present))
        }
        _ => format!("{}\n", &sheet[rule.range]),
    };
    rules.map(text).collect()
}

fn any_may_match(selectors: &str, markup: &str, depth: usize) -> bool {
    depth > MAX_DEPTH || css::items(selectors).iter().any(|it| has_every_part(it, markup, depth))
}

fn has_every_part(selector: &str, markup: &str, depth: usize) -> bool {
    let mut pieces = css::tokens(selector);
    while let Some(piece) = pieces.next() {
        let sigil = selector[..piece.range.start].chars().next_back();
        let is_there = match (&piece.token, sigil) {
            _ if piece.calls(&["is", "where", "has"]) && piece.depth == 0 => {
                any_may_match(css::inside(selector, &piece, &mut pieces), markup, depth + 1)
            }
            (Token::Ident(_), _) if piece.depth > 0 => true,
            (Token::Ident(class), Some('.')) => {
                !CLASSES.iter().any(|prefix| class.starts_with(prefix)) || markup.contains(&**class)
            }
            (Token::Ident(name), _) if ELEMENTS.contains(&&**name) => {
                markup.contains(&format!("<{name}"))
            }
            _ => true,
        };
        if !is_there {
            return false;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_rules_of_absent_blocks_are_dropped() {
        let kept = [
            ".block-card p {a: b}",
            "p:not(.block-venn) {a: b}",
            "@media print {.block-qr {a: b}}",
        ];
        let sheet = format!(".slide .block-venn > * {{a: b}} {}", kept.join(" "));
        let left = without_unused_blocks(&sheet, r#"<p class=\"x block-card\">"#);
        assert_eq!(left.lines().collect::<Vec<_>>(), kept);
    }

    #[test]
    fn a_selector_is_ruled_out_only_by_a_part_that_it_needs() {
        let markup = "<p class=\"block-card\"><em>";
        for selector in
            ["pre, .block-card em", ":not(pre, :is(kbd))", "[a=pre] .code", ":is(kbd, em)"]
        {
            assert!(may_match(selector, markup), "{selector}");
        }
        for selector in ["p pre", ".block-card .tok-string", "p:has(kbd, :is(.block-stat))"] {
            assert!(!may_match(selector, markup), "{selector}");
        }
    }
}
