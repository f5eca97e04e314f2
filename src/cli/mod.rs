//! The command line: each subcommand parses, calls the library and prints.

mod accept;
mod approx;
mod cases;
mod equation;
mod export;
mod figures;
mod files;
mod init;
mod integrate;
mod options;
mod outcome;
mod problem;
mod progress;
mod rate;
mod review;
mod roots;
mod sweep;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use hermite_numerics::run_error::RunError;
use hermite_numerics::solve::Equation;

use crate::case::BuiltIn;
use outcome::{Outcome, print};

/// Check convergence claims numerically, and compute with functions that are singular at an end.
#[derive(Parser)]
#[command(name = "hermite", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Init(init::Args),
    Verify(verify::Args),
    Figures(figures::Args),
    Export(export::Args),
    Review(review::Args),
    Accept(accept::Args),
    Sweep(sweep::Args),
    Rate(rate::Args),
    Integrate(integrate::Args),
    Roots(roots::Args),
    Approx(approx::Args),
    /// Solve u(x) - ∫ K(x,t) u(t) dt = g(x), with t from A to x
    #[command(
        after_help = "Example:\n  hermite volterra '-1/sqrt(pi*(x-t))' 1 0 2 --digits 15 --at 0.5,1"
    )]
    Volterra(equation::Args),
    /// Solve u(x) - ∫ K(x,t) u(t) dt = g(x), with t from A to B
    #[command(
        after_help = "Example:\n  hermite fredholm 'log(abs(x-t))' 1 -1 1 --digits 15 --at 0"
    )]
    Fredholm(equation::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  hermite completions bash")]
    Completions {
        /// The shell to complete for
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

/// Runs the command that the process's arguments name, with these cases built in.
pub fn main(built_in: BuiltIn) -> ExitCode {
    outcome::exit_code(match Cli::parse().command {
        Command::Init(args) => init::run(args),
        Command::Verify(args) => verify::run(args, built_in),
        Command::Figures(args) => figures::run(args, built_in),
        Command::Export(args) => export::run(args, built_in),
        Command::Review(args) => review::run(args, built_in),
        Command::Accept(args) => accept::run(args),
        Command::Sweep(args) => sweep::run(args),
        Command::Rate(args) => rate::run(args),
        Command::Integrate(args) => integrate::run(args),
        Command::Roots(args) => roots::run(args),
        Command::Approx(args) => approx::run(args),
        Command::Volterra(args) => equation::run(Equation::volterra, args),
        Command::Fredholm(args) => equation::run(Equation::fredholm, args),
        Command::Completions { shell } => completions(shell),
    })
}

fn completions(shell: clap_complete::Shell) -> Result<Outcome, RunError> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "hermite", &mut script);
    print(String::from_utf8_lossy(&script).trim_end())?;
    Ok(Outcome::Done)
}
