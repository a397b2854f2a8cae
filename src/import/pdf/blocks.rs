//! Lines as paragraphs, lists, code and tables.

use super::figures::Figure;
use super::layout::{self, Band, Item};
use super::lines::{Line, Marker, is_unspaced};
use super::listings;
use super::page::union;
use super::pictures::Picture;
use super::tags::Tags;
use super::wrapping::Wrapping;
use crate::import::language;
use crate::import::words::{self, Run, Style};

pub(super) struct Block<P = Picture> {
    pub(super) content: Content<P>,
    /// The overlay on which it appears.
    pub(super) step: usize,
}

pub(super) enum Content<P = Picture> {
    /// With the name of its kind.
    Markdown(&'static str, String),
    Picture(P),
    /// All of the page.
    Page(P),
}

impl<P> Content<P> {
    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Markdown(kind, _) => kind,
            Self::Picture(_) | Self::Page(_) => "picture",
        }
    }
}

pub(super) fn write(bands: Vec<Band>, tags: &Tags) -> Vec<Content<Figure>> {
    let marker = |text: String| Content::Markdown("grid", text);
    let mut done = Vec::new();
    for band in bands {
        match band {
            Band::Flow(items) => done.extend(flow(items, tags)),
            Band::Columns(columns) => {
                let widths: Vec<_> =
                    columns.iter().map(|it| union(it.iter().map(Item::rect)).width()).collect();
                let share = |width: &f64| {
                    ((10.0 * width / widths.iter().sum::<f64>()).round().clamp(3.0, 7.0) * 10.0)
                        .to_string()
                };
                let shares: Vec<_> = widths.iter().map(share).collect();
                let is_even = shares.iter().all(|share| *share == shares[0]);
                done.push(marker(if is_even {
                    ":::grid".into()
                } else {
                    format!(":::grid {}", shares.join("/"))
                }));
                for column in columns {
                    done.push(marker("::col".into()));
                    done.extend(flow(column, tags));
                }
                done.push(marker(":::\n".into()));
            }
        }
    }
    done
}

pub(super) fn footnote(lines: &[Line]) -> Option<Content<Figure>> {
    let each: Vec<_> = lines.chunks(1).map(|line| paragraph(line, true)).collect();
    let block = || format!(":::footnote\n{}\n:::", each.join("\n\n"));
    (!each.is_empty()).then(|| Content::Markdown("text", block()))
}

fn flow(items: Vec<Item>, tags: &Tags) -> Vec<Content<Figure>> {
    let (mut done, mut lines, mut beside) = (Vec::new(), Vec::<Line>::new(), Vec::new());
    let mut items = items.into_iter().peekable();
    while let Some(item) = items.next() {
        // A picture beside a list would cut it in two.
        let is_beside_list = lines.iter().any(|line| line.marker.is_some())
            && matches!(items.peek(), Some(Item::Line(next))
                if next.marker.is_some() && next.baseline < item.rect().y1);
        let other = match item {
            Item::Line(line) => {
                lines.push(line);
                continue;
            }
            Item::Figure(figure) => Content::Picture(figure),
            Item::Table(_, rows) => Content::Markdown("table", table(&rows)),
        };
        beside.push(other);
        if !is_beside_list {
            done.extend(text(std::mem::take(&mut lines), tags));
            done.append(&mut beside);
        }
    }
    done.extend(text(lines, tags).into_iter().chain(beside));
    done
}

/// An item of a list that more may stand under.
struct Level {
    /// Where its marker and its words start on the page.
    marker: f64,
    words: f64,
    /// How far its content is indented in Markdown.
    columns: usize,
}

fn text(mut lines: Vec<Line>, tags: &Tags) -> Vec<Content<Figure>> {
    layout::sort_for_reading(&mut lines);
    let wrapping = Wrapping::of(&lines, tags);
    let mut done = Vec::new();
    let mut levels: Vec<Level> = Vec::new();
    let algorithms: Vec<_> = lines
        .chunk_by(|a, b| a.frame == b.frame)
        .filter_map(|frame| listings::is_algorithm(frame).then_some(frame[0].frame))
        .collect();
    let are_one = |above: &Line, below: &Line| match algorithms.contains(&above.frame) {
        true => above.frame == below.frame,
        false => wrapping.goes_on(above, below),
    };
    let mut groups = lines.chunk_by(are_one).peekable();
    let mut bottom = f64::NEG_INFINITY;
    while let Some(group) = groups.next() {
        let first = &group[0];
        let (left, slack) = (first.rect.x0, 0.35 * first.size);
        let is_close = first.ink.y0 - bottom < 2.0 * first.size;
        bottom = group[group.len() - 1].ink.y1;
        if let Some(marker) = first.marker {
            levels.retain(|level| level.marker < left - slack);
            let indent = " ".repeat(levels.last().map_or(0, |level| level.columns));
            let lead = match marker {
                Marker::Bullet => format!("{indent}- "),
                Marker::Number(number) => format!("{indent}{number}. "),
            };
            levels.push(Level { marker: left, words: first.indent, columns: lead.len() });
            done.push(Content::Markdown("list", lead + &paragraph(group, true)));
            continue;
        }
        // What is set in under an item is part of it.
        levels.retain(|level| is_close && level.words < left + slack);
        let heads = |next: &&[Line]| next[0].marker.is_some() && first.size > 1.08 * next[0].size;
        let (kind, text) = if first.is_code() {
            ("code", code(group))
        } else if algorithms.contains(&first.frame) {
            ("text", algorithm(group))
        } else if group.len() == 1
            && !first.is_formula
            && levels.is_empty()
            && groups.peek().is_some_and(heads)
        {
            ("text", format!("### {}", paragraph(group, false)))
        } else {
            (if first.is_formula { "formula" } else { "text" }, paragraph(group, true))
        };
        done.push(match levels.last() {
            Some(level) => Content::Markdown("list", indented(&text, level.columns)),
            None => Content::Markdown(kind, text),
        });
    }
    done
}

/// After an empty line.
fn indented(text: &str, columns: usize) -> String {
    text.lines().flat_map(|line| ["\n".into(), " ".repeat(columns), line.to_owned()]).collect()
}

/// `keeps_weight` is false for a title or a header, whose bold type says nothing.
pub(super) fn paragraph(lines: &[Line], keeps_weight: bool) -> String {
    let mut runs: Vec<Run> = Vec::new();
    for line in lines {
        if let Some(last) = runs.last_mut() {
            let is_hyphenated =
                last.text.strip_suffix('-').is_some_and(|it| it.ends_with(char::is_alphabetic));
            let is_cut_address = last.style.link.is_some() && last.text.ends_with('/');
            let is_unspaced = last.text.ends_with(is_unspaced) || is_cut_address;
            last.text.push_str(if is_hyphenated || is_unspaced { "" } else { " " });
        }
        runs.extend(line.runs.iter().cloned());
    }
    let is_all = |has: fn(&Style) -> bool| runs.iter().all(|run| has(&run.style));
    let (is_all_code, is_all_italic) = (is_all(|style| style.code), is_all(|style| style.italic));
    for Run { text, style } in &mut runs {
        style.bold &= keeps_weight && !style.code;
        style.code &= keeps_weight || !is_all_code;
        style.italic &= keeps_weight || !is_all_italic;
        // An address is a link by itself.
        style.link.take_if(|address| {
            address.trim_end_matches('/') == text.trim().trim_end_matches('/') && !style.code
        });
    }
    words::runs(&runs)
}

/// It keeps its lines and their indentation, and unlike code also its styles and formulas.
fn algorithm(lines: &[Line]) -> String {
    let written = |line: &[Line]| {
        let indent = ((line[0].rect.x0 - line[0].frame.x0) / line[0].size).round().min(20.0);
        "&emsp;".repeat(indent as usize) + &paragraph(line, true)
    };
    lines.chunks(1).map(written).collect::<Vec<_>>().join("<br>\n")
}

fn code(lines: &[Line]) -> String {
    let left = union(lines.iter().map(|line| line.rect)).x0;
    let drops = lines.windows(2).map(|pair| pair[1].baseline - pair[0].baseline);
    let leading =
        drops.filter(|drop| *drop > 0.8 * lines[0].size).fold(1.5 * lines[0].size, f64::min);
    let (mut text, mut baseline) = (String::new(), lines[0].baseline);
    for line in lines {
        text.push_str(
            &"\n".repeat(((line.baseline - baseline) / leading).round().min(2.0) as usize),
        );
        let column =
            ((line.rect.x0 - left) / line.pitch.unwrap_or(line.size)).round().min(200.0) as usize;
        let reached = text.rsplit('\n').next().map_or(0, |last| last.chars().count());
        text.extend([" ".repeat(column.saturating_sub(reached)), line.text()]);
        baseline = line.baseline;
    }
    words::fence(language::guess(&text), &text)
}

/// A cell can hold no list, so each item has a line of its own.
fn cell(lines: &[Line], keeps_weight: bool) -> String {
    let item = |lines: &[Line]| {
        let lead = match lines[0].marker {
            Some(Marker::Bullet) => "• ".to_owned(),
            Some(Marker::Number(number)) => format!("{number}. "),
            None => String::new(),
        };
        lead + &paragraph(lines, keeps_weight)
    };
    lines.chunk_by(|_, next| next.marker.is_none()).map(item).collect::<Vec<_>>().join("<br>")
}

fn table(rows: &[Vec<Vec<Line>>]) -> String {
    let written = |(row, index): (&Vec<Vec<Line>>, usize)| {
        row.iter().map(|lines| words::cell(&cell(lines, index > 0))).collect()
    };
    words::table(&rows.iter().zip(0..).map(written).collect::<Vec<_>>(), &[])
}
