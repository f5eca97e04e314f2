//! Series that a formula makes, row by row, from n and from other series.

use crate::formula::Formula;
use crate::function::{Fault, Refined, refine};
use crate::real::{Kernel, Number, Precision, Real, Wide};
use crate::table::{Magnitude, Table};

/// The cancellation that is foreseen, with which a formula gets up to 4,096 bits.
const CANCELLATION: usize = 320;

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
            let inputs = self.inputs.iter().map(|&index| earlier[index].error_at(n));
            match (inputs.collect::<Option<Vec<_>>>(), &self.rows) {
                (Some(inputs), _) => {
                    let value = self.value(n, &inputs, kernel);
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

    fn value(
        &self,
        n: f64,
        inputs: &[Magnitude],
        kernel: Kernel,
    ) -> Result<Magnitude, &'static str> {
        let formula = |precision| {
            let size = |input: &Magnitude| Real::from_wide(Wide::from_ln(input.ln()), precision);
            let values =
                std::iter::once(Real::from_f64(n, precision)).chain(inputs.iter().map(size));
            self.formula.evaluate(&values.map(Number::exact).collect::<Vec<_>>(), precision)
        };
        match refine(Precision::new(128, kernel), Wide::ZERO, CANCELLATION, formula) {
            Ok(Refined::Tight(ball)) if ball.mid.is_negative() => {
                Err("is negative (a series holds sizes: use `abs`)")
            }
            Ok(Refined::Tight(ball)) => Ok(Magnitude::from_ln(ball.mid.size().ln())),
            Ok(Refined::Loose(_)) => Err("cannot be told from zero"),
            Err(Fault::TooLarge) => Err("is too large"),
            Err(Fault::NotReal) => Err("is not real"),
            Err(Fault::Undefined) => Err("is not finite"),
        }
    }
}
