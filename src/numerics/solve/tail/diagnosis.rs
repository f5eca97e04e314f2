//! Why a tail does not die away.

use super::{DigitsLeft, Gauge, Station, Tail};
use crate::real::Wide;
use crate::solve::Error;
use crate::solve::error::Cause;
use crate::solve::subinterval::Edge;

impl Tail<'_> {
    pub(super) fn diagnosis(&self, path: &[(f64, Station)]) -> Error {
        let is_negative = |(_, step): &(f64, Station)| step.value < Wide::ZERO;
        let turns = path.array_windows().filter(|[a, b]| is_negative(a) != is_negative(b));
        let power = match path {
            [.., (_, a), (_, b)] => (b.value.ln() - a.value.ln()) / (b.offset.ln() - a.offset.ln()),
            _ => f64::NAN,
        };
        let is_lost = path.last().is_some_and(|(_, last)| last.digits != DigitsLeft::Known);
        let edge = self.subinterval.edges[self.end as usize];
        // A pole that is known only to within a blur shows its order less sharply.
        let is_blurred = !self.subinterval.blur(self.end).is_zero();
        let is_pole = power <= if is_blurred { 1e-4 } else { 1e-9 } - 1.0;
        let shown = if is_blurred { (power * 1e3).round() / 1e3 } else { power };
        match (self.gauge, edge) {
            _ if turns.count() >= 5 => Cause::Oscillates,
            _ if is_lost || edge == Edge::Infinite && power < -2.0 => Cause::LosesDigits,
            (_, Edge::Infinite) => Cause::DivergesAtInfinity { power },
            (_, Edge::Cut { .. }) if is_pole => Cause::Pole { power: shown },
            (Gauge::Area { .. }, _) if is_blurred => Cause::StrongSingularity { power: shown },
            (Gauge::Area { .. }, _) => Cause::Diverges { power, is_certain: is_pole },
            (Gauge::Deviation { .. }, _) if power < -1e-6 => Cause::Unbounded,
            (Gauge::Deviation { .. }, _) => Cause::SlowLimit,
        }
        .at(self.subinterval.place(self.end))
    }
}
