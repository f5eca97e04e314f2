//! Whether a table follows a law at all, whatever the rate.
//!
//! Any falling curve fits some ν > 0. So the law is bent into g(n) n^δ, and the table is asked for
//! its δ: zero if it follows the law, negative if ν sinks towards zero as n grows.

use crate::envelope::{Envelope, Factor, LogRow};
use crate::estimate::Estimate;
use crate::fit::{Fit, rate};
use crate::law::Law;
use crate::outlook::past_the_start;
use crate::sample::under;
use crate::search::{first_distance, minimise};
use crate::window::{CHANCE, Estimator, best_tail};

/// The δ between neighbours among √n, n^(2/3), n / log n and n.
pub(crate) const NEXT_LAW: f64 = 1.0 / 6.0;

/// A |δ| below this is the same law, as lower-order terms in g bend it that much.
pub(crate) const SAME_LAW: f64 = NEXT_LAW / 3.0;

/// Whether the rows speak clearly for the fitted law and against the next slower one.
pub(crate) fn beats_slower_law(fit: &Fit) -> bool {
    const CLEARLY: f64 = 1.0;
    if fit.factor == Factor::None {
        return true;
    }
    let rows = bendable(fit);
    let rival = rate(&bent(rows, -NEXT_LAW), fit.factor);
    // A slow start or a ripple can make up for a wrong law over the one window that suits it, so
    // a rival whose ν varies about as little is also compared on the window chosen for it.
    let steadiness = rival.estimate.unsteadiness() / fit.nu.unsteadiness();
    lead_over_slower_law(fit.window(), fit.factor) > CLEARLY
        && steadiness > 0.7
        && (steadiness > 2.0 || lead_over_slower_law(&rows[rival.start..], fit.factor) > 0.0)
}

/// How much better than the next slower law the law of `window` explains it, in log-likelihood.
fn lead_over_slower_law(window: &[LogRow], factor: Factor) -> f64 {
    let slower = bent(window, -NEXT_LAW);
    let (own, rival) = (Envelope::fit(window, factor), Envelope::fit(&slower, factor));
    let (tightest, rows) =
        if own.mean_gap <= rival.mean_gap { (own, window) } else { (rival, &*slower) };
    let scatter = tightest.scatter(rows, factor);
    rival.misfit(window, &tightest, scatter) - own.misfit(window, &tightest, scatter)
}

/// Whether ν sinks towards zero, and the table has a steady rate under a slower law.
pub(crate) fn is_slower(fit: &Fit, bend: Estimate) -> bool {
    let algebraic = || is_steady(&under(&Law::Algebraic, fit.points()), Factor::None);
    bend.high < -SAME_LAW
        && fit.outlook.extrapolation.is_some_and(|it| it.collapses_from(fit.nu.value))
        && (is_steady(&bent(bendable(fit), bend.value), fit.factor) || algebraic())
}

/// Whether the rows follow one curve of the bent law, or of the algebraic one.
pub(crate) fn is_one_curve(fit: &Fit, bend: Estimate) -> bool {
    let follows =
        |points: &[LogRow], factor| Envelope::fit(past_the_start(points), factor).is_close();
    follows(&bent(bendable(fit), bend.value), fit.factor)
        || follows(&under(&Law::Algebraic, fit.points()), Factor::None)
}

/// Whether the table has a steady rate under a faster law.
pub(crate) fn is_faster(fit: &Fit, bend: Estimate) -> bool {
    let is_bent = fit.nu.low > 0.0 && bend.low > 0.0 && bend.value > 2.0 * SAME_LAW;
    is_bent && least_limit(fit) > 0.0 && is_steady(&bent(bendable(fit), bend.value), fit.factor)
}

/// How low δ may go. A slow start mimics a faster law, but its δ sinks, like n^(−1/6) or faster.
pub(crate) fn least_limit(fit: &Fit) -> f64 {
    let points = bendable(fit);
    let estimator = Bend(fit.factor);
    let part = (2 * points.len()).div_ceil(3).max(estimator.unknowns()).min(points.len() - 1);
    let (early, late) = (&points[..part], &points[points.len() - part..]);
    let [before, now] = [early, late].map(|rows| estimator.estimate(rows));
    let chance = CHANCE * (now.high - now.value).hypot(before.value - before.low);
    let drift = (now.value - before.value + chance)
        / (LogRow::centre(late).ln_n - LogRow::centre(early).ln_n);
    now.value + drift.min(0.0) / NEXT_LAW
}

/// Whether one rate holds over a factor of 4 in n, or over all the rows. The passage from one
/// branch to another mimics a different law, but only for a while.
fn is_steady(points: &[LogRow], factor: Factor) -> bool {
    const STEADY: f64 = 0.25;
    /// A curve that passes further above the rows, in ln E, can hide a kink.
    const MOST_GAP: f64 = 0.5;
    let last = points[points.len() - 1].n;
    let start = points.partition_point(|point| point.n <= last / 4.0).saturating_sub(1);
    let rows = &points[start.min(points.len().saturating_sub(factor.unknowns() + 3))..];
    let tail = rate(points, factor).estimate;
    let keeps_rate = |rows: &[LogRow]| {
        let curve = Envelope::fit(rows, factor);
        let is_near = (curve.nu - tail.value).abs() < STEADY * tail.value;
        is_near && !curve.has_extreme_power() && curve.mean_gap < MOST_GAP
    };
    // Without nᵖ, which would take up a kink, each third can be asked.
    let third = (rows.len() / 3).max(1);
    let mut thirds = rows.windows(third + 1).step_by(third).filter(|_| factor == Factor::None);
    tail.unsteadiness() < STEADY && keeps_rate(rows) && thirds.all(keeps_rate)
}

/// The δ of a table that follows the next faster law, or one beyond, much more steadily.
pub(crate) fn faster_bend(fit: &Fit) -> Option<Estimate> {
    let is_steadier =
        fit.factor != Factor::None && unsteadiness(fit, NEXT_LAW) < 0.5 * fit.nu.unsteadiness();
    is_steadier
        .then(|| bend(fit))
        .flatten()
        .filter(|&bend| bend.low > SAME_LAW && is_faster(fit, bend))
}

/// The δ of the table, if it has rows enough.
pub(crate) fn bend(fit: &Fit) -> Option<Estimate> {
    let (points, estimator) = (bendable(fit), Bend(fit.factor));
    (points.len() > estimator.unknowns() + 1).then(|| best_tail(points, &estimator).estimate)
}

fn unsteadiness(fit: &Fit, delta: f64) -> f64 {
    rate(&bent(bendable(fit), delta), fit.factor).estimate.unsteadiness()
}

/// The rows without the first few, where n / log n is so flat that it cannot be bent down.
fn bendable(fit: &Fit) -> &[LogRow] {
    let points = fit.points();
    let flat = points.partition_point(|point| point.n < 6.0);
    &points[flat.min(points.len() - fit.window().len())..]
}

struct Bend(Factor);

impl Estimator for Bend {
    fn unknowns(&self) -> usize {
        self.0.unknowns() + 1
    }

    fn estimate(&self, window: &[LogRow]) -> Estimate {
        const SIGNIFICANT: f64 = 4.0;
        let (least, most) = (least_bend(window), 0.6);
        let envelope = |delta| Envelope::fit(&bent(window, delta), self.0);
        let value = minimise(|delta| envelope(delta).mean_gap, (least, most), 16);
        let tightest = envelope(value);
        let scatter = tightest.scatter(&bent(window, value), self.0);
        let misfit = |delta| envelope(delta).misfit(window, &tightest, scatter);
        let worst = misfit(value) + SIGNIFICANT;
        Estimate {
            value,
            low: value - first_distance(|d| misfit(value - d) > worst, value - least),
            high: value + first_distance(|d| misfit(value + d) > worst, most - value),
        }
    }

    fn is_smooth(&self, window: &[LogRow]) -> bool {
        self.0.is_smooth(window)
    }
}

fn bent(window: &[LogRow], delta: f64) -> Vec<LogRow> {
    let delta = delta.max(least_bend(window));
    window
        .iter()
        .map(|point| LogRow { g: point.g * (delta * point.ln_n).exp(), ..*point })
        .collect()
}

/// A negative δ, not far from the least for which g(n) n^δ still increases.
fn least_bend(window: &[LogRow]) -> f64 {
    let exponent = |pair: &[LogRow]| (pair[1].g / pair[0].g).ln() / (pair[1].ln_n - pair[0].ln_n);
    -0.9 * window.windows(2).map(exponent).fold(1.0, f64::min).max(0.0)
}
