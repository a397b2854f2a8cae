//! A slide's Markdown as the file may carry it. It stands alone, with the code, data and works that
//! it took from other files. It has no path, no comment and nothing else that the slide does not
//! show. A slide that cannot be written so has none, and is imported like anybody's.

mod borrowed;
mod chart;

use std::cmp::Reverse;
use std::ops::Range;

use self::borrowed::references;
use super::Shared;
use crate::blocks::chart::Chart;
use crate::deck::{Block, Inline, Kind, Picture, Tag, Target, Version};
use crate::markdown::{fence, join};
use crate::office::stamp::{NOTE, PICTURE, Skeleton};
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::scan::{Token, scan};
use crate::terms::words;

/// What raw HTML may have. Any other attribute could hold words or a path.
const ATTRIBUTES: [&str; 6] = ["class", "style", "colspan", "rowspan", "align", "data-own"];

pub(super) struct Source<'a> {
    pub(super) markdown: String,
    /// The URLs of the files that [`PICTURE`] and an index stand for.
    pub(super) pictures: Vec<&'a str>,
}

/// Its methods give `None` when they meet something that the file must not carry.
struct Rewriter<'a> {
    shared: &'a Shared<'a>,
    version: &'a Version,
    text: &'a str,
    /// Stretches of `text`, each with what takes its place.
    splices: Vec<(Range<usize>, String)>,
    pictures: Vec<&'a str>,
}

pub(super) fn of<'a>(shared: &'a Shared, version: &'a Version) -> Option<Source<'a>> {
    let (body, text) = (&*version.body, version.excerpt.text.as_str());
    let lower_case = text.to_lowercase();
    let has_code = ["<style", "<script"].iter().any(|tag| lower_case.contains(tag));
    if has_code || Skeleton::is_ambiguous(text) || !body.problems.is_empty() {
        return None;
    }
    let mut rewriter =
        Rewriter { shared, version, text, splices: Vec::new(), pictures: Vec::new() };
    body.all_blocks().into_iter().try_for_each(|block| rewriter.block(block))?;
    body.all_inlines().into_iter().try_for_each(|inline| rewriter.inline(inline))?;
    rewriter.citations()?;
    rewriter.drop_unused_definitions();
    rewriter.add_pauses();
    let parts = [rewriter.options()?, rewriter.spliced(), rewriter.works(), rewriter.definitions()];
    let markdown = join(parts);
    let mut names = version.assets().filter_map(|asset| asset.path.file_name()?.to_str());
    let has_path = names.any(|name| markdown.contains(name));
    (!has_path).then_some(Source { markdown, pictures: rewriter.pictures })
}

/// Its opening line has a path, and its cells are in the slide's shapes anyway.
fn is_table_from_file(opener: &str) -> bool {
    let opener = opener.trim_start_matches([':', ' ']).to_lowercase();
    opener.starts_with("table") && opener.contains("src=")
}

impl<'a> Rewriter<'a> {
    /// Where a node stands in the text, and how it is written there.
    fn range(&self, node: usize) -> Option<(Range<usize>, &'a str)> {
        let range = self.version.body.ranges.get(node)?;
        let text = self.text.get(range.clone())?.trim_end();
        Some((range.start..range.start + text.len(), text))
    }

    fn block(&mut self, block: &Block) -> Option<()> {
        let (range, written) = self.range(block.id)?;
        let opener = written.lines().next().unwrap_or_default();
        let info = || without(opener.trim_start_matches(['`', '~']), &["file="]);
        let new = match &block.kind {
            Kind::Code(code) if opener.to_lowercase().contains("file=") => {
                fence(&info(), &code.text)
            }
            Kind::Diagram(diagram) if written.contains("%%") || opener.contains('=') => {
                fence(&info(), &without_remarks(&diagram.source))
            }
            Kind::Component(_) if let Some(chart) = block.component::<Chart>() => {
                return self.chart(chart, range.start, written);
            }
            Kind::Component(list) if opener.trim_matches([':', ' ']).starts_with("references") => {
                references(&list.content())
            }
            Kind::Component(_) if is_table_from_file(opener) => return None,
            Kind::Problem(_) => return None,
            _ => return Some(()),
        };
        self.splices.push((range, new));
        Some(())
    }

    fn inline(&mut self, inline: &'a Inline) -> Option<()> {
        match inline {
            Inline::Image(image) => match &image.picture {
                Picture::Still(Target::File(asset)) => {
                    let (range, written) = self.range(image.id)?;
                    let at = range.start + written.rfind("](")?;
                    let stand_in = self.picture(&asset.url);
                    self.splices.push((at..range.end, format!("]({stand_in})")));
                }
                Picture::Placeholder => {}
                _ => return None,
            },
            Inline::Link { title, .. } if !title.is_empty() => return None,
            Inline::Link { url, .. } if let Some(target) = url.strip_prefix('#') => {
                self.jump(target)?
            }
            Inline::Link { url, .. } if !url.contains("://") && !url.starts_with("mailto:") => {
                return None;
            }
            Inline::Open(Tag { attributes, .. }) => {
                let is_plain = |(name, value): &(String, String)| {
                    ATTRIBUTES.contains(&name.as_str()) && !value.contains("url(")
                };
                attributes.iter().all(is_plain).then_some(())?;
            }
            _ => {}
        }
        Some(())
    }

    /// Notes a file, and returns what stands in for its path.
    fn picture(&mut self, url: &'a str) -> String {
        self.pictures.push(url);
        format!("{PICTURE}{};", self.pictures.len() - 1)
    }

    /// A link by number gets the number that its slide has among those that are exported.
    fn jump(&mut self, target: &str) -> Option<()> {
        let index = self.shared.build.deck.find_link(target)?;
        let at = self.shared.choices.iter().position(|choice| choice.slide == index)?;
        if target.starts_with(|c: char| c.is_ascii_digit()) {
            let link = format!("](#{target})");
            let places = self.text.match_indices(&link).map(|(start, _)| start..start + link.len());
            self.splices.extend(places.map(|range| (range, format!("](#{})", at + 1))));
        }
        Some(())
    }

    /// Without the planned time, which the audience is not told.
    fn options(&mut self) -> Option<String> {
        let content = self.version.content(&self.shared.build.files);
        let comments = scan(&content, 0, 0, &mut Vec::new()).into_iter().filter_map(|token| {
            let Token::Comment(range) = token else { return None };
            directive::parse(&content[range]).filter(|it| it.keyword == Keyword::Slide)
        });
        let mut kept: Vec<_> =
            comments.map(|it| without(it.rest, &["time=", "bg-image="])).collect();
        if let Some(backdrop) = &self.version.options.backdrop {
            kept.push(format!("bg-image={}", self.picture(&backdrop.asset()?.url)));
        }
        Some(match kept.join(" ").trim() {
            "" => String::new(),
            options => format!("<!-- slide: {options} -->"),
        })
    }

    /// Puts back the pauses, which the text lacks, each after the holes for its step's notes.
    fn add_pauses(&mut self) {
        let (notes, mut placed) = (&self.version.notes, 0);
        for (&at, step) in self.version.pauses.iter().zip(&self.version.body.pause_steps) {
            let (before, after) = self.text.split_at(at);
            let gap = match before.trim_end_matches(' ').chars().next_back() {
                _ if after.starts_with(char::is_whitespace) => "",
                None | Some('\n') => "\n",
                Some(_) if before.ends_with(' ') => " ",
                Some(_) => "",
            };
            // The notes of a step stand before the pause that ends it.
            let count = notes[placed..].iter().take_while(|note| note.step < *step).count();
            let line_end = if before.ends_with('\n') { "\n" } else { "" };
            let holes: String =
                (placed..placed + count).map(|at| format!("{NOTE}{at};{line_end}")).collect();
            placed += count;
            self.splices.push((at..at, format!("{holes}<!-- pause -->{gap}")));
        }
    }

    /// The text with its changes. A change within another gives way to it.
    fn spliced(&mut self) -> String {
        // At one place, an insertion comes first, and then the longest replacement.
        self.splices.sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
        let (mut out, mut copied) = (String::new(), 0);
        for (range, text) in &self.splices {
            if let Some(between) = self.text.get(copied..range.start) {
                out.extend([between, text]);
                copied = range.end;
            }
        }
        out.push_str(&self.text[copied..]);
        out.trim_start_matches('\n').trim_end().to_owned()
    }
}

/// A diagram without its `%%` comments. Settings and pauses are written so too, and stay.
fn without_remarks(diagram: &str) -> String {
    let is_kept = |line: &&str| {
        let remark = line.trim().strip_prefix("%%").map(str::trim);
        remark.is_none_or(|it| it.starts_with('{') || it.eq_ignore_ascii_case("pause"))
    };
    diagram.lines().filter(is_kept).collect::<Vec<_>>().join("\n")
}

/// A line of options without those that start so.
fn without(line: &str, starts: &[&str]) -> String {
    let is_gone = |word: &&str| starts.iter().any(|it| word.to_lowercase().starts_with(it));
    let rest = words(line).into_iter().filter(is_gone).fold(line.to_owned(), |rest, word| {
        rest.replacen(&format!(" {word}"), "", 1).replacen(word, "", 1)
    });
    rest.trim_matches([' ', ',']).to_owned()
}
