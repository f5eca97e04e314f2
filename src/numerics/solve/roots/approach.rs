//! The way to an end of a subinterval, in stretches that are laid out in the logarithm of the distance.

use std::iter::successors;

use super::model::{self, DEGREE};
use super::scan::{Scan, Stretch, between};
use crate::formula::Formula;
use crate::function::{End, Ending, Walk, walk};
use crate::real::Wide;
use crate::solve::Error;
use crate::solve::cell::{Mark, NEARLY_ALL};
use crate::solve::error::Cause;
use crate::solve::sampler::{Sampler, has_underflowed};

/// How often the width is halved on the way to an end that is not zero.
const DEEPEST: i64 = 4096;

/// This near an end, in halvings of the width, f may have lost its sign to cancellation.
const CANCELLATION_DEPTH: i64 = 256;

/// How f behaves on the way to an end.
pub(super) struct Approach {
    /// The nearest point at which the sign is known.
    pub last: Mark,
    pub distance: Wide,
    pub vanishes: bool,
}

impl Scan<'_> {
    /// Finds the roots of the subinterval: on the way to each end, and between the two ways.
    pub fn run(&mut self) -> Result<[Approach; 2], Error> {
        let mut stretches = Vec::new();
        let (left, low) = self.approach(End::Left, &mut stretches)?;
        let (right, high) = self.approach(End::Right, &mut stretches)?;
        stretches.push(Stretch { marks: [low, high], beside: None });
        while let Some(stretch) = stretches.pop() {
            stretches.extend(self.examine(stretch)?.into_iter().flatten());
        }
        Ok([left, right])
    }

    fn distance_at(&self, depth: i64) -> Wide {
        self.subinterval.width.scaled(-depth) * NEARLY_ALL
    }

    /// Lays stretches towards `end`, each twice as deep as the last, until no root can lie beyond
    /// or no sign can be told. Also gives the mark at which they start.
    fn approach(&self, end: End, stretches: &mut Vec<Stretch>) -> Result<(Approach, Mark), Error> {
        let finest = self.subinterval.finest(end, self.search.detail);
        let reach = if self.subinterval.is_cheap_at(end) { i64::MAX } else { DEEPEST.max(finest) };
        let mut deepest = self.subinterval.deepest(end).min(reach);
        let mut marks: Vec<(i64, Mark)> = Vec::new();
        let mut is_sign_lost = false;
        let is_clear = loop {
            // Where the sign was lost, the walk goes on from the last mark, half the way there.
            let next = |&depth: &i64| {
                let next =
                    (2 * depth).min(if is_sign_lost { (depth + deepest) / 2 } else { deepest });
                (8 * next >= 9 * depth).then_some(next)
            };
            let depths = successors(marks.last().map_or(Some(3), |(depth, _)| next(depth)), next);
            let look = |depth| self.mark_beside(end, self.distance_at(depth))?.ok_or(None);
            let is_clear = |path: &[(i64, Mark)]| {
                self.is_clear(self.search.g, end, path.last()?.0).then_some(())
            };
            let Walk { path, ending } = walk(depths, look, is_clear);
            marks.extend(path);
            match ending {
                Ending::Lost(_, Some(error)) => return Err(error),
                Ending::Lost(depth, None) if marks.is_empty() => {
                    return Err(self.signless_at(end, depth));
                }
                Ending::Lost(depth, None) => (deepest, is_sign_lost) = (depth, true),
                ending => break matches!(ending, Ending::Ruled(())),
            }
        };
        stretches.extend(marks.array_windows().map(|[(far, outer), (near, inner)]| Stretch {
            marks: [inner.clone(), outer.clone()],
            beside: Some((end, [*near, *far].map(|depth| self.distance_at(depth)))),
        }));
        let path: Vec<i64> = marks.iter().map(|(depth, _)| *depth).collect();
        let (first, (depth, last)) = (marks[0].1.clone(), marks.swap_remove(marks.len() - 1));

        // The last step may have been too short to be worth taking.
        let is_cut_short = 9 * depth < 8 * finest || (is_sign_lost && deepest < CANCELLATION_DEPTH);
        if !is_clear && self.search.is_exact && is_cut_short {
            return Err(match is_sign_lost {
                true => self.signless_at(end, deepest),
                false => self.refusal(Cause::RootOutOfReach, end),
            });
        }
        if !is_clear && depth >= CANCELLATION_DEPTH {
            self.check_beyond(self.search.g, end, &path)?;
            self.check_parts_beyond(end, &path)?;
        }
        let halfway = *path.iter().rfind(|&&earlier| 2 * earlier <= depth).unwrap_or(&path[0]);
        let size = |depth| Some(self.value(self.search.g, end, self.distance_at(depth))?.y.size());
        let vanishes = !is_clear
            && size(depth)
                .zip(size(halfway))
                .is_some_and(|(y, before)| y < before.scaled(-8) || has_underflowed(y));
        Ok((Approach { last, distance: self.distance_at(depth), vanishes }, first))
    }

    /// Whether g has no root from this depth to the end.
    fn is_clear(&self, g: &Sampler, end: End, depth: i64) -> bool {
        g.at_end(self.subinterval, end, self.distance_at(depth)).excludes_zero()
    }

    fn value(&self, g: &Sampler, end: End, distance: Wide) -> Option<Mark> {
        let x = self.subinterval.abscissa(end, distance);
        let y = g.exactly(&x, g.coarse).ok()?;
        Mark::new(x, y)
    }

    fn signless_at(&self, end: End, depth: i64) -> Error {
        self.signless(&self.subinterval.abscissa(end, self.distance_at(depth)))
    }

    fn refusal(&self, cause: Cause, end: End) -> Error {
        cause.at(self.subinterval.place(end)).of(self.search.target.function())
    }

    /// A part of g may head for zero while another hides that, as in x log x + 10¹⁰ x.
    fn check_parts_beyond(&self, end: End, path: &[i64]) -> Result<(), Error> {
        let (g, depth) = (self.search.g, path[path.len() - 1]);
        let mut parts: Vec<Formula> = g.subject.formula().into_iter().cloned().collect();
        while let Some(part) = parts.pop() {
            for factor in part.factors() {
                g.check(|| self.subinterval.place(end))?;
                let (sum, factor) = (factor.balance(), g.of(factor));
                if self.is_clear(&factor, end, depth) {
                    continue;
                }
                self.check_beyond(&factor, end, path)?;
                let Some((balance, terms)) = sum else { continue };
                self.check_beyond(&g.of(balance), end, path)?;
                let sizes = terms.clone().map(|term| {
                    let mark = self.value(&g.of(term), end, self.distance_at(depth));
                    mark.map_or(Wide::ZERO, |mark| mark.y.size())
                });
                let least = sizes[0].max(sizes[1]).scaled(-8);
                parts.extend(
                    terms
                        .into_iter()
                        .zip(sizes)
                        .filter(|(_, size)| *size > least)
                        .map(|(term, _)| term),
                );
            }
        }
        Ok(())
    }

    /// Refuses if g shows a sign of roots beyond the last depth of the path.
    fn check_beyond(&self, g: &Sampler, end: End, path: &[i64]) -> Result<(), Error> {
        let mark = |&depth: &i64| Some((depth, self.value(g, end, self.distance_at(depth))?));
        let path: Vec<_> = path[path.len().saturating_sub(3)..].iter().filter_map(mark).collect();
        let Some((depth, last)) = path.last().filter(|(depth, _)| !self.is_clear(g, end, *depth))
        else {
            return Ok(());
        };
        let distances = [*depth, depth * 3 / 4].map(|depth| self.distance_at(depth));
        for j in 1..=DEGREE {
            let mark = self.value(g, end, between(distances, model::fraction(j)));
            if mark.is_some_and(|mark| mark.opposes(last)) {
                return Err(self.refusal(Cause::Oscillates, end));
            }
        }
        let the_end = |working| self.subinterval.interval.end(end).at(working);
        let at_end = g.tightest(g.coarse, Wide::ZERO, 0, the_end).ok();
        let at_end = at_end.and_then(|y| Mark::new(last.x.clone(), y));
        let ends_opposed =
            self.subinterval.blur(end).is_zero() && at_end.is_some_and(|y| y.opposes(last));
        if ends_opposed || drifts_to_zero(&path) {
            Err(self.refusal(Cause::RootOutOfReach, end))
        } else {
            Ok(())
        }
    }
}

/// Whether f heads for zero without slowing down, as does 10¹⁰ + log x.
fn drifts_to_zero(path: &[(i64, Mark)]) -> bool {
    let [a, b, c] = path else { return false };
    let fall = |(near, y): &(i64, Mark), (deep, z): &(i64, Mark)| {
        (y.y.abs() - z.y.abs()).to_wide() * (*deep as f64 / *near as f64).ln().recip()
    };
    fall(a, b) > c.1.y.size().scaled(-90) && fall(b, c) > fall(a, b) * 0.8
}
