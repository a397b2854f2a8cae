//! The Model Context Protocol server: a thin front end over the modules that the command line uses.

mod answer;
mod decks;
mod folder;
mod inbox;
mod picture;
mod progress;
mod schema;
mod stdio;
mod tools;
mod warm;

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rmcp::handler::server::tool::{ToolCallContext, ToolRouter};
use rmcp::model::{
    CallToolRequestParams, CallToolResponse, Implementation, ServerCapabilities, ServerConfig,
    ToolAnnotations,
};
use rmcp::service::RequestContext;
use rmcp::{ErrorData, RoleServer, ServerHandler, tool_handler};

use self::decks::Decks;
use self::progress::Progress;
use self::warm::Warm;
use crate::browser;
use crate::diagnostic::Outcome;

const INSTRUCTIONS: &str = "\
    Slide decks as text files, which a person may be reviewing in a live preview. Call `guide` \
    once before you write slides. Read with `outline` and `read_slide`, write with `edit`, then \
    run `check` and look with `screenshot`. Answer comments with `reply`; to reword the person's \
    own text, propose it with `add_variant`. Paths are relative to the server's folder. Slides \
    count from 1. Answers leave out what is empty or false.";

#[derive(Clone)]
pub(crate) struct Server {
    decks: Arc<Decks>,
    browser: Arc<Warm>,
    router: Arc<ToolRouter<Self>>,
    /// The client has closed our standard input.
    hung_up: Arc<AtomicBool>,
}

impl Server {
    /// Makes `folder` the working directory, so that every module names files relative to it.
    pub(crate) fn enter(
        folder: &Path,
        mut browser: browser::Options,
        allow_scripts: bool,
    ) -> Outcome<Self> {
        // A bare name is looked up in PATH, but a path starts from where the command was typed.
        if let Some(program) =
            browser.program.as_mut().filter(|program| program.components().count() > 1)
        {
            *program = std::path::absolute(&program).unwrap_or_else(|_| program.clone());
        }
        folder::enter(folder)?;
        let mut router = tools::router();
        for tool in router.map.values_mut().map(|route| &mut route.attr) {
            tool.input_schema = Arc::new(schema::portable(&tool.input_schema));
            tool.annotations.get_or_insert_with(ToolAnnotations::new).open_world_hint = Some(false);
        }
        Ok(Self {
            decks: Arc::new(Decks::new(allow_scripts)),
            browser: Arc::new(Warm::new(browser)),
            router: Arc::new(router),
            hung_up: Arc::default(),
        })
    }

    /// Returns once the browser and its files are gone.
    pub(crate) async fn close(&self) {
        self.browser.close().await;
    }
}

#[tool_handler(router = self.router)]
impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new(
                env!("CARGO_PKG_NAME"),
                env!("CARGO_PKG_VERSION"),
            ))
            .with_instructions(INSTRUCTIONS)
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        mut context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        folder::enter_again();
        let call = context.ct.clone();
        let (progress, reporter) = Progress::new();
        let reports = reporter.run(context.peer.clone(), context.meta.get_progress_token());
        context.extensions.insert(progress);
        tokio::select! {
            biased;
            () = call.cancelled() => Err(ErrorData::internal_error("the call was cancelled", None)),
            response = self.router.call(ToolCallContext::new(self, request, context)) => response,
            never = reports => match never {},
        }
    }
}
