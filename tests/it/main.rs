//! Every test runs the real binary on real files.

mod cli;
mod edit;
mod export;
mod import;
mod lsp;
mod mcp;
mod project;
mod serve;
mod support;
mod syntax;
mod template;
mod viewer;
