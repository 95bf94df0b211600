//! The `hlc` command.

use hlc::{MeteredAllocator, cli};

#[global_allocator]
static ALLOCATOR: MeteredAllocator = MeteredAllocator::ending_with(cli::out_of_memory);

fn main() -> std::process::ExitCode {
    cli::main()
}
