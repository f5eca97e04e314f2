//! How far towards an end a function must be followed under the DE transform.
//!
//! A tail is dropped only when it is small, is falling, and stays so at a few much deeper points.
//! So 1 + 10⁻¹⁰⁰/x is found to diverge, although no digit that was asked for would show it.

mod diagnosis;

use std::cell::Cell;
use std::f64::consts::{LN_2, PI};
use std::mem::replace;

use super::Error;
use super::error::Cause;
use super::sampler::{MODEST_CANCELLATION, Sampler, has_underflowed};
use super::subinterval::Subinterval;
use crate::formula::Formula;
use crate::function::{
    End, Ending, Function, Refined, SampleError, ValueError, Walk, refine, walk,
};
use crate::method::{Analyticity, Transform, de};
use crate::real::{Ball, Precision, Real, Wide};

/// The step in s.
pub(super) const STEP: f64 = 0.25;

/// Up to this many halvings of the width, no tail is dropped: a small f may yet hide a peak.
const NEAR: i64 = 32;

/// From this many halvings of the width on, the trend of a tail is taken to be final.
const FAR: i64 = 4096;

/// A tail that has fallen by this many bits has collapsed.
const COLLAPSE_BITS: i64 = 100_000;

/// What must become negligible.
#[derive(Clone, Copy)]
pub(super) enum Gauge<'a> {
    /// The integral of |f| over the tail. That over the whole interval is roughly `mass` or more.
    Area { mass: Wide },
    /// The difference between f and its limit, of which `noise` is rounding.
    Deviation { limit: &'a Real, noise: Wide },
}

pub(super) struct Tail<'a> {
    pub f: &'a Sampler<'a>,
    pub subinterval: &'a Subinterval,
    pub end: End,
    pub gauge: Gauge<'a>,
    pub bits: usize,
}

/// A value of f on the way to the end.
struct Station {
    depth: i64,
    distance: Wide,
    /// How far x is from the finite end.
    offset: Wide,
    value: Wide,
    size: Wide,
    digits: DigitsLeft,
}

/// What is left of a value after the terms of f have cancelled.
#[derive(Clone, Copy, PartialEq)]
enum DigitsLeft {
    Known,
    /// Only a bound, but one that is far too small to matter.
    Ignored,
    Lost,
}

/// What an enclosure shows of the rest of the way.
enum Rest {
    Negligible,
    MayHideLayer,
    Unknown,
}

impl Tail<'_> {
    /// The |s| beyond which the gauge is below 2^−bits of `scale`, which grows to the largest met.
    pub fn extent(&self, scale: &mut Wide) -> Result<f64, Error> {
        let mut must_reach = (self.bits as i64).min(self.subinterval.deepest(self.end) / 2);
        let (mut extent, mut is_suspect, scale) = (0f64, false, Cell::from_mut(scale));
        let mut has_died = |path: &[(f64, Station)]| {
            let ((s, step), before) = path.split_last().expect("a step");
            self.f.check(|| self.subinterval.place(self.end))?;
            let term = self.weighted(step.size, *s);
            scale.set(scale.get().max(term));
            let negligible = scale.get().scaled(-(self.bits as i64) - 2);
            let is_falling = step.digits == DigitsLeft::Ignored
                || before.last().is_some_and(|(_, last)| step.size <= last.size.scaled(-1));
            // A rise may end in a peak before the next step.
            let is_rising = matches!(self.gauge, Gauge::Area { .. }) && !is_falling;
            if term > negligible || is_rising || step.depth < NEAR.min(must_reach) {
                extent = s + STEP;
            } else if is_falling && step.depth >= must_reach {
                match self.rest(step, negligible)? {
                    Rest::Negligible => return Ok(Some(())),
                    Rest::MayHideLayer => extent = s + STEP,
                    Rest::Unknown => match self.deeper_trouble(step, is_suspect)? {
                        Some(depth) => (must_reach, is_suspect) = (depth, true),
                        None => return self.refuse_faint_pole(step).map(Some),
                    },
                }
            }
            if self.is_hopeless(before, step, negligible) {
                Err(self.diagnosis(path))
            } else {
                Ok(None)
            }
        };
        // The midpoint is left out, as a likely place for a root.
        let stations = (0..).map(|k| STEP * (f64::from(k) + 0.5));
        let Walk { path, ending } =
            walk(stations, |s| self.step(s, scale.get()), |path| has_died(path).transpose());
        // Far faster than any power of the distance that could matter.
        let has_collapsed =
            path.last().is_some_and(|(_, last)| last.size < scale.get().scaled(-COLLAPSE_BITS));
        match ending {
            Ending::Ruled(outcome) => outcome.map(|()| extent),
            Ending::Lost(s, error) if error.cause == ValueError::NotReal || s < 1.5 => {
                Err(error.into())
            }
            Ending::Lost(_, error) if has_collapsed && error.cause == ValueError::TooLarge => {
                Err(error.into())
            }
            // Deep in a tail such as e^(1/x)/(1 + e^(1/x))², the parts of f lose their digits.
            Ending::Lost(s, _) if has_collapsed => Ok(extent.min(s - STEP)),
            _ => Err(self.diagnosis(&path)),
        }
    }

    fn accuracy(&self) -> (Precision, Wide) {
        match self.gauge {
            Gauge::Area { .. } => (self.f.coarse, Wide::ZERO),
            Gauge::Deviation { limit, noise } => (limit.precision(), noise.scaled(-2)),
        }
    }

    fn size(&self, y: &Ball, distance: Wide) -> Wide {
        match self.gauge {
            Gauge::Area { .. } if has_underflowed(y.max_size()) => Wide::ZERO,
            Gauge::Area { .. } => y.max_size() * self.subinterval.offset(self.end, distance).1,
            Gauge::Deviation { limit, noise } => {
                ((&y.mid - limit).size() + y.radius - noise).max(Wide::ZERO)
            }
        }
    }

    /// An area is spread over s with the density |d ln σ/ds|.
    fn weighted(&self, size: Wide, s: f64) -> Wide {
        match self.gauge {
            Gauge::Area { .. } => size * (de::rough_density(s) * STEP),
            Gauge::Deviation { .. } => size,
        }
    }

    fn step(&self, s: f64, scale: Wide) -> Result<Station, SampleError> {
        /// Terms that cancel are followed this far below the last digit, and no further.
        const SPARE_BITS: i64 = 64;
        let sigma = de::rough_sigma(s);
        let (depth, distance) = (-sigma.exponent(), self.subinterval.width * sigma);
        if depth > self.subinterval.deepest(self.end) {
            return Err(SampleError {
                cause: ValueError::Undefined,
                place: self.subinterval.place(self.end),
            });
        }
        let point = self.subinterval.point(self.end, distance);
        let (offset, (precision, tolerance)) = (point.distance.size(), self.accuracy());
        let ignored = match self.gauge {
            Gauge::Area { mass } => {
                mass.max(scale).scaled(-(self.bits as i64) - SPARE_BITS) / offset
            }
            Gauge::Deviation { .. } => Wide::ZERO,
        };
        let y =
            self.f.near(&self.subinterval.interval, &point, precision, tolerance.max(ignored))?;
        let is_lost = y.radius > y.mid.size().scaled(-4) && !has_underflowed(y.max_size());
        let (value, size) = (y.mid.to_wide(), self.size(&y, distance));
        let digits = match is_lost {
            true if y.radius <= ignored => DigitsLeft::Ignored,
            true => DigitsLeft::Lost,
            false => DigitsLeft::Known,
        };
        Ok(Station { depth, distance, offset, value, size, digits })
    }

    /// A depth beyond `last` at which the tail is seen not to be dying away. If it `is_suspect`
    /// for having been seen so before, it must be seen to die.
    fn deeper_trouble(&self, last: &Station, is_suspect: bool) -> Result<Option<i64>, Error> {
        let (precision, tolerance) = self.accuracy();
        let affordable = if self.subinterval.is_cheap_at(self.end) { 1 << 22 } else { FAR / 2 };
        let deepest = self.subinterval.deepest(self.end).min(affordable.max(last.depth * 3 / 2));
        let mut reached = last.depth;
        let depths = [2, 4, 16, 256, 1 << 16].map(|factor| (factor * last.depth).min(deepest));
        let depths = depths.into_iter().take_while(|&it| 4 * it >= 5 * replace(&mut reached, it));
        let point =
            |depth: i64| self.subinterval.point(self.end, self.subinterval.width.scaled(-depth));
        let look = |depth: i64| {
            let (point, cancellation) =
                (point(depth), (depth as usize / 4).min(MODEST_CANCELLATION / 4));
            let x = |working| self.subinterval.interval.coordinate(&point, working);
            match self.f.tightest(precision, tolerance, cancellation, x)? {
                y if y.radius <= tolerance.max(y.mid.size().scaled(-8)) => {
                    Ok(self.size(&y, self.subinterval.width.scaled(-depth)))
                }
                y if has_underflowed(y.max_size()) => Ok(Wide::ZERO),
                _ => Err(ValueError::Undefined),
            }
        };
        let has_not_fallen = |path: &[(i64, Wide)]| {
            let ((depth, size), before) = path.split_last()?;
            let (earlier, larger) = before.last().copied().unwrap_or((last.depth, last.size));
            // An oscillation can halve by chance, but will not fall so far at each probe.
            let fall = match self.gauge {
                Gauge::Area { .. } => (12 * (depth - earlier) / earlier).min(12),
                Gauge::Deviation { .. } => 1,
            };
            (*size > larger.scaled(-fall)).then_some(*depth)
        };
        let Walk { path, ending } = walk(depths, look, has_not_fallen);
        match ending {
            Ending::Ruled(depth) | Ending::Lost(depth, ValueError::TooLarge) => Ok(Some(depth)),
            Ending::Lost(depth, ValueError::Undefined) => {
                Ok((is_suspect && path.is_empty()).then_some(depth))
            }
            Ending::Lost(depth, cause) => {
                Err(Cause::NoValue(cause).at(self.subinterval.interval.describe(&point(depth))))
            }
            Ending::OutOfStations => Ok(None),
        }
    }

    /// A pole is one however small its factor, as in e^(−x²)/(x − 10⁴) or 1 + 10⁻²⁰⁰⁰/x. Beyond the
    /// scale of every constant, the ratio of two values shows it, even if they have underflowed.
    fn refuse_faint_pole(&self, last: &Station) -> Result<(), Error> {
        let detail = self.f.subject.formula().map_or(0, Formula::detail_of_all);
        let depth = last.depth.max(self.subinterval.finest(self.end, detail));
        if depth == last.depth && !last.value.is_zero() && !has_underflowed(last.value.abs()) {
            return Ok(());
        }
        // A steep exponential looks like a pole too, but not from much closer.
        let pole = self.growth_at(depth).and_then(|_| self.growth_at(FAR.max(4 * depth)));
        pole.map_or(Ok(()), |steps| Err(self.diagnosis(&steps.map(|step| (0.0, step)))))
    }

    /// Two steps near `depth`, on a scale of their own, if the gauge does not fall between them.
    fn growth_at(&self, depth: i64) -> Option<[Station; 2]> {
        const APART: i64 = 16;
        let depth = depth.min(self.subinterval.deepest(self.end));
        let distances = [depth - APART, depth].map(|depth| self.subinterval.width.scaled(-depth));
        let points = distances.map(|distance| self.subinterval.point(self.end, distance));
        let shared = if self.subinterval.is_cheap_at(self.end) { 0 } else { depth };
        let ratio =
            refine(self.f.coarse, Wide::ZERO, (self.f.detail() + shared / 4) as usize, |working| {
                let at = |point| self.f.at(&self.subinterval.interval.coordinate(point, working));
                at(&points[1]) / at(&points[0])
            });
        let ratio = ratio.and_then(Refined::tight).ok()?;
        let [far, near] = [(0, Wide::ONE), (1, ratio.mid.size())].map(|(i, value)| {
            let offset = points[i].distance.size();
            Station {
                depth,
                distance: distances[i],
                offset,
                value,
                size: value * offset,
                digits: DigitsLeft::Known,
            }
        });
        let grows = match self.gauge {
            Gauge::Area { .. } => near.size > far.size * 0.999,
            Gauge::Deviation { .. } => near.value > far.value * 1.001,
        };
        grows.then_some([far, near])
    }

    /// The way from `last` to a finite end. An enclosure that is unbounded says nothing, and then the
    /// samples must go as deep as f can have a feature.
    fn rest(&self, last: &Station, negligible: Wide) -> Result<Rest, Error> {
        const OVERESTIMATE_BITS: i64 = 8;
        let (finest, deepest) =
            (self.f.finest(self.subinterval, self.end), self.subinterval.deepest(self.end));
        if !matches!(self.gauge, Gauge::Area { .. }) || self.subinterval.is_infinite(self.end) {
            return Ok(Rest::Unknown);
        }
        let f = self.f.at_end(self.subinterval, self.end, last.distance);
        let is_large = f.distance_from(&Real::zero(self.f.coarse)).map(|size| {
            !has_underflowed(size) && size * last.offset > negligible.scaled(OVERESTIMATE_BITS)
        });
        if is_large.is_none() && finest > deepest {
            return Err(Cause::TooFine.at(self.subinterval.place(self.end)));
        }
        Ok(match is_large {
            None if last.depth < finest => Rest::MayHideLayer,
            Some(true) if last.depth < finest.max(FAR.min(deepest) / 2) => Rest::MayHideLayer,
            // A pole may lie within the blur.
            Some(false) if f.is_real() && self.subinterval.blur(self.end).is_zero() => {
                Rest::Negligible
            }
            _ => Rest::Unknown,
        })
    }

    /// Whether the trend, carried on as a power law, ends too deep to be followed.
    fn is_hopeless(&self, before: &[(f64, Station)], step: &Station, negligible: Wide) -> bool {
        let Some((_, earlier)) = before.iter().nth_back(3).filter(|_| step.depth > FAR) else {
            return false;
        };
        let fall = (earlier.size.ln() - step.size.ln()) / (step.depth - earlier.depth) as f64;
        let room = (self.subinterval.deepest(self.end) - step.depth) as f64;
        fall * room < (step.size.ln() - negligible.ln()).max(1.0)
    }
}

/// The λ at which Hermite functions of degree n just span a function that has fallen by `bits` at
/// |s| = `extent`. A greater λ would resolve finer detail, and lose the tails.
pub(super) fn hermite_scale(n: usize, extent: f64, bits: usize) -> f64 {
    let decay = bits as f64 * LN_2;
    let tau = (decay + 8.0 * LN_2) / (PI * extent.sinh());
    let shape = Analyticity { transform: Transform::De, tau, rho: Transform::De.widest_strip() };
    let scale = |margin: f64| (2.0 * n as f64).sqrt() / (extent + margin);
    let mut scales = (1..6).map(|k| scale(0.2 * f64::from(k)));
    scales.find(|&lambda| shape.decay(n, lambda) >= decay).unwrap_or(scale(1.0))
}
