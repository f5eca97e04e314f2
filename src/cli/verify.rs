//! `hermite verify`, and the run that `hermite figures` shares with it.

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use serde_json::{Value, json};

use super::options::KernelOption;
use super::outcome::{Format, Outcome, print};
use super::progress;
use crate::case::{self, Author, BuiltIn, Case, CaseError, Claim, Findings, Plan, Runner};
use crate::failure::Failure;
use crate::judge::Judgement;
use crate::render::summary;

/// Judge the claims of case files
#[derive(clap::Args)]
#[command(after_help = "Example:\n  hermite verify cases/fig-8.yaml")]
pub(super) struct Args {
    #[command(flatten)]
    selection: CaseChoice,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(clap::Args)]
pub(super) struct CaseChoice {
    /// Case files, or folders of them [default: cases/ if it is there, else the built-in cases]
    #[arg(value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    #[command(flatten)]
    kernel: KernelOption,
}

pub(super) fn run(args: Args, built_in: BuiltIn) -> Result<Outcome, Failure> {
    let cases = args.selection.load(built_in)?;
    let (all, failure) = args.selection.judge(&cases)?;
    if !all.is_empty() {
        match args.format {
            Format::Text => print(summary::terminal(&all, wants_colour()) + &closing(&all))?,
            Format::Json => print(format_args!("{:#}", json!({ "cases": cases_json(&all) })))?,
        }
    }
    failure.map_or(Ok(outcome(&all)), Err)
}

impl CaseChoice {
    /// Checks every file before anything is computed.
    pub(super) fn load(&self, built_in: BuiltIn) -> Result<Vec<Case>, Failure> {
        let origins = case::find_or_default(&self.paths, built_in).map_err(Failure::bad_input)?;
        let (cases, failure) = sift(origins.iter().map(Case::load));
        failure.map_or(Ok(cases), Err)
    }

    /// The findings of the cases that could be run, and what stopped the others.
    pub(super) fn judge<'a>(
        &self,
        cases: &'a [Case],
    ) -> Result<(Vec<Findings<'a>>, Option<Failure>), Failure> {
        let plan = Plan::new(cases).map_err(Failure::bad_input)?;
        let runner = Runner::new(self.kernel.kernel);
        let bar = progress::bar(plan.rows());
        runner.prepare(&plan, &|rows| bar.inc(rows as u64));
        bar.finish_and_clear();

        Ok(sift(cases.iter().map(|case| runner.run(case))))
    }
}

/// The successes, and one failure that tells of every error.
fn sift<T>(results: impl Iterator<Item = Result<T, CaseError>>) -> (Vec<T>, Option<Failure>) {
    let mut errors = Vec::new();
    let successes =
        results.filter_map(|result| result.map_err(|it| errors.push(it)).ok()).collect();
    let message = errors.iter().map(CaseError::to_string).collect::<Vec<_>>().join("\nerror: ");
    let gravest = errors.iter().max_by_key(|error| matches!(error.cause, Failure::BadInput(_)));
    (successes, gravest.map(|error| error.cause.reworded(message)))
}

fn wants_colour() -> bool {
    io::stdout().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").map_or(cfg!(windows), |term| term != "dumb")
}

/// Each unexpected verdict with its grounds, and then the count of each verdict.
pub(super) fn closing(all: &[Findings]) -> String {
    let surprises = all.iter().flat_map(Findings::surprises);
    surprises.chain([summary::tally(all)]).collect::<Vec<_>>().join("\n")
}

pub(super) fn outcome(all: &[Findings]) -> Outcome {
    let is_met =
        |findings: &Findings| findings.claims().all(|(claim, it)| claim.expect.accepts(it.verdict));
    if all.iter().all(is_met) { Outcome::Done } else { Outcome::Unmet }
}

pub(super) fn cases_json(all: &[Findings]) -> Value {
    let case = |findings: &Findings| {
        let Case { id, source, title, .. } = findings.case;
        let claims: Value = findings.claims().map(claim_json).collect();
        json!({ "id": id, "source": source, "title": title, "claims": claims, "notes": findings.notes })
    };
    all.iter().map(case).collect()
}

fn claim_json((claim, judgement): (&Claim, &Judgement)) -> Value {
    json!({
        "claim": claim.says,
        "verdict": judgement.verdict.name(),
        "expect": claim.expect.to_string(),
        "predicted": judgement.predicted,
        "observed": judgement.observed,
        "range": judgement.range,
        "reason": judgement.reason,
        "source": claim.source,
        "author": match claim.author {
            Author::Source => "source",
            Author::Own => "own",
            Author::Control => "control",
        },
        "heuristic": claim.author != Author::Source,
        "proof": claim.proof,
        "tolerance": claim.tolerance,
        "because": claim.because,
    })
}
