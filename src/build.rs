//! `main.rs` has the cases built in. Cargo watches the files that it includes, but not for new ones.

fn main() {
    println!("cargo::rerun-if-changed=cases");
}
