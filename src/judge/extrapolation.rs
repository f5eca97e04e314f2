//! The limit of a rate that a slow term still bends.
//!
//! With u = n g′(n), the rows are fitted by least squares with
//!
//! ```text
//! ln E = c + p ln n − ν g(n) + a u n^(−1/10)
//! ```
//!
//! so the local rate nears ν like n^(−1/10). That is slower than what mathematics commonly
//! produces: an essential singularity such as eˣ gives n^(−1/4) under SE and n^(−1/6) under DE.
//! Where the true term is a faster one the fit overshoots, which errs on the side of doubt.
//!
//! The slow term is nearly a combination of the others, so a sawtooth of 1% can hide it. Further
//! columns take up what else real tables have: a transient like 1/n, and a dependence on a
//! remainder of n. Each is used only where it makes the limit better known.

use crate::envelope::{Factor, LogRow};
use crate::estimate::Estimate;
use crate::least_squares::{OrthonormalBasis, dot, scatter};
use crate::window::SHORT;

/// The local rate is taken to near its limit no more slowly than n to minus this power.
pub(crate) const SLOWEST_DECAY: f64 = 0.1;

/// The share of its length by which an extrapolation may fall short, for the terms that it lacks.
pub(crate) const SHORTFALL: f64 = 0.5;

/// A movement is sure when it is this many times its error.
const SURE: f64 = 1.5;

/// The rate with and without the slow term.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extrapolation {
    plain: f64,
    limit: f64,
    /// How far the scatter of the rows may have moved `limit`.
    error: f64,
}

impl Extrapolation {
    /// The best known among those of a few tails that the shorter tails do not contradict.
    /// One of them is the last `fitted` rows, which may be all that a fast start has left clean.
    pub(crate) fn of(points: &[LogRow], fitted: usize, factor: Factor) -> Option<Self> {
        let mut starts = [0, 1, 2, 3].map(|sixths| points.len() * sixths / 6).to_vec();
        starts
            .extend(Some(points.len() - fitted).filter(|&at| at > starts[3] && fitted > SHORT / 2));
        starts.dedup();
        let fewest = if points.len() <= factor.unknowns() + 1 { 0 } else { 1 };
        let tails: Vec<Self> = (starts.into_iter())
            .filter_map(|start| best(Model::all(&points[start..], factor, fewest)))
            .collect();
        let stands = |&at: &usize| tails[at + 1..].iter().all(|later| tails[at].allows(later));
        best((0..tails.len()).filter(stands).map(|at| tails[at]))
    }

    /// The limits that the rows allow.
    pub(crate) fn range(&self) -> Estimate {
        let way = self.limit - self.plain;
        Estimate::exact(self.limit)
            .stretched_to(self.limit + SHORTFALL * way)
            .widened(self.error)
            .including(Estimate::exact(self.plain).widened(self.error / 2.0))
            .stretched_to(self.plain + way_back(way, self.plain))
    }

    /// The nearest limit that the rows allow, if they show beyond their scatter that ν moves.
    pub(crate) fn sure_limit(&self) -> Option<f64> {
        let way = self.limit - self.plain;
        (way.abs() > SURE * self.error).then(|| self.limit - self.error.copysign(way))
    }

    /// Whether the limit is surely below half of `rate`, as it is under a slower law.
    pub(crate) fn collapses_from(&self, rate: f64) -> bool {
        self.limit + self.error < 0.5 * rate.max(0.0)
    }

    fn allows(&self, later: &Self) -> bool {
        self.range().widened(later.error).contains(later.limit)
    }

    fn doubt(&self) -> f64 {
        self.error + SHORTFALL * (self.limit - self.plain).abs()
    }
}

/// How far a `rate` that seems to have `way` to go may move in the other direction, if it turns.
pub(crate) fn way_back(way: f64, rate: f64) -> f64 {
    -(0.5 * way.abs()).min(rate.abs() / 3.0).copysign(way)
}

fn best(all: impl IntoIterator<Item = Extrapolation>) -> Option<Extrapolation> {
    let finite = all.into_iter().filter(|it| it.doubt().is_finite());
    finite.min_by(|a, b| a.doubt().total_cmp(&b.doubt()))
}

/// How far ν moves when the slow term takes over a factor n from nᵖ.
pub(crate) fn rate_for_power(window: &[LogRow]) -> Option<f64> {
    let model = Model::new(window);
    let (constant, slow) = (model.column(|_| 1.0), model.fading(SLOWEST_DECAY));
    let [g, ln_n] = [|at: &LogRow| at.g, |at: &LogRow| at.ln_n].map(|term| model.column(term));
    let share = |of: &Vec<f64>, other: &Vec<f64>| {
        Some(dot(
            &OrthonormalBasis::of([constant.clone(), other.clone()]).coefficient_of(of.clone())?,
            &slow,
        ))
    };
    Some((share(&g, &ln_n)? / share(&ln_n, &g)?).abs())
}

/// The columns of a fit to some rows.
struct Model<'a> {
    rows: &'a [LogRow],
    /// Each row counts as √n, since what the columns lack is largest in the first rows.
    weights: Vec<f64>,
}

impl<'a> Model<'a> {
    fn new(rows: &'a [LogRow]) -> Self {
        let last = rows[rows.len() - 1].n;
        Self { rows, weights: rows.iter().map(|row| (row.n / last).sqrt()).collect() }
    }

    /// A fit for each set of further columns that leaves `fewest` degrees of freedom or more.
    fn all(rows: &'a [LogRow], factor: Factor, fewest: usize) -> Vec<Extrapolation> {
        let model = Self::new(rows);
        let mut plain = OrthonormalBasis::of([model.column(|_| 1.0)]);
        if factor != Factor::None {
            plain = plain.with(model.column(|row| row.ln_n));
        }
        let transient = model.column(|row| row.n.recip());
        let mut fits = Vec::new();
        for span in [plain.clone(), plain.with(transient)] {
            fits.extend(model.fit(&span, fewest));
            // Among so many patterns, one could explain a few rows by chance.
            for pattern in model.patterns() {
                fits.extend(
                    model.fit(&pattern.into_iter().fold(span.clone(), OrthonormalBasis::with), 3),
                );
            }
        }
        fits
    }

    fn column(&self, term: impl Fn(&LogRow) -> f64) -> Vec<f64> {
        self.rows.iter().zip(&self.weights).map(|(row, weight)| weight * term(row)).collect()
    }

    /// The term u n^(−q), which is the integral of n^(−q) dg, so that it needs no derivative.
    fn fading(&self, q: f64) -> Vec<f64> {
        let step = |[a, b]: &[LogRow; 2]| (b.g - a.g) * (-q * a.ln_n.midpoint(b.ln_n)).exp();
        let steps = [0.0].into_iter().chain(self.rows.array_windows().map(step));
        let sums = steps.scan(0.0, |sum, step| {
            *sum += step;
            Some(*sum)
        });
        sums.zip(&self.weights).map(|(sum, weight)| sum * weight).collect()
    }

    /// The ways in which K may depend on n modulo 2, 3 or 4: by a constant factor, by one that
    /// fades like g/n, as when E(2k) = E(2k + 1), or by both.
    fn patterns(&self) -> Vec<Vec<Vec<f64>>> {
        if self.rows.iter().any(|row| row.n.fract() != 0.0) {
            return Vec::new();
        }
        let columns = |period: u8, size: fn(&LogRow) -> f64| -> Vec<Vec<f64>> {
            let has = |row: &LogRow, rest: u8| row.n % f64::from(period) == f64::from(rest);
            let others = (0..period).filter(|&rest| !has(&self.rows[0], rest));
            others.map(|rest| self.column(|row| f64::from(has(row, rest)) * size(row))).collect()
        };
        let ways = |period| {
            let (constant, fading) = (columns(period, |_| 1.0), columns(period, |at| at.g / at.n));
            [[&constant[..], &fading[..]].concat(), constant, fading]
        };
        [2, 3, 4].into_iter().flat_map(ways).collect()
    }

    fn fit(&self, others: &OrthonormalBasis, fewest: usize) -> Option<Extrapolation> {
        let (fall, y) = (self.column(|row| -row.g), self.column(|row| row.ln_error));
        let plain = dot(&others.coefficient_of(fall.clone())?, &y);
        let span = others.clone().with(self.fading(SLOWEST_DECAY));
        let shares = span.coefficient_of(fall.clone())?;
        let span = span.with(fall);
        let freedom = self.rows.len().checked_sub(others.rank() + 2).filter(|&it| it >= fewest)?;

        let scatter = scatter(&span.residuals(y.clone()), freedom);
        // Rounding is uniform, so it is sure to lie within 1.7 of its standard deviations.
        let noise = self.column(|row| 1.5 * row.rounding).into_iter().map(|it| it.max(scatter));
        let errors: Vec<f64> = noise.zip(&shares).map(|(noise, share)| noise * share).collect();
        Some(Extrapolation { plain, limit: dot(&shares, &y), error: dot(&errors, &errors).sqrt() })
    }
}
