//! Finds the poles and narrow peaks of a closure, of which only values and enclosures are known.
//!
//! This is branch and bound on enclosures. A cell is bisected while the function's enclosure on it
//! is much wider than the values seen so far. Around a pole or a peak only a few cells stay alive at
//! each level, and they close in on it. If many do, the enclosures are too pessimistic to guide the
//! search, which then only climbs from the largest value seen.

use super::Error;
use super::cell::{Cell, Mark, narrow};
use super::sampler::Sampler;
use super::subinterval::Breakpoint;
use crate::function::{Function, ValueError};
use crate::real::{Ball, Number, Real, State, Wide};

/// With more cells alive than this, enclosures are no guide.
const MOST_ALIVE: usize = 12;

/// A climb ends after this many bisections without a surprise.
const PATIENCE: usize = 10;

/// A peak is narrow if it has fallen to half within this fraction of the cell that holds it.
const NARROW: f64 = 1.0 / 32.0;

/// After this many bisections, a change of sign is worth following on its own.
const ISOLATED: usize = 20;

pub(super) struct Hunt<'a> {
    pub g: &'a Sampler<'a>,
    /// The bits to which a pole is located.
    pub bits: usize,
}

/// The range of the values seen in a cell.
struct Seen {
    centre: Real,
    spread: Wide,
    /// Where the largest value was, and its size.
    top: (Real, Wide),
}

impl Seen {
    fn new(ends: [&(Real, Ball); 2]) -> Self {
        let [(_, a), (_, b)] = ends;
        let centre = (&a.mid + &b.mid).scaled(-1);
        let rounding = (a.radius + b.radius + centre.size().scaled(-100)).scaled(2);
        let (x, y) = ends[usize::from(b.mid.size() > a.mid.size())];
        Self {
            spread: (&a.mid - &centre).size() + rounding,
            centre,
            top: (x.clone(), y.mid.size()),
        }
    }

    fn explains(&self, enclosure: &Ball) -> bool {
        (&enclosure.mid - &self.centre).size() + enclosure.radius <= self.spread * 3.0
    }

    /// Takes in a value, and says whether it lies well outside those seen before.
    fn is_surprised_by(&mut self, x: &Real, value: &Ball) -> bool {
        if value.mid.size() > self.top.1 {
            self.top = (x.clone(), value.mid.size());
        }
        let deviation = (&value.mid - &self.centre).size();
        let is_surprise = deviation - value.radius > self.spread * 1.5;
        if is_surprise {
            self.spread = deviation;
        }
        is_surprise
    }
}

impl Hunt<'_> {
    /// The first breakpoint between ascending points.
    pub fn among(&self, points: impl Iterator<Item = Real>) -> Result<Option<Breakpoint>, Error> {
        let mut previous: Option<(Real, Ball)> = None;
        for x in points {
            let here = self.value(&x)?.ok().map(|y| (x, y));
            if let (Some(low), Some(high)) = (&previous, &here)
                && let Some(breakpoint) =
                    self.in_cell(Cell::between(&low.0, &high.0), Seen::new([low, high]))?
            {
                return Ok(Some(breakpoint));
            }
            previous = here;
        }
        Ok(None)
    }

    fn over(&self, cell: &Cell) -> State {
        let y = self.g.at(&Number::new(cell.at(0.5), cell.width() * 0.500_000_001));
        y.doubted().cloned().unwrap_or(y).bounded().into_state()
    }

    fn value(&self, x: &Real) -> Result<Result<Ball, ValueError>, Error> {
        self.g.budget.check(|| x.brief())?;
        match self.g.exactly(x, self.g.coarse) {
            Err(ValueError::NotReal) => Err(Error::at(ValueError::NotReal, x.brief())),
            value => Ok(value),
        }
    }

    fn in_cell(&self, start: Cell, mut seen: Seen) -> Result<Option<Breakpoint>, Error> {
        let mut peak = None;
        let mut cells = vec![start.clone()];
        let (mut is_climbing, mut last_surprise) = (false, 0);
        for level in 0..2 * self.bits {
            let mut unbounded = Vec::new();
            cells.retain(|cell| match self.over(cell) {
                State::Ball(enclosure) => !seen.explains(&enclosure),
                State::Far(_) => false,
                State::NotReal | State::IfReal(_) => true,
                State::Unknown => {
                    unbounded.push(cell.clone());
                    true
                }
            });
            if let Some(cell) = unbounded.iter().find(|cell| cell.depth() >= self.bits as i64) {
                return Ok(Some(Breakpoint::within(cell)));
            }
            let is_crowded = cells.len() > MOST_ALIVE;
            if is_crowded || (level > 0 && level % ISOLATED == 0) {
                for cell in &unbounded {
                    if let Some(pole) = self.odd_pole(cell)? {
                        return Ok(Some(pole));
                    }
                }
            }
            is_climbing |= is_crowded;
            if is_climbing {
                cells.retain(|cell| cell.low == seen.top.0 || cell.high == seen.top.0);
            }
            if cells.is_empty() || (is_climbing && level > last_surprise + PATIENCE) {
                break;
            }
            for cell in std::mem::take(&mut cells) {
                let x = cell.roundest();
                match self.value(&x)? {
                    Err(ValueError::Undefined) => return Ok(Some(Breakpoint::exactly(x))),
                    Ok(y) if seen.is_surprised_by(&x, &y) => {
                        (peak, last_surprise) = (Some(x.clone()), level)
                    }
                    _ => {}
                }
                cells.extend([
                    Cell { low: cell.low, high: x.clone() },
                    Cell { low: x, high: cell.high },
                ]);
            }
        }
        let Some(x) = peak else { return Ok(None) };
        Ok(self.is_narrow(&x, &start, &seen)?.then_some(Breakpoint::exactly(x)))
    }

    fn is_narrow(&self, peak: &Real, cell: &Cell, seen: &Seen) -> Result<bool, Error> {
        let offset = Real::from_wide(cell.width() * NARROW, peak.precision());
        for x in [(peak - &offset).max(cell.low.clone()), (peak + &offset).min(cell.high.clone())] {
            if self.value(&x)?.is_ok_and(|y| (y.mid - &seen.centre).size() < seen.spread.scaled(-1))
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A pole at which g changes sign is a root of 1/g, and is found much faster as that.
    fn odd_pole(&self, cell: &Cell) -> Result<Option<Breakpoint>, Error> {
        let reciprocal = |x: Real, accuracy| {
            self.g.budget.check(|| x.brief())?;
            let mark = self.g.exactly(&x, accuracy).ok().and_then(|y| Mark::new(x, y));
            Ok(mark.map(|Mark { x, y }| Mark { x, y: 1 / y }))
        };
        if cell.low.is_negative() && !cell.high.is_negative() {
            // Relative accuracy cannot be had at zero, which bisection is about to hit.
            return Ok(None);
        }
        let [low, high] = [&cell.low, &cell.high].map(|x| reciprocal(x.clone(), self.g.coarse));
        let (Some(low), Some(high)) = (low?, high?) else { return Ok(None) };
        if !low.opposes(&high) {
            return Ok(None);
        }
        let cell = Cell::of(&narrow([low, high], self.bits, reciprocal)?);
        let is_pole =
            cell.depth() >= self.bits as i64 && matches!(self.over(&cell), State::Unknown);
        Ok(is_pole.then(|| Breakpoint::within(&cell)))
    }
}
