//! The `hlc` command.

#[global_allocator]
static ALLOCATOR: hlc::MeteredAllocator = hlc::MeteredAllocator::new();

fn main() -> std::process::ExitCode {
    hlc::cli::main()
}
