//! Numbers for the innermost loops, the Hermite recurrence and the sums, at several points at once.

use super::fast::{Block, WIDEST_BLOCK};
use super::{Precision, Real};

/// Lanes are rescaled by this many bits at a time.
pub(crate) const DIGIT_BITS: i64 = 28;

/// [`WIDTH`](Self::WIDTH) numbers of size below 8, with an absolute error of a few units of their
/// [`Precision`]. The fast kernel uses fixed point, and the reference kernel one [`Real`].
pub(crate) trait Lanes: Clone + Send + Sync {
    const WIDTH: usize;

    /// One such number on its own.
    type Scalar: Clone + Send + Sync;

    /// value × 2^shift.
    fn scalar(value: &Real, shift: i64, precision: Precision) -> Self::Scalar;

    /// scalar × 2^shift.
    fn to_real(scalar: &Self::Scalar, shift: i64, precision: Precision) -> Real;

    fn zero(precision: Precision) -> Self;

    /// A lane × 2^shift.
    fn get(&self, lane: usize, shift: i64, precision: Precision) -> Real;

    /// Puts `value`, shrunk `depth` times, in a lane.
    fn set(&mut self, lane: usize, value: &Self::Scalar, depth: usize);

    /// The first `count` of 2t, t, t/2, …, for [`recur`](Self::recur) alone. Each t is in [0, 1024).
    fn multipliers(t: &[Real], count: usize, precision: Precision) -> Vec<Self>;

    /// self ← a·x − b·self/2^[`DIGIT_BITS`]. The result has a bit for each lane whose size is now 4
    /// or more, and which must be shrunk before it is used.
    fn recur(&mut self, a: &Self, x: &Self, b: i32) -> u32;

    /// Divides a lane by 2^[`DIGIT_BITS`].
    fn shrink(&mut self, lane: usize);

    /// self ← self + a·x, where the last `spare` × [`DIGIT_BITS`] bits do not matter.
    fn add_multiple(&mut self, a: &Self::Scalar, x: &Self, spare: usize);

    /// total ← total + Σ w·x, over the lanes.
    fn add_dot(total: &mut Self::Scalar, w: &Self, x: &Self);
}

/// Work that is written once for every kind of lanes.
pub(crate) trait LaneTask {
    type Output;

    fn run<L: Lanes>(self, precision: Precision) -> Self::Output;
}

impl Precision {
    /// Runs `task` on the lanes that suit this precision and this many `points`.
    pub(crate) fn run<T: LaneTask>(self, points: usize, task: T) -> T::Output {
        match points {
            _ if !self.is_fast() || self.limbs() > WIDEST_BLOCK => task.run::<Real>(self),
            ..=4 => task.run::<Block<4>>(self),
            _ => task.run::<Block<16>>(self),
        }
    }
}

impl Lanes for Real {
    const WIDTH: usize = 1;
    type Scalar = Self;

    fn scalar(value: &Real, shift: i64, precision: Precision) -> Self {
        value.scaled(shift).at(precision)
    }

    fn to_real(scalar: &Self, shift: i64, _: Precision) -> Real {
        scalar.scaled(shift)
    }

    fn zero(precision: Precision) -> Self {
        Self::zero(precision)
    }

    fn get(&self, _: usize, shift: i64, _: Precision) -> Self {
        self.scaled(shift)
    }

    fn set(&mut self, _: usize, value: &Self, depth: usize) {
        *self = value.scaled(-DIGIT_BITS * depth as i64);
    }

    fn multipliers(t: &[Real], count: usize, precision: Precision) -> Vec<Self> {
        (0..count as i64).map(|halvings| Self::scalar(&t[0], 1 - halvings, precision)).collect()
    }

    fn recur(&mut self, a: &Self, x: &Self, b: i32) -> u32 {
        *self = a * x - (&*self * i64::from(b)).scaled(-DIGIT_BITS);
        u32::from(self.exponent() > 2)
    }

    fn shrink(&mut self, _: usize) {
        *self = self.scaled(-DIGIT_BITS);
    }

    fn add_multiple(&mut self, a: &Self, x: &Self, spare: usize) {
        if spare * (DIGIT_BITS as usize) < x.precision().bits() {
            *self += a * x;
        }
    }

    fn add_dot(total: &mut Self, w: &Self, x: &Self) {
        if w.exponent() > -(x.precision().bits() as i64) {
            *total += w * x;
        }
    }
}
