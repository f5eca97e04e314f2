//! Raising the degree, the bits and the quadrature until a solution passes its checks.
//!
//! The error of u is (I − K)⁻¹ of its residual. So a solution is accepted if that bound, with the
//! residual taken between the nodes by a finer quadrature, is within the tolerance; if it agrees as
//! closely with the solution of a lower degree; and if that norm can be trusted: the two degrees
//! agree on it, and this one also solves the equation for a generic g.

use super::attempt::Attempt;
use super::discretisation::{Discretisation, REFINEMENT};
use super::survey::{Breakpoints, s_at};
use super::{Equation, Progress, Solved};
use crate::method::{Both, Collocation, MOST_DEPTH};
use crate::real::{Real, UNDERFLOW, Wide};
use crate::solve::sampler::Budget;
use crate::solve::subinterval::Subinterval;
use crate::solve::{Approximation, Error};

/// The s of the rows on which the quadrature is tested.
const TEST_ROWS: [f64; 6] = [-2.9, -1.7, -0.6, 0.3, 1.1, 2.3];

/// The work that an equation may take up to 30 digits, in the units of a [`Budget`].
const ALLOWANCE: f64 = 1e11;

struct DegreeSearch<'a> {
    equation: &'a Equation,
    tell: &'a (dyn Fn(Progress) + Sync),
    on_row: &'a (dyn Fn() + Sync),
    budget: Budget,
    discretisation: Discretisation,
    breakpoints: Breakpoints,
    digits: usize,
}

pub(super) fn solve(
    equation: &Equation,
    tell: &(dyn Fn(Progress) + Sync),
) -> Result<Solved, Error> {
    // Fewer digits would save nothing, and leave the checks too little to see.
    let digits = equation.digits.max(4);
    let mut search = DegreeSearch {
        equation,
        tell,
        on_row: &|| tell(Progress::Row),
        budget: Budget::of(ALLOWANCE * (digits as f64 / 30.0).max(1.0).powi(2)),
        discretisation: Discretisation::new(digits, equation.arithmetic),
        breakpoints: Breakpoints::default(),
        digits,
    };
    search.survey()?;
    let (mut previous, mut worst): (Option<Attempt>, Option<f64>) = (None, None);
    loop {
        let mut attempt = search.attempt()?;
        worst = worst.map_or(Ok(None), |s| search.recheck(&mut attempt, s))?;
        let change = previous
            .as_ref()
            .filter(|_| attempt.is_close())
            .and_then(|it| attempt.change(it, &search.collocation(1.0)));
        if let Some(change) = change.filter(|change| *change <= attempt.tolerance) {
            let residuals = search.check(&attempt)?;
            attempt.misses =
                [0, 1].map(|which| Wide::largest(residuals.iter().map(|(_, it)| it[which])));
            if attempt.is_close() {
                return Ok(solved(equation, attempt, change, residuals));
            }
            let which = usize::from(attempt.misses[0] <= attempt.allowed()[0]);
            let is_worst = |(_, it): &&(f64, Both<Wide>)| it[which] == attempt.misses[which];
            worst = residuals.iter().find(is_worst).map(|&(s, _)| s);
        }
        if !attempt.is_close() {
            search.mend_quadrature(&attempt, worst)?;
        }
        let has_breakpoints = search.breakpoints.all().next().is_some();
        search
            .discretisation
            .improve(&attempt, previous.as_ref(), worst, has_breakpoints)
            .map_err(|cause| search.stalled(&cause))?;
        previous = Some(attempt);
    }
}

/// The answer, from an attempt that has passed, and differs by `change` from the one before.
fn solved(
    equation: &Equation,
    attempt: Attempt,
    change: Wide,
    residuals: Vec<(f64, Both<Wide>)>,
) -> Solved {
    let (error, subinterval) =
        (change.max(attempt.bound()), Subinterval::whole(&equation.interval, equation.arithmetic));
    let Attempt { u: [u, _], sizes: [size, _], condition, .. } = attempt;
    let u = Approximation::of_solution(subinterval, u, error, size, equation.digits);
    Solved {
        u,
        ln_residuals: residuals.into_iter().map(|(s, [own, _])| (s, own.ln())).collect(),
        ln_condition: condition.ln(),
    }
}

impl DegreeSearch<'_> {
    /// The equation under the present quadrature, made `finer`.
    fn collocation(&self, finer: f64) -> Collocation<'_> {
        Collocation {
            equation: self.equation.terms(),
            rule: self.discretisation.rule(finer),
            deepest: s_at(1.25 * self.discretisation.depth()),
            g_tolerance: UNDERFLOW,
            on_row: self.on_row,
        }
    }

    /// Announces so many rows, and pays for them and for `more` products.
    fn start(
        &self,
        words: &str,
        collocation: &Collocation,
        rows: usize,
        more: usize,
    ) -> Result<(), Error> {
        /// What placing a node costs, in products; and how many steps of the recurrence make one.
        const NODE: usize = 60;
        const STEPS_TO_A_PRODUCT: usize = 6;
        let Equation { kind, k, digits, .. } = self.equation;
        let nodes = rows * collocation.rule.nodes() * kind.ends().len();
        self.budget.charge(
            nodes * (NODE + k.cost() + self.discretisation.degree / STEPS_TO_A_PRODUCT) + more,
            self.discretisation.precision(),
        );
        if self.budget.is_spent() {
            return Err(
                self.stalled(&format!("{digits} digits would take more work than is allowed"))
            );
        }
        (self.tell)(Progress::Stage {
            words: format!("degree {}: {words}", self.discretisation.degree),
            rows,
        });
        Ok(())
    }

    fn survey(&mut self) -> Result<(), Error> {
        let breakpoints = self.equation.breakpoints(self.discretisation.bits);
        // A kernel that is not integrable is the better reason.
        let known = breakpoints.as_ref().unwrap_or(&self.breakpoints);
        let truths = self.equation.truths(
            known,
            self.discretisation.bits + 8,
            self.discretisation.precision().plus(64),
        )?;
        self.breakpoints = breakpoints?;
        loop {
            let (collocation, mut mass, mut error) = (
                Collocation { deepest: s_at(MOST_DEPTH), ..self.collocation(1.0) },
                self.discretisation.mass,
                Wide::ZERO,
            );
            for truth in &truths {
                let own = collocation
                    .kernel_integral(&truth.s.at(self.discretisation.precision()), &[truth.end])?;
                (mass, error) =
                    (mass.max(own.mass), error.max((own.value - &truth.integral).size()));
            }
            if error <= mass.scaled(-(self.discretisation.bits as i64)) {
                self.discretisation.depth_per_bit =
                    self.equation.depth(&collocation, self.discretisation.bits)?
                        / self.discretisation.bits as f64;
                self.discretisation.mass = mass;
                return Ok(());
            }
            self.discretisation.refine_quadrature()?;
        }
    }

    fn attempt(&self) -> Result<Attempt, Error> {
        let collocation = self.collocation(1.0);
        self.start(
            "solving",
            &collocation,
            self.discretisation.degree + 3,
            self.discretisation.degree.pow(3) / 3,
        )?;
        Attempt::new(
            &collocation,
            self.discretisation.degree,
            Real::from_f64(self.discretisation.scale(), self.discretisation.precision()),
            self.digits,
        )
    }

    /// The residuals in each gap between nodes, beyond the last ones, and wherever a feature may hide.
    fn check(&self, attempt: &Attempt) -> Result<Vec<(f64, Both<Wide>)>, Error> {
        let nodes: Vec<f64> =
            attempt.points[1..attempt.points.len() - 1].iter().map(Real::to_f64).collect();
        // The very middle may be a 0/0 of a formula.
        let mut points: Vec<f64> = nodes.array_windows().map(|[a, b]| a + 0.47 * (b - a)).collect();
        let (last, gap) = (nodes[nodes.len() - 1], nodes[1] - nodes[0]);
        let outer = [last + 0.4 * gap, last + gap, s_at(4.0 * self.discretisation.depth())];
        points.extend(outer.into_iter().flat_map(|s| [-s, s]).chain(self.equation.rungs()));
        points.extend(
            self.breakpoints
                .all()
                .flat_map(|s| [1e-14, -1e-9, 1e-5, -1e-3].map(|offset| s + offset)),
        );
        points.sort_by(f64::total_cmp);
        self.residuals(attempt, points)
    }

    /// The s at which an earlier check failed, if this attempt fails there too. Its coefficients
    /// show nothing of a feature that the nodes pass over.
    fn recheck(&self, attempt: &mut Attempt, s: f64) -> Result<Option<f64>, Error> {
        let (_, there) = self.residuals(attempt, vec![s])?[0];
        attempt.misses = [0, 1].map(|which| attempt.misses[which].max(there[which]));
        Ok(there.iter().zip(attempt.allowed()).any(|(it, allowed)| *it > allowed).then_some(s))
    }

    /// The residuals at these s, by a finer quadrature.
    fn residuals(
        &self,
        attempt: &Attempt,
        points: Vec<f64>,
    ) -> Result<Vec<(f64, Both<Wide>)>, Error> {
        let finer = self.collocation(REFINEMENT);
        let deepest =
            points.iter().fold(finer.deepest, |most, s| s.abs().max(most)).min(s_at(MOST_DEPTH));
        let collocation = Collocation { deepest, ..finer };
        self.start("checking", &collocation, points.len(), 0)?;
        let residuals = collocation.residuals(&attempt.u, &points)?;
        Ok(points
            .into_iter()
            .zip(residuals.iter().map(|both| both.each_ref().map(Real::size)))
            .collect())
    }

    /// Refines the quadrature until it is no cause of the attempt's residuals.
    fn mend_quadrature(&mut self, attempt: &Attempt, worst: Option<f64>) -> Result<(), Error> {
        let points: Vec<f64> = TEST_ROWS.into_iter().chain(worst).collect();
        let is_slight = |(which, doubt): (usize, Wide)| {
            // The bits for a high condition, which the rule has not had yet, are no fault of its steps.
            let own_error = attempt.sizes[which].scaled(1 - self.discretisation.bits as i64);
            let small = attempt.allowed()[which].max(attempt.misses[which].scaled(-5));
            doubt <= small.scaled(-1).max(own_error)
        };
        let (usual, finer) = (self.collocation(1.0), self.collocation(REFINEMENT));
        self.start("testing the quadrature", &finer, 2 * points.len(), 0)?;
        if usual.doubts(&finer, &attempt.u, &points)?.into_iter().enumerate().all(is_slight) {
            return Ok(());
        }
        self.discretisation.refine_quadrature()?;
        self.mend_quadrature(attempt, worst)
    }

    fn stalled(&self, cause: &str) -> Error {
        let suspect = match self.breakpoints.all().next() {
            Some(s) => format!("g or the kernel is rough near x = {}", self.equation.place(s)),
            None => "a solution may oscillate fast, or have a thin layer".into(),
        };
        Error::unresolved(format!("the solution does not converge: {cause}; {suspect}"))
    }
}
