//! One law, fitted to one table.

use std::fmt;

use crate::envelope::{highest, plain_rate, thinned};
use crate::estimate::{Estimate, brief};
use crate::floor::Floor;
use crate::gram::least_squares;
use crate::sample::{Point, Sample, ends, under};
use crate::terms::PERIODS;
use crate::view::{MOST_ROWS, Rate, View};
use crate::{Law, Magnitude, Table};

/// Above this scatter K may depend on a remainder of n.
const SMOOTH: f64 = 1e-3;

/// Above this the error may oscillate.
const ROUGH: f64 = 0.03;

/// The fewest peaks that make an envelope.
const FEWEST_PEAKS: usize = 6;

/// The narrowest of several intervals is so partly by chance. These are the handicaps of a view
/// with remainders, and of one of the peaks.
const HANDICAPS: (f64, f64) = (1.25, 1.67);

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
    #[doc(hidden)]
    pub floor: Option<Floor>,
    /// The Q of the factor (log n)^Q that was given.
    #[doc(hidden)]
    pub log_power: f64,
    pub(crate) view: View,
    pub(crate) rate: Rate,
    /// Every row under the law, of which the view may have only some.
    pub(crate) points: Vec<Point>,
    pub(crate) rounding_from: f64,
    c: f64,
    p: f64,
}

/// Why a table has no rate.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoFit {
    /// This many rows are left without those that cannot be told from zero.
    #[error(
        "too few points: an order needs 3 rows that are clear of zero and of a rounding floor, any \
         other rate 4, and there are {0}"
    )]
    TooFewRows(usize),
    /// The errors stall or grow, or scatter so much that they may.
    #[error("the errors do not converge: over the last rows they cannot be told to fall")]
    NotConverging,
    /// The errors fall, but with no steady rate.
    #[error("the errors fall, but with no steady rate; rows at larger n may show one")]
    Unsteady,
    /// Only this many steps of an iteration are within its basin and above its floor.
    #[error(
        "too few points: an order above 1 needs 3 steps within the basin and above the \
         rounding floor, and the history has {0}; iterate further, with more digits"
    )]
    ShortHistory(usize),
    /// The steps of an iteration quicken, but by less and less.
    #[error("the order of the steps has not settled above 1; iterate further, with more digits")]
    OrderMayBeOne,
    /// An iteration stalls or slows down at this error, for a reason that the table cannot show.
    #[error(
        "the errors stall or slow down near {0:.2}; if that is a floor, leave its rows out with `n`"
    )]
    SlowsAt(Magnitude),
    /// Iterations are missing between the rows.
    #[error("an order above 1 needs a row for every iteration, and the abscissa must count them")]
    NotConsecutive,
    /// The factor of an iteration tends to 1, or is above it.
    #[error("the errors fall more slowly than by any fixed factor, if they fall at all")]
    Sublinear,
}

/// What would narrow the interval of a rate most.
#[derive(Clone, Copy, Debug)]
pub enum Remedy {
    /// Rows beyond this n, where the terms of lower order are smaller.
    LargerN(f64),
    /// The same, for a table that is also short.
    MoreRows(f64),
    /// The same, or a claim that names the factor (log n)^Q that the rows suggest.
    NamedLogarithm(f64),
    /// Narrower rows: more digits, or more samples.
    NarrowerRows,
    /// More rows to average, since they scatter by this share.
    LessScatter(f64),
    /// Arithmetic with a lower floor.
    MorePrecision,
    /// Members of a family beyond the one with this parameter.
    MoreMembers(f64),
    /// More steps of an iteration.
    MoreSteps,
}

impl Sample {
    pub(crate) fn fit(&self, law: &Law) -> Result<Fit, NoFit> {
        let (points, is_order) = (under(law, &self.points), law.is_logarithmic());
        if points.len() < 3 + usize::from(!is_order) {
            return Err(NoFit::TooFewRows(points.len()));
        }
        let (view, rate) = best_view(&points, is_order).ok_or(NoFit::Unsteady)?;
        let (nu, fitted) = (rate.nu, &view.points[rate.best.start..]);
        let rest = |it: &Point| it.y + nu.value * it.g;
        let ln_n = |it: &Point| if is_order { 0.0 } else { it.ln_n - fitted[0].ln_n };
        let [_, p, _] = least_squares(fitted.iter().map(|it| [1.0, ln_n(it), rest(it)]));
        let c = fitted.iter().map(|it| rest(it) - p * it.ln_n).fold(f64::NEG_INFINITY, f64::max);
        let Self { floor, log_power, rounding_from, .. } = *self;
        Ok(Fit {
            law: law.clone(),
            nu,
            alike: Vec::new(),
            floor,
            log_power,
            view,
            rate,
            points,
            rounding_from,
            c,
            p,
        })
    }
}

/// All the rows; or, if that says much more, the same with remainders, or only their peaks.
fn best_view(points: &[Point], is_order: bool) -> Option<(View, Rate)> {
    let rows = thinned(points, MOST_ROWS);
    let measured = |points, period, handicap: f64| {
        let view = View { points, period, is_order };
        view.rate().map(|rate| (handicap * rate.nu.width(), view, rate))
    };
    let plain = measured(rows.clone(), 1, 1.0).filter(|it| it.0.is_finite())?;
    let (scatter, mut views) = (plain.2.best.scatter, vec![plain]);
    if scatter > SMOOTH && points.iter().all(|it| it.n.fract() == 0.0) {
        let periods = PERIODS.into_iter().filter(|&it| rows.len() >= 2 * usize::from(it) + 8);
        views.extend(periods.filter_map(|period| measured(rows.clone(), period, HANDICAPS.0)));
    }
    if scatter > ROUGH {
        let counts = [2, 3].map(|share| rows.len().div_ceil(share));
        let peaks = counts.into_iter().filter(|&count| count >= FEWEST_PEAKS);
        let peaks = peaks.filter_map(|count| highest(&rows, !is_order, count));
        views.extend(peaks.filter_map(|peaks| measured(peaks, 1, HANDICAPS.1)));
    }
    views.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| (it.1, it.2))
}

/// The first and the last n to which `law` is fitted, if it can be.
pub fn fitted_range(table: &Table, law: &Law) -> Option<(f64, f64)> {
    Some(Sample::of(table).fit(law).ok()?.range())
}

impl Fit {
    /// The first and the last n of the rows that were fitted.
    pub fn range(&self) -> (f64, f64) {
        let (first, last) = ends(&self.points);
        (if self.has_coarse_rows() { self.fitted()[0].n } else { first.n }, last.n)
    }

    fn fitted(&self) -> &[Point] {
        &self.view.points[self.rate.best.start..]
    }

    /// The fitted curve K nᵖ exp(−ν g(n)), which lies on or above the fitted rows.
    pub fn at(&self, n: f64) -> Magnitude {
        let logarithm = if self.log_power == 0.0 { 0.0 } else { self.log_power * n.ln().ln() };
        Magnitude::from_ln(self.c + self.p * n.ln() + logarithm - self.nu.value * self.law.g(n))
    }

    /// The fitted p, unless the law has none.
    #[doc(hidden)]
    pub fn power(&self) -> Option<f64> {
        (!self.view.is_order).then_some(self.p)
    }

    /// Whether the fitted rows go up and down below the curve by more than a third.
    pub fn oscillates(&self) -> bool {
        let late = &self.points[self.points.len() / 3..];
        let height = |it: &Point| it.y + self.nu.value * it.g - self.p * it.ln_n;
        let is_dip = |[a, b, c]: &&[Point; 3]| {
            height(a).max(height(c)) - height(b) > 1.5f64.ln()
                && height(a).min(height(c)) > height(b) - ROUGH
        };
        late.array_windows().filter(is_dip).count() > 1
    }

    /// Whether first rows were set aside.
    #[doc(hidden)]
    pub fn has_coarse_rows(&self) -> bool {
        self.rate.best.start > 0
    }

    /// The plain rate over the first, the middle and the last half of the fitted rows.
    #[doc(hidden)]
    pub fn local_rates(&self) -> [f64; 3] {
        let rows = self.fitted();
        let length = rows.len().div_ceil(2).max(2);
        [0, 1, 2].map(|k| plain_rate(&rows[k * (rows.len() - length) / 2..][..length], false))
    }

    /// What would narrow the interval most.
    #[doc(hidden)]
    pub fn remedy(&self) -> Remedy {
        let (rows, scatter) = (self.fitted(), self.rate.best.scatter);
        let (first, last) = ends(&rows[(rows.len() / 2).min(rows.len() - 2)..]);
        // Whether noise of this size in the later rows would account for much of the interval.
        let matters = |noise: f64| 12.0 * noise / (last.g - first.g) > self.nu.width();
        let beyond = self.range().1;
        match () {
            () if self.floor.is_some() => Remedy::MorePrecision,
            () if last.sigma >= scatter && matters(last.sigma) => Remedy::NarrowerRows,
            () if scatter > ROUGH && matters(scatter) => Remedy::LessScatter(scatter),
            () if self.rate.logarithm > 0.25
                && self.nu.value > self.rate.shown
                && self.log_power == 0.0 =>
            {
                Remedy::NamedLogarithm(beyond)
            }
            () if rows.len() < 6 => Remedy::MoreRows(beyond),
            () => Remedy::LargerN(beyond),
        }
    }
}

/// As `sqrt-n law, ν = 2.219 [2.204, 2.231] over n = 64..1024`.
impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, last) = self.range();
        write!(f, "{} law, ν = {} over n = {}..{}", self.law, self.nu, brief(first), brief(last))
    }
}
