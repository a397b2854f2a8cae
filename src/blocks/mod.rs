//! The `:::` blocks. Each has one file, which says what it takes, reads it and writes its HTML.

mod agenda;
pub(crate) mod alert;
mod arguments;
mod card;
pub(crate) mod chart;
mod columns;
mod cycle;
mod dates;
mod embed;
mod entries;
mod fence;
mod flow;
mod footnote;
mod funnel;
mod gallery;
mod gauge;
mod grid;
mod image;
pub(crate) mod labels;
mod marks;
mod merging;
mod page;
mod place;
mod pyramid;
mod qr;
mod quote;
mod references;
mod ring;
mod spec;
mod stat;
mod swap;
mod table;
pub(crate) mod theorem;
mod tiers;
mod timeline;
mod venn;

pub(crate) use arguments::Arguments;
pub(crate) use fence::{Fault, Fence, FencePart, Outcome, Slide};
pub(crate) use spec::{Inside, PartLine, PartSpec, Spec};

/// In the manual's order.
pub(crate) const ALL: &[Spec] = &[
    grid::GRID,
    grid::COMPARE,
    columns::COLUMNS,
    card::CARD,
    stat::STAT,
    quote::QUOTE,
    timeline::TIMELINE,
    flow::FLOW,
    funnel::FUNNEL,
    pyramid::PYRAMID,
    cycle::CYCLE,
    venn::VENN,
    table::TABLE,
    swap::SWAP,
    image::IMAGE,
    gallery::GALLERY,
    qr::QR,
    place::PLACE,
    chart::CHART,
    agenda::AGENDA,
    theorem::THEOREM,
    references::REFERENCES,
    footnote::FOOTNOTE,
    embed::EMBED,
];

pub(crate) fn named(name: &str) -> Option<&'static Spec> {
    ALL.iter().find(|spec| spec.names.contains(&name))
}
