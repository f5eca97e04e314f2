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
}

impl<E: Into<Magnitude>> From<(f64, E)> for Row {
    fn from((n, error): (f64, E)) -> Self {
        Self { n, error: error.into() }
    }
}

/// At least one row, in ascending order of n, with no n twice.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    rows: Vec<Row>,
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
            if !(row.error.ln().is_finite() || row.error.is_zero()) {
                return Err(TableError::BadError(row.n));
            }
        }
        if let Some(pair) = rows.windows(2).find(|pair| pair[0].n == pair[1].n) {
            return Err(TableError::Repeated(pair[0].n));
        }
        if rows.is_empty() { Err(TableError::Empty) } else { Ok(Self { rows }) }
    }

    /// The rows, in ascending order of n.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The order from each row to the next, unless an error or an n is 0.
    #[doc(hidden)]
    pub fn orders(&self) -> impl Iterator<Item = Option<f64>> {
        let order = |[a, b]: &[Row; 2]| (a.error.ln() - b.error.ln()) / (b.n / a.n).ln();
        self.rows
            .array_windows()
            .map(move |pair| Some(order(pair)).filter(|it| it.is_finite() && pair[0].n > 0.0))
    }

    /// The error in the row of exactly this `n`.
    #[doc(hidden)]
    pub fn error_at(&self, n: f64) -> Option<Magnitude> {
        let index = self.rows.binary_search_by(|row| row.n.total_cmp(&n)).ok()?;
        Some(self.rows[index].error)
    }

    /// The rows before `n`, if there are any.
    #[doc(hidden)]
    pub fn before(&self, n: f64) -> Option<Self> {
        Self::new(self.rows.iter().copied().take_while(|row| row.n < n)).ok()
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
