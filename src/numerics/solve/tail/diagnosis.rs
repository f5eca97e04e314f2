//! Why a tail does not die away, in words.

use super::{DigitsLeft, Gauge, Station, Tail};
use crate::real::Wide;
use crate::solve::Error;
use crate::solve::subinterval::Edge;

impl Tail<'_> {
    pub(super) fn diagnosis(&self, steps: &[Station]) -> Error {
        const GROWS: &str = "grows like the distance to the power";
        let place = self.subinterval.place(self.end);
        let is_negative = |step: &Station| step.value < Wide::ZERO;
        let turns = steps.windows(2).filter(|two| is_negative(&two[0]) != is_negative(&two[1]));
        if turns.count() >= 5 {
            return Error::unresolved(format!("f oscillates without end near x = {place}"));
        }
        let power = match steps {
            [.., a, b] => (b.value.ln() - a.value.ln()) / (b.offset.ln() - a.offset.ln()),
            _ => f64::NAN,
        };
        let is_steep = self.subinterval.is_infinite(self.end) && power < -2.0;
        if steps.last().is_some_and(|last| last.digits != DigitsLeft::Known) || is_steep {
            return Error::unresolved(format!(
                "f loses its digits towards x = {place}, where its terms cancel or it oscillates"
            ));
        }
        let is_inside = self.subinterval.edges[self.end as usize] != Edge::Outer;
        let rounded = |scale: f64| (power * scale).round() / scale;
        if self.subinterval.is_infinite(self.end) {
            let slowly =
                if power >= -1.0 - 1e-9 { "" } else { ", or converges too slowly to compute" };
            let trend = match power {
                -1.001..-1.0 => format!("goes like |x| to the power {}", rounded(1e9)),
                -1e3..1e3 => format!("goes like |x| to the power {}", rounded(1e3) + 0.0),
                _ => "grows too fast to follow".into(),
            };
            let slowly = if power.is_nan() { "" } else { slowly };
            return Error::singular(format!(
                "the integral diverges at x = {place}{slowly}: f {trend}"
            ));
        }
        let growth = match power {
            -1.0..-0.999 if !is_inside => format!("{GROWS} {}", rounded(1e9)),
            -1e3..0.0 => format!("{GROWS} {}", rounded(1e3)),
            _ => "grows too fast to follow".into(),
        };
        // A pole that is known only to within a blur shows its order less sharply.
        let slack = if self.subinterval.blur(self.end).is_zero() { 1e-9 } else { 1e-4 };
        match (self.gauge, power <= slack - 1.0, is_inside) {
            (_, true, true) => Error::singular(format!(
                "f has a pole inside the interval, at x = {place}: it {growth}"
            )),
            (Gauge::Area { .. }, true, false) => {
                Error::singular(format!("the integral diverges at x = {place}: f {growth}"))
            }
            (Gauge::Area { .. }, false, true) if !self.subinterval.blur(self.end).is_zero() => {
                Error::unresolved(format!(
                    "f has a strong singularity inside the interval, at x = {place}: it {growth}. \
                     Integrate on each side of its exact place"
                ))
            }
            (Gauge::Area { .. }, false, _) => Error::singular(format!(
                "the integral diverges at x = {place}, or converges too slowly to compute: f {growth}"
            )),
            (Gauge::Deviation { .. }, ..) if power < -1e-6 => {
                Error::singular(format!("f is unbounded at x = {place}"))
            }
            (Gauge::Deviation { .. }, ..) => {
                Error::unresolved(format!("f approaches its limit at x = {place} too slowly"))
            }
        }
    }
}
