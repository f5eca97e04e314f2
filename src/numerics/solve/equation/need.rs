//! The degree that a part needs, where it is rough, and whether a cut would serve it better.

use std::f64::consts::SQRT_2;

use super::discretisation::Activity;
use super::march::Solver;
use super::part::Part;
use super::piece::{INSIDE, s_at, usual_degree};
use crate::method::Trial;
use crate::real::{Real, Wide};

/// The degree n of a piece is the usual one plus a multiple of its width, and the work goes like n².
/// So a length costs least at twice the usual degree, and a piece is cut if it needs this many times.
const TOO_HARD: f64 = 3.2;

/// A piece costs at least about as much as if this were the usual degree.
const OVERHEAD: f64 = 48.0;

/// A function that runs through its range so many times oscillates.
const MANY_SWINGS: f64 = 5.0;

/// What a part needs, for the solution that lacks more.
pub(super) struct Need {
    /// The degree that its pace leads to, and that of a solution with no trouble.
    pub degree: f64,
    pub usual: f64,
    /// The s at which it is least resolved.
    pub roughest: f64,
    pub oscillates: bool,
    /// That degree, over the one at which it is better cut.
    pub strain: f64,
}

impl Solver<'_> {
    pub fn need(&self, part: &Part, rho: Wide) -> Need {
        let ((lack, which), piece) = (part.lack(rho), &part.piece);
        // The bits that are right grow almost in proportion to the degree, once u is resolved at all.
        let (n, gained) = (piece.degree as f64, part.bits_above(part.misses)[which]);
        let slope = match piece.before.filter(|(lower, _)| *lower < piece.degree) {
            Some((lower, bits)) => (gained - bits[which]) / (n - lower as f64),
            None => 0.85 * gained / n,
        };
        let degree = n + 1.1 * (lack + 1.0) / slope.clamp(1e-3, 1.0);
        let spread = s_at(piece.depth()) / s_at(piece.bits as f64);
        let usual =
            usual_degree(part.bits_above(part.goals(rho))[0]).max(OVERHEAD) * spread.powi(2);

        let scheme = &self.schemes.element(piece, self.discretisation, Activity::Solving).scheme;
        let u = &part.u[which];
        let head = Trial { expansion: u.expansion.truncated(2 * piece.degree / 3), ..u.clone() };
        let [values, head] = [u, &head].map(|it| scheme.values(it, scheme.points()));
        let [low, high] = [values.iter().min(), values.iter().max()].map(|it| it.expect("a value"));
        let variation: Wide = values.array_windows().map(|[a, b]| (b - a).size()).sum();
        // The last terms show where u is rough, unless even K does not make them as large as the
        // residual. That is near an end only if they are far smaller inside.
        let weight = |s: &Real| if s.to_f64().abs() < INSIDE { 4 } else { 1 };
        let tail = values.iter().zip(head).zip(scheme.points());
        let roughest = match tail.map(|((a, b), s)| ((a - b).abs() * weight(s), s)).max() {
            Some((size, s))
                if size.size().scaled(self.discretisation.mass_bits as i64)
                    > part.misses[which] =>
            {
                s.to_f64().clamp(-6.0, 6.0)
            }
            _ => part.worst(which),
        };
        // Against a layer at an end a cut is no help, but one of the generic solution on the right is growth.
        let cut_helps =
            roughest.abs() < INSIDE || which == 1 && self.is_marching() && roughest > 0.0;
        // Pieces that are solved together cost twice as much.
        let too_hard = TOO_HARD * if self.is_marching() { 1.0 } else { SQRT_2 };
        let strain = if cut_helps { degree / (too_hard * usual) } else { 0.0 };
        Need {
            degree,
            usual,
            roughest,
            oscillates: variation > (high - low).size() * MANY_SWINGS,
            strain,
        }
    }
}
