//! Changes a file's text, and keeps its encoding, its line ends and every byte that need not
//! change.

use encoding_rs::{UTF_16BE, UTF_16LE};

use super::session::ensure;
use super::text::Splice;
use crate::diagnostic::{Failure, Outcome};
use crate::files::source::{Decoded, Source, decode};
use crate::strings::difference;

/// The file's bytes after splices that are in order.
pub(super) fn splice(source: &Source, splices: &[Splice]) -> Outcome<Vec<u8>> {
    let stored = decode(&source.name, &source.bytes)?;
    let raw = &stored.text;
    let line_end = raw
        .find(['\r', '\n'])
        .map_or("\n", |at| if raw[at..].starts_with("\r\n") { "\r\n" } else { &raw[at..=at] });
    // Offsets count each CRLF as one byte.
    let pairs: Vec<usize> =
        raw.match_indices("\r\n").enumerate().map(|(count, (at, _))| at - count).collect();
    let widen = |offset: usize| offset + pairs.partition_point(|&pair| pair < offset);
    let (mut out, mut copied) = (String::with_capacity(raw.len()), 0);
    for Splice { span, text } in splices {
        let (changed, new) = difference(&source.text[span.range()], text);
        let start = widen(span.start + changed.start);
        ensure(copied <= start)?;
        out.push_str(&raw[copied..start]);
        out.push_str(&new.replace('\n', line_end));
        copied = widen(span.start + changed.end);
    }
    out.push_str(&raw[copied..]);
    encode_like(&source.name, &source.bytes, &stored, &out)
}

/// `text`, stored the way that `bytes` are, provided that it will read back the same.
pub(super) fn encode_like(
    name: &str,
    bytes: &[u8],
    stored: &Decoded,
    text: &str,
) -> Outcome<Vec<u8>> {
    let mark = &bytes[..encoding_rs::Encoding::for_bom(bytes).map_or(0, |(_, length)| length)];
    let encode = |text: &str| {
        let body = match stored.encoding {
            encoding if encoding == UTF_16LE => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            encoding if encoding == UTF_16BE => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            encoding => encoding.encode(text).0.into_owned(),
        };
        [mark, &body].concat()
    };
    let new = encode(text);
    if encode(&stored.text) == bytes && decode(name, &new).is_ok_and(|read| read.text == text) {
        return Ok(new);
    }
    let message = format!(
        "{name} cannot take this change as {} without losing characters",
        stored.encoding.name()
    );
    Err(Failure::new(message, "save the file as UTF-8, and try again"))
}
