//! The principal branch of Lambert's W, by Halley's iteration (Corless et al., 1996).

use super::Real;

impl Real {
    /// The w ≥ −1 with w eʷ = self. At and below the branch point −1/e it is −1.
    pub(crate) fn lambert_w(&self) -> Self {
        let precision = self.precision();
        let bits = precision.bits() as i64;
        if self.exponent() < -bits {
            return self.clone();
        }
        // Beside the branch point w moves as a square root, which costs up to half of the bits.
        let x =
            self.at(precision.plus(if self.to_f64() < -0.3 { precision.bits() + 64 } else { 64 }));
        let mut w = if x.to_f64() < -0.25 {
            let above_branch = &x * x.like(1).exp() + 1;
            if above_branch.is_negative() || above_branch.is_zero() {
                return self.like(-1);
            }
            let p = above_branch.scaled(1).sqrt();
            &p - p.square() / 3 - 1
        } else if x.to_f64() < 3.0 {
            &x / (1 + &x).sqrt()
        } else {
            x.ln() - x.ln().ln()
        };
        loop {
            let residual = &w - &x / w.exp();
            let step = &residual / (&w + 1 - (&w + 2) * &residual / (&w + 1).scaled(1));
            w = w - &step;
            if step.exponent() < w.exponent() - bits {
                return w.at(precision);
            }
        }
    }
}
