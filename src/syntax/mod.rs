//! From bytes to syntax trees with spans.

pub mod ast;
pub mod completeness;
pub mod encoding;
mod expression;
pub mod lexer;
mod parser;
pub mod transcript;

pub use parser::Parser;
