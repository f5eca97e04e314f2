//! Finds the poles and narrow peaks of a closure, of which only values and enclosures are known.
//!
//! A cell is bisected while the function's enclosure on it is much wider than the values seen so far.
//! In a crowd of cells the search only climbs from the largest value.

use super::Error;
use super::bisection::{Examined, MOST_ALIVE, StoppingRule, bisect};
use super::cell::Cell;
use super::error::Cause;
use super::sampler::Sampler;
use super::subinterval::Breakpoint;
use crate::function::{Function, ValueError};
use crate::real::{Ball, Number, Real, State, Wide};

/// A climb ends after this many bisections without a surprise.
const PATIENCE: usize = 10;

/// A peak is narrow if it has fallen to half within this fraction of the cell that holds it.
const NARROW: f64 = 1.0 / 32.0;

/// The search of one gap between samples.
struct Hunt<'a> {
    f: &'a Sampler<'a>,
    /// The bits to which a pole is located.
    bits: usize,
    /// The range of the values seen.
    centre: Real,
    spread: Wide,
    /// Where the last value that lay well outside that range was, and on which level.
    surprise: (Option<Real>, usize),
    level: usize,
    is_climbing: bool,
}

/// The first breakpoint between ascending points.
pub(super) fn hunt(
    f: &Sampler,
    bits: usize,
    points: impl Iterator<Item = Real>,
) -> Result<Option<Breakpoint>, Error> {
    let samples = points.map(|x| Ok((value(f, &x)?, x))).collect::<Result<Vec<_>, Error>>()?;
    for ends in samples.array_windows() {
        let [(Ok(a), low), (Ok(b), high)] = ends else { continue };
        let centre = (&a.mid + &b.mid).scaled(-1);
        let rounding = (a.radius + b.radius + centre.size().scaled(-100)).scaled(2);
        let spread = (&a.mid - &centre).size() + rounding;
        let mut hunt =
            Hunt { f, bits, centre, spread, surprise: (None, 0), level: 0, is_climbing: false };
        let (cell, heights) = (Cell::between(low, high), [a, b].map(|y| y.mid.size().ln()));
        if let Some(breakpoint) = bisect(&mut hunt, (cell.clone(), heights))? {
            return Ok(Some(breakpoint));
        }
        let Some(peak) = hunt.surprise.0 else { continue };
        let offset = Real::from_wide(cell.width() * NARROW, peak.precision());
        for x in [(&peak - &offset).max(cell.low), (&peak + &offset).min(cell.high)] {
            if value(f, &x)?.is_ok_and(|y| (y.mid - &hunt.centre).size() < hunt.spread.scaled(-1)) {
                return Ok(Some(Breakpoint::exactly(peak)));
            }
        }
    }
    Ok(None)
}

fn value(f: &Sampler, x: &Real) -> Result<Result<Ball, ValueError>, Error> {
    f.budget.check(|| x.brief())?;
    match f.exactly(x, f.coarse) {
        Err(cause @ ValueError::NotReal) => Err(Cause::NoValue(cause).at(x.brief())),
        value => Ok(value),
    }
}

impl StoppingRule for Hunt<'_> {
    /// With ln |f| at its ends.
    type Cell = (Cell, [f64; 2]);
    type Found = Breakpoint;

    fn examine(
        &mut self,
        (cell, [left, right]): Self::Cell,
    ) -> Result<Examined<Self::Cell, Breakpoint>, Error> {
        let over = self.f.at(&Number::new(cell.at(0.5), cell.width() * 0.500_000_001));
        let deviation = |y: &Ball| (&y.mid - &self.centre).size();
        match over.doubted().cloned().unwrap_or(over).bounded().into_state() {
            State::Ball(y) if deviation(&y) + y.radius <= self.spread * 3.0 => {
                return Ok(Examined::Settled);
            }
            State::Far(_) => return Ok(Examined::Settled),
            State::Unknown if cell.depth() >= self.bits as i64 => {
                return Ok(Examined::Found(Breakpoint::within(&cell)));
            }
            _ => {}
        }
        let x = cell.roundest();
        let middle = match value(self.f, &x)? {
            Ok(y) => {
                if deviation(&y) - y.radius > self.spread * 1.5 {
                    (self.spread, self.surprise) = (deviation(&y), (Some(x.clone()), self.level));
                }
                y.mid.size().ln()
            }
            Err(ValueError::Undefined) => return Ok(Examined::Found(Breakpoint::exactly(x))),
            Err(_) => f64::INFINITY,
        };
        Ok(Examined::Split(vec![
            (left.max(middle), (Cell { low: cell.low, high: x.clone() }, [left, middle])),
            (right.max(middle), (Cell { low: x, high: cell.high }, [middle, right])),
        ]))
    }

    fn kept(&mut self, alive: usize) -> usize {
        self.level += 1;
        self.is_climbing |= alive > MOST_ALIVE;
        let is_weary = self.is_climbing && self.level > self.surprise.1 + PATIENCE;
        if is_weary || self.level == 2 * self.bits {
            0
        } else if self.is_climbing {
            2
        } else {
            alive
        }
    }
}
