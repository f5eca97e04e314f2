//! One subinterval of an equation, with the functions that u is made of there.

use std::f64::consts::LN_2;
use std::sync::{Arc, OnceLock};

use crate::function::{End, Interval, Point};
use crate::method::split_rule::{Endless, MappedPoint};
use crate::method::{Basis, Chord, Expansion, LineRule, MOST_DEPTH, SplitRule, WeightedNode};
use crate::real::{Real, Wide};

/// The line through two end values, plus Σ aₖ ψₖ(λs).
#[derive(Clone)]
pub(crate) struct Trial {
    pub(crate) chord: Chord,
    pub(crate) lambda: Real,
    pub(crate) expansion: Expansion,
}

impl Trial {
    pub(super) fn unknowns(&self) -> impl Iterator<Item = &Real> {
        self.chord.0.iter().chain(self.expansion.coefficients())
    }
}

/// A weighted sum of values of u: each place, with its weight.
pub(super) type Functional = Vec<(MappedPoint, Real)>;

/// The basis and the quadrature, which subintervals may share.
pub(crate) struct Scheme {
    pub(crate) rule: SplitRule,
    /// From this |s| on, g and the integral count as settled, and are taken there. The ends are too.
    deepest: f64,
    lambda: Real,
    basis: Basis,
    points: OnceLock<Vec<Real>>,
}

impl Scheme {
    pub(crate) fn new(degree: usize, lambda: Real, rule: SplitRule, deepest: f64) -> Self {
        let basis = Basis::new(degree, rule.precision());
        Self { rule, deepest, lambda, basis, points: OnceLock::new() }
    }

    /// The s of each equation, ascending. Those of the ends are as good as infinite.
    pub(crate) fn points(&self) -> &[Real] {
        self.points.get_or_init(|| {
            let nodes = LineRule::gauss(self.basis.degree(), self.rule.precision()).t;
            let mut half: Vec<Real> = nodes.iter().map(|t| t / &self.lambda).collect();
            half.push(self.lambda.like(1).scaled(64));
            let left = half.iter().rev().filter(|s| !s.is_zero()).map(|s| -s);
            left.chain(half.iter().cloned()).collect()
        })
    }

    pub(crate) fn unknowns(&self) -> usize {
        self.basis.degree() + 3
    }

    pub(super) fn trial(&self, unknowns: &[Real]) -> Trial {
        let expansion = Expansion::new(unknowns[2..].to_vec(), self.rule.precision());
        Trial {
            chord: Chord([unknowns[0].clone(), unknowns[1].clone()]),
            lambda: self.lambda.clone(),
            expansion,
        }
    }

    pub(super) fn place(&self, s: &Real) -> MappedPoint {
        let deepest = Real::from_f64(self.deepest, s.precision());
        self.rule.place(s.clone().clamp(-&deepest, deepest))
    }

    /// u ↦ u(x) at x = φ(s).
    pub(super) fn value(&self, s: &Real) -> (MappedPoint, Real) {
        (MappedPoint { s: s.clone(), ..self.place(s) }, s.like(1))
    }

    /// u at each x = φ(s).
    pub(crate) fn values(&self, u: &Trial, points: &[Real]) -> Vec<Real> {
        let t: Vec<Real> = points.iter().map(|s| (s * &u.lambda).abs().min(s.like(1000))).collect();
        u.expansion.map_partial_sums(&[u.expansion.degree()], &t, &|j, sums| {
            let MappedPoint { end, sigma, .. } = self.place(&points[j]);
            u.chord.at(end, &sigma) + &sums[0][end as usize]
        })
    }

    /// A functional's values on the two lines that are 1 at one end and 0 at the other, and on each ψₖ.
    pub(super) fn entries(&self, terms: Functional) -> Vec<Real> {
        let Self { basis, lambda, .. } = self;
        let (zero, reach) =
            (lambda.like(0), Basis::reach(basis.degree(), basis.precision().bits()));
        let (mut lines, mut nodes) = ([zero.clone(), zero.clone()], Vec::<WeightedNode>::new());
        for (MappedPoint { s, end, sigma, .. }, weight) in terms {
            let far = &weight * sigma;
            lines[end as usize] += &weight - &far;
            lines[end.other() as usize] += far;
            let t = (s * lambda).abs();
            if t.to_f64() >= reach {
                continue;
            }
            // One pass of the recurrence serves ±t.
            if nodes.last().is_none_or(|last| last.t != t) {
                nodes.push(WeightedNode { t, weighted: [zero.clone(), zero.clone()] });
            }
            nodes.last_mut().expect("a node").weighted[end as usize] += weight;
        }
        lines.into_iter().chain(basis.moments(&nodes)).collect()
    }
}

/// A node of the trapezoidal rule in s.
pub(super) struct EvenNode {
    pub(super) place: MappedPoint,
    pub(super) t: Real,
    pub(super) weight: Real,
}

pub(crate) struct Element {
    pub(crate) interval: Interval,
    pub(crate) scheme: Arc<Scheme>,
    pub(super) width: Real,
    /// Outwards from the middle, towards each end.
    even: Vec<[OnceLock<Box<EvenNode>>; 2]>,
}

impl Element {
    pub(crate) fn new(interval: &Interval, scheme: Arc<Scheme>) -> Self {
        let SplitRule { transform, step, .. } = scheme.rule;
        let count = (transform.reach(MOST_DEPTH * LN_2) / step) as usize;
        let even = (0..count).map(|_| Default::default()).collect();
        Self {
            width: interval.width(scheme.rule.precision()),
            interval: interval.clone(),
            scheme,
            even,
        }
    }

    pub(super) fn point(&self, place: &MappedPoint) -> Point {
        Point { end: place.end, distance: &self.width * &place.sigma }
    }

    pub(super) fn abscissa(&self, place: &MappedPoint) -> Real {
        self.interval.abscissa(&self.point(place), self.scheme.rule.precision())
    }

    /// The nearer end to an x outside, and the distance to it as a fraction of the width, if that is so
    /// small that a singularity at t = x would spoil the trapezoidal rule.
    pub(crate) fn nearness(&self, x: &Real) -> Option<(End, Wide)> {
        let fraction =
            |end| (x - self.interval.end_value(end, x.precision())).size() / self.width.size();
        End::BOTH.into_iter().map(|end| (end, fraction(end))).find(|(_, it)| *it < Wide::from(0.25))
    }

    /// Gives `term` each node of the trapezoidal rule, and whether its weight is negligible, until
    /// the size that it returns is so too. This rule serves every row on which the kernel is smooth.
    pub(super) fn evenly<E>(
        &self,
        mut term: impl FnMut(&EvenNode, bool) -> Result<Wide, E>,
    ) -> Result<Result<(), Endless>, E> {
        let (rule, mut calm) = (&self.scheme.rule, [0; 2]);
        let step = Real::from_f64(rule.step, rule.precision());
        for (pair, j) in self.even.iter().zip(0..) {
            for end in End::BOTH {
                // One small term may be a zero of the kernel.
                if calm[end as usize] == 2 {
                    continue;
                }
                let node = pair[end as usize].get_or_init(|| {
                    let place = rule.place((&step * (2 * j + 1)).scaled(-1) * end.sign() as i64);
                    Box::new(EvenNode {
                        t: self.abscissa(&place),
                        weight: &step * &place.slope * &self.width,
                        place,
                    })
                });
                let is_faint = node.weight.size() <= rule.negligible * self.width.size();
                let is_calm = term(node, is_faint)? <= rule.negligible && is_faint;
                calm[end as usize] = if is_calm { calm[end as usize] + 1 } else { 0 };
            }
            if calm == [2; 2] {
                return Ok(Ok(()));
            }
        }
        Ok(Err(Endless::AtEnd(if calm[0] < 2 { End::Left } else { End::Right })))
    }
}
