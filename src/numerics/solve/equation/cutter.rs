//! Where a function of one variable asks for cuts: at each feature between the samples, and where a thin
//! layer at an end has died away.

use std::f64::consts::LN_2;

use super::piece::{INSIDE, s_at};
use crate::formula::{Formula, Symptom};
use crate::function::{End, Ending, walk};
use crate::method::de;
use crate::real::{Real, Wide};
use crate::solve::Error;
use crate::solve::sampler::Sampler;
use crate::solve::subinterval::{Breakpoint, Subinterval, side};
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

pub(super) struct Cutter<'a> {
    /// It has the budget and the detail.
    pub f: &'a Sampler<'a>,
    pub indicators: Indicators,
    /// The functions that show how strong a layer in their variable is.
    pub sources: Vec<Sampler<'a>>,
    pub bits: usize,
}

/// The ascending s of one of the two sets of samples, as deep as f can have a feature.
fn stations(f: &Sampler, subinterval: &Subinterval, set: usize, is_sparse: bool) -> Vec<f64> {
    let count = |end| (s_at(f.reach(subinterval, end).min(1000) as f64) / GRID_STEP) as i32;
    let s = |j| (f64::from(j) + OFFSETS[set]) * GRID_STEP;
    let mut all: Vec<f64> = (-count(End::Left)..count(End::Right)).map(s).collect();
    if is_sparse {
        let inside = all.partition_point(|&s| s < -INSIDE)..all.partition_point(|&s| s < INSIDE);
        all.splice(inside, SPARSE[set].iter().copied());
    }
    all
}

/// Their points in all the subintervals.
pub(super) fn grid(f: &Sampler, all: &[Subinterval], set: usize, is_sparse: bool) -> Vec<Real> {
    let point = |it: &Subinterval, s| it.abscissa(side(s), it.width * de::rough_sigma(s));
    let points = |it| stations(f, it, set, is_sparse).into_iter().map(move |s| point(it, s));
    all.iter().flat_map(points).collect()
}

/// The point that is so many halvings of the width from an end.
fn at_depth(subinterval: &Subinterval, end: End, depth: f64) -> Real {
    subinterval.abscissa(end, subinterval.width * Wide::from_ln(-depth * LN_2))
}

impl Cutter<'_> {
    /// Cuts until the indicators show nothing between the samples, and no thin layer at an end.
    pub fn cut(&self, subintervals: Vec<Subinterval>) -> Result<Vec<Subinterval>, Error> {
        // u may near its limit at a cut like a low power, so the cut is located more closely than for an
        // integral.
        let survey = Survey::of(self.f, self.indicators.iter().cloned(), 3 * self.bits);
        let mut subintervals = survey.cut(subintervals, Symptom::Transition, &|_, _| false)?;
        Subinterval::cut_while(&mut subintervals, |subinterval| {
            let sampled = |set| stations(self.f, subinterval, set, true).into_iter();
            let audit = |set| survey.audit(subinterval, sampled(set), &|_, _| false);
            let hidden = first_found((0..2).map(audit))?;
            let ends = self.indicators.iter().flat_map(|it| End::BOTH.map(|end| (it, end)));
            let layers = ends.filter_map(|(it, end)| self.layer_edge(it, subinterval, end));
            Ok(if hidden.is_empty() { layers.take(1).collect() } else { hidden })
        })?;
        Ok(subintervals)
    }

    /// The point beyond which a thin layer at `end` has died away. A cut there saves a high degree.
    fn layer_edge(
        &self,
        (symptom, w): &(Symptom, Formula),
        subinterval: &Subinterval,
        end: End,
    ) -> Option<Breakpoint> {
        let (indicator, finest) = (self.f.of(w.clone()), self.f.reach(subinterval, end));
        let x = |depth| at_depth(subinterval, end, depth);
        let size = |depth| indicator.exactly(&x(depth), self.f.coarse).map(|it| it.mid.size());
        let depth_of = |beyond: Wide| {
            let is_inside = |path: &[(f64, Wide)]| {
                (path.last()?.1 < beyond).then(|| path.iter().nth_back(1).map(|it| it.0))
            };
            let depths = (8..2 * finest).map(|half| half as f64 / 2.0);
            let Ending::Ruled(depth) = walk(depths, size, is_inside).ending else { return None };
            depth
        };
        let depth = match symptom {
            // There e^−|w| is negligible.
            Symptom::Transition => depth_of(Wide::from(self.bits as f64)),
            Symptom::Zero if w.levelled() == *w => {
                let [at_end, nearby] = [finest, finest - 8].map(|depth| size(depth as f64).ok());
                let floor = at_end.filter(|it| nearby.is_some_and(|nearby| nearby < *it * 1.01))?;
                depth_of(floor.scaled(TAIL_BITS)).filter(|depth| {
                    self.is_strong(w.variable(0), subinterval, end, depth + TAIL_BITS as f64)
                })
            }
            _ => None,
        };
        depth.map(|depth| Breakpoint::exactly(x(depth)))
    }

    /// Whether an algebraic layer at this depth is worth a cut, as that of √(x + 10⁻³⁰) is not. One in t
    /// counts by its area.
    fn is_strong(&self, variable: &str, subinterval: &Subinterval, end: End, depth: f64) -> bool {
        let (finest, precision) =
            (self.f.reach(subinterval, end) as f64, self.f.coarse.with_bits(self.bits));
        let strain = |source: &Sampler| {
            let y = |at| Some(source.exactly(&at_depth(subinterval, end, at), precision).ok()?.mid);
            let size = Some(y(1.2)?.size()).filter(|it| !it.is_zero())?;
            let amplitude = ((y(depth)? - y(finest)?).size() / size).ln() / LN_2;
            Some((self.bits as f64 + amplitude - if variable == "t" { depth } else { 0.0 }) * depth)
        };
        let mut sources = self.sources.iter().filter(|it| it.subject.variable() == variable);
        sources.any(|it| strain(it).is_none_or(|it| it > MOST_STRAIN))
    }
}
