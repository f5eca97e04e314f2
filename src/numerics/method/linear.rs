//! Dense linear systems, by Gaussian elimination with partial pivoting.
//!
//! Elimination in long floats takes n³/3 long products. In `f64` it takes none, and each step of
//! iterative refinement then takes n². That fails for a high condition, which an equation near an
//! eigenvalue has, so one trial step decides between the two.

use std::ops::{Div, Mul, Sub};

use crate::parallel;
use crate::real::{Real, Wide};
use crate::work::{self, Budget};

/// A step on fewer bytes than this is not worth sharing among threads.
const LEAST_SHARED: usize = 400_000;

/// Refinement is used if a step gains this many bits.
const LEAST_GAIN: i64 = 20;

const MODERATE: &str = "the trial step has shown a moderate condition";

/// A square matrix A, ready for solving.
pub(super) struct Factored {
    /// Each row is scaled by a power of two, to entries of about 1.
    shifts: Vec<i64>,
    factors: Factors,
}

enum Factors {
    Rough { matrix: Vec<Vec<Real>>, lu: Lu<f64> },
    Exact(Lu<Real>),
}

impl Factored {
    /// `None` if A is singular, or the budget runs out.
    pub(super) fn new(mut matrix: Vec<Vec<Real>>, budget: Budget) -> Option<Self> {
        let shifts: Vec<i64> = matrix.iter().map(|row| -exponent(row)).collect();
        for (row, shift) in matrix.iter_mut().zip(&shifts) {
            row.iter_mut().for_each(|it| *it = it.scaled(*shift));
        }
        let rough = matrix.iter().map(|row| row.iter().map(Real::to_f64).collect()).collect();
        // Its entries have no pattern, so it has a part along any singular vector.
        let b = (1..=matrix.len()).map(|i| ((i * i) as f64 * 0.618).fract() - 0.5);
        let b: Vec<Real> = b.map(|it| Real::from_f64(it, matrix[0][0].precision())).collect();
        let refines = |lu: &Lu<f64>| {
            let x = roughly(&b, |b| lu.solve(b))?;
            let step = roughly(&residual(&matrix, &b, &x), |r| lu.solve(r))?;
            (largest(&step) < largest(&x).scaled(-LEAST_GAIN)).then_some(())
        };
        work::add(matrix.len().pow(3) / 4);
        let factors = match Lu::new(rough, |it| it.abs(), budget).filter(|lu| refines(lu).is_some())
        {
            Some(lu) => Factors::Rough { matrix, lu },
            None => Factors::Exact(Lu::new(matrix, Real::size, budget)?),
        };
        Some(Self { shifts, factors })
    }

    fn scaled(&self, b: &[Real]) -> Vec<Real> {
        b.iter().zip(&self.shifts).map(|(b, shift)| b.scaled(*shift)).collect()
    }

    /// A⁻¹b.
    pub(super) fn solve(&self, b: &[Real]) -> Vec<Real> {
        let (mut x, b) = (self.estimate(b), self.scaled(b));
        let Factors::Rough { matrix, lu } = &self.factors else { return x };
        let (mut last, bits) = (largest(&x), matrix[0][0].precision().bits() as i64);
        loop {
            let step = roughly(&residual(matrix, &b, &x), |r| lu.solve(r)).expect(MODERATE);
            x.iter_mut().zip(&step).for_each(|(x, step)| *x += step);
            // The next step would be less by the same ratio, or else this one was only rounding.
            let size = largest(&step);
            if size * size <= (last * largest(&x)).scaled(-bits) || size > last.scaled(-4) {
                return x;
            }
            last = size;
        }
    }

    /// A⁻¹b, to a few digits at least.
    pub(super) fn estimate(&self, b: &[Real]) -> Vec<Real> {
        match &self.factors {
            Factors::Rough { lu, .. } => roughly(&self.scaled(b), |b| lu.solve(b)).expect(MODERATE),
            Factors::Exact(lu) => lu.solve(&self.scaled(b)),
        }
    }

    /// The same for A⁻ᵀb.
    pub(super) fn estimate_transposed(&self, b: &[Real]) -> Vec<Real> {
        self.scaled(&match &self.factors {
            Factors::Rough { lu, .. } => roughly(b, |b| lu.solve_transposed(b)).expect(MODERATE),
            Factors::Exact(lu) => lu.solve_transposed(b),
        })
    }
}

fn exponent(values: &[Real]) -> i64 {
    values.iter().filter(|it| !it.is_zero()).map(Real::exponent).max().unwrap_or(0)
}

pub(crate) fn largest(values: &[Real]) -> Wide {
    Wide::largest(values.iter().map(Real::size))
}

/// A linear `map` in `f64` of a vector of any size, unless that overflows.
fn roughly(b: &[Real], map: impl Fn(&[f64]) -> Vec<f64>) -> Option<Vec<Real>> {
    let shift = exponent(b);
    let x = map(&b.iter().map(|it| it.scaled(-shift).to_f64()).collect::<Vec<_>>());
    let real = |x: f64| x.is_finite().then(|| Real::from_f64(x, b[0].precision()).scaled(shift));
    x.into_iter().map(real).collect()
}

fn residual(matrix: &[Vec<Real>], b: &[Real], x: &[Real]) -> Vec<Real> {
    parallel::map(matrix.iter().zip(b), |(row, b)| less_products(b, row.iter().zip(x)))
}

/// PA = LU, with L below the diagonal of `rows`.
struct Lu<T> {
    rows: Vec<Vec<T>>,
    /// Row i of PA is this row of A.
    order: Vec<usize>,
}

impl<T: Clone + Send + Sync> Lu<T>
where
    for<'a> &'a T: Mul<Output = T> + Sub<Output = T> + Div<Output = T>,
{
    /// `None` if a pivot is zero, or the budget runs out.
    fn new<S: PartialOrd + From<f64>>(
        mut rows: Vec<Vec<T>>,
        size: fn(&T) -> S,
        budget: Budget,
    ) -> Option<Self> {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        for k in 0..rows.len() {
            let larger = |best: usize, i: usize| {
                if size(&rows[i][k]) > size(&rows[best][k]) { i } else { best }
            };
            let largest = (k..rows.len()).fold(k, larger);
            rows.swap(k, largest);
            order.swap(k, largest);
            let (pivot, below) = rows[k..].split_first_mut()?;
            if size(&pivot[k]) == S::from(0.0) || budget.is_spent() {
                return None;
            }
            let eliminate = |row: &mut Vec<T>| {
                let factor = &row[k] / &pivot[k];
                for (entry, above) in row[k + 1..].iter_mut().zip(&pivot[k + 1..]) {
                    *entry = &*entry - &(&factor * above);
                }
                row[k] = factor;
            };
            if below.len().pow(2) * size_of::<T>() < LEAST_SHARED {
                below.iter_mut().for_each(eliminate);
            } else {
                parallel::map(below, eliminate);
            }
        }
        Some(Self { rows, order })
    }

    fn solve(&self, b: &[T]) -> Vec<T> {
        let mut x: Vec<T> = self.order.iter().map(|&i| b[i].clone()).collect();
        for (i, row) in self.rows.iter().enumerate() {
            x[i] = less_products(&x[i], row[..i].iter().zip(&x));
        }
        for (i, row) in self.rows.iter().enumerate().rev() {
            x[i] = &less_products(&x[i], row.iter().zip(&x).skip(i + 1)) / &row[i];
        }
        x
    }

    fn column(&self, j: usize) -> impl Iterator<Item = &T> {
        self.rows.iter().map(move |row| &row[j])
    }

    fn solve_transposed(&self, b: &[T]) -> Vec<T> {
        let mut y = b.to_vec();
        for j in 0..y.len() {
            y[j] = &less_products(&y[j], self.column(j).zip(&y).take(j)) / &self.rows[j][j];
        }
        for j in (0..y.len()).rev() {
            y[j] = less_products(&y[j], self.column(j).zip(&y).skip(j + 1));
        }
        let mut x = y.clone();
        self.order.iter().zip(y).for_each(|(&i, value)| x[i] = value);
        x
    }
}

/// start − Σ ab.
pub(super) fn less_products<'a, T: Clone + 'a>(
    start: &T,
    pairs: impl Iterator<Item = (&'a T, &'a T)>,
) -> T
where
    for<'b> &'b T: Mul<Output = T> + Sub<Output = T>,
{
    pairs.fold(start.clone(), |rest, (a, b)| &rest - &(a * b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{Kernel, Precision};

    fn real(value: i64) -> Real {
        Real::integer(value, Precision::new(256, Kernel::Fast))
    }

    fn matrix(size: i64, entry: impl Fn(i64, i64) -> Real) -> Vec<Vec<Real>> {
        (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
    }

    #[test]
    fn solutions_satisfy_the_system_and_its_transpose() {
        // Its first entry is zero. The scales of rows are undone, and those of columns are beyond `f64`.
        let entry = |i: i64, j: i64| {
            real((i * i * 7 + j * j * j * 3 + i * j) % 101 + i64::from(i == j && i > 0))
        };
        for (by_row, by_column) in [(0, 0), (100, 0), (0, 100)] {
            let entry = |i, j| entry(i, j).scaled(by_row * i + by_column * j);
            let (a, transposed) = (matrix(70, entry), matrix(70, |i, j| entry(j, i)));
            let b = |by: i64| (0..70).map(|i| real(i + 1).scaled(by * i)).collect::<Vec<_>>();
            let factored = Factored::new(a.clone(), Budget::UNLIMITED).unwrap();
            assert_eq!(matches!(factored.factors, Factors::Rough { .. }), by_column == 0);
            for (a, b, x, bits) in [
                (a, b(by_row), factored.solve(&b(by_row)), 220),
                (transposed, b(by_column), factored.estimate_transposed(&b(by_column)), 20),
            ] {
                assert!(
                    residual(&a, &b, &x).iter().zip(&b).all(|(r, b)| (r / b).exponent() < -bits)
                );
            }
        }
    }

    #[test]
    fn the_hilbert_matrices_are_solved_on_both_sides_of_what_f64_can_do() {
        for size in 2..20 {
            let (a, ones) =
                (matrix(size, |i, j| 1 / real(i + j + 1)), vec![real(1); size as usize]);
            let b = residual(&a, &vec![real(0); size as usize], &ones);
            let x = Factored::new(a, Budget::UNLIMITED).unwrap().solve(&b);
            // The condition is about 34 to the power of the size.
            assert!(x.iter().all(|x| (x + 1).exponent() < 6 * size - 250), "{size}");
        }
    }

    #[test]
    fn a_singular_matrix_has_no_factors() {
        let singular = vec![vec![real(1), real(2)], vec![real(2), real(4)]];
        assert!(Factored::new(singular, Budget::UNLIMITED).is_none());
    }
}
