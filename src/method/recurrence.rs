//! The three-term recurrence of the Hermite functions, in the form that is cheapest to run.
//!
//! The usual form, ψₖ₊₁ = √(2/(k+1)) t ψₖ − √(k/(k+1)) ψₖ₋₁, takes three long products a step.
//! That of the polynomials, Hₖ₊₁ = 2t Hₖ − 2k Hₖ₋₁, takes none if t is short, but its terms grow.
//! Dividing Hₖψ₀ by the power of two nearest √(2ᵏ k!) keeps both virtues:
//!
//! pₖ₊₁ = Aₖ t pₖ − Bₖ pₖ₋₁,   ψₖ = cₖ pₖ,
//!
//! where Aₖ is a power of two, Bₖ is 2k times one, and cₖ is between 1/√2 and √2.

use crate::real::{Lane, Precision, Real, Short};

/// A t with no more bits than this after the point is short.
const SHORT_BITS: i64 = 40;

/// Bits by which a wave is scaled down when it grows large.
pub(super) const SHRINK_BITS: u32 = 12;

/// From this t on, a step would overflow a lane. No ψₖ of a permitted degree is above 10⁻³⁰⁰⁰⁰ there.
pub(super) const LARGEST_T: f64 = 512.0;

/// The nearest short number. The recurrence is several times faster at one.
pub(crate) fn snap(t: f64) -> f64 {
    let unit = (1u64 << SHORT_BITS) as f64;
    (t * unit).round() / unit
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    a: f64,
    b: Short,
}

/// The steps from degree 0 to `degree`, and c₀ … c_degree.
pub(super) fn coefficients(degree: usize, precision: Precision) -> (Vec<Step>, Vec<Real>) {
    let mut gamma = Real::integer(1, precision);
    let mut exponents = vec![0];
    let mut c = vec![gamma.clone()];
    for k in 1..=degree as i64 {
        gamma = gamma * (2 * k);
        let exponent = gamma.exponent() / 2;
        exponents.push(exponent);
        c.push((1 / &gamma).sqrt().scaled(exponent));
    }
    let ratio = |from: usize, to: usize| 2f64.powi((exponents[from] - exponents[to]) as i32);
    let step = |k: usize| Step {
        a: 2.0 * ratio(k, k + 1),
        b: Short::new(2.0 * k as f64 * ratio(k.saturating_sub(1), k + 1)),
    };
    ((0..degree).map(step).collect(), c)
}

/// (pₖ₋₁, pₖ) at one t, as lanes times a power of two: far out, ψ₀ is below any fixed point.
pub(super) struct Wave<L> {
    t: Abscissa<L>,
    pub(super) previous: L,
    pub(super) current: L,
    pub(super) exponent: i64,
}

enum Abscissa<L> {
    Short(f64),
    Long(L),
}

impl<L: Lane> Wave<L> {
    /// The wave at k = 0, for 0 ≤ t < [`LARGEST_T`]. `psi_0_at_0` is π^(−1/4).
    pub(super) fn new(t: &Real, psi_0_at_0: &Real) -> Self {
        let precision = psi_0_at_0.precision();
        let psi_0 = psi_0_at_0 * (-t.at(precision).square().scaled(-1)).exp();
        let is_short = t.scaled(SHORT_BITS).is_integer();
        Self {
            t: if is_short {
                Abscissa::Short(t.to_f64())
            } else {
                Abscissa::Long(L::new(t, precision))
            },
            previous: L::new(&Real::zero(precision), precision),
            current: L::new(&psi_0.scaled(-psi_0.exponent()), precision),
            exponent: psi_0.exponent(),
        }
    }

    /// Whether the wave times 2^`exponent` is still below the last place of a lane.
    #[inline(always)]
    pub(super) fn is_negligible(&self, exponent: i64, precision: Precision) -> bool {
        self.exponent + exponent < -(precision.bits() as i64)
    }

    /// Goes up one degree. Returns whether the lanes were scaled down by [`SHRINK_BITS`].
    #[inline(always)]
    pub(super) fn advance(&mut self, step: &Step) -> bool {
        let next = match &self.t {
            Abscissa::Short(t) => {
                L::combine(Short::new(step.a * t), &self.current, step.b, &self.previous)
            }
            Abscissa::Long(t) => {
                L::combine(Short::new(step.a), &t.product(&self.current), step.b, &self.previous)
            }
        };
        self.previous = std::mem::replace(&mut self.current, next);
        let is_large = self.current.is_large();
        if is_large {
            self.previous.shrink(SHRINK_BITS);
            self.current.shrink(SHRINK_BITS);
            self.exponent += i64::from(SHRINK_BITS);
        }
        is_large
    }
}
