//! The identities of section 2, tested in x: each Ψₖ is ψₖ(λφ⁻¹(x)), with the inverse transform
//! applied to a point, and ψₖ from its explicit sum rather than from the recurrence under test.

use std::f64::consts::PI;

use super::{Observation, Probe, Resolution, degree_within};
use crate::function::Point;
use crate::measure::parameters::Job;
use crate::measure::specimen::Domain;
use crate::measure::supremum::Samples;
use crate::method::{Basis, LineRule};
use crate::parallel;
use crate::real::{Precision, Real, Wide};
use crate::run_error::RunError;

/// The explicit sum cancels about two bits a degree, and the work grows as n².
const MOST_DEGREE: usize = 64;

/// Bits on top of the driver's, so that a defect is seen down to about 1e-50.
const EXTRA_BITS: usize = 128;

#[derive(Clone, Copy)]
pub(in crate::measure) enum Identity {
    /// ∫ Ψₙ Ψₘ λφ⁻¹′ dx = δₙₘ, for m = 0, n − 2, n − 1 and n.
    Orthonormality,
    Recurrence,
    Derivative,
    /// The closed form (6.4) of the quadrature weights, against the integrals of the Lⱼ.
    Weights,
}

/// The largest difference between the two sides of an identity.
pub(in crate::measure) struct Defect {
    pub(in crate::measure) identity: Identity,
    pub(in crate::measure) domain: Domain,
}

impl Probe for Defect {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let (n, precision) = (jobs[0].degree, resolution.precision.plus(EXTRA_BITS));
        let system = MappedBasis::new(&self.domain, &jobs[0], precision)?;
        // A product of two ψ has twice the frequencies of one, and decays twice as fast.
        let trapezoidal = |factors: usize| {
            let reach = Basis::reach(n + 1, precision.bits() / factors);
            LineRule::trapezoidal(
                2.0 * PI / (factors as f64 * reach * resolution.density),
                reach,
                system.lambda.precision(),
            )
        };
        let defects = match self.identity {
            Identity::Orthonormality => system.orthonormality(n, &trapezoidal(2)),
            Identity::Recurrence => system.at_points(n, |t| system.recurrence(n, t)),
            Identity::Derivative => system.at_points(n, |t| system.derivative(n, t)),
            Identity::Weights => weights(n, &trapezoidal(1)),
        };
        Ok(vec![Observation::difference(Wide::largest(defects), Wide::ONE, precision)])
    }

    fn gains_from_bits(&self) -> bool {
        false
    }

    fn objection(&self, job: &Job) -> Option<String> {
        degree_within(job, 0..=MOST_DEGREE)
    }

    fn work(&self, job: &Job) -> f64 {
        30.0 * (job.degree as f64 + 32.0).powi(2)
    }
}

/// sup |Ψₙ|.
pub(in crate::measure) struct BasisMaximum(pub(in crate::measure) Domain);

impl Probe for BasisMaximum {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let n = jobs[0].degree;
        let system = MappedBasis::new(&self.0, &jobs[0], resolution.precision)?;
        let turning = Basis::turning_point(n);
        let step = PI / (3.0 * turning * resolution.density);
        let count = (turning / step) as i32 + 2;
        let at = |u: f64| {
            psi(n, &system.locate(&system.real((u - f64::from(count)) * step)).t).to_wide()
        };
        let samples =
            Samples::new((0..=2 * count).map(|j| at(j.into())).collect::<Vec<_>>().into_iter());
        Ok(vec![Observation::plain(samples.climbed_supremum(2, &|u| Ok(at(u)))?)])
    }

    fn objection(&self, job: &Job) -> Option<String> {
        degree_within(job, 0..=MOST_DEGREE)
    }
}

/// The functions Ψₖ on a domain.
struct MappedBasis<'a> {
    domain: &'a Domain,
    lambda: Real,
}

/// A point of the domain.
struct Located {
    /// λφ⁻¹(x).
    t: Real,
    /// dx/dt, from the forward transform.
    slope: Real,
    point: Option<Point>,
}

impl<'a> MappedBasis<'a> {
    fn new(domain: &'a Domain, job: &Job, precision: Precision) -> Result<Self, RunError> {
        // Room for a difference quotient, and for the cancellation in the explicit sum.
        let lambda = job.parameter.at(precision.plus(precision.bits() / 2 + 2 * job.degree));
        let furthest =
            Real::from_f64(Basis::reach(job.degree + 1, precision.bits() / 2) + 1.0, precision)
                / &lambda;
        match domain {
            Domain::Mapped(transform, _) if transform.sigma(&furthest).is_zero() => {
                Err(RunError::Refused(format!(
                    "at n = {} the basis reaches closer to the ends than can be represented; use a larger scale",
                    job.n
                )))
            }
            _ => Ok(Self { domain, lambda }),
        }
    }

    fn real(&self, value: f64) -> Real {
        Real::from_f64(value, self.lambda.precision())
    }

    /// The point φ(t/λ), with t recovered from it.
    fn locate(&self, t: &Real) -> Located {
        let Domain::Mapped(transform, interval) = self.domain else {
            return Located { t: t.clone(), slope: 1 / &self.lambda, point: None };
        };
        let (s, width) = (t / &self.lambda, interval.width(t.precision()));
        let point = transform.point(&s, &width);
        let slope = transform.slope(&s, &(&point.distance / &width)) * &width / &self.lambda;
        Located { t: transform.inverse(&point, &width) * &self.lambda, slope, point: Some(point) }
    }

    /// t at the point `dx` to the right of `place`.
    fn t_beside(&self, place: &Located, dx: &Real) -> Real {
        match (self.domain, &place.point) {
            (Domain::Mapped(transform, interval), Some(Point { end, distance })) => {
                let moved = Point { end: *end, distance: distance - dx * end.sign() as i64 };
                transform.inverse(&moved, &interval.width(dx.precision())) * &self.lambda
            }
            _ => &place.t + dx * &self.lambda,
        }
    }

    /// d/dx of g(t(x)), times dx/dt, by a central difference in x.
    fn difference(&self, place: &Located, g: impl Fn(Real) -> Real) -> Real {
        let shift = place.t.precision().bits() as i64 / 3 + 8;
        let dx = place.slope.scaled(-shift);
        (g(self.t_beside(place, &dx)) - g(self.t_beside(place, &-dx))).scaled(shift - 1)
    }

    fn at_points(&self, n: usize, defect: impl Fn(&Real) -> Real) -> Vec<Wide> {
        let turning = Basis::turning_point(n);
        [-1.1, -0.7, -0.03, 0.2, 0.55, 0.98]
            .map(|share| defect(&self.real(share * turning)).to_wide())
            .to_vec()
    }

    /// (√(n/2) Ψₙ₋₁, √((n+1)/2) Ψₙ₊₁).
    fn neighbours(n: usize, t: &Real) -> (Real, Real) {
        let term = |k: usize, weight: usize| (t.like(weight as i64) / 2).sqrt() * psi(k, t);
        (term(n.saturating_sub(1), n), term(n + 1, n + 1))
    }

    fn recurrence(&self, n: usize, t: &Real) -> Real {
        let place = self.locate(t);
        let (below, above) = Self::neighbours(n, &place.t);
        t * psi(n, &place.t) - below - above
    }

    fn derivative(&self, n: usize, t: &Real) -> Real {
        let place = self.locate(t);
        let (below, above) = Self::neighbours(n, &place.t);
        self.difference(&place, |t| psi(n, &t)) - below + above
    }

    /// The integrals in x, by the substitution x = φ(t/λ) and the trapezoidal rule.
    fn orthonormality(&self, n: usize, rule: &LineRule) -> Vec<Wide> {
        let others = [0, n.saturating_sub(2), n.saturating_sub(1), n];
        let products = |t: &Real| {
            let t = self.locate(t).t;
            let psi_n = psi(n, &t);
            others.map(|m| &psi_n * psi(m, &t))
        };
        let values = parallel::map(&rule.t, |t| [products(&-t), products(t)]);
        let defect = |(index, m): (usize, usize)| {
            let pairs: Vec<_> = values
                .iter()
                .map(|pair| pair.each_ref().map(|products| products[index].clone()))
                .collect();
            (rule.integrate(&pairs) - i64::from(m == n)).to_wide()
        };
        others.into_iter().enumerate().map(defect).collect()
    }
}

/// For each node, its weight less ∫ Lⱼ dt, where Lⱼ = ψₙ₊₁(t)/((t − tⱼ) ψ′ₙ₊₁(tⱼ)).
fn weights(n: usize, trapezoidal: &LineRule) -> Vec<Wide> {
    let closed_form = LineRule::interpolatory(n, trapezoidal.t[0].precision());
    let psi_next = parallel::map(&trapezoidal.t, |t| [psi(n + 1, &-t), psi(n + 1, t)]);
    let defect = |(node, weight): (&Real, &Real)| {
        let quotients = trapezoidal
            .t
            .iter()
            .zip(&psi_next)
            .map(|(t, [left, right])| [left / (-t - node), right / (t - node)]);
        let slope = node.like(2 * n as i64 + 2).sqrt() * psi(n, node);
        let halves = if node.is_zero() { 2 } else { 1 };
        (weight * halves - trapezoidal.integrate(&quotients.collect::<Vec<_>>()) / slope).to_wide()
    };
    closed_form.t.iter().zip(&closed_form.w).map(defect).collect()
}

/// ψₙ(t) from Hₙ(t) = n! Σₘ (−1)ᵐ (2t)ⁿ⁻²ᵐ/(m! (n − 2m)!), which follows from equation (2.1).
fn psi(n: usize, t: &Real) -> Real {
    let (n, z) = (n as i64, t.scaled(1));
    let square = z.square();
    let (mut coefficient, mut sum) = (t.like(1), t.like(1));
    for m in 1..=n / 2 {
        coefficient = coefficient * -((n - 2 * m + 2) * (n - 2 * m + 1)) / m;
        sum = sum * &square + &coefficient;
    }
    let hermite = if n % 2 == 0 { sum } else { sum * z };
    let gamma = (1..=n).fold(Real::sqrt_pi(t.precision()), |gamma, k| gamma * (2 * k));
    hermite * (-t.square().scaled(-1)).exp() / gamma.sqrt()
}
