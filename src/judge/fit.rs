//! One law, fitted to one table.

use std::fmt;

use super::envelope::{Envelope, Factor, MAX_POWER, Point};
use super::estimate::{Estimate, short};
use super::floor::Floor;
use super::law::Law;
use super::sample::{Sample, under};
use super::window::{Estimator, Tail, best_tail};
use crate::table::Magnitude;

/// The fewest rows that get a rate.
pub(super) const MIN_ROWS: usize = 4;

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

impl Sample {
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

/// Where g is a multiple of log n, a factor nᵖ could not be told from the rate.
fn factor(points: &[Point]) -> Factor {
    let slope = |pair: &[Point]| (pair[1].g - pair[0].g) / (pair[1].ln_n - pair[0].ln_n);
    let logarithmic =
        points.windows(2).all(|pair| (slope(pair) / slope(points) - 1.0).abs() < 1e-6);
    if logarithmic { Factor::None } else { Factor::UpTo(MAX_POWER) }
}
