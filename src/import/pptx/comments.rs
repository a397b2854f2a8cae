//! Review comments: the modern ones, which have threads and anchors, and the older ones.

use std::collections::HashMap;

use super::source::Source;
use crate::diagnostic::Problem;
use crate::edit::{Said, Thread};
use crate::import::words;
use crate::office::xml::Element;
use crate::office::{Presentation, plain_text};
use crate::strings::single_spaced;

/// In characters. A pin needs only the start of what was selected.
const LONGEST_PIN: usize = 120;

/// The names of those who comment, by id.
pub(super) struct Authors(HashMap<String, String>);

impl Authors {
    pub(super) fn of(file: &Presentation) -> Result<Self, Problem> {
        let mut names = HashMap::new();
        for part in ["commentAuthors", "authors"].into_iter().filter_map(|kind| file.related(kind))
        {
            let list = file.archive.xml(part)?;
            let named =
                list.children().iter().filter_map(|it| it.value("id").zip(it.value("name")));
            names
                .extend(named.map(|(id, name)| {
                    (id.to_owned(), single_spaced(name.trim_start_matches('@')))
                }));
        }
        Ok(Self(names))
    }

    fn said(&self, comment: &Element) -> Said {
        let author =
            comment.value("authorId").and_then(|id| self.0.get(id)).filter(|it| !it.is_empty());
        let old = || {
            comment.get("p:text").map(|text| text.words().replace("\r\n", "\n").replace('\r', "\n"))
        };
        let text = comment.get("p188:txBody").map(plain_text).or_else(old).unwrap_or_default();
        let text = if text.trim().is_empty() { "(no text)" } else { text.trim() };
        Said {
            author: author.map_or("reviewer", String::as_str).to_owned(),
            text: text.to_owned(),
            time: comment.value("created").or(comment.value("dt")).unwrap_or_default().to_owned(),
        }
    }
}

pub(super) fn threads(slide: &Source, authors: &Authors) -> Result<Vec<Thread>, Problem> {
    let mut threads: Vec<Thread> = Vec::new();
    for part in slide.parts("comments") {
        let list = slide.file.archive.xml(part)?;
        // An older comment is known by its author and its number.
        let mut older = HashMap::new();
        let key =
            |it: &Element| [it.value("authorId"), it.value("idx")].map(|it| it.map(str::to_owned));
        for comment in list.children().iter().filter(|it| it.name().ends_with(":cm")) {
            let parent = comment.find("p15:parentCm").and_then(|it| older.get(&key(it)).copied());
            older.insert(key(comment), parent.unwrap_or(threads.len()));
            match parent {
                Some(parent) => threads[parent].replies.push(authors.said(comment)),
                None => threads.push(Thread {
                    first: authors.said(comment),
                    on: pin(&slide.page.root, comment),
                    resolved: matches!(comment.value("status"), Some("resolved" | "closed")),
                    replies: comment
                        .all("p188:replyLst/p188:reply")
                        .map(|it| authors.said(it))
                        .collect(),
                }),
            }
        }
    }
    Ok(threads)
}

/// The words that a comment is on: those that were selected, or the first of its shape.
fn pin(slide: &Element, comment: &Element) -> Option<String> {
    let anchor = comment.one_of(&["ac:txMkLst", "ac:deMkLst"])?;
    let id = anchor.children().iter().rev().find_map(|mark| mark.value("id"))?;
    let has_id = |it: &&Element| it.get("*/p:cNvPr").is_some_and(|it| it.value("id") == Some(id));
    let shape = slide.descendants().filter(|it| it.name() != "p:spTree").find(has_id)?;
    let text = plain_text(anchor.get("ac:tcMk").map_or(Some(shape), |mark| cell(shape, mark))?);
    let range = anchor.get("ac:txMk").and_then(|it| it.parsed("cp").zip(it.parsed("len")));
    let words = match range {
        // PowerPoint counts in UTF-16, and a paragraph's end as one.
        Some((start, length)) => String::from_utf16_lossy(
            &text.encode_utf16().skip(start).take(length).collect::<Vec<_>>(),
        ),
        None if anchor.name() == "ac:txMkLst" => return None,
        None if shape.name() == "p:pic" => shape.get("*/p:cNvPr")?.value("descr")?.to_owned(),
        None => text,
    };
    let line = words.lines().map(str::trim).find(|line| !line.is_empty())?;
    Some(line.chars().take(LONGEST_PIN).collect())
}

fn cell<'a>(table: &'a Element, mark: &Element) -> Option<&'a Element> {
    let has = |holder: &Element, name, id| {
        holder.find(name).and_then(|it| it.value("val")) == mark.value(id)
    };
    let column =
        table.find("a:tblGrid")?.children().iter().position(|it| has(it, "a16:colId", "colId"))?;
    table
        .find("a:tbl")?
        .all("a:tr")
        .find(|row| has(row, "a16:rowId", "rowId"))?
        .all("a:tc")
        .nth(column)
}

pub(super) fn write(thread: &Thread) -> String {
    let keyword = if thread.resolved { "resolved" } else { "comment" };
    let first =
        words::comment(keyword, &thread.first.author, thread.on.as_deref(), &thread.first.text);
    let replies =
        thread.replies.iter().map(|it| words::comment("reply", &it.author, None, &it.text));
    std::iter::once(first).chain(replies).collect::<Vec<_>>().join("\n")
}
