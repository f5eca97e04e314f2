//! Plain curves c + p ln n − ν g through the rows, and the rows that lie highest above them.
//!
//! A bound speaks of the peaks of an oscillating error, so those are what the model is shown.

use crate::gram::least_squares;
use crate::sample::{Point, ends};

/// The terms 1, ln n and g of each row, and then its y. All are measured from the last row.
pub(crate) fn plain_terms(points: &[Point], has_power: bool) -> impl Iterator<Item = [f64; 4]> {
    let (_, last) = ends(points);
    let ln_n = move |it: &Point| if has_power { it.ln_n - last.ln_n } else { 0.0 };
    points.iter().map(move |it| [1.0, ln_n(it), last.g - it.g, it.y - last.y])
}

/// The ν of the least-squares curve.
pub(crate) fn plain_rate(points: &[Point], has_power: bool) -> f64 {
    least_squares(plain_terms(points, has_power))[2]
}

/// How far each row lies below the curve that is fitted with these weights.
fn depths(points: &[Point], has_power: bool, weights: impl Iterator<Item = f64>) -> Vec<f64> {
    let rows = || plain_terms(points, has_power);
    let [c, p, nu, _] =
        least_squares(rows().zip(weights).map(|(row, w)| row.map(|x| x * w.sqrt())));
    rows().map(|[_, ln_n, fall, y]| c + p * ln_n + nu * fall - y).collect()
}

/// At most `most` rows: the highest of each block.
pub(crate) fn thinned(points: &[Point], most: usize) -> Vec<Point> {
    let depths = depths(points, true, std::iter::repeat(1.0));
    let rows: Vec<(&Point, f64)> = points.iter().zip(depths).collect();
    // A first block that is not whole may hold only a dip.
    let blocks = rows.rchunks_exact(points.len().div_ceil(most)).rev();
    blocks.filter_map(|rows| Some(*rows.iter().min_by(|a, b| a.1.total_cmp(&b.1))?.0)).collect()
}

/// The `count` rows that are nearest to the envelope, unless they end early. Each may be short of
/// its peak by a share of their spread in depth.
pub(crate) fn highest(points: &[Point], has_power: bool, count: usize) -> Option<Vec<Point>> {
    const ABOVE: f64 = 0.1;
    const SHORTFALL: f64 = 0.4;
    // Quantile regression by reweighted least squares, for the curve with so many rows above it.
    let weight =
        |depth: &f64| if *depth > 0.0 { ABOVE } else { 1.0 - ABOVE } / depth.abs().max(1e-3);
    let refit = |old: Vec<f64>, _| depths(points, has_power, old.iter().map(weight));
    let depths = (0..30).fold(vec![1.0; points.len()], refit);

    let mut sorted = depths.clone();
    sorted.sort_by(f64::total_cmp);
    let (top, cut) = (sorted[0], sorted[count - 1]);
    let kept = points.iter().zip(depths).filter(|(_, depth)| *depth <= cut);
    let kept: Vec<Point> = kept
        .map(|(it, _)| Point { sigma: it.sigma.hypot(SHORTFALL * (cut - top)), ..*it })
        .collect();
    (kept.len() >= count && kept.last()?.n >= points[points.len() * 3 / 4].n).then_some(kept)
}
