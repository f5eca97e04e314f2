//! Linear integral equations of the second kind, to a given number of digits.
//!
//! `mesh` cuts the interval, by the `features` of K and the right-hand `side`. `march` then makes an
//! `attempt` on each `block` until its `check` passes, and its quadrature gives the true `rows`.
//! Where u − g proves to have no bound, all that is done again with a `weight`.

mod attempt;
mod block;
mod check;
mod cutter;
mod discretisation;
mod features;
mod guard;
mod march;
mod mesh;
mod need;
mod part;
mod past;
mod piece;
mod rows;
mod side;
mod sounding;
mod weight;
mod witness;
mod work;

use std::fmt::Display;
use std::sync::atomic::AtomicUsize;

use super::problem::{DEFAULT_DIGITS, digits_up_to};
use super::region::{Region, check_point};
use super::subinterval::Subinterval;
use super::{Approximation, Error, Kernel};
use crate::formula::{Formula, Scope};
use crate::function::Interval;
use crate::method::Kind;

const MOST_DIGITS: usize = 100;

/// The most multiplications that one value of the kernel may take. Γ is about 300.
const MOST_COST: usize = 2000;

/// The equation u(x) − ∫ K(x, t) u(t) dt = g(x) on a finite interval.
///
/// K is a formula in x and t, which may have a kink, or an integrable power or logarithm, where t = x
/// or on a line of fixed x or t. g may have the same anywhere. Neither their places nor any exponent is
/// declared. The ends are given as for a [`Problem`](super::Problem).
///
/// ```
/// # use hermite_numerics as hermite_verify;
/// use hermite_verify::solve::Equation;
///
/// // Its solution is exp(πx) erfc(√(πx)).
/// let u = Equation::volterra("-1/sqrt(x - t)", "1", 0, 1)?.digits(15).solve()?;
/// assert_eq!(u.at("1/pi")?.to_string(), "0.42758357615581");
/// assert!((u.integral().to_f64() - 0.408_092_110_45).abs() < 1e-10);
/// # Ok::<(), hermite_verify::solve::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equation {
    kind: Kind,
    k: Formula,
    g: Formula,
    interval: Interval,
    /// As they were given.
    ends: [String; 2],
    digits: usize,
    arithmetic: Kernel,
}

/// A solution, with what shows how good it is.
pub struct Solved {
    /// The solution.
    pub u: Approximation,
    /// For each piece, each s at which the residual was checked, and its natural logarithm there.
    pub ln_residuals: Vec<Vec<(f64, f64)>>,
    /// The natural logarithm of the condition number.
    pub ln_condition: f64,
    /// Whether u has no bound, so that its digits count from another size.
    pub is_unbounded: bool,
}

/// What the solver is doing, which may be read while it goes on.
#[derive(Default)]
pub struct Progress {
    /// The piece that it is on. The first is 0.
    pub piece: AtomicUsize,
    /// It is 0 during the survey of K and g.
    pub degree: AtomicUsize,
    /// How many rows it has computed in all.
    pub rows: AtomicUsize,
}

impl Equation {
    /// Volterra's equation, in which t runs from `a` to x.
    ///
    /// # Errors
    ///
    /// If a formula cannot be read, or the ends are not finite and ascending.
    pub fn volterra(k: &str, g: &str, a: impl Display, b: impl Display) -> Result<Self, Error> {
        Self::new(Kind::Volterra, k, g, [a.to_string(), b.to_string()])
    }

    /// Fredholm's equation, in which t runs from `a` to `b`.
    ///
    /// # Errors
    ///
    /// If a formula cannot be read, or the ends are not finite and ascending.
    pub fn fredholm(k: &str, g: &str, a: impl Display, b: impl Display) -> Result<Self, Error> {
        Self::new(Kind::Fredholm, k, g, [a.to_string(), b.to_string()])
    }

    fn new(kind: Kind, k: &str, g: &str, ends: [String; 2]) -> Result<Self, Error> {
        let parse = |name, text: &str, variables| {
            if text.split(|c: char| !c.is_alphabetic()).any(|word| word == "u") {
                let form = "u(x) - ∫ K(x,t) u(t) dt = g(x)";
                return Err(Error::bad_input(format!(
                    "{name} may not contain `u`: the equation must be linear, {form}"
                )));
            }
            let formula = Formula::parse_with(text, &Scope::new(variables));
            match formula.map_err(|cause| Error::bad_input(format!("in {name}: {cause}")))? {
                formula if formula.cost() <= MOST_COST => Ok(formula),
                _ => Err(Error::bad_input(format!("{name} is too long a formula for an equation"))),
            }
        };
        let (k, g) = (parse("the kernel", k, &["x", "t"])?, parse("g", g, &["x"])?);
        let interval = Region::between(&ends[0], &ends[1])?.ascending()?.clone();
        Ok(Self {
            kind,
            k,
            g,
            interval,
            ends,
            digits: DEFAULT_DIGITS,
            arithmetic: Kernel::default(),
        })
    }

    /// Asks for this many digits in place of 30.
    #[must_use]
    pub fn digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Computes on this arithmetic in place of the fast one.
    #[must_use]
    pub fn arithmetic(self, arithmetic: Kernel) -> Self {
        Self { arithmetic, ..self }
    }

    /// Another name for [`arithmetic`](Self::arithmetic). It does not set K.
    #[must_use]
    pub fn kernel(self, kernel: Kernel) -> Self {
        self.arithmetic(kernel)
    }

    /// The solution, to at most 100 digits of its largest size. For Volterra's equation that is the
    /// largest size so far, so a solution that grows keeps its relative digits.
    ///
    /// # Errors
    ///
    /// If K, g or u is not integrable, the equation is at or too near an
    /// eigenvalue, or the digits cannot be reached.
    pub fn solve(&self) -> Result<Approximation, Error> {
        self.solve_aloud(&Progress::default()).map(|solved| solved.u)
    }

    #[doc(hidden)]
    pub fn solve_aloud(&self, progress: &Progress) -> Result<Solved, Error> {
        digits_up_to(self.digits, MOST_DIGITS, "an equation")?;
        weight::solve(self, progress)
    }

    fn whole(&self) -> Subinterval {
        Subinterval::whole(&self.interval, self.arithmetic)
    }

    /// Refuses a text that is not a point of the interval, before any work is done.
    #[doc(hidden)]
    pub fn check_point(&self, x: &str) -> Result<(), Error> {
        check_point(&self.interval, x)
    }
}
