//! Linear least squares with Gaussian priors, by elimination in a Gram matrix.
//!
//! With the data y as the last column, the matrix holds the quadratic form of −2 ln(likelihood).
//! Eliminating a column integrates its coefficient out. That leaves the form for the other columns,
//! and multiplies the evidence by a factor that is the price of one more unknown.

/// A coefficient's prior: Gaussian, or flat if `size` is infinite.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prior {
    pub(crate) mean: f64,
    pub(crate) size: f64,
}

impl Prior {
    pub(crate) const FLAT: Self = Self::about_zero(f64::INFINITY);

    pub(crate) const fn about_zero(size: f64) -> Self {
        Self { mean: 0.0, size }
    }
}

/// The upper triangle of Σ w aᵀa over some rows a.
#[derive(Clone, Default)]
pub(crate) struct Gram {
    width: usize,
    entries: Vec<f64>,
    /// So many columns have been eliminated.
    first: usize,
    /// The evidence is exp(−misfit/2)/√price.
    price: f64,
}

impl Gram {
    pub(crate) fn zero(width: usize) -> Self {
        Self { width, entries: vec![0.0; width * width], first: 0, price: 1.0 }
    }

    pub(crate) fn add(&mut self, row: &[f64], weight: f64) {
        for (i, line) in self.entries.chunks_exact_mut(self.width).enumerate() {
            let scaled = weight * row[i];
            line[i..].iter_mut().zip(&row[i..]).for_each(|(sum, x)| *sum += scaled * x);
        }
    }

    /// Becomes `other` with only some of its remaining columns, which ascend.
    pub(crate) fn select(&mut self, other: &Self, columns: &[usize]) {
        (self.width, self.first, self.price) = (columns.len(), 0, other.price);
        self.entries.resize(columns.len() * columns.len(), 0.0);
        for (i, line) in self.entries.chunks_exact_mut(columns.len()).enumerate() {
            let source = &other.entries[(other.first + columns[i]) * other.width + other.first..];
            line[i..].iter_mut().zip(&columns[i..]).for_each(|(entry, &j)| *entry = source[j]);
        }
    }

    /// Integrates out the coefficient of the first remaining column.
    pub(crate) fn eliminate(&mut self, Prior { mean, size }: Prior) {
        let (width, k, precision) = (self.width, self.first, size.powi(-2));
        let (line, below) = self.entries[k * width..].split_at_mut(width);
        line[width - 1] += precision * mean;
        below[below.len() - 1] += precision * mean * mean;
        let pivot = line[k].max(0.0) + precision;
        for (i, other) in (k + 1..).zip(below.chunks_exact_mut(width)) {
            let ratio = line[i] / pivot;
            other[i..].iter_mut().zip(&line[i..]).for_each(|(entry, x)| *entry -= ratio * x);
        }
        self.price *= if precision > 0.0 { pivot / precision } else { pivot };
        self.first += 1;
    }

    /// With one column left beside y: ln(odds × evidence), and the mean and deviation of its coefficient.
    pub(crate) fn solve(&self, odds: f64) -> (f64, f64, f64) {
        let [.., square, cross] = self.entries[self.first * self.width..][..self.width] else {
            unreachable!("y is never eliminated")
        };
        let misfit = (self.entries[self.entries.len() - 1] - cross * cross / square).max(0.0);
        (
            -0.5 * (misfit + (self.price * square / (odds * odds)).ln()),
            cross / square,
            square.sqrt().recip(),
        )
    }
}

/// The coefficients that fit the last column of `rows` by the others, in least squares.
pub(crate) fn least_squares<const N: usize>(rows: impl IntoIterator<Item = [f64; N]>) -> [f64; N] {
    let mut gram = Gram::zero(N);
    rows.into_iter().for_each(|row| gram.add(&row, 1.0));
    // A faint prior gives 0 to a column that the others explain.
    let faint: Vec<f64> =
        (0..N).map(|k| 1e6 / gram.entries[k * N + k].sqrt().max(1e-100)).collect();
    let mut pivots = [0.0; N];
    for k in 0..N - 1 {
        pivots[k] = gram.entries[k * N + k].max(0.0) + faint[k].powi(-2);
        gram.eliminate(Prior::about_zero(faint[k]));
    }
    let mut coefficients = [0.0; N];
    for k in (0..N - 1).rev() {
        let line = &gram.entries[k * N..][..N];
        let known: f64 = (k + 1..N - 1).map(|j| line[j] * coefficients[j]).sum();
        coefficients[k] = (line[N - 1] - known) / pivots[k];
    }
    coefficients
}
