//! The arguments that `integrate`, `roots` and `approx` share.

use std::sync::atomic::Ordering::Relaxed;

use hermite_numerics::run_error::RunError;
use hermite_numerics::solve::{Error, Meter, Problem};

use super::options::KernelOption;
use super::outcome::{Format, note};
use super::progress;

#[derive(clap::Args)]
pub(super) struct ProblemArgs {
    /// The function, a formula in x
    #[arg(allow_hyphen_values = true)]
    pub(super) f: String,
    /// Where the interval starts, a formula such as -1 or pi/4; for an integral, also -inf or inf
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// Where it ends
    #[arg(allow_hyphen_values = true)]
    b: String,
    #[command(flatten)]
    pub(super) answer: Answer,
}

/// What is asked of any answer.
#[derive(clap::Args)]
pub(super) struct Answer {
    /// How many digits to give
    #[arg(long, value_name = "D", default_value_t = 30)]
    pub(super) digits: usize,
    /// The form of the output
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    pub(super) format: Format,
    #[command(flatten)]
    pub(super) kernel: KernelOption,
}

impl ProblemArgs {
    pub(super) fn problem(&self) -> Result<Problem<'static>, RunError> {
        let problem = Problem::formula(&self.f, &self.a, &self.b)?;
        note_variable(problem.variable());
        Ok(problem.digits(self.answer.digits).kernel(self.answer.kernel.kernel))
    }
}

/// Does the `task`, with its progress.
pub(super) fn solved<'a, T>(
    problem: &Problem<'a>,
    task: impl FnOnce(&Problem<'a>) -> Result<T, Error>,
) -> Result<T, Error> {
    let meter = Meter::default();
    let problem = problem.clone().metered(meter.clone());
    progress::shown(|| format!("{} evaluations", meter.load(Relaxed)), || task(&problem))
}

pub(super) fn note_variable(variable: &str) {
    if variable != "x" {
        note(format_args!("note: the formula has no x, so its variable is {variable}"));
    }
}
