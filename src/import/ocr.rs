//! Reads the words in a picture with Tesseract, if that is installed.

use std::io::{Seek, Write};
use std::process::{Command, Stdio};

use crate::diagnostic::{Failure, Outcome};

const PROGRAM: &str = "tesseract";
/// Of 100. Below it, a line is mostly the edges of a drawing.
const LEAST_CONFIDENCE: f64 = 60.0;

/// A line of words, in pixels from the picture's top left.
#[derive(Debug, PartialEq)]
pub(super) struct Line {
    pub(super) text: String,
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

pub(super) fn require() -> Outcome<()> {
    let mut command = Command::new(PROGRAM);
    command.arg("--version").stdin(Stdio::null()).output().map(drop).map_err(|_| missing())
}

fn missing() -> Failure {
    Failure::new(
        "`--ocr` needs Tesseract, which is not installed",
        "install it with `apt install tesseract-ocr`, `brew install tesseract` or `winget install \
         UB-Mannheim.TesseractOCR`, and put it on the PATH",
    )
}

/// The lines of a PNG or a JPEG, in reading order. Any other picture has none.
pub(super) fn read(picture: &[u8]) -> Outcome<Vec<Line>> {
    // Tesseract takes input that is no picture for a list of files and addresses to open.
    if !picture.starts_with(b"\x89PNG\r\n\x1a\n") && !picture.starts_with(b"\xFF\xD8\xFF") {
        return Ok(Vec::new());
    }
    let failed = |cause: &str| {
        let message = format!("Tesseract could not read a picture: {}", cause.trim());
        Failure::new(message, "check that its English data is installed, or leave out `--ocr`")
    };
    let input = tempfile::tempfile()
        .and_then(|mut file| file.write_all(picture).and_then(|()| file.rewind()).map(|()| file))
        .map_err(|error| failed(&error.to_string()))?;
    let output = Command::new(PROGRAM)
        .args(["stdin", "stdout", "tsv"])
        // Its threads wait for each other by spinning, which is slower than one thread alone.
        .env("OMP_THREAD_LIMIT", "1")
        .stdin(input)
        .output()
        .map_err(|_| missing())?;
    if !output.status.success() {
        return Err(failed(String::from_utf8_lossy(&output.stderr).lines().next().unwrap_or("")));
    }
    Ok(lines(&String::from_utf8_lossy(&output.stdout)))
}

/// Tesseract's table has a row of level 4 for each line, followed by one of level 5 for each word.
fn lines(table: &str) -> Vec<Line> {
    let mut found: Vec<(Line, Vec<f64>)> = Vec::new();
    let number = |cell: &str| cell.parse::<f64>().unwrap_or_default();
    for row in table.lines() {
        match (row.split('\t').collect::<Vec<_>>().as_slice(), found.last_mut()) {
            (["4", .., left, top, width, height, _, _], _) => {
                let [left, top, width, height] = [left, top, width, height].map(|it| number(it));
                found.push((Line { text: String::new(), left, top, width, height }, Vec::new()));
            }
            (["5", .., confidence, word], Some((line, confidences))) if !word.trim().is_empty() => {
                line.text = format!("{} {word}", line.text).trim().to_owned();
                confidences.push(number(confidence));
            }
            _ => {}
        }
    }
    let is_sure = |all: &[f64]| all.iter().sum::<f64>() > LEAST_CONFIDENCE * all.len() as f64;
    found.into_iter().filter(|(_, confidences)| is_sure(confidences)).map(|it| it.0).collect()
}
