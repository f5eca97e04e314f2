//! Finding where rounding errors take over a table.

use std::f64::consts::LN_10;
use std::ops::Range;

use super::envelope::{Envelope, Factor, Point};
use super::fit::MIN_ROWS;
use crate::table::Magnitude;

/// The powers of ten at which double precision gives out.
const DOUBLE_PRECISION: Range<f64> = -17.5..-11.0;

/// A plateau, or a rising tail, at a level that rounding can explain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor {
    pub(crate) level: Magnitude,
    /// The first n that is left out of the fit.
    pub(crate) from: f64,
}

/// The floor of a table, if it has one.
pub(super) fn find(points: &[Point]) -> Option<Floor> {
    // An error that oscillates has dips, so it takes several low rows together to make a floor.
    let run = (points.len() / 10).clamp(2, 8);
    [run, 1].into_iter().find_map(|run| floor_of_runs(points, run))
}

fn floor_of_runs(points: &[Point], run: usize) -> Option<Floor> {
    let tops: Vec<f64> = points.windows(run).map(highest).collect();
    let level = if run == 1 { *tops.last()? } else { tops.iter().copied().reduce(f64::min)? };
    let rows_above =
        |margin: f64| tops.iter().take_while(|&&top| top > level + margin.ln()).count();
    let (head, tail) = points.split_at(rows_above(3.0));

    // A stall near 1e-2 is a method that does not converge; single precision stalls below 1e-5.
    let decades = (points[0].ln_error.max(highest(head)) - level) / LN_10;
    let rounding_explains_it = decades >= 6.0 || (decades >= 2.0 && level <= -5.0 * LN_10);
    let stalled =
        DOUBLE_PRECISION.contains(&(level / LN_10)) || (run > 1 && !falls(tail) && !leaps(tail));
    // A row 100 times above the floor is still 1% rounding, but a short table cannot spare it.
    let needed = MIN_ROWS.max(head.len() / 2);
    let kept = [100.0, 30.0, 10.0].map(rows_above).into_iter().find(|&kept| kept >= needed);
    let kept = kept.unwrap_or(head.len());
    (rounding_explains_it && stalled && leaves_the_trend(&points[..kept], tail))
        .then(|| Floor { level: Magnitude::from_ln(level), from: points[kept].n })
}

fn highest(points: &[Point]) -> f64 {
    points.iter().map(|point| point.ln_error).fold(f64::NEG_INFINITY, f64::max)
}

/// Whether the last rows still fall, each faster than n^(−1/2): a slower branch is no floor.
fn falls(tail: &[Point]) -> bool {
    tail[tail.len().saturating_sub(4)..].array_windows().all(|[a, b]| a.order_to(b) > 0.5)
}

/// Whether the error leaps, by a thousand times more than n⁶ explains: that is an instability.
fn leaps(tail: &[Point]) -> bool {
    let leap = |[a, b]: &[Point; 2]| (-a.order_to(b) - 6.0) * (b.ln_n - a.ln_n) > 1e3f64.ln();
    tail.array_windows().any(leap)
}

/// Whether `tail` ends well above where `head` was going.
fn leaves_the_trend(head: &[Point], tail: &[Point]) -> bool {
    // With a free power, √n follows any of the laws over a short range.
    const FACTOR: Factor = Factor::UpTo(1e3);
    if head.len() < MIN_ROWS {
        return tail.len() >= 2 && !falls(tail);
    }
    let recent = &head[(head.len() / 3).min(head.len().saturating_sub(6))..];
    let bent = |point: &Point| Point { g: point.n.sqrt(), ..*point };
    let bent_rows: Vec<Point> = recent.iter().map(bent).collect();
    let trend = Envelope::fit(&bent_rows, FACTOR);
    let allowance = 1.5f64.ln() + 6.0 * trend.scatter(&bent_rows, FACTOR).scale.min(1.0);
    // A trend that bends upwards would overtake any tail, so a power of n stands in for it.
    let gap = |last: &Point| {
        if trend.nu > 0.0 {
            trend.gap(&bent(last))
        } else {
            Envelope::fit(recent, Factor::None).gap(last)
        }
    };
    tail.last().is_some_and(|last| gap(last) < -allowance)
}
