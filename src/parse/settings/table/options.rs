//! The options of `<!-- slide: … -->`.

use super::{TRANSITIONS, VALIGNS};
use crate::deck::NamedLayout;
use crate::terms::Term;

pub(crate) const SLIDE_OPTIONS: &[Term] = &[
    Term {
        name: "bg",
        values: &[],
        help: "A CSS colour or gradient. The text turns light or dark to suit it",
        example: "bg=#1a1a2e",
    },
    Term {
        name: "bg-image",
        values: &[],
        help: "A picture behind the slide, as a path or `url(…)`",
        example: "bg-image=photo.svg",
    },
    Term {
        name: "class",
        values: &[],
        help: "A CSS class, as is any word that is no option. `centered` and `no-chrome` (no \
               footer or logo) are built in",
        example: "class=centered",
    },
    Term {
        name: "id",
        values: &[],
        help: "A name to link to, as `--- #id` gives",
        example: "id=pricing",
    },
    Term {
        name: "layout",
        values: &NamedLayout::NAMES,
        help: "The last three [bleed the first picture](layouts.md#a-picture-to-the-edges). Unset, \
               an opening slide with a heading and up to four short lines is `title`, a lone \
               heading is `section`, and the rest are `content`. A \
               [template](templates.md#layouts) adds the names of its own",
        example: "layout=center",
    },
    Term {
        name: "split",
        values: &[],
        help: "How much of the width the picture of `image-right` or `image-left` takes, from 20% \
               to 80%. The default is 50%",
        example: "split=40%",
    },
    Term {
        name: "scrim",
        values: &[],
        help: "How much a picture is dimmed behind the text, from 0 to 100. `scrim=whole` dims all \
               of it evenly, and both may be given",
        example: "scrim=30",
    },
    Term { name: "valign", values: VALIGNS, help: "Where the body stands", example: "valign=top" },
    Term {
        name: "transition",
        values: TRANSITIONS,
        help: "How this slide [arrives](presenting.md#transitions), in place of the deck's \
               `transition`",
        example: "transition=zoom",
    },
    Term {
        name: "time",
        values: &[],
        help: "Planned time, written like `duration`, so `90s` and not `90`. Unset, it is \
               estimated from the notes at 130 words a minute, or 200 Chinese or Japanese \
               characters",
        example: "time=90s",
    },
    Term {
        name: "hidden",
        values: &[],
        help: "A backup slide: skipped, uncounted in `{n}` and `{total}` and not exported, but \
               reachable from the overview and by link. On a variant, it hides the slide when \
               that variant is exported",
        example: "hidden",
    },
    Term {
        name: "incremental",
        values: &[],
        help: "A step for each list item. `incremental=false` turns the deck's setting off",
        example: "incremental",
    },
    Term {
        name: "appendix",
        values: &[],
        help: "From here on, slides are shown and exported, but are outside `{total}` and the \
               time. Their `{n}` is A1, A2 and so on",
        example: "appendix",
    },
    Term {
        name: "uncounted",
        values: &[],
        help: "This slide has no `{n}`, and is outside `{total}`",
        example: "uncounted",
    },
];

/// Each option as it could stand among a slide's, with each of its values, and the built-in
/// classes.
pub(crate) fn option_words() -> Vec<String> {
    let switches = SLIDE_OPTIONS.iter().filter(|term| term.example == term.name);
    let words = switches.map(|term| term.name).chain(["centered", "no-chrome"]).map(str::to_owned);
    let with_values = SLIDE_OPTIONS
        .iter()
        .flat_map(|term| term.values.iter().map(|value| format!("{}={value}", term.name)));
    words.chain(with_values).collect()
}
