//! The bytes are what `read()` gets.

#![no_main]

#[path = "../exercise.rs"]
#[allow(dead_code, reason = "each target uses part of it")]
mod exercise;

#[global_allocator]
static ALLOCATOR: hlc::MeteredAllocator = hlc::MeteredAllocator::new();

libfuzzer_sys::fuzz_target!(|contents: &[u8]| {
    exercise::data(contents);
});
