//! Series that a formula makes, row by row, from n and from other series.

use crate::formula::Formula;
use crate::real::{Kernel, Number, Precision, Real, State, Wide};
use crate::table::{Magnitude, Table};

/// Precisions to try in turn, since a formula may cancel.
const BITS: [usize; 3] = [128, 512, 4096];
/// A value is known once its radius is this many bits below it.
const TIGHT_BITS: i64 = 55;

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
            let inputs = self.inputs.iter().map(|&index| error_at(&earlier[index], n));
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
        let mut trouble = "";
        for bits in BITS {
            let precision = Precision::new(bits, kernel);
            let sizes = inputs.iter().map(|size| match size.is_zero() {
                true => Real::zero(precision),
                false => Real::from_wide(Wide::from_ln(size.ln()), precision),
            });
            let values = std::iter::once(Real::from_f64(n, precision)).chain(sizes);
            let values: Vec<Number> = values.map(Number::exact).collect();
            trouble = match self.formula.evaluate(&values, precision).state() {
                State::Ball(ball) if ball.radius.scaled(TIGHT_BITS) > ball.mid.size() => {
                    "cannot be told from zero"
                }
                State::Ball(ball) if ball.mid.is_zero() => return Ok(Magnitude::ZERO),
                State::Ball(ball) if ball.mid.is_negative() => {
                    return Err("is negative (a series holds sizes: use `abs`)");
                }
                State::Ball(ball) => return Ok(Magnitude::from_ln(ball.mid.size().ln())),
                State::Huge { .. } => return Err("is too large"),
                State::NotReal => return Err("is not real"),
                State::Unknown => "is not finite",
            };
        }
        Err(trouble)
    }
}

pub(crate) fn error_at(table: &Table, n: f64) -> Option<Magnitude> {
    let index = table.rows().binary_search_by(|row| row.n.total_cmp(&n)).ok()?;
    Some(table.rows()[index].error)
}
