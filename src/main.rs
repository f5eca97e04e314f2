//! The `hermite` command.

fn main() -> std::process::ExitCode {
    hermite_verify::cli::main()
}
