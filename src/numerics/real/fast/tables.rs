//! Constants of the fast kernel's series, computed on first use for each width.

use std::sync::OnceLock;

use super::{Fixed, WIDEST};
use crate::work;

/// A list of fixed-point numbers for each width.
pub(super) struct PerWidth([OnceLock<Vec<u64>>; WIDEST + 2]);

impl PerWidth {
    pub(super) const fn new() -> Self {
        Self([const { OnceLock::new() }; WIDEST + 2])
    }

    #[inline]
    pub(super) fn get<const N: usize, I>(&'static self, compute: impl FnOnce() -> I) -> Constants<N>
    where
        I: Iterator<Item = Fixed<N>>,
    {
        let table = || work::apart(|| compute().flat_map(|entry| entry.0).collect()).0;
        Constants(self.0[N].get_or_init(table).as_chunks().0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Constants<const N: usize>(&'static [[u64; N]]);

impl<const N: usize> Constants<N> {
    #[inline(always)]
    pub(super) fn at(self, index: usize) -> Fixed<N> {
        Fixed(self.0[index])
    }

    /// Σ (±x)^k c_(first + k·stride) over the entries c, which must fall, for 0 ≤ x < 2⁻⁷.
    /// The sum alternates if `alternating`, and stops at the last term that counts.
    pub(super) fn series(
        self,
        first: usize,
        stride: usize,
        x: Fixed<N>,
        alternating: bool,
    ) -> Fixed<N> {
        let zeros = x.leading_zeros();
        let coefficient = |k: usize| self.at(first + k * stride);
        // The last third of the guard limb is not worth a term.
        let counts = |k: usize| {
            k as i64 * zeros + coefficient(k).leading_zeros() < Fixed::<N>::FRACTION_BITS - 20
        };
        // Were every coefficient 1, this would be the last.
        let most = ((Fixed::<N>::FRACTION_BITS - 20) / zeros) as usize;
        let most = most.min((self.0.len() - 1 - first) / stride);
        let last = (1..=most).rev().find(|&k| counts(k)).unwrap_or(0);
        (0..last).rev().fold(coefficient(last), |sum, k| {
            // This product is yet to be multiplied by x^k.
            let rest = x.mul_sparing(&sum, k as i64 * zeros);
            if alternating { coefficient(k) - rest } else { coefficient(k) + rest }
        })
    }
}

/// 1/k! from k = 0.
pub(super) fn inverse_factorials<const N: usize>() -> Constants<N> {
    static TABLE: PerWidth = PerWidth::new();
    TABLE.get(|| {
        (0..10 * N as u64 + 4).scan(Fixed::ONE, |term, k| {
            *term = term.over(k.max(1));
            Some(*term)
        })
    })
}

/// 1/k from k = 1.
pub(super) fn reciprocals<const N: usize>() -> Constants<N> {
    static TABLE: PerWidth = PerWidth::new();
    TABLE.get(|| (1..5 * N as u64 + 4).map(|k| Fixed::ONE.over(k)))
}
