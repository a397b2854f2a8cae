//! Keeps the classes and attributes that an author writes apart from ours.
//!
//! An author's element keeps its names, and says in `data-own` which classes the author gave it.

use std::collections::HashSet;

use cssparser::Token;

use super::tokens::tokens;
use crate::strings::splice;

pub(crate) const OWN: &str = "data-own";

/// The name for an author's attribute, if we ourselves put one of that name on an author's element.
pub(crate) fn stand_in(attribute: &str) -> Option<String> {
    let name = attribute.strip_prefix("data-")?;
    let is_ours = matches!(name, "n" | "step" | "own") || name.starts_with("sw-");
    is_ours.then(|| format!("{OWN}-{name}"))
}

/// An author's style, naming each stand-in that the slide's `html` has in place of its attribute.
pub(crate) fn with_stand_ins(style: &str, html: &str) -> String {
    // Text has its quotation marks escaped, so only an attribute ends like this.
    let names = html.split("=\"").filter_map(|before| before.rsplit(' ').next());
    let used: HashSet<_> = names.filter(|name| name.starts_with(OWN)).collect();
    let edits = tokens(style).filter_map(|piece| match &piece.token {
        Token::Ident(name) if piece.depth > 0 && !style[..piece.range.start].ends_with('.') => {
            Some((piece.range.clone(), stand_in(name).filter(|name| used.contains(name.as_str()))?))
        }
        _ => None,
    });
    splice(style, edits)
}

/// One of the viewer's own style sheets, in which no class matches where an author gave it.
/// `:where()` leaves the weight of each selector as it is.
pub(crate) fn passing_authors_by(sheet: &str) -> String {
    let edits = tokens(sheet).filter_map(|piece| {
        let is_class =
            matches!(piece.token, Token::Ident(_)) && sheet[..piece.range.start].ends_with('.');
        let (name, end) = (&sheet[piece.range.clone()], piece.range.end);
        is_class.then(|| (end..end, format!(":where(:not([{OWN}~={name}]))")))
    });
    splice(sheet, edits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_classes_are_guarded() {
        let sheet = "a.b::after { c: .5em url(d.e) 'f.g' } /* .h */";
        let wanted = "a.b:where(:not([data-own~=b]))::after { c: .5em url(d.e) 'f.g' } /* .h */";
        assert_eq!(passing_authors_by(sheet), wanted);
    }

    #[test]
    fn a_style_follows_the_attributes_that_the_author_wrote() {
        let style = "[data-step='1'], [data-n], [data-x] { content: attr(data-step) }";
        let wanted = "[data-own-step='1'], [data-n], [data-x] { content: attr(data-own-step) }";
        assert_eq!(with_stand_ins(style, "<b data-n=\"1\" data-own-step=\"1\">"), wanted);
    }
}
