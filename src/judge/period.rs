//! Errors whose constant K depends on n modulo 2, 3 or 4, as symmetry often makes it.
//!
//! A list of degrees meets the worst remainder only now and then, which leaves the envelope few
//! rows to rest on. Lifting the other remainders to its level lets every row count.

use crate::envelope::LogRow;
use crate::least_squares::{OrthonormalBasis, dot};

/// With fewer rows, a constant for each remainder would explain anything.
const MIN_ROWS: usize = 12;

/// The constants must shrink the scatter about the trend by this factor...
const GAIN: f64 = 4.0;

/// ...and to below this, or the remainders may not even share a rate.
const MAX_SCATTER: f64 = 0.1;

/// The points with every remainder lifted to the highest, if that explains their scatter.
pub(crate) fn levelled(points: &[LogRow]) -> Option<Vec<LogRow>> {
    if points.len() < MIN_ROWS || points.iter().any(|point| point.n.fract() != 0.0) {
        return None;
    }
    // Between them these follow any of the laws.
    let terms: [fn(f64) -> f64; 4] = [|_| 1.0, f64::ln, f64::sqrt, |n| n];
    let trend =
        OrthonormalBasis::of(terms.map(|term| points.iter().map(|point| term(point.n)).collect()));
    let scatter = |points: &[LogRow]| {
        let residuals = trend.residuals(points.iter().map(|point| point.ln_error).collect());
        (dot(&residuals, &residuals) / points.len() as f64).sqrt()
    };
    let candidates = [2, 3, 4].map(|period| lifted(points, period, &trend));
    let best = candidates.into_iter().min_by(|a, b| scatter(a).total_cmp(&scatter(b)))?;
    (scatter(&best) < MAX_SCATTER.min(scatter(points) / GAIN)).then_some(best)
}

/// Fits the trend and the constants by least squares, each in turn.
fn lifted(points: &[LogRow], period: u8, trend: &OrthonormalBasis) -> Vec<LogRow> {
    let remainder = |point: &LogRow| (point.n % f64::from(period)) as usize;
    let mut levels = vec![0.0; period.into()];
    let mut peers = vec![0.0; period.into()];
    points.iter().for_each(|point| peers[remainder(point)] += 1.0);
    for _ in 0..20 {
        let level = points.iter().map(|point| point.ln_error - levels[remainder(point)]);
        let residuals = trend.residuals(level.collect());
        for (point, residual) in points.iter().zip(residuals) {
            levels[remainder(point)] += residual / peers[remainder(point)];
        }
    }
    let top = points.iter().map(|point| levels[remainder(point)]).fold(f64::NEG_INFINITY, f64::max);
    let lift = |point: &LogRow| LogRow {
        ln_error: point.ln_error + top - levels[remainder(point)],
        ..*point
    };
    points.iter().map(lift).collect()
}
