//! Dense linear systems, by Gaussian elimination with partial pivoting.
//!
//! Lu in `f64` with iterative refinement would be cheaper, but fail from a condition of 10¹⁶,
//! which u = e^(40x) already has.

use crate::parallel;
use crate::real::Real;

/// A step with fewer products than this is not worth sharing among threads.
const LEAST_SHARED: usize = 4096;

/// PA = LU, with L below the diagonal of `rows`.
pub(super) struct Lu {
    rows: Vec<Vec<Real>>,
    /// Row i of PA is this row of A.
    order: Vec<usize>,
}

impl Lu {
    /// `None` if a pivot is zero.
    pub(super) fn new(mut rows: Vec<Vec<Real>>) -> Option<Self> {
        let size = rows.len();
        let mut order: Vec<usize> = (0..size).collect();
        for k in 0..size {
            let larger = |best: usize, i: usize| {
                if rows[i][k].size() > rows[best][k].size() { i } else { best }
            };
            let largest = (k..size).fold(k, larger);
            rows.swap(k, largest);
            order.swap(k, largest);
            let (pivot, below) = rows[k..].split_first_mut()?;
            let reciprocal = (!pivot[k].is_zero()).then(|| 1 / &pivot[k])?;
            let eliminate = |row: &mut Vec<Real>| {
                let factor = &row[k] * &reciprocal;
                for (entry, above) in row[k + 1..].iter_mut().zip(&pivot[k + 1..]) {
                    *entry = &*entry - &factor * above;
                }
                row[k] = factor;
            };
            if below.len().pow(2) < LEAST_SHARED {
                below.iter_mut().for_each(eliminate);
            } else {
                parallel::map(below, eliminate);
            }
        }
        Some(Self { rows, order })
    }

    /// A⁻¹b.
    pub(super) fn solve(&self, b: &[Real]) -> Vec<Real> {
        let mut x: Vec<Real> = self.order.iter().map(|&i| b[i].clone()).collect();
        for (i, row) in self.rows.iter().enumerate() {
            x[i] = less_products(&x[i], row[..i].iter().zip(&x));
        }
        for (i, row) in self.rows.iter().enumerate().rev() {
            x[i] = less_products(&x[i], row.iter().zip(&x).skip(i + 1)) / &row[i];
        }
        x
    }

    fn column(&self, j: usize) -> impl Iterator<Item = &Real> {
        self.rows.iter().map(move |row| &row[j])
    }

    /// A⁻ᵀb.
    pub(super) fn solve_transposed(&self, b: &[Real]) -> Vec<Real> {
        let mut y = b.to_vec();
        for j in 0..y.len() {
            y[j] = less_products(&y[j], self.column(j).zip(&y).take(j)) / &self.rows[j][j];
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
pub(super) fn less_products<'a>(
    start: &Real,
    pairs: impl Iterator<Item = (&'a Real, &'a Real)>,
) -> Real {
    pairs.fold(start.clone(), |rest, (a, b)| rest - a * b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{Kernel, Precision};

    fn real(value: i64) -> Real {
        Real::integer(value, Precision::new(192, Kernel::Fast))
    }

    #[test]
    fn solutions_satisfy_the_system_and_its_transpose() {
        // Its first entry is zero, and it is large enough to be shared among threads.
        let entry = |i: i64, j: i64| real((i * i * 7 + j * j * j * 3 + i * j) % 101);
        let matrix = |entry: &dyn Fn(i64, i64) -> Real| -> Vec<Vec<Real>> {
            (0..70)
                .map(|i| (0..70).map(|j| entry(i, j) + i64::from(i == j && i > 0)).collect())
                .collect()
        };
        let (a, transposed) = (matrix(&entry), matrix(&|i, j| entry(j, i)));
        let (factors, b) = (Lu::new(a.clone()).unwrap(), (1..=70).map(real).collect::<Vec<_>>());
        for (rows, x) in [(a, factors.solve(&b)), (transposed, factors.solve_transposed(&b))] {
            assert!(
                rows.iter()
                    .zip(&b)
                    .all(|(row, b)| less_products(b, row.iter().zip(&x)).exponent() < -150)
            );
        }
    }

    #[test]
    fn a_singular_matrix_has_no_factors() {
        assert!(Lu::new(vec![vec![real(1), real(2)], vec![real(2), real(4)]]).is_none());
    }
}
