//! `hermite roots`.

use hermite_numerics::run_error::RunError;
use hermite_numerics::solve::Problem;
use serde_json::json;

use super::outcome::{Format, Outcome, note, print};
use super::problem::{ProblemArgs, solved};

/// Find the roots of a function in an open interval
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hermite roots 'sqrt(x)*log(x) + 1/2' 0 1")]
pub(super) struct Args {
    #[command(flatten)]
    problem: ProblemArgs,
    /// Find the local maxima and minima instead, kinks included
    #[arg(long)]
    extrema: bool,
}

pub(super) fn run(args: Args) -> Result<Outcome, RunError> {
    let problem = args.problem.problem()?;
    let (name, found) = if args.extrema {
        ("extrema", solved(&problem, Problem::extrema)?)
    } else {
        ("roots", solved(&problem, Problem::roots)?)
    };
    let found: Vec<String> = found.iter().map(ToString::to_string).collect();
    match args.problem.answer.format {
        Format::Text if found.is_empty() => note(format_args!("no {name} in the open interval")),
        Format::Text => print(found.join("\n"))?,
        Format::Json => print(json!({"roots": found}))?,
    }
    Ok(Outcome::Done)
}
