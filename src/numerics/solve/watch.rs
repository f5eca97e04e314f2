//! What one indicator can hide between samples, by branch and bound on its enclosures.
//!
//! A gap between two samples is calm if the height in it is nowhere far above theirs.
//! Otherwise the top is located, to be cut at.

use std::cell::Cell as Counter;

use super::Error;
use super::bisection::{Examined, MOST_ALIVE, StoppingRule, bisect};
use super::cell::{Cell, Mark, narrow};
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
    f: &'a Sampler<'a>,
    w: Sampler<'a>,
    symptom: Symptom,
    subinterval: &'a Subinterval,
    negligible: Negligible<'a>,
    bits: usize,
    crowded: Counter<usize>,
}

/// The indicator at a point. It has no value where it is undefined or lost in rounding.
#[derive(Clone)]
struct IndicatorValue {
    x: Real,
    w: Result<Real, ValueError>,
}

impl IndicatorValue {
    fn precision(&self) -> Precision {
        self.w.as_ref().unwrap_or(&self.x).precision()
    }
}

/// The indicator between two points.
struct Gap<'p> {
    ends: [&'p IndicatorValue; 2],
    cell: Cell,
    /// That which the values at the ends needed.
    precision: Precision,
}

impl<'p> Gap<'p> {
    fn new(ends @ [low, high]: [&'p IndicatorValue; 2]) -> Self {
        Self {
            ends,
            cell: Cell::between(&low.x, &high.x),
            precision: low.precision().max(high.precision()),
        }
    }
}

impl<'a> Watch<'a> {
    pub fn new(
        f: &'a Sampler<'a>,
        w: Sampler<'a>,
        symptom: Symptom,
        subinterval: &'a Subinterval,
        negligible: Negligible<'a>,
        bits: usize,
    ) -> Self {
        Self { f, w, symptom, subinterval, negligible, bits, crowded: Counter::new(0) }
    }

    /// The breakpoints between `count` ascending points, at most one in each gap.
    pub fn among(
        &self,
        count: usize,
        point: &dyn Fn(usize) -> Real,
    ) -> Result<Vec<Breakpoint>, Error> {
        let mut breakpoints = Vec::new();
        let mut low = (0, self.probe(point(0))?);
        let mut highs = vec![(count - 1, self.probe(point(count - 1))?)];
        while let Some(high) = highs.last() {
            let gap = Gap::new([&low.1, &high.1]);
            if high.0 - low.0 <= 1 {
                breakpoints.extend(self.between(&gap)?);
            } else if !self.is_calm(&gap, f64::NEG_INFINITY)
                && !self.is_negligible(&gap.cell, gap.precision)
            {
                let middle = usize::midpoint(low.0, high.0);
                highs.push((middle, self.probe(point(middle))?));
                continue;
            }
            low = highs.pop().expect("the end of the gap");
        }
        Ok(breakpoints)
    }

    fn probe(&self, x: Real) -> Result<IndicatorValue, Error> {
        self.w.budget.check(|| x.brief())?;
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
    fn level_crossed(&self, gap: &Gap) -> Option<i64> {
        let [Ok(a), Ok(b)] = gap.ends.map(|probe| &probe.w) else { return None };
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
    fn is_calm(&self, gap: &Gap, seen: f64) -> bool {
        if gap.ends.iter().all(|probe| probe.w.is_err()) || gap.cell.width().is_zero() {
            return true;
        }
        let w = self.w.over(&gap.cell, gap.precision);
        let (top, variation) = self.symptom.heights(&w);
        let orders = match self.symptom {
            Symptom::Balance => 0,
            _ if self.crowded.get() > 0 => 1,
            _ => ORDERS,
        };
        variation <= MARGIN
            || top <= seen + MARGIN
            || (self.level_crossed(gap).is_none()
                && w.is_continuous()
                && self.w.is_monotone(&gap.cell, gap.precision, orders))
    }

    fn is_negligible(&self, cell: &Cell, precision: Precision) -> bool {
        let f = self.f.over(cell, precision);
        f.is_real() && (self.negligible)(&f, cell.width())
    }

    /// A breakpoint between two neighbouring samples.
    fn between(&self, whole: &Gap) -> Result<Option<Breakpoint>, Error> {
        let seen = self.height(whole.ends[0]).max(self.height(whole.ends[1]));
        if self.symptom == Symptom::Balance && self.level_crossed(whole).is_none() {
            return Ok(None);
        }
        let mut search = GapSearch { watch: self, seen, highest: (seen + MARGIN, None) };
        let found = bisect(&mut search, whole.ends.map(IndicatorValue::clone))?;
        Ok(found.or(search.highest.1.map(Breakpoint::exactly)))
    }

    /// A top far above `seen`, if the ends bracket one: by their values, or else by their slopes.
    fn top(&self, gap: &Gap, seen: f64) -> Result<Option<Breakpoint>, Error> {
        if let Some(level) = self.level_crossed(gap) {
            return self.locate(&self.w, level, gap);
        }
        let derivative = self.w.subject.derivative();
        let Some(breakpoint) = self.locate(&self.w.of(&derivative), 0, gap)? else {
            return Ok(None);
        };
        Ok((self.height(&self.probe(breakpoint.x.clone())?) > seen + MARGIN).then_some(breakpoint))
    }

    /// Where g passes `level`, to as many bits as it takes for the indicator to be steady there.
    fn locate(&self, g: &Sampler, level: i64, gap: &Gap) -> Result<Option<Breakpoint>, Error> {
        let mark = |x: Real, accuracy| {
            g.budget.check(|| x.brief())?;
            let Ok(mut y) = g.exactly(&x, accuracy) else { return Ok(None) };
            y.mid = y.mid - level;
            Ok::<_, Error>(Mark::new(x, y))
        };
        let [low, high] = [&gap.cell.low, &gap.cell.high].map(|x| mark(x.clone(), g.coarse));
        let mut marks = match (low?, high?) {
            (Some(low), Some(high)) if low.opposes(&high) => [low, high],
            _ => return Ok(None),
        };
        let mut bits = gap.cell.depth().max(0) as usize + 24;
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

/// The search of one gap, whose ends have the height `seen`.
struct GapSearch<'a> {
    watch: &'a Watch<'a>,
    seen: f64,
    highest: (f64, Option<Real>),
}

impl StoppingRule for GapSearch<'_> {
    type Cell = [IndicatorValue; 2];
    type Found = Breakpoint;

    fn examine(
        &mut self,
        [low, high]: Self::Cell,
    ) -> Result<Examined<Self::Cell, Breakpoint>, Error> {
        let (watch, gap) = (self.watch, Gap::new([&low, &high]));
        if watch.is_calm(&gap, self.seen) || watch.is_negligible(&gap.cell, gap.precision) {
            return Ok(Examined::Settled);
        }
        if gap.cell.depth() >= watch.bits as i64 {
            return Ok(Examined::Found(Breakpoint::within(&gap.cell)));
        }
        let zero = Some(low.x.like(0)).filter(|zero| gap.cell.holds(zero));
        let x = zero.clone().or_else(|| watch.subinterval.geometric_middle(&gap.cell));
        let middle = watch.probe(x.unwrap_or_else(|| gap.cell.roundest()))?;
        match middle.w {
            Err(cause @ ValueError::NotReal) => {
                return Err(Cause::NoValue(cause).at(middle.x.brief()));
            }
            Err(_) => return Ok(Examined::Found(Breakpoint::exactly(middle.x))),
            Ok(_) => {}
        }
        // Zero has no digits to be located to, and a breakpoint may lie where f no longer matters.
        let matters = |end: &IndicatorValue| {
            !watch.is_negligible(&Cell::between(&end.x, &middle.x), gap.precision)
        };
        if zero.is_none()
            && matters(&low)
            && matters(&high)
            && let Some(breakpoint) = watch.top(&gap, self.seen)?
        {
            return Ok(Examined::Found(breakpoint));
        }
        let height = watch.height(&middle);
        if height > self.highest.0 {
            self.highest = (height, Some(middle.x.clone()));
        }
        Ok(Examined::Split(vec![(height, [low, middle.clone()]), (height, [middle, high])]))
    }

    fn kept(&mut self, alive: usize) -> usize {
        let crowded = &self.watch.crowded;
        if alive <= if crowded.get() < MOST_CROWDED { MOST_ALIVE } else { 1 } {
            return alive;
        }
        crowded.set(crowded.get() + 1);
        0
    }
}
