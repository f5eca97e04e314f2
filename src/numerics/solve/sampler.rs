//! Values of a function, within a budget of work.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::Error;
use super::cell::{Cell, Mark};
use super::error::{Cause, Growth};
use super::subinterval::Subinterval;
use super::subject::Subject;
use crate::formula::Formula;
use crate::function::{
    End, Function, Interval, Point, Refined, SampleError, ValueError, limit, refine, sample_ball,
};
use crate::real::{Ball, Kernel, Number, Precision, Range, Real, UNDERFLOW, Wide};
use crate::work::Budget;

/// The work that a problem of up to 200 bits may take.
const ALLOWANCE: f64 = 2e9;

/// The cancellation, in bits, that is foreseen for a value that can be done without.
pub(super) const MODEST_CANCELLATION: usize = 512;

/// Whether a bound on a value is so small that it can only have come from underflow.
pub(super) fn has_underflowed(size: Wide) -> bool {
    !size.is_zero() && size.exponent() < UNDERFLOW.exponent() / 2
}

/// Whether a size stands for one that is too small or too large to hold.
pub(super) fn is_saturated(size: Wide) -> bool {
    size.exponent().abs() >= UNDERFLOW.exponent().abs() - 1 && !size.is_zero()
}

/// Refuses a function whose samples, of at most this size, have all underflowed.
pub(super) fn refuse_underflow(size: Wide) -> Result<(), Error> {
    // Tails are dropped where they underflow, which must be far below the last digit.
    const ROOM: i64 = 1 << 14;
    if !has_underflowed(size.scaled(-ROOM)) {
        return Ok(());
    }
    Err(Cause::Underflow.at(""))
}

/// Counts evaluations, and may be read while they go on.
pub type Meter = Arc<AtomicU64>;

/// A function whose evaluations are counted, with the work that is allowed for them.
#[derive(Clone)]
pub(super) struct Sampler<'a> {
    pub subject: Subject<'a>,
    pub budget: Budget,
    /// The least precision of the kernel in use.
    pub coarse: Precision,
    pub meter: Meter,
    detail: OnceLock<i64>,
}

impl Function for Sampler<'_> {
    fn at(&self, x: &Number) -> Number {
        self.meter.fetch_add(1, Relaxed);
        self.subject.at(x)
    }
}

impl<'a> Sampler<'a> {
    pub fn new(subject: impl Into<Subject<'a>>, kernel: Kernel, meter: Meter) -> Self {
        let (budget, coarse) = (Budget::new(ALLOWANCE), Precision::new(0, kernel));
        Self { subject: subject.into(), budget, coarse, meter, detail: OnceLock::new() }
    }

    /// The same with a new budget. More bits take more nodes and longer products. The allowance grows
    /// more slowly than they do, so that a long computation is refused within minutes.
    pub fn for_bits(&self, bits: usize) -> Self {
        let budget = Budget::new(ALLOWANCE * (bits as f64 / 200.0).max(1.0).powi(2));
        Self { budget, ..self.clone() }
    }

    /// The same, to be searched as finely as a formula whose constants span so many bits.
    pub fn with_detail(self, detail: i64) -> Self {
        Self { detail: detail.into(), ..self }
    }

    /// Another function on the same budget.
    pub fn of(&self, subject: impl Into<Subject<'a>>) -> Self {
        Self { budget: self.budget, ..Self::new(subject, self.coarse.kernel(), self.meter.clone()) }
    }

    pub fn derivative(&self) -> Self {
        self.of(self.subject.derivative())
    }

    /// The formula that `change` makes of this one. A closure stays as it is.
    pub fn changed(&self, change: fn(&Formula) -> Formula) -> Self {
        self.subject.formula().map_or_else(|| self.clone(), |it| self.of(change(it)))
    }

    /// A refusal that names `place`, once the work has run out.
    pub fn check(&self, place: impl FnOnce() -> String) -> Result<(), Error> {
        if self.budget.is_spent() { Err(Cause::OutOfWork.at(place())) } else { Ok(()) }
    }

    /// f at `point`: within `tolerance`, or to nearly `precision`, or else as tight as it gets.
    pub fn near(
        &self,
        interval: &Interval,
        point: &Point,
        precision: Precision,
        tolerance: Wide,
    ) -> Result<Ball, SampleError> {
        sample_ball(self, interval, point, precision, tolerance.max(UNDERFLOW), |y| Ok(y.ball()))
    }

    /// The limit of f at `end`, within `tolerance`.
    pub fn limit(
        &self,
        subinterval: &Subinterval,
        end: End,
        precision: Precision,
        tolerance: Wide,
    ) -> Result<Real, Error> {
        if !subinterval.blur(end).is_zero() {
            // Any nearer, a point might lie on the far side of the jump that the cut was made for.
            let nearest =
                subinterval.point(end, subinterval.width.scaled(-subinterval.deepest(end)));
            return Ok(self
                .near(&subinterval.interval, &nearest, precision, tolerance)?
                .mid
                .at(precision));
        }
        limit(self, &subinterval.interval, end, precision, tolerance, self.finest(subinterval, end))
            .map_err(|error| Error::of_limit(error, subinterval.place(end)))
    }

    /// The last two steps of f towards `end`, if they grow. Those of a logarithm double, and those
    /// towards a limit shrink, however faint either is.
    pub fn growth(
        &self,
        subinterval: &Subinterval,
        end: End,
        precision: Precision,
    ) -> Result<Option<Growth>, Error> {
        let depth = (2 * self.finest(subinterval, end)).max(512).min(subinterval.deepest(end));
        let [first, second, third] =
            [4, 2, 1].map(|part| subinterval.point(end, subinterval.width.scaled(-depth / part)));
        let at = |point| self.near(&subinterval.interval, point, precision, Wide::ZERO);
        let [far, middle, near] = [at(&first)?, at(&second)?, at(&third)?];
        let [step, next] = [(&middle.mid - far.mid).size(), (near.mid - &middle.mid).size()];
        let noise = (far.radius + middle.radius + near.radius).scaled(2);
        let path = [(second, step), (third, next)];
        Ok((next > step + noise).then(|| Growth { interval: subinterval.interval.clone(), path }))
    }

    /// f at the exact point x, to nearly `accuracy` if a modest effort gives that. A value out of
    /// range keeps only its sign.
    pub fn exactly(&self, x: &Real, accuracy: Precision) -> Result<Ball, ValueError> {
        self.within(x, accuracy, Wide::ZERO)
    }

    /// The same in a search, which ends where f is not real.
    pub fn real(&self, x: &Real, accuracy: Precision) -> Result<Result<Ball, ValueError>, Error> {
        self.check(|| x.brief())?;
        match self.exactly(x, accuracy) {
            Err(cause @ ValueError::NotReal) => Err(Cause::NoValue(cause).at(x.brief())),
            value => Ok(value),
        }
    }

    /// f − `level` at x, if its sign can be told.
    pub fn mark(&self, x: Real, accuracy: Precision, level: i64) -> Result<Option<Mark>, Error> {
        self.check(|| x.brief())?;
        let y = self.exactly(&x, accuracy).ok();
        Ok(y.and_then(|y| Mark::new(x, Ball { mid: y.mid - level, ..y })))
    }

    /// f at x, where an error of `tolerance` will do.
    pub fn within(
        &self,
        x: &Real,
        accuracy: Precision,
        tolerance: Wide,
    ) -> Result<Ball, ValueError> {
        // A long x, such as 1 − 10⁻¹⁰⁰, lies beside a short one. Its extra bits may all cancel in f.
        let shared = x.precision().bits() - self.coarse.bits();
        let extremeness = if x.is_zero() { 0 } else { x.exponent().unsigned_abs() as usize };
        let foreseen =
            shared.max(extremeness).min(MODEST_CANCELLATION) + self.detail() as usize / 4;
        let f = |working: Precision| {
            self.at(&Number::exact(x.clone()).working_at(working.plus(shared))).saturated()
        };
        refine(accuracy, tolerance, foreseen, f).map(Refined::ball)
    }

    /// An enclosure of f on the whole cell, computed with at least `precision`.
    pub fn over(&self, cell: &Cell, precision: Precision) -> Range {
        let precision = cell.precision(precision);
        self.enclose(&cell.range(precision), precision)
    }

    /// An enclosure of f from a finite `end` itself to `distance` inside it.
    pub fn at_end(&self, subinterval: &Subinterval, end: End, distance: Wide) -> Range {
        let inner = subinterval.abscissa(end, distance);
        let precision = inner.precision();
        let blur = Number::exact(Real::from_wide(subinterval.blur(end) * end.sign(), precision));
        let mut ends = [Number::exact(inner), subinterval.interval.end(end).at(precision) + blur];
        ends.swap(1, end as usize);
        let [low, high] = ends;
        self.enclose(&Range::new(low, high), precision)
    }

    fn enclose(&self, x: &Range, precision: Precision) -> Range {
        self.meter.fetch_add(1, Relaxed);
        self.subject.enclose(x, precision)
    }

    /// Whether enclosures show that a continuous formula never turns on the cell: f′ keeps one sign
    /// there, or has one sign at both ends and never turns itself, and so on for so many `orders`.
    pub fn is_monotone(&self, cell: &Cell, precision: Precision, orders: usize) -> bool {
        const MOST_COST: usize = 4000;
        if orders == 0 || self.subject.formula().is_none_or(|it| it.cost() > MOST_COST) {
            return false;
        }
        let slope = self.derivative();
        let range = slope.over(cell, precision);
        let side = |x: &Real| {
            slope.at(&Number::exact(x.clone()).working_at(precision.max(x.precision()))).side()
        };
        range.side().is_some()
            || (orders > 1
                && range.is_continuous()
                && side(&cell.low).is_some_and(|first| side(&cell.high) == Some(first))
                && slope.is_monotone(cell, precision, orders - 1))
    }

    /// How many bits the constants span that can shape a feature of f.
    pub fn detail(&self) -> i64 {
        *self.detail.get_or_init(|| self.subject.formula().map_or(0, Formula::detail))
    }

    /// How many halvings of the width from `end` f can still have a feature.
    pub fn finest(&self, subinterval: &Subinterval, end: End) -> i64 {
        subinterval.finest(end, self.detail())
    }

    /// The same, as far as a point can be placed.
    pub fn reach(&self, subinterval: &Subinterval, end: End) -> i64 {
        self.finest(subinterval, end).min(subinterval.deepest(end))
    }

    /// Like [`refine`], but a ball that stays wide is a result too: f may be zero by an identity.
    pub fn tightest(
        &self,
        precision: Precision,
        tolerance: Wide,
        cancellation: usize,
        x: impl Fn(Precision) -> Number,
    ) -> Result<Ball, ValueError> {
        let f = |working| self.at(&x(working));
        refine(precision, tolerance.max(UNDERFLOW), cancellation, f).map(Refined::ball)
    }
}
