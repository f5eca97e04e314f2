//! Fixed-point numbers: no exponent to align and nothing to normalise.

use std::ops::{Add, Neg, Sub};

use super::{float, limbs};
use crate::real::{Parts, Precision, Real, Wide};

/// Bits before the binary point, the sign included.
const INTEGER_BITS: u32 = 16;

/// A number in [−2¹⁵, 2¹⁵), in two's complement. Operations truncate, and do not check for overflow.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fixed<const N: usize>(pub(super) [u64; N]);

impl<const N: usize> Fixed<N> {
    pub(super) const ZERO: Self = Self([0; N]);
    pub(super) const ONE: Self = {
        let mut limbs = [0; N];
        limbs[N - 1] = 1 << (64 - INTEGER_BITS);
        Self(limbs)
    };
    pub(super) const FRACTION_BITS: i64 = 64 * N as i64 - INTEGER_BITS as i64;

    /// The value modulo 2¹⁶.
    #[inline]
    pub(super) fn new(value: Parts) -> Self {
        let last_place = 64 * value.limbs.len() as i64 - value.exponent - Self::FRACTION_BITS;
        let size = Self(limbs::window(value.limbs, last_place));
        if value.negative { -size } else { size }
    }

    pub(super) fn from_f64(value: f64) -> Self {
        let value = Wide::from(value);
        let limb = (value.fraction().abs() * 2f64.powi(64)) as u64;
        Self::new(Parts {
            negative: value.fraction() < 0.0,
            exponent: value.exponent(),
            limbs: &[limb],
        })
    }

    /// self × 2^shift, rounded to a float.
    #[inline(never)]
    pub(super) fn to_real(self, shift: i64, precision: Precision) -> Real {
        let exponent = shift + i64::from(INTEGER_BITS);
        float::normalized(self.is_negative(), exponent, &self.abs().0, 0, precision)
    }

    /// ⌊self × 2^bits⌋, for at most 48 bits.
    #[inline(always)]
    pub(super) fn floor_scaled(&self, bits: u32) -> i64 {
        self.0[N - 1] as i64 >> (64 - INTEGER_BITS - bits)
    }

    /// What `floor_scaled` leaves over: self modulo 2^−bits.
    pub(super) fn below(mut self, bits: u32) -> Self {
        self.0[N - 1] &= u64::MAX >> (INTEGER_BITS + bits);
        self
    }

    /// The z for which self < 2^−z, for self ≥ 0.
    #[inline]
    pub(super) fn leading_zeros(self) -> i64 {
        let size = self.0;
        let bits = size
            .iter()
            .rposition(|&limb| limb != 0)
            .map_or(0, |i| 64 * i as u32 + size[i].ilog2() + 1);
        Self::FRACTION_BITS - i64::from(bits)
    }

    /// self / 2^shift, for a shift of 1 to 63.
    #[inline(always)]
    pub(super) fn halved(&self, shift: u32) -> Self {
        Self(limbs::shift_right(&self.0, self.sign_mask(), shift))
    }

    /// k × self modulo 2¹⁶.
    pub(super) fn times(self, k: i64) -> Self {
        let mut carry = 0;
        let size = Self(self.0.map(|limb| {
            let low;
            (low, carry) = limb.carrying_mul(k.unsigned_abs(), carry);
            low
        }));
        if k < 0 { -size } else { size }
    }

    /// self / k, for self ≥ 0.
    pub(super) fn over(mut self, k: u64) -> Self {
        limbs::divide(&mut self.0, k);
        self
    }

    /// The product of two numbers that are not negative.
    #[inline(never)]
    pub(super) fn mul_positive(&self, other: &Self) -> Self {
        let (high, guard) = limbs::mul_high(&self.0, &other.0);
        Self(limbs::shift_left(&high, guard, INTEGER_BITS))
    }

    /// The same, for a result whose last `spare_bits` do not matter. Wide products skip them.
    #[inline(always)]
    pub(super) fn mul_sparing(&self, other: &Self, spare_bits: i64) -> Self {
        if N <= limbs::UNROLLED {
            return self.mul_positive(other);
        }
        let first = (spare_bits as usize / 64).saturating_sub(1);
        let mut high = [0; N];
        let guard = limbs::mul_high_into(&mut high[first..], &self.0[first..], &other.0[first..]);
        Self(limbs::shift_left(&high, guard, INTEGER_BITS))
    }

    pub(super) fn is_negative(&self) -> bool {
        self.sign_mask() != 0
    }

    pub(super) fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    #[inline(always)]
    fn sign_mask(&self) -> u64 {
        (self.0[N - 1] as i64 >> 63) as u64
    }
}

impl<const N: usize> Add for Fixed<N> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(limbs::add(&self.0, &other.0, false).0)
    }
}

impl<const N: usize> Sub for Fixed<N> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(limbs::sub(&self.0, &other.0, false).0)
    }
}

impl<const N: usize> Neg for Fixed<N> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}
