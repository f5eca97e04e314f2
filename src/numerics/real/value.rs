//! Making a [`Real`] of other numbers, rounding it to an integer, and comparing it.

use std::cmp::Ordering;

use super::{Parts, Precision, Real, Wide};

impl Real {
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
        if self.is_negative() { -self.size() } else { self.size() }
    }

    #[inline]
    pub(crate) fn to_f64(&self) -> f64 {
        self.to_wide().to_f64()
    }

    /// The absolute value, to the accuracy of an `f64`.
    #[inline]
    pub(crate) fn size(&self) -> Wide {
        Wide::from_limb(self.top(), self.exponent())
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
        self.signed(false)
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
        let truncated = Self::from_parts(Parts { limbs: &limbs, ..parts }, self.precision());
        if parts.negative { truncated - 1 } else { truncated }
    }

    /// The nearest integer.
    pub(crate) fn round(&self) -> Self {
        if self.is_integer() {
            self.clone()
        } else {
            (self + Self::from_f64(0.5, self.precision())).floor()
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
