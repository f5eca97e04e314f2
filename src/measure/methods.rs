//! What can be measured: each method's name, and the keys that it takes.

use std::fmt;

use super::Key;

/// What a method gives for each n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// An error that comes from approximating f.
    Approximation,
    /// An error in the integral of f.
    Integral,
    /// A number that a statement of the paper is about.
    Other,
}

macro_rules! methods {
    ($($Method:ident $name:literal, $quantity:ident: $($key:ident)*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Method {
            $($Method),*
        }

        impl Method {
            pub(crate) const NAMED: &[(&str, Self)] = &[$(($name, Self::$Method)),*];

            pub(crate) fn quantity(self) -> Quantity {
                match self {
                    $(Self::$Method => Quantity::$quantity),*
                }
            }

            pub(crate) fn takes(self, key: Key) -> bool {
                match self {
                    $(Self::$Method => matches!(key, Key::N $(| Key::$key)*)),*
                }
            }
        }
    };
}

methods! {
    Projection "projection", Approximation: F Transform Interval Scale Exponents Rho Degree Norm;
    Interpolation "interpolation", Approximation: F Transform Interval Scale Exponents Rho Degree Norm;
    Sinc "sinc", Approximation: F Transform Interval Step Exponents Rho;
    Chebyshev "chebyshev", Approximation: F Interval Degree;
    Quadrature "quadrature", Integral: F Transform Interval Scale Exponents Rho Degree;
    GaussQuadrature "gauss-quadrature", Integral: F Transform Interval Scale Exponents Rho Degree;
    SincQuadrature "sinc-quadrature", Integral: F Transform Interval Step Exponents Rho;
    Roots "roots", Approximation: F Transform Interval Scale Exponents Rho Degree;
    Extrema "extrema", Approximation: F Transform Interval Scale Exponents Rho Degree;
    Coefficients "coefficients", Approximation: F Transform Interval Scale Exponents Rho Degree;
    InterpolationLebesgue "interpolation-lebesgue", Other: Degree;
    ProjectionLebesgue "projection-lebesgue", Other: Degree;
    Tail "tail", Other: F Beyond Norm;
    Nodes "nodes", Other: Transform Interval Scale Degree;
    Prediction "prediction", Other: Transform Scale Exponents Rho Degree;
    Orthonormality "orthonormality", Other: Transform Interval Scale;
    Recurrence "recurrence", Other: Transform Interval Scale;
    Derivative "derivative", Other: Transform Interval Scale;
    Weights "weights", Other: Degree;
    BasisMaximum "basis-maximum", Other: Transform Interval Scale;
    ErfcZeroReal "erfc-zero-real", Other: ;
    ErfcZeroImaginary "erfc-zero-imaginary", Other: ;
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(Self::NAMED[*self as usize].0)
    }
}
