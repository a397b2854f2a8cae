//! A real Neovim with the language server attached. `neovim.lua` has its steps.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::support::Project;

pub struct Neovim {
    child: Child,
    output: BufReader<ChildStdout>,
}

impl Neovim {
    pub fn start(project: &Project, flags: &[&str], encoding: &str) -> Self {
        project.write(".neovim/steps.lua", include_str!("neovim.lua"));
        let mut child = Command::new("nvim")
            .args(["--headless", "--clean", "-n", "-c", "luafile .neovim/steps.lua"])
            .current_dir(project.path(""))
            .envs(["XDG_CACHE_HOME", "XDG_STATE_HOME"].map(|name| (name, project.path(".neovim"))))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Neovim is installed");
        let output = BufReader::new(child.stdout.take().unwrap());
        let mut neovim = Self { child, output };
        let command = [&[env!("CARGO_BIN_EXE_slidewright"), "lsp"], flags].concat();
        neovim.call(json!(["start", command, encoding]));
        neovim
    }

    #[track_caller]
    fn call(&mut self, step: Value) -> Value {
        writeln!(self.child.stdin.as_ref().unwrap(), "{step}").unwrap();
        let mut line = String::new();
        self.output.read_line(&mut line).unwrap();
        let (is_done, result): (bool, Value) = serde_json::from_str(&line).unwrap();
        assert!(is_done, "{step}: {result}");
        result
    }

    #[track_caller]
    pub fn step(&mut self, step: &[&str]) -> Value {
        self.call(json!(step))
    }

    /// Puts the cursor after `words`, and takes a step there.
    #[track_caller]
    pub fn at(&mut self, words: &str, step: &[&str]) -> Value {
        self.step(&["go", words]);
        self.step(step)
    }

    #[track_caller]
    pub fn expect(&mut self, step: &str, wanted: &str) {
        assert_eq!(self.step(&["await", step, wanted]), wanted);
    }
}

impl Drop for Neovim {
    /// At the end of its input it quits, and shuts the server down.
    fn drop(&mut self) {
        let _ = self.child.wait();
    }
}
