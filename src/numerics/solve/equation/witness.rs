//! The features in the suspect boxes of a kernel: a zero where an indicator changes its sign, and
//! otherwise the top that a climb ends on.

use super::guard::{Guard, Pair, Suspect, Tile, middle};
use crate::formula::Symptom;
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::bisection::{Bisection, MOST_ALIVE};
use crate::solve::cell::Cell;
use crate::solve::error::Cause;
use crate::solve::height::MARGIN;

/// A witness speaks for the boxes within so many samples of its own.
const REACH: usize = 12;

/// After this many crowded searches that found nothing, enclosures are no guide, and the samples alone
/// decide.
const MOST_IN_VAIN: usize = 64;

/// A zero is closed in on by so many halvings.
const HALVINGS: i64 = 32;

/// A point of a feature that the samples do not see.
pub(super) struct Witness {
    pub at: Pair,
    /// How closely it is located in x and in t.
    pub within: [Wide; 2],
    /// The x of rows, of which one runs through the feature. Its own might only touch it.
    pub rows: Vec<Real>,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// A peak or a ridge.
    Smooth { height: f64 },
    /// The height has no bound.
    Singular,
    /// The same, but samples lie on both sides of it, and so show any harm that it does.
    Open,
}

impl Witness {
    pub fn off_diagonal(&self) -> Wide {
        (&self.at[0] - &self.at[1]).size()
    }

    pub fn height(&self) -> Option<f64> {
        if let Shape::Smooth { height } = self.shape { Some(height) } else { None }
    }

    /// Whether it is too thin, beside its distance from t = x, for any cuts to follow.
    pub fn is_thin(&self) -> bool {
        self.height().is_none() || self.off_diagonal() > Wide::largest(self.within) * 32.0
    }

    /// Whether the nodes of every other row may miss it.
    pub fn is_hidden(&self) -> bool {
        self.is_thin() && self.shape != Shape::Open
    }

    pub fn refusal(&self) -> Error {
        self.refusal_at(&self.at)
    }

    pub fn refusal_at(&self, [x, t]: &Pair) -> Error {
        Cause::Curve { t: t.brief(), is_singular: self.height().is_none() }.at(x.brief())
    }
}

impl Guard<'_> {
    pub fn witnesses(&self, suspects: &[Suspect]) -> Result<Vec<Witness>, Error> {
        let (mut found, mut in_vain) = (Vec::<([usize; 2], Witness)>::new(), 0);
        for Suspect { tile, at, top, seen, parted } in suspects {
            // A row shows all of a wide ridge, but what is thin may be switched off on a part of it.
            let speaks_for_it = |(own, it): &([usize; 2], Witness)| {
                let is_near = |along: usize| own[along].abs_diff(at[along]) < REACH;
                let is_alike = match it.shape {
                    Shape::Smooth { height } => *top <= height + MARGIN,
                    Shape::Singular => true,
                    Shape::Open => parted.is_some(),
                };
                is_alike && is_near(0) && (is_near(1) || !it.is_thin())
            };
            if in_vain == MOST_IN_VAIN || found.iter().any(speaks_for_it) {
                continue;
            }
            let (witness, is_crowded) = match parted {
                Some(ends) => (Some(self.zero(ends.clone(), tile, Shape::Open)), false),
                None => self.climb(tile, seen + MARGIN)?,
            };
            in_vain += usize::from(witness.is_none() && is_crowded);
            found.extend(witness.map(|it| (*at, it)));
        }
        Ok(found.into_iter().map(|(_, witness)| witness).collect())
    }

    /// The zero between two points of a box, at which the signs differ.
    fn zero(&self, mut ends: [Pair; 2], tile: &Tile, shape: Shape) -> Witness {
        let mut rows = ends.clone().map(|[x, _]| x).to_vec();
        let is_negative = |at: &Pair| self.value(at).map(|it| it.is_negative());
        let first = is_negative(&ends[0]);
        for _ in 0..HALVINGS {
            let next = middle(&[0, 1].map(|along| Cell::between(&ends[0][along], &ends[1][along])));
            let replaced = usize::from(is_negative(&next) != first);
            ends[replaced] = next;
        }
        let [at, _] = ends;
        rows.push(at[0].clone());
        rows.dedup();
        Witness { at, within: tile.each_ref().map(|it| it.width().scaled(-HALVINGS)), rows, shape }
    }

    /// The top of what rises above `least` in a box, and whether the search had to leave any of it out.
    fn climb(&self, whole: &Tile, mut least: f64) -> Result<(Option<Witness>, bool), Error> {
        let (mut top, mut is_crowded, mut is_singular) = (None, false, false);
        // The last point at which w was above zero, and the last below.
        let mut sides: [Option<Pair>; 2] = [None, None];
        let mut search = Bisection::of(whole.clone());
        while let Some(tile) = search.next(|level, alive| {
            is_singular = level == self.levels && alive > 0;
            is_crowded |= alive > MOST_ALIVE || is_singular;
            match top {
                _ if is_singular => 0,
                Some(_) => MOST_ALIVE / 3,
                None => MOST_ALIVE,
            }
        }) {
            for half in self.halves(&tile, search.level)? {
                let at = middle(&half);
                let w = self.value(&at);
                let height = self.symptom.height(w.as_ref());
                if let Some(w) = w {
                    sides[usize::from(w.is_negative())] = Some(at);
                    if let (Symptom::Zero, [Some(a), Some(b)]) = (self.symptom, sides.clone()) {
                        return Ok((Some(self.zero([a, b], &half, Shape::Singular)), false));
                    } else if height > least {
                        (least, top) = (height, Some(half.clone()));
                    }
                }
                if self.heights(&half)?.0 > least + if top.is_some() { 1.0 } else { 0.0 } {
                    search.split([(height, half)]);
                }
            }
        }
        let witness = top.map(|top: Tile| {
            let shape = if is_singular { Shape::Singular } else { Shape::Smooth { height: least } };
            let (at, within) = (middle(&top), top.each_ref().map(Cell::width));
            Witness { rows: vec![at[0].clone()], at, within, shape }
        });
        Ok((witness, is_crowded))
    }

    /// A box is halved across the direction in which w varies more, and so takes the shape of the
    /// feature.
    fn halves(&self, tile: &Tile, level: usize) -> Result<[Tile; 2], Error> {
        let middle = middle(tile);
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

    /// The highest smooth feature that the `grid` does not see, with each variable in which that is
    /// narrow. A peak is so in both, a ridge along an axis in one, and any other in none.
    pub fn peak(&self, grid: &[Real]) -> Result<Option<(Witness, Vec<usize>)>, Error> {
        let all = self.witnesses(&self.suspects(&[grid])?)?.into_iter();
        let smooth = all.filter_map(|it| Some((it.height()?, it)));
        let Some((height, top)) = smooth.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return Ok(None);
        };
        let (whole, mut narrow) = (Cell::between(&grid[0], &grid[grid.len() - 1]), vec![0, 1]);
        for (variable, side) in [(0, -1.0), (0, 1.0), (1, -1.0), (1, 1.0)] {
            // The samples of the grid are about so far apart.
            let beside =
                &top.at[variable] + Real::from_wide(whole.width() * (side / 4.0), self.line.coarse);
            let mut line = [whole.clone(), whole.clone()];
            line[variable] = Cell::between(&beside, &beside);
            if whole.holds(&beside) && self.heights(&line)?.0 >= height - MARGIN {
                narrow.retain(|&it| it != variable);
            }
        }
        Ok(Some((top, narrow)))
    }
}
