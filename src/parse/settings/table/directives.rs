//! What a comment may start with.

use crate::terms::Term;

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
