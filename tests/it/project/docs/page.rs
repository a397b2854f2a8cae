//! A Markdown page of the project, read for its examples, links and anchors.

use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::{files, home};

#[derive(Default)]
pub struct Page {
    pub path: PathBuf,
    pub text: String,
    pub fences: Vec<Fence>,
    /// Where its links and pictures lead.
    pub targets: Vec<String>,
    pub anchors: Vec<String>,
}

pub struct Fence {
    pub language: String,
    pub text: String,
    /// Whether a picture follows it directly.
    pub is_pictured: bool,
}

impl Page {
    pub fn all() -> Vec<Self> {
        [files(".", "md"), files("docs", "md")].concat().iter().map(|it| Self::read(it)).collect()
    }

    pub fn named(name: &str) -> Self {
        Self::read(&home().join(name))
    }

    pub fn read(path: &Path) -> Self {
        let text = std::fs::read_to_string(path).unwrap();
        let mut page = Self { path: path.to_owned(), text: text.clone(), ..Self::default() };
        let mut words = String::new();
        let mut language = String::new();
        for (event, span) in Parser::new_ext(&text, Options::ENABLE_TABLES).into_offset_iter() {
            match event {
                Event::Start(Tag::Heading { .. }) => words.clear(),
                Event::End(TagEnd::Heading(_)) => page.anchors.push(anchor(&words)),
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                    language = info.to_string();
                    words.clear();
                }
                Event::End(TagEnd::CodeBlock) => {
                    let rest = text[span.end..].trim_start();
                    page.fences.push(Fence {
                        language: std::mem::take(&mut language),
                        text: words.clone(),
                        is_pictured: rest.starts_with("![") || rest.starts_with("<!-- picture:"),
                    });
                }
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.targets.push(dest_url.to_string());
                }
                Event::Text(more) | Event::Code(more) => words.push_str(&more),
                _ => {}
            }
        }
        page
    }

    pub fn fences_in(&self, language: &'static str) -> impl Iterator<Item = &Fence> {
        self.fences.iter().filter(move |fence| fence.language == language)
    }
}

/// As GitHub and mdBook make it from a heading.
fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|it| it.is_alphanumeric() || " -_".contains(*it));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}
