//! The limits that the parameter of a family approaches.
//!
//! A bound that is uniform in ε speaks of ε → 0, and one in Poisson's ratio of ν → 1/2. The other
//! end of the range is a mere end, towards which a ratio may well rise. The values tell the two
//! apart: they crowd towards a finite limit, and grow past 1 towards an infinite one.

/// The fewest members that show a trend.
const FEWEST_MEMBERS: usize = 3;

/// An end that is this many times nearer to a limit than 1 is, leads there with any members.
const FAR: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Approach {
    /// The parameter tends to this.
    pub(crate) limit: f64,
    /// The nearness from which the members are on their way to it.
    start: f64,
}

impl Approach {
    /// Those of some ascending values: at most one at each end.
    pub(crate) fn all(values: &[f64]) -> Vec<Self> {
        let (Some(&[first, second, third]), Some(&[c, b, last])) =
            (values.first_chunk(), values.last_chunk())
        else {
            return Vec::new();
        };
        let usual_gap = (last - first) / (values.len() - 1) as f64;
        let beyond = |[end, next, inner]: [f64; 3]| {
            let gap = end - next;
            // Values that near 0 keep their ratios, and those that near another number do not.
            let nears_zero = gap * end < 0.0 && (next / end).ln() > (inner / next).ln() / 2.0;
            let limit = || if nears_zero { 0.0 } else { roundest(end, end + gap) };
            let finite = (gap.abs() <= 1.001 * usual_gap).then(limit);
            finite
                .into_iter()
                .chain([f64::INFINITY.copysign(gap)])
                .find_map(|limit| Self::to(limit, values))
        };
        [[first, second, third], [last, b, c]].into_iter().filter_map(beyond).collect()
    }

    fn to(limit: f64, values: &[f64]) -> Option<Self> {
        let approach = Self { limit, start: 1.0 };
        let mut nearest: Vec<f64> = values.iter().map(|&it| approach.nearness(it)).collect();
        nearest.retain(|it| it.is_finite() && *it > 0.0);
        nearest.sort_by(|a, b| b.total_cmp(a));
        let start = nearest.get(FEWEST_MEMBERS - 1)?.min(1.0);
        (start == 1.0 || nearest[0] >= FAR).then_some(Self { limit, start })
    }

    /// What plays the part of ln n for the member at `value`, if that is on its way to the limit.
    pub(crate) fn depth(self, value: f64) -> Option<f64> {
        Some((self.nearness(value) / self.start).ln())
            .filter(|depth| (0.0..f64::INFINITY).contains(depth))
    }

    /// It rises towards the limit.
    pub(crate) fn nearness(self, value: f64) -> f64 {
        if self.limit.is_finite() {
            (value - self.limit).abs().recip()
        } else {
            value * self.limit.signum()
        }
    }
}

/// The number with the fewest decimals between `a` and `b`.
fn roundest(a: f64, b: f64) -> f64 {
    if a * b <= 0.0 {
        return 0.0;
    }
    let highest = a.abs().max(b.abs()).log10().ceil() as i32;
    let rounded = |place: i32| {
        let unit = 10f64.powi(place);
        (a.midpoint(b) / unit).round() * unit
    };
    let is_between = |x: &f64| (x - a.midpoint(b)).abs() <= 0.5001 * (a - b).abs();
    (highest - 15..=highest).rev().map(rounded).find(is_between).unwrap_or(a)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_values_show_their_limits() {
        const INFINITY: f64 = f64::INFINITY;
        for (values, limits) in [
            (&[1e-8, 1e-4, 1e-2, 1.0][..], &[0.0][..]),
            (&[0.0, 1e-4, 1e-2, 1.0], &[0.0]),
            (&[0.015625, 0.03125, 0.0625], &[0.0]),
            (&[0.025, 0.0333, 0.05, 0.1], &[0.0]),
            (&[0.0729, 0.081, 0.09, 0.1], &[0.0]),
            (&[10.0, 20.0, 40.0, 80.0], &[INFINITY]),
            (&[1.0, 2.0, 3.0, 4.0], &[INFINITY]),
            (&[-1e6, -1e4, -100.0, -1.0], &[-INFINITY]),
            (&[0.3, 0.49, 0.499, 0.4999], &[0.5]),
            (&[1.001, 1.01, 1.1, 2.0], &[1.0, INFINITY]),
            (&[0.01, 0.1, 1.0, 10.0, 100.0], &[0.0, INFINITY]),
            (&[0.01, 1.0, 1e2, 1e4], &[0.0, INFINITY]),
            (&[0.25, 0.5, 1.0, 2.0], &[0.0]),
            (&[0.01, 0.1], &[]),
        ] {
            let found: Vec<f64> = Approach::all(values).iter().map(|it| it.limit).collect();
            assert_eq!(found, limits, "{values:?}");
        }
    }
}
