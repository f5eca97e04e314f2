//! Quadrature rules on the real line, and the interpolant on the Gauss–Hermite nodes.

use std::f64::consts::PI;

use super::{Basis, Expansion, Pair, WeightedNode, snap};
use crate::real::{Precision, Real};

/// ∫ G dt ≈ Σⱼ wⱼ (G(−tⱼ) + G(tⱼ)), with tⱼ ≥ 0 ascending. A node at 0 has half its weight.
#[derive(Clone, Debug)]
pub(crate) struct LineRule {
    pub(crate) t: Vec<Real>,
    pub(crate) w: Vec<Real>,
}

impl LineRule {
    /// The trapezoidal rule on the short points ±h/2, ±3h/2, … up to `extent`, with h close to `step`.
    pub(crate) fn trapezoidal(step: f64, extent: f64, precision: Precision) -> Self {
        // With so few bits, Aₖt is a single digit of a lane.
        const UNIT: f64 = 1.0 / (1 << 19) as f64;
        let h = (step / UNIT).round().max(1.0) * UNIT;
        let t: Vec<_> = (0..(extent / h).ceil() as u32)
            .map(|j| Real::from_f64((f64::from(j) + 0.5) * h, precision))
            .collect();
        Self { w: vec![Real::from_f64(h, precision); t.len()], t }
    }

    /// The zeros of ψₙ₊₁ with Gauss–Hermite weights 1/((n+1) ψₙ²), which include the factor e^(t²).
    pub(crate) fn gauss(n: usize, precision: Precision) -> Self {
        let m = n + 1;
        let [coarse, fine] =
            [precision.with_bits(128), precision].map(|precision| Basis::new(m, precision));
        let guess = |from_edge| if 2 * from_edge == m + 1 { 0.0 } else { wkb_zero(m, from_edge) };
        let guesses = (1..=m.div_ceil(2)).rev().map(guess).collect();
        let node = |(t, slope): (Real, Real)| {
            let w = (if t.is_zero() { 1 } else { 2 }) / slope.square();
            (t, w)
        };
        let (t, w) = polish(&fine, polish_in_f64(&coarse, guesses)).into_iter().map(node).unzip();
        Self { t, w }
    }

    /// The same nodes, with the weights that integrate the interpolant exactly: equation (6.4).
    pub(crate) fn interpolatory(n: usize, precision: Precision) -> Self {
        let Self { t, w } = Self::gauss(n, precision);
        let kernel = Expansion::new(Expansion::integrals_of_basis(n, precision), precision);
        let w = kernel.map_partial_sums(&[n], &t, &|j, sums| &w[j] * &sums[0][1]);
        Self { t, w }
    }

    /// The sum, given G at each ∓tⱼ.
    pub(crate) fn integrate(&self, values: &[Pair]) -> Real {
        let terms = self.w.iter().zip(values).map(|(w, [left, right])| w * (left + right));
        terms.reduce(|sum, term| sum + term).expect("a rule has a node")
    }

    /// The expansion of degree n with coefficients ∫ F ψₖ dt by this rule, given F at each ∓tⱼ.
    pub(crate) fn expand(&self, n: usize, values: &[Pair]) -> Expansion {
        let node = |((t, w), pair): ((&Real, &Real), &Pair)| WeightedNode {
            t: t.clone(),
            weighted: pair.each_ref().map(|value| value * w),
        };
        let nodes: Vec<_> = self.t.iter().zip(&self.w).zip(values).map(node).collect();
        Expansion::from_nodes(n, &nodes, self.w[0].precision())
    }
}

/// The k-th zero of ψₘ from the right is near T cos(θ/2), where θ − sin θ = (4k − 1)π/T² (Tricomi).
fn wkb_zero(m: usize, k: usize) -> f64 {
    let turning = Basis::turning_point(m);
    let phase = (4 * k - 1) as f64 * PI / turning.powi(2);
    // θ − sin θ is convex, so from π Newton's method falls to the root.
    let mut theta = PI;
    loop {
        let step = (theta - theta.sin() - phase) / (1.0 - theta.cos());
        theta -= step;
        if step < 1e-9 {
            return turning * (theta / 2.0).cos();
        }
    }
}

/// Newton's step towards a zero of ψₘ, and ψₘ′ = √(2m) ψₘ₋₁ − tψₘ. As ψₘ″ vanishes with ψₘ, the
/// step converges cubically, and the slope is right to second order.
fn newton(basis: &Basis, t: &[Real]) -> Vec<(Real, Real)> {
    let root = Real::integer(2 * basis.degree() as i64, basis.precision()).sqrt();
    let step = |(t, (below, psi)): (&Real, (Real, Real))| {
        let slope = &root * below - t * &psi;
        (psi / &slope, slope)
    };
    t.iter().zip(basis.last_two(t)).map(step).collect()
}

/// Short numbers, each next to the zero that was guessed.
fn polish_in_f64(basis: &Basis, guesses: Vec<f64>) -> Vec<Real> {
    let short = |t: f64| Real::from_f64(snap(t), basis.precision());
    (0..2).fold(guesses.into_iter().map(short).collect(), |t: Vec<Real>, _| {
        let steps = t.iter().zip(newton(basis, &t));
        steps.map(|(t, (step, _))| short(t.to_f64() - step.to_f64())).collect()
    })
}

/// The zeros, and the slope at each.
fn polish(basis: &Basis, guesses: Vec<Real>) -> Vec<(Real, Real)> {
    let precision = basis.precision();
    let mut t: Vec<Real> = guesses.iter().map(|t| t.at(precision)).collect();
    loop {
        let (steps, slopes): (Vec<_>, Vec<_>) = newton(basis, &t).into_iter().unzip();
        t.iter_mut().zip(&steps).for_each(|(t, step)| *t = &*t - step);
        if steps.iter().all(|step| 2 * step.exponent() < -(precision.bits() as i64)) {
            return t.into_iter().zip(slopes).collect();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::Kernel;
    use crate::sampling::Extent;

    fn precision() -> Precision {
        Precision::new(256, Kernel::Fast)
    }

    fn even(rule: &LineRule, g: impl Fn(&Real) -> Real) -> Vec<Pair> {
        rule.t.iter().map(|t| [g(t), g(t)]).collect()
    }

    fn gauss_rules_integrate_moments_exactly(extent: Extent) {
        for n in extent.one_in(3, [1, 2, 7, 64, 3000]) {
            let rule = LineRule::gauss(n, precision());
            assert!(rule.t.is_sorted_by(|a, b| a < b));
            let second_moment = rule.integrate(&even(&rule, |t| t.square() * (-t.square()).exp()));
            assert!((second_moment - Real::sqrt_pi(precision()) / 2).exponent() < -216, "n = {n}");
        }
    }
    sampled!(gauss_rules_integrate_moments_exactly);

    #[test]
    fn interpolatory_rules_integrate_the_span_exactly() {
        let rule = LineRule::interpolatory(5, precision());
        let fourth_moment = rule.integrate(&even(&rule, |t| t.powi(4) * (-t.square() / 2).exp()));
        assert!((fourth_moment - 3 * (2 * Real::pi(precision())).sqrt()).exponent() < -216);
    }

    #[test]
    fn the_expansion_on_gauss_nodes_interpolates() {
        let rule = LineRule::gauss(40, precision());
        let f = |t: &Real| 1 / (3 + t + t.square());
        let values: Vec<_> = rule.t.iter().map(|t| [f(&-t), f(t)]).collect();
        let interpolant = rule.expand(40, &values);
        assert!(rule.t.iter().all(|t| (interpolant.at(&-t) - f(&-t)).exponent() < -216));
    }
}
