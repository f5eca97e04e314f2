//! Polynomial interpolation in the Chebyshev points, by the barycentric formula (Berrut and
//! Trefethen, 2004). It is the baseline that the transforms are meant to beat.

use crate::real::Real;

/// The polynomial through (yⱼ, fⱼ), where y = (x − a)/(b − a).
pub(crate) struct Chebyshev(Vec<(Real, Real)>);

impl Chebyshev {
    /// y at θ = π × `turn`. The n + 1 Chebyshev points are at `turn` = 0, 1/n, …, 1.
    pub(crate) fn abscissa(turn: &Real) -> Real {
        (Real::pi(turn.precision()) * turn).scaled(-1).sin_cos().0.square()
    }

    /// `samples` are (yⱼ, fⱼ) at all of at least two Chebyshev points, in order.
    pub(crate) fn new(samples: Vec<(Real, Real)>) -> Self {
        Self(samples)
    }

    pub(crate) fn at(&self, y: &Real) -> Real {
        let (mut numerator, mut denominator) = (y.like(0), y.like(0));
        for (j, (node, value)) in self.0.iter().enumerate() {
            if y == node {
                return value.clone();
            }
            let weight = if j == 0 || j == self.0.len() - 1 { 1 } else { 2 }
                * if j % 2 == 0 { 1 } else { -1 };
            let term = weight / (y - node);
            numerator += &term * value;
            denominator += term;
        }
        numerator / denominator
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::{Kernel, Precision};

    #[test]
    fn a_polynomial_is_reproduced() {
        let one = Real::integer(1, Precision::new(128, Kernel::Fast));
        let cubic = |y: &Real| y.powi(3) - 2 * y + 5;
        let nodes = (0..=3).map(|j| Chebyshev::abscissa(&(one.like(j) / 3)));
        let interpolant = Chebyshev::new(nodes.map(|y| (y.clone(), cubic(&y))).collect());
        assert!((interpolant.at(&(&one / 7)) - cubic(&(&one / 7))).exponent() < -120);
    }
}
