//! Which translator a file needs. Its first bytes decide, since files get renamed.

use std::path::Path;

use crate::diagnostic::{Failure, Outcome};

pub(super) const ACCEPTED: &str = "give a .pptx, a .pdf or a Markdown file";
const FROM_KEYNOTE: &str = "in Keynote, choose File > Export To > PowerPoint, and import that file";
const FROM_IMPRESS: &str =
    "in LibreOffice, choose File > Save As > PowerPoint (.pptx), and import that file";
const FROM_OLD_POWERPOINT: &str =
    "in PowerPoint, choose File > Save As > PowerPoint Presentation (.pptx), and import that file";
const FROM_ENCRYPTED: &str = "in PowerPoint, remove the password under File > Info > Protect \
                              Presentation, save it as .pptx, and import that file";
/// A PDF may have this many other bytes before its signature.
const PDF_LEAD: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Pptx,
    Pdf,
    Markdown,
}

impl Kind {
    pub(super) fn of(path: &Path, bytes: &[u8]) -> Outcome<Self> {
        let refuse =
            |what: &str, hint| Err(Failure::new(format!("{} {what}", path.display()), hint));
        let start = &bytes[..bytes.len().min(PDF_LEAD)];
        let is_zip = bytes.starts_with(b"PK\x03\x04");
        let is_compound = bytes.starts_with(b"\xD0\xCF\x11\xE0");
        match extension(path).as_str() {
            _ if bytes.is_empty() => refuse("is empty", "save or download it again"),
            _ if bytes.starts_with(b"%PDF-") => Ok(Self::Pdf),
            _ if is_compound && is_encrypted(bytes) => refuse("is encrypted", FROM_ENCRYPTED),
            _ if is_compound => refuse("is in the format of Office 97-2003", FROM_OLD_POWERPOINT),
            _ if is_zip && holds(start, b"opendocument.presentation") => {
                refuse("is an OpenDocument presentation", FROM_IMPRESS)
            }
            "key" => refuse("is a Keynote file", FROM_KEYNOTE),
            "odp" | "otp" | "fodp" => refuse("is an OpenDocument presentation", FROM_IMPRESS),
            _ if is_zip => Ok(Self::Pptx),
            "pdf" if holds(start, b"%PDF-") => Ok(Self::Pdf),
            "md" | "markdown" | "mdown" | "qmd" | "rmd" | "txt" | "slides" => Ok(Self::Markdown),
            "ppt" | "pps" | "pot" => refuse("is not a .pptx file", FROM_OLD_POWERPOINT),
            "pptx" | "ppsx" | "potx" | "pptm" | "pdf" => {
                refuse("is damaged, or is not what its name says", "save or download it again")
            }
            _ => refuse("is not a kind of file that can be imported", ACCEPTED),
        }
    }

    pub(super) fn admit_ocr(self) -> Outcome<()> {
        match self {
            Self::Pptx | Self::Pdf => Ok(()),
            Self::Markdown => Err(Failure::new(
                "`--ocr` does not apply to Markdown",
                "leave it out: the words are text already",
            )),
        }
    }
}

/// Keynote can save a presentation as a folder.
pub(super) fn refuse_bundle(path: &Path) -> Outcome<()> {
    if extension(path) == "key" && path.is_dir() {
        return Err(Failure::new(format!("{} is a Keynote file", path.display()), FROM_KEYNOTE));
    }
    Ok(())
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn holds(bytes: &[u8], wanted: &[u8]) -> bool {
    bytes.windows(wanted.len()).any(|window| window == wanted)
}

/// Office wraps an encrypted PPTX in the old container, as a stream of this name.
fn is_encrypted(bytes: &[u8]) -> bool {
    let name: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    // The container's directory has entries of this size, each of which starts with its name.
    bytes.chunks(128).any(|entry| entry.starts_with(&name))
}
