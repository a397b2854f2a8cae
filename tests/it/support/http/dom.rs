//! The HTML that the server gives out, queried with CSS selectors.

use scraper::{Html, Selector};

use crate::support::Project;

pub struct Dom(Html);

impl Dom {
    pub fn new(html: &str) -> Self {
        Self(Html::parse_document(html))
    }

    pub fn count(&self, selector: &str) -> usize {
        self.texts(selector).len()
    }

    pub fn texts(&self, selector: &str) -> Vec<String> {
        let selector = Selector::parse(selector).unwrap();
        self.0
            .select(&selector)
            .map(|element| element.text().collect::<String>().trim().to_owned())
            .collect()
    }

    /// An empty string for an element that lacks the attribute.
    pub fn attrs(&self, selector: &str, name: &str) -> Vec<String> {
        let selector = Selector::parse(selector).unwrap();
        self.0
            .select(&selector)
            .map(|element| element.attr(name).unwrap_or_default().to_owned())
            .collect()
    }
}

impl Project {
    /// The slides of `talk.slides`, as the audience gets them.
    pub fn slides(&self) -> Dom {
        let deck = self.serve(&[]).public_deck();
        let slides = deck["slides"].as_array().unwrap().iter();
        Dom::new(
            &slides.filter_map(|slide| slide["versions"][0]["html"].as_str()).collect::<String>(),
        )
    }
}

pub fn render(deck: &str) -> Dom {
    Project::with_deck(deck).slides()
}
