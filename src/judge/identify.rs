//! Which law a table follows.

use super::envelope::{Envelope, Factor, Point};
use super::fit::{Fit, NoFit, Sample, under};
use super::law::Law;
use crate::table::Table;

/// Laws whose misfits differ by less than this fit alike.
const ALIKE: f64 = 2.0;

/// What a law pays in misfit for having the third unknown, p.
const THIRD_UNKNOWN: f64 = 2.0;

/// Finds the named law that fits `table` best, and its rate.
pub fn identify(table: &Table) -> Result<Fit, NoFit> {
    best_of(table, &Law::NAMED)
}

/// The best of `laws`, among those under which the table converges at a steady rate.
pub(crate) fn best_of(table: &Table, laws: &[Law]) -> Result<Fit, NoFit> {
    let sample = Sample::of(table);
    let order = sample.fit(&Law::Algebraic)?.nu;
    let mut fits: Vec<Fit> = laws.iter().filter_map(|law| sample.fit(law).ok()).collect();
    let contested = laws.len() > 1;
    fits.retain(|fit| converges(fit) && (!contested || is_more_than_its_power(fit)));

    // The laws are compared on the rows that suit the steadiest of them.
    let unsteadiness = |fit: &Fit| fit.nu.unsteadiness();
    let Some(steadiest) = fits.iter().min_by(|a, b| unsteadiness(a).total_cmp(&unsteadiness(b)))
    else {
        return Err(if order.low > 0.0 { NoFit::Unsteady } else { NoFit::NotConverging });
    };
    let first = fits.iter().map(|fit| fit.points()[0].n).fold(steadiest.range().0, f64::max);
    let rows = &sample.points[sample.points.partition_point(|point| point.n < first)..];

    let mut ranked: Vec<(f64, Fit)> = misfits(&fits, rows).into_iter().zip(fits).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (least, mut best) = ranked.remove(0);
    let alike = ranked.into_iter().take_while(|(misfit, _)| *misfit < least + ALIKE);
    best.alike = alike.map(|(_, fit)| fit.law).collect();
    Ok(best)
}

/// Whether ν is surely positive and the curve falls at its end.
fn converges(fit: &Fit) -> bool {
    let (first, last) = fit.range();
    fit.nu.low > 0.0 && fit.at(last) < fit.at(first)
}

/// Whether the exponential does a fair part of the falling. If nᵖ does it all, the table is
/// algebraic with a slow start.
fn is_more_than_its_power(fit: &Fit) -> bool {
    let (first, last) = fit.range();
    let by_law = fit.nu.value * (fit.law.g(last) - fit.law.g(first));
    by_law > (fit.at(first).ln() - fit.at(last).ln()) / 4.0
}

fn misfits(fits: &[Fit], rows: &[Point]) -> Vec<f64> {
    let curves: Vec<(Envelope, Vec<Point>, Factor)> = fits
        .iter()
        .map(|fit| {
            let points = under(&fit.law, rows);
            (Envelope::fit(&points, fit.factor), points, fit.factor)
        })
        .collect();
    let Some((tightest, points, factor)) =
        curves.iter().min_by(|a, b| a.0.mean_gap.total_cmp(&b.0.mean_gap))
    else {
        return Vec::new();
    };
    let scatter = tightest.scatter(points, *factor);
    let price = |factor: Factor| if factor == Factor::None { 0.0 } else { THIRD_UNKNOWN };
    curves
        .iter()
        .map(|(curve, _, factor)| curve.misfit(rows, tightest, scatter) + price(*factor))
        .collect()
}
