//! A `.md` file is another tool's only on real evidence.

use serde_json::Value;

use super::markdown::open;
use crate::support::mcp::each;

fn imported(text: &str) -> (Value, String) {
    let project = open("talk.md", text);
    let report = project.json(&["import", "from/talk.md", "--json"]);
    (report, project.read("from/talk.slides"))
}

#[test]
fn a_deck_of_ours_that_looks_a_little_like_another_tools_is_read_as_it_is_written() {
    for text in [
        "# A\n\n^1^ETH\n\n![inline skates](hive.svg)\n\n```\n???\n^ x\n```\n\n***\n<!-- idea -->\n",
        "# Keys\n\n^C stops it\n\n<!-- note: Slowly. -->\n\n---\n\n^^^\n\n---\n\n^_^\n",
        "# What next\n\n???\n\n---\n\n???\n\nNobody knows\n",
        "# Plan\n\nCollect jars\n\n???\n\nProfit\n\n<!-- pause -->\n\nRetire\n",
        "# Before\n\n![original](hive.svg)\n\n---\n\n# After\n\n![fit](hive.svg)\n",
        "# Wait\n\n. . .\n\n---\n\n# For it\n",
        "% of jars sold\n\n---\n\n# B\n",
        "theme: bees\n\n# A\n\n---\n\nclass: insects\n\n# B\n",
        "---\nsub_title: A year\ninfo: draft\n---\n\n# A\n\n---\n\n# B\n",
        "# A\n\n![bg](hive.svg)\n\n<!-- note: One. -->\n--- #b\n# B\n\n---\n\n:::card\nC\n:::\n",
    ] {
        let (report, written) = imported(text);
        assert_eq!((report["format"].as_str().unwrap(), &*written), ("markdown", text));
        assert!(!report["not_carried"].to_string().contains("speaker note"), "{text}: {report}");
    }
}

#[test]
fn one_line_that_may_be_a_note_shows_with_a_warning() {
    for (text, tool) in [("# A\n\n^ See above\n", "Deckset"), ("A\n\n???\n\nB\n", "remark")] {
        let (report, written) = imported(text);
        assert_eq!(written, text);
        let warning = format!("though in {tool} it would be a speaker note");
        assert!(each(&report["not_carried"], "message").to_string().contains(&warning), "{report}");
    }
}

#[test]
fn two_lesser_signs_or_one_sure_one_keep_the_notes_private() {
    for (text, tool) in [
        ("# A\n\n^ SECRET\n\n---\n\n# B\n\n^SECRET too\n", "deckset"),
        ("# A\n\n![right](hive.svg)\n\n^ SECRET\n", "deckset"),
        ("footer: Bees\n\n# A\n\n^ SECRET\n", "deckset"),
        ("# [fit] A\n\n^ SECRET\n\n---\n\n:::card\nB\n:::\n\n<!-- note: Ours. -->\n", "deckset"),
        ("# A\n???\nSECRET\n---\n# B\n???\nSECRET\n<!-- comment(@dana): Why? -->\n", "remark"),
        ("# A\n\n--\n\nB\n\n???\n\nSECRET\n", "remark"),
        ("class: middle\n\n# A\n???\nSECRET\n", "remark"),
        ("# A\n\nNote: SECRET\n\n---\n\n# B\n\nNote: SECRET\n", "reveal"),
        ("% Bees\n% Ada\n\n# A\n\n::: notes\nSECRET\n:::\n", "quarto"),
    ] {
        let (report, written) = imported(text);
        assert_eq!(report["format"], tool, "{text}");
        let private = written.matches("<!-- note: SECRET").count();
        assert_eq!(private, text.matches("SECRET").count(), "{written}");
    }
}
