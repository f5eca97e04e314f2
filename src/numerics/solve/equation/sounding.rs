//! How deep towards its ends a piece must follow u, before that is known.
//!
//! Unless something cancels, u settles with the two other terms of its equation there: what is given, and
//! the integral over the piece itself.

use super::part::nonzero;
use super::piece::{Piece, s_at};
use crate::function::{End, Ending, Walk, doubling, keeps_growing, walk};
use crate::method::{Collocation, KernelIntegral, de};
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::error::{Cause, Growth};

/// The generic right-hand side needs this depth.
const LEAST: f64 = 40.0;

pub(super) struct Sounding<'a> {
    pub piece: &'a Piece,
    /// The equation on the piece alone, and on its block, in which it has this `index`.
    pub alone: Collocation<'a>,
    pub all: Collocation<'a>,
    pub index: usize,
    /// About that of u.
    pub size: Wide,
}

impl Sounding<'_> {
    fn integral(&self, s: f64) -> Result<KernelIntegral, Error> {
        Ok(self.alone.kernel_integral(0, &self.alone.real(s))?)
    }

    fn given(&self, s: f64) -> Result<Real, Error> {
        Ok(self.all.given(self.index, &self.all.real(s), self.size)?)
    }

    /// The depth per bit at which both have settled, and ∫ |K| dt there.
    pub fn depth(&self) -> Result<(f64, Wide), Error> {
        let piece = self.piece;
        let given = |s| Ok((self.given(s)?, self.size));
        let integral = |s| self.integral(s).map(|it| (it.value, it.mass.max(Wide::ONE)));
        let g = |s| Ok((self.alone.given(0, &self.alone.real(s), self.size)?, self.size));
        let side = self.all.equation.subtracted.map_or("g", |_| "the integral of K g");
        let (mut depth, mut mass) = (LEAST.max(piece.bits as f64), Wide::ONE);
        for end in End::BOTH {
            let settled = |f| settling(piece, f, end);
            let blamed = |error: Error| match settled(&g) {
                Err(own) => own.of(side),
                Ok(_) => error.of("the integral of the kernel"),
            };
            depth = depth.max(settled(&given).map_err(blamed)?);
            depth = depth.max(settled(&integral).map_err(blamed)?);
            mass = mass.max(self.integral(end.sign() * s_at(depth))?.mass);
            // As for K = c/x, under which a power of x solves the equation with g = 0 if c > 1.
            let deep = self.integral(end.sign() * s_at(4.0 * (depth + mass.exponent() as f64)))?;
            if deep.mass_beside_end > Wide::from(0.999) {
                return Err(Cause::ManySolutions.at(piece.subinterval.place(end)));
            }
        }
        // In eighths, so that pieces share their schemes.
        Ok(((8.0 * depth / piece.bits as f64).ceil() / 8.0, mass))
    }

    /// Whether an `other` quadrature gives other terms.
    pub fn differs_from(&self, other: &Self) -> bool {
        let doubt = |s| {
            let (own, given) = (self.integral(s)?, self.given(s)?);
            let gap = (own.value - other.integral(s)?.value).size();
            let gap = gap.max((given - other.given(s)?).size() / nonzero(self.size));
            Ok::<_, Error>(gap / own.mass.max(Wide::ONE))
        };
        let most = Wide::power_of_two(-(self.piece.bits as i64) * 2 / 3);
        [-3.0, 1.0, 2.0, 3.0].into_iter().any(|s| doubt(s).is_ok_and(|it| it > most))
    }
}

/// The depth for one function of s at one end. `f` gives its value, and a size to go by.
fn settling(
    piece: &Piece,
    f: &dyn Fn(f64) -> Result<(Real, Wide), Error>,
    end: End,
) -> Result<f64, Error> {
    let bits = piece.bits as f64;
    let settled = |path: &[(i64, (Real, Wide))]| {
        let [.., (depth, (before, _)), (_, (value, size))] = path else { return None };
        if value == before {
            return Some(0.0);
        }
        // Under a power law the bits that have settled are in proportion to the depth. The last
        // of them may be hidden by the error of the quadrature.
        let gained = (*size).max(value.size()).exponent() - (value - before).exponent();
        (gained as f64 >= 0.4 * bits).then(|| *depth as f64 * bits / gained as f64)
    };
    let depths = doubling(piece.bits as i64 / 2, piece.deepest() as i64);
    let Walk { path, ending } = walk(depths, |it| f(end.sign() * s_at(it as f64)), settled);
    let sizes: Vec<Wide> = path.iter().map(|(_, (value, _))| value.size()).collect();
    let step = |(depth, (value, _)): &(i64, (Real, Wide))| {
        let distance = piece.subinterval.width * de::rough_sigma(s_at(*depth as f64));
        (piece.subinterval.point(end, distance), value.size())
    };
    let cause = match (ending, &path[..]) {
        (Ending::Ruled(depth), _) if depth < piece.deepest() => return Ok(depth),
        (Ending::Lost(_, error), _) => return Err(error),
        (_, [.., a, b]) if keeps_growing(&sizes) => {
            let interval = piece.subinterval.interval.clone();
            Cause::Grows(Growth { interval, path: [a, b].map(step) }.into())
        }
        _ => Cause::NoLimit,
    };
    Err(cause.at(piece.subinterval.place(end)))
}
