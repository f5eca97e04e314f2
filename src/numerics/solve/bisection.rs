//! Branch and bound: cells are split, level by level, until a rule has settled each or has found
//! something.
//!
//! Around a pole or a peak only a few cells stay alive, and they close in on it. Along a curve, or
//! where enclosures are too pessimistic, they multiply. Then only those with the highest samples are
//! kept.

use super::Error;

/// More cells than this on one level are a crowd.
pub(super) const MOST_ALIVE: usize = 24;

pub(super) enum Examined<C, F> {
    Settled,
    /// The parts, each with the greatest height that has been seen in it.
    Split(Vec<(f64, C)>),
    Found(F),
}

pub(super) trait StoppingRule {
    type Cell;
    type Found;

    fn examine(&mut self, cell: Self::Cell) -> Result<Examined<Self::Cell, Self::Found>, Error>;

    /// How many of the cells that are `alive` go on to the next level.
    fn kept(&mut self, alive: usize) -> usize {
        alive
    }
}

pub(super) fn bisect<R: StoppingRule>(
    rule: &mut R,
    start: R::Cell,
) -> Result<Option<R::Found>, Error> {
    let mut alive = vec![(0.0, start)];
    while !alive.is_empty() {
        for (_, cell) in std::mem::take(&mut alive) {
            match rule.examine(cell)? {
                Examined::Settled => {}
                Examined::Split(parts) => alive.extend(parts),
                Examined::Found(found) => return Ok(Some(found)),
            }
        }
        let kept = rule.kept(alive.len());
        if kept < alive.len() {
            alive.sort_by(|a, b| b.0.total_cmp(&a.0));
            alive.truncate(kept);
        }
    }
    Ok(None)
}
