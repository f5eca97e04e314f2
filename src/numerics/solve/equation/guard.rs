//! What a kernel can hide between samples, by enclosures of its indicators over boxes in (x, t).
//!
//! The samples are a grid as fine as the first rows and nodes. As on a line, a box is calm if the
//! height in it is nowhere far above that at its corners. A singularity on t = x runs through
//! corners, and so is calm.

use std::collections::HashSet;

use crate::formula::{Formula, Symptom};
use crate::method::Kind;
use crate::real::{Ball, Number, Range, Real, Wide};
use crate::solve::Error;
use crate::solve::bisection::{self, Bisection, MOST_ALIVE};
use crate::solve::cell::{Cell, NEARLY_HALF};
use crate::solve::error::Cause;
use crate::solve::height::MARGIN;
use crate::solve::sampler::Sampler;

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
    /// Whether samples lie on both sides of it, and so show any harm that it does.
    pub is_open: bool,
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
    /// It has the budget.
    pub line: &'a Sampler<'a>,
    /// A lesser height is negligible.
    pub lowest: f64,
    /// A feature that is finer after so many bisections is singular.
    pub levels: usize,
}

impl Guard<'_> {
    /// The boxes of these grids that are not calm, the most suspect first. A grid has the ascending
    /// samples of both x and t.
    pub fn suspects(&self, grids: &[&[Real]]) -> Result<Vec<Suspect>, Error> {
        let mut all = Vec::new();
        for grid in grids {
            // The first and the last sample in x, and in t.
            let mut search = Bisection::of([[0, grid.len() - 1]; 2]);
            while let Some(spans) = search.next(bisection::all) {
                let tile = spans.map(|[first, last]| Cell::between(&grid[first], &grid[last]));
                let is_least = spans.iter().all(|[first, last]| last - first == 1);
                if self.kind == Kind::Volterra && spans[0][1] <= spans[1][0] {
                    continue;
                }
                let Some((top, seen)) = self.unrest(&tile, is_least)? else { continue };
                if is_least {
                    let signs = self.corners(&tile).map(|w| w.map(|it| it.is_negative()));
                    let is_open = self.symptom == Symptom::Zero
                        && signs.contains(&Some(true))
                        && signs.contains(&Some(false));
                    all.push(Suspect {
                        tile,
                        at: spans.map(|[first, _]| first),
                        top,
                        seen,
                        is_open,
                    });
                    continue;
                }
                let [x, t] = spans.map(|[a, b]| [[a, a.midpoint(b)], [a.midpoint(b), b]]);
                let parts = x.into_iter().flat_map(|x| t.map(|t| (top, [x, t])));
                search.split(parts.filter(|(_, it)| it.iter().all(|[a, b]| a < b)));
            }
        }
        all.sort_by(|a, b| b.top.total_cmp(&a.top).then(b.seen.total_cmp(&a.seen)));
        Ok(all)
    }

    /// Unless a box is calm, a bound on its height, and the height that its corners vouch for.
    fn unrest(&self, tile: &Tile, is_least: bool) -> Result<Option<(f64, f64)>, Error> {
        let (top, variation) = self.heights(tile)?;
        if variation <= MARGIN || top <= self.lowest {
            return Ok(None);
        }
        let has_side = |slope| self.over(slope, tile).is_ok_and(|it| it.side().is_some());
        let mut seen = f64::NEG_INFINITY;
        // A monotone indicator can no more hide a second top in a large box than any can in a least one.
        if is_least || self.slopes.iter().all(has_side) && self.over(&self.w, tile)?.is_continuous()
        {
            let heights = self.corners(tile).map(|w| self.symptom.height(w.as_ref()));
            seen = heights.into_iter().fold(self.lowest, f64::max);
        }
        Ok((top > seen + MARGIN).then_some((top, seen)))
    }

    fn corners(&self, [x, t]: &Tile) -> [Option<Real>; 4] {
        [[&x.low, &t.low], [&x.low, &t.high], [&x.high, &t.low], [&x.high, &t.high]]
            .map(|it| self.value(it))
    }

    /// The features in them.
    pub fn witnesses(&self, suspects: &[Suspect]) -> Result<Vec<Witness>, Error> {
        let (mut found, mut in_vain) = (Vec::<([usize; 2], Witness)>::new(), 0);
        for &Suspect { ref tile, at, top, seen, is_open } in suspects {
            // A row shows all of a wide ridge, but what is thin may be switched off on a part of it.
            let speaks_for_it = |(own, it): &([usize; 2], Witness)| {
                let is_near = |along: usize| own[along].abs_diff(at[along]) < REACH;
                let is_alike =
                    if it.is_singular { is_open || !it.is_open } else { top <= it.height + MARGIN };
                is_alike && is_near(0) && (is_near(1) || !it.is_thin())
            };
            if in_vain == MOST_IN_VAIN || found.iter().any(speaks_for_it) {
                continue;
            }
            let (witness, is_crowded) = self.climb(tile, seen + MARGIN)?;
            in_vain += usize::from(witness.is_none() && is_crowded);
            found.extend(witness.map(|it| (at, Witness { is_open, ..it })));
        }
        Ok(found.into_iter().map(|(_, witness)| witness).collect())
    }

    /// The top of what rises above `least` in a box, and whether the search had to leave any of it out.
    fn climb(&self, whole: &Tile, mut least: f64) -> Result<(Option<Witness>, bool), Error> {
        let (mut top, mut last_level, mut is_crowded, mut is_singular) =
            (None, self.levels, false, false);
        // The largest size that w has had above zero and below it, with its x.
        let mut sides: [Option<(Wide, Real)>; 2] = [None, None];
        let mut search = Bisection::of(whole.clone());
        while let Some(tile) = search.next(|level, alive| {
            // A change of sign shows a zero, which then needs only to be located for a message.
            if self.symptom == Symptom::Zero && sides.iter().all(Option::is_some) {
                last_level = last_level.min(level + 32);
            }
            is_singular = level == last_level && alive > 0;
            is_crowded |= alive > MOST_ALIVE || is_singular;
            if is_singular {
                0
            } else if top.is_some() {
                MOST_ALIVE / 3
            } else {
                MOST_ALIVE
            }
        }) {
            for half in self.halves(&tile, search.level)? {
                let [x, t] = half.each_ref().map(|it| it.at(0.5));
                let w = self.value([&x, &t]);
                let height = self.symptom.height(w.as_ref());
                if let Some(w) = w {
                    let side = &mut sides[usize::from(w.is_negative())];
                    if side.as_ref().is_none_or(|(size, _)| w.size() > *size) {
                        *side = Some((w.size(), x));
                    }
                    if height > least {
                        (least, top) = (height, Some(half.clone()));
                    }
                }
                if self.heights(&half)?.0 > least + if top.is_some() { 1.0 } else { 0.0 } {
                    search.split([(height, half)]);
                }
            }
        }
        let witness = top.map(|top: Tile| {
            let sides = sides.into_iter().flatten().filter(|_| is_singular);
            let rows = sides.map(|(_, x)| x).chain([top[0].at(0.5)]).collect();
            Witness { top, rows, is_singular, is_open: false, height: least }
        });
        Ok((witness, is_crowded))
    }

    /// A box is halved across the direction in which w varies more, and so takes the shape of the
    /// feature.
    fn halves(&self, tile: &Tile, level: usize) -> Result<[Tile; 2], Error> {
        let middle = tile.each_ref().map(|it| it.at(0.5));
        let swing = |along: usize| {
            let mut line = middle.each_ref().map(|it| Cell::between(it, it));
            line[along] = tile[along].clone();
            Ok::<_, Error>(self.over(&self.w, &line)?.width())
        };
        let across = match (swing(0)?, swing(1)?) {
            (Some(x), Some(t)) if x != t => usize::from(t > x),
            _ => level % 2,
        };
        Ok([&tile[across].low, &tile[across].high].map(|end| {
            let mut half = tile.clone();
            half[across] = Cell::between(end, &middle[across]);
            half
        }))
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
            let beside = top[variable].at(0.5)
                + Real::from_wide(whole.width() * (side / 16.0), self.line.coarse);
            let mut line = [whole.clone(), whole.clone()];
            line[variable] = Cell::between(&beside, &beside);
            if whole.holds(&beside) && self.heights(&line)?.0 >= height - MARGIN {
                narrow.retain(|&it| it != variable);
            }
        }
        Ok(Some((top, narrow)))
    }

    /// Whether its curves cross those of an `other` indicator in a box that has both. Either may switch
    /// the other off, so that a row anywhere else shows nothing of the two.
    pub fn crosses(&self, other: &Self, tile: &Tile) -> bool {
        let at = tile.each_ref().map(|it| it.at(NEARLY_HALF));
        let slope = |of: &Self, along: usize| {
            value(&of.slopes[along], at.each_ref()).map_or(Wide::ZERO, |it| it.mid.to_wide())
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
        let middle = tile.each_ref().map(|it| it.at(0.5));
        let mut w = self.over(&self.w, &middle.each_ref().map(|it| Cell::between(it, it)))?;
        for ((slope, side), middle) in self.slopes.iter().zip(tile).zip(&middle) {
            let offset = Cell::between(&(&side.low - middle), &(&side.high - middle));
            w = &w
                + &(&self.over(slope, tile)? * &offset.range(offset.precision(self.line.coarse)));
        }
        let centred = self.symptom.heights(&w);
        Ok((top.min(centred.0), variation.min(centred.1)))
    }

    fn over(&self, f: &Formula, tile: &Tile) -> Result<Range, Error> {
        let precision = tile[1].precision(tile[0].precision(self.line.coarse));
        self.line.check(|| tile[0].low.brief())?;
        Ok(f.enclose(&tile.each_ref().map(|it| it.range(precision)), precision))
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
    /// Whether a zero of the indicator parts its corners.
    is_open: bool,
}

/// The boxes that are in both lists.
pub(super) fn shared<'s>(own: &'s [Suspect], theirs: &[Suspect]) -> Vec<&'s Tile> {
    let theirs: HashSet<[usize; 2]> = theirs.iter().map(|it| it.at).collect();
    own.iter().filter(|it| theirs.contains(&it.at)).map(|it| &it.tile).collect()
}
