//! The past of a Volterra equation as a short sum: ∫ K(x, t) u(t) dt ≈ Σ wⱼ K(x, tⱼ), for every x to
//! come.
//!
//! A quadrature of each earlier element gives such a sum, but then N elements take N² work.
//! Interpolating K on ever larger blocks, as the multipole method does, fails for cos(x − t). Yet the
//! columns K(·, tⱼ) are nearly dependent for any kernel that is smooth off its diagonal: 1 or eˣ⁻ᵗ
//! has rank 1, cos(x − t) has 2, and 1/√(x − t) about 25 at ten digits. So Gaussian elimination with
//! complete pivoting, on a sample of the rows to come, picks a few nodes, and these take over the
//! weights of the others.

use super::{Both, CollocationError, Element, IntegralEquation, Trial};
use crate::function::{Bivariate, kernel_at};
use crate::method::SplitRule;
use crate::method::linear::less_products;
use crate::parallel;
use crate::real::{Precision, Real, Wide, loss};
use crate::work::Budget;

#[derive(Clone)]
struct Source {
    t: Real,
    weights: Both<Real>,
}

/// The fewest sources with the same sums on some rows, and for each row whether it had a pivot.
type Skeleton = (Vec<Source>, Vec<bool>);

#[derive(Clone, Default)]
pub(crate) struct History {
    sources: Vec<Source>,
    /// How many were left by the last attempt to shorten the sum.
    kept: usize,
}

pub(super) static NONE: History = History { sources: Vec::new(), kept: 0 };

fn kernel(
    k: &dyn Bivariate,
    [x, t]: [&Real; 2],
    precision: Precision,
    tolerance: Wide,
) -> Result<Real, CollocationError> {
    kernel_at(k, [x, t], precision, tolerance)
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
        let precision = rule.precision();
        self.sources.iter().try_fold(
            [0; 2].map(|_| Real::zero(precision)),
            |sums, Source { t, weights }| {
                let value = kernel(k, [x, t], precision, lost(rule))?;
                Ok([0, 1].map(|which| &sums[which] + &value * &weights[which]))
            },
        )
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
                let k = kernel(equation.k, [x, &node.t], rule.precision(), lost(rule))?;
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
        if self.len() <= 2 * self.kept {
            return Ok(());
        }
        rows.sort();
        while let Some((sources, is_pivot)) = self.skeleton(k, &rows, rule, sizes, budget)? {
            // The other rows bear out the sum. Where there are none, the rows are too sparse.
            if !is_pivot.array_windows().any(|it| *it == [true; 3]) {
                self.sources = sources;
                break;
            }
            let sparse = (1..rows.len()).filter(|&i| is_pivot[i - 1] || is_pivot[i]);
            rows.extend(sparse.map(|i| (&rows[i - 1] + &rows[i]).scaled(-1)).collect::<Vec<_>>());
            rows.sort();
        }
        self.kept = self.len();
        Ok(())
    }

    /// There is none if the budget runs out.
    fn skeleton(
        &self,
        k: &dyn Bivariate,
        rows: &[Real],
        rule: &SplitRule,
        sizes: Both<Wide>,
        budget: Budget,
    ) -> Result<Option<Skeleton>, CollocationError> {
        let share = |it: &Source| {
            [0, 1].map(|which| it.weights[which].size() / sizes[which]).into_iter().sum::<Wide>()
        };
        let shares: Vec<Wide> = self.sources.iter().map(share).collect();
        let mut columns: Vec<Vec<Real>> = parallel::try_map(&self.sources, |it| {
            rows.iter().map(|x| kernel(k, [x, &it.t], rule.precision(), lost(rule))).collect()
        })?;
        let mass = |i: usize| {
            columns.iter().zip(&shares).map(|(it, share)| it[i].size() * *share).sum::<Wide>()
        };
        // The terms of a row may cancel, by as many bits as the precision has to spare.
        let scale = |i| Wide::ONE / mass(i).scaled(-(loss::SAMPLE as i64)).max(Wide::ONE);
        let scales: Vec<Wide> = (0..rows.len()).map(scale).collect();
        let largest = |column: &[Real], share: Wide| {
            let sizes = column
                .iter()
                .zip(&scales)
                .map(|(entry, scale)| entry.size() * *scale * share)
                .zip(0..);
            sizes.fold((Wide::ZERO, 0), |best, it| if it.0 > best.0 { it } else { best })
        };

        // Each pivot's column, with the multiple of it that was taken from every column.
        let mut pivots: Vec<(usize, Vec<Real>)> = Vec::new();
        let mut tops: Vec<(Wide, usize)> =
            columns.iter().zip(&shares).map(|(it, share)| largest(it, *share)).collect();
        let (negligible, mut is_pivot) = (rule.negligible.scaled(-4), vec![false; rows.len()]);
        while let Some(q) = (0..tops.len())
            .filter(|&j| tops[j].0 > negligible)
            .max_by_key(|&j| tops[j].0.exponent())
        {
            if budget.is_spent() {
                return Ok(None);
            }
            let (pivot, p) = (columns[q].clone(), tops[q].1);
            is_pivot[p] = true;
            let reciprocal = 1 / &pivot[p];
            let eliminated = parallel::map(columns.iter_mut().enumerate(), |(j, column)| {
                // What is left of this column is dropped.
                if tops[j].0 <= negligible {
                    return (reciprocal.like(0), tops[j]);
                }
                let factor = if j == q { reciprocal.like(1) } else { &column[p] * &reciprocal };
                column
                    .iter_mut()
                    .zip(&pivot)
                    .for_each(|(entry, above)| *entry = &*entry - &factor * above);
                (factor, largest(column, shares[j]))
            });
            let factors;
            (factors, tops) = eliminated.into_iter().unzip();
            pivots.push((q, factors));
        }

        let mut kept: Vec<(usize, Source)> = Vec::new();
        for (q, factors) in pivots.iter().rev() {
            let weight = |which: usize| {
                let all = factors.iter().zip(self.sources.iter().map(|it| &it.weights[which]));
                let later = kept.iter().map(|(j, it)| (&factors[*j], &it.weights[which]));
                less_products(&-less_products(&factors[0].like(0), all), later)
            };
            kept.push((*q, Source { t: self.sources[*q].t.clone(), weights: [0, 1].map(weight) }));
        }
        Ok(Some((kept.into_iter().map(|(_, it)| it).collect(), is_pivot)))
    }
}

/// The error that a value of K may have where its terms cancel to nothing.
fn lost(rule: &SplitRule) -> Wide {
    rule.negligible * rule.negligible
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::{Formula, Scope};
    use crate::method::Transform;
    use crate::real::Kernel;

    #[test]
    fn a_shortened_sum_has_the_rank_of_the_kernel_and_the_same_values() {
        let precision = Precision::new(128, Kernel::Fast);
        let (rule, real) = (SplitRule::new(Transform::De, 40, 1.0, 1.0, precision), |x| {
            Real::from_f64(x, precision)
        });
        let source = |j: i32| Source {
            t: real(f64::from(j) / 100.0),
            weights: [real(0.01), real(f64::from(j).sin() / 100.0)],
        };
        let rows: Vec<Real> = (0..60).map(|i| real(1.25 + 0.01 * 1.15f64.powi(i))).collect();
        for (k, ranks) in [("exp(x-t)", 1..=1), ("cos(x-t)", 2..=2), ("1/sqrt(x-t)", 8..=20)] {
            let k = Formula::parse_with(k, &Scope::new(&["x", "t"])).unwrap();
            let whole = History { sources: (0..100).map(source).collect(), kept: 0 };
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
