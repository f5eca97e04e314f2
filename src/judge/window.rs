//! Which tail of a table to fit, and how far the estimate may still move beyond the last row.

use super::envelope::{Point, mean};
use super::estimate::Estimate;

/// An estimate that moves by d for each unit of ln n may have this many times d still to go. That
/// is all of its way if its bias falls like n^(−1/3), or faster.
const HORIZON: f64 = 3.0;

/// Tables up to this length are too short to tell scatter from drift by their gaps.
const SHORT: usize = 12;

/// An estimate from the rows from `start` on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tail {
    pub(super) estimate: Estimate,
    pub(super) start: usize,
    /// Whether the interval is due more to the movement of the estimate than to scatter.
    pub(super) drifting: bool,
}

/// Anything that is estimated from a window of rows.
pub(super) trait Estimator {
    /// The number of rows that a fit passes through exactly.
    fn unknowns(&self) -> usize;

    /// The estimate, with the interval that the scatter of these rows allows.
    fn estimate(&self, window: &[Point]) -> Estimate;
}

/// The tail with the narrowest interval, among those that the shorter tails do not contradict.
/// There must be more points than unknowns.
pub(super) fn best_tail(points: &[Point], estimator: &impl Estimator) -> Tail {
    let last_start = points.len().saturating_sub(estimator.unknowns() + 3);
    let mut starts: Vec<usize> =
        (0..=5).map(|eighths| (points.len() * eighths / 8).min(last_start)).collect();
    starts.dedup();

    let mut best = tail(points, starts.pop().unwrap_or(0), estimator);
    for &start in starts.iter().rev() {
        let longer = tail(points, start, estimator);
        if !longer.estimate.overlaps(best.estimate) {
            break;
        }
        if longer.estimate.width() < best.estimate.width() {
            best = longer;
        }
    }
    match settling(points, estimator) {
        Some(limit) if limit.estimate.width() < best.estimate.width() => limit,
        _ => best,
    }
}

/// Fits one tail, and stretches its interval by the movement from its first two thirds to its last.
fn tail(points: &[Point], start: usize, estimator: &impl Estimator) -> Tail {
    let window = &points[start..];
    let part = (2 * window.len()).div_ceil(3);
    let (first, last) = (&window[..part], &window[window.len() - part..]);
    let [whole, early, late] = [window, first, last].map(|rows| estimator.estimate(rows));

    let movement = late.value - early.value;
    let (lower, upper) = if movement > 0.0 { (early, late) } else { (late, early) };
    let chance = if part < estimator.unknowns() + 3 {
        0.0
    } else {
        (lower.high - lower.value).hypot(upper.value - upper.low) / 2.0
    };
    let drift = (movement.abs() - chance).max(0.0).copysign(movement);
    let estimate = if drift == 0.0 {
        whole
    } else {
        let to_go = HORIZON * drift / (centre(last) - centre(first));
        whole.stretched_to(late.value).stretched_to(late.value + to_go)
    };
    Tail { estimate, start, drifting: estimate.width() > 1.5 * whole.width() }
}

/// The limit, by Aitken's extrapolation, of a short table whose row-to-row estimates move one way
/// in ever smaller steps, as 2.26, 2.15, 2.08 do.
fn settling(points: &[Point], estimator: &impl Estimator) -> Option<Tail> {
    const SLOWEST_DECAY: f64 = 0.4;
    if points.len() > SHORT {
        return None;
    }
    let start = points.len().saturating_sub(estimator.unknowns() + 4);
    let local: Vec<(f64, f64)> = points[start..]
        .windows(estimator.unknowns())
        .map(|rows| (centre(rows), estimator.estimate(rows).value))
        .collect();
    // The q of a bias that falls like n^(−q). It is NaN where the estimates turn round.
    let decay = |three: &[(f64, f64)]| {
        let slope = |i: usize| (three[i + 1].1 - three[i].1) / (three[i + 1].0 - three[i].0);
        (slope(0) / slope(1)).ln() / ((three[2].0 - three[0].0) / 2.0)
    };
    let decays: Vec<f64> = local.windows(3).map(decay).collect();
    let (&[.., before, last], &[.., q]) = (&local[..], &decays[..]) else { return None };
    if !decays.iter().all(|&q| q >= SLOWEST_DECAY) {
        return None;
    }
    let step = last.1 - before.1;
    let to_go = step / (q * (last.0 - before.0)).exp_m1();
    let doubt = step.abs().max(to_go.abs()).copysign(step);
    let limit = last.1 + to_go;
    let rounding = estimator.estimate(&points[points.len() - estimator.unknowns()..]);
    let estimate = Estimate { value: limit, ..rounding }
        .stretched_to(last.1 - step / 2.0)
        .stretched_to(limit + doubt);
    Some(Tail { estimate, start, drifting: true })
}

fn centre(window: &[Point]) -> f64 {
    mean(window, |point| point.ln_n)
}
