//! Integrals, roots, approximations and integral equations to a given number of digits, right or refused.

mod approximation;
mod cell;
mod equation;
mod error;
mod hunt;
mod integral;
mod piece;
mod problem;
mod roots;
mod roughness;
mod sampler;
mod span;
mod subject;
mod survey;
mod tail;
mod truth;
mod value;
mod watch;

pub use crate::real::{Kernel, Number};
pub use approximation::Approximation;
pub use approximation::Picture;
pub use equation::Equation;
pub use equation::{Progress, Solved};
pub use error::{Error, ErrorKind};
pub use integral::{Integral, Rule};
pub use problem::Problem;
pub(crate) use roots::Target;
pub(crate) use truth::true_integral;
pub(crate) use truth::true_roots;
pub use value::Value;
