//! The three-term recurrence of the Hermite functions, in the form that is cheapest to run.
//!
//! The usual form, ψₖ₊₁ = √(2/(k+1)) t ψₖ − √(k/(k+1)) ψₖ₋₁, takes three long products a step.
//! That of the polynomials, Hₖ₊₁ = 2t Hₖ − 2k Hₖ₋₁, takes none if t is short, but its terms grow.
//! Dividing Hₖψ₀ by the power of two nearest √(2ᵏ k!) keeps both virtues:
//!
//! pₖ₊₁ = Aₖ t pₖ − Bₖ pₖ₋₁,   ψₖ = cₖ pₖ,
//!
//! where Aₖ is a power of two, Bₖ is 2k times one, and cₖ is between 1/√2 and √2.

use std::sync::Arc;

use crate::real::{DIGIT_BITS, Lanes, PerPrecision, Precision, Real};

/// A t with no more bits than this after the point is short.
const SHORT_BITS: i64 = 40;

/// From this t on, a wave is zero. No ψₖ of a permitted degree is above 10⁻³⁰⁰⁰⁰ there.
const LARGEST_T: f64 = 512.0;

/// The nearest short number. The recurrence is several times faster at one.
pub(crate) fn snap(t: f64) -> f64 {
    let unit = (1u64 << SHORT_BITS) as f64;
    (t * unit).round() / unit
}

/// Aₖ = 2/2^halvings and Bₖ = b/2^[`DIGIT_BITS`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Factors {
    halvings: usize,
    b: i32,
}

/// The recurrence up to some degree, at one precision.
#[derive(Debug)]
pub(super) struct Recurrence {
    pub(super) steps: Vec<Factors>,
    pub(super) c: Vec<Real>,
    /// π^(−1/4).
    pub(super) psi_0_at_0: Real,
}

impl Recurrence {
    /// One that goes at least to `degree`. The short ones are kept: beside a pass of a low degree,
    /// the square roots are not cheap.
    pub(super) fn reaching(degree: usize, precision: Precision) -> Arc<Self> {
        static KEPT: [PerPrecision<Arc<Recurrence>>; 11] = [const { PerPrecision::new() }; _];
        let rounded = degree.next_power_of_two();
        match KEPT.get(rounded.ilog2() as usize) {
            Some(kept) => kept.get(precision, || Arc::new(Self::new(rounded, precision))),
            None => Arc::new(Self::new(degree, precision)),
        }
    }

    fn new(degree: usize, precision: Precision) -> Self {
        let mut gamma = Real::integer(1, precision);
        let mut exponents = vec![0];
        let mut c = vec![gamma.clone()];
        for k in 1..=degree as i64 {
            gamma = gamma * (2 * k);
            let exponent = gamma.exponent() / 2;
            exponents.push(exponent);
            c.push((1 / &gamma).sqrt().scaled(exponent));
        }
        let halvings = |from: usize, to: usize| (exponents[to] - exponents[from]) as usize;
        let step = |k: usize| Factors {
            halvings: halvings(k, k + 1),
            b: ((2 * k) << DIGIT_BITS >> halvings(k.saturating_sub(1), k + 1)) as i32,
        };
        let psi_0_at_0 = 1 / Real::sqrt_pi(precision).sqrt();
        Self { steps: (0..degree).map(step).collect(), c, psi_0_at_0 }
    }
}

/// (pₖ₋₁, pₖ) at one t in each lane. Far out ψ₀ is below any fixed point, so a lane holds them
/// times 2^([`DIGIT_BITS`] × depth), and its depth falls as they grow.
pub(super) struct Waves<L> {
    multipliers: Vec<L>,
    pub(super) previous: L,
    pub(super) current: L,
    pub(super) depths: Vec<usize>,
    pub(super) least_depth: usize,
}

impl<L: Lanes> Waves<L> {
    /// The waves at k = 0, for up to [`Lanes::WIDTH`] points t ≥ 0.
    pub(super) fn new(t: &[Real], recurrence: &Recurrence) -> Self {
        let precision = recurrence.psi_0_at_0.precision();
        let (mut current, mut t) = (L::zero(precision), t.to_vec());
        let mut depths = vec![0; t.len()];
        for (lane, psi_0) in gaussians(&t, &recurrence.psi_0_at_0).into_iter().enumerate() {
            if t[lane].to_f64() >= LARGEST_T {
                (t[lane], depths[lane]) = (Real::zero(precision), precision.bits());
                continue;
            }
            depths[lane] = (-psi_0.exponent() / DIGIT_BITS) as usize;
            current.set(lane, &L::scalar(&psi_0, DIGIT_BITS * depths[lane] as i64, precision), 0);
        }
        // Aₖ is within a factor of two of √(2/(k + 1)).
        let count = (2 * recurrence.c.len()).ilog2() as usize / 2 + 3;
        Self {
            multipliers: L::multipliers(&t, count, precision),
            previous: L::zero(precision),
            current,
            least_depth: depths.iter().copied().min().unwrap_or(0),
            depths,
        }
    }

    /// The power of two that a lane is to be multiplied by.
    pub(super) fn exponent(&self, lane: usize) -> i64 {
        -DIGIT_BITS * self.depths[lane] as i64
    }

    /// Goes up one degree. `on_shrink` is told each lane that was shrunk, and its new depth.
    #[inline(always)]
    pub(super) fn advance(&mut self, step: Factors, mut on_shrink: impl FnMut(usize, usize)) {
        let mut large =
            self.previous.recur(&self.multipliers[step.halvings], &self.current, step.b);
        std::mem::swap(&mut self.previous, &mut self.current);
        while large != 0 {
            let lane = large.trailing_zeros() as usize;
            large &= large - 1;
            self.previous.shrink(lane);
            self.current.shrink(lane);
            // At depth 0 a lane holds pₖ itself, which is never large.
            self.depths[lane] -= 1;
            self.least_depth = self.least_depth.min(self.depths[lane]);
            on_shrink(lane, self.depths[lane]);
        }
    }
}

/// factor × e^(−t²/2) at each t. Along a short, even grid the ratio of two neighbours is itself
/// geometric, so three exponentials serve all the points.
fn gaussians(t: &[Real], factor: &Real) -> Vec<Real> {
    let precision = factor.precision();
    let gaussian = |t: &Real| factor * (-t.at(precision).square().scaled(-1)).exp();
    let is_short = |t: &Real| t.exponent() < 10 && t.scaled(SHORT_BITS).is_integer();
    let gap = |j: usize| t[j].to_f64() - t[j - 1].to_f64();
    if t.len() < 5 || !t.iter().all(is_short) || (2..t.len()).any(|j| gap(j) != gap(1)) {
        return t.iter().map(gaussian).collect();
    }
    let h = Real::from_f64(gap(1), precision);
    let (mut ratio, fall) = ((-(&t[0] + h.scaled(-1)) * &h).exp(), (-h.square()).exp());
    let mut values = vec![gaussian(&t[0])];
    for j in 1..t.len() {
        values.push(&values[j - 1] * &ratio);
        ratio = &ratio * &fall;
    }
    values
}
