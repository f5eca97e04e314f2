//! The features of a kernel: those on lines and at peaks, which get cuts, and those that are left.

use std::collections::HashSet;

use super::Equation;
use super::cutter::{Cutter, Indicators, grid};
use super::guard::{Guard, Suspect, middle};
use super::witness::{Shape, Witness};
use crate::formula::{Formula, Symptom};
use crate::function::End;
use crate::method::Kind;
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::cell::{Cell, NEARLY_ALL, NEARLY_HALF};
use crate::solve::error::Cause;
use crate::solve::height::MARGIN;
use crate::solve::sampler::Sampler;
use crate::solve::subinterval::Subinterval;

/// What the cuts leave of the features of K.
pub(super) struct Features {
    /// Those that lie on no cut.
    pub witnesses: Vec<Witness>,
    /// Points that see every other one in x.
    pub grid: Vec<Real>,
    pub is_smooth: bool,
}

impl Features {
    /// With the subintervals that K asks for.
    pub fn of(
        equation: &Equation,
        g: &Sampler,
        bits: usize,
    ) -> Result<(Vec<Subinterval>, Self), Error> {
        let (k, zero) = (&equation.k, "0".parse::<Formula>()?);
        let (f, whole) = (&g.of(zero.clone()).with_detail(k.detail()), equation.whole());
        let guard = |indicator| Guard::new(equation, indicator, f, bits);
        let samples = grid(f, std::slice::from_ref(&whole), 0, true);
        let square = [0; 2].map(|_| Cell::between(&samples[0], &samples[samples.len() - 1]));

        let mut all: Indicators =
            k.indicators().filter(|(symptom, _)| *symptom != Symptom::Balance).collect();
        let mut is_smooth = true;
        for it in all.clone().into_iter().filter(is_mixed).map(guard) {
            if it.heights(&square)?.1 > MARGIN {
                is_smooth &= !it.may_be_singular();
                // A ridge that the samples see may be far wider where a factor is small.
                let factors = it.w.mixed_factors().map(|w| (Symptom::Zero, w));
                let new: Indicators = factors.filter(|it| !all.contains(it)).collect();
                all.extend(new);
            }
        }
        let (mixed, lines): (Indicators, Indicators) = all.into_iter().partition(is_mixed);
        let on_a_line =
            |(symptom, w): (_, Formula)| (symptom, w.section(w.uses("x").into(), &zero));
        let indicators = lines.into_iter().map(on_a_line).collect();
        let guards: Vec<Guard> = mixed.into_iter().map(guard).collect();

        let mut cutter = Cutter { f, indicators, sources: Vec::new(), bits };
        let subintervals = cut_on_lines(equation, &mut cutter, &guards)?;
        if cutter.indicators.iter().any(|(symptom, _)| *symptom == Symptom::Zero) {
            refuse_growth(equation, g, &subintervals, bits)?;
        }
        let has_none = guards.is_empty() && cutter.indicators.is_empty();
        let [grid, other] =
            [0, 1].map(|set| grid(f, if has_none { &[] } else { &subintervals }, set, false));
        let witnesses = witnesses(&guards, [&grid, &other])?;
        Ok((subintervals, Self { is_smooth: is_smooth && witnesses.is_empty(), witnesses, grid }))
    }

    /// A witness that is far from t = x, beside a piece of this width.
    pub fn ridge_beyond(&self, width: Wide) -> Option<&Witness> {
        self.witnesses.iter().find(|it| it.off_diagonal() > width.scaled(-2))
    }

    /// Why no quadrature gives the row at this place.
    pub fn unresolved(&self, place: String) -> Error {
        self.witnesses.first().map_or(Cause::FastKernel.at(place), Witness::refusal)
    }

    pub fn rows(&self) -> impl Iterator<Item = &Real> {
        self.witnesses.iter().flat_map(|it| &it.rows)
    }
}

fn is_mixed((_, w): &(Symptom, Formula)) -> bool {
    w.uses("x") && w.uses("t")
}

/// A short decimal at this share of a subinterval.
fn inside(it: &Subinterval, share: f64) -> Result<Formula, Error> {
    Ok(Formula::near(&it.abscissa(End::Left, it.width * share), it.width.scaled(-8))?)
}

/// The cuts for the `cutter`'s own indicators, and for the lines across each peak that the `guards` find.
fn cut_on_lines(
    equation: &Equation,
    cutter: &mut Cutter,
    guards: &[Guard],
) -> Result<Vec<Subinterval>, Error> {
    let (Equation { kind, k, .. }, f, whole) = (equation, cutter.f, equation.whole());
    // K along the lines through a point. A layer in t makes one in u only if the integral ends at x.
    let sections = |[x, t]: &[Formula; 2]| {
        let in_t = (*kind == Kind::Volterra).then(|| k.section(0, x));
        in_t.into_iter().chain([k.section(1, t)]).map(|it| f.of(it))
    };
    for share in [NEARLY_HALF, NEARLY_ALL] {
        let at = inside(&whole, share)?;
        cutter.sources.extend(sections(&[at.clone(), at]));
    }
    let mut subintervals = cutter.cut(vec![whole])?;
    for (set, guard) in (0..2).flat_map(|set| guards.iter().map(move |it| (set, it))) {
        let Some((top, narrow)) = guard.peak(&grid(f, &subintervals, set, true))? else { continue };
        let [x, t] = [0, 1].map(|along| Formula::near(&top.at[along], top.within[along]));
        let top = [x?, t?];
        cutter.sources.extend(sections(&top));
        for held in narrow.iter().map(|across| 1 - across) {
            cutter.indicators.push((guard.symptom, guard.w.section(held, &top[held])));
            subintervals = cutter.cut(subintervals)?;
        }
    }
    Ok(subintervals)
}

/// Fails where K has no bound on a line of fixed x, as a t in any subinterval shows.
fn refuse_growth(
    equation: &Equation,
    g: &Sampler,
    all: &[Subinterval],
    bits: usize,
) -> Result<(), Error> {
    let Equation { kind, k, .. } = equation;
    for (index, it) in all.iter().enumerate() {
        let k = g.of(k.section(1, &inside(it, NEARLY_HALF)?)).with_detail(k.detail_of_all());
        let ends = all.iter().flat_map(|it| End::BOTH.map(|end| (it, end)));
        for (subinterval, end) in ends.skip(if *kind == Kind::Volterra { 2 * index + 1 } else { 0 })
        {
            k.check(|| subinterval.place(end))?;
            if let Ok(Some(growth)) = k.growth(subinterval, end, k.coarse.with_bits(2 * bits)) {
                return Err(Cause::Grows(growth.into()).at(subinterval.place(end)));
            }
        }
    }
    Ok(())
}

/// Those of all the indicators, unless a thin feature crosses another.
fn witnesses(guards: &[Guard], grids: [&[Real]; 2]) -> Result<Vec<Witness>, Error> {
    let mut found: Vec<(&Guard, Vec<Suspect>, Vec<Witness>)> = Vec::new();
    for guard in guards {
        let suspects = guard.suspects(&grids)?;
        let mut witnesses = guard.witnesses(&suspects)?;
        if witnesses.is_empty() {
            continue;
        }
        for (earlier, its_suspects, its_witnesses) in &mut found {
            let theirs: HashSet<[usize; 2]> = its_suspects.iter().map(|it| it.at).collect();
            let shared: Vec<_> = suspects.iter().filter(|it| theirs.contains(&it.at)).collect();
            // No sample may lie between two thin features that share a box.
            let are_thin = [&witnesses, &*its_witnesses].map(|it| it.iter().any(Witness::is_thin));
            for it in witnesses.iter_mut().chain(its_witnesses.iter_mut()) {
                if it.shape == Shape::Open && are_thin == [true; 2] && !shared.is_empty() {
                    it.shape = Shape::Singular;
                }
            }
            let mut both = witnesses.iter().chain(its_witnesses.iter());
            if let Some(hidden) = both.find(|it| it.is_hidden())
                && let Some(at) = shared.iter().find(|it| guard.crosses(earlier, &it.tile))
            {
                return Err(hidden.refusal_at(&middle(&at.tile)));
            }
        }
        found.push((guard, suspects, witnesses));
    }
    Ok(found.into_iter().flat_map(|(.., it)| it).collect())
}
