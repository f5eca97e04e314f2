//! One attempt on a block, and what to try next: a finer quadrature, a higher degree, or a cut.

use std::f64::consts::SQRT_2;

use super::discretisation::Activity;
use super::guard::Witness;
use super::march::Solver;
use super::part::Part;
use super::piece::{INSIDE, MOST_DEGREE, Piece, s_at, usual_degree};
use crate::method::Trial;
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::error::Cause;

/// The degree n of a piece is the usual one plus a multiple of its width, and the work goes like n².
/// So a length costs least at twice the usual degree, and a piece is cut if it needs this many times.
const TOO_HARD: f64 = 3.2;

/// A piece costs at least about as much as if this were the usual degree.
const OVERHEAD: f64 = 48.0;

/// A function that runs through its range so many times oscillates.
const MANY_SWINGS: f64 = 5.0;

/// A block that lacks fewer bits than this is all but sure to be solved.
const NEARLY_BITS: f64 = 4.0;

pub(super) enum Outcome {
    /// With the width and the degree that the next piece of a march should try.
    Solved(Vec<Part>, (Wide, usize)),
    Again(Vec<Piece>),
    TooLong(Box<Piece>),
    /// The quadrature missed something, which it may have done on earlier pieces too.
    Blind(Vec<Piece>),
}

/// What a part needs, for the solution that lacks more.
struct Need {
    /// The degree that its pace leads to, and that of a solution with no trouble.
    degree: f64,
    usual: f64,
    /// The s at which it is least resolved.
    roughest: f64,
    oscillates: bool,
    /// That degree, over the one at which it is better cut.
    strain: f64,
}

impl Solver<'_> {
    /// Tries for a ρ that does for this block, and is at most `most_rho`.
    pub fn attempt(&mut self, mut pieces: Vec<Piece>, most_rho: Wide) -> Result<Outcome, Error> {
        pieces.iter_mut().try_for_each(|piece| self.prepare(piece))?;
        self.catch_up()?;
        let mut block = match self.solve(&pieces)? {
            Ok(block) if !self.is_marching() || block[0].growth() <= 1.0 => block,
            Err(error) if !self.is_marching() => return Err(error.into()),
            _ => return Ok(Outcome::TooLong(pieces.remove(0).into())),
        };
        let rho = block[0].allowed(self.digits).min(most_rho);
        let [own, generic] = block[0].bits_above(block[0].goals(rho));
        let (bits, before) = (own.max(generic + 8.0) as usize, self.discretisation);
        let lack = |block: &[Part]| block.iter().map(|it| it.lack(rho).0).fold(f64::MIN, f64::max);
        let passes = |block: &[Part]| bits <= before.bits + 1 && lack(block) <= 0.0;
        self.check(&mut block, true)?;
        self.work.expect(lack(&block) < NEARLY_BITS);
        if passes(&block) {
            self.audit(&pieces, |_| true)?;
            if self.discretisation != before {
                return Ok(Outcome::Blind(pieces));
            }
            self.check(&mut block, false)?;
            self.work.expect(lack(&block) < NEARLY_BITS);
        }
        if passes(&block) {
            let (part, need) = (&block[0], self.need(&block[0], rho));
            let is_easy = part.growth().max(need.strain) < 0.5;
            let same = (1.25 * need.degree)
                .clamp(0.8 * part.piece.degree as f64, part.piece.degree as f64 - 1.0);
            // In fours, so that pieces share their schemes.
            let degree =
                (if is_easy { 2.0 * need.usual } else { same } as usize).next_multiple_of(4);
            let width = part.piece.subinterval.width.scaled(is_easy.into());
            return Ok(Outcome::Solved(block, (width, degree)));
        }
        let outcome = self.retry(block, rho);
        self.discretisation.bits = before.bits.max(bits + 2);
        outcome
    }

    fn retry(&mut self, mut block: Vec<Part>, rho: Wide) -> Result<Outcome, Error> {
        let worst = block.iter().max_by(|a, b| a.lack(rho).0.total_cmp(&b.lack(rho).0));
        let worst = worst.expect("a block has a piece");
        let (Piece { subinterval, degree, .. }, s) = (&worst.piece, self.need(worst, rho).roughest);
        let (place, is_stiff) =
            (subinterval.place_of(s), worst.lack(rho).1 == 1 && s.abs() > INSIDE);
        let slow = Cause::SlowSolution { degree: *degree, is_stiff }.at(&place);
        self.blame = self.mesh.k.ridge_beyond(subinterval.width).map_or(slow, Witness::refusal);

        let fineness: Vec<f64> = block.iter().map(|it| it.piece.fineness).collect();
        if !self.mend_quadrature(&mut block, rho)? {
            self.blame = self.mesh.k.unresolved(place);
            return match self.is_marching() {
                true => Ok(Outcome::TooLong(block.remove(0).piece.into())),
                false => Err(self.blame.clone()),
            };
        }
        let is_mended = block.iter().zip(fineness).any(|(it, before)| it.piece.fineness > before);
        let mut again = Vec::new();
        for mut part in block {
            if is_mended {
                // The residuals were those of the quadrature.
                (part.misses, part.piece.before) = (part.guess, None);
            }
            let (need, (lack, which)) = (self.need(&part, rho), part.lack(rho));
            let (degree, mut piece) = (part.piece.degree as f64, part.piece.clone());
            // A fast oscillation gains nothing for long and then all at once, so a low degree shows no pace.
            let is_hard =
                need.strain > 1.0 && degree > 1.5 * need.usual && (need.oscillates || !is_mended);
            let is_hopeless = !need.oscillates
                && piece.degree > MOST_DEGREE / 4
                && need.degree > 1.5 * MOST_DEGREE as f64;
            if is_hard && !need.oscillates && need.roughest.abs() < INSIDE {
                let halves = piece.subinterval.cut_for(need.roughest)?;
                again.extend(halves.map(|it| Piece::new(it, piece.bits)));
                continue;
            } else if is_hard && self.is_marching() {
                return Ok(Outcome::TooLong(piece.into()));
            } else if lack > 0.0 && !is_mended && (piece.degree == MOST_DEGREE || is_hopeless) {
                return Err(self.blame.clone());
            } else if part.misses[which] > part.guess[which]
                && lack > 0.0
                && part.worst(which).abs() > s_at(0.8 * piece.depth())
            {
                piece.depth_per_bit = Some(1.5 * piece.depth() / piece.bits as f64);
            }
            let next = match piece.before.replace((piece.degree, part.bits_above(part.misses))) {
                _ if lack > 0.0 => {
                    need.degree.clamp(1.1 * degree + 2.0, (2.2 * degree).min(degree + 300.0))
                }
                // The other pieces of the block pay for each of its nodes.
                None if !self.is_marching() => degree.min(1.2 * need.degree.max(17.0)),
                _ => degree,
            };
            again.push(piece.with_degree(next));
        }
        Ok(Outcome::Again(again))
    }

    fn need(&self, part: &Part, rho: Wide) -> Need {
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
