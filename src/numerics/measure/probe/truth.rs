//! The true integrals and zeros that errors are measured from.

use crate::formula::Formula;
use crate::function::Interval;
use crate::real::{Precision, Real, loss};
use crate::run_error::RunError;
use crate::solve::{self, ErrorKind, Target};

/// A true value, kept for as long as it has the bits that are asked for.
pub(super) struct Truth<T>(Option<(Precision, T)>);

impl<T> Truth<T> {
    pub(super) fn unknown() -> Self {
        Self(None)
    }

    /// `solve` is told how many bits a reading at `precision` relies on.
    fn at(
        &mut self,
        precision: Precision,
        what: &str,
        solve: impl FnOnce(usize) -> Result<T, solve::Error>,
    ) -> Result<&T, RunError> {
        let known = match self.0.take() {
            Some(known) if known.0 >= precision => known,
            _ => {
                let value = solve(precision.bits() - loss::RESULT + 4).map_err(|error| {
                    let message = format!("there is no true {what} to compare with: {error}");
                    match error.kind() {
                        ErrorKind::Unresolved => RunError::Refused(message),
                        _ => RunError::BadInput(message),
                    }
                })?;
                (precision, value)
            }
        };
        Ok(&self.0.insert(known).1)
    }
}

impl Truth<Real> {
    pub(super) fn integral(
        &mut self,
        f: &Formula,
        interval: Option<&Interval>,
        precision: Precision,
    ) -> Result<Real, RunError> {
        let integral = self.at(precision, "integral", |bits| {
            solve::true_integral(f, interval, bits, precision.kernel())
        })?;
        Ok(integral.at(precision))
    }
}

impl Truth<Vec<Real>> {
    /// At least one zero.
    pub(super) fn zeros(
        &mut self,
        f: &Formula,
        interval: &Interval,
        target: Target,
        precision: Precision,
    ) -> Result<&[Real], RunError> {
        let zeros = self.at(precision, noun(target), |bits| {
            solve::true_roots(f, interval, target, bits, precision.kernel())
        })?;
        if zeros.is_empty() {
            return Err(RunError::BadInput(format!(
                "f has no {} inside the interval",
                noun(target)
            )));
        }
        Ok(zeros)
    }
}

pub(super) fn noun(target: Target) -> &'static str {
    match target {
        Target::Roots => "root",
        Target::Extrema => "extremum",
    }
}
