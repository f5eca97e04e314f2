//! What is known of a coefficient: a weighted sum of Gaussians.

use crate::Estimate;

/// A component that is less likely than the best by exp of this is dropped.
pub(crate) const NEGLIGIBLE: f64 = 10.0;

/// The chance that is left below an interval, and above it. A claim is refuted from above.
const RISKS: (f64, f64) = (0.03, 0.01);

/// With this share of its way as its deviation, an extrapolation reaches well back past its start.
const TURNS_BACK: f64 = 0.75;

/// What one expansion says.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Component {
    pub(crate) ln_weight: f64,
    pub(crate) mean: f64,
    /// Its deviation below the mean, and above it.
    pub(crate) deviations: [f64; 2],
    /// The first row that is not coarse.
    pub(crate) start: usize,
    /// The scatter of the last row.
    pub(crate) scatter: f64,
    /// The index of its slow terms.
    pub(crate) slow: usize,
}

pub(crate) struct Posterior {
    components: Vec<Component>,
    pub(crate) best: Component,
}

impl Posterior {
    pub(crate) fn of(mut components: Vec<Component>) -> Option<Self> {
        let best = *components.iter().max_by(|a, b| a.ln_weight.total_cmp(&b.ln_weight))?;
        components.retain(|it| it.ln_weight >= best.ln_weight - NEGLIGIBLE);
        Some(Self { components, best })
    }

    fn weight(&self, component: &Component) -> f64 {
        (component.ln_weight - self.best.ln_weight).exp()
    }

    /// Allows for the terms that no expansion has. One that extrapolates by d from what the last
    /// rows have `shown` may err by a `share` of d, and by its own next term, d²/`unit`.
    pub(crate) fn distrust(&mut self, shown: f64, share: impl Fn(&Component) -> f64, unit: f64) {
        for it in &mut self.components {
            let way = (it.mean - shown).abs();
            // A growth that speeds up so much is still a growth.
            let runs_away = it.mean + unit < shown && shown < 0.0;
            let share = if runs_away { 1.0 / 3.0 } else { share(it) + way / unit };
            // Nor is a rate that climbs likely to end far below where it has got to.
            let back = if it.mean > shown { share.min(TURNS_BACK) } else { share };
            it.deviations =
                [it.deviations[0].hypot(back * way), it.deviations[1].hypot(share * way)];
        }
    }

    /// Adds this deviation to each component.
    pub(crate) fn widen(&mut self, by: impl Fn(&Component) -> f64) {
        self.components
            .iter_mut()
            .for_each(|it| it.deviations = it.deviations.map(|own| own.hypot(by(it))));
    }

    /// ln of the likelihood of the rows, if each component has these further `odds`.
    pub(crate) fn ln_evidence(&self, odds: impl Fn(&Component) -> f64) -> f64 {
        let sum: f64 = self.components.iter().map(|it| self.weight(it) * odds(it)).sum();
        self.best.ln_weight + (sum + (-NEGLIGIBLE).exp()).ln()
    }

    /// The chance of the components that are `among` some.
    pub(crate) fn chance(&self, among: impl Fn(&Component) -> bool) -> f64 {
        let weights = self.components.iter().map(|it| (self.weight(it), among(it)));
        weights.clone().filter(|it| it.1).map(|it| it.0).sum::<f64>()
            / weights.map(|it| it.0).sum::<f64>()
    }

    /// The median, between two quantiles.
    pub(crate) fn estimate(&self) -> Estimate {
        let weights: Vec<f64> = self.components.iter().map(|it| self.weight(it)).collect();
        let total: f64 = weights.iter().sum();
        let below = |x: f64| {
            let share = |(it, weight): (&Component, _)| {
                weight * normal((x - it.mean) / it.deviations[usize::from(x > it.mean)])
            };
            self.components.iter().zip(&weights).map(share).sum::<f64>() / total
        };
        // Bisection in t, which is fine near the best component and reaches far.
        let at = |t: f64| self.best.mean + self.best.deviations[1] * t.sinh();
        let quantile = |share: f64| {
            let (mut low, mut high) = (-16.0, 16.0);
            for _ in 0..13 {
                let middle = f64::midpoint(low, high);
                if below(at(middle)) < share { low = middle } else { high = middle }
            }
            at(f64::midpoint(low, high))
        };
        Estimate { value: quantile(0.5), low: quantile(RISKS.0), high: quantile(1.0 - RISKS.1) }
    }
}

/// The normal distribution function, to 2e-4, by Page's formula.
fn normal(z: f64) -> f64 {
    1.0 / (1.0 + (-1.5976 * z * (1.0 + 0.04417 * z * z)).exp())
}
