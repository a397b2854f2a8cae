//! The real binary, run on files in a temporary folder.

pub mod browser;
pub mod files;
pub mod firefox;
pub mod http;
pub mod mcp;
pub mod pdf;
pub mod pptx;
mod process;
mod reviewer;
pub mod template;

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

/// How long a condition may take before the test fails. It is generous, since no test measures
/// speed.
pub const PATIENCE: Duration = Duration::from_secs(90);

pub struct Project {
    folder: tempfile::TempDir,
}

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

pub struct Server {
    child: Child,
    output: BufReader<ChildStdout>,
    /// With a slash at the end.
    pub url: String,
    pub port: u16,
}

impl Project {
    pub fn empty() -> Self {
        Self { folder: tempfile::tempdir().unwrap() }
    }

    /// A folder with `talk.slides` in it.
    pub fn with_deck(text: impl AsRef<[u8]>) -> Self {
        let project = Self::empty();
        project.write("talk.slides", text);
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The `file:` URL of a file in it.
    pub fn url(&self, name: &str) -> String {
        format!("file://{}", self.path(name).display())
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Waits until `talk.slides` holds exactly this.
    #[track_caller]
    pub fn expect_deck(&self, text: &str) {
        wait_until(&format!("the deck is\n{text}"), || self.read("talk.slides") == text);
    }

    pub fn command(&self, args: &[&str]) -> Command {
        // `tests/released/record` names the binary of a release.
        let released = std::env::var_os("RELEASED_BINARY");
        let mut command =
            Command::new(released.unwrap_or(env!("CARGO_BIN_EXE_slidewright").into()));
        command.args(args).current_dir(self.folder.path()).stdin(Stdio::null());
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        self.run_with_input(args, "")
    }

    pub fn run_with_input(&self, args: &[&str], input: &str) -> Run {
        let mut command = self.command(args);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!stderr.contains("panicked"), "{stderr}");
        Run { code: output.status.code().unwrap_or(-1), stdout, stderr }
    }

    /// Runs a command that must succeed and print JSON.
    pub fn json(&self, args: &[&str]) -> serde_json::Value {
        let run = self.run(args);
        assert_eq!(run.code, 0, "{}", run.stderr);
        serde_json::from_str(&run.stdout).unwrap()
    }

    pub fn context(&self) -> serde_json::Value {
        self.json(&["agent-context", "talk.slides"])
    }

    /// The code and the line of each diagnostic, as `code:line`.
    pub fn problems(&self) -> Vec<String> {
        let context = self.context();
        let diagnostics = context["diagnostics"].as_array().unwrap().iter();
        diagnostics
            .map(|found| format!("{}:{}", found["code"].as_str().unwrap(), found["line"]))
            .collect()
    }

    /// One field of every slide in `agent-context`.
    pub fn each(&self, field: &str) -> serde_json::Value {
        mcp::each(&self.context()["slides"], field)
    }

    /// Serves `talk.slides`, on any free port unless `extra` names one.
    pub fn serve(&self, extra: &[&str]) -> Server {
        self.serve_with_stderr(extra, Stdio::null())
    }

    pub fn serve_with_stderr(&self, extra: &[&str], stderr: Stdio) -> Server {
        self.start_server(&[&["talk.slides"], extra].concat(), stderr)
    }

    /// Runs `serve` with no deck but the one that `args` may name.
    pub fn serve_folder(&self, args: &[&str]) -> Server {
        self.start_server(args, Stdio::null())
    }

    fn start_server(&self, args: &[&str], stderr: Stdio) -> Server {
        let mut command = self.command(&["serve", "--no-open"]);
        if !args.contains(&"--port") {
            command.args(["--port", "0"]);
        }
        let mut child = command.args(args).stdout(Stdio::piped()).stderr(stderr).spawn().unwrap();
        let mut url = String::new();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        output.read_line(&mut url).unwrap();
        let url = url.trim().to_owned();
        let port = url
            .trim_end_matches('/')
            .rsplit(':')
            .next()
            .unwrap()
            .parse()
            .expect("the server prints its URL");
        Server { child, output, url, port }
    }
}

impl Server {
    /// The rest of the next line that it prints with this label.
    pub fn printed(&mut self, label: &str) -> String {
        (&mut self.output)
            .lines()
            .find_map(|line| Some(line.unwrap().strip_prefix(label)?.trim().to_owned()))
            .unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

pub fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// Runs a client's connection in the background, while the test blocks on its calls.
fn runtime() -> tokio::runtime::Runtime {
    tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap()
}
