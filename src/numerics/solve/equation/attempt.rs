//! One attempt on a block, and what to try next: a finer quadrature, a higher degree, or a cut.

use super::guard::Witness;
use super::march::Solver;
use super::part::Part;
use super::piece::{INSIDE, MOST_DEGREE, Piece, s_at};
use crate::real::Wide;
use crate::solve::Error;
use crate::solve::error::Cause;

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
}
