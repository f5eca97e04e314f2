//! The history of an iteration: where it meets its floor, and how its steps quicken before that.
//!
//! E(k+1) ≈ C E(k)^ν says that E(k+1) has the algebraic order ν in n = 1/E(k), with a series in 1/n
//! beside it. So the steps within the basin are fitted by that expansion. A step gains
//! ln(E(k)/E(k+1)), which is then ν times what the step before gained.

use std::f64::consts::LN_10;

use crate::expansion::{Expansion, Role};
use crate::floor::{LEAST_OF_DOUBLES, MOST_ROUNDING, THICKNESS};
use crate::gram::Prior;
use crate::sample::{Point, ends};
use crate::terms::{BESIDE_A_Q_ORDER, constants};
use crate::view::{DISTRUST, MOST_ROWS, UNSEEN};
use crate::{Estimate, Floor, Magnitude, NoFit, Row, Table};

/// Within the basin each step gains at least this many times as much as the step before.
pub(crate) const QUICKENS: f64 = 1.1;

/// So many steps show a trend, since they hold whole cycles of two and of three.
pub(crate) const TREND: usize = 6;

/// Gains that differ by less than this share are the same.
const SAME_GAIN: f64 = 0.02;

/// Two digits. A smaller fall may be a slow start, or chance.
pub(crate) const CLEAR_FALL: f64 = 2.0 * LN_10;

/// A method that uses its last two points has a transient in ln E that goes like the powers of
/// this, the second root of x² = x + 1.
const MEMORY: f64 = -0.618;

/// The rows above the floor. Their n is the iteration, counted from 1.
pub(crate) struct History {
    pub(crate) points: Vec<Point>,
    /// What the table calls iteration 0.
    pub(crate) origin: f64,
    pub(crate) floor: Option<Floor>,
}

impl History {
    pub(crate) fn of(table: &Table) -> Self {
        let origin = table.rows()[0].n - 1.0;
        let point = |row: &Row| Point::of(&Row { n: row.n - origin, ..*row });
        let mut points: Vec<Point> = table.rows().iter().filter_map(point).collect();
        let floor = floor_from(&points).filter(|_| !table.is_exact()).map(|start| {
            let tail = points.split_off(start);
            let blurred =
                |it: &mut Point| it.sigma = it.sigma.hypot((tail[0].y - it.y).exp().min(1.0) / 2.0);
            points.iter_mut().filter(|_| tail.len() > 1).for_each(blurred);
            Floor::new(tail[0].y, tail[0].n + origin, &tail)
        });
        Self { points, origin, floor }
    }

    pub(crate) fn last(&self) -> Row {
        let last = ends(&self.points).1;
        Row { n: last.n + self.origin, ..last.into() }
    }

    /// The order within the basin if that is above 1, and the first iteration that it rests on.
    pub(crate) fn order(&self) -> Result<(Estimate, f64), NoFit> {
        let basin = basin(&self.points);
        let basin = &basin[basin.len().saturating_sub(MOST_ROWS)..];
        if basin.len() > 2 && basin.array_windows().any(|[a, b]| b.n - a.n != 1.0) {
            return Err(NoFit::NotConsecutive);
        }
        let step = |[a, b]: &[Point; 2]| Point {
            sigma: b.sigma.hypot(2.0 * a.sigma),
            ..b.moved_to(basin[0].y - a.y)
        };
        let steps: Vec<Point> = basin.array_windows().map(step).collect();
        let [_, .., before, origin] = steps[..] else {
            return Err(NoFit::ShortHistory(steps.len()));
        };
        let (shown, mut constants) = (before.order_to(&origin), constants(&steps, 1));
        let memory = (0..steps.len()).map(|k| MEMORY.powi(k as i32)).collect();
        constants.push((memory, Prior::about_zero(1.0)));
        let expansion = Expansion {
            points: &steps,
            origin,
            target: steps.iter().map(|it| origin.g - it.g).collect(),
            rough: shown,
            constants,
            slow: BESIDE_A_Q_ORDER,
            is_order: true,
            role: Role::Measured,
        };
        let mut posterior = expansion.posterior().ok_or(NoFit::OrderMayBeOne)?;
        posterior.distrust(shown, |_| DISTRUST.0, shown);
        let order = posterior.estimate().widened(UNSEEN * shown);
        if order.low > 1.0 {
            Ok((order, basin[posterior.best.start].n))
        } else {
            Err(NoFit::OrderMayBeOne)
        }
    }

    /// The order at which the last steps gain more than as many before them. Under the order ν, m
    /// steps gain νᵐ times as much.
    pub(crate) fn mean_order(&self) -> f64 {
        let (last, m) = (self.points.len() - 1, ((self.points.len() - 1) / 2).min(TREND));
        let [a, b, c] = [2, 1, 0].map(|back| self.points[last - back * m].y);
        // Less than a digit is no gain that another could be compared with.
        ((b - c).max(LN_10) / (a - b).max(LN_10)).powf((m as f64).recip())
    }

    /// What all its steps gain.
    pub(crate) fn fall(&self) -> f64 {
        let (first, last) = ends(&self.points);
        first.y - last.y
    }

    /// What the third quarter of its steps gains, and the fourth.
    fn late_gains(&self) -> [f64; 2] {
        let (last, quarter) = (self.points.len() - 1, (self.points.len() / 4).max(1));
        let [a, b, c] = [2, 1, 0].map(|back| self.points[last - back * quarter].y);
        [a - b, b - c]
    }

    /// Whether it ends at a steady pace, or at a better one than its mean. A transient may look like
    /// a slower law, but no slower law does that.
    pub(crate) fn keeps_pace(&self) -> bool {
        let [earlier, later] = self.late_gains();
        let is_steady =
            (earlier - later).abs() < SAME_GAIN * later && self.points.len() > 2 * TREND;
        is_steady || later > CLEAR_FALL.max(self.fall() / 4.0)
    }

    /// Whether its last steps gain next to nothing.
    pub(crate) fn has_stalled(&self) -> bool {
        4.0 * self.late_gains()[1] < SAME_GAIN * self.fall().max(1.0)
    }

    /// Whether it may be entering its basin: its last step gains clearly more than any in the trend.
    pub(crate) fn ends_in_a_spurt(&self) -> bool {
        let mut gains = self.points.array_windows().rev().map(|[a, b]| a.y - b.y);
        gains
            .next()
            .is_some_and(|last| last > 0.0 && gains.take(TREND).all(|it| last > QUICKENS * it))
    }

    /// The level at which it stops all at once, and stays. That may be a floor above that of doubles.
    pub(crate) fn plateau(&self) -> Option<Magnitude> {
        let start = lowest_from(&self.points)?;
        let ([.., before], [knee, _, .., last]) = self.points.split_at(start) else { return None };
        let pace = (knee.y - last.y).abs() / (last.n - knee.n);
        let stops = pace < 0.1 * (before.y - knee.y) / (knee.n - before.n);
        (stops && last.y < before.y).then(|| Magnitude::from_ln(last.y))
    }

    /// The level at which it leaves a basin, in its last step or two.
    pub(crate) fn late_exit(&self) -> Option<Magnitude> {
        let has_left = |back| {
            let rows = &self.points[..self.points.len().saturating_sub(back)];
            basin(rows).len() > 3 && ends(&self.points).1.y < rows[rows.len() - 2].y
        };
        (basin(&self.points).len() < 4 && (has_left(1) || has_left(2))).then(|| self.last().error)
    }
}

/// The last rows, as far back as the steps quicken. The last step must gain a digit.
fn basin(points: &[Point]) -> &[Point] {
    let quickens = |[a, b, c]: &&[Point; 3]| a.y > b.y && b.y - c.y > QUICKENS * (a.y - b.y);
    let count = match points {
        [.., a, b] if a.y - b.y > LN_10 => {
            2 + points.array_windows().rev().take_while(quickens).count()
        }
        _ => 0,
    };
    &points[points.len() - count..]
}

/// The first row that is about as low as any.
fn lowest_from(points: &[Point]) -> Option<usize> {
    let lowest = points.iter().map(|it| it.y).fold(f64::INFINITY, f64::min);
    points.iter().position(|it| it.y < lowest + THICKNESS.ln())
}

/// The first row that may be rounding, in doubles or in any longer arithmetic.
fn floor_from(points: &[Point]) -> Option<usize> {
    let (lowest, ln_scale) = (lowest_from(points)?, points[0].y.max(0.0));
    // Rounding scatters, so the floor may start a digit above its lowest row.
    let start = points.iter().position(|it| it.y < points[lowest].y + LN_10)?;
    let last_units = LEAST_OF_DOUBLES.ln()..(10.0 * f64::EPSILON).ln() + ln_scale;
    // One last row is cut short by rounding if its order falls.
    let slackens = |rows: &[Point; 4]| {
        let [a, b, c, d] = rows.map(|it| it.y);
        (c - d) / (b - c) < 0.95 * (b - c) / (a - b)
    };
    let is_floor = start + 1 < points.len()
        || last_units.contains(&points[lowest].y)
        || points.last_chunk().is_some_and(slackens);
    let is_low = points[start..].iter().all(|it| it.y < MOST_ROUNDING.ln() + ln_scale);
    (is_floor && is_low).then_some(start)
}
