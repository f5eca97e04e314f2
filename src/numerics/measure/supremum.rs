//! The supremum of a function from samples on a uniform grid, and a way to evaluate it between them.
//!
//! Positions are in units of the grid: sample j is at u = j.

use std::convert::Infallible;
use std::sync::LazyLock;

use crate::method::maximize;
use crate::parallel::try_map;
use crate::real::Wide;
use crate::run_error::RunError;

/// Samples on each side that local interpolation and the test for roughness use.
const HALF_WINDOW: usize = 24;

/// A grid resolves a function if its highest frequencies have less than this share of the peak.
const ROUGHNESS: f64 = 1e-5;

/// With four samples a period, a peak's best sample is at least 1/√2 of it.
const CONTENDER: f64 = 0.6;

/// (−1)ʲ C(m, j)/2ᵐ with m = 2·`HALF_WINDOW`: the m-th difference, which passes the grid's highest
/// frequency whole and damps half that by 2^(−m/2). They are also the barycentric weights.
static BINOMIALS: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let m = 2 * HALF_WINDOW;
    let next = |term: &mut f64, j: usize| {
        Some(std::mem::replace(term, -*term * (m - j) as f64 / (j + 1) as f64))
    };
    (0..=m).scan(0.5f64.powi(m as i32), next).collect()
});

/// The value at any u.
pub(super) type Exact<'a> = &'a (dyn Fn(f64) -> Result<Wide, RunError> + Sync);

/// Samples as fractions of the largest. Scaled so, even a residual of 10⁻⁵⁰⁰ is an `f64`.
pub(super) struct Samples {
    largest: Wide,
    scaled: Vec<f64>,
}

impl Samples {
    pub(super) fn new(values: impl Iterator<Item = Wide> + Clone) -> Self {
        let largest = Wide::largest(values.clone());
        let scale = if largest.is_zero() { Wide::ONE } else { largest };
        Self { largest, scaled: values.map(|value| (value / scale).to_f64()).collect() }
    }

    pub(super) fn largest(&self) -> Wide {
        self.largest
    }

    /// The L² norm by the trapezoidal rule, for a grid of this step.
    pub(super) fn l2_norm(&self, step: f64) -> Wide {
        self.largest * (step * self.scaled.iter().map(|value| value * value).sum::<f64>()).sqrt()
    }

    /// Whether the grid is too coarse for what was sampled.
    pub(super) fn is_rough(&self) -> bool {
        let count = self.scaled.len().saturating_sub(2 * HALF_WINDOW);
        // One weight at a time, so that the sums advance side by side.
        let mut differences = vec![0.0; count];
        for (weight, values) in BINOMIALS.iter().zip(self.scaled.windows(count.max(1))) {
            differences.iter_mut().zip(values).for_each(|(sum, value)| *sum += value * weight);
        }
        differences.iter().any(|difference: &f64| difference.abs() > ROUGHNESS)
    }

    /// The supremum, where the grid is not rough. Interpolation in `f64` ranks and locates the
    /// peaks, and only the top few are evaluated.
    pub(super) fn smooth_supremum(&self, exact: Exact) -> Result<Wide, RunError> {
        let inside = HALF_WINDOW..self.scaled.len().saturating_sub(HALF_WINDOW);
        let (inner, outer): (Vec<_>, Vec<_>) = self.contenders().partition(|j| inside.contains(j));
        let top_of = |j: usize| {
            let Ok(top) =
                maximize::<Infallible>(|u| Ok(self.interpolate(j, u).abs()), self.bracket(j), 1e-6);
            top
        };
        let mut tops: Vec<(f64, f64)> = inner.into_iter().map(top_of).collect();
        tops.sort_by(|a, b| b.1.total_cmp(&a.1));
        let close: Vec<f64> = tops
            .iter()
            .take(3)
            .filter(|top| top.1 > tops[0].1 - 10.0 * ROUGHNESS)
            .map(|top| top.0)
            .collect();
        let heights = try_map(close, exact)?;
        Ok(Wide::largest(heights).max(self.climb(&outer, exact)?))
    }

    /// The supremum on any grid, by climbing the `count` highest peaks with exact values.
    pub(super) fn climbed_supremum(&self, count: usize, exact: Exact) -> Result<Wide, RunError> {
        let mut peaks: Vec<usize> = self.contenders().collect();
        peaks.sort_by(|&a, &b| self.parabolic_height(b).total_cmp(&self.parabolic_height(a)));
        peaks.truncate(count);
        self.climb(&peaks, exact)
    }

    fn climb(&self, peaks: &[usize], exact: Exact) -> Result<Wide, RunError> {
        let height = |u| exact(u).map(|value| (value.abs() / self.largest).to_f64());
        let tops = try_map(peaks, |&j| maximize(height, self.bracket(j), 2e-6))?;
        Ok(self.largest * tops.iter().fold(1.0, |highest, top| top.1.max(highest)))
    }

    /// The samples that are local maxima in size, and high enough for their peak to be the highest.
    fn contenders(&self) -> impl Iterator<Item = usize> {
        (0..self.scaled.len()).filter(|&j| {
            let [before, here, after] = self.neighbourhood(j);
            here > CONTENDER && here >= before && here >= after
        })
    }

    /// The samples around j, with the sign that makes sample j positive.
    fn neighbourhood(&self, j: usize) -> [f64; 3] {
        self.bracket(j).map(|u| self.scaled[u as usize] * self.scaled[j].signum())
    }

    fn parabolic_height(&self, j: usize) -> f64 {
        let [before, here, after] = self.neighbourhood(j);
        here + (after - before).powi(2)
            / (8.0 * (2.0 * here - before - after)).max(f64::MIN_POSITIVE)
    }

    fn bracket(&self, j: usize) -> [f64; 3] {
        [j.saturating_sub(1), j, (j + 1).min(self.scaled.len() - 1)].map(|index| index as f64)
    }

    /// The polynomial through the window around j, at u.
    fn interpolate(&self, j: usize, u: f64) -> f64 {
        if u.fract() == 0.0 {
            return self.scaled[u as usize];
        }
        let (mut numerator, mut denominator) = (0.0, 0.0);
        for (index, weight) in (j - HALF_WINDOW..).zip(BINOMIALS.iter()) {
            let term = weight / (u - index as f64);
            numerator += term * self.scaled[index];
            denominator += term;
        }
        numerator / denominator
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn samples(f: impl Fn(f64) -> f64 + Clone) -> Samples {
        Samples::new((0..400).map(move |j| Wide::new(f(f64::from(j)), -3000)))
    }

    #[test]
    fn the_highest_peak_is_found_though_another_has_the_highest_sample() {
        // The peak of height 1 falls midway between two samples.
        let wave = |u: f64| (1.5 * (u - 200.5)).cos() * (-((u - 200.5) / 60.0).powi(2)).exp();
        let samples = samples(wave);
        assert!(!samples.is_rough() && samples.largest().scaled(3000).to_f64() < 0.999);
        let supremum = samples.smooth_supremum(&|u| Ok(Wide::new(wave(u), -3000))).unwrap();
        assert!((supremum.scaled(3000).to_f64() - 1.0).abs() < 1e-10);
    }

    #[test]
    fn a_kink_is_rough_and_is_climbed() {
        let tent = |u: f64| (-(u - 100.3).abs() / 9.0).exp();
        let samples = samples(tent);
        assert!(samples.is_rough());
        let supremum = samples.climbed_supremum(1, &|u| Ok(Wide::new(tent(u), -3000))).unwrap();
        assert!((supremum.scaled(3000).to_f64() - 1.0).abs() < 1e-6);
    }
}
