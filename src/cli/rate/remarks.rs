//! What a reader of the numbers should also know.

use hermite_judge::{Fit, Floor, Law, Richardson, Row, brief};

use super::finding::{Finding, Found};
use crate::judgement::words;
use crate::reader::{Candidate, Unit, View};

/// The least ratio of mesh sizes that Celik et al. advise.
const ADVISED_RATIO: f64 = 1.3;

/// A power of n this high is rare, and more often the sign of another law.
const HIGH_POWER: f64 = 4.0;

/// Errors above this may be those of a method that has blown up, whatever their order.
pub(super) const HUGE_ERROR: f64 = 1e6;

pub(super) fn remarks(finding: &Finding) -> Vec<String> {
    let rate = &finding.chosen().own;
    let mut remarks = match &rate.found {
        Ok(Found::Fit(fit)) => of_a_fit(fit, rate.view),
        Ok(Found::Extrapolation(found)) => of_an_extrapolation(found, rate.view),
        Ok(Found::Iteration(found)) => {
            found.floor.iter().map(|it| of_a_floor(it, rate.view)).collect()
        }
        Err(_) => Vec::new(),
    };
    if rate.view.results.is_none() {
        remarks.extend(of_the_digits(rate.view));
    }
    let candidates = finding.reading.candidates.iter().filter(|_| !finding.is_history);
    remarks.extend(candidates.filter_map(|it| of_a_candidate(it, rate.view)));
    let better =
        |better: &Fit| format!("the {} law fits better, with ν = {}", better.law, better.nu);
    remarks.extend(finding.better.iter().map(better));
    remarks
}

fn of_a_fit(fit: &Fit, view: &View) -> Vec<String> {
    let mut remarks: Vec<String> = fit.floor.iter().map(|it| of_a_floor(it, view)).collect();
    if fit.oscillates() {
        remarks.push("the errors oscillate; the fit is their upper envelope".into());
    } else if fit.has_coarse_rows() {
        let from = row(view, fit.range().0);
        remarks.push(format!(
            "the rows before {from} are too coarse to follow the law, and are set aside"
        ));
    }
    let rates = fit.local_rates();
    if fit.power().is_some() && rates.is_sorted() && rates[2] < fit.nu.low {
        let rates = rates.map(brief).join(", ");
        remarks.push(format!("the local rate is still climbing ({rates}), so ν is extrapolated"));
    }
    if !fit.alike.is_empty() {
        let others: Vec<&str> = fit.alike.iter().map(Law::name).collect();
        let (others, law, variable) = (others.join(", "), &fit.law, view.variable());
        remarks.push(format!(
            "{others} and {law} fit alike; a wider range of {variable} would tell them apart"
        ));
    }
    if let Some(p) = fit.power().filter(|p| p.abs() >= HIGH_POWER) {
        let other = if p > 0.0 { "faster" } else { "slower" };
        remarks.push(format!("the power of n is high, so the law may be a {other} one"));
    }
    if fit.nu.high - fit.nu.low > 0.2 * fit.nu.value.abs() {
        let (cause, advice) = words::remedy(fit.remedy(), &view.names());
        remarks.push(format!("the interval is wide ({cause}); {advice}"));
    }
    let first = view.table.rows()[0].error;
    if fit.nu.value > 0.0 && first > HUGE_ERROR.into() {
        remarks.push(format!(
            "the errors start at {first:.1}; if the method was unstable there, this is not its rate"
        ));
    }
    remarks
}

fn of_a_floor(floor: &Floor, view: &View) -> String {
    format!(
        "the rows from {} on are at or near a rounding floor of {:.1}, and are left out",
        row(view, floor.from),
        floor.level
    )
}

fn of_an_extrapolation(found: &Richardson, view: &View) -> Vec<String> {
    let has_settled =
        view.results.as_ref().is_none_or(|it| it.len() == 3 || Richardson::has_settled(it));
    let remarks = [
        (found.oscillates, "the convergence oscillates, so the order and the index are less sure"),
        (
            found.least_ratio < ADVISED_RATIO,
            "h shrinks by less than the factor 1.3 that is advised",
        ),
        (!has_settled, "the order from the finest three grids is not that of the three before"),
    ];
    remarks.into_iter().filter(|(applies, _)| *applies).map(|(_, remark)| remark.into()).collect()
}

fn of_the_digits(view: &View) -> impl Iterator<Item = String> {
    let zeros = view.table.rows().iter().filter(|row| row.error.is_zero()).count();
    let zeros = (zeros > 0).then(|| format!("rows whose error is 0 are left out: {zeros}"));
    let rows = view.table.rows();
    let has_one_digit = |row: &&Row| row.radius > row.error.times(0.051);
    let first = rows.iter().rev().take_while(has_one_digit).last();
    let one_digit = first.filter(|it| !it.error.is_zero() && it.n > rows[0].n).map(|&Row { n, .. }| {
        format!("the errors from {} on are known to only one digit; print more, as with %.3e, or take more samples", row(view, n))
    });
    one_digit.into_iter().chain(zeros)
}

/// What the order would be against an h that the file leaves open.
fn of_a_candidate(
    Candidate { reading, option, is_suggested }: &Candidate,
    own: &View,
) -> Option<String> {
    let meaning = match reading.scale {
        _ if !is_suggested || reading.results.is_some() != own.results.is_some() => return None,
        Unit::Cells(dimension) => format!("if n counts in {}D", dimension.0),
        Unit::Levels(ratio) if ratio.0 > 1.0 => format!("if {}", reading.scale),
        Unit::MeshSize => "against another mesh size".into(),
        _ => return None,
    };
    let order = match &reading.results {
        Some(results) => Richardson::of(results).ok()?.order,
        None => hermite_judge::best_of(&reading.table, &[Law::Algebraic], 0.0).ok()?.nu.value,
    };
    Some(format!("{meaning}, the order in h is {order:.2}; {option} says so"))
}

/// The row at `n`, by its abscissa as the file gave it.
pub(super) fn row(view: &View, n: f64) -> String {
    format!("{} = {}", view.noun(), brief(view.printed_at(n)))
}
