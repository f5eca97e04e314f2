//! Where an equation is cut before it is solved: wherever g, or K on a line of fixed x or t, is rough.

use std::f64::consts::LN_2;

use super::Equation;
use super::attempt::INSIDE;
use super::discretisation::s_at;
use super::guard::{Guard, Witness};
use crate::formula::{Formula, Scope, Symptom};
use crate::function::{End, Ending, walk};
use crate::method::de;
use crate::real::{Real, Wide, loss};
use crate::solve::Error;
use crate::solve::approximation::first_look;
use crate::solve::cell::Cell;
use crate::solve::height::MARGIN;
use crate::solve::sampler::{Budget, Meter, Sampler, refuse_underflow};
use crate::solve::subinterval::{Breakpoint, Subinterval, side};
use crate::solve::subject::Subject;
use crate::solve::survey::{Survey, first_found};

/// The step in s of the samples that must see every feature. The rows and the checks of the first attempt
/// are about as close.
const GRID_STEP: f64 = 1.0 / 16.0;

/// A peak that those see may yet need a very high degree. So the search for cuts has only these s away from the
/// ends. The two sets cannot both see a narrow peak.
const SPARSE: [&[f64]; 2] = [&[-0.75, 0.1, 0.75], &[-0.45, 0.45]];

type Indicators = Vec<(Symptom, Formula)>;

pub(super) struct Mesh {
    pub subintervals: Vec<Subinterval>,
    /// The features of K that lie on no cut.
    pub witnesses: Vec<Witness>,
    /// Points that see every other feature of K in x.
    pub grid: Vec<Real>,
    pub is_smooth: bool,
    /// The largest size of g.
    pub largest: Wide,
    /// The size of g that digits count from, until u has outgrown it.
    pub floor: Wide,
}

/// A short decimal that is well `within` this of x.
pub(super) fn decimal(x: &Real, within: Wide) -> Result<Formula, Error> {
    let digits = (x.exponent() - within.exponent()).max(0) as usize * 3 / 10 + 4;
    Ok(Formula::parse_with(&x.to_decimal(digits).to_string(), &Scope::new(&[]))?)
}

impl Mesh {
    pub fn of(equation: &Equation, bits: usize) -> Result<Self, Error> {
        let Equation { kind, k, g, interval, arithmetic, .. } = equation;
        let (budget, zero) =
            (Budget::new(bits, &Meter::default()), Formula::parse_with("0", &Scope::new(&["x"]))?);
        let whole = Subinterval::whole(interval, *arithmetic);
        let (mut lines, mut mixed) = (Indicators::new(), Indicators::new());
        for (symptom, w) in k.indicators().filter(|(symptom, _)| *symptom != Symptom::Balance) {
            match ["x", "t"].map(|name| w.uses(name)) {
                [true, true] => mixed.push((symptom, w)),
                [has_x, _] => lines.push((symptom, w.section(usize::from(has_x), &zero))),
            }
        }

        let subjects = [zero.clone(), g.clone()].map(Subject::Formula);
        let of_k = Sampler::new(&subjects[0], &budget, *arithmetic).with_detail(k.detail());
        let guard = |symptom, w| Guard {
            kind: *kind,
            symptom,
            w,
            budget: &budget,
            coarse: of_k.coarse,
            // The constants may multiply an exponential.
            lowest: -LN_2
                * if symptom == Symptom::Peak {
                    (4 * bits as i64 + 3 * k.detail_of_all()) as f64
                } else {
                    f64::INFINITY
                },
            levels: 2 * (48 + 3 * k.detail() as usize).min(1000),
        };
        let grid = |subintervals: &[Subinterval], inside| -> Vec<Real> {
            let points = |it: &Subinterval| -> Vec<Real> {
                stations(&of_k, it, inside)
                    .into_iter()
                    .map(|s| it.abscissa(side(s), it.width * de::rough_sigma(s)))
                    .collect()
            };
            subintervals.iter().flat_map(points).collect()
        };
        let mut search = || {
            let mut subintervals = cut(&of_k, &lines, vec![whole.clone()], bits)?;
            for (inside, (symptom, w)) in
                SPARSE.into_iter().flat_map(|inside| mixed.iter().map(move |it| (inside, it)))
            {
                let Some(peak) = guard(*symptom, w).peak(&grid(&subintervals, Some(inside)))?
                else {
                    continue;
                };
                // The two lines through a peak show where to cut.
                for held in 0..2 {
                    lines.push((*symptom, w.section(held, &decimal(&peak.at[held], peak.within)?)));
                }
                subintervals = cut(&of_k, &lines, subintervals, bits)?;
            }
            let grid = if mixed.is_empty() && lines.is_empty() {
                Vec::new()
            } else {
                grid(&subintervals, None)
            };
            let witnesses = mixed.iter().map(|(symptom, w)| guard(*symptom, w).witnesses(&grid));
            Ok::<_, Error>((witnesses.collect::<Result<Vec<_>, _>>()?.concat(), subintervals, grid))
        };
        let (witnesses, subintervals, grid) = search().map_err(|it| it.of("the kernel"))?;
        let mut is_smooth = witnesses.is_empty();
        for (symptom, w) in mixed.iter().filter(|(symptom, _)| *symptom == Symptom::Zero) {
            let square = [0; 2].map(|_| Cell::between(&grid[0], &grid[grid.len() - 1]));
            is_smooth &= symptom.heights(&guard(*symptom, w).over(w, &square)?).1 <= MARGIN;
        }

        let g_sampler =
            Sampler::new(&subjects[1], &budget, *arithmetic).with_detail(g.detail_of_all());
        let subintervals = cut(&g_sampler, &g.indicators().collect(), subintervals, bits)
            .map_err(|it| it.of("g"))?;
        let [largest, floor] =
            sizes(&g_sampler, &whole, &subintervals, bits).map_err(|it| it.of("g"))?;
        Ok(Self { subintervals, witnesses, grid, is_smooth, largest, floor })
    }
}

/// The ascending s of the samples, as deep as f can have a feature. None is round. Those `inside` may replace the usual ones.
fn stations(f: &Sampler, subinterval: &Subinterval, inside: Option<&[f64]>) -> Vec<f64> {
    let [left, right] = End::BOTH
        .map(|end| s_at(f.finest(subinterval, end).min(subinterval.deepest(end)).min(1000) as f64));
    let even = (-(left / GRID_STEP) as i32..(right / GRID_STEP) as i32)
        .map(|j| (f64::from(j) + 0.371) * GRID_STEP);
    let mut all: Vec<f64> = even
        .filter(|s| inside.is_none() || s.abs() > INSIDE)
        .chain(inside.unwrap_or_default().iter().copied())
        .collect();
    all.sort_by(f64::total_cmp);
    all
}

/// Cuts until the `indicators` show nothing between the samples, and no thin layer at an end.
fn cut(
    f: &Sampler,
    indicators: &Indicators,
    subintervals: Vec<Subinterval>,
    bits: usize,
) -> Result<Vec<Subinterval>, Error> {
    // u may near its limit at a cut like a low power, so the cut is located more closely than for an integral.
    let survey = Survey::of(f, indicators.iter().cloned(), 3 * bits);
    let (mut waiting, mut done) =
        (survey.cut(subintervals, Symptom::Transition, &|_, _| false)?, Vec::new());
    waiting.reverse();
    while let Some(subinterval) = waiting.pop() {
        let audit = |inside| {
            survey.audit(
                &subinterval,
                stations(f, &subinterval, Some(inside)).into_iter(),
                &|_, _| false,
            )
        };
        let mut breakpoints = first_found(SPARSE.into_iter().map(audit))?;
        if breakpoints.is_empty() {
            let mut layers = indicators.iter().flat_map(|it| End::BOTH.map(|end| (it, end)));
            breakpoints
                .extend(layers.find_map(|(it, end)| layer_edge(f, it, &subinterval, end, bits)));
        }
        if breakpoints.is_empty() {
            done.push(subinterval);
        } else {
            waiting.extend(subinterval.cut_all(breakpoints)?.into_iter().rev());
        }
    }
    Ok(done)
}

/// The point beyond which a thin layer at `end` has died away. A cut there saves a high degree.
fn layer_edge(
    f: &Sampler,
    (symptom, w): &(Symptom, Formula),
    subinterval: &Subinterval,
    end: End,
    bits: usize,
) -> Option<Breakpoint> {
    let subject = Subject::Formula(w.clone());
    let (w, finest) = (f.of(&subject), f.finest(subinterval, end).min(subinterval.deepest(end)));
    let x =
        |depth: f64| subinterval.abscissa(end, subinterval.width * Wide::from_ln(-depth * LN_2));
    let size = |depth: f64| w.exactly(&x(depth), w.coarse).map(|it| it.mid.size());
    let beyond = match symptom {
        // There e^−|w| is negligible.
        Symptom::Transition => Wide::from(bits as f64),
        // The tail of a narrow 1/w is smooth from a few dozen of its widths on.
        Symptom::Zero => {
            let [at_end, nearby] = [finest, finest - 8].map(|depth| size(depth as f64).ok());
            at_end.filter(|it| nearby.is_some_and(|nearby| nearby < *it * 1.01))?.scaled(10)
        }
        _ => return None,
    };
    let depths = (8..2 * finest).map(|half| half as f64 / 2.0);
    let is_inside = |path: &[(f64, Wide)]| {
        (path.last()?.1 < beyond).then(|| path.iter().nth_back(1).map(|it| it.0))
    };
    match walk(depths, size, is_inside).ending {
        Ending::Ruled(depth) => Some(Breakpoint::exactly(x(depth?))),
        _ => None,
    }
}

/// The size of g, which must have a limit at each end of each subinterval; and the same, or if g grows at least
/// exponentially its size at the start.
fn sizes(
    g: &Sampler,
    whole: &Subinterval,
    subintervals: &[Subinterval],
    bits: usize,
) -> Result<[Wide; 2], Error> {
    let (largest, noise) = first_look(g, subintervals)?;
    refuse_underflow(largest.max(noise))?;
    // Far below the digits, so that a faint logarithm shows too.
    let tolerance = largest.scaled(-(bits as i64) - 32).max(noise.scaled(8));
    for (subinterval, end) in subintervals.iter().flat_map(|it| End::BOTH.map(|end| (it, end))) {
        g.limit(subinterval, end, g.coarse.with_bits(bits + loss::APPROXIMATION), tolerance)?;
    }
    let up_to = |fraction: f64| {
        let [start, _] =
            whole.cut(Breakpoint::exactly(whole.abscissa(End::Left, whole.width * fraction)))?;
        Ok::<_, Error>(first_look(g, &[start])?.0)
    };
    let [start, early, late] = [up_to(1e-3)?, up_to(1.0 / 3.0)?, largest].map(Wide::exponent);
    let grows = late - early > 8.max(early - start) && late - start < 2000;
    Ok([largest, if grows { up_to(1e-3)? } else { largest }])
}
