//! Where a kernel can hide something between samples, by enclosures of an indicator over boxes in (x, t).
//!
//! The samples are a grid as fine as the first rows and nodes. As on a line, a box is calm if the
//! height in it is nowhere far above that at its corners. A singularity on t = x runs through
//! corners, and so is calm.

use std::f64::consts::LN_2;

use super::Equation;
use crate::formula::{Formula, Symptom};
use crate::method::Kind;
use crate::real::{Ball, Number, Range, Real, Wide};
use crate::solve::Error;
use crate::solve::bisection::{self, Bisection};
use crate::solve::cell::{Cell, NEARLY_HALF};
use crate::solve::height::MARGIN;
use crate::solve::sampler::Sampler;

/// A box in (x, t).
pub(super) type Tile = [Cell; 2];

/// A point (x, t).
pub(super) type Pair = [Real; 2];

pub(super) fn middle(tile: &Tile) -> Pair {
    tile.each_ref().map(|it| it.at(0.5))
}

pub(super) struct Guard<'a> {
    kind: Kind,
    pub symptom: Symptom,
    pub w: Formula,
    slopes: [Formula; 2],
    /// It has the budget.
    pub line: &'a Sampler<'a>,
    /// A lesser height is negligible.
    lowest: f64,
    /// A feature that is finer after so many bisections is singular.
    pub levels: usize,
}

/// A least box of a grid that is not calm.
pub(super) struct Suspect {
    pub tile: Tile,
    /// The first of its samples in x and in t.
    pub at: [usize; 2],
    /// A bound on its height, and the height at its corners.
    pub top: f64,
    pub seen: f64,
    /// The ends of a side that a zero of the indicator parts. One on a row comes first.
    pub parted: Option<[Pair; 2]>,
}

impl<'a> Guard<'a> {
    pub fn new(
        Equation { kind, k, .. }: &Equation,
        (symptom, w): (Symptom, Formula),
        line: &'a Sampler<'a>,
        bits: usize,
    ) -> Self {
        let slopes = [w.derivative().clone(), w.transposed().derivative().transposed()];
        // The constants may multiply an exponential.
        let lowest = -LN_2 * (4 * bits as i64 + 3 * k.detail_of_all()) as f64;
        let levels = 2 * (48 + 3 * line.detail() as usize).min(1000);
        Self { kind: *kind, symptom, w, slopes, line, lowest, levels }
    }

    /// A transition in what is itself singular, as in exp(−t/x), grows steeper without end.
    pub fn may_be_singular(&self) -> bool {
        match self.symptom {
            Symptom::Transition => self.w.indicators().any(|(it, _)| it == Symptom::Zero),
            other => other == Symptom::Zero,
        }
    }

    /// Those of these grids, the most suspect first. A grid has the ascending samples of both x and t.
    pub fn suspects(&self, grids: &[&[Real]]) -> Result<Vec<Suspect>, Error> {
        let mut all = Vec::new();
        for grid in grids {
            // The first and the last sample in x, and in t.
            let mut search = Bisection::of([[0, grid.len() - 1]; 2]);
            while let Some(spans) = search.next(bisection::all) {
                let tile = spans.map(|[first, last]| Cell::between(&grid[first], &grid[last]));
                if self.kind == Kind::Volterra && spans[0][1] <= spans[1][0] {
                    continue;
                }
                let (top, variation) = self.heights(&tile)?;
                let is_least = spans.iter().all(|[first, last]| last - first == 1);
                if variation <= MARGIN || top <= self.lowest {
                    continue;
                }
                // A monotone indicator can no more hide a second top in a large box than any can in a least one.
                if is_least || self.is_monotone(&tile)? {
                    let (seen, parted) = self.corners(&tile);
                    if top <= seen + MARGIN {
                        continue;
                    } else if is_least {
                        all.push(Suspect {
                            tile,
                            at: spans.map(|[first, _]| first),
                            top,
                            seen,
                            parted,
                        });
                        continue;
                    }
                }
                let [x, t] = spans.map(|[a, b]| [[a, a.midpoint(b)], [a.midpoint(b), b]]);
                let parts = x.into_iter().flat_map(|x| t.map(|t| (top, [x, t])));
                search.split(parts.filter(|(_, it)| it.iter().all(|[a, b]| a < b)));
            }
        }
        all.sort_by(|a, b| b.top.total_cmp(&a.top).then(b.seen.total_cmp(&a.seen)));
        Ok(all)
    }

    fn is_monotone(&self, tile: &Tile) -> Result<bool, Error> {
        let has_side = |slope| self.over(slope, tile).is_ok_and(|it| it.side().is_some());
        Ok(self.slopes.iter().all(has_side) && self.over(&self.w, tile)?.is_continuous())
    }

    /// The greatest height at them, and two that a zero parts.
    fn corners(&self, [x, t]: &Tile) -> (f64, Option<[Pair; 2]>) {
        let corners = [[&x.low, &t.low], [&x.low, &t.high], [&x.high, &t.low], [&x.high, &t.high]];
        let corners = corners.map(|it| it.map(Real::clone));
        let w = corners.each_ref().map(|it| self.value(it));
        let seen = w.iter().map(|w| self.symptom.height(w.as_ref())).fold(self.lowest, f64::max);
        let is_parted = |side: &[usize; 2]| {
            let [a, b] = side.map(|i| w[i].as_ref().map(Real::is_negative));
            self.symptom == Symptom::Zero && a != b
        };
        let side = [[0, 1], [2, 3], [0, 2]].into_iter().find(is_parted);
        (seen, side.map(|it| it.map(|i| corners[i].clone())))
    }

    /// Whether its curves cross those of an `other` indicator in a box that has both. Either may switch
    /// the other off, so that a row anywhere else shows nothing of the two.
    pub fn crosses(&self, other: &Self, tile: &Tile) -> bool {
        let at = tile.each_ref().map(|it| it.at(NEARLY_HALF));
        let slope = |of: &Self, along: usize| {
            value(&of.slopes[along], &at).map_or(Wide::ZERO, |it| it.mid.to_wide())
        };
        let [a, b] = [0, 1].map(|along| slope(self, along) * slope(other, 1 - along));
        (a - b).abs() > (a.abs() + b.abs()).scaled(-20)
    }

    /// A bound on the height in a box, and on how much it varies.
    pub fn heights(&self, tile: &Tile) -> Result<(f64, f64), Error> {
        let w = self.over(&self.w, tile)?;
        let (top, variation) = self.symptom.heights(&w);
        if variation <= MARGIN || !w.is_continuous() {
            return Ok((top, variation));
        }
        // Where terms cancel, the mean value theorem gives a far closer enclosure of a small box.
        let middle = middle(tile);
        let mut w = self.over(&self.w, &middle.each_ref().map(|it| Cell::between(it, it)))?;
        for ((slope, side), middle) in self.slopes.iter().zip(tile).zip(&middle) {
            let offset = Cell::between(&(&side.low - middle), &(&side.high - middle));
            w = &w
                + &(&self.over(slope, tile)? * &offset.range(offset.precision(self.line.coarse)));
        }
        let centred = self.symptom.heights(&w);
        Ok((top.min(centred.0), variation.min(centred.1)))
    }

    pub fn over(&self, f: &Formula, tile: &Tile) -> Result<Range, Error> {
        let precision = tile[1].precision(tile[0].precision(self.line.coarse));
        self.line.check(|| tile[0].low.brief())?;
        Ok(f.enclose(&tile.each_ref().map(|it| it.range(precision)), precision))
    }

    pub fn value(&self, at: &Pair) -> Option<Real> {
        let w =
            value(&self.w, at).filter(|it| self.symptom != Symptom::Zero || !it.contains_zero());
        w.map(|it| it.mid)
    }
}

fn value(f: &Formula, at: &Pair) -> Option<Ball> {
    let precision = at[0].precision().max(at[1].precision());
    let at = at.each_ref().map(|it| Number::exact(it.clone()).working_at(precision));
    f.evaluate(&at, precision).saturated().ball().cloned()
}
