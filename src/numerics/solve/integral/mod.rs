//! Integrals, by double exponential rules on subintervals that are cut where a rule does not converge.
//!
//! The driver is globally adaptive, as in QUADPACK: it always works on the subinterval with the largest
//! error. The tanh-sinh rule is that of Takahasi and Mori (1974).

mod nodes;
mod part;

use std::cell::LazyCell;
use std::sync::atomic::Ordering::Relaxed;

use super::error::{Cause, ErrorKind};
use super::region::Region;
use super::sampler::{Sampler, has_underflowed, refuse_underflow};
use super::subinterval::Subinterval;
use super::survey::Survey;
use super::value::bits_of;
use super::{Error, Value};
use crate::formula::Symptom;
use crate::real::{Ball, Range, Real, UNDERFLOW, Wide};
use part::{SubintervalSum, Summation};

/// Bits beyond those asked for. They also absorb mild cancellation between parts of the integral.
const GUARD_BITS: usize = 20;

/// A long computation is first tried with this many bits, so that a refusal comes soon.
const PILOT_BITS: usize = 128;

/// An integral that looks like zero is tried again with each of these many more bits.
const ZERO_RETRIES: [usize; 2] = [384, 1024];

/// The most bits that are spent on cancellation between parts of the integral.
const MOST_CANCELLATION: usize = 3400;

/// A quadrature rule. All three work under the double exponential transform.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The trapezoidal rule, which needs the fewest evaluations.
    #[default]
    TanhSinh,
    /// The paper's rule: the integral of the interpolant on the Gauss–Hermite nodes.
    Hermite,
    /// The same nodes with Gauss–Hermite weights.
    GaussHermite,
}

/// The result of [`Problem::integrate`](super::Problem::integrate).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Integral {
    /// The integral.
    pub value: Value,
    /// How often the function or a part of it was evaluated, checks and repeats included.
    pub evaluations: u64,
}

/// An integral with its error, and the integral of |f| that this error is relative to.
pub(super) struct Total {
    pub value: Ball,
    pub mass: Wide,
}

/// The integral to `digits` of its own size, or zero if no precision within reach tells it from that.
///
/// Cancellation may call for far more bits than the Hermite rules can give, so repeats use tanh-sinh.
pub(super) fn to_digits(
    f: &Sampler,
    region: &Region,
    rule: Rule,
    digits: usize,
) -> Result<Integral, Error> {
    let wanted = bits_of(digits) + 2;
    let first = wanted + GUARD_BITS;
    let pass = |rule, bits, paid_for| to_bits(&f.for_bits(paid_for), region, rule, bits);
    if first > 2 * PILOT_BITS {
        pass(Rule::TanhSinh, PILOT_BITS, PILOT_BITS)?;
    }
    let (mut bits, mut estimate) =
        (first, pass(rule, first, if rule == Rule::TanhSinh { first } else { 2 * first })?);
    let value = loop {
        let Ball { mid, radius } = &estimate.value;
        let value = Value::new(mid, *radius, digits);
        if radius.is_zero() {
            break value;
        }
        refuse_underflow(estimate.mass.max(*radius))?;
        if value.digits() == digits {
            break value;
        }
        if value.digits() > 0 {
            bits += (radius.exponent() - mid.exponent() + first as i64).max(64) as usize;
            if bits > first + 2 * MOST_CANCELLATION {
                return Err(Cause::CancelsTo(value).at(""));
            }
            estimate = pass(Rule::TanhSinh, bits, bits.min(2 * first))?;
            continue;
        }
        // The error of a zero should be small in itself too, however large f is.
        let absolute = (estimate.mass.exponent().max(0) as usize).min(MOST_CANCELLATION);
        let retries = ZERO_RETRIES.map(|more| first + absolute + more);
        let is_all_noise = estimate.mass <= *radius;
        let Some(more) = retries.into_iter().find(|&more| more > bits && !is_all_noise) else {
            break value;
        };
        match pass(Rule::TanhSinh, more, first) {
            Ok(better) => (bits, estimate) = (more, better),
            Err(error) if error.kind() == ErrorKind::NotReal => return Err(error),
            Err(_) => break value,
        }
    };
    Ok(Integral { value, evaluations: f.meter.load(Relaxed) })
}

/// The integral, within a few times 2^−bits of the integral of |f|.
pub(super) fn to_bits(
    f: &Sampler,
    region: &Region,
    rule: Rule,
    bits: usize,
) -> Result<Total, Error> {
    let (survey, whole) = (Survey::new(f, bits), region.subintervals(f.coarse.kernel())?);
    let zero = Real::zero(f.coarse);
    let is_negligible = |y: &Range, width: Wide, mass: Wide| {
        // There may be some hundreds of such cells.
        y.distance_from(&zero).is_some_and(|size| {
            has_underflowed(size) || size * width <= mass.scaled(-(bits as i64) - 8)
        })
    };
    // If this is too large, the audit finds what the survey passed over.
    let rough_mass =
        LazyCell::new(|| whole.iter().map(|subinterval| rough_mass(f, &survey, subinterval)).sum());
    let subintervals = survey.cut(whole.clone(), Symptom::Transition, &|y, width| {
        is_negligible(y, width, *rough_mass)
    })?;
    let known_mass = LazyCell::get(&rough_mass).copied().unwrap_or(Wide::ZERO);
    let mut quadrature = Summation::new(f, rule, bits, known_mass);
    let mut parts: Vec<SubintervalSum> = subintervals
        .into_iter()
        .map(|subinterval| quadrature.part(subinterval))
        .collect::<Result<_, _>>()?;
    loop {
        let total = |part: fn(&SubintervalSum) -> Wide| parts.iter().map(part).sum::<Wide>();
        let (mass, error, noise) = (total(|p| p.mass), total(|p| p.error), total(|p| p.noise));
        let tolerance = mass.scaled(-(bits as i64)) + noise.scaled(2);
        let sum = parts.iter().fold(zero.clone(), |sum, part| sum + &part.sum);
        let mid = if region.is_reversed { -sum } else { sum };
        let estimate = Total { value: Ball { mid, radius: error + tolerance.scaled(1) }, mass };
        if error <= tolerance || has_underflowed(mass) {
            let Some(index) = parts.iter().position(|part| !part.is_audited) else {
                return Ok(estimate);
            };
            let part = &mut parts[index];
            let nodes = part.terms.0.iter().map(|&(s, _)| s);
            let breakpoints = survey
                .audit(&part.subinterval, nodes, &|y, width| is_negligible(y, width, mass))?;
            part.is_audited = breakpoints.is_empty();
            if !part.is_audited {
                for subinterval in parts.swap_remove(index).subinterval.cut_all(breakpoints)? {
                    parts.push(quadrature.part(subinterval)?);
                }
            }
            continue;
        }

        let worst = (0..parts.len()).max_by_key(|&i| parts[i].error.exponent());
        let mut part = parts.swap_remove(worst.expect("there is a part"));
        let terms = part.terms.clone();
        let subinterval = part.subinterval.clone();
        let improved = if quadrature.is_worth_deepening(&part, tolerance) {
            quadrature.deepen(&mut part).map(|()| parts.push(part))
        } else {
            let mut halves = subinterval.cut_for(terms.roughest())?.into_iter();
            halves.try_for_each(|half| quadrature.part(half).map(|half| parts.push(half)))
        };
        if f.budget.is_spent() {
            let reached = Value::new(&estimate.value.mid, estimate.value.radius * 10.0, 50);
            return Err(terms.refusal(&subinterval, Some(reached).filter(|it| it.digits() > 0)));
        }
        improved?;
    }
}

/// The integral of |f| to within a few powers of two, unless it has a narrow peak or cancels.
fn rough_mass(f: &Sampler, survey: &Survey, subinterval: &Subinterval) -> Wide {
    let area = |(end, distance)| {
        let any = Wide::ONE / UNDERFLOW;
        let y =
            f.near(&subinterval.interval, &subinterval.point(end, distance), f.coarse, any).ok()?;
        Some((y.mid.size() - y.radius).max(Wide::ZERO) * subinterval.offset(end, distance).1)
    };
    survey.graded(subinterval).into_iter().filter_map(area).sum()
}
