//! The first byte picks a language, and the rest is a source in it.

#![no_main]

use hlc::Language;

#[path = "../exercise.rs"]
#[allow(dead_code, reason = "each target uses part of it")]
mod exercise;

#[global_allocator]
static ALLOCATOR: hlc::MeteredAllocator = hlc::MeteredAllocator::new();

const LANGUAGES: &[Language] =
    &[Language::Hl, Language::Generator, Language::Hoverfly, Language::Gp, Language::Pop11];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [choice, source @ ..] = bytes {
        exercise::source(LANGUAGES[usize::from(*choice) % LANGUAGES.len()], source);
    }
});
