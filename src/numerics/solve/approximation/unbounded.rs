//! The formulas that make the bounded sums p into a solution without a bound: weight × (p + addend).

use std::sync::Arc;

use super::{Approximation, Patch};
use crate::formula::Formula;
use crate::function::{Constant, Function, limit};
use crate::real::{Ball, Number, Real, Wide};
use crate::solve::error::Cause;
use crate::solve::region::Region;
use crate::solve::sampler::{Meter, Sampler};
use crate::solve::subject::Subject;
use crate::solve::value::bits_of;
use crate::solve::{Error, Rule, integral};

#[derive(Clone, Debug)]
pub(in crate::solve) struct Addend {
    pub f: Formula,
    pub integral: Ball,
}

#[derive(Clone, Debug)]
pub(super) struct Weight {
    f: Formula,
    /// That of the whole function.
    pub integral: Ball,
}

impl Approximation {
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
            let (region, bits) = (Region::finite(&subinterval.interval), bits_of(self.digits) + 8);
            let of = |f: &Sampler, bits| {
                integral::to_bits(&f.for_bits(2 * bits), &region, Rule::TanhSinh, bits)
            };
            let own = of(&product, bits).map_err(|it| self.named(it))?.value;
            (mid, radius) = (mid + own.mid, radius + own.radius + *error * of(&f, 20)?.mass);
        }
        drop((product, f));
        Ok(Self { weight: Some(Weight { f: weight, integral: Ball { mid, radius } }), ..self })
    }

    /// The weight at x, or what `derived` makes of it, if there is one.
    pub(super) fn weight(
        &self,
        x: &Constant,
        derived: fn(&Formula) -> &Formula,
    ) -> Result<Option<Real>, Error> {
        let Some(Weight { f, .. }) = &self.weight else { return Ok(None) };
        match derived(f).of(x).value(self.precision) {
            Ok(value) => Ok(Some(value)),
            Err(_) => Err(self.too_near(x)?),
        }
    }

    /// The refusal for an x at which the weight leaves nothing known.
    pub(super) fn too_near(&self, x: &Constant) -> Result<Error, Error> {
        let (index, point) = self.locate(x)?;
        Ok(self.named(Cause::MayBeUnbounded.at(self.fits[index].subinterval.place(point.end))))
    }

    /// The addend at x, or what `derived` makes of it. At an end where it has no value, that is its limit.
    pub(super) fn added(
        &self,
        x: &Constant,
        derived: fn(&Formula) -> &Formula,
    ) -> Result<Real, Error> {
        let Some(Addend { f, .. }) = &self.addend else { return Ok(Real::zero(self.precision)) };
        let f = derived(f);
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
        Some((fit.at(&point) + self.added(&x, |f| f).ok()?, fit.accuracy(&point).error))
    }
}
