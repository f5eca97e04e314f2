//! Real numbers that can be had to any precision.

use std::fmt;
use std::sync::Arc;

use super::{ValueError, refine};
use crate::real::{Kernel, Number, PerPrecision, Precision, Real, Wide};

/// A number such as π/2, computed once for each precision that is asked for.
#[derive(Clone)]
pub(crate) struct Constant(Arc<Memo<dyn Fn(Precision) -> Number + Send + Sync>>);

struct Memo<F: ?Sized> {
    known: PerPrecision<Number>,
    compute: F,
}

impl Constant {
    pub(crate) fn new(compute: impl Fn(Precision) -> Number + Send + Sync + 'static) -> Self {
        Self(Arc::new(Memo { known: PerPrecision::new(), compute }))
    }

    pub(crate) fn exact(x: Real) -> Self {
        Self::new(move |precision| Number::exact(x.clone()).working_at(precision))
    }

    pub(crate) fn integer(value: i64) -> Self {
        Self::new(move |precision| Number::from_integer(value, precision))
    }

    /// The ball that working at `precision` gives. Cancellation may have made it wide.
    pub(crate) fn at(&self, precision: Precision) -> Number {
        self.0.known.get(precision, || (self.0.compute)(precision))
    }

    /// The value, with all its bits right. One that no precision tells from zero, such as sin π, is zero.
    pub(crate) fn value(&self, precision: Precision) -> Result<Real, ValueError> {
        const CANCELLATION: usize = 512;
        let guarded = precision.plus(64);
        let within = |tolerance| {
            refine(guarded, tolerance, CANCELLATION, |working| self.at(working))?.tight()
        };
        let negligible = Wide::power_of_two(-((guarded.bits() + 4 * CANCELLATION) as i64));
        Ok(within(Wide::ZERO).or_else(|_| within(negligible))?.into_value(precision))
    }
}

/// A constant that is known to have a value.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    constant: Constant,
    /// Whether `rough` is all of it.
    pub(crate) is_exact: bool,
    /// To a few dozen digits.
    pub(crate) rough: Real,
    values: Arc<PerPrecision<Real>>,
}

impl Known {
    pub(crate) fn new(constant: Constant) -> Result<Self, ValueError> {
        let rough = constant.value(Precision::new(128, Kernel::Fast))?;
        let ball = constant.at(rough.precision());
        let is_exact = ball.ball().is_some_and(|it| it.is_exact() && it.mid == rough);
        Ok(Self { constant, is_exact, rough, values: Arc::new(PerPrecision::new()) })
    }

    pub(crate) fn constant(&self) -> &Constant {
        &self.constant
    }

    /// The value, with all its bits right. More bits may show that a part which seemed to be on the
    /// edge of a function's domain is beyond it, and then the value on the edge stands.
    pub(crate) fn at(&self, precision: Precision) -> Real {
        let value = || self.constant.value(precision).unwrap_or_else(|_| self.rough.at(precision));
        self.values.get(precision, value)
    }
}

impl fmt::Debug for Constant {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Constant")
    }
}
