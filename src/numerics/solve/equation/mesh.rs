//! Where an equation is cut before it is solved: wherever g, or K on a line of fixed x or t, is rough.

use super::Equation;
use super::cutter::Cutter;
use super::features::Features;
use super::side::Side;
use crate::solve::Error;
use crate::solve::sampler::Sampler;
use crate::solve::subinterval::Subinterval;

pub(super) struct Mesh {
    pub subintervals: Vec<Subinterval>,
    pub k: Features,
    pub g: Side,
    /// The bits that the constants of the two span.
    pub detail: i64,
}

impl Mesh {
    pub fn of(equation: &Equation, g: &Sampler, bits: usize) -> Result<Self, Error> {
        let (subintervals, k) =
            Features::of(equation, g, bits).map_err(|it| it.of("the kernel"))?;
        let f = &g.clone().with_detail(equation.g.detail_of_all());
        let cutter = Cutter {
            f,
            indicators: equation.g.indicators().collect(),
            sources: vec![f.clone()],
            bits,
        };
        let subintervals = cutter.cut(subintervals).map_err(|it| it.of("g"))?;
        let g = Side::of(equation, f, &subintervals, bits).map_err(|it| it.of("g"))?;
        Ok(Self { subintervals, k, g, detail: equation.k.detail().max(equation.g.detail()) })
    }
}
