//! A slide's own CSS, in a `<style>` element or a `style` attribute.

use std::ops::Range;

use crate::css;
use crate::diagnostic::Problem;
use crate::files::is_remote;
use crate::parse::body::Reader;

impl Reader<'_> {
    pub(super) fn style(&mut self, content: &str, range: &Range<usize>) {
        for rule in css::rules(content) {
            if rule.is_at(&["import"]) {
                let hint =
                    "import it in a theme file, and name that with `theme:` in the frontmatter";
                let problem =
                    Problem::warning("bad-css", "a slide's `<style>` cannot `@import`", hint);
                self.report(range.clone(), problem);
            } else {
                let text = self.local_urls(&content[rule.range], range);
                // A statement that is left open would run into the slide's next `<style>`.
                let end = if rule.block.is_none() && !text.ends_with(';') { ";" } else { "" };
                self.body.style.extend([text.as_str(), &rule.missing, end]);
            }
        }
    }

    /// The CSS with each file that it names resolved, as a picture is.
    pub(super) fn local_urls(&mut self, style: &str, range: &Range<usize>) -> String {
        css::rewrite_urls(style, |_, reference| {
            let local = || {
                self.target(range.clone(), reference)
                    .map_or(css::NO_FILE.into(), |to| to.url().to_owned())
            };
            (!is_remote(reference)).then(local)
        })
    }
}
