//! Files that ask for too much.

use std::process::Command;

use lopdf::{Dictionary, Stream};

use super::{document, picture, with_pdf};

#[test]
fn each_limit_is_a_refusal_within_a_gigabyte() {
    let mut packed = Stream::new(Dictionary::new(), vec![b' '; 33 << 20]);
    packed.compress().unwrap();
    let one = || vec![String::new()];
    for (pages, extra, words) in [
        (one(), picture(100_000, 100_000, vec![0]), "million pixels"),
        (one(), packed, "unpacked"),
        (vec![String::new(); 2001], picture(1, 1, vec![0]), "2,000 pages"),
    ] {
        let project = with_pdf(document(&pages, extra));
        let script = "ulimit -v 1048576; exec \"$0\" import talk.pdf";
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_slidewright")]).current_dir(project.path(""));
        let output = shell.output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{output:?}");
        assert_eq!(project.path("").read_dir().unwrap().count(), 1);
    }
}
