//! A slide's Markdown as the file may carry it. It stands alone, with the code, data and works that
//! it took from other files. It has no path, no comment and nothing else that the slide does not
//! show. A slide that cannot be written so has none, and is imported like anybody's.

use std::ops::Range;

use super::Shared;
use crate::blocks::chart::Chart;
use crate::deck::{
    Block, Component, Content, Inline, Kind, Name, Picture, Question, Standing, Tag, Target,
    Version,
};
use crate::export::script::markdown::{Showing, fence, join, numbers};
use crate::office::stamp::{NOTE, PICTURE, Skeleton};
use crate::parse::split::directive::{self, Keyword};
use crate::parse::split::lines::lines;
use crate::parse::split::scan::{Token, scan};
use crate::terms::words;

/// What raw HTML may have. Any other attribute could hold words or a path.
const ATTRIBUTES: [&str; 6] = ["class", "style", "colspan", "rowspan", "align", "data-own"];

pub(super) struct Source<'a> {
    pub(super) markdown: String,
    /// The URLs of the files that [`PICTURE`] and an index stand for.
    pub(super) pictures: Vec<&'a str>,
}

struct Rewriter<'a> {
    shared: &'a Shared<'a>,
    version: &'a Version,
    text: &'a str,
    splices: Vec<(Range<usize>, String)>,
    pictures: Vec<&'a str>,
}

pub(super) fn of<'a>(shared: &'a Shared, version: &'a Version) -> Option<Source<'a>> {
    let (body, text) = (&*version.body, version.excerpt.text.as_str());
    let has_code = ["<style", "<script"].iter().any(|tag| text.to_lowercase().contains(tag));
    if has_code || Skeleton::is_ambiguous(text) || !body.problems.is_empty() {
        return None;
    }
    let mut rewriter =
        Rewriter { shared, version, text, splices: Vec::new(), pictures: Vec::new() };
    body.all_blocks().into_iter().try_for_each(|block| rewriter.block(block))?;
    body.all_inlines().into_iter().try_for_each(|inline| rewriter.inline(inline))?;
    rewriter.citations()?;
    rewriter.drop_unused_definitions();
    let parts = [rewriter.options()?, rewriter.spliced(), rewriter.works(), rewriter.definitions()];
    let markdown = join(parts);
    let names = version.assets().filter_map(|asset| asset.path.file_name()?.to_str());
    let has_path = { names }.any(|name| markdown.contains(name));
    (!has_path).then_some(Source { markdown, pictures: rewriter.pictures })
}

impl<'a> Rewriter<'a> {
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
                let is_kept = |line: &&str| {
                    let remark = line.trim().strip_prefix("%%").map(str::trim);
                    remark.is_none_or(|it| it.starts_with('{') || it.eq_ignore_ascii_case("pause"))
                };
                fence(
                    &info(),
                    &diagram.source.lines().filter(is_kept).collect::<Vec<_>>().join("\n"),
                )
            }
            Kind::Component(_) if let Some(chart) = block.component::<Chart>() => {
                return self.chart(chart, range.start, written);
            }
            Kind::Component(list) if opener.trim_matches([':', ' ']).starts_with("references") => {
                references(&list.content())
            }
            Kind::Problem(_) => return None,
            _ => return Some(()),
        };
        self.splices.push((range, new));
        Some(())
    }

    /// A chart gets the table that it draws, if its own is in a file or has other columns too.
    fn chart(&mut self, chart: &Chart, start: usize, written: &str) -> Option<()> {
        let mut rows = chart.content().into_iter().find_map(|piece| match piece {
            Content::Figures(rows) => Some(rows),
            _ => None,
        })?;
        // The points of a scatter chart need have no names.
        if rows.iter().all(|row| row.first().is_some_and(String::is_empty)) {
            rows.iter_mut().for_each(|row| _ = row.remove(0));
        }
        let all: Vec<_> =
            lines(written, 0).map(|(at, line)| (start + at, line.trim_end())).collect();
        let ((_, opener), inside) = all.split_first()?;
        let table: Vec<_> =
            inside.iter().filter(|(_, line)| line.trim().starts_with('|')).collect();
        let end = |(at, line): &(usize, &str)| at + line.len();
        let columns = |(_, line): &(usize, &str)| line.trim().trim_matches('|').split('|').count();
        let (range, gap) = match (table.first(), table.last()) {
            _ if opener.to_lowercase().contains("src=") => {
                let is_title =
                    |(_, line): &&(usize, &str)| line.is_empty() || line.starts_with('#');
                let at = inside.iter().take_while(is_title).last().map_or(end(&all[0]), end);
                (at..at, "\n")
            }
            (Some(first), _) if columns(first) == rows.first()?.len() => return Some(()),
            (first, last) => (first?.0..end(last?), ""),
        };
        self.splices.push((start..end(&all[0]), without(opener, &["src=", "decimal="])));
        self.splices.push((range, format!("{gap}{}{gap}", numbers(&rows))));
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

    /// A paragraph or a table that cites is written as it is shown, since the bibliography stays
    /// behind.
    fn citations(&mut self) -> Option<()> {
        let body = &*self.version.body;
        let cites = body.questions.iter().filter(|(_, it)| matches!(it, Question::Citation(_)));
        for (at, _) in cites {
            let holds = |block: &&Block| {
                matches!(block.kind, Kind::Paragraph(_) | Kind::Table(_))
                    && body.ranges[block.id].contains(at)
            };
            let block = body.all_blocks().into_iter().find(holds)?;
            self.splices.push((self.range(block.id)?.0, Showing::All.block(block)));
        }
        Some(())
    }

    /// The works that citations put at the foot. They stand nowhere in the text.
    fn works(&self) -> String {
        let body = &self.version.body;
        let works = body.sources.iter().filter(|part| body.ranges[part.id].is_empty());
        match join(works.flat_map(|part| &part.blocks).map(|block| Showing::All.block(block))) {
            works if works.is_empty() => works,
            works => format!(":::footnote\n{works}\n:::"),
        }
    }

    fn drop_unused_definitions(&mut self) {
        let used: Vec<_> = Name::mentions(self.text).collect();
        let mut is_dropping = false;
        for (at, line) in lines(self.text, 0) {
            let label = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once("]:"));
            let name = label.and_then(|(label, _)| Name::mentions(&format!("[{label}]")).next());
            let goes_on = is_dropping && !line.trim().is_empty();
            is_dropping = name.map_or(goes_on, |name| !used.contains(&name));
            let blocks = self.version.body.blocks.iter();
            let mut ranges = blocks.map(|block| &self.version.body.ranges[block.id]);
            if is_dropping && !ranges.any(|range| range.contains(&at)) {
                self.splices.push((at..at + line.len(), String::new()));
            }
        }
    }

    /// What it takes from other slides. A macro from an exported slide comes with that slide.
    fn definitions(&self) -> String {
        let mut used: Vec<_> = Name::mentions(self.text).collect();
        let mut written = Vec::new();
        for definition in self.version.uses.iter().rev() {
            let comes =
                matches!(definition.name, Name::Macro(_)) && definition.standing == Standing::Shown;
            if used.contains(&definition.name) && !comes {
                used.extend(Name::mentions(&definition.markdown));
                written.insert(0, definition.markdown.clone());
            }
        }
        join(written)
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

    /// The text with its changes and its pauses. A change within another gives way to it.
    fn spliced(&mut self) -> String {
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
        self.splices
            .sort_by_key(|(range, _)| (range.start, !range.is_empty(), usize::MAX - range.end));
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

/// A line of options without those that start so.
fn without(line: &str, starts: &[&str]) -> String {
    let is_gone = |word: &&str| starts.iter().any(|it| word.to_lowercase().starts_with(it));
    let rest = words(line).into_iter().filter(is_gone).fold(line.to_owned(), |rest, word| {
        rest.replacen(&format!(" {word}"), "", 1).replacen(word, "", 1)
    });
    rest.trim_matches([' ', ',']).to_owned()
}

/// The works of `:::references` as paragraphs, with a step for each of its pages.
fn references(content: &[Content]) -> String {
    let works = content.iter().flat_map(|piece| match piece {
        Content::Blocks(blocks) => *blocks,
        _ => &[],
    });
    let works: Vec<_> = works.collect();
    let pages = works.chunk_by(|a, b| a.step == b.step);
    let pages: Vec<_> =
        pages.map(|page| join(page.iter().map(|it| Showing::All.block(it)))).collect();
    match pages.as_slice() {
        [] | [_] => pages.concat(),
        _ => format!(":::swap\n{}\n:::", pages.join("\n\n<!-- pause -->\n\n")),
    }
}
