//! The server, and the windows that follow it.

mod download;
mod folder;
mod launch;
mod live;
mod outage;
mod owners;
mod remote;
mod server;
