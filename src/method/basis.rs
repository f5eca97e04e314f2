//! The Hermite functions ψ₀ … ψₙ of equation (2.1), and sums of them over nodes.

use rayon::prelude::*;

use super::Pair;
use super::recurrence::{self, LARGEST_T, Step, Wave};
use crate::real::{Lane, LaneTask, Precision, Real, Wide};

/// The nodes are summed in this many interleaved groups, whatever the number of threads, so that
/// the order of the additions never changes.
const GROUPS: usize = 8;

/// ψ₀ … ψₙ at one precision. Results lose up to 40 bits, relative to the size of the inputs.
#[derive(Debug)]
pub(crate) struct Basis {
    pub(super) steps: Vec<Step>,
    /// ψₖ = cₖ pₖ.
    pub(super) c: Vec<Real>,
    pub(super) psi_0_at_0: Real,
}

/// A term of a symmetric quadrature sum: t ≥ 0, and the weighted values at ∓t.
pub(crate) struct Node {
    pub(crate) t: Real,
    pub(crate) weighted: Pair,
}

impl Basis {
    pub(crate) fn new(degree: usize, precision: Precision) -> Self {
        let (steps, c) = recurrence::coefficients(degree, precision);
        Self { steps, c, psi_0_at_0: 1 / Real::sqrt_pi(precision).sqrt() }
    }

    pub(crate) fn degree(&self) -> usize {
        self.steps.len()
    }

    pub(crate) fn precision(&self) -> Precision {
        self.psi_0_at_0.precision()
    }

    /// The turning point √(2n + 1), where ψₙ stops oscillating.
    pub(crate) fn turning_point(degree: usize) -> f64 {
        (2.0 * degree as f64 + 1.0).sqrt()
    }

    /// A t beyond which ψ₀ … ψₙ are all below 2^−bits, by the WKB decay exp(−∫ √(t² − T²) dt).
    pub(crate) fn reach(degree: usize, bits: usize) -> f64 {
        let turning = Self::turning_point(degree);
        let decay = |t: f64| {
            (t * (t * t - turning * turning).sqrt() - turning * turning * (t / turning).acosh())
                / 2.0
        };
        let mut candidates = (1..).map(|k| turning + 0.25 * f64::from(k));
        candidates
            .find(|&t| decay(t) > bits as f64 * std::f64::consts::LN_2)
            .expect("the decay has no bound")
    }

    /// (ψₙ₋₁(t), ψₙ(t)) for 0 ≤ t < 512, with relative accuracy even where they are tiny.
    pub(crate) fn last_two(&self, t: &Real) -> (Real, Real) {
        self.precision().run(LastTwo { basis: self, t })
    }

    /// Σⱼ wⱼ ψₖ(tⱼ) over both signs of each node, for k = 0 … n, from one pass of the recurrence.
    pub(crate) fn moments(&self, nodes: &[Node]) -> Vec<Real> {
        self.precision().run(Moments { basis: self, nodes })
    }
}

/// The power of two that brings the sum of these sizes below 1, so that no lane overflows.
pub(super) fn headroom<'a>(values: impl IntoIterator<Item = &'a Real>) -> i64 {
    let total: Wide = values.into_iter().map(Real::size).sum();
    if total.is_zero() { 0 } else { total.exponent() }
}

struct LastTwo<'a> {
    basis: &'a Basis,
    t: &'a Real,
}

impl LaneTask for LastTwo<'_> {
    type Output = (Real, Real);

    fn run<L: Lane>(self, precision: Precision) -> (Real, Real) {
        let Basis { steps, c, psi_0_at_0 } = self.basis;
        let mut wave = Wave::<L>::new(self.t, psi_0_at_0);
        for step in steps {
            wave.advance(step);
        }
        let psi = |p: &L, k: usize| p.to_real(precision).scaled(wave.exponent) * &c[k];
        (psi(&wave.previous, steps.len().saturating_sub(1)), psi(&wave.current, steps.len()))
    }
}

struct Moments<'a> {
    basis: &'a Basis,
    nodes: &'a [Node],
}

impl LaneTask for Moments<'_> {
    type Output = Vec<Real>;

    fn run<L: Lane>(self, precision: Precision) -> Vec<Real> {
        let Self { basis, nodes } = self;
        let headroom = headroom(nodes.iter().flat_map(|node| &node.weighted));
        let zero = L::new(&Real::zero(precision), precision);
        let sum_group = |group: usize| {
            let mut sums = vec![zero.clone(); basis.c.len()];
            for node in nodes.iter().skip(group).step_by(GROUPS) {
                if node.t.to_f64() < LARGEST_T && !node.weighted.iter().all(Real::is_zero) {
                    add_node(basis, node, headroom, &mut sums);
                }
            }
            sums
        };
        let groups: Vec<Vec<L>> = (0..GROUPS).into_par_iter().map(sum_group).collect();
        let moment = |(k, c): (usize, &Real)| {
            let mut sum = zero.clone();
            groups.iter().for_each(|group| sum.accumulate(&group[k]));
            sum.to_real(precision).scaled(headroom) * c
        };
        basis.c.iter().enumerate().map(moment).collect()
    }
}

fn add_node<L: Lane>(basis: &Basis, node: &Node, headroom: i64, sums: &mut [L]) {
    let [left, right] = &node.weighted;
    // ψₖ has the parity of k, so one pass serves both signs of t.
    let by_parity = [right + left, right - left];
    let exponents = by_parity.each_ref().map(|weight| weight.exponent() - headroom);
    let precision = basis.precision();
    let weights_at = |exponent: i64| {
        by_parity.each_ref().map(|w| L::new(&w.scaled(exponent - headroom), precision))
    };
    let mut wave = Wave::<L>::new(&node.t, &basis.psi_0_at_0);
    let mut weights = weights_at(wave.exponent);
    sums[0].accumulate(&weights[0].product(&wave.current));
    for (k, (step, sum)) in basis.steps.iter().zip(&mut sums[1..]).enumerate() {
        if wave.advance(step) {
            weights = weights_at(wave.exponent);
        }
        if !wave.is_negligible(exponents[(k + 1) % 2], precision) {
            sum.accumulate(&weights[(k + 1) % 2].product(&wave.current));
        }
    }
}
