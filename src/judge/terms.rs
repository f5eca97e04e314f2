//! The unknown terms of an error, and how large each may be.
//!
//! ```text
//! ln E(n) = c − ν g(n) + a f(n) + Σ bⱼ (n₀/n)^(jq) + scatter
//! ```
//!
//! The sum is the usual asymptotic series, and dies away. The slow term a f(n) is small beside g
//! only in the limit, so it is what makes ν uncertain. Most errors have none, and the tables below
//! give the odds of each against that. The shapes and the signs come from the examples beside them.
//! The odds and the sizes were set on the tuning tables of tests/calibration.

use crate::envelope::plain_terms;
use crate::gram::{Prior, least_squares};
use crate::sample::{Point, ends};
use Shape::*;

/// One of several alternatives, with its odds against the others.
pub(crate) struct Choice<T> {
    pub(crate) odds: f64,
    pub(crate) of: T,
}

pub(crate) const fn odds<T>(odds: f64, of: T) -> Choice<T> {
    Choice { odds, of }
}

/// Slow terms that occur together, each with the mean and the deviation of a in its `unit`.
pub(crate) type Slow = Choice<&'static [(Shape, f64, f64)]>;

pub(crate) const NO_SLOW_TERM: Slow = odds(1.0, &[]);

pub(crate) const BESIDE_AN_ORDER: &[Slow] = &[
    NO_SLOW_TERM,
    // Lebesgue constants, layer-adapted meshes and discrepancies bring (log n)^a, mostly with a > 0.
    odds(0.03, &[(Logarithm { shift: 0.0 }, 0.67, 1.5)]),
    odds(0.03, &[(Logarithm { shift: 1.33 }, 0.67, 1.5)]),
    // The constant beside a logarithm may outweigh it, as in the integral of log x over a first cell.
    odds(0.004, &[(Logarithm { shift: 2.67 }, 1.0, 0.7)]),
    odds(0.004, &[(Logarithm { shift: 5.33 }, 1.0, 0.7)]),
    // The next power of h may have so large a constant that it leads over much of the table.
    odds(0.03, &[(Branch { q: 1.0, lead: -1.5 }, 1.0, 0.4)]),
    odds(0.03, &[(Branch { q: 1.0, lead: -3.0 }, 1.0, 0.4)]),
    // Two singularities add two powers of n, and the faster may lead up to the last row.
    odds(0.003, &[(Branch { q: 1.0 / 6.0, lead: 0.0 }, 1.0, 0.4)]),
    odds(0.003, &[(Branch { q: 1.0 / 6.0, lead: 1.5 }, 1.0, 0.4)]),
    odds(0.003, &[(Branch { q: 0.5, lead: 0.0 }, 1.0, 0.4)]),
    odds(0.003, &[(Branch { q: 0.5, lead: 1.5 }, 1.0, 0.4)]),
    // The larger of two errors changes its rate at once, and more often to a lower one.
    odds(0.002, &[(LastKink, 0.3, 0.75)]),
    odds(0.002, &[(BestKink, 0.3, 0.75)]),
];

/// Algebraic singularities and simple poles give a low power of n.
const LOW_POWER: (Shape, f64, f64) = (Power, -0.1, 1.35);

/// A pole of order m gives about nᵐ.
pub(crate) const HIGH_POWER: (Shape, f64, f64) = (Power, 0.0, 5.0);

pub(crate) const BESIDE_AN_EXPONENTIAL: &[Slow] = &[
    odds(0.05, &[]),
    odds(1.0, &[LOW_POWER]),
    odds(0.02, &[HIGH_POWER]),
    // An essential singularity gives exp(c g^θ), which takes a share of the rate at the last row.
    odds(0.1, &[LOW_POWER, (Root { theta: 0.5 }, 0.2, 0.11)]),
    odds(0.2, &[LOW_POWER, (Root { theta: 0.5 }, 0.7, 0.385)]),
    odds(0.1, &[LOW_POWER, (Root { theta: 2.0 / 3.0 }, 0.2, 0.11)]),
    odds(0.2, &[LOW_POWER, (Root { theta: 2.0 / 3.0 }, 0.7, 0.385)]),
    // n / log(cn) nears n / log n in this way.
    odds(0.007, &[LOW_POWER, (OverLogarithm, 0.1, 0.3)]),
    odds(0.009, &[LOW_POWER, (LastKink, 0.3, 0.75)]),
    odds(0.009, &[LOW_POWER, (BestKink, 0.3, 0.75)]),
];

pub(crate) const BESIDE_A_Q_ORDER: &[Slow] = &[
    NO_SLOW_TERM,
    // E(k) = exp(−k²) is superlinear with the order 1, and its steps show an order that sinks to that.
    odds(0.03, &[(Root { theta: 0.5 }, -0.2, 0.1)]),
];

/// The q of the series. Expansions in h or h² are the rule for an order. A saddle point gives one
/// in 1/√n.
pub(crate) const SERIES_OF_AN_ORDER: [Choice<f64>; 4] =
    [odds(0.05, 1.0 / 6.0), odds(0.33, 0.5), odds(1.0, 1.0), odds(1.0, 2.0)];
pub(crate) const SERIES_OF_AN_EXPONENTIAL: [Choice<f64>; 4] =
    [odds(0.1, 0.25), odds(9.0, 0.5), odds(1.0, 1.0), odds(0.3, 2.0)];

/// The deviation of b₁: the first row is asymptotic, nearly so, or far from it.
pub(crate) const SERIES_SIZES: [Choice<f64>; 3] = [odds(1.0, 0.02), odds(1.0, 0.3), odds(0.3, 4.5)];

/// That of bⱼ over that of b₁.
pub(crate) const SERIES_DECAY: [f64; 4] = [1.0, 0.2, 0.04, 0.008];

/// K may depend on n modulo one of these, as it does for a symmetric function.
pub(crate) const PERIODS: [u8; 3] = [2, 3, 4];

/// The terms of an order near 0 are as large as those of this one.
pub(crate) const LEAST_ORDER: f64 = 0.5;

/// The f of a slow term.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    /// ln(ln n + shift).
    Logarithm { shift: f64 },
    /// ln(1 + C n^(−q)), where ln(C n^(−q)) is `lead` at the last row.
    Branch { q: f64, lead: f64 },
    /// ln n.
    Power,
    /// g^θ, with slope 1 in g at the last row.
    Root { theta: f64 },
    /// g / ln n, scaled to g at the last row.
    OverLogarithm,
    /// A change of slope at the last row but one.
    LastKink,
    /// A change of slope where it fits best.
    BestKink,
}

impl Shape {
    pub(crate) fn is_kink(self) -> bool {
        matches!(self, LastKink | BestKink)
    }

    /// The share by which an extrapolation with it may err, since the true f is seldom just this.
    pub(crate) fn doubt(self) -> f64 {
        match self {
            Power | Logarithm { .. } | Branch { .. } => 0.0,
            Root { .. } | OverLogarithm | LastKink | BestKink => 0.2,
        }
    }

    /// The unit of a, beside a rate near `nu`.
    pub(crate) fn unit(self, nu: f64, is_order: bool) -> f64 {
        let size = nu.abs().max(if is_order { LEAST_ORDER } else { 0.0 });
        match self {
            Branch { .. } | Power => 1.0,
            Logarithm { .. } => size.sqrt(),
            Root { .. } | OverLogarithm => nu,
            LastKink | BestKink => size,
        }
    }

    /// f at each row, less its value at the last.
    pub(crate) fn column(self, points: &[Point], is_order: bool) -> Vec<f64> {
        let (first, last) = ends(points);
        let knee =
            if self == BestKink { best_knee(points, is_order) } else { points[points.len() - 2].g };
        let f = |it: &Point| match self {
            Logarithm { shift } => (it.ln_n + (0.5 - first.ln_n).max(0.0) + shift).ln(),
            Branch { q, lead } => (q * (last.ln_n - it.ln_n) + lead).exp().ln_1p(),
            Power => it.ln_n,
            Root { theta } => last.g * (it.g / last.g).max(0.0).powf(theta) / theta,
            OverLogarithm => it.g * last.ln_n.max(1.0) / it.ln_n.max(1.0),
            LastKink | BestKink => (knee - it.g).max(0.0),
        };
        points.iter().map(|it| f(it) - f(&last)).collect()
    }
}

/// The g at which a change of slope fits the last three quarters of the rows best. A short table
/// needs three rows after it, or the kink would fit anything.
fn best_knee(points: &[Point], is_order: bool) -> f64 {
    let rows = &points[points.len() / 4..];
    let with = |f: &dyn Fn(f64) -> [f64; 2]| {
        let extended = |([c, p, nu, y], it): ([f64; 4], &Point)| {
            let [a, b] = f(it.g);
            [c, p, nu, a, b, y]
        };
        plain_terms(rows, !is_order).zip(rows).map(extended).collect::<Vec<_>>()
    };
    // Two curves, one on each side of a gap, cross at the knee.
    let in_gap = |[a, b]: &[Point; 2]| {
        let [.., slope, step, _] =
            least_squares(with(&|g| [(b.g - g).max(0.0), f64::from(g < b.g)]));
        let knee = (b.g + step / slope).max(a.g).min(b.g);
        let terms = with(&|g| [(knee - g).max(0.0), 0.0]);
        let fit = least_squares(terms.iter().copied());
        let residual = |row: &[f64; 6]| row[5] - (0..5).map(|j| fit[j] * row[j]).sum::<f64>();
        (terms.iter().map(|row| residual(row).powi(2)).sum::<f64>(), knee)
    };
    let best = rows[..rows.len() - if points.len() < 12 { 2 } else { 1 }]
        .array_windows()
        .map(in_gap)
        .min_by(|a, b| a.0.total_cmp(&b.0));
    best.map_or(rows[0].g, |it| it.1)
}

/// The terms that every expansion has: c, and what each remainder of n modulo `period` adds to it.
/// That is a constant, and the error's fall over a fraction of a step.
pub(crate) fn constants(points: &[Point], period: u8) -> Vec<(Vec<f64>, Prior)> {
    let (first, last) = ends(points);
    let mut terms = vec![(vec![1.0; points.len()], Prior::FLAT)];
    for (rest, power) in (1..period).flat_map(|rest| [(rest, 0), (rest, 1)]) {
        let has = |it: &Point| f64::from(it.n % f64::from(period) == f64::from(rest));
        let f = |it: &Point| has(it) * (it.g / it.n / (first.g / first.n)).powi(power);
        terms.push((points.iter().map(|it| f(it) - f(&last)).collect(), Prior::about_zero(1.0)));
    }
    terms
}
