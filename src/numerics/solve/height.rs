//! An indicator's height, which says in nats how rough the formula is there.

use crate::formula::Symptom;
use crate::real::{Range, Real};

/// A sample sees a feature from this many nats below its top. The guard bits cover the factor.
pub(super) const MARGIN: f64 = 4.0;

impl Symptom {
    /// It is infinite where the indicator has no value.
    pub(super) fn height(self, w: Option<&Real>) -> f64 {
        w.map_or(f64::INFINITY, |w| match self {
            Self::Zero => -w.size().ln(),
            Self::Transition | Self::Balance => -self.remoteness(w.size().ln()).abs(),
            Self::Peak => w.to_f64(),
        })
    }

    /// A bound on the height, and on how much it varies.
    pub(super) fn heights(self, w: &Range) -> (f64, f64) {
        let [least, most] = w.ln_sizes().map(|ln| self.remoteness(ln));
        match self {
            Self::Zero => (-least, most - least),
            // Then the function of w has no plateau to leave, or one term rules throughout.
            Self::Transition if most <= MARGIN => (0.0, 0.0),
            Self::Balance if most < 0.0 || least > 0.0 => (0.0, 0.0),
            Self::Transition | Self::Balance => {
                let top = -least.max(-most).max(0.0);
                (top, top + least.abs().max(most.abs()))
            }
            Self::Peak => (w.ends()[1], w.width().map_or(f64::INFINITY, |it| it.to_f64())),
        }
    }

    /// How far ln |w| is from 0. Past |w| = 1 that counts for more in a transition, since tanh w
    /// and its kin reach their plateaus exponentially.
    fn remoteness(self, ln: f64) -> f64 {
        if self == Self::Transition && ln > 0.0 { MARGIN * ln } else { ln }
    }
}
