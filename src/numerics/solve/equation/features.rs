//! The features of a kernel: those on lines and at peaks, which get cuts, and those that are left.

use std::collections::HashSet;
use std::f64::consts::LN_2;

use super::Equation;
use super::guard::{Guard, Suspect, middle};
use super::mesh::{Indicators, cut, decimal, stations};
use super::witness::{Shape, Witness};
use crate::formula::{Formula, Symptom};
use crate::function::End;
use crate::method::{Kind, de};
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::cell::{Cell, NEARLY_ALL, NEARLY_HALF};
use crate::solve::error::Cause;
use crate::solve::height::MARGIN;
use crate::solve::sampler::Sampler;
use crate::solve::subinterval::{Subinterval, side};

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
        let Equation { kind, k, interval, arithmetic, .. } = equation;
        let zero = "0".parse::<Formula>()?;
        let line = g.of(zero.clone()).with_detail(k.detail());
        let (kind, levels) = (*kind, 2 * (48 + 3 * k.detail() as usize).min(1000));
        // The constants may multiply an exponential.
        let lowest = -LN_2 * (4 * bits as i64 + 3 * k.detail_of_all()) as f64;
        let guard = |(symptom, w): &(Symptom, Formula)| {
            let slopes = [w.derivative().clone(), w.transposed().derivative().transposed()];
            Guard { kind, symptom: *symptom, w: w.clone(), slopes, line: &line, lowest, levels }
        };
        let grid = |subintervals: &[Subinterval], set, is_sparse| -> Vec<Real> {
            let point = |it: &Subinterval, s| it.abscissa(side(s), it.width * de::rough_sigma(s));
            let points =
                |it| stations(&line, it, set, is_sparse).into_iter().map(move |s| point(it, s));
            subintervals.iter().flat_map(points).collect()
        };

        let mut subintervals = vec![Subinterval::whole(interval, *arithmetic)];
        // K along the lines through a point. A layer in t makes one in u only if the integral ends at x.
        let sections = |[x, t]: [Formula; 2]| {
            let in_t = (kind == Kind::Volterra).then(|| k.section(0, &x));
            in_t.into_iter().chain([k.section(1, &t)]).map(|it| g.of(it))
        };
        let [half, most] = [NEARLY_HALF, NEARLY_ALL].map(|it| inside(&subintervals[0], it));
        let mut sources: Vec<_> =
            [half?, most?].into_iter().flat_map(|it| sections([it.clone(), it])).collect();
        let all = grid(&subintervals, 0, true);
        let square = [0; 2].map(|_| Cell::between(&all[0], &all[all.len() - 1]));
        let is_mixed = |(_, w): &(Symptom, Formula)| w.uses("x") && w.uses("t");
        let mut all: Indicators =
            k.indicators().filter(|(symptom, _)| *symptom != Symptom::Balance).collect();
        let mut is_smooth = true;
        for indicator in all.clone().into_iter().filter(is_mixed) {
            if guard(&indicator).heights(&square)?.1 > MARGIN {
                // As in exp(−t/x), a transition in what is itself singular may close in on t = x.
                let is_singular = indicator.1.indicators().any(|(it, _)| it == Symptom::Zero);
                is_smooth &= indicator.0 != Symptom::Zero
                    && !(indicator.0 == Symptom::Transition && is_singular);
                // A ridge that the samples see may be far wider where a factor is small.
                let factors = indicator.1.mixed_factors().map(|w| (Symptom::Zero, w));
                let new: Indicators = factors.filter(|it| !all.contains(it)).collect();
                all.extend(new);
            }
        }
        let (mixed, lines): (Indicators, Indicators) = all.into_iter().partition(is_mixed);
        let on_a_line =
            |(symptom, w): (_, Formula)| (symptom, w.section(w.uses("x").into(), &zero));
        let mut lines: Indicators = lines.into_iter().map(on_a_line).collect();

        subintervals = cut(&line, &sources, &lines, subintervals, bits)?;
        for (set, (symptom, w)) in (0..2).flat_map(|set| mixed.iter().map(move |it| (set, it))) {
            let peak = guard(&(*symptom, w.clone())).peak(&grid(&subintervals, set, true))?;
            let Some((top, narrow)) = peak else { continue };
            let [x, t] = [0, 1].map(|along| decimal(&top.at[along], top.within[along]));
            let top = [x?, t?];
            sources.extend(sections(top.clone()));
            // The line across a feature shows where to cut.
            for held in narrow.iter().map(|across| 1 - across) {
                lines.push((*symptom, w.section(held, &top[held])));
                subintervals = cut(&line, &sources, &lines, subintervals, bits)?;
            }
        }
        if lines.iter().any(|(symptom, _)| *symptom == Symptom::Zero) {
            refuse_growth(equation, g, &subintervals, bits)?;
        }
        let has_none = mixed.is_empty() && lines.is_empty();
        let [grid, other] =
            [0, 1].map(|set| grid(if has_none { &[] } else { &subintervals }, set, false));
        let witnesses = witnesses(mixed.iter().map(guard), [&grid, &other])?;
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

/// A short decimal at this share of a subinterval.
fn inside(it: &Subinterval, share: f64) -> Result<Formula, Error> {
    decimal(&it.abscissa(End::Left, it.width * share), it.width.scaled(-8))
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
            if k.at_end(subinterval, end, subinterval.width.scaled(-4)).width().is_none()
                && let Ok(Some(growth)) = k.growth(subinterval, end, k.coarse.with_bits(2 * bits))
            {
                return Err(Cause::Grows(growth.into()).at(subinterval.place(end)));
            }
        }
    }
    Ok(())
}

/// Those of all the indicators, unless a thin feature crosses another.
fn witnesses<'a>(
    guards: impl Iterator<Item = Guard<'a>>,
    grids: [&[Real]; 2],
) -> Result<Vec<Witness>, Error> {
    let mut found: Vec<(Guard, Vec<Suspect>, Vec<Witness>)> = Vec::new();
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
