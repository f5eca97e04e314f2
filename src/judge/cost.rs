//! The claim that one method needs less than another, at equal error.
//!
//! With its axes swapped, a table gives the cost n of reaching each error. The claim is that the
//! ratio of two such tables is below 1, at every row of either that lies within the other's range.

use crate::ratio::ratio;
use crate::ruling::{Claimed, Observed, Reason, Ruling};
use crate::sample::{Point, Sample, ends};
use crate::{Estimate, Judge, Magnitude, NoFit, Table, Verdict};

/// Last rows that fall with less than this share of the table's order have stalled.
const STALLED: f64 = 0.1;

/// Costs whose logarithms differ by less are the same.
const SAME: f64 = 1e-6;

impl Judge {
    /// Judges the claim that `table` needs a smaller n than `other`, at every error that both reach.
    pub fn cheaper(&self, table: &Table, other: &Table) -> Ruling {
        let claimed = Claimed::RatioBelowOne;
        let [own, other] = [table, other].map(|it| costs(Sample::of(it)));
        if own.points.len().min(other.points.len()) < 2 {
            return Ruling::inconclusive(claimed, NoFit::NotConverging);
        }
        let mut ratios = ratio(&own, &other, None).points;
        ratios.extend(ratio(&other, &own, None).with(|it| -it.y).points);
        ratios.sort_by(|a, b| a.ln_n.total_cmp(&b.ln_n));
        ratios.dedup_by_key(|it| it.ln_n);
        if ratios.len() < 2 {
            let reached = [&own, &other].map(|it| errors(&it.points));
            return Ruling::inconclusive(claimed, Reason::NoSharedErrors(reached));
        }

        let worst = |spread: f64| {
            let height = |it: &Point| it.y + spread * it.sigma;
            let point =
                ratios.iter().fold(ratios[0], |a, b| if height(b) > height(&a) { *b } else { a });
            (height(&point), error(point.ln_n))
        };
        let decision = match (worst(-2.0), worst(1.0)) {
            ((surely, at), _) if surely > self.tolerance => {
                (Verdict::Refuted, Reason::DearerAt(at))
            }
            (_, (perhaps, _)) if perhaps < 0.0 => (Verdict::Confirmed, Reason::CheaperThroughout),
            _ if ratios.iter().all(|it| it.y.abs() < SAME) => (Verdict::Refuted, Reason::SameCost),
            ((_, at), _) if ratios.iter().all(|it| it.y > it.sigma) => {
                (Verdict::Refuted, Reason::DearerAt(at))
            }
            (_, (_, at)) => (Verdict::Inconclusive, Reason::TooCloseAt(at)),
        };
        let observed = Observed::Costs {
            ratio: spread(&ratios),
            errors: errors(&ratios),
            crossing: crossing(&ratios),
        };
        let (first, last) = ends(&own.points);
        let floor = own.floor.or(other.floor);
        Ruling { floor, ..Ruling::of_rows(decision, claimed, observed, Some((first.n, last.n))) }
    }
}

/// The cost of each error: y is ln n, and the abscissa is 1/E.
///
/// A run may be lucky or slow, so the k-th largest error is given the k-th lowest cost. That is
/// uncertain by how far it moved, and by how far it lies from the chord of its neighbours.
fn costs(sample: Sample) -> Sample {
    let lowest = sample.points.iter().enumerate().min_by(|a, b| a.1.y.total_cmp(&b.1.y));
    let runs = &sample.points[..lowest.map_or(0, |it| it.0 + 1)];
    let mut by_error = runs.to_vec();
    by_error.sort_by(|a, b| b.y.total_cmp(&a.y));
    let swapped = |(run, cost): (&Point, &Point)| {
        let (first, last) = ends(runs);
        let sigma = ((run.ln_n - cost.ln_n) / 2.0).hypot(run.sigma / first.order_to(&last));
        Point { n: cost.n, ln_n: -run.y, g: -run.y, y: cost.ln_n, sigma, ..*run }
    };
    let mut points: Vec<Point> = by_error.iter().zip(runs).map(swapped).collect();
    points.dedup_by_key(|it| it.ln_n);
    while let [first, .., before, last] = points[..]
        && STALLED * last.order_to(&before).abs() > last.order_to(&first).abs()
    {
        points.pop();
    }

    let off_chord = |[a, b, c]: &[Point; 3]| (b.y - a.y + a.order_to(c) * (b.ln_n - a.ln_n)).abs();
    let mut bends: Vec<f64> = points.array_windows().map(off_chord).collect();
    if let [first, last] = points[..] {
        bends.push((last.y - first.y) / 2.0);
    }
    for (index, point) in points.iter_mut().enumerate() {
        let nearest = bends.get(index.saturating_sub(1)).or(bends.last());
        point.sigma = point.sigma.hypot(nearest.map_or(0.0, |bend| bend / 2.0));
    }
    Sample { points, ..sample }
}

fn error(abscissa: f64) -> Magnitude {
    Magnitude::from_ln(-abscissa)
}

/// The largest and the smallest.
fn errors(points: &[Point]) -> [Magnitude; 2] {
    let (first, last) = ends(points);
    [first, last].map(|it| error(it.ln_n))
}

/// The geometric mean over the decades of the error, between the least and the greatest ratio.
fn spread(ratios: &[Point]) -> Estimate {
    let (first, last) = ends(ratios);
    let area: f64 =
        ratios.array_windows().map(|[a, b]| a.y.midpoint(b.y) * (b.ln_n - a.ln_n)).sum();
    let mean = Estimate::exact(area / (last.ln_n - first.ln_n));
    ratios.iter().fold(mean, |all, it| all.stretched_to(it.y)).map(|ln| ln.exp().min(f64::MAX))
}

/// The smallest error at which the ratio passes through 1.
fn crossing(ratios: &[Point]) -> Option<Magnitude> {
    let [a, b] = ratios.array_windows().rfind(|[a, b]| (a.y < 0.0) != (b.y < 0.0))?;
    Some(error(a.ln_n + (b.ln_n - a.ln_n) * a.y / (a.y - b.y)))
}
