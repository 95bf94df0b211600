//! Tests of the whole product, through the `hlc` command and the library's public API.

mod against_gp;
mod algebra;
mod algebra_against_gp;
mod commands;
mod damage;
mod docs;
mod embedding;
mod examples;
mod explain;
mod fixtures;
mod fmt;
mod hoverfly;
mod imports;
mod languages;
mod layers;
mod limits;
mod lists;
mod lsp;
mod native;
mod output_files;
mod plot;
mod random_bytecode;
mod random_lists;
mod random_loops;
mod random_programs;
mod repl;
mod saved_files;
mod scripts;
mod support;
mod system;
mod warnings;

#[global_allocator]
static ALLOCATOR: hlc::MeteredAllocator = hlc::MeteredAllocator::new();
