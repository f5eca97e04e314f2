//! Γ, ln |Γ| and its derivatives, by Stirling's series after a shift (DLMF 5.11.1, 5.15.8, 5.5.3).
//!
//! They are written in ball arithmetic, so only the series needs a bound of its own: for a positive
//! argument it errs by less than the first term that is left out.

use std::cmp::Ordering::Less;
use std::f64::consts::{LN_2, TAU};
use std::sync::Arc;

use super::Number;
use crate::real::{PerPrecision, Precision, Real};

/// No more bits than this are computed, since the Bernoulli numbers would take many seconds.
const MOST_BITS: usize = 6080;

impl Number {
    /// The gamma function.
    #[must_use]
    pub fn gamma(&self) -> Self {
        let size = self.ln_gamma().exp();
        if !self.is_reflected() {
            return size;
        }
        let (rest, is_odd) = self.modulo_one();
        size * rest.sign().negated_if(is_odd)
    }

    /// ln |Γ(x)|.
    #[must_use]
    pub fn ln_gamma(&self) -> Self {
        self.ln_gamma_derivative(0)
    }

    /// The beta function, Γ(a)Γ(b)/Γ(a + b).
    #[must_use]
    pub fn beta(&self, other: &Self) -> Self {
        self.gamma() * other.gamma() / (self + other).gamma()
    }

    /// A derivative of ln |Γ|. The first is the digamma function.
    pub(crate) fn ln_gamma_derivative(&self, order: u8) -> Self {
        if let Some(inner) = self.doubted() {
            return inner.ln_gamma_derivative(order).if_real();
        }
        let Some(ln_size) = self.clone().saturated().ball().map(|x| x.mid.size().ln()) else {
            return self.clone();
        };
        let m = i64::from(order);
        if self.is_reflected() {
            // Beside a pole the sine loses most of the bits, and the long series need not supply them.
            let reflection = self.ln_reflection_derivative(m);
            let Some(ball) = reflection.ball() else { return reflection };
            let good_bits = (-ball.radius.exponent()).clamp(0, self.working.bits() as i64) as usize;
            let enough = self.working.with_bits(0).plus_roughly(good_bits).min(self.working);
            let mirrored = (1 - self).rounded_to(enough).ln_gamma_derivative(order);
            return reflection - mirrored.negated_if(m % 2 == 1);
        }
        if self.ball().is_some_and(|x| x.contains_zero()) {
            return self.unknown();
        }
        let working = self.working.min(self.working.with_bits(MOST_BITS));
        let x = self.clone().rounded_to(working);
        // A longer shift would save fewer terms than it costs.
        let least = working.bits() as f64 / 2.0;
        let shift = (least - ln_size.exp()).ceil().max(0.0) as i64;
        let series = stirling(&(&x + shift), ln_size.max(least.ln()), m);
        let passed = (0..shift).map(|j| &x + j);
        let correction = match m {
            0 => passed.fold(x.ratio(1, 1), |product, factor| product * factor).ln(),
            _ => {
                let sum = passed.fold(x.ratio(0, 1), |sum, y| sum + y.powi(-m));
                (sum * factorial(m - 1)).negated_if(m % 2 == 0)
            }
        };
        (series - correction).working_at(self.working)
    }

    /// x − n for the nearest integer n, and whether n is odd. A long x beside a pole so keeps its
    /// distance whole.
    fn modulo_one(&self) -> (Self, bool) {
        let Some(n) = self.doubted().unwrap_or(self).ball().map(|x| x.mid.round()) else {
            return (self.unknown(), false);
        };
        let is_odd = !n.scaled(-1).is_integer();
        (self - Self::exact(n).working_at(self.working), is_odd)
    }

    fn is_reflected(&self) -> bool {
        self.doubted().unwrap_or(self).side() == Some(Less)
    }

    /// Derivative m of ln |Γ(x)Γ(1 − x)| = ln |π/sin πx|, which is πᵐ times a polynomial in cot πx.
    fn ln_reflection_derivative(&self, m: i64) -> Self {
        let (pi, angle) = (self.pi(), self.pi() * self.modulo_one().0);
        if m == 0 {
            return (pi / angle.sin()).abs().ln();
        }
        // The derivative of cᵏ is −k(cᵏ⁻¹ + cᵏ⁺¹).
        let polynomial = (1..m).fold(vec![0, -1], |p: Vec<i64>, _| {
            let term = |k: usize| -(k as i64) * p.get(k).unwrap_or(&0);
            (0..=p.len()).map(|k| term(k + 1) + term(k.saturating_sub(1))).collect()
        });
        let cot = angle.cot();
        polynomial.iter().rev().fold(self.ratio(0, 1), |sum, &a| sum * &cot + a) * pi.powi(m)
    }
}

fn factorial(n: i64) -> i64 {
    (1..=n).product()
}

/// Derivative m of ln Γ at a z of at least about e^`ln_z`, which is half the number of bits or more.
fn stirling(z: &Number, ln_z: f64, m: i64) -> Number {
    let inverse = 1 / z;
    let leading = match m {
        0 => (z - z.ratio(1, 2)) * z.ln() - z + (2 * z.pi()).ln() / 2,
        1 => z.ln() - &inverse / 2,
        _ => ((2 * z + (m - 1)) * inverse.powi(m) * factorial(m - 2) / 2).negated_if(m % 2 == 1),
    };
    // Term n is bₙ (2n + m − 2)!/z^(2n+m−1), and |bₙ| is about 2/(2π)²ⁿ.
    let growth = |n: i64| (2 * n + m - 1) * (2 * n + m);
    let (mut count, mut missing) = (1, z.working.bits() as f64 * LN_2);
    while missing > 0.0 {
        missing += (growth(count) as f64).ln() - 2.0 * (TAU.ln() + ln_z);
        count += 1;
    }
    let b = bernoulli(count as usize, z.working);
    let square = inverse.powi(2);
    let left_out = &b[count as usize - 1] * Number::new(Real::zero(z.working), 1.0.into());
    let sum = (1..count).rev().fold(left_out, |sum, n| {
        (sum * &square * growth(n) + &b[n as usize - 1]).rounded_to(z.working)
    });
    leading + (sum * inverse.powi(m + 1) * factorial(m)).negated_if(m % 2 == 1)
}

/// At least `count` of bₙ = B₂ₙ/(2n)!, from (2n + 1)bₙ = −Σ bⱼbₙ₋ⱼ, whose terms have one sign.
fn bernoulli(count: usize, precision: Precision) -> Arc<[Number]> {
    // One table for each power of two, so that a large z does not wait for a long one.
    static TABLES: [PerPrecision<Arc<[Number]>>; 11] = [const { PerPrecision::new() }; 11];
    let length = count.next_power_of_two();
    let precision = precision.with_bits(precision.bits().next_power_of_two().min(MOST_BITS));
    TABLES[length.ilog2() as usize].get(precision, || {
        let mut b = vec![Number::from_integer(1, precision) / 12];
        for n in 2..=length {
            let pair = |j: usize| &b[j - 1] * &b[n - j - 1] * if 2 * j == n { 1 } else { 2 };
            let sum = (2..=n / 2).fold(pair(1), |sum, j| sum + pair(j));
            b.push(-sum / (2 * n as i64 + 1));
        }
        b.into()
    })
}
