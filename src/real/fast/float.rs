//! Floats of the fast kernel: their storage, sums and products.
//!
//! Results are within one unit in the last place, and exact whenever the exact result fits.

use smallvec::SmallVec;

use super::{limbs, with_width};
use crate::real::Parts;

/// Limbs that a float holds without the heap. With more, moving a ball becomes a call to memcpy.
const INLINE: usize = 9;

#[derive(Debug)]
pub(in crate::real) struct Float {
    negative: bool,
    exponent: i64,
    limbs: SmallVec<[u64; INLINE]>,
}

impl Clone for Float {
    #[inline]
    fn clone(&self) -> Self {
        Self { limbs: stored(&self.limbs), ..*self }
    }
}

impl Float {
    /// `parts`, rounded to `limbs` limbs. It may have fewer.
    #[inline(always)]
    pub(in crate::real) fn new(parts: Parts, limbs: usize) -> Self {
        let Parts { negative, exponent, .. } = parts;
        match *parts.limbs {
            [limb] => {
                Self { negative, exponent, limbs: SmallVec::from_buf_and_len([limb; INLINE], 1) }
            }
            _ if parts.limbs.len() <= limbs => {
                Self { negative, exponent, limbs: stored(parts.limbs) }
            }
            _ => Self::shortened(parts, 0, limbs),
        }
    }

    #[inline(always)]
    pub(in crate::real) fn parts(&self) -> Parts<'_> {
        Parts { negative: self.negative, exponent: self.exponent, limbs: &self.limbs }
    }

    /// [`Self::rounded`] for lengths that are not constants.
    #[inline(never)]
    fn shortened(parts: Parts, guard: u64, limbs: usize) -> Self {
        Self::rounded(parts, guard, limbs)
    }

    /// `parts` with `guard` as one more limb below, rounded to nearest.
    #[inline(always)]
    fn rounded(parts: Parts, guard: u64, limbs: usize) -> Self {
        let (dropped, kept) = parts.limbs.split_at(parts.limbs.len().saturating_sub(limbs));
        let mut carry = dropped.last().unwrap_or(&guard) >> 63 == 1;
        let mut round = |limb: u64| {
            let sum;
            (sum, carry) = limb.overflowing_add(carry.into());
            sum
        };
        let mut limbs = if kept.len() <= INLINE {
            let inline = limbs::each(|i| kept.get(i).map_or(0, |&limb| round(limb)));
            SmallVec::from_buf_and_len(inline, kept.len())
        } else {
            SmallVec::from_vec(kept.iter().map(|&limb| round(limb)).collect())
        };
        if carry {
            limbs[kept.len() - 1] = 1 << 63;
        }
        Self { negative: parts.negative, exponent: parts.exponent + i64::from(carry), limbs }
    }

    /// ±0.(value, guard) × 2^exponent, where the top bit need not be set.
    #[inline(always)]
    pub(super) fn normalized<const N: usize>(
        negative: bool,
        exponent: i64,
        value: &[u64; N],
        guard: u64,
        limbs: usize,
    ) -> Self {
        let shift = value[N - 1].leading_zeros();
        let value = match shift {
            0 => *value,
            64 => return Self::after_cancellation(negative, exponent, value, guard, limbs),
            _ => limbs::shift_left(value, guard, shift),
        };
        let parts = Parts { negative, exponent: exponent - i64::from(shift), limbs: &value };
        // In the first two calls every length is a constant. The second drops a guard limb.
        if limbs == N && N <= INLINE {
            Self::rounded(parts, guard << shift, N)
        } else if limbs + 1 == N && N <= INLINE {
            Self::rounded(parts, 0, N - 1)
        } else {
            Self::shortened(parts, guard << shift, limbs)
        }
    }

    #[cold]
    fn after_cancellation(
        negative: bool,
        exponent: i64,
        value: &[u64],
        guard: u64,
        limbs: usize,
    ) -> Self {
        let all: SmallVec<[u64; 2 * INLINE]> =
            std::iter::once(guard).chain(value.iter().copied()).collect();
        let Some(top) = all.iter().rposition(|&limb| limb != 0) else {
            return Self { negative: false, exponent: 0, limbs: SmallVec::new() };
        };
        let zeros = i64::from(all[top].leading_zeros());
        let shifted: SmallVec<[u64; 2 * INLINE]> =
            (0..=top as i64).map(|i| limbs::word_at(&all, 64 * i - zeros)).collect();
        let exponent = exponent - 64 * (value.len() - top) as i64 - zeros;
        Self::new(Parts { negative, exponent, limbs: &shifted }, limbs)
    }

    /// a + b. Neither may be zero, or longer than `limbs`.
    pub(in crate::real) fn sum(a: Parts, b: Parts, limbs: usize) -> Self {
        let (large, small) = if a.exponent >= b.exponent { (a, b) } else { (b, a) };
        with_width!(limbs, N => Self::sum_at::<N>(large, small, limbs))
    }

    #[inline(never)]
    fn sum_at<const N: usize>(large: Parts, small: Parts, limbs: usize) -> Self {
        let last_place =
            64 * (small.limbs.len() as i64 - N as i64) + (large.exponent - small.exponent);
        let a = padded::<N>(large.limbs);
        let b = limbs::window::<N>(small.limbs, last_place);
        let guard = limbs::word_at(small.limbs, last_place - 64);
        let (negative, exponent, value, guard) = if large.negative == small.negative {
            match limbs::add(&a, &b, false) {
                (sum, false) => (large.negative, large.exponent, sum, guard),
                (sum, true) => (
                    large.negative,
                    large.exponent + 1,
                    limbs::shift_right(&sum, 1, 1),
                    sum[0] << 63,
                ),
            }
        } else {
            match limbs::sub(&a, &b, guard != 0) {
                (difference, false) => {
                    (large.negative, large.exponent, difference, guard.wrapping_neg())
                }
                // Only equal exponents get here, so there is no guard.
                (_, true) => (small.negative, large.exponent, limbs::sub(&b, &a, false).0, 0),
            }
        };
        Self::normalized(negative, exponent, &value, guard, limbs)
    }

    /// a × b. Neither may be zero, or longer than `limbs`.
    pub(in crate::real) fn product(a: Parts, b: Parts, limbs: usize) -> Self {
        let (long, short) = if a.limbs.len() >= b.limbs.len() { (a, b) } else { (b, a) };
        with_width!(limbs, N => Self::product_at::<N>(long, short, limbs))
    }

    #[inline(never)]
    fn product_at<const N: usize>(long: Parts, short: Parts, limbs: usize) -> Self {
        let a = padded::<N>(long.limbs);
        let (high, guard) = if let [factor] = *short.limbs {
            let (guard, mut carry) = a[0].carrying_mul(factor, 0);
            let high = limbs::each(|i| {
                let low;
                (low, carry) = a.get(i + 1).unwrap_or(&0).carrying_mul(factor, carry);
                low
            });
            (high, guard)
        } else {
            limbs::mul_high(&a, &padded(short.limbs))
        };
        Self::normalized(
            long.negative != short.negative,
            long.exponent + short.exponent,
            &high,
            guard,
            limbs,
        )
    }

    /// a / b, where b has a single limb.
    pub(super) fn short_quotient<const N: usize>(a: Parts, b: Parts, limbs: usize) -> Self {
        let zeros = b.top().trailing_zeros();
        let divisor = b.top() >> zeros;
        let mut quotient = padded::<N>(a.limbs);
        let mut guard = [0, limbs::divide(&mut quotient, divisor)];
        limbs::divide(&mut guard, divisor);
        let exponent = a.exponent - b.exponent + 64 - i64::from(zeros);
        Self::normalized(a.negative != b.negative, exponent, &quotient, guard[0], limbs)
    }
}

#[inline(always)]
fn stored(source: &[u64]) -> SmallVec<[u64; INLINE]> {
    if source.len() > INLINE {
        return SmallVec::from_slice(source);
    }
    SmallVec::from_buf_and_len(limbs::each(|i| source.get(i).copied().unwrap_or(0)), source.len())
}

/// A fraction with zeros appended.
#[inline(always)]
fn padded<const N: usize>(limbs: &[u64]) -> [u64; N] {
    limbs.try_into().unwrap_or_else(|_| {
        limbs::each(|i| limbs.get((i + limbs.len()).wrapping_sub(N)).copied().unwrap_or(0))
    })
}
