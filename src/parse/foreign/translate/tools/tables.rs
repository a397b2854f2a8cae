//! Pandoc's grid tables and table captions.

use crate::parse::foreign::translate::piece::{Kind, Piece};

fn is_border(piece: &Piece) -> bool {
    let line = piece.prose().unwrap_or_default().trim_end();
    line.len() > 4 && line.starts_with('+') && line.chars().all(|c| "+-=:".contains(c))
}

/// A row of several lines becomes one, with line breaks in its cells.
pub(super) fn as_pipe_tables(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut done: Vec<Piece> = Vec::new();
    // The cells of the row being read, and how many rows are done, while a table is open.
    let mut table: Option<(Vec<Vec<String>>, usize)> = None;
    // An empty line ends a table that is still open at the end of the file.
    let end = pieces.last().map(|last| Piece::blank(last.place));
    for mut piece in pieces.into_iter().chain(end) {
        let line = piece.prose().unwrap_or_default().trim();
        match &mut table {
            None if is_border(&piece) => table = Some((Vec::new(), 0)),
            Some((cells, rows)) if is_border(&piece) => {
                let row: Vec<_> = cells.drain(..).map(|lines| lines.join("<br>")).collect();
                let rule = (*rows == 0).then(|| "|---".repeat(row.len()) + "|");
                let lines = [format!("| {} |", row.join(" | "))].into_iter().chain(rule);
                done.extend(lines.map(|line| Piece::new(Kind::Prose, line, piece.place)));
                *rows += 1;
            }
            Some((cells, _)) if line.starts_with('|') => {
                for (index, cell) in line.trim_matches('|').split('|').enumerate() {
                    cells.resize(cells.len().max(index + 1), Vec::new());
                    let words = cell.trim();
                    let is_words = !words.is_empty() && !words.starts_with("```");
                    cells[index].extend(is_words.then(|| words.to_owned()));
                }
            }
            _ => {
                // A table that lacks its last border keeps its words.
                let left = table.take().into_iter().flat_map(|(cells, _)| cells).flatten();
                done.extend(left.map(|words| Piece::new(Kind::Prose, words, piece.place)));
                let follows_table =
                    done.iter().rev().take(2).any(|above| above.text.starts_with('|'));
                if let Some(caption) = line.strip_prefix(": ").filter(|_| follows_table) {
                    piece.text = caption.split('{').next().unwrap_or_default().trim().to_owned();
                }
                done.push(piece);
            }
        }
    }
    done
}
