//! Laws of convergence: the g in exp(−ν g(n)).

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::text::suggest;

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
    pub(crate) const NAMED: [Self; 5] =
        [Self::Algebraic, Self::SqrtN, Self::NTwoThirds, Self::NOverLogN, Self::Geometric];

    /// A law with any g. Only the rows from which g is finite and increasing are fitted.
    pub fn custom(name: impl Into<String>, g: impl Fn(f64) -> f64 + Send + Sync + 'static) -> Self {
        Self::Custom(CustomLaw { name: name.into(), g: Arc::new(g) })
    }

    pub(crate) fn g(&self, n: f64) -> f64 {
        match self {
            Self::Algebraic => n.ln(),
            Self::SqrtN => n.sqrt(),
            Self::NTwoThirds => n.powf(2.0 / 3.0),
            Self::NOverLogN => n / n.ln(),
            Self::Geometric => n,
            Self::Custom(law) => (law.g)(n),
        }
    }

    /// The name that the command line and the case files use.
    pub(crate) fn name(&self) -> &str {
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
        by_name("law", text, &Self::NAMED, Self::name)
    }
}

/// Text that names no law or no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnknownName(String);

/// The one of `all` that `text` names, in any letter case.
pub(super) fn by_name<T: Clone>(
    kind: &str,
    text: &str,
    all: &[T],
    name: impl Fn(&T) -> &str,
) -> Result<T, UnknownName> {
    let word = text.trim().replace(['_', ' '], "-");
    all.iter().find(|item| name(item).eq_ignore_ascii_case(&word)).cloned().ok_or_else(|| {
        let names: Vec<&str> = all.iter().map(&name).collect();
        let hint = match suggest(&word, names.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the {kind}s are {}", names.join(", ")),
        };
        UnknownName(format!("unknown {kind} `{text}`; {hint}"))
    })
}
