//! The features of a kernel: those on lines and at peaks, which get cuts, and those that are left.

use std::f64::consts::LN_2;

use super::Equation;
use super::guard::{Guard, Suspect, Witness, refusal, shared};
use super::mesh::{Indicators, cut, decimal, stations};
use crate::formula::{Formula, Scope, Symptom};
use crate::method::de;
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::cell::Cell;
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
        let zero = Formula::parse_with("0", &Scope::new(&["x"]))?;
        let line = g.of(zero.clone()).with_detail(k.detail());
        let (kind, levels) = (*kind, 2 * (48 + 3 * k.detail() as usize).min(1000));
        // The constants may multiply an exponential.
        let lowest = -LN_2 * (4 * bits as i64 + 3 * k.detail_of_all()) as f64;
        let guard = |(symptom, w): &(Symptom, Formula)| {
            let slopes = [w.derivative().clone(), w.derivative_in_second()];
            Guard { kind, symptom: *symptom, w: w.clone(), slopes, line: &line, lowest, levels }
        };
        let grid = |subintervals: &[Subinterval], set, is_sparse| -> Vec<Real> {
            let point = |it: &Subinterval, s| it.abscissa(side(s), it.width * de::rough_sigma(s));
            let points =
                |it| stations(&line, it, set, is_sparse).into_iter().map(move |s| point(it, s));
            subintervals.iter().flat_map(points).collect()
        };

        let mut subintervals = vec![Subinterval::whole(interval, *arithmetic)];
        let all = grid(&subintervals, 0, true);
        let square = [0; 2].map(|_| Cell::between(&all[0], &all[all.len() - 1]));
        let is_mixed = |(_, w): &(Symptom, Formula)| w.uses("x") && w.uses("t");
        let mut all: Indicators =
            k.indicators().filter(|(symptom, _)| *symptom != Symptom::Balance).collect();
        let mut is_smooth = true;
        for indicator in all.clone().into_iter().filter(is_mixed) {
            if guard(&indicator).heights(&square)?.1 > MARGIN {
                is_smooth &= indicator.0 != Symptom::Zero;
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

        subintervals = cut(&line, &lines, subintervals, bits)?;
        for (set, (symptom, w)) in (0..2).flat_map(|set| mixed.iter().map(move |it| (set, it))) {
            let peak = guard(&(*symptom, w.clone())).peak(&grid(&subintervals, set, true))?;
            let Some((top, narrow)) = peak else { continue };
            // The line across a feature shows where to cut.
            for held in narrow.iter().map(|across| 1 - across) {
                lines.push((
                    *symptom,
                    w.section(held, &decimal(&top[held].at(0.5), top[held].width())?),
                ));
                subintervals = cut(&line, &lines, subintervals, bits)?;
            }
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
            let tiles = shared(&suspects, its_suspects);
            // A lone curve with samples on both sides hides nothing of a wide ridge.
            let are_thin = [&witnesses, &*its_witnesses].map(|it| it.iter().any(Witness::is_thin));
            let is_hiding = |it: &&Witness| it.is_thin() && (!it.is_open || are_thin == [true; 2]);
            if let Some(thin) = witnesses.iter().chain(&*its_witnesses).find(is_hiding)
                && let Some(tile) = tiles.iter().find(|it| guard.crosses(earlier, it))
            {
                return Err(refusal(tile, thin.is_singular));
            }
            // No sample may lie between two curves that run side by side.
            witnesses.iter_mut().chain(its_witnesses).for_each(|it| it.is_open &= tiles.is_empty());
        }
        found.push((guard, suspects, witnesses));
    }
    Ok(found.into_iter().flat_map(|(.., it)| it).collect())
}
