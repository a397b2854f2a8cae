//! What a deck may say, and what it then means.

mod annotations;
mod blocks;
mod charts;
mod citations;
mod code;
mod diagrams;
mod directives;
mod encodings;
mod figures;
mod frontmatter;
mod importing;
mod includes;
mod latex;
mod limits;
mod markdown;
mod numbering;
mod parser_properties;
mod pictures;
mod shapes;
mod slips;
mod splitting;
mod steps;
mod structure;
mod talk;
mod themes;
