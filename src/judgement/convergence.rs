//! What the `law` of a rate may name.

use hermite_judge::Law;
use hermite_numerics::lookup::look_up;

#[derive(Clone, Debug)]
pub(crate) enum Convergence {
    /// E(n) ≈ exp(−ν g(n)).
    Law(Law),
    /// E(k+1) ≈ C E(k)^ν, which has no g.
    QOrder,
}

impl Convergence {
    /// Unlike parsing a [`Law`], this suggests the nearest name to one that is misspelt.
    pub(crate) fn named(name: &str) -> Result<Self, String> {
        let all: Vec<Self> = Law::NAMED.into_iter().map(Self::Law).chain([Self::QOrder]).collect();
        look_up("law", name, all.iter().map(|it| (it.name(), it.clone())))
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Law(law) => law.name(),
            Self::QOrder => "q-order",
        }
    }

    pub(crate) fn law(&self) -> Option<&Law> {
        match self {
            Self::Law(law) => Some(law),
            Self::QOrder => None,
        }
    }
}
