//! Finding where rounding errors take over a table.

use std::f64::consts::LN_10;
use std::ops::Range;

use crate::Magnitude;
use crate::envelope::{Envelope, Factor, LogRow, MIN_ROWS};

/// The powers of ten at which double precision gives out.
pub(crate) const DOUBLE_PRECISION: Range<f64> = -17.5..-13.5;

/// The same, where its errors have added up.
pub(crate) const ACCUMULATED_ROUNDING: Range<f64> = -17.5..-11.0;

/// The order above which rows are falling: a slower branch is no floor.
const FALLING: f64 = 0.5;

/// The share of its order that a table keeps from step to step while rounding plays no part.
const SAME_PACE: f64 = 0.95;

/// The relative rounding of a number with two digits, with room for the last bit.
const TWO_DIGITS: f64 = 0.051;

/// A g and a factor to go with it.
type TrendLaw = (fn(f64) -> f64, Factor);

/// A power of n, which never falls faster than the law that it is fitted to.
const POWER: TrendLaw = (f64::ln, Factor::None);

/// One of these follows any law over a short range.
const TRENDS: [TrendLaw; 3] = [POWER, (f64::sqrt, Factor::UpTo(1e3)), (|n| n, Factor::UpTo(1e3))];

/// A plateau, or a rising tail, at a level that rounding can explain.
#[derive(Clone, Copy, Debug)]
pub struct Floor {
    /// Its height.
    pub level: Magnitude,
    /// The first n that is left out of the fit.
    pub from: f64,
    /// The most that rounding adds to a row from there on.
    pub(crate) noise: Magnitude,
}

/// The number of rows up to the last that has two digits or more.
pub(crate) fn with_two_digits(points: &[LogRow]) -> Option<usize> {
    points.iter().rposition(|point| point.rounding <= TWO_DIGITS).map(|last| last + 1)
}

/// The floor that a fixed number of decimals makes: last rows with a single digit, as 0.0002.
pub(crate) fn of_printing(points: &[LogRow]) -> Option<Floor> {
    let kept = with_two_digits(points)?.max(3);
    let first = points.get(kept)?;
    let level = Magnitude::from_ln(first.ln_error + first.rounding.ln());
    Some(Floor { level, from: first.n, noise: level })
}

/// The first n of last rows that lie where double precision gives out, if their fall slackens.
pub(crate) fn suspected(points: &[LogRow]) -> Option<f64> {
    [DOUBLE_PRECISION, ACCUMULATED_ROUNDING].into_iter().find_map(|levels| {
        let knee = points.iter().rposition(|point| point.ln_error / LN_10 >= levels.end)?;
        let (first, last) = (points.get(knee + 1)?, points.last()?);
        let before = &points[knee.saturating_sub(points.len() - 1 - knee)];
        let keeps_pace = points[knee].order_to(last) > SAME_PACE * before.order_to(&points[knee]);
        (levels.contains(&(last.ln_error / LN_10)) && !keeps_pace).then_some(first.n)
    })
}

/// The floor of a table, if it has one.
pub(crate) fn find(points: &[LogRow]) -> Option<Floor> {
    if keeps_its_pace(points) {
        return None;
    }
    // An error that oscillates has dips, so it takes several low rows together to make a floor.
    let run = (points.len() / 10).clamp(2, 8);
    [run, 1].into_iter().find_map(|run| floor_of_runs(points, run))
}

fn floor_of_runs(points: &[LogRow], run: usize) -> Option<Floor> {
    let tops: Vec<f64> = points.windows(run).map(highest).collect();
    let level = if run == 1 { *tops.last()? } else { tops.iter().copied().reduce(f64::min)? };
    let rows_above =
        |margin: f64| tops.iter().take_while(|&&top| top > level + margin.ln()).count();
    let (head, tail) = points.split_at(rows_above(3.0));

    // A stall near 1e-2 is a method that does not converge; single precision stalls below 1e-5.
    let decades = (points[0].ln_error.max(highest(head)) - level) / LN_10;
    let is_exact = DOUBLE_PRECISION.contains(&(highest(points) / LN_10)) && head.len() < MIN_ROWS;
    let rounding_explains_it =
        decades >= 6.0 || (decades >= 2.0 && level <= -5.0 * LN_10) || is_exact;
    // A row 100 times above the floor is still 1% rounding, but a short table cannot spare it.
    let needed = MIN_ROWS.max(head.len() / 2);
    let kept = [100.0, 30.0, 10.0].map(rows_above).into_iter().find(|&kept| kept >= needed);
    let kept = kept.unwrap_or(head.len());

    // Where double precision gives out, one row that lags will do; elsewhere the tail must stall.
    let stalls = run > 1 && !falls(tail) && !leaps(tail);
    // Rounding of the size of the last row cannot explain a lag in the rows far above it.
    let on_trend =
        if falls(&points[points.len().saturating_sub(3)..]) { head } else { &points[..kept] };
    let lags = |trends| lags_behind(trends, on_trend, tail);
    let slackens =
        matches!((head, points), ([.., a, b], [.., c, d]) if c.order_to(d) < a.order_to(b));
    let gives_out = if slackens { ACCUMULATED_ROUNDING } else { DOUBLE_PRECISION };
    let lags_any_law = gives_out.contains(&(level / LN_10)) && lags(&TRENDS);
    let lags_even_a_power = stalls && lags(&[POWER]);
    let is_floor = lags_any_law || lags_even_a_power;
    (rounding_explains_it && is_floor).then(|| Floor {
        level: Magnitude::from_ln(level),
        from: points[kept].n,
        noise: Magnitude::from_ln(highest(tail)),
    })
}

fn highest(points: &[LogRow]) -> f64 {
    points.iter().map(|point| point.ln_error).fold(f64::NEG_INFINITY, f64::max)
}

/// Whether the last rows still fall, one by one or in each of two alternating branches.
pub(crate) fn falls(tail: &[LogRow]) -> bool {
    let by_stride = |stride: usize| {
        let rows = &tail[tail.len().saturating_sub(4 * stride)..];
        rows.windows(stride + 1).all(|rows| rows[0].order_to(&rows[stride]) > FALLING)
    };
    by_stride(1) || tail.len() >= 5 && by_stride(2)
}

/// Whether the last three steps fall to new lows, none much more slowly than the one before.
fn keeps_its_pace(points: &[LogRow]) -> bool {
    let [earlier @ .., a, b, c, d] = points else { return false };
    let orders = [a.order_to(b), b.order_to(c), c.order_to(d)];
    let is_new_low = earlier.iter().all(|point| point.ln_error > c.ln_error);
    let is_kept = |[before, now]: &[f64; 2]| *now > SAME_PACE * before;
    is_new_low && orders[0] > FALLING && orders.array_windows().all(is_kept)
}

/// Whether the error leaps, by a thousand times more than n⁶ explains: that is an instability.
fn leaps(tail: &[LogRow]) -> bool {
    let leap = |[a, b]: &[LogRow; 2]| (-a.order_to(b) - 6.0) * (b.ln_n - a.ln_n) > 1e3f64.ln();
    tail.array_windows().any(leap)
}

/// Whether `tail` ends well above where the best of `trends` says that `head` was going.
fn lags_behind(trends: &[TrendLaw], head: &[LogRow], tail: &[LogRow]) -> bool {
    let ([.., _, _, _, knee], [.., last]) = (head, tail) else {
        return tail.len() >= 2 && !falls(tail);
    };
    let recent = &head[(head.len() / 3).min(head.len().saturating_sub(6))..];
    let extrapolated = trends.iter().map(|&(g, factor)| {
        let bent = |point: &LogRow| LogRow { g: g(point.n), ..*point };
        let rows: Vec<LogRow> = recent.iter().map(bent).collect();
        let curve = Envelope::fit(&rows, factor);
        let lag = -curve.gap(&bent(last));
        let expected_fall = knee.ln_error - last.ln_error + lag;
        let scatter = curve.scatter(&rows, factor).scale.min(1.0);
        (curve, lag > (1.5f64.ln() + 6.0 * scatter).max(expected_fall / 8.0))
    });
    // A trend that bends upwards would overtake any tail.
    let falling = extrapolated.filter(|(curve, _)| curve.nu > 0.0);
    falling.min_by(|a, b| a.0.mean_gap.total_cmp(&b.0.mean_gap)).is_some_and(|(_, lags)| lags)
}
