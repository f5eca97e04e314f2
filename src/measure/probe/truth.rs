//! The true integrals and zeros that errors are measured from.

use super::Of;
use crate::formula::Formula;
use crate::function::Interval;
use crate::measure::MeasureError;
use crate::real::{Precision, Real};

pub(super) fn integral(_: &Formula, _: &Interval, _: Precision) -> Result<Real, MeasureError> {
    Err(MeasureError::Unconverged("true integrals are not available yet".into()))
}

pub(super) fn zeros(
    _: &Formula,
    _: &Interval,
    _: Of,
    _: Precision,
) -> Result<Vec<Real>, MeasureError> {
    Err(MeasureError::Unconverged("true zeros are not available yet".into()))
}
