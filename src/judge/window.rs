//! Which tail of a table to fit, and how far the estimate may still move beyond the last row.

use crate::envelope::LogRow;
use crate::estimate::Estimate;

/// An estimate that moves by d for each unit of ln n may have this many times d still to go. That
/// is all of its way if its bias falls like n^(−1/3), or faster.
const HORIZON: f64 = 3.0;

/// The share of an interval by which scatter alone commonly moves an estimate.
pub(crate) const CHANCE: f64 = 0.5;

/// The share of its drift that a tail passes on to the next shorter one.
const FADING: f64 = 0.5;

/// Tables up to this length are too short to tell scatter from drift by their gaps.
pub(crate) const SHORT: usize = 12;

/// An estimate from the rows from `start` on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TailFit {
    pub(crate) estimate: Estimate,
    pub(crate) start: usize,
    /// Whether the interval is due more to the movement of the estimate than to scatter.
    pub(crate) drifting: bool,
}

/// Anything that is estimated from a window of rows.
pub(crate) trait Estimator {
    /// The number of rows that a fit passes through exactly.
    fn unknowns(&self) -> usize;

    /// The estimate, with the interval that the scatter of these rows allows.
    fn estimate(&self, window: &[LogRow]) -> Estimate;

    /// Whether the rows depart from their fit in one smooth sweep, which scatter would not do.
    fn is_smooth(&self, window: &[LogRow]) -> bool;
}

/// The tail with the narrowest interval, among those that the shorter tails do not contradict.
/// There must be more points than unknowns.
pub(crate) fn best_tail(points: &[LogRow], estimator: &impl Estimator) -> TailFit {
    let last_start = points.len().saturating_sub(estimator.unknowns() + 3);
    let mut starts: Vec<usize> =
        (0..=5).map(|eighths| (points.len() * eighths / 8).min(last_start)).collect();
    starts.dedup();

    let mut drift = 0.0;
    let mut tails: Vec<TailFit> =
        starts.into_iter().map(|start| tail(points, start, estimator, &mut drift)).collect();
    let mut best = tails.remove(tails.len() - 1);
    for longer in tails.into_iter().rev() {
        if !best.estimate.contains(longer.estimate.value) {
            // After a smooth start the shorter tail is right; amid scatter either may be.
            if !estimator.is_smooth(&points[longer.start..]) {
                best.estimate = best.estimate.stretched_to(longer.estimate.value);
            }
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
///
/// `drift` is the movement for each unit of ln n. It comes in as that of the next longer tail and
/// fades unless these rows say otherwise, so a tail too short to show a drift does not escape it.
fn tail(points: &[LogRow], start: usize, estimator: &impl Estimator, drift: &mut f64) -> TailFit {
    let window = &points[start..];
    let part = (2 * window.len()).div_ceil(3);
    let (first, last) = (&window[..part], &window[window.len() - part..]);
    let [whole, early, late] = [window, first, last].map(|rows| estimator.estimate(rows));

    let (movement, baseline) = (late.value - early.value, centre(last) - centre(first));
    let is_all_drift = part < estimator.unknowns() + 3 || estimator.is_smooth(window);
    let chance = |a: f64, b: f64| if is_all_drift { 0.0 } else { CHANCE * a.hypot(b) };
    let down = chance(early.high - early.value, late.value - late.low);
    let up = chance(early.value - early.low, late.high - late.value);
    *drift = (FADING * *drift).max((movement - down) / baseline).min((movement + up) / baseline);
    let to_go = *drift * (centre(last) - centre(window) + HORIZON);
    // Ahead the interval reaches ν + to_go. Behind it reaches ν − gone, since the movement from the
    // early rows to the late ones may be a swing that comes back.
    let gone = *drift * baseline;
    let estimate = [whole.low + to_go, whole.high + to_go, whole.low - gone, whole.high - gone]
        .into_iter()
        .fold(whole, Estimate::stretched_to);
    TailFit { estimate, start, drifting: to_go.abs() > whole.width() / 2.0 }
}

/// The limit, by Aitken's extrapolation, of a short table whose row-to-row estimates move one way
/// in ever smaller steps, as 2.26, 2.15, 2.08 do.
fn settling(points: &[LogRow], estimator: &impl Estimator) -> Option<TailFit> {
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
    Some(TailFit { estimate, start, drifting: true })
}

fn centre(window: &[LogRow]) -> f64 {
    LogRow::centre(window).ln_n
}
