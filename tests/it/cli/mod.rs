//! The commands that have no folder of their own.

pub mod check;
mod commands;
mod faults;
mod install;
