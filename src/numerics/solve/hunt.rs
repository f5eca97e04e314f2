//! Finds the poles and narrow peaks of a closure, of which only values and enclosures are known.
//!
//! A cell is bisected while the function's enclosure on it is much wider than the values seen so far.
//! In a crowd of cells the search only climbs from the largest value.

use super::Error;
use super::bisection::{Bisection, MOST_ALIVE};
use super::cell::Cell;
use super::sampler::Sampler;
use super::subinterval::Breakpoint;
use crate::function::{Function, ValueError};
use crate::real::{Ball, Number, Real, State};

/// A climb ends after this many bisections without a surprise.
const PATIENCE: usize = 10;

/// A peak is narrow if it has fallen to half within this fraction of the cell that holds it.
const NARROW: f64 = 1.0 / 32.0;

/// The first breakpoint between ascending points. A pole is located to so many `bits`.
pub(super) fn hunt(
    f: &Sampler,
    bits: usize,
    points: impl Iterator<Item = Real>,
) -> Result<Option<Breakpoint>, Error> {
    let samples = points.map(|x| Ok((f.real(&x, f.coarse)?, x)));
    for ends in samples.collect::<Result<Vec<_>, Error>>()?.array_windows() {
        if let [(Ok(a), low), (Ok(b), high)] = ends
            && let Some(found) = in_gap(f, bits, Cell::between(low, high), [a, b])?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn in_gap(
    f: &Sampler,
    bits: usize,
    gap: Cell,
    [a, b]: [&Ball; 2],
) -> Result<Option<Breakpoint>, Error> {
    let centre = (&a.mid + &b.mid).scaled(-1);
    let deviation = |y: &Ball| (&y.mid - &centre).size();
    let mut spread = deviation(a) + (a.radius + b.radius + centre.size().scaled(-100)).scaled(2);
    // The last value that lay well outside that range, and its level.
    let (mut peak, mut surprise, mut is_climbing) = (None, 0, false);
    let mut search = Bisection::of((gap.clone(), [a, b].map(|y| y.mid.size().ln())));
    while let Some((cell, [left, right])) = search.next(|level, alive| {
        is_climbing |= alive > MOST_ALIVE;
        let is_weary = is_climbing && level > surprise + PATIENCE || level == 2 * bits;
        if is_weary {
            0
        } else if is_climbing {
            2
        } else {
            alive
        }
    }) {
        let over = f.at(&Number::new(cell.at(0.5), cell.width() * 0.500_000_001));
        match over.doubted().cloned().unwrap_or(over).bounded().into_state() {
            State::Ball(y) if deviation(&y) + y.radius <= spread * 3.0 => continue,
            State::Far(_) => continue,
            State::Unknown if cell.depth() >= bits as i64 => {
                return Ok(Some(Breakpoint::within(&cell)));
            }
            _ => {}
        }
        let x = cell.roundest();
        let middle = match f.real(&x, f.coarse)? {
            Ok(y) => {
                if deviation(&y) - y.radius > spread * 1.5 {
                    (spread, peak, surprise) = (deviation(&y), Some(x.clone()), search.level);
                }
                y.mid.size().ln()
            }
            Err(ValueError::Undefined) => return Ok(Some(Breakpoint::exactly(x))),
            Err(_) => f64::INFINITY,
        };
        search.split([
            (left.max(middle), (Cell { low: cell.low, high: x.clone() }, [left, middle])),
            (right.max(middle), (Cell { low: x, high: cell.high }, [middle, right])),
        ]);
    }
    let Some(peak) = peak else { return Ok(None) };
    let offset = Real::from_wide(gap.width() * NARROW, peak.precision());
    for x in [(&peak - &offset).max(gap.low), (&peak + &offset).min(gap.high)] {
        if f.real(&x, f.coarse)?.is_ok_and(|y| deviation(&y) < spread.scaled(-1)) {
            return Ok(Some(Breakpoint::exactly(peak)));
        }
    }
    Ok(None)
}
