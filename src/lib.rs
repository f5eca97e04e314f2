//! A verification harness for Hermite spectral approximation of functions with endpoint
//! singularities.

mod formula;
mod function;
pub mod judge;
mod method;
mod real;
pub mod solve;
mod table;
mod text;

#[cfg(feature = "mpfr")]
#[doc(hidden)]
pub mod bench;
#[cfg(feature = "cli")]
mod case;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod harness;
#[cfg(feature = "cli")]
mod measure;
#[cfg(feature = "cli")]
mod render;
