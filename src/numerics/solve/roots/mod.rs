//! Roots and extrema, found on the function itself and each held between two certain signs.
//!
//! The paper's companion matrix finds the roots of an approximation, whose error is absolute. That
//! cannot place a root to many digits where f is small, or tell a close pair from a near miss.

mod approach;
mod model;
mod scan;

use super::Error;
use super::sampler::{Sampler, is_saturated};
use super::subinterval::Subinterval;
use super::survey::Survey;
use crate::formula::{Formula, Symptom};
use crate::function::{End, Interval};
use crate::real::{Real, Wide};
use approach::Approach;
use scan::Scan;

/// What is searched for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Roots,
    /// The points at which f′ changes sign.
    Extrema,
}

impl Target {
    fn function(self) -> &'static str {
        match self {
            Self::Roots => "f",
            Self::Extrema => "f'",
        }
    }
}

pub(super) struct Root {
    pub x: Real,
    pub error: Wide,
    /// Whether the sign changes here.
    crosses: bool,
}

struct RootSearch<'a> {
    f: &'a Sampler<'a>,
    /// The function whose roots are wanted: f′, or a function with the sign of f.
    g: &'a Sampler<'a>,
    /// A function with the sign of g and no exponential trend, whose samples a model can follow.
    level: &'a Sampler<'a>,
    survey: &'a Survey<'a>,
    /// How many bits the constants of f span.
    detail: i64,
    target: Target,
    bits: usize,
    /// Whether f can be had to any accuracy, as an approximation cannot.
    is_exact: bool,
}

/// The roots or extrema in the open interval, ascending, each to `bits` of its own size.
pub(super) fn of_function(
    f: &Sampler,
    interval: &Interval,
    target: Target,
    bits: usize,
) -> Result<Vec<Root>, Error> {
    let f = &f.for_bits(bits);
    let g = &match target {
        Target::Roots => f.changed(Formula::without_exponential_factors),
        Target::Extrema => f.derivative(),
    };
    let (level, survey) = (&g.changed(Formula::levelled), &Survey::new(f, bits));
    let subintervals = survey.cut(cut_at_zero(f, interval)?, Symptom::Zero, &|_, _| false)?;
    let detail = f.subject.formula().map_or(0, Formula::detail_of_all);
    RootSearch { f, g, level, survey, detail, target, bits, is_exact: true }.run(&subintervals)
}

/// The same for an approximation, whose roots have only the accuracy that its error allows.
pub(super) fn of_approximation(
    f: &Sampler,
    interval: &Interval,
    bits: usize,
) -> Result<Vec<Root>, Error> {
    let (survey, target) = (&Survey::new(f, bits), Target::Roots);
    RootSearch { f, g: f, level: f, survey, detail: 0, target, bits, is_exact: false }
        .run(&cut_at_zero(f, interval)?)
}

/// Zero is made an end, because a root near it needs the same care to get its relative accuracy.
fn cut_at_zero(f: &Sampler, interval: &Interval) -> Result<Vec<Subinterval>, Error> {
    Subinterval::whole(interval, f.coarse.kernel()).cut_at_zero(Wide::ZERO)
}

impl RootSearch<'_> {
    fn run(&self, subintervals: &[Subinterval]) -> Result<Vec<Root>, Error> {
        let mut roots = Vec::new();
        let mut before: Option<Approach> = None;
        for subinterval in subintervals {
            let [left, right] = Scan { search: self, subinterval, roots: &mut roots }.run()?;
            roots.extend(before.and_then(|before| self.at_cut(subinterval, &before, &left)));
            before = Some(right);
        }
        roots.retain(|root| root.crosses || self.target == Target::Roots);
        roots.sort_by(|a, b| a.x.cmp(&b.x));
        Ok(roots)
    }

    /// The root at the cut where `subinterval` starts, if there is one.
    fn at_cut(
        &self,
        subinterval: &Subinterval,
        before: &Approach,
        after: &Approach,
    ) -> Option<Root> {
        let crosses = before.last.opposes(&after.last);
        let overflows = |side: &Approach| {
            let y = self.f.exactly(&side.last.x, self.f.coarse);
            y.ok().is_none_or(|y| y.mid.size() > Wide::ONE && is_saturated(y.mid.size()))
        };
        let vanishes = [before, after].into_iter().all(|side| side.vanishes && !overflows(side));
        let x = subinterval
            .interval
            .end(End::Left)
            .value(self.f.coarse.with_bits(self.bits + 64))
            .ok()?;
        let at_cut = self.f.at_end(subinterval, End::Left, after.distance.min(before.distance));
        let is_continuous = at_cut.is_continuous();
        let is_root = match self.target {
            Target::Extrema => crosses && (vanishes || is_continuous),
            Target::Roots => vanishes && (crosses || is_continuous),
        };
        let error = if self.is_exact {
            subinterval.blur(End::Left)
        } else {
            before.distance + after.distance
        };
        is_root.then_some(Root { x, error, crosses })
    }
}
