//! From text to a tree: the tokens, the parser and the syntax tree.

pub mod ast;
pub mod keywords;
pub mod lexer;
pub mod parser;
