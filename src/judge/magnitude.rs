//! Sizes far beyond the range of `f64`.

use std::f64::consts::LN_10;
use std::fmt;
use std::str::FromStr;

/// Beyond this power of ten, a logarithm in `f64` no longer holds seven digits of the number.
const MAX_EXPONENT: f64 = 1e7;

/// A non-negative number of any size, held as its logarithm.
///
/// It is made from an `f64`, whose sign is dropped, or parsed from text such as `2.5e-5000`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    ln: f64,
}

impl Magnitude {
    /// Exactly zero.
    pub const ZERO: Self = Self { ln: f64::NEG_INFINITY };

    /// The number whose natural logarithm is `ln`.
    pub fn from_ln(ln: f64) -> Self {
        Self { ln }
    }

    /// The natural logarithm, which is −∞ for zero.
    pub fn ln(self) -> f64 {
        self.ln
    }

    #[doc(hidden)]
    pub fn log10(self) -> f64 {
        self.ln / LN_10
    }

    #[doc(hidden)]
    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    /// The sum.
    #[doc(hidden)]
    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        let (high, low) = (self.ln.max(other.ln), self.ln.min(other.ln));
        Self { ln: if low == f64::NEG_INFINITY { high } else { high + (low - high).exp().ln_1p() } }
    }

    /// The size of the difference.
    #[doc(hidden)]
    #[must_use]
    pub fn distance(self, other: Self) -> Self {
        let (high, low) = (self.ln.max(other.ln), self.ln.min(other.ln));
        Self {
            ln: if low == f64::NEG_INFINITY { high } else { high + (-(low - high).exp_m1()).ln() },
        }
    }

    /// The product with a positive `factor`.
    #[doc(hidden)]
    #[must_use]
    pub fn times(self, factor: f64) -> Self {
        Self { ln: self.ln + factor.ln() }
    }

    /// How far from the number the rounding of its logarithm may have moved it.
    pub(crate) fn resolution(self) -> Self {
        if self.is_zero() { self } else { self.times(4.0 * f64::EPSILON * self.ln.abs().max(1.0)) }
    }

    /// The number with `digits` significant digits, as `1.4741e-01`. Zero is `0`.
    #[doc(hidden)]
    pub fn scientific(self, digits: usize) -> String {
        if !self.ln.is_finite() {
            return self.ln.exp().to_string();
        }
        let decimals = digits.saturating_sub(1);
        let mut exponent = self.log10().floor();
        // The last bits of ln and exp differ between platforms, and must not decide a tie.
        let steady = ((self.ln - exponent * LN_10).exp() * 1e11).round() / 1e11;
        let mut mantissa = format!("{steady:.decimals$}");
        if mantissa.starts_with("10") {
            exponent += 1.0;
            mantissa = format!("{:.decimals$}", 1.0);
        }
        format!("{mantissa}e{:+03}", exponent as i64)
    }
}

/// A number of any size, with its sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Signed {
    /// Its sign.
    pub is_negative: bool,
    /// Its size.
    pub size: Magnitude,
}

impl From<f64> for Signed {
    fn from(value: f64) -> Self {
        Self { is_negative: value < 0.0, size: value.into() }
    }
}

impl fmt::Display for Signed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_negative { "-" } else { "" })?;
        self.size.fmt(f)
    }
}

impl From<f64> for Magnitude {
    fn from(value: f64) -> Self {
        Self { ln: value.abs().ln() }
    }
}

/// Five significant digits, or as many as the format's precision asks for.
impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.scientific(f.precision().unwrap_or(5)))
    }
}

/// Text that is not a non-negative decimal number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a non-negative number between 1e-10000000 and 1e10000000")]
#[non_exhaustive]
pub struct ParseMagnitudeError;

impl FromStr for Magnitude {
    type Err = ParseMagnitudeError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.strip_prefix('+').unwrap_or(text);
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent: i32 = exponent.parse().map_err(|_| ParseMagnitudeError)?;
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseMagnitudeError);
        }
        let significant = digits.trim_start_matches('0');
        if significant.is_empty() {
            return Ok(Self::ZERO);
        }
        // As d.ddd × 10^exponent, so that every spelling of a number gives the same logarithm.
        let exponent = f64::from(exponent) + significant.len() as f64 - fraction.len() as f64 - 1.0;
        let (first, rest) = significant.split_at(1);
        match format!("{first}.{rest}").parse::<f64>() {
            Ok(mantissa) if exponent.abs() <= MAX_EXPONENT => {
                Ok(Self { ln: mantissa.ln() + exponent * LN_10 })
            }
            _ => Err(ParseMagnitudeError),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::*;

    #[test]
    fn text_survives_a_round_trip() {
        for (text, shown) in [
            ("0.1474055", "1.4741e-01"),
            ("6.594268E-122", "6.5943e-122"),
            ("25e-5001", "2.5000e-5000"),
            ("9.99999e-8", "1.0000e-07"),
            ("1000", "1.0000e+03"),
            ("1e-15", "1.0000e-15"),
            ("+1.", "1.0000e+00"),
            ("0.000e-3", "0"),
        ] {
            assert_eq!(text.parse::<Magnitude>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn a_tie_rounds_alike_whatever_the_last_bits_of_its_logarithm() {
        let shown = |nudge: f64| Magnitude::from_ln((13.0f64 / 64.0).ln() + nudge).to_string();
        assert_eq!(shown(-1e-15), shown(1e-15));
    }

    #[test]
    fn what_is_no_magnitude_is_refused() {
        for text in ["", ".", "-1", "nan", "inf", "1e", "1/3", "1.2.3", "1e-99999999999"] {
            assert_eq!(text.parse::<Magnitude>(), Err(ParseMagnitudeError), "{text}");
        }
    }
}
