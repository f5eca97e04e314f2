//! Approximation by the paper's method, on subintervals that are cut where one sum will not converge.

mod fit;
mod inspect;
mod unbounded;

use std::fmt::Display;
use std::sync::Arc;

use super::error::Cause;
use super::region::{Region, constant};
use super::sampler::{Meter, Sampler, refuse_underflow};
use super::subinterval::{Edge, Subinterval, side};
use super::subject::Subject;
use super::survey::Survey;
use super::value::{bits_of, decade};
use super::{Error, Value, roots};
use crate::formula::{Formula, Symptom};
use crate::function::{Constant, End, Interval, Point};
use crate::method::de;
use crate::real::{Ball, Number, Precision, Real, Wide, loss};
pub(super) use fit::{Accuracy, Patch};
use fit::{FitOutcome, Fitter};
pub use inspect::Picture;

/// Bits beyond those asked for.
const GUARD_BITS: usize = 8;

/// A function, or the solution of an equation, as a sum of scaled Hermite functions on each of one or
/// more subintervals.
///
/// Its digits count from the largest size of the function, so a small value has fewer of them. For
/// Volterra's equation that is the largest size so far, from the left.
/// Points are formulas without a variable, or anything that prints as one.
///
/// ```
/// # use hermite_numerics as hermite_verify;
/// use hermite_verify::solve::Problem;
///
/// let p = Problem::formula("sqrt(x) - 1/2", 0, 1)?.digits(20).approximate()?;
/// assert_eq!(p.at("1e-10")?.to_string(), "-0.49999000000000000000");
/// assert_eq!(p.derivative_at("1/16")?.to_f64(), 2.0);
/// assert_eq!(p.integral().to_f64(), 1.0 / 6.0);
/// assert_eq!(p.roots()?[0].to_f64(), 0.25);
/// # Ok::<(), hermite_verify::solve::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Approximation {
    interval: Interval,
    /// From left to right.
    fits: Vec<Patch>,
    /// The function is weight × (p + addend). They are 0 and 1 unless it has no bound.
    addend: Formula,
    weight: Formula,
    /// That of such a function.
    integral: Option<Ball>,
    digits: usize,
    precision: Precision,
    /// What a refusal calls the function and its variable.
    names: (&'static str, String),
}

impl Approximation {
    pub(super) fn new(f: &Sampler, interval: &Interval, digits: usize) -> Result<Self, Error> {
        let bits = bits_of(digits) + GUARD_BITS;
        let (f, precision) =
            (&f.for_bits(2 * bits), f.coarse.with_bits(bits + loss::APPROXIMATION));
        let (survey, whole) =
            (Survey::new(f, bits), Region::finite(interval).subintervals(precision.kernel())?);
        let mut waiting = survey.cut(whole, Symptom::Transition, &|_, _| false)?;
        let (largest, noise) = first_look(f, &waiting)?;
        refuse_underflow(largest.max(noise))?;
        let mut fitter = Fitter { f, survey: &survey, bits, precision, largest, noise };

        let mut fits = Vec::new();
        let mut last_failure = None;
        waiting.reverse();
        while let Some(subinterval) = waiting.pop() {
            match fitter.fit(&subinterval) {
                Ok(FitOutcome::Fits(fit)) => fits.push(*fit),
                Ok(FitOutcome::Misses(breakpoints)) => {
                    waiting.extend(subinterval.cut_all(breakpoints)?.into_iter().rev())
                }
                Ok(FitOutcome::Fails(samples)) => {
                    waiting.extend(subinterval.cut_for(samples.roughest())?.into_iter().rev());
                    last_failure = Some(samples.refusal(&subinterval, None));
                }
                Err(error) => {
                    return Err(last_failure.filter(|_| f.budget.is_spent()).unwrap_or(error));
                }
            }
        }
        fits.iter_mut().for_each(|fit| fit.largest = fitter.largest);
        Ok(Self::of_patches(interval, fits, digits, ("f", f.subject.variable())))
    }

    pub(super) fn of_patches(
        interval: &Interval,
        fits: Vec<Patch>,
        digits: usize,
        (function, variable): (&'static str, &str),
    ) -> Self {
        let (precision, names) = (fits[0].expansion.precision(), (function, variable.into()));
        let [addend, weight] = ["0", "1"].map(|it| it.parse().expect("a formula"));
        Self {
            interval: interval.clone(),
            fits,
            addend,
            weight,
            integral: None,
            digits,
            precision,
            names,
        }
    }

    /// An estimate from above of the largest absolute error anywhere, such as `5.1e-31`.
    pub fn error_estimate(&self) -> String {
        Value::new(&Real::zero(self.precision), self.error(), 1).error_estimate()
    }

    /// The highest degree on any subinterval.
    pub fn degree(&self) -> usize {
        self.fits.iter().map(|fit| fit.expansion.degree()).max().unwrap_or(0)
    }

    /// The number of subintervals.
    pub fn pieces(&self) -> usize {
        self.fits.len()
    }

    /// The value at x. At an end of the interval it is the function's limit.
    ///
    /// # Errors
    ///
    /// If x is not a number of the closed interval, or the function jumps there.
    pub fn at(&self, x: impl Display) -> Result<Value, Error> {
        let x = constant(x)?;
        let (index, point) = self.locate(&x)?;
        let weight = self.factor(&self.weight, &x)?;
        let value = (self.fits[index].at(&point) + self.term(&self.addend, &x)?) * &weight;
        let Accuracy { scale, error, .. } = self.fits[index].accuracy(&point);
        let subinterval = &self.fits[index].subinterval;
        if subinterval.edges[point.end as usize] != Edge::Outer
            && point.distance.size() <= subinterval.blur(point.end)
        {
            let left = index + point.end as usize - 1;
            let jump = &self.fits[left].chord.0[1] - &self.fits[left + 1].chord.0[0];
            let start = Point { end: End::Left, distance: value.like(0) };
            if jump.size() > self.fits[left].error + self.fits[left + 1].accuracy(&start).error {
                return Err(self.named(Cause::Jump.at(subinterval.place(point.end))));
            }
        }
        let leading =
            if scale.is_zero() { 0 } else { decade((scale * weight.size()).max(value.size())) };
        let value = Value::down_to(&value, error * weight.size(), leading + 1 - self.digits as i64);
        // That it is zero within such an error would say nothing.
        if !self.weight.is_constant() && value.digits() == 0 && error * weight.size() > scale {
            return Err(self.named(Cause::MayBeUnbounded.at(subinterval.place(point.end))));
        }
        Ok(value)
    }

    /// The derivative at x, to the digits that are right. They get fewer towards the ends of a subinterval.
    ///
    /// # Errors
    ///
    /// If x is not a number inside the interval, or is so near the end of a subinterval that nothing is known.
    pub fn derivative_at(&self, x: impl Display) -> Result<Value, Error> {
        let x = constant(x)?;
        let (index, point) = self.locate(&x)?;
        let fit = &self.fits[index];
        if point.distance.size() <= fit.subinterval.width.scaled(-(bits_of(self.digits) as i64)) {
            return Err(self.named(Cause::NoDerivative.at(fit.subinterval.place(point.end))));
        }
        let (mut slope, mut error) = fit.slope_at(&point);
        slope += self.term(self.addend.derivative(), &x)?;
        if !self.weight.is_constant() {
            let (w, rise) =
                (self.factor(&self.weight, &x)?, self.factor(self.weight.derivative(), &x)?);
            error = error * w.size() + fit.error * rise.size();
            slope = slope * w + (fit.at(&point) + self.term(&self.addend, &x)?) * rise;
        }
        Ok(Value::new(&slope, error, self.digits))
    }

    /// The integral over the interval, to the digits that are right.
    pub fn integral(&self) -> Value {
        let Ball { mid, radius } = self.integral.clone().unwrap_or_else(|| self.integral_of_p());
        Value::new(&mid, radius, self.digits)
    }

    /// The points inside the interval at which the sign changes, ascending, each to the digits that
    /// are right. Beside an end where the function is smaller than the error, none is looked for.
    ///
    /// # Errors
    ///
    /// If the function comes within the error of zero without changing sign.
    pub fn roots(&self) -> Result<Vec<Value>, Error> {
        let value = |x: &Number| self.unweighted(&x.ball().filter(|it| it.is_exact())?.mid);
        let signed = |x: &Number| match value(x) {
            Some((y, error)) if y.size() > error => Number::exact(y),
            Some((y, error)) => Number::new(y.like(0), error.scaled(1)),
            None => Number::new(Real::zero(self.precision), self.largest().scaled(1)),
        };
        let bits = bits_of(self.digits) + GUARD_BITS;
        let f = Sampler::new(
            Subject::Closure(Arc::new(signed)),
            self.precision.kernel(),
            Meter::default(),
        );
        let roots = roots::of_approximation(&f.for_bits(bits), &self.interval, bits)
            .map_err(|it| self.named(it))?;
        Ok(roots.iter().map(|root| Value::new(&root.x, root.error, self.digits)).collect())
    }

    fn integral_of_p(&self) -> Ball {
        let mid = self.fits.iter().fold(Real::zero(self.precision), |sum, it| sum + it.integral());
        Ball { mid, radius: self.fits.iter().map(|it| it.error * it.subinterval.width).sum() }
    }

    fn error(&self) -> Wide {
        Wide::largest(self.fits.iter().map(|fit| fit.error))
    }

    fn largest(&self) -> Wide {
        Wide::largest(self.fits.iter().map(|fit| fit.largest))
    }

    fn named(&self, error: Error) -> Error {
        error.of(self.names.0).in_variable(&self.names.1)
    }

    /// The fit that covers x, and x as seen from the nearer end of its subinterval.
    fn locate(&self, x: &Constant) -> Result<(usize, Point), Error> {
        let inside = |fit: &Patch, end: End| {
            let (x, edge) = (x.clone(), fit.subinterval.interval.end(end).clone());
            let offset = Constant::new(move |precision| x.at(precision) - edge.at(precision));
            let offset = offset
                .value(self.precision)
                .map_err(|cause| Error::bad_input(format!("a point {cause}")))?;
            Ok::<_, Error>(Point { end, distance: if end == End::Left { offset } else { -offset } })
        };
        let is_passed =
            |fit: &Patch| inside(fit, End::Right).is_ok_and(|p| p.distance.is_negative());
        let index = self.fits.partition_point(is_passed).min(self.fits.len() - 1);
        let (left, right) =
            (inside(&self.fits[index], End::Left)?, inside(&self.fits[index], End::Right)?);
        let point = if left.distance < right.distance { left } else { right };
        if point.distance.is_negative() {
            let end = self.fits[index].subinterval.place(point.end);
            let cause = format!(
                "a point lies {} outside the interval, beyond {end}",
                point.distance.abs().brief()
            );
            return Err(Error::bad_input(cause));
        }
        Ok((index, point))
    }
}

/// The largest |f| at a few points of each subinterval, and the largest error of those that may be zero.
pub(super) fn first_look(f: &Sampler, subintervals: &[Subinterval]) -> Result<(Wide, Wide), Error> {
    let (mut largest, mut noise) = (Wide::ZERO, Wide::ZERO);
    for subinterval in subintervals {
        for s in (-12..12).map(|k| 0.27 * f64::from(k) + 0.1) {
            f.check(|| subinterval.place_of(s))?;
            let point = subinterval.point(side(s), subinterval.width * de::rough_sigma(s));
            let y = f.near(&subinterval.interval, &point, f.coarse, Wide::ZERO)?;
            if y.contains_zero() {
                noise = noise.max(y.max_size());
            } else {
                largest = largest.max(y.mid.size());
            }
        }
    }
    Ok((largest, noise))
}
