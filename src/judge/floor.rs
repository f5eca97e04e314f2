//! Where rounding errors take over a table.
//!
//! A floor is a tail that has stopped falling, at a height that the rounding of doubles can reach.
//! A stall above that is the method's own, and stays in the table.

use crate::sample::Point;
use crate::{Magnitude, Row, Table};

/// Rounding errors are at most this, times the power of n by which they grow. It leaves five digits
/// for the size of the solution and for a condition number.
pub(crate) const MOST_ROUNDING: f64 = 1e5 * f64::EPSILON;

/// An error below this was not computed in doubles.
pub(crate) const LEAST_OF_DOUBLES: f64 = f64::EPSILON / 100.0;

/// A fourth derivative divides them by h⁴. Faster growth is an instability.
const MOST_GROWTH: f64 = 4.0;

/// Rows within this factor of the lowest are on the floor.
pub(crate) const THICKNESS: f64 = 3.0;

/// The rows before a floor may carry this many times its level.
const REACH: f64 = 5.0;

/// A plateau or a rising tail of rounding errors.
#[derive(Clone, Copy, Debug)]
pub struct Floor {
    /// Its height where it starts.
    pub level: Magnitude,
    /// The n of its first row.
    pub from: f64,
    /// Its greatest height.
    pub(crate) top: Magnitude,
}

/// The n from which the errors are so small that they may hold rounding, though no floor shows.
pub(crate) fn within_reach_from(table: &Table) -> f64 {
    let rows = table.rows().iter().filter(|row| !row.error.is_zero());
    if table.is_exact() || rows.clone().any(|row| row.error < LEAST_OF_DOUBLES.into()) {
        return f64::INFINITY;
    }
    let tail = rows.rev().take_while(|row| row.error < (MOST_ROUNDING * row.n.sqrt()).into());
    tail.last().map_or(f64::INFINITY, |row| row.n)
}

fn highest(rows: &[Point]) -> f64 {
    rows.iter().map(|it| it.y).fold(f64::NEG_INFINITY, f64::max)
}

impl Floor {
    /// The floor of a table, if it has one.
    pub fn of(table: &Table) -> Option<Self> {
        let bare = |row: &Row| Point::of(&(row.n, row.error).into());
        let points: Vec<Point> = table.rows().iter().filter_map(bare).collect();
        if table.is_exact() || points.len() < 2 {
            return None;
        }
        // An error that oscillates has dips, so it takes several low rows together to make a floor.
        let run = (points.len() / 10).clamp(2, 8);
        [run, 1].into_iter().find_map(|run| Self::of_runs(&points, run))
    }

    fn of_runs(points: &[Point], run: usize) -> Option<Self> {
        let tops: Vec<f64> = points.windows(run).map(highest).collect();
        let level = if run == 1 { *tops.last()? } else { tops.iter().copied().reduce(f64::min)? };
        let start = tops.iter().position(|&top| top <= level + THICKNESS.ln())?;
        let (head, tail) = points.split_at(start);
        let (knee, last) = (tail[0], tail[tail.len() - 1]);

        // The half of the tail that comes last shows how it grows.
        let late = Point { y: highest(&tail[tail.len() / 2..]), ..last };
        let lowest = tail.iter().min_by(|a, b| a.y.total_cmp(&b.y))?;
        let growth = if lowest.n < last.n { -lowest.order_to(&late) } else { 0.0 };
        let growth = (growth.max(0.0) + 0.5).min(MOST_GROWTH);
        let is_rounding = |it: &Point| it.y <= MOST_ROUNDING.ln() + growth * it.ln_n.abs();
        // Below the rounding of doubles, only a tail that does not fall is a floor.
        let is_of_doubles = level > LEAST_OF_DOUBLES.ln();
        // One last row need only slacken. A longer tail must be flatter than a rate that halves.
        let has_stopped = match head {
            [] => is_of_doubles && knee.y - late.y < THICKNESS.ln(),
            [.., before] if is_of_doubles && tail.len() == 1 => {
                head.len() > 1
                    && before.order_to(&last) < 0.95 * head[head.len() - 2].order_to(before)
            }
            [first, ..] if is_of_doubles => {
                let step = tail.len().max(head.len() / 4).min(head.len());
                let paces = points[..=start].windows(step + 1).map(|it| it[0].order_to(&it[step]));
                let keeps_falling = tail.is_sorted_by(|a, b| a.y > b.y);
                let middle = tail[(tail.len() - 1) / 2];
                let pace =
                    if keeps_falling { middle.order_to(&last) } else { knee.order_to(&late) };
                pace < 0.4 * paces.fold(first.order_to(&knee), f64::max)
            }
            [first, ..] => {
                // The knee itself may be a dip.
                let early = Point { y: highest(&tail[..tail.len().div_ceil(2)]), ..knee };
                tail.len() > run.max(2) && early.order_to(&late) < 0.05 * first.order_to(&knee)
            }
        };
        (has_stopped && tail.iter().all(is_rounding)).then(|| Self::new(level, knee.n, tail))
    }

    /// The floor that starts at the n `from` with ln E = `level`, and has the rows of `tail`.
    pub(crate) fn new(level: f64, from: f64, tail: &[Point]) -> Self {
        Self { level: Magnitude::from_ln(level), from, top: Magnitude::from_ln(highest(tail)) }
    }

    /// What rounding may have added to the row at `n`.
    pub(crate) fn noise_at(self, n: f64) -> Magnitude {
        if n < self.from { self.level.times(REACH) } else { self.top.times(THICKNESS) }
    }
}
