//! Quadrature from a point x to one end, for an integrand that may be singular at both.
//!
//! In s = φ⁻¹(t) the end has gone to infinity, and the trapezoidal rule would do but for the
//! singularity at s₀ = φ⁻¹(x). Gauss panels between the collocation nodes could serve all rows, but
//! need about D points each for D digits. So each row has its own trapezoidal rule in τ, where
//!
//! |s − s₀| = c ln(1 + eᵛ),   v = τ − e^(−τ − L).
//!
//! Far from s₀ its nodes are evenly spaced, a little closer than the collocation nodes. Nearer they
//! are geometric, which follows the poles that a kernel such as 1/(d² + (x − t)²) has beside s₀.
//! From about c e^(−L) on they close in double exponentially, which takes any power or logarithm.

use std::f64::consts::{LN_2, PI};

use super::Transform;
use crate::function::End;
use crate::real::{Precision, Real, Wide};

/// No node is nearer than 2^−this of the width to x or to an end. 1/|x − t|^0.99 has 2^−150 of its mass there.
pub(crate) const MOST_DEPTH: f64 = 15_000.0;

/// L.
const DELAY: i64 = 2;

/// The half-width of the strip in τ that the step is chosen for, where π/2 is the most.
const STRIP: f64 = 1.1;

/// A point of the interval, by its s.
#[derive(Clone)]
pub(super) struct MappedPoint {
    pub(super) s: Real,
    /// The nearer end, and the fraction of the width to it.
    pub(super) end: End,
    pub(super) sigma: Real,
    pub(super) slope: Real,
}

/// A node t. Lengths are fractions of the width.
pub(super) struct SplitNode {
    pub(super) place: MappedPoint,
    /// t − x, to nearly all its bits however small it is.
    pub(super) gap: Real,
    pub(super) weight: Real,
}

/// |s − s₀| at one τ, and the step in s there.
#[derive(Clone)]
struct Offset {
    delta: Real,
    step: Real,
}

/// Where the terms did not die out.
pub(super) enum Endless {
    AtDiagonal,
    AtEnd(End),
}

pub(crate) struct SplitRule {
    pub(super) transform: Transform,
    /// A term below this is dropped.
    pub(super) negligible: Wide,
    /// The step in s far from x.
    pub(super) step: f64,
    h: Real,
    c: Real,
    /// At τ = −h, −2h, …, as deep as a node may go; and at τ = 0, h, …, as far as most rows do.
    inward: Vec<Offset>,
    outward: Vec<Offset>,
}

impl SplitRule {
    /// A rule that usually gives `bits`, with its steps divided by `fineness`. None is longer than
    /// `most_step` in s.
    pub(crate) fn new(
        transform: Transform,
        bits: usize,
        fineness: f64,
        most_step: f64,
        precision: Precision,
    ) -> Self {
        let step_for = |strip: f64| 2.0 * PI * strip / (bits as f64 * LN_2 * fineness);
        // Cut to 24 bits, so that no platform's last digit shows in a table.
        let short = |value: f64| Real::from_f64(f64::from(value as f32), precision);
        let (h, step) = (step_for(STRIP), step_for(0.7 * transform.widest_strip()).min(most_step));
        // The terms that are dropped add up to about the first of them over the step.
        let (negligible, c) =
            (Wide::power_of_two(-(bits as i64) - 2) * step.min(0.25), short(step / h));
        let mut rule = Self {
            transform,
            negligible,
            step: f64::from(step as f32),
            h: short(h),
            c,
            inward: Vec::new(),
            outward: Vec::new(),
        };
        let is_allowed = |it: &Offset| (it.delta.exponent() as f64) > -MOST_DEPTH;
        rule.inward = (1..).map(|j| rule.offset(-j)).take_while(is_allowed).collect();
        let usual = 2.0 * transform.reach(2.0 * bits as f64) / step;
        rule.outward = (0..=usual as i64).map(|j| rule.offset(j)).collect();
        rule
    }

    pub(crate) fn precision(&self) -> Precision {
        self.h.precision()
    }

    fn offset(&self, j: i64) -> Offset {
        let tau = &self.h * j;
        let pull = (-&tau - DELAY).exp();
        let growth = (tau - &pull).exp();
        // ln(1 + y) keeps its bits if 1 + y is not rounded.
        let precision = self.precision();
        let logarithm = match -growth.exponent() {
            lost if lost > precision.bits() as i64 => growth.clone(),
            lost => (1 + growth.at(precision.plus(lost.max(0) as usize))).ln().at(precision),
        };
        let step = &self.c * &self.h * (1 + pull) * &growth / (1 + &growth);
        Offset { delta: &self.c * logarithm, step }
    }

    pub(super) fn place(&self, s: Real) -> MappedPoint {
        let (sigma, slope) = self.transform.sigma_and_slope(&s);
        MappedPoint { end: side_of(&s), s, sigma, slope }
    }

    /// Gives `term` each node from x towards `end`, until the size that it returns is negligible.
    pub(super) fn apply<E>(
        &self,
        x: &MappedPoint,
        end: End,
        mut term: impl FnMut(SplitNode) -> Result<Wide, E>,
    ) -> Result<Result<(), Endless>, E> {
        // One small term may be a zero of the kernel, and a small kernel may rise again.
        let mut calm = 0;
        let mut is_done = |offset: &Offset, is_past: &dyn Fn(&SplitNode) -> bool| {
            let node = self.node(x, end, offset);
            let is_faint = is_past(&node) && node.weight.size() <= self.negligible;
            calm = if term(node)? <= self.negligible && is_faint { calm + 1 } else { 0 };
            Ok::<_, E>(calm >= 2)
        };
        let is_close = |node: &SplitNode| node.gap.size() < x.sigma.size().scaled(-4);
        let mut inward = self.inward.iter();
        loop {
            let Some(offset) = inward.next() else { return Ok(Err(Endless::AtDiagonal)) };
            if is_done(offset, &is_close)? {
                break;
            }
        }
        let is_beyond =
            |node: &SplitNode| node.place.end == end && node.place.sigma.size() < self.negligible;
        let room = self.transform.reach(MOST_DEPTH * LN_2) - end.sign() * x.s.to_f64();
        let room = room.max(self.outward[0].delta.to_f64() + 2.0 * self.outward[0].step.to_f64());
        let further = (self.outward.len() as i64..).map(|j| self.offset(j));
        for offset in
            self.outward.iter().cloned().chain(further).take_while(|it| it.delta.to_f64() < room)
        {
            if is_done(&offset, &is_beyond)? {
                return Ok(Ok(()));
            }
        }
        Ok(Err(Endless::AtEnd(end)))
    }

    fn node(&self, x: &MappedPoint, end: End, Offset { delta, step }: &Offset) -> SplitNode {
        let delta = if end == End::Left { -delta } else { delta.clone() };
        // The leading bits that σ shares with that of x.
        let shared = -(delta.size() * x.slope.size() / x.sigma.size()).exponent();
        let bits = self.precision().bits() as i64;
        let (s, outward) = (&x.s + &delta, x.end.sign() as i64);
        let from_end_of_x = |end, sigma: Real| if end == x.end { sigma } else { 1 - sigma };
        if 5 * shared <= bits {
            let place = self.place(s);
            let gap = (&x.sigma - from_end_of_x(place.end, place.sigma.clone())) * outward;
            return SplitNode { weight: step * &place.slope, place, gap };
        }
        // Simpson's rule for ∫φ′ has an error of 2^(−4 shared), so the gap keeps 4/5 of the bits.
        let slope = if shared > bits { x.slope.clone() } else { self.transform.slope_at(&s) };
        let gap = if 2 * shared > bits {
            (&x.slope + &slope).scaled(-1) * delta
        } else {
            let middle = self.transform.slope_at(&(&x.s + delta.scaled(-1)));
            (&x.slope + middle.scaled(2) + &slope) * delta / 6
        };
        let end = side_of(&s);
        let sigma = from_end_of_x(end, &x.sigma - &gap * outward);
        SplitNode { weight: step * &slope, place: MappedPoint { s, end, sigma, slope }, gap }
    }
}

fn side_of(s: &Real) -> End {
    if s.is_negative() { End::Left } else { End::Right }
}

#[cfg(test)]
mod tests {
    use std::convert::Infallible;

    use super::*;
    use crate::real::Kernel;

    #[test]
    fn it_integrates_a_power_at_x_and_another_at_the_end() {
        let precision = Precision::new(192, Kernel::Fast);
        for transform in [Transform::Se, Transform::De, Transform::Ef] {
            let rule = SplitRule::new(transform, 100, 1.5, 1.0, precision);
            for s in [-1.3, 0.0, 0.4] {
                // ∫ dt/√(t(x − t)) from 0 to x is π.
                let (x, mut sum) =
                    (rule.place(Real::from_f64(s, precision)), Real::zero(precision));
                let ended = rule.apply(&x, End::Left, |SplitNode { place, gap, weight }| {
                    let t = if place.end == End::Left { place.sigma } else { 1 - place.sigma };
                    let term = weight / (-gap * t).sqrt();
                    sum += &term;
                    Ok::<_, Infallible>(term.size())
                });
                let error = (sum - Real::pi(precision)).exponent();
                assert!(
                    matches!(ended, Ok(Ok(()))) && error < -100,
                    "{transform:?} at {s}: {error}"
                );
            }
        }
    }
}
