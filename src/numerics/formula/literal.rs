//! Exact numbers, as a formula spells them.

/// A rational number. Arithmetic on small ones is done at once, so that `0.1*10` is the integer 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Literal {
    Ratio(Ratio),
    /// `digits` × 10^`exponent`, too long for a [`Ratio`].
    Decimal {
        digits: Box<str>,
        exponent: i64,
    },
}

impl Literal {
    /// `whole.fraction` × 10^`exponent`.
    pub fn decimal(whole: &str, fraction: &str, exponent: i64) -> Self {
        let all = [whole, fraction].concat();
        let trimmed = all.trim_end_matches('0');
        let exponent = exponent + (all.len() - trimmed.len()) as i64 - fraction.len() as i64;
        let digits = trimmed.trim_start_matches('0');
        if digits.is_empty() {
            return Self::Ratio(Ratio::integer(0));
        }
        let small =
            || Ratio::integer(digits.parse().ok()?).times(Ratio::integer(10).pow(exponent)?);
        small().map_or_else(|| Self::Decimal { digits: digits.into(), exponent }, Self::Ratio)
    }
}

/// p/q in lowest terms, with q > 0. An operation gives `None` if its result is not one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ratio {
    pub p: i64,
    pub q: i64,
}

impl Ratio {
    pub const fn integer(p: i64) -> Self {
        Self { p, q: 1 }
    }

    fn reduced(p: i128, q: i128) -> Option<Self> {
        if q == 0 {
            return None;
        }
        let (mut divisor, mut rest) = (p.abs(), q.abs());
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        let divisor = divisor * q.signum();
        Some(Self { p: (p / divisor).try_into().ok()?, q: (q / divisor).try_into().ok()? })
    }

    fn widened(self) -> (i128, i128) {
        (self.p.into(), self.q.into())
    }

    pub fn negated(self) -> Option<Self> {
        Some(Self { p: self.p.checked_neg()?, ..self })
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.widened(), other.widened());
        Self::reduced(a * d + c * b, b * d)
    }

    pub fn times(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.widened(), other.widened());
        Self::reduced(a * c, b * d)
    }

    pub fn pow(self, exponent: i64) -> Option<Self> {
        let size = exponent.unsigned_abs().try_into().ok()?;
        let (p, q) = (self.p.checked_pow(size)?.into(), self.q.checked_pow(size)?.into());
        if exponent < 0 { Self::reduced(q, p) } else { Self::reduced(p, q) }
    }
}
