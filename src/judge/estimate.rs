//! A number with its interval.

use std::fmt;

/// A measured number, with an interval that is meant to hold the truth 95% of the time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The best estimate.
    pub value: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end of the interval.
    pub high: f64,
}

impl Estimate {
    /// What is known with no evidence.
    pub(crate) const ANY: Self = Self { value: 0.0, low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub(crate) fn exact(value: f64) -> Self {
        Self { value, low: value, high: value }
    }

    pub(crate) fn width(self) -> f64 {
        self.high - self.low
    }

    pub(crate) fn stretched_to(self, x: f64) -> Self {
        Self { low: self.low.min(x), high: self.high.max(x), ..self }
    }

    pub(crate) fn widened(self, by: f64) -> Self {
        Self { low: self.low - by, high: self.high + by, ..self }
    }

    /// The image under a monotonic map.
    pub fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self::exact(f(self.value)).stretched_to(f(self.low)).stretched_to(f(self.high))
    }

    /// The value and the two ends to four digits, with the ends rounded outwards.
    #[doc(hidden)]
    pub fn shown(self) -> [String; 3] {
        let size = self.low.abs().max(self.high.abs());
        if !(1e-6..1e9).contains(&size) {
            return [self.value, self.low, self.high].map(|x| format!("{x:.3e}"));
        }
        let decimals = decimals(size);
        let unit = 10f64.powi(decimals as i32);
        // Adding 0 turns −0 into 0.
        [(self.value * unit).round(), (self.low * unit).floor(), (self.high * unit).ceil()]
            .map(|units| format!("{:.decimals$}", units / unit + 0.0))
    }
}

/// As `2.219 [2.204, 2.231]`.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [value, low, high] = self.shown();
        write!(f, "{value} [{low}, {high}]")
    }
}

/// `x` to four significant digits, without trailing zeros.
pub fn brief(x: f64) -> String {
    if x != 0.0 && !(1e-4..1e9).contains(&x.abs()) {
        return format!("{x:.3e}").replace(".000e", "e");
    }
    let text = format!("{:.*}", decimals(x.abs()), x + 0.0);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

/// The decimals that show four digits of `size`.
fn decimals(size: f64) -> usize {
    (3.0 - size.log10().floor()).clamp(0.0, 12.0) as usize
}
