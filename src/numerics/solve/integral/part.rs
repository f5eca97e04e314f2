//! The integral over one subinterval, by rules of ever more nodes.

use super::Rule;
use super::nodes::{self, DeNode, HermiteRules};
use crate::function::End;
use crate::method::de;
use crate::real::{Precision, Real, Wide, loss};
use crate::solve::Error;
use crate::solve::error::Cause;
use crate::solve::roughness::Profile;
use crate::solve::sampler::Sampler;
use crate::solve::subinterval::Subinterval;
use crate::solve::tail::{Gauge, STEP, Tail};

/// No rule below this level is believed.
const FIRST_TRUSTED_LEVEL: u32 = 2;

/// Rules that agree to fewer bits than this may do so by chance.
const CHANCE_BITS: i64 = 12;

/// The budget is checked after this many nodes.
const BATCH: usize = 64;

/// What the parts of one integral share.
pub(super) struct Summation<'a> {
    f: &'a Sampler<'a>,
    rule: Rule,
    bits: usize,
    precision: Precision,
    hermite: HermiteRules,
    /// The largest mass of a part that has been resolved. A lesser part needs no finer values.
    scale: Wide,
    /// That of the whole before any part is summed, or zero.
    rough_mass: Wide,
}

pub(super) struct SubintervalSum {
    pub subinterval: Subinterval,
    pub sum: Real,
    /// The integral of |f|.
    pub mass: Wide,
    /// What refining can remove of the error.
    pub error: Wide,
    /// The error that comes from the values of f.
    pub noise: Wide,
    /// The terms of the sum.
    pub terms: Profile,
    /// How far the sum moved at its last level.
    change: Wide,
    extents: [f64; 2],
    /// For each end and each block of nodes, the precision that its terms need.
    precisions: [Vec<Precision>; 2],
    levels: u32,
    /// Whether the indicators have shown that nothing hides between the nodes.
    pub is_audited: bool,
}

impl<'a> Summation<'a> {
    pub fn new(f: &'a Sampler<'a>, rule: Rule, bits: usize, rough_mass: Wide) -> Self {
        let precision = f.coarse.with_bits(bits + loss::RESULT);
        Self {
            f,
            rule,
            bits,
            precision,
            hermite: HermiteRules::new(rule, precision),
            scale: Wide::ZERO,
            rough_mass,
        }
    }

    pub fn part(&mut self, subinterval: Subinterval) -> Result<SubintervalSum, Error> {
        let (mut mass, gauge) = (Wide::ZERO, Gauge::Area { mass: self.scale.max(self.rough_mass) });
        let mut extent = |end| {
            Tail { f: self.f, subinterval: &subinterval, end, gauge, bits: self.bits }
                .extent(&mut mass)
        };
        let extents = [extent(End::Left)?, extent(End::Right)?];
        let mut part = SubintervalSum {
            subinterval,
            sum: Real::zero(self.precision),
            mass,
            error: mass,
            noise: Wide::ZERO,
            terms: Profile::default(),
            change: mass,
            extents,
            precisions: Default::default(),
            levels: 0,
            is_audited: false,
        };
        while part.levels <= self.first_trusted_level(&part) {
            self.deepen(&mut part)?;
        }
        Ok(part)
    }

    /// Towards an end the nodes thin out on a logarithmic scale. As deep as f can have a layer,
    /// neighbours must be near enough for one of them to see it.
    fn first_trusted_level(&self, part: &SubintervalSum) -> u32 {
        const MOST_HALVINGS_APART: f64 = 8.0;
        let depth = |end: End| {
            let reached = -de::rough_sigma(part.extents[end as usize]).exponent();
            reached.min(self.f.finest(&part.subinterval, end))
        };
        let apart = depth(End::Left).max(depth(End::Right)) as f64 * STEP;
        FIRST_TRUSTED_LEVEL.max((apart / MOST_HALVINGS_APART).log2().ceil() as u32)
    }

    /// Whether more nodes should reach `tolerance` sooner than a cut would.
    pub fn is_worth_deepening(&self, part: &SubintervalSum, tolerance: Wide) -> bool {
        let level = f64::from(part.levels - 1);
        // The level that a function with no trouble inside needs: about three nodes for each bit.
        let usual = (self.bits as f64 / 12.0).log2().max(3.0);
        if self.rule == Rule::TanhSinh && part.terms.oscillates() {
            // Cuts do not help an oscillation, which shows no progress until it is resolved.
            return level <= usual + 4.5;
        }
        // Each level doubles the bits that are right.
        let gained = (part.mass.exponent() - part.change.exponent()).max(1) as f64;
        let wanted = (part.mass.exponent() - tolerance.exponent()).max(1) as f64;
        let needed = level + (wanted / gained).log2().max(1.0);
        // A cut doubles the work and starts again, so a few levels more than usual are cheaper.
        let slack = if self.rule == Rule::GaussHermite { 1.5 } else { 2.5 };
        part.levels == self.first_trusted_level(part) + 1 || needed <= usual + slack
    }

    /// Moves to the next rule. The change in the sum compares two rules with no node in common:
    /// under tanh-sinh, the old nodes and the new ones between them.
    pub fn deepen(&mut self, part: &mut SubintervalSum) -> Result<(), Error> {
        let (level, previous) = (part.levels, part.sum.clone());
        let extent = part.extents[0].max(part.extents[1]);
        if self.rule == Rule::TanhSinh {
            (part.sum, part.noise) = (previous.scaled(-1), part.noise.scaled(-1));
            part.terms.0.iter_mut().for_each(|(_, term)| *term = term.scaled(-1));
            let blocks = nodes::blocks_for(self.bits);
            for block in 0..(extent * f64::from(blocks)).ceil() as u32 {
                self.add(
                    part,
                    &nodes::tanh_sinh(blocks, level, block, self.precision),
                    block as usize,
                )?;
            }
        } else {
            (part.sum, part.noise) = (previous.like(0), Wide::ZERO);
            part.terms.0.clear();
            let nodes = self.hermite.nodes(level, extent, self.bits, self.f.budget);
            let nodes = nodes.ok_or_else(|| Cause::OutOfWork.at(part.subinterval.place_of(0.0)))?;
            self.add(part, &nodes, 0)?;
        }
        part.terms.0.sort_by(|a, b| a.0.total_cmp(&b.0));
        part.terms.0.dedup_by(|twin, kept| {
            let is_midpoint = twin.0 == kept.0;
            kept.1 = if is_midpoint { kept.1 + twin.1 } else { kept.1 };
            is_midpoint
        });
        part.levels += 1;
        part.mass = part.terms.total_size();
        part.change = (&part.sum - previous).size();
        let is_resolved = part.change.max(part.terms.ripple()) < part.mass.scaled(-CHANCE_BITS);
        part.error = if is_resolved { part.change } else { part.change.max(part.mass) };
        if is_resolved {
            self.scale = self.scale.max(part.mass);
        }
        Ok(())
    }

    /// The precision at which a term that was computed with `used` and has this error would just be
    /// `allowed`.
    fn precision_for(&self, used: Precision, error: Wide, allowed: Wide) -> Precision {
        // A few sizes only, since each has its own tables and constants.
        let step = self.precision.bits() / 4;
        let bits = (used.bits() as i64 + error.exponent() - allowed.exponent()).max(0) as usize;
        if allowed.is_zero() {
            self.precision
        } else {
            used.with_bits(bits.next_multiple_of(step).min(used.max(self.precision).bits()))
        }
    }

    fn add(&self, part: &mut SubintervalSum, nodes: &[DeNode], block: usize) -> Result<(), Error> {
        let (subinterval, interval) = (&part.subinterval, &part.subinterval.interval);
        let width = interval.width(self.precision);
        // Each term may err by this. The errors are added to the noise, which so uses up at most 9
        // guard bits.
        let allowed =
            part.mass.max(self.scale).scaled(2 - self.bits as i64 - i64::from(part.levels));
        for (end, extent) in End::BOTH.into_iter().zip(part.extents) {
            let precisions = &mut part.precisions[end as usize];
            precisions.resize(precisions.len().max(block + 1), self.precision);
            let precision = precisions[block];
            let term = |node: &DeNode| {
                let (point, slope) = subinterval.node(end, &node.sigma, &width);
                let weight = slope * &node.weight;
                let tolerance = allowed / weight.size();
                let mut y = self.f.near(interval, &point, precision, tolerance)?;
                if precision < self.precision && y.radius > tolerance {
                    y = self.f.near(interval, &point, self.precision, tolerance)?;
                }
                let error = y.radius * weight.size();
                let needed = self.precision_for(y.mid.precision(), error, allowed.scaled(-1));
                Ok::<_, Error>((error, needed, (y.mid * weight).at(self.precision)))
            };
            let mut most = None;
            for batch in nodes[..nodes.partition_point(|node| node.s < extent)].chunks(BATCH) {
                self.f.check(|| part.subinterval.place_of(end.sign() * batch[0].s))?;
                for (node, term) in batch.iter().zip(nodes::map(batch, precision, term)) {
                    let (error, needed, term) = term?;
                    part.terms.0.push((end.sign() * node.s, term.to_wide()));
                    (part.noise, most) = (part.noise + error, most.max(Some(needed)));
                    part.sum += term;
                }
            }
            precisions[block] = most.filter(|_| self.rule == Rule::TanhSinh).unwrap_or(precision);
        }
        Ok(())
    }
}
