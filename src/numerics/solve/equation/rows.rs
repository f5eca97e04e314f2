//! Rows on which the quadrature must give the true integral of the kernel, which the solver of
//! integrals finds.

use super::Equation;
use super::discretisation::Activity;
use super::march::Solver;
use super::piece::MOST_REFINEMENTS;
use super::witness::Witness;
use crate::formula::Formula;
use crate::function::{End, Interval};
use crate::method::{Collocation, IntegralEquation};
use crate::real::{Real, Wide};
use crate::solve::error::Cause;
use crate::solve::integral;
use crate::solve::region::Region;
use crate::solve::sampler::Sampler;
use crate::solve::{Error, Rule};

/// Rows at these fractions of the interval from an end. None is round. The last two see the whole of
/// Volterra's triangle, and are the hardest to integrate.
const USUAL: [(End, f64); 4] =
    [(End::Left, 0.4371), (End::Right, 0.1907), (End::Left, 1.3e-6), (End::Right, 1.3e-6)];

/// A witness may lie where its feature is faint. If that is hidden from other rows, its own must have
/// this many more bits.
const STRICTER_BITS: usize = 24;

pub(super) struct TrueRows<'a> {
    equation: &'a Equation,
    g: &'a Sampler<'a>,
    /// K times a function of t that has every derivative. A feature cannot then cancel in the
    /// integral, and yet count against u. A small constant saves finding the digits of a K that is all
    /// but zero.
    weighted: Formula,
    rows: Vec<TrueRow<'a>>,
    /// About the largest ∫ |K| dt.
    pub mass: Wide,
}

struct TrueRow<'a> {
    x: Real,
    /// The same as a short decimal.
    constant: Formula,
    witness: Option<&'a Witness>,
}

impl<'a> TrueRows<'a> {
    /// The rows of the `witnesses`, and then the usual ones, on which K must be integrable.
    pub fn of(
        equation: &'a Equation,
        g: &'a Sampler<'a>,
        witnesses: &'a [Witness],
        bits: usize,
    ) -> Result<Self, Error> {
        let Equation { k, ends: [a, b], .. } = equation;
        let weighted = format!("k/(1 + (({b}) - t)/(({b}) - ({a}))) + 1e-3/(({b}) - ({a}))");
        let weighted = Formula::composed(&weighted, &["x", "t"], &[("k", k)])?;
        let mut all = Self { equation, g, weighted, rows: Vec::new(), mass: Wide::ZERO };
        let whole = equation.whole();
        let witnessed = witnesses
            .iter()
            .flat_map(|it| it.rows.iter().map(move |x| (x.clone(), it.within[0], Some(it))));
        let usual = USUAL.map(|(end, share)| {
            (whole.abscissa(end, whole.width * share), whole.width * (share / 16.0), None)
        });
        for (x, within, witness) in witnessed.chain(usual) {
            let constant = Formula::near(&x, within)?;
            let exact = constant.constant(&[]).value(x.precision().plus(4 * bits));
            let row = TrueRow {
                x: exact.map_err(|it| Cause::NoValue(it).at(x.brief()))?,
                constant,
                witness,
            };
            if witness.is_none() {
                all.mass = all.mass.max(all.integral(&row, 20)?.1.scaled(1));
            }
            g.check(|| x.brief()).map_err(|it| it.of("the kernel"))?;
            all.rows.push(row);
        }
        Ok(all)
    }

    /// That of the weighted kernel along a row, and that of its size.
    fn integral(&self, row: &TrueRow, bits: usize) -> Result<(Real, Wide), Error> {
        let Equation { kind, interval, .. } = self.equation;
        let k = self.g.of(self.weighted.section(0, &row.constant)).for_bits(2 * bits);
        let (mut sum, mut mass) = (row.x.like(0), Wide::ZERO);
        for &end in kind.ends() {
            let mut ends = [0; 2].map(|_| row.constant.constant(&[]));
            ends[end as usize] = interval.end(end).clone();
            let [a, b] = ends;
            let side = integral::to_bits(
                &k,
                &Region::finite(&Interval::new(a, b)?),
                Rule::TanhSinh,
                bits + 16,
            );
            let side = side.map_err(|inner| {
                let (inner, is_past_diagonal) = (inner.of("K").in_variable("t"), end == End::Right);
                Cause::Row { inner, is_past_diagonal }.at(row.x.brief())
            })?;
            (sum, mass) = (sum + side.value.mid, mass + side.mass);
        }
        Ok((sum, mass))
    }
}

impl Solver<'_> {
    /// Refines all the quadratures until they give the true rows in the first `count` waiting pieces,
    /// and gives whether it had to. Rows whose witness, or lack of one, is not `wanted` are passed over.
    pub fn audit(
        &mut self,
        count: usize,
        wanted: impl Fn(Option<&Witness>) -> bool,
    ) -> Result<bool, Error> {
        let (rows, start, mut is_refined) = (self.rows, self.work.budget.spent(), false);
        for row @ TrueRow { x, witness, .. } in rows.rows.iter().filter(|it| wanted(it.witness)) {
            let locate = |index: usize| Some((index, self.waiting[index].subinterval.s_of(x)?));
            let Some((index, s)) = (0..count).find_map(locate) else { continue };
            let mut strict = self.discretisation;
            strict.bits += witness.filter(|it| it.is_hidden()).map_or(0, |_| STRICTER_BITS);
            let (truth, mass) = rows.integral(row, strict.bits)?;
            let size = mass.max(Wide::power_of_two(strict.mass_bits as i64 - 1));
            // Along a feature u is hard too, and the finest rules would only put off a refusal.
            let most = MOST_REFINEMENTS - witness.map_or(0, |_| 3);
            let reached = if self.is_marching() { index + 1 } else { count };
            loop {
                // This work is on one thread, and so counts twice.
                if !self.work.budget.affords(self.work.budget.spent() - start) {
                    return Err(self.blame.clone());
                }
                let pieces = self.pieces().take(self.solved.len() + reached);
                let elements =
                    pieces.map(|it| self.schemes.element(it, strict, Activity::Checking));
                let terms = IntegralEquation { k: &rows.weighted, ..self.terms() };
                let own = Collocation::new(terms, elements.collect())
                    .kernel_integral(self.solved.len() + index, &s.at(strict.precision()))?;
                if (own.value - &truth).size() <= size.scaled(-(strict.bits as i64)) {
                    break;
                }
                self.blame =
                    witness.map_or_else(|| self.mesh.k.unresolved(x.brief()), Witness::refusal);
                let mut all =
                    self.solved.iter_mut().map(|it| &mut it.piece).chain(&mut self.waiting);
                is_refined = all.all(|it| it.refine() && it.refinements <= most);
                if !is_refined {
                    return Err(self.blame.clone());
                }
            }
        }
        Ok(is_refined)
    }
}
