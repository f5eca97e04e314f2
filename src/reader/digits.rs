//! How closely the numbers of a column are known, by the way in which they were printed.
//!
//! A column has so many decimals, or so many significant digits, and either format may drop zeros at
//! the end. So a number is known to the finest place that any of them shows, and to as many digits
//! as the longest has, whichever is less.

use std::f64::consts::{LN_2, LN_10};

use hermite_judge::Magnitude;

use super::number::Numeral;

pub(super) struct Digits {
    /// The powers of ten of the finest last digit, and of the most significant digits.
    finest: f64,
    most: f64,
}

impl Digits {
    pub(super) fn of(column: impl Iterator<Item = Numeral> + Clone) -> Self {
        let printed = column.filter(|it| !it.size.is_zero() && it.last_place.is_finite());
        Self {
            finest: printed
                .clone()
                .map(|it| it.last_place)
                .reduce(f64::min)
                .unwrap_or(f64::NEG_INFINITY),
            most: printed.map(|it| first_place(it) - it.last_place).fold(0.0, f64::max),
        }
    }

    /// Half a unit of its last digit.
    pub(super) fn radius(&self, number: Numeral) -> Magnitude {
        let own = if number.size.is_zero() { f64::INFINITY } else { number.last_place };
        let place = self.finest.max(first_place(number) - self.most).min(own);
        Magnitude::from_ln(place * LN_10 - LN_2)
    }
}

/// The power of ten of its first digit.
fn first_place(number: Numeral) -> f64 {
    (number.size.log10() + 1e-9).floor()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reader::number::Datum;

    #[test]
    fn a_number_is_known_as_closely_as_its_column_shows() {
        for (column, radii) in [
            ("4.10e-2 6.00e-4", "5e-05 5e-07"),
            ("0.1143 0.0018 0.0000", "5e-05 5e-05 5e-05"),
            ("0.04 0.01 0.0025 0.000625", "5e-05 5e-05 5e-06 5e-07"),
            ("1.5e-400 2e-401 1.2e-402", "5e-402 5e-403 5e-404"),
            ("1/2 1/8 0", "0 0 0"),
        ] {
            let numbers = column.split(' ').map(|it| Datum::of(it).guess().unwrap());
            let digits = Digits::of(numbers.clone());
            let found: Vec<String> = numbers.map(|it| digits.radius(it).scientific(1)).collect();
            assert_eq!(found.join(" "), radii, "{column}");
        }
    }
}
