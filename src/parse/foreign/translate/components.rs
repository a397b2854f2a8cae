//! The frames, diagrams and components for which we have a block.

use super::code::Code;
use super::piece::Piece;
use super::tag::{self, Tag};

pub(crate) const AGENDA: &str = ":::agenda\n:::";

/// Makes a fence of each `<div class="mermaid">`.
pub(crate) fn diagrams(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut rest = pieces.into_iter();
    let mut done = Vec::new();
    while let Some(piece) = rest.next() {
        let tags = piece.prose().map(tag::tags).unwrap_or_default();
        let [opener] = tags.as_slice() else {
            done.push(piece);
            continue;
        };
        if !opener.attributes.has_class("mermaid") && opener.name != "diagram" {
            done.push(piece);
            continue;
        }
        let closer = format!("</{}>", opener.name);
        let mut lines = vec![piece.text[opener.range.end..].to_owned()];
        for inner in rest.by_ref() {
            let Some(line) = inner.prose() else {
                done.push(inner);
                continue;
            };
            let last = line.split_once(&closer).map(|(before, _)| before);
            lines.push(last.unwrap_or(line).to_owned());
            if last.is_some() {
                break;
            }
        }
        lines.retain(|line| !line.trim().is_empty() && !line.trim().starts_with('<'));
        let code = Code::new("mermaid", lines, piece.place);
        done.extend([Piece::blank(piece.place), code.piece(), Piece::blank(piece.place)]);
    }
    done
}

/// The block of ours that does what a frame or a component does.
pub(crate) fn block(tag: &Tag, name: &str) -> Option<String> {
    let attributes = &tag.attributes;
    let address = match name {
        "toc" => return Some(AGENDA.into()),
        "slidevvideo" => return Some(format!("![]({})", attributes.get("src")?)),
        "youtube" => format!("https://www.youtube.com/embed/{}", attributes.get("id")?),
        "tweet" => return Some(format!("https://x.com/i/status/{}", attributes.get("id")?)),
        "iframe" => attributes.get("src").or(attributes.get("data-src"))?.to_owned(),
        _ => return None,
    };
    Some(embed(&address))
}

/// Only a page on the web can be embedded. Any other is named.
pub(crate) fn embed(address: &str) -> String {
    let address = address.replace(|c: char| c.is_whitespace() || "<>`".contains(c), "%20");
    if address.starts_with("http") {
        format!(":::embed {address}\n:::")
    } else {
        format!("`{address}`")
    }
}
