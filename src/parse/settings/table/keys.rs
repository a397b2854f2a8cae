//! The keys of the frontmatter.

use super::{TRANSITIONS, VALIGNS};
use crate::terms::Term;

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
        help: "A [built-in name, a `.css` file](themes.md) or a [PowerPoint \
               template](templates.md). The default is `default`",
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
        help: "Text on each slide. `{n}` or `{page}`, `{total}`, `{title}`, `{section}`, \
               `{author}` and `{date}` are filled in",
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
        values: VALIGNS,
        help: "Where the body of each content slide stands. With `top`, all start at one height \
               and in one size",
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
