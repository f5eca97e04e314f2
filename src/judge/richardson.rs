//! The order, the limit and the grid convergence index of results that have no exact value.
//!
//! This is the procedure of Celik et al., J. Fluids Eng. 130 (2008) 078001. Grid 1 is the finest,
//! r₂₁ = h₂/h₁, ε₂₁ = φ₂ − φ₁, s = sign(ε₃₂/ε₂₁), and the order p solves their equation (3):
//!
//! ```text
//! |ε₃₂/ε₂₁| = r₂₁ᵖ (r₃₂ᵖ − s) / (r₂₁ᵖ − s)
//! ```
//!
//! The right side rises with p, so bisection finds it for any ratios. Where p would be negative
//! they take its size; here such results are said not to converge.

/// The factor of safety in the index.
const SAFETY: f64 = 1.25;

/// The range of p.
const ORDERS: (f64, f64) = (1e-6, 100.0);

/// The result on one grid.
#[derive(Clone, Copy, Debug)]
pub struct GridResult {
    /// 1/h.
    pub n: f64,
    /// φ.
    pub value: f64,
    /// φ less that of the grid before. It is given apart, since the two may share more digits than a
    /// double has.
    pub step: f64,
}

/// What the three finest grids show.
#[derive(Clone, Copy, Debug)]
pub struct Richardson {
    /// The observed order p.
    pub order: f64,
    /// The result extrapolated to h = 0.
    pub limit: f64,
    /// The limit less the finest result.
    pub correction: f64,
    /// The relative uncertainty of the finest result, unless that is 0.
    pub gci: Option<f64>,
    /// Whether the two differences have opposite signs.
    pub oscillates: bool,
    /// The lesser of r₂₁ and r₃₂.
    pub least_ratio: f64,
}

/// Why there is no extrapolation.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum NoLimit {
    #[error("too few points: an extrapolation needs 3 grids, and there are {0}")]
    TooFewGrids(usize),
    #[error("two of the three finest results are equal, so they show no order; print more digits")]
    Equal,
    #[error("the results do not converge: their differences do not shrink with h")]
    Diverges,
    #[error("the results oscillate, and do not converge: their differences do not shrink")]
    OscillatesApart,
}

impl Richardson {
    /// Whether the finest three grids and the three before them show one order, to 5%.
    pub fn has_settled(results: &[GridResult]) -> bool {
        let earlier = &results[..results.len().saturating_sub(1)];
        let both = Self::of(earlier).ok().zip(Self::of(results).ok());
        both.is_some_and(|(before, last)| (before.order - last.order).abs() < 0.05 * last.order)
    }

    /// From the last three of some results, in ascending order of 1/h.
    pub fn of(results: &[GridResult]) -> Result<Self, NoLimit> {
        let &[.., grid3, grid2, grid1] = results else {
            return Err(NoLimit::TooFewGrids(results.len()));
        };
        let (r21, r32, ratio) = (grid1.n / grid2.n, grid2.n / grid3.n, grid2.step / grid1.step);
        if !ratio.is_normal() {
            return Err(NoLimit::Equal);
        }
        let s = ratio.signum();
        let is_too_low = |p: f64| (r32.powf(p) - s) / (1.0 - s * r21.powf(-p)) < ratio.abs();
        let (mut low, mut high) = ORDERS;
        if !is_too_low(low) {
            return Err(if s < 0.0 { NoLimit::OscillatesApart } else { NoLimit::Diverges });
        }
        for _ in 0..60 {
            let middle = low.midpoint(high);
            if is_too_low(middle) { low = middle } else { high = middle }
        }
        // Equations (4) and (7).
        let correction = grid1.step / (r21.powf(high) - 1.0);
        Ok(Self {
            order: high,
            limit: grid1.value + correction,
            correction,
            gci: Some(SAFETY * (correction / grid1.value).abs()).filter(|gci| gci.is_finite()),
            oscillates: s < 0.0,
            least_ratio: r21.min(r32),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(ns: [f64; 3], values: [f64; 3]) -> Result<Richardson, NoLimit> {
        let step = |k: usize| values[k] - values[k.saturating_sub(1)];
        Richardson::of(&[0, 1, 2].map(|k| GridResult { n: ns[k], value: values[k], step: step(k) }))
    }

    /// Table 1 of the paper: cells in two dimensions and results, then p, the limit and the index.
    #[test]
    fn the_worked_examples_are_reproduced() {
        for (cells, results, expected, oscillates) in [
            ([4500.0, 8000.0, 18000.0], [5.863, 5.972, 6.063], "1.53 6.1685 2.2%", false),
            ([980.0, 4500.0, 18000.0], [10.605, 10.725, 10.788], "0.75 10.8801 1.1%", false),
            ([980.0, 4500.0, 18000.0], [6.0909, 5.9624, 6.0042], "1.51 6.0269 0.5%", true),
        ] {
            let found = of(cells.map(f64::sqrt), results).unwrap();
            let gci = 100.0 * found.gci.unwrap();
            assert_eq!(format!("{:.2} {:.4} {gci:.1}%", found.order, found.limit), expected);
            assert_eq!(found.oscillates, oscillates);
        }
    }

    #[test]
    fn a_pure_power_is_extrapolated_exactly_for_any_ratios() {
        for ns in [[1.0, 2.0, 4.0], [10.0, 11.0, 70.0], [10.0, 60.0, 65.0]] {
            for order in [0.3, 2.0, 5.0] {
                let found = of(ns, ns.map(|n| -3.0 + 7.0 * n.powf(-order))).unwrap();
                assert!(
                    (found.order - order).abs() < 1e-5 && (found.limit + 3.0).abs() < 1e-9,
                    "{found:?}"
                );
            }
        }
    }

    #[test]
    fn results_that_do_not_close_in_have_no_limit() {
        let of = |values| of([1.0, 2.0, 4.0], values).unwrap_err();
        assert_eq!(of([1.0, 1.1, 1.3]), NoLimit::Diverges);
        assert_eq!(of([1.0, 1.5, 2.0]), NoLimit::Diverges);
        assert_eq!(of([1.0, 1.1, 0.9]), NoLimit::OscillatesApart);
        assert_eq!(of([1.0, 1.1, 1.1]), NoLimit::Equal);
    }
}
