//! A result, cut to the digits that are right.

use std::f64::consts::{LN_10, LOG2_10};
use std::fmt;

use crate::real::{Decimal, Kernel, Precision, Real, Wide};

/// A decimal number whose digits are all right, to one unit in the last place.
///
/// It prints all those digits. It prints as `0` if it is zero within its error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    digits: Decimal,
    error: Decimal,
}

/// The bits that carry this many decimal digits.
pub(super) fn bits_of(digits: usize) -> usize {
    (digits as f64 * LOG2_10).ceil() as usize
}

/// The e for which 10^e ≤ size < 10^(e+1), where a size a hair below a power of ten counts as it.
pub(super) fn decade(size: Wide) -> i64 {
    (size.ln() / LN_10 + 1e-7).floor() as i64
}

impl Value {
    /// `value` to `most` significant digits, or to as many as its `error` leaves right.
    pub(super) fn new(value: &Real, error: Wide, most: usize) -> Self {
        let leading = value.to_decimal(most).exponent;
        Self::down_to(value, error, leading + 1 - most as i64)
    }

    /// `value` down to the digit for 10^`place`, or to the last that its `error` leaves right.
    pub(super) fn down_to(value: &Real, error: Wide, place: i64) -> Self {
        let place = if error.is_zero() { place } else { place.max(decade(error * 2.1) + 1) };
        let half_unit = Wide::from_ln(place as f64 * LN_10).scaled(-1);
        if value.size() <= half_unit.max(error) {
            let zero = value.like(0).to_decimal(1);
            return Self { digits: zero, error: rounded_up(error + value.size()) };
        }
        // Spare digits keep a carry out of the leading place.
        let leading = value.to_decimal((decade(value.size()) - place + 20) as usize).exponent;
        let count = (leading + 1 - place).max(0) as usize;
        let mut digits = value.to_decimal(count);
        if count == 0 || digits.exponent > leading {
            (digits.digits, digits.exponent) = (format!("1{}", "0".repeat(count)), leading + 1);
        }
        Self { digits, error: rounded_up(error + half_unit) }
    }

    /// The number of significant digits, which for zero is none.
    pub fn digits(&self) -> usize {
        if self.digits.digits == "0" { 0 } else { self.digits.digits.len() }
    }

    /// The nearest `f64`: zero or an infinity outside its range.
    pub fn to_f64(&self) -> f64 {
        self.to_string().parse().expect("a decimal number")
    }

    /// An estimate from above of the absolute error, such as `5.1e-31`, rounding included.
    ///
    /// It is text because it may lie outside the range of `f64`.
    pub fn error_estimate(&self) -> String {
        self.error.to_string()
    }
}

fn rounded_up(error: Wide) -> Decimal {
    let last_digit = |error| Wide::from_ln((decade(error) - 1) as f64 * LN_10);
    let raised = if error.is_zero() { error } else { error + last_digit(error).scaled(-1) };
    Real::from_wide(raised, Precision::new(128, Kernel::Fast)).to_decimal(2)
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.digits.fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(value: f64, error: f64, most: usize) -> String {
        let value = Real::from_f64(value, Precision::new(128, Kernel::Fast));
        Value::new(&value, error.into(), most).to_string()
    }

    #[test]
    fn only_the_digits_that_are_right_are_shown() {
        assert_eq!(shown(1.23456, 1e-9, 4), "1.235");
        assert_eq!(shown(1.23456, 4e-3, 4), "1.23");
        assert_eq!(shown(1.23456, 6e-3, 4), "1.2");
        assert_eq!(shown(1e-20, 2e-20, 4), "0");
    }

    #[test]
    fn rounding_up_to_a_power_of_ten_keeps_the_count() {
        assert_eq!(shown(0.99999, 0.0, 3), "1.00");
        assert_eq!(shown(0.999_999_999_9, 0.0, 12), "0.999999999900");
        assert_eq!(shown(-9.6, 0.0, 1), "-1e1");
    }

    #[test]
    fn a_hair_below_a_tie_keeps_its_power_of_ten() {
        let precision = Precision::new(256, Kernel::Fast);
        let tie = Real::integer(99_995, precision) / 10_000;
        for bits in 60..90 {
            let value = Value::new(&(&tie - tie.scaled(-bits)), Wide::ZERO, 4).to_string();
            assert!(["9.999", "10.00"].contains(&&*value), "{bits}: {value}");
        }
    }

    #[test]
    fn just_below_a_power_of_ten_no_place_is_shown_that_the_error_reaches() {
        assert_eq!(shown(0.999_998_6, 2.5e-6, 9), "1.00000");
        assert_eq!(shown(0.999_994, 2.5e-6, 9), "0.99999");
        assert_eq!(shown(-0.07, 0.04, 9), "-0.1");
    }
}
