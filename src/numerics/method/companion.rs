//! The zeros of a Hermite expansion as eigenvalues of its companion matrix, equation (6.6).

use super::Expansion;
use super::hessenberg::eigenvalues;
use crate::real::{Real, Wide};

/// Coefficients below this share of the largest are dropped from the top. The matrix divides by the
/// leading one, which may be zero by symmetry, and an `f64` solver could not use them anyway.
pub(crate) const EIGENVALUE_RANGE: f64 = 1e-9;

/// The real eigenvalues t in ascending order, to a few digits. `None` if the solver does not converge.
///
/// Leading coefficients up to `range` of the largest are dropped. The eigenvalues are the zeros of
/// the expansion where it is well above that share of its size, and there are others in its tails.
pub(crate) fn real_eigenvalues(expansion: &Expansion, range: f64) -> Option<Vec<f64>> {
    let largest = Wide::largest(expansion.coefficients().iter().map(Real::to_wide));
    if largest.is_zero() {
        return Some(Vec::new());
    }
    let a: Vec<f64> =
        expansion.coefficients().iter().map(|a| (a.to_wide() / largest).to_f64()).collect();
    let n = a.iter().rposition(|a| a.abs() > range)?;
    if n == 0 {
        return Some(Vec::new());
    }
    let coupling = |k: usize| (k as f64 / 2.0).sqrt();
    let entry = |row: usize, column: usize| {
        let tridiagonal = if row.abs_diff(column) == 1 { coupling(row.max(column)) } else { 0.0 };
        if row == n - 1 { tridiagonal - coupling(n) * a[column] / a[n] } else { tridiagonal }
    };
    // The transpose is of upper Hessenberg form.
    let eigenvalues =
        eigenvalues((0..n).map(|column| (0..n).map(|row| entry(row, column)).collect()).collect())?;
    // Rounding can push a close pair of real zeros off the axis, to either side of their mean.
    let mut real: Vec<f64> =
        eigenvalues.iter().filter(|(_, im)| im.abs() < 1e-3).map(|(re, im)| re + im).collect();
    real.sort_by(f64::total_cmp);
    Some(real)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{Kernel, Precision};

    #[test]
    fn vanishing_leading_coefficients_are_trimmed() {
        let precision = Precision::new(128, Kernel::Fast);
        let psi_3 = [0.0, 0.0, 0.0, 2.0, 0.0, 1e-30, 0.0].map(|a| Real::from_f64(a, precision));
        let zeros =
            real_eigenvalues(&Expansion::new(psi_3.to_vec(), precision), EIGENVALUE_RANGE).unwrap();
        let exact = [-1.5f64.sqrt(), 0.0, 1.5f64.sqrt()];
        assert!(
            zeros.len() == 3
                && zeros.iter().zip(exact).all(|(zero, exact)| (zero - exact).abs() < 1e-12)
        );
    }
}
