//! Lines as paragraphs, lists, code and tables.

use super::figures::Figure;
use super::layout::{Band, Item};
use super::lines::{Line, Marker};
use super::page::union;
use super::pictures::Picture;
use super::tags::Tags;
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
    let (mut done, mut lines) = (Vec::new(), Vec::new());
    for item in items {
        let other = match item {
            Item::Line(line) => {
                lines.push(line);
                continue;
            }
            Item::Figure(figure) => Content::Picture(figure),
            Item::Table(_, rows) => Content::Markdown("table", table(&rows)),
        };
        done.extend(text(std::mem::take(&mut lines), tags));
        done.push(other);
    }
    done.extend(text(lines, tags));
    done
}

fn text(mut lines: Vec<Line>, tags: &Tags) -> Vec<Content<Figure>> {
    lines.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    lines
        .chunk_by_mut(|a, b| b.baseline - a.baseline < 0.3 * a.size)
        .for_each(|row| row.sort_by(|a, b| a.rect.x0.total_cmp(&b.rect.x0)));
    let edge = union(lines.iter().map(|line| line.rect)).x1;
    let mut done = Vec::new();
    // The left edge of each open level of a list, and the indentation of its content.
    let mut levels: Vec<(f64, usize)> = Vec::new();
    let mut groups = lines.chunk_by(|above, below| goes_on(above, below, edge, tags)).peekable();
    while let Some(group) = groups.next() {
        let first = &group[0];
        if is_code(first) {
            levels.clear();
            done.push(Content::Markdown("code", code(group)));
            continue;
        }
        let words = paragraph(group, true);
        let Some(marker) = first.marker else {
            levels.clear();
            let heads =
                |next: &&[Line]| next[0].marker.is_some() && first.size > 1.08 * next[0].size;
            let is_heading = group.len() == 1 && groups.peek().is_some_and(heads);
            done.push(Content::Markdown(
                "text",
                if is_heading { format!("### {}", paragraph(group, false)) } else { words },
            ));
            continue;
        };
        levels.retain(|(left, _)| *left < first.rect.x0 - 0.35 * first.size);
        let indent = levels.last().map_or(0, |(_, indent)| *indent);
        let marker = match marker {
            Marker::Bullet => "- ".to_owned(),
            Marker::Number(number) => format!("{number}. "),
        };
        levels.push((first.rect.x0, indent + marker.len()));
        done.push(Content::Markdown("list", format!("{}{marker}{words}", " ".repeat(indent))));
    }
    done
}

fn is_code(line: &Line) -> bool {
    line.pitch.is_some()
        && line.marker.is_none()
        && line.runs.iter().all(|run| run.style.link.is_none())
}

/// Whether two lines are of one paragraph or listing. `edge` is where the longest line ends.
fn goes_on(above: &Line, below: &Line, edge: f64, tags: &Tags) -> bool {
    let drop = (below.baseline - above.baseline) / above.size;
    let paragraph = |line: &Line| tags.get(&line.tag?)?.paragraph;
    if is_code(above) && is_code(below) {
        return drop < 5.0;
    }
    if drop.abs() < 0.3 || below.marker.is_some() {
        return below.marker.is_none();
    }
    if let Some((own, other)) = paragraph(above).zip(paragraph(below)) {
        return own == other && drop < 2.0;
    }
    let text = below.text();
    let first_word = below.rect.width() * (text.find(' ').unwrap_or(text.len()) + 1) as f64
        / text.len().max(1) as f64;
    let is_aligned = (below.rect.x0 - above.indent).abs() < 0.5 * above.size;
    let is_centred = (below.rect.center().x - above.rect.center().x).abs() < 0.3 * above.size;
    let is_hanging = below.rect.x0 > above.rect.x0 && text.starts_with(char::is_lowercase);
    let was_full = above.rect.x1 + first_word > edge && above.text().len() > 20;
    let runs_on = was_full && !is_code(below)
        || text.starts_with(char::is_lowercase) && !is_code(below)
        || above.marker.is_some() && !is_code(below);
    drop < if is_hanging && above.marker.is_some() { 1.9 } else { 1.45 }
        && (above.size - below.size).abs() < 0.1 * above.size
        && (is_aligned || is_centred || is_hanging)
        && runs_on
        && !is_code(above)
}

/// `keeps_weight` is false for a title or a header, whose bold type says nothing.
pub(super) fn paragraph(lines: &[Line], keeps_weight: bool) -> String {
    let mut runs: Vec<Run> = Vec::new();
    for line in lines {
        if let Some(last) = runs.last_mut() {
            let is_hyphenated =
                last.text.strip_suffix('-').is_some_and(|it| it.ends_with(char::is_alphabetic));
            let is_unspaced = last.text.ends_with(|c: char| c > '\u{2e7f}' && c < '\u{a000}');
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
    words::fence("", &text)
}

fn table(rows: &[Vec<Vec<Line>>]) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut written = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let cell = |column| {
            row.get(column)
                .map(|lines: &Vec<Line>| words::cell(&paragraph(lines, index > 0)))
                .unwrap_or_default()
        };
        written.push(format!("| {} |", (0..width).map(cell).collect::<Vec<_>>().join(" | ")));
        written.extend((index == 0).then(|| "|---".repeat(width) + "|"));
    }
    written.join("\n")
}
