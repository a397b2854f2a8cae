//! What the braces after a picture take.

use crate::terms::Term;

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
        help: "What a crop keeps in view: a side, a corner such as `top-left`, or a point such as \
               `30%/70%`",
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
        help: "A thin border, which `frame` alone gives too, or the bezel of a phone around a \
               screenshot",
        example: "frame=phone",
    },
    Term {
        name: "plate",
        values: &[],
        help: "Never, or with `on` always, puts a [plate](#transparent-pictures) behind it",
        example: "plate=off",
    },
];
