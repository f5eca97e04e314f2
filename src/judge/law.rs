//! Laws of convergence: the g in exp(−ν g(n)).

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::name::{self, UnknownName};

/// The function g of a rate exp(−ν g(n)).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Law {
    /// g = log n, so that ν is the order.
    Algebraic,
    /// g = √n.
    SqrtN,
    /// g = n^(2/3).
    NTwoThirds,
    /// g = n / log n.
    NOverLogN,
    /// g = n.
    Geometric,
    /// Any other g: see [`Law::custom`].
    Custom(CustomLaw),
}

/// A law made by [`Law::custom`].
#[derive(Clone)]
pub struct CustomLaw {
    name: String,
    g: Arc<dyn Fn(f64) -> f64 + Send + Sync>,
}

impl Law {
    /// The laws that have names, slowest first.
    #[doc(hidden)]
    pub const NAMED: [Self; 5] =
        [Self::Algebraic, Self::SqrtN, Self::NTwoThirds, Self::NOverLogN, Self::Geometric];

    /// A law with any g. Only the rows from which g is finite and increasing are fitted.
    pub fn custom(name: impl Into<String>, g: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self::Custom(CustomLaw { name: name.into(), g: Arc::new(g) })
    }

    #[doc(hidden)]
    pub fn g(&self, n: f64) -> f64 {
        match self {
            Self::Algebraic => n.ln(),
            Self::SqrtN => n.sqrt(),
            Self::NTwoThirds => n.powf(2.0 / 3.0),
            Self::NOverLogN => n / n.ln(),
            Self::Geometric => n,
            Self::Custom(law) => (law.g)(n),
        }
    }

    /// Whether g grows like log n, so that ν is an order and a factor nᵖ would be a change of ν.
    pub(crate) fn is_logarithmic(&self) -> bool {
        // Squaring n doubles log n, and multiplies log² n by 4.
        (1.0..3.0).contains(&(self.g(1e16) / self.g(1e8)))
    }

    /// g, as one writes it.
    #[doc(hidden)]
    pub fn growth(&self) -> &str {
        match self {
            Self::Algebraic => "log n",
            Self::SqrtN => "√n",
            Self::NTwoThirds => "n^(2/3)",
            Self::NOverLogN => "n / log n",
            Self::Geometric => "n",
            Self::Custom(law) => &law.name,
        }
    }

    /// The name that the command line and the case files use.
    #[doc(hidden)]
    pub fn name(&self) -> &str {
        match self {
            Self::Algebraic => "algebraic",
            Self::SqrtN => "sqrt-n",
            Self::NTwoThirds => "n-two-thirds",
            Self::NOverLogN => "n-over-log-n",
            Self::Geometric => "geometric",
            Self::Custom(law) => &law.name,
        }
    }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for CustomLaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl FromStr for Law {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        name::parse(text, &Self::NAMED)
    }
}
