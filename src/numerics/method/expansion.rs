//! Finite sums Σ aₖ ψₖ(t): projection (4.2), evaluation, derivative (6.7) and integral.

use super::basis::{headroom, in_lanes};
use super::{Basis, Pair, WeightedNode};
use crate::real::{LaneTask, Lanes, Precision, Real};

#[derive(Clone, Debug)]
pub(crate) struct Expansion {
    basis: Basis,
    a: Vec<Real>,
    /// aₖcₖ: the coefficients of the recurrence's pₖ.
    scaled: Vec<Real>,
    headroom: i64,
}

impl Expansion {
    /// The sum with coefficients a₀ … aₙ, of which there is at least one.
    pub(crate) fn new(a: Vec<Real>, precision: Precision) -> Self {
        Self::on(Basis::new(a.len() - 1, precision), a)
    }

    /// The sum whose coefficients a quadrature gives: aₖ = Σⱼ wⱼ F(tⱼ) ψₖ(tⱼ).
    ///
    /// With the trapezoidal rule this is the projection of F, and with the Gauss rule of n + 1
    /// nodes it is the interpolant.
    pub(crate) fn from_nodes(degree: usize, nodes: &[WeightedNode], precision: Precision) -> Self {
        let basis = Basis::new(degree, precision);
        let a = basis.moments(nodes);
        Self::on(basis, a)
    }

    fn on(basis: Basis, a: Vec<Real>) -> Self {
        let headroom = headroom(&a);
        let scaled = a.iter().zip(basis.c()).map(|(a, c)| a * c).collect();
        Self { basis, a, scaled, headroom }
    }

    pub(crate) fn coefficients(&self) -> &[Real] {
        &self.a
    }

    pub(crate) fn degree(&self) -> usize {
        self.a.len() - 1
    }

    pub(crate) fn precision(&self) -> Precision {
        self.basis.precision()
    }

    /// The terms up to `degree`.
    pub(crate) fn truncated(&self, degree: usize) -> Self {
        Self::on(self.basis.clone(), self.a[..=degree].to_vec())
    }

    /// d/dt, with bₖ = √((k+1)/2) aₖ₊₁ − √(k/2) aₖ₋₁.
    pub(crate) fn derivative(&self) -> Self {
        let precision = self.precision();
        let term = |k: Option<usize>, weight: usize| match k.and_then(|k| self.a.get(k)) {
            Some(a) => a * Real::integer(weight as i64, precision).scaled(-1).sqrt(),
            None => Real::zero(precision),
        };
        Self::new(
            (0..=self.a.len())
                .map(|k| term(Some(k + 1), k + 1) - term(k.checked_sub(1), k))
                .collect(),
            precision,
        )
    }

    /// ∫ψₖ dt for k = 0 … `degree`: √2 π^(1/4) for k = 0, then √((k−1)/k) times that for k − 2.
    pub(crate) fn integrals_of_basis(degree: usize, precision: Precision) -> Vec<Real> {
        let mut square = Real::sqrt_pi(precision).scaled(1);
        let integral = |k: i64| {
            if k % 2 == 1 {
                return Real::zero(precision);
            }
            if k > 0 {
                square = &square * (k - 1) / k;
            }
            square.sqrt()
        };
        (0..=degree as i64).map(integral).collect()
    }

    /// The value at any t.
    pub(crate) fn at(&self, t: &Real) -> Real {
        self.partial_sum_at(self.degree(), t)
    }

    /// The value of the terms up to `degree` at any t.
    pub(crate) fn partial_sum_at(&self, degree: usize, t: &Real) -> Real {
        let side = usize::from(!t.is_negative());
        self.map_partial_sums(&[degree], &[t.abs()], &|_, sums| sums[0][side].clone()).remove(0)
    }

    /// For each of the `points` t ≥ 0, what `visit` makes of its index and of the sums up to each of
    /// the ascending `degrees`. One pass of the recurrence gives them all.
    pub(crate) fn map_partial_sums<T: Send>(
        &self,
        degrees: &[usize],
        points: &[Real],
        visit: &(dyn Fn(usize, &[Pair]) -> T + Sync),
    ) -> Vec<T> {
        self.precision().run(points.len(), PartialSums { expansion: self, degrees, points, visit })
    }
}

struct PartialSums<'a, T> {
    expansion: &'a Expansion,
    degrees: &'a [usize],
    points: &'a [Real],
    visit: &'a (dyn Fn(usize, &[Pair]) -> T + Sync),
}

impl<T: Send> LaneTask for PartialSums<'_, T> {
    type Output = Vec<T>;

    fn run<L: Lanes>(self, precision: Precision) -> Vec<T> {
        let Self { expansion, degrees, points, visit } = self;
        let needed = &expansion.scaled[..=degrees.last().copied().unwrap_or(0)];
        let a: Vec<_> =
            needed.iter().map(|a| L::scalar(a, -expansion.headroom, precision)).collect();
        in_lanes::<L, T>(points, &|first, t| {
            let sums = partial_sums::<L>(expansion, &a, degrees, t);
            (first..)
                .zip(sums.chunks(degrees.len()))
                .map(|(index, sums)| visit(index, sums))
                .collect()
        })
    }
}

/// The sums up to each degree at the first t, then those at the next.
fn partial_sums<L: Lanes>(
    expansion: &Expansion,
    a: &[L::Scalar],
    degrees: &[usize],
    t: &[Real],
) -> Vec<Pair> {
    let (steps, precision) = (expansion.basis.steps(), expansion.precision());
    let mut waves = expansion.basis.waves::<L>(t);
    let mut by_parity = [L::zero(precision), L::zero(precision)];
    let mut sums = vec![[0; 2].map(|_| Real::zero(precision)); t.len() * degrees.len()];
    let mut next = 0;
    for (index, &degree) in degrees.iter().enumerate() {
        for k in next..degree + 1 {
            if k > 0 {
                waves.advance(steps[k - 1], |lane, _| {
                    by_parity.iter_mut().for_each(|sum| sum.shrink(lane));
                });
            }
            by_parity[k % 2].add_multiple(&a[k], &waves.current, waves.least_depth);
        }
        next = degree + 1;
        for (lane, sums) in sums.chunks_mut(degrees.len()).enumerate() {
            let shift = waves.exponent(lane) + expansion.headroom;
            let even = by_parity[0].get(lane, shift, precision);
            let odd = by_parity[1].get(lane, shift, precision);
            sums[index] = [&even - &odd, &even + &odd];
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::Kernel;

    /// e^(−t²/2 + 2ut − u²) = π^(1/4) Σ (√2 u)ᵏ/√k! ψₖ(t), the generating function.
    fn coherent_state(u: &Real, degree: i64) -> Expansion {
        let first = Real::sqrt_pi(u.precision()).sqrt();
        let rest = (1..=degree).scan(first.clone(), |a, k| {
            *a = &*a * u * (u.like(2) / k).sqrt();
            Some(a.clone())
        });
        Expansion::new(
            std::iter::once(first).chain(rest.collect::<Vec<_>>()).collect(),
            u.precision(),
        )
    }

    #[test]
    fn sums_and_derivatives_match_the_generating_function() {
        for kernel in [Kernel::Fast, Kernel::Reference] {
            let u = Real::integer(15, Precision::new(256, kernel));
            let sum = coherent_state(&u, 1400);
            let peak = u.square().exp();
            // Short and long t, on both sides, and where ψ₀ is 2⁻⁷⁰⁰.
            for t in [u.like(31), u.like(88) / 3, u.like(-2), u.like(0)] {
                let exact = (2 * &u * &t - u.square() - t.square() / 2).exp();
                assert!(((sum.at(&t) - &exact) / &peak).exponent() < -216);
                assert!(
                    ((sum.derivative().at(&t) - exact * (2 * &u - &t)) / &peak).exponent() < -212
                );
            }
        }
    }
}
