//! slidewright: plain-text slides for people and agents. `docs/architecture.md` maps the modules.

#![cfg_attr(fuzzing, no_main)]

mod assist;
mod blocks;
mod browser;
mod build;
mod check;
mod cli;
mod css;
mod deck;
mod diagnostic;
mod edit;
mod embedded;
mod export;
mod files;
#[cfg(any(fuzzing, test))]
mod fuzz;
mod import;
#[cfg(test)]
mod jsdoc;
mod lsp;
mod markdown;
mod markup;
mod mcp;
mod mutex;
mod office;
mod parse;
mod render;
mod report;
mod serve;
mod sheets;
mod site;
mod strings;
mod terms;
mod theme;
mod threads;

#[cfg(not(windows))]
fn main() -> std::process::ExitCode {
    cli::run()
}

/// Windows gives the main thread a stack of 1 MB. Blocks and formulas nest, and elsewhere get 8.
#[cfg(windows)]
fn main() -> std::process::ExitCode {
    match std::thread::Builder::new().stack_size(8 << 20).spawn(cli::run) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => cli::run(),
    }
}
