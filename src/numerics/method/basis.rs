//! The Hermite functions ψ₀ … ψₙ of equation (2.1), and sums of them over nodes.

use std::sync::Arc;

use super::Pair;
use super::recurrence::{Factors, Recurrence, Waves};
use crate::real::{LaneTask, Lanes, Precision, Real, Wide};
use crate::{parallel, work};

/// The nodes are summed in up to this many interleaved groups, whatever the number of threads, so that
/// the order of the additions never changes.
const MOST_GROUPS: usize = 4;

/// Adding up the groups costs about as much as a few dozen nodes each.
const NODES_TO_A_GROUP: usize = 256;

/// ψ₀ … ψₙ at one precision. Results lose up to [`PASS`](crate::real::loss::PASS) bits,
/// relative to the size of the inputs.
#[derive(Clone, Debug)]
pub(crate) struct Basis {
    degree: usize,
    recurrence: Arc<Recurrence>,
}

/// A term of a symmetric quadrature sum: t ≥ 0, and the weighted values at ∓t.
pub(crate) struct WeightedNode {
    pub(crate) t: Real,
    pub(crate) weighted: Pair,
}

impl Basis {
    pub(crate) fn new(degree: usize, precision: Precision) -> Self {
        Self { degree, recurrence: Recurrence::reaching(degree, precision) }
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    pub(crate) fn precision(&self) -> Precision {
        self.recurrence.psi_0_at_0.precision()
    }

    /// c₀ … cₙ, where ψₖ = cₖ pₖ.
    pub(super) fn c(&self) -> &[Real] {
        &self.recurrence.c[..=self.degree]
    }

    pub(super) fn steps(&self) -> &[Factors] {
        &self.recurrence.steps[..self.degree]
    }

    pub(super) fn waves<L: Lanes>(&self, t: &[Real]) -> Waves<L> {
        // Fixed-point lanes do not count their own steps, each of which is about a product of limbs.
        if L::WIDTH > 1 {
            work::add(self.degree * t.len() * (self.precision().bits() / 64).pow(2));
        }
        Waves::new(t, &self.recurrence)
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

    /// (ψₙ₋₁(t), ψₙ(t)) at each t in [0, 512), with relative accuracy even where they are tiny.
    pub(crate) fn last_two(&self, t: &[Real]) -> Vec<(Real, Real)> {
        self.precision().run(t.len(), LastTwo { basis: self, t })
    }

    /// Σⱼ wⱼ ψₖ(tⱼ) over both signs of each node, for k = 0 … n, from one pass of the recurrence.
    pub(crate) fn moments(&self, nodes: &[WeightedNode]) -> Vec<Real> {
        self.precision().run(nodes.len(), Moments { basis: self, nodes })
    }
}

/// The power of two that brings the sum of these sizes below 1, so that no lane overflows.
pub(super) fn headroom<'a>(values: impl IntoIterator<Item = &'a Real>) -> i64 {
    let total: Wide = values.into_iter().map(Real::size).sum();
    if total.is_zero() { 0 } else { total.exponent() }
}

/// The results of `pass` for each lane's worth of `points`, which it is given with the index of the first.
pub(super) fn in_lanes<L: Lanes, T: Send>(
    points: &[Real],
    pass: &(dyn Fn(usize, &[Real]) -> Vec<T> + Sync),
) -> Vec<T> {
    let blocks = points.chunks(L::WIDTH).enumerate();
    parallel::map(blocks, |(index, t)| pass(index * L::WIDTH, t)).into_iter().flatten().collect()
}

struct LastTwo<'a> {
    basis: &'a Basis,
    t: &'a [Real],
}

impl LaneTask for LastTwo<'_> {
    type Output = Vec<(Real, Real)>;

    fn run<L: Lanes>(self, precision: Precision) -> Self::Output {
        let Self { basis, t } = self;
        in_lanes::<L, _>(t, &|_, t| {
            let mut waves = basis.waves::<L>(t);
            basis.steps().iter().for_each(|&step| waves.advance(step, |_, _| ()));
            let at = |lane: usize| {
                let psi =
                    |p: &L, k: usize| p.get(lane, waves.exponent(lane), precision) * &basis.c()[k];
                let n = basis.degree;
                (psi(&waves.previous, n.saturating_sub(1)), psi(&waves.current, n))
            };
            (0..t.len()).map(at).collect()
        })
    }
}

struct Moments<'a> {
    basis: &'a Basis,
    nodes: &'a [WeightedNode],
}

impl LaneTask for Moments<'_> {
    type Output = Vec<Real>;

    fn run<L: Lanes>(self, precision: Precision) -> Vec<Real> {
        let Self { basis, nodes } = self;
        let headroom = headroom(nodes.iter().flat_map(|node| &node.weighted));
        let zero = Real::zero(precision);
        let count = (nodes.len() / NODES_TO_A_GROUP).clamp(1, MOST_GROUPS);
        let count = 1 << count.ilog2();
        let groups: Vec<Vec<Real>> = parallel::map(0..count, |group| {
            let mut sums = vec![L::scalar(&zero, 0, precision); basis.degree + 1];
            for nodes in nodes.chunks(L::WIDTH).skip(group).step_by(count) {
                if !nodes.iter().flat_map(|node| &node.weighted).all(Real::is_zero) {
                    add_nodes::<L>(basis, nodes, headroom, &mut sums);
                }
            }
            sums.iter().map(|sum| L::to_real(sum, headroom, precision)).collect()
        });
        let total =
            |k: usize| groups[1..].iter().fold(groups[0][k].clone(), |sum, group| sum + &group[k]);
        basis.c().iter().enumerate().map(|(k, c)| total(k) * c).collect()
    }
}

fn add_nodes<L: Lanes>(
    basis: &Basis,
    nodes: &[WeightedNode],
    headroom: i64,
    sums: &mut [L::Scalar],
) {
    let precision = basis.precision();
    // ψₖ has the parity of k, so one pass serves both signs of t.
    let by_parity = |WeightedNode { weighted: [left, right], .. }: &WeightedNode| {
        [right + left, right - left].map(|weight| L::scalar(&weight, -headroom, precision))
    };
    let whole: Vec<_> = nodes.iter().map(by_parity).collect();
    let mut waves = basis.waves::<L>(&nodes.iter().map(|node| node.t.clone()).collect::<Vec<_>>());
    let mut weights = [L::zero(precision), L::zero(precision)];
    let rescale = |weights: &mut [L; 2], lane: usize, depth: usize| {
        weights.iter_mut().zip(&whole[lane]).for_each(|(w, whole)| w.set(lane, whole, depth));
    };
    (0..nodes.len()).for_each(|lane| rescale(&mut weights, lane, waves.depths[lane]));
    for (k, sum) in sums.iter_mut().enumerate() {
        if k > 0 {
            waves.advance(basis.steps()[k - 1], |lane, depth| rescale(&mut weights, lane, depth));
        }
        L::add_dot(sum, &weights[k % 2], &waves.current);
    }
}
