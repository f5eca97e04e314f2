//! The tightest curve ln E = c + p ln n − ν g(n) that lies on or above every row of a window.
//!
//! This is the claim's own form, a bound, so the dips of an oscillating error do not move it. It
//! is the linear programme "minimise the mean gap between curve and rows". For a given ν the best
//! c and p come from a convex hull, and what is left is a convex function of ν.

use crate::estimate::Estimate;
use crate::search::{first_distance, minimise};
use crate::{Magnitude, Row};

/// The largest |p|. With a free p almost any law would fit.
pub const MAX_POWER: f64 = 4.0;

/// The fewest rows that get a rate with a power of n beside it.
pub(crate) const MIN_ROWS: usize = 4;

/// No ln E is trusted further than this.
const RESOLUTION: f64 = 1e-4;

/// How often the scatter of the rows may put ν outside the interval of one window.
const RISK: f64 = 0.01;

/// Neighbours in a dense table err alike, so no window counts as more rows than this.
const MAX_INDEPENDENT_ROWS: usize = 40;

/// A row, in the coordinates of the fit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LogRow {
    pub(crate) n: f64,
    pub(crate) ln_n: f64,
    pub(crate) g: f64,
    pub(crate) ln_error: f64,
    /// How far the printed digits may have moved `ln_error`.
    pub(crate) rounding: f64,
}

impl LogRow {
    /// The mean of `points`. It leans very slightly to the later rows, which so win every tie.
    pub(crate) fn centre(points: &[Self]) -> Self {
        let weights = || (0..points.len()).map(|row| 1.0 + 1e-3 * row as f64 / points.len() as f64);
        let total: f64 = weights().sum();
        let mean = |of: fn(&Self) -> f64| {
            points.iter().zip(weights()).map(|(point, w)| w * of(point)).sum::<f64>() / total
        };
        let ln_n = mean(|point| point.ln_n);
        Self {
            n: ln_n.exp(),
            ln_n,
            g: mean(|point| point.g),
            ln_error: mean(|point| point.ln_error),
            rounding: 0.0,
        }
    }

    /// The algebraic order at which the error falls from here to `next`.
    pub(crate) fn order_to(&self, next: &Self) -> f64 {
        (self.ln_error - next.ln_error) / (next.ln_n - self.ln_n)
    }
}

impl From<LogRow> for Row {
    fn from(point: LogRow) -> Self {
        (point.n, Magnitude::from_ln(point.ln_error)).into()
    }
}

/// Whether a curve has a factor nᵖ, and how large |p| may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Factor {
    None,
    UpTo(f64),
}

impl Factor {
    pub(crate) fn unknowns(self) -> usize {
        if self == Self::None { 2 } else { 3 }
    }

    fn limit(self) -> f64 {
        match self {
            Self::None => 0.0,
            Self::UpTo(limit) => limit,
        }
    }
}

/// A curve above the rows of a window.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Envelope {
    pub(crate) c: f64,
    pub(crate) p: f64,
    pub(crate) nu: f64,
    pub(crate) mean_gap: f64,
}

/// How closely the highest rows follow their envelope.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scatter {
    /// The mean of an exponential distribution fitted to the smallest gaps.
    pub(crate) scale: f64,
    /// k + 1/2 for a `scale` fitted to k gaps. The half is from a prior density of scale^(−3/2),
    /// which makes a vast scatter unlikely.
    pub(crate) count: f64,
}

impl Envelope {
    /// The tightest envelope of `points`, along which g increases.
    pub(crate) fn fit(points: &[LogRow], factor: Factor) -> Self {
        let steepest = steepest(points, factor);
        let with_rate = Self::by_rate(points, factor);
        with_rate(minimise(|nu| with_rate(nu).mean_gap, (-steepest, steepest), 45))
    }

    /// The tightest envelope for each ν.
    pub(crate) fn by_rate(points: &[LogRow], factor: Factor) -> impl Fn(f64) -> Self {
        // The mean of the gaps is the gap of the mean.
        let centre = LogRow::centre(points);
        move |nu| {
            let lifted = |point: &LogRow| (point.ln_n, point.ln_error + nu * point.g);
            let p = match factor {
                Factor::None => 0.0,
                Factor::UpTo(limit) => {
                    hull_slope(points.iter().map(lifted), centre.ln_n).clamp(-limit, limit)
                }
            };
            let rest = |point: &LogRow| lifted(point).1 - p * point.ln_n;
            let c = points.iter().map(rest).fold(f64::NEG_INFINITY, f64::max);
            Self { c, p, nu, mean_gap: c - rest(&centre) }
        }
    }

    /// Whether p is near its limit: the rows bend more than a moderate power explains.
    pub(crate) fn has_extreme_power(&self) -> bool {
        self.p.abs() > 0.9 * MAX_POWER
    }

    /// Whether the rows lie within 2% of it on average, as they do with no kink and no beat.
    pub(crate) fn is_close(&self) -> bool {
        !self.has_extreme_power() && self.mean_gap < 0.02
    }

    /// How far `point` lies below the curve.
    pub(crate) fn gap(&self, point: &LogRow) -> f64 {
        self.c + self.p * point.ln_n - self.nu * point.g - point.ln_error
    }

    /// Whether the gaps pass their median no more often than a low polynomial would.
    pub(crate) fn is_smooth(&self, points: &[LogRow]) -> bool {
        let gaps: Vec<f64> = points.iter().map(|point| self.gap(point)).collect();
        let mut sorted = gaps.clone();
        sorted.sort_by(f64::total_cmp);
        let median = sorted[sorted.len() / 2];
        let passes = gaps.windows(2).filter(|g| (g[0] < median) != (g[1] < median)).count();
        passes <= (points.len() / 3).min(4)
    }

    /// The scatter, from the smallest third of the gaps so that the depth of a dip is ignored.
    pub(crate) fn scatter(&self, points: &[LogRow], factor: Factor) -> Scatter {
        let mut gaps: Vec<f64> = points.iter().map(|point| self.gap(point)).collect();
        gaps.sort_by(f64::total_cmp);
        // The curve touches one row for each unknown.
        let gaps = gaps.get(factor.unknowns()..).unwrap_or_default();
        let count = gaps.len().div_ceil(3).max(3).min(gaps.len());
        let Some(&cut) = gaps[..count].last() else {
            return Scatter { scale: RESOLUTION, count: 1.0 };
        };
        let total: f64 = gaps.iter().map(|gap| gap.min(cut)).sum();
        Scatter { scale: (total / count as f64).max(RESOLUTION), count: count as f64 + 0.5 }
    }

    /// The rates whose envelopes are not significantly looser than this, the tightest.
    pub(crate) fn rate(&self, points: &[LogRow], factor: Factor) -> Estimate {
        // For exponential gaps of unknown scale, the likelihood of an envelope whose gaps add up
        // to Δ more is (1 + Δ / (count · scale))^(−count).
        let Scatter { scale, count } = self.scatter(points, factor);
        let slack = count * scale * (RISK.powf(-1.0 / count) - 1.0);
        let loosest = self.mean_gap + slack / independent_rows(points);
        let with_rate = Self::by_rate(points, factor);
        let too_loose = |nu| with_rate(nu).mean_gap > loosest;
        let limit = 100.0 * steepest(points, factor);
        Estimate {
            value: self.nu,
            low: self.nu - first_distance(|d| too_loose(self.nu - d), limit),
            high: self.nu + first_distance(|d| too_loose(self.nu + d), limit),
        }
    }

    /// How badly the curve explains `points`, as a negative log-likelihood. Only differences
    /// between curves over the same rows mean anything. Large powers of n are held against it.
    pub(crate) fn misfit(&self, points: &[LogRow], tightest: &Self, scatter: Scatter) -> f64 {
        const USUAL_POWER: f64 = 1.5;
        let excess = (self.mean_gap - tightest.mean_gap).max(0.0) * independent_rows(points);
        scatter.count * (excess / (scatter.count * scatter.scale)).ln_1p()
            + (self.p / USUAL_POWER).powi(2) / 2.0
    }
}

fn independent_rows(points: &[LogRow]) -> f64 {
    points.len().min(MAX_INDEPENDENT_ROWS) as f64
}

/// A bound on the |ν| of any curve through two of the points.
fn steepest(points: &[LogRow], factor: Factor) -> f64 {
    let bound = |a: &LogRow, b: &LogRow| {
        ((b.ln_error - a.ln_error).abs() + factor.limit() * (b.ln_n - a.ln_n) + RESOLUTION)
            / (b.g - a.g)
    };
    points.windows(2).map(|pair| bound(&pair[0], &pair[1])).fold(0.0, f64::max)
}

/// The slope at `x` of the upper convex hull of points in ascending order of x.
fn hull_slope(points: impl Iterator<Item = (f64, f64)>, x: f64) -> f64 {
    let mut hull = smallvec::SmallVec::<[(f64, f64); 64]>::new();
    for c in points {
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (c.0 - a.0) <= (c.1 - a.1) * (b.0 - a.0)
        {
            hull.pop();
        }
        hull.push(c);
    }
    let edge = hull.windows(2).find(|edge| edge[1].0 > x);
    edge.map_or(0.0, |edge| (edge[1].1 - edge[0].1) / (edge[1].0 - edge[0].0))
}
