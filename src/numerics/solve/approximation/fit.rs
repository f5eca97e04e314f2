//! The scaled DE-Hermite projection (4.2) of a function on one subinterval, less the line through its ends.

use std::f64::consts::PI;

use crate::function::{End, Point};
use crate::method::{Basis, Chord, Expansion, LineRule, Pair, Transform};
use crate::real::{Precision, Range, Real, Wide};
use crate::solve::Error;
use crate::solve::roughness::Profile;
use crate::solve::sampler::Sampler;
use crate::solve::subinterval::{Breakpoint, Subinterval, side};
use crate::solve::survey::Survey;
use crate::solve::tail::{Gauge, Tail, hermite_scale};

/// The residual between check points is taken to be at most this many times that on them.
const BETWEEN_CHECKS: f64 = 4.0;

/// p(x) = ℓ(x) + Σ aₖ ψₖ(λs), where the line ℓ joins the limits of f at the ends.
#[derive(Clone, Debug)]
pub(in crate::solve) struct Patch {
    pub subinterval: Subinterval,
    pub chord: Chord,
    pub lambda: Real,
    pub expansion: Expansion,
    pub error: Wide,
    /// The size that the digits of a smaller value count from.
    pub largest: Wide,
    /// Ascending parts on which both are less, as at the start of a solution that grows.
    pub start: Vec<Accuracy>,
}

/// The error up to an s, and the size that digits count from there.
#[derive(Clone, Copy, Debug)]
pub(in crate::solve) struct Accuracy {
    pub up_to: f64,
    pub scale: Wide,
    pub error: Wide,
}

impl Patch {
    fn width(&self) -> Real {
        self.subinterval.interval.width(self.lambda.precision())
    }

    pub fn at(&self, point: &Point) -> Real {
        let width = self.width();
        let line = self.chord.at(point.end, &(&point.distance / &width));
        if point.distance.is_zero() {
            return line;
        }
        line + self.expansion.at(&(Transform::De.inverse(point, &width) * &self.lambda))
    }

    pub fn accuracy(&self, point: &Point) -> Accuracy {
        let s = match point.distance.is_zero() {
            true => point.end.sign() * f64::INFINITY,
            false => Transform::De.inverse(point, &self.width()).to_f64(),
        };
        let whole = Accuracy { up_to: s, scale: self.largest, error: self.error };
        self.start.iter().copied().find(|it| s <= it.up_to).unwrap_or(whole)
    }

    /// p′ at a point inside the subinterval, with its error. Differentiating multiplies the error by the
    /// highest frequency in t, and by dt/dx, which has no bound at the ends.
    pub fn slope_at(&self, point: &Point) -> (Real, Wide) {
        let width = self.width();
        let s = Transform::De.inverse(point, &width);
        let dt_dx = &self.lambda / (Transform::De.slope(&s, &Transform::De.sigma(&s)) * &width);
        let slope = self.chord.rise() / &width
            + self.expansion.derivative().at(&(s * &self.lambda)) * &dt_dx;
        // The error is made of terms past the degree, which die out within a few hundred.
        let frequency = 2.0 * Basis::turning_point(self.expansion.degree() + 256);
        (slope, self.error * dt_dx.size() * frequency)
    }

    /// ∫ p dx, by the trapezoidal rule in t.
    pub fn integral(&self) -> Real {
        let (n, precision) = (self.expansion.degree(), self.lambda.precision());
        let lambda = self.lambda.to_f64();
        // The weight φ′ is analytic for |Im s| < π/2, and adds its own band to that of the sum.
        let band = Basis::reach(n, precision.bits()) + precision.bits() as f64 / lambda;
        let extent = lambda * Transform::De.reach(precision.bits() as f64);
        let rule = LineRule::trapezoidal(2.0 * PI / band, extent, precision);
        let values = self.expansion.map_partial_sums(&[n], &rule.t, &|j, sums| {
            let s = &rule.t[j] / &self.lambda;
            let weight = Transform::De.slope(&s, &Transform::De.sigma(&s)) / &self.lambda;
            sums[0].each_ref().map(|sum| sum * &weight)
        });
        (rule.integrate(&values) + self.chord.mean()) * self.width()
    }
}

pub(super) enum FitOutcome {
    Fits(Box<Patch>),
    /// The samples are followed, but f is rough between them.
    Misses(Vec<Breakpoint>),
    /// No degree within reach follows these samples.
    Fails(Profile),
}

pub(super) struct Fitter<'a> {
    pub f: &'a Sampler<'a>,
    pub survey: &'a Survey<'a>,
    pub bits: usize,
    pub precision: Precision,
    /// The largest |f| seen so far, which errors are relative to.
    pub largest: Wide,
    /// The error of values that no precision tells from zero.
    pub noise: Wide,
}

/// f − ℓ on a subinterval, and the |s| beyond which it is negligible at each end.
struct Remainder<'a> {
    subinterval: &'a Subinterval,
    chord: Chord,
    extents: [f64; 2],
}

impl Fitter<'_> {
    fn tolerance(&self) -> Wide {
        self.largest.scaled(-(self.bits as i64)).max(self.noise.scaled(8))
    }

    pub fn fit(&mut self, subinterval: &Subinterval) -> Result<FitOutcome, Error> {
        let remainder = self.remainder(subinterval)?;
        let highest = (6 * self.bits).max(768);
        let mut n = (3 * self.bits / 2).max(64);
        loop {
            let (fit, samples) = self.project(&remainder, n)?;
            if fit.error <= self.tolerance() {
                let sampled = samples.0.iter().map(|&(s, _)| s);
                let sampled = sampled.filter(|&s| s.abs() < remainder.extents[side(s) as usize]);
                let is_flat = |y: &Range, _| {
                    y.width().is_some_and(|swing| swing <= self.tolerance().scaled(-4))
                };
                let breakpoints = self.survey.audit(subinterval, sampled, &is_flat)?;
                if breakpoints.is_empty() {
                    return Ok(FitOutcome::Fits(Box::new(self.trimmed(fit))));
                }
                return Ok(FitOutcome::Misses(breakpoints));
            }
            // The number of right bits grows almost in proportion to the degree.
            let size = Wide::largest(samples.0.iter().map(|&(_, value)| value)).exponent();
            let gained = (size - fit.error.exponent()).max(1) as f64;
            let wanted = (size - self.tolerance().exponent()).max(1) as f64;
            n = (n as f64 * (1.1 * wanted / gained).max(1.25)) as usize;
            if n > highest {
                return Ok(FitOutcome::Fails(samples));
            }
        }
    }

    fn remainder<'p>(&mut self, subinterval: &'p Subinterval) -> Result<Remainder<'p>, Error> {
        let noise = self.tolerance().scaled(-8);
        let limit_at = |end| self.f.limit(subinterval, end, self.precision, noise.scaled(-2));
        let limits = [limit_at(End::Left)?, limit_at(End::Right)?];
        let extent = |end: End| {
            let limit = &limits[end as usize];
            let noise = noise.max(limit.size().scaled(-(self.bits as i64) - 8));
            let (gauge, mut scale) = (Gauge::Deviation { limit, noise }, self.largest);
            Tail { f: self.f, subinterval, end, gauge, bits: self.bits + 4 }.extent(&mut scale)
        };
        let extents = [extent(End::Left)?, extent(End::Right)?];
        self.largest = self.largest.max(limits[0].size()).max(limits[1].size());
        Ok(Remainder { subinterval, chord: Chord(limits), extents })
    }

    /// The projection of degree n, with its error on a second grid.
    fn project(&mut self, remainder: &Remainder, n: usize) -> Result<(Patch, Profile), Error> {
        let extent = remainder.extents[0].max(remainder.extents[1]);
        let scale = hermite_scale(n, extent, self.bits + 4);
        let lambda = Real::from_f64(scale, self.precision);
        let reach = Basis::reach(n, self.bits);
        // The product of ψₙ and a function that it can follow has no frequency above this.
        let step = 2.0 * PI / (reach + Basis::turning_point(n));

        let rule = LineRule::trapezoidal(step, scale * extent, self.precision);
        let values = self.sample(remainder, &rule.t, &lambda)?;
        let expansion = rule.expand(n, &values);

        let checks = LineRule::trapezoidal(0.618 * step, reach, self.precision).t;
        let truth = self.sample(remainder, &checks, &lambda)?;
        let residual = |j: usize, sums: &[Pair]| {
            Wide::largest([0, 1].map(|side| (&sums[0][side] - &truth[j][side]).size()))
        };
        let residual = Wide::largest(expansion.map_partial_sums(&[n], &checks, &residual));

        let along = |end: End| {
            let pairs = rule.t.iter().zip(&values);
            pairs.map(move |(t, pair)| {
                (end.sign() * t.to_f64() / scale, pair[end as usize].to_wide())
            })
        };
        let samples = Profile(along(End::Left).rev().chain(along(End::Right)).collect());
        let Remainder { subinterval, chord, .. } = remainder;
        let error = residual * BETWEEN_CHECKS + self.tolerance().scaled(-3);
        let (subinterval, chord) = ((*subinterval).clone(), chord.clone());
        let largest = self.largest;
        Ok((
            Patch { subinterval, chord, lambda, expansion, error, largest, start: Vec::new() },
            samples,
        ))
    }

    /// f − ℓ at each ∓t/λ.
    fn sample(
        &mut self,
        remainder: &Remainder,
        t: &[Real],
        lambda: &Real,
    ) -> Result<Vec<Pair>, Error> {
        let Remainder { subinterval, chord, extents } = remainder;
        let (width, zero) =
            (subinterval.interval.width(self.precision), Real::zero(self.precision));
        let mut values = vec![[zero.clone(), zero]; t.len()];
        for (s, pair) in t.iter().map(|t| t / lambda).zip(&mut values) {
            self.f.check(|| subinterval.place_of(s.to_f64()))?;
            if extents.iter().all(|&extent| s.to_f64() >= extent) {
                break;
            }
            let sigma = Transform::De.sigma(&s);
            for end in End::BOTH {
                let f = |point: &Point| {
                    if s.to_f64() >= extents[end as usize] {
                        return Ok(chord.0[end as usize].clone());
                    }
                    let tolerance = self.tolerance().scaled(-12);
                    let y = self.f.near(&subinterval.interval, point, self.precision, tolerance)?;
                    let y = y.into_value(self.precision);
                    self.largest = self.largest.max(y.size());
                    Ok::<_, Error>(y)
                };
                pair[end as usize] = chord.remainder(end, &sigma, &width, f)?;
            }
        }
        Ok(values)
    }

    /// Drops the last terms while the error stays within the tolerance. No |ψₖ| reaches 1.
    fn trimmed(&self, mut fit: Patch) -> Patch {
        let mut degree = fit.expansion.degree();
        while degree > 0 {
            let error = fit.error + fit.expansion.coefficients()[degree].size();
            if error > self.tolerance() {
                break;
            }
            (fit.error, degree) = (error, degree - 1);
        }
        Patch { expansion: fit.expansion.truncated(degree), ..fit }
    }
}
