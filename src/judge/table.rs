//! Error tables: an error for each n.

use crate::Magnitude;

/// The error at one n.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The degree, the number of points, or the reciprocal of a mesh size.
    pub n: f64,
    /// The size of the error.
    pub error: Magnitude,
    /// How far the true error may be from that.
    #[doc(hidden)]
    pub radius: Magnitude,
    /// Whether that holds a standard error. A row that is only rounded may yet be exact.
    #[doc(hidden)]
    pub is_sampled: bool,
}

impl Row {
    /// The same row, with an error that is known to within `radius`: half a unit of the last digit
    /// that was printed, say.
    #[must_use]
    pub fn within(self, radius: impl Into<Magnitude>) -> Self {
        Self { radius: radius.into(), ..self }
    }

    /// The same row, as a mean of samples with this standard error. Its interval grows by two of them.
    #[must_use]
    pub fn with_stderr(self, stderr: impl Into<Magnitude>) -> Self {
        let stderr = stderr.into();
        Self { radius: self.radius.plus(stderr.times(2.0)), is_sampled: !stderr.is_zero(), ..self }
    }

    /// Whether the two intervals share more than an end, so that the errors may be the same.
    #[doc(hidden)]
    pub fn overlaps(self, other: Self) -> bool {
        self.error.distance(other.error) <= self.radius.plus(other.radius).times(1.0 - 1e-6)
    }
}

impl<E: Into<Magnitude>> From<(f64, E)> for Row {
    fn from((n, error): (f64, E)) -> Self {
        Self { n, error: error.into(), radius: Magnitude::ZERO, is_sampled: false }
    }
}

/// At least one row, in ascending order of n, with no n twice.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    rows: Vec<Row>,
    is_exact: bool,
}

/// Why some rows are not a table.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// There are no rows.
    #[error("the table has no rows")]
    Empty,
    /// This n is negative or not finite.
    #[error("n = {0} is negative or not finite")]
    BadN(f64),
    /// The error at this n is infinite or not a number.
    #[error("the error at n = {0} is not finite")]
    BadError(f64),
    /// This n has two rows.
    #[error("n = {0} has two rows")]
    Repeated(f64),
}

impl Table {
    /// A table of rows or of `(n, error)` pairs, in any order.
    pub fn new(rows: impl IntoIterator<Item = impl Into<Row>>) -> Result<Self, TableError> {
        let mut rows: Vec<Row> = rows.into_iter().map(Into::into).collect();
        rows.sort_by(|a, b| a.n.total_cmp(&b.n));
        for row in &rows {
            if !(row.n.is_finite() && row.n >= 0.0) {
                return Err(TableError::BadN(row.n));
            }
            if [row.error, row.radius].iter().any(|size| !(size.ln().is_finite() || size.is_zero()))
            {
                return Err(TableError::BadError(row.n));
            }
        }
        if let Some(pair) = rows.windows(2).find(|pair| pair[0].n == pair[1].n) {
            return Err(TableError::Repeated(pair[0].n));
        }
        if rows.is_empty() { Err(TableError::Empty) } else { Ok(Self { rows, is_exact: false }) }
    }

    /// The rows, in ascending order of n.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The same rows, as known to be free of rounding errors, so that they have no floor.
    #[doc(hidden)]
    #[must_use]
    pub fn exact(self) -> Self {
        Self { is_exact: true, ..self }
    }

    #[doc(hidden)]
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The order from each row to the next, unless an error or an n is 0.
    #[doc(hidden)]
    pub fn orders(&self) -> impl Iterator<Item = Option<f64>> {
        let order = |[a, b]: &[Row; 2]| (a.error.ln() - b.error.ln()) / (b.n / a.n).ln();
        self.rows
            .array_windows()
            .map(move |pair| Some(order(pair)).filter(|it| it.is_finite() && pair[0].n > 0.0))
    }

    /// The row of exactly this `n`.
    #[doc(hidden)]
    pub fn row_at(&self, n: f64) -> Option<Row> {
        Some(self.rows[self.rows.binary_search_by(|row| row.n.total_cmp(&n)).ok()?])
    }

    /// Its error.
    #[doc(hidden)]
    pub fn error_at(&self, n: f64) -> Option<Magnitude> {
        Some(self.row_at(n)?.error)
    }

    /// The rows before `n`, if there are any.
    #[doc(hidden)]
    pub fn before(&self, n: f64) -> Option<Self> {
        let rows = self.rows.iter().copied().take_while(|row| row.n < n);
        Some(Self { is_exact: self.is_exact, ..Self::new(rows).ok()? })
    }
}

#[cfg(test)]
mod tests {
    use crate::*;

    #[test]
    fn rows_are_sorted_and_checked() {
        let table = Table::new([(8.0, 0.0), (2.0, -0.5)]).unwrap();
        assert_eq!(table.rows(), [Row::from((2.0, 0.5)), Row::from((8.0, Magnitude::ZERO))]);
        assert_eq!(Table::new([(2.0, 0.1), (2.0, 0.2)]), Err(TableError::Repeated(2.0)));
        assert_eq!(Table::new([(-1.0, 0.1)]), Err(TableError::BadN(-1.0)));
        assert_eq!(Table::new([(1.0, f64::NAN)]), Err(TableError::BadError(1.0)));
        assert_eq!(Table::new(Vec::<Row>::new()), Err(TableError::Empty));
    }
}
