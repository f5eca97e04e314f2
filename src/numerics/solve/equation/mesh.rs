//! Where an equation is cut before it is solved: wherever g, or K on a line of fixed x or t, is rough.

use std::f64::consts::LN_2;

use super::Equation;
use super::features::Features;
use super::piece::{INSIDE, s_at};
use super::side::Side;
use crate::formula::{Formula, Scope, Symptom};
use crate::function::{End, Ending, walk};
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::sampler::Sampler;
use crate::solve::subinterval::{Breakpoint, Subinterval};
use crate::solve::survey::{Survey, first_found};

/// The step in s of the samples that must see every feature. The rows and the checks of the first
/// attempts are about as close.
const GRID_STEP: f64 = 1.0 / 16.0;

/// Any one set of samples may see a narrow feature by luck, so there are two, this far along in a step.
const OFFSETS: [f64; 2] = [0.371, 0.859];

/// A peak that both see may yet need a very high degree. So in the search for cuts they have only
/// these s away from the ends.
const SPARSE: [&[f64]; 2] = [&[-0.75, 0.1, 0.75], &[-0.45, 0.45]];

/// The tail of a narrow 1/w is smooth once w has grown by so many bits.
const TAIL_BITS: i64 = 10;

/// The degree for a layer goes like its depth times its bits above the last. Up to this, a cut costs more.
const MOST_STRAIN: f64 = 500.0;

pub(super) type Indicators = Vec<(Symptom, Formula)>;

pub(super) struct Mesh {
    pub subintervals: Vec<Subinterval>,
    pub k: Features,
    pub g: Side,
    /// The bits that the constants of the two span.
    pub detail: i64,
}

/// A short decimal that is well `within` this of x.
pub(super) fn decimal(x: &Real, within: Wide) -> Result<Formula, Error> {
    let digits = (x.exponent() - within.exponent()).max(0) as usize * 3 / 10 + 4;
    Ok(Formula::parse_with(&x.to_decimal(digits).to_string(), &Scope::new(&[]))?)
}

impl Mesh {
    pub fn of(equation: &Equation, g: &Sampler, bits: usize) -> Result<Self, Error> {
        let (subintervals, k) =
            Features::of(equation, g, bits).map_err(|it| it.of("the kernel"))?;
        let sampler = g.clone().with_detail(equation.g.detail_of_all());
        let of_g = |error: Error| error.of("g");
        let subintervals = cut(
            &sampler,
            std::slice::from_ref(&sampler),
            &equation.g.indicators().collect(),
            subintervals,
            bits,
        )
        .map_err(of_g)?;
        let g = Side::of(equation, &sampler, &subintervals, bits).map_err(of_g)?;
        Ok(Self { subintervals, k, g, detail: equation.k.detail().max(equation.g.detail()) })
    }
}

/// The ascending s of one of the two sets of samples, as deep as f can have a feature.
pub(super) fn stations(
    f: &Sampler,
    subinterval: &Subinterval,
    set: usize,
    is_sparse: bool,
) -> Vec<f64> {
    let count = |end| (s_at(f.reach(subinterval, end).min(1000) as f64) / GRID_STEP) as i32;
    let s = |j| (f64::from(j) + OFFSETS[set]) * GRID_STEP;
    let mut all: Vec<f64> = (-count(End::Left)..count(End::Right)).map(s).collect();
    if is_sparse {
        let inside = all.partition_point(|&s| s < -INSIDE)..all.partition_point(|&s| s < INSIDE);
        all.splice(inside, SPARSE[set].iter().copied());
    }
    all
}

/// Cuts until the `indicators` show nothing between the samples, and no thin layer at an end. A layer
/// counts unless it is faint in all the `sources` that have its variable.
pub(super) fn cut(
    f: &Sampler,
    sources: &[Sampler],
    indicators: &Indicators,
    subintervals: Vec<Subinterval>,
    bits: usize,
) -> Result<Vec<Subinterval>, Error> {
    // u may near its limit at a cut like a low power, so the cut is located more closely than for an
    // integral.
    let survey = Survey::of(f, indicators.iter().cloned(), 3 * bits);
    let mut subintervals = survey.cut(subintervals, Symptom::Transition, &|_, _| false)?;
    Subinterval::cut_while(&mut subintervals, |subinterval| {
        let sampled = |set| stations(f, subinterval, set, true).into_iter();
        let hidden =
            first_found((0..2).map(|set| survey.audit(subinterval, sampled(set), &|_, _| false)))?;
        let ends = indicators.iter().flat_map(|it| End::BOTH.map(|end| (it, end)));
        let layers =
            ends.filter_map(|(it, end)| layer_edge(f, sources, it, subinterval, end, bits));
        Ok(if hidden.is_empty() { layers.take(1).collect() } else { hidden })
    })?;
    Ok(subintervals)
}

/// The point beyond which a thin layer at `end` has died away. A cut there saves a high degree.
fn layer_edge(
    f: &Sampler,
    sources: &[Sampler],
    (symptom, w): &(Symptom, Formula),
    subinterval: &Subinterval,
    end: End,
    bits: usize,
) -> Option<Breakpoint> {
    let variable = w.variable(0);
    let (is_algebraic, w, finest) =
        (w.levelled() == *w, f.of(w.clone()), f.reach(subinterval, end));
    let x =
        |depth: f64| subinterval.abscissa(end, subinterval.width * Wide::from_ln(-depth * LN_2));
    let size = |depth: f64| w.exactly(&x(depth), w.coarse).map(|it| it.mid.size());
    let beyond = match symptom {
        // There e^−|w| is negligible.
        Symptom::Transition => Wide::from(bits as f64),
        Symptom::Zero if is_algebraic => {
            let [at_end, nearby] = [finest, finest - 8].map(|depth| size(depth as f64).ok());
            at_end.filter(|it| nearby.is_some_and(|nearby| nearby < *it * 1.01))?.scaled(TAIL_BITS)
        }
        _ => return None,
    };
    let depths = (8..2 * finest).map(|half| half as f64 / 2.0);
    let is_inside = |path: &[(f64, Wide)]| {
        (path.last()?.1 < beyond).then(|| path.iter().nth_back(1).map(|it| it.0))
    };
    let Ending::Ruled(Some(depth)) = walk(depths, size, is_inside).ending else { return None };
    // An algebraic one may be faint, as in √(x + 10⁻³⁰). One in t counts by its area.
    let strain = |source: &Sampler| {
        let y = |depth| source.exactly(&x(depth), f.coarse.with_bits(bits)).ok().map(|it| it.mid);
        let own = depth + TAIL_BITS as f64;
        let size = Some(y(1.2)?.size()).filter(|it| !it.is_zero())?;
        let amplitude = ((y(own)? - y(finest as f64)?).size() / size).ln() / LN_2;
        Some((bits as f64 + amplitude - if variable == "t" { own } else { 0.0 }) * own)
    };
    let mut sources = sources.iter().filter(|it| it.subject.variable() == variable);
    let counts = sources.any(|it| strain(it).is_none_or(|it| it > MOST_STRAIN));
    (counts || *symptom != Symptom::Zero).then(|| Breakpoint::exactly(x(depth)))
}
