//! Series that a formula makes, row by row, from n and from other series.

use hermite_judge::{Magnitude, Table};
use hermite_numerics::formula::Formula;
use hermite_numerics::solve::Kernel;

pub(super) struct Derived {
    /// In n and then the inputs.
    pub(super) formula: Formula,
    /// Earlier series, by index.
    pub(super) inputs: Vec<usize>,
    pub(super) rows: Rows,
}

/// The n at which a formula is evaluated.
pub(super) enum Rows {
    /// These, all of which every input must have.
    Listed(Vec<f64>),
    /// Those of the series at this index that every input has too.
    Along(usize),
}

impl Derived {
    pub(super) fn most_rows(&self, earlier: &[Table]) -> usize {
        match &self.rows {
            Rows::Listed(list) => list.len(),
            Rows::Along(index) => earlier[*index].rows().len(),
        }
    }

    pub(super) fn table(&self, earlier: &[Table], kernel: Kernel) -> Result<Table, String> {
        let candidates = match &self.rows {
            Rows::Listed(list) => list.clone(),
            Rows::Along(index) => earlier[*index].rows().iter().map(|row| row.n).collect(),
        };
        let mut rows = Vec::new();
        for n in candidates {
            let inputs = self.inputs.iter().map(|&index| Some(earlier[index].error_at(n)?.ln()));
            match (inputs.collect::<Option<Vec<_>>>(), &self.rows) {
                (Some(inputs), _) => {
                    let value = self.formula.ln_at(n, &inputs, kernel).map(Magnitude::from_ln);
                    rows.push((n, value.map_err(|what| format!("the formula {what} at n = {n}"))?));
                }
                (None, Rows::Listed(_)) => {
                    return Err(format!("a series in the formula has no row n = {n}"));
                }
                (None, Rows::Along(_)) => {}
            }
        }
        if rows.is_empty() {
            return Err("the series in the formula have no n in common".into());
        }
        Table::new(rows).map_err(|cause| cause.to_string())
    }
}
