//! Integrals, roots, approximations and integral equations to a given number of digits, right or refused.
//!
//! The interval is cut into subintervals at breakpoints, where f is rough. A singularity indicator is a
//! simpler formula that shows where one operation of f is rough, and its symptom is how it shows that.
//! The survey looks for breakpoints before f is sampled, and the audit between its samples afterwards.
//! Indicators suffice because a sum or a product of tame functions is tame: a pole, a kink or a narrow peak
//! starts in one operation, whose denominator or exponent shows it however faint it is in f.
//!
//! | word | meaning |
//! |---|---|
//! | edge, blur | An end of a subinterval; and how far a singularity may lie from it, if it is a breakpoint. |
//! | cell | A small part of a subinterval, between two exact numbers. |
//! | mark, stretch | A point at which the sign of f is certain; and the part between two marks. |
//! | depth | How often a width is halved to get a distance from an end. Of a cell, the leading bits that its numbers share. |
//! | extent | The size of s beyond which a transformed function is negligible. |
//! | piece, part, block | A subinterval of an equation; its solution there; and the pieces that are solved together. |
//! | sounding | Finding the depth at which u settles towards the ends of a piece. |
//! | blindness | How much more of a residual a kernel can pick out than of a smooth function. |
//! | witness | A point of a feature of the kernel that lies on no cut. |
//! | weight | A power that an unbounded solution is divided by. |
//! | detail | The bits that a formula's constants span, which limit how fine a feature can be. |

mod approximation;
mod bisection;
mod cell;
mod equation;
mod error;
mod height;
mod hunt;
mod integral;
mod problem;
mod region;
mod roots;
mod roughness;
mod sampler;
mod subinterval;
mod subject;
mod survey;
mod tail;
mod truth;
mod value;
mod watch;

pub use crate::real::{Kernel, Number};
pub use approximation::{Approximation, Picture};
pub use equation::{Equation, Progress, Solved};
pub use error::{Error, ErrorKind};
pub use integral::{Integral, Rule};
pub use problem::Problem;
pub(crate) use roots::Target;
pub use sampler::Meter;
pub(crate) use truth::{true_integral, true_roots};
pub use value::Value;
