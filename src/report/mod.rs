//! What the command line and MCP both tell about a deck, or about this machine.

pub(crate) mod context;
pub(crate) mod doctor;
pub(crate) mod review;
pub(crate) mod template;
