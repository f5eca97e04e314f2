//! The top of a single hump, by Brent's method (Algorithms for Minimization without Derivatives, ch. 5).

/// The smaller part of a golden section.
const GOLDEN: f64 = 0.381_966_011_250_105;

/// (x, f(x)) at the maximum of f in `[low, high]`, searched from `start`, with x within `tolerance`.
pub(crate) fn maximize<E>(
    mut f: impl FnMut(f64) -> Result<f64, E>,
    [mut low, start, mut high]: [f64; 3],
    tolerance: f64,
) -> Result<(f64, f64), E> {
    // The three highest points so far, highest first.
    let mut top = [(start, f(start)?); 3];
    let (mut step, mut step_before) = (0.0f64, 0.0f64);
    while (top[0].0 - low).max(high - top[0].0) > 2.0 * tolerance {
        let (x, highest) = top[0];
        let wider_side = if x - low > high - x { low - x } else { high - x };
        // A parabolic step is trusted while it stays inside and keeps shrinking.
        let trusted = |to: &f64| {
            to.abs() < step_before.abs() / 2.0
                && (low + tolerance..high - tolerance).contains(&(x + to))
        };
        (step, step_before) = match vertex_offset(top).filter(trusted) {
            Some(to) => (to, step),
            None => (GOLDEN * wider_side, wider_side),
        };
        let next = x + if step.abs() < tolerance { tolerance.copysign(wider_side) } else { step };
        let value = f(next)?;

        let (better, worse) = if value > highest { (next, x) } else { (x, next) };
        *(if worse < better { &mut low } else { &mut high }) = worse;
        let is_copy = |rank: usize| top[..rank].iter().any(|above| above.0 == top[rank].0);
        if let Some(rank) = (0..3).find(|&rank| value > top[rank].1 || is_copy(rank)) {
            top[rank..].rotate_right(1);
            top[rank] = (next, value);
        }
    }
    Ok(top[0])
}

/// From the first of three points to the vertex of the parabola through them.
fn vertex_offset([(x, fx), (w, fw), (v, fv)]: [(f64, f64); 3]) -> Option<f64> {
    let (r, q) = ((x - w) * (fx - fv), (x - v) * (fx - fw));
    Some(((x - v) * q - (x - w) * r) / (2.0 * (r - q))).filter(|offset| offset.is_finite())
}

#[cfg(test)]
mod tests {
    use std::convert::Infallible;

    use super::*;

    #[test]
    fn smooth_tops_corners_and_ends_are_found() {
        let top = |f: fn(f64) -> f64| {
            maximize::<Infallible>(|x| Ok(f(x)), [0.0, 1.0, 2.0], 1e-7).unwrap().0
        };
        assert!((top(f64::sin) - std::f64::consts::FRAC_PI_2).abs() < 1e-6);
        assert!((top(|x| -(x - 0.3).abs().sqrt()) - 0.3).abs() < 1e-6);
        assert!((top(|x| x) - 2.0).abs() < 1e-6);
    }
}
