//! The sinc series Σ Fⱼ sinc(u − j) of equations (4.8) and (4.14), in the variable u = s/h.

use std::ops::Range;

use super::basis::headroom;
use crate::parallel;
use crate::real::{LaneTask, Lanes, Precision, Real};

/// Computed as (sin πu/π) Σ (−1)ʲ Fⱼ/(u − j), which takes a single sine.
pub(crate) struct SincSeries {
    first: i64,
    /// (−1)ʲ Fⱼ from j = `first`.
    alternating: Vec<Real>,
}

impl SincSeries {
    /// The series with these `values` Fⱼ from j = `first`. There is at least one.
    pub(crate) fn new(first: i64, values: impl IntoIterator<Item = Real>) -> Self {
        Self {
            first,
            alternating: (first..).zip(values).map(|(j, value)| alternate(j, value)).collect(),
        }
    }

    pub(crate) fn at(&self, u: &Real) -> Real {
        if let Some(j) = u.to_i64() {
            return self.at_node(j);
        }
        let terms = (self.first..).zip(&self.alternating).map(|(j, value)| value / (u - j));
        terms.fold(u.like(0), |sum, term| sum + term) * sine_factor(u)
    }

    /// The values at u = m + `offset` for each m in `cells`, where the offset is 0 or in [2⁻¹⁰, 1 − 2⁻¹⁰].
    /// The factors 1/(u − j) repeat from cell to cell, so this is a convolution.
    pub(crate) fn on_lattice(&self, cells: Range<i64>, offset: &Real) -> Vec<Real> {
        if offset.is_zero() {
            return cells.map(|m| self.at_node(m)).collect();
        }
        offset.precision().run(cells.clone().count(), Convolution { series: self, cells, offset })
    }

    fn at_node(&self, j: i64) -> Real {
        let value =
            usize::try_from(j - self.first).ok().and_then(|index| self.alternating.get(index));
        value.map_or_else(|| self.alternating[0].like(0), |value| alternate(j, value.clone()))
    }
}

fn alternate(j: i64, value: Real) -> Real {
    if j % 2 == 0 { value } else { -value }
}

fn sine_factor(u: &Real) -> Real {
    let pi = Real::pi(u.precision());
    (&pi * u).sin_cos().0 / pi
}

struct Convolution<'a> {
    series: &'a SincSeries,
    cells: Range<i64>,
    offset: &'a Real,
}

impl LaneTask for Convolution<'_> {
    type Output = Vec<Real>;

    fn run<L: Lanes>(self, precision: Precision) -> Vec<Real> {
        /// The reciprocals are below 2^this.
        const LARGEST: i64 = 10;
        let Self { series, cells, offset } = self;
        let headroom = headroom(&series.alternating);
        let values: Vec<_> =
            series.alternating.iter().rev().map(|f| L::scalar(f, -headroom, precision)).collect();
        // Each lane takes a run of cells, so that all slide along the reciprocals in step.
        let run = cells.clone().count().div_ceil(L::WIDTH);
        let least_gap = cells.start - (series.first + values.len() as i64 - 1);
        let reciprocals: Vec<_> = (least_gap..cells.start + (run * L::WIDTH) as i64 - series.first)
            .map(|gap| L::scalar(&(1 / (offset + gap)), -LARGEST, precision))
            .collect();
        let across = |index: usize| {
            let mut lanes = L::zero(precision);
            (0..L::WIDTH).for_each(|lane| lanes.set(lane, &reciprocals[index + lane * run], 0));
            lanes
        };
        let reciprocals: Vec<L> = (0..run + values.len() - 1).map(across).collect();
        let sums = parallel::map(reciprocals.windows(values.len()), |window| {
            let mut sum = L::zero(precision);
            values
                .iter()
                .zip(window)
                .for_each(|(value, factor)| sum.add_multiple(value, factor, 0));
            sum
        });
        let factor = sine_factor(offset);
        let cell = |(index, m): (usize, i64)| {
            let sum = sums[index % run].get(index / run, headroom + LARGEST, precision);
            alternate(m, sum * &factor)
        };
        cells.enumerate().map(cell).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::real::Kernel;

    #[test]
    fn a_gaussian_is_reproduced_on_and_off_the_lattice() {
        let one = Real::integer(1, Precision::new(192, Kernel::Fast));
        // Both the aliasing, e^(−π²·64/4), and the truncation are below 2⁻¹⁷⁰.
        let gaussian = |u: Real| (-((u - 3) / 8).square()).exp();
        let series = SincSeries::new(-90, (-90..=96).map(|j| gaussian(one.like(j))));
        let offset = &one / 3;
        for (m, value) in (-5..5).zip(series.on_lattice(-5..5, &offset)) {
            assert!((value - gaussian(&offset + m)).exponent() < -155);
            assert!((series.at(&(&offset + m)) - gaussian(&offset + m)).exponent() < -155);
        }
    }
}
