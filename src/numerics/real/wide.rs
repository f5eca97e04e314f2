//! An `f64` with an exponent that does not run out, for errors and error bounds.

use std::cmp::Ordering;
use std::f64::consts::LN_2;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// fraction × 2^exponent, where the fraction is zero or of size in [1/2, 1).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wide {
    fraction: f64,
    exponent: i64,
}

impl Wide {
    /// Zero has an exponent below all others, so that sums and comparisons need no special case.
    pub(crate) const ZERO: Self = Self { fraction: 0.0, exponent: i64::MIN / 4 };
    pub(crate) const ONE: Self = Self::power_of_two(0);

    /// value × 2^exponent. A subnormal value counts as zero.
    #[inline]
    pub(crate) fn new(value: f64, exponent: i64) -> Self {
        const FIELD: u64 = 0x7ff << 52;
        let bits = value.to_bits();
        // One comparison finds both zero and what is not finite.
        if (bits & FIELD).wrapping_sub(1) >= FIELD - 1 {
            assert!(value.is_finite(), "a size that is infinite or not a number");
            return Self::ZERO;
        }
        Self {
            fraction: f64::from_bits(bits & !FIELD | 1022 << 52),
            exponent: exponent + ((bits & FIELD) >> 52) as i64 - 1022,
        }
    }

    /// 0.limb × 2^exponent, rounded. The limb has its top bit set, or is zero.
    #[inline]
    pub(super) fn from_limb(limb: u64, exponent: i64) -> Self {
        // The top bit, and any carry from rounding, add to the exponent's field.
        let bits = (1021 << 52) + (limb >> 11) + (limb >> 10 & 1);
        match limb {
            0 => Self::ZERO,
            _ if bits == 1023 << 52 => Self::power_of_two(exponent),
            _ => Self { fraction: f64::from_bits(bits), exponent },
        }
    }

    pub(crate) const fn power_of_two(exponent: i64) -> Self {
        Self { fraction: 0.5, exponent: exponent + 1 }
    }

    /// e^ln, which is zero for `ln` = −∞.
    pub(crate) fn from_ln(ln: f64) -> Self {
        let log2 = ln / LN_2;
        if log2 < -1e15 {
            Self::ZERO
        } else {
            Self::new((log2 - log2.floor()).exp2(), log2.floor() as i64)
        }
    }

    /// The logarithm of the absolute value, which is −∞ for zero.
    pub(crate) fn ln(self) -> f64 {
        self.fraction.abs().ln() + self.exponent as f64 * LN_2
    }

    /// The nearest `f64`: zero or an infinity outside its range.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        match self.exponent {
            ..-1021 => 0.0,
            1024 => 2.0 * self.fraction * 2f64.powi(1023),
            1025.. => self.fraction * f64::INFINITY,
            exponent => self.fraction * f64::from_bits(((exponent + 1023) as u64) << 52),
        }
    }

    /// The e for which 2^(e−1) ≤ |self| < 2^e.
    pub(crate) fn exponent(self) -> i64 {
        self.exponent
    }

    pub(crate) fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    pub(crate) fn abs(self) -> Self {
        Self { fraction: self.fraction.abs(), ..self }
    }

    /// self × 2^shift.
    #[inline]
    pub(crate) fn scaled(self, shift: i64) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + shift, ..self } }
    }

    pub(crate) fn sqrt(self) -> Self {
        let odd = self.exponent.rem_euclid(2);
        Self::new((self.fraction * (1 + odd) as f64).sqrt(), self.exponent.div_euclid(2))
    }

    pub(crate) fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    pub(crate) fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// Σ aᵢbᵢ, which is quicker than its products and sums one by one.
    #[inline(always)]
    pub(super) fn dot<const N: usize>(pairs: [(Self, Self); N]) -> Self {
        let product = |(a, b): (Self, Self)| Self {
            fraction: a.fraction * b.fraction,
            exponent: a.exponent.wrapping_add(b.exponent),
        };
        Self::total(pairs.map(product))
    }

    /// The sum of terms whose fractions may be below 1/2.
    #[inline(always)]
    pub(super) fn total<const N: usize>(terms: [Self; N]) -> Self {
        let top = terms.iter().fold(i64::MIN, |top, term| top.max(term.exponent));
        let share = |term: &Self| {
            let drop = top.wrapping_sub(term.exponent).min(1000);
            term.fraction * f64::from_bits(((1023 - drop) as u64) << 52)
        };
        Self::new(terms[1..].iter().fold(share(&terms[0]), |sum, term| sum + share(term)), top)
    }

    /// The largest absolute value among `values`, or zero.
    pub(crate) fn largest(values: impl IntoIterator<Item = Self>) -> Self {
        values.into_iter().map(Self::abs).fold(Self::ZERO, Self::max)
    }

    pub(super) fn fraction(self) -> f64 {
        self.fraction
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Self {
        Self::new(value, 0)
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::total([self, other])
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { fraction: -self.fraction, ..self }
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction, self.exponent).scaled(other.exponent)
    }
}

impl Mul<f64> for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.fraction * factor, self.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.fraction / other.fraction, self.exponent).scaled(-other.exponent)
    }
}

impl std::iter::Sum for Wide {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl PartialOrd for Wide {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        // The one with the greater exponent decides, by its sign.
        match self.exponent.cmp(&other.exponent) {
            Ordering::Greater => self.fraction.partial_cmp(&0.0),
            Ordering::Less => 0.0.partial_cmp(&other.fraction),
            Ordering::Equal => self.fraction.partial_cmp(&other.fraction),
        }
    }
}
