//! Sums and products of the fast kernel.
//!
//! Results are within one unit in the last place, and exact whenever the exact result fits.

use smallvec::SmallVec;

use super::{limbs, with_width};
use crate::real::{Parts, Precision, Real};

/// ±0.(value, guard) × 2^exponent, where the top bit need not be set.
#[inline(always)]
pub(super) fn normalized<const N: usize>(
    negative: bool,
    exponent: i64,
    value: &[u64; N],
    guard: u64,
    precision: Precision,
) -> Real {
    let shift = value[N - 1].leading_zeros();
    if shift == 64 {
        return after_cancellation(negative, exponent, &{ *value }, guard, precision);
    }
    let value = limbs::shift_left(value, guard, shift);
    let parts = |limbs| Parts { negative, exponent: exponent - i64::from(shift), limbs };
    // In the first two calls every length is a constant. The second drops a guard limb.
    if precision.limbs() == N && N <= limbs::UNROLLED {
        Real::rounded(parts(&value), guard << shift, N, precision)
    } else if precision.limbs() + 1 == N && N <= limbs::UNROLLED {
        Real::rounded(parts(&value), 0, N - 1, precision)
    } else {
        shortened(parts(&{ value }), guard << shift, precision)
    }
}

#[inline(never)]
fn shortened(parts: Parts, guard: u64, precision: Precision) -> Real {
    Real::rounded(parts, guard, precision.limbs(), precision)
}

#[cold]
fn after_cancellation(
    negative: bool,
    exponent: i64,
    value: &[u64],
    guard: u64,
    precision: Precision,
) -> Real {
    let mut all = SmallVec::<[u64; 16]>::from_slice(&[guard]);
    all.extend_from_slice(value);
    from_limbs(negative, exponent, &mut all, precision)
}

/// ±0.all × 2^exponent, where any limb may be zero.
#[inline(always)]
pub(super) fn from_limbs(
    negative: bool,
    exponent: i64,
    all: &mut [u64],
    precision: Precision,
) -> Real {
    let length = all.len();
    let Some(top) = all.iter().rposition(|&limb| limb != 0) else { return Real::zero(precision) };
    let limbs = &mut all[..=top];
    let zeros = limbs[top].leading_zeros();
    let mut below = 0;
    for limb in limbs.iter_mut() {
        (*limb, below) = (limbs::join_left(*limb, below, zeros), *limb);
    }
    let exponent = exponent - 64 * (length - 1 - top) as i64 - i64::from(zeros);
    shortened(Parts { negative, exponent, limbs }, 0, precision)
}

/// a ± b. Neither may be zero.
#[inline(always)]
pub(in crate::real) fn sum(a: &Real, b: &Real, subtract: bool, precision: Precision) -> Real {
    with_width!(precision.limbs(), N => sum_at::<N>(a, b, subtract, precision))
}

#[inline(never)]
fn sum_at<const N: usize>(a: &Real, b: &Real, subtract: bool, precision: Precision) -> Real {
    let is_sum_of_sizes = (a.is_negative() == b.is_negative()) != subtract;
    let (large, small, negative) = match a.exponent() >= b.exponent() {
        true => (a, b, a.is_negative()),
        false => (b, a, b.is_negative() != subtract),
    };
    let (exponent, gap) = (large.exponent(), large.exponent() - small.exponent());
    let (a, b) = (large.padded::<N>(), small.padded::<N>());
    let (b, guard) = if gap < 64 {
        (limbs::shift_right(&b, 0, gap as u32), limbs::join(b[0], 0, gap as u32))
    } else {
        let b = small.parts().limbs;
        let last_place = 64 * (b.len() as i64 - N as i64) + gap;
        (limbs::window::<N>(b, last_place), limbs::word_at(b, last_place - 64))
    };
    let (negative, exponent, value, guard) = if is_sum_of_sizes {
        let (sum, carry) = limbs::add(&a, &b, false);
        let carry = u32::from(carry);
        let guard = limbs::join(sum[0], guard, carry);
        (negative, exponent + i64::from(carry), limbs::shift_right(&sum, 1, carry), guard)
    } else {
        match limbs::sub(&a, &b, guard != 0) {
            (difference, false) => (negative, exponent, difference, guard.wrapping_neg()),
            // Only equal exponents get here, so there is no guard.
            (_, true) => (!negative, exponent, limbs::sub(&b, &a, false).0, 0),
        }
    };
    normalized(negative, exponent, &value, guard, precision)
}

/// a × b. Neither may be zero.
#[inline(always)]
pub(in crate::real) fn product(a: &Real, b: &Real, precision: Precision) -> Real {
    with_width!(precision.limbs(), N => product_at::<N>(a, b, precision))
}

#[inline(never)]
fn product_at<const N: usize>(a: &Real, b: &Real, precision: Precision) -> Real {
    let (long, short) = if a.length() >= b.length() { (a, b) } else { (b, a) };
    let long = long.padded::<N>();
    let (high, guard) = if short.length() == 1 {
        let (guard, mut carry) = long[0].carrying_mul(short.top(), 0);
        let high = limbs::each(|i| {
            let low;
            (low, carry) = long.get(i + 1).unwrap_or(&0).carrying_mul(short.top(), carry);
            low
        });
        (high, guard)
    } else {
        limbs::mul_high(&long, &short.padded())
    };
    let negative = a.is_negative() != b.is_negative();
    normalized(negative, a.exponent() + b.exponent(), &high, guard, precision)
}

/// a / b, where b has a single limb.
#[inline(never)]
pub(super) fn short_quotient<const N: usize>(a: &Real, b: &Real, precision: Precision) -> Real {
    let zeros = b.top().trailing_zeros();
    let divisor = b.top() >> zeros;
    let mut quotient = a.padded::<N>();
    let guard = limbs::divide(&mut quotient, divisor);
    let exponent = a.exponent() - b.exponent() + 64 - i64::from(zeros);
    normalized(a.is_negative() != b.is_negative(), exponent, &quotient, guard, precision)
}
