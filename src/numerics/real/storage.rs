//! How a [`Real`] is stored, on either kernel.
//!
//! A result is built once, where it will stay. Moving a value that has just been written stalls the
//! processor for about as long as a product takes.

use super::{Precision, Wide};

/// Limbs that a float holds without the heap. With more, moving a ball becomes a call to memcpy.
const HEAD: usize = 8;

/// A finite float. The result of an operation has the greater precision of its operands.
///
/// Dividing by zero or leaving a function's domain is a bug in the caller, and panics. Values that
/// come from a user go through [`Number`](super::Number), which checks.
#[derive(Clone, Debug)]
pub(crate) struct Real {
    precision: Precision,
    negative: bool,
    exponent: i64,
    /// How many limbs there are, which may be fewer than the precision has.
    length: u32,
    /// The top limbs, with zeros below them.
    head: [u64; HEAD],
    /// All the limbs, if they are more than the head holds.
    long: Option<Box<[u64]>>,
}

/// ±0.limbs × 2^exponent, with the least significant limb first. The top bit is set unless the
/// value is zero.
#[derive(Clone, Copy)]
pub(super) struct Parts<'a> {
    pub(super) negative: bool,
    pub(super) exponent: i64,
    pub(super) limbs: &'a [u64],
}

impl Parts<'_> {
    pub(super) fn top(&self) -> u64 {
        self.limbs.last().copied().unwrap_or(0)
    }
}

impl Real {
    #[inline]
    pub(crate) fn zero(precision: Precision) -> Self {
        let exponent = Wide::ZERO.exponent();
        Self { precision, negative: false, exponent, length: 0, head: [0; HEAD], long: None }
    }

    /// `parts`, rounded to `precision`.
    #[inline(always)]
    pub(super) fn from_parts(parts: Parts, precision: Precision) -> Self {
        if parts.top() == 0 {
            return Self::zero(precision);
        }
        Self::rounded(parts, 0, precision.limbs(), precision)
    }

    /// `parts`, which is not zero, with `guard` as one more limb below, rounded to nearest. The
    /// precision has `limbs` limbs, and this is quickest if the compiler knows how many.
    #[inline(always)]
    pub(super) fn rounded(parts: Parts, guard: u64, limbs: usize, precision: Precision) -> Self {
        let (dropped, kept) = parts.limbs.split_at(parts.limbs.len().saturating_sub(limbs));
        let mut carry = dropped.last().unwrap_or(&guard) >> 63 == 1;
        let mut round = |limb: &u64| {
            let sum;
            (sum, carry) = limb.overflowing_add(carry.into());
            sum
        };
        let (negative, length) = (parts.negative, kept.len() as u32);
        let mut head = [0; HEAD];
        if kept.len() > HEAD {
            let mut long: Box<[u64]> = kept.iter().map(round).collect();
            long[kept.len() - 1] |= 1 << 63;
            head.copy_from_slice(&long[kept.len() - HEAD..]);
            let exponent = parts.exponent + i64::from(carry);
            return Self { precision, negative, exponent, length, head, long: Some(long) };
        }
        for (i, slot) in head.iter_mut().enumerate() {
            *slot = kept.get((i + kept.len()).wrapping_sub(HEAD)).map_or(0, &mut round);
        }
        // A carry out of the top leaves zeros, and the value is the next power of two.
        head[HEAD - 1] |= 1 << 63;
        let exponent = parts.exponent + i64::from(carry);
        Self { precision, negative, exponent, length, head, long: None }
    }

    #[inline(always)]
    pub(super) fn parts(&self) -> Parts<'_> {
        let limbs =
            self.long.as_deref().unwrap_or_else(|| &self.head[HEAD - self.length as usize..]);
        Parts { negative: self.negative, exponent: self.exponent, limbs }
    }

    #[inline(always)]
    pub(super) fn top(&self) -> u64 {
        self.head[HEAD - 1]
    }

    #[inline(always)]
    pub(super) fn length(&self) -> usize {
        self.length as usize
    }

    /// The top N limbs, with zeros appended if there are fewer.
    #[inline(always)]
    pub(super) fn padded<const N: usize>(&self) -> [u64; N] {
        let limbs = if N <= HEAD { &self.head } else { self.long.as_deref().unwrap_or(&self.head) };
        let (mut padded, count) = ([0; N], N.min(limbs.len()));
        padded[N - count..].copy_from_slice(&limbs[limbs.len() - count..]);
        padded
    }

    #[inline]
    pub(crate) fn precision(&self) -> Precision {
        self.precision
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.length == 0
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.negative
    }

    /// The e for which 2^(e−1) ≤ |self| < 2^e. That of zero is below all others.
    #[inline]
    pub(crate) fn exponent(&self) -> i64 {
        self.exponent
    }

    /// Rounded or extended to `precision`.
    pub(crate) fn at(&self, precision: Precision) -> Self {
        if self.length() <= precision.limbs() {
            return Self { precision, long: self.long.clone(), ..*self };
        }
        Self::from_parts(self.parts(), precision)
    }

    /// self × 2^shift, exactly.
    #[inline]
    pub(crate) fn scaled(&self, shift: i64) -> Self {
        let exponent = if self.is_zero() { self.exponent } else { self.exponent + shift };
        Self { exponent, long: self.long.clone(), ..*self }
    }

    /// The same size with this sign.
    #[inline]
    pub(super) fn signed(&self, negative: bool) -> Self {
        Self { negative: negative && !self.is_zero(), long: self.long.clone(), ..*self }
    }
}
