//! Arbitrary-precision arithmetic, the paper's methods, and what is solved and measured with them.
//!
//! This crate knows nothing of cases, claims or verdicts. Programs use it through
//! `hermite_verify::solve`. What is hidden from `cargo doc` is no part of that API.

#[cfg(not(target_pointer_width = "64"))]
compile_error!("only 64-bit targets are supported: the kernels share astro-float's 64-bit limbs");

#[cfg(test)]
#[macro_use]
#[path = "../../tests/support/sampling.rs"]
mod sampling;

mod function;
mod method;
mod real;
pub mod solve;
mod work;

#[doc(hidden)]
pub mod bench;
#[doc(hidden)]
pub mod formula;
#[doc(hidden)]
pub mod lookup;
#[doc(hidden)]
pub mod measure;
#[doc(hidden)]
pub mod parallel;
#[doc(hidden)]
pub mod run_error;
