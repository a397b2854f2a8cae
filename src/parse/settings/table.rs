//! Every frontmatter key, directive and slide option.

use crate::deck::NamedLayout;
use crate::terms::Term;

/// `static/js/stage/transition.js` plays them.
const TRANSITIONS: &[&str] = &["none", "fade", "slide", "zoom", "morph"];

pub(crate) const FRONTMATTER: &[Term] = &[
    Term {
        name: "title",
        values: &[],
        help: "Window title and document metadata. Unset, it is the first heading, or else the \
               file name. It adds a slide only to a deck that has none",
        example: "title: Faster checkout",
    },
    Term {
        name: "author",
        values: &[],
        help: "Metadata. It may be a YAML list",
        example: "author: Dana Ito",
    },
    Term { name: "date", values: &[], help: "Metadata, as typed", example: "date: May 2027" },
    Term {
        name: "theme",
        values: &[],
        help: "A [built-in name, a `.css` file](themes.md) or a [PowerPoint template](templates.md). The default is `default`",
        example: "theme: paper",
    },
    Term {
        name: "aspect",
        values: &[],
        help: "Width and height, from 1:10 to 10:1. The default is `16:9`",
        example: "aspect: 4:3",
    },
    Term {
        name: "footer",
        values: &[],
        help: "Text on each slide. `{n}` or `{page}`, `{total}`, `{title}`, `{section}`, `{author}` and \
               `{date}` are filled in",
        example: "footer: {title}",
    },
    Term {
        name: "footer-left",
        values: &[],
        help: "The same, at the left",
        example: "footer-left: {author}",
    },
    Term {
        name: "footer-right",
        values: &[],
        help: "The same, at the right",
        example: "footer-right: {n} / {total}",
    },
    Term {
        name: "terminal-variant",
        values: &["nord", "catppuccin", "gruvbox", "everforest", "vitesse"],
        help: "The colours of the `terminal` theme. The default is `catppuccin`",
        example: "terminal-variant: nord",
    },
    Term {
        name: "terminal-effects",
        values: &[],
        help: "Scanlines and glow in the `terminal` theme",
        example: "terminal-effects: true",
    },
    Term {
        name: "accent",
        values: &[],
        help: "A CSS colour, in place of the theme's accent",
        example: "accent: #f60",
    },
    Term {
        name: "font-heading",
        values: &[],
        help: "Installed families' names, with commas, or a font file",
        example: "font-heading: Georgia, serif",
    },
    Term {
        name: "font-body",
        values: &[],
        help: "The same, for all other text",
        example: "font-body: Arial",
    },
    Term {
        name: "logo",
        values: &[],
        help: "A picture for each slide",
        example: "logo: photo.svg",
    },
    Term {
        name: "logo-position",
        values: &["top-left", "top-right", "bottom-left", "bottom-right"],
        help: "The logo's corner, on every slide. Unset, the theme chooses",
        example: "logo-position: bottom-left",
    },
    Term {
        name: "logo-height",
        values: &[],
        help: "In pixels, from 16 to 120. The margin has room for about 48",
        example: "logo-height: 40",
    },
    Term {
        name: "logo-plate",
        values: &[],
        help: "Never, or with `on` always, puts a [plate](pictures.md#transparent-pictures) behind \
               the logo. Unset, it has one where its ink would be lost",
        example: "logo-plate: off",
    },
    Term {
        name: "bibliography",
        values: &[],
        help: "BibTeX or BibLaTeX files to [cite](scholarship.md#citations) from",
        example: "bibliography: refs.bib",
    },
    Term {
        name: "citation-style",
        values: &[],
        help: "A [built-in name, or a `.csl` file](scholarship.md#styles). The default is `apa`",
        example: "citation-style: ieee",
    },
    Term {
        name: "lang",
        values: &[],
        help: "A language tag. The default is `en`",
        example: "lang: pt-BR",
    },
    Term {
        name: "dir",
        values: &["ltr", "rtl"],
        help: "The direction of the text",
        example: "dir: rtl",
    },
    Term {
        name: "duration",
        values: &[],
        help: "The length of the talk. A bare number is minutes, and `1:30` is 90 seconds",
        example: "duration: 1h30m",
    },
    Term {
        name: "transition",
        values: TRANSITIONS,
        help: "How slides [arrive](presenting.md#transitions)",
        example: "transition: fade",
    },
    Term {
        name: "split",
        values: &["headings", "none"],
        help: "With `headings`, each `#` and `##` also starts a slide",
        example: "split: headings",
    },
    Term {
        name: "incremental",
        values: &[],
        help: "A step for each list item, on every slide",
        example: "incremental: true",
    },
    Term {
        name: "valign",
        values: &["top", "center", "bottom"],
        help: "Where the body of each content slide stands. With `top`, all start at one height and in one size",
        example: "valign: top",
    },
    Term {
        name: "progress",
        values: &[],
        help: "A thin bar on each slide that shows how far the talk has come",
        example: "progress: true",
    },
    Term {
        name: "reviewed",
        values: &[],
        help: "What `comment --from` has [brought in](reviewing.md#comments-from-powerpoint). It \
               writes this line itself",
        example: "reviewed: 5d41402a",
    },
];

/// What a comment may start with.
pub(crate) const DIRECTIVES: &[Term] = &[
    Term {
        name: "note",
        values: &[],
        help: "A speaker note, in Markdown. After a pause, it belongs to that step",
        example: "<!-- note: Ask who gave up on a cart. -->",
    },
    Term {
        name: "ai",
        values: &[],
        help: "Context for agents. It appears in no page and no export",
        example: "<!-- ai: The audience is finance. -->",
    },
    Term {
        name: "comment",
        values: &[],
        help: "A review comment. `comment(@who, on=\"some words\")` pins it to that text",
        example: "<!-- comment(@dana): Is this against last year? -->",
    },
    Term {
        name: "reply",
        values: &[],
        help: "A reply to the comment before it",
        example: "<!-- reply(@sam): Against the control group. -->",
    },
    Term {
        name: "resolved",
        values: &[],
        help: "A comment that is settled",
        example: "<!-- resolved(@dana): Is this against last year? -->",
    },
    Term {
        name: "pause",
        values: &[],
        help: "What follows appears on the next step",
        example: "<!-- pause -->",
    },
    Term {
        name: "slide",
        values: &[],
        help: "Options for this slide",
        example: "<!-- slide: layout=center, hidden -->",
    },
    Term {
        name: "include",
        values: &[],
        help: "That file's slides or, if it has no separator, its text",
        example: "<!-- include: part.slides -->",
    },
];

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
        help: "The last three [bleed the first picture](layouts.md#a-picture-to-the-edges). Unset, an opening slide with a heading and up to four short lines is `title`, a \
               lone heading is `section`, and the rest are `content`. A [template](templates.md#layouts) adds the names of its own",
        example: "layout=center",
    },
    Term {
        name: "split",
        values: &[],
        help: "How much of the width the picture of `image-right` or `image-left` takes, from 20% to 80%. The default is 50%",
        example: "split=40%",
    },
    Term {
        name: "scrim",
        values: &[],
        help: "How much a picture is dimmed behind the text, from 0 to 100. `scrim=whole` dims all \
               of it evenly, and both may be given",
        example: "scrim=30",
    },
    Term {
        name: "valign",
        values: &["top", "center", "bottom"],
        help: "Where the body stands",
        example: "valign=top",
    },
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
        help: "From here on, slides are shown and exported, but are outside `{total}` and the time. Their `{n}` is A1, A2 and so on",
        example: "appendix",
    },
    Term {
        name: "uncounted",
        values: &[],
        help: "This slide has no `{n}`, and is outside `{total}`",
        example: "uncounted",
    },
];

/// What the braces after a picture take.
pub(crate) const PICTURE: &[Term] = &[
    Term {
        name: "width",
        values: &[],
        help: "A share of the room, or pixels as a bare number",
        example: "width=40%",
    },
    Term {
        name: "height",
        values: &[],
        help: "Pixels, or a share of the slide's height",
        example: "height=300",
    },
    Term {
        name: "fit",
        values: &["contain", "cover"],
        help: "With `cover`, it is cropped to fill its size, or else its room",
        example: "fit=cover",
    },
    Term {
        name: "focus",
        values: &[],
        help: "What a crop keeps in view: a side, a corner such as `top-left`, or a point such as `30%/70%`",
        example: "focus=top",
    },
    Term {
        name: "round",
        values: &[],
        help: "Crops it to a circle. `.round` works too",
        example: "round",
    },
    Term {
        name: "frame",
        values: &["line", "phone"],
        help: "A thin border, which `frame` alone gives too, or the bezel of a phone around a screenshot",
        example: "frame=phone",
    },
    Term {
        name: "plate",
        values: &[],
        help: "Never, or with `on` always, puts a [plate](#transparent-pictures) behind it",
        example: "plate=off",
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
