//! The binary embeds cases/, and only a build script can make cargo notice a new file there.

fn main() {
    println!("cargo::rerun-if-changed=cases");
}
