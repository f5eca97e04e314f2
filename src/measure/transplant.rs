//! F(s) = f(φ(s)) on the real line, with what must be known before it is sampled: how large it
//! is, the line through its end values, and where it has decayed to nothing.

use std::f64::consts::LN_2;

use rayon::prelude::*;

use super::MeasureError;
use crate::formula::Formula;
use crate::function::{End, Fault, Interval, Point, SampleError, limit, sample, sample_line};
use crate::method::{Pair, Transform};
use crate::real::{Precision, Real, Wide};

/// Samples are within 2^this units of the precision, relative to the size of f.
const TOLERANCE_BITS: i64 = 32;

/// The survey always comes within 2^−this of each end, however small F is on the way.
const CORE_DEPTH: f64 = 64.0;

/// How far out a function on the real line is followed.
const FURTHEST: f64 = 1e7;

#[derive(Clone, Debug)]
pub(super) enum Domain {
    Line,
    Mapped(Transform, Box<Interval>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// F is f∘φ, less the line through the end values (Remark 2.3).
    Function,
    /// F is (f∘φ)φ′, whose integral is that of f.
    Integrand,
}

/// A function to be measured. It keeps its transplant for as long as the precision stays.
pub(super) struct Subject {
    pub(super) f: Formula,
    pub(super) domain: Domain,
    role: Role,
    survey: Option<Survey>,
}

struct Survey {
    precision: Precision,
    /// Of f, or of F for an integrand.
    size: Wide,
    /// f(a) and f(b), unless both are zero.
    line: Option<Pair>,
    sides: Pair<Side>,
}

/// |F| along one half of the real line.
#[derive(Default)]
struct Side {
    /// (|s|, |F|), outwards.
    profile: Vec<(f64, Wide)>,
    /// The |s| from which F is negligible, if the survey got that far.
    support: Option<f64>,
}

/// A [`Subject`] at one precision.
#[derive(Clone, Copy)]
pub(super) struct Transplant<'a> {
    subject: &'a Subject,
    survey: &'a Survey,
}

impl Subject {
    pub(super) fn new(f: Formula, domain: Domain, role: Role) -> Self {
        Self { f, domain, role, survey: None }
    }

    pub(super) fn at(&mut self, precision: Precision) -> Result<Transplant<'_>, MeasureError> {
        if self.survey.as_ref().is_none_or(|survey| survey.precision != precision) {
            self.survey = Some(self.surveyed(precision)?);
        }
        Ok(Transplant { subject: self, survey: self.survey.as_ref().expect("just made") })
    }

    pub(super) fn note(&self) -> Option<String> {
        let [a, b] = self.survey.as_ref()?.line.as_ref()?.each_ref().map(Real::brief);
        Some(format!(
            "f is {a} and {b} at the ends, so the line through those values is subtracted first"
        ))
    }

    fn surveyed(&self, precision: Precision) -> Result<Survey, MeasureError> {
        let mut survey = Survey {
            precision,
            size: self.size(precision.with_bits(128))?,
            line: None,
            sides: Default::default(),
        };
        if let (Domain::Mapped(_, interval), Role::Function) = (&self.domain, self.role) {
            let [a, b] = End::BOTH
                .map(|end| limit(&self.f, interval, end, precision, survey.tolerance().scaled(-2)));
            survey.line = Some([a?, b?]).filter(|line| !line.iter().all(Real::is_zero));
        }
        let (left, right) =
            rayon::join(|| self.side(End::Left, &survey), || self.side(End::Right, &survey));
        survey.sides = [left?, right?];
        Ok(survey)
    }

    fn size(&self, precision: Precision) -> Result<Wide, MeasureError> {
        let mut size = Wide::ZERO;
        for s in self.stations(CORE_DEPTH) {
            // The floor lets a value that underflows pass as zero.
            let tolerance = size.scaled(-20).max(Wide::power_of_two(-(1 << 25)));
            let values = self.values(&Real::from_f64(s, precision), [true; 2], None, tolerance);
            for value in values {
                size = size.max(value?.size());
            }
        }
        Ok(size)
    }

    fn side(&self, end: End, survey: &Survey) -> Result<Side, MeasureError> {
        let core = self.stations(CORE_DEPTH).count();
        let deepest = match &self.domain {
            Domain::Line => FURTHEST,
            Domain::Mapped(_, interval) => interval.deepest(end) as f64,
        };
        let mut profile = Vec::new();
        for s in self.stations(deepest) {
            let wanted = End::BOTH.map(|side| side == end);
            let values = self.values(
                &Real::from_f64(s, survey.precision),
                wanted,
                survey.line.as_ref(),
                survey.tolerance(),
            );
            match values[end as usize].clone() {
                Ok(value) => profile.push((s, value.size())),
                Err(SampleError { fault: Fault::Undefined, .. }) if profile.len() >= core => break,
                Err(error) => return Err(error.into()),
            }
            let negligible = profile
                .iter()
                .rev()
                .take_while(|(_, size)| *size <= survey.tolerance().scaled(1))
                .count();
            if profile.len() >= core && negligible >= 3 {
                return Ok(Side { support: Some(profile[profile.len() - negligible].0), profile });
            }
        }
        let last = Wide::largest(profile.iter().rev().take(4).map(|&(_, size)| size));
        if last > Wide::largest(profile.iter().map(|&(_, size)| size)) * 0.1 {
            return Err(MeasureError::Unsuitable(format!(
                "f does not decay towards the {} end",
                end.name()
            )));
        }
        Ok(Side { profile, support: None })
    }

    /// The |s| that are surveyed, up to 2^−depth from the ends. None is a round number, where a
    /// formula is likely to have a root or a 0/0.
    fn stations(&self, depth: f64) -> impl Iterator<Item = f64> {
        let (first, last) = match self.domain {
            // The real line has no natural unit of length.
            Domain::Line => (0.0917e-9, depth),
            Domain::Mapped(transform, _) => (0.0917, transform.reach(depth * LN_2)),
        };
        let is_steep = matches!(self.domain, Domain::Mapped(Transform::De, _));
        let stride = move |s: f64| if is_steep { 0.125 } else { (s / 6.0).max(0.25).min(3.0 * s) };
        std::iter::successors(Some(first), move |&s| Some(s + stride(s)))
            .take_while(move |&s| s <= last)
    }

    /// F(∓s) for s ≥ 0, where `wanted`, and zero elsewhere.
    fn values(
        &self,
        s: &Real,
        wanted: Pair<bool>,
        line: Option<&Pair>,
        tolerance: Wide,
    ) -> Pair<Result<Real, SampleError>> {
        let precision = s.precision();
        let each = |value: &dyn Fn(End) -> Result<Real, SampleError>| {
            End::BOTH.map(|end| if wanted[end as usize] { value(end) } else { Ok(s.like(0)) })
        };
        let (transform, interval) = match &self.domain {
            Domain::Mapped(transform, interval) if wanted.contains(&true) => (transform, interval),
            _ => {
                return each(&|end| {
                    sample_line(&self.f, &(s * end.sign() as i64), precision, tolerance)
                });
            }
        };
        let (sigma, width) = (transform.sigma(s), interval.width(precision));
        let f = |end, tolerance| {
            sample(
                &self.f,
                interval,
                &Point { end, distance: &width * &sigma },
                precision,
                tolerance,
            )
        };
        match (self.role, line) {
            (Role::Integrand, _) => {
                let slope = transform.slope(s, &sigma) * &width;
                each(&|end| Ok(f(end, tolerance / slope.size())? * &slope))
            }
            (Role::Function, None) => each(&|end| f(end, tolerance)),
            (Role::Function, Some(line)) => {
                each(&|end| Ok(f(end, tolerance)? - line_at(line, end, &sigma)))
            }
        }
    }
}

/// The line through the end values, at a fraction σ of the way from `end`.
pub(super) fn line_at(line: &Pair, end: End, sigma: &Real) -> Real {
    let (near, far) = (&line[end as usize], &line[1 - end as usize]);
    near + (far - near) * sigma
}

impl Survey {
    fn tolerance(&self) -> Wide {
        self.size.scaled(TOLERANCE_BITS - self.precision.bits() as i64)
    }
}

impl<'a> Transplant<'a> {
    pub(super) fn precision(self) -> Precision {
        self.survey.precision
    }

    pub(super) fn line(self) -> Option<&'a Pair> {
        self.survey.line.as_ref()
    }

    /// The size that rounding errors are relative to, given that F was seen to take these `values`.
    pub(super) fn size(self, values: &[Pair]) -> Wide {
        Wide::largest(values.iter().flatten().map(Real::to_wide)).max(self.survey.size)
    }

    /// Fails if F has slipped between the points of a grid, where it took these `values`.
    pub(super) fn check_seen(self, values: &[Pair]) -> Result<(), MeasureError> {
        let surveyed =
            self.survey.sides.iter().flat_map(|side| &side.profile).map(|&(_, size)| size);
        let seen = Wide::largest(values.iter().flatten().map(Real::to_wide));
        if seen.max(self.survey.tolerance()) < Wide::largest(surveyed) * 1e-3 {
            let cause =
                "f falls between the points of the grid; try a larger scale or a smaller step";
            return Err(MeasureError::Unconverged(cause.into()));
        }
        Ok(())
    }

    /// The |s| beyond which F stays below `share` of its largest value past `from`.
    pub(super) fn extent(self, from: f64, share: f64) -> f64 {
        let beyond = || {
            self.survey
                .sides
                .iter()
                .flat_map(|side| side.profile.windows(2))
                .filter(|pair| pair[1].0 > from)
        };
        let level = (Wide::largest(beyond().map(|pair| pair[0].1)) * share)
            .max(self.survey.tolerance().scaled(1));
        beyond().filter(|pair| pair[0].1 > level).map(|pair| pair[1].0).fold(from, f64::max)
    }

    /// F(s).
    pub(super) fn at(self, s: &Real) -> Result<Real, MeasureError> {
        let side = usize::from(!s.is_negative());
        Ok(self.pair(&s.abs(), [side == 0, side == 1])?[side].clone())
    }

    /// F(∓s) for each s ≥ 0.
    pub(super) fn pairs(
        self,
        points: impl IntoIterator<Item = Real>,
    ) -> Result<Vec<Pair>, MeasureError> {
        try_map(&points.into_iter().collect::<Vec<_>>(), &|s| self.pair(s, [true; 2]))
    }

    fn pair(self, s: &Real, mut wanted: Pair<bool>) -> Result<Pair, MeasureError> {
        for (end, side) in End::BOTH.into_iter().zip(&self.survey.sides) {
            match side.support {
                Some(support) => wanted[end as usize] &= s.to_f64() < support,
                None if side.profile.last().is_some_and(|&(last, _)| s.to_f64() <= last) => {}
                None => {
                    return Err(MeasureError::Unconverged(format!(
                        "f decays too slowly to follow it to the {} end",
                        end.name()
                    )));
                }
            }
        }
        let [left, right] = self.subject.values(s, wanted, self.line(), self.survey.tolerance());
        Ok([left?, right?])
    }
}

/// A parallel map that stops soon after a failure, and reports the same one on any number of threads.
pub(super) fn try_map<A: Sync, B: Send>(
    items: &[A],
    map: &(dyn Fn(&A) -> Result<B, MeasureError> + Sync),
) -> Result<Vec<B>, MeasureError> {
    let mut results: Vec<Option<B>> = items.iter().map(|_| None).collect();
    let failure = items
        .par_iter()
        .zip(&mut results)
        .find_map_first(|(item, result)| map(item).map(|value| *result = Some(value)).err());
    failure.map_or_else(|| Ok(results.into_iter().flatten().collect()), Err)
}
