//! Tells the crate whether it is optimised, which decides how much native stack its handlers take.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    if is_optimised() {
        println!("cargo::rustc-cfg=optimised");
    }
}

/// Whether rustc optimises this crate fully. Flags have the last word over the profile.
fn is_optimised() -> bool {
    let [level, flags] = ["OPT_LEVEL", "CARGO_ENCODED_RUSTFLAGS"]
        .map(|name| std::env::var(name).unwrap_or_default());
    flags.rsplit_once("opt-level=").map_or(&*level, |(_, last)| last).starts_with(['2', '3'])
}
