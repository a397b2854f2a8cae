//! rmcp's client, talking to `slidewright mcp` in a child process. Calls block, so that tests read
//! as plain scripts.

use std::process::Stdio;

use base64::prelude::{BASE64_STANDARD, Engine};
use rmcp::model::{
    CallToolRequest, CallToolRequestParams, CallToolResult, ClientRequest, ServerResult,
};
use rmcp::service::{PeerRequestOptions, RequestHandle, RunningService};
use rmcp::{RoleClient, ServiceExt};
use serde_json::Value;
use tokio::process::{Child, Command};
use tokio::runtime::Runtime;

use super::{PATIENCE, Project, runtime};

pub struct Agent {
    pub client: RunningService<RoleClient, ()>,
    child: Child,
    runtime: Runtime,
}

/// A call that has been sent.
pub type Call = RequestHandle<RoleClient>;

impl Project {
    /// Starts `mcp` with these arguments. Its temporary files go in the project's `tmp`.
    pub fn agent(&self, args: &[&str]) -> Agent {
        std::fs::create_dir_all(self.path("tmp")).unwrap();
        let runtime = runtime();
        let mut command = Command::from(self.command(&[&["mcp"], args].concat()));
        command
            .env("TMPDIR", self.path("tmp"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .kill_on_drop(true);
        let (client, child) = runtime.block_on(async {
            let mut child = command.spawn().unwrap();
            (
                ().serve((child.stdout.take().unwrap(), child.stdin.take().unwrap()))
                    .await
                    .unwrap(),
                child,
            )
        });
        Agent { client, child, runtime }
    }
}

impl Agent {
    pub fn run<T>(&self, work: impl Future<Output = T>) -> T {
        self.runtime
            .block_on(async { tokio::time::timeout(PATIENCE, work).await })
            .expect("the server answers")
    }

    pub fn begin(&self, tool: &'static str, arguments: Value) -> Call {
        let params =
            CallToolRequestParams::new(tool).with_arguments(arguments.as_object().unwrap().clone());
        let request = ClientRequest::CallToolRequest(CallToolRequest::new(params));
        self.run(self.client.send_cancellable_request(request, PeerRequestOptions::no_options()))
            .unwrap()
    }

    pub fn result(&self, call: Call) -> CallToolResult {
        match self.run(call.await_response()).unwrap() {
            ServerResult::CallToolResult(result) => result,
            other => panic!("{other:?}"),
        }
    }

    /// The JSON of a call that must succeed.
    #[track_caller]
    pub fn finish(&self, call: Call) -> Value {
        let result = self.result(call);
        assert_eq!(result.is_error, Some(false), "{}", text(&result));
        serde_json::from_str(text(&result)).unwrap()
    }

    #[track_caller]
    pub fn call(&self, tool: &'static str, arguments: Value) -> Value {
        self.finish(self.begin(tool, arguments))
    }

    /// Makes a call that must fail with these words.
    #[track_caller]
    pub fn expect_error(&self, tool: &'static str, arguments: Value, words: &str) {
        let result = self.result(self.begin(tool, arguments.clone()));
        assert!(
            result.is_error == Some(true) && text(&result).contains(words),
            "{tool} {arguments}: {result:?}"
        );
    }

    #[track_caller]
    pub fn screenshot(&self, arguments: Value) -> image::RgbImage {
        let result = self.result(self.begin("screenshot", arguments));
        let picture = result.content[0].as_image().unwrap_or_else(|| panic!("{result:?}"));
        assert_eq!(picture.mime_type, "image/png");
        image::load_from_memory(&BASE64_STANDARD.decode(&picture.data).unwrap()).unwrap().to_rgb8()
    }

    pub fn process_id(&self) -> i32 {
        self.child.id().unwrap().cast_signed()
    }

    /// Closes the server's standard input.
    pub fn hang_up(&mut self) {
        self.runtime.block_on(self.client.close()).unwrap();
    }

    pub fn exit_code(mut self) -> Option<i32> {
        let exit = async { tokio::time::timeout(PATIENCE, self.child.wait()).await };
        self.runtime.block_on(exit).expect("the server ends").unwrap().code()
    }
}

pub fn text(result: &CallToolResult) -> &str {
    &result.content[0].as_text().unwrap().text
}

/// One field of each item in a list.
pub fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}
