//! The reply to the Python package: all that it shows or raises, so that it decides nothing itself.

use hermite_judge::{NoFit, Row};
use hermite_numerics::run_error::RunError;
use serde_json::{Value, json};

use super::finding::{Finding, NoRate};
use super::remarks::{HUGE_ERROR, row};
use super::{json, plot, rows, text};
use crate::cli::outcome::sorted;
use crate::render;

pub(super) fn reply(finding: &Finding) -> Result<Value, RunError> {
    if let Some(cause) = too_few_rows(finding) {
        return Err(RunError::BadInput(cause));
    }
    Ok(json!({
        "fields": sorted(json::object(finding)),
        "failure": failure(finding),
        "text": text::page(finding),
        "columns": rows::columns(finding.chosen()),
        "lines": text::lines(finding),
        "svg": render::inline_svg(&plot::figure(finding)),
    }))
}

/// A table that is too short for any verdict, whatever its numbers, is a fault of the test.
fn too_few_rows(finding: &Finding) -> Option<String> {
    let rate = &finding.chosen().own;
    match (rate.view.table.rows().len(), &rate.found) {
        (count @ ..3, _) => {
            Some(format!("too few rows: a rate needs at least 3, and there are {count}"))
        }
        (3, Err(NoRate::Fit(NoFit::TooFewRows(3) | NoFit::ShortHistory(_)))) => {
            Some("too few rows: this law needs at least 4, and there are 3".into())
        }
        _ => None,
    }
}

/// Why a test of the claim fails, in one line.
fn failure(finding: &Finding) -> Option<String> {
    let Some(claim) = &finding.claim else {
        return finding.chosen().own.found.as_ref().err().map(ToString::to_string);
    };
    let judgement = &claim.judgement;
    if judgement.verdict.supports_claim() {
        return blow_up(finding);
    }
    let observed = judgement.range.map(|_| format!(", observed {}", judgement.observed_text()));
    let (verdict, claimed) = (judgement.verdict, judgement.predicted_text());
    Some(format!("{verdict}: claimed {claimed}{}", observed.unwrap_or_default()))
}

/// A huge error that dwarfs its neighbour is no matter of units. The command only notes it, but
/// nobody reads the notes of a test that passes.
fn blow_up(finding: &Finding) -> Option<String> {
    let view = &finding.chosen().own.view;
    let dwarfs = |it: &Row, other: &Row| {
        it.error > HUGE_ERROR.into() && it.error > other.error.times(HUGE_ERROR)
    };
    let run = view.table.rows().array_windows().find_map(|[a, b]| {
        [(a, b), (b, a)].into_iter().find(|(it, other)| dwarfs(it, other)).map(|(it, _)| it)
    })?;
    Some(format!(
        "the run at {} blew up, with an error of {:.1}; if that is expected, leave it out",
        row(view, run.n),
        run.error
    ))
}
