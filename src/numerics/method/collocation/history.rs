//! The past of a Volterra equation as a short sum: ∫ K(x, t) u(t) dt ≈ Σ wⱼ K(x, tⱼ), for every x to
//! come.
//!
//! A quadrature of each earlier element gives such a sum, but then N elements take N² work.
//! Interpolating K on ever larger blocks, as the multipole method does, fails for cos(x − t). Yet the
//! columns K(·, tⱼ) are nearly dependent for any kernel that is smooth off its diagonal: 1 or eˣ⁻ᵗ
//! has rank 1, cos(x − t) has 2, and 1/√(x − t) about 25 at ten digits. So a few nodes can take over the
//! weights of the others. They are picked as in adaptive cross approximation (Bebendorf, 2000), on a
//! sample of the rows to come: each in the row where the sums are still furthest off.

use super::{Both, CollocationError, Element, IntegralEquation, Trial};
use crate::function::{Bivariate, kernel_at};
use crate::method::SplitRule;
use crate::method::linear::less_products;
use crate::parallel;
use crate::real::{Real, Wide, loss};
use crate::work::Budget;

#[derive(Clone)]
struct Source {
    t: Real,
    weights: Both<Real>,
}

/// A row to come.
struct Target {
    x: Real,
    /// What the crosses so far leave of its sums.
    misses: Both<Real>,
    tolerances: Both<Wide>,
    /// The multiple of each cross that was taken from it.
    multiples: Vec<Real>,
}

/// What earlier crosses leave of one target: its row of K and its sums. It is to be met by source q.
struct Cross {
    x: Real,
    q: usize,
    row: Vec<Real>,
    sums: Both<Real>,
}

impl Target {
    /// A pair of sums or of weights, over the tolerances.
    fn excess(&self, pair: &Both<Real>) -> Wide {
        Wide::largest([0, 1].map(|which| pair[which].size() / self.tolerances[which]))
    }
}

#[derive(Clone, Default)]
pub(crate) struct History {
    sources: Vec<Source>,
    /// How many were left by the last attempt to shorten the sum.
    kept: usize,
}

pub(super) static NONE: History = History { sources: Vec::new(), kept: 0 };

/// K(x, t). Where its terms cancel to nothing, an error far below any term of the rule will do.
fn kernel(
    k: &dyn Bivariate,
    [x, t]: [&Real; 2],
    rule: &SplitRule,
) -> Result<Real, CollocationError> {
    kernel_at(k, [x, t], rule.precision(), rule.negligible * rule.negligible)
        .map_err(|cause| CollocationError::of_kernel(cause, &x.brief(), &t.brief()))
}

impl History {
    pub(crate) fn len(&self) -> usize {
        self.sources.len()
    }

    pub(super) fn at(
        &self,
        k: &dyn Bivariate,
        x: &Real,
        rule: &SplitRule,
    ) -> Result<Both<Real>, CollocationError> {
        self.sums(k, x, rule).map(|(sums, _)| sums)
    }

    /// The sums on a row, and those of the sizes of their terms.
    fn sums(
        &self,
        k: &dyn Bivariate,
        x: &Real,
        rule: &SplitRule,
    ) -> Result<(Both<Real>, Both<Wide>), CollocationError> {
        let (mut sums, mut masses) =
            ([0; 2].map(|_| Real::zero(rule.precision())), [Wide::ZERO; 2]);
        for Source { t, weights } in &self.sources {
            let value = kernel(k, [x, t], rule)?;
            for (which, term) in weights.iter().map(|it| it * &value).enumerate() {
                masses[which] = masses[which] + term.size();
                sums[which] += term;
            }
        }
        Ok((sums, masses))
    }

    /// Adds an element, on which K is smooth for all the `rows`.
    pub(crate) fn add(
        &mut self,
        equation: IntegralEquation,
        element: &Element,
        u: &Both<Trial>,
        rows: &[Real],
    ) -> Result<(), CollocationError> {
        let (rule, mut nodes) = (&element.scheme.rule, Vec::new());
        let ended = element.evenly(|node, is_faint| {
            let (g, excess) =
                equation.subtracted(element, &node.place)?.unwrap_or((node.t.like(0), Wide::ONE));
            nodes.push((node.place.s.clone(), node.t.clone(), node.weight.clone(), g));
            let term = |x| {
                let k = kernel(equation.k, [x, &node.t], rule)?;
                Ok(k.size() * node.weight.size() * excess)
            };
            rows.iter()
                .filter(|_| is_faint)
                .try_fold(Wide::ZERO, |most, x| term(x).map(|it| most.max(it)))
        });
        ended?.map_err(|endless| {
            CollocationError::endless(endless, rows[0].brief(), element, equation)
        })?;
        let points: Vec<Real> = nodes.iter().map(|(s, ..)| s.clone()).collect();
        let values = u.each_ref().map(|u| element.scheme.values(u, &points));
        let source = |(j, (_, t, weight, g)): (usize, (_, _, Real, Real))| Source {
            t,
            weights: [(&values[0][j] + g) * &weight, &values[1][j] * weight],
        };
        self.sources.extend(nodes.into_iter().enumerate().map(source));
        Ok(())
    }

    /// Shortens the sum, if that can be shown to hold between the `rows` within the `budget`. Each sum
    /// keeps the accuracy of `rule`, relative to the `sizes` of the solutions.
    pub(crate) fn shorten(
        &mut self,
        k: &dyn Bivariate,
        mut rows: Vec<Real>,
        rule: &SplitRule,
        sizes: Both<Wide>,
        budget: Budget,
    ) -> Result<(), CollocationError> {
        // This costs about as much as using the sum on the rows, so it waits until that has been done.
        if self.len() <= 2 * self.kept.max(rows.len()) || budget.is_spent() {
            return Ok(());
        }
        self.kept = self.len();
        let new_target = |x: Real| {
            let (misses, masses) = self.sums(k, &x, rule)?;
            // The terms of a row may cancel, by as many bits as the precision has to spare.
            let size = |i: usize| sizes[i].max(masses[i].scaled(-(loss::SAMPLE as i64)));
            let tolerances = [0, 1].map(|i| size(i) * rule.negligible.scaled(-4));
            Ok(Target { x, misses, tolerances, multiples: Vec::new() })
        };
        let (mut targets, mut crosses) = (Vec::new(), Vec::new());
        while !rows.is_empty() {
            targets.extend(parallel::try_map(rows, new_target)?);
            targets.sort_by(|a, b| a.x.cmp(&b.x));
            let known = crosses.len();
            if !self.meet(k, &mut targets, &mut crosses, rule, budget)? {
                return Ok(());
            }
            // The row of a cross is met whatever the others do, so fresh ones beside it must bear it out.
            let is_new = |it: &Target| crosses[known..].iter().any(|cross| cross.x == it.x);
            let gaps = targets.array_windows().filter(|[a, b]| is_new(a) || is_new(b));
            rows = gaps.map(|[a, b]| (&a.x + &b.x).scaled(-1)).collect();
        }
        *self = Self { sources: self.skeleton(&crosses), kept: crosses.len() };
        Ok(())
    }

    /// Adds crosses until every target is within its tolerances. Gives false if the budget runs out.
    fn meet(
        &self,
        k: &dyn Bivariate,
        targets: &mut [Target],
        crosses: &mut Vec<Cross>,
        rule: &SplitRule,
        budget: Budget,
    ) -> Result<bool, CollocationError> {
        loop {
            let left = |target: &Target, j: usize| {
                let taken = target.multiples.iter().zip(crosses.iter().map(|it| &it.row[j]));
                Ok(less_products(&kernel(k, [&target.x, &self.sources[j].t], rule)?, taken))
            };
            parallel::try_map(targets.iter_mut(), |target| {
                for Cross { q, row, sums, .. } in &crosses[target.multiples.len()..] {
                    let multiple = left(target, *q)? / &row[*q];
                    target.misses = [0, 1].map(|i| &target.misses[i] - &multiple * &sums[i]);
                    target.multiples.push(multiple);
                }
                Ok(())
            })?;
            let missed = targets.iter().filter(|it| it.excess(&it.misses) > Wide::ONE);
            let Some(worst) = missed.max_by_key(|it| it.excess(&it.misses).exponent()) else {
                return Ok(true);
            };
            let row = parallel::try_map(0..self.len(), |j| left(worst, j))?;
            let term =
                |&j: &usize| (worst.excess(&self.sources[j].weights) * row[j].size()).exponent();
            let pivot = (0..self.len()).filter(|&j| !row[j].is_zero()).max_by_key(term);
            let Some(q) = pivot.filter(|_| !budget.is_spent()) else { return Ok(false) };
            crosses.push(Cross { x: worst.x.clone(), q, row, sums: worst.misses.clone() });
        }
    }

    /// The sources of the crosses, with new weights by back substitution.
    fn skeleton(&self, crosses: &[Cross]) -> Vec<Source> {
        let mut kept: Vec<(usize, Source)> = Vec::new();
        for Cross { q, row, sums, .. } in crosses.iter().rev() {
            let weight = |which: usize| {
                let later = kept.iter().map(|(j, it)| (&row[*j], &it.weights[which]));
                less_products(&sums[which], later) / &row[*q]
            };
            kept.push((*q, Source { t: self.sources[*q].t.clone(), weights: [0, 1].map(weight) }));
        }
        kept.into_iter().map(|(_, it)| it).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::{Formula, Scope};
    use crate::method::Transform;
    use crate::real::{Kernel, Precision};

    #[test]
    fn a_shortened_sum_has_the_rank_of_the_kernel_and_the_same_values() {
        let precision = Precision::new(128, Kernel::Fast);
        let (rule, real) = (SplitRule::new(Transform::De, 40, 1.0, 1.0, precision), |x| {
            Real::from_f64(x, precision)
        });
        let source = |j: i32| Source {
            t: real(f64::from(j) / 200.0),
            weights: [real(0.01), real(f64::from(j).sin() / 100.0)],
        };
        let rows: Vec<Real> = (0..60).map(|i| real(1.25 + 0.01 * 1.15f64.powi(i))).collect();
        for (k, ranks) in [("exp(x-t)", 1..=1), ("cos(x-t)", 2..=2), ("1/sqrt(x-t)", 8..=20)] {
            let k = Formula::parse_with(k, &Scope::new(&["x", "t"])).unwrap();
            let whole = History { sources: (0..200).map(source).collect(), kept: 0 };
            let mut short = whole.clone();
            short.shorten(&k, rows.clone(), &rule, [Wide::ONE; 2], Budget::UNLIMITED).unwrap();
            assert!(ranks.contains(&short.len()), "{k}: {}", short.len());
            for x in [1.3, 2.0, 7.7].map(real) {
                let [a, b] = [&whole, &short].map(|it| it.at(&k, &x, &rule).unwrap());
                assert!((0..2).all(|which| (&a[which] - &b[which]).exponent() < -40), "{k}");
            }
        }
    }
}
