//! Numbers for the innermost loops: the Hermite recurrence and the sums.

use super::fast::Fixed;
use super::{Precision, Real};

/// A multiplier of one limb: a multiple of 2⁻⁵² in [0, 1024).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Short(u64);

impl Short {
    const FRACTION_BITS: u32 = 52;

    /// `value`, which must be representable.
    #[inline(always)]
    pub(crate) fn new(value: f64) -> Self {
        Self((value * (1u64 << Self::FRACTION_BITS) as f64) as i64 as u64)
    }
}

/// A number of size below 2¹⁵ with an absolute error, which is 2¹⁶ units of its [`Precision`].
///
/// The fast kernel uses fixed point, and the reference kernel a [`Real`].
pub(crate) trait Lane: Clone + Send + Sync + 'static {
    fn new(value: &Real, precision: Precision) -> Self;

    fn to_real(&self, precision: Precision) -> Real;

    fn product(&self, other: &Self) -> Self;

    fn accumulate(&mut self, term: &Self);

    /// a·x − b·y.
    fn combine(a: Short, x: &Self, b: Short, y: &Self) -> Self;

    /// Whether the size is 16 or more.
    fn is_large(&self) -> bool;

    /// Divides by 2^shift, for a shift of 1 to 63.
    fn shrink(&mut self, shift: u32);
}

/// Work that is written once for every kind of lane.
pub(crate) trait LaneTask {
    type Output;

    fn run<L: Lane>(self, precision: Precision) -> Self::Output;
}

impl Precision {
    /// Runs `task` on the lanes of this precision.
    pub(crate) fn run<T: LaneTask>(self, task: T) -> T::Output {
        macro_rules! narrowest_of {
            ($($width:literal)*) => {
                $(if self.is_fast() && self.limbs() <= $width {
                    return task.run::<Fixed<$width>>(self);
                })*
            };
        }
        narrowest_of!(2 3 4 5 6 7 8 9 10 12 16 26);
        task.run::<Real>(self)
    }
}

impl<const N: usize> Lane for Fixed<N> {
    fn new(value: &Real, _: Precision) -> Self {
        Self::new(value.parts())
    }

    fn to_real(&self, precision: Precision) -> Real {
        Real::from_parts(self.to_float(0, N).parts(), precision)
    }

    #[inline(always)]
    fn product(&self, other: &Self) -> Self {
        *self * *other
    }

    #[inline(always)]
    fn accumulate(&mut self, term: &Self) {
        *self = *self + *term;
    }

    #[inline(always)]
    fn combine(a: Short, x: &Self, b: Short, y: &Self) -> Self {
        Self::combine(a.0, x, b.0, y, Short::FRACTION_BITS)
    }

    #[inline(always)]
    fn is_large(&self) -> bool {
        !(-16..16).contains(&self.floor_scaled(0))
    }

    #[inline(always)]
    fn shrink(&mut self, shift: u32) {
        *self = self.halved(shift);
    }
}

impl Lane for Real {
    fn new(value: &Real, precision: Precision) -> Self {
        value.at(precision)
    }

    fn to_real(&self, _: Precision) -> Real {
        self.clone()
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn accumulate(&mut self, term: &Self) {
        *self += term;
    }

    fn combine(a: Short, x: &Self, b: Short, y: &Self) -> Self {
        let times = |value: &Self, factor: Short| {
            value
                * Self::from_f64(
                    factor.0 as f64 / (1u64 << Short::FRACTION_BITS) as f64,
                    value.precision(),
                )
        };
        times(x, a) - times(y, b)
    }

    fn is_large(&self) -> bool {
        self.exponent() > 4
    }

    fn shrink(&mut self, shift: u32) {
        *self = self.scaled(-i64::from(shift));
    }
}
