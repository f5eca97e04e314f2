//! What a reader of the numbers should also know.

use hermite_judge::{Fit, Law, MAX_POWER, brief};

use super::finding::{Finding, Found};
use crate::judgement::words;
use crate::reader::{Richardson, Rival, Standing, Unit, View};

/// The least ratio of mesh sizes that Celik et al. advise.
const ADVISED_RATIO: f64 = 1.3;

pub(super) fn remarks(finding: &Finding) -> Vec<String> {
    let rate = &finding.chosen().own;
    let mut remarks = match &rate.found {
        Ok(Found::Fit(fit)) => of_a_fit(fit, rate.view),
        Ok(Found::Extrapolation(found)) => of_an_extrapolation(found, rate.view),
        Err(_) => Vec::new(),
    };
    if rate.view.results.is_none() {
        remarks.extend(of_the_digits(rate.view));
    }
    remarks.extend(finding.reading.rivals.iter().filter_map(|rival| of_a_rival(rival, rate.view)));
    let better =
        |better: &Fit| format!("the {} law fits better, with ν = {}", better.law, better.nu);
    remarks.extend(finding.better.iter().map(better));
    remarks
}

fn of_a_fit(fit: &Fit, view: &View) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(floor) = fit.floor {
        remarks.push(format!(
            "the rows from {} on are at or near a rounding floor of {:.1}, and are left out",
            row(view, floor.from),
            floor.level
        ));
    }
    if fit.oscillates() {
        remarks.push("the errors oscillate; the fit is their upper envelope".into());
    } else if fit.has_coarse_rows() {
        let from = row(view, fit.range().0);
        remarks.push(format!(
            "the rows before {from} are too coarse to follow the law, and are set aside"
        ));
    }
    if fit.is_climbing() && fit.power().is_some() {
        let rates: Vec<String> = fit.local_rates().into_iter().map(brief).collect();
        let rates = rates.join(", ");
        remarks.push(format!(
            "the local rate is still climbing ({rates}), so its limit may be higher"
        ));
    }
    if !fit.alike.is_empty() {
        let others: Vec<&str> = fit.alike.iter().map(Law::name).collect();
        let (others, law, variable) = (others.join(", "), &fit.law, view.variable());
        remarks.push(format!(
            "{others} and {law} fit alike; a wider range of {variable} would tell them apart"
        ));
    }
    if let Some(p) = fit.power().filter(|p| p.abs() >= MAX_POWER) {
        let other = if p > 0.0 { "faster" } else { "slower" };
        remarks.push(format!("the power of n is at its limit, so the law may be a {other} one"));
    }
    if fit.nu.high - fit.nu.low > 0.2 * fit.nu.value.abs() {
        remarks.push(format!("the interval is wide: {}", words::doubt(fit.doubt())));
    }
    remarks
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
    let one_digit = hermite_judge::first_with_one_digit(&view.table).map(|n| {
        format!("the errors from {} on have only one digit; print more, as with %.3e", row(view, n))
    });
    one_digit.into_iter().chain(zeros)
}

/// What the order would be against an h that the file leaves open.
fn of_a_rival(rival: &Rival, view: &View) -> Option<String> {
    let meaning = match rival.scale.filter(|_| rival.standing != Standing::Remote)? {
        Unit::Cells(dimension) => format!("if n counts in {}D", dimension.0),
        Unit::Levels(ratio) => format!("if h = {}^-level", brief(ratio.0)),
        _ => "against another mesh size".into(),
    };
    let order = match &view.results {
        Some(results) => {
            let grids =
                rival.table.rows().iter().zip(results).map(|(row, result)| (row.n, result.1));
            Richardson::of(&grids.collect::<Vec<_>>()).ok()?.order
        }
        None => hermite_judge::best_of(&rival.table, &[Law::Algebraic]).ok()?.nu.value,
    };
    Some(format!("{meaning}, the order in h is {order:.2}; {} says so", rival.option))
}

/// The row at `n`, by its abscissa as the file gave it.
pub(super) fn row(view: &View, n: f64) -> String {
    format!("{} = {}", view.noun(), brief(view.printed_at(n)))
}
