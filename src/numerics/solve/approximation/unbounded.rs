//! The formulas that make the bounded sums p into a solution without a bound: weight × (p + addend).

use std::sync::Arc;

use super::{Approximation, GUARD_BITS, Patch};
use crate::formula::Formula;
use crate::function::{Constant, Function, Point, limit};
use crate::real::{Ball, Number, Real, Wide};
use crate::solve::error::Cause;
use crate::solve::region::Region;
use crate::solve::sampler::{Meter, Sampler};
use crate::solve::subject::Subject;
use crate::solve::value::bits_of;
use crate::solve::{Error, Rule, integral};

impl Approximation {
    /// The same plus an `addend`, which has this `integral`.
    pub(in crate::solve) fn plus(self, addend: Formula, integral: &Ball) -> Self {
        let Ball { mid, radius } = self.integral_of_p();
        let integral = Ball { mid: mid + &integral.mid, radius: radius + integral.radius };
        Self { addend, integral: Some(integral), ..self }
    }

    /// The same times a positive `weight`, which is singular only at the ends of subintervals.
    pub(in crate::solve) fn times(self, weight: Formula) -> Result<Self, Error> {
        let f = Sampler::new(weight.clone(), self.precision.kernel(), Meter::default());
        let product = |x: &Number| {
            let y = x.ball().and_then(|it| self.unweighted(&it.mid));
            y.map_or(x.unknown(), |(y, _)| Number::exact(y) * weight.at(x))
        };
        let product = f.of(Subject::Closure(Arc::new(product)));
        let (mut mid, mut radius) = (Real::zero(self.precision), Wide::ZERO);
        for Patch { subinterval, error, .. } in &self.fits {
            let (region, bits) =
                (Region::finite(&subinterval.interval), bits_of(self.digits) + GUARD_BITS);
            let of = |f: &Sampler, bits| {
                integral::to_bits(&f.for_bits(2 * bits), &region, Rule::TanhSinh, bits)
            };
            let own = of(&product, bits).map_err(|it| self.named(it))?.value;
            (mid, radius) = (mid + own.mid, radius + own.radius + *error * of(&f, 20)?.mass);
        }
        drop((product, f));
        Ok(Self { weight, integral: Some(Ball { mid, radius }), ..self })
    }

    /// The weight or its derivative at x.
    pub(super) fn factor(&self, f: &Formula, x: &Constant) -> Result<Real, Error> {
        f.of(x).value(self.precision).or_else(|_| {
            let (index, Point { end, .. }) = self.locate(x)?;
            Err(self.named(Cause::MayBeUnbounded.at(self.fits[index].subinterval.place(end))))
        })
    }

    /// The addend or its derivative at x. At an end where it has no value, that is its limit.
    pub(super) fn term(&self, f: &Formula, x: &Constant) -> Result<Real, Error> {
        let cause = match f.of(x).value(self.precision) {
            Ok(value) => return Ok(value),
            Err(cause) => cause,
        };
        let (index, point) = self.locate(x)?;
        let (fit @ Patch { subinterval, .. }, end) = (&self.fits[index], point.end);
        if !point.distance.is_zero() || !subinterval.blur(end).is_zero() {
            return Err(self.named(Cause::NoValue(cause).at(subinterval.interval.describe(&point))));
        }
        let tolerance = self.precision.error_after(0, fit.accuracy(&point).scale);
        let finest = subinterval.finest(end, f.detail_of_all());
        limit(f, &subinterval.interval, end, self.precision, tolerance, finest)
            .map_err(|it| self.named(Error::of_limit(it, subinterval.place(end))))
    }

    /// p + addend at x, and its error.
    pub(super) fn unweighted(&self, x: &Real) -> Option<(Real, Wide)> {
        let x = Constant::exact(x.clone());
        let (fit, point) = self.locate(&x).ok().map(|(index, it)| (&self.fits[index], it))?;
        Some((fit.at(&point) + self.term(&self.addend, &x).ok()?, fit.accuracy(&point).error))
    }
}
