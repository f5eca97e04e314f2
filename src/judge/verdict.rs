//! What the judge says.

use std::fmt;
use std::str::FromStr;

use crate::name::{self, UnknownName};

/// What a table says about a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The observed rate is the claimed one, within the tolerance.
    Confirmed,
    /// The error falls faster than claimed over these rows, so the bound is met.
    Holds,
    /// The error falls more slowly than claimed, and no usual term of lower order explains it.
    Refuted,
    /// Too few points, noise, or not yet asymptotic.
    Inconclusive,
}

impl Verdict {
    #[doc(hidden)]
    pub const ALL: [Self; 4] = [Self::Confirmed, Self::Holds, Self::Refuted, Self::Inconclusive];

    /// Whether the table bears the claim out: `Confirmed` or `Holds`.
    pub fn supports_claim(self) -> bool {
        matches!(self, Self::Confirmed | Self::Holds)
    }

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Confirmed => "confirmed",
            Self::Holds => "holds",
            Self::Refuted => "refuted",
            Self::Inconclusive => "inconclusive",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Verdict {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        name::parse(text, &Self::ALL)
    }
}
