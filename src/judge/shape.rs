//! Whether a table follows a law at all, whatever the rate.
//!
//! Any falling curve fits some ν > 0. So the law is bent into g(n) n^δ, and the table is asked for
//! its δ: zero if it follows the law, negative if ν sinks towards zero as n grows.

use super::envelope::{Envelope, Factor, Point};
use super::estimate::Estimate;
use super::fit::Fit;
use super::search::{first_distance, minimise};
use super::window::{Estimator, best_tail};

/// The δ between neighbours among √n, n^(2/3), n / log n and n.
pub(super) const NEXT_LAW: f64 = 1.0 / 6.0;

/// A |δ| below this is the same law, as lower-order terms in g bend it that much.
pub(super) const SAME_LAW: f64 = NEXT_LAW / 3.0;

/// Whether the rows speak clearly for the fitted law and against the next slower one.
pub(super) fn beats_slower_law(fit: &Fit) -> bool {
    const CLEARLY: f64 = 1.0;
    let (window, factor) = (fit.window(), fit.factor);
    if factor == Factor::None {
        return true;
    }
    let slower = bent(window, (-NEXT_LAW).max(least_bend(window)));
    let (own, rival) = (Envelope::fit(window, factor), Envelope::fit(&slower, factor));
    let (tightest, rows) =
        if own.mean_gap <= rival.mean_gap { (own, window) } else { (rival, &*slower) };
    let scatter = tightest.scatter(rows, factor);
    own.misfit(window, &tightest, scatter) + CLEARLY < rival.misfit(window, &tightest, scatter)
}

/// The δ of the table, if it has rows enough.
pub(super) fn bend(fit: &Fit) -> Option<Estimate> {
    let estimator = Bend(fit.factor);
    (fit.points().len() > estimator.unknowns() + 1)
        .then(|| best_tail(fit.points(), &estimator).estimate)
}

struct Bend(Factor);

impl Estimator for Bend {
    fn unknowns(&self) -> usize {
        self.0.unknowns() + 1
    }

    fn estimate(&self, window: &[Point]) -> Estimate {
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
}

fn bent(window: &[Point], delta: f64) -> Vec<Point> {
    window.iter().map(|point| Point { g: point.g * (delta * point.ln_n).exp(), ..*point }).collect()
}

/// A negative δ, not far from the least for which g(n) n^δ still increases.
fn least_bend(window: &[Point]) -> f64 {
    let exponent = |pair: &[Point]| (pair[1].g / pair[0].g).ln() / (pair[1].ln_n - pair[0].ln_n);
    -0.9 * window.windows(2).map(exponent).fold(1.0, f64::min).max(0.0)
}
