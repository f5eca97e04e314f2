//! One law, fitted to one table.

use std::fmt;

use super::envelope::{Envelope, Factor, MAX_POWER, Point};
use super::estimate::{Estimate, short};
use super::floor::{self, Floor};
use super::law::Law;
use super::period;
use super::window::{Estimator, Tail, best_tail};
use crate::table::{Magnitude, Row, Table};

/// The fewest rows that get a rate.
pub(super) const MIN_ROWS: usize = 4;

/// A longer table is thinned to this many rows.
const MAX_POINTS: usize = 200;

/// The share of ν that terms of lower order may hold without any sign of it in the rows.
const UNSEEN: f64 = 0.005;

/// A law and its rate, as a table shows them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// The law that was fitted.
    pub law: Law,
    /// Its rate ν.
    pub nu: Estimate,
    /// The other named laws that fit about as well, when the law was not given.
    pub alike: Vec<Law>,
    pub(crate) floor: Option<Floor>,
    /// Whether ν is uncertain because it still moves with n, rather than because of scatter.
    drifting: bool,
    oscillates: bool,
    pub(super) factor: Factor,
    pub(super) envelope: Envelope,
    points: Vec<Point>,
    start: usize,
}

/// Why a table has no rate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoFit {
    /// This many rows are left without those that are zero or at a rounding floor.
    #[error(
        "too few points: a rate needs {MIN_ROWS} rows that are not zero or at a rounding floor, \
         and there are {0}"
    )]
    TooFewRows(usize),
    /// The errors stall or grow, or scatter so much that they may.
    #[error("the errors do not converge: over the last rows they cannot be told to fall")]
    NotConverging,
    /// The errors fall, but with no steady rate.
    #[error("the errors fall, but with no steady rate: too much noise, or not yet asymptotic")]
    Unsteady,
}

/// The rows of a table that can be fitted, with g = log n until a law is chosen.
pub(super) struct Sample {
    pub(super) points: Vec<Point>,
    /// The same, with a constant that depends on a remainder of n made the same for all.
    pub(super) levelled: Vec<Point>,
    floor: Option<Floor>,
}

impl Sample {
    /// The rows of a table of errors that lie above its rounding floor.
    pub(super) fn of(table: &Table) -> Self {
        let mut points = points(table.rows());
        let mut floor = None;
        while let Some(found) = floor::find(&thinned(&points)) {
            let was_thinned = points.len() > MAX_POINTS;
            points.retain(|point| point.n < found.from);
            floor = Some(found);
            // Thinning blurs where the floor starts, so what is left is looked at again.
            if !was_thinned {
                break;
            }
        }
        Self::new(&points, floor)
    }

    /// Rows that were derived from errors, and so have no floor of their own.
    #[cfg(feature = "cli")]
    pub(super) fn derived(rows: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let rows: Vec<Row> =
            rows.into_iter().map(|(n, ln)| Row::from((n, Magnitude::from_ln(ln)))).collect();
        Self::new(&points(&rows), None)
    }

    fn new(points: &[Point], floor: Option<Floor>) -> Self {
        let points = thinned(points);
        let levelled = period::levelled(&points).unwrap_or_else(|| points.clone());
        Self { points, levelled, floor }
    }

    pub(super) fn fit(&self, law: &Law) -> Result<Fit, NoFit> {
        let points = under(law, &self.levelled);
        if points.len() < MIN_ROWS {
            return Err(NoFit::TooFewRows(points.len()));
        }
        let factor = factor(&points);
        let Tail { estimate: nu, start, drifting } = rate(&points, factor);
        // The constants of the remainders have terms of lower order of their own.
        let nu =
            if self.levelled == self.points { nu } else { nu.widened(UNSEEN * nu.value.abs()) };
        let envelope = Envelope::by_rate(&points[start..], factor)(nu.value);
        let measured = &self.points[self.points.len() - points.len()..];
        let oscillates = oscillates(&under(law, &measured[start..]), &envelope);
        let (law, floor, alike) = (law.clone(), self.floor, Vec::new());
        Ok(Fit { law, nu, floor, drifting, oscillates, alike, factor, envelope, points, start })
    }
}

/// The ν of `points`, which are at least [`MIN_ROWS`].
pub(super) fn rate(points: &[Point], factor: Factor) -> Tail {
    let tail = best_tail(points, &factor);
    Tail { estimate: tail.estimate.widened(UNSEEN * tail.estimate.value.abs()), ..tail }
}

impl Estimator for Factor {
    fn unknowns(&self) -> usize {
        Factor::unknowns(*self)
    }

    fn estimate(&self, window: &[Point]) -> Estimate {
        Envelope::fit(window, *self).rate(window, *self)
    }

    fn is_smooth(&self, window: &[Point]) -> bool {
        Envelope::fit(window, *self).is_smooth(window)
    }
}

impl Fit {
    /// The first and the last n of the rows that were fitted.
    pub fn range(&self) -> (f64, f64) {
        (self.points[self.start].n, self.points[self.points.len() - 1].n)
    }

    /// The fitted curve K nᵖ exp(−ν g(n)), which lies on or above the fitted rows.
    pub fn at(&self, n: f64) -> Magnitude {
        let Envelope { c, p, nu, .. } = self.envelope;
        Magnitude::from_ln(c + p * n.ln() - nu * self.law.g(n))
    }

    /// The fitted p, unless the law has none.
    pub(crate) fn power(&self) -> Option<f64> {
        (self.factor != Factor::None).then_some(self.envelope.p)
    }

    /// Whether the fitted rows go up and down below the curve by more than a third.
    pub fn oscillates(&self) -> bool {
        self.oscillates
    }

    /// Every row to which the law applies.
    pub(super) fn points(&self) -> &[Point] {
        &self.points
    }

    /// The rows that were fitted.
    pub(super) fn window(&self) -> &[Point] {
        &self.points[self.start..]
    }

    /// Why ν is no better known.
    pub(crate) fn doubt(&self) -> &'static str {
        match (self.drifting, self.points.len() < 2 * MIN_ROWS) {
            (true, _) => "not yet asymptotic",
            (false, true) => "too few points",
            (false, false) => "too much noise",
        }
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, last) = self.range();
        write!(f, "{} law, ν = {} over n = {}..{}", self.law, self.nu, short(first), short(last))
    }
}

fn oscillates(window: &[Point], envelope: &Envelope) -> bool {
    let gaps: Vec<f64> = window.iter().map(|point| envelope.gap(point)).collect();
    let turns = gaps.array_windows().filter(|[a, b, c]| (b - a) * (c - b) < 0.0).count();
    turns >= 3 && gaps.iter().any(|&gap| gap > 1.5f64.ln())
}

/// Zeros lie below every envelope and n = 0 has no logarithm, so neither is fitted.
fn points(rows: &[Row]) -> Vec<Point> {
    rows.iter()
        .map(|row| Point { n: row.n, ln_n: row.n.ln(), g: row.n.ln(), ln_error: row.error.ln() })
        .filter(|point| point.ln_n.is_finite() && point.ln_error.is_finite())
        .collect()
}

/// The highest row of each block, which keeps the upper envelope.
fn thinned(points: &[Point]) -> Vec<Point> {
    points
        .chunks(points.len().div_ceil(MAX_POINTS).max(1))
        .filter_map(|block| block.iter().max_by(|a, b| a.ln_error.total_cmp(&b.ln_error)).copied())
        .collect()
}

/// The longest tail along which g is finite and increases: n / log n does not, below n = e.
pub(super) fn under(law: &Law, points: &[Point]) -> Vec<Point> {
    let mut tail: Vec<Point> = Vec::new();
    for point in points.iter().rev().map(|point| Point { g: law.g(point.n), ..*point }) {
        let rises =
            |next: &Point| next.g - point.g > 1e-12 * point.g.abs() && next.ln_n > point.ln_n;
        if !(point.g.is_finite() && tail.last().is_none_or(rises)) {
            break;
        }
        tail.push(point);
    }
    tail.reverse();
    tail
}

/// Where g is a multiple of log n, a factor nᵖ could not be told from the rate.
fn factor(points: &[Point]) -> Factor {
    let slope = |pair: &[Point]| (pair[1].g - pair[0].g) / (pair[1].ln_n - pair[0].ln_n);
    let logarithmic =
        points.windows(2).all(|pair| (slope(pair) / slope(points) - 1.0).abs() < 1e-6);
    if logarithmic { Factor::None } else { Factor::UpTo(MAX_POWER) }
}
