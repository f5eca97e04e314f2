//! What one indicator can hide between samples, by branch and bound on its enclosures.
//!
//! A gap between two samples is calm if the height in it is nowhere far above theirs.
//! Otherwise the top is located, to be cut at.

use super::Error;
use super::bisection::{self, Bisection, MOST_ALIVE};
use super::cell::{Cell, narrow};
use super::error::Cause;
use super::height::MARGIN;
use super::sampler::Sampler;
use super::subinterval::{Breakpoint, Subinterval};
use crate::formula::Symptom;
use crate::function::ValueError;
use crate::real::{Precision, Range, Real, Wide};

/// After this many gaps in which enclosures were no guide, the others get only a glance.
const MOST_CROWDED: usize = 4;

/// How many derivatives may show that an indicator is monotone. e^x − 1 − x − x²/2 needs three.
pub(super) const ORDERS: usize = 5;

/// Whether f does not matter on a cell, given its enclosure and the cell's width.
pub(super) type Negligible<'a> = &'a dyn Fn(&Range, Wide) -> bool;

pub(super) struct Watch<'a> {
    pub f: &'a Sampler<'a>,
    pub w: &'a Sampler<'a>,
    pub symptom: Symptom,
    pub subinterval: &'a Subinterval,
    pub negligible: Negligible<'a>,
    pub bits: usize,
    pub crowded: usize,
}

/// The indicator at a point. It has no value where it is undefined or lost in rounding.
#[derive(Clone)]
struct IndicatorValue {
    x: Real,
    w: Result<Real, ValueError>,
}

/// The cell between two points, and the precision that their values needed.
fn span(ends @ [low, high]: [&IndicatorValue; 2]) -> (Cell, Precision) {
    let [a, b] = ends.map(|it| it.w.as_ref().unwrap_or(&it.x).precision());
    (Cell::between(&low.x, &high.x), a.max(b))
}

impl Watch<'_> {
    /// The ascending breakpoints between `count` ascending points, at most one in each gap.
    pub fn among(
        &mut self,
        count: usize,
        point: &dyn Fn(usize) -> Real,
    ) -> Result<Vec<Breakpoint>, Error> {
        let mut found: Vec<Breakpoint> = Vec::new();
        let mut search =
            Bisection::of([(0, self.probe(point(0))?), (count - 1, self.probe(point(count - 1))?)]);
        while let Some([low, high]) = search.next(bisection::all) {
            let gap = [&low.1, &high.1];
            if high.0 - low.0 <= 1 {
                found.extend(self.between(gap)?);
            } else if !self.is_calm(gap, f64::NEG_INFINITY) && self.matters(gap) {
                let index = usize::midpoint(low.0, high.0);
                let middle = (index, self.probe(point(index))?);
                search.split([(0.0, [low, middle.clone()]), (0.0, [middle, high])]);
            }
        }
        found.sort_by(|a, b| a.x.cmp(&b.x));
        Ok(found)
    }

    fn probe(&self, x: Real) -> Result<IndicatorValue, Error> {
        self.w.check(|| x.brief())?;
        let is_relative = self.symptom == Symptom::Zero;
        let tolerance = if is_relative { Wide::ZERO } else { Wide::power_of_two(-20) };
        let w = self.w.within(&x, self.w.coarse, tolerance).and_then(|w| {
            let is_lost = w.contains_zero() && (is_relative || w.radius > tolerance);
            if is_lost { Err(ValueError::Undefined) } else { Ok(w.mid) }
        });
        Ok(IndicatorValue { x, w })
    }

    fn height(&self, probe: &IndicatorValue) -> f64 {
        self.symptom.height(probe.w.as_ref().ok())
    }

    /// The value at which the height is greatest, if the indicator passes it between the ends.
    fn level_crossed(&self, gap: [&IndicatorValue; 2]) -> Option<i64> {
        let [Ok(a), Ok(b)] = gap.map(|probe| &probe.w) else { return None };
        let is_large = |w: &Real| w.size() > Wide::ONE;
        match self.symptom {
            Symptom::Transition | Symptom::Balance if is_large(a) != is_large(b) => {
                Some(if (if is_large(a) { a } else { b }).is_negative() { -1 } else { 1 })
            }
            Symptom::Zero | Symptom::Transition if a.is_negative() != b.is_negative() => Some(0),
            _ => None,
        }
    }

    /// Whether nothing in the gap rises far above both its ends and the height that has been `seen`.
    fn is_calm(&self, gap: [&IndicatorValue; 2], seen: f64) -> bool {
        let (cell, precision) = span(gap);
        if gap.iter().all(|probe| probe.w.is_err()) || cell.width().is_zero() {
            return true;
        }
        let w = self.w.over(&cell, precision);
        let (top, variation) = self.symptom.heights(&w);
        let orders = match self.symptom {
            Symptom::Balance => 0,
            _ if self.crowded > 0 => 1,
            _ => ORDERS,
        };
        variation <= MARGIN
            || top <= seen + MARGIN
            || (self.level_crossed(gap).is_none()
                && w.is_continuous()
                && self.w.is_monotone(&cell, precision, orders))
    }

    fn matters(&self, gap: [&IndicatorValue; 2]) -> bool {
        let (cell, precision) = span(gap);
        let f = self.f.over(&cell, precision);
        !(f.is_real() && (self.negligible)(&f, cell.width()))
    }

    /// A breakpoint between two neighbouring samples.
    fn between(&mut self, whole: [&IndicatorValue; 2]) -> Result<Option<Breakpoint>, Error> {
        if self.symptom == Symptom::Balance && self.level_crossed(whole).is_none() {
            return Ok(None);
        }
        let seen = self.height(whole[0]).max(self.height(whole[1]));
        let (mut highest, mut search) =
            ((seen + MARGIN, None), Bisection::of(whole.map(Clone::clone)));
        while let Some([low, high]) = search.next(|_, alive| self.kept(alive)) {
            let gap = [&low, &high];
            if self.is_calm(gap, seen) || !self.matters(gap) {
                continue;
            }
            let (cell, _) = span(gap);
            if cell.depth() >= self.bits as i64 {
                return Ok(Some(Breakpoint::within(&cell)));
            }
            let zero = Some(low.x.like(0)).filter(|zero| cell.holds(zero));
            let x = zero.clone().or_else(|| self.subinterval.geometric_middle(&cell));
            let middle = self.probe(x.unwrap_or_else(|| cell.roundest()))?;
            match middle.w {
                Err(cause @ ValueError::NotReal) => {
                    return Err(Cause::NoValue(cause).at(middle.x.brief()));
                }
                Err(_) => return Ok(Some(Breakpoint::exactly(middle.x))),
                Ok(_) => {}
            }
            // Zero has no digits to be located to, and a breakpoint may lie where f no longer matters.
            if zero.is_none()
                && gap.iter().all(|end| self.matters([end, &middle]))
                && let Some(breakpoint) = self.top(gap, seen)?
            {
                return Ok(Some(breakpoint));
            }
            let height = self.height(&middle);
            if height > highest.0 {
                highest = (height, Some(middle.x.clone()));
            }
            search.split([(height, [low, middle.clone()]), (height, [middle, high])]);
        }
        Ok(highest.1.map(Breakpoint::exactly))
    }

    /// A crowd is given up.
    fn kept(&mut self, alive: usize) -> usize {
        let is_crowd = alive > if self.crowded < MOST_CROWDED { MOST_ALIVE } else { 1 };
        self.crowded += usize::from(is_crowd);
        if is_crowd { 0 } else { alive }
    }

    /// A top far above `seen`, if the ends bracket one: by their values, or else by their slopes.
    fn top(&self, gap: [&IndicatorValue; 2], seen: f64) -> Result<Option<Breakpoint>, Error> {
        let (cell, _) = span(gap);
        if let Some(level) = self.level_crossed(gap) {
            return self.locate(self.w, level, &cell);
        }
        let Some(breakpoint) = self.locate(&self.w.derivative(), 0, &cell)? else {
            return Ok(None);
        };
        Ok((self.height(&self.probe(breakpoint.x.clone())?) > seen + MARGIN).then_some(breakpoint))
    }

    /// Where g passes `level`, to as many bits as it takes for the indicator to be steady there.
    fn locate(&self, g: &Sampler, level: i64, gap: &Cell) -> Result<Option<Breakpoint>, Error> {
        let mark = |x: Real, accuracy| g.mark(x, accuracy, level);
        let mut marks = match (mark(gap.low.clone(), g.coarse)?, mark(gap.high.clone(), g.coarse)?)
        {
            (Some(low), Some(high)) if low.opposes(&high) => [low, high],
            _ => return Ok(None),
        };
        let mut bits = gap.depth().max(0) as usize + 24;
        loop {
            marks = narrow(marks, bits, mark)?;
            let (cell, precision) = (Cell::of(&marks), marks[0].y.precision());
            let is_root = |x: &Real| {
                g.exactly(x, g.coarse).is_ok_and(|y| y.is_exact() && (y.mid - level).is_zero())
            };
            if let Some(x) = cell.shortest().filter(is_root) {
                return Ok(Some(Breakpoint::exactly(x)));
            }
            if self.symptom.heights(&self.w.over(&cell, precision)).1 <= 1.0 {
                return Ok(Some(Breakpoint::exactly(cell.roundest())));
            }
            if bits >= self.bits || cell.depth() < bits as i64 {
                return Ok(Some(Breakpoint::within(&cell)));
            }
            bits = (4 * bits).min(self.bits);
        }
    }
}
