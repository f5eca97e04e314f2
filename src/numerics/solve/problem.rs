//! A function on an interval, and what may be asked of it.

use std::fmt::{self, Display};
use std::sync::Arc;

use super::region::{Region, check_point};
use super::sampler::{Meter, Sampler};
use super::subject::Subject;
use super::value::bits_of;
use super::{Approximation, Error, Integral, Rule, Target, Value, integral, roots};
use crate::formula::Formula;
use crate::real::{Kernel, Number};

pub(super) const DEFAULT_DIGITS: usize = 30;

pub(super) fn digits_up_to(digits: usize, most: usize, what: &str) -> Result<usize, Error> {
    let cause = || Error::bad_input(format!("the digits of {what} must be from 1 to {most}"));
    Some(digits).filter(|digits| (1..=most).contains(digits)).ok_or_else(cause)
}

/// A function on an interval, with the number of digits that its answers should have.
///
/// The ends are formulas without a variable, such as `"pi/2"`, or anything that prints as one.
/// Decimals are exact: `0.1` is one tenth, even when it is given as an `f64`. An end of an integral may
/// also be `"inf"`, `"-inf"` or [`f64::INFINITY`].
#[derive(Clone)]
pub struct Problem<'a> {
    pub(super) subject: Subject<'a>,
    region: Region,
    digits: usize,
    kernel: Kernel,
    meter: Option<Meter>,
}

impl<'a> Problem<'a> {
    /// The formula `f` from `a` to `b`. Its variable is x, or else the one other letter that it has.
    ///
    /// # Errors
    ///
    /// If a formula cannot be read, or the ends are equal.
    pub fn formula(f: &str, a: impl Display, b: impl Display) -> Result<Self, Error> {
        Self::new(Subject::Formula(Formula::parse_in_any_letter(f)?), a, b)
    }

    /// The closure `f` from `a` to `b`.
    ///
    /// It is called at many precisions, so it must take its constants from its argument.
    ///
    /// Only its values and their bounds are known, and not its parts. So a narrow peak, kink or jump
    /// that lies between the samples, and is faint beside the change of `f` there, **is missed**, and
    /// the answer is then wrong. A [formula](Self::formula) is guarded against that.
    ///
    /// ```
    /// # use hermite_numerics as hermite_verify;
    /// use hermite_verify::solve::Problem;
    ///
    /// let problem = Problem::closure(|x| x.pow(&x.ratio(-1, 3)) * x.ln(), 0, 1)?;
    /// assert_eq!(problem.digits(12).integrate()?.value.to_string(), "-2.25000000000");
    /// # Ok::<(), hermite_verify::solve::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an end cannot be read, or the ends are equal.
    pub fn closure(
        f: impl Fn(&Number) -> Number + Send + Sync + 'a,
        a: impl Display,
        b: impl Display,
    ) -> Result<Self, Error> {
        Self::new(Subject::Closure(Arc::new(f)), a, b)
    }

    fn new(subject: Subject<'a>, a: impl Display, b: impl Display) -> Result<Self, Error> {
        let region = Region::between(&a.to_string(), &b.to_string())?;
        Ok(Self { subject, region, digits: DEFAULT_DIGITS, kernel: Kernel::default(), meter: None })
    }

    /// Asks for this many digits in place of 30.
    #[must_use]
    pub fn digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Computes on this kernel in place of the fast one.
    #[must_use]
    pub fn kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// The integral from `a` to `b`, to at most 1500 digits.
    ///
    /// # Errors
    ///
    /// If the integral diverges or the digits cannot be reached.
    pub fn integrate(&self) -> Result<Integral, Error> {
        self.integrate_with(Rule::default())
    }

    /// The integral by a rule of your choice. The Hermite rules give at most 150 digits.
    ///
    /// # Errors
    ///
    /// If the integral diverges or the digits cannot be reached.
    pub fn integrate_with(&self, rule: Rule) -> Result<Integral, Error> {
        let digits = match rule {
            Rule::TanhSinh => digits_up_to(self.digits, 1500, "an integral")?,
            Rule::Hermite | Rule::GaussHermite => digits_up_to(self.digits, 150, "a Hermite rule")?,
        };
        self.run(|f| integral::to_digits(f, &self.region, rule, digits))
    }

    /// The roots in the open interval, ascending, to at most 1000 digits. A multiple root is listed once.
    ///
    /// # Errors
    ///
    /// If an end is infinite, `a` is greater than `b`, or the roots are endless or cannot be told apart.
    pub fn roots(&self) -> Result<Vec<Value>, Error> {
        self.search(Target::Roots)
    }

    /// The local maxima and minima in the open interval, as for [`roots`](Self::roots).
    ///
    /// # Errors
    ///
    /// If an end is infinite, `a` is greater than `b`, or the extrema are endless or cannot be told apart.
    pub fn extrema(&self) -> Result<Vec<Value>, Error> {
        self.search(Target::Extrema)
    }

    /// An approximation on the whole interval, to at most 200 digits of the function's largest size.
    ///
    /// # Errors
    ///
    /// If an end is infinite, `a` is greater than `b`, the function is unbounded, or the digits cannot be reached.
    pub fn approximate(&self) -> Result<Approximation, Error> {
        let digits = digits_up_to(self.digits, 200, "an approximation")?;
        self.run(|f| Approximation::new(f, self.region.ascending()?, digits))
    }

    fn search(&self, target: Target) -> Result<Vec<Value>, Error> {
        const GUARD_BITS: usize = 24;
        let digits = digits_up_to(self.digits, 1000, "a root")?;
        let bits = bits_of(digits).max(64) + GUARD_BITS;
        let roots = self.run(|f| roots::of_function(f, self.region.ascending()?, target, bits))?;
        Ok(roots.iter().map(|root| Value::new(&root.x, root.error, digits)).collect())
    }

    fn run<T>(&self, task: impl FnOnce(&Sampler) -> Result<T, Error>) -> Result<T, Error> {
        let f =
            Sampler::new(self.subject.clone(), self.kernel, self.meter.clone().unwrap_or_default());
        task(&f).map_err(|it| it.in_variable(self.variable()))
    }

    /// Refuses a text that is not a point of the interval, before any work is done.
    #[doc(hidden)]
    pub fn check_point(&self, x: &str) -> Result<(), Error> {
        check_point(self.region.ascending()?, x)
    }

    /// The name of a formula's variable.
    #[doc(hidden)]
    pub fn variable(&self) -> &str {
        self.subject.variable()
    }

    /// Counts its evaluations on this meter.
    #[doc(hidden)]
    pub fn metered(self, meter: Meter) -> Self {
        Self { meter: Some(meter), ..self }
    }
}

impl fmt::Debug for Problem<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = out.debug_struct("Problem");
        out.field("digits", &self.digits).field("kernel", &self.kernel).finish_non_exhaustive()
    }
}
