//! How many bits a number has, and which kernel computes them.

use std::borrow::Cow;
use std::sync::{OnceLock, PoisonError, RwLock};

use super::Wide;
use crate::work;

/// The arithmetic that a computation runs on. The two differ only in rounding and speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// Fixed-width arithmetic, which hands over to astro-float past its widest size.
    #[default]
    Fast,
    /// Plain astro-float.
    Reference,
}

impl Kernel {
    /// The names that the command line and the tests use, the default first.
    #[doc(hidden)]
    pub const NAMED: [(&str, Self); 2] = [("fast", Self::Fast), ("reference", Self::Reference)];
}

/// A whole number of 64-bit limbs on a kernel. The greater of two is the one with more limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Precision {
    limbs: u32,
    kernel: Kernel,
}

impl Precision {
    /// At least `bits`, and never fewer than 128.
    pub(crate) fn new(bits: usize, kernel: Kernel) -> Self {
        Self { limbs: bits.div_ceil(64).max(2).try_into().expect("bits that memory holds"), kernel }
    }

    pub(crate) fn bits(self) -> usize {
        64 * self.limbs()
    }

    pub(crate) fn kernel(self) -> Kernel {
        self.kernel
    }

    /// At least `bits` on the same kernel.
    pub(crate) fn with_bits(self, bits: usize) -> Self {
        Self::new(bits, self.kernel)
    }

    /// At least `extra` bits more.
    pub(crate) fn plus(self, extra: usize) -> Self {
        self.with_bits(self.bits() + extra)
    }

    /// Like [`plus`](Self::plus), but rounded up to four steps an octave, so that caches get hits.
    pub(crate) fn plus_roughly(self, extra: usize) -> Self {
        let bits = self.bits() + extra;
        self.with_bits(bits.next_multiple_of(1 << (bits.ilog2() - 2)))
    }

    /// The next rung of a ladder that ends at `most` bits: about `extra` more, if there is room.
    pub(crate) fn raised(self, extra: usize, most: usize) -> Option<Self> {
        (self.bits() < most).then(|| self.plus_roughly(extra).min(self.with_bits(most)))
    }

    /// The error of a number of this `size`, once `loss` of the bits are used up.
    pub(crate) fn error_after(self, loss: usize, size: Wide) -> Wide {
        size.scaled(loss as i64 - self.bits() as i64)
    }

    pub(super) fn limbs(self) -> usize {
        self.limbs as usize
    }

    /// The work of a sum. It includes a share for the radius of a ball, and for moving the result.
    #[inline(always)]
    pub(super) fn sum_work(self) -> usize {
        28 + 5 * self.limbs()
    }

    /// That of a quotient or a root.
    pub(super) fn quotient_work(self) -> usize {
        80 + 8 * self.limbs().pow(2)
    }

    /// That of an exponential. A logarithm takes half as much again, and a sine nearly three times.
    pub(super) fn exp_work(self) -> usize {
        self.quotient_work() + 30 + self.limbs().pow(3)
    }

    pub(super) fn is_fast(self) -> bool {
        self.kernel == Kernel::Fast && self.limbs() <= super::fast::WIDEST
    }
}

/// A value that is computed once for each precision. It is never rounded from a longer one, since
/// the last bit would then depend on which thread asked first.
#[derive(Debug)]
pub(crate) struct PerPrecision<T> {
    /// Those of the fast kernel's fewest limbs, which inner loops on several threads read without a lock.
    short: [OnceLock<Box<T>>; 7],
    others: RwLock<Vec<(Precision, T)>>,
}

impl<T: Clone> PerPrecision<T> {
    /// Beyond this many precisions, values are computed again instead of kept.
    const CAPACITY: usize = 48;

    pub(crate) const fn new() -> Self {
        Self { short: [const { OnceLock::new() }; _], others: RwLock::new(Vec::new()) }
    }

    pub(crate) fn get(&self, precision: Precision, compute: impl FnOnce() -> T) -> T {
        self.borrow(precision, compute).into_owned()
    }

    pub(crate) fn borrow(&self, precision: Precision, compute: impl FnOnce() -> T) -> Cow<'_, T> {
        let compute = || work::apart(compute).0;
        let Some(slot) = self.short.get(precision.limbs() - 2).filter(|_| precision.is_fast())
        else {
            return Cow::Owned(self.locked(precision, compute));
        };
        // A thread that waited for another could be the one that the other waits for.
        Cow::Borrowed(slot.get().unwrap_or_else(|| {
            let value = Box::new(compute());
            slot.get_or_init(|| value)
        }))
    }

    fn locked(&self, precision: Precision, compute: impl FnOnce() -> T) -> T {
        let known = self.others.read().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = known.iter().find(|(key, _)| *key == precision) {
            return value.clone();
        }
        drop(known);
        let value = compute();
        let mut known = self.others.write().unwrap_or_else(PoisonError::into_inner);
        if known.len() == Self::CAPACITY {
            known.remove(0);
        }
        known.push((precision, value.clone()));
        value
    }
}
