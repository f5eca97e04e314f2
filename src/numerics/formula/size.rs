//! A formula of sizes that may lie far beyond the range of `f64`.

use super::Formula;
use crate::function::{Refined, ValueError, refine};
use crate::real::{Kernel, Number, Precision, Real, Wide};

/// The cancellation that is foreseen, with which a formula gets up to 4,096 bits.
const CANCELLATION: usize = 320;

impl Formula {
    /// The logarithm of its value, given its `first` variables and the logarithms of the others.
    /// The error is what follows "the formula" in a sentence.
    pub fn ln_at(
        &self,
        first: &[f64],
        ln_others: &[f64],
        kernel: Kernel,
    ) -> Result<f64, &'static str> {
        let formula = |precision| {
            let size = |&ln: &f64| Real::from_wide(Wide::from_ln(ln), precision);
            let first = first.iter().map(|&value| Real::from_f64(value, precision));
            let values = first.chain(ln_others.iter().map(size));
            self.evaluate(&values.map(Number::exact).collect::<Vec<_>>(), precision)
        };
        match refine(Precision::new(128, kernel), Wide::ZERO, CANCELLATION, formula) {
            Ok(Refined::Tight(ball)) if ball.mid.is_negative() => {
                Err("is negative (a series holds sizes: use `abs`)")
            }
            Ok(Refined::Tight(ball)) => Ok(ball.mid.size().ln()),
            Ok(Refined::Loose(_)) => Err("cannot be told from zero"),
            Err(ValueError::TooLarge) => Err("is too large"),
            Err(ValueError::NotReal) => Err("is not real"),
            Err(ValueError::Undefined) => Err("is not finite"),
        }
    }
}
