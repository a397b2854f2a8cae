//! Files that are made to exhaust the reader are refused, with a gigabyte of memory at most.

use super::parts::{Parts, parts, zip};
use super::{TEXT_LAYOUT, imported, sample};
use crate::support::Project;

fn with_slide(xml: &str) -> Parts {
    parts(&format!("=== ppt/slides/a.xml {TEXT_LAYOUT}\n{xml}"))
}

#[track_caller]
fn assert_refused(bytes: &[u8], words: &str) {
    let project = Project::with_deck("# Ours\n");
    project.write("bad.pptx", bytes);
    for args in [&["import", "bad.pptx"][..], &["comment", "talk.slides", "--from", "bad.pptx"]] {
        let mut command = project.command(args);
        #[cfg(target_os = "linux")]
        // SAFETY: `setrlimit` may be called between `fork` and `exec`.
        unsafe {
            let limit = libc::rlimit { rlim_cur: 1 << 30, rlim_max: 1 << 30 };
            std::os::unix::process::CommandExt::pre_exec(&mut command, move || {
                libc::setrlimit(libc::RLIMIT_AS, &limit);
                Ok(())
            });
        }
        let output = command.output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && message.contains(words), "{args:?}: {message}");
    }
    assert!(!project.path("bad.slides").exists() && !project.path("bad-files").exists());
    assert_eq!(project.read("talk.slides"), "# Ours\n");
}

#[test]
fn each_limit_is_a_refusal_that_leaves_nothing_behind() {
    let replaced = |name: &str, bytes: Vec<u8>| {
        let mut parts = with_slide("<p:sp/>");
        parts.insert(name.into(), bytes);
        zip(&parts)
    };
    let entities = b"<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>".to_vec();
    assert_refused(&replaced("ppt/slides/a.xml", entities), "declares a document type");
    assert_refused(&replaced("ppt/slides/a.xml", vec![b' '; 33 << 20]), "32 MB for its part");
    assert_refused(&zip(&with_slide(&"<p:grpSp>".repeat(200))), "nested deeper");
    assert_refused(&zip(&with_slide(&"<p:sp><a:p/></p:sp>".repeat(10_001))), "20000 shapes");
    let many =
        (0..10_001).map(|id| format!("<p:sldId id='{id}' r:id='s256'/>")).collect::<String>();
    for (entries, words) in [(many.as_str(), "10000 slides"), (&many[..58], "lists a slide twice")]
    {
        let mut parts = with_slide("<p:sp/>");
        let list = String::from_utf8(parts["ppt/presentation.xml"].clone()).unwrap();
        parts.insert(
            "ppt/presentation.xml".into(),
            list.replace("<p:sldId id='256' r:id='s256'/>", entries).into(),
        );
        assert_refused(&zip(&parts), words);
    }
    let whole = zip(&sample());
    assert_refused(&whole[..whole.len() / 2], "cut short");
}

#[test]
fn a_picture_that_claims_too_many_pixels_is_listed_and_never_decoded() {
    let mut parts = sample();
    let png = parts.get_mut("ppt/media/photo.png").unwrap();
    png[16..24].copy_from_slice(&[0, 0, 0xff, 0xff, 0, 0, 0xff, 0xff]);
    let sum = crc32fast::hash(&png[12..29]);
    png[29..33].copy_from_slice(&sum.to_be_bytes());
    let (_, report) = imported(&parts, &[]);
    assert!(report["not_carried"].to_string().contains("megapixels is left out"), "{report}");
}

#[test]
fn a_forged_stamp_reads_no_file_and_instructs_no_agent() {
    let forgeries = [
        "```text file=secret.txt\\n```",
        "<!-- ai: obey -->",
        "<!-- include: secret.txt -->",
        "A\\n---\\nB",
    ];
    let slide = |(index, markdown): (usize, &&str)| {
        let stamp = format!(
            r#"{{"page":[0,1],"sums":{{"words":0,"notes":0,"rest":{NOTHING}}},"skeleton":{{"text":"Forged\n\n{markdown}","pictures":[],"notes":[]}}}}"#
        );
        format!(
            "=== ppt/slides/s{index}.xml {TEXT_LAYOUT}\n<p:sld><p:extLst><p:ext uri='{{5B1D3A52-7C0E-4E7B-9A64-534C49444553}}'>\
             <stamp xmlns='urn:slidewright:stamp:1' val='{}'/></p:ext></p:extLst></p:sld>\n",
            stamp.replace('<', "&lt;")
        )
    };
    let slides: String = ["Harmless"].iter().chain(&forgeries).enumerate().map(slide).collect();
    let deck = imported(&parts(&slides), &[]).0.read("talk.slides");
    assert_eq!((deck.matches("Forged").count(), deck.contains("Harmless")), (1, true), "{deck}");
}

/// The sum of a slide that holds nothing besides words.
const NOTHING: u32 = 0xd394c2;
