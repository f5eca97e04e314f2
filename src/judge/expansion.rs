//! The coefficient of one term, averaged over all the expansions that the rows allow.
//!
//! One expansion is a choice of scatter, of coarse rows, of a series and of slow terms. It is linear
//! in its coefficients, whose priors are Gaussian. So it gives a Gaussian for the one that is sought,
//! and a weight: its odds times the likelihood of the rows. This is Bayesian model averaging.

use crate::gram::{Gram, Prior};
use crate::posterior::{Component, NEGLIGIBLE, Posterior};
use crate::sample::{Point, ends};
use crate::scatter::{PATTERNS, Scatter, coarse_rows};
use crate::terms::{
    Choice, SERIES_DECAY, SERIES_OF_AN_EXPONENTIAL, SERIES_OF_AN_ORDER, SERIES_SIZES, Shape, Slow,
    odds,
};

/// So many choices of scatter and coarse rows are tried with every series.
const MOST_WEIGHTINGS: usize = 16;

pub(crate) struct Expansion<'a> {
    pub(crate) points: &'a [Point],
    /// Where the series is measured from.
    pub(crate) origin: Point,
    /// The term whose coefficient is sought.
    pub(crate) target: Vec<f64>,
    /// Roughly that coefficient. It is taken out, to keep the sums small.
    pub(crate) rough: f64,
    pub(crate) constants: Vec<(Vec<f64>, Prior)>,
    pub(crate) slow: &'a [Slow],
    pub(crate) is_order: bool,
    pub(crate) role: Role,
}

/// What the law of an expansion stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// Its rate is wanted.
    Measured,
    /// It is weighed against other laws on equal terms.
    Peer,
    /// It is claimed, and gets the benefit of the doubt.
    Claimed,
    /// It stands against that one, and must do without a kink or a long transient.
    Rival,
}

impl Role {
    /// A factor on its odds. A kink mimics a slower law.
    fn leave_for_a_kink(self) -> f64 {
        match self {
            Self::Measured | Self::Peer => 1.0,
            Self::Claimed => 30.0,
            Self::Rival => 0.0,
        }
    }
}

/// The rows under one choice of scatter and of coarse rows, with the constants eliminated.
struct Weighting {
    gram: Gram,
    ln_odds: f64,
    start: usize,
    scatter: f64,
}

/// The columns of all the expansions, and which of them each takes.
struct Design {
    rows: Vec<Vec<f64>>,
    /// For each series: its columns, and all that follow the last series.
    series: Vec<Choice<Vec<usize>>>,
    /// For each slow choice: its columns among those that follow, and their priors.
    slow: Vec<Choice<(Vec<usize>, Vec<Prior>)>>,
}

impl Expansion<'_> {
    /// `None` if the numbers overflow.
    pub(crate) fn posterior(&self) -> Option<Posterior> {
        let design = self.design();
        let mut components = Vec::new();
        for weighting in self.weightings(&design) {
            for series in &design.series {
                for size in &SERIES_SIZES {
                    design.solve(&weighting, series, size, |it| components.push(it));
                }
            }
        }
        components.iter_mut().for_each(|it| it.mean += self.rough);
        Posterior::of(components)
    }

    fn design(&self) -> Design {
        let Self { points, origin, is_order, rough, .. } = *self;
        let exponents = if is_order { SERIES_OF_AN_ORDER } else { SERIES_OF_AN_EXPONENTIAL };
        let mut columns: Vec<Vec<f64>> = self.constants.iter().map(|it| it.0.clone()).collect();
        for q in &exponents {
            for j in 1..=SERIES_DECAY.len() {
                let power = |it: &Point| (q.of * j as f64 * (points[0].ln_n - it.ln_n)).exp();
                columns.push(points.iter().map(|it| power(it) - power(&origin)).collect());
            }
        }

        let odds_of = |it: &Slow| {
            let has_kink = it.of.iter().any(|term| term.0.is_kink());
            it.odds * if has_kink { self.role.leave_for_a_kink() } else { 1.0 }
        };
        let allowed = || self.slow.iter().filter(|it| odds_of(it) > 0.0);
        let mut shapes: Vec<Shape> = Vec::new();
        for &(shape, ..) in allowed().flat_map(|it| it.of) {
            shapes.extend((!shapes.contains(&shape)).then_some(shape));
        }
        columns.extend(shapes.iter().map(|shape| shape.column(points, is_order)));
        columns.push(self.target.clone());
        columns.push(
            points.iter().zip(&self.target).map(|(it, t)| it.y - origin.y - rough * t).collect(),
        );

        let total = allowed().map(|it| it.odds).sum::<f64>();
        let slow = |choice: &Slow| {
            let own =
                choice.of.iter().filter_map(|term| shapes.iter().position(|it| *it == term.0));
            let prior = |&(shape, mean, size): &(Shape, f64, f64)| {
                let unit = shape.unit(rough, is_order);
                Prior { mean: mean * unit, size: size * unit.abs() }
            };
            let columns = own.chain([shapes.len(), shapes.len() + 1]).collect();
            odds(odds_of(choice) / total, (columns, choice.of.iter().map(prior).collect()))
        };
        let (length, total) = (SERIES_DECAY.len(), exponents.iter().map(|it| it.odds).sum::<f64>());
        let rest = exponents.len() * length..columns.len() - self.constants.len();
        let series = |(k, q): (usize, &Choice<f64>)| {
            odds(q.odds / total, (k * length..(k + 1) * length).chain(rest.clone()).collect())
        };
        Design {
            rows: (0..points.len()).map(|i| columns.iter().map(|it| it[i]).collect()).collect(),
            series: exponents.iter().enumerate().map(series).collect(),
            slow: allowed().map(slow).collect(),
        }
    }

    /// Those that are worth trying, by how they do with a large series and with a moderate one.
    fn weightings(&self, design: &Design) -> Vec<Weighting> {
        let (points, count) = (self.points, self.points.len());
        let fewest = 3 + usize::from(!self.is_order) + self.constants.len().saturating_sub(1);
        let (most_coarse, patterns) = match self.role {
            Role::Rival => (count / 8, &PATTERNS[..PATTERNS.len() - 1]),
            _ => (count, &PATTERNS[..]),
        };
        let starts = coarse_rows(count, most_coarse.min(count.saturating_sub(fewest)));
        let mut found: Vec<(f64, Weighting)> = Vec::new();
        for pattern in patterns {
            let mut best = f64::NEG_INFINITY;
            for scatter in Scatter::ladder(pattern.of, self.role == Role::Measured) {
                let (mut sum, mut end) = (Gram::zero(design.rows[0].len()), count);
                let (mut ln_odds, mut best_here) =
                    ((pattern.odds * scatter.odds).ln(), f64::NEG_INFINITY);
                for start in &starts {
                    for i in start.of..end {
                        // Taking a share of the next row out leaves scatter that is independent.
                        let share = if i + 1 < count { pattern.of.correlation } else { 0.0 };
                        let pairs = design.rows[i].iter().zip(&design.rows[(i + 1).min(count - 1)]);
                        let variance = scatter.of.variance(&points[i], points, share);
                        sum.add(
                            &pairs.map(|(own, next)| own - share * next).collect::<Vec<_>>(),
                            variance.recip(),
                        );
                        ln_odds -= 0.5 * variance.ln();
                    }
                    end = start.of;
                    let mut gram = sum.clone();
                    self.constants.iter().for_each(|term| gram.eliminate(term.1));
                    let (ln_odds, scatter) =
                        (ln_odds + start.odds.ln(), scatter.of.at(&ends(points).1, points));
                    let weighting = Weighting { gram, ln_odds, start: start.of, scatter };
                    let mut trial = f64::NEG_INFINITY;
                    for (series, size) in [(1, 2), (3, 1)] {
                        let (series, size) = (&design.series[series], &SERIES_SIZES[size]);
                        design
                            .solve(&weighting, series, size, |it| trial = trial.max(it.ln_weight));
                    }
                    best_here = best_here.max(trial);
                    found.push((trial, weighting));
                }
                best = best.max(best_here);
                // Less scatter will fit no better.
                if best_here < best - NEGLIGIBLE {
                    break;
                }
            }
        }
        found.sort_by(|a, b| b.0.total_cmp(&a.0));
        let least = found[0].0 - NEGLIGIBLE;
        found
            .into_iter()
            .take_while(|it| it.0 > least)
            .take(MOST_WEIGHTINGS)
            .map(|it| it.1)
            .collect()
    }
}

impl Design {
    /// Gives `each` the component of every slow choice.
    fn solve(
        &self,
        weighting: &Weighting,
        series: &Choice<Vec<usize>>,
        size: &Choice<f64>,
        mut each: impl FnMut(Component),
    ) {
        let Weighting { ref gram, ln_odds, start, scatter } = *weighting;
        let (mut outer, mut inner) = (Gram::default(), Gram::default());
        outer.select(gram, &series.of);
        SERIES_DECAY.iter().for_each(|share| outer.eliminate(Prior::about_zero(share * size.of)));
        for (slow, Choice { odds, of: (columns, priors) }) in self.slow.iter().enumerate() {
            inner.select(&outer, columns);
            priors.iter().for_each(|&prior| inner.eliminate(prior));
            let (ln_evidence, mean, deviation) = inner.solve(odds * series.odds * size.odds);
            let ln_weight = ln_odds + ln_evidence;
            if ln_weight.is_finite() && mean.is_finite() {
                each(Component {
                    ln_weight,
                    mean,
                    deviations: [deviation; 2],
                    start,
                    scatter,
                    slow,
                });
            }
        }
    }
}
