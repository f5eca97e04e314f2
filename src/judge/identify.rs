//! Which law a table follows.

use crate::Table;
use crate::envelope::{Envelope, Factor, LogRow};
use crate::fit::{Fit, NoFit};
use crate::floor;
use crate::law::Law;
use crate::sample::{Sample, under};

/// Laws whose misfits differ by less than this fit alike.
const ALIKE: f64 = 2.0;

/// What a curve pays in misfit for having a third unknown, p.
const THIRD_UNKNOWN: f64 = 2.0;

/// Finds the named law that fits `table` best, and its rate.
pub fn identify(table: &Table) -> Result<Fit, NoFit> {
    best_of(table, &Law::NAMED)
}

/// The best of `laws`, among those under which the table converges.
pub fn best_of(table: &Table, laws: &[Law]) -> Result<Fit, NoFit> {
    let sample = Sample::of(table);
    let order = sample.fit(&Law::Algebraic)?.nu;
    let mut fits: Vec<Fit> = laws.iter().filter_map(|law| sample.fit(law).ok()).collect();
    // From n = 4 to 20 the slope of n / log n is constant to 12%, so it is no law of its own there.
    fits.retain(|fit| {
        laws.len() == 1 || !matches!(fit.law, Law::NOverLogN) || fit.range().1 > 20.0
    });

    let is_possible = |fit: &Fit| falls(fit) && (laws.len() == 1 || is_more_than_its_power(fit));
    let is_sure = |fit: &Fit| is_possible(fit) && fit.nu.low > 0.0;
    // A few rows leave every interval wide, though they may converge beyond doubt.
    let plainly_converges = never_slackens(&sample.points);
    let is_lenient = plainly_converges && !fits.iter().any(is_sure);
    let is_candidate = |fit: &Fit| if is_lenient { is_possible(fit) } else { is_sure(fit) };

    // The laws are compared on the rows that suit the steadiest of them.
    let steadiest = (fits.iter().filter(|fit| is_candidate(fit)))
        .min_by(|a, b| a.nu.unsteadiness().total_cmp(&b.nu.unsteadiness()))
        .ok_or(if plainly_converges || order.low > 0.0 || floor::falls(&sample.points) {
            NoFit::Unsteady
        } else {
            NoFit::NotConverging
        })?;
    let first = fits.iter().map(|fit| fit.points()[0].n).fold(steadiest.range().0, f64::max);
    let rows = &sample.levelled[sample.levelled.partition_point(|point| point.n < first)..];

    let misfits = misfits(&fits, is_candidate, rows);
    let best = (0..fits.len())
        .filter(|&index| is_candidate(&fits[index]))
        .min_by(|&a, &b| misfits[a].total_cmp(&misfits[b]))
        .ok_or(NoFit::Unsteady)?;
    let alike =
        (0..fits.len()).filter(|&index| index != best && misfits[index] < misfits[best] + ALIKE);
    fits[best].alike = alike.map(|index| fits[index].law.clone()).collect();
    Ok(fits.swap_remove(best))
}

fn falls(fit: &Fit) -> bool {
    let (first, last) = fit.range();
    fit.nu.value > 0.0 && fit.at(last) < fit.at(first)
}

/// Whether the exponential does a fair part of the falling. If nᵖ does it all, the table is
/// algebraic with a slow start.
fn is_more_than_its_power(fit: &Fit) -> bool {
    let (first, last) = fit.range();
    let by_law = fit.nu.value * (fit.law.g(last) - fit.law.g(first));
    by_law > (fit.at(first).ln() - fit.at(last).ln()) / 4.0
}

/// Whether each step falls, with an order that is about as high as any before it.
fn never_slackens(points: &[LogRow]) -> bool {
    let mut highest = 0.0;
    points.array_windows().map(|[a, b]| a.order_to(b)).all(|order| {
        highest = order.max(highest);
        order > 0.9 * highest
    })
}

/// The misfit of each law over `rows`: with p = 0, or with its best p if it `may_have_power`.
fn misfits(fits: &[Fit], may_have_power: impl Fn(&Fit) -> bool, rows: &[LogRow]) -> Vec<f64> {
    let mut curves = Vec::new();
    for (index, fit) in fits.iter().enumerate() {
        let points = under(&fit.law, rows);
        let free = Some(fit.factor).filter(|&factor| factor != Factor::None && may_have_power(fit));
        for factor in [Factor::None].into_iter().chain(free) {
            curves.push((index, factor, Envelope::fit(&points, factor), points.clone()));
        }
    }
    let mut misfits = vec![f64::INFINITY; fits.len()];
    let tightest = curves.iter().min_by(|a, b| a.2.mean_gap.total_cmp(&b.2.mean_gap));
    if let Some((_, factor, tightest, points)) = tightest {
        let mut scatter = tightest.scatter(points, *factor);
        // A curve that is closer than the printed digits is so by chance.
        scatter.scale =
            scatter.scale.max(rows.iter().map(|it| it.rounding).sum::<f64>() / rows.len() as f64);
        for &(index, factor, curve, _) in &curves {
            let price = if factor == Factor::None { 0.0 } else { THIRD_UNKNOWN };
            misfits[index] = misfits[index].min(curve.misfit(rows, tightest, scatter) + price);
        }
    }
    misfits
}
