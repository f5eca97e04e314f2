//! Hermite collocation for u(x) − ∫ K(x, t) u(t) dt = g(x), the paper's second open problem.
//!
//! As in equation (2.7), u is the line through its end values plus Σ aₖ ψₖ(λs). The equation is
//! imposed at both ends and at the n + 1 nodes of the interpolant (5.1), which makes n + 3 unknowns.
//! If the discrete inverses stay bounded, the error is within a modest factor of the interpolant's.

mod system;

use super::linear::less_products;
use super::split_rule::{Endless, MappedPoint, SplitNode};
use super::{Basis, Chord, Expansion, SplitRule, WeightedNode};
use crate::function::{
    Bivariate, End, Function, Interval, KernelPoint, Point, ValueError, sample, sample_kernel,
};
use crate::parallel;
use crate::real::{Real, Wide};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// t runs from a to x.
    Volterra,
    /// t runs from a to b.
    Fredholm,
}

impl Kind {
    /// Volterra's equation has no eigenvalue to be told from, so only the cost sets its limit.
    fn most_condition(self) -> f64 {
        if self == Self::Volterra { 1e100 } else { 1e30 }
    }

    /// The ends to which the integral reaches from x.
    pub(crate) fn ends(self) -> &'static [End] {
        if self == Self::Volterra { &[End::Left] } else { &End::BOTH }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct IntegralEquation<'a> {
    pub(crate) kind: Kind,
    pub(crate) k: &'a dyn Bivariate,
    pub(crate) g: &'a dyn Function,
    pub(crate) interval: &'a Interval,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum CollocationError {
    #[error("{name} {cause} at {place}")]
    Sample { name: &'static str, cause: ValueError, place: String },
    #[error("the kernel is not integrable, or only barely, at t = {t}, where x = {x}")]
    Endless { x: String, t: String },
    #[error(
        "the equation is {}: an error in g grows more than {:e} times in u",
        if *.0 == Kind::Fredholm { "at or too near an eigenvalue" } else { "too ill-conditioned" },
        .0.most_condition(),
    )]
    Sensitive(Kind),
}

/// An equation with the quadrature for its integrals.
pub(crate) struct Collocation<'a> {
    pub(crate) equation: IntegralEquation<'a>,
    pub(crate) rule: SplitRule,
    /// From this |s| on, g and the integral count as settled, and are taken there. The ends are too.
    pub(crate) deepest: f64,
    /// The error that a value of g may have, whatever its size.
    pub(crate) g_tolerance: Wide,
    /// Told of each row that is done.
    pub(crate) on_row: &'a (dyn Fn() + Sync),
}

/// A solution of the collocation equations.
pub(crate) struct Trial {
    pub(crate) chord: Chord,
    pub(crate) lambda: Real,
    pub(crate) expansion: Expansion,
}

/// One thing for g, and one for the generic right-hand side 2√y + √(1 − y), where y runs from 0 to 1.
///
/// g may have no part along an eigenfunction, which a low degree then never sees. The generic one
/// has a part along any, in which its own residual cannot fall until that eigenfunction is resolved.
pub(crate) type Both<T> = [T; 2];

/// The integral of the kernel along one row.
pub(crate) struct KernelIntegral {
    pub(crate) value: Real,
    /// That of |K|, and its part over the t whose σ is below the square root of that of x.
    pub(crate) mass: Wide,
    pub(crate) mass_beside_end: Wide,
}

/// A weighted sum of values of u: each place, with its weight.
type Functional = Vec<(MappedPoint, Real)>;

impl Collocation<'_> {
    fn place(&self, s: &Real) -> MappedPoint {
        let deepest = Real::from_f64(self.deepest, s.precision());
        self.rule.place(s.clone().clamp(-&deepest, deepest))
    }

    fn point(&self, place: &MappedPoint) -> Point {
        Point {
            end: place.end,
            distance: self.equation.interval.width(self.rule.precision()) * &place.sigma,
        }
    }

    /// u ↦ u(x) at x = φ(s).
    fn value(&self, s: &Real) -> (MappedPoint, Real) {
        (MappedPoint { s: s.clone(), ..self.place(s) }, s.like(1))
    }

    /// u ↦ −∫ K(x, t) u(t) dt, with t towards each of `ends`.
    fn integral(&self, s: &Real, ends: &[End]) -> Result<Functional, CollocationError> {
        let (IntegralEquation { k, interval, .. }, precision) =
            (self.equation, self.rule.precision());
        let (from, width) = (self.place(s), interval.width(precision));
        let (x, mut terms) = (self.point(&from), Vec::new());
        let mut term = |SplitNode { place, gap, weight }| {
            let point = || Point { end: place.end, distance: &width * &place.sigma };
            let t = if gap.size() < place.sigma.size() {
                KernelPoint::Beside(gap * &width)
            } else {
                KernelPoint::Point(point())
            };
            let weight: Real = weight * &width;
            let tolerance = self.rule.negligible.scaled(-6) / weight.size();
            let value =
                sample_kernel(k, interval, (&x, &t), precision, tolerance).map_err(|cause| {
                    let place = format!(
                        "x = {}, t = {}",
                        interval.describe(&x),
                        interval.describe(&point())
                    );
                    CollocationError::Sample { name: "the kernel", cause, place }
                })?;
            let weight = -(weight * value);
            let size = weight.size();
            terms.push((place, weight));
            Ok(size)
        };
        for &end in ends {
            self.rule.apply(&from, end, &mut term)?.map_err(|endless| {
                let t = match endless {
                    Endless::AtDiagonal => "x".into(),
                    Endless::AtEnd(end) => interval.describe(&Point { end, distance: s.like(0) }),
                };
                CollocationError::Endless { x: interval.describe(&x), t }
            })?;
        }
        Ok(terms)
    }

    /// ∫ K(x, t) dt at x = φ(s), with t towards each of `ends`.
    pub(crate) fn kernel_integral(
        &self,
        s: &Real,
        ends: &[End],
    ) -> Result<KernelIntegral, CollocationError> {
        let (terms, x) = (self.integral(s, ends)?, self.place(s));
        let beside =
            terms.iter().filter(|(t, _)| t.end == x.end && t.sigma.size() < x.sigma.size().sqrt());
        Ok(KernelIntegral {
            value: terms.iter().fold(s.like(0), |sum, (_, weight)| sum - weight),
            mass: terms.iter().map(|(_, weight)| weight.size()).sum(),
            mass_beside_end: beside.map(|(_, weight)| weight.size()).sum(),
        })
    }

    /// g at x = φ(s).
    pub(crate) fn g(&self, s: &Real) -> Result<Real, CollocationError> {
        let IntegralEquation { g, interval, .. } = self.equation;
        sample(g, interval, &self.point(&self.place(s)), self.rule.precision(), self.g_tolerance)
            .map_err(|error| CollocationError::Sample {
                name: "g",
                cause: error.cause,
                place: format!("x = {}", error.place),
            })
    }

    /// The equation at x = φ(s): what multiplies u(a), u(b) and each aₖ, and the right-hand sides.
    fn row(
        &self,
        s: &Real,
        basis: &Basis,
        lambda: &Real,
    ) -> Result<(Vec<Real>, Both<Real>), CollocationError> {
        let (mut terms, value) = (self.integral(s, self.equation.kind.ends())?, self.value(s));
        let MappedPoint { end, sigma, .. } = &value.0;
        let roots = [sigma.sqrt(), (1 - sigma).sqrt()];
        let generic = &roots[0] + &roots[1] + &roots[*end as usize];
        terms.push(value);
        let row = (entries(terms, basis, lambda), [self.g(s)?, generic]);
        (self.on_row)();
        Ok(row)
    }

    /// g − u + ∫ K u dt at each x = φ(s).
    pub(crate) fn residuals(
        &self,
        u: &Both<Trial>,
        points: &[f64],
    ) -> Result<Vec<Both<Real>>, CollocationError> {
        let basis = Basis::new(u[0].expansion.degree(), self.rule.precision());
        parallel::try_map(points, |&s| {
            let (row, g) = self.row(&Real::from_f64(s, basis.precision()), &basis, &u[0].lambda)?;
            let unknowns =
                |which: usize| u[which].chord.0.iter().chain(u[which].expansion.coefficients());
            Ok([0, 1].map(|which| less_products(&g[which], row.iter().zip(unknowns(which)))))
        })
    }

    /// How far the quadrature of `finer` moves those residuals at most.
    pub(crate) fn doubts(
        &self,
        finer: &Self,
        u: &Both<Trial>,
        points: &[f64],
    ) -> Result<Both<Wide>, CollocationError> {
        let (own, other) = (self.residuals(u, points)?, finer.residuals(u, points)?);
        Ok([0, 1].map(|which| {
            Wide::largest(own.iter().zip(&other).map(|(a, b)| (&a[which] - &b[which]).size()))
        }))
    }

    /// u at each x = φ(s).
    pub(crate) fn values(&self, u: &Trial, points: &[Real]) -> Vec<Real> {
        let t: Vec<Real> = points.iter().map(|s| (s * &u.lambda).abs().min(s.like(1000))).collect();
        u.expansion.map_partial_sums(&[u.expansion.degree()], &t, &|j, sums| {
            let MappedPoint { end, sigma, .. } = self.place(&points[j]);
            u.chord.at(end, &sigma) + &sums[0][end as usize]
        })
    }
}

/// A functional's values on the two lines that are 1 at one end and 0 at the other, and on each ψₖ.
fn entries(terms: Functional, basis: &Basis, lambda: &Real) -> Vec<Real> {
    let (zero, reach) = (lambda.like(0), Basis::reach(basis.degree(), basis.precision().bits()));
    let (mut lines, mut nodes) = ([zero.clone(), zero.clone()], Vec::<WeightedNode>::new());
    for (MappedPoint { s, end, sigma, .. }, weight) in terms {
        let far = &weight * sigma;
        lines[end as usize] += &weight - &far;
        lines[end.other() as usize] += far;
        let t = (s * lambda).abs();
        if t.to_f64() < reach {
            let mut weighted = [zero.clone(), zero.clone()];
            weighted[end as usize] = weight;
            nodes.push(WeightedNode { t, weighted });
        }
    }
    lines.into_iter().chain(basis.moments(&nodes)).collect()
}
