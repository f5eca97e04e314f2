//! A function to be measured, and what must be known before F(s) = f(φ(s)) is sampled: how large
//! it is, the line through its end values, and where it has decayed to nothing.

use std::f64::consts::LN_2;

use crate::formula::Formula;
use crate::function::{
    End, Ending, Interval, Point, SampleError, ValueError, Walk, limit, sample, sample_line, walk,
};
use crate::method::{Chord, Pair, Transform};
use crate::parallel;
use crate::real::{Precision, Real, UNDERFLOW, Wide, loss};
use crate::run_error::RunError;

/// The profile always comes within 2^−this of each end, however small F is on the way.
const CORE_DEPTH: f64 = 64.0;

/// How far out a function on the real line is followed.
const FURTHEST: f64 = 1e7;

#[derive(Clone, Debug)]
pub(super) enum Domain {
    Line,
    Mapped(Transform, Box<Interval>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Purpose {
    /// F is f∘φ, less the line through the end values, as in equation (2.7).
    Function,
    /// F is (f∘φ)φ′, whose integral is that of f.
    Integrand,
}

/// A function to be measured. It keeps its profile for as long as the precision stays.
pub(super) struct Specimen {
    pub(super) f: Formula,
    pub(super) domain: Domain,
    purpose: Purpose,
    decay_profile: Option<DecayProfile>,
}

pub(super) struct DecayProfile {
    pub(super) precision: Precision,
    /// Of f, or of F for an integrand.
    pub(super) size: Wide,
    /// Unless f is zero at both ends.
    pub(super) chord: Option<Chord>,
    pub(super) sides: Vec<Side>,
}

/// |F| along one half of the real line.
pub(super) struct Side {
    /// (|s|, |F|), outwards.
    pub(super) profile: Vec<(f64, Wide)>,
    /// The |s| from which F is negligible, if the profile got that far.
    pub(super) support: Option<f64>,
}

impl Specimen {
    pub(super) fn new(f: Formula, domain: Domain, purpose: Purpose) -> Self {
        Self { f, domain, purpose, decay_profile: None }
    }

    /// The profile at `precision`, and the specimen to sample with it.
    pub(super) fn surveyed_at(
        &mut self,
        precision: Precision,
    ) -> Result<(&Self, &DecayProfile), RunError> {
        if self
            .decay_profile
            .as_ref()
            .is_none_or(|decay_profile| decay_profile.precision != precision)
        {
            self.decay_profile = Some(self.surveyed(precision)?);
        }
        Ok((self, self.decay_profile.as_ref().expect("just made")))
    }

    pub(super) fn note(&self) -> Option<String> {
        let [a, b] = self.decay_profile.as_ref()?.chord.as_ref()?.0.each_ref().map(Real::brief);
        Some(format!(
            "f is {a} and {b} at the ends, so the line through those values is subtracted first"
        ))
    }

    fn surveyed(&self, precision: Precision) -> Result<DecayProfile, RunError> {
        let mut decay_profile = DecayProfile {
            precision,
            size: self.size(precision.with_bits(128))?,
            chord: None,
            sides: Default::default(),
        };
        if let (Domain::Mapped(_, interval), Purpose::Function) = (&self.domain, self.purpose) {
            let [a, b] = End::BOTH.map(|end| {
                limit(
                    &self.f,
                    interval,
                    end,
                    precision,
                    decay_profile.tolerance().scaled(-2),
                    self.f.detail(),
                )
            });
            decay_profile.chord =
                Some([a?, b?]).filter(|ends| !ends.iter().all(Real::is_zero)).map(Chord);
        }
        decay_profile.sides = parallel::try_map(End::BOTH, |end| self.side(end, &decay_profile))?;
        Ok(decay_profile)
    }

    fn size(&self, precision: Precision) -> Result<Wide, RunError> {
        let mut size = Wide::ZERO;
        for s in self.stations(CORE_DEPTH) {
            // The floor lets a value that underflows pass as zero.
            let tolerance = size.scaled(-20).max(UNDERFLOW);
            let values = self.values(&Real::from_f64(s, precision), [true; 2], None, tolerance);
            for value in values {
                size = size.max(value?.size());
            }
        }
        Ok(size)
    }

    fn side(&self, end: End, decay_profile: &DecayProfile) -> Result<Side, RunError> {
        let core = self.stations(CORE_DEPTH).count();
        let deepest = match &self.domain {
            Domain::Line => FURTHEST,
            Domain::Mapped(_, interval) => interval.deepest(end) as f64,
        };
        let (wanted, tolerance) = (End::BOTH.map(|side| side == end), decay_profile.tolerance());
        let look = |s: f64| {
            let s = Real::from_f64(s, decay_profile.precision);
            let values = self.values(&s, wanted, decay_profile.chord.as_ref(), tolerance);
            values[end as usize].clone().map(|value| value.size())
        };
        let support = |path: &[(f64, Wide)]| {
            let negligible =
                path.iter().rev().take_while(|(_, size)| *size <= tolerance.scaled(1)).count();
            (path.len() >= core && negligible >= 3).then(|| path[path.len() - negligible].0)
        };
        let Walk { path: profile, ending } = walk(self.stations(deepest), look, support);
        match ending {
            Ending::Ruled(s) => return Ok(Side { support: Some(s), profile }),
            Ending::Lost(_, error)
                if error.cause != ValueError::Undefined || profile.len() < core =>
            {
                return Err(error.into());
            }
            _ => {}
        }
        let last = Wide::largest(profile.iter().rev().take(4).map(|&(_, size)| size));
        if last > Wide::largest(profile.iter().map(|&(_, size)| size)) * 0.1 {
            return Err(RunError::BadInput(format!(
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
    pub(super) fn values(
        &self,
        s: &Real,
        wanted: Pair<bool>,
        chord: Option<&Chord>,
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
        let f = |point: &Point, tolerance| sample(&self.f, interval, point, precision, tolerance);
        let point = |end| Point { end, distance: &width * &sigma };
        match (self.purpose, chord) {
            (Purpose::Integrand, _) => {
                let slope = transform.slope(s, &sigma) * &width;
                each(&|end| Ok(f(&point(end), tolerance / slope.size())? * &slope))
            }
            (Purpose::Function, None) => each(&|end| f(&point(end), tolerance)),
            (Purpose::Function, Some(chord)) => {
                each(&|end| chord.remainder(end, &sigma, &width, |point| f(point, tolerance)))
            }
        }
    }
}

impl DecayProfile {
    pub(super) fn tolerance(&self) -> Wide {
        self.precision.error_after(loss::SAMPLE, self.size)
    }
}
