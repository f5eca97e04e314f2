//! `hermite integrate`.

use hermite_numerics::run_error::RunError;
use hermite_numerics::solve::{Integral, Rule};
use serde_json::json;

use super::outcome::{Format, Outcome, print};
use super::problem::{ProblemArgs, solved};

/// Integrate a function that may be singular at the ends, or say why that cannot be done
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hermite integrate 'sqrt(tan(x))' 0 pi/2 --digits 50")]
pub(super) struct Args {
    #[command(flatten)]
    problem: ProblemArgs,
    /// The quadrature rule
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    method: RuleName,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum RuleName {
    /// The trapezoidal rule under the DE transform, which is the fastest
    #[default]
    TanhSinh,
    /// The paper's interpolatory DE-Hermite rule
    Hermite,
    /// The same nodes with Gauss-Hermite weights
    GaussHermite,
}

pub(super) fn run(args: Args) -> Result<Outcome, RunError> {
    let rule = match args.method {
        RuleName::TanhSinh => Rule::TanhSinh,
        RuleName::Hermite => Rule::Hermite,
        RuleName::GaussHermite => Rule::GaussHermite,
    };
    let Integral { value, evaluations, .. } =
        solved(&args.problem.problem()?, |it| it.integrate_with(rule))?;
    let error = value.error_estimate();
    match args.problem.answer.format {
        Format::Text if value.digits() == 0 && error != "0" => print(format_args!("0 ± {error}"))?,
        Format::Text => print(value)?,
        Format::Json => print(
            json!({"error_estimate": error, "evaluations": evaluations, "value": value.to_string()}),
        )?,
    }
    Ok(Outcome::Done)
}
