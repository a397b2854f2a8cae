//! Files, folders and pipes that fail under a running command.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::{BufRead, BufReader, PipeWriter, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::export::faults::{expect_end, names};
use crate::support::{Project, Server, wait_until};

#[track_caller]
fn expect_titles(server: &Server, titles: &[&str]) {
    wait_until(&format!("the server shows {titles:?}"), || {
        let deck = server.public_deck();
        let slides = deck["slides"].as_array().unwrap().iter();
        slides.map(|slide| &slide["versions"][0]["title"]).eq(titles.iter().copied())
    });
}

/// The messages that a window would show on joining now.
fn problems(server: &Server) -> String {
    let found = server.socket(&[]).unwrap().next("diagnostics");
    found.as_array().unwrap().iter().filter_map(|found| found["message"].as_str()).collect()
}

fn closed_pipe() -> PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_kill_in_mid_write_keeps_the_old_file_and_leaves_no_other() {
    let deck = format!("# A\n{}", "words\n".repeat(1000));
    let project = Project::with_deck(&deck);
    project.write("talk.html", "old");
    for command in ["comment talk.slides --slide 1 --add x", "export talk.slides -o talk.html"] {
        // The system kills a process at the write that passes this limit.
        let script = format!("ulimit -c 0; ulimit -f 2; exec \"$0\" {command}");
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_slidewright")])
            .current_dir(project.path(""));
        assert_eq!(shell.output().unwrap().status.signal(), Some(libc::SIGXFSZ));
        assert_eq!([project.read("talk.slides"), project.read("talk.html")], [&deck, "old"]);
        assert_eq!(names(&project, "").len(), 2);
    }
    assert_eq!(
        project.run(&["comment", "talk.slides", "--slide", "1", "--add", "x"]).code,
        0,
        "the lock is free"
    );
}

#[test]
fn the_server_outlives_its_deck_and_its_folder() {
    let (project, trash) = (Project::with_deck("# Start"), Project::empty());
    let server = project.serve(&["--root", "."]);
    let folder: std::path::PathBuf = project.path("").components().collect();
    let losses: [(&str, &dyn Fn() -> std::io::Result<()>); 3] = [
        ("Deck", &|| fs::remove_file(project.path("talk.slides"))),
        ("Folder", &|| fs::remove_dir_all(&folder)),
        ("Trash", &|| fs::rename(&folder, trash.path("old"))),
    ];
    let mut last = "Start";
    for (title, lose) in losses {
        lose().unwrap();
        wait_until("the loss is named", || problems(&server).contains("cannot find talk.slides"));
        expect_titles(&server, &[last]);
        project.write("talk.slides", format!("# {title}\n"));
        expect_titles(&server, &[title]);
        assert_eq!(problems(&server), "");
        last = title;
    }
    let (status, answer) =
        server.post("edit", &json!({"changes": [{"op": "insert", "text": "# Added"}]}));
    assert_eq!(status, 200, "{answer}");
    assert!(project.read("talk.slides").contains("Added"));
    assert_eq!(trash.read("old/talk.slides"), "# Folder\n");
}

#[test]
fn an_agent_works_on_in_a_restored_folder() {
    let project = Project::with_deck("# Old");
    let agent = project.agent(&[]);
    fs::remove_dir_all(project.path("")).unwrap();
    agent.expect_error("outline", json!({"deck": "talk"}), "cannot find talk.slides");
    project.write("talk.slides", "# New");
    agent.call("export", json!({"deck": "talk", "output": "out/talk.md"}));
    assert!(project.read("out/talk.md").contains("New"));
}

#[test]
fn the_server_follows_a_git_checkout() {
    let project = Project::with_deck("# Short\n");
    let git = |args: &str| {
        let mut git = Command::new("git");
        git.env_clear()
            .env("PATH", std::env::var_os("PATH").unwrap())
            .current_dir(project.path(""));
        let output = git
            .args(["-c", "user.name=a", "-c", "user.email=a@example.com"])
            .args(args.split(' '))
            .output();
        assert!(output.as_ref().expect("this test needs git").status.success(), "{output:?}");
    };
    ["init -b short", "add .", "commit -m short", "checkout -b long"].into_iter().for_each(git);
    project.write("talk.slides", "# Long\n\n---\n\n<!-- include: parts/more.slides -->\n");
    project.write("parts/more.slides", "# More\n");
    ["add .", "commit -m long"].into_iter().for_each(git);
    let server = project.serve(&[]);
    for _ in 0..3 {
        git("checkout short");
        expect_titles(&server, &["Short"]);
        git("checkout long");
        expect_titles(&server, &["Long", "More"]);
    }
    project.write("parts/more.slides", "# Edited\n");
    expect_titles(&server, &["Long", "Edited"]);
    assert_eq!(problems(&server), "");
}

#[test]
fn a_save_that_raises_no_event_is_still_shown() {
    let (project, elsewhere) = (Project::with_deck("# One"), Project::empty());
    // inotify tells only the folder through which a file was opened.
    fs::hard_link(project.path("talk.slides"), elsewhere.path("link")).unwrap();
    let server = project.serve(&[]);
    for title in ["Two", "Three", "Eleven"] {
        elsewhere.write("link", format!("# {title}"));
        expect_titles(&server, &[title]);
    }
}

#[test]
fn closed_pipes_change_neither_the_work_nor_the_status() {
    let project = Project::with_deck("# A\n\n![Gone](gone.png)\n");
    let cases = [
        ("--help", 0),
        ("completions bash", 0),
        ("comment talk.slides --slide 1 --add kept", 0),
        ("check talk.slides --no-browser --json", 1),
        ("export talk.slides -o talk.pptx", 0),
    ];
    for (args, code) in cases {
        let mut command = project.command(&Vec::from_iter(args.split(' ')));
        assert_eq!(
            command.stdout(closed_pipe()).stderr(closed_pipe()).status().unwrap().code(),
            Some(code),
            "{args}"
        );
    }
    assert!(project.read("talk.slides").contains("kept") && project.path("talk.pptx").exists());
}

#[test]
fn saves_show_though_nobody_reads_the_servers_output() {
    let (_unread, filling) = std::io::pipe().unwrap();
    for stderr in [closed_pipe(), filling] {
        let project = Project::with_deck("# Start");
        let server = project.serve_with_stderr(&[], stderr.into());
        for save in 0..20 {
            // Together, the messages are several times what a pipe holds.
            let title = format!("Save {save}");
            let pictures: String =
                (0..50).map(|index| format!("![Gone](gone-{save}-{index}.png)\n\n")).collect();
            project.write("talk.slides", format!("# {title}\n\n{pictures}"));
            expect_titles(&server, &[&title]);
        }
    }
}

#[test]
fn mcp_ends_when_its_answers_reach_nobody() {
    let project = Project::with_deck("# A");
    let mut command = project.command(&["mcp"]);
    let mut server = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = server.stdin.take().unwrap();
    let mut send = |message: Value| writeln!(input, "{message}");
    let client = json!({"name": "script", "version": "1"});
    let hello = json!({"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": client});
    send(json!({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": hello})).unwrap();
    BufReader::new(server.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    send(json!({"jsonrpc": "2.0", "method": "notifications/initialized"})).unwrap();
    wait_until("the server ends", || {
        send(json!({"jsonrpc": "2.0", "id": 2, "method": "ping"})).is_err()
    });
    expect_end(server, 1, &["cannot write an answer", "Broken pipe"]);
}

#[test]
fn a_network_path_is_refused_unseen() {
    let deck = "# A\n\n![Far](%5C%5Clocalhost%5Cshare%5Ca.png#part)\n\n<!-- include: \
                \\\\localhost\\share\\b.md -->\n";
    assert_eq!(Project::with_deck(deck).problems(), ["outside-root:3", "outside-root:5"]);
}

#[test]
fn a_decks_words_cannot_command_the_terminal() {
    const CLEAR: &str = "\x1b[2J";
    let project = Project::with_deck(format!(
        "# A\n\n--- #a{CLEAR}\n\n# B\n<!-- comment(@b{CLEAR}): c{CLEAR} -->\n\n\
         ---variant: d{CLEAR}\n\n# E{CLEAR}\n\n```js file={CLEAR}\n```\n"
    ));
    for args in [
        &["variant", "talk.slides"][..],
        &["comment", "talk.slides"],
        &["comment", "talk.slides", "--slide", "9"],
        &["check", "talk.slides", "--no-browser"],
    ] {
        let output = project.command(args).env("CLICOLOR_FORCE", "1").output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(printed.contains("[2J") && !printed.contains(CLEAR), "{printed:?}");
    }
}
