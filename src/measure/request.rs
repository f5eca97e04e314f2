//! What a user may ask to have measured, by the names that they use.

use std::fmt;
use std::str::FromStr;

use super::Degrees;
use crate::formula::Formula;
use crate::method::Transform;
use crate::text;

/// The keys of a series, or the options of a sweep, before they are checked against each other.
#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub(crate) method: Method,
    /// In x.
    pub(crate) f: Option<Formula>,
    pub(crate) transform: Option<Mapping>,
    pub(crate) interval: Option<[Formula; 2]>,
    pub(crate) scale: Option<Scale>,
    /// In n.
    pub(crate) step: Option<Formula>,
    /// The powers α and β with which f behaves at the two ends.
    pub(crate) exponents: Option<[Formula; 2]>,
    pub(crate) rho: Option<Formula>,
    /// In n, and rounded down: the degree that row n shows.
    pub(crate) degree: Option<Formula>,
    pub(crate) norm: Option<Norm>,
    /// In n: where a tail starts.
    pub(crate) beyond: Option<Formula>,
    pub(crate) n: Degrees,
}

impl Request {
    /// The optional keys that are given.
    pub(super) fn keys(&self) -> impl Iterator<Item = &'static str> {
        let given = [
            ("f", self.f.is_some()),
            ("transform", self.transform.is_some()),
            ("interval", self.interval.is_some()),
            ("scale", self.scale.is_some()),
            ("step", self.step.is_some()),
            ("exponents", self.exponents.is_some()),
            ("rho", self.rho.is_some()),
            ("degree", self.degree.is_some()),
            ("norm", self.norm.is_some()),
            ("beyond", self.beyond.is_some()),
        ];
        given.into_iter().filter(|&(_, is_given)| is_given).map(|(key, _)| key)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Scale {
    /// The scale that is predicted to be best.
    Auto,
    /// In n.
    Formula(Formula),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Method {
    #[default]
    Projection,
    Interpolation,
    Sinc,
    Chebyshev,
    Quadrature,
    GaussQuadrature,
    SincQuadrature,
    Roots,
    Extrema,
    Coefficients,
    InterpolationLebesgue,
    ProjectionLebesgue,
    Tail,
    Nodes,
    Prediction,
    Orthonormality,
    Recurrence,
    Derivative,
    Weights,
    BasisMaximum,
    ErfcZeroReal,
    ErfcZeroImaginary,
}

impl Method {
    const NAMES: [(&str, Self); 22] = [
        ("projection", Self::Projection),
        ("interpolation", Self::Interpolation),
        ("sinc", Self::Sinc),
        ("chebyshev", Self::Chebyshev),
        ("quadrature", Self::Quadrature),
        ("gauss-quadrature", Self::GaussQuadrature),
        ("sinc-quadrature", Self::SincQuadrature),
        ("roots", Self::Roots),
        ("extrema", Self::Extrema),
        ("coefficients", Self::Coefficients),
        ("interpolation-lebesgue", Self::InterpolationLebesgue),
        ("projection-lebesgue", Self::ProjectionLebesgue),
        ("tail", Self::Tail),
        ("nodes", Self::Nodes),
        ("prediction", Self::Prediction),
        ("orthonormality", Self::Orthonormality),
        ("recurrence", Self::Recurrence),
        ("derivative", Self::Derivative),
        ("weights", Self::Weights),
        ("basis-maximum", Self::BasisMaximum),
        ("erfc-zero-real", Self::ErfcZeroReal),
        ("erfc-zero-imaginary", Self::ErfcZeroImaginary),
    ];

    /// Whether `key`, spelt as a field of [`Request`], means something to this method.
    pub(crate) fn takes(self, key: &str) -> bool {
        use Method::*;
        let keys = match self {
            Projection | Interpolation => "f transform interval scale exponents rho degree norm",
            Quadrature | GaussQuadrature | Roots | Extrema | Coefficients => {
                "f transform interval scale exponents rho degree"
            }
            Sinc | SincQuadrature => "f transform interval step exponents rho",
            Chebyshev => "f interval degree",
            Tail => "f beyond norm",
            Nodes => "transform interval scale degree",
            Prediction => "transform scale exponents rho degree",
            Orthonormality | Recurrence | Derivative | BasisMaximum => "transform interval scale",
            InterpolationLebesgue | ProjectionLebesgue | Weights => "degree",
            ErfcZeroReal | ErfcZeroImaginary => "",
        };
        matches!(key, "method" | "n") || keys.split(' ').any(|taken| taken == key)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(
            Self::NAMES.iter().find(|(_, method)| method == self).map_or("", |(name, _)| name),
        )
    }
}

impl FromStr for Method {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        look_up("method", name, &Self::NAMES)
    }
}

/// A transform, or none for a function on the real line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Mapping(pub(super) Option<Transform>);

impl FromStr for Mapping {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        use Transform::*;
        look_up(
            "transform",
            name,
            &[("se", Some(Se)), ("de", Some(De)), ("ef", Some(Ef)), ("none", None)],
        )
        .map(Self)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Norm {
    #[default]
    Max,
    L1,
    L2,
}

impl FromStr for Norm {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        look_up("norm", name, &[("max", Self::Max), ("l1", Self::L1), ("l2", Self::L2)])
    }
}

fn look_up<T: Copy>(what: &str, name: &str, known: &[(&str, T)]) -> Result<T, String> {
    let name = name.trim();
    if let Some(&(_, value)) = known.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
        return Ok(value);
    }
    let names: Vec<&str> = known.iter().map(|&(name, _)| name).collect();
    Err(match text::suggest(name, names.iter().copied()) {
        Some(likely) => format!("unknown {what} `{name}`; did you mean `{likely}`?"),
        None => format!("unknown {what} `{name}`; choose from {}", names.join(", ")),
    })
}
