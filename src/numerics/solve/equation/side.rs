//! The right-hand side g of an equation: its size, and whether it is bounded.

use super::Equation;
use crate::function::End;
use crate::real::{Ball, Wide, loss};
use crate::solve::approximation::first_look;
use crate::solve::integral;
use crate::solve::region::Region;
use crate::solve::sampler::{Sampler, refuse_underflow};
use crate::solve::subinterval::Subinterval;
use crate::solve::{Error, ErrorKind, Rule};

pub(super) struct Side {
    /// Its largest size, or if it is unbounded its mean size.
    pub size: Wide,
    /// The same, or if g grows at least exponentially its size at the start.
    pub floor: Wide,
    /// The integral of g, if g has no limit somewhere. Then it is u − g that is solved for, whose
    /// right-hand side ∫ K g dt is smoother.
    pub subtracted: Option<Ball>,
}

impl Side {
    pub fn of(
        equation: &Equation,
        g: &Sampler,
        subintervals: &[Subinterval],
        bits: usize,
    ) -> Result<Self, Error> {
        let whole = equation.whole();
        let (mut size, noise) = first_look(g, subintervals)?;
        refuse_underflow(size.max(noise))?;
        // Far below the digits, so that a faint logarithm shows too.
        let tolerance = size.scaled(-(bits as i64) - 32).max(noise.scaled(8));
        let precision = g.coarse.with_bits(bits + loss::APPROXIMATION);
        let integral = |it: &Subinterval, bits| {
            integral::to_bits(g, &Region::finite(&it.interval), Rule::TanhSinh, bits)
        };
        let has_limit = |it: &Subinterval, end| match g.limit(it, end, precision, tolerance) {
            Err(error) if error.kind() == ErrorKind::Singular => Ok(false),
            // That is only the value at the edge of the blur.
            Ok(_) if !it.blur(end).is_zero() => Ok(g.growth(it, end, precision)?.is_none()),
            limit => limit.map(|_| true),
        };
        let mut subtracted = None;
        for (subinterval, end) in subintervals.iter().flat_map(|it| End::BOTH.map(|end| (it, end)))
        {
            if subtracted.is_none() && !has_limit(subinterval, end)? {
                let total = integral(&whole, bits + 16)?;
                (size, subtracted) = (total.mass / whole.width, Some(total.value));
            }
        }
        let up_to = |share: f64| {
            let [start, _] = whole.cut_at(share)?;
            match subtracted {
                Some(_) => Ok(integral(&start, 20)?.mass / start.width),
                None => Ok::<_, Error>(first_look(g, &[start])?.0),
            }
        };
        let sizes = [up_to(1e-3)?, up_to(1.0 / 3.0)?, size];
        let [start, early, late] = sizes.map(Wide::exponent);
        let grows = late - early > 8.max(early - start) && late - start < 2000;
        Ok(Self { size, floor: if grows { sizes[0] } else { size }, subtracted })
    }

    /// The least size that digits count from where u has this `size`, and ∫ |K| dt is at most `mass`.
    /// It is no more than the largest size of u, since |g| ≤ (1 + mass) max |u|.
    pub fn floor(&self, size: Wide, mass: Wide) -> Wide {
        let least =
            if self.subtracted.is_some() { self.floor } else { self.floor / (Wide::ONE + mass) };
        size.max(least).min(self.floor)
    }
}
