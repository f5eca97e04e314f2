//! What a kernel can hide between samples, by enclosures of its indicators over boxes in (x, t).
//!
//! The samples are a grid as fine as the first rows and nodes. As on a line, a box is calm if the
//! height in it is nowhere far above that at its corners. A singularity on t = x runs through
//! corners, and so is calm.

use std::collections::HashSet;

use crate::formula::{Formula, Symptom};
use crate::method::Kind;
use crate::real::{Ball, Number, Precision, Range, Real, UNDERFLOW, Wide};
use crate::solve::Error;
use crate::solve::bisection::{Examined, MOST_ALIVE, StoppingRule, bisect};
use crate::solve::cell::{Cell, NEARLY_HALF};
use crate::solve::error::Cause;
use crate::solve::height::MARGIN;
use crate::solve::sampler::Budget;

/// A witness speaks for the boxes within so many samples of its own.
const REACH: usize = 12;

/// After this many crowded searches that found nothing, enclosures are no guide, and the samples alone
/// decide.
const MOST_IN_VAIN: usize = 64;

/// A box in (x, t).
type Tile = [Cell; 2];

/// The top of a feature that the samples do not see.
pub(super) struct Witness {
    /// The small box that it was seen in the middle of.
    pub top: Tile,
    /// The x of rows, of which one runs through the feature. That of its top might only touch it.
    pub rows: Vec<Real>,
    /// Whether the height has no bound there.
    pub is_singular: bool,
    height: f64,
}

impl Witness {
    pub fn off_diagonal(&self) -> Wide {
        (self.top[0].at(0.5) - self.top[1].at(0.5)).size()
    }

    /// Whether it is too thin, beside its distance from t = x, for any cuts to follow.
    pub fn is_thin(&self) -> bool {
        self.is_singular
            || self.off_diagonal() > self.top[0].width().max(self.top[1].width()) * 32.0
    }

    pub fn refusal(&self) -> Error {
        refusal(&self.top, self.is_singular)
    }
}

pub(super) struct Guard<'a> {
    pub kind: Kind,
    pub symptom: Symptom,
    pub w: Formula,
    pub slopes: [Formula; 2],
    pub budget: &'a Budget,
    pub coarse: Precision,
    /// A lesser height is negligible.
    pub lowest: f64,
    /// A feature that is finer after so many bisections is singular.
    pub levels: usize,
}

impl Guard<'_> {
    /// The boxes of these grids that are not calm, the most suspect first. A grid has the ascending
    /// samples of both x and t.
    pub fn suspects(&self, grids: &[&[Real]]) -> Result<Vec<Suspect>, Error> {
        let mut sieve = Sieve { guard: self, grid: &[], left: Vec::new() };
        for grid in grids {
            sieve.grid = grid;
            bisect(&mut sieve, [[0, grid.len() - 1]; 2])?;
        }
        sieve.left.sort_by(|a, b| b.top.total_cmp(&a.top).then(b.seen.total_cmp(&a.seen)));
        Ok(sieve.left)
    }

    /// The features in them.
    pub fn witnesses(&self, suspects: &[Suspect]) -> Result<Vec<Witness>, Error> {
        let (mut found, mut in_vain) = (Vec::<([usize; 2], Witness)>::new(), 0);
        for &Suspect { ref tile, at, top, seen } in suspects {
            // A row shows all of a smooth ridge, but a kink may be switched off on a part of it.
            let speaks_for_it = |(own, it): &([usize; 2], Witness)| {
                let is_near = |along: usize| own[along].abs_diff(at[along]) < REACH;
                is_near(0) && if it.is_singular { is_near(1) } else { top <= it.height + MARGIN }
            };
            if in_vain == MOST_IN_VAIN || found.iter().any(speaks_for_it) {
                continue;
            }
            let mut climb = Climb {
                guard: self,
                least: seen + MARGIN,
                top: None,
                sides: [None, None],
                levels: self.levels,
                was_crowded: false,
            };
            let is_singular = bisect(&mut climb, tile.clone())?.is_some();
            let Some(top) = climb.top else {
                in_vain += usize::from(is_singular || climb.was_crowded);
                continue;
            };
            let sides = climb.sides.into_iter().flatten().filter(|_| is_singular);
            let rows = sides.map(|(_, x)| x).chain([top[0].at(0.5)]).collect();
            found.push((at, Witness { top, rows, is_singular, height: climb.least }));
        }
        Ok(found.into_iter().map(|(_, witness)| witness).collect())
    }

    /// The top of a smooth feature that the `grid` does not see, with each variable in which that is
    /// narrow. A peak is so in both, a ridge along an axis in one, and any other in none.
    pub fn peak(&self, grid: &[Real]) -> Result<Option<(Tile, Vec<usize>)>, Error> {
        let smooth =
            self.witnesses(&self.suspects(&[grid])?)?.into_iter().filter(|it| !it.is_singular);
        let Some(Witness { top, height, .. }) = smooth.max_by(|a, b| a.height.total_cmp(&b.height))
        else {
            return Ok(None);
        };
        let (whole, mut narrow) = (Cell::between(&grid[0], &grid[grid.len() - 1]), vec![0, 1]);
        for (variable, side) in [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)] {
            let beside =
                top[variable].at(0.5) + Real::from_wide(whole.width() * (side / 16.0), self.coarse);
            let mut line = [whole.clone(), whole.clone()];
            line[variable] = Cell::between(&beside, &beside);
            if whole.holds(&beside) && self.heights(&line)?.0 >= height - MARGIN {
                narrow.retain(|&it| it != variable);
            }
        }
        Ok(Some((top, narrow)))
    }

    /// A box in which its curves cross those of an `other` indicator. Either may switch the other off,
    /// so that a row anywhere else shows nothing of the two.
    pub fn crossing<'s>(
        &self,
        own: &'s [Suspect],
        (other, theirs): (&Self, &[Suspect]),
    ) -> Option<&'s Tile> {
        let theirs: HashSet<[usize; 2]> = theirs.iter().map(|it| it.at).collect();
        own.iter().filter(|it| theirs.contains(&it.at)).map(|it| &it.tile).find(|tile| {
            let at = tile.each_ref().map(|it| it.at(NEARLY_HALF));
            let slope = |of: &Self, along: usize| {
                value(&of.slopes[along], at.each_ref()).map_or(Wide::ZERO, |it| it.mid.to_wide())
            };
            let [a, b] = [0, 1].map(|along| slope(self, along) * slope(other, 1 - along));
            (a - b).abs() > (a.abs() + b.abs()).scaled(-20)
        })
    }

    /// A bound on the height in a box, and on how much it varies.
    pub fn heights(&self, tile: &Tile) -> Result<(f64, f64), Error> {
        let w = self.over(&self.w, tile)?;
        let (top, variation) = self.symptom.heights(&w);
        if variation <= MARGIN || !w.is_continuous() {
            return Ok((top, variation));
        }
        // Where terms cancel, the mean value theorem gives a far closer enclosure of a small box.
        let middle = tile.each_ref().map(|it| it.at(0.5));
        let mut w = self.over(&self.w, &middle.each_ref().map(|it| Cell::between(it, it)))?;
        for ((slope, side), middle) in self.slopes.iter().zip(tile).zip(&middle) {
            let offset = Cell::between(&(&side.low - middle), &(&side.high - middle));
            w = &w + &(&self.over(slope, tile)? * &offset.range(offset.precision(self.coarse)));
        }
        let centred = self.symptom.heights(&w);
        Ok((top.min(centred.0), variation.min(centred.1)))
    }

    fn over(&self, f: &Formula, tile: &Tile) -> Result<Range, Error> {
        let precision = tile[1].precision(tile[0].precision(self.coarse));
        self.budget.check(|| tile[0].low.brief())?;
        let range = f.enclose(&tile.each_ref().map(|it| it.range(precision)), precision);
        // It pays for the samples in the box too. A product of numbers out of range takes logarithms.
        let slowdown = if range.ln_sizes()[1] > -UNDERFLOW.ln() / 2.0 && range.is_continuous() {
            4
        } else {
            1
        };
        self.budget.charge(slowdown * (8 * f.cost() + 40), precision);
        Ok(range)
    }

    fn value(&self, at: [&Real; 2]) -> Option<Real> {
        let w =
            value(&self.w, at).filter(|it| self.symptom != Symptom::Zero || !it.contains_zero());
        w.map(|it| it.mid)
    }
}

fn value(f: &Formula, at: [&Real; 2]) -> Option<Ball> {
    let precision = at[0].precision().max(at[1].precision());
    let at = at.map(|it| Number::exact(it.clone()).working_at(precision));
    f.evaluate(&at, precision).saturated().ball().cloned()
}

/// The refusal for a feature in this box.
pub(super) fn refusal(tile: &Tile, is_singular: bool) -> Error {
    let [x, t] = tile.each_ref().map(|it| it.at(0.5).brief());
    Cause::Curve { t, is_singular }.at(x)
}

/// A least box of a grid that is not calm, with a bound on its height and the height at its corners.
pub(super) struct Suspect {
    tile: Tile,
    /// The first of its samples in x and in t.
    at: [usize; 2],
    top: f64,
    seen: f64,
}

/// The search of a grid for all its suspects.
struct Sieve<'a> {
    guard: &'a Guard<'a>,
    grid: &'a [Real],
    left: Vec<Suspect>,
}

impl StoppingRule for Sieve<'_> {
    /// The first and the last sample in x, and in t.
    type Cell = [[usize; 2]; 2];
    type Found = ();

    fn examine(&mut self, spans: Self::Cell) -> Result<Examined<Self::Cell, ()>, Error> {
        let guard = self.guard;
        let tile = spans.map(|[first, last]| Cell::between(&self.grid[first], &self.grid[last]));
        let (top, variation) = guard.heights(&tile)?;
        let is_outside = guard.kind == Kind::Volterra && spans[0][1] <= spans[1][0];
        if is_outside || variation <= MARGIN || top <= guard.lowest {
            return Ok(Examined::Settled);
        }
        let is_least = spans.iter().all(|[first, last]| last - first == 1);
        let has_side = |slope| guard.over(slope, &tile).is_ok_and(|it| it.side().is_some());
        // A monotone indicator can no more hide a second top in a large box than any can in a least one.
        if is_least
            || guard.slopes.iter().all(has_side) && guard.over(&guard.w, &tile)?.is_continuous()
        {
            let [x, t] = tile.each_ref().map(|it| [&it.low, &it.high]);
            let corners = x.into_iter().flat_map(|x| t.map(|t| guard.value([x, t])));
            let seen =
                corners.map(|w| guard.symptom.height(w.as_ref())).fold(guard.lowest, f64::max);
            if top <= seen + MARGIN {
                return Ok(Examined::Settled);
            } else if is_least {
                self.left.push(Suspect { tile, at: spans.map(|[first, _]| first), top, seen });
                return Ok(Examined::Settled);
            }
        }
        let [x, t] = spans
            .map(|[first, last]| [[first, first.midpoint(last)], [first.midpoint(last), last]]);
        let parts = x.into_iter().flat_map(|x| t.map(|t| (top, [x, t])));
        Ok(Examined::Split(
            parts.filter(|(_, it)| it.iter().all(|[first, last]| first < last)).collect(),
        ))
    }
}

/// The search of one box for a height above `least`, and then for the top.
struct Climb<'a> {
    guard: &'a Guard<'a>,
    least: f64,
    top: Option<Tile>,
    /// The largest size that w has had above zero and below it, with its x.
    sides: [Option<(Wide, Real)>; 2],
    /// How many are left.
    levels: usize,
    was_crowded: bool,
}

impl Climb<'_> {
    /// The height in the middle of a box.
    fn look(&mut self, tile: &Tile) -> f64 {
        let at = tile.each_ref().map(|it| it.at(0.5));
        let Some(w) = self.guard.value(at.each_ref()) else { return f64::INFINITY };
        let side = &mut self.sides[usize::from(w.is_negative())];
        if side.as_ref().is_none_or(|(size, _)| w.size() > *size) {
            *side = Some((w.size(), at[0].clone()));
        }
        let height = self.guard.symptom.height(Some(&w));
        if height > self.least {
            (self.least, self.top) = (height, Some(tile.clone()));
        }
        height
    }
}

impl StoppingRule for Climb<'_> {
    type Cell = Tile;
    /// That there is no top.
    type Found = ();

    fn examine(&mut self, tile: Tile) -> Result<Examined<Tile, ()>, Error> {
        if self.levels == 0 {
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
            _ => self.levels % 2,
        };
        let mut parts = Vec::new();
        for end in [&tile[across].low, &tile[across].high] {
            let mut part = tile.clone();
            part[across] = Cell::between(end, &middle[across]);
            let ((top, _), height) = (self.guard.heights(&part)?, self.look(&part));
            if top > self.least + if self.top.is_some() { 1.0 } else { 0.0 } {
                parts.push((height, part));
            }
        }
        Ok(Examined::Split(parts))
    }

    fn kept(&mut self, alive: usize) -> usize {
        self.levels -= 1;
        self.was_crowded |= alive > MOST_ALIVE;
        // A change of sign shows a zero, which then needs only to be located for a message.
        if self.guard.symptom == Symptom::Zero && self.sides.iter().all(Option::is_some) {
            self.levels = self.levels.min(32);
        }
        if self.top.is_some() { MOST_ALIVE / 3 } else { MOST_ALIVE }
    }
}
