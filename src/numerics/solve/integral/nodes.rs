//! The nodes and weights of each rule, under the DE transform.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::Rule;
use crate::method::{self, de};
use crate::parallel;
use crate::real::{Precision, Real};
use crate::solve::tail::hermite_scale;
use crate::work::{self, Budget};

/// From this precision on, one evaluation is worth sending to another thread.
const PARALLEL_BITS: usize = 512;

/// The tanh-sinh nodes that are kept between integrals take at most about this many bytes.
const CACHE_BYTES: usize = 32 << 20;

/// A node for each end: `sigma` of the width inside it, with a weight for an interval of width 1.
pub(super) struct DeNode {
    pub s: f64,
    pub sigma: Real,
    pub weight: Real,
}

impl DeNode {
    /// The node at s ≥ 0 of a rule that has weight w there on the real line.
    fn new(s: f64, exp_s: &Real, w: &Real) -> Self {
        let sigma = de::sigma(exp_s);
        let weight = de::slope(exp_s, &sigma) * w;
        Self { s, sigma, weight }
    }
}

/// `items` mapped in order, on several threads if the work at `precision` is heavy.
pub(super) fn map<T: Sync, U: Send>(
    items: &[T],
    precision: Precision,
    each: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    if precision.bits() >= PARALLEL_BITS {
        parallel::map(items, each)
    } else {
        items.iter().map(each).collect()
    }
}

/// The blocks of tanh-sinh nodes to a unit of s, from 4 to 7. Halving the step of one node to a block
/// then leads to the step that gives `bits` for most functions, and not to one that is up to twice
/// too fine.
pub(super) fn blocks_for(bits: usize) -> u32 {
    /// For an entire function of moderate growth. A pure power gains 14.
    const BITS_PER_NODE: f64 = 9.5;
    let density = (bits as f64 / BITS_PER_NODE).max(8.0);
    let blocks = (density / (density.log2().floor() - 2.0).exp2()).ceil() as u32;
    if blocks == 8 { 4 } else { blocks }
}

/// The nodes that tanh-sinh adds to a `block` at `level`, where there are so many `blocks` to a unit
/// of s, and 2^level steps to a block. The node at s = 0 has half its weight, as each end takes it.
pub(super) fn tanh_sinh(
    blocks: u32,
    level: u32,
    block: u32,
    precision: Precision,
) -> Arc<[DeNode]> {
    type Blocks = BTreeMap<(Precision, [u32; 3]), Arc<[DeNode]>>;
    static CACHE: Mutex<(Blocks, usize)> = Mutex::new((BTreeMap::new(), 0));
    let cache = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (precision, [blocks, level, block]);
    if let Some(nodes) = cache().0.get(&key) {
        return Arc::clone(nodes);
    }

    let (nodes, _) = work::apart(|| new_nodes(blocks, level, block, precision));
    let (known, bytes) = &mut *cache();
    *bytes += nodes.len() * (size_of::<DeNode>() + precision.bits() / 4);
    if *bytes > CACHE_BYTES {
        (*known, *bytes) = Default::default();
    }
    known.insert(key, Arc::clone(&nodes));
    nodes
}

fn new_nodes(blocks: u32, level: u32, block: u32, precision: Precision) -> Arc<[DeNode]> {
    let h = Real::integer(1, precision).scaled(-i64::from(level)) / i64::from(blocks);
    let first = i64::from(block) << level;
    let indices = (first + i64::from(level > 0)..first + (1 << level)).step_by(2);
    let ratio = h.scaled(1).exp();
    let mut grid: Vec<(i64, Real)> = Vec::new();
    for j in indices {
        grid.push((j, grid.last().map_or_else(|| (&h * j).exp(), |(_, exp_s)| exp_s * &ratio)));
    }
    let node = |(j, exp_s): &(i64, Real)| {
        DeNode::new((&h * *j).to_f64(), exp_s, &h.scaled(if *j == 0 { -1 } else { 0 }))
    };
    map(&grid, precision, node).into()
}

/// The Hermite rules of one integral, each computed when it is first needed.
pub(super) struct HermiteRules {
    rule: Rule,
    precision: Precision,
    by_level: BTreeMap<u32, method::LineRule>,
}

impl HermiteRules {
    pub fn new(rule: Rule, precision: Precision) -> Self {
        Self { rule, precision, by_level: BTreeMap::new() }
    }

    /// The rule with 32 × 2^level nodes, scaled to span |s| ≤ `extent`, without the nodes beyond.
    /// There is none if the budget cannot pay for n² products of limbs.
    pub fn nodes(
        &mut self,
        level: u32,
        extent: f64,
        bits: usize,
        budget: Budget,
    ) -> Option<Vec<DeNode>> {
        let n = (32 << level) - 1;
        let price = ((n * self.precision.bits() / 32) as f64).powi(2);
        if !self.by_level.contains_key(&level) && !budget.affords(price) {
            return None;
        }
        let method::LineRule { t, w } =
            self.by_level.entry(level).or_insert_with(|| match self.rule {
                Rule::Hermite => method::LineRule::interpolatory(n, self.precision),
                _ => method::LineRule::gauss(n, self.precision),
            });
        let lambda = Real::from_f64(hermite_scale(n, extent, bits), self.precision);
        let scaled = t.iter().zip(w.iter()).map(|(t, w)| (t / &lambda, w / &lambda));
        let within = scaled.take_while(|(s, _)| s.to_f64() < extent);
        Some(within.map(|(s, w)| DeNode::new(s.to_f64(), &s.exp(), &w)).collect())
    }
}
