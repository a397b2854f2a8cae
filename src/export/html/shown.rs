//! How large a picture can be on its slide, told from the markup, since no browser is there to
//! measure it. Markup that is not known here counts as the larger case.

use std::collections::HashMap;

use html5gum::{StartTag, Token, Tokenizer};

use crate::css::own::OWN;
use crate::export::photos::Shown;

/// The share of a slide's height that no built-in theme's body goes beyond, inside its margins.
const BODY: f64 = 0.85;
const BODY_UNDER_A_TITLE: f64 = 0.75;

/// The ways in which each picture is shown, by its URL.
pub(super) struct Sizes(HashMap<String, Vec<Shown>>);

impl Sizes {
    pub(super) fn of<'a>(
        slides: impl Iterator<Item = &'a str>,
        (width, height): (u32, u32),
        has_built_in_theme: bool,
    ) -> Self {
        let (width, height) = (f64::from(width), f64::from(height));
        let mut sizes: HashMap<_, Vec<_>> = HashMap::new();
        for html in slides.filter(|html| html.contains("files/")) {
            // The author's own code can do anything with a picture.
            let has_code = ["<style", " data-scripts="].iter().any(|code| html.contains(code));
            let room = match (has_built_in_theme, html.contains("<header class=\"slide-head\"")) {
                (false, _) => height,
                (true, false) => height * BODY,
                (true, true) => height * BODY_UNDER_A_TITLE,
            };
            let mut open: Vec<StartTag<()>> = Vec::new();
            for token in Tokenizer::new(html).flatten() {
                match token {
                    Token::StartTag(tag) if tag.name == b"img" => {
                        let shown = if has_code || is_styled(&tag) {
                            Shown::AnySize
                        } else if is_whole(&tag, &open) {
                            Shown::Within(width, room)
                        } else {
                            Shown::Covering(width, height)
                        };
                        sizes.entry(value(&tag, "src")).or_default().push(shown);
                    }
                    Token::StartTag(tag) => open.push(tag),
                    Token::EndTag(tag) => {
                        open.truncate(
                            open.iter().rposition(|it| it.name == tag.name).unwrap_or(open.len()),
                        );
                    }
                    _ => {}
                }
            }
        }
        Self(sizes)
    }

    /// `mentions` counts the URL in all of the page. One that is no `<img>` on a slide may be a
    /// style sheet's, a poster or a link.
    pub(super) fn of_picture(&self, url: &str, mentions: usize) -> &[Shown] {
        self.0
            .get(url)
            .filter(|shown| shown.len() >= mentions)
            .map_or(&[Shown::AnySize], Vec::as_slice)
    }
}

/// Whether it is plain Markdown's picture, directly in the body of an ordinary slide.
fn is_whole(image: &StartTag<()>, open: &[StartTag<()>]) -> bool {
    let has_only = |tag: &StartTag<()>, names: &[&str]| {
        tag.attributes
            .keys()
            .all(|name| names.iter().any(|known| known.as_bytes() == name.as_slice()))
    };
    let [slide, _body, figure] = open else { return false };
    has_only(image, &["src", "alt", "title", "data-n", "data-step", "data-plate"])
        && has_only(figure, &["class", "data-n", "data-step"])
        && value(figure, "class") == "media"
        && value(slide, "class") == "slide"
        && ["content", "center"].contains(&value(slide, "data-layout").as_str())
}

/// By the author's own CSS. What the braces after a picture set keeps it within its slide.
fn is_styled(tag: &StartTag<()>) -> bool {
    ["style", OWN].iter().all(|name| tag.attributes.contains_key(name.as_bytes()))
}

fn value(tag: &StartTag<()>, name: &str) -> String {
    let value = tag.attributes.get(name.as_bytes());
    value.map(|value| String::from_utf8_lossy(value).into_owned()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_plain_picture_is_known_to_be_whole() {
        let shown = |body: &str, mentions| {
            let slide = r#"<section class="slide" data-layout="content">"#;
            let html = format!("{slide}<header><h2>A<br>B</h2></header><div>{body}");
            Sizes::of([html.as_str()].into_iter(), (4, 3), false).of_picture("files/a", mentions)[0]
        };
        let plain = r#"<figure class="media"><img src="files/a" alt=""></figure>"#;
        assert_eq!(shown(plain, 1), Shown::Within(4.0, 3.0));
        for unknown in [format!("<div>{plain}"), plain.replace("alt", "data-crop")] {
            assert_eq!(shown(&unknown, 1), Shown::Covering(4.0, 3.0));
        }
        for styled in [format!("{plain}<style>"), plain.replace("alt", "data-own style")] {
            assert_eq!(shown(&styled, 1), Shown::AnySize);
        }
        assert_eq!(shown(plain, 2), Shown::AnySize);
    }
}
