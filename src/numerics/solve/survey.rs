//! Where a function is rough: a search before it is sampled, and an audit of the samples after.

use super::Error;
use super::cell::{NEARLY_ALL, NEARLY_HALF};
use super::error::Cause;
use super::hunt::hunt;
use super::sampler::Sampler;
use super::subinterval::{Breakpoint, Subinterval, side};
use super::watch::{Negligible, Watch};
use crate::formula::{Formula, Symptom};
use crate::function::{End, ValueError};
use crate::method::de;
use crate::real::{Real, Wide};

/// No singularity is located to more bits than this for the sake of extreme constants.
const MOST_DETAIL: i64 = 6000;

/// A distance inside an end.
pub(super) type Site = (End, Wide);

pub(super) struct Survey<'a> {
    f: &'a Sampler<'a>,
    indicators: Vec<(Symptom, Sampler<'a>)>,
    /// The bits to which a singularity is located.
    bits: usize,
}

impl<'a> Survey<'a> {
    /// The survey for a result of this many `bits`.
    pub fn new(f: &'a Sampler<'a>, bits: usize) -> Self {
        let indicators = f.subject.formula().into_iter().flat_map(|formula| formula.indicators());
        Self::of(f, indicators, bits)
    }

    /// The same, by other indicators than those of f.
    pub fn of(
        f: &'a Sampler<'a>,
        indicators: impl Iterator<Item = (Symptom, Formula)>,
        bits: usize,
    ) -> Self {
        let indicators = indicators.map(|(symptom, w)| (symptom, f.of(w))).collect();
        // A singularity |x − c|^p that is placed to k bits leaves 2^(−k(1 + p)) of the integral in
        // doubt. So 4 times the bits serve down to p = −3/4; a long computation settles for −1/2.
        let bits =
            (4 * bits + 256).min(2 * bits + 1280) + (3 * f.detail()).min(MOST_DETAIL) as usize;
        Self { f, indicators, bits }
    }

    /// Cuts subintervals wherever an indicator shows a symptom up to `last`, or a closure is rough.
    pub fn cut(
        &self,
        mut subintervals: Vec<Subinterval>,
        last: Symptom,
        negligible: Negligible,
    ) -> Result<Vec<Subinterval>, Error> {
        let mut outcome = Ok(());
        if self.f.subject.formula().is_none() {
            outcome = Subinterval::cut_while(&mut subintervals, |subinterval| {
                let sites = self.graded(subinterval).into_iter();
                let points = sites.map(|(end, distance)| subinterval.abscissa(end, distance));
                Ok(hunt(self.f, self.bits, points)?.into_iter().collect())
            });
        }
        for indicator in self.indicators.iter().filter(|(symptom, _)| *symptom <= last) {
            outcome = outcome.and_then(|()| {
                Subinterval::cut_while(&mut subintervals, |subinterval| {
                    self.among(indicator, subinterval, &self.graded(subinterval), negligible)
                })
            });
        }
        // This is the better reason, even if the work has run out.
        self.refuse_unreal(&subintervals)?;
        outcome.map(|()| subintervals)
    }

    /// The rough breakpoints that samples at these ascending s, under the DE transform, have not seen.
    pub fn audit(
        &self,
        subinterval: &Subinterval,
        sampled: impl Iterator<Item = f64>,
        negligible: Negligible,
    ) -> Result<Vec<Breakpoint>, Error> {
        if self.indicators.is_empty() {
            return Ok(Vec::new());
        }
        // A sample may lie on a singularity, such as the midpoint, and then a point beside it speaks.
        let site = |s| (side(s), subinterval.width * de::rough_sigma(s) * (1.0 - 1e-9));
        let mut sites: Vec<Site> = sampled.map(site).collect();
        for end in [End::Right, End::Left] {
            let outermost = sites.last().map_or(subinterval.width, |&(_, distance)| distance);
            let mut depth = (subinterval.width / outermost).exponent().max(1);
            let finest = self.f.reach(subinterval, end);
            while depth < finest {
                depth = (2 * depth).min(finest);
                sites.push((end, subinterval.width.scaled(-depth) * NEARLY_ALL));
            }
            sites.reverse();
        }
        let found = self
            .indicators
            .iter()
            .map(|indicator| self.among(indicator, subinterval, &sites, negligible));
        first_found(found)
    }

    /// Whether a feature may hide between ascending points.
    pub fn doubts(&self, subinterval: &Subinterval, points: &[Real]) -> Result<bool, Error> {
        let found = self.indicators.iter().filter(|(symptom, _)| *symptom != Symptom::Balance);
        let found = found.map(|indicator| {
            self.watch(indicator, subinterval, &|_, _| false)
                .among(points.len(), &|i| points[i].clone())
        });
        Ok(!first_found(found)?.is_empty())
    }

    /// Ascending sites that crowd geometrically towards both ends.
    pub fn graded(&self, subinterval: &Subinterval) -> Vec<Site> {
        const MOST: i64 = 2048;
        let side = |end: End| {
            let graded = (4..self.f.reach(subinterval, end).min(MOST)).step_by(5);
            let graded = graded.map(|depth| subinterval.width.scaled(-depth) * NEARLY_ALL);
            let even = [NEARLY_HALF, 0.3119, 0.1873].map(|fraction| subinterval.width * fraction);
            even.into_iter().chain(graded).map(|distance| (end, distance)).collect()
        };
        let [mut sites, right]: [Vec<Site>; 2] = End::BOTH.map(side);
        sites.reverse();
        sites.extend(right);
        sites
    }

    fn watch<'w>(
        &'w self,
        (symptom, w): &'w (Symptom, Sampler),
        subinterval: &'w Subinterval,
        negligible: Negligible<'w>,
    ) -> Watch<'w> {
        Watch {
            f: self.f,
            w,
            symptom: *symptom,
            subinterval,
            negligible,
            bits: self.bits,
            crowded: 0,
        }
    }

    fn among(
        &self,
        indicator: &(Symptom, Sampler),
        subinterval: &Subinterval,
        sites: &[Site],
        negligible: Negligible,
    ) -> Result<Vec<Breakpoint>, Error> {
        self.watch(indicator, subinterval, negligible)
            .among(sites.len(), &|i| subinterval.abscissa(sites[i].0, sites[i].1))
    }

    /// A formula starts to be real only where an indicator vanishes, so one point speaks for a subinterval.
    fn refuse_unreal(&self, subintervals: &[Subinterval]) -> Result<(), Error> {
        let is_unreal = |subinterval: &&Subinterval| {
            let x = subinterval.abscissa(End::Left, subinterval.width * NEARLY_HALF);
            self.f.exactly(&x, self.f.coarse).is_err_and(|cause| cause == ValueError::NotReal)
        };
        let mut stretch = subintervals
            .iter()
            .skip_while(|subinterval| !is_unreal(subinterval))
            .take_while(is_unreal);
        let Some(first) = stretch.next() else { return Ok(()) };
        let end = stretch.last().unwrap_or(first).place(End::Right);
        let is_throughout = self.f.subject.formula().is_some() && !self.f.budget.is_spent();
        Err(Cause::NotRealUpTo { end, is_throughout }.at(first.place(End::Left)))
    }
}

pub(super) fn first_found(
    mut found: impl Iterator<Item = Result<Vec<Breakpoint>, Error>>,
) -> Result<Vec<Breakpoint>, Error> {
    found
        .find(|breakpoints| !breakpoints.as_ref().is_ok_and(Vec::is_empty))
        .unwrap_or(Ok(Vec::new()))
}
