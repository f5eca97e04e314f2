//! One law, fitted to one table.

use std::fmt;

use crate::Magnitude;
use crate::envelope::{Envelope, Factor, LogRow, MAX_POWER, MIN_ROWS};
use crate::estimate::{Estimate, brief};
use crate::floor::Floor;
use crate::law::Law;
use crate::orders::Orders;
use crate::outlook::Outlook;
use crate::sample::{Sample, under};
use crate::window::{Estimator, TailFit, best_tail};

/// The share of ν that terms of lower order may hold without any sign of it in the rows.
const UNSEEN: f64 = 0.005;

/// The relative width of the interval of two orders that have settled.
const SETTLED: f64 = 0.15;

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
    pub(crate) outlook: Outlook,
    #[doc(hidden)]
    pub floor: Option<Floor>,
    /// Whether ν is uncertain because it still moves with n, rather than because of scatter.
    drifting: bool,
    oscillates: bool,
    pub(crate) factor: Factor,
    pub(crate) envelope: Envelope,
    points: Vec<LogRow>,
    start: usize,
}

/// Why a table has no rate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoFit {
    /// This many rows are left without those that are zero or at a rounding floor.
    #[error(
        "too few points: an order needs 3 rows that are not zero or at a rounding floor, any \
         other rate {MIN_ROWS}, and there are {0}"
    )]
    TooFewRows(usize),
    /// The errors stall or grow, or scatter so much that they may.
    #[error("the errors do not converge: over the last rows they cannot be told to fall")]
    NotConverging,
    /// The errors fall, but with no steady rate.
    #[error("the errors fall, but with no steady rate: too much noise, or not yet asymptotic")]
    Unsteady,
}

/// Why a rate is no better known.
#[derive(Clone, Copy, Debug)]
pub enum Doubt {
    /// It still moves with n.
    NotAsymptotic,
    /// The rows are few.
    FewRows,
    /// They scatter.
    Noise,
}

impl Sample {
    pub(crate) fn fit(&self, law: &Law) -> Result<Fit, NoFit> {
        let points = under(law, &self.levelled);
        let factor = factor(&points);
        if points.len() <= factor.unknowns() {
            return Err(NoFit::TooFewRows(points.len()));
        }
        let TailFit { estimate: nu, start, drifting } = rate(&points, factor);
        // The constants of the remainders have terms of lower order of their own.
        let nu =
            if self.levelled == self.points { nu } else { nu.widened(UNSEEN * nu.value.abs()) };
        let envelope = Envelope::by_rate(&points[start..], factor)(nu.value);
        let measured = under(law, &self.points[self.points.len() - points.len()..]);
        let oscillates = oscillates(&measured[start..], &envelope);
        let outlook = Outlook::of(&measured, &points[start..], factor, nu, &envelope);
        let drifting = drifting || !nu.contains(outlook.likely);
        let nu = nu.stretched_to(outlook.likely);
        let (law, floor, alike) = (law.clone(), self.floor, Vec::new());
        Ok(Fit {
            law,
            nu,
            outlook,
            floor,
            drifting,
            oscillates,
            alike,
            factor,
            envelope,
            points,
            start,
        })
    }
}

/// The ν of `points`, which are more than the unknowns.
pub(crate) fn rate(points: &[LogRow], factor: Factor) -> TailFit {
    let mut tail = best_tail(points, &factor);
    // Coarse first rows say nothing against orders that have settled.
    if let Some(present) = Orders::of(points, factor).map(|orders| orders.present())
        && present.width() < (tail.estimate.width() / 3.0).min(SETTLED * present.value.abs())
    {
        tail = TailFit { estimate: present, start: points.len() - 3, drifting: true };
    }
    TailFit { estimate: tail.estimate.widened(UNSEEN * tail.estimate.value.abs()), ..tail }
}

impl Estimator for Factor {
    fn unknowns(&self) -> usize {
        Factor::unknowns(*self)
    }

    fn estimate(&self, window: &[LogRow]) -> Estimate {
        Envelope::fit(window, *self).rate(window, *self)
    }

    fn is_smooth(&self, window: &[LogRow]) -> bool {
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
    #[doc(hidden)]
    pub fn power(&self) -> Option<f64> {
        (self.factor != Factor::None).then_some(self.envelope.p)
    }

    /// Whether the fitted rows go up and down below the curve by more than a third.
    pub fn oscillates(&self) -> bool {
        self.oscillates
    }

    /// Every row to which the law applies.
    pub(crate) fn points(&self) -> &[LogRow] {
        &self.points
    }

    /// The rows that were fitted.
    pub(crate) fn window(&self) -> &[LogRow] {
        &self.points[self.start..]
    }

    /// The local rates −Δ ln E / Δg over the last orders, or else over each third of the rows.
    #[doc(hidden)]
    pub fn local_rates(&self) -> Vec<f64> {
        let last = self.points.len() - 1;
        let step = if Orders::of(&self.points, self.factor).is_some() { 1 } else { last / 3 };
        let ends = (0..3).rev().filter_map(|back| last.checked_sub((back + 1) * step));
        ends.map(|start| Envelope::fit(&self.points[start..=start + step], Factor::None).nu)
            .collect()
    }

    /// The local rates, if each is nearer to `nu` than the one before, and none has passed it.
    pub(crate) fn approach_to(&self, nu: f64) -> Option<Vec<f64>> {
        let rates = self.local_rates();
        let nears = |[a, b]: &[f64; 2]| (b - a) * (nu - b) > 0.0 && brief(*a) != brief(*b);
        rates.array_windows().all(nears).then_some(rates)
    }

    /// Whether the local rate climbs, by enough to take a tenth off the last error.
    pub(crate) fn is_speeding_up(&self) -> bool {
        let span = self.points[self.points.len() - 1].g - self.points[0].g;
        let gain = |rates: Vec<f64>| (rates[rates.len() - 1] - rates[0].max(0.0)) * span / 3.0;
        self.approach_to(f64::INFINITY).is_some_and(|rates| gain(rates) > 0.1)
    }

    /// Whether rows before those fitted are off the curve by more than a tenth.
    #[doc(hidden)]
    pub fn has_coarse_rows(&self) -> bool {
        self.points[..self.start].iter().any(|point| self.envelope.gap(point).abs() > 0.1)
    }

    /// Whether the rate climbs, and may have more than a tenth still to go.
    #[doc(hidden)]
    pub fn is_climbing(&self) -> bool {
        self.is_speeding_up() && self.outlook.limits.high > 1.1 * self.nu.value && self.drifting
    }

    /// Why ν is no better known.
    #[doc(hidden)]
    pub fn doubt(&self) -> Doubt {
        match (self.drifting, self.points.len() < 2 * MIN_ROWS) {
            (true, _) => Doubt::NotAsymptotic,
            (false, true) => Doubt::FewRows,
            (false, false) => Doubt::Noise,
        }
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, last) = self.range();
        write!(f, "{} law, ν = {} over n = {}..{}", self.law, self.nu, brief(first), brief(last))
    }
}

fn oscillates(window: &[LogRow], envelope: &Envelope) -> bool {
    let gaps: Vec<f64> = window.iter().map(|point| envelope.gap(point)).collect();
    let turns = gaps.array_windows().filter(|[a, b, c]| (b - a) * (c - b) < 0.0).count();
    turns >= 3 && gaps.iter().any(|&gap| gap > 1.5f64.ln())
}

/// Where g is a multiple of log n, a factor nᵖ could not be told from the rate.
fn factor(points: &[LogRow]) -> Factor {
    let slope = |pair: &[LogRow]| (pair[1].g - pair[0].g) / (pair[1].ln_n - pair[0].ln_n);
    let logarithmic =
        points.windows(2).all(|pair| (slope(pair) / slope(points) - 1.0).abs() < 1e-6);
    if logarithmic { Factor::None } else { Factor::UpTo(MAX_POWER) }
}
