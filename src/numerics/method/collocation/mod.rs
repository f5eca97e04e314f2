//! Hermite collocation for u(x) − ∫ K(x, t) u(t) dt = g(x), the paper's second open problem.
//!
//! As in equation (2.7), u is the line through its end values plus Σ aₖ ψₖ(λs). The equation is
//! imposed at both ends and at the n + 1 nodes of the interpolant (5.1), which makes n + 3 unknowns.
//! If the discrete inverses stay bounded, the error is within a modest factor of the interpolant's.
//!
//! The interval may be cut into elements, each with a u of that form. Fredholm's equation couples them
//! all. Volterra's is solved on one at a time, and those before add to g.

mod element;
mod error;
mod history;
mod system;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::linear::less_products;
use super::split_rule::{MappedPoint, SplitNode};
use crate::function::{Bivariate, End, Function, ValueError, kernel_at, kernel_beside, sample};
use crate::parallel;
use crate::real::{Real, Wide};
use crate::work::Budget;
use element::Functional;
pub(crate) use element::{Element, Scheme, Trial};
pub(crate) use error::CollocationError;
pub(crate) use history::History;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// t runs from a to x.
    Volterra,
    /// t runs from a to b.
    Fredholm,
}

impl Kind {
    /// Volterra's equation has no eigenvalue to be told from, so only the cost sets its limit.
    pub(crate) fn most_condition(self) -> f64 {
        if self == Self::Volterra { 1e100 } else { 1e30 }
    }

    /// The ends to which the integral reaches from x.
    pub(crate) fn ends(self) -> &'static [End] {
        if self == Self::Volterra { &[End::Left] } else { &End::BOTH }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct IntegralEquation<'a> {
    pub(crate) kind: Kind,
    pub(crate) k: &'a dyn Bivariate,
    pub(crate) g: &'a dyn Function,
    /// The error that a value of g may have, whatever its size.
    pub(crate) g_tolerance: Wide,
    /// Whether K is known to have no singularity or ridge at t = x.
    pub(crate) is_smooth: bool,
    /// The size of a g that is subtracted from u. The unknown is then u − g, and ∫ K g dt takes the
    /// place of g.
    pub(crate) subtracted: Option<Wide>,
}

impl IntegralEquation<'_> {
    fn g(&self, element: &Element, place: &MappedPoint) -> Result<Real, CollocationError> {
        let precision = element.scheme.rule.precision();
        sample(self.g, &element.interval, &element.point(place), precision, self.g_tolerance)
            .map_err(|it| CollocationError::Sample {
                name: "g",
                cause: it.cause,
                place: format!("x = {}", it.place),
            })
    }

    /// What has been subtracted from u at a node, and by how much that makes a term there count more.
    fn subtracted(
        &self,
        element: &Element,
        place: &MappedPoint,
    ) -> Result<Option<(Real, Wide)>, CollocationError> {
        let Some(size) = self.subtracted else { return Ok(None) };
        let g = self.g(element, place)?;
        let excess = (g.size() / size).max(Wide::ONE);
        Ok(Some((g, excess)))
    }
}

/// An equation on some neighbouring elements.
pub(crate) struct Collocation<'a> {
    pub(crate) equation: IntegralEquation<'a>,
    /// From left to right.
    pub(crate) elements: Vec<Arc<Element>>,
    /// The solutions on the first of them, where these are known.
    pub(crate) solved: Vec<&'a Both<Trial>>,
    /// What lies before them all.
    pub(crate) history: &'a History,
    pub(crate) budget: Budget,
    pub(crate) rows_done: Option<&'a AtomicUsize>,
}

/// One thing for g, and one for the generic right-hand side: a multiple of 2√y + √(1 − y), where y
/// runs from 0 to 1 on each element.
///
/// g may have no part along an eigenfunction, which a low degree then never sees. The generic one
/// has a part along any, in which its own residual cannot fall until that eigenfunction is resolved.
pub(crate) type Both<T> = [T; 2];

/// The integral of the kernel along one row.
pub(crate) struct KernelIntegral {
    pub(crate) value: Real,
    /// That of |K|, and its part over the t whose σ is below the square root of that of x.
    pub(crate) mass: Wide,
    pub(crate) mass_beside_end: Wide,
}

/// The integral over one source on a row: that of K u, and how much of ∫ |K| dt cancels in ∫ K dt.
pub(crate) struct Contribution {
    pub(crate) values: Both<Real>,
    pub(crate) cancelled: Wide,
}

/// An x at which the equation is imposed.
struct Site<'a> {
    element: &'a Element,
    place: MappedPoint,
    x: Real,
}

/// The equation at one x.
struct Row {
    /// What multiplies the unknowns of each element.
    entries: Vec<Real>,
    /// g and zero, each with the integral over the known part of its solution.
    known: Both<Real>,
    generic: Real,
}

impl Row {
    /// The right-hand sides, where the generic one is `unit` times its shape.
    fn side(&self, which: usize, unit: &Real) -> Real {
        if which == 0 { self.known[0].clone() } else { &self.known[1] + &self.generic * unit }
    }
}

/// Each `start`, less a functional's value on its solution.
fn less_sums(start: &Both<Real>, entries: &[Real], u: &Both<Trial>) -> Both<Real> {
    [0, 1].map(|which| less_products(&start[which], entries.iter().zip(u[which].unknowns())))
}

impl Site<'_> {
    fn describe(&self) -> String {
        self.element.interval.describe(&self.element.point(&self.place))
    }
}

impl<'a> Collocation<'a> {
    /// The equation on these elements alone.
    pub(crate) fn new(equation: IntegralEquation<'a>, elements: Vec<Arc<Element>>) -> Self {
        let (solved, history, budget) = (Vec::new(), &history::NONE, Budget::UNLIMITED);
        Self { equation, elements, solved, history, budget, rows_done: None }
    }

    /// The elements on which u is to be found. A row is named by one of these and an s.
    pub(crate) fn unknown(&self) -> &[Arc<Element>] {
        &self.elements[self.solved.len()..]
    }

    fn afford(&self, work: f64) -> Result<(), CollocationError> {
        self.budget.affords(work).then_some(()).ok_or(CollocationError::OutOfWork)
    }

    /// What `row` gives for each item, unless the budget runs out.
    fn rows<A: Sync, B: Send>(
        &self,
        items: &[A],
        row: impl Fn(&A) -> Result<B, CollocationError> + Sync,
    ) -> Result<Vec<B>, CollocationError> {
        const BATCH: usize = 16;
        let (mut all, mut cost) = (Vec::new(), 0.0);
        for batch in items.chunks(BATCH) {
            // A batch takes about as long as the last.
            self.afford(cost)?;
            let before = self.budget.spent();
            all.extend(parallel::try_map(batch, &row)?);
            cost = self.budget.spent() - before;
            self.rows_done.inspect(|done| _ = done.fetch_add(batch.len(), Relaxed));
        }
        Ok(all)
    }

    pub(crate) fn real(&self, value: f64) -> Real {
        Real::from_f64(value, self.elements[0].scheme.rule.precision())
    }

    fn site(&self, index: usize, s: &Real) -> Site<'_> {
        let element = &*self.unknown()[index];
        let place = element.scheme.place(s);
        Site { element, x: element.abscissa(&place), place }
    }

    /// u ↦ −∫ K(x, t) u(t) dt, with t in `source`; and the integral over what was subtracted from u.
    fn integral(
        &self,
        site: &Site,
        source: &Element,
    ) -> Result<(Functional, Real), CollocationError> {
        let (IntegralEquation { kind, k, is_smooth, .. }, rule) =
            (self.equation, &source.scheme.rule);
        let (is_own, precision) = (std::ptr::eq(site.element, source), rule.precision());
        let (mut terms, mut known) = (Vec::new(), Real::zero(precision));
        let mut term = |place: MappedPoint,
                        weight: &Real,
                        value: &dyn Fn(Wide) -> Result<Real, ValueError>| {
            let subtracted = self.equation.subtracted(source, &place)?;
            let excess = subtracted.as_ref().map_or(Wide::ONE, |(_, it)| *it);
            let value =
                value(rule.negligible.scaled(-6) / (weight.size() * excess)).map_err(|cause| {
                    CollocationError::of_kernel(
                        cause,
                        &site.describe(),
                        &source.interval.describe(&source.point(&place)),
                    )
                })?;
            let weight = weight * value;
            let size = weight.size() * excess;
            if let Some((g, _)) = subtracted {
                known += g * &weight;
            }
            terms.push((place, -weight));
            Ok(size)
        };
        let at = |t: &Real, tolerance| kernel_at(k, [&site.x, t], precision, tolerance);
        // The rule is split at x, or at its mirror image in the end that it is near.
        let split = match is_own {
            true if is_smooth && kind == Kind::Fredholm => None,
            true => Some((site.place.clone(), kind.ends())),
            false if is_smooth => None,
            false => source.nearness(&site.x).map(|(end, fraction)| {
                let s =
                    end.sign() * rule.transform.reach(-fraction.ln().max(-super::MOST_DEPTH / 2.0));
                (rule.place(Real::from_f64(s, precision)), &End::BOTH[..])
            }),
        };
        let endless =
            |endless| CollocationError::endless(endless, site.describe(), source, self.equation);
        let Some((centre, ends)) = split else {
            source
                .evenly(|node, _| term(node.place.clone(), &node.weight, &|it| at(&node.t, it)))?
                .map_err(endless)?;
            return Ok((terms, known));
        };
        let x = site.element.point(&site.place);
        for &end in ends {
            let ended = rule.apply(&centre, end, |SplitNode { place, gap, weight }| {
                let weight = weight * &source.width;
                if is_own && gap.size() < place.sigma.size() {
                    let gap = gap * &source.width;
                    term(place, &weight, &|it| {
                        kernel_beside(k, &source.interval, (&x, &gap), precision, it)
                    })
                } else {
                    let t = source.abscissa(&place);
                    term(place, &weight, &|it| at(&t, it))
                }
            });
            ended?.map_err(endless)?;
        }
        Ok((terms, known))
    }

    /// ∫ K(x, t) dt over all the elements. For Volterra's equation x must be in the last.
    pub(crate) fn kernel_integral(
        &self,
        index: usize,
        s: &Real,
    ) -> Result<KernelIntegral, CollocationError> {
        let site = self.site(index, s);
        let mut total =
            KernelIntegral { value: s.like(0), mass: Wide::ZERO, mass_beside_end: Wide::ZERO };
        for source in &self.elements {
            for (t, weight) in self.integral(&site, source)?.0 {
                total.mass = total.mass + weight.size();
                if t.end == site.place.end && t.sigma.size() < site.place.sigma.size().sqrt() {
                    total.mass_beside_end = total.mass_beside_end + weight.size();
                }
                total.value += -weight;
            }
        }
        Ok(total)
    }

    /// All that the element of a row takes as given: g and the integral over the others. Where u is not
    /// known, it is taken to be the constant `guess`.
    pub(crate) fn given(
        &self,
        index: usize,
        s: &Real,
        guess: Wide,
    ) -> Result<Real, CollocationError> {
        if self.elements.len() + self.history.len() == 1 && self.equation.subtracted.is_none() {
            let site = self.site(index, s);
            return self.equation.g(site.element, &site.place);
        }
        let Row { entries, known: [mut sum, _], .. } = self.row(index, s)?;
        let mut rest = &entries[..];
        for (at, it) in self.unknown().iter().enumerate() {
            let own = rest.split_off(..it.scheme.unknowns()).expect("its entries");
            if at != index {
                sum += (&own[0] + &own[1]) * Real::from_wide(-guess, s.precision());
            }
        }
        Ok(sum)
    }

    fn row(&self, index: usize, s: &Real) -> Result<Row, CollocationError> {
        let site = self.site(index, s);
        let mut known = self.history.at(self.equation.k, &site.x, &site.element.scheme.rule)?;
        if self.equation.subtracted.is_none() {
            known[0] += self.equation.g(site.element, &site.place)?;
        }
        let mut entries = Vec::new();
        for (at, source) in self.elements.iter().enumerate() {
            let (mut terms, subtracted) = self.integral(&site, source)?;
            known[0] += subtracted;
            terms.extend((at == self.solved.len() + index).then(|| source.scheme.value(s)));
            let own = source.scheme.entries(terms);
            match self.solved.get(at) {
                Some(u) => known = less_sums(&known, &own, u),
                None => entries.extend(own),
            }
        }
        let roots = [site.place.sigma.sqrt(), (1 - &site.place.sigma).sqrt()];
        Ok(Row { entries, known, generic: &roots[0] + &roots[1] + &roots[site.place.end as usize] })
    }

    /// On each of these rows, that of the history and then of each element that has a `u`.
    pub(crate) fn contributions(
        &self,
        u: &[&Both<Trial>],
        rows: &[(usize, f64)],
    ) -> Result<Vec<Vec<Contribution>>, CollocationError> {
        self.rows(rows, |&(index, s)| {
            let site = self.site(index, &self.real(s));
            let values = self.history.at(self.equation.k, &site.x, &site.element.scheme.rule)?;
            let mut all = vec![Contribution { values, cancelled: Wide::ZERO }];
            for (source, u) in self.elements.iter().zip(self.solved.iter().chain(u)) {
                let (terms, subtracted) = self.integral(&site, source)?;
                let mass = |is_negative| {
                    let weights = terms.iter().map(|(_, weight)| weight);
                    weights
                        .filter(|it| it.is_negative() == is_negative)
                        .map(Real::size)
                        .sum::<Wide>()
                };
                let cancelled = mass(true).min(mass(false)).scaled(1);
                let values =
                    less_sums(&[subtracted, self.real(0.0)], &source.scheme.entries(terms), u);
                all.push(Contribution { values, cancelled });
            }
            Ok(all)
        })
    }

    /// g − u + ∫ K u dt on each of these rows, with the generic right-hand side at `unit`.
    pub(crate) fn residuals(
        &self,
        u: &[&Both<Trial>],
        unit: Wide,
        rows: &[(usize, f64)],
    ) -> Result<Vec<Both<Wide>>, CollocationError> {
        let precision = self.elements[0].scheme.rule.precision();
        self.rows(rows, |&(index, s)| {
            let row = self.row(index, &self.real(s))?;
            Ok([0, 1].map(|which| {
                let unknowns = u.iter().flat_map(|it| it[which].unknowns());
                less_products(
                    &row.side(which, &Real::from_wide(unit, precision)),
                    row.entries.iter().zip(unknowns),
                )
                .to_wide()
            }))
        })
    }
}
