//! Functions on an interval, sampled accurately at both ends.
//!
//! A [`Point`] is an end and a distance from it, so 1 − x is never formed from a rounded x. A
//! function works on balls, so cancellation inside it shows as a wide result, and that one
//! evaluation is then repeated with more bits.

mod constant;
mod interval;
mod kernel;
mod limit;
mod refine;
mod sample;
mod walk;

pub(crate) use constant::{Constant, Known};
pub(crate) use interval::{End, Interval, IntervalError, Point};
pub(crate) use kernel::{Bivariate, kernel_at, kernel_beside};
pub(crate) use limit::{LimitError, keeps_growing, limit};
pub(crate) use refine::{Refined, ValueError, refine};
pub(crate) use sample::sample_line;
pub(crate) use sample::{SampleError, sample, sample_ball};
pub(crate) use walk::{Ending, Walk, doubling, walk};

use crate::real::Number;

/// A real function of one variable. Its constants take their precision from x.
pub(crate) trait Function: Sync {
    fn at(&self, x: &Number) -> Number;
}

impl<F: Fn(&Number) -> Number + Sync> Function for F {
    fn at(&self, x: &Number) -> Number {
        self(x)
    }
}
