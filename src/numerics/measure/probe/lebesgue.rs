//! Lebesgue constants. They depend on neither the transform nor the scale, and nothing cancels in
//! their sums, which are therefore taken in `f64` once the kernel has given ψ.

use std::f64::consts::PI;

use super::{Observation, Probe, Resolution, degree_within};
use crate::measure::parameters::Job;
use crate::measure::supremum::Samples;
use crate::method::{Basis, LineRule, snap};
use crate::parallel;
use crate::real::{Real, Wide};
use crate::run_error::RunError;

#[derive(Clone, Copy)]
pub(in crate::measure) enum Lebesgue {
    /// sup Σⱼ |Lⱼ|.
    Interpolation,
    /// The same beyond the last node, where the hump is that grows like n^(1/6).
    Outer,
    /// sup ∫ |Kₙ(·, y)| dy.
    Projection,
}

type LebesgueFunction = Box<dyn Fn(f64) -> f64 + Sync>;

impl Probe for Lebesgue {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        let n = jobs[0].degree;
        let turning = Basis::turning_point(n + 1);
        // Neighbouring humps differ little in height, so many are climbed.
        let (function, start, humps) = match self {
            Self::Projection => (of_projection(n, resolution), 0.0, 12),
            Self::Interpolation | Self::Outer => {
                let rule = LineRule::gauss(n, resolution.precision);
                let outer = rule.t.iter().max().filter(|_| matches!(self, Self::Outer));
                (of_interpolation(n, &rule), outer.map_or(0.0, Real::to_f64), usize::MAX)
            }
        };
        let step = PI / (8.0 * turning * resolution.density);
        let at = |u: f64| Wide::from(function(start + u * step));
        let samples = parallel::map(0..((turning + 2.0 - start) / step) as u32, |j| at(j.into()));
        Ok(vec![Observation::plain(
            Samples::new(samples.into_iter()).climbed_supremum(humps, &|u| Ok(at(u)))?,
        )])
    }

    fn objection(&self, job: &Job) -> Option<String> {
        degree_within(job, 0..=4096)
    }

    fn work(&self, job: &Job) -> f64 {
        4.0 * (job.degree as f64 + 16.0).powi(2)
    }
}

/// Σⱼ |Lⱼ(t)| = |ψₙ₊₁(t)| Σⱼ 1/|(t − tⱼ) ψ′ₙ₊₁(tⱼ)|, by equation (5.2).
fn of_interpolation(n: usize, rule: &LineRule) -> LebesgueFunction {
    // (tⱼ, 1/|ψ′ₙ₊₁(tⱼ)|), from the Gauss weight 2/ψ′², of which a node at zero holds half.
    let nodes: Vec<(f64, f64)> = (rule.t.iter().zip(&rule.w))
        .flat_map(|(t, w)| match (t.to_f64(), w.to_f64()) {
            (0.0, w) => vec![(0.0, w.sqrt())],
            (t, w) => vec![(-t, (w / 2.0).sqrt()), (t, (w / 2.0).sqrt())],
        })
        .collect();
    // ψₙ₊₁ as the product over its zeros, which stays accurate beside them.
    let leading = (1..=n + 1)
        .fold(Wide::from(PI.powf(-0.25)), |leading, k| leading * (2.0 / k as f64).sqrt());
    Box::new(move |t| {
        // So few gaps stay within the range of an `f64`.
        let gaps = nodes.chunks(16).map(|nodes| nodes.iter().map(|(node, _)| t - node).product());
        let psi =
            gaps.fold(leading * Wide::from_ln(-t * t / 2.0), |psi, gaps: f64| psi * gaps.abs());
        if psi.is_zero() {
            1.0
        } else {
            psi.to_f64() * nodes.iter().map(|(node, weight)| weight / (t - node).abs()).sum::<f64>()
        }
    })
}

/// ∫ |Kₙ(x, y)| dy, where Kₙ = √((n+1)/2) (ψₙ₊₁(x)ψₙ(y) − ψₙ(x)ψₙ₊₁(y))/(x − y) (Christoffel–Darboux).
fn of_projection(n: usize, resolution: Resolution) -> LebesgueFunction {
    let basis = Basis::new(n + 1, resolution.precision);
    let step = PI / (24.0 * (Basis::turning_point(n) + 4.0) * resolution.density);
    let rule = LineRule::trapezoidal(step, Basis::reach(n + 1, 40), resolution.precision);
    let h = rule.w[0].to_f64();
    let psi = move |t: &[Real]| -> Vec<[f64; 3]> {
        let values = t.iter().zip(basis.last_two(t));
        values.map(|(t, (psi_n, psi_next))| [t, &psi_n, &psi_next].map(Real::to_f64)).collect()
    };
    let right = psi(&rule.t);
    let parity = if n.is_multiple_of(2) { 1.0 } else { -1.0 };
    let left =
        right.iter().rev().map(|&[y, psi_n, psi_next]| [-y, parity * psi_n, -parity * psi_next]);
    let grid: Vec<[f64; 3]> = left.chain(right.iter().copied()).collect();

    Box::new(move |x| {
        // The quotient loses its digits too close to a grid point.
        let is_on_grid = ((x / h).fract() - 0.5).abs() < 1e-6;
        let x = snap(if is_on_grid { x + 2e-6 * h } else { x });
        let [x, at_n, at_next] = psi(&[Real::from_f64(x, resolution.precision)])[0];
        let kernel: Vec<f64> = grid
            .iter()
            .map(|[y, psi_n, psi_next]| (at_next * psi_n - at_n * psi_next) / (x - y))
            .collect();
        let trapezoidal: f64 = kernel.iter().map(|value| value.abs()).sum();
        let corners: f64 =
            kernel.windows(4).filter(|k| k[1] * k[2] < 0.0).map(corner_correction).sum();
        ((n + 1) as f64 / 2.0).sqrt() * h * (trapezoidal + corners)
    })
}

/// The Euler–Maclaurin terms for the corner of |K| between the middle two of four samples: the
/// jumps in its first three derivatives, times Bernoulli polynomials of the corner's offset θ.
fn corner_correction(samples: &[f64]) -> f64 {
    let [k0, k1, k2, k3] = [0, 1, 2, 3].map(|j| samples[j] * samples[2].signum());
    // The cubic k1 + aθ + bθ² + cθ³ through the samples.
    let (b, c) = ((k0 + k2) / 2.0 - k1, (k3 - k0) / 6.0 + (k1 - k2) / 2.0);
    let a = k2 - k1 - b - c;
    let slope = |theta: f64| a + theta * (2.0 * b + 3.0 * c * theta);
    let newton = |theta: f64, _| {
        (theta - (k1 + theta * (a + theta * (b + theta * c))) / slope(theta)).clamp(0.0, 1.0)
    };
    let theta = (0..4).fold(k1 / (k1 - k2), newton);
    let w = theta * (theta - 1.0);
    let (b2, b3, b4) = (w + 1.0 / 6.0, w * (theta - 0.5), w * w - 1.0 / 30.0);
    slope(theta) * b2 - (2.0 * b + 6.0 * c * theta) * b3 / 3.0 + c * b4 / 2.0
}
