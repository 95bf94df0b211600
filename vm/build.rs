//! Tells the crate whether it is optimised, which decides how much native stack its handlers take,
//! and whether it can make native code.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimised, native)");
    if is_optimised() {
        println!("cargo::rustc-cfg=optimised");
    }
    if makes_native_code() {
        println!("cargo::rustc-cfg=native");
    }
}

fn makes_native_code() -> bool {
    let target = ["ARCH", "POINTER_WIDTH", "ENDIAN"]
        .map(|name| std::env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default());
    std::env::var_os("CARGO_FEATURE_JIT").is_some()
        && matches!(target.each_ref().map(String::as_str), ["x86_64" | "aarch64", "64", "little"])
}

/// Whether rustc optimises this crate fully. Flags have the last word over the profile.
fn is_optimised() -> bool {
    let [level, flags] = ["OPT_LEVEL", "CARGO_ENCODED_RUSTFLAGS"]
        .map(|name| std::env::var(name).unwrap_or_default());
    flags.rsplit_once("opt-level=").map_or(&*level, |(_, last)| last).starts_with(['2', '3'])
}
