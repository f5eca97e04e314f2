//! How much arithmetic has been done, so that a limit on it falls at the same point on every machine.
//!
//! Each operation on a float adds its usual time to a count, in rough nanoseconds. So cancellation,
//! long arguments and special functions are paid for as they happen, and nothing has to be foreseen.
//! Both kernels count alike. What a cache holds is free, since it may have been computed before.

use std::cell::Cell;

thread_local! {
    static COUNT: Cell<u64> = const { Cell::new(0) };
}

#[inline(always)]
pub(crate) fn add(nanoseconds: usize) {
    COUNT.set(COUNT.get().wrapping_add(nanoseconds as u64));
}

/// What `compute` gives, and its work, which is not added to the count.
pub(crate) fn apart<T>(compute: impl FnOnce() -> T) -> (T, usize) {
    let before = COUNT.get();
    (compute(), COUNT.replace(before).wrapping_sub(before) as usize)
}

/// A limit on the work of this thread from now on, with that which it shares out.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    start: u64,
    pub(crate) allowance: f64,
}

impl Budget {
    pub(crate) const UNLIMITED: Self = Self { start: 0, allowance: f64::INFINITY };

    pub(crate) fn new(allowance: f64) -> Self {
        Self { start: COUNT.get(), allowance }
    }

    pub(crate) fn spent(self) -> f64 {
        COUNT.get().wrapping_sub(self.start) as f64
    }

    pub(crate) fn is_spent(self) -> bool {
        !self.affords(0.0)
    }

    pub(crate) fn affords(self, work: f64) -> bool {
        self.spent() + work <= self.allowance
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parallel;
    use crate::real::{Kernel, Number, Precision};

    #[test]
    fn neither_threads_nor_caches_change_the_count() {
        let gamma = |n| Number::from_integer(n, Precision::new(704, Kernel::Fast)).sqrt().gamma();
        let (_, first) = apart(|| parallel::map(2..40, gamma));
        let (_, second) = apart(|| (2..40).map(gamma).collect::<Vec<_>>());
        assert!(first > 0 && first == second, "{first}, {second}");
    }
}
