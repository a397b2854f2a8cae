//! An exported PDF, read back with poppler's tools and lopdf.

use std::process::Command;

use lopdf::{Dictionary, Document, Object, decode_text_string};
use tempfile::NamedTempFile;

use super::Project;

pub struct Pdf {
    /// A copy, which outlives the project and the next export.
    file: NamedTempFile,
    pub document: Document,
}

impl Project {
    /// Exports `talk.slides`, which must succeed without a word.
    #[track_caller]
    pub fn export(&self, flags: &[&str]) -> Pdf {
        let run = self.run(&[&["export", "talk.slides"], flags].concat());
        assert_eq!((run.code, run.stderr.as_str()), (0, ""));
        self.pdf(run.stdout.trim_end())
    }

    pub fn pdf(&self, name: &str) -> Pdf {
        let file = NamedTempFile::new().unwrap();
        std::fs::copy(self.path(name), &file).unwrap();
        Pdf { file, document: Document::load(self.path(name)).unwrap() }
    }
}

impl Pdf {
    /// Fails if poppler has anything to say against the file.
    fn poppler(&self, tool: &str, before: &[&str], after: &[&str]) -> Vec<u8> {
        let output = Command::new(tool).args(before).arg(self.file.path()).args(after).output();
        let output = output.expect("these tests need poppler-utils");
        assert_eq!(
            (output.status.success(), &*String::from_utf8_lossy(&output.stderr)),
            (true, "")
        );
        output.stdout
    }

    pub fn report(&self, tool: &str, flags: &[&str]) -> String {
        String::from_utf8(self.poppler(tool, flags, &[])).unwrap()
    }

    /// XHTML with a line for each page and each word, which gives its bounds.
    pub fn word_boxes(&self) -> String {
        String::from_utf8(self.poppler("pdftotext", &["-bbox"], &["-"])).unwrap()
    }

    /// A field of `pdfinfo`.
    pub fn info(&self, field: &str) -> String {
        let report = self.report("pdfinfo", &[]);
        report
            .lines()
            .find_map(|line| line.strip_prefix(field)?.strip_prefix(':'))
            .unwrap_or_default()
            .trim()
            .into()
    }

    /// The words of each page, with one space between them.
    pub fn pages(&self) -> Vec<String> {
        let text = String::from_utf8(self.poppler("pdftotext", &["-layout"], &["-"])).unwrap();
        text.split_terminator('\x0c')
            .map(|page| page.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect()
    }

    /// A page, counted from 1, at one pixel for each of the canvas.
    pub fn picture(&self, page: usize) -> image::RgbImage {
        let page = page.to_string();
        let png = self.poppler("pdftoppm", &["-png", "-r", "96", "-f", &page, "-l", &page], &[]);
        image::load_from_memory(&png).unwrap().to_rgb8()
    }

    /// Titles and page numbers.
    pub fn bookmarks(&self) -> Vec<(String, u32)> {
        let outline =
            self.document.get_dict_in_dict(self.document.catalog().unwrap(), b"Outlines").unwrap();
        let follow = |from, key| self.document.get_dict_in_dict(from, key).ok();
        let bookmarks =
            std::iter::successors(follow(outline, b"First"), |bookmark| follow(bookmark, b"Next"));
        bookmarks.map(|bookmark| (text(bookmark, "Title"), self.destination(bookmark))).collect()
    }

    /// Where each link on a page leads: a URL, or `page N`.
    pub fn links(&self, page: u32) -> Vec<String> {
        let links = self.document.get_page_annotations(self.document.get_pages()[&page]).unwrap();
        let target = |link| match self.document.get_dict_in_dict(link, b"A") {
            Ok(action) => text(action, "URI"),
            Err(_) => format!("page {}", self.destination(link)),
        };
        links.into_iter().map(target).collect()
    }

    fn destination(&self, holder: &Dictionary) -> u32 {
        let page = holder.get(b"Dest").unwrap().as_array().unwrap()[0].as_reference().unwrap();
        self.document.get_pages().into_iter().find(|(_, id)| *id == page).unwrap().0
    }

    /// The pages' text, and every string and stream in the file.
    pub fn everything(&self) -> String {
        fn gather(object: &Object, out: &mut String) {
            match object {
                Object::String(..) => *out += &decode_text_string(object).unwrap_or_default(),
                Object::Array(items) => items.iter().for_each(|item| gather(item, out)),
                Object::Dictionary(entries) => {
                    entries.iter().for_each(|(_, value)| gather(value, out))
                }
                Object::Stream(stream) => {
                    *out += &String::from_utf8_lossy(&stream.get_plain_content().unwrap())
                }
                _ => {}
            }
        }
        let mut out = self.pages().join("\n");
        self.document.objects.values().for_each(|object| gather(object, &mut out));
        out
    }
}

pub fn text(dictionary: &Dictionary, key: &str) -> String {
    decode_text_string(dictionary.get(key.as_bytes()).unwrap()).unwrap()
}
