//! The eigenvalues of an upper Hessenberg matrix, by Francis's double-shift QR iteration (Golub and
//! Van Loan, Matrix Computations, section 7.5).
//!
//! nalgebra's iteration does not converge on the ± pairs of an odd function's companion matrix, and
//! faer would add minutes to every clean build.

use std::ops::Range;

use multiversion::multiversion;

/// Steps without a deflation after which an arbitrary shift breaks a symmetry, and after which to give up.
const PATIENCE: usize = 10;
const MOST_STEPS: usize = 300;

/// The eigenvalues as (real part, imaginary part), or `None` if the iteration does not converge.
pub(super) fn eigenvalues(mut h: Vec<Vec<f64>>) -> Option<Vec<(f64, f64)>> {
    let mut found = Vec::with_capacity(h.len());
    let mut steps = 0;
    while found.len() < h.len() {
        let end = h.len() - found.len();
        let start = (1..end).rfind(|&k| is_negligible(&h, k)).unwrap_or(0);
        let last = end - 1;
        if start == last {
            found.push((h[last][last], 0.0));
            steps = 0;
            continue;
        }
        let (a, d) = (h[last - 1][last - 1], h[last][last]);
        let coupling = h[last - 1][last] * h[last][last - 1];
        if start + 1 == last {
            let (mean, discriminant) = ((a + d) / 2.0, ((a - d) / 2.0).powi(2) + coupling);
            let root = discriminant.abs().sqrt();
            found
                .extend([root, -root].map(|root| {
                    if discriminant < 0.0 { (mean, root) } else { (mean + root, 0.0) }
                }));
            steps = 0;
            continue;
        }
        steps += 1;
        if steps > MOST_STEPS {
            return None;
        }
        let (sum, product) = if steps % PATIENCE == 0 {
            let shift = d + 0.75 * (h[last][last - 1].abs() + h[last - 1][last - 2].abs());
            (2.0 * shift, shift * shift)
        } else {
            (a + d, a * d - coupling)
        };
        francis_step(&mut h, start..end, sum, product);
    }
    Some(found)
}

/// Whether the entry left of the diagonal in row k is lost in rounding. The diagonal may be zero,
/// so the entries beside it along the subdiagonal set the scale too.
fn is_negligible(h: &[Vec<f64>], k: usize) -> bool {
    let before = if k >= 2 { h[k - 1][k - 2].abs() } else { 0.0 };
    let after = h.get(k + 1).map_or(0.0, |row| row[k].abs());
    h[k][k - 1].abs() <= f64::EPSILON * (h[k - 1][k - 1].abs() + h[k][k].abs() + before + after)
}

/// One implicit step on the diagonal `block`, with the two shifts of this sum and product.
#[multiversion(targets("x86_64+avx2"))]
fn francis_step(h: &mut [Vec<f64>], block: Range<usize>, sum: f64, product: f64) {
    let Range { start, end } = block;
    let (top, below) = (h[start][start], h[start + 1][start]);
    // The first column of (H − σ₁)(H − σ₂), and later the bulge that is chased down.
    let mut x = [
        top * (top - sum) + h[start][start + 1] * below + product,
        below * (top + h[start + 1][start + 1] - sum),
        below * h[start + 2][start + 1],
    ];
    for k in start..end - 2 {
        reflect(h, start..end, k, x);
        x = [h[k + 1][k], h[k + 2][k], if k + 3 < end { h[k + 3][k] } else { 0.0 }];
    }
    reflect(h, start..end, end - 2, [x[0], x[1]]);
}

/// Applies, on both sides and from index k, the Householder reflection that takes x to the first axis.
#[inline(always)]
fn reflect<const M: usize>(h: &mut [Vec<f64>], block: Range<usize>, k: usize, mut x: [f64; M]) {
    let length = x.iter().map(|x| x * x).sum::<f64>().sqrt().copysign(x[0]);
    if length == 0.0 {
        return;
    }
    x[0] += length;
    let scaled = x.map(|part| part / (length * x[0]));
    let reflected = |y: [f64; M]| -> [f64; M] {
        let along: f64 = y.iter().zip(&scaled).map(|(y, u)| y * u).sum();
        std::array::from_fn(|i| y[i] - along * x[i])
    };
    let first = k.saturating_sub(1).max(block.start);
    let rows: &mut [Vec<f64>; M] =
        h[k..].first_chunk_mut().expect("a reflection stays in its block");
    let mut rows = rows.each_mut().map(|row| &mut row[first..block.end]);
    for column in 0..block.end - first {
        let entries = reflected(rows.each_ref().map(|row| row[column]));
        rows.iter_mut().zip(entries).for_each(|(row, entry)| row[column] = entry);
    }
    for row in &mut h[block.start..block.end.min(k + M + 1)] {
        let entries = row[k..].first_chunk_mut().expect("a reflection stays in its block");
        *entries = reflected(*entries);
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    fn assert_spectrum(
        n: usize,
        entry: impl Fn(usize, usize) -> f64,
        exact: impl Fn(f64) -> (f64, f64),
    ) {
        let found = eigenvalues(
            (0..n).map(|row| (0..n).map(|column| entry(row, column)).collect()).collect(),
        )
        .unwrap();
        assert_eq!(found.len(), n);
        for (re, im) in (1..=n).map(|k| exact(k as f64)) {
            assert!(
                found.iter().any(|z| (z.0 - re).hypot(z.1 - im) < 1e-12),
                "n = {n}: {re} + {im}i"
            );
        }
    }

    #[test]
    fn symmetric_spectra_that_stall_plain_shifts_are_found() {
        for n in [1, 2, 3, 4, 9, 64, 151] {
            let size = n as f64;
            let cycle = |row, column| f64::from(row == (column + 1) % n);
            assert_spectrum(n, cycle, |k| {
                ((2.0 * PI * k / size).cos(), (2.0 * PI * k / size).sin())
            });
            let path = |row: usize, column| f64::from(row.abs_diff(column) == 1);
            assert_spectrum(n, path, |k| (2.0 * (PI * k / (size + 1.0)).cos(), 0.0));
        }
    }
}
