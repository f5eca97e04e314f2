//! The `hermite` command.

use include_dir::{Dir, include_dir};

static CASES: Dir = include_dir!("$CARGO_MANIFEST_DIR/cases");

fn main() -> std::process::ExitCode {
    hermite_verify::cli::main(&CASES)
}
