//! How far the rounding of another machine may move each row of a table.

use std::f64::consts::{LN_2, LN_10};

use crate::floor::{LEAST_OF_DOUBLES, MOST_ROUNDING};
use crate::{Floor, Magnitude, Row, Table};

/// A row at the floor may be this many times the noise on another machine.
const AT_THE_FLOOR: f64 = 30.0;

/// Any row may move by this many times the noise.
const ABOVE_IT: f64 = 3.0;

/// The rounding error that a table shows. Sizes are held as logarithms.
#[derive(Clone, Copy)]
pub struct Noise {
    level: f64,
    /// The n from which rounding grows, as it does in a difference quotient. Nothing is known there.
    rises_from: f64,
}

impl Noise {
    /// A level that is known.
    pub fn given(level: Magnitude) -> Self {
        Self { level: level.ln(), rises_from: f64::INFINITY }
    }

    /// The level that `table` shows.
    pub fn of(table: &Table) -> Self {
        let errors = table.rows().iter().filter(|row| !row.error.is_zero());
        let lowest = errors.map(|row| row.error.ln()).fold(f64::INFINITY, f64::min);
        // Zeros, or one last row of a few units, are too little to be known for a floor.
        let is_of_floats = lowest > LEAST_OF_DOUBLES.ln();
        let ulp = ulp_of(lowest).filter(|_| is_of_floats);
        let least = if is_of_floats {
            ulp.unwrap_or(f64::MIN).max(f64::EPSILON.ln())
        } else {
            f64::NEG_INFINITY
        };
        let mut noise = Self::given(Magnitude::from_ln(least));
        if let Some(floor) = Floor::of(table) {
            noise.level = least.max(floor.level.ln());
            if floor.top.ln() > noise.level + AT_THE_FLOOR.ln() {
                noise.rises_from = floor.from;
            }
        }
        noise
    }

    /// At least that of `other`, if that is of doubles: the members of a family round alike.
    pub fn beside(self, other: Self) -> Self {
        let is_shared = self.level.is_finite() && other.level < MOST_ROUNDING.ln();
        if is_shared { Self { level: self.level.max(other.level), ..self } } else { self }
    }

    /// Whether rounding may have turned `row` of the table into `other`.
    pub fn explains(self, row: Row, other: Magnitude) -> bool {
        let [before, after] = [row.error, other].map(|error| (error.ln() - self.level).exp());
        row.n >= self.rises_from
            || before.max(after) <= AT_THE_FLOOR
            || (before - after).abs() <= ABOVE_IT
    }
}

/// If a small error is a few units in the last place of some float: a few such units.
fn ulp_of(ln_error: f64) -> Option<f64> {
    let is_power_of_two = |ln: f64| (ln / LN_2 - (ln / LN_2).round()).abs() < 1e-4;
    let mut units = [1.0, 3.0, 5.0, 7.0, 9.0, 11.0, 13.0, 15.0]
        .map(|count: f64| ln_error - count.ln())
        .into_iter();
    // Single precision ends near 1e-7, but so do tables of exact powers of h.
    units
        .find(|&unit| is_power_of_two(unit) && ln_error < -10.0 * LN_10)
        .map(|unit| unit + 2.0 * LN_2)
}

#[cfg(test)]
mod tests {
    use crate::*;

    /// Whether rounding explains that row `index` of `errors`, at n = 2, 4, 8, …, became `other`.
    fn explains(errors: &[f64], index: usize, other: f64) -> bool {
        let table = Table::new((1..).map(|k| 2f64.powi(k)).zip(errors.iter().copied())).unwrap();
        Noise::of(&table).explains(table.rows()[index], other.into())
    }

    #[test]
    fn a_floor_may_scatter_but_not_rise() {
        let errors = [1.1e-2, 1.1e-5, 1.1e-8, 1.1e-11, 1.1e-14, 2.2e-16, 0.0, 4.4e-16, 1.1e-16];
        assert!(explains(&errors, 6, 8.9e-16) && explains(&errors, 7, 0.0));
        assert!(explains(&errors, 4, 1.13e-14));
        assert!(!explains(&errors, 8, 1e-12) && !explains(&errors, 3, 1.2e-11));
    }

    #[test]
    fn a_rising_floor_excuses_no_earlier_row() {
        // A second difference: h² until ε/h² takes over.
        let error = |k: i32| 100f64.powi(-k) * 1.234 + 1.37e-18 * 100f64.powi(k);
        let errors: Vec<f64> = (1..=9).map(error).collect();
        assert!(explains(&errors, 7, 1e4 * errors[7]));
        assert!(!explains(&errors, 1, 1.01 * errors[1]));
    }

    #[test]
    fn the_last_units_of_a_large_solution_are_noise() {
        let ulp = 2500f64.next_up() - 2500.0;
        let errors = [1.43e-6, 4.47e-8, 1.397e-9, 4.37e-11, 3.0 * ulp];
        assert!(explains(&errors, 4, 7.0 * ulp) && !explains(&errors, 2, 1.5e-9));
    }

    #[test]
    fn neither_a_tolerance_nor_a_table_beyond_doubles_is_noise() {
        let stalled = [1.1e-2, 1.1e-4, 1.1e-6, 1.2e-8, 1.11e-9, 1.02e-9, 1.01e-9, 1.03e-9];
        assert!(!explains(&stalled, 6, 2e-9));
        let long = [1.1e-8, 1.1e-16, 1.1e-24, 1.1e-32, 1.1e-40];
        assert!(!explains(&long, 1, 2e-16) && !explains(&long, 4, 1e-20));
    }
}
