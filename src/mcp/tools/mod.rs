//! The tools. The doc comments on them and on their arguments are what an agent reads.

mod comments;
mod export;
mod import;
mod layout;
mod read;
mod write;

use rmcp::handler::server::tool::ToolRouter;

use super::Server;
use crate::deck::Selection;
use crate::diagnostic::{Failure, Outcome};

pub(super) fn router() -> ToolRouter<Server> {
    Server::read_tools()
        + Server::write_tools()
        + Server::comment_tools()
        + Server::layout_tools()
        + Server::export_tools()
        + Server::import_tools()
}

fn selection(pages: Option<String>, variants: Vec<String>) -> Outcome<Selection> {
    let pages = pages.map(|pages| pages.parse()).transpose();
    Ok(Selection {
        pages: pages.map_err(|why| Failure::new("cannot read `pages`", why))?,
        variants,
    })
}
