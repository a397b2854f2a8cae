//! A text file, decoded, with every line end read as `\n`.

use std::path::{Path, PathBuf};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::diagnostic::Problem;

#[derive(Debug)]
pub(crate) struct Source {
    /// Absolute, with links resolved.
    pub(crate) path: PathBuf,
    /// The path as messages show it.
    pub(crate) name: String,
    pub(crate) text: String,
    /// As they are stored.
    pub(crate) bytes: Vec<u8>,
    /// A warning about the encoding, and the offset of the first character that it affects.
    pub(crate) encoding_warning: Option<(usize, Problem)>,
    line_starts: Vec<usize>,
}

/// A file's text with its own line ends, and how it was stored.
pub(crate) struct Decoded {
    pub(crate) text: String,
    pub(crate) encoding: &'static Encoding,
    /// Some bytes were not valid in the encoding.
    pub(crate) damaged: bool,
}

impl Source {
    pub(crate) fn new(path: PathBuf, name: String, bytes: Vec<u8>) -> Result<Self, Problem> {
        let Decoded { mut text, encoding, damaged } = decode(&name, &bytes)?;
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let hint = "save the file as UTF-8";
        let encoding_warning = if damaged {
            let message = format!("{name} has bytes that are not valid {}", encoding.name());
            Some((text.find('\u{fffd}').unwrap_or(0), Problem::warning("encoding", message, hint)))
        } else if ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) {
            let message = format!("{name} is not UTF-8, and was read as {}", encoding.name());
            Some((
                text.find(|c: char| !c.is_ascii()).unwrap_or(0),
                Problem::warning("encoding", message, hint),
            ))
        } else {
            None
        };
        let line_starts =
            std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Ok(Self { path, name, text, bytes, encoding_warning, line_starts })
    }

    /// The folder that the file's relative paths start from.
    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// The line that holds `offset`, from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The offset at which the line that holds `offset` starts.
    pub(crate) fn line_start(&self, offset: usize) -> usize {
        self.line_starts[self.line(offset) - 1]
    }

    /// A line without its end, by its number from 1. Past the last line, it is that one.
    pub(crate) fn line_range(&self, line: usize) -> std::ops::Range<usize> {
        let index = line.clamp(1, self.line_starts.len()) - 1;
        self.line_starts[index]
            ..self.line_starts.get(index + 1).map_or(self.text.len(), |next| next - 1)
    }

    /// The column of `offset` in characters, from 1.
    pub(crate) fn column(&self, offset: usize) -> usize {
        self.text[self.line_start(offset)..self.text.floor_char_boundary(offset)].chars().count()
            + 1
    }
}

pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<Decoded, Problem> {
    let marked =
        Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes).map(|encoding| (encoding, 0)));
    let is_utf16 = marked.is_some_and(|(encoding, _)| encoding != UTF_8);
    if let Some(kind) = binary_kind(bytes, is_utf16) {
        let message = format!("{name} looks like {kind}, not UTF-8 or UTF-16 text");
        return Err(Problem::error(
            "binary-file",
            message,
            "give a plain-text file, saved as UTF-8",
        ));
    }
    let (encoding, mark) = marked.unwrap_or_else(|| (guess(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    Ok(Decoded { text: text.into_owned(), encoding, damaged })
}

/// UTF-8 with a few stray bytes is still UTF-8: a code page would garble all its other letters.
fn guess(bytes: &[u8]) -> &'static Encoding {
    if std::str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len().min(1);
    }
    if sound > stray {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

/// Spaces, line ends and markup are ASCII, so UTF-16 has many zero bytes, nearly all on one side of
/// a pair.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros =
        |side: usize| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let dominates = |many: usize, few: usize| many * 20 > sample.len() && many > few * 8;
    let (even, odd) = (zeros(0), zeros(1));
    dominates(odd, even).then_some(UTF_16LE).or(dominates(even, odd).then_some(UTF_16BE))
}

fn binary_kind(bytes: &[u8], is_utf16: bool) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 10] = [
        (b"PK\x03\x04", "a ZIP archive, such as a PowerPoint, Keynote or Excel file"),
        (b"\xD0\xCF\x11\xE0", "an old Office file"),
        (b"%PDF-", "a PDF"),
        (b"\x89PNG", "a PNG image"),
        (b"\xFF\xD8\xFF", "a JPEG image"),
        (b"GIF89a", "a GIF image"),
        (b"\x1F\x8B", "a gzip archive"),
        (b"{\\rtf", "a rich-text file"),
        (b"\xFF\xFE\0\0", "UTF-32"),
        (b"\0\0\xFE\xFF", "UTF-32"),
    ];
    let known = SIGNATURES
        .iter()
        .find(|(signature, _)| bytes.starts_with(signature))
        .map(|(_, kind)| *kind);
    // A stray zero in otherwise sound text is no reason to refuse it.
    let sample = &bytes[..bytes.len().min(8192)];
    let controls = sample.iter().filter(|&&byte| byte < b'\t').count();
    known.or((!is_utf16 && sample.contains(&0) && controls * 50 > sample.len())
        .then_some("a binary file"))
}
