//! From a [`Real`] to decimal digits.

use std::f64::consts::{LN_10, LOG2_10};
use std::fmt;

use super::Real;

/// ±d.ddd… × 10^exponent, rounded to nearest. Zero has the single digit 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    pub(crate) negative: bool,
    pub(crate) digits: String,
    pub(crate) exponent: i64,
}

impl Real {
    /// Up to six digits, for a message.
    pub(crate) fn brief(&self) -> String {
        let mut decimal = self.to_decimal(6);
        let whole = if decimal.exponent < 6 { decimal.exponent.max(0) as usize + 1 } else { 1 };
        decimal.digits.truncate(decimal.digits.trim_end_matches('0').len().max(whole));
        decimal.to_string()
    }

    /// Rounded to `count` significant digits, of which there is at least one.
    pub(crate) fn to_decimal(&self, count: usize) -> Decimal {
        /// Digits that fit in an `i64`.
        const CHUNK: usize = 18;
        if self.is_zero() {
            return Decimal { negative: false, digits: "0".into(), exponent: 0 };
        }
        let count = count.max(1);
        let precision = self.precision().with_bits((count as f64 * LOG2_10) as usize + 128);
        let ten = Self::integer(10, precision);
        let over_power = |x: Self, exponent: i64| match u64::try_from(exponent) {
            Ok(exponent) => x / ten.powi(exponent),
            Err(_) => x * ten.powi(exponent.unsigned_abs()),
        };
        // A hair over half a unit, so that no rounding error takes a tie down.
        let half_unit = over_power(ten.like(5), count as i64);
        let bias = half_unit.scaled(-64) + half_unit;

        // Too small by at most one, and one more if rounding carries.
        let mut exponent = (self.size().ln() / LN_10 - 1e-6).floor() as i64;
        let mut rest = loop {
            let rounded = over_power(self.abs().at(precision), exponent) + &bias;
            if rounded < ten {
                // A tie just below a power of ten may have fallen a rounding error short of 1.
                break rounded.max(ten.like(1) + bias.scaled(-64)) / 10;
            }
            exponent += 1;
        };

        let mut digits = String::with_capacity(count + CHUNK);
        while digits.len() < count {
            let shifted = rest * 10i64.pow(CHUNK as u32);
            let chunk = shifted.floor();
            digits += &format!("{:0CHUNK$}", chunk.to_i64().expect("a chunk of digits"));
            rest = shifted - chunk;
        }
        digits.truncate(count);
        Decimal { negative: self.is_negative(), digits, exponent }
    }
}

/// Positional from 0.0001 up to where the digits run out, and scientific otherwise.
impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { digits, exponent, .. } = self;
        let sign = if self.negative { "-" } else { "" };
        let with_point = |after: usize| match digits.split_at(after) {
            (whole, "") => whole.to_owned(),
            (whole, fraction) => format!("{whole}.{fraction}"),
        };
        match *exponent {
            -4..0 => write!(out, "{sign}0.{}{digits}", "0".repeat((-exponent - 1) as usize)),
            0.. if (*exponent as usize) < digits.len() => {
                write!(out, "{sign}{}", with_point(*exponent as usize + 1))
            }
            _ => write!(out, "{sign}{}e{exponent}", with_point(1)),
        }
    }
}
