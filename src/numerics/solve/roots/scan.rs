//! The roots on one subinterval, by subdivision.
//!
//! A cell is done when enclosures show that it has no root, or that f is monotone on it. Where
//! cancellation makes them useless, a model of its samples decides, if the indicators are calm.

use super::model::{self, DEGREE};
use super::{Root, RootSearch, Target};
use crate::function::End;
use crate::real::{Precision, Real, Wide};
use crate::solve::Error;
use crate::solve::cell::{Cell, Mark, NEARLY_HALF, narrow};
use crate::solve::error::Cause;
use crate::solve::sampler::is_saturated;
use crate::solve::subinterval::Subinterval;
use crate::solve::watch::ORDERS;

const MOST_ROOTS: usize = 10_000;

/// The bits beyond those asked for to which a point where f touches zero is followed.
const TOUCH_BITS: usize = 1024;
/// Extreme constants call for more, up to this.
const MOST_TOUCH_BITS: usize = 8192;

/// Part of a subinterval, between two marks.
pub(super) struct Stretch {
    pub marks: [Mark; 2],
    /// The end that it lies beside, with the distance of each mark from that end.
    pub beside: Option<(End, [Wide; 2])>,
}

pub(super) struct Scan<'a> {
    pub search: &'a RootSearch<'a>,
    pub subinterval: &'a Subinterval,
    pub roots: &'a mut Vec<Root>,
}

impl Scan<'_> {
    fn mark(&self, x: Real, accuracy: Precision) -> Result<Option<Mark>, Error> {
        Ok(self.search.level.real(&x, accuracy)?.ok().and_then(|y| Mark::new(x, y)))
    }

    pub fn mark_beside(&self, end: End, distance: Wide) -> Result<Option<Mark>, Error> {
        self.mark(self.subinterval.abscissa(end, distance), self.search.g.coarse)
    }

    /// The refusal for a point at which the sign cannot be told.
    pub fn signless(&self, x: &Real) -> Error {
        match self.search.level.exactly(x, self.search.g.coarse) {
            Ok(_) => Cause::Signless.at(x.brief()).of(self.search.target.function()),
            Err(cause) => Cause::NoValue(cause).at(x.brief()),
        }
    }

    /// Settles a stretch, or gives its two parts.
    pub fn examine(&mut self, stretch: Stretch) -> Result<Option<[Stretch; 2]>, Error> {
        let Stretch { marks, beside } = stretch;
        let (cell, precision) =
            (Cell::of(&marks), marks[0].y.precision().max(marks[1].y.precision()));
        let beside = beside.filter(|(_, [near, far])| *far > near.scaled(2));
        let marks = if beside.is_some() { marks } else { ascending(marks) };
        let crosses = marks[0].opposes(&marks[1]);
        // A root beside an end is first closed in on by halving the logarithm of its distance.
        let is_settled =
            !(crosses && beside.is_some()) && self.has_one_root_at_most(&cell, precision);
        if is_settled || (beside.is_none() && cell.depth() >= self.search.bits as i64) {
            match (crosses, is_settled) {
                (true, _) => self.crossing(marks)?,
                (false, false) => self.touch(marks)?,
                (false, true) => {}
            }
            return Ok(None);
        }

        let subinterval = self.subinterval;
        let at = |fraction| match beside {
            Some((end, distances)) => subinterval.abscissa(end, between(distances, fraction)),
            None => cell.at(fraction),
        };
        let is_provable = self.search.g.subject.formula().is_some()
            && self.has_one_root_at_most(&Cell::between(&at(NEARLY_HALF), &at(0.5)), precision);
        if !is_provable && self.is_settled_by_model(&marks, &at, beside.is_none())? {
            return Ok(None);
        }

        for fraction in [DEGREE / 2, DEGREE / 2 + 1, DEGREE / 2 - 1].map(model::fraction) {
            let Some(middle) = self.mark(at(fraction), self.search.g.coarse)? else { continue };
            let [first, second] = marks;
            let part = |marks, pick: fn([Wide; 2], Wide) -> [Wide; 2]| Stretch {
                marks,
                beside: beside.map(|(end, both)| (end, pick(both, between(both, fraction)))),
            };
            return Ok(Some([
                part([first, middle.clone()], |[near, _], middle| [near, middle]),
                part([middle, second], |[_, far], middle| [middle, far]),
            ]));
        }
        if !self.search.is_exact && crosses {
            return self.crossing(ascending(marks)).map(|()| None);
        }
        Err(self.signless(&cell.at(0.5)))
    }

    fn has_one_root_at_most(&self, cell: &Cell, precision: Precision) -> bool {
        let g = self.search.g;
        let range = g.over(cell, precision);
        range.excludes_zero() || (range.is_continuous() && g.is_monotone(cell, precision, ORDERS))
    }

    /// Whether a dozen samples, placed by `at`, show no root or just one. That is then recorded.
    fn is_settled_by_model(
        &mut self,
        marks: &[Mark; 2],
        at: &dyn Fn(f64) -> Real,
        is_even: bool,
    ) -> Result<bool, Error> {
        let mut samples = vec![marks[0].clone()];
        for j in 1..DEGREE {
            let Some(mark) = self.mark(at(model::fraction(j)), self.search.g.coarse)? else {
                return Ok(false);
            };
            samples.push(mark);
        }
        samples.push(marks[1].clone());
        let values: Vec<Wide> = samples.iter().map(|mark| mark.y.to_wide()).collect();
        let is_out_of_range = |&y: &Wide| is_saturated(y.abs());
        let is_simple = model::is_rootless(&values) || (is_even && model::is_monotone(&values));
        let mut points: Vec<Real> = samples.into_iter().map(|mark| mark.x).collect();
        points.sort();
        let is_formula = self.search.g.subject.formula().is_some();
        if !is_simple
            || (is_formula && values.iter().any(is_out_of_range))
            || self.search.survey.doubts(self.subinterval, &points)?
        {
            return Ok(false);
        }
        if !marks[0].opposes(&marks[1]) {
            return Ok(true);
        }
        // A faint, fast ripple that the samples missed would show in the slope at the root.
        let bracket = self.narrowed(marks.clone())?;
        if self.search.is_exact && !(0.05..2.0).contains(&(slope(&bracket) / slope(marks)).to_f64())
        {
            return Ok(false);
        }
        self.crossing(bracket).map(|()| true)
    }

    fn narrowed(&self, marks: [Mark; 2]) -> Result<[Mark; 2], Error> {
        narrow(marks, self.search.bits, |x, accuracy| self.mark(x, accuracy))
    }

    /// Records the root between two marks of opposite sign.
    fn crossing(&mut self, marks: [Mark; 2]) -> Result<(), Error> {
        let marks = self.narrowed(marks)?;
        let cell = Cell::of(&marks);
        if self.search.is_exact {
            if cell.depth() < self.search.bits as i64 {
                return Err(self.signless(&cell.at(0.5)));
            }
            // A bounded enclosure shows that f is continuous, so that the sign changes through zero.
            let watched =
                if self.search.target == Target::Roots { self.search.g } else { self.search.f };
            let is_continuous = |marks: &[Mark; 2]| {
                watched.over(&Cell::of(marks), marks[0].y.precision()).is_continuous()
            };
            // Beside a singular end, the cell may have all the digits and yet be long for an enclosure.
            let closer = 2 * cell.depth() as usize + 64;
            if !is_continuous(&marks)
                && !is_continuous(&narrow(marks, closer, |x, accuracy| self.mark(x, accuracy))?)
            {
                return Err(Cause::PoleOrJump.at(cell.at(0.5).brief()));
            }
        }
        self.record(Root { x: cell.at(0.5), error: cell.width(), crosses: true })
    }

    /// Settles a tiny cell on which f comes close to zero, by the value at its turning point.
    fn touch(&mut self, [low, high]: [Mark; 2]) -> Result<(), Error> {
        let (g, extra) = (self.search.g, TOUCH_BITS.max(2 * self.search.detail as usize));
        if extra > MOST_TOUCH_BITS {
            return Err(self.signless(&low.x));
        }
        let bits = self.search.bits + extra;
        let slope = g.derivative();
        let slope_at = |x: Real, accuracy| slope.mark(x, accuracy, 0);
        let slopes = [slope_at(low.x.clone(), g.coarse)?, slope_at(high.x.clone(), g.coarse)?];
        let [Some(before), Some(after)] = slopes else {
            return Err(self.signless(&low.x));
        };
        if !before.opposes(&after) {
            return Ok(());
        }
        let cell = Cell::of(&narrow([before, after], bits, slope_at)?);
        let [turn, aside] = [0.5, 1024.0].map(|fraction| self.mark(cell.at(fraction), g.coarse));
        match (turn?, aside?) {
            (Some(turn), _) if turn.opposes(&low) => {
                self.crossing([low, turn.clone()])?;
                self.crossing([turn, high])
            }
            (Some(turn), Some(aside)) if aside.y.size() < turn.y.size().scaled(1) => Ok(()),
            _ => self.record(Root {
                x: cell.at(0.5),
                error: (high.x - low.x).size(),
                crosses: false,
            }),
        }
    }

    fn record(&mut self, root: Root) -> Result<(), Error> {
        if self.roots.len() == MOST_ROOTS {
            return Err(Cause::TooManyRoots(MOST_ROOTS)
                .at(root.x.brief())
                .of(self.search.target.function()));
        }
        self.roots.push(root);
        Ok(())
    }
}

fn slope([a, b]: &[Mark; 2]) -> Wide {
    (&b.y - &a.y).to_wide() / (&b.x - &a.x).to_wide()
}

fn ascending([a, b]: [Mark; 2]) -> [Mark; 2] {
    if a.x < b.x { [a, b] } else { [b, a] }
}

/// The distance this fraction of the way from `near` to `far`, on a logarithmic scale.
pub(super) fn between([near, far]: [Wide; 2], fraction: f64) -> Wide {
    near * Wide::from_ln((far / near).ln() * fraction)
}
