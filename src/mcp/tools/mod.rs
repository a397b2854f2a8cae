//! The tools. The doc comments on them and on their arguments are what an agent reads.

mod comments;
mod import;
mod layout;
mod read;
mod write;

use rmcp::handler::server::tool::ToolRouter;

use super::Server;

pub(super) fn router() -> ToolRouter<Server> {
    Server::read_tools()
        + Server::write_tools()
        + Server::comment_tools()
        + Server::layout_tools()
        + Server::import_tools()
}
