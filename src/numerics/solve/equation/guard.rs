//! What a kernel can hide between samples, by enclosures of its indicators over boxes in (x, t).
//!
//! The samples are a grid as fine as the first rows and nodes. As on a line, a box is calm if the
//! height in it is nowhere far above that at its corners. A singularity on t = x runs through
//! corners, and so is calm.

use std::ops::RangeInclusive;

use crate::formula::{Formula, Symptom};
use crate::method::Kind;
use crate::real::{Number, Precision, Range, Real, Wide};
use crate::solve::Error;
use crate::solve::bisection::{Examined, MOST_ALIVE, StoppingRule, bisect};
use crate::solve::cell::Cell;
use crate::solve::height::MARGIN;
use crate::solve::sampler::Budget;

/// Of the rows that a curve crosses, about one in so many has a witness.
const ROWS_TO_A_WITNESS: usize = 12;

/// After this many searches that found nothing, enclosures are no guide, and the samples alone decide.
const MOST_IN_VAIN: usize = 64;

/// A box in (x, t).
type Tile = [Cell; 2];

/// The top of a feature that the samples do not see.
#[derive(Clone)]
pub(super) struct Witness {
    pub at: [Real; 2],
    /// How closely that is located.
    pub within: Wide,
    /// The x of a row that runs through the feature. One through its edge might only touch it.
    pub row: Real,
    /// Whether the height has no bound there.
    pub is_singular: bool,
    height: f64,
}

pub(super) struct Guard<'a> {
    pub kind: Kind,
    pub symptom: Symptom,
    pub w: Formula,
    pub budget: &'a Budget,
    pub coarse: Precision,
    /// A lesser height is negligible.
    pub lowest: f64,
    /// A feature that is finer after so many bisections is singular.
    pub levels: usize,
}

impl Guard<'_> {
    /// The least boxes that are not calm: each with its bound on the height, its row, and the height
    /// at its corners.
    fn troubled(&self, grid: &[Real]) -> Result<Vec<(f64, usize, Tile, f64)>, Error> {
        let slopes = [self.w.derivative().clone(), self.w.derivative_in_second()];
        let (mut open, mut troubled) = (vec![[0; 2].map(|_| 0..=grid.len() - 1)], Vec::new());
        while let Some(spans) = open.pop() {
            if self.kind == Kind::Volterra && spans[0].end() <= spans[1].start() {
                continue;
            }
            let tile =
                spans.each_ref().map(|it| Cell::between(&grid[*it.start()], &grid[*it.end()]));
            let w = self.over(&self.w, &tile)?;
            let (top, variation) = self.symptom.heights(&w);
            if variation <= MARGIN || top <= self.lowest {
                continue;
            }
            let halves = spans.each_ref().map(halves);
            let is_leaf = halves.iter().all(|it| it.len() == 1);
            let has_side = |slope| self.over(slope, &tile).is_ok_and(|it| it.side().is_some());
            // A monotone indicator can no more hide a second top in a large box than any can in a
            // least one.
            if is_leaf || w.is_continuous() && slopes.iter().all(has_side) {
                let [x, t] = tile.each_ref().map(|it| [&it.low, &it.high]);
                let corners = x
                    .into_iter()
                    .flat_map(|x| t.map(|t| self.symptom.height(self.value([x, t]).as_ref())));
                let seen = corners.fold(self.lowest, f64::max);
                if top <= seen + MARGIN {
                    continue;
                } else if is_leaf {
                    troubled.push((top, *spans[0].start(), tile, seen));
                    continue;
                }
            }
            open.extend(
                halves[0].iter().flat_map(|x| halves[1].iter().map(|t| [x.clone(), t.clone()])),
            );
        }

        Ok(troubled)
    }

    /// The features that one of these grids does not see. Each has the ascending samples of both x
    /// and t.
    pub fn witnesses(&self, grids: &[&[Real]]) -> Result<Vec<Witness>, Error> {
        let troubled =
            grids.iter().map(|grid| self.troubled(grid)).collect::<Result<Vec<_>, _>>()?;
        let mut troubled = troubled.concat();
        let (mut found, mut in_vain) = (Vec::<(usize, Witness)>::new(), 0);
        troubled.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (top, row, tile, seen) in troubled {
            let speaks_for_it = |(at, it): &(usize, Witness)| {
                at.abs_diff(row) < ROWS_TO_A_WITNESS
                    && (it.is_singular || top <= it.height + MARGIN)
            };
            if in_vain == MOST_IN_VAIN || found.iter().any(speaks_for_it) {
                continue;
            }
            let mut climb = Climb {
                guard: self,
                least: seen + MARGIN,
                top: None,
                sides: Vec::new(),
                level: 0,
                levels: self.levels,
            };
            let is_singular = bisect(&mut climb, tile)?.is_some();
            match climb.top {
                Some((at, within)) => {
                    let inside = climb.sides.into_iter().nth(1);
                    let x = inside.map_or(at[0].clone(), |(_, x)| x);
                    found.push((
                        row,
                        Witness { at, within, row: x, is_singular, height: climb.least },
                    ))
                }
                None => in_vain += 1,
            }
        }
        Ok(found.into_iter().map(|(_, witness)| witness).collect())
    }

    /// The top of a smooth feature that the `grid` does not see, with each variable in which that is
    /// narrow. A peak is so in both, a ridge along an axis in one, and any other in none.
    pub fn peak(&self, grid: &[Real]) -> Result<Option<(Witness, Vec<usize>)>, Error> {
        let smooth = self.witnesses(&[grid])?.into_iter().filter(|it| !it.is_singular);
        let Some(top) = smooth.max_by(|a, b| a.height.total_cmp(&b.height)) else {
            return Ok(None);
        };
        let (whole, mut narrow) = (Cell::between(&grid[0], &grid[grid.len() - 1]), Vec::new());
        for variable in 0..2 {
            let mut highest = f64::NEG_INFINITY;
            for side in [-1.0, 1.0] {
                let beside =
                    &top.at[variable] + Real::from_wide(whole.width() * (side / 16.0), self.coarse);
                let mut line = [whole.clone(), whole.clone()];
                line[variable] = Cell::between(&beside, &beside);
                if whole.holds(&beside) {
                    highest = highest.max(self.symptom.heights(&self.over(&self.w, &line)?).0);
                }
            }
            narrow.extend((highest < top.height - MARGIN).then_some(variable));
        }
        Ok(Some((top, narrow)))
    }

    /// Whether the height varies much on a square.
    pub fn is_sharp(&self, side: &Cell) -> Result<bool, Error> {
        Ok(self.symptom.heights(&self.over(&self.w, &[side.clone(), side.clone()])?).1 > MARGIN)
    }

    fn over(&self, f: &Formula, tile: &Tile) -> Result<Range, Error> {
        let precision = tile
            .each_ref()
            .map(|it| it.range(self.coarse).1)
            .into_iter()
            .fold(self.coarse, Ord::max);
        // It pays for the samples in the box too.
        self.budget.charge(8 * f.cost() + 40, precision);
        self.budget.check(|| tile[0].low.brief())?;
        Ok(f.enclose(&tile.each_ref().map(|it| it.range(precision).0), precision))
    }

    fn value(&self, at: [&Real; 2]) -> Option<Real> {
        let precision = at[0].precision().max(at[1].precision());
        let at = at.map(|it| Number::exact(it.clone()).working_at(precision));
        let w = self.w.evaluate(&at, precision).saturated();
        w.ball()
            .filter(|it| self.symptom != Symptom::Zero || !it.contains_zero())
            .map(|it| it.mid.clone())
    }
}

fn halves(span: &RangeInclusive<usize>) -> Vec<RangeInclusive<usize>> {
    let (first, last) = (*span.start(), *span.end());
    let middle = first.midpoint(last);
    if middle == first { vec![first..=last] } else { vec![first..=middle, middle..=last] }
}

/// The search of one box for a height above `least`, and then for the top.
struct Climb<'a> {
    guard: &'a Guard<'a>,
    least: f64,
    top: Option<([Real; 2], Wide)>,
    /// The largest value of each sign, in the order in which the signs were met, with its x.
    sides: Vec<(Real, Real)>,
    level: usize,
    levels: usize,
}

impl Climb<'_> {
    /// The height in the middle of a box.
    fn look(&mut self, tile: &Tile) -> f64 {
        let at = tile.each_ref().map(|it| it.at(0.5));
        let Some(w) = self.guard.value(at.each_ref()) else { return f64::INFINITY };
        let height = self.guard.symptom.height(Some(&w));
        match self.sides.iter_mut().find(|(it, _)| it.is_negative() == w.is_negative()) {
            Some(side) if w.size() > side.0.size() => *side = (w, at[0].clone()),
            Some(_) => {}
            None => self.sides.push((w, at[0].clone())),
        }
        if height > self.least {
            (self.least, self.top) = (height, Some((at, tile[0].width().min(tile[1].width()))));
        }
        height
    }
}

impl StoppingRule for Climb<'_> {
    type Cell = Tile;
    /// That there is no top.
    type Found = ();

    fn examine(&mut self, tile: Tile) -> Result<Examined<Tile, ()>, Error> {
        if self.level >= self.levels {
            return Ok(Examined::Found(()));
        }
        // The box is halved across the direction in which w varies more, and so takes the shape of
        // the feature.
        let middle = tile.each_ref().map(|it| it.at(0.5));
        let swing = |along: usize| {
            let mut line = middle.each_ref().map(|it| Cell::between(it, it));
            line[along] = tile[along].clone();
            Ok::<_, Error>(self.guard.over(&self.guard.w, &line)?.width())
        };
        let across = match (swing(0)?, swing(1)?) {
            (Some(x), Some(t)) if x != t => usize::from(t > x),
            _ => self.level % 2,
        };
        let mut parts = Vec::new();
        for end in [&tile[across].low, &tile[across].high] {
            let mut part = tile.clone();
            part[across] = Cell::between(end, &middle[across]);
            let (top, _) = self.guard.symptom.heights(&self.guard.over(&self.guard.w, &part)?);
            let height = self.look(&part);
            if top > self.least + if self.top.is_some() { 1.0 } else { 0.0 } {
                parts.push((height, part));
            }
        }
        Ok(Examined::Split(parts))
    }

    fn kept(&mut self, _: usize) -> usize {
        self.level += 1;
        // A change of sign shows a zero, which then needs only to be located for a message.
        if self.guard.symptom == Symptom::Zero && self.sides.len() == 2 {
            self.levels = self.levels.min(self.level + 32);
        }
        if self.top.is_some() { MOST_ALIVE / 3 } else { MOST_ALIVE }
    }
}
