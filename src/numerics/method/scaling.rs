//! Heuristic predictions of the error at a given scale, and of the best scale. None is proved.
//!
//! Hermite functions of degree up to n fill the ellipse (λs)² + (ξ/λ)² ≤ 2n of phase space. The
//! error is taken to be the largest amplitude that f∘φ has outside it.

use std::convert::Infallible;
use std::f64::consts::{FRAC_PI_2, PI};

use super::{Transform, maximize};

/// What a prediction knows of f∘φ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Analyticity {
    pub(crate) transform: Transform,
    /// The smaller of the two exponents at the ends.
    pub(crate) tau: f64,
    /// The half-width of the strip of analyticity.
    pub(crate) rho: f64,
}

impl Analyticity {
    /// The predicted −ln E at degree n and scale λ.
    pub(crate) fn decay(&self, n: usize, lambda: f64) -> f64 {
        let radius = (2.0 * n as f64).sqrt();
        self.decay_outside(radius / lambda, radius * lambda)
    }

    /// The λ of greatest predicted decay. `bandwidth` is 1, or 2 for a Gauss rule, which is exact to
    /// twice the frequency that its nodes interpolate.
    pub(crate) fn best_scale(&self, n: usize, bandwidth: f64) -> f64 {
        let radius = (2.0 * n.max(1) as f64).sqrt();
        let ratio = self.tau / (self.rho * bandwidth);
        match self.transform {
            Transform::Se => ratio.sqrt(),
            Transform::Ef => (ratio * radius).cbrt(),
            Transform::De => {
                let decay = |ln_lambda: f64| {
                    self.decay_outside(
                        radius / ln_lambda.exp(),
                        bandwidth * radius * ln_lambda.exp(),
                    )
                };
                highest(decay, radius.ln() - 4.0, radius.ln() + 2.0).0.exp()
            }
        }
    }

    /// −ln of the largest amplitude outside the ellipse with half-axes `reach` in s and `band` in ξ.
    fn decay_outside(&self, reach: f64, band: f64) -> f64 {
        let along_the_ellipse = match self.transform {
            Transform::Se => self.tau * reach,
            Transform::Ef => self.tau * reach * reach,
            Transform::De => {
                let decay = |angle: f64| {
                    // Shifting the contour by y damps frequency ξ, and weakens the decay to A cos y.
                    let a = self.tau * PI * (reach * angle.cos()).min(300.0).sinh();
                    let xi = band * angle.sin();
                    let y = (xi / a).min(1.0).asin();
                    a * y.cos() + y * xi
                };
                -highest(|angle| -decay(angle), 0.0, FRAC_PI_2).1
            }
        };
        along_the_ellipse.min(self.rho * band)
    }
}

/// (x, f(x)) at the maximum over `[low, high]`, where f may have more than one hump.
fn highest(f: impl Fn(f64) -> f64, low: f64, high: f64) -> (f64, f64) {
    const CELLS: u32 = 48;
    let cell = (high - low) / f64::from(CELLS);
    let samples = (0..=CELLS).map(|k| low + cell * f64::from(k)).map(|x| (x, f(x)));
    let (x, _) = samples.max_by(|a, b| a.1.total_cmp(&b.1)).expect("a sample");
    let Ok(top) =
        maximize::<Infallible>(|x| Ok(f(x)), [(x - cell).max(low), x, (x + cell).min(high)], 1e-7);
    top
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_scale_beats_its_neighbours() {
        for transform in [Transform::Se, Transform::De, Transform::Ef] {
            let shape = Analyticity { transform, tau: 0.5, rho: transform.widest_strip() };
            let best = shape.best_scale(400, 1.0);
            for factor in [0.5, 0.98, 1.02, 2.0] {
                assert!(shape.decay(400, best) > shape.decay(400, best * factor), "{transform:?}");
            }
        }
    }
}
