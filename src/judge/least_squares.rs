//! Least squares, by modified Gram–Schmidt.

/// The likelihood ratio that ends an interval: 2.5 standard errors, when the rows are many.
const RISK: f64 = 0.04;

/// An orthonormal basis of some columns.
#[derive(Clone, Default)]
pub(crate) struct OrthonormalBasis(Vec<Vec<f64>>);

impl OrthonormalBasis {
    pub(crate) fn of(columns: impl IntoIterator<Item = Vec<f64>>) -> Self {
        columns.into_iter().fold(Self::default(), Self::with)
    }

    /// Adds a column, unless the others explain it to rounding.
    pub(crate) fn with(mut self, column: Vec<f64>) -> Self {
        if let Some(rest) = self.orthogonal_part(column) {
            let length = dot(&rest, &rest).sqrt();
            self.0.push(rest.iter().map(|x| x / length).collect());
        }
        self
    }

    pub(crate) fn rank(&self) -> usize {
        self.0.len()
    }

    /// What the best fit by the columns leaves of `values`.
    pub(crate) fn residuals(&self, mut values: Vec<f64>) -> Vec<f64> {
        for unit in &self.0 {
            let along = dot(unit, &values);
            values.iter_mut().zip(unit).for_each(|(value, u)| *value -= along * u);
        }
        values
    }

    /// The w for which w · y is the coefficient of `column`, when y is fitted by it and the others.
    /// This is the theorem of Frisch and Waugh.
    pub(crate) fn coefficient_of(&self, column: Vec<f64>) -> Option<Vec<f64>> {
        let rest = self.orthogonal_part(column)?;
        let square = dot(&rest, &rest);
        Some(rest.iter().map(|x| x / square).collect())
    }

    /// The residuals of `column`, if they are more than rounding. Taking them twice keeps them
    /// orthogonal to columns as alike as √n and n^0.4.
    fn orthogonal_part(&self, column: Vec<f64>) -> Option<Vec<f64>> {
        let square = dot(&column, &column);
        let rest = self.residuals(self.residuals(column));
        (dot(&rest, &rest) > 1e-22 * square).then_some(rest)
    }
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The standard deviation of a row, times Student's t. Residuals that follow one another with a
/// correlation r, as those of a slow beat do, count as (1 − r)/(1 + r) times as many.
pub(crate) fn scatter(residuals: &[f64], freedom: usize) -> f64 {
    let (square, freedom) = (dot(residuals, residuals), freedom as f64);
    if freedom == 0.0 || square == 0.0 {
        return 0.0;
    }
    let r = (dot(residuals, &residuals[1..]) / square).clamp(0.0, 0.9);
    (square * (RISK.powf(-2.0 / freedom) - 1.0) * (1.0 + r) / (1.0 - r)).sqrt()
}
