//! The float that carries its precision: how it is made, taken apart and compared.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::{Parts, Precision, Wide, fast, reference};

/// A finite float. The result of an operation has the greater precision of its operands.
///
/// Dividing by zero or leaving a function's domain is a bug in the caller, and panics. Values that
/// come from a user go through [`Number`](super::Number), which checks.
#[derive(Clone, Debug)]
pub(crate) struct Real {
    precision: Precision,
    float: Float,
}

#[derive(Clone, Debug)]
enum Float {
    Fast(fast::Float),
    Reference(reference::Float),
}

impl Real {
    pub(crate) fn zero(precision: Precision) -> Self {
        Self::from_parts(Parts { negative: false, exponent: 0, limbs: &[] }, precision)
    }

    #[inline]
    pub(crate) fn integer(value: i64, precision: Precision) -> Self {
        let zeros = value.unsigned_abs().leading_zeros() % 64;
        let limbs = [value.unsigned_abs() << zeros];
        Self::from_parts(
            Parts { negative: value < 0, exponent: 64 - i64::from(zeros), limbs: &limbs },
            precision,
        )
    }

    pub(crate) fn from_f64(value: f64, precision: Precision) -> Self {
        Self::from_wide(value.into(), precision)
    }

    pub(crate) fn from_wide(value: Wide, precision: Precision) -> Self {
        let limbs = [(value.fraction().abs() * 2f64.powi(64)) as u64];
        let exponent = if value.is_zero() { 0 } else { value.exponent() };
        Self::from_parts(
            Parts { negative: value.fraction() < 0.0, exponent, limbs: &limbs },
            precision,
        )
    }

    #[inline]
    pub(crate) fn to_wide(&self) -> Wide {
        let parts = self.parts();
        let size = (parts.top() >> 1) as i64 as f64;
        Wide::new(if parts.negative { -size } else { size }, parts.exponent - 63)
    }

    #[inline]
    pub(crate) fn to_f64(&self) -> f64 {
        self.to_wide().to_f64()
    }

    /// The absolute value, to the accuracy of an `f64`.
    #[inline]
    pub(crate) fn size(&self) -> Wide {
        self.to_wide().abs()
    }

    #[inline]
    pub(crate) fn precision(&self) -> Precision {
        self.precision
    }

    /// Rounded or extended to `precision`.
    pub(crate) fn at(&self, precision: Precision) -> Self {
        Self::from_parts(self.parts(), precision)
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.parts().is_zero()
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.parts().negative && !self.is_zero()
    }

    /// The e for which 2^(e−1) ≤ |self| < 2^e. That of zero is below all others.
    #[inline]
    pub(crate) fn exponent(&self) -> i64 {
        if self.is_zero() { Wide::ZERO.exponent() } else { self.parts().exponent }
    }

    /// The number of bits from the first one to the last.
    pub(crate) fn significant_bits(&self) -> i64 {
        let limbs = self.parts().limbs;
        let last = limbs.iter().position(|&limb| limb != 0);
        last.map_or(0, |i| 64 * (limbs.len() - i) as i64 - i64::from(limbs[i].trailing_zeros()))
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.is_zero() || self.significant_bits() <= self.exponent()
    }

    /// The value, if it is an integer below 2⁶³ in size.
    pub(crate) fn to_i64(&self) -> Option<i64> {
        if self.is_zero() {
            return Some(0);
        }
        let parts = self.parts();
        (self.is_integer() && parts.exponent < 64).then(|| {
            let size = (parts.top() >> (64 - parts.exponent)) as i64;
            if parts.negative { -size } else { size }
        })
    }

    pub(crate) fn abs(&self) -> Self {
        Self::from_parts(Parts { negative: false, ..self.parts() }, self.precision)
    }

    /// self × 2^shift, exactly.
    pub(crate) fn scaled(&self, shift: i64) -> Self {
        let parts = self.parts();
        Self::from_parts(Parts { exponent: parts.exponent + shift, ..parts }, self.precision)
    }

    pub(crate) fn floor(&self) -> Self {
        if self.is_integer() {
            return self.clone();
        }
        let parts = self.parts();
        let mut fraction_bits = 64 * parts.limbs.len() as i64 - parts.exponent;
        let mut clear = |limb: &u64| {
            let mask = u64::MAX.unbounded_shl(fraction_bits.clamp(0, 64) as u32);
            fraction_bits -= 64;
            limb & mask
        };
        let limbs: smallvec::SmallVec<[u64; 16]> = parts.limbs.iter().map(&mut clear).collect();
        let truncated = Self::from_parts(Parts { limbs: &limbs, ..parts }, self.precision);
        if parts.negative { truncated - 1 } else { truncated }
    }

    /// The nearest integer.
    pub(crate) fn round(&self) -> Self {
        if self.is_integer() {
            self.clone()
        } else {
            (self + Self::from_f64(0.5, self.precision)).floor()
        }
    }

    #[inline]
    pub(super) fn parts(&self) -> Parts<'_> {
        match &self.float {
            Float::Fast(float) => float.parts(),
            Float::Reference(float) => float.parts(),
        }
    }

    #[inline(never)]
    pub(super) fn from_parts(parts: Parts, precision: Precision) -> Self {
        Self::compute(
            precision,
            |limbs| fast::Float::new(parts, limbs),
            |limbs| reference::Float::new(parts, limbs),
        )
    }

    /// The result of whichever kernel serves `precision`. Each is given the number of limbs.
    #[inline(always)]
    pub(super) fn compute(
        precision: Precision,
        fast: impl FnOnce(usize) -> fast::Float,
        reference: impl FnOnce(usize) -> reference::Float,
    ) -> Self {
        let limbs = precision.limbs();
        let float = if precision.is_fast() {
            Float::Fast(fast(limbs))
        } else {
            Float::Reference(reference(limbs))
        };
        Self { precision, float }
    }

    /// The value as an operand of the reference kernel.
    pub(super) fn reference(&self) -> Cow<'_, reference::Float> {
        match &self.float {
            Float::Reference(float) => Cow::Borrowed(float),
            Float::Fast(float) => {
                Cow::Owned(reference::Float::new(float.parts(), self.precision.limbs()))
            }
        }
    }
}

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = || {
            let (a, b) = (self.parts().limbs, other.parts().limbs);
            let limb = |limbs: &[u64], i: usize| limbs.iter().nth_back(i).copied().unwrap_or(0);
            let indices = 0..a.len().max(b.len());
            let by_limbs =
                || indices.clone().map(|i| limb(a, i)).cmp(indices.clone().map(|i| limb(b, i)));
            self.exponent().cmp(&other.exponent()).then_with(by_limbs)
        };
        match (self.is_negative(), other.is_negative()) {
            (false, false) => by_size(),
            (true, true) => by_size().reverse(),
            (negative, other_negative) => other_negative.cmp(&negative),
        }
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Real {}
