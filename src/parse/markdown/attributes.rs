//! The attributes of an author's HTML element, as far as they are safe.

use std::ops::Range;

use html5gum::StartTag;

use super::mask::unmask;
use super::tags;
use crate::css;
use crate::diagnostic::Problem;
use crate::parse::body::Reader;
use crate::parse::foreign;

impl Reader<'_> {
    pub(super) fn attributes(
        &mut self,
        element: &str,
        tag: &StartTag<usize>,
        range: &Range<usize>,
    ) -> Vec<(String, String)> {
        let mut kept = Vec::new();
        for (key, value) in &tag.attributes {
            let key = String::from_utf8_lossy(key);
            let value = unmask(&String::from_utf8_lossy(value));
            self.report_all(range, foreign::attribute(&key, &value));
            if let Some(value) = self.safe_value(element, &key, value, range) {
                kept.push((self.own_name(&key, range), value));
            }
        }
        kept
    }

    /// Nothing if the attribute is left out.
    fn safe_value(
        &mut self,
        element: &str,
        key: &str,
        value: String,
        range: &Range<usize>,
    ) -> Option<String> {
        if key.starts_with("on") && !self.keeps_code(range, &format!("the event attribute `{key}`"))
        {
            return None;
        }
        match key {
            "href" | "xlink:href" if element == "a" => self.link(&value, range.clone()),
            "href" | "xlink:href" | "src" | "poster" => {
                Some(self.target(range.clone(), &value)?.url().to_owned())
            }
            "style" => Some(self.local_urls(&value, range)),
            _ => tags::is_plain_attribute(key).then_some(value),
        }
    }

    /// The name that an author's attribute has on the page. The slide's style follows it there.
    fn own_name(&mut self, key: &str, range: &Range<usize>) -> String {
        let Some(name) = css::own::stand_in(key) else { return key.to_owned() };
        if self.files.allow_scripts {
            let message = format!("the page sets `{key}` itself, so yours is named `{name}`");
            let hint = format!("write `{name}`, here and in your script");
            self.report(range.clone(), Problem::warning("unsafe-html", message, hint));
        }
        name
    }
}
