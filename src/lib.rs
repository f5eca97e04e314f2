//! A verification harness for Hermite spectral approximation of functions with endpoint
//! singularities (H. Wang, *Hermite spectral approximation for functions with endpoint
//! singularities using exponential transforms*).
//!
//! The `hermite` binary checks that paper. Two of its parts are of use in other programs:
//!
//! - [`judge`] gives a verdict on a claimed rate of convergence, from a table of errors.
//! - [`solve`] gives the integral, the roots or an approximation of a function that is singular at
//!   an end, or the solution of an integral equation, to a chosen number of digits.
//!
//! Neither needs the default feature `cli`.

#[cfg(test)]
#[macro_use]
#[path = "../tests/support/sampling.rs"]
mod sampling;

mod judgement;

pub mod judge {
    //! From an error table and a claim to a verdict.
    //!
    //! A rate claim says E(n) ≤ K nᵖ exp(−ν g(n)). The judge fits the tightest such curve over the
    //! tail of the table, takes an interval for ν from the scatter of the rows and from how ν moves
    //! with the window, and compares. It contradicts a claim only if no usual term of lower order can
    //! reconcile the two. A verdict is numerical evidence over a range of n, not a proof.
    //!
    //! ```
    //! use hermite_verify::judge::{Judge, Law, Table, Verdict};
    //!
    //! let table = Table::new([(10.0, 1.1e-2), (20.0, 2.63e-3), (40.0, 6.41e-4), (80.0, 1.58e-4)])?;
    //! let ruling = Judge::default().rate(&table, &Law::Algebraic, 2.0);
    //! assert_eq!(ruling.verdict, Verdict::Confirmed, "{ruling}");
    //! # Ok::<(), hermite_verify::judge::TableError>(())
    //! ```

    pub use hermite_judge::{
        CustomLaw, Estimate, Fit, Law, Magnitude, NoFit, ParseMagnitudeError, Row, Table,
        TableError, UnknownName, Verdict, identify,
    };

    pub use crate::judgement::{Judge, Judgement};

    /// Runs the example in the manual as a test.
    #[cfg(doctest)]
    #[doc = include_str!("../docs/rate.md")]
    struct Manual;
}

pub mod solve {
    //! Integrals, roots, approximations and integral equations to a given number of digits, right or refused.
    //!
    //! Give a function and an interval to a [`Problem`]. The function may be singular at either
    //! end, and need not be rewritten to avoid cancellation there. An [`Equation`] takes a kernel too.
    //!
    //! ```
    //! use hermite_verify::solve::{ErrorKind, Problem};
    //!
    //! let integral = Problem::formula("1/sqrt(1-x^2)", -1, 1)?.digits(40).integrate()?;
    //! assert_eq!(integral.value.to_string(), "3.141592653589793238462643383279502884197");
    //!
    //! let roots = Problem::closure(|x| x.ln() + 1000, 0, 1)?.digits(10).roots()?;
    //! assert_eq!(roots[0].to_string(), "5.075958898e-435");
    //!
    //! let refusal = Problem::formula("tan(x)", 0, "pi/2")?.integrate().unwrap_err();
    //! assert_eq!(refusal.kind(), ErrorKind::Singular);
    //! # Ok::<(), hermite_verify::solve::Error>(())
    //! ```
    //!
    //! In a formula, enclosures bound what the samples can have missed. A closure is seen only as a
    //! whole, so a faint feature narrower than the grid can hide in it.

    pub use hermite_numerics::solve::{
        Approximation, Equation, Error, ErrorKind, Integral, Kernel, Number, Problem, Rule, Value,
    };
}

#[cfg(feature = "cli")]
mod case;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod figure;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod harness;
#[cfg(feature = "cli")]
mod reader;
#[cfg(feature = "cli")]
mod render;
#[cfg(feature = "cli")]
mod text;
