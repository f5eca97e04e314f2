//! How far printing has rounded the errors, as their digits show.
//!
//! A program prints a fixed number of significant digits or of decimals, and may drop trailing
//! zeros. So the most digits and the most decimals in any row each bound the unit of every row.

use std::f64::consts::LN_10;

use crate::envelope::LogRow;

/// More digits than this make no difference to a fit.
const MAX_DIGITS: i32 = 7;

/// Sets the `rounding` of each point: half a unit of its last digit, relative to its size.
pub(crate) fn mark(points: &mut [LogRow]) {
    let (mut most_digits, mut finest) = (1, f64::INFINITY);
    for point in points.iter() {
        let (mantissa, exponent) = scientific(point.ln_error);
        let digits = significant_digits(mantissa);
        most_digits = most_digits.max(digits);
        finest = finest.min(exponent + f64::from(1 - digits));
    }
    // No rounding leaves 1e-2, 1e-4, 1e-6 or 0.8, 0.4, 0.2 so exactly on a line.
    let is_exact = |[a, b, c]: &[LogRow; 3]| (a.order_to(b) - b.order_to(c)).abs() < 1e-9;
    if points.len() > 2 && points.array_windows().all(is_exact) {
        return;
    }
    for point in points {
        let (mantissa, exponent) = scientific(point.ln_error);
        let last_digit = f64::from(1 - most_digits).max(finest - exponent);
        point.rounding = 0.5 * 10f64.powf(last_digit) / mantissa;
    }
}

fn scientific(ln: f64) -> (f64, f64) {
    let exponent = (ln / LN_10 + 1e-9).floor();
    ((ln - exponent * LN_10).exp(), exponent)
}

fn significant_digits(mantissa: f64) -> i32 {
    let is_whole = |digits: &i32| {
        let shifted = mantissa * 10f64.powi(digits - 1);
        (shifted - shifted.round()).abs() < 1e-9 * shifted
    };
    (1..MAX_DIGITS).find(is_whole).unwrap_or(MAX_DIGITS)
}
