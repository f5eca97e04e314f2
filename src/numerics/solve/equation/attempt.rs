//! One attempt on a block, and what to try next: a finer quadrature, a higher degree, or a cut.

use super::march::Solver;
use super::part::Part;
use super::piece::{INSIDE, MOST_DEGREE, Piece, s_at};
use super::witness::Witness;
use crate::real::Wide;
use crate::solve::Error;
use crate::solve::error::Cause;

/// What follows an attempt.
pub(super) enum Next {
    /// The solved pieces have changed, and another block is due.
    Block,
    /// Better pieces wait in the place of the block.
    Retry,
    /// A march needs a shorter piece.
    Halve,
}

impl Solver<'_> {
    /// Solves the first `count` waiting pieces for a ρ that does for them and is at most `most_rho`.
    pub fn attempt(&mut self, count: usize, most_rho: Wide) -> Result<Next, Error> {
        (0..count).try_for_each(|index| self.prepare(index, count))?;
        self.catch_up()?;
        let mut block = match self.solve(&self.waiting[..count])? {
            Ok(block) if !self.is_marching() || block[0].growth() <= 1.0 => block,
            Err(error) if !self.is_marching() => return Err(error.into()),
            _ => return Ok(Next::Halve),
        };
        for (index, part) in block.iter_mut().enumerate() {
            let others = self.waiting[..index].iter().chain(&self.waiting[index + 1..]);
            part.blindness = self.blindness(part, others)?;
        }
        let rho = block[0].allowed(self.digits).min(most_rho);
        let bits = block.iter().map(|it| it.bits_above(it.goals(rho)));
        let bits = bits.fold(0, |most, [own, generic]| most.max(own.max(generic + 8.0) as usize));
        for is_sample in [true, false] {
            self.check(&mut block, is_sample)?;
            let lack = block.iter().map(|it| it.lack(rho).0).fold(f64::MIN, f64::max);
            if is_sample || lack > 0.0 {
                let done = block.iter().map(|it| it.share_done(rho)).fold(1.0, f64::min);
                self.work.earn((1.0 - done) * self.share_with(0) + done * self.share_with(count));
            }
            if lack > 0.0 || bits > self.discretisation.bits + 1 {
                let next = self.retry(block, rho)?;
                self.discretisation.bits = self.discretisation.bits.max(bits + 2);
                return Ok(next);
            }
            // What the quadrature missed here, it may have missed on earlier pieces too.
            if is_sample && self.audit(count, |_| true)? {
                self.start_again();
                return Ok(Next::Block);
            }
        }
        self.accept(block, rho).map(|()| Next::Block)
    }

    fn retry(&mut self, mut block: Vec<Part>, rho: Wide) -> Result<Next, Error> {
        let worst = block.iter().max_by(|a, b| a.lack(rho).0.total_cmp(&b.lack(rho).0));
        let worst = worst.expect("a block has a piece");
        let (Piece { subinterval, degree, .. }, s) = (&worst.piece, self.need(worst, rho).roughest);
        let (place, is_stiff) =
            (subinterval.place_of(s), worst.lack(rho).1 == 1 && s.abs() > INSIDE);
        let slow = Cause::SlowSolution { degree: *degree, is_stiff }.at(&place);
        self.blame = self.mesh.k.ridge_beyond(subinterval.width).map_or(slow, Witness::refusal);

        if !self.mend_quadrature(&mut block, rho)? {
            self.blame = self.mesh.k.unresolved(place);
            return if self.is_marching() { Ok(Next::Halve) } else { Err(self.blame.clone()) };
        }
        let is_mended =
            block.iter().zip(&self.waiting).any(|(it, old)| it.piece.refinements > old.refinements);
        let (count, mut again) = (block.len(), Vec::new());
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
            if is_hard && self.is_marching() {
                self.waiting[0] = piece;
                return Ok(Next::Halve);
            } else if is_hard && !need.oscillates {
                again.extend(piece.subinterval.cut_for(need.roughest)?.map(|it| piece.on(it)));
                continue;
            } else if lack > 0.0 && !is_mended && piece.degree == MOST_DEGREE {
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
        self.waiting.splice(..count, again);
        Ok(Next::Retry)
    }
}
