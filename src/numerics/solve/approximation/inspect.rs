//! An approximation beside its function: what the command line checks and draws.

use std::f64::consts::LN_10;

use super::Approximation;
use super::fit::Patch;
use crate::function::{Constant, End, Point, sample};
use crate::method::de;
use crate::real::{Real, Wide};
use crate::solve::error::Cause;
use crate::solve::region::constant;
use crate::solve::subinterval::side;
use crate::solve::{Error, ErrorKind, Problem, Value};

/// Curves that show an approximation. Errors and coefficients are log₁₀ of their sizes.
pub struct Picture {
    /// (x, p(x)/10^`decade`), where x is the fraction of the interval if `is_relative`.
    pub function: Vec<(f64, f64)>,
    /// The power of ten that p is drawn in.
    pub decade: i64,
    /// Whether x is too large or too small to draw.
    pub is_relative: bool,
    /// (x, error), where x is as above.
    pub error: Vec<(f64, f64)>,
    /// (k, aₖ) for each subinterval.
    pub coefficients: Vec<Vec<(f64, f64)>>,
}

impl Approximation {
    /// The size of the function that the digits count from.
    #[doc(hidden)]
    pub fn largest_size(&self) -> Value {
        Value::new(&Real::from_wide(self.largest(), self.precision), Wide::ZERO, 2)
    }

    /// The value at x, once it has been compared with the function itself there.
    #[doc(hidden)]
    pub fn checked_at(&self, problem: &Problem, x: &str) -> Result<Value, Error> {
        let value = self.at(x)?;
        let (index, point) = self.locate(&constant(x)?)?;
        let fit = &self.fits[index];
        if point.distance.size() <= fit.subinterval.blur(point.end) {
            return Ok(value);
        }
        match self.residual(problem, fit, &point) {
            Ok(residual) if residual > self.error().scaled(2) => {
                Err(self.named(Cause::TooNarrow.at(x)))
            }
            Err(error) if error.kind() == ErrorKind::NotReal => Err(self.named(error)),
            // So near an end that f cannot be computed, the limit stands.
            _ => Ok(value),
        }
    }

    fn residual(&self, problem: &Problem, fit: &Patch, point: &Point) -> Result<Wide, Error> {
        let tolerance = self.error().scaled(-16);
        let truth =
            sample(&problem.subject, &fit.subinterval.interval, point, self.precision, tolerance)?;
        Ok((fit.at(point) - truth).size())
    }

    /// It has no error unless it is of a `problem`.
    #[doc(hidden)]
    pub fn picture(&self, problem: Option<&Problem>) -> Picture {
        let width = self.interval.width(self.precision).size();
        let a = self.fits[0].subinterval.end_value(End::Left).to_wide();
        let is_relative = width.exponent().abs() > 300 || a.exponent() - width.exponent() > 30;
        let decade = match self.largest().exponent().abs() {
            _ if self.largest().is_zero() => 0,
            ..16 => 0,
            _ => super::decade(self.largest()),
        };
        let unit = Wide::from_ln(decade as f64 * LN_10);

        let half_count = (400 / self.fits.len()).max(40) as i32;
        let (mut function, mut error, mut start) = (Vec::new(), Vec::new(), Wide::ZERO);
        for fit in &self.fits {
            for s in (-half_count..=half_count).map(|k| 2.0 * f64::from(k) / f64::from(half_count))
            {
                let distance = fit.subinterval.width * de::rough_sigma(s);
                let offset =
                    start + if s < 0.0 { distance } else { fit.subinterval.width - distance };
                let x = if is_relative { offset / width } else { a + offset }.to_f64();
                let point =
                    Point { end: side(s), distance: Real::from_wide(distance, self.precision) };
                let at = Constant::exact(fit.subinterval.abscissa(side(s), distance));
                let (added, weight) =
                    (self.term(&self.addend, &at), self.factor(&self.weight, &at));
                if let (Ok(added), Ok(weight)) = (added, weight) {
                    let y = ((fit.at(&point) + added) * weight).to_wide();
                    function.push((x, (y / unit).to_f64()));
                }
                let residual = problem.map(|problem| self.residual(problem, fit, &point));
                error.extend(residual.map(|it| (x, it.map_or(f64::NAN, |it| it.ln() / LN_10))));
            }
            start = start + fit.subinterval.width;
        }

        let sizes = |fit: &Patch| {
            let indexed = fit.expansion.coefficients().iter().zip(0..);
            // Symmetry makes every other coefficient zero, which rounding turns into noise.
            let real = indexed.filter(|(a, _)| a.size() > fit.error.scaled(-16));
            real.map(|(a, k)| (f64::from(k), a.size().ln() / LN_10)).collect()
        };
        Picture {
            function,
            decade,
            is_relative,
            error,
            coefficients: self.fits.iter().map(sizes).collect(),
        }
    }
}
