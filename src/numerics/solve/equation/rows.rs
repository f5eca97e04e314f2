//! Rows on which the quadrature must give the true integral of the kernel, which the solver of
//! integrals finds.

use super::Equation;
use super::discretisation::{Discretisation, Piece};
use super::guard::Witness;
use super::mesh::decimal;
use super::search::Search;
use crate::formula::{Formula, Scope};
use crate::function::{End, Interval, Point};
use crate::method::{Collocation, IntegralEquation, Kind, MOST_DEPTH, Transform};
use crate::real::{Real, Wide};
use crate::solve::error::Cause;
use crate::solve::subinterval::Subinterval;
use crate::solve::{Error, true_integral};

/// Rows at these fractions of the interval from an end. None is round. The last two see the whole of
/// Volterra's triangle, and are the hardest to integrate.
const USUAL: [(End, f64); 4] =
    [(End::Left, 0.4371), (End::Right, 0.1907), (End::Left, 1.3e-6), (End::Right, 1.3e-6)];

/// A witness may lie where its feature is faint, so its row must have this many more bits.
const STRICTER_BITS: usize = 24;

pub(super) struct TrueRows {
    /// K times a function of t that has every derivative. A feature cannot then cancel in the
    /// integral, and yet count against u.
    weighted: Formula,
    rows: Vec<TrueRow>,
    pub bits: usize,
}

pub(super) struct TrueRow {
    x: Real,
    integral: Real,
    pub witness: Option<Witness>,
}

impl TrueRows {
    /// The rows of the `witnesses`, and then the usual ones.
    pub fn of(
        equation: &Equation,
        witnesses: &[Witness],
        discretisation: &Discretisation,
    ) -> Result<Self, Error> {
        let Equation { kind, k, interval, ends: [a, b], arithmetic, .. } = equation;
        let weighted = format!("({k})/(1 + (({b}) - t)/(({b}) - ({a})))");
        let weighted = Formula::parse_with(&weighted, &Scope::new(&["x", "t"]))?;
        let (bits, precision) = (discretisation.bits, discretisation.precision());
        let row = |x: &Real, within: Wide, witness: Option<&Witness>| {
            let point = decimal(x, within)?;
            let (k, at) = (weighted.section(0, &point), point.constant(&[]));
            let long = x.precision().plus(precision.bits());
            let x = at.value(long).map_err(|it| Cause::NoValue(it).at(x.brief()))?;
            let mut integral = Real::zero(precision);
            for &end in kind.ends() {
                let mut ends = [at.clone(), at.clone()];
                ends[end as usize] = interval.end(end).clone();
                let ([a, b], bits) = (ends, bits + 8 + witness.map_or(0, |_| STRICTER_BITS));
                let side = true_integral(&k, Some(&Interval::new(a, b)?), bits, *arithmetic);
                let inner = |error: Error| error.of("K").in_variable("t");
                let is_past_diagonal = end == End::Right;
                integral += side.map_err(|it| {
                    Cause::Row { inner: inner(it), is_past_diagonal }.at(x.brief())
                })?;
            }
            Ok(TrueRow { x, integral, witness: witness.cloned() })
        };
        let whole = Subinterval::whole(interval, *arithmetic);
        let usual = USUAL.into_iter().map(|(end, fraction)| {
            row(&whole.abscissa(end, whole.width * fraction), whole.width * (fraction / 16.0), None)
        });
        let rows = witnesses.iter().map(|it| row(&it.row, it.within, Some(it))).chain(usual);
        Ok(Self { rows: rows.collect::<Result<_, Error>>()?, weighted, bits })
    }

    pub fn witnessed(&self) -> impl Iterator<Item = &TrueRow> {
        self.rows.iter().filter(|it| it.witness.is_some())
    }
}

impl TrueRow {
    /// Its s in a subinterval, if it lies there.
    pub fn s_in(&self, subinterval: &Subinterval) -> Option<Real> {
        let [a, b] = End::BOTH.map(|end| subinterval.interval.end_value(end, self.x.precision()));
        let (left, right) = (&self.x - &a, &b - &self.x);
        let (end, distance) = if left < right { (End::Left, left) } else { (End::Right, right) };
        (a < self.x && self.x < b)
            .then(|| Transform::De.inverse(&Point { end, distance }, &(b - a)))
    }

    /// How far its witness is from t = x.
    pub fn off_diagonal(&self) -> Wide {
        self.witness.as_ref().map_or(Wide::ZERO, |it| (&it.at[0] - &it.at[1]).size())
    }

    /// Why no quadrature gives it.
    pub fn refusal(&self) -> Error {
        let Some(Witness { at: [x, t], is_singular, .. }) = &self.witness else {
            return Cause::FastKernel.at(self.x.brief());
        };
        Cause::Curve { t: t.brief(), is_singular: *is_singular }.at(x.brief())
    }
}

impl Search<'_> {
    /// Refines the quadrature until it gives the true rows that are `wanted`, and learns the mass of
    /// K from all.
    pub fn audit(&mut self, wanted: fn(&TrueRow) -> bool) -> Result<(), Error> {
        for row in &self.rows.rows {
            let locate =
                |(index, piece): (usize, &Piece)| Some((index, row.s_in(&piece.subinterval)?));
            let Some((index, s)) = self.pieces.iter().enumerate().find_map(locate) else {
                continue;
            };
            let is_volterra = self.equation.kind == Kind::Volterra;
            let pieces = if is_volterra { &self.pieces[..=index] } else { &self.pieces };
            let usual = self.discretisation.bits.min(self.rows.bits);
            let bits = row.witness.as_ref().map_or(usual, |_| self.rows.bits + STRICTER_BITS);
            loop {
                let mut strict = self.discretisation.clone();
                strict.bits = bits;
                let elements =
                    pieces.iter().map(|it| strict.element(it, 1.0, MOST_DEPTH)).collect();
                let terms = IntegralEquation { k: &self.rows.weighted, ..self.terms() };
                let own = Collocation::new(terms, elements)
                    .kernel_integral(index, &s.at(strict.precision()))?;
                let mass = &mut self.discretisation.mass;
                *mass = mass.max(own.mass);
                if !wanted(row) || (own.value - &row.integral).size() <= mass.scaled(-(bits as i64))
                {
                    break;
                } else if !self.discretisation.refine_quadrature() {
                    return Err(row.refusal());
                }
            }
        }
        Ok(())
    }
}
