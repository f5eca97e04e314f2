//! What is learnt of an equation before it is solved: true integrals of its kernel, where its
//! formulas are rough, and how near the ends its solution still changes.

use std::f64::consts::LN_2;

use super::Equation;
use crate::formula::{Formula, Scope, Symptom};
use crate::function::{Constant, End, Interval, Point, limit};
use crate::method::{Collocation, MOST_DEPTH, Transform, de};
use crate::real::{Precision, Real, Wide};
use crate::solve::approximation::first_look;
use crate::solve::sampler::{Budget, Sampler, refuse_underflow};
use crate::solve::subinterval::{Subinterval, side};
use crate::solve::subject::Subject;
use crate::solve::survey::Survey;
use crate::solve::{Error, ErrorKind, true_integral};

/// The fractions of the interval at which one variable of the kernel is held. None is round. The
/// last two see the whole of Volterra's triangle, and the rows that are hardest to integrate.
const SECTIONS: [&str; 4] = ["0.4371", "0.8093", "0.0000013", "0.9999987"];

/// The variables of the kernel.
const X: usize = 0;
const T: usize = 1;

/// The most rough breakpoints at which the residual is checked, and at which the kernel is integrated.
const MOST_BREAKPOINTS: usize = 40;
const MOST_ROUGH_ROWS: usize = 6;

/// The halvings between check points beside an end, where a pulse such as x e^(−10¹²x) can hide.
const RUNG: i64 = 3;
const MOST_RUNGS: i64 = 200;

/// The s at which g, or K off its diagonal, has a kink, a peak or the like as x varies. Nodes may
/// pass over such a breakpoint.
#[derive(Default)]
pub(super) struct Breakpoints {
    of_g: Vec<f64>,
    of_k: Vec<f64>,
}

impl Breakpoints {
    pub fn all(&self) -> impl Iterator<Item = f64> {
        self.of_g.iter().chain(&self.of_k).copied()
    }
}

fn at_most(count: usize, mut breakpoints: Vec<f64>) -> Vec<f64> {
    breakpoints.sort_by(f64::total_cmp);
    breakpoints.dedup_by(|a, b| (*a - *b).abs() < 1e-15);
    breakpoints.iter().copied().step_by(breakpoints.len().div_ceil(count).max(1)).collect()
}

/// The integral of K(x, t) from x towards `end`, by the solver of integrals, which audits its samples.
pub(super) struct AuditedIntegral {
    pub s: Real,
    pub end: End,
    pub integral: Real,
}

/// The s at which a point is 2^−`depth` of the width from an end.
pub(super) fn s_at(depth: f64) -> f64 {
    Transform::De.reach(depth.min(0.6 * MOST_DEPTH) * LN_2)
}

impl Equation {
    /// The kernel with one variable held at a fraction of the interval: that point, the formula in
    /// the other variable, and the intervals on each side of the point.
    fn section(
        &self,
        held: usize,
        fraction: &str,
    ) -> Result<(Constant, Formula, [Interval; 2]), Error> {
        let [a, b] = &self.ends;
        let point =
            Formula::parse_with(&format!("({a}) + {fraction}*(({b}) - ({a}))"), &Scope::new(&[]))?;
        let at = point.constant(&[]);
        let [a, b] = End::BOTH.map(|end| self.interval.end(end).clone());
        let sides = [Interval::new(a, at.clone())?, Interval::new(at.clone(), b)?];
        Ok((at, self.k.section(held, &point), sides))
    }

    /// The s of a point inside the interval.
    fn s_of(&self, x: &Constant, precision: Precision) -> Result<Real, Error> {
        let [a, b] = End::BOTH.map(|end| self.interval.end(end).clone());
        let [left, right] = [Interval::new(a, x.clone())?, Interval::new(x.clone(), b)?]
            .map(|it| it.width(precision));
        let point = if left < right {
            Point { end: End::Left, distance: left }
        } else {
            Point { end: End::Right, distance: right }
        };
        Ok(Transform::De.inverse(&point, &self.interval.width(precision)))
    }

    pub(super) fn truths(
        &self,
        breakpoints: &Breakpoints,
        bits: usize,
        precision: Precision,
    ) -> Result<Vec<AuditedIntegral>, Error> {
        let mut truths = Vec::new();
        let fraction = |s: f64| {
            let sigma = Real::from_wide(de::rough_sigma(s), precision).to_decimal(16);
            if s < 0.0 { sigma.to_string() } else { format!("(1 - {sigma})") }
        };
        let rough = at_most(MOST_ROUGH_ROWS, breakpoints.of_k.clone()).into_iter().map(fraction);
        for fraction in SECTIONS.map(String::from).into_iter().chain(rough) {
            let (x, k, sides) = self.section(X, &fraction)?;
            let s = self.s_of(&x, precision)?;
            for &end in self.kind.ends() {
                let integral = true_integral(&k, Some(&sides[end as usize]), bits, self.arithmetic)
                    .map_err(|error| {
                        let (x, cause) = (self.place(s.to_f64()), error.of("K", "t"));
                        let what = match error.kind() {
                            ErrorKind::Singular => "is not integrable",
                            _ => "cannot be integrated",
                        };
                        let hint = if error.kind() == ErrorKind::NotReal && end == End::Right {
                            "; past the diagonal, x - t needs `abs`"
                        } else {
                            ""
                        };
                        error.reworded(format!("the kernel {what} where x = {x}: {cause}{hint}"))
                    })?;
                truths.push(AuditedIntegral { s: s.clone(), end, integral });
            }
        }
        Ok(truths)
    }

    pub(super) fn breakpoints(&self, bits: usize) -> Result<Breakpoints, Error> {
        let of_g = self
            .cuts(&self.g, &self.interval, bits)
            .map_err(|error| error.reworded(error.of("g", "x")))?;
        let mut of_k = Vec::new();
        for fraction in SECTIONS {
            let (_, k, sides) = self.section(T, fraction)?;
            for &end in self.kind.ends() {
                let found = self.cuts(&k, &sides[end.other() as usize], bits);
                of_k.extend(found.map_err(|error| error.reworded(error.of("the kernel", "x")))?);
            }
        }
        Ok(Breakpoints {
            of_g: at_most(MOST_BREAKPOINTS, of_g),
            of_k: at_most(MOST_BREAKPOINTS, of_k),
        })
    }

    /// The s of points towards each end, as far as the constants of the formulas can place a feature.
    pub(super) fn rungs(&self) -> Vec<f64> {
        const FIRST: i64 = 12;
        let (subinterval, detail) = (
            Subinterval::whole(&self.interval, self.arithmetic),
            self.k.detail().max(self.g.detail()),
        );
        let towards = |end: End| {
            let last = subinterval.finest(end, detail) - 3 * FIRST;
            let step = RUNG.max(last / MOST_RUNGS) as usize;
            (FIRST..last).step_by(step).map(move |depth| end.sign() * s_at(depth as f64))
        };
        End::BOTH.into_iter().flat_map(towards).collect()
    }

    fn cuts(&self, f: &Formula, interval: &Interval, bits: usize) -> Result<Vec<f64>, Error> {
        let (subject, budget) = (Subject::Formula(f.clone()), Budget::new(bits));
        let f = Sampler::new(&subject, &budget, self.arithmetic);
        let whole = vec![Subinterval::whole(interval, self.arithmetic)];
        let subintervals = Survey::new(&f, bits).cut(whole, Symptom::Peak, &|_, _| false)?;
        let s = |subinterval: &Subinterval| {
            Ok(self.s_of(subinterval.interval.end(End::Left), f.coarse)?.to_f64())
        };
        subintervals[1..].iter().map(s).collect()
    }

    /// The size of g, which must have a limit at each end.
    fn size_of_g(&self, bits: usize, precision: Precision) -> Result<Wide, Error> {
        let (subject, budget) = (Subject::Formula(self.g.clone()), Budget::new(bits));
        let (g, whole) = (
            Sampler::new(&subject, &budget, self.arithmetic),
            Subinterval::whole(&self.interval, self.arithmetic),
        );
        let look = || {
            let (size, noise) = first_look(&g, std::slice::from_ref(&whole))?;
            refuse_underflow(size.max(noise))?;
            // Far below the digits, so that a faint logarithm shows too.
            let tolerance = size.scaled(-(bits as i64) - 32).max(noise.scaled(8));
            for end in End::BOTH {
                let finest = whole.finest(end, self.g.detail_of_all());
                limit(&g, &self.interval, end, precision, tolerance, finest)
                    .map_err(|error| Error::of_limit(error, whole.place(end)))?;
            }
            Ok::<_, Error>(size)
        };
        look().map_err(|error| error.reworded(error.of("g", "x")))
    }

    /// How many halvings of the width from an end it takes for g and ∫ K dt to settle within
    /// 2^−`bits`. Unless something cancels, u settles with them.
    pub(super) fn depth(&self, collocation: &Collocation, bits: usize) -> Result<f64, Error> {
        /// The generic right-hand side needs this much.
        const LEAST: f64 = 40.0;
        let precision = collocation.rule.precision();
        let row =
            |s: f64| collocation.kernel_integral(&Real::from_f64(s, precision), self.kind.ends());
        let g_size = self.size_of_g(bits, precision)?;
        let g = |s| Ok((collocation.g(&Real::from_f64(s, precision))?, g_size));
        let integral = |s| Ok(row(s).map(|it| (it.value, it.mass.max(Wide::ONE)))?);
        let mut depth = LEAST.max(bits as f64);
        for end in End::BOTH {
            depth = depth.max(self.settling("g", &g, end, bits)?);
            depth = depth.max(self.settling("the integral of the kernel", &integral, end, bits)?);
            // As for K = c/x, under which a power of x solves the equation with g = 0 if c > 1.
            if row(end.sign() * s_at(4.0 * depth))?.mass_beside_end > Wide::from(0.999) {
                return Err(Error::singular(format!(
                    "the integral of |K| stays above 1 as x and t near {}, so the equation may have many solutions",
                    self.place(end.sign() * f64::INFINITY)
                )));
            }
        }
        Ok(depth)
    }

    /// The same for one function of s at one end. `f` gives its value, and a size to go by.
    fn settling(
        &self,
        name: &str,
        f: &dyn Fn(f64) -> Result<(Real, Wide), Error>,
        end: End,
        bits: usize,
    ) -> Result<f64, Error> {
        let mut depth = bits as f64 / 2.0;
        let mut values = vec![f(end.sign() * s_at(depth))?];
        while depth < 0.3 * MOST_DEPTH {
            values.push(f(end.sign() * s_at(2.0 * depth))?);
            let [.., (before, _), (value, size)] = &values[..] else { unreachable!("two values") };
            let change = (value - before).size();
            let gained = ((*size).max(value.size()).exponent() - change.exponent()) as f64;
            // Under a power law the bits that have settled are in proportion to the depth. The last
            // of them may be hidden by the error of the quadrature.
            if change.is_zero() || gained >= 0.4 * bits as f64 {
                return Ok(depth * bits as f64 / gained.max(1.0));
            }
            depth *= 2.0;
        }
        let place = self.place(end.sign() * f64::INFINITY);
        let grows =
            values.array_windows().rev().take(3).all(|[a, b]| b.0.size() > a.0.size() * 1.02);
        Err(Error::singular(match grows {
            true => format!("{name} is unbounded at x = {place}, so the solution may be too"),
            false => format!("{name} has no limit at x = {place}, or nears it too slowly"),
        }))
    }

    /// φ(s), for a message.
    pub(super) fn place(&self, s: f64) -> String {
        let subinterval = Subinterval::whole(&self.interval, self.arithmetic);
        if s.abs() > s_at(MOST_DEPTH) {
            subinterval.place(side(s))
        } else {
            subinterval.place_of(s)
        }
    }
}
