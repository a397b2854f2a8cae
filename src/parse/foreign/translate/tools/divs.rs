//! Pandoc's fenced divs as our blocks. A div that we have no block for gives its content.

use crate::blocks;
use crate::parse::foreign::translate::piece::{Piece, Place};
use crate::parse::foreign::translate::slide::Slide;
use crate::parse::foreign::translate::steps;
use crate::parse::foreign::translate::tag::Attributes;

const CALLOUTS: [(&str, &str); 5] = [
    ("note", "blue"),
    ("tip", "green"),
    ("warning", "yellow"),
    ("caution", "yellow"),
    ("important", "red"),
];

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    /// It has opened a block of ours.
    Block,
    Columns,
    Incremental,
    /// Each heading starts a tab, which replaces the one before it.
    Tabs,
    Hidden,
}

struct Div {
    role: Role,
    /// The index of the first piece in it.
    start: usize,
    place: Place,
    /// Those of its columns, in percent.
    widths: Vec<Option<u8>>,
}

#[derive(Default)]
pub(super) struct Divs(Vec<Div>);

/// What follows the colons of a div's line. It is empty for the line that closes one.
pub(super) fn fence(line: &str) -> Option<&str> {
    line.trim().strip_prefix(":::").map(|rest| rest.trim_matches([':', ' ']))
}

impl Divs {
    fn is_hidden(&self) -> bool {
        self.0.last().is_some_and(|div| div.role == Role::Hidden)
    }

    pub(super) fn push(&mut self, mut piece: Piece, slide: &mut Slide) {
        // Pandoc's other way to write a list that comes in steps.
        let quoted = piece.prose().and_then(|line| line.strip_prefix('>')).map(|rest| Piece {
            text: rest.strip_prefix(' ').unwrap_or(rest).into(),
            ..piece.clone()
        });
        let in_quote = slide.pieces.last().is_some_and(|above| above.text.starts_with('>'));
        let quoted = quoted.filter(|item| steps::is_item(item) && !in_quote);
        let has = |role| self.0.iter().rev().take(32).any(|div| div.role == role);
        let is_tab = |div: &Div| {
            div.role == Role::Tabs && slide.pieces[div.start..].iter().skip(1).any(Piece::shows)
        };
        let is_step = quoted.is_some()
            || (steps::is_item(&piece) && has(Role::Incremental))
            || (piece.heading().is_some() && self.0.last().is_some_and(is_tab));
        piece = quoted.unwrap_or(piece);
        if !self.is_hidden() {
            slide.pieces.extend(is_step.then(|| steps::pause(piece.place)));
            slide.pieces.push(piece);
        }
    }

    pub(super) fn fence(&mut self, given: &str, place: Place, slide: &mut Slide) {
        if given.is_empty() {
            return self.close(place, slide);
        }
        // Not even the title of a div in a hidden one may show.
        if self.is_hidden() {
            let start = slide.pieces.len();
            return self.0.push(Div { role: Role::Hidden, start, place, widths: Vec::new() });
        }
        let attributes = match given.strip_prefix('{') {
            Some(inside) => Attributes::read(inside.trim_end_matches('}')),
            None => Attributes::read(&format!(".{given}")),
        };
        let has = |class| attributes.has_class(class);
        let callout = attributes.classes().find_map(|class| class.strip_prefix("callout"));
        let columns = attributes.get("layout-ncol").or(attributes.get("layout").map(|_| ""));
        let parent = self.0.last_mut().filter(|parent| parent.role == Role::Columns);
        if has("fragment") {
            slide.pieces.push(steps::pause(place));
        }
        let (role, opener) = match parent {
            Some(parent) if has("column") => {
                let width = attributes
                    .get("width")
                    .and_then(|it| it.strip_suffix('%')?.parse::<f64>().ok());
                parent.widths.push(width.map(|share| share as u8).filter(|share| *share > 0));
                (Role::Plain, "::col".to_owned())
            }
            _ if has("columns") => (Role::Columns, ":::grid".into()),
            _ if has("hidden") || has("content-hidden") && attributes.0.len() == 1 => {
                (Role::Hidden, String::new())
            }
            _ if has("incremental") => (Role::Incremental, String::new()),
            _ if has("panel-tabset") => (Role::Tabs, ":::swap".into()),
            _ if has("r-stack") => (Role::Block, ":::grid".into()),
            _ if has("aside") || has("footer") => (Role::Block, ":::footnote".into()),
            _ if let Some(count) = columns => (Role::Block, format!(":::grid {count}")),
            _ if let Some(kind) = callout => {
                let colour =
                    CALLOUTS.iter().find(|(name, _)| kind.ends_with(name)).map_or("", |it| it.1);
                let title = attributes.get("title").map(|title| format!("\n### {title}\n"));
                (Role::Block, format!(":::card-left {colour}{}", title.unwrap_or_default()))
            }
            _ if blocks::named(given.split(' ').next().unwrap_or(given)).is_some() => {
                (Role::Block, format!(":::{given}"))
            }
            _ => (Role::Plain, String::new()),
        };
        if role == Role::Hidden {
            slide.lose(place, "a hidden div is left out");
        }
        let start = slide.pieces.len();
        slide.pieces.push(if opener.is_empty() {
            Piece::blank(place)
        } else {
            Piece::ours(format!("\n{opener}"), place)
        });
        self.0.push(Div { role, start, place, widths: Vec::new() });
    }

    fn close(&mut self, place: Place, slide: &mut Slide) {
        let Some(div) = self.0.pop() else { return };
        let widths: Option<Vec<_>> =
            div.widths.iter().map(|width| Some((*width)?.to_string())).collect();
        if let Some(widths) = widths.filter(|all| all.iter().any(|width| *width != all[0])) {
            slide.pieces[div.start].text = format!("\n:::grid {}", widths.join("/"));
        }
        let is_block = matches!(div.role, Role::Block | Role::Columns | Role::Tabs);
        slide.pieces.push(if is_block { Piece::ours(":::\n", place) } else { Piece::blank(place) });
    }

    pub(super) fn close_all(&mut self, slide: &mut Slide) {
        while let Some(place) = self.0.last().map(|div| div.place) {
            self.close(place, slide);
        }
    }
}
