//! The program around a session: flags, the terminal, the prompt.

mod cli;
mod editor;
mod helper;
mod monitor;
mod terminal;

pub use cli::main;
