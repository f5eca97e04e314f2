//! The `hermite` command.

use include_dir::{Dir, include_dir};

/// The cases are built in here, so that editing one does not recompile the library.
static CASES: Dir = include_dir!("$CARGO_MANIFEST_DIR/cases");

/// Cargo watches files and not folders. It learns of a new case from the report, which lists them.
const _: &[u8] = include_bytes!("../figures/README.md");

fn main() -> std::process::ExitCode {
    hermite_verify::cli::main(&CASES)
}
