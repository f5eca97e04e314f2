//! Branch and bound: cells are split, level by level, until each is settled or something is found.
//!
//! Around a pole or a peak only a few cells stay alive, and they close in on it. Along a curve, or
//! where enclosures are too pessimistic, they multiply. Then only those with the highest samples are
//! kept.

use std::vec::IntoIter;

/// More cells than this on one level are a crowd.
pub(super) const MOST_ALIVE: usize = 24;

/// The stopping rule of a search that settles every cell.
pub(super) fn all(_level: usize, alive: usize) -> usize {
    alive
}

pub(super) struct Bisection<C> {
    pub level: usize,
    present: IntoIter<(f64, C)>,
    parts: Vec<(f64, C)>,
}

impl<C> Bisection<C> {
    pub fn of(whole: C) -> Self {
        Self { level: 0, present: vec![(0.0, whole)].into_iter(), parts: Vec::new() }
    }

    /// A cell to settle or to split. Before a new level, the stopping rule is told that level and how
    /// many cells are alive, and says how many are `kept`.
    pub fn next(&mut self, kept: impl FnOnce(usize, usize) -> usize) -> Option<C> {
        if self.present.len() == 0 {
            self.level += 1;
            let kept = kept(self.level, self.parts.len());
            if kept < self.parts.len() {
                self.parts.sort_by(|a, b| b.0.total_cmp(&a.0));
                self.parts.truncate(kept);
            }
            self.present = std::mem::take(&mut self.parts).into_iter();
        }
        self.present.next().map(|(_, cell)| cell)
    }

    /// Adds the parts of a cell, each with the greatest height that has been seen in it.
    pub fn split(&mut self, parts: impl IntoIterator<Item = (f64, C)>) {
        self.parts.extend(parts);
    }
}
