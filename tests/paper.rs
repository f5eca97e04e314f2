//! The paper as a test suite: one test for each file in cases/.
//!
//! `HERMITE_KERNEL=reference` computes with astro-float. A last test, that figures/ is current,
//! reuses the tables of the others. It is ignored, unless `HERMITE_CHECK_FIGURES=1`.

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::{env, fs};

use clap::Parser;
use hermite_verify::harness::{Paper, Run};
use libtest_mimic::{Arguments, Failed, Trial};

/// What `cargo test` gives to every test binary, of which libtest-mimic knows only a part.
#[derive(Parser)]
#[command(args_override_self = true)]
struct Flags {
    #[command(flatten)]
    known: Arguments,
    /// More filters; a test runs if it matches any
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// No-op, since nothing is captured
    #[arg(long)]
    no_capture: bool,
    /// No-op
    #[arg(long)]
    report_time: bool,
}

fn main() -> ExitCode {
    run(Flags::parse()).unwrap_or_else(|cause| {
        eprintln!("error: {cause}");
        ExitCode::FAILURE
    })
}

fn run(flags: Flags) -> Result<ExitCode, Box<dyn std::error::Error>> {
    let kernel = env::var("HERMITE_KERNEL").unwrap_or_else(|_| "fast".into());
    let paper = Arc::new(Paper::open(Path::new(env!("CARGO_MANIFEST_DIR")), &kernel)?);
    mark_as_referenced(&paper)?;
    let trials = trials(&paper);
    Ok(libtest_mimic::run(&selection(flags, &trials)?, trials).exit_code())
}

fn trials(paper: &Arc<Paper>) -> Vec<Trial> {
    let mut trials = Vec::new();
    for (index, id) in paper.ids().into_iter().enumerate() {
        let paper = Arc::clone(paper);
        trials.push(Trial::test(id.clone(), move || check_case(&paper, index, &id)));
    }
    let (orphans, paper) = (paper.orphans(), Arc::clone(paper));
    // `cargo insta test --unreferenced` deals with them itself, but only after a run that passes.
    let is_left_to_insta = env::var_os(REFERENCES).is_some();
    let no_orphans = Trial::test("every-snapshot-has-a-case", move || none_of(&orphans));
    let report = Trial::test("the-report-is-current", move || match paper.stale_figures()? {
        stale if stale.is_empty() => Ok(()),
        stale => Err(format!("{}\nRun `make figures`.", stale.join("\n")).into()),
    });
    let is_asked_for = env::var_os("HERMITE_CHECK_FIGURES").is_some_and(|value| value == "1");
    trials.push(no_orphans.with_ignored_flag(is_left_to_insta));
    trials.push(report.with_ignored_flag(!is_asked_for));
    trials
}

/// Arguments that skip each trial that matches none of the filters.
fn selection(Flags { known, filters, .. }: Flags, trials: &[Trial]) -> Result<Arguments, String> {
    let with = |filter: &String| Arguments { filter: Some(filter.clone()), ..known.clone() };
    let mut choices: Vec<Arguments> = known.filter.iter().chain(&filters).map(with).collect();
    // `cargo test WORD` gives the word to every test binary, so only the Makefile can ask for this.
    if env::var_os("HERMITE_MUST_MATCH").is_some()
        && let Some(idle) =
            choices.iter().find(|it| trials.iter().all(|trial| it.is_filtered_out(trial)))
    {
        return Err(format!("no case has `{}` in its id", idle.filter.as_deref().unwrap_or("")));
    }
    if choices.is_empty() {
        choices.push(known.clone());
    }
    let skipped = trials.iter().filter(|trial| choices.iter().all(|it| it.is_filtered_out(trial)));
    Ok(Arguments {
        filter: None,
        exact: true,
        skip: skipped.map(|trial| trial.name().to_owned()).collect(),
        test_threads: known
            .test_threads
            .or_else(|| env::var("RUST_TEST_THREADS").ok()?.parse().ok()),
        ..known
    })
}

/// Names the file in which cargo-insta collects the snapshots that are in use.
const REFERENCES: &str = "INSTA_SNAPSHOT_REFERENCES_FILE";

/// A case that a filter leaves out still needs its snapshot, which `--unreferenced=delete` would take.
fn mark_as_referenced(paper: &Paper) -> io::Result<()> {
    let Some(list) = env::var_os(REFERENCES) else { return Ok(()) };
    let line = |id: &String| format!("{}/{id}.snap\n", paper.golden().display());
    let lines: String = paper.ids().iter().map(line).collect();
    fs::OpenOptions::new().create(true).append(true).open(list)?.write_all(lines.as_bytes())
}

/// Claims, kernels and tables are checked apart: accepting a snapshot excuses neither a claim nor
/// the fast kernel, and a failed claim still leaves a snapshot to review.
fn check_case(paper: &Paper, index: usize, id: &str) -> Result<(), Failed> {
    let Run { tables, description, drift, surprises, disagreements } = paper.run(index)?;
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(paper.golden());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    description.into_iter().for_each(|text| settings.set_description(text));
    let mut failures = [surprises, disagreements].concat();
    let compare = || settings.bind(|| insta::assert_snapshot!(id, tables));
    if panic::catch_unwind(AssertUnwindSafe(compare)).is_err() {
        failures.extend(drift);
        failures.push(format!(
            "the tables are not those of golden/{id}.snap; `make review` says what moved, and \
             `cargo insta review` or `make golden` accepts it"
        ));
    }
    none_of(&failures)
}

fn none_of(failures: &[String]) -> Result<(), Failed> {
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
}
